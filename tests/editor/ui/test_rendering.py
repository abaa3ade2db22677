from random import Random

from editor.ui.drawing.rendering import render, render_symbol
from recognizer.formula.parsing import parse_tex
from recognizer.formula.table import SYMBOLS
from tests.recognizer.formula.trees import random_formula


def test_every_symbol_of_the_table_is_drawn(prepared):
    assert [name for name in SYMBOLS if not render_symbol(name).outlines] == []


def test_random_formulas_are_drawn_with_a_box_for_every_symbol(prepared):
    random = Random(5)
    for _ in range(40):
        formula = random_formula(random, depth=2)
        assert set(render(formula).boxes) == set(range(len(formula.symbols))), formula.reading


def test_boxes_lie_where_their_symbols_stand(prepared):
    formula = parse_tex(r"\left(\frac{a}{b}\right)^{2}")
    box = {formula.reading[place]: area for place, area in render(formula).boxes.items()}
    assert box["a"].bottom() < box[r"\frac"].top() < box["b"].top()
    assert box["("].height() > box["a"].height() + box["b"].height()
    assert box["2"].left() > box[")"].center().x()
