from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.formula.edits import replace_symbol
from recognizer.formula.parsing import parse_symbol, parse_tex
from recognizer.formula.printing import print_tex, to_tex
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Alternative, Formula, Grid, Leaf, Rule, Symbol
from tests.recognizer.formula.trees import LEAVES, random_formula

AS_TYPED = r"""
x_{1}^{2} + y_{n+1}' = -1
f''(x) \le 0
\sin \theta + \tg x - \sh^{2} x
\ln(1 + x)
\operatorname{div} \mathbf{v} = 0
\lim_{n \to \infty} a_{n}
\limsup_{n} a_{n}
\varlimsup_{n \to \infty} a_{n}
h_{\text{ст}}
x > 0 \text{ при } t < 1
f = \mathrm{const}
\int_{0}^{1} f(x)\,dx
(a + b)^{2}
\left( \frac{a}{b} \right)^{2}
\left| \sum a_{n} \right| \le |b|
[0, 1)
\{x \mid x > 0\}
\frac{df}{dx} \bigg|_{x=0}
a_{1}, \ldots, a_{n}
a_{1} + \cdots + a_{n}
\sqrt[3]{x}
\bar{x} + \overline{AB}
\binom{n}{k_{1}}
\begin{pmatrix} n \\ k \end{pmatrix}
\binom{x}{y}
\begin{vmatrix} a & b \\ c & d \end{vmatrix} = 0
f = \begin{cases} 1, & x > 0, \\ 0, & \text{otherwise} \end{cases}
\sum_{\substack{i<n \\ j<m}} a_{ij}
a \overset{\mathrm{def}}{=} b
\underbrace{a + b}_{n} + \overbrace{c}^{m}
a \bmod n
{}_{2} F_{1}
x = 1, \quad y = 2
\forall x \exists y
t := 3.14
\boldsymbol{\xi} + \boldsymbol{\Omega} = f^{\sharp}
\boldsymbol{x} \not\supset \mathsf{P}(A) + \mathsf{Var}
\int\limits_{a}^{b} f\,dx + \sum\nolimits_{i} a_{i}
\lim\limits_{n} a + \varlimsup\limits_{n} a + \operatorname*{argmax}\limits_{x} f
\boxed{D > 0}
x = \operatorname*{l.i.m.}_{n} x_{n} + \operatorname*{l.i.m.}\limits_{n} y
A \xrightarrow{f} B \xleftarrow[n \to \infty]{} C \overset{P}{\to} D
b = 12{,}75, (1, 2)
2\,a + \sqrt{\,x} + 5\,\mathrm{kg}\,\mathrm{m}
\dfrac{1}{2} + \tfrac{1}{2} + \cfrac{1}{2}
\frac{1}{2 + \frac{1}{2 + \frac{1}{2}}}
y = {}_{2} F_{1} + R^{i} {}_{jkl}
\mu^{\text{н. д.}} + V_{\text{доп.}}
\frac{\text{number of heads}}{\text{из-за}} \text{ (heat), if } x
a \substack{b \\ c}
\sum_{\begin{subarray}{l} i \\ j \end{subarray}} x
\left( \begin{smallmatrix} a & b \\ c & d \end{smallmatrix} \right)
\left( \begin{array}{cc|r} 1 & 2 & 3 \\ \hline 4 & 5 & 6 \end{array} \right)
\begin{array}{|l||r|} \hline a & b \\ \cline{2-2} c & d \\ \hline \hline \end{array}
\left\{ \begin{array}{rl} 1 & a \\ 0 & b \end{array} \right.
x \in \left] 0, 1 \right[ \cup \left[ 2, 3 \right[
\left( 0, \frac{1}{2} \right] \cup [a, b[i]]
""".strip().splitlines()


@pytest.mark.parametrize("tex", AS_TYPED)
def test_well_typed_tex_comes_back_as_it_was(tex):
    assert to_tex(parse_tex(tex)) == tex


@pytest.mark.parametrize(
    ("bare", "printed"),
    [
        (r"\mu^{н.\ д.}", r"\mu^{\text{н. д.}}"),
        (r"x=\mathrm{l.i.m}_nx", r"x = \operatorname*{l.i.m}_{n} x"),
        (r"5\ м.", r"5 \text{ м}."),
        (r"X\overset{\mathrm{a.s.}}=Y", r"X \overset{\text{a.s.}}{=} Y"),
        (
            r"\frac{\mathrm{two\ words}}{доход-расход}",
            r"\frac{\text{two words}}{\text{доход} - \text{расход}}",
        ),
        (r"{1\over2+{1\over2+{1\over2}}}", r"\cfrac{1}{2 + \cfrac{1}{2 + \cfrac{1}{2}}}"),
        (r"x\in]a,b]", r"x \in \left] a, b \right]"),
    ],
)
def test_symbols_without_hints_are_printed_as_a_typist_would(bare, printed):
    assert to_tex(parse_tex(bare)) == printed


def test_damaged_columns_and_rules_never_reach_tex():
    grid = Grid(((), ((Leaf(0),),)), r"r}\input{a}|||", (Rule(9), Rule(1, 3, 2), Rule(-1)))
    printed = to_tex(Formula(parse_tex("x").symbols, (grid,)))
    assert printed == r"\begin{array}{r} \\ x \end{array}"


def test_upright_letters_become_names():
    assert to_tex(parse_tex(r"\mathrm{arctg}x+\mathrm{lnsin}y")) == r"\arctg x + \ln \sin y"


def test_loose_typesetting_leaves_no_spacing_noise():
    assert to_tex(parse_tex(r"(\ a\ +\ b\ )\ =\ c\ ,\ d")) == r"(a + b) = c,\ d"


def test_every_symbol_is_known_by_its_name():
    assert [parse_symbol(name) for name in SYMBOLS] == list(SYMBOLS)
    for name in LEAVES:
        alone = Formula((Symbol((Alternative(name, 1.0),)),), (Leaf(0),))
        assert parse_tex(to_tex(alone)).reading == (name,)


def test_spans_spell_their_symbols():
    text, spans = print_tex(parse_tex(r"\frac{\alpha}{x^2}\sin y"))
    spelled = [text[start:end] for start, end in spans]
    assert spelled == [r"\frac", r"\alpha", "x", "2", r"\sin", r"\sin", r"\sin", "y"]


def test_a_name_that_is_no_symbol_never_reaches_tex():
    for name in (r"\input", r"\end", r"\relax", "}", "$", r"\a b"):
        assert to_tex(replace_symbol(parse_tex("x"), 0, name)) == "?"


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(st.randoms(use_true_random=True))
def test_tex_round_trips(random):
    formula = random_formula(random)
    text, spans = print_tex(formula)
    assert all(start < end for start, end in spans)
    parsed = parse_tex(text)
    # Three full stops are an ellipsis.
    if "." not in formula.reading:
        assert Counter(parsed.reading) == Counter(formula.reading)
    again = parse_tex(to_tex(parsed))
    assert (again.reading, again.shape) == (parsed.reading, parsed.shape)


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(st.randoms(use_true_random=True))
def test_any_tree_prints_as_tex_that_parses(random):
    formula = random_formula(random, odd=True)
    assert parse_tex(to_tex(formula)).symbols
