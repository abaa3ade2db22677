from tests.editor.ui.books import as_one_block, make_project, page, with_blocks
from tests.editor.ui.user import bare

BROKEN = ("so we have $f(t)=$", "$=a+b$ for all")


def test_both_halves_are_shown_together_and_can_be_parted_and_joined(reading):
    user = reading(as_one_block(page(BROKEN)))
    panel = user.workspace.pages
    assert not panel.halves.isVisible()
    user.click_box(panel.scan, user.members()[0].box)
    assert panel.halves.isVisible()
    assert (panel.halves.shown.joined, bare(panel.halves.shown.tex)) == (True, "f(t)=a+b")
    user.press("Ctrl+Shift+J")
    assert not panel.halves.shown.joined
    user.click(panel.halves.button)
    assert panel.halves.shown.joined


def test_under_formulas_the_other_half_is_shown_though_it_is_on_the_next_page(newcomer, tmp_path):
    second = with_blocks(page(BROKEN[1:]), {0: {"continues": True}})
    user = newcomer.start(make_project(tmp_path / "broken.corr", BROKEN[:1], second))
    user.open_group("f(t)=")
    halves = user.workspace.formulas.members.halves
    assert (halves.shown.second_page, halves.shown.joined) == (2, True)
    user.press("Ctrl+Shift+J")
    assert not halves.shown.joined
