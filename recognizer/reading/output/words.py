"""Spells a run of prose glyphs as a word in one alphabet."""

from __future__ import annotations

import math
import re
import string
from collections.abc import Iterable
from functools import cached_property, partial, reduce
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.sparse import csr_array

from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Alternative
from recognizer.layout.geometry.boxes import Array, bounding_box
from recognizer.reading.models.labels import (
    ACCENTED,
    BEFORE_1918,
    CYRILLIC,
    EMPHASES,
    LABELS,
    PROSE_CHARACTERS,
    character_of,
    factors_of,
    is_prose,
    prose_label,
    shapes_of,
)
from recognizer.reading.output.spelling import penalty
from recognizer.reading.parsing.scoring import ScoredLine
from recognizer.records import Emphasis, Language, Word

_LATIN = string.ascii_letters + ACCENTED
_ONLY = {Language.RUSSIAN: "ёъыэЁЪЫЭ" + BEFORE_1918, Language.UKRAINIAN: "ґєіїҐЄІЇ"}
# Penalties are negative log-probabilities.
_OTHER_ALPHABET = (2.5, 9.0)  # for a Latin word on a Cyrillic page, and the rarer reverse
_OTHER_LANGUAGE = 5.0  # for a Ukrainian letter on a Russian page, or the reverse
_AS_TWIN = 1.5  # for a letter that the parser took for another of the same shape
_ACCENT = 1.0  # for an accented letter, since a speck over a plain one is as likely
_SURE_LETTER = 0.9
_SMALL_CAPITAL = 0.87  # of the height of a word's first capital
_OTHER_CASE, _WRONG_HEIGHT = 5.0, 6.5
_SHORT, _TALL = 1.18, 1.42  # x-heights; no capital is lower, and no short letter higher
_LIKE_THEIR_CAPITALS = set("cosuvwxzвгджзиєклмнопрстухцчшщъыьэюя")
# Lossy compression of a scan prints one of these for the other, quite cleanly.
_SWAPPED, _SWAP = {"и": "н", "н": "и"}, 6.0
_LEAST_LETTERS = 12  # that tell the page's language
_SPELLINGS = 5
_LEAST_WEIGHT = 0.01
_CANDIDATES = 16
_LEAST_CHANCE = 0.001  # of a letter, against the glyph's likeliest
_LANGUAGE_WEIGHT = 0.6  # under 1, since the parser knows something of spelling too
_JOINTS = "-–—/"
_ROMAN = re.compile(r"\W*[IVXL]{2,}\W*")

_Weighted: TypeAlias = list[tuple[float, str]]


class _Letters(NamedTuple):
    """For each glyph of a line: its likeliest character, and the likely ones in each alphabet."""

    best: list[str]
    latin: list[_Weighted]
    cyrillic: list[_Weighted]


def _among(characters: str) -> Array:
    return np.array([each in characters for each in PROSE_CHARACTERS])


def _meanings() -> Array:
    """How far each label speaks for each character of prose; nearly all for none."""
    own = [shapes_of(prose_label(each)) for each in PROSE_CHARACTERS]
    table = np.zeros((len(LABELS), len(PROSE_CHARACTERS)), np.float32)
    for row, label in zip(table, LABELS, strict=True):
        shapes = shapes_of(label)
        if character_of(label) in ACCENTED and len(factors := factors_of(label)) > 1:
            # The mark may be a speck, or the stress of a Russian vowel.
            row[[bool(shapes_of(factors[1]) & each) for each in own]] = np.exp(-_OTHER_CASE)
        row[[bool(shapes & each) for each in own]] = np.exp(-_AS_TWIN)
        character = (
            character_of(label)
            if is_prose(label)
            else SYMBOLS[label].unicode.replace("′", "'")
            if label in SYMBOLS
            else ""
        )
        if len(character) == 1 and character in PROSE_CHARACTERS:
            row[PROSE_CHARACTERS.index(character)] = 1
            if character.lower() in _LIKE_THEIR_CAPITALS:
                row[PROSE_CHARACTERS.index(character.swapcase())] = np.exp(-_OTHER_CASE)
            if character in _SWAPPED:
                row[PROSE_CHARACTERS.index(_SWAPPED[character])] = np.exp(-_SWAP)
    return table


