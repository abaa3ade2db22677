"""What recognition hands over: pages of blocks, lines, words and occurrences."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import NamedTuple

from recognizer.formula.tree import Alternative, Formula
from recognizer.geometry import Box


class Language(StrEnum):
    ENGLISH = "en"
    RUSSIAN = "ru"
    UKRAINIAN = "uk"


class Emphasis(StrEnum):
    NONE = "none"
    ITALIC = "italic"
    BOLD = "bold"
    SPACED = "spaced"
    SMALL_CAPS = "small caps"
    # Raised on the line: the mark that refers to a footnote, or that opens one.
    FOOTNOTE_MARK = "footnote mark"


class BlockKind(StrEnum):
    PARAGRAPH = "paragraph"
    HEADING = "heading"
    DISPLAY = "display"
    FOOTNOTE = "footnote"
    # Any other ink that is kept as an image, such as a table that could not be read.
    PICTURE = "picture"
    # Page numbers, signatures, line numbers and ornaments too. Left out of the export.
    RUNNING_HEAD = "running head"
    # Each is the first paragraph, with its printed head. The rest is `Block.enclosed`.
    STATEMENT = "statement"
    PROOF = "proof"
    ITEM = "item"
    TABLE = "table"
    FIGURE = "figure"
    LISTING = "listing"
    CAPTION = "caption"
    MARGINAL_NOTE = "marginal note"
    # One entry of a bibliography, of a table of contents, of an index.
    REFERENCE = "reference"
    CONTENTS = "contents"
    INDEX = "index"


# Kept as images: such a block has no lines.
PICTURE_KINDS = frozenset({BlockKind.PICTURE, BlockKind.FIGURE, BlockKind.LISTING})
NOTE_KINDS = frozenset({BlockKind.FOOTNOTE, BlockKind.MARGINAL_NOTE})
# Outside the running text: they interrupt no paragraph, statement or proof.
FLOATING_KINDS = (
    PICTURE_KINDS | NOTE_KINDS | {BlockKind.TABLE, BlockKind.CAPTION, BlockKind.RUNNING_HEAD}
)


class HeadingLevel(IntEnum):
    PART = 1
    CHAPTER = 2
    SECTION = 3
    SUBSECTION = 4
    SUBSUBSECTION = 5


@dataclass(frozen=True, slots=True)
class Word:
    """Prose between spaces, with its punctuation and any hyphen that ends the line."""

    text: str
    box: Box
    space_before: bool = True
    emphasis: Emphasis = Emphasis.NONE
    doubt: float = 0.0
    # Other spellings of the whole word, the heaviest first.
    alternatives: tuple[Alternative, ...] = ()
    # Of a footnote's mark in the text: the `Block.tie` of its note.
    tie: int = 0


@dataclass(frozen=True, slots=True)
class Occurrence:
    """A formula as printed in one place, on one line."""

    formula: Formula
    box: Box
    space_before: bool = True
    # The sentence's comma or full stop after the formula.
    punctuation: str = ""
    x_height: float = 0.0
    # Signs of trouble beyond the weights, each in [0, 1]: that the tree is another one, the
    # share of ink in the box that no symbol explains, and how far the two readers disagree.
    structure_doubt: float = 0.0
    stray_ink: float = 0.0
    disagreement: float = 0.0
    # Whether it is the second half of the formula that ends the line before, if the user has said.
    joins: bool | None = None


class Cell(NamedTuple):
    """Its top left slot in the table's grid, counted from 0, and the slots that it covers."""

    row: int
    column: int
    row_span: int = 1
    column_span: int = 1


@dataclass(frozen=True, slots=True)
class Table:
    """A grid. Edges are page coordinates in reading order, the two outer ones included.

    In a sideways table the rows' edges are x and the columns' y, and one of the two descends.
    """

    row_edges: tuple[int, ...]
    column_edges: tuple[int, ...]
    # How many rules are printed along each edge: 0, 1 or 2. None crosses a spanning cell.
    row_rules: tuple[int, ...]
    column_rules: tuple[int, ...]

    @property
    def rows(self) -> int:
        return len(self.row_edges) - 1

    @property
    def columns(self) -> int:
        return len(self.column_edges) - 1


@dataclass(frozen=True, slots=True)
class Line:
    """In a display, `number` is the equation's number without its brackets."""

    items: tuple[Word | Occurrence, ...]
    box: Box
    number: str = ""
    number_at_left: bool = False
    number_box: Box | None = None
    # In a table. Its lines come cell by cell, row by row; an empty cell needs none.
    cell: Cell | None = None


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph `continues` when it is not indented: after a display, a column or a page.

    So does a footnote, an entry or a table that runs on from the column or page before.
    """

    kind: BlockKind
    box: Box
    lines: tuple[Line, ...] = ()
    continues: bool = False
    # Why a person should look at the block; empty when nothing is amiss.
    review: str = ""
    # A `HeadingLevel` for a heading, a paragraph that opens with a run-in heading, or an entry
    # of the contents. The depth of nesting, from 1, for an item or an entry of an index.
    # 0 where there is none, or it is not known.
    level: int = 0
    # It belongs to the last statement or proof before it, which may be on an earlier page.
    # That ends at the first block that is neither enclosed nor of `FLOATING_KINDS`.
    enclosed: bool = False
    # Shared within a page by a caption and its figure or table, or by a note and its mark's
    # `Word`. 0 ties nothing.
    tie: int = 0
    table: Table | None = None
    # Anticlockwise, to set a sideways block upright. Its boxes still refer to the page as it is.
    quarter_turns: int = 0
    # The user has set its kind, level or extent, so no later pass may change it.
    mended: bool = False


@dataclass(frozen=True, slots=True)
class Page:
    """Blocks in reading order. Every box refers to `image`, the cleaned, upright page as PNG."""

    width: int
    height: int
    image: bytes = field(repr=False)
    blocks: tuple[Block, ...] = ()
    # None where the page has too little prose to tell.
    language: Language | None = None
    # Why the page could not be read; empty when it could.
    failure: str = ""
    # Anticlockwise, by which the reader turned the scan of its own accord. No project keeps it.
    quarter_turns: int = field(default=0, compare=False)
    # Ink above the size of dust that no word, symbol, rule, picture or left-out block owns.
    unread: tuple[Box, ...] = ()
    # What the user should know of a page that was read, such as a script that we do not read.
    warnings: tuple[str, ...] = ()
