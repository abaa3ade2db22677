"""The main panel: one group at a time, and one key to decide it."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence

from editor.proofing import Group, GroupRow, Member, Outcome
from editor.ui.commands import ENTER, SEPARATOR, Command, Commands
from editor.ui.dialogs.opinion import OpinionDialog
from editor.ui.dialogs.review import offer_candidates
from editor.ui.formulas.comparison import Source
from editor.ui.formulas.groups import GroupList
from editor.ui.formulas.members import Members
from editor.ui.formulas.views import FormulaViews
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


class FormulasPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.group: Group | None = None
        # A member by which to find the group again, whatever regrouping does to its number.
        self._followed: int | None = None
        self.groups = GroupList(self.book)
        self.views = FormulaViews(session, self.groups.queue)
        self.members = Members(session)
        self.bar = DecisionBar(self.decide)
        self.commands = Commands(self, self._commands())
        self.menus = ((tr("&Group"), self.commands), (tr("F&ormula"), self.views.commands))
        self._arrange()
        self.groups.chosen.connect(self._open_chosen)
        self.groups.search_finished.connect(self.views.setFocus)
        self.groups.queue.clicked.connect(self.views.comparison.setFocus)
        self.groups.queue.dropped.connect(self._move_members)
        self.members.chosen.connect(partial(self._show_member, same_subject=True))
        self.members.sheet.changed.connect(self._say_what_follows)
        self.views.changed.connect(self._say_what_follows)
        self.views.submitted.connect(self.decide)
        self.views.indicated.connect(self._indicate)
        self.views.reshaped.connect(self._reshape)
        session.acted.connect(self._follow_step)

    def reload(self) -> None:
        followed = self._group_of(self._followed)
        self.groups.reload(followed)
        current = self.groups.current
        self._open(same_subject=current is not None and current.id == followed)

    def go_to(self, member: int) -> None:
        if (group := self._group_of(member)) is not None:
            self.groups.go_to(group)
            self._followed = member
            self._open(same_subject=False)
            self.members.reveal(member)

    def decide(self) -> None:
        """CONFIRM, or CORRECT when the TeX was edited; but first show every member."""
        group, draft, sheet = self.group, self.views.draft, self.members.sheet
        if group is None:
            return
        if self.views.problem:
            self.views.show_problem()
        elif group.verified and draft is None:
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
        desk = splitter("desk", (holding(column(self.views, self.bar)), 420), (self.members, 190))
        desk.setOrientation(Qt.Orientation.Vertical)
        desk.setChildrenCollapsible(False)
        whole = splitter("formulas", (self.groups, 260), (desk, 1080))
        whole.setStretchFactor(1, 1)
        self.setLayout(row(whole, margin=8))
        self.setFocusProxy(self.views)

    def _commands(self) -> list[Command | None]:
        session, book, sheet = self.session, self.book, self.members.sheet
        here = (self.views.comparison, self.groups.queue)

        def shown() -> bool:
            return self.group is not None

        def editable() -> bool:
            return shown() and session.writable

        def on_symbol() -> bool:
            return editable() and self.views.chosen is not None

        def removable() -> bool:
            return editable() and len(sheet.rows) > 1 and bool(sheet.selectedIndexes())

        def on_demand() -> bool:
            return editable() and not book.options.automatic

        return [
            Command("decide", tr("&Confirm and go on"), self.decide, ENTER, enabled=shown, scope=(*here, self.members)),
            Command("next", tr("Next group"), partial(self.groups.move_by, 1), ("Down",), scope=here),
            Command("previous", tr("Previous group"), partial(self.groups.move_by, -1), ("Up",), scope=here),
            Command("next-doubt", tr("Next doubt"), partial(self._next_doubt, 1), ("Tab",), scope=here),
            Command("previous-doubt", tr("Previous doubt"), partial(self._next_doubt, -1), ("Shift+Tab",), scope=here),
            Command("find", tr("&Find"), self._find, (QKeySequence.StandardKey.Find,)),
            SEPARATOR,
            Command("members", tr("Go to the &members"), self.members.enter, ("Ctrl+M",), enabled=shown),
            Command("back", tr("Back to the formula"), self.views.drop_draft, ("Escape",), in_menu=False),
            Command("add", tr("&Add members…"), self._add, ("Ctrl+D",), enabled=editable),
            Command("remove", tr("&Remove the selected members"), self._remove, ("Del",), enabled=removable, scope=(*here, sheet)),
            Command("search", tr("Search for this member's group"), self._search, enabled=on_demand),
            Command("update", tr("Update the reading from the members"), self._update, enabled=on_demand),
            SEPARATOR,
            Command("glyphs", tr("All &glyphs like this one"), self._glyphs, ("Ctrl+G",), enabled=on_symbol),
            Command("fragments", tr("Fragments shared with other formulas"), self._fragments, ("Ctrl+R",), enabled=editable),
            Command("page", tr("Show on the &page"), self.members.show_on_page, ("Ctrl+J",), enabled=shown),
            Command("split", tr("Split before this symbol"), self._split, ("Ctrl+K",), enabled=on_symbol),
            Command("opinion", tr("Second opinion…"), self._ask_opinion, ("Ctrl+Shift+D",), enabled=editable),
        ]  # fmt: skip

    def _group_of(self, member: int | None) -> int | None:
        try:
            return None if member is None else self.book.member(member).group
        except CorrigendaError:
            return None  # It was split, joined or turned into prose.

    def _still_reads_as_shown(self, group: Group) -> bool:
        self.book.sync()
        return self._group_of(group.representative) == group.id and (
            self.book.group(group.id).tex == group.tex
        )

    def _open_chosen(self) -> None:
        self._followed = None
        self._open(same_subject=False)

    def _open(self, *, same_subject: bool) -> None:
        current, before = self.groups.current, self.group
        if current is None:
            self.group = self._followed = None
            self.members.clear()
            why = tr("This book has no formulas.")
            if self.groups.filtered:
                why = tr("No formula matches.")
            elif self.session.reading or not self.book.pages():
                why = tr("You can begin as soon as the first page is read.")
            self.views.show_nothing(why)
            return
        try:
            self.group = self.book.group(current.id)
        except CorrigendaError:
            self.session.catch_up()
            return
        if self._followed not in self.group.members:
            self._followed = self.group.representative
        self.members.show_group(self.group, same_subject=same_subject and before is not None)
        self._show_member(self._followed, same_subject=same_subject)
        if following := self.groups.following():
            self.members.expect(following.id)

    def _show_member(self, number: int, *, same_subject: bool) -> None:
        if self.group is not None:
            self._followed, member = number, self.book.member(number)
            self.members.show_context(member)
            self.views.show_formula(self.group.formula, _source(member), same_subject=same_subject)

    def _say_what_follows(self) -> None:
        group, views, unseen = self.group, self.views, len(self.members.sheet.unseen())
        size = len(group.members) if group else 0
        text = counted("Confirm {n} formula", "Confirm {n} formulas", size)
        note = tr("Click a wrong symbol, or press Tab for the next doubt.")
        if group is None:
            text = tr("Confirm")
        elif views.tex.edited:
            text = counted("Correct {n} formula", "Correct {n} formulas", size)
            note = tr("Esc drops what you typed.")
        elif group.verified:
            text, note, unseen = tr("Next group"), tr("Verified."), 0
            if (now := self.book.progress()).verified == now.formulas:
                note = tr("Every formula is verified. Check the prose under Pages, then export.")
        elif views.chosen is not None:
            note = counted(
                "A digit picks the symbol in {n} formula; Space offers any other.",
                "A digit picks the symbol in {n} formulas; Space offers any other.",
                size,
            )
        if unseen and self.members.overflows:
            text = tr("Show {count} more", count=unseen)
            note = tr("Every member is shown before the group is verified.")
        self.bar.offer(text, note, views.problem, enabled=bool(group) and self.session.writable)
        self.commands.update()

    def _follow_step(self, outcome: Outcome) -> None:
        """Undo and redo show what they touched."""
        if outcome.action in ("undo", "redo") and outcome.members:
            self._followed = outcome.members[0]

    def _move_on(self, _outcome: Outcome) -> None:
        self._followed = None
        self.views.setFocus()

    def _next_doubt(self, step: int) -> None:
        if not self.views.next_doubt(step):
            self.groups.move_by(step)

    def _find(self) -> None:
        self.groups.search.setFocus()
        self.groups.search.selectAll()

    def _indicate(self, place: int, name: str) -> None:
        if (group := self.group) and self.session.perform(
            partial(self.book.indicate, group.id, place, name)
        ):
            self.views.next_doubt(1)

    def _reshape(self, formula: Formula) -> None:
        if self.group:
            self.session.perform(partial(self.book.correct, self.group.id, formula, verify=False))

    def _add(self) -> None:
        if self.group:
            offer_candidates(self, self.session, self.group.id)

    def _remove(self) -> None:
        leaving = self.members.sheet.selected()
        self.session.perform(partial(self.book.remove, *leaving), partial(self._stay, leaving))

    def _move_members(self, target: GroupRow, leaving: list[int]) -> None:
        add = partial(self.book.add, target.id, *leaving)
        self.session.perform(add, partial(self._stay, leaving))

    def _stay(self, leaving: list[int], _outcome: Outcome) -> None:
        gone = set(leaving)
        self._followed = next((each for each in self.members.sheet.rows if each not in gone), None)

    def _search(self) -> None:
        if self._followed is not None:
            self.session.perform(partial(self.book.search, self._followed))

    def _update(self) -> None:
        if self.group:
            self.session.perform(partial(self.book.update, self.group.id))

    def _glyphs(self) -> None:
        self.session.glyph_wanted.emit(self._followed, self.views.chosen)

    def _fragments(self) -> None:
        self.session.fragments_wanted.emit(self._followed)

    def _split(self) -> None:
        if self._followed is not None and self.views.chosen is not None:
            split = partial(self.book.split_formula, self._followed, self.views.chosen)
            self.session.perform(split)

    def _ask_opinion(self) -> None:
        if self.group and self._followed is not None:
            member = self.book.member(self._followed)
            OpinionDialog(self, self.session, member, self.views.type_draft).open()


def _source(member: Member) -> Source:
    glyphs = tuple(symbol.box for symbol in member.formula.symbols)
    return Source(member.page, member.box, print_size(member), glyphs)
