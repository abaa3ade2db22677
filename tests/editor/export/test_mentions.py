import re

import pytest

from recognizer.records import Block, BlockKind
from tests.editor.export.books import (
    caption,
    chapter,
    contents,
    edition,
    equations,
    head,
    reference,
    run_in,
    section,
    statement,
)
from tests.editor.export.pages import FIGURE, block, page


def restarting(sentence):
    """Numbers start afresh in each section. The sentence ends § 1 of the second chapter."""

    def division(title):
        opening = section(title), run_in("!1. !One. Text."), run_in("!2. !Two. Text.")
        return [*opening, *equations(1, 2, 3), statement("!Теорема !1. Text.")]

    first = [chapter("Глава I. A"), *division("§ 1. B"), *division("§ 2. C"), *equations(4)]
    second = [chapter("Глава II. D"), *division("§ 1. E"), block(sentence), *division("§ 2. F")]
    return edition(page(*first), page(*second, reference("[1] A."), reference("[2] B.")))


def links(document):
    text = document.text.split(r"\begin{document}")[1]
    return " ".join(re.findall(r"\\(?:eqref|ref|cite|citenum|pageref)\{(.*?)\}", text))


@pytest.mark.parametrize(
    ("sentence", "labels"),
    [
        ("из (2) и $(3)$.", "eq:II.1:2 eq:II.1:3"),
        ("(1)—(3) § 2", "eq:II.2:1 eq:II.2:3 sec:II:2"),
        ("по (4) § 2 гл. I", "eq:I.2:4 sec:I:2 ch:I"),
        ("см. гл. I, § 2, п. 1", "ch:I sec:I:2 sec:I.2:1"),
        ("см. гл. I, § 1 и § 2", "ch:I sec:I:1 sec:I:2"),
        ("см. гл. I, § 2 и гл. II, § 1", "ch:I sec:I:2 ch:II sec:II:1"),
        ("см. § 1 гл. I и § 2 гл. II", "sec:I:1 ch:I sec:II:2 ch:II"),
        ("из (3) и § 2", "eq:II.1:3 sec:II:2"),
        ("в пп. 1 и 2", "sec:II.1:1 sec:II.1:2"),
        ("по теореме 1 из § 2 главы $I$", "thm:I.2:1 sec:I:2 ch:I"),
        ("см. [1, 2] и $[2]$", "ref:1,ref:2 ref:2"),
        ("см. [1, теорема 1]", "ref:1"),
        ("см. [2], гл. I, § 2", "ref:2"),
        ("Theorem 1 in Samko et al. [2]", "ref:2"),
        ("«Алгебра», гл. II, § 1", ""),
        ("мимо пунктов 1,2,...", ""),
        ("f(1) на [0, 1] в (1965) году", ""),
    ],
)
def test_a_mention_leads_to_its_own_target(sentence, labels):
    document = restarting(sentence)
    assert (links(document), document.findings) == (labels, ())


@pytest.mark.parametrize(
    ("sentence", "problem", "printed"),
    [
        ("из (4)", "no target", "(4)"),
        ("из [7]", "no target", "[7]"),
        ("по теореме 2", "no target", "теореме 2"),
        ("из (2) предыдущего параграфа", "ambiguous", "(2)"),
        ("из (2) гл. I", "ambiguous", "(2)"),
    ],
)
def test_a_doubtful_mention_stays_as_printed_and_is_listed(sentence, problem, printed):
    document = restarting(sentence)
    assert [(each.problem, each.text, each.page) for each in document.findings] == [
        (problem, printed, 2)
    ]
    assert printed in document.text


@pytest.mark.parametrize(
    ("numbers", "odd"),
    [
        ("1 2 8 4 5", ["(8)"]),
        ("1 2 4 5", ["(4)"]),
        ("4 5 1 7 8", ["(1)"]),
        ("1.1 1.2 2.1 2.2 C.1", []),
        ("1 2a 2b 3 * 1′ 4", []),
        ("1 2 3 1 2", []),
        ("1 2 2 3", ["(2)"]),
    ],
)
def test_a_number_that_breaks_its_sequence_is_listed_and_printed(numbers, odd):
    document = edition(page(*equations(*numbers.split())))
    assert [each.text for each in document.findings] == odd
    labels = re.findall(r"\\tag\{.*?\}\\label\{(.*?)\}", document.text)
    assert len(set(labels)) == len(numbers.split())


def test_theorems_and_lemmas_may_share_a_counter():
    heads = "Theorem !1", "Lemma !2", "Lemma !3", "Theorem !4", "Lemma !5"
    document = edition(page(*(statement(f"!{each}. So.") for each in heads), block("By Lemma 4.")))
    assert [each.text for each in document.findings] == ["Lemma 4"]


def test_a_page_is_found_by_its_neighbours_numbers():
    heads = ["20", "§ 1] 2 1", "", "28", "24"]
    pages = [page(head(text), block(f"Text {n}.")) for n, text in enumerate(heads)]
    text = edition(*pages, page(block("See pp. 22 and 23."))).text
    assert "\\label{page:22}%\nText 2." in text
    assert r"pp.~\pageref{page:22} and~\pageref{page:23}." in text


def test_the_headings_are_checked_against_the_printed_contents():
    listed = "§ 1. Sums 2", "§ 2. Products 2", "§ 3. Quotients 2", "§ 4. Powers and roots 2"
    printed = "§ 1. SUMS", "§ 7. Products", "§ 4. Powers and roots", "Here"
    document = edition(page(*map(contents, listed)), page(*map(section, printed)))
    assert [
        (each.problem, each.text) for each in document.findings if "sequence" not in each.problem
    ] == [
        ("no heading", "§ 3. Quotients"),
        ("contents differ", "§ 7. Products"),
        ("not in contents", "Here"),
    ]


def test_the_contents_reveal_a_run_in_heading_on_its_own_page_only():
    listed = [contents(f"{n}. Definitions and examples {n + 1}") for n in (1, 2, 3)]
    misread = statement("!1. !Definitions !and !examples. Let us begin.")
    pages = page(*listed), page(head("2"), misread), page(head("3"), misread)
    text = edition(*pages).text
    assert text.count("\\subsection{Definitions and examples.}") == 1


def test_figures_side_by_side_have_a_number_each():
    both = Block(BlockKind.FIGURE, FIGURE), caption("Fig. 7. Fig. 8.")
    assert links(edition(page(block("See Figs. 7 and 8."), *both))) == "fig:7 fig:8"


def test_a_part_of_an_equation_is_no_part_of_the_book():
    sentence = block("В правой части $I$ стоит то же, что в части $I$; see part 1.")
    assert links(edition(page(chapter("Часть I. Суммы"), sentence))) == "part:I"


def test_an_address_outside_an_excerpt_leads_to_nothing_inside_it():
    division = chapter("Глава VI. A"), section("§ 4. B"), run_in("!2. !One. Text.")
    document = edition(page(*division, block("См. гл. I, § 4, п. 2.")))
    assert (links(document), len(document.findings)) == ("", 3)
