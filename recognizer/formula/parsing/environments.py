"""Matrices, arrays, systems and lines one under another."""

from __future__ import annotations

import re

from recognizer.formula import vocabulary as words
from recognizer.formula.columns import read_columns
from recognizer.formula.lexing import TexError, Token, Tokens
from recognizer.formula.parsing.rows import Parser
from recognizer.formula.tree import Grid, Row, Rule

_COLUMN_RANGE = re.compile(r"([1-9][0-9]{0,2})-([1-9][0-9]{0,2})")


def read_environment(parser: Parser, token: Token, font: str) -> Row | None:
    tokens, build = parser.tokens, parser.build
    if token.text == r"\substack" and tokens.accept("{"):
        rows, _ = read_cells(parser, font)
        parser.close("}", token)
        return build.lines(rows, small=True)
    if token.text != r"\begin":
        return None
    written = tokens.word()
    name, columns = written.rstrip("*"), ""
    if name not in words.GRIDS and name not in words.LINES:
        raise TexError(f"Unknown environment {written}", token.place)
    if name in words.WITH_COLUMNS:
        tokens.option()
        columns = read_columns(tokens.argument())
    elif name in ("aligned", "gathered"):
        _skip_option(tokens)
    rows, rules = read_cells(parser, font)
    parser.close(r"\end", token)
    if (ending := tokens.word()) != written:
        raise TexError(rf"\begin{{{written}}} is ended by \end{{{ending}}}", token.place)
    if name in words.LINES:
        return build.lines(rows)
    style = Grid((), columns, tuple(rules), name in words.SMALL_GRIDS)
    return build.grid(rows, *words.GRIDS[name], style=style)


def read_cells(parser: Parser, font: str) -> tuple[list[list[Row]], list[Rule]]:
    """The rows that hold something, and the rules between them."""
    tokens = parser.tokens
    rows: list[list[Row]] = []
    rules: list[Rule] = []
    while True:
        while tokens.peek().text in (r"\hline", r"\cline"):
            rules.append(_rule(tokens, len(rows)))
        cells = [parser.row(font)]
        while tokens.accept("&"):
            cells.append(parser.row(font))
        if any(cells):
            rows.append(cells)
        if not tokens.accept("\\\\"):
            return rows, rules
        _skip_option(tokens)


def _rule(tokens: Tokens, row: int) -> Rule:
    command = tokens.take()
    if command.text == r"\hline":
        return Rule(row)
    span = _COLUMN_RANGE.fullmatch(tokens.word())
    if not span or int(span[1]) > int(span[2]):
        raise TexError(r"\cline needs a range of columns, such as {2-3}", command.place)
    return Rule(row, int(span[1]), int(span[2]))


def _skip_option(tokens: Tokens) -> None:
    """After a space, a square bracket belongs to the formula."""
    if tokens.peek(spaces=True).text == "[":
        tokens.option()
