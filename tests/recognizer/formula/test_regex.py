import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.formula.parsing import TexError, parse_tex
from recognizer.formula.regex import parse_regex, print_regex, to_regex
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import ON_THE_LINE, Alternative, Formula, Leaf, Position, Symbol

PUBLISHED = "a(0,0.8,1,0)·−(0.9·5|0.8·6)(0,0,1,0.6)·=(0.85·o|0.8·0)"


def on_a_line(symbols):
    return Formula(tuple(symbols), tuple(map(Leaf, range(len(symbols)))))


def test_the_published_example():
    symbols = parse_regex(PUBLISHED)
    assert symbols[1] == Symbol((Alternative("-", 1.0),), Position(0, 0.8, 1, 0))
    assert symbols[2] == Symbol((Alternative("5", 0.9), Alternative("6", 0.8)))
    text, spans = print_regex(on_a_line(symbols))
    assert text == PUBLISHED
    assert text[slice(*spans[2])] == "(0.9·5|0.8·6)"


def test_the_signs_of_the_notation_are_escaped():
    assert to_regex(parse_tex(r"(|\alpha|)")) == r"\(\|α\|\)"


def test_the_whole_table_round_trips():
    symbols = tuple(Symbol((Alternative(name, 1.0),)) for name in SYMBOLS)
    assert parse_regex(to_regex(on_a_line(symbols))) == symbols


def test_a_tiny_weight_stays_above_zero():
    symbol = Symbol((Alternative("x", 0.99999), Alternative("y", 1e-9)))
    assert to_regex(on_a_line([symbol])) == "(1·x|0.0001·y)"


weights = st.integers(1, 100).map(lambda hundredths: hundredths / 100)
alternatives = st.dictionaries(st.sampled_from(list(SYMBOLS)), weights, min_size=1, max_size=10)
positions = st.just(ON_THE_LINE) | st.builds(Position, *[weights | st.just(0.0)] * 4)


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(st.lists(st.tuples(alternatives, positions), max_size=5))
def test_the_notation_round_trips(drawn):
    symbols = []
    for weighed, position in drawn:
        heaviest_first = sorted(weighed.items(), key=lambda pair: -pair[1])
        symbols.append(Symbol(tuple(map(Alternative._make, heaviest_first)), position))
    assert list(parse_regex(to_regex(on_a_line(symbols)))) == symbols


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("(0.9·x", "never closed"),
        ("(1.5·x)", "weight"),
        ("(0·x)", "weight"),
        ("(0.5·x|0.4·x)", "twice"),
        ("(0,2,1,0)·x", "between 0 and 1"),
        ("(0,1,1,0)·", "symbol is needed"),
        (r"\input", "Unknown symbol"),
        ("(" + "|".join(f"0.1·{name}" for name in "abcdefghijk") + ")", "at most 10"),
        pytest.param("x" * 20_001, "more than", id="long"),
    ],
)
def test_errors_name_their_cause(source, reason):
    with pytest.raises(TexError, match=reason):
        parse_regex(source)


def test_only_our_own_error_comes_out_of_noise():
    chance = random.Random(2)
    read = 0
    for _ in range(5000):
        signs = list(PUBLISHED)
        for _ in range(chance.randint(1, 3)):
            signs[chance.randrange(len(signs))] = chance.choice([*"()|·,.\\ 09٣e\n\0", ""])
        try:
            read += all(symbol.alternatives for symbol in parse_regex("".join(signs)))
        except TexError as error:
            assert 0 <= error.place <= len(signs)
    assert read > 100
