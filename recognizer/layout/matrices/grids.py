"""Finds the matrices and systems of a line by their fences."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from recognizer.layout.geometry.boxes import Array, centres, gaps, sides
from recognizer.layout.matrices.grid_cuts import Marks, gutters_of, rows_of
from recognizer.layout.segmentation.lines import TALL_FENCE, TWO_LINES

# Lengths are x-heights.
_SAME_SPAN = 1.5  # between the ends of two fences of a pair
_OVERHANG, _SCRIPT_OVERHANG = 0.45, 1.2
_NARROWEST_BRACE = 0.5
_OFF_AXIS = 1.1
_ROW_GOES_ON = 1.7
_SCRIPT = 0.8


class FencedRows(NamedTuple):
    """Places in the line. `gutters` are where the columns of a matrix part."""

    fences: list[int]
    facing: int
    rows: list[Array]
    gutters: Array
    dotted: list[bool]


def grids(marks: Marks, x_height: float) -> Iterator[FencedRows]:
    """The outermost ones."""
    marks = marks._replace(boxes=marks.boxes / x_height, sizes=marks.sizes / x_height)
    widths, heights = sides(marks.boxes).T
    free = marks.real.copy()
    tall = np.flatnonzero(marks.fences & (heights > TALL_FENCE))
    for tallest in tall[np.argsort(-heights[tall], kind="stable")]:
        alike = (np.abs(marks.boxes[tall] - marks.boxes[tallest])[:, 1::2] < _SAME_SPAN).all(1)
        peers = sorted(tall[alike & free[tall]].tolist(), key=lambda each: marks.boxes[each, 0])
        free[peers] = False
        while peers:
            fences = [peers.pop(0)]
            if peers and marks.facing[fences[0]] >= 0 >= marks.facing[peers[0]]:
                fences.append(peers.pop(0))
            # A worn brace may look like a bar, so either side of one may hold the rows.
            facings = [int(marks.facing[fences[0]])] if marks.facing[fences[0]] else [1, -1]
            held, facing = max(
                ((_held(marks, fences, facing, free), facing) for facing in facings),
                key=lambda each: len(each[0]),
            )
            rule = heights[fences[0]] < TWO_LINES or widths[fences[0]] < _NARROWEST_BRACE
            if len(fences) == 1 and len(facings) > 1 and rule:
                continue
            if len(held) and len(rows := rows_of(marks, held)) > 1:
                free[held] = False
                dotted = [bool(marks.dots[row].all()) for row in rows]
                gutters = gutters_of(marks, rows) if len(fences) > 1 else np.zeros(0)
                yield FencedRows(fences, facing, rows, gutters * x_height, dotted)


def _held(marks: Marks, fences: list[int], facing: int, free: Array) -> Array:
    (x, y), (_, top, _, bottom) = centres(marks.boxes).T, marks.boxes[fences[0]]
    # Only scripts and limits stand beyond the ends of the fence.
    reach = np.where(marks.sizes < _SCRIPT, _SCRIPT_OVERHANG, _OVERHANG)
    spanned = free & (y > top - reach) & (y < bottom + reach)
    if len(fences) > 1:
        left, right = marks.boxes[fences[0], 0], marks.boxes[fences[1], 2]
        # The bar of a fraction reaches past the fences of its numerator.
        spanned &= (marks.boxes[:, 0] > left) & (marks.boxes[:, 2] < right)
        return np.flatnonzero(spanned & (y > top - _OVERHANG) & (y < bottom + _OVERHANG))
    # A lone brace holds all that stands off its axis, and the row on the axis as far as that goes.
    away = (x - x[fences[0]]) * facing
    rivals = marks.fences & (sides(marks.boxes)[:, 1] > 0.7 * (bottom - top)) & (away > 0)
    beside = np.flatnonzero(spanned & (away > 0) & (away < away[rivals].min(initial=np.inf)))
    beside = beside[np.argsort(away[beside], kind="stable")]
    off_axis = np.abs(y[beside] - (top + bottom) / 2) > _OFF_AXIS
    count = np.flatnonzero(off_axis & ~marks.dots[beside]).max(initial=-1) + 1
    while 0 < count < len(beside):
        if gaps(marks.boxes[beside[:count]], marks.boxes[beside[count]])[:, 0].min() > _ROW_GOES_ON:
            break
        count += 1
    return beside[:count]
