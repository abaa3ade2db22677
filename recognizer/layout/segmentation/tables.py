"""Finds tables by their rules. In metal type the rules stop short of one another."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import (
    Array,
    bounding_box,
    centres,
    clusters,
    gaps,
    inside,
    sides,
)
from recognizer.layout.geometry.components import Components
from recognizer.layout.geometry.projections import white_strips
from recognizer.layout.segmentation.rules import Rules, stands_alone, transposed

# Lengths are x-heights.
_NARROWEST = 8.0
_WIDE_TABLE = 24.0  # two shorter rules may be those of a fraction under a root
_MEETING = 0.8
_CELL = 1.5
_GUTTER = 1.3
_TALLEST_PAIR = 40.0  # two rules further apart are those of the page's head and foot


class Ruling(NamedTuple):
    """A table's box, and the rules that part its cells."""

    box: Box
    rules: Rules
    sideways: bool = False


def ruled_tables(rules: Rules, frames: list[Box], ink: Components, x_height: float) -> list[Ruling]:
    boxes = [box for box in _grids(rules, x_height) if not _is_in_fences(box, ink.boxes, x_height)]
    # A frame is no pair of rules.
    level = rules.level
    for frame in frames:
        level = level[~inside(centres(level), frame, 1)]
    level = level[sides(level)[:, 0] > 1.5 * _NARROWEST * x_height]
    for box in _between_rules(level, ink.boxes, x_height):
        if any(stands_alone(rule, ink, x_height) for rule in level[inside(centres(level), box)]):
            boxes.append(box)
    for box in _between_rules(transposed(rules.upright), transposed(ink.boxes), x_height):
        turned = Box(box.top, box.left, box.bottom, box.right)
        if _lies_sideways(turned, ink.boxes, x_height):
            boxes.append(turned)
    found: list[Ruling] = []
    for box in boxes:
        if not any((gaps(np.array(box), np.array(each.box)) < 0).all() for each in found):
            own = _rules_of(box, rules, x_height)
            whole = bounding_box(np.vstack([np.array(box), *own]))
            found.append(Ruling(whole, own, _lies_sideways(whole, ink.boxes, x_height)))
    return found


def _grids(rules: Rules, x_height: float) -> Iterator[Box]:
    """Level rules with an upright one that joins two of them, or crosses one."""
    level, upright = rules.level / x_height, rules.upright[:, None] / x_height
    level = level[sides(level)[:, 0] > _NARROWEST]
    meet = gaps(upright, level).max(-1) < _MEETING
    meet &= (upright[..., 0] > level[:, 0] + _CELL) & (upright[..., 2] < level[:, 2] - _CELL)
    cross = meet & (upright[..., 1] < level[:, 1] - _CELL) & (upright[..., 3] > level[:, 3] + _CELL)
    parting = (meet.sum(1) > 1) | cross.any(1)
    used = meet[parting].any(0)
    boxes = np.vstack([level[used], upright[parting, 0]])
    crossed = np.r_[cross.any(0)[used], np.zeros(parting.sum(), bool)]
    for cluster in clusters(boxes * x_height, _MEETING * x_height, _MEETING * x_height, x_height):
        box = bounding_box(boxes[cluster] * x_height)
        many = np.count_nonzero(cluster < used.sum()) > 2
        if many or crossed[cluster].any() or box.width > _WIDE_TABLE * x_height:
            yield box


def _is_in_fences(box: Box, pieces: Array, x_height: float) -> bool:
    """A partitioned matrix is a formula."""
    width, height = sides(pieces).T
    tall = (height > 0.8 * box.height) & (width > 0.6 * x_height + 0.02 * height)
    tall &= (width < 2.5 * x_height) & (gaps(pieces, np.array(box)).max(1) < 1.5 * x_height)
    x = centres(pieces[tall])[:, 0]
    return bool((x < box.left + x_height).any() and (x > box.right - x_height).any())


def _between_rules(level: Array, pieces: Array, x_height: float) -> list[Box]:
    """Rules of one length, one under another, with columns of print between them."""
    level = level[sides(level)[:, 0] > 1.5 * _NARROWEST * x_height]
    lengths = sides(pieces).max(1) / x_height
    letters = pieces[(lengths > 0.5) & (lengths < 4)]
    found, taken = [], np.zeros(len(level), bool)
    for first in np.argsort(level[:, 1]):
        alike = np.flatnonzero((np.abs(level - level[first])[:, ::2] < x_height).all(1) & ~taken)
        taken[alike] = True
        chains: list[list[int]] = [[]]
        for upper, lower in pairwise(alike[np.argsort(level[alike, 1])].tolist()):
            band = bounding_box(level[[upper, lower]])
            if band.height < x_height or _has_columns(band, letters, x_height):
                chains[-1] += [upper, lower]
            else:
                chains.append([])
        for chain in filter(None, chains):
            box = bounding_box(level[chain])
            few = len(set(chain)) < 3 and box.height > _TALLEST_PAIR * x_height
            if box.height > 4 * x_height and not few:
                found.append(box)
    return found


def _has_columns(band: Box, letters: Array, x_height: float) -> bool:
    own = letters[inside(centres(letters), band)]
    level = letters[np.abs(centres(letters)[:, 1] - (band.top + band.bottom) / 2) < band.height / 2]
    # Text that runs past the rules' ends is not theirs.
    beside = gaps(level, np.array(band))[:, 0]
    if len(own) < 2 or ((beside > 0) & (beside < x_height)).any():
        return False
    return bool(len(white_strips(own[:, ::2], _GUTTER * x_height)))


def _lies_sideways(box: Box, pieces: Array, x_height: float) -> bool:
    """Upright letters and digits are mostly taller than wide."""
    lengths = sides(pieces[inside(centres(pieces), box)]) / x_height
    width, height = lengths[((lengths > 0.45) & (lengths < 2.5)).all(1)].T
    return len(width) > 15 and bool(np.mean(width > 1.15 * height) > 0.55)


def _rules_of(box: Box, rules: Rules, x_height: float) -> Rules:
    """Without the bars of the formulas in its cells: a table's rule ends at another, or outside."""
    reach = _MEETING * x_height
    near = [each[gaps(each, np.array(box)).max(1) < reach] for each in rules]
    level, upright = (each[inside(centres(each), box, reach)] for each in near)
    long_level = sides(level)[:, 0] > 0.7 * box.width
    long_upright = sides(upright)[:, 1] > 0.7 * box.height
    xs = np.r_[box.left, box.right, centres(upright[long_upright])[:, 0]]
    ends = np.abs(level[:, ::2, None] - xs).min(2) < reach / 2
    level = level[long_level | ends.all(1)]
    ys = np.r_[box.top, box.bottom, centres(level)[:, 1]]
    ends = np.abs(upright[:, 1::2, None] - ys).min(2) < reach
    long = sides(upright)[:, 1] > _NARROWEST * x_height
    return Rules(level, upright[long_upright | ends.all(1) | (ends.any(1) & long)])
