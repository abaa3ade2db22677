"""Finding and undoing the tilt of a page whose lines run across it or down it."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels

# Degrees: the greatest tilt that is looked for, and the steps of the two searches.
_MAX_TILT = 15.0
_COARSE_STEP = 0.5
_FINE_STEP = 0.05
# Pixels of ink that each search looks at.
_COARSE_POINTS = 5_000
_FINE_POINTS = 25_000
# Letters: shorter print does not tell its direction.
_LEAST_LENGTH = 15
# Letters by which a line drifts from end to end. Less is not worth the blur of turning.
_LEAST_DRIFT = 0.12
# How much sharper than at the other angles the lines must be. Pictures and noise have no lines.
_LEAST_GAIN = 1.5


def find_skew(rows: Pixels, columns: Pixels, letter: float) -> float:
    """Degrees to turn the page anticlockwise, given the pixels of its print."""
    if not rows.size:
        return 0.0
    # Seeded, so that a page always gives the same; the jitter keeps the pixel grid from voting.
    random = np.random.default_rng(0)
    chosen = random.integers(rows.size, size=_FINE_POINTS)
    y = (rows[chosen] + random.random(_FINE_POINTS)).astype(np.float32)
    x = (columns[chosen] + random.random(_FINE_POINTS)).astype(np.float32)

    coarse = np.arange(-_MAX_TILT, _MAX_TILT + _COARSE_STEP, _COARSE_STEP)
    few = slice(_COARSE_POINTS)
    directions = ((x, y), (y, -x))
    scores = np.array([_sharpness(u[few], v[few], coarse, letter / 2) for u, v in directions])
    direction, step = np.unravel_index(scores.argmax(), scores.shape)
    along, across = directions[direction]
    length = float(np.ptp(np.percentile(along, (1, 99))))
    if length < _LEAST_LENGTH * letter or scores.max() < _LEAST_GAIN * np.median(scores[direction]):
        return 0.0

    fine = coarse[step] + np.arange(-_COARSE_STEP, _COARSE_STEP + _FINE_STEP / 2, _FINE_STEP)
    sharpness = _sharpness(along, across, fine, max(1.0, letter / 8))
    # The middle of the peak is steadier than its summit.
    peak = np.maximum(sharpness - (0.75 * sharpness.max() + 0.25 * sharpness.min()), 0) + 1e-9
    angle = float(np.average(fine, weights=peak))
    return angle if abs(np.tan(np.radians(angle))) * length >= _LEAST_DRIFT * letter else 0.0


def turn(grey: Pixels, angle: float, rows: Pixels, columns: Pixels) -> Pixels:
    """The page turned about its middle, and enlarged where its ink would otherwise fall off."""
    height, width = grey.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), angle, 1.0)
    # The pixels come row by row, and only the two ends of a row can stick out.
    firsts = np.flatnonzero(np.diff(rows, prepend=-1))
    ends = np.concatenate([firsts, firsts - 1])
    outline = np.column_stack([columns[ends], rows[ends]])
    moved = outline @ matrix[:, :2].T + matrix[:, 2]
    start = np.minimum(np.floor(moved.min(axis=0)) - 1, 0)
    stop = np.maximum(np.ceil(moved.max(axis=0)) + 2, (width, height))
    matrix[:, 2] -= start
    size = (int(stop[0] - start[0]), int(stop[1] - start[1]))
    return cv2.warpAffine(grey, matrix, size, flags=cv2.INTER_LINEAR, borderValue=(255,))


def _sharpness(along: Pixels, across: Pixels, angles: Pixels, bin_size: float) -> Pixels:
    """For each angle, how abruptly the ink's projection changes from bin to bin."""
    along, across = along / bin_size, across / bin_size
    scores = []
    for angle in np.radians(angles):
        offsets = across * float(np.cos(angle)) - along * float(np.sin(angle))
        # Half-bins, summed in pairs, make the score indifferent to where the bins begin.
        halves = np.bincount((2 * (offsets - offsets.min())).astype(np.intp))
        profile = np.convolve(halves, (1, 1, -1, -1))
        scores.append(float(profile @ profile))
    return np.array(scores)