_MEANINGS = csr_array(_meanings().T)
_IS_LATIN, _IS_CYRILLIC = _among(_LATIN), _among(CYRILLIC + BEFORE_1918)
_IS_OLD, _IS_HARD_SIGN, _IS_DOTTED_I, _IS_ACCENTED = map(
    _among, (BEFORE_1918, "ъЪ", "іІ", ACCENTED)
)
_IS_CAPITAL = np.array([each.isupper() for each in PROSE_CHARACTERS])
_IS_TWIN = np.array([each.lower() in _LIKE_THEIR_CAPITALS for each in PROSE_CHARACTERS])
# 1 for a letter that is plainly a capital, and -1 for one that plainly is not.
_CASES = np.array([each.isupper() - each.islower() for each in PROSE_CHARACTERS]) * ~_IS_TWIN
_TO_CAPITALS = np.array(
    [
        _among(each.upper() if each.lower() in _LIKE_THEIR_CAPITALS else each)
        for each in PROSE_CHARACTERS
    ],
    np.float32,
)
_IS_ONLY = {language: _among(letters) for language, letters in _ONLY.items()}
_PROSE_LABELS = [LABELS.index(prose_label(each)) for each in PROSE_CHARACTERS]


def language_of(lines: Iterable[ScoredLine]) -> Language | None:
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


class Speller:
    """Weighs the letters of a whole line at once, since a word's arrays are too small to pay."""

    def __init__(self, line: ScoredLine, language: Language | None) -> None:
        self._line, self._language = line, language
        chances = (_MEANINGS @ np.exp(line.labels).T).T + 1e-12
        for own, letters in _IS_ONLY.items():
            if language in _IS_ONLY and language is not own:
                chances[:, letters] *= np.exp(-_OTHER_LANGUAGE)
        # Nearly every line of the old spelling has a yat, or a hard sign at the end of a word.
        best, ends = chances.argmax(1), np.r_[line.gaps.argmax(1)[1:] > 0, True]
        old = _IS_OLD[best] | (_IS_HARD_SIGN[best] & ends[: len(best)])
        if language is Language.RUSSIAN and (old & (chances.max(1) > _SURE_LETTER)).any():
            chances[:, _IS_DOTTED_I] *= np.exp(_OTHER_LANGUAGE)
        else:
            chances[:, _IS_OLD] *= np.exp(-_OTHER_LANGUAGE)
        chances[:, _IS_ACCENTED] *= np.exp(-_ACCENT)
        self._chances = chances
        self._cases = _CASES[chances.argmax(1)].tolist()
        self._faintness = np.minimum(line.glyphs["heat"] / 0.3, 1).tolist()

    @cached_property
    def _in_capitals(self) -> _Letters:
        return _letters(self._chances @ _TO_CAPITALS)

    @cached_property
    def _by_height(self) -> _Letters:
        """Height alone tells some letters from their capitals."""
        glyphs = self._line.glyphs
        rises = (glyphs["baseline"] - glyphs["box"][:, 1])[:, None] / self._line.x_height
        tall = (rises > _TALL) & (glyphs["italic"][:, None] < 0.3)
        wrong = _IS_TWIN & np.where(_IS_CAPITAL, rises < _SHORT, tall)
        return _letters(self._chances * np.where(wrong, np.exp(-_WRONG_HEIGHT), 1))

    def word(self, glyphs: list[int]) -> Word:
        # The parts of a word such as «L-оператор» may differ in alphabet.
        best = self._by_height.best
        joints = [at for at, glyph in enumerate(glyphs[:-1], 1) if best[glyph] in _JOINTS]
        found = [(1.0, "")]
        for start, end in pairwise([0, *joints, len(glyphs)]):
            found = _extended(found, self._spellings(glyphs[start:end]), _SPELLINGS)
        first, *others = _with_dashes_pooled(found)
        emphases = self._line.emphases[glyphs].sum(0)
        if not any(map(str.isalpha, first.name[1:])):
            emphases[EMPHASES.index(Emphasis.SPACED)] = -np.inf
        emphasis = EMPHASES[emphases.argmax()]
        if small := self._small_capitals(first.name, glyphs):
            first, others, emphasis = first._replace(name=small), [], Emphasis.SMALL_CAPS
        return Word(
            first.name,
            bounding_box(self._line.glyphs["box"][glyphs]),
            emphasis=emphasis,
            doubt=round(1 - first.weight * min(self._faintness[glyph] for glyph in glyphs), 3),
            alternatives=tuple(each for each in others if each.weight >= _LEAST_WEIGHT),
        )

    def _small_capitals(self, text: str, glyphs: list[int]) -> str:
        """The word in ordinary case, if capitals as low as small letters follow a tall one."""
        letters = [glyph for glyph, each in zip(glyphs, text, strict=True) if each.isalpha()]
        if len(letters) < 3 or not text.isupper() or not text[0].isalpha() or text[0] in "ЙЁЇ":
            return ""
        own = self._line.glyphs[letters]
        rises = np.median(own["box"][:, 3]) - own["box"][:, 1]
        small = np.quantile(rises[1:], 0.75) < _SMALL_CAPITAL * rises[0]
        return text.capitalize() if small and text[0] not in ACCENTED else ""

    def _spellings(self, glyphs: list[int]) -> _Weighted:
        """Each in one alphabet, weighed by its glyphs and by the language."""
        language, cases = self._language, [self._cases[glyph] for glyph in glyphs]
        # Small capitals are as low as the small letters that they resemble.
        in_capitals = 1 in cases[1:] and -1 not in cases and (cases.count(1) > 1 or len(cases) > 3)
        letters = self._in_capitals if in_capitals else self._by_height
        cyrillic = language if language in _IS_ONLY else Language.RUSSIAN
        offers = {
            own: _offered([alphabet[glyph] for glyph in glyphs])
            for own, alphabet in ((Language.ENGLISH, letters.latin), (cyrillic, letters.cyrillic))
        }
        if len(only := {text for offered in offers.values() for _, text in offered}) == 1:
            return [(1.0, only.pop())]
        found: dict[str, float] = {}
        for own, offered in offers.items():
            for weight, text in offered:
                foreign = language not in (None, own) and not _ROMAN.fullmatch(text)
                cost = _LANGUAGE_WEIGHT * penalty(text, own, opens_line=glyphs[0] == 0)
                weight *= math.exp(-cost - foreign * _OTHER_ALPHABET[own is cyrillic])
                found[text] = max(found.get(text, 0), weight)
        total = sum(found.values())
        if not total:
            return [(0.5, "".join(letters.best[glyph] for glyph in glyphs))]
        return [(weight / total, text) for text, weight in found.items()]


