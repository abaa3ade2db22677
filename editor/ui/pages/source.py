"""The TeX that the page will export, block by block."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QShowEvent, QTextCharFormat, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from editor.export import page_tex
from editor.proofing import Book
from editor.ui.pages.open_page import OpenPage
from editor.ui.theme import code_font, theme, tint
from editor.ui.translation import tr


class SourceView(QPlainTextEdit):
    clicked = Signal(int)

    def __init__(self, book: Book, page: OpenPage) -> None:
        super().__init__()
        self._book, self._open = book, page
        # For each line of the text, the block that it comes from.
        self._blocks: list[int | None] = []
        self._shown = 0
        self.setAccessibleName(tr("The page's TeX"))
        self.setReadOnly(True)
        self.setFont(code_font(0.9))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        page.loaded.connect(self._show_page)
        page.chosen.connect(self._show_choice)

    def _show_page(self) -> None:
        if not self.isVisible() or not self._open.number:
            return
        lines: list[str] = []
        self._blocks = []
        for block, tex in page_tex(self._book, self._open.number):
            own = tex.splitlines()
            lines += [*own, ""]
            self._blocks += [*[block] * len(own), None]
        position = self.verticalScrollBar().value() if self._shown == self._open.number else 0
        self._shown = self._open.number
        self.setPlainText("\n".join(lines))
        self.verticalScrollBar().setValue(position)

    def _show_choice(self) -> None:
        style = QTextCharFormat()
        selections: list[QTextEdit.ExtraSelection] = []
        style.setBackground(tint(theme.colours.accent, 0.16))
        style.setProperty(QTextFormat.Property.FullWidthSelection, True)
        for line, block in enumerate(self._blocks if self.isVisible() else ()):
            if block is not None and block == self._open.choice.block:
                cursor = QTextCursor(self.document().findBlockByNumber(line))
                if not selections and not self.hasFocus():
                    self.setTextCursor(cursor)
                cursor.movePosition(cursor.MoveOperation.EndOfBlock, cursor.MoveMode.KeepAnchor)
                selections.append(selection := QTextEdit.ExtraSelection())
                selection.cursor, selection.format = cursor, style
        self.setExtraSelections(selections)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_page()
        self._show_choice()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """A click chooses the block; a drag selects text to copy."""
        super().mouseReleaseEvent(event)
        cursor = self.textCursor()
        found = self._blocks[cursor.blockNumber() :][:1]
        if found and found[0] is not None and not cursor.hasSelection():
            self.clicked.emit(found[0])
