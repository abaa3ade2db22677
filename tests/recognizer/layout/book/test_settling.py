from dataclasses import replace

from recognizer.geometry import Box, union
from recognizer.layout.book import settled
from recognizer.records import Block, BlockKind, Emphasis, HeadingLevel, Line, Page, Word

PARAGRAPH, HEADING, HEAD = BlockKind.PARAGRAPH, BlockKind.HEADING, BlockKind.RUNNING_HEAD
TEXT = "The sum of two continuous functions is continuous."


def block(kind, *texts, top=300, letter=20, emphasis=Emphasis.NONE, **more):
    lines = []
    for row, text in enumerate(texts):
        words, left, y = [], 100, top + 50 * row
        for each in text.split():
            words.append(
                Word(each, Box(left, y, left + letter * len(each), y + 30), True, emphasis)
            )
            left += letter * (len(each) + 1)
        lines.append(Line(tuple(words), union(word.box for word in words)))
    return Block(kind, union(line.box for line in lines), tuple(lines), **more)


def page(*blocks):
    return Page(1400, 2000, b"", blocks)


def headed(number):
    return page(block(HEAD, f"{number} LIMITS OF SUMS", top=100), block(PARAGRAPH, TEXT))


def test_a_head_that_one_page_missed_is_known_by_its_neighbours():
    pages = [headed(number) for number in range(20, 27)]
    pages[3] = page(block(PARAGRAPH, "23 Quite another title", TEXT, top=100))
    head, rest = settled(pages)[3].blocks
    assert (head.kind, rest.kind, rest.continues) == (HEAD, PARAGRAPH, True)
    assert rest.lines == pages[3].blocks[0].lines[1:]


def test_a_chapters_title_is_no_running_head_though_the_heads_repeat_it():
    pages = [headed(number) for number in range(20, 29)]
    pages[2] = page(block(HEAD, "LIMITS OF SUMS", top=500), block(PARAGRAPH, TEXT, top=700))
    assert settled(pages)[2].blocks[0].kind is HEADING


def test_levels_follow_the_books_numbering_and_the_look_of_unnumbered_headings():
    titles = (
        ("Chapter 1", 40), ("§ 1. Limits", 28), ("1. Sums", 20), ("2. Products", 20),
        ("§ 2. Series", 28), ("Problems", 28), ("Epilogue", 41),
    )  # fmt: skip
    pages = [page(block(HEADING, text, letter=letter)) for text, letter in titles]
    chapter, section, subsection = (
        HeadingLevel.CHAPTER,
        HeadingLevel.SECTION,
        HeadingLevel.SUBSECTION,
    )
    assert [each.blocks[0].level for each in settled(pages)] == [
        *(chapter, section, subsection, subsection, section, section, chapter)
    ]


def enclosed(*pages):
    done = settled(pages)
    assert settled(done) == done
    return [each.enclosed for one in done for each in one.blocks if each.kind is not HEAD]


def test_a_proof_runs_over_a_page_to_its_closing_words():
    text = block(PARAGRAPH, TEXT)
    first = page(block(BlockKind.PROOF, f"Proof. {TEXT}"), text)
    second = page(block(PARAGRAPH, "This completes the proof."), text)
    assert enclosed(first, second) == [False, True, True, False]


def test_a_statement_goes_on_while_its_italics_do():
    italic = block(PARAGRAPH, TEXT, emphasis=Emphasis.ITALIC)
    statement = replace(italic, kind=BlockKind.STATEMENT)
    blocks = (statement, block(BlockKind.DISPLAY, "x"), italic, block(PARAGRAPH, TEXT))
    assert enclosed(page(*blocks)) == [False, True, True, False]


def with_foot(number, kind, text):
    return page(*headed(number).blocks, block(kind, text, top=1800))


def test_signatures_count_gatherings_and_footnotes_that_repeat_do_not():
    pages = [headed(number) for number in range(40)]
    for place, text in ((2, "2 Integral Calculus"), (34, "4 Integral Calculus")):
        pages[place] = with_foot(place, BlockKind.FOOTNOTE, text)
    for place in (5, 21):
        pages[place] = with_foot(place, BlockKind.FOOTNOTE, "1 See the last chapter")
    done = settled(pages)
    kinds = [done[place].blocks[-1].kind for place in (2, 34, 5, 21)]
    assert kinds == [HEAD, HEAD, BlockKind.FOOTNOTE, BlockKind.FOOTNOTE]
    assert settled(done) == done


def test_the_name_under_a_preface_is_not_left_out():
    pages = [headed(number) for number in range(70)]
    pages[9] = with_foot(9, HEAD, "Godfrey Hardy")
    for place in (20, 45):
        pages[place] = with_foot(place, HEAD, "Copyright by the publisher")
    done = settled(pages)
    assert [done[place].blocks[-1].kind for place in (9, 20, 45)] == [PARAGRAPH, HEAD, HEAD]


def test_a_numbered_paragraph_is_an_item_if_its_neighbour_in_the_count_is():
    kinds = {"1.": PARAGRAPH, "2.": BlockKind.ITEM, "3.": PARAGRAPH, "7.": PARAGRAPH}
    pages = [page(block(kind, f"{label} {TEXT}")) for label, kind in kinds.items()]
    assert [each.blocks[0].kind for each in settled(pages)] == [*[BlockKind.ITEM] * 3, PARAGRAPH]
