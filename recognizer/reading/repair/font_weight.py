"""Judges boldness between the glyphs of a page: one book's bold is another's ordinary weight."""

from __future__ import annotations

import string

import numpy as np
from scipy.special import expit, logit

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.geometry.boxes import places_by_number
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import CYRILLIC, SHAPES

_IS_VARIABLE = np.array([each in SYMBOLS and SYMBOLS[each].kind is Kind.LETTER for each in SHAPES])
_CAPITALS = [*(rf"\mathrm{{{each}}}" for each in string.ascii_uppercase), *CYRILLIC.upper()]
_IS_CAPITAL = np.isin(SHAPES, _CAPITALS)
# Logits of boldness.
_ORDINARY = -5.5  # of a variable in the training images that is not bold
_SAME_WEIGHT = 2.0  # prints of one piece of type spread about so widely
_SELDOM_BOLD = 1.5  # italic and Greek letters are bold in few books, but in many training images
_LEAST_SHAPES = 3
_ORDINARY_SHARE = 0.4  # even a page of vectors has as many of its shapes in ordinary weight


def with_relative_boldness(glyphs: Glyphs) -> Glyphs:
    glyphs, shapes = glyphs.copy(), glyphs["shapes"][:, 0]
    letters = np.flatnonzero((_IS_VARIABLE | _IS_CAPITAL)[shapes])
    if not len(letters):
        return glyphs
    boldness = logit(glyphs["bold"].clip(1e-5, 1 - 1e-5))
    medians: dict[int, float] = {}
    for places in places_by_number(shapes[letters]):
        own = boldness[same := letters[places]]
        # A single print is too noisy to decide on, so those of about its weight are averaged.
        say = np.exp(-0.5 * ((own[:, None] - own) / _SAME_WEIGHT) ** 2)
        boldness[same] = say @ own / say.sum(1)
        medians[shapes[same[0]]] = float(np.median(own))
    # Italics and upright capitals come from different founts, and either may be the heavier.
    for fount in (_IS_VARIABLE, _IS_CAPITAL):
        own_medians = [median for shape, median in medians.items() if fount[shape]]
        if len(own_medians) >= _LEAST_SHAPES:
            heavier = max(np.quantile(own_medians, _ORDINARY_SHARE) - _ORDINARY, 0)
            boldness[fount[shapes]] -= heavier
    boldness[_IS_VARIABLE[shapes]] -= _SELDOM_BOLD
    glyphs["bold"] = expit(boldness)
    return glyphs
