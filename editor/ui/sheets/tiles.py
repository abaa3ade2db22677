"""A scan on a sheet: its size and how it is painted."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from editor.proofing import Member
from editor.ui.drawing import marks
from editor.ui.drawing.rendering import Rendering, render
from editor.ui.drawing.scans import Scans
from editor.ui.theme import theme
from editor.ui.translation import tr
from recognizer.formula.tree import Formula
from recognizer.geometry import Box, union

# Screen pixels to an x-height: a script of a script is still legible.
_X_HEIGHT = 12.0
_PADDING = 10
_CAPTION = 15
_CAPTION_SIZES = (11, 10, 9)
_NARROWEST = 62
_TALLEST_SCAN = 130
# A glyph or a fragment is shown this much larger than a whole formula.
_CLOSER = 1.5


@dataclass(frozen=True)
class Tile:
    page: int
    box: Box
    x_height: float
    rendered: Formula | None = None
    warning: str = ""
    verified: bool = False
    # Places in `rendered` that an action changes.
    changing: tuple[int, ...] = ()
    # The prints that it stands for.
    count: int = 1

    @cached_property
    def rendering(self) -> Rendering:
        return render(self.rendered) if self.rendered else Rendering()


def print_size(member: Member) -> float:
    """The x-height in pixels of the page; guessed from the box where nobody measured it."""
    return member.x_height or member.box.height / 2


def member_tile(member: Member, rendered: Formula | None = None) -> Tile:
    warning = tr("likely") if member.likely and not member.verified else ""
    return Tile(member.page, member.box, print_size(member), rendered, warning, member.verified)


def compared_tile(member: Member) -> Tile:
    """The scan over its reading."""
    return member_tile(member, member.formula)


def part_tile(member: Member, start: int, stop: int, warning: str = "") -> Tile:
    boxes = [symbol.box for symbol in member.formula.symbols[start:stop] if symbol.box]
    box = union(boxes) if boxes else member.box
    return Tile(member.page, box, print_size(member) / _CLOSER, warning=warning)


def _sizes(tile: Tile, room: QSizeF) -> tuple[QSizeF, QSizeF]:
    """Of the scan and the rendering, made smaller together until they fit."""
    scan = QSizeF(tile.box.width, tile.box.height) * (_X_HEIGHT / max(tile.x_height, 1))
    rendering = QSizeF(0, 0)
    if tile.rendered is not None:
        rendering = tile.rendering.size_beside(scan.width(), _X_HEIGHT)
    gap = 0 if tile.rendered is None else _PADDING
    scale = min(
        1.0,
        room.width() / max(scan.width(), rendering.width(), 1),
        (room.height() - gap) / max(scan.height() + rendering.height(), 1),
    )
    return scan * scale, rendering * scale


def tile_size(tile: Tile, widest: int) -> QSize:
    rows = 1 if tile.rendered is None else 2
    scan, rendering = _sizes(tile, QSizeF(widest - 2 * _PADDING, rows * _TALLEST_SCAN))
    width = max(scan.width(), rendering.width(), _NARROWEST) + 2 * _PADDING
    # Most formulas are lower than this, so most tiles of a sheet get one height.
    ink = max(scan.height() + rendering.height(), rows * 2.2 * _X_HEIGHT)
    return QSize(int(width) + 1, int(ink) + rows * _PADDING + _CAPTION + 4)


def paint_tile(
    painter: QPainter, area: QRectF, tile: Tile, scans: Scans, *, chosen: bool, struck: bool
) -> bool:
    """Whether the scan was there to paint."""
    colours = theme.colours
    inner = area.adjusted(_PADDING, _PADDING - 2, -_PADDING, -_CAPTION - 4)
    scan, rendering = _sizes(tile, inner.size())
    height = scan.height() + (rendering.height() + _PADDING if tile.rendered else 0)
    target = QRectF(inner.center() - QPointF(scan.width(), height) / 2, scan)
    around = QRectF(area.left() + 3, target.top() - 4, area.width() - 6, target.height() + 8)
    if tile.rendered is None:
        around = area.adjusted(3, 3, -3, -_CAPTION - 2)
    painted = scans.paint_among(painter, target, around, tile.page, tile.box)
    if tile.rendered is not None:
        corner = QPointF(inner.center().x() - rendering.width() / 2, target.bottom() + _PADDING)
        under = QRectF(corner, rendering)
        paint_reading(painter, under, tile.rendering, tile.rendered)
        for run in _runs(tile.rendering, tile.changing):
            box = tile.rendering.onto(under).mapRect(run)
            marks.frame(painter, marks.grown(box, 2), colours.accent, 1.2, 0.14)

    border = marks.grown(area, -1)
    if struck:
        marks.frame(painter, border, colours.error, 1.5, 0.12)
        painter.setPen(QPen(QColor(colours.error), 1))
        painter.drawLine(border.bottomLeft(), border.topRight())
    elif tile.warning:
        marks.frame(painter, border, colours.doubt, 1.3, 0, Qt.PenStyle.DashLine)
    else:
        marks.frame(painter, border, colours.rule)
    if chosen:
        marks.frame(painter, border, colours.accent, 2, 0 if struck else 0.08)
    _paint_caption(painter, area.adjusted(6, area.height() - _CAPTION - 3, -6, -3), tile, struck)
    return painted


def _runs(rendering: Rendering, places: tuple[int, ...]) -> list[QRectF]:
    """One box round each stretch of these symbols."""
    boxes: list[QRectF] = []
    shown = rendering.boxes.keys() & places
    for place in sorted(shown):
        box = rendering.boxes[place]
        boxes.append(boxes.pop().united(box) if place - 1 in shown else box)
    return boxes


def paint_reading(
    painter: QPainter, target: QRectF, rendering: Rendering, formula: Formula
) -> None:
    """With its doubtful symbols marked."""
    rendering.paint(painter, target, theme.colours.accent)
    for place, box in rendering.boxes.items():
        if marks.is_doubtful(formula.symbols[place]):
            marks.wave_under(painter, rendering.onto(target).mapRect(box))


def _paint_caption(painter: QPainter, area: QRectF, tile: Tile, struck: bool) -> None:
    colours, align = theme.colours, Qt.AlignmentFlag
    if not tile.warning or area.width() > 2 * _NARROWEST:
        page = tr("p. {page}", page=tile.page) + (f"  ×{tile.count}" if tile.count > 1 else "")
        marks.caption(painter, area, page, colours.muted, align.AlignLeft, pixels=10)
    if tile.verified and not struck:
        marks.tick(painter, QPointF(area.right() - 6, area.center().y()))
    elif tile.warning:
        text, pixels = fitted(tile.warning, painter.font(), area.width())
        marks.caption(painter, area, text, colours.doubt, align.AlignRight, pixels=pixels)


def fitted(text: str, font: QFont, width: float) -> tuple[str, int]:
    """A caption and its size in pixels: smaller if it must be, and at last cut off visibly."""
    font = QFont(font)
    for pixels in _CAPTION_SIZES:
        font.setPixelSize(pixels)
        if QFontMetricsF(font).horizontalAdvance(text) <= width:
            break
    return QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, width), pixels
