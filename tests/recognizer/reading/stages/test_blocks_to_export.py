"""Each kind of block, from a typeset page to the exported JSON."""

import json
from functools import cache

import cv2
import numpy as np
import pytest

from editor.export import export_book
from editor.proofing import Book
from editor.recognition import settle_layout
from recognizer.layout.structure import decoding
from recognizer.layout.structure.roles import Role
from recognizer.reading import read_page, read_table
from recognizer.records import BlockKind, Occurrence
from recognizer.settings import Settings
from tests.recognizer.reading.pages import FIGURE, OTHER, PREAMBLE, SENTENCE
from tools.typesetting import typeset

TERMS = (
    *("Abel's test", "Adjoint operator", "Algebra", "Angle", "Axiom of choice", "Basis"),
    *("Boundary", "Cauchy sequence", "Closure", "Compact set", "Continuity", "Convergence"),
    *("Degree", "Derivative", "Determinant", "Dimension", "Distance", "Domain", "Eigenvalue"),
    *("Ellipse", "Equation", "Extremum", "Function", "Gradient", "Hyperplane", "Integral"),
)
ENTRIES = [f"{term}, {7 * place + 12}" for place, term in enumerate(TERMS)]
ENTRIES[8] = "Closure, 87--90"
INDEX = r"\par ".join([*ENTRIES[:6], r"\quad dual, 91", *ENTRIES[6:]])
CHAPTERS = ("Sequences and limits", "Series of functions", "Double integrals", "The gamma function")
ROWS = r"Argument&First&Second\\\hline 0.1&0.0998&0.9950\\0.2&0.1987&0.9801\\0.3&0.2955&0.9553\\"
PAGES = {
    "theorem": rf"""\section*{{2.1. Limits of sums}}{SENTENCE} {OTHER}\par\medskip
        \noindent\textbf{{Theorem 3.}} \emph{{{OTHER} Then}}\[x+y=z.\eqno(\mathrm{{C}}.18)\]
        \noindent\emph{{Proof.}} {SENTENCE} There are two cases:
        \begin{{itemize}}\item[(a)]$x+y=1$ for all values of the first variable;
        \item[(b)]the second variable is always positive.\end{{itemize}}\par
        \hspace{{5mm}}{OTHER}\hfill$\square$\par\medskip {SENTENCE} {OTHER}""",
    "figure": rf"""{SENTENCE} {OTHER}\par\medskip\noindent\begin{{minipage}}[b]{{62mm}}{OTHER}
        {SENTENCE} {OTHER} {SENTENCE}\end{{minipage}}\hfill\begin{{minipage}}[b]{{42mm}}
        \centering{FIGURE}\par\small Fig. 4. An arch.\end{{minipage}}\par\medskip {SENTENCE}""",
    "tables": rf"""{SENTENCE}\begin{{center}}Table 2. Some derivatives\par\medskip
        \renewcommand{{\arraystretch}}{{1.5}}\tabcolsep=5mm\begin{{tabular}}{{|l|c|c|}}\hline
        Name&\multicolumn{{2}}{{c|}}{{Function and derivative}}\\\hline
        square&$x^2$&$2x$\\\hline cube&$x^3$&$3x^2$\\\hline sum&$a+x$&1\\\hline
        \end{{tabular}}\end{{center}}{OTHER}\begin{{center}}\tabcolsep=6mm\begin{{tabular}}{{lrr}}
        length&12&340\\width&25&118\\height&47&206\\weight&63&572\end{{tabular}}\end{{center}}
        {SENTENCE}""",
    "narrow table": rf"""{SENTENCE} {OTHER} {SENTENCE} {OTHER} {SENTENCE} {OTHER}
        \begin{{center}}\begin{{tabular}}{{c|ccc}}$x$&1&2&3\\\hline $y$&4&5&6\\$z$&7&8&9
        \end{{tabular}}\end{{center}}""",
    "wide table": rf"""\noindent\begin{{tabular}}{{|p{{0.43\textwidth}}|p{{0.43\textwidth}}|}}\hline
        one&two\\\hline three&four\\\hline\end{{tabular}}\par\medskip
        {SENTENCE} {OTHER} {SENTENCE} {OTHER} {SENTENCE} {OTHER}""",
    "greek heads": rf"""{SENTENCE}\begin{{center}}\tabcolsep=8mm\begin{{tabular}}{{ccc}}\hline
        $\alpha$&$\beta$&$\gamma$\\[2mm]0.1&0.4666&12\\0.3&0.6150&25\\0.5&0.7211&47\\\hline
        \end{{tabular}}\end{{center}}{OTHER}""",
    "long display": rf"""{SENTENCE}
        \begin{{equation}}a+b+c+d+e+f+g+h+k+m=n+p+q+r+s+t+u+x+y+z\tag{{3.3.11}}\end{{equation}}\par
        If $x+y+z=a+b+c$ and $p+q+r=s+t+u$, then $a+b=c+d$. {OTHER}\par
        Theorem 3 is now proved for all such functions. {SENTENCE}""",
    "long heading": rf"""{SENTENCE}\section*{{1.8 Different coefficients of the Mittag-Leffler
        functions and their differences}}{OTHER} {SENTENCE}""",
    "plot": rf"""{SENTENCE}\begin{{center}}\tabcolsep=7mm\renewcommand{{\arraystretch}}{{2}}
        \begin{{tabular}}{{c|c}}$y$&$(x,y)$\\\hline$O$&$(x,0)$\end{{tabular}}\par\medskip
        \small Fig. 5. The path.\end{{center}}{OTHER}""",
    "sideways": rf"""{SENTENCE} {OTHER}\begin{{center}}\rotatebox{{90}}{{\tabcolsep=4mm
        \begin{{tabular}}{{ccc}}\hline {ROWS}\hline\end{{tabular}}}}\end{{center}}{OTHER}""",
    "notes": rf"""{SENTENCE} This holds for each set $K$\footnote{{See the second volume of the
        lectures, where the sum $a+b$ is treated at length and with many examples.}} in the plane.
        {OTHER} It was known long ago\footnote{{The first proof is lost.}} to everybody.""",
    "margin": rf"""{SENTENCE} {OTHER}\marginpar{{\scriptsize Compare the last chapter}} {SENTENCE}
        \par {OTHER} {SENTENCE}""",
    "line numbers": "".join(
        rf"\noindent\llap{{\scriptsize {number}\quad}}{(SENTENCE, OTHER)[number % 2][:58]}\par "
        for number in range(8, 14)
    ),
    "references": r"""\begin{thebibliography}{9}
        \bibitem{a}G. H. Hardy, \emph{A Course of Pure Mathematics}, Cambridge University Press,
        Cambridge, 1908.\bibitem{b}L. E. Dickson, \emph{First Course in the Theory of Equations},
        Wiley, New York, 1922.\bibitem{c}J. Hann, Integral Calculus, London, 1850.
        \end{thebibliography}""",
    "contents": r"\section*{Contents}"
    + "".join(rf"\noindent {n}. {name}\dotfill {n}7\par " for n, name in enumerate(CHAPTERS, 1)),
    "index": rf"\section*{{Index}}\begin{{multicols}}{{2}}\parindent0pt {INDEX}\end{{multicols}}",
    "large heading": rf"""{SENTENCE} {OTHER}\par\noindent
        {{\LARGE\bfseries Theorem on the limit of a sequence.\par}}\noindent {OTHER} {SENTENCE}""",
    "listing": rf"""{SENTENCE} The program is as follows.
\begin{{verbatim}}
      SUBROUTINE TOTAL(A,N,SUM)
      DIMENSION A(100)
      SUM = 0.0
      DO 10 J=1,N
         SUM = SUM+A(J)*A(J)
   10 CONTINUE
      WRITE(6,20) SUM
      RETURN
\end{{verbatim}}
        {OTHER}""",
    "diagram": rf"""{SENTENCE} Hence the square
        \[\begin{{CD}}A@>f>>B\\@VgVV@VVhV\\C@>>k>D\end{{CD}}\]commutes. {OTHER} We multiply:
        \[\begin{{array}}{{r}}32\\\times\ 14\\\hline128\\320\\\hline448\end{{array}}\]
        and then add the remainder to the product.""",
    "frames": rf"""{SENTENCE}\[\boxed{{x+y=a-b}}\]\par\noindent\fbox{{\parbox{{0.96\textwidth}}
        {{{OTHER} {SENTENCE}}}}}""",
    "german": """Die Summe von zwei stetigen Funktionen ist eine stetige Funktion, und das gilt
        auch mit dem Produkt. Wir zeigen, dass die Folge nicht von der Wahl der Punkte und nicht
        von den Werten bestimmt ist, wenn sich die Menge auf eine Gerade legen kann.""",
    "plain": rf"{SENTENCE} {OTHER} {SENTENCE}\[x+y=z\]{OTHER}",
}


