import re
from string import Formatter

import pytest
from PySide6.QtCore import QCoreApplication

from editor.ui.dialogs.palette import find_symbols
from editor.ui.translation import CONTEXT, counted, preferred_language, set_language
from tools.translations import messages


def _fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("language", ["ru", "uk"])
def test_every_text_is_translated_and_keeps_its_fields(newcomer, language):
    set_language(language)
    for text, plural in messages().items():
        for count in (1, 2, 5) if plural else (-1,):
            translated = QCoreApplication.translate(CONTEXT, text, None, count)
            assert translated != text
            assert _fields(translated) == _fields(text)


def test_the_language_changes_with_the_book_open(user):
    user.menu("language-uk")
    user.open_group("v_{1}")
    assert user.workspace.formulas.bar.primary.text().startswith("Підтвердити 3 формули")
    assert counted("{n} formula", "{n} formulas", 21) == "21 формула"
    assert find_symbols("омега")[0] == r"\omega"


def test_an_error_in_tex_is_explained_in_the_users_language(user):
    user.menu("language-ru")
    for tex in ("x+y}", r"\frac{a}{", r"\frac", r"\nosuch", "x^1^2", "a&b", r"\input", ""):
        user.workspace.formulas.views.type_draft(tex)
        note = user.workspace.formulas.bar.note.text()
        assert re.search("[а-я]{5}", note)
        assert not re.search(r"(?<!\\)\b[a-z]{2}", note)


@pytest.mark.parametrize(
    ("tags", "language"),
    [(["uk-Cyrl-UA", "ru"], "uk"), (["en-US", "ru-RU"], "en"), (["kk", "ru"], "ru"), (["C"], "en")],
)
def test_the_system_gives_the_first_language_that_the_user_reads(tags, language):
    assert preferred_language(tags) == language
