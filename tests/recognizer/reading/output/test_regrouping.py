from dataclasses import replace

import pytest

from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Leaf, Stack, assemble
from recognizer.geometry import Box
from recognizer.reading.output.regrouping import regrouped


def mended(parsed, boxes=None, shape=None):
    """Symbols are all of one size and evenly spaced, but for those that `boxes` gives."""
    formula = parse_tex(parsed)
    even = {at: Box(30 * at, 0, 30 * at + 20, 40) for at in range(len(formula.symbols))}
    boxes = even | (boxes or {})
    symbols = {at: replace(each, box=boxes[at]) for at, each in enumerate(formula.symbols)}
    return to_tex(assemble(symbols, regrouped(shape or formula.shape, symbols)))


@pytest.mark.parametrize(
    ("parsed", "right"),
    [
        (r"\{a>t_{\}}", r"\{a > t\}"),
        (r"|x-y_{m|}\le 1", r"|x - y_{m}| \le 1"),
        (r"f(x^{2)}", r"f(x^{2})"),
        (r"f(x^{(2)})", r"f(x^{(2)})"),
        (r"(a_{(i}b_{j)}+c)", r"(a_{(i}b_{j)}+c)"),
        (r"(a)y^{k)}", r"(a) y^{k)}"),
        (r"|a|f_{x|}", r"|a|f_{x|}"),
    ],
)
def test_a_fence_leaves_a_script_for_its_open_mate(parsed, right):
    assert mended(parsed) == to_tex(parse_tex(right))


def test_a_limit_is_not_under_the_bar_of_an_upper_limit():
    assert mended(r"\overline{\lim_{n}}a") == r"\varlimsup_{n} a"


@pytest.mark.parametrize(("letters", "is_name"), [("inf", True), ("xyz", False)])
def test_a_limit_under_the_middle_of_a_name_belongs_to_the_name(letters, is_name):
    shape = (Leaf(0), Stack((Leaf(1),), (), (Leaf(3),)), Leaf(2))
    tex = mended(rf"\mathrm{{{letters}}}k", shape=shape)
    assert tex == r"\inf_{k}" if is_name else r"\underset{k}" in tex


@pytest.mark.parametrize(("left", "right"), [(21, "2^{k} F"), (39, "2{}^{k} F")])
def test_a_raised_letter_after_a_digit_goes_to_its_nearer_neighbour(left, right):
    assert mended("2{}^{k}F", {1: Box(left, 0, left + 20, 20)}) == right
