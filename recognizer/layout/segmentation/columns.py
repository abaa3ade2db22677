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


def columns(boxes: Array, x_height: float) -> list[Array]:
    """The places of each part's glyphs."""

    def parts(places: Array) -> list[Array]:
        gutter = _gutter(boxes[places], x_height * _CELL) if len(places) else None
        if gutter is None:
            return [places] if len(places) else []
        middle, top, bottom = gutter
        x, y = centres(boxes[places]).T
        beside = (y >= top) & (y < bottom)
        masks = (y < top, beside & (x < middle), beside & (x >= middle), y >= bottom)
        return [part for mask in masks for part in parts(places[mask])]

    return parts(np.arange(len(boxes)))


def _gutter(boxes: Array, cell: float) -> tuple[float, float, float] | None:
    """The middle, top and bottom of the white strip that parts the most print."""
    origin = boxes[:, :2].min(0)
    cells = np.rint((boxes - np.tile(origin, 2)) / cell).astype(int)
    width, height = cells[:, 2:].max(0) + 1
    printed = np.zeros((height, width), np.uint8)
    for left, top, right, bottom in cells.tolist():
        printed[top:bottom, left:right] = 1
    blocked = cv2.dilate(printed, np.ones((1, _GUTTER), np.uint8))
    filled = cv2.morphologyEx(printed, cv2.MORPH_CLOSE, np.ones((1, 5), np.uint8)).cumsum(1)
    best, found = _LEAST_ROWS, None
    middles = np.arange(_LEAST_COLUMN, width - _LEAST_COLUMN)
    reach = np.minimum(middles, width - 1 - middles)
    sums = filled[:, np.stack([middles - reach, middles, middles + reach])]
    fulls = (np.diff(sums, axis=1) > _FULL * reach).T
    possible = (fulls & (blocked.T[middles, None] == 0)).sum(2).min(1) > _LEAST_ROWS
    for x, full in zip(middles[possible], fulls[possible], strict=True):
        ends = np.flatnonzero(np.diff(np.r_[1, blocked[:, x], 1])).reshape(-1, 2)
        for top, bottom in ends[ends[:, 1] - ends[:, 0] > best]:
            if (rows := full[:, top:bottom].sum(1).min()) > best:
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
    top = -1 if top == 0 else starts.mean() + 0.5 if len(starts) else top
    bottom = height + 1 if bottom == height else ends.mean() + 0.5 if len(ends) else bottom
    return origin[0] + (x + 0.5) * cell, origin[1] + top * cell, origin[1] + bottom * cell
