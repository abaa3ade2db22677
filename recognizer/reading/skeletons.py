"""Tells tall fences apart by their skeletons: how the ends turn, and whether the middle forks.

The network sees a fence from near its top, where a brace and a bracket look much alike.
"""

from __future__ import annotations

import numpy as np

from recognizer.layout.boxes import Array, sides
from recognizer.layout.ink import Ink
from recognizer.reading.finder import Glyphs
from recognizer.reading.finding import weight_of
from recognizer.reading.labels import SHAPE_NUMBERS
from recognizer.reading.tracing import FENCES

# Lengths are x-heights.
_TALL = 3.2
_LEAST_TURN = 0.12  # of the ends; a straighter stroke is a bar
_FOOT = 0.4  # a bracket is straight from this far below its end
_SHARE = 0.75  # of the skeleton in a fence's weights


def with_skeletons(glyphs: Glyphs, ink: Ink, x_height: float) -> Glyphs:
    glyphs = glyphs.copy()
    tall = sides(glyphs["box"])[:, 1] > _TALL * x_height
    for place in np.flatnonzero(tall & (weight_of(glyphs, *FENCES) > 0.5)):
        skeleton = _skeleton(glyphs["box"][place], ink)
        if name := skeleton is not None and _fence(skeleton / x_height, x_height):
            shapes, weights = glyphs["shapes"][place], glyphs["weights"][place]
            if SHAPE_NUMBERS[name] not in shapes:
                shapes[-1], weights[-1] = SHAPE_NUMBERS[name], 0
            weights[:] = (1 - _SHARE) * weights + _SHARE * (shapes == SHAPE_NUMBERS[name])
            order = np.argsort(-weights, kind="stable")
            shapes[:], weights[:] = shapes[order], weights[order]
    return glyphs


def _skeleton(box: Array, ink: Ink) -> Array | None:
    """The middle of the stroke in each row, if the fence touches nothing."""
    left, top, right, bottom = np.rint(box).astype(int).clip(0)
    numbers = np.unique(ink.numbers[top:bottom, left:right])
    pieces = numbers[numbers > 0] - 1
    slack = 0.6 * (right - left)
    own = (ink.boxes[pieces, 0] > left - slack) & (ink.boxes[pieces, 2] < right + slack)
    pieces = pieces[own & (sides(ink.boxes[pieces])[:, 1] > 0.15 * (bottom - top))]
    if not len(pieces):
        return None
    x, y = np.concatenate([ink.points(piece) for piece in pieces]).T
    counts = np.bincount(y - y.min())
    if np.count_nonzero(counts) < 0.85 * (bottom - top):
        return None
    rows = np.flatnonzero(counts)
    return np.interp(np.arange(len(counts)), rows, np.bincount(y - y.min(), x)[rows] / counts[rows])


def _fence(skeleton: Array, x_height: float) -> str | None:
    # Folding the lower half on the upper cancels any lean.
    half = (skeleton + skeleton[::-1])[: len(skeleton) // 2 + 1] / 2
    half -= half[len(half) // 2]
    end = half[: max(int(0.12 * x_height), 1)].mean()
    if abs(end) < _LEAST_TURN:
        return None
    turn = half / end
    beak, shoulder = -turn[int(0.85 * len(half)) :].min(), -turn[int(0.7 * len(half))]
    if beak > 0.4 and shoulder < 0.3 * beak:
        pair = (r"\{", r"\}")
    elif beak > 0.75:
        pair = (r"\langle", r"\rangle")
    elif abs(turn[int(_FOOT * x_height)]) < 0.15:
        pair = ("[", "]")
    else:
        pair = ("(", ")")
    return pair[int(end < 0)]
