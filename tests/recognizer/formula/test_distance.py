from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.formula import distance
from recognizer.formula.regex import parse_regex
from recognizer.formula.tree import Alternative, Position, Symbol

A = parse_regex("a+(0.9·5|0.8·6)=(0.85·o|0.8·0)")
B = parse_regex("a+(0.85·6|0.7·5)=(0.85·0|0.8·o|0.8·O)")
PLACED_A = parse_regex("a(0,0.8,1,0)·−(0.9·5|0.8·6)(0,0,1,0.6)·=(0.85·o|0.8·0)")
PLACED_B = parse_regex("a(0,0.5,1,0)·−(0.85·6|0.7·5)=(0.85·0|0.8·o|0.8·O)")
SEEDED = settings(derandomize=True, database=None, deadline=None)


def weights(symbols):
    return [symbol.alternatives for symbol in symbols]


def positions(*formulas):
    return tuple([symbol.position for symbol in symbols] for symbols in formulas)


def equal(first, second):
    return distance.equal(weights(first), weights(second), positions(first, second))


def test_the_published_directed_distances():
    assert distance.directed_distance(A, B) == pytest.approx(0.25)
    assert distance.directed_distance(B, A) == pytest.approx(0.1)


def test_the_published_symmetric_distance():
    costs = list(map(distance.symmetric_cost, weights(A), weights(B)))
    assert costs == pytest.approx([0, 0, 0.125, 0, 0.3])
    assert distance.symmetric_distance(A, B) == pytest.approx(0.425)


def test_the_published_positional_table():
    found = distance.table(
        weights(PLACED_B), weights(PLACED_A), distance.symmetric_cost, positions(PLACED_B, PLACED_A)
    )
    published = [
        [0, 1, 2, 3, 4, 5],
        [1, 0, 1.2, 2.2, 3.35, 4.35],
        [2, 1.125, 0.075, 1.2, 2.475, 3.6],
        [3, 2.125, 1.275, 0.2, 1.35, 2.35],
        [4, 3.125, 2.475, 1.2, 0.35, 1.35],
        [5, 4.125, 3.675, 2.2, 1.5, 0.65],
    ]
    assert found == [pytest.approx(row) for row in published]
    assert distance.positional_distance(PLACED_A, PLACED_B) == pytest.approx(0.65)


def test_symbols_that_share_no_alternative_cannot_be_aligned():
    first, second = weights(parse_regex("(0.5·a|0.4·b)(0.5·c|0.4·d)"))
    assert distance.symmetric_cost(first, second) == distance.directed_cost(first, second) == inf


def test_equality_bounds_every_pair_and_the_sum():
    assert not equal(A, B)
    assert equal(parse_regex("a(0.9·5|0.8·6)"), parse_regex("a(0.8·5|0.7·6)"))
    assert not equal(parse_regex("ab"), parse_regex("a(0,0.5,1,0)·b"))
    assert not equal(parse_regex("a"), parse_regex("(0,0.3,1,0)·(0.92·a)"))
    assert not equal(parse_regex("ab"), parse_regex("abc"))


shares = st.integers(1, 100).map(lambda n: n / 100)
formulas = st.lists(
    st.builds(
        Symbol,
        st.dictionaries(st.sampled_from("abcd"), shares, min_size=1).map(
            lambda d: tuple(sorted(map(Alternative._make, d.items()), key=lambda a: -a.weight))
        ),
        st.builds(Position, shares, shares, shares, shares),
    ),
    max_size=6,
)


@SEEDED
@given(formulas, formulas)
def test_the_symmetric_distances_are_symmetric(first, second):
    for measure in (distance.symmetric_distance, distance.positional_distance):
        assert measure(first, second) == measure(second, first)


@SEEDED
@given(formulas, formulas)
def test_an_edit_script_turns_one_reading_into_the_other_at_the_least_cost(first, second):
    source, target = weights(first), weights(second)
    reading, cost, at = [each.name for each in first], 0, 0
    for old, new in distance.edit_script(source, target):
        aligned = old is not None and new is not None
        cost += distance.directed_cost(source[old], target[new]) if aligned else 1
        reading[at : at + (old is not None)] = [] if new is None else [second[new].name]
        at += new is not None
    assert reading == [each.name for each in second]
    assert cost == pytest.approx(distance.table(source, target, distance.directed_cost)[-1][-1])
