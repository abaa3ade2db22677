"""Fractions in exponents. Metal type casts them as one sort, whose figures run into the bar."""

from __future__ import annotations

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import (
    Array,
    bounding_box,
    centres,
    clusters,
    gaps,
    inside,
    sides,
)
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import confidence, offer, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING
from recognizer.reading.repair.classification import named
from recognizer.reading.repair.skeletons import favour

_FIGURES = list("12345678")
_RULE_LIKE = (r"\frac", r"\bar", r"\underline", r"\overbrace", r"\underbrace")
# Lengths are x-heights.
_WIDTHS, _HEIGHTS = (0.35, 1.1), (1.25, 2.2)
_SCRIPT = 0.85
_THIN, _BAR = 0.3, 0.08
_RAISED, _REACH = 0.2, 1.0
_HEAT = 0.7


def with_cast_fractions(glyphs: Glyphs, grey: Array, ink: Components, x_height: float) -> Glyphs:
    glyphs = _with_bars_of_exponents(glyphs, x_height)
    width, height = sides(glyphs["box"]).T / x_height
    bars = weight_of(glyphs, r"\frac") > 0.3
    thin = bars & (height < _THIN)
    figures = (weight_of(glyphs, *_FIGURES) > 0.4) & (height < 1.1)
    letters = (confidence(glyphs) > 0.8) & ~bars & ~figures
    seeds = np.flatnonzero((bars | figures) & (width < _WIDTHS[1]))
    kept, parts = np.ones(len(glyphs), bool), []
    for stack in clusters(glyphs["box"][seeds], -0.3 * x_height, 0.3 * x_height, x_height):
        own = seeds[stack]
        is_read = len(own) == 3 and figures[own].sum() == 2 and thin[own].any()
        if is_read or not (bars[own].any() or len(own) == 2):
            continue
        box = _sort_round(bounding_box(glyphs["box"][own]), ink, x_height)
        if not box or not (bars[own].any() or _is_raised(box, glyphs, x_height)):
            continue
        within = inside(centres(glyphs["box"]), box)
        # With its bar at one end, it is half of a larger fraction.
        levels = (centres(glyphs["box"][within & thin])[:, 1] - box.top) / box.height
        if not (within & (letters | ~kept)).any() and (np.abs(levels - 0.5) < 0.25).all():
            kept &= ~within
            parts.append(_parts(glyphs[own[0]], box, ink, x_height))
    if not parts:
        return glyphs
    glyphs = np.concatenate([glyphs[kept], *parts])
    new = np.arange(kept.sum(), len(glyphs)).reshape(-1, 3)
    return named(glyphs, new[:, ::2].ravel(), grey, x_height)


def _with_bars_of_exponents(glyphs: Glyphs, x_height: float) -> Glyphs:
    """A rule between two small glyphs, both above the line, is neither an accent nor a brace."""
    glyphs, boxes = glyphs.copy(), glyphs["box"]
    x, y = centres(boxes).T
    small = (glyphs["size"] < _SCRIPT * x_height) & (confidence(glyphs) > 0.5)
    small &= sides(boxes)[:, 1] > _THIN * x_height
    rules = (weight_of(glyphs, *_RULE_LIKE) > 0.5) & (sides(boxes)[:, 1] < _THIN * x_height)
    for rule in np.flatnonzero(rules & (weight_of(glyphs, r"\frac") < 0.5)):
        on = small & (x > boxes[rule, 0]) & (x < boxes[rule, 2])
        on &= gaps(boxes, boxes[rule])[:, 1] < _REACH * x_height
        both = (on & (y < y[rule])).any() and (on & (y > y[rule])).any()
        if both and _is_raised(bounding_box(np.vstack([boxes[on], boxes[rule]])), glyphs, x_height):
            favour(glyphs, rule, r"\frac", share=1)
    return glyphs


def _sort_round(seen: Box, ink: Components, x_height: float) -> Box | None:
    """The ink of which the detector may have seen a part, if it has the size of such a sort."""
    across, down = gaps(ink.boxes, np.array(seen)).T
    own = (across < -0.25 * x_height) & (down < 0.12 * x_height)
    own &= sides(ink.boxes)[:, 0] < _WIDTHS[1] * x_height
    if not own.any():
        return None
    box = bounding_box(ink.boxes[own])
    width, height = box.width / x_height, box.height / x_height
    return box if _WIDTHS[0] < width < _WIDTHS[1] and _HEIGHTS[0] < height < _HEIGHTS[1] else None


def _is_raised(box: Box, glyphs: Glyphs, x_height: float) -> bool:
    """Clear of the baseline of a base of full size. Of a pair of scripts, one is below it."""
    across, down = gaps(glyphs["box"], np.array(box)).T / x_height
    beside = (centres(glyphs["box"])[:, 0] < box.left) & (down < _THIN) & (across < 3)
    bases = beside & (weight_of(glyphs, NOTHING, "-", *_RULE_LIKE) < 0.5)
    if not bases.any():
        return False
    base = glyphs[bases][across[bases].argmin()]
    is_full = base["size"] > _SCRIPT * x_height
    return bool(is_full and box.bottom < base["baseline"] - _RAISED * x_height)


def _parts(like: np.void, box: Box, ink: Components, x_height: float) -> Glyphs:
    """The bar lies where the middle of the sort is widest."""
    own = ink.mask[box.top : box.bottom, box.left : box.right]
    rows = np.arange(round(0.42 * box.height), round(0.58 * box.height) + 1)
    middle, half = box.top + rows[own[rows].sum(1).argmax()] + 0.5, _BAR * x_height / 2
    parts = np.array([like] * 3)
    parts["box"] = box
    parts["box"][:, 1::2] = (
        (box.top, middle - half),
        (middle - half, middle + half),
        (middle + half, box.bottom),
    )
    parts["heat"], parts["italic"], parts["bold"] = _HEAT, 0, 0
    parts["size"] = (0.3 * box.height, 0.7 * x_height, 0.3 * box.height)
    parts["baseline"] = (middle - half, middle + 0.4 * x_height, box.bottom)
    for part, names in zip(parts, (_FIGURES, [r"\frac"], _FIGURES), strict=True):
        offer(part, names)
    return parts
