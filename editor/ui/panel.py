"""One way of working on the book. A panel that is out of sight does no work."""

from __future__ import annotations

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from editor.ui.commands import Commands
from editor.ui.session import Session


class Panel(QWidget):
    commands: Commands
    # Titles and contents of the menus that the panel brings along.
    menus: tuple[tuple[str, Commands], ...] = ()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.book = session.book
        self._stale = True
        session.changed.connect(self.invalidate)

    def reload(self) -> None:
        raise NotImplementedError

    def invalidate(self) -> None:
        self._stale = True
        if self.isVisible():
            self._reload_if_stale()

    def showEvent(self, event: QShowEvent) -> None:
        self._reload_if_stale()

    def _reload_if_stale(self) -> None:
        if self._stale:
            self._stale = False
            self.reload()
