"""Grids as TeX: matrices, systems, binomials and stacked limits, by the fences beside them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from recognizer.formula.phrases import Phrase, is_binomial
from recognizer.formula.spans import Writer
from recognizer.formula.table import FENCE_KINDS, Kind
from recognizer.formula.tree import Grid, Row, Symbol, places

_MATRICES = {
    ("(", ")"): "pmatrix",
    ("[", "]"): "bmatrix",
    (r"\{", r"\}"): "Bmatrix",
    ("|", "|"): "vmatrix",
    (r"\|", r"\|"): "Vmatrix",
}
# Columns that amsmath's matrices allow.
_MOST_COLUMNS = 10


class GridPrinter:
    """`row` prints a cell."""

    def __init__(
        self, symbols: Sequence[Symbol], out: Writer, row: Callable[[Row, bool], None]
    ) -> None:
        self.symbols = symbols
        self.out = out
        self.row = row

    def fenced(self, found: list[Phrase], index: int, small: bool) -> int:
        """Prints a grid with the fences beside it, and says how many phrases that took."""
        first, second, third = (*found[index : index + 3], None, None)[:3]
        if not first or not second or first.scripted:
            return 0
        if isinstance(first.node, Grid) and second.name == r"\}" and second.partner is None:
            self.out.put(r"\left.")
            self.out.space()
            self.bare(first.node, small=False)
            self.out.space()
            self.out.put(r"\right\}", *places(_alone(second)))
            return 2
        grid = second.node
        if first.kind not in FENCE_KINDS or not isinstance(grid, Grid) or second.scripted:
            return 0
        opening, columns = tuple(places(_alone(first))), _columns(grid)
        if third and first.partner == index + 2 and columns <= _MOST_COLUMNS:
            closing = tuple(places(_alone(third)))
            name = _MATRICES.get((first.name, third.name))
            if name == "pmatrix" and is_binomial(grid, self.symbols):
                self.out.put(r"\binom", *opening, *closing)
                for cells in grid.rows:
                    self.out.close("{")
                    self.row(cells[0], small)
                    self.out.close("}")
            elif name:
                self.environment(name, grid, opening, closing)
            return 3 if name else 0
        if first.partner is not None or first.kind != Kind.OPENING:
            return 0
        if first.name == r"\{" and columns <= 2:
            self.environment("cases", grid, opening)
        else:
            self.out.put(r"\left" + first.name, *opening)
            self.out.space()
            self.bare(grid, small=False)
            self.out.space()
            self.out.put(r"\right.")
        return 2

    def bare(self, grid: Grid, small: bool) -> None:
        columns = _columns(grid)
        if columns == 1 and small:
            self.out.put(r"\substack{")
            self.cells(grid, small)
            self.out.close("}")
        elif columns > _MOST_COLUMNS:
            self.environment("array", grid, argument="{" + "c" * columns + "}")
        else:
            self.environment("gathered" if columns == 1 else "matrix", grid)

    def environment(
        self,
        name: str,
        grid: Grid,
        opening: tuple[int, ...] = (),
        closing: tuple[int, ...] = (),
        argument: str = "",
    ) -> None:
        self.out.put(rf"\begin{{{name}}}{argument}", *opening)
        self.out.space()
        self.cells(grid, small=False)
        self.out.space()
        self.out.put(rf"\end{{{name}}}", *closing)

    def cells(self, grid: Grid, small: bool) -> None:
        for number, cells in enumerate(grid.rows):
            for column, cell in enumerate(cells):
                if number or column:
                    self.out.space()
                    self.out.put("&" if column else "\\\\")
                    self.out.space()
                first = next(places(cell), None)
                # TeX would take these for an option of what stands before.
                if not column and first is not None and self.symbols[first].name in ("[", "*"):
                    self.out.put("{}")
                self.row(cell, small)


def _alone(phrase: Phrase) -> Row:
    return () if phrase.node is None else (phrase.node,)


def _columns(grid: Grid) -> int:
    return max(map(len, grid.rows))
