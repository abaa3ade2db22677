"""Levenshtein distances between weighted formulas, their edit scripts, and equality."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple, TypeAlias

from recognizer.formula.tree import Symbol

# A symbol's alternatives, the heaviest first, as plain pairs.
Weights: TypeAlias = tuple[tuple[str, float], ...]

# The published bound on each aligned pair's cost, and on the distance for each symbol.
EQUAL_COST = 0.1
# A share of the top weight. Lighter alternatives would only dilute the symmetric cost.
TAIL = 0.05
# Sums of decimal weights miss a bound that they meet exactly.
_ROUNDING = 1e-9

Cost: TypeAlias = Callable[[Weights, Weights], float]
Positions: TypeAlias = Sequence[Sequence[float]]


class Edit(NamedTuple):
    """Places in the two formulas: no `source` inserts, no `target` deletes, both align."""

    source: int | None
    target: int | None


def pruned(weights: Weights, share: float = TAIL) -> Weights:
    least = weights[0][1] * share
    if weights[-1][1] >= least:
        return weights
    return tuple([pair for pair in weights if pair[1] >= least])


def directed_cost(source: Weights, target: Weights) -> float:
    name, weight = source[0]
    if name == target[0][0]:
        return 0.0
    return next((abs(weight - other) for each, other in target if each == name), inf)


def symmetric_cost(first: Weights, second: Weights) -> float:
    if len(first) == 1 == len(second):
        return abs(first[0][1] - second[0][1]) if first[0][0] == second[0][0] else inf
    differences = dict(first)
    for name, weight in second:
        differences[name] = abs(differences.get(name, 0.0) - weight)
    if len(differences) == len(first) + len(second):
        return inf
    # Sorted, so that rounding does not depend on which symbol came first.
    return sum(sorted(differences.values())) / len(differences)


def position_cost(a: Sequence[float], b: Sequence[float]) -> float:
    return (abs(a[0] - b[0]) + abs(a[1] - b[1]) + abs(a[2] - b[2]) + abs(a[3] - b[3])) / 4


def table(
    source: Sequence[Weights],
    target: Sequence[Weights],
    cost: Cost,
    positions: tuple[Positions, Positions] | None = None,
) -> list[list[float]]:
    """The distances between all beginnings of the two, the source running down."""
    rows = [[float(j) for j in range(len(target) + 1)]]
    for i, down in enumerate(source):
        above, row = rows[-1], [i + 1.0]
        for j, across in enumerate(target):
            best = min(above[j + 1] + 1, row[j] + 1, above[j] + cost(down, across))
            if positions:
                best += position_cost(positions[0][i], positions[1][j])
            row.append(best)
        rows.append(row)
    return rows


def directed_distance(source: Sequence[Symbol], target: Sequence[Symbol]) -> float:
    return table(_weights(source), _weights(target), directed_cost)[-1][-1]


def symmetric_distance(first: Sequence[Symbol], second: Sequence[Symbol]) -> float:
    return table(_weights(first), _weights(second), symmetric_cost)[-1][-1]


def positional_distance(first: Sequence[Symbol], second: Sequence[Symbol]) -> float:
    positions = ([each.position for each in first], [each.position for each in second])
    return table(_weights(first), _weights(second), symmetric_cost, positions)[-1][-1]


def edit_script(source: Sequence[Weights], target: Sequence[Weights]) -> list[Edit]:
    """The backtrace of the directed distance. It names every place of both, in order."""
    start, i, j = 0, len(source), len(target)
    # Equal ends cost nothing, and a correction leaves most of a long formula alone.
    while start < min(i, j) and source[start][0][0] == target[start][0][0]:
        start += 1
    backwards = []
    while min(i, j) > start and source[i - 1][0][0] == target[j - 1][0][0]:
        i, j = i - 1, j - 1
        backwards.append(Edit(i, j))
    rows = table(source[start:i], target[start:j], directed_cost)
    while i > start or j > start:
        down, across = i - start, j - start
        here = rows[down][across]
        if (
            down
            and across
            and here == rows[down - 1][across - 1] + directed_cost(source[i - 1], target[j - 1])
        ):
            i, j = i - 1, j - 1
            backwards.append(Edit(i, j))
        elif down and here == rows[down - 1][across] + 1:
            i -= 1
            backwards.append(Edit(i, None))
        else:
            j -= 1
            backwards.append(Edit(None, j))
    return [Edit(place, place) for place in range(start)] + backwards[::-1]


def equal(
    first: Sequence[Weights], second: Sequence[Weights], positions: tuple[Positions, Positions]
) -> bool:
    """The published test. Prune both formulas first."""
    if len(first) != len(second):
        return False
    diagonal = 0.0
    for a, b, here, there in zip(first, second, *positions, strict=True):
        cost = symmetric_cost(a, b)
        shift = 0.0 if here == there else position_cost(here, there)
        if cost > EQUAL_COST + _ROUNDING or shift > EQUAL_COST + _ROUNDING:
            return False
        diagonal += cost + shift
    bound = len(first) * EQUAL_COST + _ROUNDING
    # Any path off the diagonal costs an insertion and a deletion.
    return diagonal <= bound or (
        bound >= 2 and table(first, second, symmetric_cost, positions)[-1][-1] <= bound
    )


def _weights(symbols: Sequence[Symbol]) -> list[Weights]:
    return [pruned(symbol.alternatives) for symbol in symbols]
