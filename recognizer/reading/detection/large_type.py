"""Reads titles and headings in large type, each at a scale of its own."""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import Array, bounding_box, centres, clusters, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import confidence, find_glyphs
from recognizer.reading.detection.orientation import measured
from recognizer.reading.detection.x_height import gauged_x_height
from recognizer.reading.models.detector import Glyphs

_HEIGHTS = (2.3, 16.0)  # x-heights of the page
_LEAST_LETTERS = 3
_MOST_TITLES = 6
_READABLE = 0.7
_HEADING = 1.15  # the least size of its type, in x-heights of the page
_LEAST_HEADING, _MOST_HEADINGS = 5, 12  # letters, and lines
_AS_WELL = 0.95


def with_large_type(glyphs: Glyphs, grey: Array, ink: Components, x_height: float) -> Glyphs:
    return _with_titles(_with_headings(glyphs, grey, x_height), grey, ink, x_height)


def _with_headings(glyphs: Glyphs, grey: Array, x_height: float) -> Glyphs:
    """The detector reads these, but loses half of a ligature or of a wide letter."""
    large = glyphs["box"][(glyphs["size"] > _HEADING * x_height) & (confidence(glyphs) > 0.5)]
    rows = clusters(large, 4 * x_height, -0.6 * x_height, x_height)
    for row in [row for row in rows if len(row) >= _LEAST_HEADING][:_MOST_HEADINGS]:
        box = bounding_box(large[row])
        size, evidence = gauged_x_height(glyphs[inside(centres(glyphs["box"]), box)])
        if size < _HEADING * x_height or evidence < 1:
            continue
        # The row's ends may hold letters that were not seen to be large.
        margin = int(size)
        box = box._replace(left=box.left - 2 * margin, right=box.right + 2 * margin)
        left, top = max(box.left - margin, 0), max(box.top - margin, 0)
        found = _found_at(
            grey[top : box.bottom + margin, left : box.right + margin], left, top, size
        )
        old, new = (inside(centres(each["box"]), box) for each in (glyphs, found))
        if confidence(found[new]).sum() > _AS_WELL * confidence(glyphs[old]).sum():
            glyphs = np.concatenate([glyphs[~old], found[new]])
    return glyphs


def _found_at(cutting: Array, left: int, top: int, x_height: float) -> Glyphs:
    glyphs = find_glyphs(cutting, x_height)
    glyphs["box"] += (left, top, left, top)
    glyphs["baseline"] += top
    glyphs["line_baseline"] += top
    return glyphs


def _with_titles(glyphs: Glyphs, grey: Array, ink: Components, x_height: float) -> Glyphs:
    """These are too large for the detector to see at all, so their ink tells them."""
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
            title = _found_at(cutting, box.left, box.top, own.x_height)
            glyphs = np.concatenate([glyphs[~replaced], title])
    return glyphs
