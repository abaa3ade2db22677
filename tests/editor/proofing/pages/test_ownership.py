import shutil
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from editor.proofing import Book, ProofingError, Spot
from editor.proofing.pages.ownership import owner_boxes
from editor.proofing.pages.pages import items
from recognizer.geometry import Box
from recognizer.records import BlockKind, Cell, Word
from recognizer.tables import cells, slots
from tests.editor.proofing.books import everything, member_at, members, page, text
from tests.editor.proofing.pages.inked import blocks, inked, one_block, row


def with_page(make, *lines, **more):
    book = make()
    book.add_sheet(1, [inked(*lines, **more)])
    return book


def unread(book):
    return [each.box for each in book.unread_ink()]


def test_a_picture_keeps_the_formulas_that_straddle_its_edge(make):
    book = with_page(make, "$a$ $b+c$ so")
    book.make_picture(1, row(0, right=105))
    assert (text(book), unread(book)) == (["$b+c$ so"], [])


def test_ink_that_a_figure_gives_up_is_unread_until_it_is_taken_back(make):
    book = with_page(make, "plot", "label")
    whole = Box(0, 30, 200, 110)
    book.make_picture(1, whole)
    book.set_block_box(1, 0, row(0))
    assert unread(book) == [Box(22, 82, 118, 98)]
    book.set_block_box(1, 0, whole)
    assert unread(book) == []


def test_the_number_of_a_display_that_a_picture_takes_is_unread(make):
    def numbered(found):
        return [replace(found[0], lines=(replace(found[0].lines[0], number="1"),))]

    number = Box(900, 42, 940, 58)
    book = with_page(make, "$a$", rules=[number], shape=numbered)
    book.make_picture(1, row(0, right=100))
    assert unread(book) == [number]


def test_ink_that_a_new_reading_leaves_out_is_unread(make):
    book = with_page(make, "$a+b$")
    book.add_formula(1, page("$a+$").blocks[0].lines[0].items[0])
    assert (text(book), unread(book)) == (["$a+$"], [Box(62, 42, 78, 58)])


def test_unread_ink_is_read_into_the_formula_that_it_touches_or_dismissed(make):
    beside, blot = Box(82, 42, 98, 58), Box(500, 90, 510, 100)
    book = with_page(make, "a $x$", unread=[beside, blot])
    near, far = book.unread_ink(1)
    assert (near.member, near.context) == (member_at(book, 0), Box(60, 40, 98, 60))
    assert (far.member, far.context, book.pages()[0].unread) == (None, blot, 2)
    book.read_ink(1, near.context, page("a $x$").blocks[0].lines[0].items[1:])
    assert unread(book) == [beside, blot]
    book.read_ink(1, near.context, page("a $x^2$").blocks[0].lines[0].items[1:])
    book.dismiss_ink(1, blot)
    assert (text(book), unread(book)) == (["a $x^{2}$"], [])
    book.replace_page(1, inked("a $x$", unread=[beside, blot]))
    assert (text(book), unread(book)) == (["a $x^{2}$"], [])


def test_a_formula_read_as_prose_overprints_no_word_and_keeps_its_lines(make):
    book = make()
    read = inked("so $a$", "next line", shape=lambda found: [one_block(found)])
    book.add_sheet(1, [read])
    words = [
        Word("one", Box(80, 40, 100, 60)),
        Word("next", Box(20, 80, 100, 100)),
        Word("two", Box(220, 80, 260, 100)),
    ]
    book.formula_to_words(member_at(book, 0), words)
    assert text(book) == ["so one", "next line two"]


def test_several_formulas_become_words_in_one_step(make):
    book = make("$a$, $a$", "$a$")
    book.set_block_kind(1, 1, BlockKind.DISPLAY)
    book.formulas_to_words({each.id: "а" for each in members(book)})
    assert (text(book), len(book.history())) == (["а, а", "а"], 2)
    assert blocks(book)[1].kind == BlockKind.PARAGRAPH
    book.replace_page(1, page("$a$, $a$", "$a$"))
    assert text(book) == ["а, а", "а"]


