"""What the chosen symbol may be, each under a digit."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from editor.ui import wording
from editor.ui.commands import Command
from editor.ui.drawing import marks
from editor.ui.drawing.rendering import render_symbol
from editor.ui.theme import theme
from editor.ui.translation import tr
from editor.ui.widgets import STRETCH, row
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import MAX_ALTERNATIVES, Alternative

# Look-alikes that the recognizer did not weigh fill the row up to this many.
_OFFERED = 6
_HEIGHT, _NARROWEST, _LETTER = 40, 49, 7
_LONGEST_NAME = 13


class _Choice(QPushButton):
    """Its key, the symbol, and where there is room its name and weight."""

    def __init__(self, key: int) -> None:
        super().__init__()
        self._key, self._name, self._weight = str(key), "", ""
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(_NARROWEST, _HEIGHT)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        longest = max(len(wording.symbol_name(self._name)), len(self._weight) + 1)
        return QSize(_NARROWEST + 4 + _LETTER * min(longest, _LONGEST_NAME), _HEIGHT)

    def offer(self, name: str, weight: float) -> None:
        self._name, self._weight = name, wording.share(weight) if weight else ""
        self.setAccessibleName(f"{wording.symbol_name(name)} {self._weight}")
        self.updateGeometry()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        colours, left = theme.colours, Qt.AlignmentFlag.AlignLeft
        with QPainter(self) as painter:
            key = QRectF(5, _HEIGHT / 2 - 9, 15, 18)
            marks.frame(painter, key, colours.accent, 0, 0.14, Qt.PenStyle.NoPen)
            marks.caption(painter, key, self._key, colours.accent, pixels=11)
            symbol = QRectF(22, 4, 25, _HEIGHT - 8)
            render_symbol(self._name).paint_centred(painter, symbol, 11, colours.ink)
            words = QRectF(_NARROWEST, 5, self.width() - _NARROWEST - 3, _HEIGHT - 10)
            texts = (wording.symbol_name(self._name)[:_LONGEST_NAME], self._weight)
            fitting = (it for it in texts if it and _LETTER * len(it) <= words.width() + _LETTER)
            lines = "\n".join(fitting)
            marks.caption(painter, words, lines, colours.muted, left, pixels=10)


class Alternatives(QWidget):
    picked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []
        self.buttons = [_Choice((number + 1) % 10) for number in range(MAX_ALTERNATIVES)]
        for number, each in enumerate(self.buttons):
            each.clicked.connect(lambda _checked, number=number: self.pick(number))
        self.setLayout(layout := row(*self.buttons, STRETCH))
        layout.setSpacing(4)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(_HEIGHT)
        self.offer(())

    def offer(self, alternatives: Sequence[Alternative]) -> None:
        weights = dict(alternatives)
        entry = SYMBOLS.get(alternatives[0].name) if alternatives else None
        others = [name for name in (entry.look_alikes if entry else ()) if name not in weights]
        self.names = [*weights, *others][: max(len(weights), _OFFERED)]
        for name, each in zip(self.names, self.buttons, strict=False):
            each.offer(name, weights.get(name, 0))
        for number, each in enumerate(self.buttons):
            each.setVisible(number < len(self.names))

    def pick(self, number: int) -> None:
        if number < len(self.names):
            self.picked.emit(self.names[number])

    def digit_commands(self, scope: tuple[QWidget, ...]) -> list[Command]:
        return [
            Command(
                f"alternative-{number + 1}",
                tr("Alternative {number}", number=number + 1),
                partial(self.pick, number),
                str((number + 1) % 10),
                scope=scope,
                in_menu=False,
            )
            for number in range(MAX_ALTERNATIVES)
        ]
