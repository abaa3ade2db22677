"""The filter follows the noise: a median for impulses, a Gaussian for grain."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels, histogram, quantile
from recognizer.settings import Denoise

# Share of the page's range of levels by which an impulse differs from all eight neighbours.
_IMPULSE_STEP = 0.4
# Share of pixels. Dust and the crumbs of worn type stay well below it.
_MANY_IMPULSES = 0.001
# Deviation of grain, as a share of the range of levels, that begins to fray the strokes.
_COARSE_GRAIN = 0.02
# Pixels of blur for the finest such grain and for very coarse grain; more closes small counters.
_BLUR_BY_GRAIN = ((_COARSE_GRAIN, 0.15), (0.55, 1.0))
# Noise is measured in this many bands of this many rows.
_BANDS = 12
_BAND_ROWS = 24

_RING = np.array([[1, 1, 1], [1, 0, 1], [1, 1, 1]], np.uint8)


@dataclass(frozen=True, slots=True)
class Noise:
    """The share of pixels that are impulses, and the grain as a share of the range of levels."""

    impulses: float
    grain: float

    @property
    def remedy(self) -> Denoise:
        if self.impulses > _MANY_IMPULSES:
            return Denoise.BOTH if self.grain > _COARSE_GRAIN else Denoise.MEDIAN
        return Denoise.GAUSSIAN if self.grain > _COARSE_GRAIN else Denoise.NONE


def measure_noise(grey: Pixels) -> Noise:
    sample = _bands(grey)
    counts = histogram(sample)
    span = max(quantile(counts, 0.9995) - quantile(counts, 0.0005), 32)
    darker = cv2.subtract(cv2.erode(sample, _RING), sample)
    lighter = cv2.subtract(sample, cv2.dilate(sample, _RING))
    impulses = np.mean(cv2.max(darker, lighter) > _IMPULSE_STEP * span)
    return Noise(float(impulses), grain_of(grey) / span)


def grain_of(grey: Pixels) -> float:
    """The deviation of the paper's grain in levels, from its quieter bands."""
    sample = _bands(grey)
    # Three pixels apart, so that grain which was blurred or compressed still shows.
    steps = cv2.absdiff(sample[:, 3:], sample[:, :-3]) if sample.shape[1] > 3 else 0 * sample
    # Print spoils under a third of the steps; clipping at white zeroes a quarter of them.
    return quantile(histogram(steps), 0.6) / 1.19


def denoise(grey: Pixels, remedy: Denoise, noise: Noise) -> Pixels:
    if remedy in (Denoise.MEDIAN, Denoise.BOTH):
        # The second pass takes what is left of clusters.
        grey = _switching_median(_switching_median(grey))
    if remedy in (Denoise.GAUSSIAN, Denoise.BOTH):
        grey = cv2.GaussianBlur(grey, (0, 0), float(np.interp(noise.grain, *_BLUR_BY_GRAIN)))
    return grey


def _bands(grey: Pixels) -> Pixels:
    if grey.shape[0] <= _BANDS * _BAND_ROWS:
        return grey
    tops = np.linspace(0, grey.shape[0] - _BAND_ROWS, _BANDS + 2).astype(int)[1:-1]
    return np.vstack([grey[top : top + _BAND_ROWS] for top in tops])


def _switching_median(grey: Pixels) -> Pixels:
    """The median where fewer than two neighbours side with a pixel, so hairlines survive."""
    height, width = grey.shape
    padded = cv2.copyMakeBorder(grey, 1, 1, 1, 1, cv2.BORDER_REFLECT_101)
    least, next_least = np.full_like(grey, 255), np.full_like(grey, 255)
    most, next_most = np.zeros_like(grey), np.zeros_like(grey)
    for row, column in np.argwhere(_RING):
        neighbour = padded[row : row + height, column : column + width]
        np.minimum(next_least, np.maximum(least, neighbour), out=next_least)
        np.minimum(least, neighbour, out=least)
        np.maximum(next_most, np.minimum(most, neighbour), out=next_most)
        np.maximum(most, neighbour, out=most)
    # An outlier stands further from its second-nearest neighbour than that does from the median.
    median = cv2.medianBlur(grey, 3)
    held = np.clip(grey, next_least, next_most)
    return np.where(cv2.absdiff(grey, held) > cv2.absdiff(held, median), median, grey)
