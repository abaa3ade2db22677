"""Runs the detector over a page, and gives its glyphs in the page's own pixels."""

from __future__ import annotations

from functools import cache

import cv2
import numpy as np
import torch
from scipy.spatial import KDTree

from recognizer.layout.geometry.boxes import Array, centres, shared_area, sides
from recognizer.reading.models import networks
from recognizer.reading.models.detector import (
    GLYPH,
    SHAPES_KEPT,
    SIDE_MULTIPLE,
    X_HEIGHT,
    Glyphs,
    glyphs_of,
    peaks,
)
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS

# Pixels at the detector's scale.
_MARGIN = 12
_STRIP_AREA = 2_600_000  # bounds the memory that a page of any size takes
_STRIP_OVERLAP = 96
_LONGEST_BLANK = 42  # rows; the detector need not look at more white than parts two lines
_SAME_GLYPH = 0.68  # of the smaller box


def find_glyphs(grey: Array, x_height: float) -> Glyphs:
    """`grey` is print on paper of level 255."""
    ink = cv2.bitwise_not(grey)
    left, top, width, height = cv2.boundingRect(cv2.threshold(ink, 100, 255, cv2.THRESH_BINARY)[1])
    if not width:
        return np.zeros(0, GLYPH)
    zoom = X_HEIGHT / x_height
    size = (max(round(width * zoom), 1), max(round(height * zoom), 1))
    blend = cv2.INTER_AREA if zoom < 1 else cv2.INTER_LINEAR
    ink = cv2.resize(ink[top : top + height, left : left + width], size, interpolation=blend)
    blank = ink.max(1, keepdims=True) < 100
    long_blank = cv2.erode(blank.view(np.uint8), np.ones((_LONGEST_BLANK, 1), np.uint8))
    rows = np.flatnonzero(long_blank.ravel() == 0)
    glyphs = _in_strips(ink[rows]) if len(rows) else np.zeros(0, GLYPH)

    own_rows = centres(glyphs["box"])[:, 1].astype(int).clip(0, len(rows) - 1)
    skipped = rows[own_rows] - own_rows
    for lengths in (
        glyphs["box"][:, 1],
        glyphs["box"][:, 3],
        glyphs["baseline"],
        glyphs["line_baseline"],
    ):
        lengths[:] = (lengths + skipped) * height / size[1] + top
    glyphs["box"][:, ::2] = glyphs["box"][:, ::2] * width / size[0] + left
    for name in ("size", "line_size", "spread"):
        glyphs[name] /= zoom
    glyphs["box"] = glyphs["box"].clip(0, np.tile(grey.shape[::-1], 2) - (1, 1, 0, 0))
    glyphs["box"][:, 2:] = np.maximum(glyphs["box"][:, 2:], glyphs["box"][:, :2] + 1)
    return glyphs[~_repeated(glyphs, x_height)]


def weight_of(glyphs: Glyphs, *shapes: str) -> Array:
    """How much weight each glyph gives to these shapes together."""
    return np.asarray((glyphs["weights"] * _among(shapes)[glyphs["shapes"]]).sum(1))


@cache
def _among(shapes: tuple[str, ...]) -> Array:
    return np.array([shape in shapes for shape in SHAPE_NUMBERS])


def offer(glyph: np.void, shapes: list[str]) -> None:
    """Makes these shapes equally likely."""
    count = min(len(shapes), SHAPES_KEPT)
    glyph["shapes"][:], glyph["weights"][:] = SHAPE_NUMBERS[NOTHING], 0
    glyph["shapes"][:count] = [SHAPE_NUMBERS[name] for name in shapes[:count]]
    glyph["weights"][:count] = 1 / count


def confidence(glyphs: Glyphs) -> Array:
    """Near 1 for clean print the right way up, and near 0 for anything else."""
    named = glyphs["shapes"][:, 0] != SHAPE_NUMBERS[NOTHING]
    return np.asarray(named * glyphs["weights"][:, 0] * np.minimum(glyphs["heat"] / 0.6, 1))


def _in_strips(ink: Array) -> Glyphs:
    height, width = ink.shape
    count = -(-height // max(_STRIP_AREA // width, 4 * _STRIP_OVERLAP))
    step, found = -(-height // count), []
    for start in range(0, height, step):
        first = max(start - _STRIP_OVERLAP, 0)
        strip = ink[first : start + step + _STRIP_OVERLAP]
        low = start - first if start else -np.inf
        found.append(
            _in_sheet(strip, first, low, start + step - first + _MARGIN * (start + step >= height))
        )
    return np.concatenate(found)


@torch.inference_mode()
def _in_sheet(ink: Array, top: int, low: float, high: float) -> Glyphs:
    """The glyphs anchored between the rows `low` and `high` of a sheet that starts at `top`."""
    padding = [(_MARGIN, _MARGIN + -(side + 2 * _MARGIN) % SIDE_MULTIPLE) for side in ink.shape]
    sheet = torch.from_numpy(np.pad(ink, padding))[None, None] / 255
    network = networks.detector()
    maps = network(sheet)
    sheets, anchors, heat = peaks(maps.heat)
    own = (anchors[:, 1] - _MARGIN >= low) & (anchors[:, 1] - _MARGIN < high)
    if not own.any():
        return np.zeros(0, GLYPH)
    description = network.describe(maps, sheets[own], anchors[own])
    return glyphs_of(description, anchors[own] + torch.tensor([-_MARGIN, top - _MARGIN]), heat[own])


def _repeated(glyphs: Glyphs, x_height: float) -> Array:
    """The fainter of two peaks that describe one glyph alike, and peaks that are surely none."""
    pairs = KDTree(centres(glyphs["box"])).query_pairs(0.8 * x_height, output_type="ndarray")
    one, other = glyphs[pairs[:, 0]], glyphs[pairs[:, 1]]
    shared = shared_area(one["box"], other["box"])
    same = shared > _SAME_GLYPH * np.minimum(*(sides(each["box"]).prod(1) for each in (one, other)))
    same &= one["shapes"][:, 0] == other["shapes"][:, 0]
    repeated = weight_of(glyphs, NOTHING) > 0.97
    repeated[np.where(one["heat"] < other["heat"], *pairs.T)[same]] = True
    return repeated
