from dataclasses import replace

import pytest

from editor.proofing import Book, ProofingError, Spot
from recognizer.geometry import Box
from recognizer.records import Block, Emphasis, HeadingLevel
from recognizer.records import BlockKind as Kind
from tests.editor.proofing.books import everything, group_at, member_at, members, page, text
from tests.editor.proofing.pages.inked import blocks, inked, one_block, row


def kinds(book, number=1):
    return [block.kind for block in blocks(book, number)]


def test_a_heading_has_a_level_and_loses_it_as_a_statement(make):
    book = make("Title")
    book.set_block_kind(1, 0, Kind.HEADING)
    assert blocks(book)[0].level == HeadingLevel.SECTION
    book.set_block_level(1, 0, HeadingLevel.CHAPTER)
    assert blocks(book)[0].level == 2
    with pytest.raises(ProofingError, match="from 1 to 5"):
        book.set_block_level(1, 0, 6)
    book.set_block_kind(1, 0, Kind.STATEMENT)
    assert blocks(book)[0].level == 0
    with pytest.raises(ProofingError, match="no level"):
        book.set_block_level(1, 0, 1)


def test_text_is_joined_across_a_figure_split_and_moved(make):
    book = make("one $a$", "plot", "two $b$")
    ids = [each.id for each in members(book)]
    book.set_block_kind(1, 1, Kind.FIGURE)
    book.join_blocks(1, 0)
    assert [len(block.lines) for block in blocks(book)] == [2, 0]
    book.split_block(Spot(1, 0, 1, 0))
    book.move_block(1, 0, 2)
    assert (text(book), kinds(book)[1]) == (["two $b$", "one $a$"], Kind.FIGURE)
    assert [each.id for each in members(book)] == ids[::-1]


def test_a_caption_is_taken_out_of_the_lines_beside_it(make):
    book = make()
    book.add_sheet(1, [inked("Fig. some $a$", "$n=1$ text", shape=lambda b: [one_block(b)])])
    book.make_block(1, Box(0, 30, 105, 110), Kind.CAPTION)
    found = {block.kind: [len(line.items) for line in block.lines] for block in blocks(book)}
    assert (found, len(members(book))) == ({Kind.CAPTION: [1, 1], Kind.PARAGRAPH: [2, 1]}, 2)


def test_the_rest_of_a_split_statement_stays_within_it(make):
    book = make()
    book.add_sheet(1, [inked("Lemma", "more", shape=lambda b: [one_block(b, kind=Kind.STATEMENT)])])
    book.split_block(Spot(1, 0, 1, 0))
    assert (kinds(book), blocks(book)[1].enclosed) == ([Kind.STATEMENT, Kind.PARAGRAPH], True)


def test_a_proof_is_extended_over_a_page_and_cut_short(make):
    book = make("before", "Proof", "step", "plot")
    book.add_sheet(2, [page("step", "end", "after")])
    book.set_block_kind(1, 3, Kind.FIGURE)
    with pytest.raises(ProofingError, match="No statement"):
        book.set_enclosed(2, 1, True)
    book.set_block_kind(1, 1, Kind.PROOF)

    def enclosed():
        return "".join("-x"[block.enclosed] for n in (1, 2) for block in blocks(book, n))

    assert book.set_enclosed(2, 1, True).pages == (1, 2)
    assert enclosed() == "--x-xx-"
    book.set_enclosed(2, 0, False)
    assert enclosed() == "--x----"


def test_a_caption_is_tied_to_one_figure_and_keeps_it_when_that_is_drawn_anew(make):
    book = make("plot", "plot", "Fig. 1")
    for index in (0, 1):
        book.set_block_kind(1, index, Kind.FIGURE)
    book.tie_caption(1, 2, 0)
    book.tie_caption(1, 2, 1)
    book.make_picture(1, row(1))
    first, second, caption = blocks(book)
    assert first.tie != second.tie == caption.tie != 0
    assert caption.kind == Kind.CAPTION
    with pytest.raises(ProofingError, match="Only text"):
        book.tie_caption(1, 0, 1)


@pytest.mark.parametrize(
    ("line", "at", "words"),
    [("so *) it", 1, "so *) it"), ("so1), it", 0, "so 1), it"), ("so it", 0, "so * it")],
)
def test_a_note_is_tied_to_its_mark_whether_or_not_that_was_read_apart(make, line, at, words):
    book = make(line, "*) note")
    book.tie_note(1, 1, Spot(1, 0, 0, at))
    body, note = blocks(book)
    mark = body.lines[0].items[1]
    assert (text(book)[0], note.kind) == (words, Kind.FOOTNOTE)
    assert (mark.emphasis, mark.tie) == (Emphasis.FOOTNOTE_MARK, note.tie)
    book.edit_word(Spot(1, 0, 0, 1), "2)")
    assert blocks(book)[0].lines[0].items[1].tie == note.tie != 0
    book.tie_note(1, 1, None)
    assert blocks(book)[0].lines[0].items[1].tie == blocks(book)[1].tie == 0


def test_the_halves_of_a_formula_are_parted_and_left_to_the_export_again(make):
    book = make("$a=$", "$=b$")
    for joins in (False, True, None):
        book.set_joins(member_at(book, 1), joins)
        assert blocks(book)[1].lines[0].items[0].joins is joins


