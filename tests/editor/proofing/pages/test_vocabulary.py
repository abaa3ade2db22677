from dataclasses import replace

import pytest

from editor.proofing import Spot
from recognizer import lexicon
from recognizer.records import Language
from tests.editor.proofing.books import page, text

KNOWN = "мы видим что это случайные величины и для них есть простой закон который верен всегда"


def doubted(book):
    book.doubt_unknown_words()
    found = sorted(book.doubtful_words())
    return [(word.text, *(name for name, _ in word.alternatives)) for _, word in found]


def test_a_misread_word_is_doubted_offered_its_mend_and_mended_through_the_book(make):
    book = make(KNOWN, KNOWN, "Случаиные, $x$ случаиные", "щкрлвать")
    assert doubted(book) == [
        ("Случаиные,", "Случайные,"),
        ("случаиные", "случайные"),
        ("щкрлвать",),
    ]
    assert (book.pages()[0].doubtful_words, book.can_undo) == (3, False)
    book.mend_word("случаиные", "случайные")
    assert text(book)[2] == "Случаиные, $x$ случайные"


@pytest.mark.parametrize(
    "lines",
    [
        ["зюзюкий зюзюкий зюзюкий"],
        ["квазизюзюкового квазизюзюковыми"],
        ["неслучайнейший случайнейший случайнейший случайнейший"],
        ["это вели-", "чины"],
        ["математико-", "статистический"],
        ["имѣемъ résumé"],
    ],
)
def test_terms_inflections_broken_words_and_old_spellings_are_known(make, lines):
    assert doubted(make(KNOWN, *lines)) == []


def test_both_halves_of_an_unknown_broken_word_are_doubted_over_a_page(make):
    book = make(KNOWN, "щкрл-")
    book.add_sheet(2, [page("вать " + KNOWN)])
    assert doubted(book) == [("щкрл-",), ("вать",)]


def test_what_the_user_has_settled_or_passed_is_not_doubted(make):
    book = make(KNOWN, "щкрлвать щкрлвать")
    book.add_sheet(2, [page("жзхцчный")])
    book.confirm_members([], words=[Spot(1, 1, 0, 0)])
    book.pass_page(2)
    assert doubted(book) == []


def test_a_page_in_another_language_is_not_all_doubted(make):
    assert doubted(make("zbieżność szeregów potęgowych wyznaczamy następująco")) == []


def test_cyrillic_words_are_looked_up_in_the_books_language(make):
    book = make()
    book.add_sheet(1, [replace(page("розв’язок рівняння объём"), language=Language.UKRAINIAN)])
    assert doubted(book) == [("объём",)]


def test_the_lexicon_accepts_few_words_that_it_was_not_given():
    strangers = [f"q{number}" for number in range(2000)]
    assert sum(lexicon.knows(word, Language.ENGLISH) for word in strangers) < 40
