"""How large the print is and which way is up, told from the print alone."""

from __future__ import annotations

from typing import NamedTuple

import cv2
import numpy as np

from recognizer.layout.geometry.boxes import Array, centres, median, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import confidence, find_glyphs, weight_of
from recognizer.reading.detection.x_height import gauged_x_height
from recognizer.reading.models.labels import NOTHING

_X_HEIGHTS = (5.0, 200.0)  # pixels; smaller print cannot be read
_PATCH = (30, 16)  # x-heights across and down
# What the detector makes of a halftone's dots.
_SCREEN = (NOTHING, ".", ":", r"\cdot", r"\bullet", r"\blacksquare", r"\vdots", r"\circ", "*")
_LETTERS, _SHORT_LETTERS = (0.67, 2.23), (0.85, 1.2)  # x-heights along the longer side
_HEADINGS = 1.25  # of the commonest height
_MANY = 60  # glyphs
_LARGEST_PAGE = 100_000  # square x-heights; twice a dense sheet of A4
_SETTLED = 0.06  # a smaller change of scale is not worth another look
_SURELY_UPRIGHT = 0.8
_TURN_MARGIN = 0.08  # of confidence; most scans are upright


class Orientation(NamedTuple):
    x_height: float
    confidence: float
    quarter_turns: int = 0


def find_orientation(grey: Array, ink: Components, may_turn: bool) -> Orientation:
    """Quarter turns are anticlockwise."""
    guess = _commonest_height(ink, _X_HEIGHTS[0])
    patch = _densest_patch(grey, ink, guess)
    best = measured(patch, guess)
    if not best.confidence:
        # The dots of a picture may outnumber the letters beside it.
        guess = _commonest_height(ink, 1.8 * guess)
        patch = _densest_patch(grey, ink, guess)
        best = measured(patch, guess)
    elif best.x_height > _HEADINGS * guess:
        # Headings may stand closer together than any of the text.
        text = measured(_densest_patch(grey, ink, guess, _SHORT_LETTERS), guess)
        best = text if text.confidence > _SURELY_UPRIGHT else best
    if may_turn and best.confidence < _SURELY_UPRIGHT:
        turned = [
            measured(np.ascontiguousarray(np.rot90(patch, turns)), guess)._replace(
                quarter_turns=turns
            )
            for turns in (1, 2, 3)
        ]
        rival = max(turned, key=lambda each: each.confidence)
        if rival.confidence > max(best.confidence + _TURN_MARGIN, 0.5):
            best = rival
    _, _, width, height = cv2.boundingRect(ink.mask.view(np.uint8))
    return best if width * height < _LARGEST_PAGE * best.x_height**2 else Orientation(guess, 0.0)


def orientation_of_crop(grey: Array, ink: Components) -> Orientation:
    """A few glyphs have no commonest height; the usual one is that of a capital, or less."""
    heights = sides(ink.boxes)[:, 1]
    usual = float(np.median(heights[heights >= 0.25 * np.percentile(heights, 80)]))
    # Where scripts outnumber the rest, they pass for the main type, and read worse for it.
    guesses = np.clip(usual * np.array([0.7, 1.1]), *_X_HEIGHTS).tolist()
    return max((measured(grey, guess) for guess in guesses), key=lambda each: each.confidence)


def measured(grey: Array, guess: float) -> Orientation:
    """Glyphs are named best near the detector's own size, so a guess improves by looking again."""
    sure = 0.0
    for _ in range(4):
        glyphs = find_glyphs(grey, guess)
        weights = confidence(glyphs)
        if not weights.any():
            break
        sure = float(np.average(weights, weights=glyphs["heat"]))
        if len(glyphs) > _MANY and np.mean(weight_of(glyphs, *_SCREEN) > 0.5) > 0.6:
            return Orientation(guess, 0.0)
        told = gauged_x_height(glyphs)[0] or median(glyphs["line_size"], weights)
        earlier, guess = guess, float(np.clip(told, *_X_HEIGHTS))
        if abs(guess / earlier - 1) < _SETTLED:
            break
    return Orientation(guess, sure)


def _commonest_height(ink: Components, least: float) -> float:
    heights = sides(ink.boxes)[:, 1]
    likely = (heights >= least) & (heights <= _X_HEIGHTS[1])
    if not likely.any():
        return 20.0
    counts, edges = np.histogram(
        np.log(heights[likely]),
        150,
        tuple(np.log(_X_HEIGHTS)),
        weights=heights[likely].clip(max=30),
    )
    counts = cv2.GaussianBlur(counts[None].astype(float), (21, 1), 2.5)[0]
    # Capitals and ascenders may outnumber the short letters.
    peaks = (counts >= np.roll(counts, 1)) & (counts >= np.roll(counts, -1))
    peaks &= (counts > 0.5 * counts.max()) & (edges[:-1] > edges[counts.argmax()] - np.log(1.7))
    return float(np.exp(edges[peaks.argmax()]))


def _densest_patch(
    grey: Array, ink: Components, x_height: float, sizes: tuple[float, float] = _LETTERS
) -> Array:
    lengths = sides(ink.boxes).max(1) / x_height
    letters = (lengths > sizes[0]) & (lengths < sizes[1])
    x, y = (centres(ink.boxes[letters]) / x_height).astype(int).T
    counts = np.zeros([int(side / x_height) + 1 for side in grey.shape], np.float32)
    np.add.at(counts, (y, x), 1)
    dense = cv2.boxFilter(counts, -1, _PATCH, normalize=False, borderType=cv2.BORDER_CONSTANT)
    middle = np.unravel_index(dense.argmax(), dense.shape)[::-1]
    left, top = (
        max(int((at - side / 2) * x_height), 0) for at, side in zip(middle, _PATCH, strict=True)
    )
    return grey[top : top + int(_PATCH[1] * x_height), left : left + int(_PATCH[0] * x_height)]