def test_a_page_is_ticked_only_by_passing_it(make):
    book = make()
    marked = inked(
        "so $a$", unread=[Box(300, 40, 320, 60)], shape=lambda b: [one_block(b, review="?")]
    )
    book.add_sheet(1, [marked, page("$a$")])
    book.confirm(group_at(book, 0))
    assert book.unpassed_pages() == [1, 2]
    before = everything(book), book.pages()
    book.pass_page(1, [member_at(book, 0)], [Spot(1, 0, 0, 0)])
    with Book.open(book.path) as again:
        info = again.pages()[0]
        assert (again.unpassed_pages(), info.passed, info.unread, info.to_review) == ([2], 1, 0, 0)
    book.undo()
    assert (everything(book), book.pages()) == before
    book.redo()
    book.replace_page(1, marked)
    assert (book.unpassed_pages(), book.unread_ink()) == ([1, 2], [])


def outline(book):
    found = blocks(book)
    ties = [block.tie for block in found]
    return text(book), [
        (b.kind, b.level, b.enclosed, len(b.lines), b.table, ties.index(b.tie) if b.tie else None)
        for b in found
    ]


def lemma_page(last):
    def shape(read):
        lemma, two, three, plot, caption, end = read
        first = one_block([lemma, two], kind=Kind.STATEMENT)
        return [first, three, Block(Kind.FIGURE, plot.box), caption, end]

    return inked("Lemma $a$", "two *)", "$x$ cell $y$", "plot", "Fig", last, shape=shape)


@pytest.mark.parametrize(
    "mend",
    [
        lambda book: book.set_block_kind(1, 1, Kind.HEADING, 2),
        lambda book: book.set_block_level(1, 1, 4),
        lambda book: book.set_enclosed(1, 1, True),
        lambda book: book.join_blocks(1, 0),
        lambda book: book.join_blocks(1, 2),
        lambda book: book.split_block(Spot(1, 0, 1, 0)),
        lambda book: book.move_block(1, 0, 2),
        lambda book: book.set_block_box(1, 2, Box(0, 115, 600, 185)),
        lambda book: book.tie_caption(1, 3, 2),
        lambda book: book.tie_note(1, 3, Spot(1, 0, 1, 1)),
        lambda book: book.make_block(1, row(2, right=50), Kind.CAPTION),
        lambda book: book.make_table(1, row(2)),
        lambda book: (book.make_table(1, row(2)), book.remove_table_edge(1, 1, "column", 1)),
        lambda book: (book.make_table(1, row(2)), book.set_cell_text(1, 1, 0, 1, "$z$ and")),
    ],
)
def test_reading_a_page_again_keeps_each_mend_of_its_structure(make, mend):
    book = make()
    book.add_sheet(1, [lemma_page("old")])
    unmended = outline(book)
    mend(book)
    lines, structure = outline(book)
    assert (lines, structure) != unmended
    for last in ("new", "end"):
        book.replace_page(1, lemma_page(last))
        assert outline(book) == ([*lines[:-1], last], structure)


def headless(book, number):
    read = book.page(number, image=False)
    head, *rest = read.blocks
    return replace(read, blocks=(replace(head, kind=Kind.RUNNING_HEAD), *rest))


def test_the_last_pass_is_no_step_and_keeps_the_members(make):
    book = make("head $h$", "$a$")
    ids = [each.id for each in members(book)]
    book.revise_pages({1: replace(headless(book, 1), warnings=("Greek",))})
    assert (kinds(book)[0], book.pages()[0].warnings) == (Kind.RUNNING_HEAD, ("Greek",))
    assert ([each.id for each in members(book)], book.progress().formulas) == (ids, 1)
    assert not book.can_undo


def test_the_last_pass_leaves_what_the_user_has_shaped_or_passed(make):
    book = make("head", "text")
    for sheet in (2, 3, 4):
        book.add_sheet(sheet, [page("head", "tbe")])
    start = everything(book)
    book.set_block_kind(1, 0, Kind.HEADING)
    book.pass_page(2)
    book.edit_word(Spot(3, 1, 0, 0), "the")
    book.revise_pages({number: headless(book, number) for number in (1, 2, 3, 4)})
    heads = [Kind.HEADING, Kind.PARAGRAPH, Kind.RUNNING_HEAD, Kind.RUNNING_HEAD]
    assert ([kinds(book, n)[0] for n in (1, 2, 3, 4)], text(book, 3)[1]) == (heads, "the")
    while book.can_undo:
        book.undo()
    assert (everything(book)[0][:3], kinds(book, 4)[0]) == (start[0][:3], Kind.RUNNING_HEAD)


def test_the_last_pass_keeps_an_edit_that_was_made_while_it_ran(make):
    book = make("head", "tbe")
    seen, revised = {1: book.page(1)}, {1: headless(book, 1)}
    book.edit_word(Spot(1, 1, 0, 0), "the")
    book.revise_pages(revised, seen)
    assert text(book) == ["head", "the"]
    book.revise_pages({1: headless(book, 1)}, {1: book.page(1)})
    assert kinds(book)[0] == Kind.RUNNING_HEAD


def test_the_last_pass_never_drops_a_formula_that_the_user_has_settled(make):
    book = make("$a$")
    book.confirm(group_at(book, 0))
    read = book.page(1)
    book.revise_pages({1: replace(read, blocks=(Block(Kind.FIGURE, read.blocks[0].box),))})
    assert book.page(1) == read


def test_only_the_blocks_that_the_user_has_shaped_count_as_mended(make):
    book = make("plot text *)", "Theorem 1 shows", "*) note")
    book.make_picture(1, row(0, right=110))
    book.set_block_kind(1, 2, Kind.PARAGRAPH)
    book.tie_note(1, 3, Spot(1, kinds(book).index(Kind.PARAGRAPH), 0, 1))
    unmended = [block.lines[0].items[0].text for block in blocks(book) if not block.mended]
    assert unmended == ["text"]
