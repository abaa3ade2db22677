"""The notation of real books, from a typeset page to its reading."""

from functools import cache

import pytest

from recognizer.formula.printing import to_tex
from recognizer.reading import read_page
from recognizer.records import Emphasis
from recognizer.settings import Settings
from tests.recognizer.reading.pages import OTHER, SENTENCE, formulas, occurrences, tex, words
from tools.typesetting import typeset

PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[X2,T2A,T1]{fontenc}\usepackage{amsmath,amssymb}\pagestyle{empty}\sloppy
\newcommand{\ru}[1]{{\fontencoding{T2A}\selectfont#1}}
\newcommand{\old}[1]{{\fontencoding{X2}\selectfont#1}}
\newcommand{\rutext}[1]{\text{\ru{#1}}}
"""
DISPLAYS = {
    "style": (
        r"\mathbf{u}=a\mathbf{x}+b\mathbf{y}",
        r"\boldsymbol{r}=x+\boldsymbol{\omega}\times\boldsymbol{\xi}",
        r"f_{\mathbf{k}}(t)=g_{k}(t)",
        r"\mathsf{P}(A)=\mathsf{E}\xi",
        r"\mathcal{F}\subset\mathcal{B}(X)",
        r"\mathfrak{M}\cap\mathfrak{B}=\emptyset",
        r"\mathfrak{M}\cap\mathfrak{A}=\emptyset",
        r"A\nsubseteq B,x\notin A,a\nleq b",
    ),
    "scripts": (
        r"z={}_3F_2(p,q;t)",
        r"({}^{C}D_{a}f)(x)=0",
        r"T^{a}{}_{bcd}=0",
        r"V_{\rutext{доп}}=2x",
        r"q^{\rutext{к. п.}}(x)=1",
        r"x^{\lceil m\rceil}+\lfloor y\rfloor=t",
        r"w=\sqrt{1+z'^2}",
        r"\hat{a}_1+\tilde{Y}_2=\underset{\sim}{B}",
    ),
    "structure": (
        r"P=\prod_{\substack{k=1\\k\ne m}}b_k",
        r"\sum_{1\le p<q\le m}\sum_{r+s=p+q}c_{rs}=0",
        r"\int\limits_0^1\int\limits_0^2\int\limits_0^3 f\,dx=1",
        r"X\xrightarrow{h}Y\xrightarrow[k\to\infty]{}Z",
        r"y\overset{\mathrm{def}}{=}2t",
        r"\underbrace{b+b+\cdots+b}_{k\text{ terms}}=kb",
        r"x=2+\cfrac{1}{3+\cfrac{1}{4+\cfrac{1}{5}}}",
        r"p=\frac{\text{good cases}}{\text{all cases}}",
        r"t\in(a,b]\cup[c,d)",
        r"h=31{,}25+0{,}5",
    ),
    "operators": (
        r"\varlimsup_{n\to\infty}a_n=\inf_k b_k",
        r"\mathbf{M}(\eta_1\mid\nu_0\le1)=0",
        r"p\nmid q",
        r"c=\frac{1}{\sqrt{\pi}\Gamma(d)}",
    ),
}
PROSE = {
    "accents": r"""The works of Gödel, Fréchet, Lévy and Weierstraß, of Kőnig, Jarník and Mikusiński
        are shuffled and baffling. \textsc{Theorem}. Here $k=1,2,\ldots$ and so
        $y_1,y_2,\ldots,y_m$ are known to A.~N.~Other.""",
    "inline": r"There are $\binom{m}{3}$ ways to choose, and $x=|a||b|$ is the product.",
    "stops": r"It is known that \[a+b=c+d\qquad,\] and hence it follows \[x-y=2z+1\qquad;\]",
    "russian": r"""\ru{Эта функция непрерывна, т.~е. не имеет разрывов, как показал
        А.~Н.~Иванов в \emph{первой} работе.}""",
    "old": r"""\old{Всякая величина им\cyryat етъ пред\cyryat лъ, и р\cyryat шен\cyrii е этого
        уравнен\cyrii я мы найдемъ посл\cyryat.}""",
}


@pytest.fixture(scope="module")
def read():
    pages = {
        name: SENTENCE + "".join(rf"\[{each}\]" for each in sources) + OTHER
        for name, sources in DISPLAYS.items()
    } | PROSE
    body = "\n\\clearpage\n".join(pages.values())
    greys = typeset(rf"{PREAMBLE}\begin{{document}}{body}\end{{document}}")
    printed = dict(zip(pages, greys, strict=True))
    return cache(lambda name: read_page(printed[name], Settings()))


def prose(page):
    return " ".join(word.text for word in words(page)).replace("- ", "")


@pytest.mark.parametrize(
    ("page", "source"), [(page, each) for page, sources in DISPLAYS.items() for each in sources]
)
def test_a_display_is_read_as_printed(read, page, source):
    assert tex(source.replace(r"\rutext", r"\text")) in formulas(read(page))


def test_a_comma_that_stands_two_quads_off_is_kept(read):
    assert [each.punctuation for each in occurrences(read("stops"))] == [",", ";"]


def test_words_in_a_formula_keep_their_spaces(read):
    assert any(r"\text{good cases}" in to_tex(e.formula) for e in occurrences(read("structure")))


@pytest.mark.parametrize(
    "word", ["Gödel,", "Fréchet,", "Lévy", "Weierstraß,", "Kőnig,", "Jarník", "Mikusiński"]
)
def test_accents_are_kept(read, word):
    assert word in prose(read("accents")).split()


def test_the_ligature_ffl(read):
    assert "are shuffled and baffling." in prose(read("accents"))


def test_small_capitals_are_ordinary_case(read):
    [word] = [word for word in words(read("accents")) if word.emphasis is Emphasis.SMALL_CAPS]
    assert word.text == "Theorem."


def test_an_enumeration_is_one_formula_and_initials_are_none(read):
    assert formulas(read("accents")) == [tex(r"k=1,2,\ldots"), tex(r"y_1,y_2,\ldots,y_m")]


def test_russian_abbreviations_initials_and_italics_are_prose(read):
    assert formulas(read("russian")) == []
    assert "т. е. не имеет разрывов, как показал А. Н. Иванов в первой" in prose(read("russian"))


def test_russian_before_1918(read):
    assert prose(read("old")) == (
        "Всякая величина имѣетъ предѣлъ, и рѣшеніе этого уравненія мы найдемъ послѣ."
    )


def test_an_inline_binomial_and_bars_that_adjoin(read):
    assert formulas(read("inline")) == [tex(r"\binom{m}{3}"), "x=|a||b|"]


def test_a_fraction_whose_figures_run_into_its_bar():
    cast = r"^{\vbox{\offinterlineskip\hbox{\tiny 3}\hrule height0.3pt\hbox{\tiny 2}}}"
    body = rf"{SENTENCE}\[y=x{cast}+a{cast}\]{OTHER}"
    [grey] = typeset(rf"{PREAMBLE}\begin{{document}}{body}\end{{document}}")
    assert formulas(read_page(grey, Settings())) == [tex(r"y=x^{\frac32}+a^{\frac32}")]
