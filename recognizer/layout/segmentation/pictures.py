"""Figures, ruled tables and whatever other ink no glyph explains."""

from __future__ import annotations

import numpy as np

from recognizer.geometry import Box, union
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
from recognizer.layout.segmentation.tables import ruled_tables

# Lengths are x-heights.
_DRAWING = (3.0, 6.0)  # the least short and long side of a piece that is no glyph
_REACH = 1.5  # pieces this close belong to one picture
_LEAST_SIDES = (2.0, 5.5)  # of ink worth keeping; less is a blot or a rule
_LABEL_REACH = 2.5
_CAPTION_REACH = 4.0
_LABEL_LENGTH = 16.0  # a longer run of glyphs is text that flows round the figure
_WORD_SPACE = 1.6


def find_pictures(ink: Components, glyphs: Array, x_height: float) -> list[Box]:
    """`glyphs` are the boxes of what was read with some confidence."""
    unexplained = ink.shares(ink.uncovered(glyphs, 0.2 * x_height))
    lengths = np.sort(sides(ink.boxes), 1) / x_height
    drawn = (lengths > _DRAWING).all(1) & (unexplained > 0.35)
    pieces = drawn | (unexplained > 0.7)
    pictures = []
    for cluster in clusters(ink.boxes[pieces], _REACH * x_height, _REACH * x_height, x_height):
        box = bounding_box(ink.boxes[pieces][cluster])
        stray = ink.areas[pieces][cluster].sum()
        large = (np.sort([box.width, box.height]) / x_height > _LEAST_SIDES).all()
        mostly_stray = stray > 0.5 * ink.amounts(np.array([box]))[0] and stray > 1.5 * x_height**2
        if drawn[pieces][cluster].any() or (large and mostly_stray):
            pictures.append(box)
    pictures = [box for box in pictures if not _is_frame(box, ink, glyphs, pieces)]
    pictures += ruled_tables(ink, x_height)
    return merged(_with_labels(pictures, glyphs, x_height)) if pictures else []


def _is_frame(box: Box, ink: Components, glyphs: Array, pieces: Array) -> bool:
    """A border round text, or a stroke of a pen across it, must not swallow the text."""
    within = inside(centres(glyphs), box)
    covered = sides(glyphs[within]).prod(1).sum() / max(box.width * box.height, 1)
    rules = ink.areas[pieces & inside(centres(ink.boxes), box)].sum()
    return bool(covered > 0.1 and rules < 0.3 * ink.amounts(np.array([box]))[0])


def _with_labels(pictures: list[Box], glyphs: Array, x_height: float) -> list[Box]:
    """Letters at a figure's edge, and a short caption, go with it."""
    runs = clusters(glyphs, _WORD_SPACE * x_height, -0.3 * x_height, x_height)
    spans = np.array([bounding_box(glyphs[run]) for run in runs]).reshape(-1, 4)
    short = sides(spans)[:, 0] < _LABEL_LENGTH * x_height
    grown = []
    for box in pictures:
        for _ in range(2):
            near = gaps(spans, np.array(box)).max(1) < _LABEL_REACH * x_height
            x = centres(spans)[:, 0]
            near &= (x > box.left - _LABEL_REACH * x_height) & (
                x < box.right + _LABEL_REACH * x_height
            )
            below = (spans[:, 1] - box.bottom) / x_height
            near |= (
                (below > 0)
                & (below < _CAPTION_REACH)
                & (np.abs(2 * x - box.left - box.right) < box.width / 3)
            )
            for span in spans[short & near]:
                wider = union([box, Box(*span.tolist())])
                if not (gaps(spans[~short], np.array(wider)).max(1) < 0).any():
                    box = wider
        grown.append(box)
    return grown


def merged(boxes: list[Box]) -> list[Box]:
    done: list[Box] = []
    for box in boxes:
        while met := [each for each in done if gaps(np.array(each), np.array(box)).max() < 0]:
            done = [each for each in done if each not in met]
            box = union([box, *met])
        done.append(box)
    return done
