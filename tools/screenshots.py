"""Makes the pictures of the README and the guide from the sample: python -m tools.screenshots"""

from __future__ import annotations

import os
import shutil
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QWidget

from editor.proofing import Book, GroupRow, symbol_doubt
from editor.ui import preferences
from editor.ui.application import prepare
from editor.ui.start.setup import SetupDialog
from editor.ui.theme import theme
from editor.ui.window import Window
from editor.ui.workspace import Workspace
from resources import SAMPLE

IMAGES = Path(__file__).parent.parent / "docs" / "images"
_SIZE = (1280, 700)
_PATIENCE_SECONDS = 1800


def wait(finished: Callable[[], object]) -> None:
    """Until it has held for a while: painting asks for scans, and these for more painting."""
    deadline, calm = time.monotonic() + _PATIENCE_SECONDS, 0
    while calm < 10:
        if time.monotonic() > deadline:
            raise TimeoutError
        QApplication.processEvents()
        time.sleep(0.05)
        calm = calm + 1 if finished() else 0


def save(widget: QWidget, name: str) -> None:
    path = IMAGES / f"{name}.png"
    widget.grab().save(str(path))
    with Image.open(path) as picture:
        smaller = picture.convert("RGB").quantize(256, dither=Image.Dither.NONE)
    smaller.save(path, optimize=True)


def telling_group(book: Book) -> int:
    """A member of the group that shows most: many members, many symbols, and a doubt."""

    def merit(row: GroupRow) -> tuple[bool, float]:
        symbols = book.group(row.id).formula.symbols
        return row.size > 1, row.size * len(symbols) * row.doubt

    return book.group(max(book.groups(), key=merit).id).representative


def tour(window: Window, workspace: Workspace) -> None:
    def shoot(name: str) -> None:
        wait(lambda: workspace.session.settled)
        save(window, name)

    workspace.formulas.go_to(telling_group(workspace.session.book))
    views = workspace.formulas.views
    assert views.formula is not None
    doubts = [symbol_doubt(symbol) for symbol in views.formula.symbols]
    views.choose(doubts.index(max(doubts)))
    shoot("editor")
    workspace.switch_to(workspace.glyphs)
    shoot("glyphs")
    workspace.switch_to(workspace.sure)
    shoot("sure")
    workspace.sure.decide()
    theme.apply("dark")
    pages = workspace.switch_to(workspace.pages)
    numbered = next(item for item in pages.items if item.line and item.line.number)
    pages.go_to(numbered.spot.page, numbered.box)
    shoot("pages")


def main() -> None:
    os.environ |= {"QT_QPA_PLATFORM": "offscreen", "QT_SCALE_FACTOR": "1.25"}
    application = QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        preferences.remember("language", "en")
        preferences.remember("theme", "light")
        prepare(application)
        window = Window()
        window.resize(*_SIZE)
        window.show()
        window.open(Path(shutil.copy(SAMPLE, folder)))
        (dialog,) = window.findChildren(SetupDialog)
        dialog.project.field.setText("sample.corr")
        wait(lambda: dialog.preview.view.outlines)
        save(dialog, "start")
        dialog.accept()
        wait(lambda: window.workspace and not window.workspace.reading.running)
        assert window.workspace is not None
        window.activateWindow()
        tour(window, window.workspace)
        window.close()


if __name__ == "__main__":
    main()
