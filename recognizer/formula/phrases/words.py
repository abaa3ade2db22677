"""Joins a row's letters into function names, words and abbreviations."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from recognizer.formula import vocabulary as words
from recognizer.formula.phrases.phrase import Phrase, Role
from recognizer.formula.table import Kind
from recognizer.formula.tree import Gap, Hint, Symbol

_NAMES = words.LATEX_FUNCTIONS | words.OTHER_FUNCTIONS | words.OPERATOR_NAMES
_NAME = re.compile("|".join(sorted(_NAMES, key=lambda name: (-len(name), name))))
# In the spelling of `_outline`: «н. д.» or "a.e."; in a script also «доп.».
_ABBREVIATION = re.compile(r"(?<![яЯ])[яЯ]я*(?:\.[яЯ]я*)+\.?|(?<!a)(?:[aA]\.){2,}(?:a(?!a))?")
_IN_SCRIPT = re.compile(_ABBREVIATION.pattern + r"|[яЯ]\.")


def with_words(found: list[Phrase], symbols: Sequence[Symbol], small: bool) -> list[Phrase]:
    roles = [_role(phrase) for phrase in found]
    if not any(roles):
        return found
    if any(phrase.name == "." for phrase in found):
        for match in (_IN_SCRIPT if small else _ABBREVIATION).finditer(_outline(found)):
            if not any(phrase.scripted for phrase in found[match.start() : match.end() - 1]):
                roles[slice(*match.span())] = [Role.TEXT] * len(match[0])
    for index, phrase in enumerate(found):
        if phrase.is_decimal_comma and _stands_alone(found, roles, index):
            roles[index] = None
    return _join_text(_name_words(_join_letters(found, roles, symbols)), symbols)


def _role(phrase: Phrase) -> Role | None:
    if phrase.kind == Kind.CYRILLIC:
        return Role.TEXT
    if phrase.hints and Hint.AS_TEXT in phrase.hints and can_be_text(phrase.name):
        return Role.TEXT
    if phrase.kind == Kind.UPRIGHT:
        return Role.UPRIGHT
    return Role.SANS_SERIF if phrase.name.startswith(words.SANS_SERIF + "{") else None


def can_be_text(name: str) -> bool:
    return name in words.TEXT_SIGNS or name.startswith(words.UPRIGHT + "{")


def _outline(found: list[Phrase]) -> str:
    """One character a phrase: я for Cyrillic, a for small upright Latin, capitals after a gap."""

    def sign(phrase: Phrase) -> str:
        if phrase.name == "." and not phrase.gap:
            return "."
        small_latin = phrase.kind == Kind.UPRIGHT and phrase.name[-2].islower()
        letter = "я" if phrase.kind == Kind.CYRILLIC else "a" if small_latin else "-"
        return letter.upper() if phrase.gap else letter

    return "".join(map(sign, found))


def _stands_alone(found: list[Phrase], roles: list[Role | None], index: int) -> bool:
    """Whether a sign has no other text beside it, and no space after it."""
    before = index > 0 and roles[index - 1] == Role.TEXT
    after = index + 1 < len(found) and (roles[index + 1] == Role.TEXT or found[index + 1].gap)
    return not before and not after


def _join_letters(
    found: list[Phrase], roles: list[Role | None], symbols: Sequence[Symbol]
) -> list[Phrase]:
    joined: list[Phrase] = []
    for phrase, role in zip(found, roles, strict=True):
        if role is None or phrase.first is None:
            joined.append(phrase)
            continue
        last = joined[-1] if joined and not joined[-1].scripted else None
        if not last or last.role != role or phrase.gap or _after_thin_space(phrase, symbols):
            joined.append(Phrase(None, phrase.gap, first=phrase.first, role=role))
        word = joined[-1]
        word.letters.append(phrase.first)
        word.word += phrase.name if len(phrase.name) == 1 else phrase.name[-2]
        word.sub, word.sup, word.hints = phrase.sub, phrase.sup, phrase.hints
    return joined


def _after_thin_space(phrase: Phrase, symbols: Sequence[Symbol]) -> bool:
    return phrase.first is not None and Hint.THIN_SPACE in symbols[phrase.first].hints


def _name_words(found: list[Phrase]) -> list[Phrase]:
    named: list[Phrase] = []
    for phrase, after in zip(found, [*found[1:], None], strict=True):
        if phrase.role == Role.UPRIGHT:
            if "".join(names := _NAME.findall(phrase.word)) == phrase.word:
                named += _functions(phrase, names)
                continue
            applied = len(phrase.letters) > 1 and after and not after.gap and _is_argument(after)
            if phrase.word in words.PROSE_WORDS and Hint.LIMITS not in phrase.hints:
                phrase.role = Role.TEXT
            elif applied or Hint.LIMITS in phrase.hints:
                phrase.role = Role.FUNCTION
        elif "." in phrase.word and phrase.word in words.TAKES_LIMITS:
            phrase.role = Role.FUNCTION
        named.append(phrase)
    return named


def _is_argument(phrase: Phrase) -> bool:
    if phrase.letters:
        return phrase.role == Role.SANS_SERIF
    return phrase.kind in (Kind.LETTER, Kind.OPENING, None)


def _functions(run: Phrase, names: list[str]) -> Iterator[Phrase]:
    if Hint.LIMITS in run.hints:
        names = [run.word]
    start = 0
    for name in names:
        stop = start + len(name)
        letters = run.letters[start:stop]
        phrase = Phrase(None, first=letters[0], role=Role.FUNCTION, letters=letters, word=name)
        if start == 0:
            phrase.gap = run.gap
        if stop == len(run.word):
            phrase.sub, phrase.sup, phrase.hints = run.sub, run.sup, run.hints
        yield phrase
        start = stop


def _join_text(found: list[Phrase], symbols: Sequence[Symbol]) -> list[Phrase]:
    """Words with a space between them are one text, and `lim sup` is one name."""
    joined: list[Phrase] = []
    prose = (Role.TEXT, Role.UPRIGHT)
    for phrase in found:
        last = joined[-1] if joined and not joined[-1].scripted else None
        functions = last is not None and last.role == phrase.role == Role.FUNCTION
        spaced = phrase.gap == Gap.WORD and not _after_thin_space(phrase, symbols)
        if last and functions and last.word == "lim" and phrase.word in ("sup", "inf"):
            last.word += phrase.word
        elif last and last.role in prose and phrase.role in prose and spaced:
            last.role = Role.TEXT
            last.word += " " + phrase.word
        else:
            joined.append(phrase)
            continue
        last.letters += phrase.letters
        last.sub, last.sup, last.hints = phrase.sub, phrase.sup, phrase.hints
    return joined
