"""Signs of three dots, which the detector takes for dust or sees one by one."""

from __future__ import annotations

from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from recognizer.layout.geometry.boxes import Array, bounding_box, centres, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS

# Lengths are x-heights.
_DOT = (0.15, 0.5)
_REACH = 1.7  # from the middle dot
_TOLERANCE = 0.2
_FAR = 10.0
_IN_MATRICES = (r"\vdots", r"\ddots")
_MOST_DOTS = 600  # a page with more is dusty
_DOTTED = (
    NOTHING,
    ".",
    ":",
    ";",
    r"\cdot",
    r"\dot",
    r"\ddot",
    r"\vdots",
    r"\ddots",
    r"\therefore",
    r"\because",
)


def _are_dots(ink: Components, x_height: float) -> Array:
    lengths = sides(ink.boxes) / x_height
    return np.asarray(((lengths > _DOT[0]) & (lengths < _DOT[1])).all(1))


def with_dotted_signs(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    dots = _are_dots(ink, x_height)
    dots &= ink.owners(glyphs["box"][weight_of(glyphs, *_DOTTED) < 0.5]) < 0
    boxes, areas = ink.boxes[dots], ink.areas[dots]
    if not 3 <= len(boxes) <= _MOST_DOTS:
        return glyphs
    points = centres(boxes) / x_height
    for middle, near in enumerate(
        KDTree(points).query_ball_point(points, _REACH, return_sorted=True)
    ):
        for ends in combinations((each for each in near[:6] if each != middle), 2):
            own = [middle, *ends]
            name = _sign(*(points[list(ends)] - points[middle]))
            box = bounding_box(boxes[own])
            parts = inside(centres(glyphs["box"]), box)
            alike = areas[own].max() < 2.2 * areas[own].min()
            # The detector often takes no notice of the dots in a matrix.
            seen = parts.any() or (name in _IN_MATRICES and len(glyphs) > 0)
            if name and alike and seen and (weight_of(glyphs[parts], *_DOTTED) > 0.5).all():
                away = np.abs(centres(glyphs["box"]) - centres(np.array(box))).sum(1)
                sign = glyphs[[np.where(parts, glyphs["spread"], away + _FAR * x_height).argmin()]]
                sign["box"], sign["heat"], sign["weights"] = box, 0.7, 0
                sign["shapes"][0, 0], sign["weights"][0, 0] = SHAPE_NUMBERS[name], 1
                sign["baseline"], sign["size"] = box.bottom, x_height
                glyphs = np.concatenate([glyphs[~parts], sign])
    return glyphs


def _sign(one: Array, other: Array) -> str | None:
    """What two dots make with a third, from which they are measured."""
    across, down = np.abs(one)
    if abs(one[0] + other[0]) > _TOLERANCE or down < 0.35:
        return None
    if abs(one[1] - other[1]) < _TOLERANCE and 0.25 < across < 1.0 and down < 1.3:
        return r"\therefore" if one[1] > 0 else r"\because"
    if abs(one[1] + other[1]) < _TOLERANCE:
        return r"\vdots" if across < _TOLERANCE else r"\ddots" if one[0] * one[1] > 0 else None
    return None
