"""An open book: its panels, the bar that switches them, and the lines that report."""

from __future__ import annotations

from functools import partial
from typing import TypeVar

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QFrame, QMenu, QMenuBar, QStackedWidget, QWidget

from editor.proofing import Book
from editor.ui.book_commands import BookCommands
from editor.ui.commands import Command, Commands
from editor.ui.formulas.panel import FormulasPanel
from editor.ui.outline.panel import OutlinePanel
from editor.ui.overview.panel import OverviewPanel
from editor.ui.pages.panel import PagesPanel
from editor.ui.panel import Panel
from editor.ui.recognizing import Recognizer
from editor.ui.session import Session
from editor.ui.sheets.fragments import FragmentsPanel
from editor.ui.sheets.glyphs import GlyphsPanel
from editor.ui.sheets.sure import SurePanel
from editor.ui.start.reading import ReadingBar
from editor.ui.status import Status
from editor.ui.translation import tr
from editor.ui.widgets import STRETCH, column, row, tell, tool
from recognizer.geometry import Box

SomePanel = TypeVar("SomePanel", bound=Panel)


class Workspace(QWidget):
    def __init__(self, book: Book, recognizer: Recognizer) -> None:
        super().__init__()
        self.session = session = Session(book, recognizer, self)
        self.formulas = FormulasPanel(session)
        self.sure = SurePanel(session)
        self.glyphs = GlyphsPanel(session)
        self.fragments = FragmentsPanel(session)
        self.pages = PagesPanel(session)
        self.outline = OutlinePanel(session)
        self.overview = OverviewPanel(session)
        self.panel: Panel = self.formulas
        self.reading = ReadingBar(session)
        self.status = Status(session)
        self.book_commands = BookCommands(self, session)
        self._stack = QStackedWidget()
        self._menus: list[tuple[QMenu, Panel]] = []
        self.commands = self._add_panels(
            ("glyphs", tr("Glyphs"), self.glyphs),
            ("sure", tr("Sure formulas"), self.sure),
            ("formulas", tr("Formulas"), self.formulas),
            ("fragments", tr("Fragments"), self.fragments),
            ("pages", tr("Pages"), self.pages),
            ("outline", tr("Outline"), self.outline),
            ("overview", tr("Overview"), self.overview),
        )
        self._stack.setCurrentWidget(self.panel)
        layout = column(self._toolbar(), self.reading, self._stack, self.status)
        layout.setSpacing(0)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        session.refused.connect(self._refuse)
        session.member_wanted.connect(self._show_member)
        session.visit_wanted.connect(self._visit)
        session.doubt_wanted.connect(self._show_doubt)
        session.page_wanted.connect(self._show_page)
        session.glyph_wanted.connect(self._show_glyph)
        session.fragments_wanted.connect(self._show_fragments)
        session.review_wanted.connect(self._show_review)
        session.unverified_wanted.connect(self._show_unverified)

    def add_menus(self, bar: QMenuBar) -> None:
        for panel in self._stack.findChildren(Panel):
            self._menus += [(each.fill(bar.addMenu(title)), panel) for title, each in panel.menus]
        self.book_commands.book.fill(bar.addMenu(tr("&Book")))
        self.switch_to(self.panel)

    def switch_to(self, panel: SomePanel) -> SomePanel:
        self.panel = panel
        self._stack.setCurrentWidget(panel)
        # A hidden menu takes its keys along, so panels may use the same ones.
        for menu, owner in self._menus:
            menu.menuAction().setVisible(owner is panel)
        self.commands.update()
        panel.setFocus()
        return panel

    def shut(self) -> None:
        """Nothing may look at the book afterwards."""
        self.hide()
        self.reading.stop()
        self.session.close()

    def _add_panels(self, *panels: tuple[str, str, Panel]) -> Commands:
        commands = []
        for number, (name, title, panel) in enumerate(panels, 1):
            self._stack.addWidget(panel)
            show, shown = partial(self.switch_to, panel), partial(self._shows, panel)
            commands.append(Command(name, title, show, (f"Ctrl+{number}",), name, checked=shown))
        return Commands(self, commands)

    def _toolbar(self) -> QWidget:
        edit, file = self.book_commands.edit, self.book_commands.file
        tabs = [tool(action, with_text=True) for action in self.commands.actions]
        tools = [tool(edit["undo"]), tool(edit["redo"]), tool(file["export"], with_text=True)]
        for each in (*tabs, *tools):
            each.setIconSize(QSize(20, 20))
        bar = QFrame()
        bar.setProperty("role", "toolbar")
        bar.setLayout(row(*tabs, STRETCH, *tools, margin=5))
        return bar

    def _shows(self, panel: Panel) -> bool:
        return self.panel is panel

    def _refuse(self, reason: str) -> None:
        tell(self, reason)

    def _show_member(self, member: int) -> None:
        self.switch_to(self.formulas).go_to(member)

    def _visit(self, member: int) -> None:
        self.switch_to(self.formulas).visit(member)

    def _show_doubt(self, page: int) -> None:
        self.switch_to(self.pages).go_to_doubt(page)

    def _show_page(self, page: int, box: Box | None) -> None:
        self.switch_to(self.pages).go_to(page, box)

    def _show_glyph(self, member: int, place: int) -> None:
        self.glyphs.begin_with(member, place)
        self.switch_to(self.glyphs)

    def _show_fragments(self, member: int) -> None:
        self.fragments.narrow_to(member)
        self.switch_to(self.fragments)

    def _show_review(self) -> None:
        self.switch_to(self.outline).findings.setFocus()

    def _show_unverified(self) -> None:
        self.switch_to(self.formulas).groups.show_unverified()
