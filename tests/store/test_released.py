"""Projects and profiles that releases wrote. Never make them again: see docs/project-file.md."""

import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from editor.proofing import Book, Options, Spot
from editor.recognition import Job, sheets_left
from recognizer.formula.tree import Alternative
from recognizer.geometry import Box
from recognizer.records import (
    Block,
    BlockKind,
    Cell,
    Emphasis,
    HeadingLevel,
    Language,
    Line,
    Page,
    Table,
    Word,
)
from recognizer.scans import Scan
from recognizer.settings import Cleaning, Settings
from store.schema import SCHEMAS
from tests.editor.proofing.books import group_at, member_at, members, page, partition, read, text

RELEASED = Path(__file__).with_name("released")
NU = read("v+1", {0: {"v": 0.7, r"\nu": 0.3}}, printed={0: r"\nu"})
AS_READ = ["Глава tbe", "$a-b$, $a-b$ $a-b$.", "$x_{1}$ $x1$ $p,q$", "$v+1$", "$v+1$"]
AS_LEFT = [
    "Глава the",
    r"$\frac{a}{b}$, $\frac{a}{b}$ $a-b$.",
    "$x_{1}$ $x_{1}$ $p$, $q$",
    r"$\nu+1$",
    r"$\nu+1$",
]
KINDS_OF_0002 = (
    "statement",
    "proof",
    "figure",
    "listing",
    "caption",
    "marginal note",
    "reference",
    "contents",
    "index",
)
SCAN = Path(__file__).parents[1] / "recognizer" / "scans" / "three-pages.djvu"
SETTINGS = Settings("uk", 90, cleaning=Cleaning("median", remove_dust=False))


def page_of_all_kinds():
    box = Box(20, 200, 300, 220)
    word = Word("Лема", box, False, Emphasis.SPACED, 0.5, (Alternative("Тема", 0.25),))
    head, display = page("$w$", r"$\sum_{k}\sqrt[3]{k}$.").blocks
    blocks = (
        replace(head, kind=BlockKind.RUNNING_HEAD),
        Block(BlockKind.DISPLAY, box, (Line(display.lines[0].items, box, "3.2", True),)),
        Block(BlockKind.FOOTNOTE, box, (Line((word,), box),), continues=True),
        Block(BlockKind.PICTURE, box, review="smudged"),
    )
    return Page(400, 300, b"image", blocks, Language.UKRAINIAN)


def page_of_0002():
    """With every field that the second schema added."""
    box = Box(20, 200, 300, 220)
    tex = r"\begin{array}{r|l} 1{,}5 & \sum\limits_{k} \\ \hline a\,b & c \end{array}"
    [formula] = page(read(tex, joins=False)).blocks[0].lines[0].items
    words = Word("Лема", box, emphasis=Emphasis.SMALL_CAPS), Word("1)", box, tie=1)
    line, grid = (
        Line(words, box, "A", number_box=box),
        Table((20, 300), (220, 210, 200), (1, 2), (0, 1, 0)),
    )
    cell = Line((formula,), box, cell=Cell(0, 0, 1, 2))
    blocks = (
        Block(BlockKind.TABLE, box, (cell,), tie=2, table=grid, quarter_turns=3),
        Block(BlockKind.ITEM, box, (line,), level=2, enclosed=True, mended=True),
        *(Block(BlockKind(kind), box) for kind in KINDS_OF_0002),
    )
    return Page(400, 300, b"whole", blocks, unread=(box,), warnings=("Greek",))


def write_unfinished(path):
    """Stopped in the middle of its scan, on another machine."""
    with Book.create(path) as book:
        Job(Scan.open(SCAN), SETTINGS).claim(book)
        book.set_note("scan.paths", json.dumps([rf"C:\Книги\{SCAN.name}"]))
        book.add_sheet(1, [page_of_all_kinds()])
        book.add_sheet(2, [Page(400, 300, b"scan", failure="torn")])
        book.add_sheet(3, [page_of_0002(), replace(page_of_0002(), blocks=())])
        book.pass_page(4)


