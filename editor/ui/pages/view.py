"""A page that can be zoomed, panned, clicked and drawn on."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPoint, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QApplication

from editor.ui.drawing import marks
from editor.ui.drawing.marks import State
from editor.ui.drawing.scans import Scans
from editor.ui.keyboard import typed_text
from editor.ui.theme import theme
from recognizer.geometry import Box

ZOOM_STEP = 1.25
# Screen pixels to a pixel of the page.
_LEAST_ZOOM, _GREATEST_ZOOM = 0.05, 6.0
_WHEEL_NOTCH = 120
# Shares of the page's width: the room kept round its print, and the least that a fit shows.
_MARGIN, _NARROWEST_FIT = 0.035, 0.7
# Screen pixels kept above the first thing that was not yet in view.
_OVERLAP = 24
# Screen pixels from an edge within which it is taken hold of.
_GRIP = 4


class Edge(NamedTuple):
    """A line that can be dragged: edge `number` of a table's axis, or a "side" of a picture."""

    axis: str
    number: int
    upright: bool
    at: int
    # It runs across this box.
    extent: Box


class PageView(QAbstractScrollArea):
    """Dragging pans; with Shift, or while `drawing`, it draws a box."""

    clicked = Signal(QPoint)
    double_clicked = Signal(QPoint)
    box_drawn = Signal(object)
    edge_moved = Signal(object, int)
    typed = Signal(str)
    # Another part of the page is in view.
    moved = Signal()
    _zoomed = Signal()

    def __init__(self, name: str, scans: Scans, *, whole_page: bool = False) -> None:
        super().__init__()
        self.page = 0
        self.zoom = 1.0
        self.marked: Box | None = None
        self.outlines: Sequence[tuple[Box, State]] = ()
        self.edges: Sequence[Edge] = ()
        self._held: Edge | None = None
        self._scans = scans
        self._whole_page = whole_page
        self._size = QSizeF(0, 0)
        self._printed = QRectF()
        self._fitted = True
        # Whether the page has reached the screen.
        self.painted = False
        # Whether its page is decoded before thumbnails and sheets.
        self.urgent = False
        self.drawing = False
        self._press: QPointF | None = None
        self._last = QPointF()
        self._dragged = False
        self._band: QRectF | None = None
        self.setAccessibleName(name)
        self.viewport().setMouseTracking(True)
        self.setProperty("role", "card")
        if not whole_page:
            # A bar that comes and goes would change the width that the page is fitted to.
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        for bar in (self.horizontalScrollBar(), self.verticalScrollBar()):
            bar.setSingleStep(30)
            bar.valueChanged.connect(self.moved)
        scans.arrived.connect(self._repaint)

    def show_page(
        self,
        number: int,
        width: int,
        height: int,
        outlines: Sequence[tuple[Box, State]],
        printed: Box | None = None,
    ) -> None:
        """A fitted view spends no room on the margins round `printed`."""
        size = QSizeF(width, height)
        turned = (number, size) != (self.page, self._size)
        self.page, self._size, self.outlines = number, size, outlines
        if turned:
            self.marked, self.painted = None, False
            self._printed = _worth_showing(printed, size)
            self._lay_out()
            self.verticalScrollBar().setValue(round(self._printed.top() * self.zoom))
        self._repaint()

    def shows(self, box: Box) -> bool:
        return QRectF(self.viewport().rect()).contains(self.on_screen(box))

    def in_view(self) -> QRectF:
        """In pixels of the page."""
        view = QRectF(self.viewport().rect())
        return QRectF(self._on_page(view.topLeft()), self._on_page(view.bottomRight()))

    def scroll_to(self, box: Box) -> None:
        """The box comes to the top. Of one that is there already, the next screenful comes."""
        area, view = self.on_screen(box), self.viewport()
        if area.width() > view.width():
            self.fit()
            area = self.on_screen(box)
        down = area.top() - _OVERLAP
        if (
            area.top() <= _OVERLAP + 1
            and area.bottom() > view.height()
            and area.height() > view.height() - _OVERLAP
        ):
            down = view.height() - _OVERLAP
        across = min(area.left() - _OVERLAP, 0) or max(area.right() + _OVERLAP - view.width(), 0)
        inside = area.left() >= 0 and area.right() <= view.width()
        self._scroll_by(QPointF(0 if inside else across, down))

    def mark(self, box: Box | None, *, reveal: bool = True, centre: bool = False) -> None:
        """Unless it is to `centre` the box, the view moves only when that is out of sight."""
        self.marked = box
        view = QRectF(self.viewport().rect())
        if box and reveal and (centre or not self.shows(box)):
            area = self.on_screen(box)
            shift = area.center() - view.center()
            if area.left() >= 0 and area.right() <= view.right():
                shift.setX(0)
            self._scroll_by(shift)
        self._repaint()

    def move_with(self, other: PageView) -> None:
        """Both show the same part of the page from now on."""
        for leader, follower in ((self, other), (other, self)):
            leader._zoomed.connect(partial(follower._take_zoom, leader))
            leader.verticalScrollBar().valueChanged.connect(follower.verticalScrollBar().setValue)
            leader.horizontalScrollBar().valueChanged.connect(
                follower.horizontalScrollBar().setValue
            )

    def set_drawing(self, drawing: bool) -> None:
        self.drawing = drawing
        cursor = Qt.CursorShape.CrossCursor if drawing else Qt.CursorShape.ArrowCursor
        self.viewport().setCursor(cursor)

    def zoom_by(self, factor: float, anchor: QPointF | None = None) -> None:
        anchor = QRectF(self.viewport().rect()).center() if anchor is None else anchor
        held = self._on_page(anchor)
        self._fitted = False
        self.zoom = max(_LEAST_ZOOM, min(self.zoom * factor, _GREATEST_ZOOM))
        self._lay_out()
        self._zoomed.emit()
        self._scroll_by(self._origin() + held * self.zoom - anchor)

    def fit(self) -> None:
        self._fitted = True
        self._lay_out()
        self._zoomed.emit()

    def on_screen(self, box: Box) -> QRectF:
        area = marks.rectangle(box)
        return QRectF(self._origin() + area.topLeft() * self.zoom, area.size() * self.zoom)

    def line_of(self, edge: Edge) -> QLineF:
        sides = ("left", "right") if edge.upright else ("top", "bottom")
        area = self.on_screen(edge.extent._replace(**dict.fromkeys(sides, edge.at)))
        return QLineF(area.topLeft(), area.bottomRight())

    def paint_page(self, painter: QPainter, sheet: QRectF, visible: QRectF) -> None:
        whole = Box(0, 0, int(self._size.width()), int(self._size.height()))
        self.painted = self._scans.paint(painter, sheet, self.page, whole, urgent=self.urgent)

    def _edge_at(self, point: QPointF) -> Edge | None:
        for edge in self.edges:
            line = self.line_of(edge)
            if marks.grown(QRectF(line.p1(), line.p2()), _GRIP).contains(point):
                return edge
        return None

    def _take_zoom(self, other: PageView) -> None:
        self.zoom, self._fitted = other.zoom, other._fitted
        self._lay_out()

    def _on_page(self, point: QPointF) -> QPointF:
        return (point - self._origin()) / self.zoom

    def _origin(self) -> QPointF:
        spare = QSizeF(self.viewport().size()) - self._size * self.zoom
        return QPointF(
            max(spare.width() / 2, 0) - self.horizontalScrollBar().value(),
            max(spare.height() / 2, 0) - self.verticalScrollBar().value(),
        )

    def _scroll_by(self, shift: QPointF) -> None:
        across, down = self.horizontalScrollBar(), self.verticalScrollBar()
        across.setValue(across.value() + round(shift.x()))
        down.setValue(down.value() + round(shift.y()))

    def _lay_out(self) -> None:
        policies = Qt.ScrollBarPolicy
        across = policies.ScrollBarAlwaysOff if self._fitted else policies.ScrollBarAsNeeded
        self.setHorizontalScrollBarPolicy(across)
        view = self.viewport().size()
        if self._fitted and not self._size.isEmpty():
            self.zoom = view.width() / self._printed.width()
            if self._whole_page:
                self.zoom = min(self.zoom, view.height() / self._size.height())
            self.zoom = max(self.zoom, 1e-3)
        extent = self._size * self.zoom
        for bar, whole, shown in (
            (self.horizontalScrollBar(), extent.width(), view.width()),
            (self.verticalScrollBar(), extent.height(), view.height()),
        ):
            bar.setRange(0, max(int(whole) - shown, 0))
            bar.setPageStep(shown)
        if self._fitted:
            self.horizontalScrollBar().setValue(round(self._printed.left() * self.zoom))
        self._repaint()
        self.moved.emit()

    def _repaint(self) -> None:
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        top = self.verticalScrollBar().value() / self.zoom
        self._lay_out()
        self.verticalScrollBar().setValue(round(top * self.zoom))
        self.mark(self.marked, reveal=self._fitted)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if text := typed_text(event):
            self.typed.emit(text)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._size.isEmpty():
            return
        colours = theme.colours
        sheet, view = QRectF(self._origin(), self._size * self.zoom), QRectF(self.viewport().rect())
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(colours.hover))
            painter.fillRect(sheet, QColor(colours.paper))
            self.paint_page(painter, sheet, view)
            for box, state in self.outlines:
                if view.intersects(area := marks.grown(self.on_screen(box), 2)):
                    marks.outline(painter, area, state)
            if self._held is not None:
                painter.setPen(QPen(QColor(colours.accent), 2))
                painter.drawLine(self.line_of(self._held))
            if self._band is not None:
                marks.frame(painter, self._band, colours.accent, 1.5, 0.12)
            elif self.marked is not None:
                area = marks.grown(self.on_screen(self.marked), 3)
                marks.frame(painter, area, colours.accent, 2.2, 0.14)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(ZOOM_STEP ** (event.angleDelta().y() / _WHEEL_NOTCH), event.position())
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if event.button() == Qt.MouseButton.RightButton:
            if self.marked is None or not self.on_screen(self.marked).contains(point):
                self.clicked.emit(self._on_page(point).toPoint())
            return
        self._press, self._last, self._dragged = point, point, False
        if self.drawing or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._band = QRectF(point, point)
        else:
            self._held = self._edge_at(point)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._press is None:
            if not self.drawing:
                edge, shapes = self._edge_at(point), Qt.CursorShape
                grip = shapes.SplitHCursor if edge and edge.upright else shapes.SplitVCursor
                self.viewport().setCursor(grip if edge else shapes.ArrowCursor)
            return
        self._dragged |= (point - self._press).manhattanLength() >= QApplication.startDragDistance()
        if self._band is not None:
            self._band = QRectF(self._press, point).normalized()
            self._repaint()
        elif self._held is not None:
            on_page = self._on_page(point)
            at = on_page.x() if self._held.upright else on_page.y()
            most = self._size.width() if self._held.upright else self._size.height()
            self._held = self._held._replace(at=round(max(0, min(at, most))))
            self._repaint()
        elif self._dragged:
            self._scroll_by(self._last - point)
        self._last = point

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press, band, self._press, self._band = self._press, self._band, None, None
        held, self._held = self._held, None
        if press is not None and not self._dragged:
            self.clicked.emit(self._on_page(press).toPoint())
        elif held is not None:
            self.edge_moved.emit(held, held.at)
        elif band is not None:
            area = QRectF(self._on_page(band.topLeft()), self._on_page(band.bottomRight()))
            drawn = area.intersected(QRectF(QPointF(), self._size)).toRect()
            if not drawn.isEmpty():
                box = Box(drawn.left(), drawn.top(), drawn.right() + 1, drawn.bottom() + 1)
                self.box_drawn.emit(box)
        self._repaint()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit(self._on_page(event.position()).toPoint())


def _worth_showing(printed: Box | None, size: QSizeF) -> QRectF:
    whole = QRectF(QPointF(), size)
    if printed is None:
        return whole
    area = marks.grown(marks.rectangle(printed), _MARGIN * size.width())
    lacking = max(_NARROWEST_FIT * size.width() - area.width(), 0) / 2
    area = area.adjusted(-lacking, 0, lacking, 0).intersected(whole)
    return whole if area.isEmpty() else area
