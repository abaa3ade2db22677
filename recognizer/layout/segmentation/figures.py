"""Figures, diagrams, ornaments and whatever other large ink no glyph explains."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box, union
from recognizer.layout.geometry.boxes import (
    Array,
    bounding_box,
    centres,
    clusters,
    gaps,
    inside,
    shared_area,
    sides,
)
from recognizer.layout.geometry.components import Components
from recognizer.layout.segmentation.runs import Print, Runs, runs_of

# Lengths are x-heights.
_DRAWING = (3.0, 6.0)  # the least short and long side of a component that is no glyph
_REACH = 1.5  # components this close belong to one figure
_LEAST_SIDES = (2.0, 5.5)  # of ink worth keeping; less is a blot or a rule
_ORNAMENT = 3.0  # the greatest height of one
_LOWEST_FIGURE = 7.0  # that has many labels
_LABEL_REACH = 2.5
_LABEL_LENGTH = 12.0
_ARROW = 2.6  # an arrow in a line of text is shorter
_LONGEST_ARROW = 8.0
_NODE_REACH = 3.2


class Drawings(NamedTuple):
    figures: list[Box]
    ornaments: list[Box]
    # Stamps and strokes of a pen that lie over text.
    blemishes: list[Box]


def find_drawings(
    ink: Components, glyphs: Print, owned: Sequence[Box], x_height: float, known: Sequence[Box] = ()
) -> Drawings:
    """`glyphs` were read with some confidence, and `owned` is ink that is already explained.

    `known` are parts of figures that have been found otherwise.
    """
    explained = np.vstack([glyphs.boxes, np.array(owned).reshape(-1, 4)])
    unexplained = ink.shares(ink.uncovered(explained, 0.2 * x_height))
    lengths = np.sort(sides(ink.boxes), 1) / x_height
    drawn = (lengths > _DRAWING).all(1) & (unexplained > 0.35)
    arrows = _diagram_arrows(ink, x_height)
    pieces = np.flatnonzero(drawn | (unexplained > 0.7))
    seeds, found = list(known), Drawings([], [], [])
    for cluster in clusters(ink.boxes[pieces], _REACH * x_height, _REACH * x_height, x_height):
        own = pieces[cluster]
        box, stray = bounding_box(ink.boxes[own]), ink.areas[own].sum()
        large = (np.sort([box.width, box.height]) / x_height > _LEAST_SIDES).all()
        mostly_stray = stray > 0.5 * ink.amounts(np.array([box]))[0] and stray > 1.5 * x_height**2
        if drawn[own].any() or (large and mostly_stray and box.height > _ORNAMENT * x_height):
            seeds.append(box)
    solid = ink.areas > 0.4 * sides(ink.boxes).prod(1)
    for box in ink.boxes[solid & (lengths > (0.9, _LEAST_SIDES[1])).all(1)]:
        across, down = gaps(glyphs.boxes, box).T
        alone = np.count_nonzero((down < -0.5 * x_height) & (across > 0)) < 3
        if alone and box[3] - box[1] < _ORNAMENT * x_height:
            found.ornaments.append(Box(*box.tolist()))
    if not seeds and not arrows:
        return found
    runs = runs_of(glyphs, x_height)
    # The axes and straight lines of a drawing join no nodes.
    apart = gaps(np.array(arrows).reshape(-1, 1, 4), np.array(seeds).reshape(-1, 4)).max(-1)
    drawings = sides(np.array(seeds).reshape(-1, 4)).min(1) > _LONGEST_ARROW * x_height
    seeds += [
        box if in_drawing else _with_nodes(box, runs, x_height)
        for box, in_drawing in zip(arrows, ((apart < x_height) & drawings).any(1), strict=True)
    ]
    strays = ink.boxes[pieces[lengths[pieces, 1] > 1]]
    for box in merged(seeds):
        if _lies_over_text(box, runs, x_height):
            found.blemishes.append(box)
        elif box in known or not _is_formula(box, glyphs.boxes, x_height):
            found.figures.append(with_labels(box, runs, strays, x_height))
    return found._replace(figures=merged(found.figures))


def _diagram_arrows(ink: Components, x_height: float) -> list[Box]:
    """Long arrows that point up, down or aslant."""
    width, height = sides(ink.boxes).T / x_height
    found = []
    for piece in np.flatnonzero((height > _ARROW / 1.5) & (ink.areas < 4 * x_height**2)):
        own = np.array([piece])
        if width[piece] < 0.3:
            # TeX builds a long arrow of a shaft and a head, which may not quite touch.
            across, down = gaps(ink.boxes, ink.boxes[piece]).T / x_height
            own = np.flatnonzero((across < 0) & (down < 0.15) & (width < 1.3))
        box = bounding_box(ink.boxes[own])
        if box.height < _ARROW * x_height or box.width < 0.35 * x_height:
            continue
        points = np.vstack([ink.points(each) for each in own]) / x_height
        # An integral is as straight, but steeper.
        if box.width > 0.6 * box.height:
            is_arrow = np.linalg.eigvalsh(np.cov(points.T))[0] < 0.18**2
        else:
            is_arrow = box.width < 1.3 * x_height and _has_head(points)
        if is_arrow:
            found.append(box)
    return found


def _has_head(points: Array) -> bool:
    """A straight shaft with barbs on both sides at one end. A fence bends to one side only."""
    x, y = points.T
    along = (y - y.min()) / np.ptp(y)
    shaft = x[np.abs(along - 0.5) < 0.2]
    if not len(shaft) or np.ptp(shaft) > 0.25:
        return False
    ends = [x[part] - shaft.mean() for part in (along < 0.3, along > 0.7)]
    barbed = [min(-end.min(), end.max()) > 0.2 for end in ends]
    return any(barbed) and min(np.ptp(end) for end in ends) < 0.3


def _is_text(runs: Runs, x_height: float) -> Array:
    return np.asarray(runs.wordy & (sides(runs.boxes)[:, 0] > _LABEL_LENGTH * x_height))


def _with_nodes(arrow: Box, runs: Runs, x_height: float) -> Box:
    """The whole rows that an arrow joins."""
    y, reach = centres(runs.boxes)[:, 1], _NODE_REACH * x_height
    near = (y > arrow.top - reach) & (y < arrow.bottom + reach) & ~runs.numbers
    text = runs.boxes[_is_text(runs, x_height)]
    near &= ~(gaps(runs.boxes[:, None], text)[..., 1] < -0.5 * x_height).any(1)
    near &= ~(runs.wordy & (runs.boxes[:, 0] < runs.boxes[:, 0].min(initial=np.inf) + x_height))
    whole = bounding_box(np.vstack([np.array(arrow), runs.boxes[near]]))
    beside_text = (gaps(text, np.array(arrow))[:, 1] < -x_height).any()
    return arrow if beside_text else whole


def _is_formula(box: Box, glyphs: Array, x_height: float) -> bool:
    """A root that touches a fraction's bar is large and strange, but low and full of glyphs."""
    covered = shared_area(glyphs, np.array(box)).sum() / (box.width * box.height)
    return box.height < _LOWEST_FIGURE * x_height and bool(covered > 0.15)