def write(schema):
    write_unfinished(RELEASED / f"{schema}-unfinished.corr")
    with Book.create(RELEASED / f"{schema}.corr") as book:
        book.set_options(Options(macros=(r"\DeclareMathOperator{\Spur}{Sp}",)))
        book.set_note("kept", "з приміткою")
        book.add_sheet(1, [page(*AS_READ[:3], NU, NU), page("$z$")])
        book.finish_reading()
        book.correct(group_at(book, 0), r"\frac{a}{b}")
        book.remove(member_at(book, 2))
        book.add(group_at(book, 3), member_at(book, 4))
        book.indicate(group_at(book, 6), 0, r"\nu")
        book.split_formula(member_at(book, 5), 2)
        book.edit_word(Spot(1, 0, 0, 1), "the")
        book.set_block_kind(1, 0, BlockKind.HEADING)
        book.save_profile(RELEASED / f"{schema}.profile")
        book.correct(group_at(book, 9), r"\Spur A")
        book.undo()


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_released_project_opens_whole(schema, tmp_path):
    with Book.open(shutil.copy(RELEASED / f"{schema}.corr", tmp_path)) as book:
        assert (text(book), text(book, 2)) == (AS_LEFT, ["$z$"])
        assert (book.note("kept"), book.page_image(2)) == ("з приміткою", b"image 0")
        heading = book.page(1).blocks[0]
        assert (heading.kind, heading.level) == (BlockKind.HEADING, HeadingLevel.SECTION)
        assert book.unpassed_pages() == [1, 2]
        assert [each.index for each in members(book) if each.verified] == [0, 1]
        assert book.confusions() == [("v", r"\nu", 2)]
        book.redo()
        assert text(book, 2) == [r"$\SpurA$"]
        book.refresh()
        assert partition(book) == [[0, 1], [2], [3, 4], [5], [6], [7, 8], [9]]
        while book.can_undo:
            book.undo()
        assert text(book) == AS_READ
        while book.can_redo:
            book.redo()
        assert book.page(1).blocks[0] == heading
        while book.can_undo:
            book.undo()
        assert (
            members(book)[6].formula.symbols[0]
            == page(*AS_READ[:3], NU).blocks[3].lines[0].items[0].formula.symbols[0]
        )


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_released_project_goes_on_with_its_scan(schema, tmp_path):
    shutil.copy(SCAN, tmp_path)
    with Book.open(shutil.copy(RELEASED / f"{schema}-unfinished.corr", tmp_path)) as book:
        job = Job.resuming(book)
        job.claim(book)
        left = [2, 3] if schema == "0001" else [2]
        assert (job.settings, sheets_left(book), book.page(2).failure) == (SETTINGS, left, "torn")
        stored, made = book.page(1), page_of_all_kinds()
        assert text(book) == ["$w$", r"$\sum_{k}\sqrt[3]{k}$.", "Лема"]
        assert (stored.language, stored.blocks[2:]) == (made.language, made.blocks[2:])
        [line] = stored.blocks[1].lines
        assert (line.number, line.number_at_left) == ("3.2", True)
        assert [row.tex for row in book.groups() if row.page == 1] == [r"\sum_{k} \sqrt[3]{k}"]


@pytest.mark.parametrize("schema", SCHEMAS[1:])
def test_a_released_project_keeps_its_tables_unread_ink_and_passed_pages(schema, tmp_path):
    with Book.open(shutil.copy(RELEASED / f"{schema}-unfinished.corr", tmp_path)) as book:
        assert book.page(3) == page_of_0002()
        assert (book.unpassed_pages(), book.page(4).unread) == ([1, 2, 3], ())
        book.undo()
        assert (book.unpassed_pages(), book.page(4).unread) == ([1, 2, 3, 4], book.page(3).unread)


def test_the_newest_released_project_is_stored_as_one_of_today(tmp_path):
    """Otherwise the format has changed, and needs a new schema."""

    def stored(path):
        with closing(sqlite3.connect(path)) as raw:
            return [
                raw.execute(query).fetchall()
                for query in (
                    "SELECT sql FROM sqlite_master ORDER BY name",
                    "SELECT * FROM transcripts",
                    "SELECT layout, members, unread, dismissed, warnings, passed FROM pages",
                    "SELECT decisions FROM members",
                )
            ]

    write_unfinished(tmp_path / "today.corr")
    released = shutil.copy(RELEASED / f"{SCHEMAS[-1]}-unfinished.corr", tmp_path)
    assert stored(tmp_path / "today.corr") == stored(released)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_released_profile_still_teaches(schema, tmp_path):
    with Book.create(tmp_path / "book.corr") as book:
        book.add_sheet(1, [page(NU)])
        book.load_profile(RELEASED / f"{schema}.profile")
        assert text(book) == [r"$\nu+1$"]


if __name__ == "__main__":
    write(SCHEMAS[-1])
