"""TeX as people paste it, brought to the one spelling that the parser knows."""

from __future__ import annotations

import unicodedata

from recognizer.formula import vocabulary as words
from recognizer.formula.lexing import Token, tokenize

_WRAPPERS = {("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")}


def unwrapped(tokens: list[Token]) -> list[Token]:
    """Without the invisible characters and the $…$ that come with pasted text."""
    tokens = [token for token in tokens if unicodedata.category(token.text[0]) != "Cf"]
    marks = [index for index, token in enumerate(tokens) if token.text != " "]
    for _ in "$$":
        if len(marks) >= 2 and (tokens[marks[0]].text, tokens[marks[-1]].text) in _WRAPPERS:
            del marks[0], marks[-1]
    return tokens[marks[0] : marks[-1] + 1] if marks else []


def respelled(tokens: list[Token]) -> list[Token]:
    """Aliases, shorthands and Unicode signs, in the table's spelling."""
    out: list[Token] = []
    script = ""
    for text, place in tokens:
        mark = "^" if text in words.RAISED else "_" if text in words.LOWERED else ""
        if mark:
            if mark == script:
                out.pop()
            opening = [] if mark == script else [mark, "{"]
            texts = [*opening, words.RAISED.get(text) or words.LOWERED[text], "}"]
        elif text in words.SHORTHANDS:
            texts = [token.text for token in tokenize(words.SHORTHANDS[text])]
        elif text in words.ALIASES or text.isascii():
            texts = [words.ALIASES.get(text, text)]
        else:
            # Word processors give 𝑥 for x.
            texts = [words.ALIASES.get(sign, sign) for sign in unicodedata.normalize("NFKC", text)]
        script = mark
        out += [Token(each, place) for each in texts]
    return out
