import pytest

from recognizer.reading.output.spelling import penalty
from recognizer.records import BlockKind, Emphasis, Language
from tests.recognizer.reading.pages import formulas, prose, words


@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("look-alikes", Language.ENGLISH),
        ("russian", Language.RUSSIAN),
        ("ukrainian", Language.UKRAINIAN),
    ],
)
def test_the_language_is_detected(read, name, language):
    assert read(name).language is language


def test_ukrainian_letters_and_the_apostrophe(read):
    assert prose(read("ukrainian")) == (
        "Розглянемо рівняння, коефіцієнти якого є неперервними функціями. Їхні похідні "
        "існують у кожній точці, а розв'язок має єдине продовження."
    )


def test_ligatures_keep_all_their_letters(read):
    assert "We first define the difference of two sufficient flows." in prose(read("look-alikes"))


def test_latin_stays_latin_on_a_russian_page(read):
    page = read("russian")
    assert prose(page, BlockKind.HEADING) == "Глава XIV"
    assert "Это утверждение доказал Hilbert для всех непрерывных функций." in prose(
        page, BlockKind.STATEMENT
    )


def test_spaced_letters_make_one_emphasised_word(read):
    first, second = words(read("russian"), BlockKind.STATEMENT)[:2]
    assert (first.text, first.emphasis, second.text) == ("Теорема", Emphasis.SPACED, "4.")


def test_italic_and_bold(read):
    emphases = {word.text: word.emphasis for word in words(read("footnote"))}
    wanted = [Emphasis.ITALIC, Emphasis.ITALIC, Emphasis.NONE, Emphasis.BOLD]
    assert [emphases[text] for text in ("quite", "easy", "today.", "prove")] == wanted


@pytest.mark.parametrize(
    ("language", "right", "wrong"),
    [
        (Language.RUSSIAN, "получится", "получнтся"),
        (Language.UKRAINIAN, "існує", "існуе"),
        (Language.ENGLISH, "limit", "1imit"),
        (Language.ENGLISH, "cosine", "coSine"),
    ],
)
def test_the_spelling_model_prefers_the_real_word(language, right, wrong):
    assert penalty(right, language, False) + 2 < penalty(wrong, language, False)


def test_a_lone_italic_letter_is_a_variable_and_an_italic_word_is_not(read):
    assert formulas(read("italic"))[:2] == ["f", "g"]
    assert "при" in [word.text for word in words(read("italic"), BlockKind.DISPLAY)]


def test_a_word_of_the_lexicon_beats_a_string_that_only_looks_like_one():
    known, unknown = (penalty(each, Language.RUSSIAN, False) for each in ("функцией", "функнией"))
    assert known + 8 < unknown


def test_a_dash_has_a_space_at_both_sides_and_a_tight_space_is_one(read):
    assert "функций — значит" in prose(read("spaces"))
    assert "оно единственно" in prose(read("spaces"))


def test_a_sentence_that_opens_with_a_keyword_is_no_proof(read):
    assert "Решение уравнения" in prose(read("spaces"), BlockKind.PARAGRAPH)
