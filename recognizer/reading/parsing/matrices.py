"""Reads a matrix or a system row by row, and hangs the rows on their fence.

The parser takes a line's glyphs from the left, so the rows of a large grid reach it shuffled.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Gap
from recognizer.layout.geometry.boxes import Array, bounding_box, centres, median, sides
from recognizer.layout.matrices.grid_cuts import Marks
from recognizer.layout.matrices.grids import FencedRows, grids
from recognizer.layout.segmentation.lines import TALL_FENCE, TWO_LINES, lines
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import (
    LABEL_NUMBERS,
    LABELS,
    NOTHING,
    SHAPE_NUMBERS,
    SHAPES,
    Relation,
    is_prose,
    shape_of,
)
from recognizer.reading.parsing.derivation import ROOT, Derivation
from recognizer.reading.parsing.scoring import IMPOSSIBLE, ScoredLine, votes_of
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.repair.tracing import FENCES, RULES

_OPENING, _CLOSING, _OPERATORS = (
    [name for name, entry in SYMBOLS.items() if entry.kind is kind]
    for kind in (Kind.OPENING, Kind.CLOSING, Kind.OPERATOR)
)
_PROSE = np.array([is_prose(label) for label in LABELS])
_FENCES = np.isin(LABELS, FENCES)
_SHAPES = np.array([SHAPE_NUMBERS[shape_of(label, italic=False)] for label in LABELS])
_DOT = np.where(np.array(LABELS) == ".", 0, IMPOSSIBLE)
_DOT_SHAPES = (NOTHING, ".", ",", r"\cdot", r"\dot", r"\bullet")
_PROSE_IN_A_ROW, _ACROSS_A_GUTTER = 2.0, 5.0  # nats
_ROW_CHANCE = 0.97
# x-heights
_DOT_SIDES = (0.12, 0.6)
_AXIS = 0.55
_HALF_FENCE = 1.1
_SURE_SPREAD = 0.1


class GriddedLine:
    """A line as parts for the parser: first all that stands outside its grids, then each row."""

    def __init__(self, glyphs: Glyphs, x_height: float) -> None:
        self._x_height = x_height
        self._glyphs, self._grids = glyphs, list(_grids(glyphs, x_height))
        self._rows = [row for grid in self._grids for row in grid.rows]
        self._outside = np.setdiff1d(
            np.arange(len(self._glyphs)), np.concatenate([[], *self._rows])
        )

    def parts(self) -> list[Glyphs]:
        outside = self._glyphs.copy()
        for grid in self._grids:
            self._shrink(grid, outside)
        rows = (self._glyphs[row] for row in self._rows)
        return [outside[self._outside], *(self._on(row, _baseline(row)) for row in rows)]

    def restored(self, parts: Iterator[ScoredLine]) -> list[ScoredLine]:
        """Takes the parser's scores on this line's parts, and adds what the cuts tell."""
        outside = next(parts)
        if not self._grids:
            return [outside]
        places = self._outside[np.argsort(self.parts()[0]["box"][:, 0], kind="stable")]
        outside.links[..., Relation.ROW] = IMPOSSIBLE
        for grid in self._grids:
            fences = [int(np.flatnonzero(places == fence)[0]) for fence in grid.fences]
            for fence in fences:
                outside.links[:, fence, Relation.INSIDE] = IMPOSSIBLE
                outside.labels[fence] = _as_seen(outside.glyphs[fence], grid)
            for opening, closing in pairwise(fences):
                outside.links[closing], outside.alone[closing] = IMPOSSIBLE, IMPOSSIBLE
                outside.links[closing, opening, Relation.NEXT] = 0
                outside.gaps[closing, Gap.NONE] = 1
        outside.glyphs["box"] = self._glyphs["box"][places]
        rows = [next(parts) for _ in self._rows]
        kinds = ((dotted, grid) for grid in self._grids for dotted in grid.dotted)
        for row, (dotted, grid) in zip(rows, kinds, strict=True):
            row.labels[:] = _DOT if dotted else row.labels - _PROSE_IN_A_ROW * _PROSE
            # No script runs on into the next column.
            columns = np.searchsorted(grid.gutters, centres(row.glyphs["box"])[:, 0])
            across = _ACROSS_A_GUTTER * (columns[:, None] != columns)
            row.links[..., [Relation.SUB, Relation.SUP]] -= across[..., None]
            row.links[..., Relation.NEXT] -= across * (row.glyphs["size"] < 0.8 * row.x_height)
        return [outside, *rows]

    def joined(self, parts: Iterator[Derivation]) -> Derivation:
        """Takes the derivations of this line's parts."""
        whole = next(parts)
        for grid in self._grids:
            fence = self._glyphs["box"][grid.fences[0]]
            parent = int(np.abs(whole.line.glyphs["box"] - fence).sum(1).argmin())
            relation = Relation.INSIDE
            for dotted in grid.dotted:
                row = next(parts)
                if dotted:
                    row.parents[:], row.relations[:] = ROOT, Relation.NEXT
                    row.line.gaps[:] = np.arange(len(Gap)) == Gap.NONE
                tree, start = Tree(row), len(whole.parents)
                if chain := tree.main_line():
                    _make_cells(row, tree, grid)
                    whole = _grafted(whole, row, chain[0], parent, relation)
                    parent, relation = start + _lowest(tree, chain[0]), Relation.ROW
        return _from_the_left(whole) if self._grids else whole

    def _shrink(self, grid: FencedRows, outside: Glyphs) -> None:
        """Closes the line up round the grid, as if its fences held one letter."""
        glyphs, x_height = self._glyphs, self._x_height
        (x, y), held = (
            centres(glyphs["box"]).T,
            bounding_box(glyphs["box"][np.concatenate(grid.rows)]),
        )
        fence, (left, _, right, _) = grid.fences[0], glyphs["box"].T
        bars = self._outside[weight_of(glyphs[self._outside], *RULES) > 0.5]
        bars = bars[(left[bars] < held.left) & (right[bars] > held.right)]
        glyphs["baseline"][grid.fences] = level = y[fence] + _AXIS * x_height
        if not len(bars):
            outside["baseline"][grid.fences] = level
            outside[grid.fences] = self._on(outside[grid.fences], level)
            outside["box"][x > (held.left + held.right) / 2, ::2] -= held.width - x_height
            return
        bar = bars[np.abs(y[bars] - y[fence]).argmin()]
        side = np.sign(y[fence] - y[bar])
        half = (x > left[bar]) & (x < right[bar]) & (np.sign(y - y[bar]) == side)
        axis = y[bar] + side * (_HALF_FENCE + _AXIS) * x_height
        outside["baseline"][half] = glyphs["baseline"][half] + axis - y[fence]
        top_and_bottom = glyphs["box"][half, 1::2] + axis - y[fence]
        reach = _HALF_FENCE * x_height
        outside["box"][half, 1::2] = top_and_bottom.clip(axis - 1.4 * reach, axis + reach)
        half[bar] = True
        outside[half] = self._on(outside[half], y[bar] + _AXIS * x_height)

    def _on(self, glyphs: Glyphs, baseline: float) -> Glyphs:
        glyphs["line_baseline"], glyphs["spread"] = baseline, _SURE_SPREAD * self._x_height
        return glyphs


