"""The radicals and integrals of old type, which are wider than the detector can see.

It boxes a part of such a sign, and takes the hooks and curls for glyphs of their own.
"""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import Array, bounding_box, gaps, sides
from recognizer.layout.geometry.components import Components
from recognizer.layout.geometry.projections import without_rule
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.repair.skeletons import favour, is_radical
from recognizer.reading.repair.tracing import RULES

# x-heights
_LEAST_SIDES = (1.6, 2.6)
_RULE = 0.3
_SURE = 0.8  # what merely touches a sign is still read clearly


def with_large_signs(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    glyphs, kept = glyphs.copy(), np.ones(len(glyphs), bool)
    for piece in np.flatnonzero((sides(ink.boxes) / x_height > _LEAST_SIDES).all(1)):
        near = np.flatnonzero(kept & (gaps(glyphs["box"], ink.boxes[piece]).max(1) < 0))
        own = near[np.array([_share_of(piece, box, ink) for box in glyphs["box"][near]]) > 0.85]
        if not len(own):
            continue
        points = without_rule(ink.points(piece), _RULE * x_height, x_height)[0]
        box = bounding_box(np.hstack([points, points + 1]))
        clear = confidence(glyphs[own]) > _SURE
        shape = ink.numbers[box.top : box.bottom, box.left : box.right] == piece + 1
        touched = (clear & (weight_of(glyphs[own], r"\sqrt", *RULES) < 0.5)).any()
        if (weight_of(glyphs[own], r"\int") > 0.5).any():
            kept[own[~clear]] = False
            kept[own[weight_of(glyphs[own], r"\int").argmax()]] = True
        elif not touched and box.width > _LEAST_SIDES[0] * x_height and is_radical(shape):
            # Its bar, if it has one, lies beyond.
            own = own[glyphs["box"][own, 0] < box.right - x_height]
            if len(own):
                sign = own[weight_of(glyphs[own], r"\sqrt").argmax()]
                kept[own], kept[sign] = False, True
                glyphs["box"][sign] = box
                glyphs["heat"][sign] = max(glyphs["heat"][sign], 0.7)
                favour(glyphs, sign, r"\sqrt")
    return glyphs[kept]


def _share_of(piece: np.integer, box: Array, ink: Components) -> float:
    """Of the ink in the box."""
    left, top, right, bottom = np.rint(box).astype(int).clip(0)
    numbers = ink.numbers[top:bottom, left:right]
    return float(np.mean(numbers[numbers > 0] == piece + 1)) if numbers.any() else 0.0
