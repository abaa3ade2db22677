import re
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageDraw

from editor.export import CompileError, choose_style, compile_pdf, export_book, outline
from editor.export.style import printed_style
from editor.proofing import Book
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind
from tests.editor.export.books import (
    chapter,
    contents,
    edition,
    equations,
    index,
    proof,
    reference,
    section,
    statement,
    whole_book,
)
from tests.editor.export.pages import block, display, line, needs_tex, numbered, page


@pytest.fixture
def book(tmp_path):
    with Book.create(tmp_path / "book.corr") as book:
        for sheet, each in enumerate(whole_book(), 1):
            book.add_sheet(sheet, [each])
        book.finish_reading()
        yield book


def typed(*pages, **options):
    return edition(*pages, **options).text.split(r"\begin{document}")[1]


def pdf_text(path):
    with pypdfium2.PdfDocument(path.read_bytes()) as pdf:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


@pytest.mark.parametrize(
    "tex",
    [
        "\\begin{titlepage}",
        "\\renewcommand{\\contentsname}{ОГЛАВЛЕНИЕ}\n\\tableofcontents\n\n% page 3",
        "\\printednumber{chapter}{I}\n\\chapter{Суммы}\\label{ch:I}",
        "\\subsection{Сходимость.}\\label{sec:1-2}",
        "\\begin{equation}\n  x = 1 \\tag{2}\\label{eq:I.1:2}\n\\end{equation}",
        "\\printednumber{theorem}{1}\n\\begin{theorem}[Абель]\\label{thm:1}\nВерно~\\eqref{",
        "\\item[а)] {}[0, 1] замкнут;\n\\begin{itemize}\n\\item вложен.\n\\end{itemize}",
        "\\end{enumerate}\n\\end{theorem}",
        "См.~\\cite{ref:2} и [\\citenum{ref:1}---\\citenum{ref:2}],",
        "рис.~\\ref{fig:4} и табл.~\\ref{tab:1}.",
        "\\end{proof}\n\n% page 4",
        "\\markedfootnote{**)}{См.~\\eqref{eq:I.1:1}.}",
        "Из~\\eqref{eq:I.1:1} и~\\eqref{eq:I.1:2} §~\\ref{sec:1} по теореме~\\ref{thm:1}",
        "\\caption{Круг $C$}\\label{fig:4}\n\\end{figure}",
        "\\begin{statement}{Основная лемма}",
        "\\renewcommand{\\bibname}{ЛИТЕРАТУРА}\n\\begin{thebibliography}{9}",
        "\\bibitem[1]{ref:1} Абель Н., 14 (2), 1826.",
        "\\subitem остаток~\\pagesbetween{page:11}{page:12}\n\\end{theindex}",
    ],
)
def test_each_kind_of_block_is_typed_as_such(tex):
    assert tex in typed(*whole_book())


@needs_tex
def test_every_number_prints_as_in_the_book_and_pages_are_the_new_ones(book, tmp_path):
    pages = pdf_text(compile_pdf(export_book(book, tmp_path / "book.tex", edition=True)))
    text = " ".join(pages)
    for printed in ("Глава I", "§ 3. Остатки", "Теорема 1 (Абель)", "Рис. 4. Круг", "3.5. Найти"):
        assert printed in text
    assert "Из (1) и (2) § 1 по теореме 1 (см. стр. 3)" in text
    assert re.search(r"§ 3\. Остатки[ .]+3", pages[1])
    assert "??" not in text
    # Both ends of the range are now on one page.
    assert re.search(r"остаток 3(?![–—-])", pages[-1])


@pytest.mark.parametrize(
    ("engine", "preamble"),
    [
        ("pdflatex", ""),
        ("xelatex", ""),
        ("lualatex", ""),
        ("pdflatex", r"\documentclass{article}"),
        ("pdflatex", r"\documentclass{amsbook}\usepackage[colorlinks]{hyperref}"),
        ("pdflatex", r"\newtheorem{lemma}{Лемма}\newtheorem{theorem}[lemma]{Теорема}"),
        ("xelatex", r"\documentclass{report}\usepackage{fontspec}\setmainfont{CMU Serif}"),
    ],
)
def test_it_compiles_with_no_undefined_reference(book, tmp_path, engine, preamble):
    if not shutil.which(engine):
        pytest.skip(f"{engine} is not installed")
    export_book(book, tmp_path / "book.tex", split=True, preamble=preamble)
    for _ in range(2):
        command = [engine, "-interaction=nonstopmode", "book.tex"]
        subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=300)
    log = (tmp_path / "book.log").read_text(errors="replace")
    assert (
        re.findall(r"^!.*(?:\n.*){3}|.*undefined on.*|.*multiply.*|^Missing char.*", log, re.M)
        == []
    )
    assert "Теорема 1 (Абель)" in " ".join(pdf_text(tmp_path / "book.pdf"))


