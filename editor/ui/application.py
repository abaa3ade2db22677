"""Starting the editor."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from editor.ui import preferences
from editor.ui.mishaps import reporting_mishaps
from editor.ui.theme import ICONS, theme
from editor.ui.translation import set_language
from editor.ui.window import Window
from recognizer.workers import collect_rarely

# A dialog is centred on the window, so the system must have placed that first.
_PLACING_MILLISECONDS = 50
# In pixels of height. A laptop has no room to spare round the window.
_SMALL_SCREEN = 900
# Each call from Qt into Python waits this long for a thread that is learning or searching.
_TURN_SECONDS = 0.0005


def run(path: Path | None = None) -> int:
    """Show the editor with a project, a scan or its first screen, until it is closed."""
    return _run(lambda window: window.open(path) if path else None)


def run_sample() -> int:
    return _run(Window.open_sample)


def prepare(application: QApplication) -> None:
    sys.setswitchinterval(_TURN_SECONDS)
    collect_rarely()
    application.setApplicationName("Corrigenda")
    application.setDesktopFileName("corrigenda")
    application.setWindowIcon(QIcon(str(ICONS / "corrigenda.svg")))
    # The one style that takes our colours on every system.
    application.setStyle("Fusion")
    set_language(preferences.text("language"))
    theme.apply(preferences.text("theme"))


def _run(first_step: Callable[[Window], object]) -> int:
    if sys.platform == "win32":
        # Otherwise the taskbar groups the window with Python, under Python's icon.
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("Corrigenda.Editor")
    application = QApplication(sys.argv[:1])
    prepare(application)
    application.styleHints().colorSchemeChanged.connect(
        lambda: theme.apply(preferences.text("theme"))
    )
    window = Window()
    with reporting_mishaps(window):
        first_time = preferences.state("geometry").isEmpty()
        if first_time and window.screen().availableSize().height() < _SMALL_SCREEN:
            window.showMaximized()
        else:
            window.show()
        QTimer.singleShot(_PLACING_MILLISECONDS, window, lambda: first_step(window))
        return application.exec()
