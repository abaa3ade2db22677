"""A page's ink as connected pieces."""

from __future__ import annotations

import cv2
import numpy as np
from scipy.spatial import KDTree

from recognizer.cleaning.components import components
from recognizer.layout.geometry.boxes import Array, centres, overlap, shared_area, sides

_HELD = 0.62  # of a piece's box


class Components:
    """Piece `n` has the number `n + 1` in `numbers`."""

    def __init__(self, mask: Array) -> None:
        self.mask = mask
        self.numbers, self.boxes, self.areas, _ = components(mask)
        self._sums = cv2.integral(mask.view(np.uint8))

    def amounts(self, boxes: Array) -> Array:
        """The pixels of ink in each box."""
        limits = np.tile(self.mask.shape[::-1], 2)
        left, top, right, bottom = np.rint(boxes).astype(int).clip(0, limits).T
        sums = self._sums
        return np.asarray(
            sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]
        )

    def uncovered(self, boxes: Array, margin: float) -> Array:
        """The mask of the ink that lies outside every box."""
        rest = self.mask.copy()
        grown = np.rint(boxes + margin * np.array([-1, -1, 1, 1])).astype(int).clip(0)
        for left, top, right, bottom in grown.tolist():
            rest[top:bottom, left:right] = False
        return rest

    def points(self, piece: int | np.integer) -> Array:
        """The (x, y) of a piece's pixels."""
        left, top, right, bottom = self.boxes[piece]
        own = self.numbers[top:bottom, left:right] == piece + 1
        return np.asarray(np.argwhere(own)[:, ::-1] + (left, top))

    def owners(self, boxes: Array) -> Array:
        """For each piece, the box that holds most of it and fits it best; -1 if none does."""
        if not len(boxes) or not len(self.boxes):
            return np.full(len(self.boxes), -1)
        near = (
            KDTree(centres(boxes))
            .query(centres(self.boxes), [1, 2, 3, 4])[1]
            .clip(max=len(boxes) - 1)
        )
        grown = boxes[near] + np.array([-1, -1, 1, 1])
        held = shared_area(grown, self.boxes[:, None]) / sides(self.boxes).prod(-1)[:, None]
        fit = held + 0.3 * overlap(grown, self.boxes[:, None])
        best = (np.arange(len(near)), fit.argmax(1))
        return np.where(held[best] > _HELD, near[best], -1)

    def shares(self, mask: Array) -> Array:
        """How much of each piece lies under a mask."""
        under = self.numbers.ravel()[np.flatnonzero(mask)]
        return np.asarray(np.bincount(under, minlength=len(self.areas) + 1)[1:] / self.areas)
