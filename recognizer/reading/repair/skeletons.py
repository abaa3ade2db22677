"""Tells tall fences and radicals by their skeletons: how the ends turn, and where they fork.

The network sees a fence from near its top, where a brace and a bracket look much alike.
"""

from __future__ import annotations

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, centres, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS
from recognizer.reading.repair.tracing import FENCES

# Lengths are x-heights.
_TALL, _WIDEST = 3.2, 1.6
_LEAST_RADICAL = 1.3
_LEAST_TURN = 0.12  # of the ends; a straighter stroke is a bar
_FOOT = 0.4  # a bracket is straight from this far below its end
_CORNERED = (r"\lfloor", r"\rfloor", r"\lceil", r"\rceil")  # folded, these look like brackets
_INTEGRALS = (r"\int", r"\iint", r"\iiint")
_SHARE = 0.75  # of the skeleton in a fence's weights


def with_skeletons(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    glyphs = glyphs.copy()
    width, height = sides(glyphs["box"]).T / x_height
    fences = weight_of(glyphs, *FENCES) > 0.5
    # The detector may see a strange fence, and yet take it for nothing.
    fences |= (weight_of(glyphs, NOTHING) > 0.5) & (glyphs["heat"] > 0.33) & (width < _WIDEST)
    for place in np.flatnonzero(fences & (height > _TALL) & (weight_of(glyphs, *_CORNERED) < 0.5)):
        skeleton = _skeleton(glyphs["box"][place], ink)
        if name := skeleton is not None and fence_of(skeleton / x_height, x_height):
            favour(glyphs, place, name)
    doubtful = (confidence(glyphs) < 0.8) & (weight_of(glyphs, r"\sqrt") < 0.5)
    for place in np.flatnonzero(doubtful & (np.minimum(width, height) > _LEAST_RADICAL)):
        left, top, right, bottom = np.rint(glyphs["box"][place]).astype(int)
        if is_radical(ink.mask[top:bottom, left:right]):
            favour(glyphs, place, r"\sqrt")
    return glyphs


def with_multiple_integrals(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    """Integrals that lean into one another are one sign, and its strokes can be counted."""
    glyphs, kept = glyphs.copy(), np.ones(len(glyphs), bool)
    integrals = np.flatnonzero(weight_of(glyphs, *_INTEGRALS) > 0.5)
    for place in integrals[np.argsort(-glyphs["heat"][integrals], kind="stable")]:
        box = glyphs["box"][place]
        # A limit may touch the foot of one.
        level = np.abs(ink.boxes[:, 1] - box[1]) < _FOOT * x_height
        strokes = ink.boxes[level & (sides(ink.boxes)[:, 1] > 0.85 * sides(box)[1])]
        strokes = strokes[sides(strokes)[:, 0] > 0.6 * min(sides(box)[0], 2 * x_height)]
        width = sides(strokes)[:, 0].min(initial=int(2 * sides(box)[0]))
        leaning = np.abs(strokes[:, None, 2] - strokes[:, 2]) < 0.85 * width
        met = np.abs(strokes[:, 2] - box[2]) < 0.5 * width
        own = strokes[leaning[leaning[met].any(0)].any(0)]
        if kept[place] and len(own) in (2, 3):
            whole = Box(own[:, 2].min() - width, int(box[1]), own[:, 2].max(), own[:, 3].min())
            kept[integrals] &= ~inside(centres(glyphs["box"][integrals]), whole)
            kept[place], glyphs["box"][place] = True, whole
            favour(glyphs, place, _INTEGRALS[len(own) - 1], share=0.99)
    return glyphs[kept]


def favour(glyphs: Glyphs, place: int | np.integer, name: str, share: float = _SHARE) -> None:
    shapes, weights = glyphs["shapes"][place], glyphs["weights"][place]
    if SHAPE_NUMBERS[name] not in shapes:
        shapes[-1], weights[-1] = SHAPE_NUMBERS[name], 0
    weights[:] = (1 - share) * weights + share * (shapes == SHAPE_NUMBERS[name])
    order = np.argsort(-weights, kind="stable")
    shapes[:], weights[:] = shapes[order], weights[order]


def is_radical(own: Array) -> bool:
    """One thin stroke climbs from a foot in the left half to the top right corner."""
    columns = np.flatnonzero(own.any(0))
    if len(columns) < 0.9 * own.shape[1] or len(columns) < 8:
        return False
    lowest = 1 - own[::-1, columns].argmax(0) / len(own)
    foot = lowest.argmax()
    rising = lowest[foot:] - np.linspace(1, 0, len(lowest) - foot)
    open_corner = not own[: len(own) // 4, : len(columns) // 2].any()
    return bool(0.2 < foot / len(columns) < 0.6 and np.abs(rising).max() < 0.2 and open_corner)


def _skeleton(box: Array, ink: Components) -> Array | None:
    """None if the fence touches something."""
    left, top, right, bottom = np.rint(box).astype(int).clip(0)
    numbers = np.unique(ink.numbers[top:bottom, left:right])
    pieces = numbers[numbers > 0] - 1
    slack = 0.6 * (right - left)
    own = (ink.boxes[pieces, 0] > left - slack) & (ink.boxes[pieces, 2] < right + slack)
    pieces = pieces[own & (sides(ink.boxes[pieces])[:, 1] > 0.15 * (bottom - top))]
    if not len(pieces):
        return None
    points = np.concatenate([ink.points(piece) for piece in pieces])
    return skeleton_of(points) if len(np.unique(points[:, 1])) >= 0.85 * (bottom - top) else None


def skeleton_of(points: Array) -> Array:
    """The middle of an upright stroke in each row, from the (x, y) of its ink."""
    x, y = points[:, 0], points[:, 1] - points[:, 1].min()
    counts = np.bincount(y)
    rows = np.flatnonzero(counts)
    return np.interp(np.arange(len(counts)), rows, np.bincount(y, x)[rows] / counts[rows])


def fence_of(skeleton: Array, x_height: float) -> str | None:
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
