"""Builds occurrences from a derivation: the tree, the weighted symbols and their positions."""

from __future__ import annotations

import string
from collections.abc import Iterator, Sequence
from dataclasses import replace

import cv2
import numpy as np

from recognizer.formula.positions import default_positions
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    INK_SIDE,
    MAX_ALTERNATIVES,
    Accent,
    Alternative,
    Formula,
    Fraction,
    Gap,
    Grid,
    Leaf,
    Node,
    Position,
    Root,
    Row,
    Scripts,
    Stack,
    Symbol,
    assemble,
    places,
)  # fmt: skip
from recognizer.geometry import Box, union
from recognizer.layout.boxes import Array, centres, hull
from recognizer.reading.derivation import ROOT, Derivation
from recognizer.reading.labels import (
    LABEL_NUMBERS,
    LABELS,
    SHAPES,
    VINCULUM,
    Relation,
    character_of,
    is_prose,
    shape_of,
)
from recognizer.records import Occurrence

_LEAST_WEIGHT = 0.002
_LOOK_ALIKE_WEIGHT = 0.001
_DEEPEST = 12  # levels; print has far fewer, and noise must not exhaust the stack
_DOTS = (".", r"\cdot")
_ACCENTS = {".": r"\dot", r"\cdot": r"\dot", "-": r"\bar", r"\sim": r"\tilde", r"\to": r"\vec"}
_STROKE = 1.3  # x-heights; a shorter bar with half a fraction is a stroke of that half
_NAMES = tuple(SYMBOLS)
_PROSE_SIGNS = {"–": "-", "—": "-", "°": r"\circ", "§": r"\S", "†": r"\dagger", "“": "'", "”": "'"}


def _symbol_of(label: str) -> str | None:
    """What a label means where it stands inside a formula."""
    if label in SYMBOLS or label == VINCULUM:
        return r"\bar" if label == VINCULUM else label
    name = character_of(label)
    names = (rf"\mathrm{{{name}}}", _PROSE_SIGNS.get(name, name), "\\" + name)
    return next((each for each in names if each in SYMBOLS), None)


_MEANINGS = np.array(
    [[_symbol_of(label) == name for name in _NAMES] for label in LABELS], np.float32
)
_TEXT_KINDS = np.array([SYMBOLS[name].kind is Kind.CYRILLIC for name in _NAMES])
_SHAPE_OF_NAME = np.array(
    [SHAPES.index(shape_of(name, False)) if name in LABEL_NUMBERS else 0 for name in _NAMES]
)
_UPRIGHT, _BOLD = (
    [_NAMES.index(rf"\{style}{{{letter}}}") for letter in string.ascii_letters]
    for style in ("mathrm", "mathbf")
)
# One symbol can take another's place only where the tree stays as it is.
_ROLES = {Kind.FRACTION: 1, Kind.ROOT: 2, Kind.ACCENT: 3, Kind.UNDER_ACCENT: 4}
_ROLE_OF_NAME = np.array([_ROLES.get(SYMBOLS[name].kind, 0) for name in _NAMES])


