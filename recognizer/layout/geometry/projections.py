"""Cuts a block of ink along the white strips of its projections."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from recognizer.layout.geometry.boxes import Array

# Across for each unit down: upright, then leaning as italics do.
_SLANTS = (0.0, 0.2, 0.35)
_LEAST_SHARE = 0.12  # of the block's ink in either part; less is a crumb


def cuts(points: Array) -> Iterator[tuple[Array, Array]]:
    """Each way to part the ink's (x, y) in two: by a column, a slanted strip or a row."""
    x, y = points.T
    seen = set()
    for projection in (*(x + slant * y for slant in _SLANTS), y):
        order = np.argsort(projection, kind="stable")
        strips = np.diff(projection[order])
        least = max(int(_LEAST_SHARE * len(order)), 1)
        strips[: least - 1] = strips[len(order) - least :] = 0
        if len(strips) and strips.max() > 1.2 and (count := int(strips.argmax()) + 1) not in seen:
            seen.add(count)
            yield points[order[:count]], points[order[count:]]


def without_rule(points: Array, thickness: float, least_length: float) -> list[Array]:
    """A block that ends in a long rule, such as a radical with its bar, as those two parts."""
    x, y = points.T
    columns = x - x.min()
    tops, bottoms = np.full(columns.max() + 1, y.max()), np.full(columns.max() + 1, y.min())
    np.minimum.at(tops, columns, y)
    np.maximum.at(bottoms, columns, y)
    thick = np.flatnonzero((bottoms - tops > thickness) | (tops > y.min() + thickness))
    if not len(thick) or len(tops) - thick[-1] < least_length:
        return [points]
    return [points[columns <= thick[-1]], points[columns > thick[-1]]]


def white_strips(spans: Array, least: float, crossings: int = 0) -> Array:
    """The starts and ends of the inner strips that no more than `crossings` spans reach into."""
    ends = np.concatenate([spans[:, 0], spans[:, 1]])
    order = np.argsort(ends, kind="stable")
    depth = np.cumsum(np.where(order < len(spans), 1, -1))
    changes = np.diff(np.r_[False, depth > crossings].view(np.int8))
    strips = np.column_stack([ends[order][changes < 0][:-1], ends[order][changes > 0][1:]])
    return np.asarray(strips[strips[:, 1] - strips[:, 0] >= least])
