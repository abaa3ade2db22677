"""A style that its whole page or line shares means nothing, so such letters are plain."""

from __future__ import annotations

import re
import string
from collections.abc import Iterator, Sequence

import numpy as np

from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Gap
from recognizer.reading.models.labels import (
    LABEL_NUMBERS,
    LABELS,
    PROSE_LETTERS,
    SHAPES,
    Relation,
    character_of,
    is_prose,
    style_of,
)
from recognizer.reading.parsing.derivation import ROOT, Derivation

_IS_UPRIGHT = np.isin(SHAPES, [rf"\mathrm{{{letter}}}" for letter in string.ascii_letters])
_IS_MATHEMATICS = np.array([not is_prose(label) for label in LABELS])
_IS_LETTER = np.array(
    [
        (SYMBOLS[each].unicode if each in SYMBOLS else character_of(each)).isalpha()
        for each in LABELS
    ]
)
_VARIABLE = re.compile(r"(?:\\math(rm|bf|sf|frak)\{)?([A-Za-z])\}?")
_LEAST_LETTERS, _BOLD_LINE = 6, 0.6  # of prose, and the share of them that are bold
_LEAST_VARIABLES, _FEW_ITALICS = 15, 0.2


def with_font_styles(derivations: Sequence[Derivation]) -> list[Derivation]:
    if _has_no_italics(derivations):
        return [_in_plain_letters(derivation) for derivation in derivations]
    return [_plain_among_bold_words(derivation) for derivation in derivations]


def _plain_among_bold_words(derivation: Derivation) -> Derivation:
    """The formulas of a bold heading are bold with it."""
    line = derivation.line
    best = line.labels.argmax(1)
    words = PROSE_LETTERS[best]
    if words.sum() < _LEAST_LETTERS or (line.glyphs["bold"][words] > 0.5).mean() < _BOLD_LINE:
        return derivation
    labels = line.labels.copy()
    for glyph, number in enumerate(best.tolist()):
        style, letter = style_of(LABELS[number])
        if style == "boldsymbol":
            pair = [number, LABEL_NUMBERS[letter]]
            labels[glyph, pair] = labels[glyph, pair[::-1]]
    return derivation._replace(line=line._replace(labels=labels))


def _has_no_italics(derivations: Sequence[Derivation]) -> bool:
    """Whether the page's variables are upright, as in Euler's face or from a typewriter."""
    italics = [
        derivation.line.glyphs["italic"][glyph] > 0.95
        for derivation in derivations
        for glyph, letter in _variables(derivation)
        if letter.islower()
    ]
    return len(italics) >= _LEAST_VARIABLES and sum(italics) < _FEW_ITALICS * len(italics)


def _in_plain_letters(derivation: Derivation) -> Derivation:
    line = derivation.line._replace(labels=derivation.line.labels.copy())
    for glyph, letter in _variables(derivation):
        labels = line.labels[glyph]
        if line.glyphs["bold"][glyph] < 0.5:
            pair = [labels.argmax(), LABEL_NUMBERS[letter]]
            labels[pair] = labels[pair[::-1]]
    return derivation._replace(line=line)


def _variables(derivation: Derivation) -> Iterator[tuple[int, str]]:
    """Latin letters of formulas in any face, but for the names of functions."""
    lone = set(_lone_uprights(derivation))
    for glyph, best in enumerate(derivation.line.labels.argmax(1).tolist()):
        if match := _VARIABLE.fullmatch(LABELS[best]):
            face, letter = match.groups()
            if face != "rm" or letter.isupper() or glyph in lone:
                yield glyph, letter


def _lone_uprights(derivation: Derivation) -> Iterator[int]:
    """Upright Latin letters of formulas that are part of no word."""
    line, parents = derivation.line, derivation.parents
    best = line.labels.argmax(1)
    upright = _IS_UPRIGHT[line.glyphs["shapes"][:, 0]] & _IS_LETTER[best]
    worded = upright | (_IS_LETTER & ~_IS_MATHEMATICS)[best]
    follows = (derivation.relations == Relation.NEXT) & (parents != ROOT)
    joined = follows & worded & worded[parents] & (line.gaps.argmax(1) == Gap.NONE)
    upright[joined] = upright[parents[joined]] = False
    lone = np.flatnonzero(upright)
    yield from lone[np.exp(line.labels[lone]) @ _IS_MATHEMATICS > 0.4].tolist()
