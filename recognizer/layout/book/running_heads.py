"""A running head repeats from page to page, or bears a number that counts up."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz import fuzz

from recognizer.geometry import union
from recognizer.layout.structure.keywords import text_of
from recognizer.layout.structure.levels import LEVELS, numbering_of
from recognizer.records import Block, BlockKind, Line, Page

_NEIGHBOURS = 6  # pages on either side
_ALIKE = 82  # percent
_LEAST_TITLE = 6  # letters
_SAME_HEIGHT = 0.025  # of the page
_HEAD_ROOM = 0.25  # of the page
_GATHERINGS = (8, 12, 16, 24, 32, 64)  # pages
_LONG_BOOK = 64  # pages, in which any line at the foot that is not text has recurred
_NEVER_A_HEAD = (BlockKind.TABLE, BlockKind.CONTENTS, BlockKind.CAPTION, BlockKind.FOOTNOTE)


class _Row(NamedTuple):
    """The first or the last line of a page."""

    block: int
    line: Line
    left_out: bool
    title: str
    # Each number at either end, less the page's place in the book.
    offsets: frozenset[int]
    height: float


def with_running_heads(pages: Sequence[Page]) -> list[Page]:
    done = list(pages)
    for top in (True, False):
        rows = [_row(page, place, top) for place, page in enumerate(done)]
        for place, row in enumerate(rows):
            around = rows[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS + 1]
            others = [each for each in around if each and each is not row]
            if row and not row.left_out and _repeats(row, others):
                done[place] = _left_out(done[place], row, top)
            elif row and top and row.left_out and _is_heading(row, others):
                blocks = list(done[place].blocks)
                level = LEVELS[numbering_of(blocks[row.block])]
                blocks[row.block] = replace(blocks[row.block], kind=BlockKind.HEADING, level=level)
                done[place] = replace(done[place], blocks=tuple(blocks))
    return _with_feet_settled(done)


def _with_feet_settled(pages: list[Page]) -> list[Page]:
    """A printer's signature recurs, gatherings apart. A line that recurs nowhere is the book's."""
    found = (_row(page, place, False, (BlockKind.TABLE,)) for place, page in enumerate(pages))
    rows = {place: row for place, row in enumerate(found) if row and len(row.title) >= _LEAST_TITLE}
    for place, row in rows.items():
        gathering = _gathering(row)
        if not (row.left_out or gathering):
            continue
        alike = [
            at for at in rows if at != place and fuzz.ratio(row.title, rows[at].title) > _ALIKE
        ]
        steps = ((at - place, other - gathering) for at in alike if (other := _gathering(rows[at])))
        if not row.left_out and any(count and far / count in _GATHERINGS for far, count in steps):
            pages[place] = _left_out(pages[place], row, top=False)
        # On a page with no other line, the last is the running head.
        lone = not (alike or gathering or row.offsets) and row.height > _HEAD_ROOM
        if row.left_out and lone and len(pages) > _LONG_BOOK:
            blocks = list(pages[place].blocks)
            blocks[row.block] = replace(blocks[row.block], kind=BlockKind.PARAGRAPH)
            pages[place] = replace(pages[place], blocks=tuple(blocks))
    return pages


def _gathering(row: _Row) -> int:
    """The number with which a signature opens, or 0."""
    text = text_of(row.line.items[0]).replace("З", "3")
    return int(text) if re.fullmatch("[0-9]{1,2}", text) else 0


def _row(
    page: Page, place: int, top: bool, never: Sequence[BlockKind] = _NEVER_A_HEAD
) -> _Row | None:
    lined = [at for at, block in enumerate(page.blocks) if block.lines]
    if not lined:
        return None
    at = min(lined, key=lambda at: page.blocks[at].box.top if top else -page.blocks[at].box.bottom)
    block = page.blocks[at]
    if block.kind in never:
        return None
    line = block.lines[0 if top else -1]
    texts = [text_of(item) for item in line.items]
    ends = (text.strip("—–-[]") for text in (texts[0], texts[-1]))
    offsets = frozenset(int(text) - place for text in ends if re.fullmatch("[0-9]{1,4}", text))
    title = "".join(filter(str.isalpha, "".join(texts))).lower()
    left_out = block.kind is BlockKind.RUNNING_HEAD
    return _Row(at, line, left_out, title, offsets, line.box.bottom / page.height)


def _repeats(row: _Row, others: Sequence[_Row]) -> bool:
    level = [each for each in others if abs(each.height - row.height) < _SAME_HEIGHT]
    counted = sum(bool(row.offsets & each.offsets) for each in level)
    alike = [
        each
        for each in level
        if len(row.title) >= _LEAST_TITLE and fuzz.ratio(row.title, each.title) > _ALIKE
    ]
    # A chapter's title is repeated by the heads after it, but is in larger type.
    sized = [each for each in alike if row.line.box.height < 1.3 * each.line.box.height]
    return (counted > 1 or len(sized) > 1) and any(each.left_out for each in level)


def _is_heading(row: _Row, others: Sequence[_Row]) -> bool:
    """It has no page number, and stands well below the heads of the pages around it."""
    heads = sorted(each.height for each in others if each.left_out)
    if len(heads) < _NEIGHBOURS or row.offsets or len(row.title) < _LEAST_TITLE:
        return False
    return row.height > heads[len(heads) // 2] + 3 * _SAME_HEIGHT


def _left_out(page: Page, row: _Row, top: bool) -> Page:
    block = page.blocks[row.block]
    head = Block(BlockKind.RUNNING_HEAD, row.line.box, (row.line,))
    lines = block.lines[1:] if top else block.lines[:-1]
    rest = [replace(block, lines=lines, box=union(line.box for line in lines))] if lines else []
    if rest and top and block.kind not in (BlockKind.HEADING, BlockKind.DISPLAY):
        rest = [replace(rest[0], continues=True)]
    parts = (head, *rest) if top else (*rest, head)
    return replace(page, blocks=(*page.blocks[: row.block], *parts, *page.blocks[row.block + 1 :]))
