from PySide6.QtCore import QPoint

from recognizer.records import Page
from tests.editor.ui.books import FIRST, make_project, page


def test_a_click_on_either_side_marks_both_and_enter_opens_the_formula(user):
    user.press("Ctrl+5")
    panel, (first, second, *_) = user.workspace.pages, user.members()
    user.click_box(panel.scan, first.box)
    assert panel.transcript.marked == first.box
    user.click_box(panel.transcript, second.box)
    assert panel.scan.marked == second.box
    user.press("Return")
    assert user.workspace.panel is user.workspace.formulas
    assert user.workspace.formulas.group.tex == second.tex


def test_pages_turn_by_key_and_by_thumbnail(user):
    user.press("Ctrl+5", "PgDown")
    panel = user.workspace.pages
    assert panel.items[1].word.text == "fonnula"
    user.click_row(panel.thumbnails, 0)
    assert panel.scan.page == panel.transcript.page == 1


def test_both_sides_zoom_and_pan_together_and_a_click_does_not_move_them(user):
    user.press("Ctrl+5", *["Ctrl+="] * 6)
    panel, box = user.workspace.pages, user.members()[0].box
    before = panel.scan.on_screen(box)
    user.drag(panel.scan.viewport(), QPoint(100, 100), QPoint(140, 130))
    assert (panel.scan.on_screen(box).center() - before.center()).toPoint() == QPoint(40, 30)
    panel.scan.mark(box)
    before = panel.scan.on_screen(box)
    user.click_box(panel.scan, box)
    assert panel.item.box == box
    assert panel.scan.on_screen(box) == before == panel.transcript.on_screen(box)


def test_a_page_that_failed_shows_its_scan_and_the_reason(newcomer, tmp_path):
    whole = page(FIRST)
    failed = Page(whole.width, whole.height, whole.image, failure="the worker crashed")
    user = newcomer.start(make_project(tmp_path / "failed.corr", failed))
    user.press("Ctrl+5")
    assert user.workspace.pages.transcript.accessibleDescription() == "the worker crashed"
    assert user.workspace.pages.scan.page == 1
