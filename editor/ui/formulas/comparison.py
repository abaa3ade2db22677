"""The scan of a formula with its rendering right under it, symbol under glyph."""

from __future__ import annotations

from dataclasses import dataclass

from PySide6.QtCore import QEvent, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QFrame

from editor.ui.drawing import marks
from editor.ui.drawing.in_place import in_place
from editor.ui.drawing.rendering import Rendering, render
from editor.ui.drawing.scans import Scans
from editor.ui.keyboard import typed_text
from editor.ui.theme import theme
from editor.ui.translation import tr
from recognizer.formula.tree import Formula
from recognizer.geometry import Box

_LARGEST_X_HEIGHT = 30.0
_MARGIN = 12.0
_GAP = 22.0
_NEIGHBOURS = 140.0
# In screen pixels: a dot or a bar is too thin to hit exactly.
_REACH = 5.0


@dataclass(frozen=True, slots=True)
class Source:
    """Where a formula is printed, and the glyph of each symbol that has one."""

    page: int
    box: Box
    x_height: float
    glyphs: tuple[Box | None, ...]
    # Ink that touches the formula, and that no symbol explains.
    unread: tuple[Box, ...] = ()


@dataclass(frozen=True, slots=True)
class Highlights:
    """Places of symbols, marked alike in all four views."""

    chosen: int | None = None
    pointed: int | None = None
    doubtful: tuple[int, ...] = ()
    # The piece of unread ink that is chosen instead of a symbol.
    unread: Box | None = None


class Comparison(QFrame):
    pointed = Signal(object)
    clicked = Signal(int)
    typed = Signal(str)

    def __init__(self, scans: Scans) -> None:
        super().__init__()
        self._scans = scans
        self.source: Source | None = None
        self.rendering = Rendering()
        self._formula: Formula | None = None
        self._in_place = False
        # While the flip key is held, the reading takes the place of the scan.
        self.flipped = False
        self.highlights = Highlights()
        # Whether this formula's scan has reached the screen.
        self.painted = False
        self._placeholder = ""
        self.setProperty("role", "card")
        self.setAccessibleName(tr("Scan and rendering"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumHeight(110)
        scans.arrived.connect(self.update)

    def compare(self, source: Source, formula: Formula, *, placed: bool) -> None:
        """`placed` draws each symbol under its own glyph, and not where TeX would set it."""
        self.source, self._formula, self._in_place, self.painted = source, formula, placed, False
        self.rendering = self._over_ink() if placed else render(formula)
        self.update()

    def show_nothing(self, placeholder: str) -> None:
        self.source, self._formula, self._placeholder = None, None, placeholder
        self.rendering, self.painted = Rendering(), False
        self.update()

    def flip(self, flipped: bool) -> None:
        self.flipped = flipped
        self.update()

    def highlight(self, highlights: Highlights) -> None:
        self.highlights = highlights
        self.update()

    def areas_of(self, place: int) -> list[QRectF]:
        """A symbol's glyph in the scan, where it has one, then the symbol in the rendering."""
        return [area for found, area in self._symbol_areas() if found == place]

    def _over_ink(self) -> Rendering:
        source, formula = self.source, self._formula
        assert source is not None and formula is not None
        return in_place(formula, source.glyphs, source.box, source.x_height)

    def _layout(self, source: Source) -> tuple[QRectF, QRectF]:
        room = marks.grown(QRectF(self.rect()), -_MARGIN)
        scan = QSizeF(source.box.width, source.box.height)
        drawn = self.rendering.size_beside(scan.width(), source.x_height)
        if self._in_place:
            drawn = scan
        scale = min(
            _LARGEST_X_HEIGHT / max(source.x_height, 1),
            room.width() / max(scan.width(), drawn.width()),
            (room.height() - _GAP) / (scan.height() + drawn.height()),
        )
        scan, drawn = scan * scale, drawn * scale
        left = room.center().x() - max(scan.width(), drawn.width()) / 2
        top = room.center().y() - (scan.height() + _GAP + drawn.height()) / 2
        under = QPointF(left, top + scan.height() + _GAP)
        return QRectF(QPointF(left, top), scan), QRectF(under, drawn)

    def _symbol_areas(self) -> list[tuple[int, QRectF]]:
        if self.source is None:
            return []
        scan, drawn = self._layout(self.source)
        glyphs, box = enumerate(self.source.glyphs), self.source.box
        areas = [(place, _in_scan(glyph, box, scan)) for place, glyph in glyphs if glyph]
        onto = self.rendering.onto(drawn)
        return areas + [(place, onto.mapRect(box)) for place, box in self.rendering.boxes.items()]

    def _place_at(self, point: QPointF) -> int | None:
        areas = self._symbol_areas()
        for reach in (0.0, _REACH):
            hits = [hit for hit in areas if marks.grown(hit[1], reach).contains(point)]
            if hits:
                return min(hits, key=lambda hit: hit[1].width() * hit[1].height())[0]
        return None

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, lit = theme.colours, self.highlights
        with QPainter(self) as painter:
            if self.source is None:
                painter.setPen(QColor(colours.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect(), flags, self._placeholder)
                return
            scan, drawn = self._layout(self.source)
            around = scan.adjusted(-_NEIGHBOURS, -_GAP, _NEIGHBOURS, _GAP * 0.6)
            around = around.intersected(marks.grown(QRectF(self.rect()), -4))
            page, box = self.source.page, self.source.box
            self.painted = self._scans.paint_among(painter, scan, around, page, box, urgent=True)
            if self.flipped:
                painter.fillRect(marks.grown(scan, 1), QColor(colours.paper))
                self._over_ink().paint(painter, scan, colours.ink)
            painter.setPen(QPen(QColor(colours.rule), 1, Qt.PenStyle.DotLine))
            between = round(scan.bottom() + _GAP * 0.6)
            painter.drawLine(int(_MARGIN), between, self.width() - int(_MARGIN), between)
            self.rendering.paint(painter, drawn, colours.ink)
            if lit.unread is not None:
                area = marks.grown(_in_scan(lit.unread, box, scan), 8)
                marks.frame(painter, area, colours.accent, 1.8)
            for place, area in self._symbol_areas():
                area = marks.grown(area, 2)
                if place == lit.chosen:
                    marks.frame(painter, area, colours.accent, 1.8, 0.08)
                elif place == lit.pointed:
                    marks.frame(painter, area, colours.accent, 1, 0.16)
                elif place in lit.doubtful:
                    marks.frame(painter, area, colours.doubt, 0, 0.14, Qt.PenStyle.NoPen)
                # Not in the scan, where the wave would cover the ink that is to be judged.
                if place in lit.doubtful and area.center().y() > between:
                    marks.wave_under(painter, area)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointed.emit(self._place_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (place := self._place_at(event.position())) is not None:
            self.clicked.emit(place)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if text := typed_text(event):
            self.typed.emit(text)
        else:
            super().keyPressEvent(event)


def _in_scan(ink: Box, formula: Box, scan: QRectF) -> QRectF:
    scale = scan.width() / max(formula.width, 1)
    area = marks.rectangle(ink).translated(-formula.left, -formula.top)
    return QRectF(scan.topLeft() + area.topLeft() * scale, area.size() * scale)
