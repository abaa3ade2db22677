"""Scans to look over before an action, or after one."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from editor.proofing import Spot
from editor.ui.dialogs.dialog import Dialog
from editor.ui.session import Session
from editor.ui.sheets.sheet import Picking, TileSheet
from editor.ui.sheets.tiles import Tile, compared_tile
from editor.ui.translation import counted, tr
from editor.ui.widgets import label

_CANDIDATES = 60


class Review(Dialog):
    """Acts on the tiles that were selected, or on those that were not struck out."""

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        texts: tuple[str, str, str],
        keys: Sequence[Any],
        describe: Callable[[Any], Tile],
        picking: Picking,
        act: Callable[[list[Any]], object],
    ) -> None:
        title, hint, self._verb = texts
        super().__init__(parent, title, self._verb)
        self._act, self._striking = act, picking is Picking.STRIKE
        self.sheet = TileSheet(title, session.scans, picking)
        self._taken = self.sheet.kept if self._striking else self.sheet.selected
        self.arrange(label(hint, "muted", wrap=True), self.sheet)
        self.resize(900, 540)
        self.sheet.setLayoutMode(TileSheet.LayoutMode.Batched)
        self.sheet.setBatchSize(20)
        # A bar that appears with a later batch would start the layout again, without end.
        self.sheet.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.sheet.changed.connect(self._count)
        self.sheet.show_tiles(keys, describe)
        self.sheet.setFocus()
        if picking is Picking.SELECT:
            self.sheet.choose(0)
            self.sheet.doubleClicked.connect(self.accept)

    def has_effect(self) -> bool:
        return bool(self._taken())

    def accept(self) -> None:
        if unseen := self._unseen():
            self.sheet.show_row(unseen[0])
        elif self.has_effect():
            taken = self._taken()
            super().accept()
            self._act(taken)

    def _unseen(self) -> list[int]:
        """What is taken unless it is struck out must have been on the screen."""
        sheet = self.sheet
        if not (self._striking and sheet.overflows):
            return []
        return [number for number in sheet.unseen() if sheet.rows[number] not in sheet.struck]

    def _count(self) -> None:
        count, unseen = len(self._taken()), len(self._unseen())
        verb = f"{self._verb} ({count})" if count != 1 else self._verb
        self.primary.setText(tr("Show {count} more", count=unseen) if unseen else verb)
        self.primary.setEnabled(self.has_effect())


def offer_candidates(parent: QWidget, session: Session, group: int) -> None:
    book = session.book
    members = [candidate.member for candidate in book.candidates(group, limit=_CANDIDATES)]
    if not members:
        session.said.emit(tr("No other formula resembles this one."))
        return
    texts = (
        tr("Add to the group"),
        tr(
            "The nearest come first. Select those that are this same formula; "
            "they take its reading."
        ),
        tr("Add"),
    )

    def add(chosen: list[int]) -> None:
        session.perform(lambda: book.add(group, *chosen))

    def describe(member: int) -> Tile:
        return compared_tile(book.member(member))

    Review(parent, session, texts, members, describe, Picking.SELECT, add).open()


def show_changed(parent: QWidget, session: Session, places: Mapping[int, Sequence[int]]) -> None:
    texts = (
        counted("Also changed {n} formula", "Also changed {n} formulas", len(places)),
        tr(
            "These read differently after your decision. "
            "They are not verified, and Undo takes them back."
        ),
        tr("Go to it"),
    )

    def go(chosen: list[int]) -> None:
        session.member_wanted.emit(chosen[0])

    def describe(member: int) -> Tile:
        return replace(compared_tile(session.book.member(member)), changing=tuple(places[member]))

    Review(parent, session, texts, list(places), describe, Picking.SELECT, go).open()


def offer_word(parent: QWidget, session: Session, wrong: str, right: str) -> None:
    book = session.book
    boxes = {found.spot: found.word.box for found in book.find_words(wrong)}
    texts = (
        tr("Mend through the book"),
        tr(
            "“{wrong}” becomes “{right}” in all these places. Click those to leave out.",
            wrong=wrong,
            right=right,
        ),
        tr("Mend"),
    )

    def describe(spot: Spot) -> Tile:
        return Tile(spot.page, boxes[spot], boxes[spot].height / 1.7)

    def mend(kept: list[Spot]) -> None:
        session.perform(lambda: book.mend_word(wrong, right, tuple(boxes.keys() - set(kept))))

    Review(parent, session, texts, list(boxes), describe, Picking.STRIKE, mend).open()
