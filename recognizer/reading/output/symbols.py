"""A glyph as a weighted symbol of a formula."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import INK_SIDE, MAX_ALTERNATIVES, Alternative, Position, Symbol
from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.reading.models.labels import (
    LABELS,
    SHAPE_NUMBERS,
    SHAPES,
    VINCULUM,
    Relation,
    character_of,
    shape_of,
    shapes_of,
    style_of,
)
from recognizer.reading.parsing.tree import Tree

LOOK_ALIKE_WEIGHT = 0.001
_LEAST_WEIGHT = 0.002
_FINDERS_SHARE = 0.04  # the parser is often too sure, so what the detector saw stays on offer
_PROSE_SIGNS = {"–": "-", "—": "-", "°": r"\circ", "§": r"\S", "†": r"\dagger", "“": "'", "”": "'"}
_STRUCTURAL = (Kind.FRACTION, Kind.ROOT, Kind.ACCENT, Kind.UNDER_ACCENT)


def _meaning(label: str) -> str | None:
    """What a label means where it stands inside a formula."""
    if label in SYMBOLS or label == VINCULUM:
        return r"\bar" if label == VINCULUM else label
    name = character_of(label)
    names = (rf"\mathrm{{{name}}}", _PROSE_SIGNS.get(name, name), "\\" + name)
    return next((each for each in names if each in SYMBOLS), None)


def _role(name: str | None) -> Kind | None:
    """One symbol can take another's place only where the tree stays as it is."""
    return SYMBOLS[name].kind if name and SYMBOLS[name].kind in _STRUCTURAL else None


_NAMES = tuple(SYMBOLS)
_NUMBERS = {name: number for number, name in enumerate(_NAMES)}
_MEANINGS = {label: _meaning(label) for label in LABELS}
# Labels that mean no symbol are counted in one further place.
_MEANT = np.array([_NUMBERS.get(_MEANINGS[label] or "", len(_NAMES)) for label in LABELS])
_IN_ROLE = {
    role: np.array([_role(name) is role for name in _NAMES], float) for role in (None, *_STRUCTURAL)
}
_SEEN_AS = np.array(
    [
        len(SHAPES)
        if entry.kind is Kind.CYRILLIC
        else SHAPE_NUMBERS.get(shape_of(name, False), len(SHAPES))
        for name, entry in SYMBOLS.items()
    ]
)
# The detector's shapes know no style, so a bold or sans-serif letter gets less.
_SHARES = _FINDERS_SHARE * np.array([0.3 if style_of(name)[0] else 1 for name in _NAMES])


def kind_of(label: str) -> Kind:
    name = _MEANINGS[label]
    return SYMBOLS[name].kind if name else Kind.ORDINARY


def symbol_of(tree: Tree, glyph: int, role: Kind | None, grey: Array) -> Symbol:
    shapes, seen = (tree.line.glyphs[name][glyph] for name in ("shapes", "weights"))
    weights = np.bincount(_MEANT, tree.chances[glyph], len(_NAMES) + 1)[:-1] + 1e-12
    weights /= weights.sum()
    weights += _SHARES * np.bincount(shapes, seen, len(SHAPES) + 1).take(_SEEN_AS)
    weights *= _IN_ROLE[role]
    weights /= weights.sum()
    likely = (weights >= _LEAST_WEIGHT).nonzero()[0].tolist() or [int(weights.argmax())]
    best = sorted(likely, key=lambda each: -weights[each])[:MAX_ALTERNATIVES]
    found = {_NAMES[each]: max(round(float(weights[each]), 3), _LEAST_WEIGHT) for each in best}
    for name in SYMBOLS[_NAMES[best[0]]].look_alikes:
        if _role(name) is role:
            found.setdefault(name, LOOK_ALIKE_WEIGHT)
    alternatives = tuple(Alternative(*each) for each in found.items())[:MAX_ALTERNATIVES]
    box = tree.pixel_boxes[glyph]
    return Symbol(alternatives, box=box, gap=tree.gaps[glyph], ink=ink_of(box, grey))


def ink_of(box: Box, grey: Array) -> bytes:
    cutting = grey[box.top : box.bottom, box.left : box.right]
    if not cutting.size:
        return bytes(INK_SIDE**2)
    return (255 - cv2.resize(cutting, (INK_SIDE,) * 2, interpolation=cv2.INTER_AREA)).tobytes()


def position_of(tree: Tree, glyph: int, usual: Position) -> Position:
    """The tree's own directions, less what the parser gives to another level from the geometry."""
    if tree.relations[glyph] > Relation.SUP:
        return usual
    if tree.relations[glyph] is Relation.NEXT and (usual.up or usual.down):
        sure = round(tree.link_chance(glyph), 1)
        return usual._replace(up=usual.up * sure, down=usual.down * sure)
    chances = np.exp(tree.line.links[glyph]).sum(0)
    up, down = (chances[[Relation.SUP, Relation.SUB]] / (chances.sum() + 1e-9)).tolist()
    return usual._replace(up=round(up, 1), down=round(down, 1))


def disagreement(tree: Tree, glyph: int) -> float:
    """How much the detector, which saw the ink, doubts what the parser made of it."""
    seen = tree.line.glyphs[glyph]
    meant = shapes_of(tree.labels[glyph])
    offered = zip(seen["shapes"].tolist(), seen["weights"].tolist(), strict=True)
    agreed = sum(weight for shape, weight in offered if shape in meant)
    return float(max(1 - agreed * min(seen["heat"] / 0.45, 1), 0))
