"""Making the user's mends of a page's layout again, on a new reading of that page.

The journal has the page before and after each mend. What differs is done anew, found by its box.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from editor.proofing.groups import journal
from editor.proofing.pages import grids, pages, placing
from editor.proofing.pages.pages import Held, Item
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.weighing import formula_of
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Line, Occurrence, Page, Word
from store.states import PageState

_ITEM_MENDS = frozenset({
    "edit_word", "add_formula", "add_words", "read_ink", "formula_to_words", "delete_formula",
    "split_formula", "join_formulas", "set_punctuation", "set_equation_number", "set_joins",
    "set_cell_text", "tie_note", "delete_block",
})  # fmt: skip
BLOCK_MENDS = frozenset({
    "make_picture", "set_block_box", "set_block_kind", "set_block_level", "set_continues",
    "set_enclosed", "split_block", "join_blocks", "move_block", "delete_block", "tie_caption",
    "tie_note", "make_table", "make_block",
    "add_table_edge", "move_table_edge", "remove_table_edge",
    "set_table_rules", "set_cell_span",
})  # fmt: skip
# A step names only the first of its pages.
_OF_SEVERAL_PAGES = ("formula_to_words", "set_enclosed")

Scale = tuple[float, float]


def with_mends(unit: UnitOfWork, key: int, page: Page) -> list[Block]:
    mends = [
        (step.action, states)
        for step in journal.done_steps(unit)
        if step.action in _ITEM_MENDS | BLOCK_MENDS
        and (step.page == key or step.action in _OF_SEVERAL_PAGES)
        and (states := unit.project.changes(step.id).pages.get(key))
    ]
    blocks = list(page.blocks)
    if mends:
        # The new reading's ties must not meet those that the mends bring with them.
        blocks = _retied(
            blocks, max(placing.new_tie(pages.blocks_of(unit, s[1])) for _, s in mends)
        )
    for action, states in mends:
        before, after = (_on(page, unit, state) for state in states)
        scale = scale_of(states[1], page)
        if action in _ITEM_MENDS:
            blocks = _with_numbers(_with_items(unit, blocks, before, after, scale), before, after)
        gone = [block.box for block in before if not block.lines and block not in after]
        blocks = [each for each in blocks if each.lines or not placing.is_covered(each.box, gone)]
        if action == "move_block":
            blocks = _in_order_of(blocks, after)
        elif action in BLOCK_MENDS:
            for block in _shaped(before, after):
                if action == "make_block" and block.lines:
                    blocks = _gathered(blocks, block)
                else:
                    blocks = _imposed(unit, blocks, block, scale)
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
        number_box = old.number_box and scaled(old.number_box, scale)
        return replace(old, items=items, box=scaled(old.box, scale), number_box=number_box)

    def block(old: Block) -> Block:
        if table := old.table:
            across, down = scale[::-1] if old.quarter_turns % 2 else scale
            table = replace(
                table,
                row_edges=tuple(round(each * down) for each in table.row_edges),
                column_edges=tuple(round(each * across) for each in table.column_edges),
            )
        lines = tuple(map(line, old.lines))
        return replace(old, box=scaled(old.box, scale), lines=lines, table=table)

    return [block(each) for each in pages.blocks_of(unit, state)]


def _anew(unit: UnitOfWork, item: Item, scale: Scale) -> Item:
    """An earlier item, as if the new reading had found it."""
    if not isinstance(item, Held):
        return item
    read = moved(unit, item.member, scale)
    return replace(
        read, space_before=item.space_before, punctuation=item.punctuation, joins=item.joins
    )


def _with_items(
    unit: UnitOfWork, blocks: list[Block], before: list[Block], after: list[Block], scale: Scale
) -> list[Block]:
    old, now = ({item for _, item in pages.items(each)} for each in (before, after))
    gone = [item.box for item in old - now]
    new: list[Item] = []
    kind = BlockKind.PARAGRAPH
    for (block, _, _), item in pages.items(after):
        if item not in old:
            new.append(_anew(unit, item, scale))
            kind = kind if after[block].table else after[block].kind
    covered = {at: it.box for at, it in pages.items(blocks) if placing.is_covered(it.box, gone)}
    if not covered:
        return placing.with_items(blocks, new, kind) if new else blocks
    put: dict[tuple[int, ...], list[Item]] = {at: [] for at in covered}
    place = min(covered)
    for item in new:
        # One step may have mended several places of the page.
        under = (at for at, box in covered.items() if placing.share_inside(item.box, box))
        place = next((at for at in under if at >= place), place)
        put[place].append(item)
    return pages.replaced(blocks, put)


def _with_numbers(blocks: list[Block], before: list[Block], after: list[Block]) -> list[Block]:
    was = {line.box: line.number for block in before for line in block.lines}
    for line in (line for block in after for line in block.lines):
        if line.number != was.get(line.box, line.number):
            for b, n in islice(_lines_at(blocks, line.box), 1):
                lines = list(blocks[b].lines)
                lines[n] = replace(lines[n], number=line.number)
                blocks = [*blocks[:b], replace(blocks[b], lines=tuple(lines)), *blocks[b + 1 :]]
    return blocks


def _shaped(before: list[Block], after: list[Block]) -> list[Block]:
    """The blocks that a mend was about, without those that only lost a word to it or gained one."""

    def form(block: Block) -> Block:
        return replace(block, lines=(), box=Box(0, 0, 0, 0), review="")

    changed = [block for block in after if block not in before]
    if pictures := [block for block in changed if not block.lines]:
        return pictures + [block for block in changed if block.kind == BlockKind.CAPTION]
    # Steps of version 0.1 mark no block as mended.
    changed = [block for block in changed if block.mended] or changed
    if len(after) != len(before):
        return changed
    return [
        new
        for old, new in zip(before, after, strict=True)
        if new in changed and (new.table or form(old) != form(new))
    ]


def _imposed(unit: UnitOfWork, blocks: list[Block], like: Block, scale: Scale) -> list[Block]:
    """With a block of the kind and extent of `like`, which holds what is now read there."""
    like = replace(like, mended=True)
    if not like.lines and not like.table:
        return placing.with_block(blocks, like)
    covers = [like.box] if like.table else [line.box for line in like.lines]
    inside = [at for at, item in pages.items(blocks) if placing.is_covered(item.box, covers)]
    if not inside:
        [old] = pages.rewritten([like], lambda _, item: [_anew(unit, item, scale)])
        return placing.with_block(blocks, old)
    b, n, _ = inside[0]
    above, below = blocks[:b], blocks[b:]
    if n and not blocks[b].table:
        first, second = placing.halves(blocks[b], n)
        above, below = [*above, first], [second, *below[1:]]
    below, lines = placing.lines_taken(below, covers)
    if like.table:
        return [*above, grids.dealt(like, lines, grids.spans(like)), *below]
    if any(blocks[at[0]].table for at in inside):
        lines = grids.printed_lines(lines, like.quarter_turns)
    new = replace(like, lines=tuple(lines), box=union(line.box for line in lines))
    return [*above, new, *below]


def _gathered(blocks: list[Block], like: Block) -> list[Block]:
    """As `_imposed`, but a paragraph that stands beside it stays whole."""
    rest, lines = placing.lines_taken(blocks, [line.box for line in like.lines])
    if not lines:
        return blocks
    if like.table:
        return placing.inserted(rest, grids.dealt(like, lines, ()))
    return placing.inserted(rest, replace(like, lines=tuple(grids.merged_lines(lines))))


def _in_order_of(blocks: list[Block], model: list[Block]) -> list[Block]:
    """A block that `model` lacks stays behind the one before it."""
    rank, ranks = -1, []
    for block in blocks:
        start = block.lines[0].box if block.lines else block.box
        shares = [placing.share_inside(start, each.box) for each in model]
        if any(shares):
            rank = shares.index(max(shares))
        ranks.append(rank)
    return [blocks[at] for at in sorted(range(len(blocks)), key=ranks.__getitem__)]


def _retied(blocks: list[Block], offset: int) -> list[Block]:
    def retied(_: object, item: Item) -> list[Item]:
        return [
            replace(item, tie=item.tie + offset) if isinstance(item, Word) and item.tie else item
        ]

    blocks = pages.rewritten(blocks, retied)
    return [replace(block, tie=block.tie and block.tie + offset) for block in blocks]


def _lines_at(blocks: Sequence[Block], box: Box) -> Iterator[tuple[int, int]]:
    for b, block in enumerate(blocks):
        for n, line in enumerate(block.lines):
            if placing.is_covered(line.box, [box]) or placing.is_covered(box, [line.box]):
                yield b, n
