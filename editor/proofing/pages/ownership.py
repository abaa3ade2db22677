"""All ink has an owner. What a mend sets free becomes unread ink, or is dismissed on purpose."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import hypot

from editor.proofing.pages import pages, pixels
from editor.proofing.pages.pages import Held, Item
from editor.proofing.pages.placing import is_covered, share_inside
from editor.proofing.pages.views import UnreadInk
from editor.proofing.state.errors import NotFoundError, ProofingError
from editor.proofing.state.unit_of_work import UnitOfWork
from recognizer.geometry import Box, union
from recognizer.records import Block, Occurrence
from store.states import PageState

# A share of a piece of unread ink. Less is only the overlap of two neighbours' boxes.
_REACHED = 0.1
# In heights of a line of prose: how near ink lies to the formula or word that it is part of.
_FORMULA_REACH, _WORD_REACH = 0.6, 0.2


def put_mended(
    unit: UnitOfWork, key: int, blocks: Sequence[Block], claims: Sequence[Box] = ()
) -> list[int]:
    """Store the page's mended blocks. Unread ink within `claims` has found an owner."""
    page = settled(unit, unit.pages[key], pages.held_blocks(unit, key), blocks, claims)
    return pages.put_blocks(unit, key, blocks, page)


def put_structure(
    unit: UnitOfWork, key: int, blocks: Sequence[Block], claims: Sequence[Box] = ()
) -> list[int]:
    """As `put_mended`, where the user has shaped the blocks that changed.

    If `claims` are the boxes of pictures or tables, other blocks have only lost items to those.
    """
    before = set(pages.held_blocks(unit, key))
    marked = [
        each
        if each in before or (claims and each.box not in claims)
        else replace(each, mended=True)
        for each in blocks
    ]
    return put_mended(unit, key, marked, claims)


def put_dismissing(unit: UnitOfWork, key: int, blocks: Sequence[Block]) -> list[int]:
    """Store the page without something that the user has deleted."""
    page, owners = unit.pages[key], owner_boxes(blocks)
    lost = _freed(pages.held_blocks(unit, key), blocks)
    dismissed = (*page.dismissed, *(box for box in lost if not is_covered(box, owners)))
    return pages.put_blocks(unit, key, blocks, page._replace(dismissed=dismissed))


def settled(
    unit: UnitOfWork,
    page: PageState,
    before: Sequence[Block],
    after: Sequence[Block],
    claims: Sequence[Box],
) -> PageState:
    """The page with its unread ink brought up to date, as its blocks change."""

    def unclaimed(boxes: Sequence[Box]) -> list[Box]:
        return [box for box in boxes if sum(share_inside(box, c) for c in claims) <= _REACHED]

    unread, dismissed = unclaimed(page.unread), unclaimed(page.dismissed)
    owners = [*owner_boxes(after), *claims, *unread, *dismissed]
    loose = _freed(before, after) + _freed_numbers(before, after, page.width)
    loose += [box for box in page.unread if box not in unread]
    if loose := [box for box in loose if all(share_inside(box, each) < 1 for each in owners)]:
        unread += pixels.unowned(pixels.page_ink(unit, page), loose, owners)
    if set(unread) == set(page.unread):
        return page._replace(dismissed=tuple(dismissed))
    unread.sort(key=lambda box: (box.top, box.left))
    return page._replace(unread=tuple(unread), dismissed=tuple(dismissed))


def owner_boxes(blocks: Sequence[Block]) -> list[Box]:
    return [
        *(item.box for _, item in pages.items(blocks)),
        *(line.number_box for block in blocks for line in block.lines if line.number_box),
        *(block.box for block in blocks if not block.lines and not block.table),
    ]


def claims_of(items: Sequence[Item]) -> list[Box]:
    """Symbol by symbol, so that ink which a new reading of a formula misses stays unread."""
    claims = []
    for item in items:
        symbols = item.formula.symbols if isinstance(item, Occurrence) else ()
        claims += [each.box for each in symbols if each.box] or [item.box]
    return claims


def checked_box(unit: UnitOfWork, key: int, box: Box) -> Box:
    """The part of the box that is on the page."""
    page = unit.pages[key]
    if not share_inside(box, Box(0, 0, page.width, page.height)):
        raise ProofingError("The box is empty, or off the page.")
    left, top, right, bottom = map(int, box)
    return Box(max(left, 0), max(top, 0), min(right, page.width), min(bottom, page.height))


def dismiss(unit: UnitOfWork, key: int, box: Box) -> list[int]:
    page = unit.pages[key]
    gone = tuple(each for each in page.unread if is_covered(each, [box]))
    if not gone:
        raise NotFoundError("There is no unread ink there.")
    unread = tuple(each for each in page.unread if each not in gone)
    unit.put_page(key, page._replace(unread=unread, dismissed=page.dismissed + gone))
    return []


def unread_ink(unit: UnitOfWork, key: int) -> list[UnreadInk]:
    if not (boxes := unit.pages[key].unread):
        return []
    items = [item for _, item in pages.items(pages.held_blocks(unit, key))]
    heights = sorted(item.box.height for item in items) or [0]
    line_height = heights[len(heights) // 2]
    found = []
    for box in boxes:
        near = [
            (gap, at)
            for at, item in enumerate(items)
            if (gap := _gap(box, item.box))
            <= line_height * (_FORMULA_REACH if isinstance(item, Held) else _WORD_REACH)
        ]
        owner = items[min(near)[1]] if near else None
        member = owner.member if isinstance(owner, Held) else None
        context = union((box, owner.box)) if owner else box
        found.append(UnreadInk(unit.numbers[key], box, member, context))
    return found


def _freed(before: Sequence[Block], after: Sequence[Block]) -> list[Box]:
    return sorted(set(owner_boxes(before)).difference(owner_boxes(after)))


def _freed_numbers(before: Sequence[Block], after: Sequence[Block], width: int) -> list[Box]:
    """An equation's number whose own box was not kept stands somewhere level with its line."""
    kept = {line.number for block in after for line in block.lines}
    return [
        line.box._replace(left=0, right=width)
        for block in before
        for line in block.lines
        if line.number and line.number not in kept and not line.number_box
    ]


def _gap(first: Box, second: Box) -> float:
    across = max(first.left - second.right, second.left - first.right, 0)
    return hypot(across, max(first.top - second.bottom, second.top - first.bottom, 0))