@pytest.mark.skipif(not shutil.which("chktex"), reason="chktex is not installed")
def test_chktex_finds_nothing_of_substance(book, tmp_path):
    # Left out: spaces after commands of the preamble, dashes in file names, "а)", ruled tables.
    excused = [f"-n{number}" for number in (1, 8, 9, 10, 15, 17, 44)]
    path = export_book(book, tmp_path / "book.tex", edition=True).path
    command = ["chktex", "-q", "-f%n %r\n", *excused, path]
    warnings = subprocess.run(command, capture_output=True).stdout.decode().splitlines()
    # It would tie a list of references together, which could then not be broken over lines.
    assert [each for each in warnings if not re.fullmatch("2 .*,", each)] == []


def test_one_correction_changes_one_line_of_one_chapter(book, tmp_path):
    def lines():
        export = export_book(book, tmp_path / "book.tex", split=True)
        assert len(export.chapters) == 3
        return [
            x
            for path in (export.path, *export.chapters)
            for x in path.read_text("utf-8").split("\n")
        ]

    before = lines()
    book.correct(next(row.id for row in book.groups() if row.tex == "a = b"), "a=d")
    assert [b.strip() for a, b in zip(before, lines(), strict=True) if a != b] == [r"a = d \\"]


@needs_tex
def test_an_error_in_a_chapters_file_leads_to_its_formula(book, tmp_path):
    preamble = r"\AtBeginDocument{\let\le\undefined}"
    with pytest.raises(CompileError) as caught:
        compile_pdf(export_book(book, tmp_path / "book.tex", split=True, preamble=preamble))
    (problem,) = caught.value.problems
    assert (problem.file, problem.page) == ("book-chapters/01.tex", 3)
    assert book.member(problem.member).tex == r"a_{n} \le 1"


def test_the_outline_lists_headings_statements_and_floats(book):
    entries, findings = outline(book)
    assert [(each.kind, each.number) for each in entries[:7]] == [
        *(("heading", number) for number in "I11"),
        ("statement", "1"),
        ("heading", "3"),
        ("figure", "4"),
        ("table", "1"),
    ]
    assert [str(each) for each in findings] == [
        "page 4: “§ 3. Остатки” follows “§ 1. Ряды в $L_{2}$”"
    ]


def test_a_few_stray_entries_of_contents_lose_no_text():
    assert "Stray 5" in typed(page(block("Text."), block("Stray 5", kind=BlockKind.CONTENTS)))


def test_a_stray_entry_makes_no_index_and_does_not_widen_the_contents():
    imprint = page(index("P 64"), contents("Printed in 1979"))
    entries = [contents(f"§ {n}. Sums {n}") for n in (1, 2, 3)]
    text = typed(imprint, page(chapter("Contents"), *entries, reference("1. Misread (7).")))
    assert "P 64\n\nPrinted in 1979" in text
    assert not re.search("theindex|Sums|Misread", text)


def test_a_project_of_the_first_release_gets_its_kinds_guessed():
    text = typed(
        page(
            section("Глава II"),
            block("!1. !Определения !и !примеры. Начнём."),
            block("/Лемма /2. /Верно"),
            *equations(1),
            block("Но это не всё."),
            block("Пример такого рода дан выше."),
        )
    )
    assert r"\chapter{}\label{ch:II}" in text
    assert r"\subsection{Определения и примеры.}" in text
    assert "\\end{equation}\n\\end{lemma}\n\nНо это не всё.\n\nПример такого" in text


def test_a_named_notation_is_one_macro():
    macros = (r"\newcommand{\R}{\mathbb{R}}", r"\newcommand{\xn}{x_n}", r"\newcommand{\e}{e}")
    text = edition(page(block(r"$\mathbb{R}^2\ni x_n+x_n^2+\beta\sec e$")), macros=macros).text
    assert r"$\R^{2} \ni \xn + x_{n}^{2} + \beta \sec \e$" in text
    assert r"\renewcommand{\R}{\mathbb{R}}" in text


def glyph(*strokes):
    image = Image.new("L", (16, 16))
    for stroke in strokes:
        ImageDraw.Draw(image).line(stroke, fill=255, width=2)
    return np.asarray(image).tobytes()