def _lies_over_text(box: Box, runs: Runs, x_height: float) -> bool:
    text = runs.boxes[_is_text(runs, x_height)]
    across, down = -gaps(text, np.array(box)).T / x_height
    crossing = (across > 3) & (down > 1)
    leaving = crossing & (sides(text)[:, 0] / x_height > across + _LABEL_LENGTH / 2)
    covered = shared_area(text, np.array(box)).sum() / (box.width * box.height)
    return bool(covered > 0.35 or (leaving.sum() > 1 and covered > 0.1))


def with_labels(box: Box, runs: Runs, strays: Array, x_height: float) -> Box:
    """Short formulas at a figure's edge go with it. Words are read first, as captions may be."""
    text = runs.boxes[runs.wordy & ~inside(centres(runs.boxes), box)]
    short = sides(runs.boxes)[:, 0] < _LABEL_LENGTH * x_height
    # Part of a line of text or of a caption, after a wide space.
    apart = gaps(runs.boxes[:, None], text) / x_height
    in_line = ((apart[..., 1] < -0.6) & (apart[..., 0] < 2.5)).any(1)
    labels = np.vstack([runs.boxes[short & ~runs.wordy & ~runs.numbers & ~in_line], strays])
    labels = np.vstack([labels, runs.boxes[inside(centres(runs.boxes), box) & short]])
    for _ in range(3):
        distances = gaps(labels, np.array(box)).max(1)
        for place in np.argsort(distances)[: np.count_nonzero(distances < _LABEL_REACH * x_height)]:
            wider = union([box, bounding_box(labels[place : place + 1])])
            taken = shared_area(text, np.array(wider)) - shared_area(text, np.array(box))
            if not (taken > 0.5 * x_height**2).any():
                box = wider
    return box


def column_sums(glyphs: Print, bars: Array, x_height: float) -> list[Box]:
    """Long division and the like: three or more rows of digits, with rules between them."""
    found = []
    if glyphs.digits.sum() < 6 or not len(bars):
        return []
    for cluster in clusters(glyphs.boxes, 2.5 * x_height, 1.4 * x_height, x_height):
        box, own = bounding_box(glyphs.boxes[cluster]), glyphs.of(cluster)
        tall = sides(own.boxes)[:, 1] > 0.6 * x_height
        if box.height < 6.5 * x_height or own.digits.sum() < max(0.8 * tall.sum(), 6):
            continue
        y = np.sort(centres(own.boxes[own.digits])[:, 1])
        rows = 1 + np.count_nonzero(np.diff(y) > 1.8 * x_height)
        ruled = inside(centres(bars), box).sum()
        if rows > 2 and ruled and sides(own.boxes)[:, 1].max() < box.height / 2:
            found.append(box)
    return found


def merged(boxes: Iterable[Box]) -> list[Box]:
    done: list[Box] = []
    for box in boxes:
        while met := [each for each in done if gaps(np.array(each), np.array(box)).max() < 0]:
            done = [each for each in done if each not in met]
            box = union([box, *met])
        done.append(box)
    return done
