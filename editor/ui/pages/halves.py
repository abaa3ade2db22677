"""Both halves of a formula that a line or a page breaks, over what the export makes of them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from editor.export import LineBreak
from editor.proofing import Member
from editor.ui.drawing import marks
from editor.ui.drawing.rendering import Rendering, render
from editor.ui.session import Session
from editor.ui.sheets.tiles import print_size
from editor.ui.theme import theme
from editor.ui.translation import tr
from editor.ui.widgets import button, key_name, row
from recognizer.formula.parsing import TexError, parse_tex

KEYS = "Ctrl+Shift+J"
_HEIGHT, _GAP, _X_HEIGHT = 84, 26, 10.0


class _Picture(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._scans = session.scans
        self.members: Sequence[Member] = ()
        self.readings: Sequence[Rendering] = ()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        session.scans.arrived.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        upper = QRectF(0, 0, self.width(), self.height() / 2 - 2)
        scans = [
            QSizeF(each.box.width, each.box.height) * (_X_HEIGHT / max(print_size(each), 1))
            for each in self.members
        ]
        readings = [each.size_at(_X_HEIGHT) for each in self.readings]
        with QPainter(self) as painter:
            areas = _side_by_side(scans, upper)
            for member, area in zip(self.members, areas, strict=True):
                self._scans.paint(painter, area, member.page, member.box, urgent=True)
            for area in areas[:1]:
                marks.hook(painter, QPointF(area.right() + 6, area.center().y()), 1)
            areas = _side_by_side(readings, upper.translated(0, upper.height() + 4))
            for reading, area in zip(self.readings, areas, strict=True):
                reading.paint(painter, area, theme.colours.accent)


class Halves(QFrame):
    """Hidden unless the formula in hand is such a half, or may be one."""

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._session = session
        self.shown: LineBreak | None = None
        self._picture = _Picture(session)
        self.button = button("", self.toggle)
        self.button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.button.setEnabled(session.writable)
        self.setAccessibleName(tr("A formula broken over two lines"))
        self.setProperty("role", "card")
        self.setFixedHeight(_HEIGHT)
        self.setLayout(row(self._picture, self.button, margin=6))
        self.hide()

    def show_for(self, member: int | None, breaks: Sequence[LineBreak]) -> None:
        # A formula that fills a line has a break at each end; the one after it comes first.
        own = [each for each in breaks if member == each.first]
        own += [each for each in breaks if member == each.second]
        self.shown = shown = own[0] if own else None
        if shown:
            book = self._session.book
            self._picture.members = halves = [book.member(shown.first), book.member(shown.second)]
            try:
                whole = [parse_tex(shown.tex, book.options.macros)] if shown.joined else []
            except TexError:
                whole = []
            formulas = whole or [each.formula for each in halves]
            self._picture.readings = [render(each, display=False) for each in formulas]
            text = tr("One formula: part it") if shown.joined else tr("Two formulas: join them")
            self.button.setText(f"{text}\n{key_name(KEYS)}")
            self._picture.update()
        self.setVisible(shown is not None)

    def toggle(self) -> bool:
        """Whether there was a break to join or part."""
        if shown := self.shown:
            set_joins = partial(self._session.book.set_joins, shown.second, not shown.joined)
            self._session.perform(set_joins)
        return shown is not None


def _side_by_side(sizes: Sequence[QSizeF], room: QRectF) -> list[QRectF]:
    if not sizes:
        return []
    gaps, width = _GAP * (len(sizes) - 1), max(sum(each.width() for each in sizes), 1)
    tallest = max(1, *(each.height() for each in sizes))
    scale = max(min(1, (room.width() - gaps) / width, room.height() / tallest), 0.01)
    left, areas = room.center().x() - (width * scale + gaps) / 2, []
    for size in sizes:
        areas.append(
            QRectF(QPointF(left, room.center().y() - scale * size.height() / 2), size * scale)
        )
        left += scale * size.width() + _GAP
    return areas
