"""What the chosen symbol may be, each under a digit."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, QSizeF, Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from editor.ui.commands import Command
from editor.ui.drawing.rendering import render_symbol
from editor.ui.theme import theme
from editor.ui.translation import tr
from editor.ui.widgets import STRETCH, button, row
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import MAX_ALTERNATIVES, Alternative

# Look-alikes that the recognizer did not weigh fill the row up to this many.
_OFFERED = 6
_PICTURE = QSize(26, 26)


class Alternatives(QWidget):
    picked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []
        self._shown: Sequence[Alternative] = ()
        self.buttons = [button("", partial(self.pick, each)) for each in range(MAX_ALTERNATIVES)]
        for each in self.buttons:
            each.setIconSize(_PICTURE)
            each.setProperty("role", "alternative")
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(row(*self.buttons, STRETCH))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(_PICTURE.height() + 10)
        self.offer(())
        theme.changed.connect(self._repaint)

    def offer(self, alternatives: Sequence[Alternative]) -> None:
        self._shown, weights = alternatives, dict(alternatives)
        entry = SYMBOLS.get(alternatives[0].name) if alternatives else None
        others = [name for name in (entry.look_alikes if entry else ()) if name not in weights]
        self.names = [*weights, *others][: max(len(weights), _OFFERED)]
        for number, each in enumerate(self.buttons):
            each.setVisible(number < len(self.names))
        for number, (name, each) in enumerate(zip(self.names, self.buttons, strict=False)):
            weight = f" · {weights[name]:.0%}" if weights.get(name) else ""
            picture = render_symbol(name).pixmap(
                QSizeF(_PICTURE), 11, theme.colours.ink, self.devicePixelRatioF()
            )
            each.setIcon(picture)
            each.setText(f"[{(number + 1) % 10}]{weight}")
            each.setAccessibleName(f"{name}{weight}")
            each.setToolTip(name if name in SYMBOLS and name != "<" else "")

    def pick(self, number: int) -> None:
        if number < len(self.names):
            self.picked.emit(self.names[number])

    def digit_commands(self, scope: tuple[QWidget, ...]) -> list[Command]:
        return [
            Command(
                f"alternative-{number + 1}",
                tr("Alternative {number}", number=number + 1),
                partial(self.pick, number),
                (str((number + 1) % 10),),
                scope=scope,
                in_menu=False,
            )
            for number in range(MAX_ALTERNATIVES)
        ]

    def _repaint(self) -> None:
        self.offer(self._shown)
