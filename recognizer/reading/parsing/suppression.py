"""Decides which of a line's glyphs are really there."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import connected_components

from recognizer.layout.geometry.boxes import (
    Array,
    centres,
    gaps,
    overlap,
    places_by_number,
    shared_area,
    sides,
)
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.labels import LABEL_NUMBERS, LABELS, NOTHING, character_of
from recognizer.reading.parsing.scoring import IMPOSSIBLE, ScoredLine

# Lengths are x-heights.
_SPECK = 0.6
_BLOT, _ADRIFT = 0.8, 3.0
_QUADS, _SEATED = 6.0, 0.15  # the most white before a last stop, and under it
_LETTER = 0.8  # the least width and height
_DOT = 0.42  # the greatest height; a comma is taller
_SURELY_THERE = 0.55
_ONE_INK = 0.6  # intersection over union of two glyphs that cannot both be there
_COMMAS = np.array([character_of(label) == "," for label in LABELS])
_RULED_OUT, _BETWEEN_COMMAS = 12.0, 7.0  # nats


def without_false_glyphs(line: ScoredLine) -> ScoredLine:
    """Non-maximum suppression, by the parser's belief and the detector's confidence."""
    chance = 1 - np.exp(line.labels[:, LABEL_NUMBERS[NOTHING]])
    line = line._replace(labels=line.labels.copy())
    for dots in _rows_of_dots(line):
        chance[dots] = 1
        # A worn comma loses its tail, and one often stands at either end of three dots.
        line.labels[dots if len(dots) == 3 else dots[1:-1]] -= _RULED_OUT * _COMMAS
        if len(dots) == 5 and weight_of(line.glyphs[dots], r"\cdot").mean() < 0.5:
            line.labels[dots[[0, -1]]] -= _BETWEEN_COMMAS * ~_COMMAS
    real = np.flatnonzero((chance > 0.5) | _are_plain(line))
    if (stray := _are_stray(line.glyphs["box"][real] / line.x_height)).any():
        real = real[~stray | _are_stops(line)[real]]
    real = real[np.argsort(-(chance * line.glyphs["heat"])[real], kind="stable")]
    boxes = line.glyphs["box"][real]
    most = np.where(chance[real] > 0.5, _ONE_INK, 0.1)[:, None]
    rivals = overlap(boxes[:, None], boxes) > most
    # Two letters read alike, one mostly within the other, are one.
    best, areas = line.labels[real, 1:].argmax(1), sides(boxes).prod(1)
    shared = shared_area(boxes[:, None], boxes) / np.minimum(areas[:, None], areas)
    large = sides(boxes).min(1) > _SPECK * line.x_height
    rivals |= (best[:, None] == best) & (shared > _ONE_INK) & large
    line.labels[:, LABEL_NUMBERS[NOTHING]] = IMPOSSIBLE
    return line.of(np.sort(real[~np.tril(rivals, -1).any(1)]))


def _are_plain(line: ScoredLine) -> Array:
    """Sure glyphs, and strange letters that stand on the line: better misread than lost."""
    lengths = sides(line.glyphs["box"]) / line.x_height
    on_line = np.abs(line.glyphs["box"][:, 3] - line.baseline) < _SPECK * line.x_height
    letter = on_line & (lengths.min(1) > _LETTER) & (weight_of(line.glyphs, NOTHING) < 0.5)
    sure = (lengths.max(1) > _SPECK) & (confidence(line.glyphs) > _SURELY_THERE)
    return np.asarray(letter | sure)


def _are_stray(boxes: Array) -> Array:
    """Specks far out in the white at either end of a display."""
    specks = sides(boxes).max(1) < _BLOT
    if np.count_nonzero(~specks) < 3:
        return np.zeros(len(boxes), bool)
    beyond = (boxes[:, 2] < boxes[~specks, 0].min()) | (boxes[:, 0] > boxes[~specks, 2].max())
    stray: Array = specks & beyond
    for speck in np.flatnonzero(stray):
        stray[speck] = np.delete(gaps(boxes[speck], boxes)[:, 0], speck).min() > _ADRIFT
    return stray


def _are_stops(line: ScoredLine) -> Array:
    """A display's last comma or full stop may stand a quad or two off, but on its baseline."""
    left, top, _, bottom = line.glyphs["box"].T / line.x_height
    level = line.baseline / line.x_height
    seated = (top < level) & (np.minimum(bottom, top + _DOT) > level - _SEATED)
    last = left == left.max()
    white = left.max() - (line.glyphs["box"][~last, 2] / line.x_height).max(initial=0)
    return np.asarray(last & seated & (white < _QUADS) & (weight_of(line.glyphs, *".,;") > 0.8))


def _rows_of_dots(line: ScoredLine) -> list[Array]:
    """One dot may be dust or a comma; three on a level are neither."""
    low = sides(line.glyphs["box"])[:, 1] < _DOT * line.x_height
    commas = low * weight_of(line.glyphs, ",")
    dots = np.flatnonzero(weight_of(line.glyphs, ".", r"\cdot") + commas > 0.7)
    points = centres(line.glyphs["box"][dots]) / line.x_height
    across, down = np.abs(points[:, None] - points).T
    beside = (across > 0.2) & (across < 1.6) & (down < 0.12)
    if not (beside.sum(1) > 1).any():
        return []
    rows = places_by_number(connected_components(beside, directed=False)[1])
    return [dots[row] for row in rows if len(row) > 2]
