import random
import subprocess
import sys

import pytest

from recognizer.formula.lexing import MAX_LENGTH, MAX_NESTING
from recognizer.formula.mathml import to_mathml
from recognizer.formula.parsing import TexError, parse_symbol, parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import ON_THE_LINE, Fraction, Leaf, Position, Scripts
from recognizer.formula.vocabulary import COMMANDS


def test_a_tree_numbers_its_symbols_in_reading_order():
    formula = parse_tex(r"\frac{x^2_i}{y}")
    assert formula.reading == (r"\frac", "x", "i", "2", "y")
    assert formula.shape == (Fraction(0, (Scripts(Leaf(1), (Leaf(2),), (Leaf(3),)),), (Leaf(4),)),)


def test_typed_symbols_get_positions():
    positions = [symbol.position for symbol in parse_tex("a^2+b_1").symbols]
    up, down = Position(0, 1, 1, 0), Position(0, 0, 1, 1)
    assert positions == [ON_THE_LINE, up, down, ON_THE_LINE, down]


@pytest.mark.parametrize(
    ("pasted", "plain"),
    [
        ("\ufeff$x_1$\r\n", "x_{1}"),
        (" $$ x $$ ", "x"),
        (r"\[x\]", "x"),
        (r"\begin{equation*}x\label{a}\end{equation*}", "x"),
        ("α ≤ −β", r"\alpha\le-\beta"),
        ("x²⁺ⁿ + a₁", "x^{2+n}+a_1"),
        ("𝑥 ⩾ 60°", r"x\ge60^\circ"),
        ("Α\u00a0+\u200bℝ", r"A+\mathbb R"),
        (r"{a \over b}", r"\frac ab"),
        (r"x^\prime", "x'"),
        (r"x^{'}", "x'"),
        (r"\displaystyle\sum\limits_i\Bigl(x\Bigr)", r"\sum\limits_i(x)"),
        (r"\underset{n}{\lim}", r"\lim\limits_n"),
        (r"\mathop{\text{res}}\limits_a", r"\operatorname*{res}_a"),
        (r"\mathop{\sim}\limits_a^b", r"\overset b{\underset a\sim}"),
        (
            r"\left\{\begin{array}{ll}a&b\\c&d\end{array}\right.",
            r"\begin{cases}a&b\\c&d\end{cases}",
        ),
        (
            r"\begin{array}{*{2}{r@{\,}}|p{2em}}a&b&c\end{array}",
            r"\begin{array}{rr|l}a&b&c\end{array}",
        ),
        (r"\begin{array}{c}a\\\cline{1-4}b\end{array}", r"\begin{matrix}a\\\hline b\end{matrix}"),
        (r"x_{\begin{subarray}{c}a\\b\end{subarray}}", r"x_{a\atop b}"),
        (r"{\rm d}x", r"\mathrm{d}x"),
        (
            r"\left(\begin{array}{cc}a&b\\c&d\end{array}\right)",
            r"\begin{pmatrix}a&b\\c&d\\\end{pmatrix}",
        ),
        (r"a\not=b\leqslant c", r"a\ne b\le c"),
        (r"\bm{x}\mathbf{\alpha}\boldxi", r"\boldsymbol{x\alpha\xi}"),
        (r"\boldsymbol{\mathrm{x}1}{\sf P}⊅", r"\mathbf{x1}\mathsf{P}\not\supset"),
        (r"A\not\subseteq B♯", r"A\nsubseteq B\sharp"),
        ("√2", r"\sqrt2"),
        (r"1,...,n", r"1,\dots,n"),
        (r"a\kern1em b % remark", r"a\quad b"),
    ],
)
def test_what_prints_alike_is_one_formula(pasted, plain):
    assert parse_tex(pasted) == parse_tex(plain)


@pytest.mark.parametrize(
    ("tex", "reason", "place"),
    [
        ("a+{b", "{ is never closed", 2),
        ("a}", "} closes nothing", 1),
        (r"x+\frac{1}", "An argument is missing", 10),
        ("x^1^2", "A second ^", 3),
        (r"a+\alfa", r"Unknown command \alfa", 2),
        (r"\frac{a&b}{c}", "outside a matrix", 7),
        (r"\begin{pmatrix}a\end{bmatrix}", "is ended by", 0),
        (r"\begin{tikzpicture}", "Unknown environment", 0),
        (r"\begin{array}{c}\cline{b}\end{array}", "range of columns", 16),
        ("x☃", "Unknown sign", 1),
        (r"x\tag{1}", "number", 1),
    ],
)
def test_an_error_names_its_cause_and_place(tex, reason, place):
    with pytest.raises(TexError) as caught:
        parse_tex(tex)
    assert reason in caught.value.reason
    assert caught.value.place == place