@pytest.fixture(scope="module")
def scans():
    body = "\n\\clearpage\\setcounter{footnote}{0}\n".join(PAGES.values())
    more = r"\usepackage{graphicx,amscd}\AtBeginDocument{\marginparwidth=13mm}"
    document = rf"{PREAMBLE}{more}\begin{{document}}{body}\end{{document}}"
    return dict(zip(PAGES, typeset(document), strict=True))


@pytest.fixture(scope="module")
def exported(scans, tmp_path_factory):
    @cache
    def blocks(name):
        folder = tmp_path_factory.mktemp("book")
        with Book.create(folder / "book.corr") as book:
            book.add_sheet(1, (read_page(scans[name], Settings()),))
            settle_layout(book)
            export_book(book, folder / "book.json")
        found = json.loads((folder / "book.json").read_text(encoding="utf-8"))["blocks"]
        return [block | {"tex": " ".join(block["tex"].split())} for block in found]

    return blocks


def kinds(blocks):
    return [block["kind"].replace("continued", "paragraph") for block in blocks]


def texts(blocks, kind):
    return [block["tex"] for block in blocks if block["kind"] == kind]


def rows(table):
    body = table.split("}", 2)[2].split(r"\end")[0].replace(r"\hline", "")
    return [[cell.strip() for cell in row.split("&")] for row in body.split(r"\\") if row.strip()]


