"""Proposes as accents the small marks over variables that the detector took for part of them."""

from __future__ import annotations

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.geometry.boxes import centres, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS

_DOTTED = ("i", "j")
_VARIABLES = (
    *(name for name, each in SYMBOLS.items() if each.kind is Kind.LETTER and name not in _DOTTED),
)
# The classifier chooses among these.
_ACCENTS = (r"\hat", r"\tilde", r"\bar", r"\vec", r"\check", r"\breve", r"\ddot", r"\dot")
# Lengths are x-heights.
_WIDTHS, _TALLEST = (0.36, 2.0), 0.6
_CLEARANCE = 0.6
_HEAT = 0.6


def with_missed_accents(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    letters = np.flatnonzero(weight_of(glyphs, *_VARIABLES) > 0.6)
    width, height = sides(ink.boxes).T / x_height
    flat = (width > _WIDTHS[0]) & (width < _WIDTHS[1]) & (height < np.minimum(_TALLEST, width))
    if not len(letters) or not flat.any():
        return glyphs
    found = np.flatnonzero((weight_of(glyphs, NOTHING) < 0.3) & (glyphs["heat"] > 0.4))
    owners = np.r_[found, -1][ink.owners(glyphs["box"][found])]
    bodies = np.flatnonzero(~flat & np.isin(owners, letters) & (height > _TALLEST))
    glyphs, added, kept = glyphs.copy(), [], np.ones(len(glyphs), bool)
    for mark in np.flatnonzero(flat & ((owners < 0) | np.isin(owners, letters))):
        box, under = ink.boxes[mark], ink.boxes[bodies]
        x, white = centres(box)[0], under[:, 1] - box[3]
        below = (under[:, 0] < x) & (x < under[:, 2]) & (white >= 0)
        below &= white < _CLEARANCE * x_height
        if below.sum() != 1:
            continue
        body = bodies[below][0]
        # A letter that is broken across is no taller than any other.
        if owners[mark] == owners[body] and sides(ink.boxes[body])[1] < 0.9 * x_height:
            continue
        accent = glyphs[[owners[body]]]
        accent["box"], accent["heat"], accent["italic"], accent["bold"] = box, _HEAT, 0, 0
        accent["shapes"] = [SHAPE_NUMBERS[name] for name in _ACCENTS]
        accent["weights"] = 1 / len(_ACCENTS)
        glyphs["box"][owners[body], 1] = ink.boxes[body, 1]
        same = (np.abs(centres(glyphs["box"]) - centres(box)) < sides(box) / 2 + 2).all(1)
        kept &= ~same
        added.append(accent)
    return np.concatenate([glyphs[kept], *added])