class Tree:
    """A derivation's glyphs by who hangs on whom."""

    def __init__(self, derivation: Derivation, grey: Array) -> None:
        self.line, self._grey = derivation.line, grey
        self._parents, self._relations = derivation.parents, derivation.relations
        self.boxes = self.line.glyphs["box"].clip(0, np.tile(grey.shape[::-1], 2))
        self.labels = [LABELS[best] for best in self.line.labels.argmax(1)]
        self.gaps = [Gap(best) for best in self.line.gaps.argmax(1)]
        self._children: list[dict[Relation, int]] = [{} for _ in self.labels]
        for child, (parent, relation) in enumerate(
            zip(self._parents, self._relations, strict=True)
        ):
            if parent != ROOT:
                self._children[parent][Relation(relation)] = child
        self._symbols: dict[int, Symbol] = {}

    def child(self, glyph: int, relation: Relation) -> int | None:
        return self._children[glyph].get(relation)

    def chain(self, first: int | None) -> list[int]:
        glyphs = []
        while first is not None:
            glyphs.append(first)
            first = self.child(first, Relation.NEXT)
        return glyphs

    def main_line(self) -> list[int]:
        """Where the linker broke the line in pieces, they are put in order from the left."""
        chains = [self.chain(root) for root in np.flatnonzero(self._parents == ROOT).tolist()]
        glyphs = [glyph for chain in chains for glyph in chain]
        if len(chains) > 1:
            glyphs.sort(key=lambda glyph: centres(self.boxes[glyph])[0])
        return [glyph for glyph in glyphs if self.labels[glyph] != VINCULUM]

    def under(self, glyph: int) -> list[int]:
        """All that hangs on a glyph, but for what follows it on its own line."""
        found = [
            child for relation, child in self._children[glyph].items() if relation != Relation.NEXT
        ]
        for each in found:
            found += self._children[each].values()
        return found

    def occurrence(self, glyphs: Sequence[int]) -> Occurrence:
        everything = [each for glyph in glyphs for each in (glyph, *self.under(glyph))]
        shape = self._rows(list(glyphs), 0)
        order = list(places(shape))
        symbols = [
            self._symbols.get(place, self._symbols[order[0]]) for place in range(max(order) + 1)
        ]
        formula = assemble(symbols, shape)
        positions = self._positions(formula, order)
        formula = Formula(
            tuple(
                replace(symbol, position=position, gap=symbol.gap if place else Gap.NONE)
                for place, (symbol, position) in enumerate(
                    zip(formula.symbols, positions, strict=True)
                )
            ),
            formula.shape,
        )
        linked = [glyph for glyph in everything if glyph != glyphs[0]]
        return Occurrence(
            formula,
            hull(self.boxes[everything]),
            x_height=round(self.line.x_height, 1),
            structure_doubt=round(
                1 - float(np.prod([self._link_chance(each) for each in linked])), 4
            ),
            disagreement=round(max(self._disagreement(glyph) for glyph in everything), 4),
        )

    def _link_chance(self, glyph: int) -> float:
        parent = self._parents[glyph]
        if parent == ROOT:
            return 0.3
        return float(np.exp(self.line.links[glyph, parent, self._relations[glyph]]))

    def _disagreement(self, glyph: int) -> float:
        """How much the finder, which saw the ink, doubts what the linker made of it."""
        seen = self.line.glyphs[glyph]
        shapes = [SHAPES.index(shape_of(self.labels[glyph], italic)) for italic in (False, True)]
        agreed = seen["weights"][np.isin(seen["shapes"], shapes)].sum()
        return float(np.clip(1 - agreed * min(seen["heat"] / 0.45, 1), 0, 1))

    def _positions(self, formula: Formula, order: list[int]) -> Iterator[Position]:
        """The tree's own directions, less what the geometry gives to another level."""
        for glyph, usual in zip(order, default_positions(formula), strict=True):
            chances = np.exp(self.line.links[glyph]).sum(0)
            chances /= chances.sum() + 1e-9
            up, down = float(chances[Relation.SUP]), float(chances[Relation.SUB])
            if glyph == order[0] or self._relations[glyph] > Relation.SUP:
                yield usual
            elif self._relations[glyph] == Relation.NEXT and (usual.up or usual.down):
                sure = round(self._link_chance(glyph), 1)
                yield usual._replace(up=usual.up * sure, down=usual.down * sure)
            else:
                yield usual._replace(up=round(up, 1), down=round(down, 1))

    def _symbol(self, glyph: int, role: int) -> int:
        line = self.line
        weights = np.exp(line.labels[glyph] - line.labels[glyph].max()) @ _MEANINGS + 1e-12
        weights /= weights.sum()
        if line.glyphs[glyph]["bold"] > 0.6 and self._stands_alone(glyph):
            weights[_BOLD], weights[_UPRIGHT] = (
                weights[_BOLD] + 0.9 * weights[_UPRIGHT],
                0.1 * weights[_UPRIGHT],
            )
        # The linker is often too sure; what the finder saw stays on offer.
        seen = np.zeros(len(SHAPES), np.float32)
        seen[line.glyphs[glyph]["shapes"]] = line.glyphs[glyph]["weights"]
        weights = (weights + 0.04 * seen[_SHAPE_OF_NAME] * ~_TEXT_KINDS * (_SHAPE_OF_NAME > 0)) * (
            _ROLE_OF_NAME == role
        )
        weights /= weights.sum()
        best = np.argsort(-weights, kind="stable")[:MAX_ALTERNATIVES]
        found = {
            _NAMES[each]: round(float(weights[each]), 3)
            for each in best
            if weights[each] >= _LEAST_WEIGHT
        }
        for name in SYMBOLS[_NAMES[best[0]]].look_alikes:
            if _ROLES.get(SYMBOLS[name].kind, 0) == role:
                found.setdefault(name, _LOOK_ALIKE_WEIGHT)
        alternatives = tuple(Alternative(*each) for each in found.items())[:MAX_ALTERNATIVES]
        box = hull(self.boxes[[glyph]])
        self._symbols[glyph] = Symbol(
            alternatives, box=box, gap=self.gaps[glyph], ink=self._ink(box)
        )
        return glyph

    def _stands_alone(self, glyph: int) -> bool:
        """Whether an upright letter is a vector's name, and not a letter of a word in bold."""
        before = self._parents[glyph] if self._relations[glyph] == Relation.NEXT else ROOT
        beside = (
            each for each in (before, self.child(glyph, Relation.NEXT)) if each not in (None, ROOT)
        )
        return not any(
            is_prose(self.labels[each]) and character_of(self.labels[each]).isalpha()
            for each in beside
            if each is not None
        )

    def _ink(self, box: Box) -> bytes:
        cutting = self._grey[box.top : box.bottom, box.left : box.right]
        if not cutting.size:
            return bytes(INK_SIDE**2)
        return (255 - cv2.resize(cutting, (INK_SIDE,) * 2, interpolation=cv2.INTER_AREA)).tobytes()

    def _part(self, glyph: int, relation: Relation, depth: int) -> Row:
        return self._rows(self.chain(self.child(glyph, relation)), depth + 1)

    def _rows(self, chain: list[int], depth: int, gridded: bool = False) -> Row:
        """A chain, with the further rows that hang on its first glyph."""
        if depth > _DEEPEST:
            everything = (each for glyph in chain for each in (glyph, *self.under(glyph)))
            return tuple(Leaf(self._symbol(glyph, 0)) for glyph in everything)
        chains = [chain]
        while below := [
            each for glyph in chains[-1] for each in self.chain(self.child(glyph, Relation.ROW))
        ]:
            chains.append(below)
        if not chain or (len(chains) == 1 and not gridded):
            return self._row(chain, depth)
        return (
            Grid(
                tuple(tuple(self._row(cell, depth) for cell in self._cells(row)) for row in chains)
            ),
        )

    def _cells(self, chain: list[int]) -> list[list[int]]:
        cells: list[list[int]] = []
        for glyph in chain:
            if not cells or self.gaps[glyph] is Gap.WIDE:
                self.gaps[glyph] = Gap.NONE
                cells.append([])
            cells[-1].append(glyph)
        return cells

    def _row(self, chain: list[int], depth: int) -> Row:
        nodes: list[Node] = []
        for glyph in chain:
            nodes += self._nodes(glyph, depth)
            self._join_dots(nodes)
        return tuple(nodes)

    def _join_dots(self, nodes: list[Node]) -> None:
        glyphs = [node.symbol for node in nodes[-3:] if isinstance(node, Leaf)]
        dots = [self._symbols[glyph] for glyph in glyphs if self._symbols[glyph].name in _DOTS]
        if len(dots) < 3:
            return
        names = [r"\ldots", r"\cdots"][:: 1 if [dot.name for dot in dots].count(".") > 1 else -1]
        sure = min(
            sum(each.weight for each in dot.alternatives if each.name in _DOTS) for dot in dots
        )
        alternatives = (
            Alternative(names[0], min(round(sure, 3), 1)),
            Alternative(names[1], _LOOK_ALIKE_WEIGHT),
        )
        box = union(dot.box for dot in dots if dot.box)
        self._symbols[glyphs[0]] = Symbol(
            alternatives, box=box, gap=dots[0].gap, ink=self._ink(box)
        )
        del nodes[-2:]

    def _as_accent(self, node: Node) -> bool:
        """Renames a lone dot, dash or arrow as the accent that it looks like."""
        if not isinstance(node, Leaf) or self._symbols[node.symbol].name not in _ACCENTS:
            return False
        symbol = self._symbols[node.symbol]
        accent = Alternative(_ACCENTS[symbol.name], symbol.weight)
        self._symbols[node.symbol] = replace(symbol, alternatives=(accent,))
        return True

    def _nodes(self, glyph: int, depth: int) -> list[Node]:
        """The glyph's own node, and beside it whatever its kind has no room for."""
        name = _symbol_of(self.labels[glyph])
        kind = SYMBOLS[name].kind if name else Kind.ORDINARY
        above_glyph = self.child(glyph, Relation.ABOVE)
        vinculum = above_glyph is not None and kind is Kind.ROOT and not self._children[above_glyph]
        above = () if vinculum else self._part(glyph, Relation.ABOVE, depth)
        below, index = (self._part(glyph, each, depth) for each in (Relation.BELOW, Relation.INDEX))
        fenced = kind in (Kind.OPENING, Kind.CLOSING, Kind.BAR)
        inside = self._rows(self.chain(self.child(glyph, Relation.INSIDE)), depth + 1, fenced)
        node: Node
        width = (self.boxes[glyph, 2] - self.boxes[glyph, 0]) / self.line.x_height
        scripted = any(self.child(glyph, each) is not None for each in (Relation.SUB, Relation.SUP))
        if (
            kind is Kind.FRACTION
            and bool(above) != bool(below)
            and width < _STROKE
            and not scripted
        ):
            return [*above, *below]
        if kind is Kind.FRACTION:
            node, above, below = Fraction(self._symbol(glyph, _ROLES[kind]), above, below), (), ()
        elif kind is Kind.ROOT:
            node, inside, index = Root(self._symbol(glyph, _ROLES[kind]), inside, index), (), ()
        elif kind in _ROLES and inside:
            node, inside = Accent(self._symbol(glyph, _ROLES[kind]), inside), ()
        else:
            node = Leaf(self._symbol(glyph, 0))
        if kind is not Kind.RELATION and len(above) == 1 and self._as_accent(above[0]):
            node, above = Accent(next(places(above)), (node,)), ()
        if above or below:
            node = Stack((node,), above, below)
        sub, sup = (self._part(glyph, each, depth) for each in (Relation.SUB, Relation.SUP))
        if sub or sup:
            node = Scripts(node, sub, sup)
        return [*index, *inside, node] if kind is Kind.CLOSING else [*index, node, *inside]
