"""A book's own commands, as a user's file or dialog declares them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recognizer.formula.lexing import TexError, tokenize
from recognizer.formula.parsing import parse_tex
from recognizer.formula.parsing.declarations import DECLARERS, read_declaration, read_macros
from recognizer.formula.vocabulary import COMMANDS

__all__ = ["MacroError", "check_macros", "read_macros", "split_declarations"]

_NEXT_ON_THE_LINE = re.compile(rf"(?<=\}})[ \t]*(?={'|'.join(map(re.escape, DECLARERS))})")
_PLAIN_OPERATOR = re.compile(r"\\DeclareMathOperator\*?\{?\\([A-Za-z]+)\}?\{\1\}")


class MacroError(TexError):
    """It quotes the declaration, since a file has many."""

    def __str__(self) -> str:
        return self.reason


def split_declarations(text: str) -> tuple[str, ...]:
    """One with open braces goes on over the next lines. Those that say nothing new are dropped."""
    declarations: list[str] = []
    depth = 0
    bare = re.sub(r"(?<!\\)%[^\r\n]*", "", text.lstrip("\ufeff"))
    for line in map(str.strip, _NEXT_ON_THE_LINE.sub("\n", bare).splitlines()):
        if depth > 0:
            declarations[-1] += " " + line
        elif line:
            declarations.append(line)
        texts = [token.text for token in tokenize(line)]
        depth = max(0, depth + texts.count("{") - texts.count("}"))
    return tuple(each for each in declarations if not _is_known_function(each))


def _is_known_function(declaration: str) -> bool:
    """Nearly every Russian preamble declares \\tg, which the table has already."""
    found = _PLAIN_OPERATOR.fullmatch(declaration.replace(" ", ""))
    return bool(found and f"\\{found[1]}" in COMMANDS)


def check_macros(declarations: Sequence[str]) -> None:
    """Raises `TexError` unless each is a harmless declaration that uses only earlier ones."""
    for number, declaration in enumerate(declarations):
        try:
            macro = read_declaration(declaration)
            parse_tex(re.sub(r"(?<!\\)#[1-9]", "x", macro.body), declarations[:number])
        except TexError as error:
            raise MacroError(f"{error.reason}, in “{declaration[:60]}”", error.place) from None