def mend(book, action, first, second, box):
    found, everyone = blocks(book), members(book)
    one, other = first % max(len(found), 1), second % max(len(found), 1)
    tables = [at for at, block in enumerate(found) if block.table] or [0]
    table, axis = tables[first % len(tables)], ("row", "column")[second % 2]
    at = box.top if axis == "row" else box.left
    match action:
        case "kind":
            book.set_block_kind(1, one, list(BlockKind)[second % len(BlockKind)])
        case "join_blocks" | "delete_block":
            getattr(book, action)(1, one)
        case "move_block" | "tie_caption":
            getattr(book, action)(1, one, other)
        case "split":
            book.split_block(Spot(1, one, 1, 0))
        case "note":
            book.tie_note(1, one, Spot(1, other, 0, 0))
        case "make_picture" | "make_table" | "dismiss_ink":
            getattr(book, action)(1, box)
        case "gather":
            book.make_block(1, box, BlockKind.CAPTION)
        case "edges":
            book.set_block_box(
                1, ([at for at, b in enumerate(found) if not b.lines] or [0])[0], box
            )
        case "words":
            book.add_words(1, [Word("new", box)])
        case "prose" if everyone:
            book.formula_to_words(everyone[first % len(everyone)].id, "word")
        case "cut":
            book.add_table_edge(1, table, axis, at)
        case "uncut":
            book.remove_table_edge(1, table, axis, 1)
        case "span":
            book.set_cell_span(1, table, Cell(0, first % 2, 1 + second % 2, 2))
        case "cell":
            book.set_cell_text(1, table, first % 2, second % 2, ("", "$q$", "a $q$")[first % 3])
        case "reread":
            book.replace_page(1, crowded_page())
        case "undo" | "redo":
            getattr(book, action)()


def crowded_page():
    lines = ("a $x$ bb $y+1$", "c $x$ d", "$z=2$ e $x$", "f g $w$", "h $x$")
    return inked(
        *lines,
        unread=[Box(300, 82, 316, 98)],
        shape=lambda found: [one_block(found[:2]), *found[2:]],
    )


KEEPING = (
    "gather",
    "join_blocks",
    "move_block",
    "tie_caption",
    "split",
    "note",
    "cut",
    "uncut",
    "span",
)
OTHERS = "kind delete_block make_picture make_table make_table dismiss_ink edges edges words"
OTHERS += " prose cell reread undo redo"
BOXES = st.builds(
    lambda left, top, width, height: Box(left, top, left + width, top + height),
    *(
        st.integers(*bounds).map(lambda n: 10 * n)
        for bounds in ((0, 15), (3, 18), (2, 30), (2, 14))
    ),
)
MENDS = st.tuples(
    st.sampled_from([*KEEPING, *OTHERS.split()]), st.integers(0, 40), st.integers(0, 40), BOXES
)


def check_ink(book):
    """At least three quarters of each glyph lie in something that owns it."""
    read = book.page(1)
    grey = cv2.imdecode(np.frombuffer(read.image, np.uint8), cv2.IMREAD_GRAYSCALE)
    count, labels = cv2.connectedComponents((grey < 128).astype(np.uint8))
    left = labels.copy()
    tables = [block.box for block in read.blocks if block.table]
    for box in (*owner_boxes(read.blocks), *tables, *read.unread, *book._unit.pages[2].dismissed):
        left[max(box.top, 0) : box.bottom, max(box.left, 0) : box.right] = 0
    sizes, lost = (np.bincount(each.ravel(), minlength=count)[1:] for each in (labels, left))
    assert (4 * lost <= sizes).all()


def check_blocks(book):
    occurrences = [item for _, item in items(blocks(book)) if not isinstance(item, Word)]
    assert [each.box for each in occurrences] == [each.box for each in members(book)]
    assert len({each.id for each in members(book)}) == len(occurrences)
    for block in blocks(book):
        assert (block.kind == BlockKind.TABLE) == bool(block.table)
        assert all(bool(line.cell) == bool(block.table) for line in block.lines)
        if table := block.table:
            covered = sorted(slot for cell in cells(block) for slot in slots(cell))
            assert covered == list(slots(Cell(0, 0, table.rows, table.columns)))


@settings(
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
    max_examples=60,
)
@given(st.lists(MENDS, min_size=3, max_size=9))
def test_no_mends_lose_a_member_or_ink_and_all_can_be_undone(empty_project, todo):
    with (
        tempfile.TemporaryDirectory() as folder,
        Book.open(shutil.copy(empty_project, Path(folder) / "book.corr")) as book,
    ):
        book.add_sheet(1, [crowded_page()])
        start = everything(book)
        for action in todo:
            before = {each.id for each in members(book)}
            pictures = any(not block.lines for block in blocks(book))
            with suppress(ProofingError):
                mend(book, *action)
            if action[0] in KEEPING and not (pictures and action[0] == "join_blocks"):
                assert {each.id for each in members(book)} == before
            check_ink(book)
            check_blocks(book)
        with Book.open(book.path) as again:
            assert everything(again) == everything(book)
        while book.can_undo:
            book.undo()
        assert everything(book) == start
