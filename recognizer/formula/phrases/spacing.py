"""Where a typist leaves a space in TeX. `small` is true in scripts, which are typed tight."""

from __future__ import annotations

from recognizer.formula.phrases.phrase import Phrase, Role, ends_operand
from recognizer.formula.table import Kind
from recognizer.formula.tree import Fraction, Grid, Stack

_QUANTIFIERS = (r"\forall", r"\exists", r"\nexists")


def is_differential(before: Phrase, phrase: Phrase, after: Phrase | None) -> bool:
    if "d" not in (phrase.name, phrase.word) or phrase.gap or phrase.sub:
        return False
    return ends_operand(before) and after is not None and after.kind in (Kind.LETTER, None)


def is_parted(before: Phrase, phrase: Phrase) -> bool:
    """Whether a word's space between the two is mere typesetting, which TeX does by itself."""
    signs = (Kind.BINARY, Kind.RELATION, Kind.OPERATOR)
    return (
        Role.FUNCTION in (before.role, phrase.role)
        or before.kind in (*signs, Kind.OPENING)
        or phrase.kind in (*signs, Kind.CLOSING, Kind.PUNCTUATION)
    )


def _is_spaced_sign(phrase: Phrase, small: bool) -> bool:
    return phrase.kind in (Kind.BINARY, Kind.RELATION) and (not small or len(phrase.name) > 1)


def _is_large(phrase: Phrase) -> bool:
    large = isinstance(phrase.node, Fraction | Grid | Stack) or phrase.kind == Kind.OPERATOR
    return large or phrase.tall or phrase.role in (Role.FUNCTION, Role.TEXT)


def spaced_before(before: Phrase, phrase: Phrase, small: bool) -> bool:
    if phrase.name in _QUANTIFIERS:
        return ends_operand(before) and not small
    if _is_spaced_sign(phrase, small):
        return ends_operand(before) or (phrase.kind == Kind.RELATION and before.name != ":")
    return _is_large(phrase) and ends_operand(before) and before.kind != Kind.BAR and not small


def spaced_after(phrase: Phrase, before: Phrase | None, after: Phrase | None, small: bool) -> bool:
    if after is None or after.kind in (Kind.CLOSING, Kind.PUNCTUATION):
        return False
    if _is_spaced_sign(phrase, small):
        if phrase.kind == Kind.RELATION:
            return (phrase.name, after.name) != (":", "=")
        return ends_operand(before) or (before is None and len(phrase.name) > 1)
    if phrase.kind == Kind.PUNCTUATION:
        return not small and phrase.name != "." and not phrase.is_decimal_comma
    if phrase.role == Role.FUNCTION:
        return after.name != "(" or phrase.scripted
    if small:
        return False
    if phrase.name in _QUANTIFIERS:
        return after.name != "!"
    next_operand = after.kind in (Kind.LETTER, Kind.DIGIT, None)
    return _is_large(phrase) or (next_operand and (phrase.scripted or phrase.kind == Kind.CLOSING))
