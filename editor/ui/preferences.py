"""What the window remembers from one run to the next."""

from __future__ import annotations

import os
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths, Qt
from PySide6.QtWidgets import QSplitter, QWidget

_RECENT_PROJECTS = 8


def _settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Corrigenda", "editor")


def text(key: str) -> str:
    return str(_settings().value(key, ""))


def state(key: str) -> QByteArray:
    value = _settings().value(key)
    return value if isinstance(value, QByteArray) else QByteArray()


def remember(key: str, value: str | QByteArray) -> None:
    _settings().setValue(key, value)


def is_on(key: str, default: bool = False) -> bool:
    return text(key) == "on" if text(key) else default


def toggle(key: str, default: bool = False) -> None:
    remember(key, "off" if is_on(key, default) else "on")


def _remember_paths(key: str, value: str) -> None:
    """As bytes, since a name need not be UTF-8."""
    remember(key, QByteArray(os.fsencode(value)))


def _paths_text(key: str) -> str:
    return os.fsdecode(bytes(state(key).data()))


def recent_projects() -> list[Path]:
    # Path.is_file would raise for a folder that may no longer be read.
    return list(map(Path, filter(os.path.isfile, _paths_text("recent").splitlines())))


def remember_project(path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_projects()])
    _remember_paths("recent", "\n".join(map(str, list(paths)[:_RECENT_PROJECTS])))


def remember_page(project: Path, page: int | None) -> None:
    """Where the user was reading through the book, if that is what they were doing."""
    _remember_paths("bookmark", f"{page} {project.resolve()}" if page else "")


def bookmark(project: Path) -> int | None:
    page, _, path = _paths_text("bookmark").partition(" ")
    return int(page) if page.isdecimal() and path == str(project.resolve()) else None


def remember_layout(widget: QWidget) -> None:
    settings = _settings()
    for splitter in widget.findChildren(QSplitter):
        # A panel that was never shown has no sizes worth keeping.
        if splitter.testAttribute(Qt.WidgetAttribute.WA_Resized):
            settings.setValue(f"layout/{splitter.objectName()}", splitter.saveState())


def restore_layout(widget: QWidget) -> None:
    for splitter in widget.findChildren(QSplitter):
        splitter.restoreState(state(f"layout/{splitter.objectName()}"))


def data_folder() -> Path:
    """For the log and the sample's project. Not the roaming folder, which may be on a server."""
    local = QStandardPaths.StandardLocation.AppLocalDataLocation
    folder = Path(QStandardPaths.writableLocation(local))
    folder.mkdir(parents=True, exist_ok=True)
    return folder
