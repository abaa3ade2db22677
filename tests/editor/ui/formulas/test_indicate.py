import pytest
from PySide6.QtTest import QTest

from editor.ui.dialogs.palette import find_symbols
from tests.editor.ui.books import make_project


def test_a_digit_picks_an_alternative_in_every_member(user):
    user.open_group("v_{1}")
    assert user.workspace.formulas.views.alternatives.names[:2] == ["v", r"\nu"]
    user.press("2")
    assert user.readings().count(r"\nu_{1}") == 3


@pytest.mark.parametrize("view", ["scan", "rendering", "tex", "expression"])
def test_a_symbol_pointed_at_in_one_view_is_marked_in_all(user, view):
    views = user.workspace.formulas.views
    user.open_group("a+b=c")
    if view in ("scan", "rendering"):
        area = views.comparison.areas_of(2)[view == "rendering"]
        widget, point = views.comparison, area.center().toPoint()
    else:
        widget, point = getattr(views, view).viewport(), getattr(views, view).point_of(2)
    QTest.mouseMove(widget, point)
    user.wait(lambda: views.comparison.highlights.pointed == 2)
    assert [each.cursor.selectedText() for each in views.tex.extraSelections()] == ["b"]
    assert "b" in views.expression.extraSelections()[0].cursor.selectedText()
    user.click(widget, point)
    assert views.chosen == 2
    user.click(views.alternatives.buttons[1])
    assert user.readings().count("a+h=c") == 2


def test_tab_goes_from_doubt_to_doubt_and_then_to_the_next_group(newcomer, tmp_path):
    user = newcomer.start(make_project(tmp_path / "two.corr", ["$v+x+l$ and $a+b$"]))
    panel = user.workspace.formulas
    assert panel.views.chosen == 0
    user.press("Tab")
    assert panel.views.chosen == 4
    user.press("Tab")
    assert user.in_hand == "a+b"


def test_the_palette_finds_a_symbol_that_was_not_offered(user):
    user.open_group("v_{1}")
    user.type("o")
    user.type("mega")
    assert user.dialog.search.text() == "omega"
    user.press("Return")
    assert user.readings().count(r"\omega_{1}") == 3


@pytest.mark.parametrize(
    ("query", "name"), [("≤", r"\le"), (r"\sum", r"\sum"), ("infinity", r"\infty"), ("X", "X")]
)
def test_the_best_match_comes_first(prepared, query, name):
    assert find_symbols(query)[0] == name


def test_symbols_are_raised_lowered_inserted_and_deleted_without_tex(user):
    user.open_group("x2")
    user.press("Left", "Ctrl+Up")
    assert user.in_hand == "x^{2}"
    user.press("Ctrl+Down", "Ctrl+Down")
    assert user.in_hand == "x_{2}"
    user.press("Ctrl+I")
    user.type("k")
    user.press("Return")
    assert user.in_hand == "x_{2k}"
    user.press("Left", "Backspace")
    assert user.in_hand == "x_{k}"
    assert not user.verified()


def test_a_sign_in_a_subscript_is_raised_inside_it(newcomer, tmp_path):
    user = newcomer.start(make_project(tmp_path / "limit.corr", ["so $I_{Q+}$"]))
    user.press("End", "Ctrl+Shift+Up")
    assert user.readings() == ["I_{Q^{+}}"]
