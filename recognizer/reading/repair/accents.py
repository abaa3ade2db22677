"""Proposes the marks over letters that the detector missed, for the classifier to name.

Over a variable, a mark is an accent of its own. Over an upright letter, it makes another letter.
"""

from __future__ import annotations

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.geometry.boxes import centres, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import offer, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import ACCENTED, NOTHING, SHAPES, factors_of

_DOTTED = ("i", "j")
_VARIABLES = tuple(
    name for name, each in SYMBOLS.items() if each.kind is Kind.LETTER and name not in _DOTTED
)
_BASES = {letter: factors_of(letter)[1] for letter in ACCENTED if len(factors_of(letter)) > 1}
_UPRIGHT = tuple(set(_BASES.values()) - {r"\mathrm{i}"})
_SHORT = (
    *"acemnorsuvwxz", *(rf"\mathrm{{{letter}}}" for letter in "acenorsuz"),
    *(r"\alpha", r"\omega", r"\pi", r"\sigma", r"\tau", r"\nu", r"\varepsilon"),
)  # fmt: skip
# The classifier chooses among these.
_ACCENTS = (r"\hat", r"\tilde", r"\bar", r"\vec", r"\check", r"\breve", r"\ddot", r"\dot")
# Lengths are x-heights.
_WIDTHS, _TALLEST = (0.3, 2.0), 0.6
_OVER_X, _OVER_CAPITALS = 1.2, 1.85
_CLEARANCE = 0.6
_SOLID = 0.6  # of its box
_HEAT = 0.6


def with_missed_accents(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    return _with_accented_letters(_with_accents_of_variables(glyphs, ink, x_height))


def _with_accented_letters(glyphs: Glyphs) -> Glyphs:
    """A letter taller than its shape may bear a mark."""
    glyphs = glyphs.copy()
    rises = (glyphs["baseline"] - glyphs["box"][:, 1]) / glyphs["line_size"]
    tall = rises > np.where(weight_of(glyphs, *_SHORT) > 0.5, _OVER_X, _OVER_CAPITALS)
    for place in np.flatnonzero(tall & (weight_of(glyphs, *_UPRIGHT) > 0.6)):
        base, other = (SHAPES[each] for each in glyphs["shapes"][place, :2])
        offer(glyphs[place], [base, other, *(each for each in _BASES if _BASES[each] == base)])
    return glyphs


def _with_accents_of_variables(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    letters = np.flatnonzero(weight_of(glyphs, *_VARIABLES) > 0.6)
    width, height = sides(ink.boxes).T / x_height
    flat = (
        (width > _WIDTHS[0]) & (width < _WIDTHS[1]) & (height < np.minimum(_TALLEST, 1.1 * width))
    )
    # A solid, roundish mark is more often dust than a dot that the detector missed.
    flat &= (ink.areas < _SOLID * sides(ink.boxes).prod(1)) | (2 * height < width)
    if not len(letters) or not flat.any():
        return glyphs
    found = np.flatnonzero((weight_of(glyphs, NOTHING) < 0.3) & (glyphs["heat"] > 0.4))
    owners = np.r_[found, -1][ink.owners(glyphs["box"][found])]
    bodies = np.flatnonzero(~flat & np.isin(owners, letters) & (height > _TALLEST))
    short = (weight_of(glyphs, *_SHORT) > 0.5) & (sides(glyphs["box"])[:, 1] > _OVER_X * x_height)
    glyphs, added, kept = glyphs.copy(), [], np.ones(len(glyphs), bool)
    for mark in np.flatnonzero(flat & ((owners < 0) | np.isin(owners, letters))):
        box, under = ink.boxes[mark], ink.boxes[bodies]
        x, white = centres(box)[0], under[:, 1] - box[3]
        below = (under[:, 0] < x) & (x < under[:, 2]) & (white >= 0)
        below &= white < _CLEARANCE * x_height
        if below.sum() != 1:
            continue
        body = bodies[below][0]
        # The top of a tall letter may be broken off, but a short letter has none to lose.
        if owners[mark] == owners[body] and not short[owners[body]]:
            continue
        # The foot of a superscript stands over the subscript as an accent would.
        if owners[mark] not in (-1, owners[body]) and glyphs["box"][owners[mark], 3] <= box[3] + 1:
            continue
        accent = glyphs[[owners[body]]]
        accent["box"], accent["heat"], accent["italic"], accent["bold"] = box, _HEAT, 0, 0
        offer(accent[0], list(_ACCENTS))
        glyphs["box"][owners[body], 1] = ink.boxes[body, 1]
        same = (np.abs(centres(glyphs["box"]) - centres(box)) < sides(box) / 2 + 2).all(1)
        kept &= ~same
        added.append(accent)
    return np.concatenate([glyphs[kept], *added])
