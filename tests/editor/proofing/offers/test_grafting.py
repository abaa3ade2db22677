import pytest

from editor.proofing.offers.differences import differences
from editor.proofing.offers.grafting import Graft, grafted
from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex


def spelled(tex):
    return to_tex(parse_tex(tex))


@pytest.mark.parametrize(
    ("read", "places", "replacement", "result"),
    [
        (r"\theta^{e}_i+1", (0, 2), "S", "S_i+1"),
        (r"\sqrt{[O]}=x", (0, 1, 2, 3), "Y", "Y=x"),
        (r"\underline{R}'y", (0, 1), r"\underset{\sim}{R}", r"\underset{\sim}{R}'y"),
        (r"\frac{c_1}{2}", (1,), r"\hat c", r"\frac{\hat c_1}{2}"),
        (r"\bar{x}+1", (0,), r"\tilde{a}", None),
        (r"R^i{}_{jk}", (2,), "ab", r"R^i{}_{abk}"),
    ],
)
def test_a_replacement_takes_the_place_of_any_symbols(read, places, replacement, result):
    new = parse_tex(replacement)
    if result is None:
        [(_, new, _)] = differences(parse_tex(r"\bar{a}"), new)
        result = r"\tilde{x}+1"
    assert to_tex(grafted(parse_tex(read), [Graft(places, new)]).formula) == spelled(result)


@pytest.mark.parametrize(
    ("old", "new", "found"),
    [
        (r"\frac{a+\rho_1}{v}", r"\frac{a+Q_1}{\nu}", [((3,), "Q"), ((5,), r"\nu")]),
        ("y+x2", "y+x^2", [((2, 3), "x^2")]),
        (r"\theta^{e}+1", "S+1", [((0, 1), "S")]),
        (r"1.\mathrm{im}x", r"\mathrm{l.i.m}x", [((0, 1, 2, 3), r"\mathrm{l.i.m}")]),
        ("x+1", "x+1", []),
    ],
)
def test_a_correction_is_cut_into_its_least_changes(old, new, found):
    changes = differences(parse_tex(old), parse_tex(new))
    assert [(places, to_tex(each)) for places, each, _ in changes] == [
        (places, spelled(tex)) for places, tex in found
    ]
