"""What the window and the commands show of an export before it is written."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from editor.export.latex.blocks import block_texts
from editor.export.structure.book import Structure
from editor.export.structure.findings import Finding
from editor.export.text.flow import Flow
from editor.export.text.passages import NumberedPage, Passage, Standing, printed_text
from recognizer.formula.printing import to_tex
from recognizer.geometry import Box
from recognizer.records import BlockKind

if TYPE_CHECKING:
    from editor.proofing import Book

_LONGEST_TITLE = 120
_LISTED = (BlockKind.HEADING, BlockKind.STATEMENT, BlockKind.FIGURE, BlockKind.TABLE)


class OutlineEntry(NamedTuple):
    """A heading, a statement, a figure or a table. `title` is plain text, with its number."""

    kind: BlockKind
    level: int
    number: str
    title: str
    page: int
    block: int
    box: Box


class Outline(NamedTuple):
    entries: tuple[OutlineEntry, ...]
    findings: tuple[Finding, ...]


class LineBreak(NamedTuple):
    """One line ends with the member `first`, the next begins with `second`; `tex` is the whole."""

    first: int
    second: int
    first_page: int
    second_page: int
    joined: bool
    tex: str


def numbered_pages(book: Book, numbers: Iterable[int], *, bare: bool = False) -> list[NumberedPage]:
    return [
        NumberedPage(
            number,
            book.page(number, image=False, bare=bare),
            [Standing(*each) for each in book.page_standings(number)],
        )
        for number in numbers
    ]


def outline(book: Book) -> Outline:
    """Reads every page, which takes seconds on a whole book."""
    structure = Structure(numbered_pages(book, (page.number for page in book.pages()), bare=True))
    return Outline(tuple(_entries(structure.body)), structure.findings)


def _entries(passages: Iterable[Passage]) -> Iterator[OutlineEntry]:
    for passage in passages:
        kind, head = passage.kind, passage.head
        if kind == BlockKind.CAPTION:
            kind = BlockKind.TABLE if passage.shows_table else BlockKind.FIGURE
        if kind in _LISTED:
            level = int(passage.level) if kind == BlockKind.HEADING else 0
            title, number = printed_text(passage), head.number if head else ""
            if len(title) > _LONGEST_TITLE:
                title = title[: _LONGEST_TITLE - 1] + "…"
            place = passage.page, passage.index, passage.block.box
            yield OutlineEntry(kind, level, number, title, *place)


def page_tex(book: Book, page: int) -> list[tuple[int, str]]:
    """The index and the TeX of each block that is exported."""
    texts = block_texts(numbered_pages(book, [page]))
    return [(passage.index, tex) for passage, tex in texts]


def line_breaks(book: Book, page: int) -> list[LineBreak]:
    """Wherever two formulas meet across the end of a line, on this page or at its ends."""
    near = [each.number for each in book.pages() if abs(each.number - page) <= 1]
    return [
        LineBreak(a.standing.member, b.standing.member, a.page, b.page, joined, to_tex(whole))
        for a, b, joined, whole in Flow(numbered_pages(book, near)).breaks
        if page in (a.page, b.page)
    ]
