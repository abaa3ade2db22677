"""The signs of state. Each differs in shape too, for those who do not see the colours."""

from __future__ import annotations

from enum import Enum, auto

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen

from editor.proofing import symbol_doubt
from editor.ui.theme import theme, tint
from recognizer.formula.tree import Symbol
from recognizer.geometry import Box

# An occurrence or a word is marked once one in five like it is wrong.
DOUBTFUL = 0.2
# One symbol spoils a formula, so symbols are marked sooner.
_DOUBTFUL_SYMBOL = 0.08
_WAVE_PIXELS = 3.0
_LEAST_RING = 14.0


class State(Enum):
    VERIFIED = auto()
    UNVERIFIED = auto()
    DOUBTFUL = auto()
    DOUBTFUL_WORD = auto()
    PICTURE = auto()
    UNREAD = auto()
    LINE = auto()


def state_of(verified: bool, doubt: float) -> State:
    if verified:
        return State.VERIFIED
    return State.DOUBTFUL if doubt >= DOUBTFUL else State.UNVERIFIED


def is_doubtful(symbol: Symbol) -> bool:
    return symbol_doubt(symbol) >= _DOUBTFUL_SYMBOL


def rectangle(box: Box) -> QRectF:
    return QRectF(box.left, box.top, box.width, box.height)


def grown(area: QRectF, margin: float) -> QRectF:
    return area.adjusted(-margin, -margin, margin, margin)


def frame(
    painter: QPainter,
    area: QRectF,
    colour: str,
    width: float = 1.0,
    fill: float = 0.0,
    style: Qt.PenStyle = Qt.PenStyle.SolidLine,
) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor(colour), width, style))
    painter.setBrush(tint(colour, fill))
    painter.drawRoundedRect(area, 3, 3)


def wave_under(painter: QPainter, area: QRectF) -> None:
    path = QPainterPath(QPointF(area.left(), area.bottom() + _WAVE_PIXELS))
    for step in range(1, max(int(area.width() / _WAVE_PIXELS), 3) + 1):
        depth = _WAVE_PIXELS + (step % 2) * _WAVE_PIXELS * 0.8
        path.lineTo(area.left() + step * _WAVE_PIXELS, area.bottom() + depth)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.strokePath(path, QPen(QColor(theme.colours.doubt), 1.4))


def tick(painter: QPainter, centre: QPointF) -> None:
    path = QPainterPath(centre + QPointF(-5, 0))
    path.lineTo(centre + QPointF(-1.5, 3.5))
    path.lineTo(centre + QPointF(5, -4))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.strokePath(path, QPen(QColor(theme.colours.verified), 2))


def hook(painter: QPainter, start: QPointF, side: int) -> None:
    """The formula goes on in the next line (`side` 1), or comes from the last one (-1)."""
    path = QPainterPath(start)
    path.cubicTo(
        start + QPointF(8, 0) * side, start + QPointF(8, 7) * side, start + QPointF(1, 7) * side
    )
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.strokePath(path, QPen(QColor(theme.colours.accent), 1.6))


def arrow(painter: QPainter, start: QPointF, end: QPointF, colour: str) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(tint(colour, 0.6), 1.2))
    painter.drawLine(start, end)
    for turn in (-25, 25):
        painter.drawLine(QLineF.fromPolar(8, QLineF(end, start).angle() + turn).translated(end))


def outline(painter: QPainter, area: QRectF, state: State) -> None:
    colours = theme.colours
    match state:
        case State.VERIFIED:
            frame(painter, area, colours.verified, 1, 0.07)
        case State.UNVERIFIED:
            frame(painter, area, colours.muted, 1, 0, Qt.PenStyle.DotLine)
        case State.DOUBTFUL:
            frame(painter, area, colours.doubt, 1, 0.13, Qt.PenStyle.DashLine)
        case State.DOUBTFUL_WORD:
            wave_under(painter, grown(area, -2))
        case State.PICTURE:
            frame(painter, area, colours.muted, 1.5, 0.1, Qt.PenStyle.DotLine)
        case State.UNREAD:
            # Round, and never so small that a missed dot goes unnoticed.
            margin = max(_LEAST_RING - min(area.width(), area.height()), 2) / 2
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(colours.error), 1.6))
            painter.setBrush(tint(colours.error, 0.12))
            painter.drawRoundedRect(grown(area, margin), _LEAST_RING / 2, _LEAST_RING / 2)
        case State.LINE:
            frame(painter, grown(area, -1), colours.accent, 0.8, 0.08)


def caption(
    painter: QPainter,
    area: QRectF,
    text: str,
    colour: str,
    align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignHCenter,
    pixels: int = 12,
) -> None:
    font = QFont(painter.font())
    font.setPixelSize(pixels)
    painter.setFont(font)
    painter.setPen(QColor(colour))
    painter.drawText(area, align | Qt.AlignmentFlag.AlignVCenter, text)


def row_ground(painter: QPainter, area: QRectF, chosen: bool) -> None:
    colours = theme.colours
    painter.fillRect(area, QColor(colours.chosen if chosen else colours.paper))
    painter.fillRect(area.adjusted(0, area.height() - 1, 0, 0), QColor(colours.hover))
