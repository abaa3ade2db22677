"""The weighted regular expression, such as `a+(0.9·5|0.8·6)(0,0.8,1,0)·2`.

A symbol is written as its Unicode sign, or as its TeX where the sign would not tell it from
another. The signs of the notation itself are escaped: `\\(`, `\\)` and `\\|`.
"""

from __future__ import annotations

import re

from recognizer.formula.lexing import MAX_LENGTH, TexError, check_length
from recognizer.formula.safety import is_macro_name
from recognizer.formula.spans import Printed, Writer
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    MAX_ALTERNATIVES,
    ON_THE_LINE,
    Alternative,
    Formula,
    Position,
    Symbol,
)
from recognizer.formula.vocabulary import ALIASES

_AS_TEX = (Kind.UPRIGHT, Kind.ACCENT, Kind.UNDER_ACCENT, Kind.FRACTION)
_SIGNS = {name: name if e.kind in _AS_TEX else e.unicode for name, e in SYMBOLS.items()}
_SIGNS |= {sign: "\\" + sign for sign in "()|"}
_NAMES = ALIASES | {name: name for name in SYMBOLS} | {sign: name for name, sign in _SIGNS.items()}

_NUMBER = r"\s*([0-9]{1,9}(?:\.[0-9]{1,20})?)\s*"
_POSITION = re.compile(rf"\({_NUMBER},{_NUMBER},{_NUMBER},{_NUMBER}\)\s*·\s*")
_WEIGHT = re.compile(rf"{_NUMBER}·\s*")
_SIGN = re.compile(
    r"(\\(?:math[a-z]+|boldsymbol)\{\\?\w+\}|(?:\\not)?\\[A-Za-z]+|\\.|[^\s()|·])\s*"
)
_SPACE = re.compile(r"[\s\ufeff]*")
_LEAST_WEIGHT = 0.0001
# Ten weighted alternatives take about this many characters.
_CHARACTERS_A_SYMBOL = 200


def to_regex(formula: Formula) -> str:
    return print_regex(formula).text


def print_regex(formula: Formula) -> Printed:
    out = Writer(len(formula.symbols))
    for place, symbol in enumerate(formula.symbols):
        position = Position(*(round(weight, 2) for weight in symbol.position))
        if position != ON_THE_LINE:
            out.put("({})·".format(",".join(f"{abs(weight):g}" for weight in position)))
        weighed = [
            (_weight(weight), _SIGNS.get(name, name)) for name, weight in symbol.alternatives
        ]
        if len(weighed) == 1 and weighed[0][0] == "1":
            out.put(weighed[0][1], place)
        else:
            out.put("({})".format("|".join(f"{weight}·{sign}" for weight, sign in weighed)), place)
    return out.printed()


def _weight(weight: float) -> str:
    """A round weight exactly, and any other to two figures."""
    shown = weight if round(weight, 3) == weight else float(f"{weight:.2g}")
    return f"{max(shown, _LEAST_WEIGHT):.4f}".rstrip("0").rstrip(".")


def parse_regex(source: str) -> tuple[Symbol, ...]:
    """The symbols alone: positions do not determine a formula's shape."""
    check_length(source, MAX_LENGTH * _CHARACTERS_A_SYMBOL)
    symbols: list[Symbol] = []
    at = _skip_space(source, 0)
    while at < len(source):
        if len(symbols) == MAX_LENGTH:
            raise TexError(f"The formula has more than {MAX_LENGTH} symbols", at)
        position = ON_THE_LINE
        if match := _POSITION.match(source, at):
            position = Position(*map(float, match.groups()))
            if max(position) > 1:
                raise TexError("A position's weights lie between 0 and 1", at)
            at = match.end()
        if source.startswith("(", at):
            alternatives, at = _choice(source, at)
        else:
            name, at = _name(source, at)
            alternatives = [Alternative(name, 1.0)]
        symbols.append(Symbol(tuple(alternatives), position))
        at = _skip_space(source, at)
    return tuple(symbols)


def _skip_space(source: str, at: int) -> int:
    match = _SPACE.match(source, at)
    return match.end() if match else at


def _choice(source: str, start: int) -> tuple[list[Alternative], int]:
    weights: dict[str, float] = {}
    at = start
    while not weights or source.startswith("|", at):
        match = _WEIGHT.match(source, at + 1)
        if not match or not 0 < float(match[1]) <= 1:
            raise TexError("A weight above 0 and at most 1 is needed, as in (0.9·x)", at + 1)
        name, at = _name(source, match.end())
        if name in weights:
            raise TexError(f"{name} is offered twice", match.end())
        if len(weights) == MAX_ALTERNATIVES:
            raise TexError(f"A symbol has at most {MAX_ALTERNATIVES} alternatives", match.start())
        weights[name] = float(match[1])
    if not source.startswith(")", at):
        raise TexError("( is never closed", start)
    alternatives = [Alternative(*pair) for pair in weights.items()]
    return sorted(alternatives, key=lambda each: -each.weight), at + 1


def _name(source: str, at: int) -> tuple[str, int]:
    match = _SIGN.match(source, at)
    if not match:
        raise TexError("A symbol is needed", at)
    name = _NAMES.get(match[1], match[1])
    if name not in SYMBOLS and not is_macro_name(name):
        raise TexError(f"Unknown symbol {match[1][:40]!a}", at)
    return name, match.end()