@pytest.mark.parametrize(
    "tex",
    [
        r"\input{a}",
        r"\text{\write18{a}}",
        r"\def\a{b}",
        r"\catcode`a=0",
        "x^^5cinput",
        r"\csname a\endcsname",
        r"\phantom{\include{a}}",
        r"\newcommand{\a}{b}",
    ],
)
def test_commands_that_do_things_are_refused(tex):
    with pytest.raises(TexError, match="not allowed"):
        parse_tex(tex)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        (r"\int\limits_a^b f\,dx", r"\int_a^b fdx"),
        (r"\sum\nolimits_i a\,b", r"\sum_i ab"),
        ("12{,}75", "12,75"),
        (r"\dfrac12\text{ heat}", r"\frac12\ \mathrm{heat}"),
        (r"\overset f\to", r"\xrightarrow f"),
    ],
)
def test_hints_leave_the_tree_and_the_reading_alone(typed, read):
    first, second = parse_tex(typed), parse_tex(read)
    assert (first.shape, first.reading) == (second.shape, second.reading)
    assert to_tex(first) != to_tex(second)


def test_prescripts_and_staggered_indices_have_no_base():
    assert parse_tex("={}_2F").shape == (Leaf(0), Scripts(None, (Leaf(1),)), Leaf(2))
    assert parse_tex("R^i{}_j").shape[1] == Scripts(None, (Leaf(2),))


def test_a_symbol_is_one_symbol():
    assert [parse_symbol(tex) for tex in (r"\leq", " α ", r"\widehat", r"$\bf x$")] == [
        r"\le",
        r"\alpha",
        r"\hat",
        r"\mathbf{x}",
    ]
    with pytest.raises(TexError, match="One symbol"):
        parse_symbol("xy")


def test_length_is_limited():
    assert len(parse_tex("|" * MAX_LENGTH).symbols) == MAX_LENGTH
    with pytest.raises(TexError, match="longer than"):
        parse_tex("x" * (MAX_LENGTH + 1))
    with pytest.raises(TexError, match="spans more than 400 symbols"):
        parse_tex(r"\widehat{" + "x" * 401 + "}")


@pytest.mark.parametrize(
    "opening",
    [
        "{",
        "x^{",
        r"\sqrt",
        r"\sqrt[",
        r"\frac{",
        r"a\over ",
        r"\text{",
        r"\text{$",
        r"\mathrm",
        r"\begin{matrix}",
        r"\substack{",
        r"\hat",
    ],
)
def test_nesting_is_limited(opening):
    with pytest.raises(TexError, match="nested deeper"):
        parse_tex(opening * (MAX_LENGTH // len(opening)))


def test_the_deepest_formula_prints():
    depth = MAX_NESTING - 1
    tex = r"\frac{1}{" * depth + "x" + "}" * depth
    assert to_tex(parse_tex(tex)) == tex


def test_only_our_own_error_comes_out_of_noise():
    chance = random.Random(1)
    marks = [*"{}{}{}^_^_&$[]()|'.*<%#~ x1я²₁é\0\ud800", "\\\\", "\\", "1em", "{}", "{x}", "{x}"]
    structures = [
        r"\frac",
        r"\sqrt",
        r"\text",
        r"\operatorname",
        r"\overset",
        r"\underset",
        r"\not",
        r"\left",
        r"\over",
        r"\choose",
        r"\begin{array}",
        r"\end{array}",
        r"\begin{pmatrix}",
        r"\end{pmatrix}",
        r"\begin{aligned}",
        r"\end{aligned}",
        r"\substack",
        r"\lim",
        r"\sum",
        r"\pmod",
        r"\xrightarrow",
        r"\hat",
        r"\kern",
        r"\hspace",
        r"\binom",
        r"\limits",
        r"\hline",
        r"\mathrm",
    ]
    parsed = 0
    for _ in range(8000):
        kinds = chance.choices([marks, structures, COMMANDS], [5, 3, 1], k=chance.randint(1, 9))
        try:
            formula = parse_tex(" ".join(map(chance.choice, kinds)))
        except TexError:
            continue
        parse_tex(to_tex(formula))
        to_mathml(formula)
        parsed += 1
    assert parsed > 500


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
def test_the_limits_hold_under_caps_on_memory_and_time():
    script = r"""
import resource
resource.setrlimit(resource.RLIMIT_AS, (400_000_000,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from recognizer.formula.parsing import TexError, parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.regex import parse_regex
to_tex(parse_tex("(|" * 10_000))
doubling = lambda source: parse_tex(source, [r"\newcommand{\a}[1]{\a{#1#1}}"])
for parse, source in [
    (parse_tex, "x" * 50_000_000), (parse_regex, "x" * 50_000_000),
    (parse_tex, "{" * 20_000), (doubling, r"\a x"),
]:
    try:
        parse(source)
    except TexError:
        print("refused")
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout.split() == ["refused"] * 4, run.stderr
