"""Tells bold letters in formulas from upright ones, by their strokes against the rest of the page.

The parser sees no ink, and one book's bold is another's ordinary weight.
"""

from __future__ import annotations

import re
import string
from collections import defaultdict
from collections.abc import Iterator, Sequence

import cv2
import numpy as np

from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Gap
from recognizer.layout.geometry.boxes import Array, bounding_box
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.labels import (
    LABEL_NUMBERS,
    LABELS,
    SHAPE_NUMBERS,
    Relation,
    character_of,
    is_prose,
    shapes_of,
)
from recognizer.reading.parsing.derivation import ROOT, Derivation

_UPRIGHT = {SHAPE_NUMBERS[rf"\mathrm{{{letter}}}"]: letter for letter in string.ascii_letters}
_IS_UPRIGHT = np.isin(np.arange(len(SHAPE_NUMBERS)), list(_UPRIGHT))
_PLAIN = (*string.ascii_letters, *string.digits)
_IS_MATHEMATICS = np.array([not is_prose(label) for label in LABELS])
_IS_LETTER = np.array(
    [
        (SYMBOLS[each].unicode if each in SYMBOLS else character_of(each)).isalpha()
        for each in LABELS
    ]
)
_VARIABLE = re.compile(r"(?:\\math(rm|bf|frak)\{)?([A-Za-z])\}?")
_LEAST_VARIABLES, _FEW_ITALICS = 15, 0.2
_MOST_SAMPLES = 60
# Against the page's usual stroke. A small letter is seldom set upright unless it is bold.
_BOLD, _BOLD_IF_SMALL = 1.33, 1.12
_OFTEN_UPRIGHT = "dei" + string.ascii_uppercase
_SHARE = 0.9  # of a letter's weight in all faces, given to the one chosen


def with_font_styles(derivations: Sequence[Derivation], grey: Array) -> list[Derivation]:
    if _has_no_italics(derivations):
        return [_in_plain_letters(derivation) for derivation in derivations]
    lone: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for number, derivation in enumerate(derivations):
        for glyph in _lone_uprights(derivation):
            lone[derivation.line.glyphs["shapes"][glyph, 0]].append((number, glyph))
    if not lone:
        return list(derivations)
    lines = [derivation.line for derivation in derivations]
    glyphs = np.concatenate([line.glyphs for line in lines])
    plain = glyphs[weight_of(glyphs, *_PLAIN) > 0.8]
    if len(plain) < 2:
        return list(derivations)
    samples = plain[:: len(plain) // _MOST_SAMPLES + 1]
    usual = np.median([_stroke(glyph, grey) for glyph in samples]) + 1e-6
    lines = [line._replace(labels=line.labels.copy()) for line in lines]
    for shape, places in lone.items():
        letter = _UPRIGHT[shape]
        strokes = np.array([_stroke(lines[at].glyphs[glyph], grey) for at, glyph in places])
        # One worn sort says little, so the page's others of the same letter speak too.
        weights = np.sqrt(strokes * np.median(strokes)) / usual
        for (at, glyph), weight in zip(places, weights, strict=True):
            if weight > (_BOLD if letter in _OFTEN_UPRIGHT else _BOLD_IF_SMALL):
                _choose(lines[at].labels[glyph], shape, rf"\mathbf{{{letter}}}")
            elif letter.isupper() and lines[at].glyphs["italic"][glyph] < 0.2:
                _choose(lines[at].labels[glyph], shape, rf"\mathrm{{{letter}}}")
    return [each._replace(line=line) for each, line in zip(derivations, lines, strict=True)]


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


def _stroke(glyph: np.void, grey: Array) -> float:
    """How dark its thickest strokes stay under a blur. Small type is cut heavier."""
    left, top, right, bottom = bounding_box(glyph["box"][None])
    ink = np.pad(1 - grey[top:bottom, left:right].astype(np.float32) / 255, 1)
    blur = 0.15 * float(np.sqrt(glyph["size"] * glyph["line_size"]))
    blurred = cv2.GaussianBlur(ink, (0, 0), blur, borderType=cv2.BORDER_CONSTANT)[ink > 0.5]
    return float(np.quantile(blurred, 0.8)) if blurred.size else 0.0


def _choose(labels: Array, shape: int, name: str) -> None:
    faces = [
        number
        for number, label in enumerate(LABELS)
        if shape in shapes_of(label) or label == _UPRIGHT[shape]
    ]
    total = np.logaddexp.reduce(labels[faces])
    labels[faces] += np.log(1 - _SHARE)
    labels[LABEL_NUMBERS[name]] = np.logaddexp(labels[LABEL_NUMBERS[name]], total + np.log(_SHARE))
