"""A root holds what its bar covers. The parser sees only the bar's box, which may not fit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from recognizer.cleaning.pixels import INK_LEVEL
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Node, Root, Row, places
from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.reading.output.setting import Symbols, box_of

_BAND = 0.12  # x-heights, above and below the bar
# Shares of a node's width with the bar over it.
_COVERED, _CLEAR = 0.75, 0.1
_NEVER_LAST = (Kind.BINARY, Kind.RELATION, Kind.PUNCTUATION, Kind.OPENING)


def with_whole_radicands(
    row: Row, symbols: Symbols, bars: Mapping[int, Box], grey: Array, x_height: float
) -> Row:
    """`bars` gives the bar of each root that has one."""

    def cover(node: Node, bar: Box) -> float:
        box, reach = box_of((node,), symbols), round(_BAND * x_height)
        band = grey[
            max(bar.top - reach, 0) : min(bar.bottom + reach, box.top), box.left : box.right
        ]
        return float((band.min(0) < INK_LEVEL).mean()) if band.size else 0.0

    def kinds(nodes: Row) -> list[Kind]:
        return [SYMBOLS[symbols[next(places((node,)))].name].kind for node in nodes]

    def is_whole(body: Row) -> bool:
        own = kinds(body)
        return own[-1] not in _NEVER_LAST and own.count(Kind.OPENING) == own.count(Kind.CLOSING)

    for place, root in enumerate(row):
        if not (isinstance(root, Root) and root.body and (bar := bars.get(root.sign))):
            continue
        nodes, end = (*root.body, *row[place + 1 :]), len(root.body)
        while end < len(nodes) and cover(nodes[end], bar) > _COVERED:
            end += 1
        while end > 1 and cover(nodes[end - 1], bar) <= _CLEAR:
            end -= 1
        while end < len(root.body) and not is_whole(nodes[:end]):
            end += 1
        # A bar may overhang the sign or the bracket that follows.
        while end > len(root.body) and not is_whole(nodes[:end]):
            end -= 1
        if end != len(root.body) and is_whole(nodes[:end]):
            rest = with_whole_radicands(nodes[end:], symbols, bars, grey, x_height)
            return (*row[:place], replace(root, body=nodes[:end]), *rest)
    return row
