import pytest

from recognizer.layout.structure.keywords import Keyword, keyword_of
from recognizer.layout.structure.numbers import number_in


@pytest.mark.parametrize("number", ["4.2.138", "C.18", "A", "9'", "3.2a", "IV.7", "*", "12б"])
def test_an_equations_number_may_look_like_this(number):
    assert number_in(f"({number})") == number


@pytest.mark.parametrize("text", ["(n=1,2)", "(x,y)", "(mod2)", "3.2", "()"])
def test_a_condition_is_no_number(text):
    assert number_in(text) == ""


def test_a_misread_number_is_mended():
    assert [number_in(text) for text in ("(l.1O)", "(2,5)", "(А)")] == ["1.10", "2.5", "A"]


@pytest.mark.parametrize(
    ("text", "keyword"),
    [
        ("Puc.", Keyword.FIGURE),
        ("Доказателъство.", Keyword.PROOF),
        ("Означення", Keyword.STATEMENT),
        ("THEOREM", Keyword.STATEMENT),
        ("Then", None),
        ("Примем", None),
    ],
)
def test_a_keyword_is_known_in_either_alphabet_and_with_a_slip(text, keyword):
    assert keyword_of(text) is keyword
