"""Marks that the detector half takes for dirt, but whose place shows them to be print."""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import centres, gaps, sides
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.repair.skeletons import favour

# Lengths are x-heights.
_ON_A_BAR, _UNDER_A_DOT = 1.4, 0.45
_LEAST_LETTER = 0.6
_HEAT = 0.7


def with_marks(glyphs: Glyphs, x_height: float) -> Glyphs:
    """A rule between a glyph and the one below it, and a dot right over an italic letter."""
    glyphs, sure = glyphs.copy(), confidence(glyphs)
    boxes = glyphs["box"] / x_height
    x, y = centres(boxes).T
    letters = (sides(boxes)[:, 1] > _LEAST_LETTER) & (sure > 0.8)
    for bar in np.flatnonzero((weight_of(glyphs, r"\frac") > 0.3) & (glyphs["heat"] > 0.55)):
        on = letters & (x > boxes[bar, 0]) & (x < boxes[bar, 2])
        on &= gaps(boxes, boxes[bar])[:, 1] < _ON_A_BAR
        if sure[bar] < 0.7 and (on & (y < y[bar])).any() and (on & (y > y[bar])).any():
            favour(glyphs, bar, r"\frac")
    for dot in np.flatnonzero((weight_of(glyphs, r"\dot") > 0.7) & (glyphs["heat"] < _HEAT)):
        under = letters & (glyphs["italic"] > 0.5) & (boxes[:, 0] < x[dot]) & (boxes[:, 2] > x[dot])
        white = boxes[under, 1] - boxes[dot, 3]
        if ((white > 0) & (white < _UNDER_A_DOT)).any():
            glyphs["heat"][dot] = _HEAT
            favour(glyphs, dot, r"\dot", share=1)
    return glyphs
