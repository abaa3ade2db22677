from dataclasses import replace

import pytest

from editor.export.latex.escaping import escape
from recognizer.formula.tree import Formula
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Language
from tests.editor.export.pages import FIGURE, block, body, display, document, line, page, table


def test_a_page_reads_as_typed():
    text = body(
        page(
            block("12 LIMITS", kind=BlockKind.RUNNING_HEAD),
            block("!Chapter !I", kind=BlockKind.HEADING),
            block("Series", kind=BlockKind.HEADING, level=4),
            block("!Theorem. /If $x>0$ /then", "/it /con-", "/verges to $s$, so"),
            display(line("$s=1$.", "3.2")),
            block("which is all.", continues=True),
            block("=Proof. The $n$-th term."),
        )
    )
    assert text == (
        r"""% page 1
\section*{Chapter I}

\subsection*{Series}

\textbf{Theorem.} \emph{If $x > 0$ then
it converges}
to $s$, so
\[
  s = 1. \tag{3.2}
\]
which is all.

\emph{Proof.} The $n$-th term."""
    )


def test_a_paragraph_goes_on_over_pages_plates_and_footnotes():
    text = body(
        page(block("A long sen-"), block("^* Note.", kind=BlockKind.FOOTNOTE)),
        page(Block(BlockKind.PICTURE, FIGURE)),
        page(block("7", kind=BlockKind.RUNNING_HEAD), block("tence ends.", continues=True)),
    )
    assert "A long sentence\n" in text
    assert text.endswith("% page 3\nends.")
    assert "\n\n" not in text


@pytest.mark.parametrize(
    ("lines", "whole"),
    [
        (("урав-", "нение"), "уравнение"),
        (("какой-", "нибудь"), "какой-нибудь"),
        (("по-", "этому"), "поэтому"),
        (("будь-", "який"), "будь-який"),
        (("Штурма-", "Лиувилля"), "Штурма-Лиувилля"),
        (("$n$-", "мерный"), "$n$-мерный"),
        (("non-zero or non-", "zero"), "non-zero or non-zero"),
        (("so -", "called"), "so -\ncalled"),
    ],
)
def test_hyphens(lines, whole):
    assert body(page(block(*lines))) == f"% page 1\n{whole}"


def test_each_unverified_formula_has_its_comment():
    made = document(page(block("Let $a$ and $b$ be"), display("$c$, $d$")), verified=False)
    assert "Let $a$ and $b$ be % unverified: 1, 2 of 2\n" in made.text
    assert "c, \\quad d % unverified: 1, 2 of 2\n" in made.text


def test_footnotes_hang_on_their_marks():
    text = body(
        page(
            block("In 1900 ^1 it was ^*). And"),
            block("^1 First $x$ and lon-", kind=BlockKind.FOOTNOTE),
            block("*) Second", kind=BlockKind.FOOTNOTE),
        ),
        page(block("more.", kind=BlockKind.FOOTNOTE, continues=True)),
    )
    assert r"In 1900\footnote{First $x$ and lon-} it" in text
    assert "was\\markedfootnote{*)}{Second\nmore.}. And" in text


def test_a_footnote_without_its_mark_is_kept():
    text = body(page(block("Text."), block("^2 Note.", kind=BlockKind.FOOTNOTE)))
    assert r"\loosefootnote{2}{Note.}" in text


def placed(printed, left):
    """The line, with its relation printed at `left`."""
    (occurrence,) = printed.items
    symbols = (replace(s, box=Box(left, 0, left + 9, 9)) for s in occurrence.formula.symbols)
    formula = Formula(tuple(symbols), occurrence.formula.shape)
    return replace(printed, items=(replace(occurrence, formula=formula),))


def test_lines_are_aligned_where_they_were_in_print():
    first, second = line("$a=b$", "3.2"), line("$=c$.", "3.3")
    assert body(page(display(placed(first, 50), placed(second, 52)))).endswith(
        "\\begin{align*}\n  a &= b \\tag{3.2} \\\\\n  &= c. \\tag{3.3}\n\\end{align*}"
    )
    assert "{gather*}" in body(page(display(placed(first, 50), placed(second, 90))))


def test_a_continued_display_keeps_both_signs():
    assert "  a + \\\\\n  +b\n" in body(page(display("$a+$", "$+b$")))


def test_a_number_between_lines_belongs_to_both():
    assert r"\end{gathered} \tag{5} \]" in body(page(display("$a$", line("", "5"), "$b$")))


def test_words_and_several_formulas_in_a_display():
    text = body(page(display("$a=1$, если же $b=2$")))
    assert r"a = 1, \quad \text{если же} \quad b = 2" in text


def test_numbers_keep_their_side():
    assert "leqno" in document(page(display(line("$a$", "1", at_left=True)))).text
    assert "leqno" not in document(page(display(line("$a$", "1")))).text


