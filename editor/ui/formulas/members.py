"""The scans of a group's members, and the page around the one in hand."""

from __future__ import annotations

from contextlib import suppress

from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QListView, QWidget

from editor.export import line_breaks
from editor.proofing import Group, Member
from editor.ui.drawing.marks import State, rectangle
from editor.ui.pages.halves import Halves
from editor.ui.pages.view import PageView
from editor.ui.session import Session
from editor.ui.sheets.sheet import Picking, TileSheet
from editor.ui.sheets.tiles import member_tile, tile_size
from editor.ui.translation import tr
from editor.ui.widgets import column, holding, row, splitter
from recognizer.errors import CorrigendaError


class Members(QWidget):
    chosen = Signal(int)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._book = session.book
        self._shown: Member | None = None
        self.sheet = TileSheet(tr("Members"), session.scans, Picking.SELECT)
        self.sheet.setDragEnabled(session.writable)
        self.sheet.setMinimumHeight(110)
        self.context = PageView(tr("The page around the formula"), session.scans)
        self.halves = Halves(session)
        self._look_for_halves = session.when_idle(self._show_halves)
        around = holding(column(self.halves, self.context))
        both = splitter("members", (self.sheet, 560), (around, 520))
        both.setCollapsible(0, False)
        self.setLayout(row(both))
        self.sheet.selectionModel().currentChanged.connect(self._follow_user)
        self.sheet.doubleClicked.connect(self.show_on_page)
        self.context.double_clicked.connect(self.show_on_page)
        self.context.clicked.connect(self._go_to_clicked)

    def show_group(self, group: Group, *, same_subject: bool) -> None:
        book = self._book
        self.sheet.show_tiles(
            group.members,
            lambda number: member_tile(book.member(number)),
            size=tile_size(member_tile(book.member(group.representative)), self.width()),
            same_subject=same_subject,
        )

    def show_context(self, member: Member) -> None:
        moved = self._shown is None or self._shown.id != member.id
        self._shown = member
        unread = [(box, State.UNREAD) for box in self._session.unread_boxes(member.page)]
        self.context.show_page(member.page, *self._session.page_size(member.page), unread)
        self._look_for_halves.start()
        if moved:
            self.halves.show_for(None, ())
        self.context.mark(member.box, reveal=moved, centre=True)

    def clear(self) -> None:
        self._shown = None
        self.sheet.set_rows(())
        self.halves.show_for(None, ())
        self.context.show_page(0, 0, 0, ())

    def reveal(self, member: int) -> None:
        index = self.sheet.at(self.sheet.rows.index(member))
        self.sheet.setCurrentIndex(index)
        self.sheet.scrollTo(index, QListView.ScrollHint.EnsureVisible)

    def enter(self) -> None:
        self.sheet.setFocus()
        if not self.sheet.selectedIndexes():
            self.sheet.choose(0)

    def show_on_page(self) -> None:
        if self._shown is not None:
            self._session.page_wanted.emit(self._shown.page, self._shown.box)

    def _show_halves(self) -> None:
        if (member := self._shown) and self.isVisible():
            with suppress(CorrigendaError):  # Its page has just been read again.
                self.halves.show_for(member.id, line_breaks(self._book, member.page))

    def _follow_user(self) -> None:
        if (member := self.sheet.current()) is not None:
            self.chosen.emit(member)

    def _go_to_clicked(self, point: QPoint) -> None:
        for member in self._book.page_members(self.context.page) if self._shown else ():
            if rectangle(member.box).contains(point):
                self._session.member_wanted.emit(member.id)
                return
