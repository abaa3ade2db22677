"""The records of the running text: blocks whose words may have moved, and what stands in them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from recognizer.formula.printing import to_tex
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Cell, Emphasis, Occurrence, Page, Word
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


Item: TypeAlias = Word | Placed | Footnote
Lines: TypeAlias = list[list[Item]]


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
