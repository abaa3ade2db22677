"""A reading drawn over its own ink, symbol by symbol, so that only an error looks different.

Fitting every symbol to its ink would hide a wrong script or a wrong case: the 2 of `x2` would
sink and shrink to cover a printed subscript. So a symbol is fitted only where its ink has about
the size and height that the reading implies. Otherwise it is drawn as it was read, and stands out.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import inf
from statistics import median, median_low

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QTransform

from editor.ui.drawing import rendering as typesetting
from editor.ui.drawing.marks import rectangle
from editor.ui.drawing.rendering import X_HEIGHT, Rendering, render
from recognizer.formula.table import FENCE_KINDS, SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Formula,
    Fraction,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
    parts,
    places,
)
from recognizer.geometry import Box

_ALPHANUMERIC = (Kind.LETTER, Kind.UPRIGHT, Kind.CYRILLIC, Kind.DIGIT)
_ANY_SIZE = (*FENCE_KINDS, Kind.OPERATOR)
# Typefaces differ by less than this factor; a capital and its small letter, by more.
_SIZE_TOLERANCE = 1.36
# In x-heights. A full stop and a centred dot are 0.5 apart; a script and the line, about 0.6.
_LINE_TOLERANCE, _SCRIPT_TOLERANCE = 0.33, 0.48
# In x-heights: how far a bar, root or accent may end from what it is read to span.
_SPAN_TOLERANCE = 0.9
# In x-heights. Printers differ on where the scripts of anything taller go.
_TALL = 2.6
# A share of the narrower of two neighbours. With more overlap, one glyph was read twice.
_OVERLAP = 0.6
# In x-heights. After a wider gap, a symbol belongs to another script than the one before it.
_SCRIPT_GAP = 0.8
# A fraction's or a matrix's type is between script size and full size.
_SMALLEST_INNER = 0.6
# The baseline is taken from this many symbols on either side, since a photographed line bends.
_NEIGHBOURS = 5
# A formula is set this much taller than its ink at most, where it has no glyphs to go by.
_TALLEST = 1.25


def in_place(
    formula: Formula, glyphs: Sequence[Box | None], box: Box, x_height: float
) -> Rendering:
    """In pixels of the page, with `box` as its bounds. `glyphs` is the ink of each symbol."""
    return _in_place(formula, tuple(glyphs), box, max(x_height, 1), typesetting.macros)


@lru_cache(maxsize=600)
def _in_place(
    formula: Formula, glyphs: tuple[Box | None, ...], box: Box, x_height: float, _macros: object
) -> Rendering:
    typeset, area = render(formula), rectangle(box)
    # After a correction, several symbols may have come from one glyph.
    first_places = {glyph: place for place, glyph in reversed(list(enumerate(glyphs))) if glyph}
    ink = {at: rectangle(glyph) for glyph, at in first_places.items() if at in typeset.boxes}
    if 2 * len(ink) <= len(typeset.boxes):
        if box.height < _TALL * x_height:
            typeset = render(formula, display=False)
        size = typeset.size_beside(area.width(), x_height)
        fit = min((box.width + x_height) / size.width(), _TALLEST * box.height / size.height())
        whole = QRectF(QPointF(), size * min(fit, 1))
        whole.moveCenter(area.center())
        targets = {at: typeset.onto(whole).mapRect(each) for at, each in typeset.boxes.items()}
        rest = typeset.onto(whole)
    else:
        targets = _Placer(formula, typeset.boxes, ink, x_height).targets
        rest = _stretching(typeset.bounds, area)
    moves = {at: _stretching(typeset.boxes[at], target) for at, target in targets.items()}
    outlines = tuple(
        (outline, placed * (rest if at is None else moves.get(at, rest)))
        for (outline, placed), at in zip(typeset.outlines, typeset.places, strict=True)
    )
    return Rendering(outlines, area, targets, typeset.places)


class _Placer:
    """Finds each symbol's rectangle on the page from its typeset rectangle and its ink.

    A typeset y maps to `scale * y + drop` on the page, with one scale and drop for each row.
    """

    def __init__(
        self, formula: Formula, typeset: dict[int, QRectF], ink: dict[int, QRectF], x_height: float
    ) -> None:
        self.targets: dict[int, QRectF] = {}
        self._typeset, self._ink, self._x_height = typeset, ink, x_height
        self._kinds = [SYMBOLS[name].kind if name in SYMBOLS else None for name in formula.reading]
        measured = x_height / X_HEIGHT
        # The measured x-height votes twice, so that a lone S for an s does not set its own scale.
        scale = median([measured, measured, *self._scales(formula.shape)])
        self._row(formula.shape, scale, self._drop(min(ink), scale), None)

    def _row(self, row: Row, scale: float, outer_drop: float, tolerance: float | None) -> None:
        """With a `tolerance`, the row is a script and must be that near to `outer_drop`."""
        nodes = list(_on_the_line(row))
        line = [at for node in nodes if (at := _axis_symbol(node)) in self._typeset]
        inked = [at for at in line if at in self._ink]
        drops = [self._drop(at, scale) for at in inked]
        drop = median_low(drops) if drops else outer_drop
        if tolerance is not None and abs(drop - outer_drop) > tolerance * self._x_height:
            drop, drops = outer_drop, [outer_drop] * len(drops)
        near = {
            at: median_low(drops[max(n - _NEIGHBOURS, 0) : n + _NEIGHBOURS + 1])
            for n, at in enumerate(inked)
        }
        for at in line:
            self.targets[at] = self._symbol(at, scale, near.get(at, drop))
        for before, at in pairwise(line):
            self._follow(before, at, scale, in_script=tolerance is not None)
        for node in nodes:
            self._inner_rows(node, scale, drop)
        for node in reversed(nodes):
            self._span(node, scale, drop)

    def _follow(self, before: int, at: int, scale: float, *, in_script: bool) -> None:
        """A symbol whose ink does not follow its neighbour's is drawn where TeX would set it."""
        first, second = self.targets[before], self.targets[at]
        gap = second.left() - first.right()
        typeset_gap = scale * (self._typeset[at].left() - self._typeset[before].right())
        piled = gap < min(typeset_gap, 0) - _OVERLAP * min(first.width(), second.width())
        if piled or (in_script and gap > typeset_gap + _SCRIPT_GAP * self._x_height):
            self.targets[at] = second.translated(typeset_gap - gap, 0)

    def _inner_rows(self, node: Node, scale: float, drop: float) -> None:
        match node:
            case Scripts(base, sub, sup):
                for script in (sub, sup):
                    free = base is None or self._takes_scripts_anywhere(base, script)
                    self._row(script, scale, drop, inf if free else _SCRIPT_TOLERANCE)
                return
            case Accent():
                rows: Sequence[Row] = ()
            case Root():
                rows = (node.index,)
            case Stack():
                rows = (node.over, node.under)
            case _:
                rows = parts(node)[1]
        for row in rows:
            own = median(self._scales(row) or [scale])
            self._row(row, _within(own, _SMALLEST_INNER * scale, 1.15 * scale), drop, None)

    def _takes_scripts_anywhere(self, base: Node, script: Row) -> bool:
        """Limits, and the scripts of a tall fence."""
        own = _union([self._typeset.get(at) for at in places((base,))])
        limit = _union([self._typeset.get(at) for at in places(script)]).left() < own.center().x()
        tall = _union([self._ink.get(at) for at in places((base,))]).height()
        operator = any(self._kinds[at] is Kind.OPERATOR for at in places((base,)))
        return limit or operator or tall > _TALL * self._x_height

    def _symbol(self, at: int, scale: float, drop: float) -> QRectF:
        typeset, ink, kind = self._typeset[at], self._ink.get(at), self._kinds[at]
        if ink is not None and kind is Kind.BAR:
            width = _near(ink.width(), scale * typeset.width())
            return _centred(ink.center(), QSizeF(width, ink.height()))
        if ink is not None and (kind in _ANY_SIZE or kind is None):
            return ink
        size, height = typeset.size() * scale, scale * typeset.center().y() + drop
        if ink is None:
            return _centred(QPointF(self._across(at, scale), height), size)
        if abs(ink.center().y() - height) <= _LINE_TOLERANCE * self._x_height:
            height = ink.center().y()
        fitted = QSizeF(_near(ink.width(), size.width()), _near(ink.height(), size.height()))
        if kind in _ALPHANUMERIC and fitted.height() != ink.height():
            fitted = size
        return _centred(QPointF(ink.center().x(), height), fitted)

    def _span(self, node: Node, scale: float, drop: float) -> None:
        """A bar, root or accent keeps to the symbols that it is read to span."""
        at, rows = parts(node)
        if not isinstance(node, Fraction | Root | Accent) or at not in self._typeset:
            return
        assert at is not None
        target = QRectF(self.targets.get(at) or self._symbol(at, scale, drop))
        spanned = (node.body,) if isinstance(node, Root) else rows
        body = _union([self.targets.get(each) for row in spanned for each in places(row)])
        ink, slack = self._ink.get(at), _SPAN_TOLERANCE * self._x_height
        if ink is not None and isinstance(node, Root):
            target = QRectF(ink)
        elif ink is not None:
            target = _centred(ink.center(), QSizeF(ink.width(), target.height()))
        if not body.isNull():
            if isinstance(node, Root):
                # A root's glyph may be its tick alone.
                clearance = self._typeset_body(node).top() - self._typeset[at].top()
                target.setTop(min(target.top(), body.top() - scale * clearance / 2))
                target.setRight(max(target.right(), body.right()))
            else:
                target.setLeft(_within(target.left(), body.left() - slack, body.left() + slack))
            target.setRight(_within(target.right(), body.right() - slack, body.right() + slack))
        self.targets[at] = target.normalized()

    def _typeset_body(self, root: Root) -> QRectF:
        return _union([self._typeset.get(at) for at in places(root.body)])

    def _across(self, at: int, scale: float) -> float:
        """Where a symbol without ink goes: as far from its nearest neighbour as it is typeset."""
        other = min(self._ink, key=lambda each: abs(each - at))
        apart = self._typeset[at].center().x() - self._typeset[other].center().x()
        return self._ink[other].center().x() + scale * apart

    def _drop(self, at: int, scale: float) -> float:
        return self._ink[at].center().y() - scale * self._typeset[at].center().y()

    def _scales(self, row: Row) -> list[float]:
        return [
            self._ink[at].height() / self._typeset[at].height()
            for node in _on_the_line(row)
            if (at := _axis_symbol(node)) in self._ink and self._kinds[at] in _ALPHANUMERIC
        ]


