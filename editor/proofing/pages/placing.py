"""Where something that the user has drawn a box round belongs among a page's blocks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from editor.proofing.pages import grids
from editor.proofing.pages.pages import Item, items, replaced
from recognizer.geometry import Box, union
from recognizer.records import FLOATING_KINDS, Block, BlockKind, Line, Occurrence, Word

# A share of an area. A box takes what it holds most of.
_MOST = 0.5
# How far a word or formula may stick out of the picture that takes it, in shares of its own
# shorter side: a box drawn by hand is never exact.
_OVERHANG = 0.2


def share_inside(box: Box, outer: Box) -> float:
    width = min(box.right, outer.right) - max(box.left, outer.left)
    height = min(box.bottom, outer.bottom) - max(box.top, outer.top)
    return max(width, 0) * max(height, 0) / max(box.width * box.height, 1)


def is_covered(box: Box, covers: Iterable[Box]) -> bool:
    return sum(share_inside(box, cover) for cover in covers) > _MOST


def extent(block: Block) -> Box:
    """The block's box, with all that it holds."""
    numbers = [line.number_box for line in block.lines if line.number_box]
    return union([block.box, *numbers, *(item.box for _, item in items([block]))])


def new_tie(blocks: Sequence[Block]) -> int:
    marks = [item.tie for _, item in items(blocks) if isinstance(item, Word)]
    return max([0, *marks, *(block.tie for block in blocks)]) + 1


def with_items(blocks: Sequence[Block], new: Sequence[Item], kind: BlockKind) -> list[Block]:
    """`new` in place of what it covers, else in the line beside it, else as a block of `kind`."""
    box, lines = union(item.box for item in new), lines_of(new)
    covered = _covered(blocks, box)
    for b, block in enumerate(blocks):
        if block.table and is_covered(box, [block.box]):
            [rest] = replaced([block], {at: [] for at, _ in _covered([block], box)})
            table = grids.dealt(block, [*rest.lines, *lines], grids.spans(block))
            return [*blocks[:b], table, *blocks[b + 1 :]]
    if len(lines) > 1:
        return with_block(blocks, Block(kind, box, tuple(lines)))
    if covered:
        # Of several lines, it stays in the one that has most beside it.
        taken = Counter(at[:2] for at, _ in covered)
        home = max(taken, key=lambda at: len(blocks[at[0]].lines[at[1]].items) - taken[at])
        first, old = next(each for each in covered if each[0][:2] == home)
        put = [replace(new[0], space_before=old.space_before), *new[1:]]
        last, final = covered[-1][1], put[-1]
        if isinstance(last, Occurrence) and isinstance(final, Occurrence):
            put[-1] = replace(final, punctuation=final.punctuation or last.punctuation)
        return replaced(blocks, {at: put if at == first else [] for at, _ in covered})
    for b, block in enumerate(blocks):
        level = any(grids.are_level(box, line.box) for line in block.lines)
        if level and not block.table and _in_column(box, block.box):
            return [*blocks[:b], with_line(block, lines[0]), *blocks[b + 1 :]]
    return with_block(blocks, Block(kind, box, tuple(lines)))


def with_line(block: Block, new: Line) -> Block:
    """Its items join the line that is level with them, or else stand as a line in their place."""
    lines = list(block.lines)
    for n, line in enumerate(lines):
        if grids.are_level(new.box, line.box):
            at = sum(item.box.left < new.box.left for item in line.items)
            joined = (*line.items[:at], *new.items, *line.items[at:])
            lines[n] = replace(line, items=joined, box=union((line.box, new.box)))
            break
    else:
        lines.insert(sum(line.box.top < new.box.top for line in lines), new)
    return replace(block, lines=tuple(lines), box=union((block.box, new.box)))


def with_block(blocks: Sequence[Block], new: Block) -> list[Block]:
    """`new` in place of what it covers."""
    kept = cleared(blocks, new)
    if not new.tie and (not new.lines or new.table):
        taken = (each for each in blocks if not each.lines and each not in kept)
        new = replace(new, tie=max((each.tie for each in taken), default=0))
    return inserted(kept, new)


