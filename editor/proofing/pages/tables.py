"""Mending a table: its edges, rules and spans, and the text of its cells."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from editor.proofing.groups import actions
from editor.proofing.pages import grids, ownership, pages, pixels, placing, prose, structure
from editor.proofing.pages.grids import Axis
from editor.proofing.pages.pages import Held, Item
from editor.proofing.state.errors import NotFoundError, ProofingError
from editor.proofing.state.unit_of_work import UnitOfWork
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Cell, Line, Occurrence, Table, Word
from recognizer.tables import cell_box, cells, slots


def make(unit: UnitOfWork, key: int, box: Box, read: Block | Sequence[Item]) -> list[int]:
    """Of what the box covers, or of `read` in its place."""
    box = ownership.checked_box(unit, key, box)
    rest, lines = placing.lines_taken(pages.held_blocks(unit, key), [box])
    if isinstance(read, Block):
        _table(read)
        table = replace(read, box=union((box, read.box)))
    elif lines := [grids.line_of([item]) for item in read] or lines:
        block = Block(BlockKind.TABLE, box, tuple(lines))
        table = grids.with_guessed_grid(block, pixels.page_ink(unit, unit.pages[key]))
    else:
        raise ProofingError("Nothing was read there.")
    return ownership.put_structure(unit, key, placing.with_block(rest, table), [table.box])


def with_edge(block: Block, axis: Axis, at: int) -> Block:
    """A row or column is cut in two. Cells that spanned it span both."""
    edges, rules = _axis(block, axis)
    at *= grids.sign(block, axis)
    if not edges[0] < at < edges[-1] or at in edges:
        raise ProofingError("A new edge goes inside a row or a column.")
    edge = bisect(edges, at)
    edges.insert(edge, at)
    rules.insert(edge, min(rules[1:-1] or rules))
    return _regridded(block, axis, edges, rules, lambda old: old + (old >= edge))


def without_edge(block: Block, axis: Axis, edge: int) -> Block:
    """The rows or columns on its two sides become one."""
    edges, rules = _axis(block, axis, edge)
    if edge in (0, len(edges) - 1):
        raise ProofingError("An outer edge can be moved, but not removed.")
    del edges[edge], rules[edge]
    return _regridded(block, axis, edges, rules, lambda old: old - (old > edge))


def with_edge_moved(block: Block, axis: Axis, edge: int, at: int) -> Block:
    edges, rules = _axis(block, axis, edge)
    edges[edge] = at * grids.sign(block, axis)
    if any(before >= after for before, after in pairwise(edges)):
        raise ProofingError("An edge cannot pass its neighbour.")
    return _regridded(block, axis, edges, rules, int)


def with_rules(block: Block, axis: Axis, edge: int, count: int) -> Block:
    edges, rules = _axis(block, axis, edge)
    if count not in (0, 1, 2):
        raise ProofingError("An edge has no rule, one or two.")
    rules[edge] = count
    return _with_axis(block, axis, edges, rules)


def with_span(block: Block, cell: Cell) -> Block:
    """Other spanning cells that it meets are parted."""
    table = _table(block)
    if min(cell[:2]) < 0 or min(cell[2:]) < 1:
        raise NotFoundError("The table has no such cell.")
    if cell.row + cell.row_span > table.rows or cell.column + cell.column_span > table.columns:
        raise ProofingError("The cell would reach outside the table.")
    others = [each for each in grids.spans(block) if set(slots(each)).isdisjoint(slots(cell))]
    return grids.dealt(block, block.lines, others + [cell] * (cell[2:] != (1, 1)))


def cell_text(unit: UnitOfWork, block: Block, row: int, column: int) -> str:
    def text(item: Item) -> str:
        if isinstance(item, Held):
            return f"${unit.members[item.member].tex}${item.punctuation}"
        return item.text.replace("$", r"\$") if isinstance(item, Word) else ""

    _, items = _cell(block, row, column)
    return "".join(" " * item.space_before + text(item) for item in items).strip()


def set_cell_text(
    unit: UnitOfWork,
    key: int,
    at: tuple[int, int, int],
    text: str,
    parse: Callable[[str], Formula],
) -> list[int]:
    """`at` is the block, row and column. A formula that the user has changed is verified."""
    blocks = list(pages.held_blocks(unit, key))
    block = structure.block_at(unit, key, blocks, at[0])
    cell, old = _cell(block, *at[1:])
    if prose.clean(text) == cell_text(unit, block, *at[1:]):
        return []
    tokens = prose.tokens_of(text)
    alike = [bool(token["tex"]) for token in tokens] == [isinstance(item, Held) for item in old]
    boxes = [item.box for item in old] if alike else _boxes(block, cell, old, tokens)
    formulas = [item for item in old if isinstance(item, Held)]
    if len(formulas) != sum(bool(token["tex"]) for token in tokens):
        formulas = []
    new: list[Item] = []
    typed: dict[int, Formula] = {}
    for place, (token, box) in enumerate(zip(tokens, boxes, strict=True)):
        spaced = bool(token["space"]) or not place
        if token["word"]:
            like = word if alike and isinstance(word := old[place], Word) else Word("", box)
            new += prose.typed(
                replace(like, space_before=spaced), token["word"].replace(r"\$", "$")
            )
            continue
        formula = parse(token["tex"])
        held = formulas.pop(0) if formulas else pages.enrol(unit, key, Occurrence(formula, box))
        if unit.members[held.member].tex != to_tex(formula):
            typed[held.member] = formula
        new.append(replace(held, space_before=spaced, punctuation=token["stop"]))
    lines = [line for line in block.lines if line.cell != cell]
    if new or cell[2:] != (1, 1):
        box = union(item.box for item in new) if new else cell_box(block, cell)
        lines.append(Line(tuple(new), box, cell=cell))
    lines.sort(key=lambda line: line.cell or Cell(0, 0))
    blocks[at[0]] = replace(block, lines=tuple(lines))
    if new:
        members = ownership.put_mended(unit, key, blocks, [cell_box(block, cell)])
    else:
        members = ownership.put_dismissing(unit, key, blocks)
    for member, formula in typed.items():
        actions.correct(unit, [member], formula, verify=True)
    return list(dict.fromkeys([*typed, *members]))


def _boxes(
    block: Block, cell: Cell, old: Sequence[Item], tokens: Sequence[re.Match[str]]
) -> list[Box]:
    """Typed items share the place of the cell's old text, or the cell's middle, by length."""
    turns = block.quarter_turns
    if old:
        place = grids.upright(union(item.box for item in old), turns)
    else:
        left, top, right, bottom = place = grids.upright(cell_box(block, cell), turns)
        across, down = place.width // 8, place.height // 4
        place = Box(left + across, top + down, right - across, bottom - down)
    ends = list(accumulate((len(token[0]) for token in tokens), initial=0))
    cuts = [place.left + place.width * end // max(ends[-1], 1) for end in ends]
    return [grids.upright(place._replace(left=a, right=b), -turns) for a, b in pairwise(cuts)]


def _cell(block: Block, row: int, column: int) -> tuple[Cell, list[Item]]:
    """The cell that covers this slot, and its items."""
    _table(block)
    for cell, lines in cells(block).items():
        if (row, column) in slots(cell):
            return cell, [
                item if at else replace(item, space_before=True)
                for line in lines
                for at, item in enumerate(line.items)
            ]
    raise NotFoundError("The table has no such cell.")


def _table(block: Block) -> Table:
    if block.table is None:
        raise ProofingError("This block is no table.")
    return block.table


def _axis(block: Block, axis: Axis, edge: int = 0) -> tuple[list[int], list[int]]:
    """The upright edges and their rules."""
    table = _table(block)
    if axis not in ("row", "column") or not 0 <= edge < len(grids.edges(block, axis)):
        raise NotFoundError("The table has no such edge.")
    return grids.edges(block, axis), list(table.row_rules if axis == "row" else table.column_rules)


def _with_axis(block: Block, axis: Axis, edges: Sequence[int], rules: Sequence[int]) -> Block:
    on_page = tuple(grids.sign(block, axis) * each for each in edges)
    if axis == "row":
        table = replace(_table(block), row_edges=on_page, row_rules=tuple(rules))
    else:
        table = replace(_table(block), column_edges=on_page, column_rules=tuple(rules))
    block = replace(block, table=table)
    whole = cell_box(block, Cell(0, 0, table.rows, table.columns))
    return replace(block, box=union([whole, *(line.box for line in block.lines if line.items)]))


def _regridded(
    block: Block,
    axis: Axis,
    edges: Sequence[int],
    rules: Sequence[int],
    renumbered: Callable[[int], int],
) -> Block:
    """`renumbered` gives the new index of each old edge."""
    along = int(axis == "column")
    spanning: list[Cell] = []
    for cell in grids.spans(block):
        start, stop = renumbered(cell[along]), renumbered(cell[along] + cell[along + 2])
        fields = list(cell)
        fields[along], fields[along + 2] = start, stop - start
        new = Cell(*fields)
        if new.row_span * new.column_span > 1:
            spanning.append(new)
    return grids.dealt(_with_axis(block, axis, edges, rules), block.lines, spanning)
