"""Commands that print nothing but white space."""

from __future__ import annotations

import re

from recognizer.formula import vocabulary as words
from recognizer.formula.lexing import TexError, Token
from recognizer.formula.parsing.rows import Parser
from recognizer.formula.tree import Row

_LENGTH = re.compile(r"([-+]?(?:[0-9]{1,9}\.?[0-9]{0,9}|\.[0-9]{1,9}))([a-z]{2})")
_LONGEST_LENGTH = 22


def read_blank(parser: Parser, token: Token, _font: str) -> Row | None:
    """Takes what belongs to such a command. None if `token` is no such command."""
    text, tokens, build = token.text, parser.tokens, parser.build
    if text in words.SPACES:
        build.add_space(words.SPACES[text])
    elif text == r"\hspace":
        tokens.accept("*")
        build.add_space(_in_mu(tokens.word(), token))
    elif text in (r"\kern", r"\mkern", r"\hskip", r"\mskip"):
        length = ""
        for _ in range(_LONGEST_LENGTH):
            if not _LENGTH.fullmatch(length):
                length += tokens.take().text
        build.add_space(_in_mu(length, token))
    elif text in words.SILENT_WITH_ARGUMENT:
        tokens.argument()
    elif text in words.SIZES:
        if tokens.peek().text in ("<", ">"):
            return (build.leaf(r"\langle" if tokens.take().text == "<" else r"\rangle"),)
        tokens.accept(".")
    elif text not in words.SILENT:
        return None
    return ()


def _in_mu(length: str, token: Token) -> float:
    match = _LENGTH.fullmatch(length)
    if not match or match[2] not in words.MU_PER_UNIT:
        raise TexError(f"{token.text} needs a length, such as 1em", token.place)
    return float(match[1]) * words.MU_PER_UNIT[match[2]]
