"""The page beside what was read from it. A click on either marks the same place in both."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QPoint, QSignalBlocker, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QSpinBox

from editor.export import LineBreak, line_breaks
from editor.proofing import Outcome
from editor.ui import preferences
from editor.ui.commands import ENTER, SEPARATOR, Command, Commands
from editor.ui.keyboard import FlipKey
from editor.ui.pages.halves import Halves
from editor.ui.pages.inspector import Inspector
from editor.ui.pages.items import Item, item_in
from editor.ui.pages.mends.blocks import BlockMends
from editor.ui.pages.mends.boxes import BoxMends
from editor.ui.pages.mends.tables import TableMends
from editor.ui.pages.moving import Moving
from editor.ui.pages.open_page import Choice, OpenPage
from editor.ui.pages.sides import Side
from editor.ui.pages.signing import KEYS, SigningBar
from editor.ui.pages.source import SourceView
from editor.ui.pages.structure import Gutter
from editor.ui.pages.thumbnails import Thumbnails
from editor.ui.pages.view import ZOOM_STEP, Edge, PageView
from editor.ui.panel import Panel
from editor.ui.session import Session
from editor.ui.translation import tr
from editor.ui.widgets import column, row, tool
from recognizer.geometry import Box

_SHOW_SOURCE = "page-source"


class PagesPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.page = page = OpenPage(self.book, self)
        self.thumbnails = Thumbnails(session.scans)
        self.scan = Side(tr("Scan of the page"), session.scans, page, is_reading=False)
        self.transcript = Side(tr("Recognised text"), session.scans, page, is_reading=True)
        self._sides = sides = (self.scan, self.transcript)
        self.gutter = Gutter(self.transcript, page)
        self.source = SourceView(self.book, page)
        self.halves = Halves(session, self.transcript)
        self._breaks: list[LineBreak] = []
        self._look_ahead = session.when_idle(self._prepare)
        self._blocks, self._tables = BlockMends(session, page), TableMends(session, page)
        self._moving = Moving(session, page, self.scan, self._open)
        self.inspector = Inspector(session, page, self._blocks)
        self.bar = SigningBar(session, self.scan, page, self._read_on)
        self.number = QSpinBox(minimum=1)
        self.commands = Commands(self, self._commands())
        boxes = Commands(self, BoxMends(self, session, page, self.halves).commands(sides))
        kinds = self._blocks.kind_commands(sides)
        blocks = Commands(self, [*self._blocks.commands(sides), SEPARATOR, *kinds])
        self.menus = (
            (tr("&Page"), self.commands),
            (tr("&Layout"), boxes),
            (tr("F&ormula"), Commands(self, self.inspector.symbols.commands(sides))),
            (tr("Bloc&k"), blocks),
            (tr("&Table"), Commands(self, self._tables.commands(sides))),
        )
        self.popup = boxes.fill(QMenu(self))
        self.popup.addSeparator()
        for title, commands in self.menus[2:]:
            commands.fill(self.popup.addMenu(title))
        self._arrange()
        self._connect()

    @property
    def items(self) -> list[Item]:
        return self.page.items

    @property
    def item(self) -> Item | None:
        return self.page.choice.item

    def reload(self) -> None:
        pages = self.session.pages()
        with QSignalBlocker(self.thumbnails.selectionModel()), QSignalBlocker(self.number):
            self.thumbnails.set_rows(pages, keep_scroll=True)
            self.number.setMaximum(pages[-1].number if pages else 1)
            self.number.setSuffix(f" / {self.number.maximum()}")
        self._open(self.page.number)

    def go_to(self, number: int, box: Box | None = None) -> None:
        """`box` is that of an item, or of a whole block."""
        page = self.page
        self._open(number)
        item = item_in(page.items, box) if box else None
        blocks = [index for index, block in enumerate(page.record.blocks) if block.box == box]
        whole = blocks and not (item and item.box == box)
        page.choose(page.of_block(blocks[0]) if whole else page.of_item(item))

    def go_to_doubt(self, number: int) -> None:
        self.go_to(number)
        self._moving.next_doubt(1)

    def _arrange(self) -> None:
        self.number.setKeyboardTracking(False)
        self.number.setAccessibleName(tr("Page"))
        self.number.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self._moving.search.setFixedWidth(150)
        tools = [tool(self.commands[it]) for it in ("box", "source", "zoom-out", "zoom-in", "fit")]
        for each in (*tools, self.number, self._moving.search):
            self.bar.add(each)
        sides = row(self.thumbnails, self.scan, self.gutter, self.transcript, self.source)
        for place, share in ((1, 4), (3, 4), (4, 3)):
            sides.setStretch(place, share)
        self.setLayout(column(self.inspector, sides, self.bar, margin=8))
        self.setFocusProxy(self.scan)
        self._show_source()

    def _connect(self) -> None:
        self.scan.move_with(self.transcript)
        flip = FlipKey(*self._sides)
        for side in self._sides:
            side.editable = self.session.writable
            flip.held.connect(side.flip)
            side.clicked.connect(lambda point: self._point_at(self.page.at(point)))
            side.double_clicked.connect(self.inspector.open_choice)
            side.typed.connect(self.inspector.type_over)
            side.box_drawn.connect(partial(self._take_box, side))
            side.edge_moved.connect(self._move_edge)
            side.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            side.customContextMenuRequested.connect(partial(self._pop_up, side))
        self.gutter.clicked.connect(partial(self._choose_block, reveal=False))
        self.source.clicked.connect(partial(self._choose_block, reveal=True))
        self.page.chosen.connect(self._follow_choice)
        self.thumbnails.selectionModel().currentChanged.connect(self._follow_thumbnails)
        self.thumbnails.clicked.connect(lambda: self.setFocus())
        self.number.valueChanged.connect(self.go_to)
        self.number.editingFinished.connect(lambda: self.number.hasFocus() and self.setFocus())
        self.inspector.finished.connect(self.setFocus)
        self.session.acted.connect(self._follow_step)

    def _commands(self) -> list[Command | None]:
        here, key = partial(Command, scope=self._sides), QKeySequence.StandardKey
        zoom, inspector = self.scan.zoom_by, self.inspector
        digits = [
            here(
                f"digit-{n}",
                tr("Alternative {number}", number=n),
                partial(self._pick, n - 1),
                str(n % 10),
                in_menu=False,
            )
            for n in range(1, 11)
        ]
        return [
            here("sign", tr("Con&firm what is in view, and read on"), self.bar.sign, KEYS),
            here(
                "open", tr("&Edit the word, open the formula, or read the ink"), self._enter, ENTER
            ),
            here("edit", tr("Edit it here"), inspector.edit, "F2"),
            here("retype", tr("Retype the formula or the cell"), inspector.retype, "Ctrl+L"),
            here("copy", tr("&Copy"), self._copy, key.Copy),
            Command("back", tr("Back to the page"), self._escape, "Escape", in_menu=False),
            SEPARATOR,
            *self._moving.commands(self._sides),
            SEPARATOR,
            Command(
                "box",
                tr("Draw a &box"),
                lambda: self._set_drawing(not self.scan.drawing),
                "Ctrl+B",
                "box",
                lambda: self.session.writable,
                lambda: self.scan.drawing,
            ),
            Command(
                "source",
                tr("The page's TeX"),
                self._toggle_source,
                "F9",
                "source",
                checked=partial(preferences.is_on, _SHOW_SOURCE),
            ),
            Command(
                "zoom-in",
                tr("Zoom in"),
                partial(zoom, ZOOM_STEP),
                (key.ZoomIn, "Ctrl+="),
                "zoom-in",
            ),
            Command(
                "zoom-out", tr("Zoom out"), partial(zoom, 1 / ZOOM_STEP), key.ZoomOut, "zoom-out"
            ),
            Command("fit", tr("Fit the width"), self.scan.fit, "Ctrl+0", "fit"),
            *digits,
        ]

    def _open(self, number: int) -> None:
        """That page, or the nearest one that the project has."""
        if not (pages := self.session.pages()):
            return
        line, info = min(enumerate(pages), key=lambda each: abs(each[1].number - number))
        self._breaks = []
        self.page.load(info.number)
        with QSignalBlocker(self.thumbnails.selectionModel()), QSignalBlocker(self.number):
            self.thumbnails.choose(line)
            self.number.setValue(info.number)
        self.thumbnails.scrollTo(self.thumbnails.at(line))
        self.thumbnails.repaint_rows()
        self._look_ahead.start()

    def _prepare(self) -> None:
        """Once the page is on the screen: its broken formulas, and the next page's scan."""
        if self.session.scans.busy:
            self._look_ahead.start()
        elif self.isVisible():
            self._breaks = line_breaks(self.book, self.page.number)
            self.transcript.show_breaks(self._breaks)
            self._follow_choice()
            if following := self.session.page_info(self.page.number + 1):
                self.session.scans.expect(following.number, following.width, following.height)

    def _follow_choice(self) -> None:
        member, view = self.page.choice.member, self.transcript.viewport()
        self.halves.show_for(member.id if member else None, self._breaks)
        if member:
            # It floats, so that the page holds still, over the half of the view that is free.
            low = self.transcript.on_screen(member.box).center().y() > view.height() / 2
            top = 8 if low else view.height() - self.halves.height() - 8
            self.halves.setGeometry(8, top, view.width() - 16, self.halves.height())
        for _, commands in self.menus:
            commands.update()

    def _point_at(self, choice: Choice) -> None:
        awaiting, self.page.awaiting = self.page.awaiting, None
        inside = (item for item in self.items if item.spot.block == choice.block)
        if awaiting and (item := choice.item or next(inside, None)) and not item.unread:
            awaiting(item)
        else:
            self.page.choose(choice, reveal=False)

    def _enter(self) -> None:
        if self.page.awaiting:
            self._point_at(self.page.choice)
        else:
            self.inspector.open_choice()

    def _choose_block(self, index: int, *, reveal: bool) -> None:
        self._point_at(self.page.of_block(index))
        self.page.choose(self.page.choice, reveal=reveal)
        self.setFocus()

    def _pick(self, number: int) -> None:
        if self.inspector.pick(number):
            self._moving.next_doubt(1, on_this_page=True)

    def _move_edge(self, edge: Edge, at: int) -> None:
        if edge.axis == "side":
            self._blocks.move_side(edge.number, at)
        else:
            self._tables.move_edge(edge.axis, edge.number, at)

    def _take_box(self, view: PageView, box: Box) -> None:
        self._set_drawing(False)
        self.page.choose(Choice(box), reveal=False)
        self._pop_up(view, view.on_screen(box).bottomLeft().toPoint() + QPoint(0, 8))

    def _pop_up(self, view: PageView, point: QPoint) -> None:
        self.popup.popup(view.viewport().mapToGlobal(point))

    def _set_drawing(self, drawing: bool) -> None:
        for side in self._sides:
            side.set_drawing(drawing)
        self.commands.update()

    def _toggle_source(self) -> None:
        preferences.toggle(_SHOW_SOURCE)
        self._show_source()

    def _show_source(self) -> None:
        self.source.setVisible(preferences.is_on(_SHOW_SOURCE))
        self.thumbnails.setVisible(not preferences.is_on(_SHOW_SOURCE))

    def _copy(self) -> None:
        if self.item and self.item.text:
            self.session.copy(self.item.text)

    def _escape(self) -> None:
        self.page.awaiting = None
        self._set_drawing(False)
        self.inspector.drop_typing()

    def _follow_thumbnails(self) -> None:
        if page := self.thumbnails.current():
            self.go_to(page.number)

    def _read_on(self) -> None:
        if not self._moving.turn(1):
            self.session.said.emit(tr("This is the last page. Export shows what is left to check."))

    def _follow_step(self, outcome: Outcome) -> None:
        """Undo and redo show the page that they touched."""
        elsewhere = outcome.pages and self.page.number not in outcome.pages
        if outcome.action in ("undo", "redo") and elsewhere and self.isVisible():
            self.go_to(outcome.pages[0])
