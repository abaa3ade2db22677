from dataclasses import replace

import pytest

from editor.proofing import Book, NotFoundError, ProofingError, Spot
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Emphasis, Word
from tests.editor.proofing.books import (
    everything,
    group_at,
    member_at,
    members,
    page,
    partition,
    read,
    text,
)


def item(book, block, at):
    return book.page(1).blocks[block].lines[0].items[at]


def occurrence(tex, box):
    return replace(page(f"${tex}$").blocks[0].lines[0].items[0], box=box)


def doubted(item):
    return replace(item, doubt=0.3) if isinstance(item, Word) else item


def kinds(book):
    return [block.kind for block in book.page(1).blocks]


def test_a_page_comes_back_as_it_was_read(make):
    read_page = page(
        "Let $x_1$, be", read(r"\sqrt[3]{a}", {1: {"3": 0.6, "8": 0.2}}, stray_ink=0.1)
    )
    book = make()
    book.add_sheet(1, [read_page])
    assert book.page(1) == read_page
    assert book.spot(member_at(book, 0)) == Spot(1, 0, 0, 1)


@pytest.mark.parametrize(
    ("typed", "line"),
    [
        ("the", "in the $x$"),
        ("the  end\r\n", "in the end $x$"),
        ("", "in $x$"),
        ("\ufeff$", "in $ $x$"),
    ],
)
def test_a_word_is_edited_split_or_deleted(make, typed, line):
    book = make("in tbe $x$")
    assert book.edit_word(Spot(1, 0, 0, 1), typed).words == 1
    assert text(book) == [line]


def test_a_word_takes_emphasis_and_a_formula_is_no_word(make):
    book = make("Theorem $x$")
    book.edit_word(Spot(1, 0, 0, 0), "Theorem", Emphasis.BOLD)
    assert item(book, 0, 0).emphasis == Emphasis.BOLD
    with pytest.raises(NotFoundError):
        book.edit_word(Spot(1, 0, 0, 1), "x")


@pytest.mark.parametrize(("wrong", "right"), [("рял", "ряд"), ("рял,", "ряд,")])
def test_one_word_is_mended_through_the_book_with_its_punctuation(make, wrong, right):
    book = make("рял, «рял» рялом рял")
    book.add_sheet(2, [page("рял.")])
    assert len(book.find_words(wrong)) == 4
    outcome = book.mend_word(wrong, right, leave_out=[Spot(1, 0, 0, 3)])
    assert (text(book), text(book, 2)) == (["ряд, «ряд» рялом рял"], ["ряд."])
    assert (outcome.words, outcome.pages) == (3, (1, 2))


def test_doubtful_words_are_listed_until_they_are_settled(make):
    first = page("a b c")
    [line] = first.blocks[0].lines
    words = tuple(replace(w, doubt=d) for w, d in zip(line.items, (0.3, 0, 0.6), strict=True))
    book = make()
    block = replace(first.blocks[0], lines=(replace(line, items=words),))
    book.add_sheet(1, [replace(first, blocks=(block,))])
    assert [found.word.text for found in book.doubtful_words()] == ["c", "a"]
    book.edit_word(book.doubtful_words()[0].spot, "c")
    assert [found.word.text for found in book.doubtful_words()] == ["a"]


def test_a_page_counts_its_doubtful_words_until_they_are_confirmed(make):
    first = page("12", 'say "none",0.5, $x$')
    blocks = [
        replace(block, lines=(replace(line, items=tuple(map(doubted, line.items))),))
        for block in first.blocks
        for line in block.lines
    ]
    book = make()
    head = replace(blocks[0], kind=BlockKind.RUNNING_HEAD)
    book.add_sheet(1, [replace(first, blocks=(head, blocks[1]))])
    assert book.pages()[0].doubtful_words == 2
    outcome = book.confirm_members([member_at(book, 0)], words=[Spot(1, 1, 0, 0)])
    assert (outcome.words, book.pages()[0].doubtful_words) == (1, 1)
    assert book.page_standings(1) == [(member_at(book, 0), True)]
    book.undo()
    assert (book.pages()[0].doubtful_words, book.pages()[0].verified) == (2, 0)


def test_a_formula_in_a_running_head_is_not_reviewed_or_counted(make):
    book = make()
    first = page("$f(x)$ $a+b$", "$f(x)$ $f(x)=1$")
    head = replace(first.blocks[0], kind=BlockKind.RUNNING_HEAD)
    book.add_sheet(1, [replace(first, blocks=(head, first.blocks[1]))])
    book.finish_reading()

    def counts():
        return (
            (book.progress().formulas, book.pages()[0].formulas, len(book.sure_sheet())),
            sorted(row.size for row in book.groups()),
            len(book.fragment("f(x)").runs),
            len(book.glyph_sheet(member_at(book, 2), 0).glyphs),
        )

    assert counts() == (without := ((2, 2, 2), [1, 1], 2, 2))
    with pytest.raises(ProofingError, match="running head"):
        book.add(group_at(book, 2), member_at(book, 0))
    book.set_block_kind(1, 0, BlockKind.PARAGRAPH)
    assert counts() == ((4, 4, 4), [1, 1, 2], 3, 3)
    book.set_block_kind(1, 0, BlockKind.RUNNING_HEAD)
    assert counts() == without
    with Book.open(book.path) as again:
        assert again.groups() == book.groups()


