"""The page in view, and what is chosen on it. Every part of the Pages panel looks here."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QPoint, QPointF, Signal

from editor.proofing import Book, Member, symbol_doubt
from editor.ui.drawing.marks import is_doubtful, rectangle
from editor.ui.pages.items import Item, distance, item_at, item_in, items_of
from recognizer.geometry import Box
from recognizer.records import Block, Cell, Page
from recognizer.tables import cell_box, cells


@dataclass(frozen=True, slots=True)
class Choice:
    """An item, a cell or a whole block; with none of them, a box that the user drew."""

    box: Box | None = None
    item: Item | None = None
    # The index of the block that is chosen, or that holds the choice.
    block: int | None = None
    whole_block: bool = False
    cell: Cell | None = None
    # The place of the chosen symbol in a formula.
    symbol: int | None = None

    @property
    def member(self) -> Member | None:
        return self.item.member if self.item else None


class OpenPage(QObject):
    loaded = Signal()
    # Whether the views should scroll to the choice.
    chosen = Signal(bool)

    def __init__(self, book: Book, parent: QObject) -> None:
        super().__init__(parent)
        self._book = book
        self.number = 0
        self.record = Page(0, 0, b"")
        self.items: list[Item] = []
        self.choice = Choice()
        # While a tie is being made: what to do with the item that the user points at next.
        self.awaiting: Callable[[Item], object] | None = None

    @property
    def block(self) -> Block | None:
        return None if self.choice.block is None else self.record.blocks[self.choice.block]

    def load(self, number: int) -> None:
        """On the same page, the choice stays with whatever a mend has made of it."""
        before = self.choice if number == self.number else Choice()
        known = {item.box for item in self.items}
        self.number, self.record = number, self._book.page(number, image=False)
        self.items = items_of(number, self.record, self._book.page_members(number))
        self.choice, self.awaiting = self._renewed(before, known), None
        self.loaded.emit()
        self.chosen.emit(False)

    def choose(self, choice: Choice, *, reveal: bool = True) -> None:
        self.choice = choice
        self.chosen.emit(reveal)

    def of_item(self, item: Item | None) -> Choice:
        if item is None:
            return Choice()
        if item.unread:
            return Choice(item.box, item)
        symbols = item.member.formula.symbols if item.member else ()
        doubts = {at: symbol_doubt(each) for at, each in enumerate(symbols) if is_doubtful(each)}
        symbol = max(doubts, key=doubts.__getitem__, default=0 if len(symbols) == 1 else None)
        cell = item.line.cell if item.line else None
        return Choice(item.box, item, item.spot.block, item.is_picture, cell, symbol)

    def of_block(self, index: int) -> Choice:
        pictures = (each for each in self.items if each.is_picture and each.spot.block == index)
        return Choice(self.record.blocks[index].box, next(pictures, None), index, whole_block=True)

    def of_cell(self, block: int, cell: Cell) -> Choice:
        return Choice(cell_box(self.record.blocks[block], cell), block=block, cell=cell)

    def at(self, point: QPoint) -> Choice:
        choice, cell = self.of_item(item_at(self.items, point)), self._cell_at(QPointF(point))
        if cell and not (choice.item and (choice.item.unread or choice.cell == cell.cell)):
            return cell
        if choice.member and point.x() > choice.member.box.right:
            return replace(choice, symbol=None)  # Where its punctuation stands.
        symbols = choice.member.formula.symbols if choice.member else ()
        dot = Box(point.x(), point.y(), point.x(), point.y())
        # A root's or a fraction's box holds other symbols, so the smaller one wins a tie.
        glyphs = [
            (distance(each.box, dot), each.box.width * each.box.height, at)
            for at, each in enumerate(symbols)
            if each.box
        ]
        return replace(choice, symbol=min(glyphs)[2]) if glyphs else choice

    def _cell_at(self, point: QPointF) -> Choice | None:
        for index, block in enumerate(self.record.blocks):
            for cell in cells(block):
                if rectangle(cell_box(block, cell)).contains(point):
                    return self.of_cell(index, cell)
        return None

    def _renewed(self, old: Choice, known: set[Box]) -> Choice:
        box, blocks = old.box, self.record.blocks
        if box is None:
            return Choice()
        if old.whole_block and old.block is not None:
            shares = [_overlap(block.box, box) for block in blocks]
            nearest = shares.index(max(shares)) if any(shares) else min(old.block, len(blocks) - 1)
            return self.of_block(nearest) if blocks else Choice()
        found = item_in(self.items, box)
        if old.item is None and old.cell is not None:
            return self._cell_at(rectangle(box).center()) or Choice()
        if old.item is None:
            is_new = found is not None and (found.member is not None or found.box not in known)
            return self.of_item(found) if is_new else old
        if found is None:
            # It was deleted, and the user goes on from the same place.
            found = next((item for item in self.items if item.spot >= old.item.spot), None)
        elif found.member and old.member and old.symbol is not None:
            last = len(found.member.formula.symbols) - 1
            return replace(self.of_item(found), symbol=min(old.symbol, last))
        return self.of_item(found)


def _overlap(one: Box, other: Box) -> float:
    """Intersection over the bounding box of both."""
    first, second = rectangle(one), rectangle(other)
    shared, whole = first.intersected(second), first.united(second)
    return shared.width() * shared.height() / max(whole.width() * whole.height(), 1)
