"""The Group menu: what can be done with the group in hand, and with its chosen member."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtGui import QKeySequence

from editor.proofing import GroupRow, Outcome
from editor.ui.commands import ENTER, SEPARATOR, Command
from editor.ui.dialogs.opinion import OpinionDialog
from editor.ui.dialogs.review import offer_candidates
from editor.ui.formulas.dismissing import DismissDialog
from editor.ui.formulas.groups import GroupList
from editor.ui.formulas.in_hand import InHand
from editor.ui.formulas.members import Members
from editor.ui.formulas.views import FormulaViews
from editor.ui.pages import halves
from editor.ui.pages.mends import crops
from editor.ui.session import Session
from editor.ui.translation import tr
from recognizer.records import Word


class GroupMenu:
    def __init__(
        self,
        session: Session,
        in_hand: InHand,
        groups: GroupList,
        views: FormulaViews,
        members: Members,
    ) -> None:
        self._session, self._book, self._in_hand = session, session.book, in_hand
        self._groups, self._views, self._members = groups, views, members
        self._sheet = members.sheet
        self._here = (views.comparison, groups.queue)

    def commands(
        self, decide: Callable[[], object], escape: Callable[[], object]
    ) -> list[Command | None]:
        moving = self._moving(decide, escape)
        return [*moving, SEPARATOR, *self._grouping(), SEPARATOR, *self._mending()]

    def move_members(self, target: GroupRow, leaving: list[int]) -> None:
        self._part_with(leaving, partial(self._book.add, target.id, *leaving))

    def _moving(self, decide: Callable[[], object], escape: Callable[[], object]) -> list[Command]:
        here = partial(Command, scope=self._here)
        shown = partial(Command, enabled=lambda: self._in_hand.group)
        scope = (*self._here, self._members)
        return [
            shown("decide", tr("&Confirm and go on"), decide, ENTER, scope=scope),
            here("next", tr("Next group"), partial(self._groups.move_by, 1), "Down"),
            here("previous", tr("Previous group"), partial(self._groups.move_by, -1), "Up"),
            here("next-doubt", tr("Next doubt"), partial(self._next_doubt, 1), "Tab"),
            here(
                "previous-doubt", tr("Previous doubt"), partial(self._next_doubt, -1), "Shift+Tab"
            ),
            Command("find", tr("&Find"), self._find, QKeySequence.StandardKey.Find),
            shown("members", tr("Go to the &members"), self._members.enter, "Ctrl+M"),
            shown("page", tr("Show on the &page"), self._members.show_on_page, "Ctrl+J"),
            Command("back", tr("Back to the formula"), escape, "Esc", in_menu=False),
        ]

    def _grouping(self) -> list[Command]:
        editable = partial(Command, enabled=self._editable)
        on_demand = partial(Command, enabled=self._on_demand)
        selected = partial(Command, enabled=self._removable, scope=(*self._here, self._sheet))
        return [
            editable("add", tr("&Add members…"), self._add, "Ctrl+D"),
            selected("remove", tr("&Remove the selected members"), self._remove, "Del"),
            on_demand("search", tr("Search for this member's group"), self._search),
            on_demand("update", tr("Update the reading from the members"), self._update),
        ]

    def _mending(self) -> list[Command]:
        editable = partial(Command, enabled=self._editable)
        on_symbol = partial(Command, enabled=self._on_symbol)
        outside_fields = partial(editable, scope=(*self._here, self._sheet))
        return [
            on_symbol("glyphs", tr("All &glyphs like this one"), self._glyphs, "Ctrl+G"),
            editable(
                "fragments", tr("Fragments shared with other formulas"), self._fragments, "Ctrl+R"
            ),
            on_symbol("split", tr("Split before this symbol"), self._split, "Ctrl+K"),
            editable(
                "prose", tr("The selected members are prose…"), self._make_prose, "Ctrl+Shift+T"
            ),
            outside_fields("blot", tr("The selected members are blots…"), self._delete, "Ctrl+Del"),
            editable(
                "halves", tr("Join or part the halves"), self._members.halves.toggle, halves.KEYS
            ),
            editable("opinion", tr("Second opinion…"), self._ask_opinion, "Ctrl+Shift+D"),
        ]

    def _editable(self) -> bool:
        return self._in_hand.group is not None and self._session.writable

    def _on_symbol(self) -> bool:
        return self._editable() and self._views.chosen is not None

    def _on_demand(self) -> bool:
        return self._editable() and not self._book.options.automatic

    def _removable(self) -> bool:
        selection = self._sheet.selectionModel().hasSelection()
        return self._editable() and len(self._sheet.rows) > 1 and selection

    def _next_doubt(self, step: int) -> None:
        if not self._views.next_doubt(step):
            self._groups.move_by(step)

    def _find(self) -> None:
        self._groups.search.setFocus()
        self._groups.search.selectAll()

    def _add(self) -> None:
        if group := self._in_hand.group:
            offer_candidates(self._views, self._session, group.id)

    def _remove(self) -> None:
        leaving = self._sheet.selected()
        self._part_with(leaving, partial(self._book.remove, *leaving))

    def _delete(self) -> None:
        self._dismiss(self._subjects(), None)

    def _subjects(self) -> list[int]:
        """The selected members or, with none, the one on the screen."""
        shown = self._in_hand.member
        return self._sheet.selected() or ([] if shown is None else [shown])

    def _dismiss(self, members: list[int], words: str | None) -> None:
        def act(kept: list[int], text: str) -> None:
            self._part_with(kept, partial(self._book.formulas_to_words, dict.fromkeys(kept, text)))

        if members:
            DismissDialog(self._views, self._session, members, words, act).open()

    def _part_with(self, leaving: list[int], action: Callable[[], Outcome]) -> None:
        """The view stays with the members that remain."""
        gone = set(leaving)

        def stay(_outcome: Outcome) -> None:
            self._in_hand.member = next(
                (each for each in self._sheet.rows if each not in gone), None
            )

        self._session.perform(action, stay)

    def _search(self) -> None:
        if (member := self._in_hand.member) is not None:
            self._session.perform(partial(self._book.search, member))

    def _update(self) -> None:
        if group := self._in_hand.group:
            self._session.perform(partial(self._book.update, group.id))

    def _glyphs(self) -> None:
        self._session.glyph_wanted.emit(self._in_hand.member, self._views.chosen)

    def _fragments(self) -> None:
        self._session.fragments_wanted.emit(self._in_hand.member)

    def _split(self) -> None:
        member, place = self._in_hand.member, self._views.chosen
        if member is not None and place is not None:
            split = partial(self._book.split_formula, member, place)
            self._session.perform(split, self.follow_first)

    def follow_first(self, outcome: Outcome) -> None:
        """Stay with what an action made of the formula, unless its page is waiting."""
        if self._in_hand.visited is None:
            self._in_hand.member = outcome.members[0]

    def _make_prose(self) -> None:
        if not (members := self._subjects()):
            return
        first = self._book.member(members[0])

        def show(words: Sequence[Word] | None) -> None:
            self._session.said.emit("")
            text = "".join(" " * word.space_before + word.text for word in words or ())
            self._dismiss(members, text.strip())

        if word := crops.plain_word(first):
            self._dismiss(members, word)
        else:
            crops.find_words(self._session, first.page, first.box, show)

    def _ask_opinion(self) -> None:
        if (member := self._in_hand.member) is not None:
            draft = self._views.type_draft
            OpinionDialog(self._views, self._session, self._book.member(member), draft).open()
