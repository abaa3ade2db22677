"""Gathers lines into blocks by their roles."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from recognizer.geometry import Box, union
from recognizer.layout.structure.keywords import Keyword, keyword_of, text_of
from recognizer.layout.structure.levels import with_levels
from recognizer.layout.structure.measures import TextLine
from recognizer.layout.structure.roles import FOLLOWING, Role
from recognizer.records import Block, BlockKind, Line

_KINDS: dict[Role, BlockKind] = {
    Role.TEXT: BlockKind.PARAGRAPH,
    Role.LEFT_OUT: BlockKind.RUNNING_HEAD,
    Role.TABLE_ROW: BlockKind.PARAGRAPH,
    Role.FIGURE_LABEL: BlockKind.PARAGRAPH,
    **{role: BlockKind[role.name] for role in (*FOLLOWING, Role.DISPLAY, Role.LISTING)},
    **{more: BlockKind[first.name] for first, more in FOLLOWING.items() if more is not Role.TEXT},
}
_OPENERS = frozenset({*FOLLOWING, Role.TABLE_ROW, Role.FIGURE_LABEL, Role.LEFT_OUT})
_RUNNING_TEXT = (BlockKind.PARAGRAPH, BlockKind.STATEMENT, BlockKind.PROOF, BlockKind.ITEM)
_WHOLE = (BlockKind.HEADING, BlockKind.CAPTION, BlockKind.DISPLAY, BlockKind.LISTING)
_BETWEEN_NOTES = 2.5  # x-heights of white in the margin
_BETWEEN_CAPTIONS = 3.0  # x-heights
_LISTING_MARGIN = 0.4  # x-heights


def column_blocks(lines: Sequence[TextLine], floats: Sequence[Box]) -> list[Block]:
    """A figure or a table between two lines parts their block."""
    groups: list[list[TextLine]] = []
    for line in (part for whole in lines for part in _captions_apart(whole)):
        if groups and _goes_on(groups[-1], line, floats):
            groups[-1].append(line)
        else:
            groups.append([line])
    return with_levels([(_block(group), group[0]) for group in groups])


def _captions_apart(line: TextLine) -> list[TextLine]:
    """Figures that stand side by side have their captions in one line."""
    items = line.line.items
    starts = [
        place
        for place in range(1, len(items) if line.role is Role.CAPTION else 0)
        if items[place].box.left - items[place - 1].box.right > _BETWEEN_CAPTIONS * line.x_height
        and keyword_of(text_of(items[place])) in (Keyword.FIGURE, Keyword.TABLE)
    ]
    parts = (items[start:end] for start, end in pairwise([0, *starts, len(items)]))
    own = [line._replace(line=Line(part, union(item.box for item in part))) for part in parts]
    return own if starts else [line]


def _goes_on(group: list[TextLine], line: TextLine, floats: Sequence[Box]) -> bool:
    kind, above = _KINDS[group[0].role], group[-1]
    if line.role in _OPENERS:
        return False
    if any(
        above.baseline < box.top + box.height / 2 < line.baseline
        and box.left < line.box.right
        and min(above.box.left, line.box.left) < box.right
        and line.box.top > box.bottom - line.x_height
        and above.box.bottom < box.top + line.x_height
        for box in floats
    ):
        return False
    if line.role is Role.TEXT:
        return kind in _RUNNING_TEXT
    return kind is _KINDS[line.role]


def _block(group: list[TextLine]) -> Block:
    role, box = group[0].role, union(line.box for line in group)
    kind = _KINDS[role]
    if kind is BlockKind.LISTING:
        margin = int(_LISTING_MARGIN * group[0].x_height)
        left, top = max(box.left - margin, 0), max(box.top - margin, 0)
        return Block(kind, Box(left, top, box.right, box.bottom))
    lines = tuple(line.line for line in group)
    return Block(kind, box, lines, continues=role not in _OPENERS and kind not in _WHOLE)


def marginal_notes(lines: Sequence[TextLine]) -> Iterator[Block]:
    count, numbers = 0, []
    for above, line in zip([None, *lines], lines, strict=False):
        count += bool(above and line.box.top - above.box.bottom > _BETWEEN_NOTES * line.x_height)
        numbers.append(count)
    for _, pairs in groupby(zip(numbers, lines, strict=True), key=lambda pair: pair[0]):
        block = _block([line for _, line in pairs])
        yield replace(block, kind=BlockKind.MARGINAL_NOTE, continues=False)
