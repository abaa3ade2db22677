"""A scan on a sheet: its size and how it is painted."""

from __future__ import annotations

from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from editor.proofing import Member
from editor.ui.drawing import marks
from editor.ui.drawing.rendering import render
from editor.ui.drawing.scans import Scans
from editor.ui.theme import theme
from editor.ui.translation import tr
from recognizer.formula.tree import Formula
from recognizer.geometry import Box, union

# Screen pixels to an x-height: a script of a script is still legible.
_X_HEIGHT = 14.0
_PADDING = 9
_CAPTION = 15
_NARROWEST = 62
_TALLEST_SCAN = 130
# In x-heights: how much of the formula stays visible on each side of a glyph or fragment.
_CONTEXT = 1.2


@dataclass(frozen=True, slots=True)
class Tile:
    """`focus` is the ink in question, where `box` shows its neighbours too."""

    page: int
    box: Box
    x_height: float
    focus: Box | None = None
    rendered: Formula | None = None
    warning: str = ""
    verified: bool = False


def print_size(member: Member) -> float:
    """The x-height in pixels of the page; guessed from the box where nobody measured it."""
    return member.x_height or member.box.height / 2


def member_tile(member: Member, rendered: Formula | None = None) -> Tile:
    warning = tr("likely") if member.likely and not member.verified else ""
    size = print_size(member)
    return Tile(member.page, member.box, size, None, rendered, warning, member.verified)


def compared_tile(member: Member) -> Tile:
    """The scan over its reading."""
    tile = member_tile(member, member.formula)
    doubtful = member.doubt >= marks.DOUBTFUL and not (member.verified or tile.warning)
    return replace(tile, warning=tr("doubtful")) if doubtful else tile


def part_tile(member: Member, start: int, stop: int) -> Tile:
    """Some symbols of a member among their neighbours."""
    boxes = [symbol.box for symbol in member.formula.symbols[start:stop] if symbol.box]
    focus = union(boxes) if boxes else member.box
    size = print_size(member)
    around, margin = member.box, round(_CONTEXT * size)
    box = Box(
        max(focus.left - margin, around.left),
        max(focus.top - margin // 2, around.top),
        min(focus.right + margin, around.right),
        min(focus.bottom + margin // 2, around.bottom),
    )
    return Tile(member.page, union((box, focus)), size / 1.4, focus)


def _sizes(tile: Tile, room: QSizeF) -> tuple[QSizeF, QSizeF]:
    """Of the scan and the rendering, made smaller together until they fit."""
    scan = QSizeF(tile.box.width, tile.box.height) * (_X_HEIGHT / max(tile.x_height, 1))
    rendering = QSizeF(0, 0)
    if tile.rendered is not None:
        rendering = render(tile.rendered).size_beside(scan.width(), _X_HEIGHT)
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
    height = max(scan.height(), 1.6 * _X_HEIGHT) + rendering.height() + rows * _PADDING
    return QSize(int(width), int(height) + _CAPTION + 4)


def paint_tile(
    painter: QPainter, area: QRectF, tile: Tile, scans: Scans, *, chosen: bool, struck: bool
) -> bool:
    """Whether the scan was there to paint."""
    colours = theme.colours
    inner = area.adjusted(_PADDING, _PADDING - 2, -_PADDING, -_CAPTION - 4)
    scan, rendering = _sizes(tile, inner.size())
    top = inner.top() if tile.rendered else inner.center().y() - scan.height() / 2
    target = QRectF(QPointF(inner.center().x() - scan.width() / 2, top), scan)
    painted = scans.paint(painter, target, tile.page, tile.box)
    if tile.focus is not None:
        scale = scan.width() / tile.box.width
        focus = marks.rectangle(tile.focus).translated(-tile.box.left, -tile.box.top)
        focus = QRectF(target.topLeft() + focus.topLeft() * scale, focus.size() * scale)
        marks.frame(painter, marks.grown(focus, 2), colours.accent, 1, 0.08)
    if tile.rendered is not None:
        corner = QPointF(inner.center().x() - rendering.width() / 2, target.bottom() + _PADDING)
        render(tile.rendered).paint(painter, QRectF(corner, rendering), colours.accent)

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
        marks.frame(painter, border, colours.accent, 2, 0.08)
    _paint_caption(painter, QRectF(area.adjusted(6, area.height() - _CAPTION - 3, -6, -3)), tile)
    return painted


def _paint_caption(painter: QPainter, area: QRectF, tile: Tile) -> None:
    font = QFont(painter.font())
    font.setPixelSize(10)
    painter.setFont(font)
    painter.setPen(QColor(theme.colours.muted))
    middle = Qt.AlignmentFlag.AlignVCenter
    page = str(tile.page) if tile.warning else tr("p. {page}", page=tile.page)
    painter.drawText(area, middle | Qt.AlignmentFlag.AlignLeft, page)
    if tile.verified:
        marks.tick(painter, QPointF(area.right() - 6, area.center().y()))
    elif tile.warning:
        painter.setPen(QColor(theme.colours.doubt))
        painter.drawText(area, middle | Qt.AlignmentFlag.AlignRight, tile.warning)