def _with_dashes_pooled(found: _Weighted) -> list[Alternative]:
    """The length of a dash is nothing to proofread, so it makes no rival spelling."""
    pooled: dict[str, tuple[float, str]] = {}
    for weight, text in found:
        so_far, likeliest = pooled.get(key := text.replace("–", "—"), (0.0, text))
        pooled[key] = so_far + weight, likeliest
    ranked = sorted(pooled.values(), reverse=True)
    return [Alternative(text, round(weight, 3)) for weight, text in ranked]


def _letters(chances: Array) -> _Letters:
    def likely(own: Array) -> list[_Weighted]:
        letters: list[_Weighted] = [[] for _ in own]
        places = np.nonzero(own >= np.minimum(own.max(1, keepdims=True), _LEAST_CHANCE))
        for place, each, chance in zip(
            *(axis.tolist() for axis in (*places, own[places])), strict=True
        ):
            letters[place].append((chance, PROSE_CHARACTERS[each]))
        return letters

    chances = chances / chances.max(1, keepdims=True)
    best = [PROSE_CHARACTERS[each] for each in chances.argmax(1).tolist()]
    return _Letters(best, likely(chances * ~_IS_CYRILLIC), likely(chances * ~_IS_LATIN))


def _extended(starts: _Weighted, ends: _Weighted, most: int) -> _Weighted:
    joined = [(weight * own, text + end) for weight, text in starts for own, end in ends]
    return sorted(joined, reverse=True)[:most]


def _offered(letters: list[_Weighted]) -> _Weighted:
    """The likeliest spellings; none if the alphabet has no letter for some glyph."""
    if math.prod(max(each)[0] for each in letters) < _LEAST_CHANCE**2:
        return []
    return reduce(partial(_extended, most=_CANDIDATES), letters, [(1.0, "")])
