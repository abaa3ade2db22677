"""Spells a run of prose glyphs as a word in one alphabet."""

from __future__ import annotations

import re
import string
from collections.abc import Iterable, Sequence
from functools import partial, reduce
from typing import TypeAlias

import numpy as np

from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Alternative
from recognizer.layout.boxes import Array, hull
from recognizer.reading.labels import (
    CYRILLIC,
    EMPHASES,
    LABELS,
    PROSE_CHARACTERS,
    SHAPE_NUMBERS,
    character_of,
    is_prose,
    prose_label,
    shape_of,
)
from recognizer.reading.linking import Weighed
from recognizer.reading.spelling import penalties
from recognizer.records import Emphasis, Language, Word

_LATIN = string.ascii_letters + "éèöüä"
_ONLY = {Language.RUSSIAN: "ёъыэЁЪЫЭ", Language.UKRAINIAN: "ґєіїҐЄІЇ"}
# Penalties are negative log-probabilities.
_OTHER_ALPHABET = 2.5  # for a word in the alphabet that the page is not in
_OTHER_LANGUAGE = 5.0  # for a Ukrainian letter on a Russian page, or the reverse
_AS_TWIN = 1.5  # for a letter that the linker took for another of the same shape
_OTHER_CASE, _WRONG_HEIGHT = 5.0, 6.5
_SHORT, _TALL = 1.18, 1.42  # x-heights; no capital is lower, and no short letter higher
_LIKE_THEIR_CAPITALS = set("cosuvwxzвгджзиєклмнопрстухцчшщъыьэюя")
_LEAST_LETTERS = 12  # that tell the page's language
_SPELLINGS = 5
_LEAST_WEIGHT = 0.01
_CANDIDATES = 16
_LEAST_CHANCE = 0.001  # of a letter, against the glyph's likeliest
_LANGUAGE_WEIGHT = 0.6  # under 1, since the linker knows something of spelling too
_ROMAN = re.compile(r"\W*[IVXL]{2,}\W*")

_Weighted: TypeAlias = list[tuple[float, str]]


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
            if character.lower() in _LIKE_THEIR_CAPITALS:
                row[PROSE_CHARACTERS.index(character.swapcase())] = np.exp(-_OTHER_CASE)
    return table


_MEANINGS = _meanings()
_IS_LATIN, _IS_CYRILLIC = _among(_LATIN), _among(CYRILLIC)
_IS_CAPITAL = np.array([each.isupper() for each in PROSE_CHARACTERS])
_IS_TWIN = np.array([each.lower() in _LIKE_THEIR_CAPITALS for each in PROSE_CHARACTERS])
_IS_JOINT = _among("-–—/")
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
    if (_IS_CAPITAL & ~_IS_TWIN)[scores.argmax(1)].sum() < 2:
        baseline = np.median(line.glyphs["baseline"][glyphs])
        rises = (baseline - line.glyphs["box"][glyphs, 1]) / line.x_height
        scores[np.ix_(rises < _SHORT, _IS_TWIN & _IS_CAPITAL)] -= _WRONG_HEIGHT
        scores[
            np.ix_((rises > _TALL) & (line.glyphs["italic"][glyphs] < 0.3), _IS_TWIN & ~_IS_CAPITAL)
        ] -= _WRONG_HEIGHT
    # The parts of a word such as «L-оператор» may differ in alphabet.
    joints = np.flatnonzero(_IS_JOINT[scores.argmax(1)][:-1]) + 1
    found = [(1.0, "")]
    for place, part in enumerate(np.split(scores, joints)):
        own_spellings = _spellings(part, language, opens_line=not place and glyphs[0] == 0)
        found = _extended(found, own_spellings, _SPELLINGS)
    spellings = [Alternative(text, round(weight, 3)) for weight, text in found]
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


def _extended(starts: _Weighted, ends: _Weighted, most: int) -> _Weighted:
    joined = [(weight * own, text + end) for weight, text in starts for own, end in ends]
    return sorted(joined, reverse=True)[:most]


def _spellings(scores: Array, language: Language | None, opens_line: bool) -> _Weighted:
    """Each in one alphabet, weighed by its glyphs and by the language."""
    chances = np.exp(scores - scores.max(1, keepdims=True))
    found: dict[str, float] = {}
    cyrillic = language if language in _IS_ONLY else Language.RUSSIAN
    offers = {
        own: _offered(chances * ~barred)
        for own, barred in ((Language.ENGLISH, _IS_CYRILLIC), (cyrillic, _IS_LATIN))
    }
    if len(only := {text for offered in offers.values() for _, text in offered}) == 1:
        return [(1.0, only.pop())]
    for own, offered in offers.items():
        texts = [text for _, text in offered]
        costs = _LANGUAGE_WEIGHT * penalties(texts, own, opens_line) if texts else ()
        for (weight, text), cost in zip(offered, costs, strict=True):
            foreign = language not in (None, own) and not _ROMAN.fullmatch(text)
            found[text] = max(
                found.get(text, 0), weight * np.exp(-cost - foreign * _OTHER_ALPHABET)
            )
    total = sum(found.values())
    if not total:
        return [(0.5, "".join(PROSE_CHARACTERS[best] for best in scores.argmax(1)))]
    return [(float(weight / total), text) for text, weight in found.items()]


def _offered(chances: Array) -> _Weighted:
    """The likeliest spellings; none if the alphabet has no letter for some glyph."""
    tops = chances.max(1)
    if tops.prod() < _LEAST_CHANCE**2:
        return []
    letters: list[_Weighted] = [[] for _ in chances]
    likely = np.nonzero(chances >= np.minimum(tops, _LEAST_CHANCE)[:, None])
    for place, each, chance in zip(
        *(axis.tolist() for axis in (*likely, chances[likely])), strict=True
    ):
        letters[place].append((chance, PROSE_CHARACTERS[each]))
    return reduce(partial(_extended, most=_CANDIDATES), letters, [(1.0, "")])
