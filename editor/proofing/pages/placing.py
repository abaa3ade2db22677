"""Where something that the user has drawn a box round belongs among a page's blocks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from editor.proofing.pages.pages import Item, items, replaced
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Line, Occurrence

# A share of an area or a height. A box takes what it holds most of.
_MOST = 0.5


def share_inside(box: Box, outer: Box) -> float:
    width = min(box.right, outer.right) - max(box.left, outer.left)
    height = min(box.bottom, outer.bottom) - max(box.top, outer.top)
    return max(width, 0) * max(height, 0) / max(box.width * box.height, 1)


def is_covered(box: Box, covers: Iterable[Box]) -> bool:
    return sum(share_inside(box, cover) for cover in covers) > _MOST


def with_items(blocks: Sequence[Block], new: Sequence[Item], kind: BlockKind) -> list[Block]:
    """`new` in place of what it covers, else in the line beside it, else as a block of `kind`."""
    box, lines = union(item.box for item in new), _lines(new)
    if len(lines) > 1:
        return with_block(blocks, Block(kind, box, tuple(lines)))
    if covered := _covered(blocks, box):
        first, old = covered[0]
        put = [replace(new[0], space_before=old.space_before), *new[1:]]
        last, final = covered[-1][1], put[-1]
        if isinstance(last, Occurrence) and isinstance(final, Occurrence):
            put[-1] = replace(final, punctuation=final.punctuation or last.punctuation)
        return replaced(blocks, {at: put if at == first else [] for at, _ in covered})
    for b, block in enumerate(blocks):
        for n, line in enumerate(block.lines):
            if _level(box, line.box) and _in_column(box, block.box):
                at = sum(item.box.left < box.left for item in line.items)
                joined = (*line.items[:at], *new, *line.items[at:])
                wider = replace(line, items=joined, box=union((line.box, box)))
                grown = (*block.lines[:n], wider, *block.lines[n + 1 :])
                block = replace(block, lines=grown, box=union((block.box, box)))
                return [*blocks[:b], block, *blocks[b + 1 :]]
    return with_block(blocks, Block(kind, box, tuple(lines)))


def with_block(blocks: Sequence[Block], new: Block) -> list[Block]:
    """`new` in place of what it covers. A block that it interrupts goes on after it."""
    box = new.box
    kept = [each for each in blocks if each.lines or not is_covered(each.box, [box])]
    kept = replaced(kept, {at: [] for at, _ in _covered(kept, box)})
    middle = (box.top + box.bottom) / 2
    column = [b for b, block in enumerate(kept) if _in_column(box, block.box)]
    for b in column:
        block = kept[b]
        above = sum(line.box.top < middle for line in block.lines)
        if 0 < above < len(block.lines):
            first, rest = halves(block, above)
            return [*kept[:b], first, new, replace(rest, continues=True), *kept[b + 1 :]]
        if above < len(block.lines) or block.box.top >= middle:
            return [*kept[:b], new, *kept[b:]]
    at = column[-1] + 1 if column else sum(block.box.top < middle for block in kept)
    return [*kept[:at], new, *kept[at:]]


def halves(block: Block, line: int) -> tuple[Block, Block]:
    """The second begins with `line`."""
    above, below = block.lines[:line], block.lines[line:]
    first = replace(block, lines=above, box=union(each.box for each in above))
    return first, Block(block.kind, union(each.box for each in below), below)


def _covered(blocks: Sequence[Block], box: Box) -> list[tuple[tuple[int, int, int], Item]]:
    return [(at, item) for at, item in items(blocks) if is_covered(item.box, [box])]


def _level(first: Box, second: Box) -> bool:
    shared = min(first.bottom, second.bottom) - max(first.top, second.top)
    return shared > _MOST * min(first.height, second.height)


def _in_column(box: Box, block: Box) -> bool:
    """A block that lost its last formula ends short of it, by up to a line's height."""
    slack = min(box.height, block.height)
    return box.left - slack < block.right and block.left < box.right + slack


def _lines(new: Sequence[Item]) -> list[Line]:
    rows: list[list[Item]] = []
    for item in new:
        if rows and item.box.left >= rows[-1][-1].box.left and item.box.top < _bottom(rows[-1]):
            rows[-1].append(item)
        else:
            rows.append([item])
    return [Line(tuple(row), union(item.box for item in row)) for row in rows]


def _bottom(row: Sequence[Item]) -> int:
    return max(item.box.bottom for item in row)
