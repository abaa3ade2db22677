"""A row as a reader sees it: names, words and matched fences. Shared by TeX and MathML."""

from __future__ import annotations

from collections.abc import Sequence

from recognizer.formula.columns import is_plain
from recognizer.formula.phrases.fences import is_tall, match_fences
from recognizer.formula.phrases.phrase import Phrase, Role, ends_operand, kind_of
from recognizer.formula.phrases.words import with_words
from recognizer.formula.table import Kind
from recognizer.formula.tree import (
    Accent,
    Fraction,
    Gap,
    Grid,
    Hint,
    Leaf,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
    Symbol,
    parts,
    places,
)
from recognizer.formula.vocabulary import ALSO_COUNTS, COUNTS, STRETCHED_ARROWS

__all__ = [
    "Phrase", "Role", "accent_name", "ends_operand", "fraction_hint", "is_binomial",
    "is_continued", "is_lim", "is_tall", "kind_of", "phrases", "stretched_arrow",
]  # fmt: skip

_BARS = ("-", r"\frac", r"\bar")
_FRACTION_HINTS = (Hint.CONTINUED, Hint.DISPLAY_SIZE, Hint.TEXT_SIZE)
_LEAST_CONTINUED = 3


def phrases(row: Row, symbols: Sequence[Symbol], small: bool = False) -> list[Phrase]:
    """`small` is true in a script."""
    found = with_words([each for node in row for each in _plain(node, symbols)], symbols, small)
    match_fences(found, symbols)
    return found


def _plain(node: Node, symbols: Sequence[Symbol]) -> list[Phrase]:
    """INDICATE can give any name to any place; an odd one gets the nearest form that prints."""
    match node:
        case Leaf(place):
            symbol = symbols[place]
            name = symbol.name
            return [Phrase(node, symbol.gap, name, kind_of(name), place, symbol.hints)]
        case Scripts(base, sub, sup):
            before = [] if base is None else _plain(base, symbols)
            if not sub and not sup:
                return before
            if not before or before[-1].scripted:
                before.append(Phrase(None, first=next(places((*sub, *sup)), None)))
            before[-1].sub, before[-1].sup = sub, sup
            return before
        case Fraction(bar, numerator, denominator) if symbols[bar].name not in _BARS:
            node = Stack((Leaf(bar),), numerator, denominator)
        case Root(sign, body, index) if symbols[sign].name != r"\sqrt":
            row = (Scripts(None, (), index), Leaf(sign), *body)
            return [phrase for each in row for phrase in _plain(each, symbols)]
        case Accent(mark, body) if kind_of(symbols[mark].name) == Kind.ROOT:
            node = Root(mark, body)
        case Accent(mark, body) if accent_name(symbols[mark].name) is None:
            node = Stack(body, (Leaf(mark),))
        case Grid(rows) if not any(rows):
            return []
    first = next(places((node,)), None)
    phrase = Phrase(node, Gap.NONE if first is None else symbols[first].gap, first=first)
    if isinstance(node, Accent) and is_lim(node.body, symbols):
        phrase.hints = symbols[[*places(node.body)][-1]].hints
    return [phrase]


def accent_name(name: str) -> str | None:
    if name in _BARS:
        return r"\bar"
    return name if kind_of(name) in (Kind.ACCENT, Kind.UNDER_ACCENT) else None


def stretched_arrow(stack: Stack, symbols: Sequence[Symbol]) -> int | None:
    """The place of an arrow that is as long as its labels."""
    match stack.base:
        case (Leaf(place),) if symbols[place].name in STRETCHED_ARROWS:
            labelled = bool(stack.over or stack.under)
            return place if labelled and Hint.COMPACT not in symbols[place].hints else None
    return None


def fraction_hint(fraction: Fraction, symbols: Sequence[Symbol], continued: set[int]) -> Hint:
    """How it is set: as typed, or else as one of a chain. `continued` gathers the chains' bars."""
    hints = symbols[fraction.bar].hints
    if typed := next((each for each in _FRACTION_HINTS if each in hints), None):
        return typed
    if Hint.COMPACT not in hints and is_continued(fraction, symbols):
        continued.update(_chain(fraction, symbols))
    return Hint.CONTINUED if fraction.bar in continued else Hint.NONE


def is_continued(fraction: Fraction, symbols: Sequence[Symbol]) -> bool:
    return len(_chain(fraction, symbols)) >= _LEAST_CONTINUED


def _chain(fraction: Fraction, symbols: Sequence[Symbol]) -> list[int]:
    """The bars of fractions of which each is the last term of the denominator before."""
    match fraction.denominator:
        case (_, *_, Leaf(sign), Fraction() as inner) if symbols[sign].name in ("+", "-"):
            return [fraction.bar, *_chain(inner, symbols)]
    return [fraction.bar]


def is_lim(row: Row, symbols: Sequence[Symbol]) -> bool:
    """Under or over a bar, it is an upper or a lower limit."""
    names = [symbols[node.symbol].name if isinstance(node, Leaf) else "" for node in row]
    return names == [rf"\mathrm{{{letter}}}" for letter in "lim"]


def is_binomial(grid: Grid, symbols: Sequence[Symbol]) -> bool:
    """Whether two entries in round brackets are a binomial coefficient rather than a vector.

    Print does not tell, so the letters decide. Where typed TeX says otherwise, the parser marks
    the first entry with a gap, which could not show there.
    """
    if len(grid.rows) != 2 or not is_plain(grid):
        return False
    if any(len(cells) != 1 or not cells[0] for cells in grid.rows):
        return False
    cells = parts(grid)[1]
    on_line = [
        symbols[place].name
        for cell in cells
        for node in cell
        for place in places((node.base,) if isinstance(node, Scripts) and node.base else (node,))
    ]
    letters = {name for name in on_line if not name.isdigit() and name not in ("+", "-")}
    counts = bool(letters & COUNTS) and letters <= COUNTS | ALSO_COUNTS
    first = next(places(cells[0]), None)
    return counts != (first is not None and symbols[first].gap == Gap.WORD)
