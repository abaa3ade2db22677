"""Prints set lines, then wears and scans the print."""

from __future__ import annotations

from functools import cache
from random import Random

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.training.typesetting.composing import SetLine

Ink = NDArray[np.float32]
_UNWORN_SHARE = 0.07  # pages that were never on paper, with hairlines as fine as they were drawn
_NOISE_SIDE = 3072  # pixels; wider than any printed sheet


def printed(lines: list[SetLine], width: int, height: int, x_height: float) -> Ink:
    """Ink from 0 to 1. Each glyph's box moves to the whole pixels on which it is printed."""
    sheet = np.zeros((height, width), np.uint8)
    for glyph in (glyph for line in lines for glyph in line.glyphs):
        across = max(round((glyph.right - glyph.left) * x_height), 2)
        down = max(round((glyph.bottom - glyph.top) * x_height), 2)
        left = min(max(round(glyph.left * x_height), 0), width - across)
        top = min(max(round(glyph.top * x_height), 0), height - down)
        glyph.left, glyph.right = left / x_height, (left + across) / x_height
        glyph.top, glyph.bottom = top / x_height, (top + down) / x_height
        if glyph.bitmap is not None and left >= 0 and top >= 0:
            under = sheet[top : top + down, left : left + across]
            stamp = cv2.resize(glyph.bitmap, (across, down), interpolation=cv2.INTER_AREA)
            np.maximum(under, stamp, out=under)
    return sheet.astype(np.float32) * np.float32(1 / 255)


@cache
def _noise_field(grain: float) -> Ink:
    white = np.random.default_rng(round(grain * 10)).standard_normal((_NOISE_SIDE,) * 2, np.float32)
    smooth = np.asarray(cv2.GaussianBlur(white, (0, 0), grain), np.float32)
    return np.asarray(smooth / smooth.std(), np.float32)


def _noise(shape: tuple[int, ...], grain: float, chance: Random) -> Ink:
    top, left = (chance.randrange(_NOISE_SIDE - side) for side in shape)
    return _noise_field(grain)[top : top + shape[0], left : left + shape[1]]


def _add_dirt(ink: Ink, x_height: float, chance: Random) -> None:
    height, width = ink.shape
    for _ in range(chance.choice((0, 0, 3, 10, 40))):
        centre = (chance.randrange(width), chance.randrange(height))
        axes = [round(chance.expovariate(1 / (0.045 * x_height))) for _ in range(2)]
        cv2.ellipse(ink, centre, axes, chance.uniform(0, 180), 0, 360, 1.0, -1)
    # Only dirt that lies close to print is taken for an accent, a prime or a stop.
    printed_at = np.argwhere(ink[::4, ::4] > 0.5)[:, ::-1] * 4
    for _ in range(chance.choice((0, 0, 4, 12)) * bool(len(printed_at))):
        x, y = printed_at[chance.randrange(len(printed_at))]
        place = (x + chance.gauss(0, 0.6) * x_height, y + chance.gauss(-0.3, 0.8) * x_height)
        size = chance.uniform(0.03, 0.12) * x_height
        corners = [[chance.gauss(middle, size) for middle in place] for _ in range(5)]
        cv2.fillPoly(ink, [np.rint(corners).astype(np.int32)], chance.uniform(0.6, 1))
    if chance.random() < 0.06:  # a pencil stroke, or part of a drawing
        centre = (chance.randrange(width), chance.randrange(height))
        axes = [chance.randrange(width // 3) for _ in range(2)]
        cv2.ellipse(ink, centre, axes, chance.uniform(0, 180), 0, 120, 1.0, chance.randint(1, 2))


def worn(ink: Ink, x_height: float, chance: Random) -> Ink:
    """The print as a scanner and our cleaning would hand it over, perhaps at a lower resolution."""
    if chance.random() < _UNWORN_SHARE:
        return np.asarray(ink ** np.float32(chance.uniform(0.7, 1.3)))
    _add_dirt(ink, x_height, chance)
    wear = chance.choice((0.15, 0.5, 0.8, 1.0, 1.25))
    blur = x_height * chance.uniform(0.015, 0.03 + 0.03 * wear)
    ink = np.asarray(cv2.GaussianBlur(ink, (0, 0), blur, sigmaY=blur * chance.uniform(0.8, 1.2)))
    # Uneven inking: whole letters print heavy or faint, and strokes break in spots.
    pressure = _noise(ink.shape, 12.0, chance) * np.float32(chance.uniform(0, 0.16) * wear)
    pressure += _noise(ink.shape, 2.0, chance) * np.float32(chance.uniform(0, 0.2) * wear)
    ink *= 1 + pressure
    if chance.random() < 0.3:
        # Soft paper draws the ink out, which fills the counters of small type.
        spread = cv2.GaussianBlur(ink, (0, 0), x_height * chance.uniform(0.05, 0.08))
        ink += spread * np.float32(chance.uniform(0.1, 0.45) * (wear < 1.1))
    coarse = chance.random() < 0.2
    scale = (chance.uniform(9, 14) if coarse else chance.uniform(16, x_height)) / x_height
    if coarse or chance.random() < 0.5:
        ink = np.asarray(cv2.resize(ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))
    ink += _noise(ink.shape, 0.7, chance) * np.float32(chance.uniform(0.01, 0.07) * wear)
    if chance.random() < 0.12:
        quality = (cv2.IMWRITE_JPEG_QUALITY, chance.randint(15, 60))
        jpeg = cv2.imencode(".jpg", (ink.clip(0, 1) * 255).astype(np.uint8), quality)[1]
        ink = np.asarray(cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE), np.float32) / np.float32(255)
    threshold = chance.uniform(0.42 - 0.18 * wear, 0.45 + 0.08 * wear - 0.08 * coarse)
    if chance.random() < 0.75:
        bilevel = (ink > threshold).astype(np.uint8)
        if not coarse and chance.random() < 0.2:
            # Lossy JB2 and JBIG2 smooth the outline of each shape.
            bilevel = np.asarray(cv2.medianBlur(bilevel, 3), np.uint8) | (ink > threshold + 0.3)
        return bilevel.astype(np.float32)
    return np.clip((ink - threshold) * chance.uniform(0.6 / threshold, 3.5) + 0.55, 0, 1).astype(
        np.float32
    )


def deskewed(ink: Ink, chance: Random) -> Ink:
    """A turn resamples each glyph at a phase of its own, and so softens a bilevel scan."""
    shift = np.array([[1, 0, chance.uniform(-0.5, 0.5)], [0, 1, chance.uniform(-0.5, 0.5)]])
    return np.asarray(cv2.warpAffine(ink, shift, ink.shape[::-1]), np.float32)
