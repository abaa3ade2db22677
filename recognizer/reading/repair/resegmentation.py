"""Cuts and reads again where the detector left ink unexplained, or read it badly.

A block of ink is read whole. If that reads badly it is cut by projection and its parts are read,
and so on down; the parts stand only if each reads far better than the whole.
"""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import Array, centres, gaps, shared_area, sides
from recognizer.layout.geometry.components import Components
from recognizer.layout.geometry.projections import cuts, without_rule
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.detection.patches import Patches
from recognizer.reading.models.detector import X_HEIGHT, Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS

# Lengths are x-heights, and areas their squares.
_LEAST_AREA = 0.07  # more than a full stop has
_PRIME = 0.45  # the least height of one
_REDUCED = 3.6  # taller ink is shown to the detector at this height
_RULE = (0.35, 1.5)  # the greatest thickness and the least length
_MOST_BLOCKS = 24  # of either kind on a page, so that noise takes no longer than print
_READS_BADLY, _READS_WELL = 0.5, 0.8
_DEEPEST = 2
_NO_INK = np.zeros((0, 2), int)


def resegmented(glyphs: Glyphs, grey: Array, ink: Components, x_height: float) -> Glyphs:
    real = weight_of(glyphs, NOTHING) < 0.5
    if not real.any():
        return glyphs
    known = glyphs[real]
    strays = (
        _read(points, _NO_INK, grey, x_height) for points in _unexplained(known, ink, x_height)
    )
    # Small ink that the detector passed over is more often dirt than print.
    found = [
        glyph
        for glyph in strays
        if sides(glyph["box"])[0, 1] > 2 * x_height or _quality(glyph)[0] > _READS_WELL
    ]
    parts_read = (
        _read(points, _NO_INK, grey, x_height) for points in _left_over(known, ink, x_height)
    )
    found += [glyph for glyph in parts_read if _quality(glyph)[0] > _READS_BADLY]
    kept = np.ones(len(glyphs), bool)
    owners = ink.owners(known["box"])
    bad = np.flatnonzero((_quality(known) < _READS_BADLY) & np.isin(np.arange(len(known)), owners))
    for place in bad[np.argsort(_quality(known)[bad], kind="stable")][:_MOST_BLOCKS]:
        points = np.concatenate([ink.points(piece) for piece in np.flatnonzero(owners == place)])
        if (parts := _parts(points, _NO_INK, grey, x_height, _DEEPEST)) is not None:
            kept[np.flatnonzero(real)[place]] = False
            found.append(parts)
    # Primes stand so close that the detector often marks one for two.
    for place in np.flatnonzero(weight_of(known, "'") > 0.5):
        pieces = ink.boxes[(owners == place) & (sides(ink.boxes)[:, 1] > _PRIME * x_height)]
        if len(pieces) > 1:
            kept[np.flatnonzero(real)[place]] = False
            found.append(known[[place] * len(pieces)])
            found[-1]["box"] = pieces
    if not found:
        return glyphs
    new = np.concatenate(found)
    # A patch shows too little of the line, so each joins that of its nearest neighbour.
    white = gaps(new["box"][:, None], known["box"]).clip(0).sum(-1)
    apart = np.abs(centres(new["box"])[:, None] - centres(known["box"])).sum(-1)
    nearest = (white + 0.1 * apart).argmin(1)
    for name in ("line_baseline", "line_size"):
        new[name] = known[name][nearest]
    new["spread"] = 0.5 * x_height
    new = new[white.min(1) < 1.5 * x_height]
    # Their own faint peaks, which the detector took for nothing, are now explained.
    kept &= real | ~(gaps(glyphs["box"][:, None], new["box"]).max(-1) < 0).any(1)
    return np.concatenate([glyphs[kept], new])


def _unexplained(glyphs: Glyphs, ink: Components, x_height: float) -> list[Array]:
    shares = ink.shares(ink.uncovered(glyphs["box"], 0.08 * x_height))
    heights = sides(ink.boxes)[:, 1] / x_height
    tall, least = heights > 2, np.where(heights > _PRIME, 0.6, 1) * _LEAST_AREA
    left = np.flatnonzero((shares > np.where(tall, 0.45, 0.7)) & (ink.areas > least * x_height**2))
    blocks = []
    for piece in left[np.argsort(-ink.areas[left], kind="stable")][:_MOST_BLOCKS]:
        for points in without_rule(ink.points(piece), *(each * x_height for each in _RULE)):
            own = _box(points)
            shared = shared_area(glyphs["box"], own)
            if shared.max() < 0.4 * sides(own).prod():
                blocks.append(points)
    return blocks


def _left_over(glyphs: Glyphs, ink: Components, x_height: float) -> list[Array]:
    """Parts as tall as a letter, of pieces that are otherwise explained: the i of a ligature."""
    rest = ink.uncovered(glyphs["box"], 0.06 * x_height)
    shares = ink.shares(rest)
    least = 2 * _LEAST_AREA * x_height**2
    partly = (
        (shares <= 0.7) & (shares * ink.areas > least) & (sides(ink.boxes)[:, 1] < 2 * x_height)
    )
    blocks = []
    for piece in np.flatnonzero(partly)[:_MOST_BLOCKS]:
        points = ink.points(piece)
        points = points[rest[points[:, 1], points[:, 0]]]
        points = points[np.argsort(points[:, 0], kind="stable")]
        for part in np.split(points, np.flatnonzero(np.diff(points[:, 0]) > 1) + 1):
            if len(part) > least and len(np.unique(part[:, 1])) > 0.75 * x_height:
                blocks.append(part)
    return blocks


def _box(points: Array) -> Array:
    return np.array([*points.min(0), *(points.max(0) + 1)], np.float32)


def _quality(glyphs: Glyphs) -> Array:
    return np.asarray(glyphs["weights"][:, 0] * (glyphs["shapes"][:, 0] != SHAPE_NUMBERS[NOTHING]))


def _read(points: Array, hidden: Array, grey: Array, x_height: float) -> Glyphs:
    box = _box(points)[None]
    height = sides(box)[:, 1] / x_height
    zoom = X_HEIGHT / x_height * np.minimum(_REDUCED / height, 1)
    patch = Patches(grey, box, zoom, [hidden])
    glyph = patch.described()[0]
    if height[0] > 1.5:
        radical = patch.described(radicals=True)[0]
        glyph = (
            radical if weight_of(radical, r"\sqrt")[0] > 0.5 * _quality(glyph)[0] + 0.2 else glyph
        )
    if height[0] > _REDUCED:
        glyph["size"], glyph["baseline"] = x_height, centres(box)[:, 1] + 0.55 * x_height
    return glyph


def _parts(points: Array, hidden: Array, grey: Array, x_height: float, depth: int) -> Glyphs | None:
    """The block as two or more glyphs that all read well, if it can be cut so."""
    for halves in cuts(points) if depth else ():
        found = []
        for own, other in (halves, halves[::-1]):
            rest = np.concatenate([hidden, other])
            glyph: Glyphs | None = _read(own, rest, grey, x_height)
            if glyph is not None and _quality(glyph)[0] < _READS_WELL:
                glyph = _parts(own, rest, grey, x_height, depth - 1)
            if glyph is None:
                break
            found.append(glyph)
        else:
            return np.concatenate(found)
    return None
