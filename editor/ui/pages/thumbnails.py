"""Small pictures of the pages, each with how much of it is verified."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from editor.proofing import PageInfo
from editor.ui import wording
from editor.ui.drawing import marks
from editor.ui.drawing.scans import Scans
from editor.ui.lists import PaintedList
from editor.ui.theme import theme
from editor.ui.translation import tr
from recognizer.geometry import Box

_WIDTH, _HEIGHT, _CAPTION = 116, 146, 24


class Thumbnails(PaintedList):
    def __init__(self, scans: Scans) -> None:
        super().__init__(tr("Pages"))
        self._scans = scans
        self.setFixedWidth(_WIDTH)
        scans.arrived.connect(self.repaint_rows)

    def row_size(self, row: PageInfo) -> QSize:
        return QSize(_WIDTH // 2, _HEIGHT)

    def paint_row(self, painter: QPainter, area: QRectF, row: PageInfo, chosen: bool) -> None:
        colours = theme.colours
        if chosen:
            painter.fillRect(area, QColor(colours.chosen))
        room = area.adjusted(10, 8, -10, -_CAPTION)
        size = QSizeF(row.width or 1, row.height or 1)
        picture = QRectF(QPointF(), size.scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio))
        picture.moveCenter(room.center())
        painter.fillRect(picture, QColor(colours.paper))
        self._scans.paint(painter, picture, row.number, Box(0, 0, row.width, row.height))
        marks.frame(painter, picture, colours.accent if chosen else colours.rule)
        foot = QRectF(room.left(), room.bottom(), room.width(), _CAPTION)
        align = Qt.AlignmentFlag
        marks.caption(painter, foot, str(row.number), colours.ink, align.AlignLeft, pixels=12)
        if remark := wording.page_remark(row):
            colour = colours.error if row.failure or row.unread else colours.doubt
            marks.caption(painter, foot, remark, colour, align.AlignRight, pixels=10)
        elif wording.finished(row):
            marks.tick(painter, QPointF(foot.right() - 6, foot.center().y()))
        elif row.verified < row.formulas:
            share = f"{row.verified}/{row.formulas}"
            marks.caption(painter, foot, share, colours.muted, align.AlignRight, pixels=10)
        elif row.doubtful_words:
            words = wording.words(row.doubtful_words)
            marks.caption(painter, foot, words, colours.doubt, align.AlignRight, pixels=10)

    def spoken(self, row: PageInfo) -> str:
        return wording.page_state(row)
