"""The house style of a project's editions."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox, QWidget

from editor.export import CHOICES, choose_style, chosen_style
from editor.ui.dialogs.dialog import Dialog
from editor.ui.session import Session
from editor.ui.translation import tr
from editor.ui.widgets import choice, form
from recognizer.errors import CorrigendaError


def _wording() -> dict[str, tuple[str, tuple[str, ...]]]:
    """For each of CHOICES, its caption and its values in their order."""
    return {
        "inequalities": (tr("Inequalities"), ("≤  ≥", "⩽  ⩾", "≦  ≧")),
        "integral_limits": (
            tr("Limits of integrals"),
            (tr("Beside the sign"), tr("Over and under")),
        ),
        "empty_set": (tr("The empty set"), (tr("A slashed zero"), tr("A slashed circle"))),
        "script_letters": (tr("Script capitals"), (tr("Calligraphic"), tr("Ornate"))),
        "equation_numbers": (tr("Numbers of equations"), (tr("At the right"), tr("At the left"))),
    }


class HouseStyleDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("House style"), tr("Save"))
        self._book = session.book
        chosen, lines = chosen_style(self._book), []
        self.choices: dict[str, QComboBox] = {}
        for name, (caption, texts) in _wording().items():
            options = zip(texts, CHOICES[name], strict=True)
            # How ornate a letter is cannot be told from the scan.
            printed = [(tr("As the book prints it"), "")] * (name != "script_letters")
            self.choices[name] = box = choice(caption, [*printed, *options])
            box.setCurrentIndex(max(box.findData(chosen.get(name, "")), 0))
            lines.append((caption, box))
        self.arrange(form(*lines))

    def accept(self) -> None:
        values = {
            name: box.currentData() for name, box in self.choices.items() if box.currentIndex()
        }
        try:
            choose_style(self._book, values)
        except CorrigendaError as error:
            self.complain(str(error))
        else:
            super().accept()
