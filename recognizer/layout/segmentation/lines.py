"""Gathers a column's glyphs into lines. A line holds its scripts, fractions and matrices."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from recognizer.layout.geometry.boxes import Array, centres, gaps, median, places_by_number, sides

# Lengths are x-heights.
_SURE_SPREAD = 0.3
_NEIGHBOURS = (5.0, 0.4)  # how far apart, across and in their votes, sure glyphs still chain
_SAME_LINE = 1.15  # half the least leading
TALL_FENCE = 4.2  # spans two rows
TWO_LINES = 6.5
_CLOSE = 0.9  # between a limit and its operator, or a numerator and its bar
_AXIS = 0.5  # from a bar to the middle of what stands beside it
_LIMIT, _OPERATOR = 1.4, 1.7  # the greatest height of one, and the least of the other
_STUB = 6  # glyphs
_SHORT_LINE, _LONG_LINE = 3, 20  # glyphs of its own size
_GRAZE = 0.15  # the middle of a comma under the baseline
TEXT_BRACKET = 2.7  # the greatest height of a bracket that is not enlarged
_BENDING = 14.0  # a baseline is straight over about this length


class Votes(NamedTuple):
    """Each glyph's box, and where it believes its line's baseline to be, give or take `spread`."""

    boxes: Array
    baselines: Array
    spreads: Array
    weights: Array
    # Set smaller than the line's own type, or off its baseline.
    minor: Array
    bars: Array
    fences: Array

    def of(self, places: Array) -> Votes:
        return Votes(*(each[places] for each in self))


def lines(votes: Votes, x_height: float) -> list[Array]:
    """The places of each line's glyphs, from the top."""
    numbers = _by_votes(votes, x_height)
    _fill_holes(numbers, votes, x_height)
    _join_fractions(numbers, votes, x_height)
    _join_limits(numbers, votes, x_height)
    _join_sums_in_fractions(numbers, votes, x_height)
    _join_enclosed(numbers, votes, x_height)
    _join_fenced(numbers, votes, x_height)
    _join_tiers(numbers, votes, x_height)
    found = [np.flatnonzero(numbers == number) for number in np.unique(numbers)]
    return sorted(found, key=lambda places: _middle_vote(votes, places))


def baseline(votes: Votes, x_height: float) -> Array:
    """The height of one line's baseline under each of its glyphs, following a page that bends."""
    everything = np.arange(len(votes.boxes))
    middle, x = _middle_vote(votes, everything), centres(votes.boxes)[:, 0] / x_height
    level = np.full(len(x), middle)
    nearness = np.exp(-(((x[:, None] - x) / _BENDING) ** 2)) + 1e-4
    for tolerance in (1.0, 0.4):
        agreeing = votes.weights / (1 + ((votes.baselines - level) / x_height / tolerance) ** 4)
        level = nearness @ (agreeing * votes.baselines) / (nearness @ agreeing + 1e-12)
    return level


def _middle_vote(votes: Votes, places: Array) -> float:
    return median(votes.baselines[places], votes.weights[places])


def _stretches(votes: Votes, x_height: float) -> list[Array]:
    """Chains of sure neighbours, the weightiest first; a doubtful glyph stands alone."""
    count = len(votes.boxes)
    sure = np.flatnonzero(votes.spreads < _SURE_SPREAD * x_height)
    points = np.column_stack([centres(votes.boxes)[:, 0], votes.baselines])[sure]
    pairs = KDTree(points / x_height / _NEIGHBOURS).query_pairs(1.0, output_type="ndarray")
    links = coo_array((np.ones(len(pairs)), tuple(sure[pairs].T)), shape=(count, count))
    chains = places_by_number(connected_components(links, directed=False)[1])
    return sorted(chains, key=lambda chain: -votes.weights[chain].sum())


