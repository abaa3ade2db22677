"""A book's own commands.

One without arguments is kept, as a symbol of its own. One with arguments is replaced by what it
stands for, since each symbol of a formula answers to a glyph.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from recognizer.formula.lexing import MAX_LENGTH, TexError, Token, Tokens, check_length, tokenize
from recognizer.formula.safety import check_harmless, is_macro_name
from recognizer.formula.vocabulary import COMMANDS, ONCE_DECLARABLE

_OPERATOR = r"\DeclareMathOperator"
DECLARERS = (r"\newcommand", r"\renewcommand", r"\providecommand", _OPERATOR)


@dataclass(frozen=True, slots=True)
class Macro:
    """Without a body, it is a command of LaTeX or of the user's preamble."""

    name: str
    arguments: int = 0
    body: str = ""
    is_operator: bool = False


@lru_cache(maxsize=16)
def read_macros(declarations: tuple[str, ...]) -> Mapping[str, Macro]:
    return {macro.name: macro for macro in map(read_declaration, declarations)}


def read_declaration(declaration: str) -> Macro:
    check_length(declaration)
    tokens = Tokens(tokenize(declaration), len(declaration))
    first = tokens.take()
    name, arguments, body = first.text, "0", ""
    if first.text in DECLARERS:
        tokens.accept("*")
        name = tokens.word()
        arguments = "".join(token.text for token in tokens.option() or ()) or "0"
        definition = tokens.argument()
        check_harmless(definition)
        body = "".join(text + " " * (len(text) > 2) for text, _ in definition).strip() or "{}"
    if name in COMMANDS and name not in ONCE_DECLARABLE:
        raise TexError(f"{name} is known already and needs no declaration", first.place)
    if name not in COMMANDS and not is_macro_name(name):
        raise TexError(f"{name[:40] or 'Nothing'} is not allowed as a macro", first.place)
    if (extra := tokens.peek()).text or not re.fullmatch("[0-9]", arguments):
        raise TexError(r"A declaration is \name or \newcommand{\name}{definition}", extra.place)
    if any(number > arguments for number in re.findall(r"(?<!\\)#([1-9])", body)):
        raise TexError(f"{name} uses more arguments than it declares", first.place)
    return Macro(name, int(arguments), body, first.text == _OPERATOR)


def expand(tokens: list[Token], macros: Mapping[str, Macro], length: int) -> list[Token]:
    """Replaces the macros that take arguments, and those that redefine a command of ours."""
    rest = Tokens(tokens, length)
    out: list[Token] = []
    allowance = MAX_LENGTH
    while (token := rest.take(spaces=True)).text:
        macro = macros.get(token.text)
        if macro is None or not (macro.arguments or (macro.body and macro.name in ONCE_DECLARABLE)):
            out.append(token)
            continue
        arguments = [rest.argument() for _ in range(macro.arguments)]
        filled: list[Token] = []
        for number, piece in enumerate(re.split(r"(?<!\\)#([1-9])", macro.body)):
            if number % 2:
                filled += arguments[int(piece) - 1]
            else:
                filled += [Token(text, token.place) for text, _ in tokenize(piece)]
            if len(filled) >= allowance:
                raise TexError(f"{macro.name} makes the formula too long", token.place)
        allowance -= len(filled) + 1
        rest.push(filled)
    return out
