"""Parts a page's glyphs into regions, which no line crosses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, centres, gaps, inside, sides
from recognizer.layout.geometry.projections import white_strips
from recognizer.layout.segmentation.columns import columns
from recognizer.layout.segmentation.runs import Print, runs_of

# Lengths are x-heights.
_MARGIN_GUTTER = 0.8
# Of the text's size, for notes and for line numbers. Labels and page numbers that hang outside
# the text are as large as it.
_SMALLER = (0.9, 0.82)
_TEXT_BESIDE = 20.0  # the least length, in all, of the lines that run beside a figure
_LONGEST_CAPTION = 22.0


class RegionKind(Enum):
    COLUMN = auto()
    # Under a figure that has text or another figure beside it.
    CAPTION = auto()
    MARGIN = auto()
    LINE_NUMBERS = auto()


class Region(NamedTuple):
    kind: RegionKind
    places: Array


def find_regions(glyphs: Print, floats: Sequence[Box], x_height: float) -> list[Region]:
    """The columns come first, in reading order."""
    free = np.ones(len(glyphs.boxes), bool)
    regions = list(_margins(glyphs, x_height))
    for region in regions:
        free[region.places] = False
    runs = runs_of(glyphs.of(free), x_height).boxes if floats else np.zeros((0, 4))
    for box in floats:
        zone = _caption_zone(box, runs, [each for each in floats if each != box], x_height)
        if zone and len(places := np.flatnonzero(free & inside(centres(glyphs.boxes), zone))):
            regions.append(Region(RegionKind.CAPTION, places))
            free[places] = False
    body = np.flatnonzero(free)
    parts = columns(glyphs.boxes[body], (glyphs.letters & glyphs.upright)[body], x_height)
    return [*(Region(RegionKind.COLUMN, body[part]) for part in parts), *regions]


def _margins(glyphs: Print, x_height: float) -> Iterator[Region]:
    """Small type beyond a gutter that runs down the whole page."""
    x, y = centres(glyphs.boxes).T
    tall = sides(glyphs.boxes)[:, 1] > 0.5 * x_height
    # A running head may reach across the gutter.
    body = tall & (y > y.min(initial=np.inf) + 2 * x_height)
    if body.sum() < 100:
        return
    strips = white_strips(glyphs.boxes[body][:, ::2], _MARGIN_GUTTER * x_height)
    bands = np.searchsorted(strips.mean(1), x)
    main = np.bincount(bands[body]).argmax()
    size = np.median(glyphs.sizes[body & (bands == main)])
    for side in (bands < main, bands > main):
        own = side & body
        if not 2 < own.sum() < 0.25 * body.sum():
            continue
        # Very small digits pass for short letters.
        numeric = glyphs.digits[own].mean() > 0.5 and glyphs.punctuation[side].mean() < 0.15
        if (
            np.median(glyphs.sizes[own & glyphs.digits if numeric else own])
            > _SMALLER[int(numeric)] * size
        ):
            continue
        if numeric and np.ptp(y[own]) > 5 * x_height:
            yield Region(RegionKind.LINE_NUMBERS, np.flatnonzero(side))
        elif glyphs.letters[own].mean() > 0.7 and own.sum() > 5:
            first = side & ~body & (glyphs.letters[side & ~body].sum() > 2)
            yield Region(
                RegionKind.MARGIN, np.flatnonzero(side & (y > y[body].min()) | own | first)
            )


def _caption_zone(box: Box, runs: Array, others: Sequence[Box], x_height: float) -> Box | None:
    """The figure's side of the gutters beside it, down to the first line that crosses one."""
    floats = np.array(others, float).reshape(-1, 4)
    edges, bottom = [], box.bottom + _LONGEST_CAPTION * x_height
    for side, edge, limit in ((-1, box.left, -1e6), (1, box.right, 1e6)):
        text, figures = (
            side * (boxes[:, 1 - side] - edge)
            for boxes in (_beside(box, runs, side, x_height), _beside(box, floats, side, x_height))
        )
        if sides(_beside(box, runs, side, x_height))[:, 0].sum() < _TEXT_BESIDE * x_height:
            text = text[:0]
        reach = np.r_[text - np.minimum(text / 2, 0.7 * x_height), figures / 2]
        edges.append(edge + side * reach.min() if len(reach) else limit)
        crossing = (runs[:, 0] < edges[-1]) & (runs[:, 2] > edges[-1]) & (runs[:, 3] > box.bottom)
        bottom = runs[crossing, 1].min(initial=bottom)
    if edges == [-1e6, 1e6]:
        return None
    below = floats[(floats[:, 1] > box.top) & (gaps(floats, np.array(box))[:, 0] < 0)]
    bottom = below[:, 1].min(initial=bottom)
    over = runs[(runs[:, 1] < box.top) & ((runs[:, 0] < edges[0]) | (runs[:, 2] > edges[1]))]
    over = over[(over[:, 0] < edges[1]) & (over[:, 2] > edges[0])]
    top = over[:, 3].max(initial=box.top - 2 * x_height)
    return Box(int(edges[0]), int(top), int(edges[1]), int(bottom))


def _beside(box: Box, boxes: Array, side: int, x_height: float) -> Array:
    level = gaps(boxes, np.array(box))[:, 1] < -x_height
    beyond = boxes[:, 0] > box.right - x_height if side > 0 else boxes[:, 2] < box.left + x_height
    return np.asarray(boxes[level & beyond])
