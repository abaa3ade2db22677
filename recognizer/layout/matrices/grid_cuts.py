"""Cuts the glyphs of a grid into rows and columns, along the white strips of its projections."""

from __future__ import annotations

from collections.abc import Iterator
from statistics import median_low
from typing import NamedTuple

import numpy as np

from recognizer.layout.geometry.boxes import Array, centres, gaps, places_by_number, sides

# Lengths are x-heights.
_GRAZING = 0.15  # by which rows may overlap
_ON_A_BAR, _LIMIT = 1.6, 0.9
_LEAST_LEADING = 1.75
_GUTTER, _NARROWEST_GUTTER = 0.85, 0.3
_PLAIN_ROW = 2.7  # the height of a bracket
_DOT = 0.45
_LEAST_ROW = 0.8  # of the largest type in the grid; limits are smaller


class Marks(NamedTuple):
    """What is known of each glyph. `facing` is 1 for an opening fence, and -1 for a closing one."""

    boxes: Array
    sizes: Array
    real: Array
    dots: Array
    bars: Array
    operators: Array
    fences: Array
    facing: Array


def rows_of(marks: Marks, held: Array) -> list[Array]:
    """From the top."""
    rows = list(_rows_of_dots(marks, held))
    if len(rest := np.setdiff1d(held, np.concatenate([held[:0], *rows]))):
        rows += _strips(marks, rest)
    return sorted(map(np.sort, rows), key=lambda row: np.median(centres(marks.boxes[row])[:, 1]))


def _rows_of_dots(marks: Marks, held: Array) -> Iterator[Array]:
    """They are set so close that the scripts of the next row reach in among them."""
    dots, others = held[marks.dots[held]], marks.boxes[held[~marks.dots[held]]]
    if not len(dots) or not len(others):
        return
    x, y = centres(marks.boxes[dots]).T
    for level in places_by_number(stretches(y, y + _GRAZING)):
        height = y[level].mean()
        beside = (others[:, 3] > height - _GRAZING) & (others[:, 1] < height - _DOT)
        if len(level) > 3 and np.ptp(x[level]) > np.ptp(others[:, ::2]) / 2 and not beside.any():
            yield dots[level]


def _strips(marks: Marks, held: Array) -> list[Array]:
    boxes, dots = marks.boxes[held], marks.dots[held]
    x, y = centres(boxes).T
    reach = (sides(boxes)[:, 1] / 2 - _GRAZING).clip(_GRAZING)
    tops, bottoms = y - reach, y + reach
    white = gaps(boxes[:, None], boxes).clip(0)
    # A bar, or an operator, reaches to the nearest glyph over it and under it.
    for bar in np.flatnonzero((marks.bars | marks.operators)[held]):
        near = white[bar, :, 1] < (_ON_A_BAR if marks.bars[held[bar]] else _LIMIT)
        on = (x > boxes[bar, 0]) & (x < boxes[bar, 2]) & near & ~dots
        tops[bar] = max(bottoms[on & (y < y[bar])], default=tops[bar]) - _GRAZING
        bottoms[bar] = min(tops[on & (y > y[bar])], default=bottoms[bar]) + _GRAZING
    sizes = marks.sizes[held]
    full = (sizes > _LEAST_ROW * np.percentile(sizes, 85)) & (sides(boxes)[:, 1] > _DOT)
    numbers = stretches(tops, bottoms)
    dotted = np.bincount(numbers, ~dots) == 0
    # Dots one under another are one row.
    numbers = np.cumsum(~(dotted & np.r_[False, dotted[:-1]]))[numbers]
    for number in np.unique(numbers):
        own = numbers == number
        count = np.count_nonzero(own & ~dots)
        is_row = full[own].sum() > 0.1 * count or dots[own].sum() > max(1, 4 * count)
        middles = [np.median(y[full & (numbers == each)]) for each in set(numbers[full & ~own])]
        if is_row and full[own].any() and middles:
            # Scripts that pass for full size still stand too close to their row.
            is_row = np.abs(middles - np.median(y[full & own])).min() > _LEAST_LEADING
        if not is_row and not own.all():
            numbers[own] = numbers[~own][white[own][:, ~own].sum(-1).min(0).argmin()]
    tall = marks.bars[held] | (sides(boxes)[:, 1] > _PLAIN_ROW)
    plain = np.setdiff1d(numbers[full], numbers[tall])
    if len(plain) > 1:
        # A subscript and the superscript below it may overlap; each is nearer to its own row.
        axes = np.array([np.median(y[full & (numbers == number)]) for number in plain])
        scripts = ~full & ~dots & np.isin(numbers, plain)
        numbers[scripts] = plain[np.abs(y[scripts, None] + _GRAZING - axes).argmin(1)]
    return [held[places] for places in places_by_number(numbers)]


def stretches(starts: Array, ends: Array) -> Array:
    """Numbers the intervals in order, giving one number to those that overlap."""
    order = np.argsort(starts, kind="stable")
    begins = starts[order][1:] > np.maximum.accumulate(ends[order])[:-1]
    return np.asarray(np.r_[0, np.cumsum(begins)][np.argsort(order)])


def gutters_of(marks: Marks, rows: list[Array]) -> Array:
    """White that runs through every row, and is wide in most."""
    # A row of dots runs through every column.
    filled = [row for row in rows if not marks.dots[row].all()] or rows
    left, _, right, _ = marks.boxes.T
    held = np.concatenate(filled)
    columns = places_by_number(stretches(left[held], right[held] + _NARROWEST_GUTTER))
    gutters: list[float] = []
    for column in columns[1:]:
        x = left[held[column]].min() - _NARROWEST_GUTTER / 2
        whites = [white for row in filled if (white := _white_at(marks, row, x)) is not None]
        if whites and median_low(whites) > _GUTTER:
            # The scripts of one long cell have gaps of their own.
            since = (left > gutters[-1]) & (left < x) if gutters else np.ones(len(left), bool)
            if np.mean([since[row].any() for row in filled]) < 0.5:
                gutters.pop()
            gutters.append(x)
    return np.array(gutters)


def _white_at(marks: Marks, row: Array, x: float) -> float | None:
    left, _, right, _ = marks.boxes.T
    before, after = row[left[row] < x], row[left[row] > x]
    if not len(before) or not len(after):
        return None
    last, first = before[right[before].argmax()], after[left[after].argmin()]
    return 0.0 if marks.dots[[last, first]].all() else float(left[first] - right[last])
