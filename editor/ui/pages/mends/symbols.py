"""Mending the chosen formula without leaving the page. Only this print of it changes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from editor.proofing import Outcome
from editor.ui.commands import Command
from editor.ui.dialogs.palette import Palette
from editor.ui.pages.open_page import OpenPage
from editor.ui.session import Session
from editor.ui.translation import tr
from recognizer.errors import CorrigendaError
from recognizer.formula import edits
from recognizer.formula.tree import Formula

_PUNCTUATION = frozenset(".,;:?!")


class SymbolMends:
    def __init__(self, owner: QWidget, session: Session, page: OpenPage) -> None:
        self._owner, self._session, self._book, self._open = owner, session, session.book, page

    def commands(self, scope: tuple[QWidget, ...]) -> list[Command | None]:
        page = self._open
        on_formula = partial(Command, enabled=lambda: page.choice.member, scope=scope)
        on_symbol = partial(
            Command,
            enabled=lambda: self._session.writable and page.choice.symbol is not None,
            scope=scope,
        )
        return [
            on_formula("symbol-left", tr("Previous symbol"), partial(self._move, -1), "Shift+Left"),
            on_formula("symbol-right", tr("Next symbol"), partial(self._move, 1), "Shift+Right"),
            on_symbol(
                "raise", tr("Raise the symbol"), partial(self._edit, edits.raise_symbol), "Ctrl+Up"
            ),
            on_symbol(
                "lower",
                tr("Lower the symbol"),
                partial(self._edit, edits.lower_symbol),
                "Ctrl+Down",
            ),
            on_symbol(
                "palette", tr("Another &symbol…"), partial(self.type_over, ""), "Shift+Space"
            ),
            on_symbol("insert", tr("&Insert a symbol after it…"), self._insert, ("Ctrl+I", "Ins")),
            on_symbol(
                "delete",
                tr("Delete the symbol"),
                self._delete,
                "Backspace",
                enabled=lambda: self._session.writable and page.choice.member,
            ),
            on_symbol("split", tr("Split before this symbol"), self._split, "Ctrl+Shift+S"),
        ]

    def name(self, name: str) -> None:
        self._edit(lambda formula, place: edits.replace_symbol(formula, place, name))

    def type_over(self, query: str) -> None:
        """With no symbol chosen, a stop or a comma becomes the formula's punctuation."""
        member, place = self._open.choice.member, self._open.choice.symbol
        if member and place is not None and self._session.writable:
            near = member.formula.reading[place]
            self._ask(tr("Another symbol"), self.name, near, query)
        elif member and query in _PUNCTUATION:
            self._session.perform(partial(self._book.set_punctuation, member.id, query))

    def retype(self, tex: str) -> bool:
        """A typing error is told in the bottom line, and the typing stays."""
        member = self._open.choice.member
        return member is not None and self._attempt(
            partial(self._book.correct, member.group, tex, [member.id])
        )

    def _ask(self, title: str, picked: Callable[[str], object], near: str, query: str) -> None:
        Palette(self._owner, title, picked, near, query).open_under(self._owner)

    def _insert(self) -> None:
        def insert(name: str) -> None:
            self._edit(lambda formula, place: edits.insert_symbol(formula, place, name))

        self._ask(tr("Insert a symbol"), insert, "", "")

    def _delete(self) -> None:
        """With no symbol chosen, the formula's punctuation goes."""
        chosen = self._open.choice
        if chosen.symbol is not None:
            self._edit(edits.delete_symbol)
        elif chosen.member and chosen.item and chosen.item.punctuation:
            self._session.perform(partial(self._book.set_punctuation, chosen.member.id, ""))

    def _edit(self, edit: Callable[[Formula, int], Formula]) -> None:
        member, place = self._open.choice.member, self._open.choice.symbol
        if member and place is not None:
            correct = partial(self._book.correct, member.group, members=[member.id], verify=False)
            self._attempt(lambda: correct(edit(member.formula, place)))

    def _attempt(self, action: Callable[[], Outcome]) -> bool:
        try:
            outcome = action()
        except CorrigendaError as error:
            self._session.said.emit(str(error))
            return False
        return self._session.perform(lambda: outcome)

    def _split(self) -> None:
        member, place = self._open.choice.member, self._open.choice.symbol
        if member and place is not None:
            self._session.perform(partial(self._book.split_formula, member.id, place))

    def _move(self, step: int) -> None:
        choice = self._open.choice
        if choice.member:
            here = choice.symbol if choice.symbol is not None else -1 if step > 0 else 0
            place = (here + step) % len(choice.member.formula.symbols)
            self._open.choose(replace(choice, symbol=place), reveal=False)
