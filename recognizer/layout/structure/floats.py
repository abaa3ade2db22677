"""Puts figures, tables and notes among the blocks of running text, each with its caption."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from recognizer.geometry import Box, union
from recognizer.layout.geometry.boxes import gaps
from recognizer.layout.structure.keywords import Keyword, keyword_of, opening_words
from recognizer.layout.structure.measures import TextLine
from recognizer.layout.structure.roles import Role
from recognizer.records import FLOATING_KINDS, PICTURE_KINDS, Block, BlockKind

# Lengths are x-heights.
_CAPTION_REACH = 12.0
_LABEL_REACH = 5.0
_PARTS_APART = 14.0  # of one figure


def with_caption_roles(lines: Sequence[TextLine]) -> list[TextLine]:
    """Under a figure with text beside it, whatever comes before the caption is a label."""
    named = [
        keyword_of(opening_words(line.line)[0]) in (Keyword.FIGURE, Keyword.TABLE) for line in lines
    ]
    worded = [sum(map(str.isalpha, line.text)) > 2 and line.prose_share > 0.5 for line in lines]
    start = [*(named if any(named) else worded), True].index(True)
    roles = [Role.FIGURE_LABEL] * start + [Role.CAPTION] + [Role.MORE_CAPTION] * len(lines)
    return [line._replace(role=role) for line, role in zip(lines, roles, strict=False)]


def _distance(one: Box, other: Box) -> float:
    return float(gaps(np.array(one), np.array(other)).clip(0).sum())


def with_plots(
    floats: Sequence[Block], text: Sequence[Sequence[TextLine]], x_height: float
) -> list[Block]:
    """Axes with labels pass for a table, until a caption calls them a figure."""
    captions = [
        Block(BlockKind.CAPTION, line.box, (line.line,))
        for region in text
        for line in region
        if line.role is Role.CAPTION and keyword_of(opening_words(line.line)[0]) is Keyword.FIGURE
    ]
    named = [_owner(caption, floats, x_height) for caption in captions]
    plots = [block for block in named if block and block.kind is BlockKind.TABLE]
    return [Block(BlockKind.FIGURE, each.box) if each in plots else each for each in floats]


def with_labels(
    floats: Sequence[Block], text: Sequence[Sequence[TextLine]], x_height: float
) -> tuple[list[Block], list[list[TextLine]]]:
    """The figures grown round the lines that label them, and the text without those lines."""
    floats, taken = list(floats), set()
    figures = [place for place, block in enumerate(floats) if block.kind in PICTURE_KINDS]
    labels = [line for region in text for line in region if line.role is Role.FIGURE_LABEL]
    for line in [*labels, *labels[::-1]] if figures else ():
        place = min(figures, key=lambda place: _distance(floats[place].box, line.box))
        if _distance(floats[place].box, line.box) < _LABEL_REACH * x_height:
            floats[place] = replace(floats[place], box=union([floats[place].box, line.box]))
            taken.add(line.source)
    return floats, [[line for line in region if line.source not in taken] for region in text]


def in_reading_order(
    blocks: Sequence[Block], floats: Sequence[Block], x_height: float
) -> list[Block]:
    """`blocks` are in order, but for their captions. Footnotes come last."""
    captions = [block for block in blocks if block.kind is BlockKind.CAPTION]
    floats = _with_parts_joined(floats, captions, blocks, x_height)
    owners = {caption: _owner(caption, floats, x_height) for caption in captions}
    notes = [block for block in blocks if block.kind is BlockKind.FOOTNOTE]
    groups = [
        [block]
        for block in blocks
        if block.kind is not BlockKind.FOOTNOTE
        and (block.kind is not BlockKind.CAPTION or owners[block] is None)
    ]
    tie = max((note.tie for note in notes), default=0)
    for block in _row_by_row(floats):
        own = [caption for caption in captions if owners[caption] is block]
        tie += bool(own)
        group = [replace(each, tie=tie) for each in (block, *own)] if own else [block]
        place = _place_of(block, [each[0] for each in groups])
        groups.insert(place, sorted(group, key=lambda each: each.box.bottom))
    ordered = [block for group in groups for block in group]
    end = len(ordered)
    while notes and end and _is_foot(ordered[end - 1], notes[-1]):
        end -= 1
    return [*ordered[:end], *notes, *ordered[end:]]


def _is_foot(block: Block, note: Block) -> bool:
    return block.kind is BlockKind.RUNNING_HEAD and block.box.top > note.box.top


def _row_by_row(floats: Sequence[Block]) -> list[Block]:
    def row(block: Block) -> int:
        middle = (block.box.top + block.box.bottom) / 2
        return min(each.box.top for each in floats if each.box.top <= middle <= each.box.bottom)

    return sorted(floats, key=lambda block: (row(block), block.box.left))


def _owner(caption: Block, floats: Sequence[Block], x_height: float) -> Block | None:
    of_table = keyword_of(opening_words(caption.lines[0])[0]) is Keyword.TABLE

    def cost(block: Block) -> float:
        # A figure's caption is nearly always under it, and a table's over it.
        unusual = (block.box.top > caption.box.top) != of_table
        other_kind = (block.kind is BlockKind.FIGURE) == of_table
        return _distance(block.box, caption.box) + x_height * (3 * unusual + 4 * other_kind)

    owners = [block for block in floats if block.kind in (*PICTURE_KINDS, BlockKind.TABLE)]
    best = min(owners, key=cost, default=None)
    return best if best and _distance(best.box, caption.box) < _CAPTION_REACH * x_height else None


def _with_parts_joined(
    floats: Sequence[Block], captions: Sequence[Block], text: Sequence[Block], x_height: float
) -> list[Block]:
    """Drawings with nothing between them are one figure, unless each has a caption."""
    floats = list(floats)
    figures = [block for block in floats if block.kind is BlockKind.FIGURE]
    owners = [_owner(caption, floats, x_height) for caption in captions]
    others = [line.box for block in text for line in block.lines]
    others += [block.box for block in floats if block.kind is BlockKind.TABLE]
    pairs = [(one, other) for place, one in enumerate(figures) for other in figures[:place]]
    for one, other in sorted(pairs, key=lambda pair: _distance(pair[0].box, pair[1].box)):
        whole = union([one.box, other.box])
        if _distance(one.box, other.box) > _PARTS_APART * x_height:
            break
        crossed = any((gaps(np.array(box), np.array(whole)) < -x_height).all() for box in others)
        if not crossed and not (one in owners and other in owners):
            rest = [block for block in floats if block is not one and block is not other]
            return _with_parts_joined([*rest, replace(one, box=whole)], captions, text, x_height)
    return floats


def _place_of(floating: Block, blocks: Sequence[Block]) -> int:
    """After the last block that starts above its middle, in its column if any does."""
    box, boxes = floating.box, [block.box for block in blocks]
    middle = (box.top + box.bottom) / 2
    above = [place for place, other in enumerate(boxes) if other.top < middle]
    own = [at for at in above if boxes[at].left < box.right and box.left < boxes[at].right]
    place = (own or above or [-1])[-1] + 1
    # What stands beside it on the left is read first.
    while place < len(boxes) and boxes[place].right < box.right:
        if boxes[place].top > middle or boxes[place].bottom < box.top:
            break
        place += 1
    beside = (
        place
        and blocks[place - 1].kind not in FLOATING_KINDS
        and boxes[place - 1].bottom > box.top + box.height / 4
    )
    # A figure with text beside it waits for the end of the paragraph.
    while beside and floating.kind is BlockKind.FIGURE and place < len(blocks):
        if blocks[place].kind is not BlockKind.DISPLAY and not blocks[place].continues:
            break
        place += 1
    return place
