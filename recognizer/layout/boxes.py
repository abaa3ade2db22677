"""Many boxes at once, as rows of left, top, right and bottom."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from recognizer.geometry import Box

Array: TypeAlias = NDArray[Any]


def sides(boxes: Array) -> Array:
    return np.asarray(boxes[..., 2:] - boxes[..., :2])


def centres(boxes: Array) -> Array:
    return np.asarray((boxes[..., :2] + boxes[..., 2:]) / 2)


def hull(boxes: Array) -> Box:
    (left, top), (right, bottom) = boxes[:, :2].min(0), boxes[:, 2:].max(0)
    return Box(int(left), int(top), int(np.ceil(right)), int(np.ceil(bottom)))


def inside(points: Array, box: Box, margin: float = 0.0) -> Array:
    low, high = np.array(box[:2]) - margin, np.array(box[2:]) + margin
    return np.asarray(((points >= low) & (points <= high)).all(1))


def gaps(one: Array, other: Array) -> Array:
    """The white between boxes, across and down; negative where they overlap."""
    starts = np.maximum(one[..., :2], other[..., :2])
    return np.asarray(starts - np.minimum(one[..., 2:], other[..., 2:]))


def overlap(one: Array, other: Array) -> Array:
    """Intersection over union."""
    shared = np.clip(-gaps(one, other), 0, None).prod(-1)
    return np.asarray(shared / (sides(one).prod(-1) + sides(other).prod(-1) - shared + 1e-6))
