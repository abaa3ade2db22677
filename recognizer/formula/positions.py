"""Positions for symbols that have no geometry, from where the tree puts them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from recognizer.formula.tree import (
    ON_THE_LINE,
    Accent,
    Formula,
    Fraction,
    Grid,
    Node,
    Position,
    Root,
    Row,
    Scripts,
    Stack,
    parts,
)

# Each level shifts by less than half of the one round it, so that levels never cross.
_SHRINK = 0.4


def default_positions(formula: Formula) -> list[Position]:
    """Up or down where the level changes; left where a symbol starts back under or over another."""
    positions = [ON_THE_LINE] * len(formula.symbols)
    before: tuple[float, int] | None = None
    for place, height, column in _Layout(formula).row(formula.shape, 0.0, 1.0):
        if before is not None:
            rise, advance = height - before[0], column - before[1]
            positions[place] = Position(
                float(advance < 0), float(rise > 0), float(advance > 0), float(rise < 0)
            )
        before = height, column
    return positions


def with_default_positions(formula: Formula) -> Formula:
    symbols = (
        symbol if symbol.position == position else replace(symbol, position=position)
        for symbol, position in zip(formula.symbols, default_positions(formula), strict=True)
    )
    return Formula(tuple(symbols), formula.shape)


class _Layout:
    """Sets each symbol one column wide."""

    def __init__(self, formula: Formula) -> None:
        self.symbols = formula.symbols
        self.column = 0

    def row(self, row: Row, height: float, step: float) -> Iterator[tuple[int, float, int]]:
        for node in row:
            own, rows = parts(node)
            left = start = end = self.column
            if own is not None:
                yield own, height + step * self.own_shift(node), start
                end += 1
            for inner, (shift, beside) in zip(rows, _arrangement(node), strict=True):
                if isinstance(node, Grid):
                    start = self.column if beside else left
                elif beside:
                    start = end
                self.column = start
                yield from self.row(inner, height + step * shift, step * (_SHRINK if shift else 1))
                end = max(end, self.column)
            self.column = end

    def own_shift(self, node: Node) -> int:
        if not isinstance(node, Accent):
            return 0
        return -1 if self.symbols[node.mark].name.startswith(r"\under") else 1


def _arrangement(node: Node) -> list[tuple[float, bool]]:
    """For each row of a node, its shift upwards and whether it starts a new column."""
    match node:
        case Scripts():
            return [(0, False), (-1, True), (1, False)]
        case Fraction():
            return [(1, False), (-1, False)]
        case Root():
            return [(1, False), (0, True)]
        case Accent():
            return [(0, False)]
        case Stack():
            return [(0, False), (-1, False), (1, False)]
        case Grid(rows):
            middle = (len(rows) - 1) / 2
            return [
                (middle - line, column > 0)
                for line, cells in enumerate(rows)
                for column in range(len(cells))
            ]
    return []
