"""The size of type, from the heights of glyphs whose shapes tell their height."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from recognizer.layout.geometry.boxes import median, sides
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import Glyphs


class _Gauge(NamedTuple):
    shapes: tuple[str, ...]
    # In x-heights, with overshoot and the spread of ink.
    height: float
    trust: float


def _both(letters: str) -> tuple[str, ...]:
    return (*letters, *(rf"\mathrm{{{letter}}}" for letter in letters))


_GAUGES = (
    _Gauge((*_both("aenmr"), r"\alpha", r"\pi", r"\sigma", r"\tau", r"\omega"), 1.07, 1.0),
    # These vary from face to face.
    _Gauge((*_both("bdhkABDEFGHLMNRT"), *"123456789", r"\lambda", r"\partial"), 1.6, 0.3),
    _Gauge((r"\Gamma", r"\Delta", r"\Lambda", r"\Phi", r"\Omega", r"\nabla"), 1.6, 0.3),
    _Gauge(tuple("0CIJKPQSUVWXYZ"), 1.6, 0.1),
    _Gauge(("f", r"\phi", r"\beta", r"\zeta", r"\xi"), 2.05, 0.3),
    _Gauge((*_both("ygpq"), r"\mu", r"\rho", r"\eta", r"\varphi"), 1.52, 0.3),
)
_SCRIPT = 0.84  # of the line's own size; anything smaller is a script


def gauged_x_height(glyphs: Glyphs) -> tuple[float, float]:
    """The x-height of the main type, and the evidence for it, counted in short letters."""
    implied, trust = np.zeros(len(glyphs)), np.zeros(len(glyphs))
    for gauge in _GAUGES:
        own = weight_of(glyphs, *gauge.shapes) > 0.7
        implied[own], trust[own] = sides(glyphs["box"][own])[:, 1] / gauge.height, gauge.trust
    trust *= glyphs["size"] > _SCRIPT * glyphs["line_size"]
    if not trust.any():
        return 0.0, 0.0
    on_line = np.abs(glyphs["baseline"] - glyphs["line_baseline"]) < 0.2 * glyphs["line_size"]
    large = median(implied, (trust > 0) * np.where(on_line, 1, 0.15), 0.75)
    trust *= implied > _SCRIPT * large
    return median(implied, trust), float(trust.sum())
