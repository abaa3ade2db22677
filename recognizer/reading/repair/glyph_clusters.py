"""Lets the impressions of one sort of type on a page share what the detector saw in each."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.layout.geometry.boxes import Array, sides
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import SHAPES_KEPT, Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPES

_SURE = 0.95
_LEAST_SIDE = 0.55  # x-heights; dots and dust all look alike
_SAME_SIZE = 0.1  # x-heights
_SIDE = 14  # pixels of a patch
_ALIKE, _FADING = 0.85, 0.04  # correlation of two patches
_NEIGHBOURS = 8
_OWN_SAY = 1.0
_MOST_GLYPHS = 300


def with_pooled_clusters(glyphs: Glyphs, grey: Array, x_height: float) -> Glyphs:
    lengths = sides(glyphs["box"]) / x_height
    real = np.flatnonzero((lengths.max(1) > _LEAST_SIDE) & (weight_of(glyphs, NOTHING) < 0.5))
    doubtful = real[glyphs["weights"][real, 0] < _SURE][:_MOST_GLYPHS]
    weights = np.zeros((len(glyphs), len(SHAPES)), np.float32)
    np.add.at(weights, (np.arange(len(glyphs))[:, None], glyphs["shapes"]), glyphs["weights"])
    kin = (np.abs(lengths[doubtful, None] - lengths[real]) < _SAME_SIZE).all(-1)
    kin &= (weights[doubtful] @ weights[real].T > 0.03) & (doubtful[:, None] != real)
    if not kin.any():
        return glyphs
    others, kin = real[kin.any(0)], kin[:, kin.any(0)]
    likeness = np.where(kin, _patches(glyphs[doubtful], grey) @ _patches(glyphs[others], grey).T, 0)
    nearest = np.argsort(-likeness, 1, kind="stable")[:, :_NEIGHBOURS]
    likeness = np.take_along_axis(likeness, nearest, 1)
    say = (likeness > _ALIKE) * np.exp((likeness - likeness[:, :1]) / _FADING)
    pooled = _OWN_SAY * weights[doubtful] + np.einsum("gn,gns->gs", say, weights[others[nearest]])
    pooled /= _OWN_SAY + say.sum(1, keepdims=True)
    glyphs = glyphs.copy()
    glyphs["shapes"][doubtful] = best = np.argsort(-pooled, 1, kind="stable")[:, :SHAPES_KEPT]
    glyphs["weights"][doubtful] = np.take_along_axis(pooled, best, 1)
    return glyphs


def _patches(glyphs: Glyphs, grey: Array) -> Array:
    """One row a glyph, of mean 0 and length 1."""
    patches = np.zeros((len(glyphs), _SIDE**2), np.float32)
    for patch, (left, top, right, bottom) in zip(
        patches, np.rint(glyphs["box"]).astype(int).clip(0).tolist(), strict=True
    ):
        if (cutting := grey[top:bottom, left:right]).size:
            small = cv2.resize(cutting, (_SIDE, _SIDE), interpolation=cv2.INTER_AREA)
            patch[:] = cv2.GaussianBlur(small, (3, 3), 0).ravel()
    patches -= patches.mean(1, keepdims=True)
    return np.asarray(patches / (np.linalg.norm(patches, axis=1, keepdims=True) + 1e-6))