def inserted(kept: Sequence[Block], new: Block) -> list[Block]:
    """With `new` in its place. A block that it interrupts goes on after it."""
    box = new.box
    middle = (box.top + box.bottom) / 2
    column = [b for b, block in enumerate(kept) if _in_column(box, block.box)]
    for b in column:
        block = kept[b]
        above = sum(line.box.top < middle for line in block.lines)
        if 0 < above < len(block.lines):
            beside = any(grids.are_level(box, line.box) for line in block.lines)
            if block.kind in FLOATING_KINDS or (beside and new.kind in FLOATING_KINDS):
                return [*kept[: b + 1], new, *kept[b + 1 :]]
            first, rest = halves(block, above)
            return [*kept[:b], first, new, replace(rest, continues=True), *kept[b + 1 :]]
        if above < len(block.lines) or block.box.top >= middle:
            return [*kept[:b], new, *kept[b:]]
    at = column[-1] + 1 if column else sum(block.box.top < middle for block in kept)
    return [*kept[:at], new, *kept[at:]]


def cleared(blocks: Sequence[Block], new: Block) -> list[Block]:
    """Without what `new` takes. A picture takes no word or formula that straddles its edge."""

    def is_taken(box: Box) -> bool:
        if new.lines:
            return is_covered(box, [new.box])
        slack = int(_OVERHANG * min(box.width, box.height))
        core = Box(box.left + slack, box.top + slack, box.right - slack, box.bottom - slack)
        return union((core, new.box)) == new.box

    kept = []
    for block in blocks:
        taken: dict[tuple[int, ...], list[Item]] = {
            at: [] for at, item in items([block]) if is_taken(item.box)
        }
        for rest in replaced([block], taken):
            if any(line.items for line in rest.lines) or not is_covered(rest.box, [new.box]):
                kept.append(tightened(rest) if taken else rest)
    return kept


def lines_taken(blocks: Sequence[Block], covers: Sequence[Box]) -> tuple[list[Block], list[Line]]:
    """The blocks without the items that these boxes cover, and those items, line by line."""
    rest, lines = [], []
    for block in blocks:
        taken: dict[tuple[int, ...], list[Item]] = {}
        for n, line in enumerate(block.lines):
            own = {i: item for i, item in enumerate(line.items) if is_covered(item.box, covers)}
            taken |= {(0, n, i): [] for i in own}
            if own:
                whole = len(own) == len(line.items)
                lines.append(replace(line, cell=None) if whole else grids.line_of([*own.values()]))
        left = replaced([block], taken)
        if not taken:
            rest.append(block)
        elif any(True for _ in items(left)):
            rest.append(tightened(left[0]))
    return rest, lines


def tightened(block: Block) -> Block:
    """With boxes no larger than what is left in them. A table keeps its grid."""
    lines = tuple(
        replace(line, box=union(item.box for item in line.items))
        if line.items and not line.number
        else line
        for line in block.lines
    )
    box = block.box if block.table or not lines else union(line.box for line in lines)
    return replace(block, lines=lines, box=box)


def halves(block: Block, line: int) -> tuple[Block, Block]:
    """The second begins with `line`. That of a statement or proof is a paragraph within it."""
    above, below = block.lines[:line], block.lines[line:]
    first = replace(block, lines=above, box=union(each.box for each in above))
    second = replace(
        block, lines=below, box=union(each.box for each in below), continues=False, review="", tie=0
    )
    if block.kind in (BlockKind.STATEMENT, BlockKind.PROOF):
        return first, replace(second, kind=BlockKind.PARAGRAPH, enclosed=True)
    # A paragraph's level is that of the heading that opens it.
    return first, replace(second, level=0) if block.kind == BlockKind.PARAGRAPH else second


def lines_of(new: Sequence[Item]) -> list[Line]:
    """Items in reading order, parted into their printed lines."""
    rows: list[list[Item]] = []
    for item in new:
        if rows and item.box.left >= rows[-1][-1].box.left and item.box.top < _bottom(rows[-1]):
            rows[-1].append(item)
        else:
            rows.append([item])
    return [grids.line_of(row) for row in rows]


def _covered(blocks: Sequence[Block], box: Box) -> list[tuple[tuple[int, int, int], Item]]:
    return [(at, item) for at, item in items(blocks) if is_covered(item.box, [box])]


def _in_column(box: Box, block: Box) -> bool:
    """A block that lost its last formula ends short of it, by up to a line's height."""
    slack = min(box.height, block.height)
    return box.left - slack < block.right and block.left < box.right + slack


def _bottom(row: Sequence[Item]) -> int:
    return max(item.box.bottom for item in row)
