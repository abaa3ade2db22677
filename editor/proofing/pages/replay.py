"""Making the user's mends of a page's layout again, on a new reading of that page.

The journal has the page before and after each mend. What differs is done anew, found by its box.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from editor.proofing.groups import journal
from editor.proofing.pages import pages, placing
from editor.proofing.pages.pages import Held, Item
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.weighing import formula_of
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Line, Occurrence, Page
from store.states import PageState

_MENDS = {
    "edit_word", "add_formula", "add_words", "make_picture", "formula_to_words", "delete_formula",
    "split_formula", "join_formulas", "set_punctuation", "set_equation_number", "set_block_kind",
    "set_continues", "split_block", "delete_block",
}  # fmt: skip

Scale = tuple[float, float]


def with_mends(unit: UnitOfWork, key: int, page: Page) -> list[Block]:
    blocks = list(page.blocks)
    for step in journal.done_steps(unit):
        if step.page == key and step.action in _MENDS:
            for states in unit.project.changes(step.id).pages.values():
                before, after = (_on(page, unit, state) for state in states)
                blocks = _with_items(unit, blocks, before, after, scale_of(states[1], page))
                blocks = _with_blocks(blocks, before, after)
    return blocks


def scale_of(old: PageState, page: Page) -> Scale:
    return page.width / max(old.width, 1), page.height / max(old.height, 1)


def scaled(box: Box, scale: Scale) -> Box:
    return Box(*(round(side * factor) for side, factor in zip(box, scale * 2, strict=True)))


def moved(unit: UnitOfWork, member: int, scale: Scale) -> Occurrence:
    """The member as it now reads, on a page of another size."""
    state = unit.members[member]
    formula = formula_of(unit, state)
    symbols = (replace(each, box=each.box and scaled(each.box, scale)) for each in formula.symbols)
    old = unit.transcript(state).occurrence(replace(formula, symbols=tuple(symbols)))
    return replace(old, box=scaled(old.box, scale), x_height=old.x_height * scale[1])


def _on(page: Page, unit: UnitOfWork, state: PageState) -> list[Block]:
    """The blocks of an earlier state, at the size of `page`."""
    scale = scale_of(state, page)

    def line(old: Line) -> Line:
        items = tuple(replace(item, box=scaled(item.box, scale)) for item in old.items)
        return replace(old, items=items, box=scaled(old.box, scale))

    return [
        replace(block, box=scaled(block.box, scale), lines=tuple(map(line, block.lines)))
        for block in pages.blocks_of(unit, state)
    ]


def _with_items(
    unit: UnitOfWork, blocks: list[Block], before: list[Block], after: list[Block], scale: Scale
) -> list[Block]:
    old, now = ({item for _, item in pages.items(each)} for each in (before, after))
    gone = [item.box for item in old - now]
    new: list[Item] = []
    kind = BlockKind.PARAGRAPH
    for (block, _, _), item in pages.items(after):
        if item not in old:
            if isinstance(item, Held):
                read = moved(unit, item.member, scale)
                item = replace(read, space_before=item.space_before, punctuation=item.punctuation)
            new.append(item)
            kind = after[block].kind
    covered = [at for at, item in pages.items(blocks) if placing.is_covered(item.box, gone)]
    if covered or not new:
        return pages.replaced(blocks, {at: new if at == covered[0] else [] for at in covered})
    return placing.with_items(blocks, new, kind)


def _with_blocks(blocks: list[Block], before: list[Block], after: list[Block]) -> list[Block]:
    gone = [block.box for block in before if not block.lines and block not in after]
    blocks = [each for each in blocks if each.lines or not placing.is_covered(each.box, gone)]
    was = {line.box: (block, line) for block in before for line in block.lines}
    for block in after:
        if block.kind == BlockKind.PICTURE and block not in before:
            blocks = placing.with_block(blocks, block)
        for at, line in enumerate(block.lines):
            if line.box in was:
                old_block, old_line = was[line.box]
                if line.number != old_line.number:
                    blocks = _with_number(blocks, line)
                retyped = (block.kind, block.continues) != (old_block.kind, old_block.continues)
                split = len(after) > len(before) and old_line != old_block.lines[0]
                if at == 0 and (retyped or split):
                    blocks = _beginning(blocks, block)
    return blocks


def _with_number(blocks: list[Block], line: Line) -> list[Block]:
    for b, n in _lines_at(blocks, line.box):
        lines = list(blocks[b].lines)
        lines[n] = replace(lines[n], number=line.number)
        return [*blocks[:b], replace(blocks[b], lines=tuple(lines)), *blocks[b + 1 :]]
    return blocks


def _beginning(blocks: list[Block], like: Block) -> list[Block]:
    """A block begins where `like` does, and is of its kind."""
    for b, n in _lines_at(blocks, like.lines[0].box):
        *above, block = placing.halves(blocks[b], n) if n else (blocks[b],)
        new = replace(block, kind=like.kind, continues=like.continues)
        return [*blocks[:b], *above, new, *blocks[b + 1 :]]
    return blocks


def _lines_at(blocks: Sequence[Block], box: Box) -> Iterator[tuple[int, int]]:
    for b, block in enumerate(blocks):
        for n, line in enumerate(block.lines):
            if placing.is_covered(line.box, [box]) or placing.is_covered(box, [line.box]):
                yield b, n
