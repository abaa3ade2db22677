"""Grids as TeX: matrices, systems, binomials and stacked limits, by the fences beside them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from recognizer.formula.columns import column_count, is_plain, ruling_of
from recognizer.formula.phrases import Phrase, is_binomial
from recognizer.formula.spans import Writer
from recognizer.formula.table import FENCE_KINDS, Kind
from recognizer.formula.tree import Grid, Row, Rule, Symbol, places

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
        opening, columns = tuple(places(_alone(first))), column_count(grid)
        if third and first.partner == index + 2 and columns <= _MOST_COLUMNS and is_plain(grid):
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
        if first.name == r"\{" and columns <= 2 and is_plain(grid):
            self.environment("cases", grid, opening)
        else:
            self.out.put(r"\left" + first.name, *opening)
            self.out.space()
            self.bare(grid, small=False)
            self.out.space()
            self.out.put(r"\right.")
        return 2

    def bare(self, grid: Grid, small: bool) -> None:
        columns = column_count(grid)
        ruling = ruling_of(grid)
        ruled = bool(ruling.rules) or any(ruling.edges)
        if columns == 1 and (small or grid.small) and not ruled:
            if ruling.alignment == "l":
                self.environment("subarray", grid, argument="{l}")
            else:
                self.out.put(r"\substack{")
                self.cells(grid, small=True)
                self.out.close("}")
        elif grid.small and not ruled:
            self.environment("smallmatrix", grid)
        elif ruled or grid.columns or columns > _MOST_COLUMNS:
            self.environment("array", grid, argument="{" + ruling.columns + "}")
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
        ruling = ruling_of(grid)
        # A row that ends early would lack its last vertical rules.
        width = len(ruling.alignment) if any(ruling.edges) else 0
        for number, cells in enumerate(grid.rows):
            if number:
                self.sign("\\\\")
            self.rules(ruling.rules, number)
            for column, cell in enumerate((*cells, *[()] * (width - len(cells)))):
                if column:
                    self.sign("&")
                first = next(places(cell), None)
                # TeX would take these for an option of what stands before.
                if not column and first is not None and self.symbols[first].name in ("[", "*"):
                    self.out.put("{}")
                self.row(cell, small)
        if any(rule.row == len(grid.rows) for rule in ruling.rules):
            self.sign("\\\\")
            self.rules(ruling.rules, len(grid.rows))

    def rules(self, rules: Sequence[Rule], number: int) -> None:
        for row, first, last in rules:
            if row == number:
                self.sign(rf"\cline{{{first}-{last}}}" if first else r"\hline")

    def sign(self, text: str) -> None:
        self.out.space()
        self.out.put(text)
        self.out.space()


def _alone(phrase: Phrase) -> Row:
    return () if phrase.node is None else (phrase.node,)
