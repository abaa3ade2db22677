"""Fuzzy edge detection: it finds strokes by their outlines where no threshold would."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels, histogram, quantile, shrink, square, stretch

# Pixels of blur before the gradient is taken.
_BLUR = 0.8
# A gradient is wholly "low" up to this many times the median one, which is the grain's...
_LOW_OVER_GRAIN = 3.0
# ...or up to this share of the ink's darkness a pixel, below which lies show-through.
_LOW_OF_INK = 0.03
# It is wholly "high" at this many times that.
_HIGH_OVER_LOW = 2.0
# Share of the page, about two letters, over which edges tell the darkness of the ink.
_NEIGHBOURHOOD = 0.016
# Share of edge pixels in a neighbourhood with a full stop in it.
_LEAST_EDGES = 0.008
# Sobel's kernel gives 8 for a slope of one level a pixel; half of that fits faint print in a byte.
_GRADIENT_SCALE = 4

_GRADES = 32


def fuzzy_edges(darkness: Pixels, ink: float) -> Pixels:
    """255 on the outlines of strokes, else 0."""
    across, down = _gradients(darkness)
    grain = quantile(histogram(cv2.max(across, down)), 0.6)
    low = max(_LOW_OVER_GRAIN * grain, _LOW_OF_INK * ink * _GRADIENT_SCALE, 2)
    high_by_level = np.interp(np.arange(256), (low, _HIGH_OVER_LOW * low), (0, _GRADES - 1))
    grades = np.rint(high_by_level).astype(np.uint8)
    # "If either gradient is high": a fuzzy OR is the greater membership.
    either_high = cv2.max(cv2.LUT(across, grades), cv2.LUT(down, grades))
    crisp = np.zeros(256, np.uint8)
    crisp[:_GRADES] = 255 * (_centroids() > 0.5)
    return cv2.LUT(either_high, crisp)


def even_by_edges(darkness: Pixels, ink: float) -> Pixels:
    """Darkness scaled so that every outlined stroke has full ink, and the rest has none."""
    edges = fuzzy_edges(darkness, ink)
    side = max(15, round(_NEIGHBOURHOOD * max(darkness.shape)))
    factor = max(1, side // 10)

    def around(values: Pixels) -> Pixels:
        return cv2.blur(shrink(values.astype(np.float32), factor), (side // factor | 1,) * 2)

    share = around(edges) / 255
    # An outline runs where the stroke is about half as dark as at its core.
    local_ink = 2 * around(cv2.bitwise_and(darkness, edges)) / np.maximum(share, 1e-6)
    local_ink = np.where(share > _LEAST_EDGES, local_ink, ink).clip(0.2 * ink, 255)
    even = cv2.divide(darkness, stretch(np.ceil(local_ink).astype(np.uint8), darkness), scale=255)
    outlined = cv2.morphologyEx(cv2.dilate(edges, square(3)), cv2.MORPH_CLOSE, square(side // 3))
    return cv2.bitwise_and(even, outlined)


def edge_width(darkness: Pixels, ink: float) -> float:
    """Pixels over which the sharper strokes rise from paper to ink."""
    on_print = (darkness > ink / 3).astype(np.uint8)
    steepest = quantile(histogram(cv2.max(*_gradients(darkness)), on_print), 0.95)
    return ink * _GRADIENT_SCALE / max(steepest, 1)


def _gradients(darkness: Pixels) -> tuple[Pixels, Pixels]:
    across, down = cv2.spatialGradient(cv2.GaussianBlur(darkness, (0, 0), _BLUR))
    scale = _GRADIENT_SCALE / 8
    return cv2.convertScaleAbs(across, alpha=scale), cv2.convertScaleAbs(down, alpha=scale)


def _centroids() -> Pixels:
    """Mamdani inference for each grade of "either gradient is high", from 0 (flat) to 1 (edge).

    The rules: if either gradient is high, the pixel is an edge; if both are low, it is flat.
    """
    high = np.linspace(0, 1, _GRADES)[:, None]
    outcome = np.linspace(0, 1, 101)[None, :]
    edge, flat = outcome, np.clip(1 - 2 * outcome, 0, 1)
    inferred = np.maximum(np.minimum(high, edge), np.minimum(1 - high, flat))
    return np.asarray((inferred * outcome).sum(axis=1) / inferred.sum(axis=1))
