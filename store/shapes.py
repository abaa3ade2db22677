"""A formula's tree as short text. Equal trees give equal text, so it also serves as a key."""

from __future__ import annotations

import json
from functools import lru_cache
from typing import Any

from recognizer.formula.tree import (
    Accent,
    Fraction,
    Grid,
    Leaf,
    Node,
    Root,
    Row,
    Rule,
    Scripts,
    Stack,
)


def encode_shape(shape: Row) -> str:
    return json.dumps(_plain_row(shape), separators=(",", ":"))


@lru_cache(maxsize=4096)
def decode_shape(text: str) -> Row:
    return _row(json.loads(text))


def has_grid(text: str) -> bool:
    return '["g"' in text


def _plain_row(row: Row) -> list[Any]:
    return [_plain(node) for node in row]


def _plain(node: Node) -> Any:
    match node:
        case Leaf(symbol):
            return symbol
        case Scripts(base, sub, sup):
            return ["s", None if base is None else _plain(base), _plain_row(sub), _plain_row(sup)]
        case Fraction(bar, numerator, denominator):
            return ["f", bar, _plain_row(numerator), _plain_row(denominator)]
        case Root(sign, body, index):
            return ["r", sign, _plain_row(body), _plain_row(index)]
        case Accent(mark, body):
            return ["a", mark, _plain_row(body)]
        case Stack(base, over, under):
            return ["k", _plain_row(base), _plain_row(over), _plain_row(under)]
        case Grid(rows, columns, rules, small):
            plain = ["g", [[_plain_row(cell) for cell in cells] for cells in rows]]
            return [*plain, columns, rules, small] if columns or rules or small else plain


_leaf = lru_cache(maxsize=1024)(Leaf)


def _row(plain: list[Any]) -> Row:
    return tuple([_leaf(each) if type(each) is int else _node(each) for each in plain])


def _node(plain: Any) -> Node:
    match plain:
        case ["s", base, sub, sup]:
            return Scripts(None if base is None else _row([base])[0], _row(sub), _row(sup))
        case ["f", bar, numerator, denominator]:
            return Fraction(bar, _row(numerator), _row(denominator))
        case ["r", sign, body, index]:
            return Root(sign, _row(body), _row(index))
        case ["a", mark, body]:
            return Accent(mark, _row(body))
        case ["k", base, over, under]:
            return Stack(_row(base), _row(over), _row(under))
        case ["g", rows]:
            return Grid(tuple(tuple(map(_row, cells)) for cells in rows))
        case ["g", rows, str(columns), rules, bool(small)]:
            cells = tuple(tuple(map(_row, cells)) for cells in rows)
            return Grid(cells, columns, tuple(Rule(*map(int, rule)) for rule in rules), small)
    raise ValueError("unknown node in a formula's tree")