def _by_votes(votes: Votes, x_height: float) -> Array:
    numbers = np.full(len(votes.boxes), -1)
    x = centres(votes.boxes)[:, 0]
    # Rows of line, left, right, and the baseline at either end, for each stretch that counts.
    known = np.zeros((0, 5))
    for chain in _stretches(votes, x_height):
        chain = chain[np.argsort(x[chain])]
        ends = [_middle_vote(votes, part) for part in (chain[:7], chain[-7:])]
        left, right = x[chain[[0, -1]]]
        meeting = np.clip((left + right) / 2, known[:, 1], known[:, 2])
        share = (meeting - known[:, 1]) / (known[:, 2] - known[:, 1] + 1)
        theirs = known[:, 3] + share * (known[:, 4] - known[:, 3])
        miss = np.abs(theirs - np.interp(meeting, (left, right + 1), ends))
        away = np.maximum(np.maximum(known[:, 1] - right, left - known[:, 2]), 0)
        fits = miss < _SAME_LINE * x_height + min(votes.spreads[chain].min(), x_height)
        costs = np.where(fits, miss + 0.05 * away, np.inf)
        numbers[chain] = known[costs.argmin(), 0] if fits.any() else numbers.max() + 1
        if len(chain) > 2 or not fits.any():
            known = np.vstack([known, (numbers[chain[0]], left, right, *ends)])
    return numbers


def _fill_holes(numbers: Array, votes: Votes, x_height: float) -> None:
    """A glyph that stands within a line is in it, whichever line it has voted for."""
    x, y = centres(votes.boxes).T
    heights = sides(votes.boxes)[:, 1]
    for number in np.flatnonzero(np.bincount(numbers, ~votes.minor) > _SHORT_LINE):
        own = np.flatnonzero(numbers == number)
        own = own[np.argsort(x[own])]
        if len(sure := own[~votes.minor[own]]) < 2:
            continue
        after = np.searchsorted(x[own], x).clip(1, len(own) - 1)
        left, right = x[own[after - 1]], x[own[after]]
        rise = np.interp(x, x[sure], votes.baselines[sure]) - y
        widest = _BENDING if len(sure) > _LONG_LINE else _NEIGHBOURS[0]
        within = (x > left) & (x < right) & (right - left < widest * x_height)
        within &= (
            (rise > -_GRAZE * x_height) & (rise < x_height) & (heights < TEXT_BRACKET * x_height)
        )
        numbers[within] = number


def _join_fractions(numbers: Array, votes: Votes, x_height: float) -> None:
    """A long numerator or denominator looks like a line of its own, or part of another."""
    x, y = centres(votes.boxes).T
    bars = np.flatnonzero(votes.bars)
    for bar in bars[np.argsort(sides(votes.boxes[bars])[:, 0])]:
        left, _, right, _ = votes.boxes[bar]
        across, down = gaps(votes.boxes, votes.boxes[bar]).T / x_height
        within = (x > left) & (x < right)
        near = within & (down < _CLOSE)
        halves = (y < y[bar], y > y[bar])
        if not all((near & half).any() for half in halves):
            continue
        on_axis = ~within & (across < _NEIGHBOURS[0]) & (np.abs(y - y[bar]) < _AXIS * x_height)
        for number in set(numbers[near]) - {numbers[bar]}:
            other, own = numbers == number, numbers == numbers[bar]
            spans = votes.boxes[bars[own[bars]]]
            barred = ((x[other, None] > spans[:, 0]) & (x[other, None] < spans[:, 2])).any(1)
            if barred.mean() > 0.8 or (other & on_axis & ~votes.minor).any():
                numbers[other] = numbers[bar]
            for half in halves:
                if not (own & near & half).any():
                    numbers[other & within & half & (down < 2 * _CLOSE)] = numbers[bar]


def _join_tiers(numbers: Array, votes: Votes, x_height: float) -> None:
    """So does a tier of a continued fraction, which leaves some bar without one of its halves."""
    x, y = centres(votes.boxes).T
    bars = np.flatnonzero(votes.bars)
    for bar in bars[np.argsort(y[bars])]:
        left, _, right, _ = votes.boxes[bar]
        white = gaps(votes.boxes, votes.boxes[bar])[:, 1]
        near = (white < 2 * _CLOSE * x_height) & (x > left) & (x < right)
        for half, below in ((near & (y < y[bar]), False), (near & (y > y[bar]), True)):
            if not half.any() or numbers[bar] in numbers[half]:
                continue
            other = numbers[half][white[half].argmin()]
            upper, lower = (numbers[bar], other) if below else (other, numbers[bar])
            spans, tier = votes.boxes[bars[numbers[bars] == upper]], numbers == lower
            if ((spans[:, 0] < x[tier].min()) & (spans[:, 2] > x[tier].max())).any():
                numbers[tier] = upper


