"""What the places of its symbols tell of a formula, beyond the links that the parser finds."""

from __future__ import annotations

from collections.abc import MutableMapping
from dataclasses import replace
from itertools import groupby, pairwise

from recognizer.formula import vocabulary
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Alternative,
    Gap,
    Grid,
    Hint,
    Leaf,
    Node,
    Row,
    Scripts,
    Symbol,
    places,
)
from recognizer.geometry import Box, union

Symbols = MutableMapping[int, Symbol]

# Lengths are x-heights.
_OVERLAP = 0.2  # of two indices that still follow one another
_LEAST_INDICES = 3  # metal type staggers a mere pair for want of room
_THIN_SPACE = 0.24  # more white after a comma than before it makes a list
_WORD_SPACE = 0.55  # of the height of the letters at either side
_BRACES = (r"\overbrace", r"\underbrace")
_STROKES = {r"\iint": 2, r"\iiint": 3}
FUNCTION_NAMES = vocabulary.LATEX_FUNCTIONS | vocabulary.OTHER_FUNCTIONS | vocabulary.OPERATOR_NAMES
_INTEGRALS = (r"\int", r"\oint", r"\iint", r"\iiint")


def box_of(row: Row, symbols: Symbols) -> Box:
    return union(box for place in places(row) if (box := symbols[place].box))


def base_name(node: Node, symbols: Symbols) -> str:
    """That of a symbol, with or without its scripts."""
    base = node.base if isinstance(node, Scripts) else node
    return symbols[base.symbol].name if isinstance(base, Leaf) else ""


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


def _parted(place: int, name: str, count: int, symbols: Symbols, glyphs: int) -> list[int]:
    """Makes several like symbols of one. `glyphs` is the line's length, the modulus of places."""
    symbol, box = symbols[place], box_of((Leaf(place),), symbols)
    edges = [box.left + box.width * part // count for part in range(count + 1)]
    alternatives = (Alternative(name, symbol.weight),)
    for part, (left, right) in enumerate(pairwise(edges)):
        own = box._replace(left=left, right=max(right, left + 1))
        gap = Gap.NONE if part else symbol.gap
        symbols[place + part * glyphs] = replace(
            symbol, alternatives=alternatives, box=own, gap=gap
        )
    return [place + part * glyphs for part in range(count)]


def iterated_integrals(node: Scripts, symbols: Symbols, glyphs: int) -> list[Scripts]:
    """Integrals that lean together are several signs if each has its own pair of limits."""
    count = _STROKES.get(symbols[node.base.symbol].name) if isinstance(node.base, Leaf) else None
    if not (isinstance(node.base, Leaf) and len(node.sub) == len(node.sup) == count):
        return [node]
    signs = _parted(node.base.symbol, r"\int", len(node.sub), symbols, glyphs)
    limits = zip(signs, node.sub, node.sup, strict=True)
    return [Scripts(Leaf(sign), (lower,), (upper,)) for sign, lower, upper in limits]


def with_adjoining_bars(row: Row, symbols: Symbols, glyphs: int) -> Row:
    """In |a||b| the two middle bars are no norm's sign: one closes, and the other opens."""
    names = [base_name(node, symbols) for node in row]
    nodes: list[Node] = []
    for place, node in enumerate(row):
        within = names[:place].count("|") % 2 and names[place:].count("|") % 2
        if names[place] == r"\|" and isinstance(node, Leaf) and within:
            start = place - names[place::-1].index("|")
            if names[start : names.index("|", place)].count(r"\|") % 2:
                nodes += map(Leaf, _parted(node.symbol, "|", 2, symbols, glyphs))
                continue
        nodes.append(node)
    return tuple(nodes)


def with_binomials(row: Row, symbols: Symbols) -> Row:
    """Two symbols in brackets, one over the other, are too small to be cut as a matrix."""
    nodes = list(row)
    for place in reversed(range(len(row) - 3)):
        four = nodes[place : place + 4]
        text = "".join(_character(node, symbols) for node in four)
        if len(text) == 4 and text[0] + text[-1] == "()":
            upper, lower = sorted(four[1:3], key=lambda node: box_of((node,), symbols).top)
            over, under = box_of((upper,), symbols), box_of((lower,), symbols)
            if over.bottom <= under.top and max(over.left, under.left) < min(
                over.right, under.right
            ):
                nodes[place + 1 : place + 3] = [Grid((((upper,),), ((lower,),)))]
    return tuple(nodes)


def under_braces(row: Row, symbols: Symbols) -> Row:
    """A brace holds all that it spans, which may be more than the parser can see."""
    nodes: list[Node] = []
    for node in row:
        last = nodes[-1] if nodes else None
        brace = last.base if isinstance(last, Scripts) else last
        if isinstance(brace, Accent) and symbols[brace.mark].name in _BRACES:
            own, span = box_of((node,), symbols), box_of((Leaf(brace.mark),), symbols)
            if own.left + own.right < 2 * span.right:
                wider = replace(brace, body=(*brace.body, node))
                nodes[-1] = replace(last, base=wider) if isinstance(last, Scripts) else wider
                continue
        nodes.append(node)
    return tuple(nodes)


def mark_words(row: Row, symbols: Symbols) -> None:
    """Upright letters with a space among or before them are text, unless they name a function."""
    for upright, run in groupby(row, lambda node: _kind(node, symbols) is Kind.UPRIGHT):
        letters = list(places(tuple(run)))
        if not upright or len(letters) < 4:
            continue
        boxes = [box_of((Leaf(letter),), symbols) for letter in letters]
        space = _WORD_SPACE * min(box.height for box in boxes)
        for letter, (before, own) in zip(letters[1:], pairwise(boxes), strict=True):
            if own.left - before.right > space:
                symbols[letter] = replace(symbols[letter], gap=Gap.WORD)
        text = "".join(" " * bool(symbols[at].gap) + symbols[at].name[-2] for at in letters)
        if " " in text and all(
            len(word) > 1 and word not in FUNCTION_NAMES for word in text.split()
        ):
            for letter in letters:
                symbols[letter] = replace(symbols[letter], hints=Hint.AS_TEXT)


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
        counts = text[start:end] in ("0,1", "1,2") and text[end:].startswith((",?", ",."))
        in_list = start - 1 in close or end in close or counts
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