def _on_the_line(row: Row) -> Iterator[Node]:
    """The nodes of a row, and those inside them that share its baseline."""
    for node in row:
        yield node
        match node:
            case Scripts(base) if base is not None:
                yield from _on_the_line((base,))
            case Root(body=inner) | Accent(body=inner) | Stack(base=inner):
                yield from _on_the_line(inner)


def _axis_symbol(node: Node) -> int:
    """The place of a leaf or a fraction's bar, which tell where the line is; else -1."""
    own = parts(node)[0]
    return -1 if own is None or isinstance(node, Root | Accent) else own


def _within(value: float, least: float, most: float) -> float:
    return max(least, min(value, most))


def _near(length: float, expected: float) -> float:
    return _within(length, expected / _SIZE_TOLERANCE, expected * _SIZE_TOLERANCE)


def _centred(centre: QPointF, size: QSizeF) -> QRectF:
    return QRectF(centre - QPointF(size.width(), size.height()) / 2, size)


def _union(areas: Sequence[QRectF | None]) -> QRectF:
    whole = QRectF()
    for area in filter(None, areas):
        whole = whole.united(area)
    return whole


def _stretching(source: QRectF, target: QRectF) -> QTransform:
    across, down = target.width() / source.width(), target.height() / source.height()
    moved = QTransform.fromTranslate(target.left(), target.top()).scale(across, down)
    return moved.translate(-source.left(), -source.top())
