"""Tells ink that is no text: marks in the margin, lone rules, ornaments and dirt."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, bounding_box, centres, gaps, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.layout.segmentation.rules import is_fraction_bar
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING

LEAST_CONFIDENCE = 0.36  # of a page or a line; below it the ink is no print that we can read
_TINY, _LEAST_FOR_TINY = 7.0, 0.55  # pixels of x-height, and the confidence that such type needs
_LEAST_DRAWING = 2.5  # x-heights
_STROKES = (*".,:;'|!()/li", r"\cdot", r"\vdots", r"\mathrm{l}", r"\mathrm{i}", r"\mathrm{I}")
_LEAST_PAGE = 150  # glyphs; fewer do not show where the margins are
_OVERHANG = 1.0  # x-heights by which an opening bracket or quote may stand out
_ON_A_RULE, _ON_A_BAR = 1.6, 2.0  # x-heights to the middle of a glyph
_RULE = (4.0, 0.5)  # x-heights: the least length and the greatest thickness
_END_MARK = (0.65, 2.3)  # x-heights: the least and the greatest side
_UNDERLINING = 6.0  # x-heights: the least length


def is_print(mean_confidence: float, x_height: float) -> bool:
    """Of a page. The dots of a halftone pass for type that is almost too small to read."""
    return mean_confidence > (LEAST_CONFIDENCE if x_height > _TINY else _LEAST_FOR_TINY)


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


def end_marks(ink: Components, x_height: float) -> list[Box]:
    """The squares and triangles that end a proof, each last on its line."""
    lengths = sides(ink.boxes) / x_height
    squarish = ((lengths > _END_MARK[0]) & (lengths < _END_MARK[1])).all(1)
    squarish &= lengths.max(1) < 1.7 * lengths.min(1)
    left, top, right, bottom = ink.boxes.T
    after = np.column_stack([right + 1, top, right + 4 * x_height, bottom])
    before = np.column_stack([left - 0.45 * x_height, top, left - 1, bottom])
    squarish &= ink.amounts(after) + ink.amounts(before) < 0.03 * x_height**2
    found = []
    for piece in np.flatnonzero(squarish):
        box = Box(*ink.boxes[piece].tolist())
        own = (ink.numbers[box.top : box.bottom, box.left : box.right] == piece + 1).view(np.uint8)
        outline, *holes = sorted(
            cv2.findContours(own, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0],
            key=cv2.contourArea,
            reverse=True,
        )
        area = cv2.contourArea(outline)
        square = area > 0.9 * (box.width - 1) * (box.height - 1)
        triangle = area > 0.8 * cv2.minEnclosingTriangle(outline.astype(np.float32))[0]
        solid = ink.areas[piece] > 0.97 * area
        if (solid and (square or triangle)) or (square and len(holes) == 1):
            found.append(box)
    return found


def underlining(ink: Components, glyphs: Glyphs, prose: Array, x_height: float) -> Array | None:
    """The mask of the long strokes close under words. `prose` tells the upright letters."""
    mask = None
    width, height = sides(ink.boxes).T / x_height
    letters = glyphs["box"][prose] / x_height
    tall = glyphs["box"][sides(glyphs["box"])[:, 1] > 0.6 * x_height] / x_height
    for piece in np.flatnonzero((width > _UNDERLINING) & (height < 3.5)):
        left, top, right, bottom = ink.boxes[piece]
        own = (ink.numbers[top:bottom, left:right] == piece + 1).view(np.uint8)
        along = np.ones((1, int(1.3 * x_height) | 1), np.uint8)
        stroke = cv2.morphologyEx(own, cv2.MORPH_OPEN, along)
        if stroke.any(0).mean() < 0.8:
            continue
        y = (top + np.median(np.nonzero(stroke)[0])) / x_height
        rule = np.array([left / x_height, y, right / x_height, y])
        over = (gaps(letters, rule)[:, 0] < 0) & (np.abs(y - 0.3 - letters[:, 3]) < 0.6)
        # In tight print, the bar over a formula lies as close to the line above.
        across, down = gaps(glyphs["box"] / x_height, rule).T
        under = (across < 0) & (down < 0.7) & (glyphs["box"][:, 1] > y * x_height)
        overline = under.sum() > 2 and prose[under].mean() < 0.5 and width[piece] < 3 * _UNDERLINING
        # A limit may crowd a fraction's denominator, but a sign still stands on its axis.
        level = np.abs(centres(glyphs["box"])[:, 1] / x_height - y) < 0.25
        signs = level & (across > 0) & (across < 1.5) & (sides(glyphs["box"])[:, 0] > x_height)
        bar = signs.any() or is_fraction_bar(rule, tall)
        if over.sum() > 0.35 * width[piece] and not overline and not bar:
            # Descenders that cross the stroke keep their ink.
            upright = np.ones((int(0.45 * x_height) | 1, 1), np.uint8)
            crossing = cv2.morphologyEx(own, cv2.MORPH_OPEN, upright, borderValue=(0,))
            stroke = cv2.dilate(stroke, np.ones((5, 9), np.uint8))
            mask = np.zeros(ink.mask.shape, bool) if mask is None else mask
            mask[top:bottom, left:right] |= stroke > crossing
    return mask
