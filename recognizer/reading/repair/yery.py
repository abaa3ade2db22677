"""«ы» is two pieces of ink, and in a wide face the detector sees «ь» and a stroke."""

from __future__ import annotations

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import centres, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.repair.skeletons import favour

# Shares of the height of the soft sign.
_BOWL, _WHITE, _LEVEL, _WIDEST_STEM = 0.55, 0.3, 0.12, 0.55
_WEIGHT = 0.95


def with_whole_yery(glyphs: Glyphs, ink: Components) -> Glyphs:
    glyphs, kept = glyphs.copy(), np.ones(len(glyphs), bool)
    for soft, whole in ("ьы", "ЬЫ"):
        for place in np.flatnonzero(weight_of(glyphs, soft, whole) > 0.5):
            left, top, right, bottom = glyphs["box"][place]
            height = bottom - top
            stems = (np.abs(ink.boxes[:, 1::2] - (top, bottom)) < _LEVEL * height).all(1)
            stems &= ink.boxes[:, 0] > left + _BOWL * height
            stems &= ink.boxes[:, 0] < right + _WHITE * height
            stems &= sides(ink.boxes)[:, 0] < _WIDEST_STEM * height
            # A letter that was seen whole has its stem already, and the next is another's.
            if weight_of(glyphs[[place]], whole)[0] > 0.5:
                stems &= ink.boxes[:, 0] < right - _LEVEL * height
            if stems.any():
                stem = Box(*ink.boxes[stems.argmax()].tolist())
                kept &= ~inside(centres(glyphs["box"]), stem) | (np.arange(len(glyphs)) == place)
                glyphs["box"][place, 2] = stem.right
                favour(glyphs, place, whole, _WEIGHT)
    return glyphs[kept]
