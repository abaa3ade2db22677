"""Declaring the book's own commands, which corrections may then use."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from editor.ui.dialogs.dialog import Dialog
from editor.ui.session import Session
from editor.ui.theme import code_font
from editor.ui.translation import tr
from editor.ui.widgets import label
from recognizer.errors import CorrigendaError
from recognizer.formula.macros import check_macros, split_declarations


class MacrosDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("The book's own commands"), tr("Declare"))
        self._session = session
        self.text = QPlainTextEdit("\n".join(session.book.options.macros))
        self.text.setAccessibleName(tr("Declarations"))
        self.text.setPlaceholderText(r"\newcommand{\norm}[1]{\|#1\|}")
        self.text.setFont(code_font())
        self.text.setTabChangesFocus(True)
        hint = tr("One declaration a line. Corrections may use them, and the export keeps them.")
        self.arrange(label(hint, "muted", wrap=True), self.text)
        self.resize(560, 340)

    def accept(self) -> None:
        try:
            declarations = split_declarations(self.text.toPlainText())
            check_macros(declarations)
        except CorrigendaError as error:
            self.complain(str(error))
            return
        super().accept()
        self._session.set_options(replace(self._session.book.options, macros=declarations))
