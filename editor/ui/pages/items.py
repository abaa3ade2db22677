"""The words, formulas, pictures and unread ink of a page as one list, in reading order."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPoint, QPointF

from editor.proofing import Member, Spot
from editor.ui.drawing.marks import DOUBTFUL, State, grown, rectangle, state_of
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Line, Occurrence, Page, Word

# In pixels of the page: a click beside a thin letter still means it.
_REACHES = (0, 8, 16, 24)


@dataclass(frozen=True, slots=True)
class Item:
    """A word, a formula, unread ink, or with none of these a picture.

    Unread ink is in no block. Its `spot` and `block` are those of the item nearest to it.
    """

    spot: Spot
    box: Box
    block: Block
    line: Line | None = None
    word: Word | None = None
    member: Member | None = None
    punctuation: str = ""
    unread: bool = False

    @property
    def text(self) -> str:
        return self.word.text if self.word else self.member.tex if self.member else ""

    @property
    def is_picture(self) -> bool:
        return not (self.word or self.member or self.unread)

    @property
    def exported(self) -> bool:
        return self.unread or self.block.kind is not BlockKind.RUNNING_HEAD

    @property
    def state(self) -> State | None:
        if self.unread:
            return State.UNREAD
        if not self.exported:
            return None
        if self.member:
            return state_of(self.member.verified, self.member.doubt)
        if self.word:
            return State.DOUBTFUL_WORD if self.word.doubt >= DOUBTFUL else None
        return State.DOUBTFUL if self.block.review else State.PICTURE

    @property
    def doubtful(self) -> bool:
        """A doubtful word, unread ink, or the start of a block that is marked for review."""
        first = (self.spot.line, self.spot.item) == (0, 0)
        flagged = self.state in (State.DOUBTFUL_WORD, State.UNREAD)
        return flagged or (first and bool(self.block.review))


def items_of(number: int, page: Page, members: Sequence[Member]) -> list[Item]:
    following, items = iter(members), []
    for block_place, block in enumerate(page.blocks):
        if not block.lines:
            items.append(Item(Spot(number, block_place, 0, 0), block.box, block))
        for line_place, line in enumerate(block.lines):
            for place, each in enumerate(line.items):
                spot = Spot(number, block_place, line_place, place)
                if isinstance(each, Occurrence):
                    member = next(following, None)
                    items.append(Item(spot, each.box, block, line, None, member, each.punctuation))
                else:
                    items.append(Item(spot, each.box, block, line, each))
    for box in page.unread:
        nowhere = Item(Spot(number, 0, 0, 0), box, Block(BlockKind.PICTURE, box))
        near = min(items, key=lambda item: distance(item.box, box), default=nowhere)
        after = items.index(near) + 1 if items else 0
        items.insert(after, Item(near.spot, box, near.block, unread=True))
    return items


def distance(one: Box, other: Box) -> float:
    across = max(one.left - other.right, other.left - one.right, 0)
    return math.hypot(across, max(one.top - other.bottom, other.top - one.bottom, 0))


def item_at(items: Sequence[Item], point: QPoint) -> Item | None:
    for reach in _REACHES:
        hits = [
            each for each in items if grown(rectangle(each.box), reach).contains(QPointF(point))
        ]
        if hits:
            return min(hits, key=lambda each: each.box.width * each.box.height)
    return None


def item_in(items: Sequence[Item], box: Box) -> Item | None:
    """The one that has this box or, after a mend, what stands in its middle."""
    same = (each for each in items if each.box == box)
    return next(same, None) or item_at(items, rectangle(box).center().toPoint())
