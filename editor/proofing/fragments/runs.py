"""Runs: neighbouring pieces of one row of a formula's tree, which can be found and replaced.

A piece is a node, except that scripts are pieces of their own after their base. So `f(x)` is a
run of `f(x)^2`. The symbols of a run have consecutive places.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from editor.proofing.state.rewriting import origins
from recognizer.formula.tree import (
    Accent,
    Formula,
    Fraction,
    Grid,
    Leaf,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
    assemble,
    parts,
    places,
)
from store.shapes import decode_shape, encode_shape
from store.transcript import Origin

_SYMBOL = "*"


class Term(NamedTuple):
    """`form` spells its shape, and is empty for a plain symbol."""

    node: Node
    start: int
    stop: int
    form: str

    @property
    def is_script(self) -> bool:
        return isinstance(self.node, Scripts)


# Equal for pieces that read alike.
Key: TypeAlias = str | tuple[str, ...]


class Found(NamedTuple):
    """Pieces `first` to `last` (excluded) of the row at `row` in `rows_of` the shape."""

    row: int
    first: int
    last: int


def shifted(row: Row, offset: int) -> Row:
    """The row with `offset` added to every place."""
    return _renumbered(row, lambda place: place + offset)


@lru_cache(maxsize=16384)
def rows_of(shape: str) -> tuple[tuple[Term, ...], ...]:
    """The pieces of every row of a tree, the main line first."""
    return tuple(_all_rows(decode_shape(shape)))


def pieces_of(row: Row) -> tuple[Term, ...]:
    pieces, start = [], next(places(row), 0)
    for node in _pieces(row):
        form = _form(node)
        stop = start + form.count(_SYMBOL)
        pieces.append(Term(node, start, stop, "" if form == _SYMBOL else form))
        start = stop
    return tuple(pieces)


def keys(pieces: Sequence[Term], names: Sequence[str]) -> list[Key]:
    return [(form, *names[start:stop]) if form else names[start] for _, start, stop, form in pieces]


def pattern_of(formula: Formula) -> list[Key]:
    return keys(pieces_of(formula.shape), formula.reading)


def search(shape: str, names: Sequence[str], pattern: Sequence[Key]) -> list[Found]:
    """Where the pattern stands, without overlaps, and never inside a number or a name."""
    found, wanted = [], list(pattern)
    for number, pieces in enumerate(rows_of(shape)):
        row, at = keys(pieces, names), 0
        while (last := at + len(wanted)) <= len(row):
            if row[at:last] == wanted and can_cut(row, at) and can_cut(row, last):
                found.append(Found(number, at, last))
                at = last
            else:
                at += 1
    return found


def can_cut(row: Sequence[Key], at: int) -> bool:
    if at in (0, len(row)):
        return True
    before, after = row[at - 1], row[at]
    if not isinstance(before, str) or not isinstance(after, str):
        return True
    upright = before.startswith(r"\mathrm{") and after.startswith(r"\mathrm{")
    return not upright and not (before.isdigit() and after.isdigit())


def span(shape: str, found: Found) -> tuple[int, int]:
    pieces = rows_of(shape)[found.row]
    return pieces[found.first].start, pieces[found.last - 1].stop


def excerpt(formula: Formula, pieces: Sequence[Term]) -> Formula:
    return assemble(formula.symbols, _joined([piece.node for piece in pieces]))


def substituted(
    formula: Formula, where: Sequence[Found], old: Formula, new: Formula
) -> tuple[Formula, list[Origin], list[int]]:
    """The formula with `new` for each run that reads as `old`.

    Also the origin of each of its symbols, and the places of those that came from `new`.
    """
    shape = encode_shape(formula.shape)
    rows, inner = rows_of(shape), origins(old, new)
    symbols = list(formula.symbols)
    sources = [Origin((place,), True) for place in range(len(symbols))]
    changes: dict[Node, list[Node]] = {}
    for found in where:
        pieces = rows[found.row][found.first : found.last]
        start = pieces[0].start
        changes |= {piece.node: [] for piece in pieces}
        changes[pieces[0].node] = _pieces(shifted(new.shape, len(symbols)))
        # The first symbol of a run stands as it did from what precedes the run.
        first = formula.symbols[start]
        symbols.append(replace(new.symbols[0], position=first.position, gap=first.gap))
        symbols += new.symbols[1:]
        sources += [Origin(tuple(start + p for p in each.places), each.same) for each in inner]

    def rebuilt(row: Row) -> Row:
        return _joined(
            [
                each
                for node in _pieces(row)
                for each in (changes[node] if node in changes else [_with_rows(node, rebuilt)])
            ]
        )

    result = rebuilt(formula.shape)
    order = list(places(result))
    typed = [place for place, source in enumerate(order) if source >= len(formula.symbols)]
    return assemble(symbols, result), [sources[source] for source in order], typed


def _form(node: Node) -> str:
    if isinstance(node, Leaf):
        return _SYMBOL
    own, rows = parts(node)
    kind = [len(cells) for cells in node.rows] if isinstance(node, Grid) else type(node).__name__
    inner = ",".join(["".join(map(_form, row)) for row in rows])
    return f"{kind}{'' if own is None else _SYMBOL}({inner})"


def _pieces(row: Row) -> list[Node]:
    nodes: list[Node] = []
    for node in row:
        if isinstance(node, Scripts):
            nodes += _pieces((node.base,)) if node.base else []
            nodes += [Scripts(None, sub=node.sub)] if node.sub else []
            nodes += [Scripts(None, sup=node.sup)] if node.sup else []
        else:
            nodes.append(node)
    return nodes


def _joined(nodes: Sequence[Node]) -> Row:
    """The inverse of `_pieces`. Scripts that meet on one base run together."""
    row: list[Node] = []
    for node in nodes:
        if isinstance(node, Scripts) and row:
            base = row.pop()
            base = base if isinstance(base, Scripts) else Scripts(base)
            node = Scripts(base.base, base.sub + node.sub, base.sup + node.sup)
        row.append(node)
    return tuple(row)


def _all_rows(row: Row) -> Iterator[tuple[Term, ...]]:
    pieces = pieces_of(row)
    yield pieces
    for piece in pieces:
        for inner in parts(piece.node)[1]:
            if inner:
                yield from _all_rows(inner)


def _renumbered(row: Row, number: Callable[[int], int]) -> Row:
    return tuple(_with_rows(node, lambda inner: _renumbered(inner, number), number) for node in row)


def _with_rows(
    node: Node, change: Callable[[Row], Row], number: Callable[[int], int] = int
) -> Node:
    match node:
        case Leaf(symbol):
            return Leaf(number(symbol))
        case Scripts(base, sub, sup):
            return Scripts(base and change((base,))[0], change(sub), change(sup))
        case Fraction(bar, numerator, denominator):
            return Fraction(number(bar), change(numerator), change(denominator))
        case Root(sign, body, index):
            return Root(number(sign), change(body), change(index))
        case Accent(mark, body):
            return Accent(number(mark), change(body))
        case Stack(base, over, under):
            return Stack(change(base), change(over), change(under))
        case Grid(rows):
            return Grid(tuple(tuple(map(change, cells)) for cells in rows))