def test_prose_becomes_a_formula_that_joins_its_group_and_back(make):
    book = make("let x be $x$,")
    book.add_formula(1, occurrence("x", item(book, 0, 1).box))
    assert (text(book), partition(book)) == (["let $x$ be $x$,"], [[0, 1]])
    book.formula_to_words(member_at(book, 1), "so")
    assert text(book) == ["let $x$ be so,"]


def test_a_missed_formula_goes_into_its_line_or_between_the_lines(make):
    book = make("first line", "second")
    right = item(book, 0, 1).box.right
    book.add_formula(1, occurrence("a", Box(right + 10, 40, right + 30, 60)))
    book.add_formula(1, occurrence("b", Box(40, 62, 90, 78)))
    assert text(book) == ["first line $a$", "$b$", "second"]
    assert kinds(book)[1] == BlockKind.DISPLAY
    book.set_equation_number(member_at(book, 1), "(3.2)")
    assert book.page(1).blocks[1].lines[0].number == "3.2"


def test_formulas_are_split_and_joined_keeping_what_was_settled(make):
    book = make(r"so $a_1,\frac{b}{c}$.")
    book.indicate(group_at(book, 0), 0, "u")
    with pytest.raises(ProofingError, match="main line"):
        book.split_formula(member_at(book, 0), 1)
    book.split_formula(member_at(book, 0), 3)
    assert text(book) == [r"so $u_{1}$, $\frac{b}{c}$."]
    book.join_formulas(member_at(book, 0))
    assert text(book) == [r"so $u_{1},\frac{b}{c}$."]
    assert members(book)[0].formula.symbols[0].weight == 1


def test_a_block_becomes_a_heading_a_picture_and_prose_again(make):
    book = make("Title", "noise $x$")
    book.set_block_kind(1, 0, BlockKind.HEADING)
    book.set_block_kind(1, 1, BlockKind.PICTURE)
    assert (kinds(book), book.groups()) == ([BlockKind.HEADING, BlockKind.PICTURE], [])
    book.add_words(1, [Word("words", book.page(1).blocks[1].box)])
    assert (kinds(book)[1], text(book)) == (BlockKind.PARAGRAPH, ["Title", "words"])


def test_a_block_marked_for_review_can_be_accepted(make):
    book = make()
    block = Block(BlockKind.PICTURE, Box(0, 0, 9, 9), review="empty reply")
    book.add_sheet(1, [replace(page(), blocks=(block, block))])
    book.accept_block(1, 0)
    assert book.pages()[0].to_review == 1
    book.delete_block(1, 1)
    assert (book.pages()[0].to_review, kinds(book)) == (0, [BlockKind.PICTURE])


def test_reading_a_page_again_keeps_the_decisions(make):
    book = make("tbe $a+b$ $c+d$", "$e$ word", "$z$", learning=False)
    book.add_sheet(2, [page("$a+b$")])
    book.correct(group_at(book, 0), "a-b")
    book.indicate(group_at(book, 1), 0, "k")
    book.confirm(group_at(book, 3))
    book.edit_word(Spot(1, 0, 0, 0), "the")
    again = replace(page("tbe $a+h$ $c+q$", "$f$ ward", seed=1), height=book.page(1).height)
    book.replace_page(1, again)
    assert text(book) == ["the $a-b$ $k+q$", "$f$ ward", "$z$"]
    assert [member.verified for member in members(book)] == [True, False, False, True, True]
    assert (partition(book)[0], book.page_image(1)) == ([0, 4], again.image)


def layout(book):
    blocks = book.page(1).blocks
    return text(book), [
        (block.kind, block.continues, [line.number for line in block.lines]) for block in blocks
    ]


def mended_page(last):
    """Two lines in one paragraph, a display, a picture and a last line."""
    first = page("so $a,b$ $c$ blot", "then $d$,", "$e=1$", "figure", last)
    one, two, display, figure, rest = first.blocks
    blocks = (
        replace(one, lines=one.lines + two.lines, box=union((one.box, two.box))),
        replace(display, kind=BlockKind.DISPLAY),
        Block(BlockKind.PICTURE, figure.box),
        rest,
    )
    return replace(first, blocks=blocks)


