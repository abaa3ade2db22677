"""Lines of writing without a network: the ridges of ink that is blurred along them."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels, shrink

_SHRINK = 4
# In letter heights: the blur along and across a line, and the least distance between two lines.
_ALONG, _ACROSS, _APART = 1.8, 0.45, 1.0
# Of the ink's density along a usual line. Less is a descender or a speck.
_FAINTEST_RIDGE = 0.3
# Pixels. Smaller pieces are dots; larger letters would not fit ten lines on a page.
_LETTER_HEIGHTS = (12, 120)


def letter_height(ink: Pixels) -> float:
    heights = cv2.connectedComponentsWithStats(ink)[2][1:, cv2.CC_STAT_HEIGHT]
    letters = heights[(heights >= _LETTER_HEIGHTS[0]) & (heights <= _LETTER_HEIGHTS[1])]
    return float(np.median(letters)) if letters.size else 2.0 * _LETTER_HEIGHTS[0]


def find_lines(ink: Pixels, letter: float) -> list[Pixels]:
    """A convex outline round the body of each line."""
    unit = letter / _SHRINK
    small = shrink(ink.astype(np.float32), _SHRINK)
    if not small.any():
        return []
    density = cv2.GaussianBlur(small, (0, 0), sigmaX=_ALONG * unit, sigmaY=_ACROSS * unit)
    highest = cv2.dilate(density, np.ones((2 * round(_APART * unit) + 1, 1)))
    ridges = (density >= highest) & (density > _FAINTEST_RIDGE * np.median(density[small > 0]))
    body = cv2.dilate(ridges.astype(np.uint8), np.ones((round(unit) | 1, 3)))
    contours, _ = cv2.findContours(body, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    return [cv2.convexHull(each).reshape(-1, 2).astype(np.float32) * _SHRINK for each in contours]
