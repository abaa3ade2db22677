"""Templates: the average ink of each sort of type in the book, from the glyphs read surely."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from editor.proofing.adaptation.glyphs import GlyphTable, by_name
from editor.proofing.state import ink
from editor.proofing.state.ink import Features

# What a reading may lack, and its glyph still stand for its name.
_SURE = 0.1
# Fewer glyphs do not average their wear away.
_LEAST_GLYPHS = 3
# More make the average no cleaner.
_MOST_GLYPHS = 200
# A name is printed in a few sizes, and a fence in several.
_MOST_SORTS = 8
# In distances between nearest prints of one name: how far the prints of one sort lie apart.
_SORT_RADIUS = 2.0
# Root-mean-square ink: the spread of a usual scan, and of the cleanest.
_USUAL_SPREAD, _LEAST_SPREAD = 0.06, 0.02


class Templates:
    """`spread` is the usual distance from a glyph to its template: the book's unit of ink."""

    def __init__(self, table: GlyphTable) -> None:
        self.glyphs_seen = table.size
        rows = np.flatnonzero(table["alive"] & table["inked"] & (table["read_lack"] <= _SURE))
        samples = {
            name: table.features[rows[at[:: len(at) // _MOST_GLYPHS + 1]]]
            for name, at in by_name(table["names"][rows, 0])
            if len(at) >= _LEAST_GLYPHS
        }
        apart = {name: np.sqrt(ink.squared_distances(s, s)) for name, s in samples.items()}
        nearest = [np.partition(each, 1, axis=1)[:, 1] for each in apart.values()]
        radius = _SORT_RADIUS * _typical(nearest)
        found = {name: _sorts(samples[name], apart[name] <= radius) for name in samples}
        self.sorts = {name: sorts for name, sorts in found.items() if len(sorts)}
        self.spread = _typical([self.distances(name, samples[name]) for name in self.sorts])

    def distances(self, name: int, glyphs: Features) -> Features:
        """To the nearest template of a name that has some."""
        squares = ink.squared_distances(glyphs, self.sorts[name])
        nearest: Features = np.sqrt(squares.min(axis=1))
        return nearest


def _typical(distances: list[Features]) -> float:
    if not distances:
        return _USUAL_SPREAD
    return max(float(np.median(np.concatenate(distances))), _LEAST_SPREAD)


def _sorts(glyphs: Features, near: NDArray[np.bool_]) -> Features:
    """The mean of the densest neighbourhood, then of the densest among the rest, and so on."""
    left = np.ones(len(glyphs), bool)
    means: list[Features] = []
    while len(means) < _MOST_SORTS:
        company = near[:, left].sum(axis=1) * left
        if company.max() < _LEAST_GLYPHS:
            break
        sort = near[company.argmax()] & left
        means.append(glyphs[sort].mean(axis=0))
        left &= ~sort
    return np.array(means, np.float32)
