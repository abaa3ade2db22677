"""Makes the pictures of the README and the guide from the sample: python -m tools.screenshots"""

from __future__ import annotations

import os
import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QWidget

from editor.proofing import Book, GroupRow, symbol_doubt
from editor.ui import preferences
from editor.ui.application import prepare
from editor.ui.start.setup import SetupDialog
from editor.ui.theme import theme
from editor.ui.translation import LANGUAGE_NAMES, set_language
from editor.ui.window import Window
from editor.ui.workspace import Workspace
from recognizer.records import BlockKind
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
    """English pictures lie in the folder itself, and the others in one folder a language."""
    language = preferences.text("language")
    path = IMAGES / ("" if language == "en" else language) / f"{name}.png"
    path.parent.mkdir(exist_ok=True)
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
    pages, numbers = (
        workspace.switch_to(workspace.pages),
        range(1, len(workspace.session.pages()) + 1),
    )
    member = max(
        workspace.session.book.page_members(1),
        key=lambda each: (
            len(each.formula.symbols) * (each.box.bottom < pages.page.record.height / 2)
        ),
    )
    pages.go_to(member.page, member.box)
    doubts = [symbol_doubt(symbol) for symbol in member.formula.symbols]
    pages.page.choose(replace(pages.page.choice, symbol=doubts.index(max(doubts))))
    shoot("pages")
    workspace.switch_to(workspace.outline)
    wait(lambda: workspace.session.settled)
    workspace.outline.entries.choose(len(workspace.outline.entries.rows) // 2)
    shoot("outline")
    theme.apply("dark")
    workspace.switch_to(pages).commands["source"].trigger()
    number, box = next(
        (number, block.box)
        for kind in (BlockKind.CAPTION, BlockKind.STATEMENT, BlockKind.HEADING)
        for number in numbers
        for block in workspace.session.book.page(number, image=False).blocks
        if block.kind is kind
    )
    pages.go_to(number, box)
    shoot("blocks")
    pages.commands["source"].trigger()
    theme.apply("light")


def show_window(scan: Path, project: Path) -> None:
    """The scan is read for the first language, and its project serves the others."""
    window = Window()
    window.resize(*_SIZE)
    window.show()
    window.open(scan)
    (dialog,) = window.findChildren(SetupDialog)
    dialog.project.field.setText(project.name)
    wait(lambda: dialog.preview.view.outlines)
    save(dialog, "start")
    if project.exists():
        dialog.reject()
        window.open(project)
    else:
        dialog.accept()
    wait(lambda: window.workspace and not window.workspace.reading.running)
    assert window.workspace is not None
    window.activateWindow()
    window.workspace.switch_to(window.workspace.formulas)
    tour(window, window.workspace)
    window.close()


def main() -> None:
    os.environ |= {"QT_QPA_PLATFORM": "offscreen", "QT_SCALE_FACTOR": "1.25"}
    application = QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        preferences.remember("theme", "light")
        prepare(application)
        scan = Path(shutil.copy(SAMPLE, folder))
        for language in LANGUAGE_NAMES:
            preferences.remember("language", language)
            set_language(language)
            show_window(scan, scan.with_name("sample.corr"))


if __name__ == "__main__":
    main()
