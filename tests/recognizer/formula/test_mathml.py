import random
from xml.etree import ElementTree

import pytest
import ziamath

from recognizer.formula.mathml import to_mathml
from recognizer.formula.parsing import parse_tex
from tests.recognizer.formula.trees import random_formula


@pytest.mark.parametrize(
    ("tex", "element"),
    [
        ("x_{12}^a", "<msubsup><mi>x</mi><mn>12</mn><mi>a</mi></msubsup>"),
        (r"\frac1x", "<mfrac><mn>1</mn><mi>x</mi></mfrac>"),
        (r"\sqrt[3]x", "<mroot><mi>x</mi><mn>3</mn></mroot>"),
        (r"\sum_i", "<munder><mo>∑</mo><mi>i</mi></munder>"),
        (r"\sin x", "<mi>sin</mi>"),
        (r"\text{при всех}", "<mtext>при всех</mtext>"),
        ("1{,}5", "<mn>1,5</mn>"),
        (r"\int\limits_a", "<munder><mo"),
        (r"\sum\nolimits_a", "<msub><mo"),
        (r"\boxed x", '<menclose notation="box"><mi>x</mi></menclose>'),
        (r"\mathsf{Pr}", "<mi>𝖯𝗋</mi>"),
        (r"\begin{array}{r|l}a&b\end{array}", '<mtd style="border-left:1px solid"><mi>b</mi>'),
        ("a<b", "<mo>&lt;</mo>"),
    ],
)
def test_elements(tex, element):
    assert element in to_mathml(parse_tex(tex))


def test_limits_stand_aside_in_running_text():
    assert "<msub>" in to_mathml(parse_tex(r"\sum_i"), display=False)


@pytest.mark.parametrize("odd", [False, True])
def test_each_symbol_of_a_random_tree_is_one_element(odd):
    chance = random.Random(4)
    for _ in range(150):
        formula = random_formula(chance, odd=odd)
        root = ElementTree.fromstring(to_mathml(formula, places=True))
        marked = [int(each.get("data-place")) for each in root.iterfind(".//*[@data-place]")]
        assert sorted(marked) == list(range(len(formula.symbols)))


@pytest.mark.parametrize("odd", [False, True])
def test_random_trees_draw(odd):
    chance = random.Random(5)
    for _ in range(25):
        formula = random_formula(chance, depth=2, odd=odd)
        assert "<svg" in ziamath.Math(to_mathml(formula, places=True)).svg()
