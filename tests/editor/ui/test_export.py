import pytest
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox

from editor.export import DEFAULT_PREAMBLE, find_tex


def _export(user):
    dialog = user.dialog
    user.click(dialog.primary)
    user.wait(lambda: not dialog.busy)
    return dialog


def test_the_dialog_says_what_is_unverified_and_leads_there(user):
    user.open_group("a+b=c")
    user.press("Return", "Ctrl+7", "Ctrl+E")
    assert user.dialog.states.unverified.label.text().startswith("8 formulas are not verified")
    user.click(user.dialog.states.unverified.lead)
    assert user.workspace.panel is user.workspace.formulas
    assert sum(row.size for row in user.workspace.formulas.groups.queue.rows) == 8


def test_a_range_of_pages_goes_under_the_users_preamble(user, tmp_path):
    preamble = tmp_path / "мій.tex"
    preamble.write_text(DEFAULT_PREAMBLE + "\n% Мій варіант\n", encoding="utf-16")
    user.press("Ctrl+E")
    user.fill(user.dialog.pages, "2")
    user.fill(user.dialog.preamble.field, preamble.name)
    text = _export(user).written.read_text(encoding="utf-8")
    assert "Мій варіант" in text
    assert "fonnula" in text
    assert "hold" not in text


def test_an_export_edited_by_hand_is_replaced_only_on_request(user, tmp_path):
    target = tmp_path / "book.tex"
    target.write_text("my own work")
    user.press("Ctrl+E")
    dialog = _export(user)
    assert isinstance(user.dialog, QMessageBox)
    user.press("Return")
    assert target.read_text() == "my own work"
    _export(user)
    user.click(next(each for each in user.dialog.buttons() if each.text() == "Replace"))
    user.wait(lambda: dialog.written)
    assert "fonnula" in target.read_text(encoding="utf-8")


@pytest.mark.skipif(find_tex() is None, reason="needs TeX")
def test_an_error_of_tex_leads_to_its_formula(user, tmp_path):
    user.open_group("x2")
    user.press("Ctrl+L")
    user.type(r"\aleph+1")
    user.press("Return", "Ctrl+E")
    (tmp_path / "own.tex").write_text(DEFAULT_PREAMBLE + r"\AtBeginDocument{\let\aleph\undefined}")
    user.fill(user.dialog.preamble.field, "own.tex")
    user.dialog.pdf.setFocus()
    user.press("Space")
    problems = _export(user).problems
    user.click(problems.viewport(), problems.visualItemRect(problems.item(0)).center())
    assert user.in_hand == r"\aleph+1"


def test_the_dialog_counts_doubtful_words_and_leads_to_the_first(user):
    user.press("Ctrl+E")
    user.fill(user.dialog.pages, "2")
    assert user.dialog.states.doubtful.label.text().startswith("2 doubtful words")
    user.click(user.dialog.states.doubtful.lead)
    assert user.workspace.pages.item.text == "fonnula"


def test_the_file_is_not_named_after_a_pdf_beside_it_and_enter_then_closes(user, tmp_path):
    (tmp_path / "book.pdf").write_text("the scan")
    user.press("Ctrl+E")
    assert _export(user).written == tmp_path / "book-typeset.tex"
    user.press("Return")
    assert user.dialog is None


def test_a_name_that_begins_with_a_tilde_is_a_name(user, tmp_path):
    user.press("Ctrl+E")
    user.fill(user.dialog.file.field, "~draft.tex")
    assert _export(user).written == tmp_path / "~draft.tex"


def test_closing_the_window_lets_the_export_finish(user, tmp_path):
    user.press("Ctrl+E")
    user.dialog.primary.click()
    user.quit()
    assert r"\end{document}" in (tmp_path / "book.tex").read_text(encoding="utf-8")


def test_the_user_is_told_when_no_program_opens_the_result(user, tmp_path, monkeypatch):
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: False)
    user.press("Ctrl+E")
    user.click(_export(user).show_button)
    assert user.dialog.text() == f"No program on this computer opens {tmp_path}"


def test_an_edition_is_the_default_and_the_choice_of_form_is_kept(user):
    user.press("Ctrl+E")
    assert "{book}" in _export(user).written.read_text(encoding="utf-8")
    user.dialog.form.setFocus()
    user.press("Down", "Down")
    assert "{article}" in _export(user).written.read_text(encoding="utf-8")
    user.press("Return", "Ctrl+E")
    assert user.dialog.form.currentText() == "LaTeX: plain, as printed"


def test_the_form_and_the_files_name_follow_one_another(user):
    user.press("Ctrl+E")
    dialog = user.dialog
    user.fill(dialog.file.field, "notes.md")
    assert (dialog.form.currentText(), dialog.pdf.isEnabled()) == ("Markdown", False)
    dialog.form.setFocus()
    user.press("Down")
    assert _export(user).written.name == "notes.json"
    assert dialog.written.read_text(encoding="utf-8").startswith('{"blocks"')


def test_the_house_style_reaches_the_edition(user):
    user.press("Ctrl+E")
    user.click(user.dialog.style_button)
    user.dialog.choices["inequalities"].setFocus()
    user.press("Down", "Down")
    user.click(user.dialog.primary)
    assert r"\let\le\leqslant" in _export(user).written.read_text(encoding="utf-8")


def test_the_dialog_names_the_pages_that_nobody_has_passed(user):
    user.workspace.session.book.pass_page(1)
    user.press("Ctrl+E")
    assert user.dialog.states.unpassed.label.text().endswith("passed yet: 2.")
    user.fill(user.dialog.pages, "1")
    assert user.dialog.states.unpassed.label.text() == "Every page is passed."
