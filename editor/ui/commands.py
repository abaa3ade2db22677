"""What the user can do, as data. Menus, buttons and shortcuts are all made from it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from string import digits

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from editor.ui.keyboard import AnyLayoutAction, MenuKeys, in_every_layout
from editor.ui.theme import icon, theme

ENTER = ("Return", "Enter")
SEPARATOR = None

Keys = str | QKeySequence.StandardKey


@dataclass(frozen=True)
class Command:
    """With a `scope`, the keys work only while one of those widgets has the keyboard."""

    name: str
    text: str
    run: Callable[[], object]
    keys: Keys | tuple[Keys, ...] = ()
    icon: str = ""
    enabled: Callable[[], object] | None = None
    checked: Callable[[], bool] | None = None
    scope: tuple[QWidget, ...] = ()
    in_menu: bool = True


class Commands(QObject):
    """The actions of one menu. Their keys work while `owner` is on the screen."""

    def __init__(self, owner: QWidget, commands: Iterable[Command | None]) -> None:
        super().__init__(owner)
        self._listed = list(commands)
        self._commands = [command for command in self._listed if command]
        self._actions = {command.name: self._action(owner, command) for command in self._commands}
        self._paint_icons()
        self.update()
        theme.changed.connect(self._paint_icons)

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    @property
    def actions(self) -> list[QAction]:
        return list(self._actions.values())

    def update(self) -> None:
        for command in self._commands:
            if command.enabled:
                self[command.name].setEnabled(bool(command.enabled()))
            if command.checked:
                self[command.name].setChecked(command.checked())

    def fill(self, menu: QMenu) -> QMenu:
        if menu.findChild(MenuKeys, options=Qt.FindChildOption.FindDirectChildrenOnly) is None:
            MenuKeys(menu)
        for command in self._listed:
            if command is None:
                menu.addSeparator()
            elif command.in_menu:
                menu.addAction(self[command.name])
        return menu

    def offer_on(self, widget: QWidget) -> None:
        """As its context menu."""
        menu = self.fill(QMenu(widget))
        widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        widget.customContextMenuRequested.connect(
            lambda point: menu.popup(widget.mapToGlobal(point))
        )

    def _action(self, owner: QWidget, command: Command) -> QAction:
        action = AnyLayoutAction(command.text, self)
        action.setObjectName(command.name)
        action.setCheckable(command.checked is not None)
        bound = command.keys if isinstance(command.keys, tuple) else (command.keys,)
        sequences = [each for keys in bound for each in _sequences(keys)]
        action.setShortcuts([twin for each in sequences for twin in in_every_layout(each)])
        # A key that is held down must not verify one group after another.
        action.setAutoRepeat(
            not any(str(keys).rpartition("+")[2] in (*ENTER, *digits) for keys in bound)
        )
        if sequences:
            keys = sequences[0].toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{action.iconText()} ({keys})")
        if command.scope:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        for widget in command.scope or (owner,):
            widget.addAction(action)
        action.triggered.connect(lambda: command.run())
        action.triggered.connect(self.update)
        return action

    def _paint_icons(self) -> None:
        for command in self._commands:
            if command.icon:
                self[command.name].setIcon(icon(command.icon))
                self[command.name].setIconVisibleInMenu(command.checked is None)


def _sequences(keys: Keys) -> list[QKeySequence]:
    return [QKeySequence(keys)] if isinstance(keys, str) else QKeySequence.keyBindings(keys)
