"""Keys: under a Cyrillic layout each means what its Latin twin means, and one is held."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QShortcutEvent
from PySide6.QtWidgets import QApplication, QMenu, QWidget

# The keys of the ЙЦУКЕН layout under those of QWERTY; the Ukrainian one differs in І.
_TWINS = dict(zip("QWERTYUIOPASDFGHJKLZXCVBNM", "ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ", strict=True))
_TWINS["S"] += "І"
# The keys that move through a menu.
_MENU_KEYS = {
    getattr(Qt.Key, f"Key_{name}")
    for name in ("Up", "Down", "Left", "Right", "Home", "End", "Tab", "Return", "Enter", "Escape")
}


def in_every_layout(sequence: QKeySequence) -> list[QKeySequence]:
    """The shortcut, then the same keys as Russian and Ukrainian layouts report them."""
    modifiers, plus, key = sequence.toString().rpartition("+")
    return [sequence, *(QKeySequence(modifiers + plus + twin) for twin in _TWINS.get(key, ""))]


def typed_text(event: QKeyEvent) -> str:
    """What the key writes. AltGr arrives as Ctrl with Alt on Windows, and does write."""
    text, held, keys = event.text(), event.modifiers(), Qt.KeyboardModifier
    command = keys.ControlModifier in held and keys.AltModifier not in held
    return text.strip() if text.isprintable() and not command else ""


class AnyLayoutAction(QAction):
    """Where a Latin layout is installed too, a key matches both twins, and Qt would do nothing."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QShortcutEvent) and event.isAmbiguous():
            twins = map(in_every_layout, self.shortcuts())
            if any(len(each) > 1 and event.key() in each for each in twins):
                self.trigger()
                return True
        return super().event(event)


class MenuKeys(QObject):
    """An open menu takes the keyboard. The shortcuts that it shows must work all the same."""

    def __init__(self, menu: QMenu) -> None:
        super().__init__(menu)
        menu.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(watched, QMenu):
            return False
        assert isinstance(event, QKeyEvent)
        if (
            event.key() in _MENU_KEYS
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            return False
        keys = QKeySequence(event.keyCombination())
        for menu in (watched, *watched.findChildren(QMenu)):
            for action in menu.actions():
                if action.isEnabled() and keys in action.shortcuts():
                    while popup := QApplication.activePopupWidget():
                        popup.close()
                    action.trigger()
                    return True
        return False


class FlipKey(QObject):
    """Space, while it is held down in any of the widgets."""

    held = Signal(bool)

    def __init__(self, *widgets: QWidget) -> None:
        super().__init__(widgets[0])
        for widget in widgets:
            widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.FocusOut:
            self.held.emit(False)  # The release will go to another widget.
        elif kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            assert isinstance(event, QKeyEvent)
            if event.key() == Qt.Key.Key_Space:
                if not event.isAutoRepeat():
                    self.held.emit(kind == QEvent.Type.KeyPress)
                return True
        return False
