"""The two-dimensional grammar, and a line's derivation of least penalty under it.

Every glyph takes a label and hangs on one parent by one relation. The grammar says which relations
a label offers and which it cannot do without; a parent has at most one child of each. Penalties
are the parser's negative log-probabilities.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.geometry.boxes import Array, centres, gaps
from recognizer.reading.models.labels import (
    LABEL_NUMBERS,
    LABELS,
    PROSE_LETTERS,
    VINCULUM,
    Relation,
    is_prose,
)
from recognizer.reading.parsing.scoring import ScoredLine
from recognizer.reading.parsing.suppression import without_false_glyphs

ROOT = -1
_FORBIDDEN = 1e4
_ACROSS_A_RULE = 5.0
_NEED_MET = 3.0
_ON_A_RULE = 1.1  # x-heights of white between a bar and what stands on it
_MOST_CYCLES = 30

_SCRIPTED = {Relation.NEXT, Relation.SUB, Relation.SUP, Relation.ROW}
_STACKED = {Relation.ABOVE, Relation.BELOW}
_PRESCRIPTS = {Relation.PRESUB, Relation.PRESUP}
_OFFERS = {
    Kind.FRACTION: _SCRIPTED | _STACKED,
    Kind.ROOT: _SCRIPTED | {Relation.ABOVE, Relation.INSIDE, Relation.INDEX},
    **dict.fromkeys(
        (Kind.ACCENT, Kind.UNDER_ACCENT, Kind.CLOSING, Kind.BAR),
        _SCRIPTED | {Relation.INSIDE},
    ),
    Kind.OPENING: {Relation.NEXT, Relation.ROW, Relation.INSIDE},
    Kind.RELATION: _SCRIPTED | _STACKED,
    **dict.fromkeys((Kind.LETTER, Kind.UPRIGHT), _SCRIPTED | _STACKED | _PRESCRIPTS),
}
_NEEDS = {
    Kind.FRACTION: _STACKED,
    Kind.ACCENT: {Relation.INSIDE},
    Kind.UNDER_ACCENT: {Relation.INSIDE},
}


def _table(rules: dict[Kind, set[Relation]], usual: set[Relation], prose: set[Relation]) -> Array:
    def relations(label: str) -> set[Relation]:
        if label in SYMBOLS:
            return rules.get(SYMBOLS[label].kind, usual)
        return prose if is_prose(label) else set()

    return np.array(
        [[each in relations(label) for each in Relation] for label in LABELS], np.float32
    )


_OFFERED = _table(_OFFERS, _SCRIPTED, {Relation.NEXT, Relation.SUP})
_NEEDED = _table(_NEEDS, set(), set())
_VINCULUM = LABEL_NUMBERS[VINCULUM]
_BARS = np.array([label == r"\frac" for label in LABELS])
_COVERS = np.array(
    [
        label == VINCULUM or (label in SYMBOLS and SYMBOLS[label].kind is Kind.ACCENT)
        for label in LABELS
    ]
)


class Derivation(NamedTuple):
    """`line.labels` now holds only what the grammar allows each glyph in its place."""

    line: ScoredLine
    parents: Array
    relations: Array


def derive(line: ScoredLine) -> Derivation:
    line = without_false_glyphs(line)
    count = len(line.glyphs)
    chances = np.exp(line.labels)
    chances /= chances.sum(1, keepdims=True)
    # A link also pays for the labels that its parent, and then its child, must give up.
    costs = -line.links - 0.5 * np.log(chances @ _OFFERED + 1e-4)[None]
    costs[..., Relation.NEXT + 1 :] -= np.log(1.001 - chances @ PROSE_LETTERS)[:, None, None]
    costs -= _NEED_MET * (chances @ _NEEDED)[None]
    covered = _across_marks(line, chances, _COVERS, both_sides=False)
    barred = _across_marks(line, chances, _BARS, both_sides=True)
    across = covered | barred
    costs[..., Relation.NEXT] += _ACROSS_A_RULE * (across | across.T)
    costs[..., [Relation.SUB, Relation.SUP]] += _ACROSS_A_RULE / 2 * covered.T[..., None]
    # Half of a fraction hangs on its own bar, not on an integral that leans over it.
    costs[..., Relation.NEXT + 1 :] += (
        _ACROSS_A_RULE * (barred & ~(chances @ _BARS > 0.6))[..., None]
    )
    costs[_against_geometry(line)] = _FORBIDDEN
    costs = np.hstack(
        [costs.reshape(count, count * len(Relation)), np.tile(-line.alone[:, None], count)]
    )
    for attempt in range(_MOST_CYCLES + count):
        chosen = linear_sum_assignment(costs)[1]
        parents, relations = np.divmod(chosen, len(Relation))
        parents[parents >= count] = ROOT
        if not (cycle := _cycle(parents)):
            break
        weakest = max(cycle, key=lambda child: costs[child, chosen[child]])
        if attempt < _MOST_CYCLES:
            costs[weakest, chosen[weakest]] = _FORBIDDEN
        else:
            costs[weakest, : count * len(Relation)] = _FORBIDDEN
    relations[parents == ROOT] = Relation.NEXT
    labels = _allowed(line.labels, parents, relations)
    return Derivation(line._replace(labels=labels), parents, relations)


def _against_geometry(line: ScoredLine) -> Array:
    x, y = centres(line.glyphs["box"]).T
    wrong = np.zeros(line.links.shape, bool)
    wrong[..., Relation.NEXT] = x[:, None] <= x
    wrong[..., Relation.PRESUB] = wrong[..., Relation.PRESUP] = x[:, None] >= x
    wrong[..., Relation.ABOVE] = (y[:, None] >= y) & (line.labels.argmax(1) != _VINCULUM)[:, None]
    wrong[..., Relation.BELOW] = wrong[..., Relation.ROW] = y[:, None] <= y
    return wrong


def _across_marks(line: ScoredLine, chances: Array, marks: Array, both_sides: bool) -> Array:
    """The pairs of which one stands under a mark (or on it), and the other clear of its ends."""
    boxes, (x, y) = line.glyphs["box"], centres(line.glyphs["box"]).T
    across = np.zeros((len(boxes), len(boxes)), bool)
    slack = 0.25 * line.x_height
    for mark in np.flatnonzero(chances @ marks > 0.6):
        left, _, right, _ = boxes[mark]
        # A letter may be wider than its accent.
        reach = max(0.6 * line.x_height - (right - left) / 2, 0)
        held = (x > left - reach) & (x < right + reach) & (both_sides | (y > y[mark]))
        held &= gaps(boxes, boxes[mark])[:, 1] < _ON_A_RULE * line.x_height
        clear = (x < left - reach - slack) | (x > right + reach + slack)
        held[mark], clear[mark] = False, True
        across |= held[:, None] & clear
    return across


def _cycle(parents: Array) -> list[int]:
    walks = [-1] * len(parents)
    up = parents.tolist()
    for start in range(len(up)):
        glyph = start
        while glyph != ROOT and walks[glyph] < 0:
            walks[glyph], glyph = start, up[glyph]
        if glyph != ROOT and walks[glyph] == start:
            cycle = [glyph]
            while up[cycle[-1]] != glyph:
                cycle.append(up[cycle[-1]])
            return cycle
    return []


def _allowed(labels: Array, parents: Array, relations: Array) -> Array:
    has = np.zeros((len(labels), len(Relation)), np.float32)
    has[parents[parents != ROOT], relations[parents != ROOT]] = 1
    # Half a fraction is still a fraction, with the other half lost.
    unmet = _NEEDED.any(1) & (has @ _NEEDED.T == 0)
    refused = has @ (1 - _OFFERED).T > 0
    return np.where(unmet, labels - 30, np.where(refused, labels - 8, labels))
