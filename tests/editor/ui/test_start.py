import os
import sys

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from editor.proofing import Book
from editor.recognition import Job, stored_settings
from editor.ui.recognizing import Recognizer
from recognizer.records import Language
from recognizer.scans import Scan
from tests.readers import Faulty, make_scan


def _drop(user, path):
    data, point = QMimeData(), user.window.rect().center()
    data.setUrls([QUrl.fromEncoded(path.as_uri().encode())])
    copy, move = Qt.DropAction.CopyAction, Qt.DropAction.MoveAction
    how = (copy | move, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier)
    QApplication.sendEvent(user.window, QDragEnterEvent(QPointF(point), *how))
    QApplication.sendEvent(user.window, drop := QDropEvent(QPointF(point), *how))
    # Otherwise the file manager would delete the scan.
    assert (drop.proposedAction(), drop.dropAction()) == (move, copy)
    user.settle()


def test_a_dropped_scan_is_previewed_read_as_chosen_and_a_page_read_again(newcomer, tmp_path):
    user = newcomer.start()
    _drop(user, make_scan(tmp_path / "Аналіз 1", 3))
    dialog = user.dialog
    user.wait(lambda: dialog.preview.view.outlines)
    assert dialog.preview.caption.text().startswith("4 lines")
    user.select(dialog.form.language, "Українська")
    user.fill(dialog.pages, "2-3")
    user.press("Return")
    user.wait(lambda: user.workspace and not user.workspace.reading.running)
    assert user.book.path == tmp_path / "Аналіз 1.corr"
    assert [page.sheet for page in user.book.pages()] == [2, 3]
    assert stored_settings(user.book).language is Language.UKRAINIAN

    user.open_group("a+b=c")
    user.press("Return", "Ctrl+5")
    user.menu("reread")
    user.wait(user.dialog.primary.isEnabled)
    user.click(user.dialog.primary)
    user.wait(lambda: user.dialog is None)
    assert user.book.history()[-1].action == "replace_page"
    assert user.verified() == ["a+b=c"] * 2


def test_work_begins_while_pages_are_read_and_cancel_keeps_them(newcomer, tmp_path):
    user = newcomer.start(make_scan(tmp_path / "scan", 2), Recognizer(Faulty(hangs=(2,))))
    user.wait(user.dialog.primary.isEnabled)
    user.press("Return")
    user.wait(lambda: user.workspace and user.workspace.formulas.group)
    assert user.workspace.reading.text.text().startswith("Read 1 of 2 pages")
    user.press("Return")
    assert len(user.verified()) == 1
    user.click(user.workspace.reading.cancel_button)
    user.wait(lambda: not user.workspace.reading.running)
    assert user.workspace.reading.text.text() == "1 page is not read yet."

    user.start(tmp_path / "scan.corr")
    user.click(user.workspace.reading.resume_button)
    user.wait(lambda: not user.workspace.reading.running)
    assert (len(user.book.pages()), len(user.verified())) == (2, 1)


def test_a_recent_project_opens_from_the_first_screen(user, project):
    user.start()
    user.press("Return")
    assert user.book.path == project


def test_a_project_is_chosen_in_the_file_dialog(newcomer, project):
    user = newcomer.start()
    user.press("Ctrl+O")
    assert isinstance(user.dialog, QFileDialog)
    user.type(str(project))
    user.dialog.accept()
    user.wait(lambda: user.workspace)
    assert user.book.path == project


def test_a_file_that_is_no_scan_is_refused_with_the_reason(newcomer, tmp_path):
    (tmp_path / "notes.pdf").write_text("plain words")
    user = newcomer.start(tmp_path / "notes.pdf")
    user.wait(user.dialog.message.text)
    assert "notes.pdf" in user.dialog.message.text()
    assert not user.dialog.primary.isEnabled()
    assert not (tmp_path / "notes.corr").exists()


def test_a_page_that_could_not_be_read_is_named_with_the_reason(newcomer, tmp_path):
    with Book.create(tmp_path / "scan.corr") as book:
        Job(Scan.open([make_scan(tmp_path / "scan", 2)]), None, None, 1, Faulty(raises=(2,))).run(
            book
        )
    banner = newcomer.start(tmp_path / "scan.corr").workspace.reading
    assert banner.isVisible()
    assert banner.text.text().endswith("Page 2: ValueError: no luck")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such names")
def test_names_in_a_cyrillic_code_page_keep_their_bytes(newcomer, tmp_path):
    folder = tmp_path / os.fsdecode("книги".encode("cp1251"))
    folder.mkdir()
    scan = make_scan(folder / os.fsdecode("том".encode("cp1251")), 1)
    user = newcomer.start()
    _drop(user, scan)
    user.wait(lambda: user.dialog.preview.view.outlines)
    user.press("Return")
    user.wait(lambda: user.workspace and not user.workspace.reading.running)
    assert user.window.windowTitle() == "\ufffd" * 3 + " — Corrigenda"
    user.press("Ctrl+E")
    dialog = user.dialog
    user.click(dialog.primary)
    user.wait(lambda: not dialog.busy)
    assert dialog.written == scan.with_suffix(".tex")
    assert dialog.written.is_file()
    assert user.start().window.welcome.recent.rows == [scan.with_suffix(".corr")]
