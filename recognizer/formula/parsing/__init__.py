"""TeX to a formula. What does not show in print is dropped."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence

from recognizer.formula import vocabulary as words
from recognizer.formula.lexing import TexError, Tokens, check_length, tokenize
from recognizer.formula.parsing.blanks import read_blank
from recognizer.formula.parsing.declarations import expand, read_macros
from recognizer.formula.parsing.environments import read_cells, read_environment
from recognizer.formula.parsing.letters import read_letters
from recognizer.formula.parsing.rows import Parser
from recognizer.formula.parsing.spelling import respelled, unwrapped
from recognizer.formula.parsing.structures import read_structure
from recognizer.formula.positions import with_default_positions
from recognizer.formula.safety import check_harmless
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Formula

__all__ = ["TexError", "parse_located", "parse_symbol", "parse_tex"]

_READERS = (read_blank, read_structure, read_environment, read_letters)


def parse_tex(source: str, macros: Sequence[str] = ()) -> Formula:
    """The formula that `source` prints, with one alternative of weight 1 for each symbol.

    `macros` are declarations of the book's own commands.
    """
    return parse_located(source, macros)[0]


def parse_located(source: str, macros: Sequence[str] = ()) -> tuple[Formula, list[int]]:
    """The formula, and for each symbol the place in `source` of a token that spells it."""
    check_length(source)
    declared = read_macros(tuple(macros))
    tokens = unwrapped(tokenize(unicodedata.normalize("NFC", source)))
    check_harmless(tokens)
    if declared:
        tokens = expand(tokens, declared, len(source))
    parser = Parser(Tokens(respelled(tokens), len(source)), declared, _READERS)
    shape = parser.build.lines(read_cells(parser, "")[0])
    if (token := parser.tokens.peek()).text:
        raise TexError(f"{token.text} closes nothing", token.place)
    return with_default_positions(parser.build.formula(shape)), parser.build.starts(shape)


def parse_symbol(source: str, macros: Sequence[str] = ()) -> str:
    """The name of the one symbol that `source` spells. An accent or a bar needs no argument."""
    name = words.ALIASES.get(source.strip(), source.strip())
    name = r"\frac" if name in words.FRACTIONS else name
    if name in SYMBOLS:
        return name
    reading = parse_tex(source, macros).reading
    if len(reading) != 1:
        raise TexError(f"One symbol is needed, and this is {len(reading)}", 0)
    return reading[0]
