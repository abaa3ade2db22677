"""Commands that no formula may hold, whoever typed it and wherever it was stored."""

from __future__ import annotations

import re

from recognizer.formula.lexing import TexError, Token
from recognizer.formula.vocabulary import COMMANDS

# What reads or writes files, runs programs, defines commands or changes how TeX reads; and what
# the export itself relies on, which a book's macro must not replace.
_FORBIDDEN = re.compile(
    r"""\\(?:
      .*(?:[Ii]nput|[Ii]nclude|[Ii]mport|[Ww]rite|[Ff]ile|[Ss]hell|csname|[Cc]atcode|verb|lua).*
    | (?:if(?!f$)|If|every|pdf|open(?:in|out)|close(?:in|out)|read|use|Require|Declare|At[A-Z]
        |new|renew|provide|New|Renew|Provide|makeat|show|tracing|Expl|expand|noexpand).*
    | [egx]?def | (?:future)?let | .*(?:char|toks|count|dimen|skip)def | (?:math|lc|uc|sf|del)code
    | (?:upper|lower)case | (?:end|new)linechar | (?:after)(?:group|assignment) | [be]group
    | (?:begin|end)group | (?:batch|scroll|nonstop|errorstop)mode | (?:err)?message | scantokens
    | immediate | special | primitive | shipout | output | global | long | outer | protected | loop
    | repeat | else | fi | or | the | string | meaning | detokenize | char | symbol | font | setbox
    | jobname | dump | stop | bye | documentclass | href | url | par | item | tag | eqno | leqno
    | (?:sub)?section | footnote(?:mark|text)? | noindent | selectlanguage | foreignlanguage
    )""",
    re.VERBOSE,
)
# LaTeX lets no name that begins with \end be defined.
_COMMAND = re.compile(r"\\(?!end)[A-Za-z]{1,60}")
_KNOWN = frozenset(COMMANDS)


def is_macro_name(name: str) -> bool:
    return name not in _KNOWN and bool(_COMMAND.fullmatch(name)) and not _FORBIDDEN.fullmatch(name)


def check_harmless(tokens: list[Token]) -> None:
    previous = Token("", -1)
    for token in tokens:
        if token.text == r"\tag":
            raise TexError("An equation's number is not part of its formula", token.place)
        if (
            len(token.text) > 2
            and token.text not in _KNOWN
            and _FORBIDDEN.fullmatch(token.text[:80])
        ):
            raise TexError(f"{token.text[:80]} is not allowed in a formula", token.place)
        # TeX reads ^^5c as a backslash.
        if token.text == "^" and previous.text.endswith("^"):
            raise TexError("^^ is not allowed in a formula", previous.place)
        previous = token
