"""Signs of a page's structure: each block's kind, level and order, its ties, a table's grid."""

from __future__ import annotations

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from editor.ui import wording
from editor.ui.drawing import marks
from editor.ui.pages.open_page import OpenPage
from editor.ui.pages.view import Edge, PageView
from editor.ui.theme import theme, tint
from editor.ui.translation import tr
from recognizer.geometry import Box
from recognizer.records import NOTE_KINDS, PICTURE_KINDS, Block, BlockKind
from recognizer.tables import cell_box, cells

_GUTTER_WIDTH, _LABEL_HEIGHT, _LANE, _NUMBER_WIDTH = 122, 15, 5, 17
_PLAIN_KINDS = (BlockKind.PARAGRAPH, BlockKind.DISPLAY, BlockKind.RUNNING_HEAD)


class Gutter(QWidget):
    """Between the two sides: a bracket and a label for each block, level with it."""

    clicked = Signal(int)

    def __init__(self, view: PageView, page: OpenPage) -> None:
        super().__init__()
        self._view, self._open = view, page
        self.setFixedWidth(_GUTTER_WIDTH)
        self.setAccessibleName(tr("Blocks"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        view.moved.connect(self.update)
        page.chosen.connect(lambda: self.update())

    def labels(self) -> dict[int, tuple[QRectF, QRectF]]:
        """The bracket and the label of each block in view. Neighbours take lanes of their own."""
        placed: dict[int, tuple[QRectF, QRectF]] = {}
        areas = [self._view.on_screen(block.box) for block in self._open.record.blocks]
        free = 0.0
        for index, area in sorted(enumerate(areas), key=lambda each: each[1].top()):
            if area.bottom() < 0 or area.top() > self.height():
                continue
            bracket = QRectF(self.width() - _LANE, area.top() + 2, 3, max(area.height() - 2, 3))
            while any(bracket.intersects(other) for other, _ in placed.values()):
                bracket.translate(-_LANE, 0)
            top = max(area.top(), free)
            free = top + _LABEL_HEIGHT
            placed[index] = bracket, QRectF(0, top, bracket.left() - 2, _LABEL_HEIGHT)
        return placed

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, blocks, left = theme.colours, self._open.record.blocks, Qt.AlignmentFlag.AlignLeft
        with QPainter(self) as painter:
            for index, (bracket, label) in self.labels().items():
                block, chosen = blocks[index], index == self._open.choice.block
                plain = block.kind in _PLAIN_KINDS and not block.level
                colour = colours.doubt if block.review else colours.muted if plain else colours.ink
                if chosen:
                    colour = colours.accent
                    marks.frame(painter, label, colour, 0, 0.16, Qt.PenStyle.NoPen)
                painter.fillRect(bracket, tint(colour, 0.35 if plain and not chosen else 0.9))
                marks.caption(painter, label.adjusted(2, 0, 0, 0), str(index + 1), colour, left, 10)
                room = label.adjusted(_NUMBER_WIDTH, 0, 0, 0)
                text = wording.block_label(block)
                text = painter.fontMetrics().elidedText(
                    text, Qt.TextElideMode.ElideRight, int(room.width())
                )
                marks.caption(painter, room, text, colour, left, 10)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, labels = event.position(), self.labels().items()
        on_label = [index for index, (_, label) in labels if label.contains(point)]
        level = [
            (abs(bracket.left() - point.x()), index)
            for index, (bracket, _) in labels
            if bracket.top() <= point.y() <= bracket.bottom()
        ]
        if on_label or level:
            self.clicked.emit(on_label[0] if on_label else min(level)[1])

    def wheelEvent(self, event: QWheelEvent) -> None:
        QApplication.sendEvent(self._view.verticalScrollBar(), event)


def edges_of(block: Block | None) -> list[Edge]:
    """What can be dragged: a picture's sides, or the lines of a table's grid."""
    if block is None:
        return []
    box, sideways = block.box, bool(block.quarter_turns % 2)
    if block.table:
        axes = (
            ("row", sideways, block.table.row_edges),
            ("column", not sideways, block.table.column_edges),
        )
        return [Edge(axis, n, up, at, box) for axis, up, all in axes for n, at in enumerate(all)]
    if block.kind in PICTURE_KINDS:
        return [Edge("side", n, n % 2 == 0, at, box) for n, at in enumerate(box)]
    return []


def paint_structure(painter: QPainter, view: PageView, page: OpenPage, *, everything: bool) -> None:
    """Of the chosen block alone, unless `everything`."""
    colours = theme.colours
    for index, block in enumerate(page.record.blocks):
        chosen, area = index == page.choice.block, view.on_screen(block.box)
        if block.table and (everything or chosen):
            _paint_grid(painter, view, block)
        if chosen and (partner := _tied_to(page, block)):
            other = marks.grown(view.on_screen(partner), 3)
            marks.frame(painter, other, colours.accent, 1.5, 0.08, Qt.PenStyle.DashLine)
            marks.arrow(painter, area.center(), other.center(), colours.accent)
        if everything and block.review:
            room = QRectF(area.left(), area.top() - 16, view.viewport().width(), 13)
            marks.caption(
                painter, room, block.review, colours.doubt, Qt.AlignmentFlag.AlignLeft, 10
            )
        if everything and _has_neighbour(page, block):
            # The gutter cannot tell which of two blocks side by side is meant.
            badge = QRectF(area.left() - 17, area.top(), 16, 13)
            marks.frame(painter, badge, colours.accent, 0, 0.16, Qt.PenStyle.NoPen)
            marks.caption(painter, badge, str(index + 1), colours.accent, pixels=9)


def _has_neighbour(page: OpenPage, block: Block) -> bool:
    box = block.box
    return block.kind is not BlockKind.RUNNING_HEAD and any(
        other is not block and other.box.top < (box.top + box.bottom) / 2 < other.box.bottom
        for other in page.record.blocks
    )


def _tied_to(page: OpenPage, block: Block) -> Box | None:
    if not block.tie:
        return None
    if block.kind in NOTE_KINDS:
        words = (item.word for item in page.items if item.block is not block)
        return next((word.box for word in words if word and word.tie == block.tie), None)
    others = (each for each in page.record.blocks if each is not block)
    return next((each.box for each in others if each.tie == block.tie), None)


def _paint_grid(painter: QPainter, view: PageView, block: Block) -> None:
    """Cells are dotted, and the rules that will be printed are solid."""
    assert block.table is not None
    colours, table = theme.colours, block.table
    rules = {"row": table.row_rules, "column": table.column_rules}
    edges = [edge for edge in edges_of(block) if rules[edge.axis][edge.number]]
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for cell in cells(block):
        box = cell_box(block, cell)
        area = view.on_screen(box)
        painter.setPen(QPen(QColor(colours.accent), 1, Qt.PenStyle.DotLine))
        painter.drawRect(area)
        painter.setPen(QPen(QColor(colours.ink), 1))
        for edge in edges:
            if edge.at in ((box.left, box.right) if edge.upright else (box.top, box.bottom)):
                line = view.line_of(edge._replace(extent=box))
                for count in range(rules[edge.axis][edge.number]):
                    apart = QPointF(3 * count, 0) if edge.upright else QPointF(0, 3 * count)
                    painter.drawLine(QLineF(line.p1() + apart, line.p2() + apart))
