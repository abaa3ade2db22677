"""Changes to one symbol that need no TeX. The others keep their boxes, ink and weights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from recognizer.errors import CorrigendaError
from recognizer.formula.phrases import kind_of
from recognizer.formula.positions import default_positions
from recognizer.formula.table import Kind
from recognizer.formula.tree import (
    Accent,
    Alternative,
    Formula,
    Fraction,
    Gap,
    Grid,
    Leaf,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
    Symbol,
    assemble,
    parts,
    places,
)

# The rows of Scripts, in the order of `parts`.
_BASE, _SUB, _SUP = range(3)


class EditError(CorrigendaError):
    pass


class _Step(NamedTuple):
    """On the way to a symbol: the node `row[at]`, and which of its rows leads on."""

    row: Row
    at: int
    inner: int


def replace_symbol(formula: Formula, place: int, name: str) -> Formula:
    _path(formula, place)
    symbols = list(formula.symbols)
    symbols[place] = replace(symbols[place], alternatives=(Alternative(name, 1.0),))
    return Formula(tuple(symbols), formula.shape)


def insert_symbol(formula: Formula, place: int, name: str, before: bool = False) -> Formula:
    """Beside the symbol and its scripts. An accent, a root or a bar goes over or under it."""
    symbols = (*formula.symbols, Symbol((Alternative(name, 1.0),)))
    new, kind = len(formula.symbols), kind_of(name)
    if not formula.symbols:
        return Formula(symbols, (Leaf(new),))
    path = _path(formula, place)
    if kind not in (Kind.ACCENT, Kind.UNDER_ACCENT):
        path = _with_scripts(path)
    # A bracket that closes nothing in its script closes what stands outside.
    while kind is Kind.CLOSING and not before and _ends_a_script_with_no_opening(formula, path):
        path = path[:-1]
    row, at, _ = path[-1]
    node = row[at]
    nodes: Row = (Leaf(new), node) if before else (node, Leaf(new))
    if kind in (Kind.ACCENT, Kind.UNDER_ACCENT):
        nodes = (Accent(new, (node,)),)
    elif kind == Kind.ROOT:
        nodes = (Root(new, (node,)),)
    elif kind == Kind.FRACTION:
        nodes = (Fraction(new, (node,), ()),)
    elif name == "'" and not before and not _in_script(path, _SUP):
        base = node if isinstance(node, Scripts) else Scripts(node)
        nodes = (replace(base, sup=(Leaf(new), *base.sup)),)
    return _edited(formula, symbols, path, (*row[:at], *nodes, *row[at + 1 :]))


def _ends_a_script_with_no_opening(formula: Formula, path: list[_Step]) -> bool:
    row, at, _ = path[-1]
    opens = any(kind_of(formula.symbols[place].name) is Kind.OPENING for place in places(row))
    return at == len(row) - 1 and not opens and (_in_script(path, _SUB) or _in_script(path, _SUP))


def delete_symbol(formula: Formula, place: int) -> Formula:
    """What stood under a bar, a root or an accent stays, on the line."""
    path = _path(formula, place)
    if len(formula.symbols) == 1:
        raise EditError("A formula needs at least one symbol")
    row, at, _ = path[-1]
    kept = [node for inner in parts(row[at])[1] for node in inner]
    return _edited(formula, formula.symbols, path, (*row[:at], *kept, *row[at + 1 :]))


def raise_symbol(formula: Formula, place: int, nested: bool = False) -> Formula:
    """It becomes a superscript of what precedes. Unless `nested`, a subscript comes on the line."""
    return _shifted(formula, place, towards=_SUP, away=None if nested else _SUB)


def lower_symbol(formula: Formula, place: int, nested: bool = False) -> Formula:
    """It becomes a subscript of what precedes. Unless `nested`, a superscript comes on the line."""
    return _shifted(formula, place, towards=_SUB, away=None if nested else _SUP)


def put_on_line(formula: Formula, place: int) -> Formula:
    """Takes a symbol out of its script. What followed it there becomes its own script."""
    path = _with_scripts(_path(formula, place))
    if not _in_script(path, _SUB) and not _in_script(path, _SUP):
        raise EditError("This symbol is on the line already")
    (row, at, side), (script, index, _) = path[-2:]
    rows = list(parts(row[at])[1])
    rows[side] = script[:index]
    moved = _extended(script[index], side, script[index + 1 :])
    shape = (*_rebuilt(row[:at], row[at], rows), *moved, *row[at + 1 :])
    return _edited(formula, formula.symbols, path[:-1], shape)


def _shifted(formula: Formula, place: int, towards: int, away: int | None) -> Formula:
    path = _with_scripts(_path(formula, place))
    if away is not None and _in_script(path, away):
        return put_on_line(formula, place)
    row, at, _ = path[-1]
    if at == 0 and len(row) == 1:
        raise EditError("A script needs a symbol beside it")
    moved = _extended(row[at - 1] if at else Scripts(None), towards, (row[at],))
    symbols = list(formula.symbols)
    symbols[place] = replace(symbols[place], gap=Gap.NONE)
    return _edited(formula, symbols, path, (*row[: max(at - 1, 0)], *moved, *row[at + 1 :]))


def _extended(node: Node, side: int, script: Row) -> Row:
    rows = list(parts(node if isinstance(node, Scripts) else Scripts(node))[1])
    rows[side] += script
    return _rebuilt((), Scripts(None), rows)


def _path(formula: Formula, place: int) -> list[_Step]:
    def search(row: Row) -> list[_Step]:
        for at, node in enumerate(row):
            own, rows = parts(node)
            if own == place:
                return [_Step(row, at, -1)]
            for inner, nodes in enumerate(rows):
                if found := search(nodes):
                    return [_Step(row, at, inner), *found]
        return []

    if path := search(formula.shape):
        return path
    raise EditError(f"The formula has no symbol {place + 1}")


def _in_script(path: list[_Step], side: int) -> bool:
    if len(path) < 2:
        return False
    row, at, inner = path[-2]
    return isinstance(row[at], Scripts) and inner == side


def _with_scripts(path: list[_Step]) -> list[_Step]:
    while _in_script(path, _BASE):
        path = path[:-1]
    return path


def _rebuilt(before: Row, node: Node, rows: Sequence[Row]) -> Row:
    """`before`, then `node` with other rows under it. A node left with no purpose dissolves."""
    match node:
        case Scripts():
            base, sub, sup = rows
            if not sub and not sup:
                return (*before, *base)
            if not base and before and node.base and not isinstance(before[-1], Scripts):
                before, base = before[:-1], before[-1:]
            return (*before, *base[:-1], Scripts(base[-1] if base else None, sub, sup))
        case Fraction(bar):
            return (*before, Fraction(bar, *rows))
        case Root(sign):
            return (*before, Root(sign, rows[1], rows[0]))
        case Accent(mark):
            return (*before, Accent(mark, rows[0]))
        case Stack() if rows[1] or rows[2]:
            return (*before, Stack(rows[0], rows[2], rows[1]))
        case Grid(lines) if any(rows):
            cells = iter(rows)
            filled = tuple(tuple(next(cells) for _ in line) for line in lines)
            return (*before, replace(node, rows=filled))
    return (*before, *rows[0])


def _edited(formula: Formula, symbols: Sequence[Symbol], path: list[_Step], row: Row) -> Formula:
    """The formula with `row` for the last row of `path`."""
    for outer, at, inner in reversed(path[:-1]):
        rows = list(parts(outer[at])[1])
        rows[inner] = row
        row = (*_rebuilt(outer[:at], outer[at], rows), *outer[at + 1 :])
    edited = assemble(symbols, row)
    # A measured position stays, unless the edit changed how the symbol stands to the last one.
    was = dict(enumerate(default_positions(formula)))
    moved = zip(places(row), edited.symbols, default_positions(edited), strict=True)
    kept = (s if was.get(old) == now else replace(s, position=now) for old, s, now in moved)
    return Formula(tuple(kept), edited.shape)
