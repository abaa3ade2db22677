"""The two lists of the outline: its entries, and the findings to review."""

from __future__ import annotations

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QKeyEvent, QPainter

from editor.export import Finding, OutlineEntry, Trouble
from editor.ui import wording
from editor.ui.drawing import marks
from editor.ui.lists import PaintedList
from editor.ui.theme import theme
from editor.ui.translation import tr
from recognizer.records import BlockKind, HeadingLevel

_INDENT, _PAGE_WIDTH, _KIND_WIDTH = 16, 44, 110
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class _Places(PaintedList):
    """Choosing a row previews its place; Enter or a double click goes there."""

    opened = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.doubleClicked.connect(lambda: self.opened.emit(self.current()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.current():
            self.opened.emit(self.current())
        else:
            super().keyPressEvent(event)

    def row_size(self, row: object) -> QSize:
        return QSize(100, self.fontMetrics().height() + 12)

    def paint_line(self, painter: QPainter, area: QRectF, text: str, page: int) -> None:
        room = area.adjusted(10, 0, -_PAGE_WIDTH, 0)
        ending = Qt.TextElideMode.ElideRight
        painter.drawText(
            room, _LEFT, painter.fontMetrics().elidedText(text, ending, int(room.width()))
        )
        painter.setFont(self.font())
        right = Qt.AlignmentFlag.AlignRight
        marks.caption(
            painter, area.adjusted(0, 0, -8, 0), str(page), theme.colours.muted, right, 11
        )


class Entries(_Places):
    def __init__(self) -> None:
        super().__init__(tr("Outline"))
        self._depths: dict[OutlineEntry, int] = {}
        self._troubled: set[tuple[int, int]] = set()

    def show_entries(self, entries: list[OutlineEntry], findings: list[Finding]) -> None:
        """What is no heading stands one step under the heading before it."""
        top = min((each.level for each in entries if each.level), default=0)
        self._depths, under = {}, 0
        for entry in entries:
            under = entry.level - top + 1 if entry.level else under
            self._depths[entry] = under - bool(entry.level)
        self._troubled = {(each.page, each.block) for each in findings}
        self.set_rows(entries, keep_scroll=True)

    def paint_row(self, painter: QPainter, area: QRectF, row: OutlineEntry, chosen: bool) -> None:
        colours, is_heading = theme.colours, row.kind is BlockKind.HEADING
        marks.row_ground(painter, area, chosen)
        marks.caption(painter, area.adjusted(8, 0, 0, 0), _kind(row), colours.muted, _LEFT, 10)
        troubled = (row.page, row.block) in self._troubled
        font = QFont(self.font())
        font.setBold(is_heading and row.level <= HeadingLevel.SECTION)
        painter.setFont(font)
        painter.setPen(QColor(colours.doubt if troubled else colours.ink))
        room = area.adjusted(_KIND_WIDTH + _INDENT * self._depths[row], 0, 0, 0)
        self.paint_line(painter, room, "⚠ " * troubled + row.title, row.page)

    def spoken(self, row: OutlineEntry) -> str:
        return f"{_kind(row)}: {row.title}, {tr('p. {page}', page=row.page)}"


class Findings(_Places):
    def __init__(self) -> None:
        super().__init__(tr("To review"))

    def paint_row(self, painter: QPainter, area: QRectF, row: Finding, chosen: bool) -> None:
        marks.row_ground(painter, area, chosen)
        painter.setPen(QColor(theme.colours.ink))
        self.paint_line(painter, area, self.spoken(row), row.page)

    def spoken(self, row: Finding) -> str:
        texts = {
            Trouble.OUT_OF_SEQUENCE: tr("{text} follows {other}"),
            Trouble.NO_TARGET: tr("{text} leads nowhere"),
            Trouble.AMBIGUOUS: tr("{text} may mean several places"),
            Trouble.NOT_IN_CONTENTS: tr("“{text}” is not in the printed contents"),
            Trouble.NO_HEADING: tr("The contents list “{text}”, but no heading was found"),
            Trouble.CONTENTS_DIFFER: tr("“{text}” is “{other}” in the contents"),
        }
        if row.problem not in texts:
            return str(row)
        return texts[row.problem].format(text=row.text, other=row.other)


def _kind(entry: OutlineEntry) -> str:
    if entry.kind is BlockKind.HEADING and entry.level:
        return f"{entry.level:d}  {wording.heading_levels()[entry.level]}"
    return wording.block_kinds()[entry.kind]
