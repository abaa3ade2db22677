from dataclasses import replace

import pytest

from editor.proofing import Book, ProofingError
from editor.proofing.pages.grids import upright
from recognizer.errors import CorrigendaError
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Cell, Line, Page, Word
from recognizer.tables import cell_box, cells
from tests.editor.proofing.books import members, page, partition, text
from tests.editor.proofing.pages.inked import blocks, inked


def grid(book):
    found = {}
    for cell in cells(blocks(book)[0]):
        found.setdefault(cell.row, []).append(book.cell_text(1, 0, cell.row, cell.column))
    return list(found.values())


@pytest.fixture
def book(make):
    book = make()
    book.add_sheet(1, [inked("n $x$ $y$", "1 $a$ 2", "so $x$", rules=[Box(20, 69, 120, 71)])])
    book.make_table(1, Box(10, 30, 140, 110))
    return book


def test_a_grid_and_its_rules_are_guessed_and_its_formulas_stay_in_their_groups(book):
    assert grid(book) == [["n", "$x$", "$y$"], ["1", "$a$", "2"]]
    table = blocks(book)[0].table
    assert (table.row_rules, table.column_rules) == ((0, 1, 0), (0, 0, 0, 0))
    assert [0, 3] in partition(book)
    with Book.open(book.path) as again:
        assert blocks(again) == blocks(book)


def test_columns_are_joined_cut_and_moved(book):
    book.remove_table_edge(1, 0, "column", 1)
    assert grid(book) == [["n $x$", "$y$"], ["1 $a$", "2"]]
    book.move_table_edge(1, 0, "column", 1, 50)
    assert grid(book) == [["n", "$x$ $y$"], ["1", "$a$ 2"]]
    book.add_table_edge(1, 0, "row", 105)
    book.set_table_rules(1, 0, "row", 0, 2)
    assert (grid(book)[2], blocks(book)[0].table.row_rules) == (["", ""], (2, 1, 1, 0))


def test_a_span_follows_the_edges_and_is_parted_again(book):
    book.set_cell_span(1, 0, Cell(0, 1, 1, 2))
    assert grid(book)[0] == ["n", "$x$ $y$"]
    book.add_table_edge(1, 0, "column", 85)
    book.add_table_edge(1, 0, "column", 15)
    assert Cell(0, 2, 1, 3) in cells(blocks(book)[0])
    book.set_cell_span(1, 0, Cell(0, 3))
    assert grid(book)[0] == ["", "n", "$x$", "", "$y$"]


def test_a_cell_is_typed_emptied_and_filled(book):
    before = members(book)
    book.set_cell_text(1, 0, 1, 1, "$b^2$,")
    changed = members(book)[2]
    assert (changed.id, changed.tex, changed.verified) == (before[2].id, "b^{2}", True)
    book.set_cell_text(1, 0, 0, 0, "")
    book.set_cell_text(1, 0, 0, 0, r"in \$ ($t$)")
    assert grid(book) == [[r"in \$ ($t$)", "$x$", "$y$"], ["1", "$b^{2}$,", "2"]]
    assert book.unread_ink() == []


@pytest.mark.parametrize(
    "refused",
    [
        lambda book: book.set_cell_text(1, 0, 0, 0, "5$"),
        lambda book: book.set_cell_text(1, 0, 0, 0, r"$\input{x}$"),
        lambda book: book.set_cell_text(1, 0, 2, 0, "x"),
        lambda book: book.set_cell_span(1, 0, Cell(1, 2, 1, 2)),
        lambda book: book.move_table_edge(1, 0, "column", 1, 130),
        lambda book: book.remove_table_edge(1, 0, "row", 0),
        lambda book: book.add_table_edge(1, 0, "row", 900),
        lambda book: book.add_table_edge(1, 1, "row", 130),
        lambda book: book.set_table_rules(1, 0, "row", 3, 1),
    ],
)
def test_nonsense_is_refused(book, refused):
    before = blocks(book)
    with pytest.raises(CorrigendaError):
        refused(book)
    assert blocks(book) == before


def test_a_table_becomes_prose_and_a_table_again(book):
    before = grid(book)
    book.set_block_kind(1, 0, BlockKind.PARAGRAPH)
    assert text(book)[:2] == ["n $x$ $y$", "1 $a$ 2"]
    book.set_block_kind(1, 0, BlockKind.TABLE)
    assert grid(book) == before


def test_a_picture_becomes_a_table_of_what_is_read_in_it(make):
    book, read = make("a b", "c $d$"), page("a b", "c $d$")
    box = Box(10, 30, 100, 110)
    book.make_picture(1, box)
    with pytest.raises(ProofingError, match="Nothing was read"):
        book.make_table(1, box)
    book.make_table(1, box, [item for block in read.blocks for item in block.lines[0].items])
    assert (len(blocks(book)), grid(book)) == (1, [["a", "b"], ["c", "$d$"]])


def test_a_table_that_was_read_from_a_box_keeps_its_own_grid(book):
    book.set_cell_span(1, 0, Cell(0, 0, 2, 1))
    read, before = blocks(book)[0], grid(book)
    book.set_block_kind(1, 0, BlockKind.PICTURE)
    book.make_table(1, read.box, read)
    assert (len(blocks(book)), grid(book), len(members(book))) == (2, before, 4)


@pytest.mark.parametrize("turns", [1, 3])
def test_a_sideways_table_is_dealt_as_it_reads(make, turns):
    def turned(box):
        left, top, right, bottom = upright(box, -turns)
        return Box(left % 500, top % 500, right % 500, bottom % 500)

    words = [item for block in page("a b", "c d").blocks for item in block.lines[0].items]
    lines = [Line((Word(w.text, turned(w.box)),), turned(w.box)) for w in words]
    block = Block(BlockKind.PARAGRAPH, turned(Box(10, 30, 90, 110)), tuple(lines))
    book = make()
    book.add_sheet(1, [Page(500, 500, b"image", (replace(block, quarter_turns=turns),))])
    book.set_block_kind(1, 0, BlockKind.TABLE)
    assert grid(book) == [["a", "b"], ["c", "d"]]
    assert cell_box(blocks(book)[0], Cell(0, 1)) == turned(Box(50, 30, 90, 70))
    book.remove_table_edge(1, 0, "column", 1)
    assert grid(book) == [["a b"], ["c d"]]
