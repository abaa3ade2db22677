"""Tells ink that is no text: marks in the margin, lone rules, ornaments and dirt."""

from __future__ import annotations

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, bounding_box, centres, gaps, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING

LEAST_CONFIDENCE = 0.36  # of a page or a line; below it the ink is no print that we can read
_LEAST_DRAWING = 2.5  # x-heights
_STROKES = (*".,:;'|!()/li", r"\cdot", r"\vdots", r"\mathrm{l}", r"\mathrm{i}", r"\mathrm{I}")
_LEAST_PAGE = 150  # glyphs; fewer do not show where the margins are
_OVERHANG = 1.0  # x-heights by which an opening bracket or quote may stand out
_ON_A_RULE, _ON_A_BAR = 1.6, 2.0  # x-heights to the middle of a glyph
_RULE = (4.0, 0.5)  # x-heights: the least length and the greatest thickness


def in_the_margin(glyphs: Glyphs, x_height: float) -> Array:
    """Strokes and specks beyond all the letters: the shadow of the binding, a pencil's tick."""
    telling = (weight_of(glyphs, NOTHING, *_STROKES) < 0.3) & (confidence(glyphs) > 0.6)
    if telling.sum() < _LEAST_PAGE:
        return np.zeros(len(glyphs), bool)
    text, boxes = bounding_box(glyphs["box"][telling]), glyphs["box"]
    reach = _OVERHANG * x_height
    return np.asarray((boxes[:, 2] < text.left - reach) | (boxes[:, 0] > text.right + 2 * reach))


def lone_rules(ink: Components, glyphs: Glyphs, x_height: float) -> list[Box]:
    """Horizontal rules with no fraction on them and no formula under them."""
    width, height = sides(ink.boxes).T / x_height
    level = (width > _RULE[0]) & (height < _RULE[1] + 0.01 * width)
    points = centres(glyphs["box"])
    rules = []
    bars = glyphs["box"][weight_of(glyphs, r"\frac") > 0.5]
    for box in ink.boxes[level]:
        # A length of a fraction's bar is judged with the rest of it.
        own = bars[gaps(bars, box).max(1) < 0]
        left, top, right, bottom = bounding_box(np.vstack([box, own]))
        reach = int((_ON_A_BAR if len(own) else _ON_A_RULE) * x_height)
        above = inside(points, Box(left, top - reach, right, top - 2)).any()
        below = inside(points, Box(left, bottom + 2, right, bottom + reach)).any()
        level_with = inside(
            points,
            Box(
                left - int(3 * x_height),
                top - int(0.6 * x_height),
                left - 2,
                bottom + int(2 * x_height),
            ),
        ).any()
        if not (above and below) and not (level_with and (above or below)):
            rules.append(Box(left, top, right, bottom))
    return rules


def is_garbled(glyphs: Glyphs, x_height: float) -> bool:
    """A drawing or an ornament, in which the detector has made out what it could."""
    if not len(glyphs) or bounding_box(glyphs["box"]).height < _LEAST_DRAWING * x_height:
        return False
    return bool(
        np.average(confidence(glyphs), weights=sides(glyphs["box"]).sum(1)) < LEAST_CONFIDENCE
    )


def is_dirt(glyphs: Glyphs, x_height: float) -> bool:
    if not len(glyphs):
        return True
    specks = sides(glyphs["box"]).max() < 0.8 * x_height
    return len(glyphs) < 5 and bool(specks or confidence(glyphs).max() < LEAST_CONFIDENCE)