@pytest.mark.parametrize(
    "mend",
    [
        lambda book: book.edit_word(Spot(1, 0, 0, 3), ""),
        lambda book: book.edit_word(Spot(1, 0, 1, 0), "the n"),
        lambda book: book.split_formula(member_at(book, 0), 2),
        lambda book: book.join_formulas(member_at(book, 0)),
        lambda book: book.delete_formula(member_at(book, 1)),
        lambda book: book.formula_to_words(member_at(book, 2), "and"),
        lambda book: book.add_formula(1, occurrence("s_0", item(book, 0, 0).box)),
        lambda book: book.add_formula(1, occurrence("z", Box(40, 142, 90, 158))),
        lambda book: book.add_words(1, [Word("words", book.page(1).blocks[2].box)]),
        lambda book: book.make_picture(1, book.page(1).blocks[1].box),
        lambda book: book.set_punctuation(member_at(book, 2), ""),
        lambda book: book.set_equation_number(member_at(book, 3), "7"),
        lambda book: book.set_block_kind(1, 0, BlockKind.HEADING),
        lambda book: book.set_continues(1, 3, True),
        lambda book: book.split_block(Spot(1, 0, 1, 0)),
        lambda book: book.delete_block(1, 1),
        lambda book: book.delete_block(1, 2),
    ],
)
def test_reading_a_page_again_keeps_each_mend_of_its_layout(make, mend):
    book = make()
    book.add_sheet(1, [mended_page("old")])
    unmended = layout(book)
    mend(book)
    lines, blocks = layout(book)
    assert (lines, blocks) != unmended
    for last in ("new", "end"):
        book.replace_page(1, mended_page(last))
        assert layout(book) == ([*lines[:-1], last], blocks)


def test_a_formula_drawn_over_several_keeps_their_punctuation(make):
    book = make("$a$ $b$, so")
    book.add_formula(1, occurrence("a=b", union(item(book, 0, at).box for at in (0, 1))))
    assert text(book) == ["$a=b$, so"]


def test_a_correction_typed_with_its_sentences_stop_does_not_double_it(make):
    book = make("$a$. $b$ so")
    for index, tex in enumerate(("x.", "y.")):
        book.correct(group_at(book, index), tex)
    assert text(book) == ["$x$. $y.$ so"]


def test_the_history_counts_both_formulas_and_words_that_were_confirmed(make):
    book = make("so $a$ $b$")
    book.confirm_members([member_at(book, 0), member_at(book, 1)], words=[Spot(1, 0, 0, 0)])
    assert book.history()[-1].count == 3


def test_a_block_is_not_split_before_its_first_line(make):
    with pytest.raises(ProofingError, match="second line"):
        make("word").split_block(Spot(1, 0, 0, 0))


@pytest.mark.parametrize(
    "mend",
    [
        lambda book: book.edit_word(Spot(1, 1, 0, 0), ""),
        lambda book: book.delete_formula(member_at(book, 0)),
        lambda book: book.join_formulas(member_at(book, 0)),
        lambda book: book.set_punctuation(member_at(book, 0), ";"),
        lambda book: book.set_continues(1, 1, True),
        lambda book: book.make_picture(1, Box(0, 30, 900, 70)),
        lambda book: book.replace_page(1, page("$q$", seed=2)),
    ],
)
def test_each_mend_is_undone_and_redone(make, mend):
    book = make("$a$, $a$ and", "word")
    before = everything(book)
    mend(book)
    after = everything(book)
    assert after != before
    book.undo()
    assert everything(book) == before
    book.redo()
    assert everything(book) == after


def test_a_word_is_retyped_as_a_formula_and_words(make):
    book = make("where M—constant.")
    book.retype_word(Spot(1, 0, 0, 1), "$M$ — constant.")
    assert text(book) == ["where $M$ — constant."]
    book.undo()
    assert text(book) == ["where M—constant."]


def test_a_formula_that_is_read_as_prose_keeps_its_comma(make):
    book = make("by $(A)$, then")
    book.formula_to_words(member_at(book, 0), [Word("(A)", item(book, 0, 1).box)])
    assert text(book) == ["by (A), then"]


def test_a_formula_over_two_lines_stays_among_its_neighbours(make):
    book, printed = make(), page("$n$", "$p$ $i$ $q$")
    lines = tuple(block.lines[0] for block in printed.blocks)
    over, (_, under, _) = lines[0].items[0], lines[1].items
    over = replace(over, box=over.box._replace(left=under.box.left, right=under.box.right))
    lines = (replace(lines[0], items=(over,), box=over.box), lines[1])
    block = Block(BlockKind.DISPLAY, union(line.box for line in lines), lines)
    book.add_sheet(1, [replace(printed, blocks=(block,))])
    book.add_formula(1, occurrence("z", union([over.box, under.box])))
    assert [each.tex for each in members(book)] == ["p", "z", "q"]