def test_a_heading_a_theorem_its_proof_and_a_list(exported):
    blocks = exported("theorem")
    assert kinds(blocks) == [
        *("heading", "paragraph", "statement", "display", "proof"),
        *("item", "item", "paragraph", "paragraph"),
    ]
    assert r"\tag{C.18}" in blocks[3]["tex"]
    assert blocks[5]["tex"].startswith("(a) $x + y = 1$ for all")


def test_a_proof_reaches_to_its_end_mark_which_is_left_out(exported):
    blocks = exported("theorem")
    assert [block["enclosed"] for block in blocks[2:]] == [0, 1, 0, 1, 1, 1, 0]
    assert blocks[-2]["tex"] == OTHER


def test_a_caption_beside_text_stays_out_of_it(exported):
    blocks = exported("figure")
    assert kinds(blocks) == ["paragraph", "paragraph", "figure", "caption", "paragraph"]
    assert blocks[1]["tex"] == f"{OTHER} {SENTENCE} {OTHER} {SENTENCE}"
    assert blocks[3]["tex"] == "Fig. 4. An arch."


def test_a_ruled_table_with_a_spanning_cell_and_formulas(exported):
    blocks = exported("tables")
    assert kinds(blocks)[:3] == ["paragraph", "caption", "table"]
    head, *body = rows(blocks[2]["tex"])
    assert head[1].startswith(r"\multicolumn{2}")
    assert body == [
        ["square", "$x^{2}$", "$2x$"],
        ["cube", "$x^{3}$", "$3x^{2}$"],
        ["sum", "$a + x$", "1"],
    ]


def test_a_box_that_the_user_draws_is_read_as_a_table(scans):
    page = read_page(scans["tables"], Settings())
    box = [block.box for block in page.blocks if block.table][1]
    grid = read_table(page.image, box).table
    assert (grid.rows, grid.columns) == (4, 3)
    assert read_table(page.image, page.blocks[0].lines[0].box) is None


def test_a_table_without_rules(exported):
    assert rows(texts(exported("tables"), "table")[1]) == [
        ["length", "12", "340"],
        ["width", "25", "118"],
        ["height", "47", "206"],
        ["weight", "63", "572"],
    ]


@pytest.mark.parametrize("name", ["narrow table", "wide table"])
def test_text_that_reaches_past_a_table_stays_whole(exported, name):
    assert texts(exported(name), "table")
    assert [block["tex"] for block in exported(name) if block["kind"] != "table"] == [
        " ".join([SENTENCE, OTHER] * 3)
    ]


def test_greek_heads_of_columns_are_a_row_of_their_own(exported):
    [table] = texts(exported("greek heads"), "table")
    assert rows(table)[:2] == [[r"$\alpha$", r"$\beta$", r"$\gamma$"], ["0.1", "0.4666", "12"]]


def test_a_large_heading_is_one_block_and_keeps_its_ligatures(exported):
    assert texts(exported("long heading"), "heading") == [
        "1.8 Different coefficients of the Mittag-Leffler functions and their differences"
    ]


def test_a_number_under_its_display_is_not_given_to_the_next_sentence(exported):
    blocks = exported("long display")
    assert kinds(blocks) == ["paragraph", "display", "paragraph", "paragraph"]
    assert r"\tag{3.3.11}" in blocks[1]["tex"]


def test_axes_with_the_caption_of_a_figure_are_no_table(exported):
    assert kinds(exported("plot")) == ["paragraph", "figure", "caption", "paragraph"]


def test_a_table_printed_sideways(exported):
    [table] = texts(exported("sideways"), "table")
    assert rows(table)[:2] == [["Argument", "First", "Second"], ["0.1", "0.0998", "0.9950"]]


