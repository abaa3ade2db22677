"""Scans side by side. The sheet knows which of them have been on the screen."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import Any

from PySide6.QtCore import QMimeData, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QDrag, QKeyEvent, QPainter, QRegion, QResizeEvent
from PySide6.QtWidgets import QApplication, QListView

from editor.ui.drawing.scans import Scans
from editor.ui.lists import Index, PaintedList
from editor.ui.sheets.tiles import Tile, paint_tile, tile_size
from editor.ui.translation import tr

MEMBERS_MIME_TYPE = "application/x-corrigenda-members"
_SPACING = 3
# In pixels: what a tile may lose to the edge of the view, and still count as seen.
_HIDDEN_EDGE = 6


class Picking(Enum):
    SELECT = auto()
    # A click or Space leaves a tile out, or takes it back; with Shift, all since the last one.
    STRIKE = auto()


class TileSheet(PaintedList):
    """Rows are keys, such as ids of members; a tile is described only when it is needed."""

    changed = Signal()

    def __init__(self, name: str, scans: Scans, picking: Picking) -> None:
        super().__init__(name)
        self.struck: set[Any] = set()
        self.seen: set[Any] = set()
        self._scans = scans
        self._picking = picking
        self._last_toggled = 0
        self._tiles: dict[Any, Tile] = {}
        self._describe: Callable[[Any], Tile]
        self._common: QSize | None = None
        # Where tiles were painted without their scans.
        self._waiting = QRegion()
        self._announce = QTimer(self, singleShot=True, interval=0)
        self._announce.timeout.connect(self.changed)
        self.wrap(_SPACING)
        self.verticalScrollBar().setSingleStep(20)
        scans.arrived.connect(self._repaint_waiting)
        scans.forgotten.connect(self.repaint_rows)
        if picking is Picking.STRIKE:
            self.pressed.connect(self._toggle)
            self.doubleClicked.connect(self._toggle)
        else:
            self.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.selectionModel().selectionChanged.connect(self.changed)

    def show_tiles(
        self,
        keys: Sequence[Any],
        describe: Callable[[Any], Tile],
        *,
        size: QSize | None = None,
        same_subject: bool = False,
    ) -> None:
        """With a `size` for all, no tile is described until it is on the screen."""
        if not same_subject:
            self.seen, self.struck, self._last_toggled = set(), set(), 0
        self.struck.intersection_update(keys)
        self._tiles, self._describe, self._common = {}, describe, size
        self.setUniformItemSizes(size is not None)
        if same_subject and keys == self.rows:
            self.scheduleDelayedItemsLayout()
        else:
            self.set_rows(keys, keep_scroll=same_subject)
        self.changed.emit()

    def tile(self, key: Any) -> Tile:
        if key not in self._tiles:
            self._tiles[key] = self._describe(key)
        return self._tiles[key]

    def selected(self) -> list[Any]:
        return [self.rows[row] for row in sorted(index.row() for index in self.selectedIndexes())]

    def kept(self) -> list[Any]:
        return [key for key in self.rows if key not in self.struck]

    def toggle_all(self, keys: Sequence[Any], strike: bool) -> None:
        self.struck = self.struck.union(keys) if strike else self.struck.difference(keys)
        self.repaint_rows()
        self.changed.emit()

    def unseen(self) -> list[int]:
        return [number for number, key in enumerate(self.rows) if key not in self.seen]

    @property
    def overflows(self) -> bool:
        """Whether some tile that was never seen lies outside the view."""
        unseen, view = self.unseen(), self.viewport().rect()
        ends = [self.visualRect(self.at(number)) for number in unseen[:1] + unseen[-1:]]
        return len(self.rows) > 1 and any(not view.contains(end) for end in ends)

    def show_unseen(self) -> None:
        self.show_row(self.unseen()[0])

    def show_row(self, number: int) -> None:
        self.scrollTo(self.at(number), QListView.ScrollHint.PositionAtTop)

    def row_size(self, row: Any) -> QSize:
        widest = self.width() - self.verticalScrollBar().sizeHint().width() - 6 * _SPACING
        if self._common is None:
            return tile_size(self.tile(row), widest)
        return self._common.boundedTo(QSize(widest, self._common.height()))

    def paint_row(self, painter: QPainter, area: QRectF, row: Any, chosen: bool) -> None:
        tile, struck = self.tile(row), row in self.struck
        painted = paint_tile(painter, area, tile, self._scans, chosen=chosen, struck=struck)
        if not painted:
            self._waiting += area.toAlignedRect().translated(0, self.verticalOffset())
        view = QRectF(self.viewport().rect())
        shown = area.intersected(view).height()
        whole = shown >= min(area.height(), view.height()) - _HIDDEN_EDGE
        if painted and whole and row not in self.seen:
            self.seen.add(row)
            self._announce.start()

    def spoken(self, row: Any) -> str:
        tile = self.tile(row)
        left_out = tr("left out") if row in self.struck else ""
        return f"{tr('Page {page}', page=tile.page)} {tile.warning} {left_out}".strip()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.scheduleDelayedItemsLayout()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._picking is Picking.STRIKE and event.key() == Qt.Key.Key_Space:
            self._toggle(self.currentIndex())
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.ignore()
        else:
            super().keyPressEvent(event)

    def startDrag(self, actions: Qt.DropAction) -> None:
        drag = QDrag(self)
        drag.setMimeData(self.dragged())
        drag.setPixmap(self.viewport().grab(self.visualRect(self.currentIndex())))
        drag.exec(Qt.DropAction.MoveAction)

    def dragged(self) -> QMimeData:
        data = QMimeData()
        data.setData(MEMBERS_MIME_TYPE, " ".join(map(str, self.selected())).encode())
        return data

    def _repaint_waiting(self) -> None:
        waiting, self._waiting = self._waiting, QRegion()
        self.viewport().update(waiting.translated(0, -self.verticalOffset()))

    def _toggle(self, index: Index) -> None:
        if index.isValid():
            shift = Qt.KeyboardModifier.ShiftModifier in QApplication.keyboardModifiers()
            first, last = sorted((self._last_toggled if shift else index.row(), index.row()))
            self._last_toggled = index.row()
            self.toggle_all(self.rows[first : last + 1], self.rows[index.row()] not in self.struck)
