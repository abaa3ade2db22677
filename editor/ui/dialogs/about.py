"""The Help menu."""

from __future__ import annotations

from PySide6.QtWidgets import QApplication, QWidget

from editor import __version__
from editor.ui.dialogs.dialog import Dialog
from editor.ui.dialogs.files import show_in_system
from editor.ui.mishaps import log_file
from editor.ui.translation import tr
from editor.ui.widgets import STRETCH, align_captions, column, form, key_name, label, row


def show_keys(parent: QWidget) -> None:
    sections = {
        tr("Everywhere"): (
            ("Ctrl+1 … 7", tr("Switch the view")),
            ("Ctrl+F", tr("Find a formula or a word")),
            ("Ctrl+T", tr("The same correction elsewhere")),
            ("Ctrl+Z", tr("Undo")),
            ("Ctrl+E", tr("Export")),
        ),
        tr("Formulas"): (
            ("Enter", tr("Confirm, or correct to what was typed")),
            ("Space", tr("Hold it to flip the scan")),
            ("Tab", tr("Next doubt")),
            ("1 … 0", tr("Pick an alternative")),
            ("A … Z", tr("Find any other symbol")),
            ("← →", tr("Previous or next symbol")),
            ("↑ ↓", tr("Previous or next group")),
            ("Ctrl+↑ ↓", tr("Raise or lower the symbol")),
            ("Ctrl+I", tr("Insert a symbol")),
            ("Backspace", tr("Delete the symbol")),
            ("F2", tr("Edit the TeX")),
            ("Ctrl+L", tr("Retype the TeX")),
            ("Ctrl+M", tr("Go to the members; Del removes them")),
        ),
        tr("Pages"): (
            ("Ctrl+Enter", tr("Confirm what is in view, and read on")),
            ("Space", tr("Hold it to flip the scan")),
            ("Tab", tr("Next doubt")),
            ("Enter", tr("Edit the word, open the formula, or read the ink")),
            ("F2", tr("Edit it here")),
            ("Ctrl+B", tr("Draw a box; so does dragging with Shift")),
            ("F9", tr("The page's TeX")),
            ("PgUp PgDown", tr("Previous or next page")),
        ),
        tr("Blocks"): (
            ("↑ ↓", tr("Choose a block")),
            ("P H D S …", tr("Its kind, as the Block menu lists them")),
            ("0 … 5", tr("Its level")),
            ("J", tr("Join with the next block")),
            ("Ctrl+↑ ↓", tr("Move it earlier or later")),
            ("L", tr("Tie it to its figure or mark…")),
        ),
        tr("Sheets"): (
            ("Space", tr("Leave a scan out, as a click does")),
            ("Shift+Space", tr("Leave out a run of scans")),
            ("Enter", tr("Decide for the rest")),
        ),
    }
    columns = [column(), column()]
    for number, (title, keys) in enumerate(sections.items()):
        lines = [(_native(name), label(text, "muted")) for name, text in keys]
        side = columns[number > 1]
        side.addWidget(label(title, "heading"))
        side.addLayout(listed := form(*lines))
        listed.setVerticalSpacing(5)
        side.addSpacing(10)
    for each in columns:
        each.addStretch()
    both = row(*columns)
    both.setSpacing(36)
    dialog = Dialog(parent, tr("Keys"))
    dialog.arrange(both)
    align_captions(dialog)
    dialog.open()


def _native(keys: str) -> str:
    """As this system writes them: macOS has ⌘ for Ctrl. With a space, they are several."""
    if " " not in keys:
        return key_name(keys)
    return keys.replace("Ctrl+", key_name("Ctrl+A").removesuffix("A"))


def show_log_folder(parent: QWidget) -> None:
    show_in_system(parent, log_file().parent)


def show_about(parent: QWidget) -> None:
    picture = label()
    picture.setPixmap(QApplication.windowIcon().pixmap(64))
    texts = column(
        label(f"Corrigenda {__version__}", "title"),
        label(tr("From a scanned mathematical book to verified LaTeX")),
        label(tr("Free software under the MIT licence. It uses Qt under the LGPL."), "muted"),
    )
    dialog = Dialog(parent, tr("About Corrigenda"))
    dialog.arrange(row(picture, texts, STRETCH))
    dialog.open()
