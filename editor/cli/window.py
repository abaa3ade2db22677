"""Commands that open the editor."""

from __future__ import annotations

import ctypes
import os
import sys
from pathlib import Path
from types import ModuleType
from typing import Annotated

import typer

from editor.cli.console import say
from recognizer.errors import CorrigendaError


def open_(
    path: Annotated[Path | None, typer.Argument(metavar="BOOK.corr | SCAN")] = None,
) -> None:
    """Open the editor, with a project or a scan."""
    if path is not None and not path.exists():
        raise CorrigendaError(f"{path}: no such file or folder")
    raise typer.Exit(_editor().run(path))


def demo() -> None:
    """Recognise the sample book and open it in the editor."""
    raise typer.Exit(_editor().run_sample())


def menu_entry(
    remove: Annotated[bool, typer.Option("--remove", help="Take it out again.")] = False,
) -> None:
    """Put the editor in the desktop's menu."""
    from editor.ui.start.menu_entry import add_entry, remove_entry

    if not remove:
        say(f"{add_entry()}: written.")
    elif entry := remove_entry():
        say(f"{entry}: removed.")
    else:
        say("The menu has no entry for Corrigenda.")


def _editor() -> ModuleType:
    # Qt aborts the process when it finds no screen.
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        raise CorrigendaError("there is no display to open the editor on; see --help for commands")
    on_x11 = sys.platform == "linux" and not any(map(os.environ.get, screens[1:]))
    if on_x11 and not _loads("libxcb-cursor.so.0"):
        raise CorrigendaError("the editor needs the system library libxcb-cursor0; install it")
    try:
        from editor.ui import application
    except ImportError as error:
        raise CorrigendaError(f"the editor needs a library that is missing: {error}") from error
    return application


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
