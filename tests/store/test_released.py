"""Projects and profiles that releases wrote. Never make them again: see docs/project-file.md."""

import shutil
from pathlib import Path

import pytest

from editor.proofing import Book, Options, Spot
from recognizer.records import BlockKind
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


def write(schema):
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
        assert book.page(1).blocks[0].kind == BlockKind.HEADING
        assert [each.index for each in members(book) if each.verified] == [0, 1]
        assert book.confusions() == [("v", r"\nu", 2)]
        book.redo()
        assert text(book, 2) == [r"$\SpurA$"]
        book.refresh()
        assert partition(book) == [[0, 1], [2], [3, 4], [5], [6], [7, 8], [9]]
        while book.can_undo:
            book.undo()
        assert text(book) == AS_READ
        assert (
            members(book)[6].formula.symbols[0]
            == page(*AS_READ[:3], NU).blocks[3].lines[0].items[0].formula.symbols[0]
        )


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_released_profile_still_teaches(schema, tmp_path):
    with Book.create(tmp_path / "book.corr") as book:
        book.add_sheet(1, [page(NU)])
        book.load_profile(RELEASED / f"{schema}.profile")
        assert text(book) == [r"$\nu+1$"]


if __name__ == "__main__":
    write(SCHEMAS[-1])
