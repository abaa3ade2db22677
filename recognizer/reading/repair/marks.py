"""Marks that the detector half takes for dirt, but whose place shows them to be print."""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import centres, gaps, sides
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.repair.skeletons import favour
from recognizer.reading.repair.tracing import RULES

# Lengths are x-heights.
_ON_A_BAR, _UNDER_A_DOT = 1.4, 0.45
_LEAST_LETTER = 0.6
_AT_THE_TIP, _TALLER_THAN_V = 0.45, 1.8
_HEAT = 0.7


def with_marks(glyphs: Glyphs, x_height: float) -> Glyphs:
    """A rule between two glyphs, a dot over an italic letter, and a V from which a rule starts."""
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
    rules = np.flatnonzero(weight_of(glyphs, *RULES) > 0.4)
    for sign in np.flatnonzero(weight_of(glyphs, "V", r"\sqrt") > 0.5):
        starts = (np.abs(boxes[rules, :2] - boxes[sign, [2, 1]]) < _AT_THE_TIP).all(1)
        if starts.any() and sides(boxes[sign])[1] > _TALLER_THAN_V:
            favour(glyphs, sign, r"\sqrt", share=0.95)
    return glyphs
