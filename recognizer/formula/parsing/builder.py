"""Builds rows of typed symbols, so that what prints alike gets one tree."""

from __future__ import annotations

from dataclasses import replace

from recognizer.formula.columns import column_count, is_plain, ruling_of
from recognizer.formula.lexing import Tokens
from recognizer.formula.phrases import is_binomial, is_lim, kind_of
from recognizer.formula.phrases.words import can_be_text
from recognizer.formula.table import Kind
from recognizer.formula.tree import (
    Accent,
    Alternative,
    Formula,
    Gap,
    Grid,
    Hint,
    Leaf,
    Node,
    Row,
    Scripts,
    Stack,
    Symbol,
    assemble,
    places,
)
from recognizer.formula.vocabulary import STRETCHED_ARROWS, TAKES_LIMITS, UPRIGHT

PRIME = "'"
# In mu. A thick space is as wide as one between words; a little under a quad reads as a quad.
_THIN_SPACE = 2
_WORD_SPACE = 5
_WIDE_SPACE = 15
_PLAIN_GRID = Grid(())


class Builder:
    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self.symbols: list[Symbol] = []
        self._starts: list[int] = []
        self._space = 0.0
        self._name_starts: set[int] = set()
        self._name_ends: set[int] = set()

    def formula(self, shape: Row) -> Formula:
        if (first := next(places(shape), None)) is not None:
            symbol = self.symbols[first]
            hints = symbol.hints & ~Hint.THIN_SPACE
            self.symbols[first] = replace(symbol, gap=Gap.NONE, hints=hints)
        return assemble(self.symbols, shape)

    def starts(self, shape: Row) -> list[int]:
        """Where in the source each symbol of the formula was typed."""
        return [self._starts[place] for place in places(shape)]

    def symbol(self, name: str) -> int:
        self._starts.append(self._tokens.last.place)
        self.symbols.append(Symbol((Alternative(name, 1.0),)))
        return len(self.symbols) - 1

    def leaf(self, name: str) -> Leaf:
        return Leaf(self.symbol(name))

    def hint(self, place: int, hint: Hint, instead_of: Hint = Hint.NONE) -> None:
        symbol = self.symbols[place]
        self.symbols[place] = replace(symbol, hints=symbol.hints & ~instead_of | hint)

    def as_text(self, nodes: Row) -> Row:
        for node in nodes:
            if isinstance(node, Leaf) and can_be_text(self._name(node)):
                self.hint(node.symbol, Hint.AS_TEXT)
        return nodes

    def braced(self, nodes: Row) -> Row:
        """A comma alone in braces is a decimal one."""
        return self.as_text(nodes) if [*map(self._name, nodes)] == [","] else nodes

    def takes_limits(self, nodes: Row) -> bool:
        """Whether it is an operator, or a name such as `lim`."""
        core = [node.base if isinstance(node, Scripts) else node for node in nodes]
        kinds = [*map(self._kind, core)]
        name = "".join(self._name(node).removeprefix(UPRIGHT).strip("{}") for node in core)
        return kinds == [Kind.OPERATOR] or (name in TAKES_LIMITS and kinds[0] == Kind.UPRIGHT)

    def set_limits(self, nodes: Row, hint: Hint) -> bool:
        """False unless the nodes end with an operator or a name."""
        core = nodes[-1].base if isinstance(nodes[-1], Scripts) else nodes[-1]
        if isinstance(core, Accent) and is_lim(core.body, self.symbols):
            core = core.body[-1]
        fits = self._kind(core) in (Kind.OPERATOR, Kind.UPRIGHT) or self.takes_limits(nodes)
        if not isinstance(core, Leaf) or not fits:
            return False
        for node in (*nodes, core):
            if isinstance(node, Leaf):
                self.hint(node.symbol, Hint.NONE, instead_of=Hint.AS_TEXT)
        self.hint(core.symbol, hint, instead_of=Hint.LIMITS | Hint.NO_LIMITS)
        return True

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
            symbol = self.symbols[first]
            self.symbols[first] = replace(symbol, gap=max(gap, symbol.gap))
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
        if _THIN_SPACE <= space < _WORD_SPACE and (spaced := next(places(more), None)) is not None:
            self.hint(spaced, Hint.THIN_SPACE)
        nodes += more
        if self._name(nodes[-1]) == "." and [*map(self._name, nodes[-3:])] == ["."] * 3:
            first = next(places((nodes[-3],)))
            dots = (Alternative(r"\ldots", 1.0),)
            self.symbols[first] = replace(self.symbols[first], alternatives=dots)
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
            case (Leaf(arrow),) if self.symbols[arrow].name in STRETCHED_ARROWS:
                self.hint(arrow, Hint.COMPACT)
        if self.takes_limits(base):
            last = base[-1] if isinstance(base[-1], Scripts) else Scripts(base[-1])
            if not (under and last.sub) and not (over and last.sup):
                self.set_limits(base, Hint.LIMITS)
                return (*base[:-1], Scripts(last.base, under or last.sub, over or last.sup))
        return (Stack(base, over, under),)

    def grid(
        self,
        rows: list[list[Row]],
        opening: str = "",
        closing: str = "",
        binomial: bool = False,
        style: Grid = _PLAIN_GRID,
    ) -> Row:
        """`style` gives all of the grid but its rows."""
        self.take_space()
        rows = [cells for cells in rows if any(cells)]
        grid = replace(style, rows=tuple(map(tuple, rows)))
        if not is_plain(grid):
            ruling = ruling_of(grid)
            grid = replace(grid, columns=grid.columns and ruling.columns, rules=ruling.rules)
        inside: Row = (grid,) if rows else ()
        if len(rows) == 1 and len(rows[0]) == 1 and not grid.rules and "|" not in grid.columns:
            inside = rows[0][0]
        elif opening == "(" and is_binomial(grid, self.symbols) != binomial and rows:
            self.spaced(rows[0][0])
        before, after = ((self.leaf(fence),) if fence else () for fence in (opening, closing))
        return (*before, *inside, *after)

    def lines(self, rows: list[list[Row]], small: bool = False) -> Row:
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
        return self.grid(joined, style=Grid((), small=small))

    def with_usual_columns(self, nodes: list[Node]) -> Row:
        """An array that is aligned as a matrix or a system would be is that matrix or system."""
        for at, node in enumerate(nodes):
            if isinstance(node, Grid) and node.columns:
                beside = [*map(self._name, nodes[max(at - 1, 0) : at + 2])]
                system = at > 0 and beside[0] == r"\{" and beside[2:] != [r"\}"]
                left = system and column_count(node) <= 2 and not node.rules and not node.small
                if not node.columns.strip("l" if left else "c"):
                    nodes[at] = replace(node, columns="")
        return tuple(nodes)

    def in_script(self, nodes: Row) -> Row:
        """There a column is small anyway."""
        return tuple(
            replace(node, small=False)
            if isinstance(node, Grid) and column_count(node) == 1
            else node
            for node in nodes
        )

    def _name(self, node: Node | None) -> str:
        return self.symbols[node.symbol].name if isinstance(node, Leaf) else ""

    def _kind(self, node: Node | None) -> Kind | None:
        return kind_of(name) if (name := self._name(node)) else None
