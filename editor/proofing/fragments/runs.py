"""Runs: neighbouring terms of one row of a formula's tree, which can be found and replaced.

A term is a node, except that scripts are terms of their own after their base. So `f(x)` is a
run of `f(x)^2`. The symbols of a run have consecutive places.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from editor.proofing.state.rewriting import origins
from recognizer.formula.tree import (
    Formula,
    Grid,
    Hint,
    Leaf,
    Node,
    Row,
    Scripts,
    Symbol,
    assemble,
    parts,
    places,
    with_rows,
)
from store.shapes import decode_shape, encode_shape
from store.transcript import Origin

_SYMBOL = "*"
# The `{}` of a prescript or a staggered index, which keeps it off the symbol before it.
_EMPTY_BASE = Scripts(None)


class Term(NamedTuple):
    """`form` spells its shape, and is empty for a plain symbol."""

    node: Node
    start: int
    stop: int
    form: str

    @property
    def is_script(self) -> bool:
        return isinstance(self.node, Scripts)


# Equal for terms that read alike.
Key: TypeAlias = str | tuple[str, ...]


class Found(NamedTuple):
    """Terms `first` to `last` (excluded) of the row at `row` in `rows_of` the shape."""

    row: int
    first: int
    last: int


def shifted(row: Row, offset: int) -> Row:
    """The row with `offset` added to every place."""
    return _renumbered(row, lambda place: place + offset)


@lru_cache(maxsize=16384)
def rows_of(shape: str) -> tuple[tuple[Term, ...], ...]:
    """The terms of every row of a tree, the main line first."""
    return tuple(_all_rows(decode_shape(shape)))


def terms_of(row: Row) -> tuple[Term, ...]:
    terms, start = [], next(places(row), 0)
    for node in unjoined(row):
        form = _form(node)
        stop = start + form.count(_SYMBOL)
        terms.append(Term(node, start, stop, "" if form == _SYMBOL else form))
        start = stop
    return tuple(terms)


def keys(terms: Sequence[Term], names: Sequence[str]) -> list[Key]:
    return [(form, *names[start:stop]) if form else names[start] for _, start, stop, form in terms]


def pattern_of(formula: Formula) -> list[Key]:
    return keys(terms_of(formula.shape), formula.reading)


def search(shape: str, names: Sequence[str], pattern: Sequence[Key]) -> list[Found]:
    """Where the pattern stands, without overlaps, and never inside a number or a name."""
    found, wanted = [], list(pattern)
    for number, terms in enumerate(rows_of(shape)):
        row, at = keys(terms, names), 0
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
    terms = rows_of(shape)[found.row]
    return terms[found.first].start, terms[found.last - 1].stop


def excerpt(formula: Formula, terms: Sequence[Term]) -> Formula:
    return assemble(formula.symbols, joined([term.node for term in terms]))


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
    changes: dict[Term, list[Node]] = {}
    for found in where:
        terms = rows[found.row][found.first : found.last]
        start = terms[0].start
        changes |= {term: [] for term in terms}
        changes[terms[0]] = unjoined(shifted(new.shape, len(symbols)))
        symbols.append(in_place_of(formula.symbols[start], new.symbols[0]))
        symbols += new.symbols[1:]
        sources += [Origin(tuple(start + p for p in each.places), each.same) for each in inner]

    def rebuilt(row: Row) -> Row:
        return joined(
            [
                each
                for term in terms_of(row)
                for each in (changes[term] if term in changes else [with_rows(term.node, rebuilt)])
            ]
        )

    result = rebuilt(formula.shape)
    order = list(places(result))
    typed = [place for place, source in enumerate(order) if source >= len(formula.symbols)]
    return assemble(symbols, result), [sources[source] for source in order], typed


def in_place_of(old: Symbol, new: Symbol) -> Symbol:
    """The first symbol of a run stands as it did from what precedes the run."""
    hints = new.hints | (old.hints & Hint.THIN_SPACE)
    return replace(new, position=old.position, gap=old.gap, hints=hints)


def _form(node: Node) -> str:
    if isinstance(node, Leaf):
        return _SYMBOL
    own, rows = parts(node)
    kind: object = type(node).__name__
    if isinstance(node, Grid):
        kind = [*map(len, node.rows), node.columns, *node.rules, node.small]
    inner = ",".join(["".join(map(_form, row)) for row in rows])
    return f"{kind}{'' if own is None else _SYMBOL}({inner})"


def unjoined(row: Row) -> list[Node]:
    nodes: list[Node] = []
    for node in row:
        if isinstance(node, Scripts):
            if node.base:
                nodes += unjoined((node.base,))
            elif nodes:
                nodes.append(_EMPTY_BASE)
            nodes += [Scripts(None, sub=node.sub)] if node.sub else []
            nodes += [Scripts(None, sup=node.sup)] if node.sup else []
        else:
            nodes.append(node)
    return nodes


def joined(nodes: Sequence[Node]) -> Row:
    """The inverse of `unjoined`. Scripts that meet on one base run together."""
    row: list[Node] = []
    for node in nodes:
        if isinstance(node, Scripts) and row and node != _EMPTY_BASE:
            base = row.pop()
            base = base if isinstance(base, Scripts) else Scripts(base)
            node = Scripts(base.base, base.sub + node.sub, base.sup + node.sup)
        row.append(node)
    return tuple(node for node in row if node != _EMPTY_BASE)


def _all_rows(row: Row) -> Iterator[tuple[Term, ...]]:
    terms = terms_of(row)
    yield terms
    for term in terms:
        for inner in parts(term.node)[1]:
            if inner:
                yield from _all_rows(inner)


def _renumbered(row: Row, number: Callable[[int], int]) -> Row:
    return tuple(with_rows(node, lambda inner: _renumbered(inner, number), number) for node in row)
