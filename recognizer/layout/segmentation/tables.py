"""Ruled tables. In metal type their rules stop short of one another, so they are many pieces."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.cleaning.components import components
from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, bounding_box, clusters, gaps, sides
from recognizer.layout.geometry.components import Components

# Lengths are x-heights.
_LEVEL_RULE, _UPRIGHT_RULE = 10.0, 2.4
_WIDE_TABLE = 24.0  # two shorter rules may be those of a fraction under a root
_MEETING = 0.7
_CELL = 2.0
_CELLS_TO_AN_X_HEIGHT = 6


def ruled_tables(ink: Components, x_height: float) -> list[Box]:
    """Level rules with upright ones between them. A frame round text has only its sides."""
    if not (sides(ink.boxes)[:, 0] > _LEVEL_RULE * x_height).any():
        return []
    zoom = min(_CELLS_TO_AN_X_HEIGHT / x_height, 1)
    grey = ink.mask.view(np.uint8) * np.uint8(255)
    small = cv2.resize(grey, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA) > 0
    level = _rules(small, _LEVEL_RULE * x_height * zoom) / zoom
    upright = _rules(small.T, _UPRIGHT_RULE * x_height * zoom)[:, [1, 0, 3, 2]] / zoom
    level, upright = (
        rules[sides(rules).min(1) < 0.6 * x_height + 0.015 * sides(rules).max(1)]
        for rules in (level, upright)
    )
    meet = gaps(upright[:, None], level).max(-1) < _MEETING * x_height
    meet &= upright[:, None, 0] > level[:, 0] + _CELL * x_height
    meet &= upright[:, None, 2] < level[:, 2] - _CELL * x_height
    spanning = meet.sum(1) > 1
    level = level[meet[spanning].any(0)]
    rules, reach = np.vstack([level, upright[spanning]]), _MEETING * x_height
    tables = []
    for cluster in clusters(rules, reach, reach, x_height):
        box = bounding_box(rules[cluster])
        if np.count_nonzero(cluster < len(level)) > 2 or box.width > _WIDE_TABLE * x_height:
            tables.append(box)
    return tables


def _rules(mask: Array, length: float) -> Array:
    """The boxes of the level strokes, which may waver by a pixel."""
    thick = cv2.dilate(np.ascontiguousarray(mask).view(np.uint8), np.ones((2, 1), np.uint8))
    long = cv2.morphologyEx(thick, cv2.MORPH_OPEN, np.ones((1, int(length) | 1), np.uint8))
    return np.asarray(components(long.view(bool)).boxes)
