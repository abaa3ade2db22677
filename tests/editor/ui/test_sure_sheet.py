from PySide6.QtCore import Qt

from editor.proofing import Book


def test_the_odd_one_is_struck_and_one_key_verifies_the_rest(user):
    user.press("Ctrl+2")
    sheet = user.workspace.sure.sheet
    odd, *rest = sheet.rows
    user.click_row(sheet, 0)
    assert user.workspace.sure.bar.primary.text().startswith(f"Confirm {len(rest)} formulas")
    user.press("Return")
    assert {each.id for each in user.members() if each.verified} == set(rest) != set()
    assert odd not in sheet.rows


def test_shift_strikes_a_run_and_takes_one_back(user):
    user.press("Ctrl+2")
    sheet, shift = user.workspace.sure.sheet, Qt.KeyboardModifier.ShiftModifier
    user.click_row(sheet, 0)
    user.click_row(sheet, 2, shift)
    assert sheet.struck == set(sheet.rows[:3])
    user.click_row(sheet, 1, shift)
    assert sheet.struck == {sheet.rows[0]}


def test_a_formula_that_changed_behind_the_sheet_is_not_verified(user, project):
    user.press("Ctrl+2")
    shown = user.book.member(user.workspace.sure.sheet.rows[0])
    with Book.open(project) as other:
        other.indicate(shown.group, 0, "q")
    user.workspace.sure.decide()
    assert user.verified()
    assert not user.book.member(shown.id).verified
