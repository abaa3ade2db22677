import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from editor.proofing import Book
from editor.ui import mishaps
from tests.editor.ui.books import MISREAD, make_project


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_shown_and_logged_and_work_goes_on(user, monkeypatch):
    user.press("Return")
    done = user.verified()
    with mishaps.reporting_mishaps(user.window), monkeypatch.context() as patch:
        patch.setattr(Book, "confirm", lambda *_: 1 / 0)
        user.press("Return")
        assert "Something went wrong" in user.dialog.text()
    assert "ZeroDivisionError" in mishaps.log_file().read_text(encoding="utf-8")
    user.press("Return")
    assert user.verified() == done
    user.press("Return")
    assert len(user.verified()) > len(done)


def test_a_file_that_is_no_project_is_refused_and_the_open_book_stays(user, project, tmp_path):
    other = tmp_path / "other.corr"
    other.write_text("not a database")
    user.window.open(other)
    assert "other.corr" in user.dialog.text()
    assert other.read_text() == "not a database"
    assert user.book.path == project


def test_a_read_only_project_can_be_looked_at_and_not_changed(newcomer, project, monkeypatch):
    # File permissions would not bind a test that runs as the administrator.
    open_book = Book.open
    monkeypatch.setattr(Book, "open", lambda path: open_book(path, read_only=True))
    before = project.read_bytes()
    user = newcomer.start(project)
    assert "(read-only)" in user.window.windowTitle()
    for panel in range(1, 8):
        user.press(f"Ctrl+{panel}", "Tab", "2", "Return")
    user.quit()
    assert project.read_bytes() == before


def test_the_window_shows_what_another_program_decided(user, project):
    user.open_group("v_{1}")
    with Book.open(project) as other:
        other.correct(user.workspace.formulas.group.id, "w_{1}")
    user.wait(lambda: user.workspace.formulas.views.tex.toPlainText() == "w_{1}")


def test_enter_does_not_verify_a_reading_that_the_user_has_not_seen(user, project):
    user.open_group("v_{1}")
    with Book.open(project) as other:
        other.indicate(user.workspace.formulas.group.id, 0, "w")
    user.workspace.formulas.decide()
    user.workspace.formulas.decide()
    assert not user.verified()
    assert user.in_hand == "w_{1}"


def test_markup_in_a_name_or_a_word_stays_text(newcomer, tmp_path, monkeypatch):
    monkeypatch.setitem(MISREAD, "<b>bold&more</b>", ("bold",))
    user = newcomer.start(make_project(tmp_path / "a&b [x].corr", ["<b>bold&more</b> $a<b$"]))
    user.press("Ctrl+5", "Right", "Ctrl+E")
    assert user.window.windowTitle().startswith("a&b [x]")
    assert user.workspace.pages.inspector.buttons[0].text().endswith("<b>bold&&more</b>")
    formats = {label.textFormat() for label in user.window.findChildren(QLabel)}
    assert formats == {Qt.TextFormat.PlainText}
