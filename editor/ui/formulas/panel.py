"""The main panel: one group at a time, and one key to decide it."""

from __future__ import annotations

import time
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent

from editor.proofing import Group, Member, Outcome
from editor.ui.commands import Commands
from editor.ui.drawing.marks import DOUBTFUL
from editor.ui.drawing.rendering import render
from editor.ui.formulas.comparison import Source
from editor.ui.formulas.groups import GroupList
from editor.ui.formulas.in_hand import InHand
from editor.ui.formulas.members import Members
from editor.ui.formulas.menu import GroupMenu
from editor.ui.formulas.views import FormulaViews
from editor.ui.pages.mends.crops import read_unread
from editor.ui.panel import Panel
from editor.ui.session import Session
from editor.ui.sheets.tiles import print_size
from editor.ui.translation import counted, tr
from editor.ui.widgets import (
    DecisionBar,
    button,
    column,
    holding,
    row,
    splitter,
)
from recognizer.errors import CorrigendaError
from recognizer.formula.tree import Formula

# An Enter this soon after a vote changed the reading was meant for the earlier one.
_GLANCE_SECONDS = 0.5


class FormulasPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.in_hand = InHand()
        # When the reading on the screen last changed without the user's doing.
        self._changed_at = -_GLANCE_SECONDS
        self._own_action = False
        # The next group, and the revision of the book for which it holds.
        self._prepared: tuple[int, Group] | None = None
        self._look_ahead = session.when_idle(self._prepare_next)
        self.groups = GroupList(self.book)
        self.members = Members(session)
        self.views = FormulaViews(session, self.groups.queue, self.members.sheet)
        self.bar = DecisionBar(self.decide)
        self._menu = GroupMenu(session, self.in_hand, self.groups, self.views, self.members)
        self.commands = Commands(self, self._menu.commands(self.decide, self.escape))
        self.menus = ((tr("&Group"), self.commands), (tr("F&ormula"), self.views.commands))
        self._arrange()
        self.commands.offer_on(self.members.sheet)
        self.groups.chosen.connect(self._open_chosen)
        self.groups.search_finished.connect(self.views.setFocus)
        self.groups.queue.clicked.connect(self.views.comparison.setFocus)
        self.groups.queue.dropped.connect(self._menu.move_members)
        self.members.chosen.connect(partial(self._show_member, same_subject=True))
        self.members.sheet.changed.connect(self._say_what_follows)
        self.views.changed.connect(self._say_what_follows)
        self.views.submitted.connect(self.decide)
        self.views.indicated.connect(self._indicate)
        self.views.reshaped.connect(self._reshape)
        session.acted.connect(self._follow_step)

    @property
    def group(self) -> Group | None:
        return self.in_hand.group

    def reload(self) -> None:
        followed = self._group_of(self.in_hand.member)
        self.groups.reload(followed)
        current, before = self.groups.current, self.group
        same_subject = current is not None and current.id == followed
        self._open(same_subject=same_subject)
        if before and self.group and before.tex != self.group.tex and not self._own_action:
            self._changed_at = time.monotonic()
        self._own_action = False
        if not same_subject:
            self._end_visit()

    def visit(self, member: int) -> None:
        self.go_to(member)
        self.in_hand.visited = self.book.member(member)
        self._say_what_follows()

    def escape(self) -> None:
        if self.views.tex.edited or not self._end_visit():
            self.views.drop_draft()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.in_hand.visited = None

    def go_to(self, member: int) -> None:
        self.in_hand.visited = None
        if (group := self._group_of(member)) is not None:
            self.groups.go_to(group)
            self.in_hand.member = member
            self._open(same_subject=False)
            self.members.reveal(member)

    def decide(self) -> None:
        """CONFIRM, or CORRECT when the TeX was edited; but first show every member."""
        group, draft, sheet = self.group, self.views.draft, self.members.sheet
        if group is None:
            return
        if self.views.problem:
            self.views.show_problem()
        elif (ink := self.views.highlights.unread) and draft is None:
            page = self.book.member(self.in_hand.member or group.representative).page
            read_unread(self.session, page, ink, self._menu.follow_first)
        elif group.verified and draft is None:
            if not self._end_visit():
                self.groups.move_by(1)
        elif sheet.unseen():
            sheet.show_unseen()
        elif not self._still_reads_as_shown(group):
            self.session.said.emit(tr("This group has just changed. Please look at it again."))
            self.reload()
        elif draft is None:
            self.session.perform(lambda: self.book.confirm(group.id, group.members), self._move_on)
        else:
            correct = partial(self.book.correct, group.id, draft, group.members)
            self.session.perform(correct, self._move_on)

    def _arrange(self) -> None:
        add, remove = self.commands["add"], self.commands["remove"]
        self.add_button = button(tr("Add…"), add.trigger)
        self.remove_button = button(tr("Remove"), remove.trigger)
        for each, action in ((self.add_button, add), (self.remove_button, remove)):
            each.setToolTip(action.toolTip())
            each.setEnabled(action.isEnabled())
            action.enabledChanged.connect(each.setEnabled)
            self.bar.add(each)
        workspace = splitter(
            "workspace", (holding(column(self.views, self.bar)), 420), (self.members, 190)
        )
        workspace.setOrientation(Qt.Orientation.Vertical)
        workspace.setChildrenCollapsible(False)
        whole = splitter("formulas", (self.groups, 260), (workspace, 1080))
        whole.setStretchFactor(1, 1)
        self.setLayout(row(whole, margin=8))
        self.setFocusProxy(self.views)

    def _group_of(self, member: int | None) -> int | None:
        try:
            return None if member is None else self.book.member(member).group
        except CorrigendaError:
            return None  # It was split, joined or turned into prose.

    def _still_reads_as_shown(self, group: Group) -> bool:
        if time.monotonic() - self._changed_at < _GLANCE_SECONDS:
            return False
        self.book.sync()
        return self._group_of(group.representative) == group.id and (
            self.book.group(group.id).tex == group.tex
        )

    def _end_visit(self) -> bool:
        member, self.in_hand.visited = self.in_hand.visited, None
        if member is not None:
            self.session.page_wanted.emit(member.page, member.box)
        return member is not None

    def _open_chosen(self) -> None:
        self.in_hand.member = self.in_hand.visited = None
        self._open(same_subject=False)

    def _open(self, *, same_subject: bool) -> None:
        current, before = self.groups.current, self.group
        if current is None:
            self.in_hand.group = self.in_hand.member = None
            self.members.clear()
            why = tr("This book has no formulas.")
            if self.groups.only_unverified and self._all_verified():
                why = tr("Every formula is verified. Check the prose under Pages, then export.")
            elif self.groups.filtered:
                why = tr("No formula matches.")
            elif self.session.reading or not self.book.pages():
                why = tr("You can begin as soon as the first page is read.")
            self.views.show_nothing(why)
            return
        try:
            group = self.in_hand.group = self._fetch(current.id)
        except CorrigendaError:
            self.session.catch_up()
            return
        if self.in_hand.member not in group.members:
            self.in_hand.member = group.representative
        self.members.show_group(group, same_subject=same_subject and before is not None)
        self._show_member(self.in_hand.member, same_subject=same_subject)
        self._look_ahead.start()

    def _fetch(self, number: int) -> Group:
        match self._prepared:
            case (self.book.revision, group) if group.id == number:
                return group
        return self.book.group(number)

    def _prepare_next(self) -> None:
        """While the user looks at this group, the next one is loaded, typeset and decoded."""
        if self.session.scans.busy:
            # The pages of this group's members would push the next one's out of the cache.
            self._look_ahead.start()
            return
        following, revision = self.groups.following(), self.book.revision
        if following is None:
            return
        try:
            group = self.book.group(following.id)
            member = self.book.member(group.representative)
        except CorrigendaError:
            return  # An arriving page dissolved the group.
        self._prepared = revision, group
        self.session.scans.expect(member.page, *self.session.page_size(member.page))
        render(group.formula)

    def _show_member(self, number: int, *, same_subject: bool) -> None:
        if self.group is not None:
            self.in_hand.member, member = number, self.book.member(number)
            self.members.show_context(member)
            self.views.show_formula(
                self.group.formula, self._source(member), same_subject=same_subject
            )

    def _say_what_follows(self) -> None:
        group, views, unseen = self.group, self.views, len(self.members.sheet.unseen())
        size = len(group.members) if group else 0
        text = counted("Confirm {n} formula", "Confirm {n} formulas", size)
        note = tr("Hold Space to flip the scan. Click a wrong symbol, or press Tab.")
        if group is None:
            text = tr("Confirm")
        elif views.tex.edited:
            text = counted("Correct {n} formula", "Correct {n} formulas", size)
            note = tr("Esc drops what you typed.")
        elif views.highlights.unread:
            text, note, unseen = tr("Read the ink into the formula"), tr("Tab passes it over."), 0
        elif group.verified:
            text = tr("Back to the page") if self.in_hand.visited else tr("Next group")
            note, unseen = tr("Verified."), 0
            if self._all_verified():
                note = tr("Every formula is verified. Check the prose under Pages, then export.")
        elif views.comparison.source and views.comparison.source.unread:
            note = tr("The ringed ink was not read. Tab goes to it.")
        elif views.chosen is not None:
            note = counted(
                "A digit picks the symbol; a letter finds any other.",
                "A digit picks the symbol in {n} formulas; a letter finds any other.",
                size,
            )
        elif group.doubt >= DOUBTFUL and not views.highlights.doubtful:
            note = tr("No single symbol is in doubt. Check the scripts, and that none is missing.")
        if self.in_hand.visited and not views.tex.edited:
            note = f"{note} {tr('Esc leads back to the page.')}"
        if unseen and self.members.sheet.overflows:
            text = tr("Show {count} more", count=unseen)
            note = tr("Every member is shown before the group is verified.")
        self.bar.offer(text, note, views.problem, enabled=bool(group) and self.session.writable)
        self.commands.update()

    def _follow_step(self, outcome: Outcome) -> None:
        """Undo and redo show what they touched."""
        self._own_action = True
        if outcome.action in ("undo", "redo") and outcome.members:
            self.in_hand.member = outcome.members[0]

    def _all_verified(self) -> bool:
        now = self.book.progress()
        return 0 < now.verified == now.formulas

    def _move_on(self, _outcome: Outcome) -> None:
        self.in_hand.member = None
        self.views.setFocus()

    def _indicate(self, place: int, name: str) -> None:
        if (group := self.group) and self.session.perform(
            partial(self.book.indicate, group.id, place, name)
        ):
            self.views.next_doubt(1)

    def _reshape(self, formula: Formula) -> None:
        if self.group:
            self.session.perform(partial(self.book.correct, self.group.id, formula, verify=False))

    def _source(self, member: Member) -> Source:
        glyphs = tuple(symbol.box for symbol in member.formula.symbols)
        unread = (
            ink.box for ink in self.session.unread_ink(member.page) if ink.member == member.id
        )
        return Source(member.page, member.box, print_size(member), glyphs, tuple(unread))
