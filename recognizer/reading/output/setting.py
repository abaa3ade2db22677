"""What only the places of its symbols tell of a formula: staggered indices, limits, decimals."""

from __future__ import annotations

from collections.abc import MutableMapping
from dataclasses import replace
from itertools import groupby, pairwise

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Gap, Hint, Leaf, Node, Row, Scripts, Symbol, places
from recognizer.geometry import Box, union

Symbols = MutableMapping[int, Symbol]

# Lengths are x-heights.
_OVERLAP = 0.2  # of two indices that still follow one another
_LEAST_INDICES = 3  # metal type staggers a mere pair for want of room
_THIN_SPACE = 0.24  # more white after a comma than before it makes a list
_INTEGRALS = (r"\int", r"\oint", r"\iint", r"\iiint")


def box_of(row: Row, symbols: Symbols) -> Box:
    return union(box for place in places(row) if (box := symbols[place].box))


def staggered(node: Scripts, symbols: Symbols, x_height: float) -> list[Node]:
    """A tensor's indices keep their order, as in R^i{}_{jk}."""
    indices = [(each, raised) for raised, row in enumerate((node.sub, node.sup)) for each in row]
    letters = all(_kind(each, symbols) is Kind.LETTER for each, _ in indices)
    if not (node.sub and node.sup and letters and len(indices) >= _LEAST_INDICES):
        return [node]
    indices.sort(key=lambda index: box_of(index[:1], symbols).left)
    runs = [
        (raised, tuple(each for each, _ in run))
        for raised, run in groupby(indices, lambda index: index[1])
    ]
    boxes = pairwise(box_of(run, symbols) for _, run in runs)
    if any(one.right - other.left > _OVERLAP * x_height for one, other in boxes):
        return [node]
    if len(runs) == 2 and not runs[0][0]:
        return [node]
    nodes: list[Node] = []
    for raised, run in runs:
        base = None if nodes else node.base
        nodes.append(Scripts(base, sup=run) if raised else Scripts(base, sub=run))
    return nodes


def mark_limits(node: Scripts, symbols: Symbols) -> None:
    """TeX sets an integral's limits beside it unless it is told otherwise."""
    if not isinstance(node.base, Leaf) or symbols[node.base.symbol].name not in _INTEGRALS:
        return
    sign = box_of((node.base,), symbols)
    clear = [
        box.top >= sign.bottom - 1 or box.bottom <= sign.top + 1
        for box in (box_of(row, symbols) for row in (node.sub, node.sup) if row)
    ]
    if all(clear):
        symbols[node.base.symbol] = replace(symbols[node.base.symbol], hints=Hint.LIMITS)


def mark_decimal_commas(row: Row, symbols: Symbols, x_height: float) -> None:
    """A comma as close to the next digit as to the last, and the only one in its number."""
    text = "".join(_character(node, symbols) for node in row)
    close = []
    for place in range(1, len(row) - 1):
        if text[place] == "," and (text[place - 1] + text[place + 1]).isdigit():
            before, comma, after = (box_of((node,), symbols) for node in row[place - 1 : place + 2])
            if (after.left - comma.right) - (comma.left - before.right) < _THIN_SPACE * x_height:
                close.append(place)
    for place in close:
        start = len(text[:place].rstrip("0123456789"))
        end = len(text) - len(text[place + 1 :].lstrip("0123456789"))
        in_list = start - 1 in close or end in close
        pair = text[:start].endswith(("(", "[")) and text[end:].startswith((")", "]"))
        if not in_list and not (pair and end - place == 2):
            comma_at, digit_at = (next(places((node,))) for node in row[place : place + 2])
            symbols[comma_at] = replace(symbols[comma_at], hints=Hint.AS_TEXT)
            symbols[digit_at] = replace(symbols[digit_at], gap=Gap.NONE)


def _character(node: Node, symbols: Symbols) -> str:
    name = symbols[node.symbol].name if isinstance(node, Leaf) else ""
    return name if len(name) == 1 else "?"


def _kind(node: Node, symbols: Symbols) -> Kind | None:
    return SYMBOLS[symbols[node.symbol].name].kind if isinstance(node, Leaf) else None
