"""Reads titles whose type is too large for the page's scale, each at a scale of its own."""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import Array, bounding_box, centres, clusters, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import confidence, find_glyphs
from recognizer.reading.detection.orientation import measured
from recognizer.reading.models.detector import Glyphs

_HEIGHTS = (2.3, 16.0)  # x-heights of the page
_LEAST_LETTERS = 3
_MOST_TITLES = 6
_READABLE = 0.7


def with_large_type(glyphs: Glyphs, grey: Array, ink: Components, x_height: float) -> Glyphs:
    width, height = sides(ink.boxes).T / x_height
    # Fences and integrals are as tall, but narrow.
    large = (
        (height > _HEIGHTS[0])
        & (height < _HEIGHTS[1])
        & (width > 0.5 * height)
        & (width < 2 * height)
    )
    letters = ink.boxes[large]
    rows = clusters(letters, 5 * x_height, -1.5 * x_height, x_height)
    for row in [row for row in rows if len(row) >= _LEAST_LETTERS][:_MOST_TITLES]:
        size = float(np.median(sides(letters[row])[:, 1]))
        _, top, _, bottom = bounding_box(letters[row])
        y = centres(ink.boxes)[:, 1]
        level = ink.boxes[(y > top) & (y < bottom)]
        box = bounding_box(level)
        if np.median(sides(level)[:, 1]) < 0.55 * size:
            continue
        cutting = grey[box.top : box.bottom, box.left : box.right]
        own = measured(cutting, size / 1.3)
        replaced = inside(centres(glyphs["box"]), box)
        before = confidence(glyphs[replaced]).mean() if replaced.any() else 0
        if own.confidence > max(_READABLE, before) and own.x_height > 1.3 * x_height:
            title = find_glyphs(cutting, own.x_height)
            title["box"] += np.tile(box[:2], 2)
            title["baseline"] += box.top
            title["line_baseline"] += box.top
            glyphs = np.concatenate([glyphs[~replaced], title])
    return glyphs
