"""The two sides of the Pages panel: the scan, and what was read set in the same places."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QTransform

from editor.export import LineBreak
from editor.proofing import Member
from editor.ui.drawing import marks
from editor.ui.drawing.in_place import in_place
from editor.ui.drawing.marks import State
from editor.ui.drawing.page_reading import SetText, set_blocks, upright
from editor.ui.drawing.scans import Scans
from editor.ui.pages.items import Item
from editor.ui.pages.open_page import OpenPage
from editor.ui.pages.structure import edges_of, paint_structure
from editor.ui.pages.view import PageView
from editor.ui.sheets.tiles import paint_reading, print_size
from editor.ui.theme import theme
from editor.ui.translation import tr
from recognizer.geometry import Box, union
from recognizer.records import BlockKind


class Side(PageView):
    """Shows the scan or the reading, and while flipped the other."""

    def __init__(self, name: str, scans: Scans, page: OpenPage, *, is_reading: bool) -> None:
        super().__init__(name, scans)
        self._open, self._is_reading = page, is_reading
        self._texts: list[list[SetText]] | None = None
        self._breaks: Sequence[LineBreak] = ()
        self.flipped = False
        # Whether the chosen picture's or table's edges can be dragged.
        self.editable = False
        self.urgent = True
        page.loaded.connect(self._show_page)
        page.chosen.connect(self._show_choice)

    def flip(self, flipped: bool) -> None:
        self.flipped = flipped
        self.viewport().update()

    def show_breaks(self, breaks: Sequence[LineBreak]) -> None:
        self._breaks = breaks
        self.viewport().update()

    def paint_page(self, painter: QPainter, sheet: QRectF, visible: QRectF) -> None:
        if self._is_reading == self.flipped:
            super().paint_page(painter, sheet, visible)
        else:
            self._paint_reading(painter, sheet, visible)
        paint_structure(painter, self, self._open, everything=self._is_reading)
        if self._is_reading:
            self._paint_breaks(painter)
            self._paint_disorder(painter)
        choice = self._open.choice
        if choice.member and choice.symbol is not None:
            symbol = choice.member.formula.symbols[choice.symbol]
            if symbol.box:
                area = marks.grown(self.on_screen(symbol.box), 2)
                marks.frame(painter, area, theme.colours.accent, 1.2)

    def _show_page(self) -> None:
        record, items = self._open.record, self._open.items
        # The reading shows a formula's state by its colour.
        outlines = [
            (item.box, state)
            for item in items
            if (state := item.state) and not (self._is_reading and item.member)
        ]
        printed = union(box for it in items for box in (it.box, it.block.box)) if items else None
        self._texts, self._breaks = None, ()
        self.show_page(self._open.number, record.width, record.height, outlines, printed)
        if self._is_reading:
            self.setAccessibleDescription(record.failure or " ".join(it.text for it in items))

    def _show_choice(self, reveal: bool) -> None:
        self.edges = edges_of(self._open.block) if self.editable else []
        self.mark(self._open.choice.box, reveal=reveal)

    def _paint_reading(self, painter: QPainter, sheet: QRectF, visible: QRectF) -> None:
        colours, record = theme.colours, self._open.record
        if record.failure and not record.blocks:
            why = tr("This page could not be read: {reason}", reason=record.failure)
            painter.setPen(QColor(colours.error))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(marks.grown(sheet.intersected(visible), -24), flags, why)
        self._texts = self._texts or set_blocks(record.blocks)
        onto = QTransform.fromTranslate(sheet.left(), sheet.top()).scale(self.zoom, self.zoom)
        shown = onto.inverted()[0].mapRect(visible)
        painter.save()
        for block, texts in zip(record.blocks, self._texts, strict=True):
            left_out = block.kind is BlockKind.RUNNING_HEAD
            painter.setPen(QColor(colours.muted if left_out else colours.ink))
            for text in texts:
                if text.area.intersects(shown):
                    text.paint(painter, onto)
        painter.restore()
        for item in self._open.items:
            if not (area := self.on_screen(item.box)).intersects(visible):
                continue
            if item.member:
                self._paint_formula(painter, area, item, item.member)
            elif item.is_picture and item.block.table is None:
                self._scans.paint(painter, area, self.page, item.box)

    def _paint_formula(self, painter: QPainter, area: QRectF, item: Item, member: Member) -> None:
        colours, turned = theme.colours, upright(item.block)
        glyphs = [each.box and _turned(each.box, turned) for each in member.formula.symbols]
        box = _turned(member.box, turned)
        drawn = in_place(member.formula, glyphs, box, print_size(member))
        painter.save()
        painter.setTransform(turned.inverted()[0], combine=True)
        area = turned.mapRect(area)
        if not item.exported:
            drawn.paint(painter, area, colours.muted)
        elif self.flipped:
            # In the scan's own colour, so that nothing but an error changes.
            drawn.paint(painter, area, colours.ink)
        elif member.verified:
            drawn.paint(painter, area, colours.verified)
        else:
            paint_reading(painter, area, drawn, member.formula)
        painter.restore()

    def _paint_breaks(self, painter: QPainter) -> None:
        """A hook after the first half of a broken formula, and before the second."""
        boxes = {item.member.id: item.box for item in self._open.items if item.member}
        for each in self._breaks:
            for member, side in ((each.first, 1), (each.second, -1)):
                if each.joined and member in boxes:
                    area = self.on_screen(boxes[member])
                    edge = area.center().x() + side * (area.width() / 2 + 4)
                    marks.hook(painter, QPointF(edge, area.center().y()), side)

    def _paint_disorder(self, painter: QPainter) -> None:
        """Set in their places, words look right even where the export has them out of order."""
        read = [item for item in self._open.items if item.line and item.exported]
        for before, item in pairwise(read):
            turned = upright(item.block)
            one, other = _turned(before.box, turned), _turned(item.box, turned)
            backwards = before.spot[:3] == item.spot[:3] and other.right <= one.left
            same_block = before.spot.block == item.spot.block and item.block.table is None
            if backwards or (same_block and other.bottom <= one.top and other.left < one.right):
                marks.outline(painter, marks.grown(self.on_screen(item.box), 2), State.DOUBTFUL)
                start, end = (self.on_screen(each.box).center() for each in (before, item))
                marks.arrow(painter, start, end, theme.colours.doubt)


def _turned(box: Box, turn: QTransform) -> Box:
    if turn.isIdentity():
        return box
    area = turn.mapRect(marks.rectangle(box))
    return Box(*map(round, (area.left(), area.top(), area.right(), area.bottom())))
