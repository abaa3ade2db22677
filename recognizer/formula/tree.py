"""A formula: weighted symbols in reading order, and the tree that arranges them.

The tree holds only places in `Formula.symbols`, so two formulas have one shape exactly when
their trees are equal. Places are numbered in the order of `places`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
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


@dataclass(frozen=True, slots=True)
class Symbol:
    """One to ten alternatives, the heaviest first. A typed symbol has no box and no ink."""

    alternatives: tuple[Alternative, ...]
    position: Position = ON_THE_LINE
    box: Box | None = None
    gap: Gap = Gap.NONE
    # The glyph stretched to INK_SIDE × INK_SIDE bytes, row by row; 255 is full ink.
    ink: bytes = field(default=b"", repr=False)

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
    """Scripts or limits; primes open `sup`. After a function name, the base is its last letter."""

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
    """A mark over or under one symbol or several."""

    mark: int
    body: Row


@dataclass(frozen=True, slots=True)
class Stack:
    """Small print over or under something that takes no limits, such as an arrow."""

    base: Row
    over: Row = ()
    under: Row = ()


@dataclass(frozen=True, slots=True)
class Grid:
    """Rows of cells: a matrix, a system, a binomial or stacked limits.

    Its fences are the leaves beside it.
    """

    rows: tuple[tuple[Row, ...], ...]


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


def _moved(shape: Row, renumbered: dict[int, int]) -> Row:
    def row(nodes: Row) -> Row:
        return tuple(node(each) for each in nodes)

    def node(old: Node) -> Node:
        match old:
            case Leaf(symbol):
                return Leaf(renumbered[symbol])
            case Scripts(base, sub, sup):
                return Scripts(None if base is None else node(base), row(sub), row(sup))
            case Fraction(bar, numerator, denominator):
                return Fraction(renumbered[bar], row(numerator), row(denominator))
            case Root(sign, body, index):
                return Root(renumbered[sign], row(body), row(index))
            case Accent(mark, body):
                return Accent(renumbered[mark], row(body))
            case Stack(base, over, under):
                return Stack(row(base), row(over), row(under))
            case Grid(rows):
                return Grid(tuple(tuple(row(cell) for cell in cells) for cells in rows))

    return row(shape)
