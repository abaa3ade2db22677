import random
import string
from dataclasses import replace

import pytest

from recognizer.formula.table import SYMBOLS
from recognizer.formula.vocabulary import OTHER_FUNCTIONS, STANDARD_SIGNS
from recognizer.records import (
    PICTURE_KINDS,
    Block,
    BlockKind,
    Cell,
    Emphasis,
    Language,
    Line,
    Occurrence,
    Word,
)
from tests.editor.export.books import edition
from tests.editor.export.pages import (
    BOX,
    block,
    display,
    document,
    line,
    needs_tex,
    page,
    table,
    tex_errors,
)
from tests.recognizer.formula.trees import LEAVES, random_formula

pytestmark = needs_tex

LETTERS = {
    Language.ENGLISH: string.ascii_letters,
    Language.RUSSIAN: "абвгдеёжзийклмнопрстуфхцчшщъыьэюяЁЯ",
    Language.UKRAINIAN: "абвгґдеєжзиіїйклмнопрстуфхцчшщьюяҐЇ’",
}
TELLING = [
    "1",
    "1.",
    "*)",
    "2)",
    "(1)",
    "[1]",
    "[1,",
    "2]",
    "§",
    "Chapter",
    "Theorem",
    "Proof.",
    "Fig.",
    "p.",
    "Index",
    "Contents",
    "•",
]
HEADS = {
    BlockKind.HEADING: ["Chapter 1", "§ 1.", "1.2", "Index"],
    BlockKind.STATEMENT: ["Theorem 1", "Lemma (see [1]).", "1. Remark.", "1."],
    BlockKind.PROOF: ["Proof.", "Proof of Theorem 1."],
    BlockKind.ITEM: ["1)", "•"],
    BlockKind.CAPTION: ["Fig. 1", "Table 1."],
    BlockKind.REFERENCE: ["[1]", "[a_%]", "2."],
    BlockKind.FOOTNOTE: ["*)", "^1"],
}
KINDS = [kind for kind in BlockKind if kind not in PICTURE_KINDS] + [BlockKind.DISPLAY]


def random_page(chance, language):
    def text():
        rare = [chr(chance.randrange(last)) for last in (0x250, 0x500, 0x2300)]
        signs = [*chance.choices(LETTERS[language], k=8), *chance.choices(string.punctuation, k=4)]
        if language == Language.ENGLISH:
            rare = [sign for sign in rare if not "\u0400" <= sign <= "\u04ff"]
        word = "".join(chance.choices(signs + rare, k=chance.randint(1, 6)))
        return chance.choice([word] * 12 + [word + "-"] * 2 + chance.sample(TELLING, 8))

    def item():
        spaced = chance.random() < 0.8
        if chance.random() < 0.6:
            return Word(text(), BOX, spaced, chance.choice(list(Emphasis)))
        formula = random_formula(chance, chance.randint(0, 3), odd=chance.random() < 0.5)
        return Occurrence(formula, BOX, spaced, chance.choice(["", ".", text()]))

    def random_line():
        items = tuple(item() for _ in range(chance.randint(0, 4)))
        return Line(items, BOX, chance.choice(["", "", "1", text()]))

    def random_block():
        lines = tuple(random_line() for _ in range(chance.randint(0, 3)))
        kind, level, enclosed = chance.choice(KINDS), chance.randint(0, 5), chance.random() < 0.5
        if kind != BlockKind.DISPLAY and chance.random() < 0.7:
            lines = (line(chance.choice(HEADS.get(kind, ["See (1), [1] and § 1"]))), *lines)
        if kind == BlockKind.TABLE:
            cells = Cell(0, 0, 2, 1), Cell(0, 1), Cell(1, 1)
            lines = tuple(replace(each, cell=chance.choice(cells)) for each in lines)
            return replace(table(["", ""], ["", ""]), lines=lines)
        return Block(kind, BOX, lines, chance.random() < 0.5, level=level, enclosed=enclosed)

    return page(*(random_block() for _ in range(12)), language=language)


@pytest.mark.parametrize("language", Language)
def test_random_trees_and_prose_compile(language, tmp_path):
    chance = random.Random(language.value)
    pages = [random_page(chance, language) for _ in range(15)]
    made = document(*pages, verified=language == Language.RUSSIAN)
    assert made.formulas > 100
    assert tex_errors(made.text, tmp_path) == []


@pytest.mark.parametrize("language", Language)
def test_an_edition_of_random_blocks_compiles(language, tmp_path):
    chance = random.Random(language.name)
    text = edition(*(random_page(chance, language) for _ in range(25))).text
    assert all(
        command in text for command in (r"\eqref", r"\begin{proof}", r"\bibitem", r"\chapter")
    )
    # The second run sets the contents.
    assert tex_errors(text, tmp_path) + tex_errors(text, tmp_path) == []


@pytest.mark.parametrize("language", Language)
def test_every_symbol_and_sign_compiles(language, tmp_path):
    macros = tuple(STANDARD_SIGNS)
    names = [*(n for n in LEAVES if n != "'"), *macros, *("\\" + name for name in OTHER_FUNCTIONS)]
    formulas = [line(f"${name}$", macros=macros) for name in names]
    signs = [*map(chr, range(0x500)), *(entry.unicode for entry in SYMBOLS.values())]
    prose = [Line((Word(sign, BOX),), BOX) for sign in signs]
    made = document(page(block(*formulas), block(*prose), language=language), macros=macros)
    assert tex_errors(made.text, tmp_path) == []


def test_an_accent_over_several_accents_compiles(tmp_path):
    made = document(page(display(r"$\dot{\hat a\hat b}$", r"$\check{\sqrt[3]{\hat x}}$")))
    assert tex_errors(made.text, tmp_path) == []


@pytest.mark.parametrize("form", ["%s", r"\left(\frac{%s}{2}\right)", r"\binom{%s}{2}"])
def test_a_line_wider_than_tex_can_measure_compiles(form, tmp_path):
    wide = "$" + form % ("x+" * 1500) + "$"
    blocks = display(line(wide, "1"), "$y$"), display(wide, line("", "2"), "$y$"), block(wide)
    made = document(page(*blocks))
    assert (made.formulas, made.text.count(r"\tag")) == (5, 2)
    assert tex_errors(made.text, tmp_path) == []


def test_latin_signs_compile_without_cyrillic_fonts(tmp_path):
    prose = [Line((Word(chr(code), BOX),), BOX) for code in (*range(0x400), *range(0x2000, 0x2200))]
    text = document(page(block(*prose), display(r"$\th x=\tg x$"))).text
    assert "T2A" not in text
    assert tex_errors(text, tmp_path) == []


@pytest.mark.parametrize(
    "preamble",
    [
        "",
        r"\newcommand{\grad}{\nabla}",
        "\ufeff\\documentclass{book}\r\n\\usepackage[cp1251]{inputenc}\r\n\\begin{document}old",
    ],
)
def test_the_books_macros_compile_with_any_preamble(preamble, tmp_path):
    macros = (r"\grad", r"\newcommand{\H}{\mathbb{H}}", r"\DeclareMathOperator{\Vol}{Vol}")
    printed = line(r"Ёж $\grad f+\Vol\H+\tg x$", macros=macros)
    text = document(page(block(printed)), preamble=preamble, macros=macros).text
    assert text.count(r"\documentclass") == text.count(r"\begin{document}") == 1
    assert tex_errors(text, tmp_path) == []
