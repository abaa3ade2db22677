"""A formula: weighted symbols in reading order, and the tree that arranges them.

The tree holds only places in `Formula.symbols`, so two formulas have one shape exactly when
their trees are equal. Places are numbered in the order of `places`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum, IntFlag
from typing import NamedTuple, TypeAlias

from recognizer.geometry import Box

MAX_ALTERNATIVES = 10
INK_SIDE = 16


class Alternative(NamedTuple):
    """What a glyph may mean. The name is its TeX, as in the symbol table."""

    name: str
    weight: float


class Position(NamedTuple):
    """Where a symbol stands from the previous one; each weight is in [0, 1]."""

    left: float = 0.0
    up: float = 0.0
    right: float = 1.0
    down: float = 0.0


ON_THE_LINE = Position()


class Gap(IntEnum):
    """White space before a symbol, beyond what TeX sets by itself."""

    NONE = 0
    WORD = 1
    WIDE = 2


class Hint(IntFlag):
    """How a symbol is set. Hints are no part of the tree, so they never part a group.

    They share a stored byte with the gap, which has its two lowest bits.
    """

    NONE = 0
    # Before the symbol.
    THIN_SPACE = 4
    # As within \text: a letter of a word, a hyphen, a decimal comma.
    AS_TEXT = 8
    # On an operator, or on the last letter of a function name.
    LIMITS = 16
    NO_LIMITS = 32
    # A labelled arrow that is not stretched, or a chain of fractions that gets smaller.
    COMPACT = 64
    # On a fraction's bar: \cfrac, \dfrac and \tfrac.
    CONTINUED = 128
    DISPLAY_SIZE = LIMITS
    TEXT_SIZE = NO_LIMITS


# What each value of `Symbol.setting` stands for.
SETTINGS = {gap + hints: (gap, Hint(hints)) for hints in range(0, 256, 4) for gap in Gap}


@dataclass(frozen=True, slots=True)
class Symbol:
    """One to ten alternatives, the heaviest first. A typed symbol has no box and no ink."""

    alternatives: tuple[Alternative, ...]
    position: Position = ON_THE_LINE
    box: Box | None = None
    gap: Gap = Gap.NONE
    # The glyph stretched to INK_SIDE × INK_SIDE bytes, row by row; 255 is full ink.
    ink: bytes = field(default=b"", repr=False)
    hints: Hint = Hint.NONE

    @property
    def setting(self) -> int:
        """The gap and the hints in one byte."""
        return self.gap + self.hints

    @property
    def name(self) -> str:
        return self.alternatives[0].name

    @property
    def weight(self) -> float:
        return self.alternatives[0].weight


@dataclass(frozen=True, slots=True)
class Leaf:
    """A letter, digit, sign or fence. A function name is a run of upright letters."""

    symbol: int


@dataclass(frozen=True, slots=True)
class Scripts:
    """Scripts or limits; primes open `sup`. After a function name, the base is its last letter.

    Prescripts and staggered indices have no base.
    """

    base: Node | None
    sub: Row = ()
    sup: Row = ()


@dataclass(frozen=True, slots=True)
class Fraction:
    bar: int
    numerator: Row
    denominator: Row


@dataclass(frozen=True, slots=True)
class Root:
    sign: int
    body: Row
    index: Row = ()


@dataclass(frozen=True, slots=True)
class Accent:
    """A mark over, under or round one symbol or several."""

    mark: int
    body: Row


@dataclass(frozen=True, slots=True)
class Stack:
    """Small print over or under something that takes no limits, such as an arrow."""

    base: Row
    over: Row = ()
    under: Row = ()


class Rule(NamedTuple):
    """A horizontal rule with `row` rows above it.

    It spans the columns `first` to `last`, counted from 1, or with zeros all of them.
    """

    row: int
    first: int = 0
    last: int = 0


@dataclass(frozen=True, slots=True)
class Grid:
    """Rows of cells: a matrix, a system, a binomial or stacked limits.

    Its fences are the leaves beside it.
    """

    rows: tuple[tuple[Row, ...], ...]
    # Alignment and vertical rules as an array has them, such as "rr|l". Empty for the usual ones.
    columns: str = ""
    rules: tuple[Rule, ...] = ()
    # In small print, though it stands on the line.
    small: bool = False


Node: TypeAlias = Leaf | Scripts | Fraction | Root | Accent | Stack | Grid
Row: TypeAlias = tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Formula:
    symbols: tuple[Symbol, ...]
    shape: Row

    @property
    def reading(self) -> tuple[str, ...]:
        return tuple(symbol.name for symbol in self.symbols)


def parts(node: Node) -> tuple[int | None, tuple[Row, ...]]:
    """A node's own symbol, if it has one, and the rows under it in reading order."""
    match node:
        case Leaf(symbol):
            return symbol, ()
        case Scripts(base, sub, sup):
            return None, (() if base is None else (base,), sub, sup)
        case Fraction(bar, numerator, denominator):
            return bar, (numerator, denominator)
        case Root(sign, body, index):
            return sign, (index, body)
        case Accent(mark, body):
            return mark, (body,)
        case Stack(base, over, under):
            return None, (base, under, over)
        case Grid(rows):
            return None, tuple(cell for row in rows for cell in row)


def places(row: Row) -> Iterator[int]:
    """The places of a row's symbols in reading order."""
    for node in row:
        own, rows = parts(node)
        if own is not None:
            yield own
        for inner in rows:
            yield from places(inner)


def assemble(symbols: Sequence[Symbol] | Mapping[int, Symbol], shape: Row) -> Formula:
    """The formula of the symbols that `shape` refers to, numbered anew in reading order."""
    order = list(places(shape))
    renumbered = {old: new for new, old in enumerate(order)}
    return Formula(tuple(symbols[old] for old in order), _moved(shape, renumbered))


def stacked(formulas: Sequence[Formula]) -> Formula:
    """The formulas one under another, as a grid of one column."""
    symbols: list[Symbol] = []
    rows = []
    for formula in formulas:
        shifted = {place: len(symbols) + place for place in range(len(formula.symbols))}
        rows.append((_moved(formula.shape, shifted),))
        symbols += formula.symbols
    return Formula(tuple(symbols), (Grid(tuple(rows)),))


def with_rows(node: Node, change: Callable[[Row], Row], number: Callable[[int], int] = int) -> Node:
    """The node with `change` made to each row under it, and `number` to its own place."""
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
            return replace(node, rows=tuple(tuple(map(change, cells)) for cells in rows))


def _moved(shape: Row, renumbered: dict[int, int]) -> Row:
    number = renumbered.__getitem__

    def moved(row: Row) -> Row:
        return tuple([with_rows(node, moved, number) for node in row])

    return moved(shape)
