"""Commands about the whole book, which work in every panel."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFileDialog, QWidget

from editor.ui.commands import SEPARATOR, Command, Commands
from editor.ui.dialogs.files import choose_files
from editor.ui.dialogs.macros import MacrosDialog
from editor.ui.session import Session
from editor.ui.sheets.replacing import replace_tex
from editor.ui.translation import tr
from recognizer.errors import CorrigendaError

_PROFILE_SUFFIX = ".profile"


class BookCommands(QObject):
    def __init__(self, owner: QWidget, session: Session) -> None:
        super().__init__(owner)
        self._owner, self._session = owner, session
        book, key = session.book, QKeySequence.StandardKey

        def writable() -> bool:
            return session.writable

        def option(name: str, text: str) -> Command:
            state = lambda: bool(getattr(book.options, name))  # noqa: E731
            return Command(name, text, partial(self._toggle, name), enabled=writable, checked=state)

        self.file = Commands(
            owner,
            [
                SEPARATOR,
                Command("export", tr("&Export…"), self._export, "Ctrl+E", "export"),
                Command("save", tr("Save"), self._say_saved, key.Save, in_menu=False),
            ],
        )
        self.edit = Commands(
            owner,
            [
                Command(
                    "undo",
                    tr("&Undo"),
                    partial(session.step, book.undo),
                    key.Undo,
                    "undo",
                    lambda: writable() and book.can_undo,
                ),
                Command(
                    "redo",
                    tr("&Redo"),
                    partial(session.step, book.redo),
                    ("Ctrl+Y", "Ctrl+Shift+Z"),
                    "redo",
                    lambda: writable() and book.can_redo,
                ),
                SEPARATOR,
                Command(
                    "replace",
                    tr("Find and re&place…"),
                    partial(replace_tex, owner, session),
                    "Ctrl+H",
                    enabled=writable,
                ),
            ],
        )
        self.book = Commands(
            owner,
            [
                Command(
                    "refresh", tr("&Refresh the groups"), self._refresh, "F5", enabled=writable
                ),
                option("automatic", tr("Regroup after each &action")),
                option("likely_members", tr("Attach likely &members")),
                option("learning", tr("&Learn from decisions")),
                SEPARATOR,
                Command("save-profile", tr("&Save what was learned…"), self._choose_new_profile),
                Command(
                    "load-profile",
                    tr("A&pply what another volume taught…"),
                    self._choose_profile,
                    enabled=writable,
                ),
                SEPARATOR,
                Command(
                    "macros", tr("The book's own &commands…"), self._edit_macros, enabled=writable
                ),
            ],
        )
        session.changed.connect(self.edit.update)
        session.changed.connect(self.book.update)

    def _export(self) -> None:
        from editor.ui.dialogs.export import ExportDialog

        ExportDialog(self._owner, self._session).open()

    def _say_saved(self) -> None:
        self._session.said.emit(tr("Every decision is saved as you make it."))

    def _refresh(self) -> None:
        self._session.perform_slowly(tr("Refreshing the groups…"), self._session.book.refresh)

    def _toggle(self, name: str) -> None:
        options = self._session.book.options
        change: dict[str, Any] = {name: not getattr(options, name)}
        self._session.set_options(replace(options, **change))

    def _edit_macros(self) -> None:
        MacrosDialog(self._owner, self._session).open()

    def _choose_new_profile(self) -> None:
        start = self._session.book.path.with_suffix(_PROFILE_SUFFIX)
        mode, title = QFileDialog.FileMode.AnyFile, tr("Save the profile")
        choose_files(self._owner, title, mode, _profiles(), self._save_profile, start)

    def _save_profile(self, paths: list[Path]) -> None:
        # The suffix keeps a project or a scan from being replaced by a slip of the hand.
        path = paths[0]
        if path.suffix != _PROFILE_SUFFIX:
            path = path.with_name(path.name + _PROFILE_SUFFIX)
        try:
            self._session.book.save_profile(path)
        except (CorrigendaError, OSError) as error:
            self._session.refused.emit(str(error))
        else:
            self._session.said.emit(tr("Saved as {file}.", file=path.name))

    def _choose_profile(self) -> None:
        mode, title = QFileDialog.FileMode.ExistingFile, tr("Apply a profile")
        choose_files(self._owner, title, mode, _profiles(), self._load_profile)

    def _load_profile(self, paths: list[Path]) -> None:
        load = partial(self._session.book.load_profile, paths[0])
        self._session.perform_slowly(tr("Applying the profile…"), load)


def _profiles() -> str:
    return f"{tr('Profiles')} (*{_PROFILE_SUFFIX});;{tr('All files')} (*)"
