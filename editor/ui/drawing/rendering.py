"""A formula typeset by ziamath, as outlines to paint and a box for each symbol."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any
from xml.etree import ElementTree

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QTransform
from ziafont import svgpath
from ziamath.drawable import Glyph, HLine
from ziamath.mathtable import AssembledGlyph
from ziamath.zmath import Math

from editor.ui.drawing import math_nodes  # noqa: F401
from recognizer.formula.mathml import to_mathml
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Alternative,
    Formula,
    Fraction,
    Leaf,
    Node,
    Root,
    Symbol,
)

_FONT_SIZE = 24.0
X_HEIGHT = 0.48 * _FONT_SIZE
# A rendering takes its scan's width, so that symbols stand under their glyphs, but its size changes
# by no more than this factor.
_GREATEST_STRETCH = 1.3
# In x-heights. The width of a letter or two says more about the typeface than about the size.
_SHORT = 3.0
# The book's own commands. One window holds one book, and its session sets them.
macros: tuple[str, ...] = ()


@dataclass(frozen=True)
class Rendering:
    """Coordinates start on the baseline, at the left, and grow downwards."""

    outlines: tuple[tuple[QPainterPath, QTransform], ...] = ()
    bounds: QRectF = field(default_factory=lambda: QRectF(0, -X_HEIGHT, 1, X_HEIGHT))
    boxes: dict[int, QRectF] = field(default_factory=dict)
    # The symbol that each of `outlines` belongs to.
    places: tuple[int | None, ...] = ()

    def size_at(self, x_height: float) -> QSizeF:
        return self.bounds.size() * (x_height / X_HEIGHT)

    def size_beside(self, scan_width: float, x_height: float) -> QSizeF:
        natural = self.size_at(x_height)
        if scan_width < _SHORT * x_height:
            return natural
        stretch = scan_width / natural.width()
        return natural * max(1 / _GREATEST_STRETCH, min(stretch, _GREATEST_STRETCH))

    def onto(self, target: QRectF) -> QTransform:
        scale = target.width() / self.bounds.width()
        moved = QTransform.fromTranslate(target.left(), target.top()).scale(scale, scale)
        return moved.translate(-self.bounds.left(), -self.bounds.top())

    def paint(self, painter: QPainter, target: QRectF, colour: str) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        whole, ink = self.onto(target) * painter.transform(), QColor(colour)
        for outline, placed in self.outlines:
            painter.setTransform(placed * whole)
            painter.fillPath(outline, ink)
        painter.restore()

    def paint_centred(self, painter: QPainter, area: QRectF, x_height: float, colour: str) -> None:
        size = self.size_at(x_height)
        target = QRectF(QPointF(), size * min(1, area.width() / size.width()))
        target.setSize(target.size() * min(1, area.height() / target.height()))
        target.moveCenter(area.center())
        self.paint(painter, target, colour)


def render(formula: Formula, *, display: bool = True) -> Rendering:
    return _typeset(to_mathml(formula, display=display, places=True, macros=macros))


def render_symbol(name: str) -> Rendering:
    """One symbol; a bar, root or accent with letters to hold it."""
    entry = SYMBOLS.get(name)
    names = [name, "a"]
    shape: Node = Leaf(0)
    match entry and entry.kind:
        case Kind.FRACTION:
            names, shape = [name, "a", "b"], Fraction(0, (Leaf(1),), (Leaf(2),))
        case Kind.ROOT:
            shape = Root(0, (Leaf(1),))
        case Kind.ACCENT | Kind.UNDER_ACCENT:
            shape = Accent(0, (Leaf(1),))
        case _:
            names = [name]
    symbols = tuple(Symbol((Alternative(each, 1.0),)) for each in names)
    return render(Formula(symbols, (shape,)), display=False)


@lru_cache(maxsize=2000)
def _typeset(mathml: str) -> Rendering:
    outlines, bounds = [], QRectF()
    boxes: dict[int, QRectF] = {}
    places: list[int | None] = []
    root = Math(ElementTree.fromstring(mathml), size=_FONT_SIZE).node
    for place, outline, placed in _strokes(root, 0, 0, None):
        if not outline.isEmpty():
            box = placed.mapRect(outline.boundingRect())
            outlines.append((outline, placed))
            places.append(place)
            bounds = bounds.united(box)
            if place is not None:
                boxes[place] = boxes.get(place, QRectF()).united(box)
    if bounds.isEmpty():
        return Rendering()
    return Rendering(tuple(outlines), bounds, boxes, tuple(places))


def _strokes(
    node: Any, x: float, y: float, place: int | None
) -> Iterator[tuple[int | None, QPainterPath, QTransform]]:
    if isinstance(node, HLine):
        bar = QPainterPath()
        bar.addRect(x, y, node.length, node.lw)
        yield place, bar, QTransform()
    elif isinstance(node, Glyph):
        scale, glyph = node.funit_to_points(1), node.glyph
        parts = [(glyph, (0.0, 0.0))]
        if isinstance(glyph, AssembledGlyph):
            shifts = [(0.0, offset) if glyph.vert else (offset, 0.0) for offset in glyph.offsets]
            parts = list(zip(glyph.glyphs, shifts, strict=False))
        for part, shift in parts:
            placed = QTransform.fromTranslate(x, y).scale(scale, -scale).translate(*shift)
            yield place, _outline(part.font, part.index), placed
    elif hasattr(node, "nodexy"):
        # A bar over or under a row becomes a bare line, which has lost its own element.
        holds_mark = node.element.tag in ("mover", "munder")
        own = (node.element[1] if holds_mark else node.element).get("data-place")
        for (across, down), child in zip(node.nodexy, node.nodes, strict=False):
            yield from _strokes(child, x + across, y + down, None if own is None else int(own))


@cache
def _outline(font: Any, index: int) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for step in font.glyph_fromid(index).operators:
        match step:
            case svgpath.Moveto():
                path.moveTo(step.p.x, step.p.y)
            case svgpath.Lineto():
                path.lineTo(step.p.x, step.p.y)
            case svgpath.Quad():
                path.quadTo(step.p1.x, step.p1.y, step.p2.x, step.p2.y)
            case svgpath.Cubic():
                path.cubicTo(step.p1.x, step.p1.y, step.p2.x, step.p2.y, step.p3.x, step.p3.y)
    return path
