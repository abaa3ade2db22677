"""Where a vision-language model is served. Nothing is sent until the user names a server."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from editor.ui import preferences
from editor.ui.background import Background
from editor.ui.translation import tr
from editor.ui.widgets import button, column, field, form, label, set_role
from recognizer.errors import CorrigendaError

if TYPE_CHECKING:
    from recognizer.handwriting import Service


class ServiceForm(QWidget):
    """With `whole_pages`, it also asks what only the reading of pages needs."""

    def __init__(self, *, whole_pages: bool) -> None:
        super().__init__()
        self._work = Background(self)
        captions = {
            "endpoint": (tr("Server"), "http://localhost:8000/v1"),
            "model": (tr("Model"), "Qwen/Qwen2.5-VL-7B-Instruct"),
            "edit-model": (tr("Editing model"), tr("The same")),
            "detector": (tr("Line detector"), tr("Built in, or an ONNX file")),
        }
        shown = list(captions)[: 4 if whole_pages else 2]
        self.fields = {
            name: field(*captions[name], preferences.text(f"service/{name}")) for name in shown
        }
        self.test_button = button(tr("Test the connection"), self._test)
        self.verdict = label(
            tr(
                "Pictures go to this server. "
                "Its key, if it needs one, is read from CORRIGENDA_API_KEY."
            ),
            "muted",
            wrap=True,
        )
        lines = form(
            *((captions[name][0], self.fields[name]) for name in shown), ("", self.test_button)
        )
        self.setLayout(column(lines, self.verdict))

    def text(self, name: str) -> str:
        return self.fields[name].text().strip() if name in self.fields else ""

    def service(self) -> Service:
        from recognizer.handwriting import Service

        if not (self.text("endpoint") and self.text("model")):
            raise CorrigendaError(tr("Name the server and the model."))
        service = Service(
            self.text("endpoint"), self.text("model"), self.text("edit-model") or None
        )
        for name in self.fields:
            preferences.remember(f"service/{name}", self.text(name))
        return service

    def _test(self) -> None:
        from recognizer.handwriting import check_connection

        try:
            service = self.service()
        except CorrigendaError as error:
            self._failed(str(error))
            return
        self._say(tr("Asking the server…"), "muted")
        self.test_button.setEnabled(False)
        self._work.start(lambda: check_connection(service), self._say, self._failed)

    def _failed(self, reason: str) -> None:
        self._say(reason, "error")

    def _say(self, text: str, role: str = "good") -> None:
        self.test_button.setEnabled(True)
        self.verdict.setText(text)
        set_role(self.verdict, role)
