"""Spells a run of prose glyphs as a word in one alphabet."""

from __future__ import annotations

import heapq
import string
from collections.abc import Iterable, Sequence

import numpy as np

from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Alternative
from recognizer.layout.boxes import Array, hull
from recognizer.reading.labels import (
    CYRILLIC, EMPHASES, LABELS, PROSE_CHARACTERS, SHAPE_NUMBERS, character_of, is_prose, prose_label, shape_of,
)  # fmt: skip
from recognizer.reading.linking import Weighed
from recognizer.records import Emphasis, Language, Word

_LATIN = string.ascii_letters + "éèöüä"
_ONLY = {Language.RUSSIAN: "ёъыэЁЪЫЭ", Language.UKRAINIAN: "ґєіїҐЄІЇ"}
# Penalties are negative log-probabilities.
_OTHER_ALPHABET = 2.5  # for a word in the alphabet that the page is not in
_OTHER_LANGUAGE = 5.0  # for a Ukrainian letter on a Russian page, or the reverse
_AS_TWIN = 1.5  # for a letter that the linker took for another of the same shape
_LEAST_LETTERS = 12  # that tell the page's language
_SPELLINGS = 5
_LEAST_WEIGHT = 0.01
_ROMAN = set("IVXLC")


def _among(characters: str) -> Array:
    return np.array([each in characters for each in PROSE_CHARACTERS])


def _shapes(label: str) -> set[int]:
    return {SHAPE_NUMBERS[shape_of(label, italic)] for italic in (False, True)}


def _meanings() -> Array:
    """How far each label speaks for each character of prose."""
    own = [_shapes(prose_label(each)) for each in PROSE_CHARACTERS]
    table = np.zeros((len(LABELS), len(PROSE_CHARACTERS)), np.float32)
    for row, label in zip(table, LABELS, strict=True):
        shapes = _shapes(label)
        row[[bool(shapes & each) for each in own]] = np.exp(-_AS_TWIN)
        character = (
            character_of(label)
            if is_prose(label)
            else SYMBOLS[label].unicode
            if label in SYMBOLS
            else ""
        )
        if len(character) == 1 and character in PROSE_CHARACTERS:
            row[PROSE_CHARACTERS.index(character)] = 1
    return table


_MEANINGS = _meanings()
_IS_LATIN, _IS_CYRILLIC = _among(_LATIN), _among(CYRILLIC)
_IS_ONLY = {language: _among(letters) for language, letters in _ONLY.items()}
_PROSE_LABELS = [LABELS.index(prose_label(each)) for each in PROSE_CHARACTERS]


def language_of(lines: Iterable[Weighed]) -> Language | None:
    counts = sum(
        (np.exp(line.labels[:, _PROSE_LABELS]).sum(0) for line in lines),
        np.zeros(len(_PROSE_LABELS)),
    )
    latin, cyrillic = counts[_IS_LATIN].sum(), counts[_IS_CYRILLIC].sum()
    if max(latin, cyrillic) < _LEAST_LETTERS:
        return None
    if latin > cyrillic:
        return Language.ENGLISH
    return max(_IS_ONLY, key=lambda language: counts[_IS_ONLY[language]].sum())


def word_of(line: Weighed, glyphs: Sequence[int], language: Language | None) -> Word:
    scores = np.log(np.exp(line.labels[glyphs]) @ _MEANINGS + 1e-12)
    for own, letters in _IS_ONLY.items():
        if language in _IS_ONLY and language is not own:
            scores[:, letters] -= _OTHER_LANGUAGE
    # Parts of a word such as «Sturm-Лиувилля» or "(x,й" may differ in alphabet.
    best = scores.argmax(1)
    parts = np.split(
        scores, np.flatnonzero(~(_IS_LATIN | _IS_CYRILLIC)[best] & _among("-–—(/")[best])
    )
    spellings = _best_spellings(
        np.concatenate([_in_one_alphabet(part, language) for part in parts])
    )
    emphases = line.emphases[glyphs].sum(0)
    if not any(each.isalpha() for each in spellings[0].name[1:]):
        emphases[EMPHASES.index(Emphasis.SPACED)] = -np.inf
    faint = float(np.minimum(line.glyphs["heat"][glyphs] / 0.3, 1).min())
    return Word(
        spellings[0].name,
        hull(line.glyphs["box"][glyphs].clip(0)),
        emphasis=EMPHASES[emphases.argmax()],
        doubt=round(1 - spellings[0].weight * faint, 3),
        alternatives=tuple(each for each in spellings[1:] if each.weight >= _LEAST_WEIGHT),
    )


def _in_one_alphabet(scores: Array, language: Language | None) -> Array:
    latin, cyrillic = (np.where(barred, -np.inf, scores) for barred in (_IS_CYRILLIC, _IS_LATIN))
    lead = latin.max(1, initial=-99).sum() - cyrillic.max(1, initial=-99).sum()
    letters = [PROSE_CHARACTERS[best] for best in latin.argmax(1) if _IS_LATIN[best]]
    if len(letters) > 1 and set(letters) <= _ROMAN and "I" in letters:
        lead += _OTHER_ALPHABET
    elif language:
        lead += _OTHER_ALPHABET if language is Language.ENGLISH else -_OTHER_ALPHABET
    return latin if lead > 0 else cyrillic


def _best_spellings(scores: Array) -> list[Alternative]:
    chances = np.exp(scores - scores.max(1, keepdims=True))
    chances /= chances.sum(1, keepdims=True)
    found = [(1.0, "")]
    for row in chances:
        likely = [
            (float(row[each]), PROSE_CHARACTERS[each])
            for each in np.flatnonzero(row >= min(_LEAST_WEIGHT, row.max()))
        ]
        longer = (
            (weight * own, text + character) for weight, text in found for own, character in likely
        )
        found = heapq.nlargest(_SPELLINGS, longer)
    return [Alternative(text, round(weight, 3)) for weight, text in found]
