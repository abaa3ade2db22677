import pytest
from PySide6.QtCore import Qt

from editor.proofing import Book
from editor.ui.sheets import offers
from editor.ui.sheets.offers import OffersSheet
from tests.editor.proofing.typeset import formula, page
from tests.editor.ui.user import bare

Y = r"\mathcal{Y}"
READ = (r"\zeta+1", r"a-\theta", r"\delta=2", r"x_S", r"\zeta+2")


@pytest.fixture
def user(newcomer, tmp_path, monkeypatch):
    monkeypatch.setattr(offers, "STARTLE_SECONDS", 0)
    printed = ({0: Y}, {2: Y}, {0: Y}, {1: Y}, {})
    with Book.create(tmp_path / "book.corr") as book:
        book.add_sheet(1, [page(*map(formula, READ, printed))])
        book.finish_reading(templates=False)
    return newcomer.start(book.path)


def correct_the_first(user):
    user.open_group(READ[0])
    user.press("Ctrl+L")
    user.type(f"{Y}+1")
    user.press("Return")


def test_the_offers_open_at_once_a_click_strikes_one_and_enter_takes_the_rest(user):
    correct_the_first(user)
    sheet = user.dialog
    assert isinstance(sheet, OffersSheet)
    assert user.readings()[1:] == [r"a-\theta", r"\delta=2", "x_{S}", r"\zeta+2"]
    wrong = [bare(offer.before) for offer in user.book.offers()].index(r"\delta=2")
    user.click_row(sheet.sheet, wrong)
    user.press("Return")
    assert user.readings() == [f"{Y}+1", f"a-{Y}", r"\delta=2", f"x_{{{Y}}}", r"\zeta+2"]
    assert (user.dialog, user.book.offers()) == (None, [])
    user.press("Ctrl+Z")
    assert user.readings()[:2] == [f"{Y}+1", r"a-\theta"]


def test_an_enter_that_was_meant_for_the_group_takes_no_offer(user, monkeypatch):
    monkeypatch.setattr(offers, "STARTLE_SECONDS", 3600)
    correct_the_first(user)
    user.press("Return")
    assert isinstance(user.dialog, OffersSheet)
    assert user.book.history()[-1].action == "correct"


def test_escape_leaves_the_offers_for_later(user):
    correct_the_first(user)
    user.press("Escape")
    assert "3 more" in user.workspace.status.offers_link.text()
    user.press("Ctrl+T", "Return")
    assert sum(Y in tex for tex in user.readings()) == 4


def test_tex_is_found_and_replaced_on_a_sheet(user):
    user.press("Ctrl+H")
    user.type(r"\theta")
    user.press("Return")
    user.type(Y)
    user.press("Return")
    assert not user.book.can_undo
    user.press("Return")
    assert [Y in tex for tex in user.readings()] == [True] * 4 + [False]


def test_the_ink_in_a_drawn_box_is_replaced_on_a_sheet(user):
    user.show("pages")
    view, box = user.workspace.pages.scan, user.members()[0].formula.symbols[0].box
    area = view.on_screen(box).adjusted(-4, -4, 2, 4).toRect()
    user.drag(
        view.viewport(), area.topLeft(), area.bottomRight(), Qt.KeyboardModifier.ShiftModifier
    )
    user.menu("replace-ink")
    user.type(Y)
    user.press("Return", "Return")
    assert [Y in tex for tex in user.readings()] == [True] * 4 + [False]
