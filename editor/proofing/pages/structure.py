"""Mending a page's blocks: their kinds, levels, extents, order and ties."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from editor.proofing.pages import grids, ownership, pages, pixels, placing, prose
from editor.proofing.state.errors import NotFoundError, ProofingError
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Spot
from recognizer.geometry import Box, union
from recognizer.records import (
    FLOATING_KINDS,
    NOTE_KINDS,
    PICTURE_KINDS,
    Block,
    BlockKind,
    HeadingLevel,
    Word,
)

_CAPTIONED = PICTURE_KINDS | {BlockKind.TABLE}
_OPENERS = (BlockKind.STATEMENT, BlockKind.PROOF)
_LEVELLED = (
    BlockKind.HEADING,
    BlockKind.PARAGRAPH,
    BlockKind.CONTENTS,
    BlockKind.ITEM,
    BlockKind.INDEX,
)


def block_at(unit: UnitOfWork, key: int, blocks: Sequence[Block], index: int) -> Block:
    if not 0 <= index < len(blocks):
        raise NotFoundError(f"Page {unit.numbers[key]} has no block {index + 1}.")
    return blocks[index]


def change(
    unit: UnitOfWork, key: int, index: int, changed: Callable[[Block], Sequence[Block]]
) -> list[int]:
    blocks, block = _opened(unit, key, index)
    blocks[index : index + 1] = changed(block)
    return ownership.put_structure(unit, key, blocks)


def delete(unit: UnitOfWork, key: int, index: int) -> list[int]:
    blocks, _ = _opened(unit, key, index)
    del blocks[index]
    return ownership.put_dismissing(unit, key, blocks)


def set_kind(
    unit: UnitOfWork, key: int, index: int, kind: BlockKind, level: int | None
) -> list[int]:
    blocks, old = _opened(unit, key, index)
    blocks[index] = new = _of_kind(unit, key, old, kind, level)
    return ownership.put_mended(unit, key, blocks, [new.box] * (kind in _CAPTIONED))


def _of_kind(unit: UnitOfWork, key: int, old: Block, kind: BlockKind, level: int | None) -> Block:
    if kind not in PICTURE_KINDS | {BlockKind.RUNNING_HEAD} and not (old.lines or old.table):
        raise ProofingError("This block has no text. Have it read as words or a formula first.")
    related = any({kind, old.kind} <= kinds for kinds in (_CAPTIONED, NOTE_KINDS, {kind}))
    new = replace(
        old,
        kind=kind,
        review="",
        mended=True,
        level=old.level if kind == old.kind else 0,
        tie=old.tie if related else 0,
        enclosed=old.enclosed and kind not in (*_OPENERS, BlockKind.HEADING),
        continues=old.continues and kind not in (*_OPENERS, BlockKind.HEADING),
    )
    if kind in PICTURE_KINDS:
        new = replace(new, box=placing.extent(old), lines=(), table=None, continues=False)
    elif kind == BlockKind.TABLE and not old.table:
        new = grids.with_guessed_grid(new, pixels.page_ink(unit, unit.pages[key]))
    elif kind != BlockKind.TABLE and old.table:
        lines = grids.printed_lines(old.lines, old.quarter_turns)
        new = replace(new, lines=tuple(lines), table=None)
    if level or (level == 0 and kind != BlockKind.HEADING):
        new = with_level(new, level)
    elif kind == BlockKind.HEADING and not new.level:
        new = with_level(new, HeadingLevel.SECTION)
    return new


def with_level(block: Block, level: int) -> Block:
    if level and block.kind not in _LEVELLED:
        raise ProofingError("A block of this kind has no level.")
    if not (block.kind == BlockKind.HEADING) <= level <= max(HeadingLevel):
        raise ProofingError(f"A level is from 1 to {max(HeadingLevel):d}.")
    return replace(block, level=int(level))


def split(block: Block, line: int) -> tuple[Block, Block]:
    if block.table:
        raise ProofingError("A table is not split. Draw a box round each part instead.")
    if not 0 < line < len(block.lines):
        raise ProofingError("A block splits only before its second line, or a later one.")
    return placing.halves(block, line)


def join(unit: UnitOfWork, key: int, index: int) -> list[int]:
    """With the next block. Running text passes over the figures and notes that interrupt it."""
    blocks, first = _opened(unit, key, index)
    later = range(index + 1, len(blocks))
    running = [at for at in later if blocks[at].kind not in FLOATING_KINDS]
    if not (found := later if first.kind in FLOATING_KINDS else running):
        raise ProofingError("No block follows this one on its page.")
    second = blocks.pop(found[0])
    box = union((placing.extent(first), placing.extent(second)))
    if first.kind in PICTURE_KINDS:
        blocks[index] = replace(first, box=box, tie=first.tie or second.tie)
        return _put_picture(unit, key, blocks, index)
    if not second.lines:
        raise ProofingError("Text is not joined with a picture.")
    lines = first.lines + tuple(replace(line, cell=None) for line in second.lines if line.items)
    joined = replace(first, box=box, lines=lines, review=first.review or second.review)
    if first.table:
        joined = grids.with_guessed_grid(joined, pixels.page_ink(unit, unit.pages[key]))
    blocks[index] = joined
    return ownership.put_structure(unit, key, blocks)


def move(unit: UnitOfWork, key: int, index: int, to: int) -> list[int]:
    blocks, block = _opened(unit, key, index)
    block_at(unit, key, blocks, to)
    del blocks[index]
    blocks.insert(to, block)
    return ownership.put_structure(unit, key, blocks)


def make_block(
    unit: UnitOfWork, key: int, box: Box, kind: BlockKind, level: int | None
) -> list[int]:
    """Of the words and formulas that the box covers, wherever they were put."""
    rest, lines = placing.lines_taken(pages.held_blocks(unit, key), [box])
    if not lines:
        raise ProofingError("Nothing was read there.")
    if kind in PICTURE_KINDS:
        return make_picture(unit, key, box, kind)
    new = Block(
        BlockKind.PARAGRAPH, union(line.box for line in lines), tuple(grids.merged_lines(lines))
    )
    blocks = placing.inserted(rest, replace(new, kind=kind))
    index = blocks.index(replace(new, kind=kind))
    blocks[index] = _of_kind(unit, key, new, kind, level)
    return ownership.put_mended(unit, key, blocks)


def make_picture(unit: UnitOfWork, key: int, box: Box, kind: BlockKind) -> list[int]:
    if kind not in PICTURE_KINDS:
        raise ProofingError("A block of this kind is no picture.")
    picture = Block(kind, ownership.checked_box(unit, key, box))
    blocks = placing.with_block(pages.held_blocks(unit, key), picture)
    return ownership.put_structure(unit, key, blocks, [picture.box])


def set_box(unit: UnitOfWork, key: int, index: int, box: Box) -> list[int]:
    blocks, block = _opened(unit, key, index)
    if block.lines or block.table:
        raise ProofingError("Only a picture's edges can be moved.")
    blocks[index] = replace(block, box=ownership.checked_box(unit, key, box), review="")
    return _put_picture(unit, key, blocks, index)


def set_enclosed(unit: UnitOfWork, key: int, index: int, enclosed: bool) -> list[int]:
    """The statement or proof above extends down to this block, or ends before it."""
    _, block = _opened(unit, key, index)
    if block.kind in FLOATING_KINDS | {*_OPENERS, BlockKind.HEADING}:
        raise ProofingError("A block of this kind is no part of a statement or proof.")
    reached: dict[int, set[int]] = {}
    kind = None
    for page, at, each in _running_text(unit, key, index, step=-1 if enclosed else 1):
        kind = each.kind
        if kind in (*_OPENERS, BlockKind.HEADING) or not (enclosed or each.enclosed):
            break
        reached.setdefault(page, set()).add(at)
    if enclosed and kind not in _OPENERS:
        raise ProofingError("No statement or proof stands above this block in its section.")
    for page, indices in reached.items():
        blocks = [
            replace(each, enclosed=enclosed) if at in indices else each
            for at, each in enumerate(pages.held_blocks(unit, page))
        ]
        ownership.put_structure(unit, page, blocks)
    return []


def tie_caption(unit: UnitOfWork, key: int, caption: int, figure: int | None) -> list[int]:
    """The block becomes a caption, if it was none."""
    blocks, block = _opened(unit, key, caption)
    if not block.lines or block.table:
        raise ProofingError("Only text can be a caption.")
    tie = 0
    if figure is not None:
        target = block_at(unit, key, blocks, figure)
        if target.kind not in _CAPTIONED:
            raise ProofingError("A caption belongs to a figure, a listing or a table.")
        tie = target.tie or placing.new_tie(blocks)
        blocks[figure] = replace(target, tie=tie)
    blocks[caption] = replace(block, kind=BlockKind.CAPTION, tie=tie, level=0, continues=False)
    return ownership.put_structure(unit, key, blocks)


def tie_note(unit: UnitOfWork, key: int, note: int, mark: Spot | None) -> list[int]:
    """The block becomes a footnote if it was no note, and the word its mark."""
    blocks, block = _opened(unit, key, note)
    if not block.lines or block.table:
        raise ProofingError("Only text can be a note.")
    if mark and (mark.page != unit.numbers[key] or mark.block == note):
        raise ProofingError("A note's mark stands in the text of the same page.")
    tie = placing.new_tie(blocks) if mark else 0
    kind = block.kind if block.kind in NOTE_KINDS else BlockKind.FOOTNOTE
    blocks[note] = replace(
        block, kind=kind, tie=tie, level=0, mended=True, continues=block.continues and not tie
    )
    new: dict[tuple[int, ...], Sequence[Word]] = {
        at: [replace(item, tie=0)]
        for at, item in pages.items(blocks)
        if isinstance(item, Word) and block.tie and item.tie == block.tie
    }
    if mark:
        word = prose.word_at(unit, mark)
        if kind == BlockKind.FOOTNOTE:
            new[mark[1:]] = prose.with_mark(word, tie)
        else:
            new[mark[1:]] = [replace(word, tie=tie)]
    return ownership.put_mended(unit, key, pages.replaced(blocks, new))


def set_passed(unit: UnitOfWork, key: int, passed: bool) -> list[int]:
    """Whoever passes a page has seen its review marks and its unread ink."""
    page = unit.pages[key]
    if not passed:
        unit.put_page(key, page._replace(passed=False))
        return []
    page = page._replace(passed=True, unread=(), dismissed=page.dismissed + page.unread)
    blocks = [replace(block, review="") for block in pages.held_blocks(unit, key)]
    return pages.put_blocks(unit, key, blocks, page)


def _opened(unit: UnitOfWork, key: int, index: int) -> tuple[list[Block], Block]:
    blocks = list(pages.held_blocks(unit, key))
    return blocks, block_at(unit, key, blocks, index)


def _put_picture(unit: UnitOfWork, key: int, blocks: list[Block], index: int) -> list[int]:
    """The picture at `index` takes what now lies within it."""
    picture = blocks[index]
    before, after = (
        placing.cleared(part, picture) for part in (blocks[:index], blocks[index + 1 :])
    )
    return ownership.put_structure(unit, key, [*before, picture, *after], [picture.box])


def _running_text(
    unit: UnitOfWork, key: int, index: int, step: int
) -> Iterator[tuple[int, int, Block]]:
    """This block and those after or before it, each with its page and index."""
    keys = sorted(unit.pages)[::step]
    for page in keys[keys.index(key) :]:
        for at, block in list(enumerate(pages.held_blocks(unit, page)))[::step]:
            if block.kind not in FLOATING_KINDS and (page != key or (at - index) * step >= 0):
                yield page, at, block
