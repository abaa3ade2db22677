"""Builds a formula's tree from the glyphs of a derivation."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

import numpy as np

from recognizer.cleaning.pixels import INK_LEVEL
from recognizer.formula.positions import default_positions
from recognizer.formula.table import FENCE_KINDS, SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Alternative,
    Formula,
    Fraction,
    Gap,
    Grid,
    Leaf,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
    Symbol,
    assemble,
    places,
)
from recognizer.geometry import Box, union
from recognizer.layout.geometry.boxes import Array, bounding_box, sides
from recognizer.layout.matrices.cells import columns_of
from recognizer.reading.models.labels import VINCULUM, Relation
from recognizer.reading.output import setting
from recognizer.reading.output.radicands import with_whole_radicands
from recognizer.reading.output.regrouping import regrouped
from recognizer.reading.output.symbols import (
    LOOK_ALIKE_WEIGHT,
    disagreement,
    ink_of,
    kind_of,
    position_of,
    symbol_of,
)
from recognizer.reading.parsing.tree import Tree
from recognizer.records import Occurrence

_DEEPEST = 8  # levels; print has fewer, and noise must not exhaust the stack
_DOTS = (".", r"\cdot")
_ACCENTS = {".": r"\dot", r"\cdot": r"\dot", "-": r"\bar", r"\sim": r"\tilde", r"\to": r"\vec"}
_SURE_DOTS = 0.95
_SCRIPTS = (Relation.SUB, Relation.SUP)
_RULES = ("-", r"\bar", r"\underline")
_EMPTY_PART = 0.02  # the chance that a root or half a fraction is printed empty
_SCRIPT_SIZE = 0.85  # x-heights
_STROKE = 1.3  # x-heights; a shorter bar with half a fraction is a stroke of that half


def occurrence_of(tree: Tree, glyphs: Sequence[int], grey: Array) -> Occurrence:
    """`glyphs` are those on the formula's main line."""
    builder = _Builder(tree, grey)
    shape = builder.rows(list(glyphs), 0)
    order = [place % len(tree.labels) for place in places(shape)]
    formula = assemble(builder.symbols, shape)
    first, *rest = zip(formula.symbols, order, default_positions(formula), strict=True)
    symbols = (
        replace(each, position=position_of(tree, glyph, usual)) for each, glyph, usual in rest
    )
    everything = [each for glyph in glyphs for each in (glyph, *tree.under(glyph))]
    sure = math.prod(map(tree.link_chance, everything[1:])) * _EMPTY_PART**builder.empty_parts
    return Occurrence(
        Formula((replace(first[0], gap=Gap.NONE), *symbols), formula.shape),
        bounding_box(tree.boxes[everything]),
        x_height=round(tree.line.x_height, 1),
        structure_doubt=round(max(1 - sure, 0), 4),
        disagreement=round(max(disagreement(tree, glyph) for glyph in everything), 4),
    )


