"""Ink that nothing on the page owns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, bounding_box, clusters, gaps, sides
from recognizer.layout.geometry.components import Components
from recognizer.records import Block, Occurrence, Word

# Lengths are x-heights. A full stop is dust by these measures, and a script's script is not.
_DUST_LENGTH, _DUST_AREA = 0.55, 0.06
_TOGETHER = 0.8
_AROUND, _TOUCHING = 0.4, 0.7
# The least share of stray ink that a formula is given when unread ink touches it.
_TOUCHED = 0.25


def unread_ink(ink: Components, stray: Array, x_height: float) -> tuple[Box, ...]:
    """`stray` is the mask of the ink outside every owner's box."""
    shares = ink.shares(stray)
    large = sides(ink.boxes).max(1) > _DUST_LENGTH * x_height
    boxes = ink.boxes[large & (shares > 0.5) & (shares * ink.areas > _DUST_AREA * x_height**2)]
    reach = _TOGETHER * x_height
    return tuple(bounding_box(boxes[own]) for own in clusters(boxes, reach, reach / 2, x_height))


def with_stray_ink(block: Block, ink: Components, stray: Array, unread: Sequence[Box]) -> Block:
    """Each formula with the share of the ink in and around its box that has no owner."""
    boxes = np.array(unread).reshape(-1, 4)

    def measured(item: Word | Occurrence) -> Word | Occurrence:
        if isinstance(item, Word):
            return item
        left, top, right, bottom = item.box
        margin = int(_AROUND * item.x_height)
        area = np.s_[max(top - margin, 0) : bottom + margin, max(left - margin, 0) : right + margin]
        share = np.count_nonzero(stray[area]) / (np.count_nonzero(ink.mask[area]) + 1)
        touched = (gaps(boxes, np.array(item.box)).max(1) < _TOUCHING * item.x_height).any()
        return replace(item, stray_ink=round(max(float(share), _TOUCHED * bool(touched)), 4))

    lines = (replace(line, items=tuple(map(measured, line.items))) for line in block.lines)
    return replace(block, lines=tuple(lines))
