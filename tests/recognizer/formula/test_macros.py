import pytest

from recognizer.formula.macros import check_macros, split_declarations
from recognizer.formula.mathml import to_mathml
from recognizer.formula.parsing import TexError, parse_tex
from recognizer.formula.printing import to_tex

MACROS = split_declarations(
    "\ufeff"
    r"""% The book's own
\grad
\newcommand{\R}{\mathbb{R}}
\DeclareMathOperator{\Vol}{Vol}
\newcommand{\pd}[2]{\frac{\partial #1}
   {\partial #2}}
"""
)


def test_declarations_are_told_apart():
    assert len(MACROS) == 4
    check_macros(MACROS)


def test_a_macro_is_kept_once_it_is_declared():
    with pytest.raises(TexError, match="Unknown command"):
        parse_tex(r"\grad f")
    formula = parse_tex(r"\grad f \in \R^n", MACROS)
    assert to_tex(formula) == r"\grad f \in \R^{n}"
    assert "ℝ" in to_mathml(formula, macros=MACROS)


def test_a_macro_with_arguments_is_written_out():
    assert parse_tex(r"\pd u{x_1}", MACROS) == parse_tex(r"\frac{\partial u}{\partial x_1}")


@pytest.mark.parametrize(
    ("declaration", "reason"),
    [
        (r"\input", "not allowed"),
        (r"\endgraf", "not allowed"),
        (r"\newcommand{\a}{\input{b}}", "not allowed"),
        (r"\def\a{b}", "not allowed"),
        (r"\newcommand{\alpha}{a}", "known already"),
        (r"\newcommand{\a}{\a}", "Unknown command"),
        (r"\newcommand{\a}[1]{#2}", "more arguments"),
        (r"\newcommand{\a}{b}\input{c}", "A declaration is"),
    ],
)
def test_bad_declarations_are_refused(declaration, reason):
    with pytest.raises(TexError, match=reason):
        check_macros([declaration])


def test_what_a_book_declared_before_the_table_had_it_is_still_taken():
    declarations = [r"\Subset", r"\newcommand{\diamond}{\circ}"]
    check_macros(declarations)
    assert parse_tex(r"a\Subset b\diamond c", declarations) == parse_tex(r"a\Subset b\circ c")


def test_a_macro_cannot_grow_without_end():
    with pytest.raises(TexError, match="too long"):
        parse_tex(r"\a x", [r"\newcommand{\a}[1]{\a{#1#1}}"])


def test_declarations_are_taken_as_a_preamble_has_them():
    text = r"\newcommand{\R}{\mathbb R} \newcommand{\N}{\mathbb N}\DeclareMathOperator{\tg}{tg}"
    assert split_declarations(text) == (
        r"\newcommand{\R}{\mathbb R}",
        r"\newcommand{\N}{\mathbb N}",
    )


def test_a_refusal_quotes_the_declaration():
    with pytest.raises(TexError) as refusal:
        check_macros([*MACROS, r"\def\a{b}"])
    assert str(refusal.value) == r"\def is not allowed as a macro, in “\def\a{b}”"
