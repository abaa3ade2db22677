"""Builds rows of typed symbols, so that what prints alike gets one tree."""

from __future__ import annotations

from dataclasses import replace

from recognizer.formula.lexing import Tokens
from recognizer.formula.phrases import is_binomial, kind_of
from recognizer.formula.table import Kind
from recognizer.formula.tree import (
    Alternative,
    Formula,
    Gap,
    Grid,
    Leaf,
    Node,
    Row,
    Scripts,
    Stack,
    Symbol,
    assemble,
    places,
)
from recognizer.formula.vocabulary import TAKES_LIMITS, UPRIGHT

PRIME = "'"
# In mu. A thick space is as wide as one between words; a little under a quad reads as a quad.
_WORD_SPACE = 5
_WIDE_SPACE = 15


class Builder:
    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._symbols: list[Symbol] = []
        self._starts: list[int] = []
        self._space = 0.0
        self._name_starts: set[int] = set()
        self._name_ends: set[int] = set()

    def formula(self, shape: Row) -> Formula:
        if (first := next(places(shape), None)) is not None:
            self._symbols[first] = replace(self._symbols[first], gap=Gap.NONE)
        return assemble(self._symbols, shape)

    def starts(self, shape: Row) -> list[int]:
        """Where in the source each symbol of the formula was typed."""
        return [self._starts[place] for place in places(shape)]

    def symbol(self, name: str) -> int:
        self._starts.append(self._tokens.last.place)
        self._symbols.append(Symbol((Alternative(name, 1.0),)))
        return len(self._symbols) - 1

    def leaf(self, name: str) -> Leaf:
        return Leaf(self.symbol(name))

    def function(self, name: str) -> Row:
        return self.named(tuple(self.leaf(f"{UPRIGHT}{{{letter}}}") for letter in name))

    def named(self, letters: Row) -> Row:
        """Marks a function name, which must not run into upright letters beside it."""
        if order := list(places(letters)):
            self._name_starts.add(order[0])
            self._name_ends.add(order[-1])
        return letters

    def add_space(self, mu: float) -> None:
        self._space += mu

    def take_space(self) -> float:
        space, self._space = self._space, 0.0
        return space

    def spaced(self, nodes: Row, gap: Gap = Gap.WORD) -> Row:
        if (first := next(places(nodes), None)) is not None:
            symbol = self._symbols[first]
            self._symbols[first] = replace(symbol, gap=max(gap, symbol.gap))
        return nodes

    def extend(self, nodes: list[Node], space: float, more: Row) -> None:
        """Appends `more` after `space` mu; with nothing to append, the space waits."""
        if not more:
            self.add_space(space)
            return
        if space >= _WORD_SPACE:
            self.spaced(more, Gap.WIDE if space >= _WIDE_SPACE else Gap.WORD)
        elif nodes and self._parts_words(nodes[-1], more[0], space):
            self.spaced(more)
        nodes += more
        if self._name(nodes[-1]) == "." and [*map(self._name, nodes[-3:])] == ["."] * 3:
            first = next(places((nodes[-3],)))
            dots = (Alternative(r"\ldots", 1.0),)
            self._symbols[first] = replace(self._symbols[first], alternatives=dots)
            del nodes[-2:]

    def _parts_words(self, before: Node, after: Node, space: float) -> bool:
        after = after.base if isinstance(after, Scripts) and after.base else after
        if not (isinstance(before, Leaf) and isinstance(after, Leaf)):
            return False
        if not {self._kind(before), self._kind(after)} <= {Kind.UPRIGHT, Kind.CYRILLIC}:
            return False
        return space > 0 or before.symbol in self._name_ends or after.symbol in self._name_starts

    def attach(self, nodes: list[Node], sub: Row, sup: Row, detached: bool) -> None:
        """Puts scripts on the last node; where that has no room, they stand after it."""
        if not sub and not sup:
            return
        last = None if detached or not nodes else nodes[-1]
        if last is None:
            nodes.append(Scripts(None, sub, sup))
        elif not isinstance(last, Scripts):
            nodes[-1] = Scripts(last, sub, sup)
        elif (sub and last.sub) or any(self._name(node) != PRIME for node in last.sup):
            nodes.append(Scripts(None, sub, sup))
        else:
            nodes[-1] = Scripts(last.base, last.sub + sub, last.sup + sup)

    def lift_primes(self, script: Row) -> Row:
        """`x^{'}` is a common slip for `x'`."""
        match script:
            case (Scripts(None, (), sup), *rest) if self._name(sup[0]) == PRIME:
                return (*sup, *rest)
        return script

    def stack(self, base: Row, over: Row, under: Row) -> Row:
        """Small print over or under `base`; on an operator it is the operator's limits."""
        if not over and not under:
            return base
        match base:
            case (Stack(inner, above, below),) if not (over and above) and not (under and below):
                return (Stack(inner, over or above, under or below),)
        core = [node.base if isinstance(node, Scripts) else node for node in base]
        name = "".join(self._name(node).removeprefix(UPRIGHT).strip("{}") for node in core)
        is_name = name in TAKES_LIMITS and self._kind(core[0]) == Kind.UPRIGHT
        if is_name or (len(core) == 1 and self._kind(core[0]) == Kind.OPERATOR):
            if isinstance(last := base[-1], Scripts) and not (under and last.sub):
                if not (over and last.sup):
                    return (*base[:-1], Scripts(last.base, under or last.sub, over or last.sup))
            elif isinstance(last, Leaf):
                return (*base[:-1], Scripts(last, under, over))
        return (Stack(base, over, under),)

    def grid(
        self, rows: list[list[Row]], opening: str = "", closing: str = "", binomial: bool = False
    ) -> Row:
        self.take_space()
        rows = [cells for cells in rows if any(cells)]
        grid = Grid(tuple(map(tuple, rows)))
        inside: Row = (grid,) if rows else ()
        if len(rows) == 1 and len(rows[0]) == 1:
            inside = rows[0][0]
        elif opening == "(" and is_binomial(grid, self._symbols) != binomial and rows:
            self.spaced(rows[0][0])
        before, after = ((self.leaf(fence),) if fence else () for fence in (opening, closing))
        return (*before, *inside, *after)

    def lines(self, rows: list[list[Row]]) -> Row:
        """Aligned lines, one cell each. Every second & parts two columns of equations."""
        joined: list[list[Row]] = []
        for cells in rows:
            line: Row = ()
            apart = False
            for column, cell in enumerate(cells):
                apart |= column % 2 == 0 and bool(line)
                line += self.spaced(cell, Gap.WIDE) if apart else cell
                apart &= not cell
            joined.append([line])
        return self.grid(joined)

    def _name(self, node: Node | None) -> str:
        return self._symbols[node.symbol].name if isinstance(node, Leaf) else ""

    def _kind(self, node: Node | None) -> Kind | None:
        return kind_of(name) if (name := self._name(node)) else None
