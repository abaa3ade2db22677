"""Commands that arrange their arguments: fractions, roots, accents and labels."""

from __future__ import annotations

from recognizer.formula import vocabulary as words
from recognizer.formula.lexing import Token
from recognizer.formula.parsing.rows import Parser
from recognizer.formula.phrases import is_continued
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Accent, Fraction, Hint, Root, Row, Stack


def read_structure(parser: Parser, token: Token, font: str) -> Row | None:
    text, build = token.text, parser.build
    if text == "{":
        return build.braced(parser.group(token, font))
    if text in words.FRACTIONS:
        bar = build.symbol(r"\frac")
        if text == r"\cfrac":
            parser.tokens.option()
        fraction = Fraction(bar, parser.argument(font), parser.argument(font))
        compact = text == r"\frac" and is_continued(fraction, build.symbols)
        build.hint(bar, Hint.COMPACT if compact else words.FRACTIONS[text])
        return (fraction,)
    if text == r"\sqrt":
        index = parser.option(font)
        return (Root(build.symbol(text), parser.argument(font), index),)
    if text in SYMBOLS and SYMBOLS[text].kind in (Kind.ACCENT, Kind.UNDER_ACCENT):
        return (Accent(build.symbol(text), parser.measured(token, font)),)
    if text == r"\binom":
        rows = [[parser.argument(font)], [parser.argument(font)]]
        return build.grid(rows, "(", ")", binomial=True)
    if text in (r"\overset", r"\underset"):
        label, base = build.in_script(parser.measured(token, font)), parser.measured(token, font)
        return build.stack(base, *((label, ()) if text == r"\overset" else ((), label)))
    if text in words.LABELLED_ARROWS:
        arrow = (build.leaf(words.LABELLED_ARROWS[text]),)
        under, over = parser.option(font), parser.measured(token, font)
        labels = build.in_script(over), build.in_script(under)
        return (Stack(arrow, *labels),) if over or under else arrow
    if text == r"\pmod":
        nodes = (build.leaf("("), *build.function("mod"), *build.spaced(parser.argument(font)))
        return build.spaced((*nodes, build.leaf(")")))
    return None
