import json
import re
import shutil
import subprocess
import zipfile

import pytest

from editor.export import ExportError, export_book
from editor.export.markdown import MarkdownWriter
from editor.proofing import Book
from recognizer.records import Line, Word
from tests.editor.export.books import whole_book
from tests.editor.export.pages import BOX, block, line, numbered, page

needs_pandoc = pytest.mark.skipif(not shutil.which("pandoc"), reason="pandoc is not installed")
HOSTILE = [
    *("# one", "1. two", "- three", "===", "<b>four</b> &amp;", "$5 and $6", r"\input{x}"),
    *("*a* _b_ `c` ~~d~~", "[e](f) ![g](h) [^1]", "{#i} | j |", "> k", "<http://l>"),
]


@pytest.fixture
def book(tmp_path):
    hostile = page(block(*(Line((Word(text, BOX),), BOX) for text in HOSTILE)))
    with Book.create(tmp_path / "book.corr") as book:
        for sheet, each in enumerate([*whole_book(), hostile], 1):
            book.add_sheet(sheet, [each])
        book.finish_reading()
        yield book


@pytest.mark.parametrize(
    "markdown",
    [
        "- [Глава I Суммы](#ch-I)\n  - [§ 1. Ряды в $L_{2}$](#sec-1)",
        '\n# <a id="ch-I"></a>Глава I Суммы\n',
        '<a id="eq-I.1-2"></a>\n\n$$x = 1 \\tag{2}$$',
        "**Теорема 1 (Абель).** *Верно [(2)](#eq-I.1-2), если*",
        "*Доказательство.* См. \\[[2](#ref-2)\\]",
        "![](figures/page-4-1.png)",
        "| $n$ | Итог |  |\n|:-:|:-:|:-:|\n|  | $\\vert{}a\\vert{}$ | b |",
        "Пусть[^2] 5%",
        "[^2]: См. [(1)](#eq-I.1-1).",
    ],
)
def test_markdown_has_every_kind_of_block(markdown):
    assert markdown in MarkdownWriter(numbered(*whole_book())).document().text


def test_markdown_needs_no_preamble():
    macros = (r"\newcommand{\R}{\mathbb{R}}", r"\grad")
    pages = numbered(page(block(line(r"$\tg x\in\R\grad$", macros=macros))))
    text = MarkdownWriter(pages, macros).document().text
    assert text == "$\\operatorname{tg} x \\in {\\mathbb{R}}\\operatorname{grad}$\n"


@needs_pandoc
@pytest.mark.parametrize(
    ("name", "form"), [("a.md", "commonmark_x-smart"), ("a.docx", "docx"), ("a.html", "html")]
)
def test_the_users_text_stays_text(book, tmp_path, name, form):
    path = export_book(book, tmp_path / name, pages=[6]).path
    tree = json.loads(subprocess.check_output(["pandoc", "-f", form, "-t", "json", path]))
    (paragraph,) = tree["blocks"]
    assert "".join(each.get("c", " ") for each in paragraph["c"]) == " ".join(HOSTILE)


@needs_pandoc
def test_docx_has_words_own_equations_notes_and_pictures(book, tmp_path):
    export = export_book(book, tmp_path / "book.docx")
    with zipfile.ZipFile(export.path) as archive:
        text = archive.read("word/document.xml").decode()
        assert any(name.startswith("word/media/") for name in archive.namelist())
    assert (text.count("<m:oMathPara>"), text.count("<w:footnoteReference")) == (4, 2)
    assert "(2)</m:t>" in text
    assert export.warnings == export.pictures == ()


@needs_pandoc
def test_every_link_of_the_html_and_the_epub_has_its_anchor(book, tmp_path):
    html = export_book(book, tmp_path / "book.html").path.read_text(encoding="utf-8")
    with zipfile.ZipFile(export_book(book, tmp_path / "book.epub").path) as archive:
        epub = "".join(archive.read(n).decode() for n in archive.namelist() if "/ch0" in n)
    for text in (html, epub):
        targets = set(re.findall(r'href="[^"#]*#([^"]+)"', text))
        assert "<math" in text
        assert {"eq-I.1-2", "page-11"} <= targets <= set(re.findall(r'id="([^"]+)"', text))


def test_without_pandoc_the_error_says_how_to_get_it(book, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(ExportError, match=r"pandoc\.org/installing"):
        export_book(book, tmp_path / "book.docx")
    assert not (tmp_path / "book.docx").exists()
