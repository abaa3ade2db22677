"""The records of the running text: blocks whose words may have moved, and what stands in them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from recognizer.formula.printing import to_tex
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Cell, Emphasis, Language, Occurrence, Page, Word
from recognizer.tables import cells

# One entry each. An entry that runs on is a second block that `continues`.
ENTRY_KINDS = frozenset({BlockKind.REFERENCE, BlockKind.CONTENTS, BlockKind.INDEX})
_MAY_CONTINUE = ENTRY_KINDS | {BlockKind.PARAGRAPH, BlockKind.FOOTNOTE, BlockKind.TABLE}


class Standing(NamedTuple):
    member: int
    verified: bool


class NumberedPage(NamedTuple):
    """`standings` follow the page's occurrences, in reading order."""

    number: int
    page: Page
    standings: Sequence[Standing]


class Placed(NamedTuple):
    """A formula in the text. One that was broken over lines lists its printed `halves`."""

    occurrence: Occurrence
    page: int
    standing: Standing
    halves: tuple[Placed, ...] = ()

    @property
    def space_before(self) -> bool:
        return self.occurrence.space_before

    @property
    def box(self) -> Box:
        return self.occurrence.box


@dataclass(slots=True, eq=False)
class Footnote:
    """A note, at the place of its mark."""

    note: Passage
    box: Box
    space_before: bool = False


class Link(StrEnum):
    """How a mention is printed: `(3.2)`, `3.2`, `[4, 7]`, the `4` of `[4-7]`, a page's number."""

    EQUATION = "equation"
    NUMBER = "number"
    CITATION = "citation"
    CITED_NUMBER = "cited number"
    PAGE = "page"


@dataclass(frozen=True, slots=True)
class Mention:
    """A number in the text, as printed, with the labels that it leads to."""

    text: str
    link: Link
    labels: tuple[str, ...]
    box: Box
    space_before: bool = True


Item: TypeAlias = Word | Placed | Footnote | Mention
Lines: TypeAlias = list[list[Item]]


@dataclass(slots=True)
class Head:
    """What opens a heading, statement, proof, caption, item or reference, cut from its lines."""

    # As printed: "Глава", "§", "Theorem", "Fig.", or the whole label of an item.
    word: str = ""
    number: str = ""
    # The meaning of the word, in English: "chapter", "lemma", "figure".
    family: str = ""
    # What follows the number, such as its full stop.
    stop: str = ""
    # A statement's own name, as in "Theorem 2 (Rolle)". Without a `word`, the whole head.
    name: Lines = field(default_factory=list)
    emphasis: Emphasis = Emphasis.NONE
    number_first: bool = False
    run_in: bool = False


@dataclass(slots=True, eq=False)
class Passage:
    """The block at `index` of its page. Its `lines` may have traded words with its neighbours'."""

    block: Block
    page: int
    index: int
    kind: BlockKind
    lines: Lines = field(default_factory=list)
    continues: bool = False
    # Of a footnote, as printed.
    mark: str = ""
    # Of a table: the same lists as in `lines`, by cell.
    cells: dict[Cell, Lines] = field(default_factory=dict)
    # The block's, unless an edition has worked them out.
    level: int = 0
    enclosed: bool = False
    head: Head | None = None
    # By the printed number: one for a head, and any for a display.
    labels: dict[str, str] = field(default_factory=dict)
    # Of a caption: the pictures or tables that it names.
    shown: list[Passage] = field(default_factory=list)

    @property
    def shows_table(self) -> bool:
        """Of a caption. Its own word counts most, since a table may be kept as a picture."""
        if self.head:
            return self.head.family == "table"
        return any(each.kind == BlockKind.TABLE for each in self.shown)

    def items(self) -> Iterator[Item]:
        return (item for line in self.lines for item in line)


def passages_of(numbered: NumberedPage) -> Iterator[Passage]:
    """Without running heads. A page that failed is one picture."""
    number, page, standings = numbered.number, numbered.page, iter(numbered.standings)
    if page.failure and not page.blocks and page.width and page.height:
        whole = Block(BlockKind.PICTURE, Box(0, 0, page.width, page.height))
        yield Passage(whole, number, 0, whole.kind)
    for index, block in enumerate(page.blocks):
        kind = BlockKind.PARAGRAPH if block.kind == BlockKind.TABLE else block.kind
        passage = Passage(block, number, index, block.kind if block.table else kind)
        passage.continues = block.continues and block.kind in _MAY_CONTINUE
        passage.level, passage.enclosed = block.level, block.enclosed
        if passage.kind == BlockKind.TABLE:
            passage.cells = {cell: [] for cell in cells(block)}
        for printed in block.lines:
            line: list[Item] = [
                item if isinstance(item, Word) else Placed(item, number, next(standings))
                for item in printed.items
                if not isinstance(item, Word) or item.text.strip()
            ]
            if printed.number and kind != BlockKind.DISPLAY:
                line.append(Word(f"({printed.number})", printed.box))
            if line or kind == BlockKind.DISPLAY:
                passage.lines.append(line)
                if passage.cells:
                    passage.cells[printed.cell or Cell(0, 0)].append(line)
        if kind != BlockKind.RUNNING_HEAD:
            yield passage


def is_mark(item: Item) -> bool:
    return isinstance(item, Word) and item.emphasis == Emphasis.FOOTNOTE_MARK


def without_notes(lines: Lines) -> Lines:
    return [[item for item in line if not isinstance(item, Footnote)] for line in lines]


def plain_text(lines: Sequence[Sequence[Item]]) -> str:
    """For showing and comparing: formulas stand in `$`, and notes are left out."""
    pieces = []
    for line in lines:
        for index, item in enumerate(line):
            pieces.append(" " * (item.space_before or not index))
            if isinstance(item, Placed):
                pieces.append(f"${to_tex(item.occurrence.formula)}${item.occurrence.punctuation}")
            elif not isinstance(item, Footnote):
                pieces.append(item.text)
    return "".join(pieces).strip()


def printed_text(passage: Passage) -> str:
    """The plain text with its head put back."""
    head = passage.head or Head()
    name = plain_text(head.name)
    numbered = (head.number, head.word) if head.number_first else (head.word, head.number)
    opening = " ".join(filter(None, (*numbered, f"({name})" if name and head.word else name)))
    text = plain_text(passage.lines)
    return f"{opening}{head.stop or '.'} {text}" if opening and text else opening or text


def language_of(pages: Sequence[NumberedPage]) -> Language:
    """That of most pages, or else the one whose letters the words have."""
    if votes := Counter(page.language for _, page, _ in pages if page.language):
        return votes.most_common(1)[0][0]
    lines = (line for _, page, _ in pages for block in page.blocks for line in block.lines)
    letters = Counter(
        "".join(
            item.text for line in lines for item in line.items if isinstance(item, Word)
        ).lower()
    )
    if letters["о"] <= letters["o"]:
        return Language.ENGLISH
    return Language.UKRAINIAN if letters["і"] > letters["ы"] else Language.RUSSIAN
