"""Glyphs as vectors, such that two prints of one sort of type lie close together."""

from __future__ import annotations

from collections.abc import Sequence
from math import pi, sqrt
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from recognizer.formula.tree import INK_SIDE
from store.transcript import GEOMETRY, INK_BYTES, Transcript

# One row a glyph; not a number where a symbol has no ink.
Features: TypeAlias = NDArray[np.float32]

# Samples on each axis, laid over this many standard deviations of the ink to either side of its
# centroid. Unlike a bounding box, these moments hardly move with a speck or a lost serif.
_SAMPLES, _SPAN = 8, 1.75
FEATURES = _SAMPLES**2 + 2
# The columns of the features that hold the samples, and the logarithms of width and height.
SHAPE, SIZE = slice(-2), slice(-2, None)
# In distances between samples.
_BLUR = 0.45
# X-heights added to a deviation, so that one pixel more on a thin stroke is no new shape.
_SIZE_SLACK = 0.1
# What a factor of e in width or height counts, in root-mean-square ink.
SIZE_WEIGHT = 0.3
# The root-mean-square ink of a usual glyph. Half of a glyph's excess is put down to the press.
_USUAL_INK = 0.45
# The estimate of a line's x-height is noisy. Within this factor of the book's, it is the book's.
_SAME_SCALE = 1.3
# Glyphs described at once, which bounds the memory for their kernels.
_BATCH = 2048

_CELLS = ((np.arange(INK_SIDE) + 0.5) / INK_SIDE).astype(np.float32)
_OFFSETS = np.linspace(-_SPAN, _SPAN, _SAMPLES, dtype=np.float32)[:, None]
_WIDTH = _BLUR * 2 * _SPAN / (_SAMPLES - 1)


class Prints(NamedTuple):
    """Glyphs as they are kept: grids of ink, and widths and heights in x-heights."""

    ink: NDArray[np.uint8]
    sizes: Features


def steadied(x_height: float, usual: float) -> float:
    """The unit in which a line's glyphs are measured, in a book whose x-height is `usual`."""
    return usual if usual / _SAME_SCALE < x_height < usual * _SAME_SCALE else x_height


def prints(transcripts: Sequence[Transcript], usual_x_height: float = 0.0) -> Prints:
    """Of every symbol of these, in order."""
    geometry = np.frombuffer(b"".join([each.geometry for each in transcripts]), GEOMETRY)
    ink = np.frombuffer(b"".join([each.ink for each in transcripts]), np.uint8)
    x_heights = np.repeat(
        [steadied(each.read_signs().x_height, usual_x_height) or np.nan for each in transcripts],
        np.array([len(each.counts) for each in transcripts], np.intp),
    )
    sizes = np.abs(geometry["box"][:, 2:] - geometry["box"][:, :2]) / x_heights[:, None]
    sizes[~(geometry["inked"] & geometry["boxed"])] = np.nan
    return Prints(ink.reshape(-1, INK_BYTES), sizes.astype(np.float32))


def describe(glyphs: Prints) -> Features:
    """Blurred ink, normalised by its moments, and its size."""
    found = np.empty((len(glyphs.ink), FEATURES), np.float32)
    for start in range(0, len(found), _BATCH):
        some = slice(start, start + _BATCH)
        grids = glyphs.ink[some].reshape(-1, INK_SIDE, INK_SIDE) / np.float32(255)
        across, width = _kernels(grids.sum(axis=1), glyphs.sizes[some, :1])
        down, height = _kernels(grids.sum(axis=2), glyphs.sizes[some, 1:])
        shapes = (down @ grids @ across.transpose(0, 2, 1)).reshape(len(grids), -1) / _SAMPLES
        excess = np.linalg.norm(shapes, axis=1, keepdims=True) / _USUAL_INK
        found[some, SHAPE] = shapes / np.sqrt(excess + 1e-6)
        found[some, SIZE] = np.log(np.hstack([width, height])) * SIZE_WEIGHT
    return found


def _kernels(profiles: Features, lengths: Features) -> tuple[Features, Features]:
    """On one axis: the weight of each cell in each sample, and the deviation of the ink."""
    shares = (profiles + 1e-6) / (profiles + 1e-6).sum(axis=1, keepdims=True)
    at = _CELLS * lengths
    at -= (shares * at).sum(axis=1, keepdims=True)
    deviations = np.sqrt((shares * at * at).sum(axis=1, keepdims=True) + _SIZE_SLACK**2)
    apart = ((at / deviations)[:, None] - _OFFSETS) / _WIDTH
    cell = lengths / (deviations * (INK_SIDE * _WIDTH * sqrt(2 * pi)))
    return np.exp(-0.5 * np.minimum(apart * apart, 40)) * cell[:, None], deviations


def features(transcripts: Sequence[Transcript]) -> Features:
    return describe(prints(transcripts))


def stroke_widths(glyphs: Prints) -> Features:
    """In x-heights: twice the area of the ink, over the length of its outline."""
    grids = glyphs.ink.reshape(-1, INK_SIDE, INK_SIDE).astype(np.int16)
    width, height = glyphs.sizes.T / INK_SIDE
    upright, level = (
        np.abs(np.diff(grids, axis=axis, prepend=0, append=0)).sum(axis=(1, 2)) for axis in (2, 1)
    )
    outline = upright * height + level * width
    widths: Features = 2 * grids.sum(axis=(1, 2)) * width * height / np.maximum(outline, 1e-6)
    return widths


def paired_distances(first: Features, second: Features) -> Features:
    difference = first - second
    distances: Features = np.sqrt((difference * difference).sum(axis=-1))
    return distances


def squared_distances(first: Features, second: Features) -> Features:
    """From each of `first`, down, to each of `second`, across."""
    squares = _squares(first)[:, None] + _squares(second)
    distances: Features = np.maximum(squares - first @ (2 * second.T), 0)
    return distances


def _squares(glyphs: Features) -> Features:
    squares: Features = np.einsum("ij,ij->i", glyphs, glyphs)
    return squares


def distances_to(glyphs: Features, one: Features) -> Features:
    distances: Features = np.sqrt(squared_distances(glyphs, one[None])[:, 0])
    return distances


def oddness(formulas: Features) -> Features:
    """For prints of one formula, how far the strangest glyph of each is from the usual."""
    inked = ~np.isnan(formulas[..., -1])
    known = np.where(inked[..., None], formulas, 0)
    usual = known.sum(axis=0) / np.maximum(inked.sum(axis=0), 1)[:, None]
    odd: Features = (paired_distances(known, usual) * inked).max(axis=1, initial=0)
    return odd