@pytest.mark.parametrize(
    ("under", "style"),
    [
        ([(0, 14, 15, 14)], "straight"),
        ([(0, 8, 15, 14)], "slanted"),
        ([(0, 11, 15, 11), (0, 14, 15, 14)], "double"),
    ],
)
def test_inequalities_are_set_as_the_book_prints_them(under, style):
    printed = line(r"$\le$")
    (found,) = printed.items
    symbol = replace(found.formula.symbols[0], ink=glyph((15, 0, 0, 4, 15, 8), *under))
    found = replace(found, formula=replace(found.formula, symbols=(symbol,)))
    pages = numbered(page(block(replace(printed, items=(found,)))))
    assert printed_style(pages)["inequalities"] == style


@pytest.mark.parametrize(("top", "over"), [(52, True), (40, False)])
def test_limits_are_set_as_the_book_prints_them(top, over):
    printed = line(r"$\int_0$")
    (found,) = printed.items
    boxes = Box(0, 0, 20, 50), Box(5, top, 15, top + 12)
    symbols = tuple(
        replace(s, box=box) for s, box in zip(found.formula.symbols, boxes, strict=True)
    )
    found = replace(found, formula=replace(found.formula, symbols=symbols))
    assert ("intlimits" in edition(page(display(replace(printed, items=(found,))))).text) == over


def test_the_house_style_changes_only_the_preamble(book, tmp_path):
    before = export_book(book, tmp_path / "book.tex", edition=True).document.text
    choose_style(book, {"inequalities": "slanted", "integral_limits": "over"})
    after = export_book(book, tmp_path / "book.tex", edition=True).document.text
    assert set(after.split("\n")) - set(before.split("\n")) == {
        r"\PassOptionsToPackage{intlimits}{amsmath}",
        r"\AtBeginDocument{\let\le\leqslant}",
        r"\AtBeginDocument{\let\ge\geqslant}",
    }


def test_a_statement_keeps_its_own_slant():
    slanted = [statement(f"!Theorem !{n}. /All /is /well.") for n in (1, 2)]
    text = typed(page(chapter("Chapter 1"), *slanted, statement("!Theorem !3. It is /not.")))
    assert "\\label{thm:1}\nAll is well." in text
    assert "\\label{thm:3}\\upshape\nIt is \\emph{not}." in text


def test_a_head_on_a_line_of_its_own_takes_the_slant_of_the_text_under_it():
    slanted = statement("!Example. /All /is /well.")
    upright = statement("!Example."), block("It is upright.", enclosed=True)
    assert "\\upshape\n\nIt is upright." in typed(page(slanted, slanted, *upright))


def test_a_title_page_may_hold_a_line_that_was_taken_for_a_display():
    title = page(chapter("SERIES"), display("edited by $A$ Author and others"))
    text = typed(title, page(chapter("Chapter 1"), block("Text.")))
    assert text.index(r"\begin{titlepage}") < text.index("SERIES") < text.index(r"\end{titlepage}")


def test_a_stop_after_a_footnotes_mark_has_no_space_before_it():
    noted = page(block("It holds ^*) , too."), block("*) Or not.", kind=BlockKind.FOOTNOTE))
    assert "{Or not.}, too." in typed(noted)


@pytest.mark.parametrize("boxes", [0, 1])
def test_a_box_ends_proofs_only_if_the_book_prints_it(boxes):
    box = Block(BlockKind.RUNNING_HEAD, Box(380, 10, 392, 22))
    text = edition(page(proof("/Proof. Clear."), *[box] * boxes)).text
    assert (r"\renewcommand{\qedsymbol}{}" in text) != bool(boxes)


def test_a_list_of_references_may_break_and_an_index_has_a_space_after_each_comma():
    *pages, last = whole_book()
    more = block("See [1], [2]."), index("Сумма 11,12 , 11-12")
    text = typed(*pages, replace(last, blocks=(more[0], *last.blocks, more[1])))
    assert r"See~\cite{ref:1}, \cite{ref:2}." in text
    assert r"\pageref{page:11}, \pageref{page:12}, \pagesbetween{page:11}{page:12}" in text


@pytest.mark.parametrize("opening", ["(5.2) and", "(a) If"])
def test_a_mention_or_a_label_after_a_head_is_not_its_name(opening):
    assert f"\n{opening}" in typed(page(statement(f"!Remark !1 {opening} so on.")))


def test_title_pages_may_follow_a_cover_that_was_read_as_scraps():
    cover, title = page(display("$a^b$"), block("NO RTH")), page(chapter("SERIES"))
    assert r"\begin{titlepage}" in typed(cover, title, page(chapter("Chapter 1"), block("Text.")))