def lines_of(glyphs: Glyphs, x_height: float) -> list[Glyphs]:
    """A column's lines. Deep in a large grid no glyph can tell its line, so the fence does."""
    glyphs = glyphs.copy()
    for grid in _grids(glyphs, x_height):
        _, top, _, bottom = glyphs["box"][grid.fences[0]]
        if bottom - top > TWO_LINES * x_height:
            own = np.concatenate([grid.fences, *grid.rows])
            glyphs["line_baseline"][own] = (top + bottom) / 2 + _AXIS * x_height
            glyphs["spread"][own] = _SURE_SPREAD * x_height
    return [glyphs[places] for places in lines(votes_of(glyphs, x_height), x_height)]


def _grids(glyphs: Glyphs, x_height: float) -> Iterator[FencedRows]:
    if not (sides(glyphs["box"])[:, 1] / x_height > TALL_FENCE).any():
        return iter(())
    votes, dots = votes_of(glyphs, x_height), _are_dots(glyphs, x_height)
    facing = np.rint(weight_of(glyphs, *_OPENING) - weight_of(glyphs, *_CLOSING))
    real = (weight_of(glyphs, NOTHING) < 0.9) | dots
    roles = (votes.bars, weight_of(glyphs, *_OPERATORS) > 0.5, votes.fences, facing)
    marks = Marks(glyphs["box"], glyphs["size"], real, dots, *roles)
    return grids(marks, x_height)


