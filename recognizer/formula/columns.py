"""An array's alignment and rules, fitted to the cells that it really has."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from recognizer.formula.lexing import Token, Tokens
from recognizer.formula.tree import Grid, Rule

# Print has single and double rules.
_MOST_RULES = 2
_LONGEST_COLUMNS = 1000
# Column types that take an argument, and what each leaves in print.
_WITH_ARGUMENT = {"p": "l", "m": "l", "b": "l", "@": "", "!": "", ">": "", "<": ""}


class Ruling(NamedTuple):
    """One of l, c and r for each column; how many rules stand at each edge; horizontal rules."""

    alignment: str
    edges: tuple[int, ...]
    rules: tuple[Rule, ...]

    @property
    def columns(self) -> str:
        pairs = zip(self.edges, [*self.alignment, ""], strict=True)
        return "".join("|" * count + letter for count, letter in pairs)


def column_count(grid: Grid) -> int:
    return max(map(len, grid.rows), default=0)


def is_plain(grid: Grid) -> bool:
    return not (grid.columns or grid.rules or grid.small)


def ruling_of(grid: Grid) -> Ruling:
    """Whatever the grid's fields hold, this is safe to print."""
    count = column_count(grid)
    alignment, edges = "", [0] * (count + 1)
    for sign in grid.columns:
        if sign == "|":
            edges[len(alignment)] = min(edges[len(alignment)] + 1, _MOST_RULES)
        elif len(alignment) == count:
            break
        elif sign in "lcr":
            alignment += sign
    rules = Counter(
        Rule(row) if first < 1 or (first == 1 and last >= count) else Rule(row, first, last)
        for row, first, last in (rule._replace(last=min(rule.last, count)) for rule in grid.rules)
        if 0 <= row <= len(grid.rows) and first <= last
    )
    kept = [
        rule
        for rule, times in sorted(rules.items())
        for _ in range(1 if rule.first else min(times, _MOST_RULES))
    ]
    return Ruling(alignment.ljust(count, "c"), tuple(edges), tuple(kept))


def read_columns(argument: list[Token]) -> str:
    """An array's argument as letters and bars, without what only sets widths and spaces."""
    tokens, columns = Tokens(argument, argument[-1].place if argument else 0), ""
    for _ in range(_LONGEST_COLUMNS):
        text = tokens.take().text
        if not text:
            break
        if text == "*":
            times, repeated = tokens.word(), tokens.argument()
            if times.isascii() and times.isdigit() and len(times) <= 2:
                tokens.push(repeated[:_LONGEST_COLUMNS] * int(times))
        elif text in _WITH_ARGUMENT:
            tokens.argument()
            columns += _WITH_ARGUMENT[text]
        elif text in ("l", "c", "r", "|"):
            columns += text
    return columns
