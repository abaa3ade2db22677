"""The cells of a table block."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from recognizer.geometry import Box
from recognizer.records import Block, Cell, Line


def slots(cell: Cell) -> Iterator[tuple[int, int]]:
    """The row and column of each slot of the grid that the cell covers."""
    rows = range(cell.row, cell.row + cell.row_span)
    return product(rows, range(cell.column, cell.column + cell.column_span))


def cells(block: Block) -> dict[Cell, list[Line]]:
    """Every cell with its lines, row by row, the empty ones too. Empty for any other block."""
    if block.table is None:
        return {}
    found: dict[Cell, list[Line]] = {}
    for line in block.lines:
        found.setdefault(line.cell or Cell(0, 0), []).append(line)
    taken = {slot for cell in found for slot in slots(cell)}
    grid = slots(Cell(0, 0, block.table.rows, block.table.columns))
    found |= {Cell(*slot): [] for slot in grid if slot not in taken}
    return {cell: found[cell] for cell in sorted(found)}


def cell_box(block: Block, cell: Cell) -> Box:
    """Where the cell lies on the page."""
    if block.table is None:
        return block.box
    rows, columns = block.table.row_edges, block.table.column_edges
    down = sorted((rows[cell.row], rows[cell.row + cell.row_span]))
    across = sorted((columns[cell.column], columns[cell.column + cell.column_span]))
    (left, right), (top, bottom) = (down, across) if block.quarter_turns % 2 else (across, down)
    return Box(left, top, right, bottom)
