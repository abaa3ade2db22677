"""The two-dimensional grammar, and a line's derivation of least penalty under it.

Every glyph takes a label and hangs on one parent by one relation. The grammar says which relations
a label offers and which it cannot do without; a parent has at most one child of each. Penalties
are the linker's negative log-probabilities.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.boxes import Array, centres, gaps, overlap, sides
from recognizer.reading.finding import sureness, weight_of
from recognizer.reading.labels import (
    LABEL_NUMBERS,
    LABELS,
    NOTHING,
    PROSE_LETTERS,
    VINCULUM,
    Relation,
    is_prose,
)
from recognizer.reading.linking import Weighed

ROOT = -1
_FORBIDDEN = 1e4
_ACROSS_A_RULE = 5.0
_ON_A_RULE = 1.1  # x-heights of white between a bar and what stands on it
_SPECK = 0.6  # x-heights
_SURELY_THERE = 0.55
_MOST_CYCLES = 30
_ONE_INK = 0.6  # intersection over union of two glyphs that cannot both be there

_SCRIPTED = {Relation.NEXT, Relation.SUB, Relation.SUP, Relation.ROW}
_STACKED = {Relation.ABOVE, Relation.BELOW}
_OFFERS = {
    Kind.FRACTION: _SCRIPTED | _STACKED,
    Kind.ROOT: _SCRIPTED | {Relation.ABOVE, Relation.INSIDE, Relation.INDEX},
    **dict.fromkeys(
        (Kind.ACCENT, Kind.UNDER_ACCENT, Kind.OPENING, Kind.CLOSING, Kind.BAR),
        _SCRIPTED | {Relation.INSIDE},
    ),
    Kind.RELATION: _SCRIPTED | _STACKED,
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

    return np.array([[each in relations(label) for each in Relation] for label in LABELS])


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

    line: Weighed
    parents: Array
    relations: Array


def derive(line: Weighed) -> Derivation:
    line = line.of(_real(line))
    count = len(line.glyphs)
    chances = np.exp(line.labels)
    chances /= chances.sum(1, keepdims=True)
    # A link also pays for the labels that its parent, and then its child, must give up.
    costs = -line.links - 0.5 * np.log(chances @ _OFFERED + 1e-4)[None]
    costs[..., Relation.NEXT + 1 :] -= np.log(1.001 - chances @ PROSE_LETTERS)[:, None, None]
    covered = _across_marks(line, chances, _COVERS, both_sides=False)
    across = covered | _across_marks(line, chances, _BARS, both_sides=True)
    costs[..., Relation.NEXT] += _ACROSS_A_RULE * (across | across.T)
    costs[..., [Relation.SUB, Relation.SUP]] += _ACROSS_A_RULE / 2 * covered.T[..., None]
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


def _real(line: Weighed) -> Array:
    """The glyphs that the linker believes in, and sure ones of the finder's that have no rival."""
    chance = 1 - np.exp(line.labels[:, LABEL_NUMBERS[NOTHING]])
    chance[_in_rows_of_dots(line)] = 1
    large = sides(line.glyphs["box"]).max(1) > _SPECK * line.x_height
    real = np.flatnonzero((chance > 0.5) | (large & (sureness(line.glyphs) > _SURELY_THERE)))
    real = real[np.argsort(-(chance * line.glyphs["heat"])[real], kind="stable")]
    boxes = line.glyphs["box"][real]
    most = np.where(chance[real] > 0.5, _ONE_INK, 0.1)[:, None]
    rivals = overlap(boxes[:, None], boxes) > most
    # Two letters read alike, one mostly within the other, are one.
    best, areas = line.labels[real, 1:].argmax(1), sides(boxes).prod(1)
    shared = (-gaps(boxes[:, None], boxes)).clip(0).prod(-1) / np.minimum(areas[:, None], areas)
    rivals |= (
        (best[:, None] == best)
        & (shared > _ONE_INK)
        & (sides(boxes).min(1) > _SPECK * line.x_height)
    )
    return np.sort(real[~np.tril(rivals, -1).any(1)])


def _in_rows_of_dots(line: Weighed) -> Array:
    """One dot may be dust; three on a level are not."""
    dots = np.flatnonzero(weight_of(line.glyphs, ".", r"\cdot") > 0.7)
    points = centres(line.glyphs["box"][dots]) / line.x_height
    across, down = np.abs(points[:, None] - points).T
    beside = (across > 0.3) & (across < 1.6) & (down < 0.12)
    middles = beside.sum(1) > 1
    return np.asarray(dots[middles | beside[middles].any(0)])


def _against_geometry(line: Weighed) -> Array:
    x, y = centres(line.glyphs["box"]).T
    wrong = np.zeros(line.links.shape, bool)
    wrong[..., Relation.NEXT] = x[:, None] <= x
    wrong[..., Relation.ABOVE] = (y[:, None] >= y) & (line.labels.argmax(1) != _VINCULUM)[:, None]
    wrong[..., Relation.BELOW] = wrong[..., Relation.ROW] = y[:, None] <= y
    return wrong


def _across_marks(line: Weighed, chances: Array, marks: Array, both_sides: bool) -> Array:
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
    unmet = ((1 - has) @ _NEEDED.T > 0) & (has @ _NEEDED.T == 0)
    refused = has @ ~_OFFERED.T > 0
    labels = np.where(unmet, labels - 30, np.where(refused, labels - 8, labels))
    labels[:, LABEL_NUMBERS[NOTHING]] = -_FORBIDDEN
    return labels
