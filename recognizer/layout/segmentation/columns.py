"""Parts a page's glyphs into columns, and the bands that run across them, in reading order."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.layout.geometry.boxes import Array, centres

_CELL = 0.5  # x-heights
_GUTTER = 3  # cells; wider than a word space stays over many lines
_LEAST_COLUMN = 36  # cells across
_LEAST_ROWS = 14  # cells down that are full of print on both sides: some five lines
_FULL = 0.72  # of a row's length; formulas set side by side fill less
# Ragged columns, as of an index, must show words on both sides in some ten lines.
_LEAST_RAGGED_ROWS = 24
_HEAD_ROW, _HEAD_WHITE = 6, 4  # cells
_LEAST_WORD = 8  # cells


def columns(boxes: Array, prose: Array, x_height: float) -> list[Array]:
    """The places of each part's glyphs. `prose` tells the upright letters."""

    def parts(places: Array) -> list[Array]:
        if not len(places):
            return []
        gutter = _gutter(boxes[places], prose[places], x_height * _CELL)
        if gutter is None:
            return [places]
        middle, top, bottom = gutter
        x, y = centres(boxes[places]).T
        beside = (y >= top) & (y < bottom)
        masks = (y < top, beside & (x < middle), beside & (x >= middle), y >= bottom)
        return [part for mask in masks for part in parts(places[mask])]

    return parts(np.arange(len(boxes)))


def _gutter(boxes: Array, prose: Array, cell: float) -> tuple[float, float, float] | None:
    """The middle, top and bottom of the white strip that parts the most print."""
    origin = boxes[:, :2].min(0)
    cells = np.rint((boxes - np.tile(origin, 2)) / cell).astype(int)
    width, height = cells[:, 2:].max(0) + 1
    printed = np.zeros((height, width), np.uint8)
    lettered = printed.copy()
    for (left, top, right, bottom), letter in zip(cells.tolist(), prose.tolist(), strict=True):
        printed[top:bottom, left:right] = 1
        lettered[top:bottom, left:right] = letter
    blocked = cv2.dilate(printed, np.ones((1, _GUTTER), np.uint8))
    filled = cv2.morphologyEx(printed, cv2.MORPH_CLOSE, np.ones((1, 5), np.uint8)).cumsum(1)
    best, found = _LEAST_ROWS, None
    middles = np.arange(_LEAST_COLUMN, width - _LEAST_COLUMN)
    reach = np.minimum(middles, width - 1 - middles)
    sums = filled[:, np.stack([middles - reach, middles, middles + reach])]
    fulls = (np.diff(sums, axis=1) > _FULL * reach).T
    near = np.stack([middles - reach, middles, middles + np.minimum(reach, _LEAST_COLUMN)])
    worded = (np.diff(lettered.cumsum(1, int)[:, near], axis=1) > _LEAST_WORD).T
    possible = ((fulls | worded) & (blocked.T[middles, None] == 0)).sum(2).min(1) > _LEAST_ROWS
    for x, full, words in zip(middles[possible], fulls[possible], worded[possible], strict=True):
        ends = np.flatnonzero(np.diff(np.r_[1, blocked[:, x], 1])).reshape(-1, 2)
        for top, bottom in ends[ends[:, 1] - ends[:, 0] > best]:
            ragged = words[:, top:bottom].sum(1).min() * _LEAST_ROWS / _LEAST_RAGGED_ROWS
            if (rows := max(full[:, top:bottom].sum(1).min(), ragged)) > best:
                best, found = rows, (x, top, bottom)
    if found is None:
        return None
    x, top, bottom = found
    # The strip may begin beside the last rows of a line that crosses it.
    blank = np.flatnonzero(~printed.any(1))
    starts, ends = (
        blank[(blank >= top) & (blank < top + 4)],
        blank[(blank > bottom - 4) & (blank < bottom)],
    )
    # A running head, or a foot, may have white where the gutter is.
    strips = blank[np.isin(blank + _HEAD_WHITE, blank) & np.isin(blank + _HEAD_WHITE // 2, blank)]
    if top == 0 and len(strips) and strips[0] < _HEAD_ROW:
        top, starts = strips[0], strips[:1] + 1
    if bottom == height and len(strips) and strips[-1] > height - _HEAD_ROW - _HEAD_WHITE - 1:
        bottom, ends = strips[-1], strips[-1:]
    top = -1 if top == 0 else starts.mean() + 0.5 if len(starts) else top
    bottom = height + 1 if bottom == height else ends.mean() + 0.5 if len(ends) else bottom
    return origin[0] + (x + 0.5) * cell, origin[1] + top * cell, origin[1] + bottom * cell