def test_two_footnotes_are_whole_and_their_marks_leave_the_text(exported):
    text, first, second = exported("notes")
    assert (first["kind"], second["kind"]) == ("footnote", "footnote")
    assert first["tex"].endswith("the sum $a + b$ is treated at length and with many examples.")
    assert second["tex"].endswith("The first proof is lost.")
    assert "long ago to everybody" in text["tex"]
    assert "each set $K$ in the plane" in text["tex"]


def test_a_note_in_the_margin_is_a_block_of_its_own(exported):
    blocks = exported("margin")
    assert texts(blocks, "marginal note") == ["Compare the last chapter"]
    assert blocks[0]["tex"] == f"{SENTENCE} {OTHER} {SENTENCE}"


def test_line_numbers_are_left_out(exported):
    text = " ".join(block["tex"] for block in exported("line numbers"))
    assert text == " ".join([SENTENCE[:58].strip(), OTHER[:58].strip()] * 3)


def test_each_reference_is_a_block_and_initials_are_prose(exported):
    references = texts(exported("references"), "reference")
    assert [each[:3] for each in references] == ["[1]", "[2]", "[3]"]
    assert "$" not in "".join(references)


def test_each_entry_of_the_contents_has_its_page_and_no_leaders(exported):
    expected = [f"{n}. {name} {n}7" for n, name in enumerate(CHAPTERS, 1)]
    assert texts(exported("contents"), "contents") == expected


def test_an_index_is_read_column_by_column_with_its_sub_entries(exported):
    entries = [block for block in exported("index") if block["kind"] == "index"]
    assert [each["tex"] for each in entries if each["level"] == 1] == ENTRIES
    assert [each["tex"] for each in entries if each["level"] == 2] == ["dual, 91"]


def test_large_type_is_a_heading_whatever_its_first_word(exported):
    assert kinds(exported("large heading"))[1] == "heading"


def test_a_listing_is_one_picture(exported):
    assert kinds(exported("listing")) == ["paragraph", "listing", "paragraph"]


def test_ordinary_type_is_no_listing_whatever_the_tagger_says(scans, monkeypatch):
    tell = decoding.constrained

    def biased(scores, *rest):
        return tell(scores + 20 * (np.arange(len(Role)) == Role.LISTING), *rest)

    monkeypatch.setattr(decoding, "constrained", biased)
    page = read_page(scans["listing"], Settings())
    assert page.blocks[0].kind is BlockKind.PARAGRAPH


def test_a_diagram_and_a_sum_in_columns_are_one_picture_each(exported):
    blocks = exported("diagram")
    assert kinds(blocks) == ["paragraph", "figure", "paragraph", "figure", "paragraph"]
    assert [bool(block["review"]) for block in blocks[1::2]] == [False, True]


def test_a_frame_belongs_to_its_formula_but_not_to_its_paragraph(exported):
    _, display, paragraph = exported("frames")
    assert r"\boxed{x + y = a - b}" in display["tex"]
    assert paragraph["tex"] == f"{OTHER} {SENTENCE}"


def test_a_page_in_german_gets_a_warning_that_names_it(scans):
    [warning] = read_page(scans["german"], Settings()).warnings
    assert "German" in warning


@pytest.fixture(scope="module")
def plain(scans):
    return read_page(scans["plain"], Settings())


def words(page):
    items = (item for block in page.blocks for line in block.lines for item in line.items)
    return [item.formula.reading if isinstance(item, Occurrence) else item.text for item in items]


def test_a_clean_page_has_no_unread_ink_and_no_warning(plain):
    assert (plain.unread, plain.warnings) == ((), ())


def test_underlining_and_a_stroke_in_the_margin_add_nothing_and_lose_nothing(scans, plain):
    marked, text = scans["plain"].copy(), plain.blocks[0]
    line = text.lines[1].box
    cv2.line(marked, (line.left, line.bottom + 1), (line.right - 300, line.bottom + 4), (0,), 3)
    stroke = np.array([(-30, 0), (-38, 60), (-36, 130), (-28, 200)]) + text.box[:2]
    cv2.polylines(marked, [stroke], False, (0,), 3)
    read, underlined = words(read_page(marked, Settings())), len(text.lines[1].items)
    start = len(text.lines[0].items)
    assert read[: start + underlined] == words(plain)[: start + underlined]
    assert list(map(type, read)) == list(map(type, words(plain)))


def test_a_stamp_is_unread_ink_and_the_text_under_it_is_to_be_reviewed(scans, plain):
    stamped, box = scans["plain"].copy(), plain.blocks[0].box
    cv2.ellipse(stamped, (box.right - 330, box.top + 110), (260, 130), -12, 0, 360, (0,), 5)
    page = read_page(stamped, Settings())
    assert page.blocks[0].kind is BlockKind.PARAGRAPH
    assert page.blocks[0].review
    assert page.unread
    assert words(page)[:5] == SENTENCE.split()[:5]
