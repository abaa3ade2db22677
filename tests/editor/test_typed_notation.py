"""What is typed into a correction is grouped, stored and exported as it was typed."""

from editor.export import export_book
from editor.proofing import Book
from tests.editor.proofing.books import group_at, members, page, partition, read

TYPED = r"""
\mathsf{P}(\boldsymbol{\xi} \nleq 12{,}75)
\int\limits_{a}^{b} 2\,f\,dx
\boxed{D > 0}
\sum_{\substack{i<n \\ j<m}} {}_{2} F_{1} \xrightarrow[n]{\text{a.s.}} R^{i} {}_{jk}
\mu^{\text{н. д.}} + \cfrac{1}{2 + \cfrac{1}{3}}
\left( \begin{array}{r|l} 1 & 2 \\ \hline 3 & 4 \end{array} \right)
""".strip().splitlines()


def book_of(path, lines):
    book = Book.create(path)
    book.add_sheet(1, [page(*map(read, lines))])
    book.finish_reading(templates=False)
    return book


def readings(book):
    return [member.tex for member in members(book)]


def test_it_survives_closing_and_reaches_the_export(tmp_path):
    with book_of(tmp_path / "book.corr", [f"x+{n}" for n in range(len(TYPED))]) as book:
        for index, tex in enumerate(TYPED):
            book.correct(group_at(book, index), tex)
    with Book.open(tmp_path / "book.corr") as book:
        assert readings(book) == TYPED
        export_book(book, tmp_path / "book.tex")
    exported = " ".join((tmp_path / "book.tex").read_text(encoding="utf-8").split())
    assert [tex for tex in TYPED if tex not in exported] == []


def test_hints_part_no_group_and_a_correction_of_them_alone_reaches_every_member(tmp_path):
    printed = [r"\sum\limits_{i} 2\,a", r"\sum_{i} 2a"]
    with book_of(tmp_path / "book.corr", printed) as book:
        assert (len(partition(book)), readings(book)) == (1, printed)
        book.correct(group_at(book, 0), r"\sum\nolimits_{i} 2a")
        assert readings(book) == [r"\sum\nolimits_{i} 2a"] * 2
        book.undo()
        assert readings(book) == printed
