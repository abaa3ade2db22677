"""The geometry of tables: dealing lines into cells, and guessing a grid from white space."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Literal, TypeAlias

import numpy as np

from editor.proofing.pages.pages import Item
from editor.proofing.pages.pixels import Mask, crop
from recognizer.geometry import Box, union
from recognizer.records import Block, Cell, Line, Table
from recognizer.tables import cell_box, cells, slots

Axis: TypeAlias = Literal["row", "column"]

# In heights of the table's words: wider than a word space.
_COLUMN_GAP = 0.8
# The share of the rows that may cross a gap between columns, as a spanning head does.
_CROSSING = 0.25
# The share of a gap's length that a rule inks.
_RULED = 0.8


def upright(box: Box, quarter_turns: int) -> Box:
    """The box on the page turned anticlockwise about its origin."""
    for _ in range(quarter_turns % 4):
        box = Box(box.top, -box.right, box.bottom, -box.left)
    return box


def sign(block: Block, axis: Axis) -> int:
    """Turns an edge's page coordinate into an upright one, and back."""
    return ((1, -1, -1, 1) if axis == "row" else (1, 1, -1, -1))[block.quarter_turns % 4]


def edges(block: Block, axis: Axis) -> list[int]:
    """Upright, and so ascending."""
    table = block.table or Table((), (), (), ())
    return [sign(block, axis) * each for each in getattr(table, f"{axis}_edges")]


def spans(block: Block) -> list[Cell]:
    return [cell for cell in cells(block) if cell.row_span * cell.column_span > 1]


def dealt(block: Block, lines: Iterable[Line], spanning: Sequence[Cell]) -> Block:
    """The table with each item of `lines` in the cell that holds its middle."""
    rows, columns = edges(block, "row")[1:-1], edges(block, "column")[1:-1]
    spanned = {slot: cell for cell in spanning for slot in slots(cell)}

    def cell_of(item: Item) -> Cell:
        left, top, right, bottom = upright(item.box, block.quarter_turns)
        slot = bisect(rows, (top + bottom) / 2), bisect(columns, (left + right) / 2)
        return spanned.get(slot, Cell(*slot))

    found: dict[Cell, list[Line]] = {cell: [] for cell in spanning}
    for line in lines:
        for cell, items in groupby(line.items, cell_of):
            found.setdefault(cell, []).append(line_of(list(items)))
    new = [
        replace(line, cell=cell)
        for cell in sorted(found)
        # An empty line keeps the span of an empty cell.
        for line in printed_lines(found[cell], block.quarter_turns)
        or [Line((), cell_box(block, cell))]
    ]
    return replace(block, lines=tuple(new))


def line_of(items: Sequence[Item]) -> Line:
    return Line(tuple(items), union(item.box for item in items))


def printed_lines(parts: Iterable[Line], quarter_turns: int = 0) -> list[Line]:
    """From the top down, with the parts that stand level with each other as one line."""

    def box(each: Line | Item) -> Box:
        return upright(each.box, quarter_turns)

    rows: list[list[Line]] = []
    for part in sorted((each for each in parts if each.items), key=lambda each: box(each).top):
        if rows and are_level(box(rows[-1][0]), box(part)):
            rows[-1].append(part)
        else:
            rows.append([part])
    lines = []
    for row in rows:
        items: list[Item] = []
        for part in sorted(row, key=lambda each: box(each).left):
            first, *rest = part.items
            items += [replace(first, space_before=True) if items else first, *rest]
        lines.append(line_of(items))
    return lines


def merged_lines(lines: Sequence[Line]) -> Sequence[Line]:
    """As `printed_lines`, unless that would lose an equation's number."""
    return lines if any(line.number for line in lines) else printed_lines(lines)


def are_level(first: Box, second: Box) -> bool:
    shared = min(first.bottom, second.bottom) - max(first.top, second.top)
    return 2 * shared > min(first.height, second.height)


def with_guessed_grid(block: Block, ink: Mask) -> Block:
    """A row for each printed line, and a column wherever most rows leave a gap."""
    turns = block.quarter_turns
    rows = printed_lines(block.lines, turns)
    boxes = [upright(item.box, turns) for line in rows for item in line.items]
    outer = upright(block.box, turns)
    outer = union([outer, *boxes])
    down = [upright(line.box, turns) for line in rows]
    row_gaps = [(above.bottom, below.top) for above, below in pairwise(down)]
    column_gaps = _column_gaps(boxes, len(rows), outer)
    content = union(boxes)
    reach = min(box.height for box in boxes)

    def ruled(band: Box, along: int) -> int:
        inked = crop(ink, upright(band, -turns))
        return int(inked.size > 0 and inked.any(axis=(along + turns) % 2).mean() > _RULED)

    row_bands = [(content.top - reach, content.top), *row_gaps]
    row_bands.append((content.bottom, content.bottom + reach))
    column_bands = [(outer.left - reach, content.left), *column_gaps]
    column_bands.append((content.right, outer.right + reach))
    row_edges = sorted([outer.top, *(sum(gap) // 2 for gap in row_gaps), outer.bottom])
    column_edges = [outer.left, *(sum(gap) // 2 for gap in column_gaps), outer.right]
    table = Table(
        tuple(sign(block, "row") * each for each in row_edges),
        tuple(sign(block, "column") * each for each in column_edges),
        tuple(ruled(content._replace(top=a, bottom=b), 0) for a, b in row_bands),
        tuple(ruled(content._replace(left=a, right=b), 1) for a, b in column_bands),
    )
    return dealt(replace(block, box=upright(outer, -turns), table=table), block.lines, ())


def _column_gaps(boxes: Sequence[Box], rows: int, outer: Box) -> list[tuple[int, int]]:
    depth = np.zeros(outer.width, int)
    for box in boxes:
        depth[box.left - outer.left : box.right - outer.left] += 1
    filled = np.flatnonzero(depth > int(rows * _CROSSING)) + outer.left
    least = _COLUMN_GAP * float(np.median([box.height for box in boxes]))
    return [(a + 1, b) for a, b in pairwise(filled.tolist()) if b - a > least]
