"""Taking in pages as they were read, over earlier readings of them if there are any."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from editor.proofing.pages import ownership, pages, placing, prose, replay
from editor.proofing.pages.pages import Held, Item
from editor.proofing.state.errors import ProofingError
from editor.proofing.state.rewriting import Rewrite, origins, with_names
from editor.proofing.state.unit_of_work import NO_PAGE, PAGES_A_SHEET, UnitOfWork
from editor.proofing.state.weighing import formula_of, restate
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Occurrence, Page, Word
from store.states import MemberState, Version
from store.transcript import Transcript

# A share of each box. Two readings that overlap so far are of the same ink.
_SAME_INK = 0.6


def sheet_keys(sheet: int) -> range:
    return range(sheet * PAGES_A_SHEET, (sheet + 1) * PAGES_A_SHEET)


def put_sheet(unit: UnitOfWork, sheet: int, read: Sequence[Page]) -> list[int]:
    if sheet < 1 or not 1 <= len(read) <= PAGES_A_SHEET:
        raise ProofingError("A sheet has a number from 1, and one page or two.")
    members = []
    for half, key in enumerate(sheet_keys(sheet)):
        if half < len(read):
            members += put_page(unit, key, read[half])
        elif key in unit.pages:
            members += pages.put_blocks(unit, key, (), NO_PAGE)
    return members


def put_page(unit: UnitOfWork, key: int, page: Page) -> list[int]:
    """Mends, verified formulas, settled symbols and typed words outlive the earlier reading."""
    blocks, state = list(page.blocks), pages.blank_state(unit, page)
    if old := unit.pages.get(key):
        blocks, scale = replay.with_mends(unit, key, page), replay.scale_of(old, page)
        for _, item in pages.items(pages.held_blocks(unit, key)):
            moved = replace(item, box=replay.scaled(item.box, scale))
            if isinstance(moved, Held):
                blocks = _with_decisions(unit, blocks, moved, scale)
            elif isinstance(moved, Word) and prose.is_typed(moved):
                blocks = _with_typed(blocks, moved)
        dismissed = tuple(replay.scaled(box, scale) for box in old.dismissed)
        unread = tuple(box for box in state.unread if not placing.is_covered(box, dismissed))
        claims = set(ownership.owner_boxes(blocks)).difference(ownership.owner_boxes(page.blocks))
        state = state._replace(unread=unread, dismissed=dismissed)
        state = ownership.settled(unit, state, page.blocks, blocks, sorted(claims))
    return pages.put_blocks(unit, key, blocks, state)


def _with_typed(blocks: list[Block], word: Word) -> list[Block]:
    # Words typed in place of one share its box, so that none of them covers most of it.
    for at, item in pages.items(blocks):
        if isinstance(item, Word) and placing.share_inside(word.box, item.box) > _SAME_INK:
            return pages.replaced(blocks, {at: [replace(word, tie=item.tie)]})
    return placing.with_items(blocks, [word], BlockKind.PARAGRAPH)


def _with_decisions(
    unit: UnitOfWork, blocks: list[Block], old: Held, scale: replay.Scale
) -> list[Block]:
    state = unit.members[old.member]
    if not state.version.chosen:
        return blocks
    decided = formula_of(unit, state)
    found = _same_ink(blocks, old.box)
    if found and not state.verified:
        at, occurrence = found
        new = pages.enrol(unit, state.page, occurrence)
        sources = origins(occurrence.formula, decided)
        names = {sources[p].places[0]: name for p, name in state.version.chosen if sources[p].same}
        unit.put(new.member, with_names(unit.members[new.member], names))
        return pages.replaced(blocks, {at: [new]})
    if not state.verified:
        return blocks
    occurrence = found[1] if found else replay.moved(unit, old.member, scale)
    fresh = MemberState(state.page, Version(unit.add_transcript(Transcript.of(occurrence))))
    fresh = Rewrite(occurrence.formula, decided).reshaped(unit, fresh)
    fresh = with_names(fresh, dict(enumerate(decided.reading)))
    restate(unit, old.member, state._replace(version=fresh.version, personal=None, tex=""))
    if found:
        return pages.replaced(blocks, {found[0]: [old]})
    return placing.with_items(blocks, [old], BlockKind.DISPLAY)


def _same_ink(blocks: list[Block], box: Box) -> tuple[tuple[int, ...], Occurrence] | None:
    def overlap(item: Item) -> float:
        return min(placing.share_inside(box, item.box), placing.share_inside(item.box, box))

    for at, item in pages.items(blocks):
        if not isinstance(item, Word | Held) and item.formula.symbols and overlap(item) > _SAME_INK:
            return at, item
    return None