def _are_dots(glyphs: Glyphs, x_height: float) -> Array:
    lengths = sides(glyphs["box"]) / x_height
    small = ((lengths > _DOT_SIDES[0]) & (lengths < _DOT_SIDES[1])).all(1)
    return np.asarray(small & (weight_of(glyphs, *_DOT_SHAPES) > 0.5))


def _as_seen(fence: np.void, grid: FencedRows) -> Array:
    """The parser knows no fence that holds nothing, so the detector names it."""
    seen = np.bincount(fence["shapes"], fence["weights"], len(SHAPES))[_SHAPES] * _FENCES
    if len(grid.fences) == 1 and seen[LABEL_NUMBERS["|"]] > 0.5:
        seen[LABEL_NUMBERS[r"\{" if grid.facing > 0 else r"\}"]] += 2
    return np.where(_FENCES, np.log(seen / seen.sum() + 1e-4), IMPOSSIBLE)


def _baseline(row: Glyphs) -> float:
    """That of the glyphs in the largest type that are in no fraction."""
    x, widths = centres(row["box"])[:, 0], sides(row["box"])[:, 0]
    bars = weight_of(row, r"\frac") > 0.3
    within = (x[:, None] > row["box"][bars, 0]) & (x[:, None] < row["box"][bars, 2])
    outer = ~(within & (widths[:, None] < widths[bars])).any(1)
    return median(row["baseline"][outer], row["size"][outer] ** 6)


def _make_cells(row: Derivation, tree: Tree, grid: FencedRows) -> None:
    """Makes the row one chain, with a wide gap where a cell begins."""
    columns = np.searchsorted(grid.gutters, centres(tree.boxes)[:, 0])
    for before, after in pairwise(tree.main_line()):
        row.parents[after] = before
        if columns[after] > columns[before] and not _is_sign(tree, before):
            row.line.gaps[after, Gap.WIDE] = 2
        # The terms of a system are spread out to stand under one another.
        elif _is_sign(tree, after):
            row.line.gaps[after, Gap.WIDE] = IMPOSSIBLE


def _is_sign(tree: Tree, glyph: int) -> bool:
    return tree.kind(glyph) in (Kind.BINARY, Kind.RELATION) and tree.labels[glyph] != r"\cdot"


def _lowest(tree: Tree, head: int) -> int:
    """Rows that touch are cut as one, and the parser parts them."""
    below = tree.child(head, Relation.ROW)
    return head if below is None else _lowest(tree, below)


def _grafted(
    stock: Derivation, row: Derivation, head: int, parent: int, relation: Relation
) -> Derivation:
    start, line = len(stock.parents), stock.line.followed_by(row.line)
    parents = np.r_[stock.parents, np.where(row.parents == ROOT, ROOT, row.parents + start)]
    relations = np.r_[stock.relations, row.relations]
    parents[start + head], relations[start + head] = parent, relation
    line.links[start + head, parent, relation] = np.log(_ROW_CHANCE)
    return Derivation(line, parents, relations)


def _from_the_left(derivation: Derivation) -> Derivation:
    line, parents, relations = derivation
    order = np.argsort(line.glyphs["box"][:, 0], kind="stable")
    parents = np.where(parents == ROOT, ROOT, np.argsort(order)[parents])
    return Derivation(line.of(order), parents[order], relations[order])
