"""Between a sideways part of a page and its upright copy."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.records import Block, Occurrence, Word


class Turn(NamedTuple):
    """The part, and the quarter turns anticlockwise, 1 or 3, that set it upright."""

    box: Box
    quarter_turns: int

    def upright(self, grey: Array) -> Array:
        left, top, right, bottom = self.box
        return np.ascontiguousarray(np.rot90(grey[top:bottom, left:right], self.quarter_turns))

    def boxes_upright(self, boxes: Array) -> Array:
        left, top, right, bottom = (boxes - np.tile(self.box[:2], 2)).T
        if self.quarter_turns == 1:
            return np.column_stack([top, self.box.width - right, bottom, self.box.width - left])
        return np.column_stack([self.box.height - bottom, left, self.box.height - top, right])

    def block_on_page(self, block: Block) -> Block:
        lines = tuple(
            replace(line, box=self._box(line.box), items=tuple(map(self._item, line.items)))
            for line in block.lines
        )
        table = block.table and replace(
            block.table,
            row_edges=tuple(map(self._x, block.table.row_edges)),
            column_edges=tuple(map(self._y, block.table.column_edges)),
        )
        box = self._box(block.box)
        return replace(block, box=box, lines=lines, table=table, quarter_turns=self.quarter_turns)

    def _x(self, down: int) -> int:
        return self.box.right - down if self.quarter_turns == 1 else self.box.left + down

    def _y(self, across: int) -> int:
        return self.box.top + across if self.quarter_turns == 1 else self.box.bottom - across

    def _box(self, box: Box) -> Box:
        left, right = sorted((self._x(box.top), self._x(box.bottom)))
        top, bottom = sorted((self._y(box.left), self._y(box.right)))
        return Box(left, top, right, bottom)

    def _item(self, item: Word | Occurrence) -> Word | Occurrence:
        if isinstance(item, Word):
            return replace(item, box=self._box(item.box))
        symbols = (
            replace(each, box=each.box and self._box(each.box)) for each in item.formula.symbols
        )
        formula = replace(item.formula, symbols=tuple(symbols))
        return replace(item, formula=formula, box=self._box(item.box))
