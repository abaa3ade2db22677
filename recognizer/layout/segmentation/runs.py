"""Runs of glyphs: what stands side by side with no more than a word space between."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from recognizer.layout.geometry.boxes import Array, bounding_box, clusters

_WORD_SPACE = 1.7  # x-heights, in a loose line
_WORD = 3  # letters


class Print(NamedTuple):
    """What segmentation knows of each glyph."""

    boxes: Array
    sizes: Array
    letters: Array
    upright: Array
    digits: Array
    # Brackets and full stops, as in an equation's number.
    punctuation: Array

    def of(self, places: Array) -> Print:
        return Print(*(each[places] for each in self))


class Runs(NamedTuple):
    boxes: Array
    # It holds a word.
    wordy: Array
    # It is a number in brackets.
    numbers: Array


def runs_of(glyphs: Print, x_height: float) -> Runs:
    boxes, wordy, numbers = [], [], []
    for run in clusters(glyphs.boxes, _WORD_SPACE * x_height, -0.5 * x_height, x_height):
        run = run[np.argsort(glyphs.boxes[run, 0])]
        boxes.append(bounding_box(glyphs.boxes[run]))
        letters, signs, digits = glyphs.letters[run], glyphs.punctuation[run], glyphs.digits[run]
        # The I of "FIG. 4" may pass for a digit.
        named = letters[0] and digits.any() and (letters & glyphs.upright[run]).sum() > 1
        wordy.append(named or b"\1" * _WORD in letters.tobytes())
        numbers.append(signs[0] and signs[-1] and digits.any() and (signs | digits).all())
    return Runs(
        np.array(boxes, float).reshape(-1, 4), np.array(wordy, bool), np.array(numbers, bool)
    )