class _Builder:
    """Its nodes refer to symbols by their glyphs' places in the line, modulo its length."""

    def __init__(self, tree: Tree, grey: Array) -> None:
        self._tree, self._grey = tree, grey
        self.symbols: dict[int, Symbol] = {}
        self.empty_parts = 0
        self._bars_of_roots: dict[int, Box] = {}

    def rows(self, chain: list[int], depth: int, gridded: bool = False) -> Row:
        """A chain, with the further rows that hang on it."""
        tree = self._tree
        if depth > _DEEPEST:
            everything = (each for glyph in chain for each in (glyph, *tree.under(glyph)))
            return tuple(Leaf(self._symbol(glyph)) for glyph in everything)
        chains = [chain]
        for above in chains:
            chains += filter(None, (tree.chain(tree.child(glyph, Relation.ROW)) for glyph in above))
        if len(chains) == 1 and not gridded:
            return self._row(chain, depth)
        return (self._grid([self._cells(row, depth) for row in chains]),)

    def _grid(self, rows: list[tuple[Row, ...]]) -> Grid:
        if not all(cell for row in rows for cell in row):
            return Grid(tuple(rows))
        columns = columns_of([list(map(self._bounding_box, row)) for row in rows])
        placed = (dict(zip(*each, strict=True)) for each in zip(columns, rows, strict=True))
        return Grid(tuple(tuple(row.get(at, ()) for at in range(max(row) + 1)) for row in placed))

    def _symbol(self, glyph: int, role: Kind | None = None) -> int:
        self.symbols[glyph] = symbol_of(self._tree, glyph, role, self._grey)
        return glyph

    def _part(self, glyph: int, relation: Relation, depth: int, gridded: bool = False) -> Row:
        first = self._tree.child(glyph, relation)
        return () if first is None else self.rows(self._tree.chain(first), depth + 1, gridded)

    def _cells(self, chain: list[int], depth: int) -> tuple[Row, ...]:
        cells: list[list[int]] = []
        for glyph in chain:
            if not cells or self._tree.gaps[glyph] is Gap.WIDE:
                self._tree.gaps[glyph] = Gap.NONE
                cells.append([])
            cells[-1].append(glyph)
        tree = self._tree
        bare = all(tree.child(at, each) is None for at in chain for each in _SCRIPTS)
        if len(chain) > 1 and bare and all(tree.labels[at] in _DOTS for at in chain):
            return tuple((Leaf(self._ellipsis(cell)),) for cell in cells)
        return tuple(self._row(cell, depth) for cell in cells)

    def _ellipsis(self, dots: list[int]) -> int:
        """However many dots stand for a cell of a matrix, they are one sign."""
        box, x_height = bounding_box(self._tree.boxes[dots]), self._tree.line.x_height
        wide, high = box.width > x_height, box.height > x_height
        name = r"\ldots" if not high else r"\ddots" if wide else r"\vdots"
        others = (Alternative(each, LOOK_ALIKE_WEIGHT) for each in SYMBOLS[name].look_alikes)
        alternatives = (Alternative(name, _SURE_DOTS), *others)
        self.symbols[dots[0]] = Symbol(alternatives, box=box, ink=ink_of(box, self._grey))
        return dots[0]

    def _row(self, chain: list[int], depth: int) -> Row:
        nodes: list[Node] = []
        for glyph in chain:
            nodes += self._nodes(glyph, depth)
            self._join_dots(nodes)
        tree, row = self._tree, regrouped(tuple(nodes), self.symbols)
        if self._bars_of_roots:
            bars, x_height = self._bars_of_roots, tree.line.x_height
            row = with_whole_radicands(row, self.symbols, bars, self._grey, x_height)
        if len(row) < 2:
            return row
        # No space follows any comma of a script.
        if tree.line.glyphs["size"][chain].mean() > _SCRIPT_SIZE * tree.line.x_height:
            setting.mark_decimal_commas(row, self.symbols, tree.line.x_height)
        setting.mark_words(row, self.symbols)
        row = setting.with_adjoining_bars(row, self.symbols, len(tree.labels))
        return setting.under_braces(setting.with_binomials(row, self.symbols), self.symbols)

    def _join_dots(self, nodes: list[Node]) -> None:
        glyphs = [node.symbol for node in nodes[-3:] if isinstance(node, Leaf)]
        dots = [self.symbols[glyph] for glyph in glyphs if self.symbols[glyph].name in _DOTS]
        if len(dots) < 3:
            return
        low = [dot.name for dot in dots].count(".") > 1
        name, other = (r"\ldots", r"\cdots") if low else (r"\cdots", r"\ldots")
        sure = min(sum(dict(dot.alternatives).get(each, 0) for each in _DOTS) for dot in dots)
        alternatives = (
            Alternative(name, min(round(sure, 3), 1)),
            Alternative(other, LOOK_ALIKE_WEIGHT),
        )
        box = union(dot.box for dot in dots if dot.box)
        self.symbols[glyphs[0]] = replace(
            dots[0], alternatives=alternatives, box=box, ink=ink_of(box, self._grey)
        )
        del nodes[-2:]

    def _as_accent(self, above: Row) -> int | None:
        """Renames a lone dot, dash or arrow as the accent that it looks like."""
        match above:
            case (Leaf(glyph),) if (symbol := self.symbols[glyph]).name in _ACCENTS:
                accent = Alternative(_ACCENTS[symbol.name], symbol.weight)
                self.symbols[glyph] = replace(symbol, alternatives=(accent,))
                return glyph
        return None

    def _covered(self, mark: int, body: Row, maybe_bare: bool) -> tuple[Row, Row]:
        """What a root or a bar really covers, and the rest."""
        names = [self.symbols[next(places((node,)))].name for node in body]
        kinds = [SYMBOLS[name].kind for name in names]
        if len(body) < 2:
            return body, ()
        # Old books print the sign alone before a single letter or a bracket.
        if maybe_bare and kinds[0] is not Kind.OPENING and not self._has_bar(mark, body):
            first = len(list(takewhile(str.isdigit, names))) or 1
            return body[:first], body[first:]
        # A bar often overhangs the bracket that closes round it.
        if kinds[-1] is Kind.CLOSING and kinds.count(Kind.CLOSING) > kinds.count(Kind.OPENING):
            return body[:-1], body[-1:]
        return body, ()

    def _doubled(self, accent: Accent) -> Accent:
        """Two bars lie so close that they are found as one."""
        symbol, tree = self.symbols[accent.mark], self._tree
        under_another = tree.relations[accent.mark] is Relation.INSIDE and (
            tree.labels[tree.parents[accent.mark]] == r"\bar"
        )
        both_found = under_another or isinstance(accent.body[0], Accent)
        if symbol.name != r"\bar" or not symbol.box or both_found:
            return accent
        (left, top, right, _), reach = symbol.box, int(0.45 * tree.line.x_height) + 1
        top, floor = max(top - reach, 0), self._bounding_box(accent.body).top - 1
        ink = self._grey[top : max(floor, top), max(left - reach, 0) : right + reach] < INK_LEVEL
        widths = ink.sum(1) / max(right - left, 1)
        ends = np.flatnonzero(np.diff(np.r_[0, widths > 0.6, 0])).reshape(-1, 2) + top
        if len(ends) != 2 or widths.max() > 1.3:
            return accent
        second = accent.mark + len(tree.labels)
        for place, (start, end) in zip((second, accent.mark), ends.tolist(), strict=True):
            box = Box(left, start, right, end)
            self.symbols[place] = replace(symbol, box=box, ink=ink_of(box, self._grey))
        return Accent(second, (accent,))

    def _bounding_box(self, row: Row) -> Box:
        return setting.box_of(row, self.symbols)

    def _has_bar(self, radical: int, body: Row) -> bool:
        sign, under = bounding_box(self._tree.boxes[[radical]]), self._bounding_box(body)
        top = max(min(sign.top, under.top) - int(0.7 * self._tree.line.x_height), 0)
        above = self._grey[top : under.top + 1, under.left : under.right]
        return not above.size or bool((above.min(0) < INK_LEVEL).mean() > 0.7)

    def _nodes(self, glyph: int, depth: int) -> list[Node]:
        """The glyph's own node, and beside it whatever its kind has no room for."""
        tree = self._tree
        kind, over = kind_of(tree.labels[glyph]), tree.child(glyph, Relation.ABOVE)
        barred = over is not None and (kind is Kind.ROOT or tree.labels[over] == VINCULUM)
        alone = over is not None and not tree.under(over) and len(tree.chain(over)) == 1
        above = () if barred and alone else self._part(glyph, Relation.ABOVE, depth)
        below, index, sub, sup = (
            self._part(glyph, each, depth)
            for each in (Relation.BELOW, Relation.INDEX, Relation.SUB, Relation.SUP)
        )
        inside = self._part(glyph, Relation.INSIDE, depth, kind in FENCE_KINDS)
        if tree.labels[glyph] in _RULES and above and (below or inside):
            kind, below, inside = Kind.FRACTION, (*below, *inside), ()
        if kind is Kind.ROOT and (not inside or over is None):
            # A bar that stands apart from its radical looks like an accent.
            match (*above, *inside):
                case (Accent(mark, body),) if self.symbols[mark].name == r"\bar" and not barred:
                    above, inside, over = (), body, mark
        beyond: Row = ()
        if kind in (Kind.ROOT, Kind.ACCENT) and not (sub or sup):
            inside, beyond = self._covered(glyph, inside, kind is Kind.ROOT and over is None)
        node: Node
        if kind is Kind.FRACTION:
            short = sides(tree.boxes[glyph])[0] < _STROKE * tree.line.x_height
            if short and bool(above) != bool(below) and not (index or sub or sup or inside):
                return [*above, *below]
            self.empty_parts += not (above and below)
            node, above, below = Fraction(self._symbol(glyph, kind), above, below), (), ()
        elif kind is Kind.ROOT:
            self.empty_parts += not inside
            if over is not None:
                self._bars_of_roots[glyph] = tree.pixel_boxes[over]
            node, inside, index = Root(self._symbol(glyph, kind), inside, index), (), ()
        elif kind in (Kind.ACCENT, Kind.UNDER_ACCENT) and inside:
            node, inside = self._doubled(Accent(self._symbol(glyph, kind), inside)), ()
        else:
            node = Leaf(self._symbol(glyph))
        if kind is not Kind.RELATION and (accent := self._as_accent(above)) is not None:
            node, above = Accent(accent, (node,)), ()
        if above or below:
            node = Stack((node,), above, below)
        own: list[Node] = [node]
        if sub or sup:
            own, scripted = [], Scripts(node, sub, sup)
            for each in setting.iterated_integrals(scripted, self.symbols, len(tree.labels)):
                setting.mark_limits(each, self.symbols)
                own += setting.staggered(each, self.symbols, tree.line.x_height)
        own = [*self._prescripts(glyph, depth), *own]
        return [*index, *inside, *own] if kind is Kind.CLOSING else [*index, *own, *inside, *beyond]

    def _prescripts(self, glyph: int, depth: int) -> Row:
        sub, sup = (self._part(glyph, each, depth) for each in (Relation.PRESUB, Relation.PRESUP))
        if not (sub or sup):
            return ()
        if base := self.symbols.get(glyph):
            first = next(places((*sub, *sup)))
            self.symbols[first] = replace(self.symbols[first], gap=base.gap)
            self.symbols[glyph] = replace(base, gap=Gap.NONE)
        return (Scripts(None, sub, sup),)
