"""An error that nobody foresaw goes to a log and is shown; the window stays open."""

from __future__ import annotations

import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from editor.ui import preferences
from editor.ui.translation import tr
from editor.ui.widgets import tell
from recognizer.errors import CorrigendaError

_LONGEST_LOG_BYTES = 1_000_000


def log_file() -> Path:
    return preferences.data_folder() / "errors.log"


class _Reporter(QObject):
    # Queued, since the error may come from another thread or from the middle of painting.
    _caught = Signal(str, str)

    def __init__(self, window: QWidget) -> None:
        super().__init__()
        self._window = window
        self._known: set[str] = set()
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def catch(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if issubclass(kind, KeyboardInterrupt):
            self._window.close()
            return
        details = "".join(traceback.format_exception(kind, error, trace))
        # An error in painting or in a timer returns at once, and would bury the window.
        if details not in self._known:
            self._known.add(details)
            _log(details)
            self._caught.emit(str(error) if isinstance(error, CorrigendaError) else "", details)

    def _show(self, reason: str, details: str) -> None:
        text = reason or tr(
            "Something went wrong in Corrigenda. Every decision you have made is saved. "
            "The details are in {file}",
            file=log_file(),
        )
        tell(self._window, text, details)


def _log(details: str) -> None:
    with suppress(OSError):
        path = log_file()
        if path.exists() and path.stat().st_size > _LONGEST_LOG_BYTES:
            path.replace(path.with_suffix(".old"))
        with path.open("a", encoding="utf-8", errors="replace") as file:
            file.write(f"{datetime.now().isoformat(' ', 'seconds')}\n{details}\n")


@contextmanager
def reporting_mishaps(window: QWidget) -> Iterator[None]:
    reporter, earlier = _Reporter(window), (sys.excepthook, threading.excepthook)
    sys.excepthook = reporter.catch
    threading.excepthook = lambda it: reporter.catch(it.exc_type, it.exc_value, it.exc_traceback)
    try:
        yield
    finally:
        sys.excepthook, threading.excepthook = earlier
