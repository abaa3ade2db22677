"""Weighing a glyph's names again, by the book's templates and by the user's decisions.

Each name gets a score that is linear in its `Clues`, and the weights are the softmax of the
scores. One more score stands for "none of these", so ink that resembles nothing loses weight.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from editor.proofing.adaptation.glyphs import NO_NAME, WIDTH, GlyphTable, Rows, by_name
from editor.proofing.adaptation.templates import Templates
from editor.proofing.state import ink
from editor.proofing.state.calibration import COEFFICIENTS
from editor.proofing.state.ink import Features

# The weight of a name that recognition did not offer.
_NOT_OFFERED = 1e-4
# Names tried beside those offered: the commonest that the user put for this reading.
_CONFUSIONS_TRIED = 3
# In spreads. Beyond this, ink is simply another shape.
_REMOTE = 4.0
# In spreads: two prints of one sort lie √2 apart.
_NEIGHBOURHOOD = 1.5
# A correction is rarer than a confirmation, so that the first one already says much.
_FIRST_CORRECTION = 5
# Of the distance to what stands for a glyph's reading: a corrected glyph this near is its like.
_CLEARLY_NEARER = 0.85
# One correction may be a slip or a misprint. It carries over only to a glyph whose reader gave
# the name this weight; any other needs as much likeness as three prints of its own sort give.
_OFFERED, _SEVERAL = 0.01, 1.5


class Clues(NamedTuple):
    """What speaks for one name of one glyph."""

    # The logarithm of its weight as read, and whether it was the heaviest.
    weight: float
    heaviest: float
    # The distance to its template, in spreads, and a measure that is 1 there and fades fast.
    remoteness: float
    resemblance: float
    no_template: float
    # Logarithms of counts of glyphs settled with this name: those of like ink; those that were
    # read as this one was; and, for a name other than the one read, those that are both.
    neighbours: float
    confusions: float
    corrections: float
    # 1 if the user put this name for the glyph's reading, on ink that is clearly nearer to the
    # glyph than the templates and the confirmed glyphs of that reading are.
    warrant: float
    none: float


SCORES = Clues(**COEFFICIENTS["glyphs"])
_COLUMN = Clues(*range(len(Clues._fields)))._asdict()


class Examples(NamedTuple):
    """Some of the glyphs that were read as one name and settled as another, or as the same."""

    read: int
    meant: int
    times: int
    features: Features


class Evidence(NamedTuple):
    """For each glyph, its possible names and their clues. The last name is "none of these"."""

    names: NDArray[np.int16]
    clues: NDArray[np.float32]
    # Whether the book has anything to say about the glyph.
    informed: NDArray[np.bool_]

    @property
    def possible(self) -> NDArray[np.bool_]:
        possible: NDArray[np.bool_] = self.names != NO_NAME
        possible[:, -1] = True
        return possible

    @property
    def warranted(self) -> NDArray[np.bool_]:
        return self.clues[..., Clues._fields.index("warrant")] > 0


def gather(
    table: GlyphTable, rows: Rows, templates: Templates, examples: list[Examples]
) -> Evidence:
    names = _possible_names(table["names"][rows], examples)
    read = names[:, 0]
    clues = np.zeros((*names.shape, len(Clues._fields)), np.float32)
    clue = {name: clues[..., int(column)] for name, column in _COLUMN.items()}
    clue["weight"][:, :-1] = np.log(_NOT_OFFERED)
    clue["weight"][:, :WIDTH] = np.log(np.maximum(table["weights"][rows], _NOT_OFFERED))
    clue["heaviest"][:, 0] = clue["none"][:, -1] = 1
    informed = np.zeros(len(rows), bool)
    # Squares of the spreads to the nearest glyph that was read as this one, and has that name.
    nearest = np.full(names.shape, np.inf, np.float32)
    by_meaning = defaultdict(list)
    for each in examples:
        by_meaning[each.meant].append(each)
    glyph, column = np.nonzero(names != NO_NAME)
    for name, at in by_name(names[glyph, column]):
        here, features = (glyph[at], column[at]), table.features[rows[glyph[at]]]
        spreads = np.full(len(at), np.inf, np.float32)
        if name in templates.sorts:
            spreads = templates.distances(name, features) / templates.spread
            # A template has no wear of its own, and a print of it would have one spread.
            nearest[here] = np.where(here[1] == 0, spreads**2 + 1, nearest[here])
        for each in by_meaning.get(name, ()):
            read_so = read[here[0]] == each.read
            clue["confusions"][here] += each.times * read_so
            if len(each.features):
                squares = ink.squared_distances(features, each.features) / templates.spread**2
                alike = np.exp(squares / (-2 * _NEIGHBOURHOOD**2)).mean(axis=1) * each.times
                clue["neighbours"][here] += alike
                clue["corrections"][here] += _FIRST_CORRECTION * alike * read_so
                least = squares.min(axis=1)
                nearest[here] = np.minimum(nearest[here], np.where(read_so, least, np.inf))
                # A settled glyph is a template too, though its own wear doubles the square.
                spreads = np.minimum(spreads, np.sqrt(least / 2))
        known = np.isfinite(spreads)
        clue["no_template"][here] = ~known
        clue["remoteness"][here] = np.minimum(spreads, _REMOTE) * known
        clue["resemblance"][here] = np.exp(-((spreads / _NEIGHBOURHOOD) ** 2) / 2)
        informed[here[0]] |= known | (name in by_meaning)
    nearer = nearest < np.minimum(nearest[:, :1] * _CLEARLY_NEARER**2, _REMOTE**2)
    several = clue["corrections"] >= _FIRST_CORRECTION * _SEVERAL
    clue["warrant"][:] = nearer & ((clue["weight"] >= np.log(_OFFERED)) | several)
    clue["corrections"][:, 0] = 0
    for counted in ("neighbours", "corrections", "confusions"):
        np.log1p(clue[counted], out=clue[counted])
    return Evidence(names, clues, informed)


def weigh(evidence: Evidence, scores: Clues | None = None) -> NDArray[np.float64]:
    """The weight of each possible name."""
    totals = np.where(evidence.possible, evidence.clues @ np.array(scores or SCORES), -np.inf)
    weights = np.exp(totals - totals.max(axis=1, keepdims=True))
    shares: NDArray[np.float64] = weights / weights.sum(axis=1, keepdims=True)
    return shares


def _possible_names(offered: NDArray[np.int16], examples: list[Examples]) -> NDArray[np.int16]:
    names = np.full((len(offered), WIDTH + _CONFUSIONS_TRIED + 1), NO_NAME, np.int16)
    names[:, :WIDTH] = offered
    confused: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for each in examples:
        if each.read != each.meant:
            confused[each.read][each.meant] += each.times
    for read, at in by_name(offered[:, 0]):
        for column, (meant, _) in enumerate(confused[read].most_common(_CONFUSIONS_TRIED), WIDTH):
            names[at[(offered[at] != meant).all(axis=1)], column] = meant
    return names
