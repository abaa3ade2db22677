"""Moves what the parser hung on the wrong neighbour to the one that the notation needs."""

from __future__ import annotations

from dataclasses import replace
from itertools import takewhile

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Accent, Leaf, Node, Row, Scripts, Stack
from recognizer.reading.output.setting import FUNCTION_NAMES, Symbols, base_name, box_of

_MATES = {")": "(", "]": "[", r"\}": r"\{", r"\rangle": r"\langle", "|": "|", r"\|": r"\|"}
_BARS = (r"\bar", r"\underline")


def regrouped(row: Row, symbols: Symbols) -> Row:
    nodes: list[Node] = []
    for place, node in enumerate(row):
        rest = row[place + 1 :]
        if nodes and (raised := _as_exponent(nodes[-1], node, rest, symbols)):
            nodes[-1] = raised
        else:
            nodes += _with_fence_outside(_with_limit_outside(node, symbols), nodes, rest, symbols)
    return _with_limits_after_names(nodes, symbols)


def _as_exponent(before: Node, node: Node, rest: Row, symbols: Symbols) -> Scripts | None:
    """A prescript is nearer to its own letter than to the digit before it; else it is a power."""
    if not (isinstance(node, Scripts) and node.base is None and not node.sub and rest):
        return None
    if not (isinstance(before, Leaf) and base_name(before, symbols).isdigit()):
        return None
    digit, own, letter = (box_of((each,), symbols) for each in (before, node, rest[0]))
    return replace(node, base=before) if own.left - digit.right <= letter.left - own.right else None


def _with_limit_outside(node: Node, symbols: Symbols) -> Node:
    """The bar of an upper or lower limit belongs to the word alone."""
    match node:
        case Accent(mark, (*first, Scripts(Leaf() as last, sub, ()))) if (
            symbols[mark].name in _BARS and _spelling((*first, last), symbols) == "lim"
        ):
            return Scripts(Accent(mark, (*first, last)), sub)
    return node


def _with_fence_outside(node: Node, before: list[Node], rest: Row, symbols: Symbols) -> Row:
    """A script does not end in a fence without which one on the line would stay open."""
    if not isinstance(node, Scripts) or node.base is None or (node.sub and node.sup):
        return (node,)
    *script, last = node.sub or node.sup
    if (fence := base_name(last, symbols)) not in _MATES or not isinstance(last, Leaf):
        return (node,)
    inner = (base_name(each, symbols) for each in script)
    if any(name in _MATES or name in _MATES.values() for name in inner):
        return (node,)
    if not all(_is_open(fence, (*before, node, *more), symbols) for more in ((), rest)):
        return (node,)
    kept = replace(node, sub=tuple(script)) if node.sub else replace(node, sup=tuple(script))
    return kept if script else node.base, last


def _is_open(fence: str, row: Row, symbols: Symbols) -> bool:
    names = [base_name(node, symbols) for node in row]
    opened, closed = names.count(_MATES[fence]), names.count(fence)
    return bool(opened % 2) if fence == _MATES[fence] else opened > closed


def _with_limits_after_names(nodes: list[Node], symbols: Symbols) -> Row:
    """A short limit stands under the middle of a name such as `inf`, and belongs to all of it."""
    for place, node in enumerate(nodes):
        match node:
            case Stack((Leaf() as letter,), (), under) if _spelling((letter,), symbols):
                after = list(takewhile(lambda e: _spelling((e,), symbols), nodes[place + 1 :]))
                start = place
                while start and _spelling((nodes[start - 1],), symbols):
                    start -= 1
                if _spelling((*nodes[start:place], letter, *after), symbols) in FUNCTION_NAMES:
                    nodes[place] = letter
                    nodes[place + len(after)] = Scripts(nodes[place + len(after)], under)
    return tuple(nodes)


def _spelling(row: Row, symbols: Symbols) -> str:
    """Empty unless all are plain upright letters."""
    names = [symbols[node.symbol].name for node in row if isinstance(node, Leaf)]
    upright = all(SYMBOLS[name].kind is Kind.UPRIGHT for name in names)
    return "".join(name[-2] for name in names) if upright and len(names) == len(row) else ""
