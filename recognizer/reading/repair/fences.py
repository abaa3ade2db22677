"""Finds the fences of matrices and systems by their ink.

They are taller than the detector can see, and in metal type they are built of pieces.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.sparse.csgraph import connected_components

from recognizer.layout.geometry.boxes import (
    Array,
    bounding_box,
    centres,
    gaps,
    inside,
    places_by_number,
    sides,
)
from recognizer.layout.geometry.components import Components
from recognizer.layout.segmentation.lines import TALL_FENCE, TEXT_BRACKET
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.repair.skeletons import favour, fence_of, skeleton_of
from recognizer.reading.repair.tracing import FENCES

# Lengths are x-heights.
_WIDEST = 1.5
_BULGE = 0.18  # of its height, by which the bracket of a large matrix may be wider than that
_LEAST_PIECE = 0.9
_JOINT = 0.5
_IN_SIGHT = 6.5
_TALLEST_INTEGRAL = 9.0
_TALLEST_BAR = 30.0  # a longer rule parts two columns
_BETWEEN_BARS = 0.45
_BRACES = (r"\{", r"\}")
_BEND = 0.15
_HEAT, _WEIGHT = 0.7, 0.9


def without_lone_rules(grey: Array, ink: Components, x_height: float) -> Array:
    """The detector would take the text beside a long rule for the rows of a matrix."""
    for pieces in _upright_strokes(ink, x_height):
        if _is_lone_rule(pieces, ink, x_height):
            left, top, right, bottom = bounding_box(ink.boxes[pieces])
            grey = grey.copy()
            grey[max(top - 1, 0) : bottom + 1, max(left - 1, 0) : right + 1] = 255
    return grey


def with_tall_fences(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    """Each takes the place of whatever the detector made of its pieces."""
    # The bracket of an equation's number may stand right under a fence of its display.
    plain = (weight_of(glyphs, "(", ")") > _WEIGHT) & (glyphs["heat"] > _HEAT)
    plain &= sides(glyphs["box"])[:, 1] < TEXT_BRACKET * x_height
    for pieces in _upright_strokes(ink, x_height, apart=ink.owners(glyphs["box"][plain]) >= 0):
        box = bounding_box(ink.boxes[pieces])
        own = inside(centres(glyphs["box"]), box, 1)
        # A neighbour may reach into the hollow of a bracket.
        own[own] = sides(glyphs["box"][own])[:, 0] < box.width + _JOINT * x_height
        name = _name(pieces, ink, x_height)
        if name and own.any() and _overrules(name, ink.boxes[pieces] / x_height, glyphs[own]):
            fence = glyphs[own][[glyphs["heat"][own].argmax()]]
            fence["box"], fence["heat"], fence["size"] = box, _HEAT, x_height
            favour(fence, 0, name, _WEIGHT)
            fence["baseline"] = fence["line_baseline"] = (box.top + box.bottom + x_height) / 2
            fence["spread"] = 0.5 * x_height
            glyphs = np.concatenate([glyphs[~own], fence])
    return glyphs


def _overrules(name: str, pieces: Array, seen: Glyphs) -> bool:
    fences, integrals = weight_of(seen, *FENCES), weight_of(seen, r"\int")
    # Norms in two lines of text may stand end to end, and so may an integral and its limit.
    built = sides(pieces)[:, 1].max() < TALL_FENCE
    if (built or (integrals > 0.5).any()) and name not in _BRACES:
        return False
    # A letter that touches a bar bends it into a bracket.
    if ((confidence(seen) > _WEIGHT) & (fences + integrals < 0.5)).any() and (
        fences > _WEIGHT
    ).any():
        return False
    return bool(len(seen) > 1 or fences[0] < 0.5 or np.ptp(pieces[:, 1::2]) > _IN_SIGHT)


def _is_lone_rule(pieces: Array, ink: Components, x_height: float) -> bool:
    """A rule in the margin or between two columns, or the axis of a figure."""
    box = bounding_box(ink.boxes[pieces])
    if box.height < _TALLEST_INTEGRAL * x_height or _name(pieces, ink, x_height) not in ("|", None):
        return False
    others = np.delete(ink.boxes, pieces, 0)
    level = np.abs(others - box)[:, 1::2] < _JOINT * x_height
    if (level.any(1) & (sides(others)[:, 1] > TALL_FENCE * x_height)).any():
        return False
    goes_on = (gaps(others, np.array(box)) < np.array([0, _JOINT * x_height])).all(1)
    goes_on &= sides(others).min(1) > TALL_FENCE * x_height
    return bool(box.width < _JOINT * x_height or goes_on.any())


def _upright_strokes(
    ink: Components, x_height: float, apart: Array | bool = False
) -> Iterator[Array]:
    width, height = sides(ink.boxes).T / x_height
    widest = (_BULGE * height).clip(_WIDEST, 2 * _WIDEST)
    slim = (width < widest) & (height > np.maximum(_LEAST_PIECE, 2.5 * width))
    slim = np.flatnonzero(slim & np.logical_not(apart))
    for cluster in _joined(ink.boxes[slim] / x_height):
        pieces = slim[cluster]
        box = bounding_box(ink.boxes[pieces])
        whole = height[pieces].max() > 0.6 * TALL_FENCE
        narrow = box.width < widest[pieces].max() * x_height
        if whole and narrow and box.height > TALL_FENCE * x_height:
            yield pieces


def _joined(boxes: Array) -> list[Array]:
    """Pieces end to end, and the two strokes of a double bar."""
    across, down = gaps(boxes[:, None], boxes).T
    width, height = sides(boxes).T
    bars = (width < _JOINT) & (height > 0.6 * TALL_FENCE)
    touch = (across < np.where(bars[:, None] & bars, _BETWEEN_BARS, 0.05)) & (down < _JOINT)
    # The determinants of two lines stand a hair apart.
    whole = bars & (height > TALL_FENCE)
    touch &= ~(whole[:, None] & whole & (down > _BEND))
    return places_by_number(connected_components(touch, directed=False)[1]) if len(boxes) else []


def _name(pieces: Array, ink: Components, x_height: float) -> str | None:
    """None for an integral, and for a rule that is no fence."""
    left, top, right, bottom = bounding_box(ink.boxes[pieces])
    own = np.isin(ink.numbers[top:bottom, left:right], pieces + 1)
    strokes = (np.diff(own.view(np.int8), prepend=0) == 1).sum(1)
    if np.mean(strokes == 2) > 0.5:
        return r"\|"
    skeleton = skeleton_of(np.argwhere(own)[:, ::-1]) / x_height
    if name := fence_of(skeleton, x_height):
        return name
    bends = np.abs(skeleton - np.linspace(skeleton[2], skeleton[-3], len(skeleton)))
    straight = np.percentile(bends, 90) < _BEND and right - left < 0.5 * _WIDEST * x_height
    height = (bottom - top) / x_height
    wavering = height > _TALLEST_INTEGRAL and right - left < _WIDEST * x_height
    return "|" if (straight or wavering) and height < _TALLEST_BAR else None
