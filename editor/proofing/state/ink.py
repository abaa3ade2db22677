"""Glyphs as vectors, such that two prints of one sort of type lie close together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from recognizer.formula.tree import INK_SIDE
from store.transcript import GEOMETRY, INK_BYTES, Transcript

# One row a glyph; not a number where a symbol has no ink.
Features: TypeAlias = NDArray[np.float32]

# Cells of the ink grid. Blurring forgives the shift that a speck at the edge of a box causes.
BLUR = 1.0
# Spatial frequencies kept on each axis; the blur leaves little of the higher ones.
FREQUENCIES = 8
FEATURES = FREQUENCIES**2 + 2
# X-heights added to a box's sides, so that one pixel more on a thin stroke is no new shape.
SIZE_SLACK = 0.25
# What a factor of e in width or height counts, in root-mean-square ink.
SIZE_WEIGHT = 0.5


class Prints(NamedTuple):
    """Glyphs as they are kept: grids of ink, and widths and heights in x-heights."""

    ink: NDArray[np.uint8]
    sizes: Features


def _blurred_cosines() -> Features:
    frequency = np.arange(FREQUENCIES)[:, None] * np.pi / INK_SIDE
    waves = np.cos(frequency * (np.arange(INK_SIDE) + 0.5))
    waves *= np.exp(-((frequency * BLUR) ** 2) / 2) / np.linalg.norm(waves, axis=1, keepdims=True)
    return (np.kron(waves, waves).T / (255 * INK_SIDE)).astype(np.float32)


_BASIS = _blurred_cosines()


def prints(transcripts: Sequence[Transcript]) -> Prints:
    """Of every symbol of these, in order."""
    geometry = np.frombuffer(b"".join([each.geometry for each in transcripts]), GEOMETRY)
    ink = np.frombuffer(b"".join([each.ink for each in transcripts]), np.uint8)
    x_heights = np.repeat(
        [each.read_signs().x_height or np.nan for each in transcripts],
        np.array([len(each.counts) for each in transcripts], np.intp),
    )
    sizes = np.abs(geometry["box"][:, 2:] - geometry["box"][:, :2]) / x_heights[:, None]
    sizes[~(geometry["inked"] & geometry["boxed"])] = np.nan
    return Prints(ink.reshape(-1, INK_BYTES), sizes.astype(np.float32))


def describe(glyphs: Prints) -> Features:
    sizes = np.log(glyphs.sizes + SIZE_SLACK) * SIZE_WEIGHT
    return np.concatenate([glyphs.ink @ _BASIS, sizes], axis=1, dtype=np.float32)


def features(transcripts: Sequence[Transcript]) -> Features:
    return describe(prints(transcripts))


def paired_distances(first: Features, second: Features) -> Features:
    difference = first - second
    distances: Features = np.sqrt((difference * difference).sum(axis=-1))
    return distances


def squared_distances(first: Features, second: Features) -> Features:
    """From each of `first`, down, to each of `second`, across."""
    squares = (first * first).sum(axis=1)[:, None] + (second * second).sum(axis=1)
    distances: Features = np.maximum(squares - 2 * first @ second.T, 0)
    return distances


def oddness(formulas: Features) -> Features:
    """For prints of one formula, how far the strangest glyph of each is from the usual."""
    inked = ~np.isnan(formulas[..., -1])
    known = np.where(inked[..., None], formulas, 0)
    usual = known.sum(axis=0) / np.maximum(inked.sum(axis=0), 1)[:, None]
    odd: Features = (paired_distances(known, usual) * inked).max(axis=1, initial=0)
    return odd
