"""Storing what the pass after the last page makes of the pages, under the user's own work."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from editor.proofing.groups import journal
from editor.proofing.pages import pages, replay
from editor.proofing.pages.pages import Held, Item
from editor.proofing.pages.placing import is_covered
from editor.proofing.state.unit_of_work import UnitOfWork
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Page, Word
from store.layout import encode_layout


def revise(
    unit: UnitOfWork, revised: Mapping[int, Page], seen: Mapping[int, Page], *, as_step: bool
) -> dict[int, Page]:
    """Returns the pages that can change only `as_step`, as undoing an earlier one would clash."""
    shaped: set[int] = set()
    edited: set[int] = set()
    decided: set[int] = set()
    for step in unit.steps if revised else ():
        changes = unit.project.changes(step.id)
        edited.update(changes.pages)
        decided.update(new.page for _, new in changes.members.values())
        if step.action in replay.BLOCK_MENDS and not step.undone:
            shaped.update(changes.pages)
    clashing = {}
    for number, page in revised.items():
        key = unit.page_key(number)
        if key in shaped or unit.pages[key].passed:
            continue
        if key in edited and number in seen and not _is_current(unit, key, seen[number]):
            continue
        old = pages.held_blocks(unit, key)
        blocks = _with_members(page.blocks, old)
        before, after = _standings(old), _standings(blocks)
        if any(unit.members[lost].version.chosen for lost in before.keys() - after.keys() if lost):
            continue
        if not as_step and (key in edited or (key in decided and before != after)):
            clashing[number] = page
        else:
            _put(unit, key, page, blocks)
    if as_step:
        journal.record(unit, "revise_pages", (), ("", ""))
    return clashing


def _is_current(unit: UnitOfWork, key: int, seen: Page) -> bool:
    def boxes(blocks: Sequence[Block]) -> list[Box]:
        return [item.box for _, item in pages.items(blocks)]

    now = pages.held_blocks(unit, key)
    return (encode_layout(now), boxes(now)) == (encode_layout(seen.blocks), boxes(seen.blocks))


def _put(unit: UnitOfWork, key: int, page: Page, blocks: Sequence[Block]) -> None:
    old = unit.pages[key]
    unread = tuple(Box(*map(int, box)) for box in page.unread if not is_covered(box, old.dismissed))
    pages.put_blocks(unit, key, blocks, old._replace(unread=unread, warnings=tuple(page.warnings)))


def _with_members(blocks: Sequence[Block], old: Sequence[Block]) -> list[Block]:
    """An occurrence that has kept its box keeps its member."""
    members: dict[Box, list[Held]] = {}
    for _, item in pages.items(old):
        if isinstance(item, Held):
            members.setdefault(item.box, []).append(item)

    def change(_: object, item: Item) -> list[Item]:
        if isinstance(item, Word) or not members.get(item.box):
            return [item]
        held = members[item.box].pop(0)
        return [replace(held, space_before=item.space_before, punctuation=item.punctuation)]

    return pages.rewritten(blocks, change)


def _standings(blocks: Sequence[Block]) -> dict[int, bool]:
    """Whether each member is left out with a running head. 0 stands for new occurrences."""
    return {
        item.member if isinstance(item, Held) else 0: blocks[b].kind == BlockKind.RUNNING_HEAD
        for (b, _, _), item in pages.items(blocks)
        if not isinstance(item, Word)
    }