def _join_limits(numbers: Array, votes: Votes, x_height: float) -> None:
    """So does a row of limits or scripts."""
    for number in np.unique(numbers):
        own = numbers == number
        small = np.count_nonzero(~votes.minor[own]) <= max(0.15 * own.sum(), own.sum() > 1)
        # All of a fraction but its bar stands off the line.
        fraction = (votes.bars & ~votes.minor)[own].any() and own.sum() > _STUB
        if own.all() or fraction or not (small or own.sum() <= _STUB):
            continue
        white = gaps(votes.boxes[own, None], votes.boxes[~own]).clip(0)
        # The end of a long limit is far from its operator, but level with the rest.
        abuts = (white[..., 1] == 0) & (white[..., 0] < _CLOSE * x_height) & votes.minor[~own]
        white = white.sum(-1)
        close = white.min(1) < 2 * _CLOSE * x_height
        if small and close.mean() > 0.6 and white.min() < _CLOSE * x_height:
            numbers[own] = np.bincount(numbers[~own][white.argmin(1)[close]]).argmax()
        elif abuts.any() and own.sum() <= _STUB:
            numbers[own] = numbers[~own][abuts.any(0).argmax()]


def _join_sums_in_fractions(numbers: Array, votes: Votes, x_height: float) -> None:
    """And a half of a fraction that stands so far off that only a limit of it is near the bar."""
    boxes, (x, y) = votes.boxes, centres(votes.boxes).T
    heights = sides(boxes)[:, 1] / x_height
    for bar in np.flatnonzero(votes.bars):
        left, _, right, _ = boxes[bar]
        spanned = (x > left) & (x < right)
        limits = np.flatnonzero(spanned & (numbers == numbers[bar]) & (heights < _LIMIT))
        for sign in np.flatnonzero(spanned & (numbers != numbers[bar]) & (heights > _OPERATOR)):
            between = (y[limits] - y[bar]) * (y[sign] - y[limits]) > 0
            across, down = gaps(boxes[limits[between]], boxes[sign]).T / x_height
            other = numbers == numbers[sign]
            if ((across < 0) & (down < _CLOSE)).any() and spanned[other].all():
                numbers[other] = numbers[bar]


def _join_enclosed(numbers: Array, votes: Votes, x_height: float) -> None:
    """And a long exponent in a tall fraction, which is level with nothing else in it."""
    boxes, (x, y) = votes.boxes, centres(votes.boxes).T
    for bar in np.flatnonzero(votes.bars & (sides(boxes)[:, 0] > _BENDING * x_height)):
        spanned = (x > boxes[bar, 0]) & (x < boxes[bar, 2])
        own = spanned & (numbers == numbers[bar])
        within = spanned & (y > boxes[own, 1].min()) & (y < boxes[own, 3].max())
        for number in set(numbers[within]):
            if within[numbers == number].all():
                numbers[numbers == number] = numbers[bar]


def _join_fenced(numbers: Array, votes: Votes, x_height: float) -> None:
    """And each row of a matrix or a system."""
    tall = votes.fences & (sides(votes.boxes)[:, 1] > TALL_FENCE * x_height)
    x, y = centres(votes.boxes).T
    for fence in np.flatnonzero(tall):
        _, top, _, bottom = votes.boxes[fence]
        spanned = (y > top - _AXIS * x_height) & (y < bottom + _AXIS * x_height)
        for number in set(numbers[spanned]):
            own = numbers == number
            before, after = (np.count_nonzero(own & side) for side in (x < x[fence], x > x[fence]))
            # A row begins at the first fence. Two bars in running text may just stand end to end.
            runs_past = min(before, after) > 2 * _STUB and bottom - top < TWO_LINES * x_height
            if spanned[own].mean() > 0.7 and not runs_past:
                numbers[own] = numbers[fence]
