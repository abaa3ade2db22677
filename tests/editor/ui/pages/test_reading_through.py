from editor.ui import wording
from recognizer.geometry import Box
from tests.editor.ui.books import make_project, page, with_figure

LONG = ("Tben $a_{1}$", *["and so on"] * 18, "fonnula $b_{2}$")


def _open_formula(user):
    user.press("Ctrl+5", "Right", "Right", "Return")
    assert user.workspace.panel is user.workspace.formulas


def test_only_what_is_in_view_is_confirmed_and_one_undo_takes_it_back(newcomer, tmp_path):
    user = newcomer.start(make_project(tmp_path / "long.corr", LONG, ("the $c_{3}$",)))
    user.press("Ctrl+5")
    panel = user.workspace.pages
    assert panel.bar.primary.text().startswith("Confirm in view: 1 formula, 1 word")
    user.press("Ctrl+Return")
    assert user.verified() == ["a_{1}"]
    assert user.book.pages()[0].doubtful_words == 1
    while panel.scan.page == 1:
        user.press("Ctrl+Return")
    assert user.verified() == ["a_{1}", "b_{2}"]
    assert user.book.pages()[0].doubtful_words == 0
    user.press("Ctrl+Z")
    assert (panel.scan.page, user.verified()) == (1, ["a_{1}"])
    assert user.book.pages()[0].doubtful_words == 1


def _ticks(user):
    return list(map(wording.finished, user.book.pages()))


def test_a_page_without_formulas_gets_its_tick_only_when_it_is_passed(reading):
    user = reading(["plain words"], ["never opened"])
    assert _ticks(user) == [False, False]
    assert user.workspace.pages.bar.primary.text().startswith("Pass the page")
    user.press("Ctrl+Return")
    assert (_ticks(user), user.workspace.pages.scan.page) == ([True, False], 2)
    user.press("PgUp")
    user.menu("unpass")
    assert _ticks(user) == [False, False]


def test_a_page_is_not_passed_before_the_part_that_was_skipped_is_seen(reading):
    user = reading(["and so on"] * 20)
    panel = user.workspace.pages
    panel.scan.verticalScrollBar().setValue(10_000)
    user.press("Ctrl+Return")
    assert _ticks(user) == [False]
    assert panel.scan.shows(panel.items[0].box)
    user.press(*["Ctrl+Return"] * 3)
    assert _ticks(user) == [True]


def test_a_figure_larger_than_the_view_is_seen_part_by_part(reading):
    user = reading(with_figure(page(["so"]), Box(100, 150, 1000, 1550)))
    user.press("Ctrl+Return")
    assert _ticks(user) == [False]
    user.press(*["Ctrl+Return"] * 3)
    assert _ticks(user) == [True]


def test_a_page_is_not_confirmed_while_only_its_thumbnail_stands_in_for_it(user):
    user.press("Ctrl+5")
    panel = user.workspace.pages
    panel.commands["next"].trigger()
    panel.scan.repaint()
    panel.commands["sign"].trigger()
    assert not user.verified()
    user.settle()
    user.press("Ctrl+Return")
    assert user.verified()


def test_a_formula_opened_from_its_page_leads_back_after_the_decision(user):
    _open_formula(user)
    user.press("2", "Escape")
    assert user.workspace.panel is user.workspace.formulas
    user.press("Return")
    assert user.workspace.panel is user.workspace.pages
    assert user.workspace.pages.item.member.verified
    assert user.verified() == [r"\nu_{1}"] * 3


def test_escape_drops_the_typing_and_then_leads_back(user):
    _open_formula(user)
    user.press("F2", "Backspace", "Escape")
    assert user.workspace.panel is user.workspace.formulas
    user.press("Escape")
    assert user.workspace.panel is user.workspace.pages
    assert not user.book.history()


def test_choosing_another_group_ends_the_visit(user):
    _open_formula(user)
    user.press("Down", "Return")
    assert user.workspace.panel is user.workspace.formulas


def test_the_margins_of_a_page_take_no_room(user):
    user.press("Ctrl+5")
    scan = user.workspace.pages.scan
    assert scan.zoom > 1.3 * scan.viewport().width() / user.book.pages()[0].width
    assert all(scan.shows(item.box) for item in user.workspace.pages.items)


def test_the_book_opens_again_at_the_page_being_read(user, project):
    user.press("Ctrl+5", "PgDown")
    user.start(project)
    assert user.workspace.panel is user.workspace.pages
    assert user.workspace.pages.scan.page == 2
