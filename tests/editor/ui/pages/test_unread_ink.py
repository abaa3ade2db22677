from dataclasses import replace

import numpy as np
from PySide6.QtGui import QColor, QImage

from editor.ui.theme import theme
from recognizer.geometry import Box
from tests.editor.ui.books import (
    as_one_block,
    make_project,
    page,
    read_nothing,
    read_with_prime,
    with_unread,
)
from tests.editor.ui.user import STAND_IN

# The formula of this line ends at 194.
LINE = "so $a+b$"
PRIME, FAR = Box(198, 60, 208, 74), Box(600, 62, 660, 90)


def _is_ringed(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
    return QColor(theme.colours.error).rgb() in np.frombuffer(image.constBits(), np.uint32)


def test_tab_goes_to_unread_ink_and_enter_reads_it_into_the_formula(reading):
    recognizer = replace(STAND_IN, region=read_with_prime)
    user = reading(with_unread(page([LINE]), PRIME), recognizer=recognizer)
    assert _is_ringed(user.workspace.pages.transcript)
    user.press("Tab", "Return")
    assert (user.readings(), user.book.page(1).unread) == (["a+b'"], ())
    assert not _is_ringed(user.workspace.pages.transcript)


def test_ink_that_touches_no_formula_is_read_into_its_line(reading):
    whole = as_one_block(page([LINE, "and a second line that is longer than that"]))
    user = reading(with_unread(whole, FAR))
    user.press("Tab", "Return")
    assert user.book.page(1).blocks[0].lines[0].items[-1].text == "prose"


def test_a_blot_is_dismissed(reading):
    user = reading(with_unread(page([LINE]), FAR))
    user.press("Tab", "Del")
    assert (user.words(1), user.readings(), user.book.page(1).unread) == (["so"], ["a+b"], ())


def test_ink_that_is_missed_again_becomes_a_symbol_to_type_over(reading):
    user = reading(
        with_unread(page([LINE]), PRIME), recognizer=replace(STAND_IN, region=read_nothing)
    )
    user.press("Tab", "Return")
    user.type("!")
    user.press("Return")
    assert user.readings() == ["a+b!"]


def test_under_formulas_the_ink_is_ringed_and_read_by_the_same_keys(newcomer, tmp_path):
    project = make_project(tmp_path / "prime.corr", with_unread(page([LINE]), PRIME))
    user = newcomer.start(project, replace(STAND_IN, region=read_with_prime))
    assert _is_ringed(user.workspace.formulas.views.comparison)
    user.press("Tab", "Return")
    assert (user.in_hand, user.verified()) == ("a+b'", [])


def test_the_key_that_passes_a_page_warns_of_its_unread_ink(reading):
    user = reading(with_unread(page([LINE]), FAR))
    assert user.workspace.pages.bar.note.text().startswith("1 piece of unread ink")
