from dataclasses import replace

import numpy as np
import pytest

from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import assemble
from recognizer.geometry import Box
from recognizer.reading.output.radicands import with_whole_radicands

STEP = 30


@pytest.mark.parametrize(
    ("parsed", "covered", "right"),
    [
        (r"\sqrt{a}+b=c", 3, r"\sqrt{a + b} = c"),
        (r"\sqrt{a+b}", 1, r"\sqrt{a} + b"),
        (r"\sqrt{a}+b", 2, r"\sqrt{a} + b"),
        (r"\sqrt{a+b}=c", 3, r"\sqrt{a + b} = c"),
    ],
)
def test_a_root_holds_the_symbols_under_its_bar_but_ends_in_no_sign(parsed, covered, right):
    formula = parse_tex(parsed)
    symbols = {
        place: replace(symbol, box=Box(STEP * place, 20, STEP * place + 20, 40))
        for place, symbol in enumerate(formula.symbols)
    }
    grey = np.full((50, 300), 255, np.uint8)
    grey[10:13, STEP : STEP * (covered + 1)] = 0
    # The detector has seen the bar's start alone.
    row = with_whole_radicands(formula.shape, symbols, {0: Box(STEP, 10, 50, 13)}, grey, 20)
    assert to_tex(assemble(symbols, row)) == right


def test_a_root_ends_with_the_ink_of_its_bar_though_the_box_runs_on():
    formula = parse_tex(r"\sqrt{-ab}")
    symbols = {
        place: replace(symbol, box=Box(STEP * place, 20, STEP * place + 20, 40))
        for place, symbol in enumerate(formula.symbols)
    }
    grey = np.full((50, 300), 255, np.uint8)
    # It is worn away over the first letter, without which the root would end in a sign.
    grey[10:13, STEP : 2 * STEP - 5] = 0
    row = with_whole_radicands(formula.shape, symbols, {0: Box(STEP, 10, 4 * STEP, 13)}, grey, 20)
    assert to_tex(assemble(symbols, row)) == r"\sqrt{-a}b"
