"""Many boxes at once, as rows of left, top, right and bottom."""

from __future__ import annotations

from math import ceil
from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.geometry import Box

Array: TypeAlias = NDArray[Any]


def sides(boxes: Array) -> Array:
    return np.asarray(boxes[..., 2:] - boxes[..., :2])


def centres(boxes: Array) -> Array:
    return np.asarray((boxes[..., :2] + boxes[..., 2:]) / 2)


def bounding_box(boxes: Array) -> Box:
    lefts, tops, rights, bottoms = boxes.T.tolist()
    return Box(int(min(lefts)), int(min(tops)), ceil(max(rights)), ceil(max(bottoms)))


def inside(points: Array, box: Box, margin: float = 0.0) -> Array:
    low, high = np.array(box[:2]) - margin, np.array(box[2:]) + margin
    return np.asarray(((points >= low) & (points <= high)).all(1))


def gaps(one: Array, other: Array) -> Array:
    """The white between boxes, across and down; negative where they overlap."""
    starts = np.maximum(one[..., :2], other[..., :2])
    return np.asarray(starts - np.minimum(one[..., 2:], other[..., 2:]))


def shared_area(one: Array, other: Array) -> Array:
    # An axis at a time: numpy is slow along a last dimension of two.
    width, height = (
        np.minimum(one[..., axis + 2], other[..., axis + 2])
        - np.maximum(one[..., axis], other[..., axis])
        for axis in (0, 1)
    )
    return np.asarray(np.maximum(width, 0) * np.maximum(height, 0))


def overlap(one: Array, other: Array) -> Array:
    """Intersection over union."""
    shared = shared_area(one, other)
    return np.asarray(shared / (sides(one).prod(-1) + sides(other).prod(-1) - shared + 1e-6))


def clusters(boxes: Array, across: float, down: float, x_height: float) -> list[Array]:
    """The places of boxes that lie within these distances of one another."""
    if not len(boxes):
        return []
    cell = max(x_height / 3, 1)
    halves = np.maximum(sides(boxes) + np.array([across, down]), 0) / 2
    grown = np.hstack([centres(boxes) - halves, centres(boxes) + halves])
    cells = np.rint((grown - np.tile(grown[:, :2].min(0), 2)) / cell).astype(int)
    painted = np.zeros(cells[:, :1:-1].max(0) + 1, np.uint8)
    for left, top, right, bottom in cells.tolist():
        painted[top : bottom + 1, left : right + 1] = 1
    numbers = cv2.connectedComponents(painted, connectivity=4)[1][cells[:, 1], cells[:, 0]]
    return places_by_number(numbers)


def places_by_number(numbers: Array) -> list[Array]:
    """The places that hold each number, the lowest number first."""
    order = np.argsort(numbers, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1)


def median(values: Array, weights: Array, share: float = 0.5) -> float:
    """The value below which lies this share of the weight. numpy's own is ten times slower."""
    order = np.argsort(values)
    total = np.cumsum(weights[order])
    return float(values[order[np.searchsorted(total, share * total[-1])]])
