"""Tells bold words by their strokes, against the rest of the page.

One book's bold is another's ordinary weight, so a network that sees a few letters cannot be sure.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import cv2
import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.layout.structure.measures import TextLine
from recognizer.records import Emphasis, Word

_LEAST_WORDS = 12
_LONG_WORD = 4  # letters; the strokes of a shorter one depend too much on which they are
# Against the page's usual stroke.
_SURELY_BOLD, _MAYBE_BOLD = 1.25, 1.12
# Within a sentence, where a word that took too much ink is commoner than a bold one.
_BOLD_IN_A_SENTENCE = 1.4
_NEAR = 3  # words; a gap so short lies within one bold phrase
_THINNING = 0.3  # the power of their size with which the strokes of smaller type shrink


def with_bold(columns: Sequence[Sequence[TextLine]], grey: Array) -> list[list[TextLine]]:
    sizes = sorted(line.x_height for column in columns for line in column for _ in line.words)
    text = sizes[len(sizes) // 2] if sizes else 1.0
    strokes = {
        word: stroke_width(word.box, grey) / _scale(line.x_height, text)
        for column in columns
        for line in column
        for word in line.words
        if word.emphasis in (Emphasis.NONE, Emphasis.BOLD)
    }
    long = [stroke for word, stroke in strokes.items() if _is_long(word)]
    if len(long) < _LEAST_WORDS:
        return [list(column) for column in columns]
    usual = float(np.quantile(long, 0.4)) + 1e-6
    weights = {word: stroke / usual for word, stroke in strokes.items()}
    return [
        _without_blots([_weighed(line, weights) for line in column], weights) for column in columns
    ]


def _scale(x_height: float, text: float) -> float:
    """Small type is cut with sturdier strokes, and ink spreads as far on it as on any."""
    return float(max(x_height, text * (x_height / text) ** _THINNING))


def _is_long(word: Word) -> bool:
    return sum(map(str.isalpha, word.text)) >= _LONG_WORD


def stroke_width(box: Box, grey: Array) -> float:
    """Twice the area of the ink over the length of its outline."""
    left, top, right, bottom = box
    ink = 255 - grey[max(top - 1, 0) : bottom + 1, max(left - 1, 0) : right + 1]
    neighbours = ((ink[1:], ink[:-1]), (ink[:, 1:], ink[:, :-1]))
    outline = sum(cv2.norm(one, other, cv2.NORM_L1) for one, other in neighbours if one.size)
    return float(2 * ink.sum() / max(outline, 1))


def _weighed(line: TextLine, weights: dict[Word, float]) -> TextLine:
    items = list(line.line.items)
    own = [weights.get(item, 0.0) if isinstance(item, Word) else 0.0 for item in items]
    sure = [
        isinstance(item, Word)
        and weight > (_MAYBE_BOLD if item.emphasis is Emphasis.BOLD else _SURELY_BOLD)
        and _is_long(item)
        for item, weight in zip(items, own, strict=True)
    ]
    for place, item in enumerate(items):
        if isinstance(item, Word) and own[place]:
            backed = any(sure[max(place - 1, 0) : place + 2]) or item.emphasis is Emphasis.BOLD
            bold = backed and own[place] > _MAYBE_BOLD
            items[place] = replace(item, emphasis=Emphasis.BOLD if bold else Emphasis.NONE)
    return line._replace(line=replace(line.line, items=tuple(items)))


def _without_blots(column: list[TextLine], weights: dict[Word, float]) -> list[TextLine]:
    """A word or two that open with a small letter must be plainly heavier than the text."""
    words = [word for line in column for word in line.words]
    blots: set[Word] = set()
    by_box = {word.box: weight for word, weight in weights.items()}
    since_bold = _NEAR
    for bold, found in groupby(words, lambda word: word.emphasis is Emphasis.BOLD):
        run = list(found)
        if not bold:
            since_bold += len(run)
            continue
        long = [by_box.get(word.box, 0) for word in run if _is_long(word)]
        alone = since_bold >= _NEAR
        within = alone and len(long) <= 2 and run[0].text.lstrip("(«“")[:1].islower()
        if within and max(long, default=0) < _BOLD_IN_A_SENTENCE:
            blots.update(run)
        else:
            since_bold = 0

    def plain(line: TextLine) -> TextLine:
        items = (
            replace(item, emphasis=Emphasis.NONE)
            if isinstance(item, Word) and item in blots
            else item
            for item in line.line.items
        )
        return line._replace(line=replace(line.line, items=tuple(items)))

    return list(map(plain, column)) if blots else column