@pytest.mark.parametrize(
    ("words", "language", "babel"),
    [
        ("of", None, "english"),
        ("обычно", None, "russian"),
        ("ці точки", None, "ukrainian"),
        ("a", Language.RUSSIAN, "russian"),
    ],
)
def test_language(words, language, babel):
    assert f"[{babel}]{{babel}}" in document(page(block(words), language=language)).text


def test_a_failed_page_is_kept_as_a_picture():
    made = document(page(failure="bad\n\\input{x}"))
    assert "% not read: bad input{x}\n" in made.text
    assert [picture.box for picture in made.pictures] == [Box(0, 0, 400, 600)]


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("$%&_#{}", r"\$\%\&\_\#\{\}"),
        (
            r"\input~^^",
            r"\textbackslash{}input\textasciitilde{}\textasciicircum{}\textasciicircum{}",
        ),
        ('"да"—«нет»', "``да''---«нет»"),
        ("--", "-{}-"),
        ("α≤м²", r"$\alpha$$\le$м\textsuperscript{2}"),
        ("бо\u0301льшая", r"б\'{о}льшая"),
        ("сведѐние", r"свед\`{е}ние"),
        ("Dąbrowski, Țiteica", r"D\k{a}browski, \textcommabelow{T}iteica"),
        ("漢", "[U+6F22]"),
    ],
)
def test_prose_stays_text(text, tex):
    assert escape(text) == tex


@pytest.mark.parametrize(("height", "style"), [(36, ""), (45, r"\displaystyle ")])
def test_a_fraction_in_a_line_of_prose_keeps_its_printed_size(height, style):
    printed = line(r"$\frac{a}{b}$")
    found = replace(printed.items[0], box=Box(0, 0, 20, height))
    assert rf"${style}\frac{{a}}{{b}}$" in body(page(block(replace(printed, items=(found,)))))


@pytest.mark.parametrize(
    ("printed", "typed"),
    [
        ("is called /open, and", r"is called \emph{open}, and"),
        ("is called /open. Now", r"is called \emph{open}. Now"),
        ("So. /All /is /well. Now", r"So. \emph{All is well.} Now"),
        ("a set /(a /ring) or", r"a set (\emph{a ring}) or"),
        ("(or a !ring); so", r"(or a \textbf{ring}); so"),
        ("a /ring /(or /field): so", r"a \emph{ring (or field)}: so"),
    ],
)
def test_punctuation_stands_where_a_typist_puts_it(printed, typed):
    assert body(page(block(printed))) == f"% page 1\n{typed}"


def note(*lines, **more):
    return block(*lines, kind=BlockKind.FOOTNOTE, **more)


def test_a_note_runs_on_only_from_the_page_before():
    first = page(block("One ^1 here."), note("^1 Begun"))
    text = body(first, page(block("Two.")), page(block("Three ^2"), note("Own.", continues=True)))
    assert r"One\footnote{Begun} here." in text
    assert r"Three\footnote{Own.}" in text


def test_a_mark_may_be_part_of_its_word_or_stand_in_a_table():
    text = body(page(block("It holds*), so"), table(["1 ^**)"]), note("*) A."), note("**) B.")))
    assert r"holds\markedfootnote{*)}{A.}, so" in text
    assert r"1\textsuperscript{**)} \\" in text
    assert text.endswith("\\end{center}\n\\loosefootnote{**)}{B.}")


def test_a_tie_counts_more_than_a_marks_text():
    printed = line("a ^1 b ^1")
    tied = replace(printed, items=(*printed.items[:3], replace(printed.items[3], tie=4)))
    assert r"b\footnote{Mine.}" in body(page(block(tied), note("^1 Mine.", tie=4)))


def test_a_caption_never_cuts_a_sentence():
    figure = Block(BlockKind.FIGURE, FIGURE), block("Fig. 1.", kind=BlockKind.CAPTION)
    text = body(page(block("The sum is")), page(*figure, block("finite.", continues=True)))
    assert text.index("finite.") < text.index("includegraphics") < text.index("Fig. 1.")


def test_a_figure_waits_for_the_display_of_its_sentence_and_for_what_follows_that():
    figure = Block(BlockKind.FIGURE, FIGURE)
    rest = display(line("$s=1$,")), block("as claimed.", continues=True), block("Next.")
    text = body(page(block("The sum is"), figure, *rest))
    assert text.index("as claimed.") < text.index("includegraphics") < text.index("Next.")


def test_a_table_keeps_its_spans_and_rules():
    printed = table([("$n$", 2, 1), ("Error", 1, 2), ""], ["", "[a]", "b"], ["1", "2", "3"])
    assert [each.strip() for each in body(page(printed)).split("\n")[2:-1]] == [
        r"\begin{tabular}{|c|c|c|}",
        r"\hline",
        r"\multirow{2}{*}{$n$} & \multicolumn{2}{c|}{Error} \\",
        r"\cline{2-3}",
        r"& [a] & b \\",
        r"\hline",
        r"1 & 2 & 3 \\",
        r"\hline",
        r"\end{tabular}",
    ]
