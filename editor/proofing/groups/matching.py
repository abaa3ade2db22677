"""Whether an occurrence belongs with a group's representative, and how the group votes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from editor.proofing.state import ink
from editor.proofing.state.weighing import OUTVOTE_SHARE, Weighed
from recognizer.formula.distance import EQUAL_COST, Weights, equal, pruned, symmetric_cost
from recognizer.formula.tree import MAX_ALTERNATIVES

# Root-mean-square ink. Two prints of one sort are nearer than this, and look-alikes seldom are.
SIMILAR_INK = 0.08


class Match(NamedTuple):
    """The lesser is the better."""

    likely: bool
    cost: float


def open_names(weights: Weights) -> list[str]:
    """The names that a vote may give this symbol."""
    return [name for name, _ in pruned(weights, OUTVOTE_SHARE)]


def match(member: Weighed, leader: Weighed, *, likely: bool) -> Match | None:
    if member.transcript.shape != leader.transcript.shape:
        return None
    outvoted = []
    if member.reading != leader.reading:
        for place, (own, led) in enumerate(zip(member.weights, leader.weights, strict=True)):
            if own[0][0] != led[0][0]:
                if led[0][0] not in open_names(own):
                    return None
                outvoted.append(place)
    if equal(member.pruned, leader.pruned, (member.positions, leader.positions)):
        return Match(False, len(outvoted))
    if not likely:
        return None
    smudged = [
        place
        for place, (own, led) in enumerate(zip(member.pruned, leader.pruned, strict=True))
        if place in outvoted or symmetric_cost(own, led) > EQUAL_COST
    ]
    if not smudged:
        # Only the positions differ, and the trees agree.
        return Match(True, 0.0)
    farthest = float(ink.paired_distances(member.ink[smudged], leader.ink[smudged]).max())
    # Without ink the distance is not a number, and nothing speaks for the match.
    return Match(True, farthest) if farthest <= SIMILAR_INK else None


def vote(leader: Weighed, members: Sequence[Weighed]) -> list[Weights]:
    """The group's weights. Where its leader wavers, all decide, among names that all can take."""
    weights = leader.weights.copy()
    for place, led in enumerate(weights):
        if len(led) > 1 and len(open_names(led)) > 1:
            ballots = [member.weights[place] for member in members]
            possible = {led[0][0]} | set.intersection(*(set(open_names(b)) for b in ballots))
            pooled = mean_weights(ballots)
            if pooled[0][0] in possible:
                weights[place] = pooled
    return weights


def mean_weights(ballots: Sequence[Weights]) -> Weights:
    totals: defaultdict[str, float] = defaultdict(float)
    for ballot in ballots:
        for name, weight in ballot:
            totals[name] += weight
    return ranked({name: total / len(ballots) for name, total in totals.items()})


def ranked(weights: dict[str, float]) -> Weights:
    """As a symbol's alternatives: rounded, within (0, 1], the heaviest first."""
    pairs = sorted(weights.items(), key=lambda pair: -pair[1])[:MAX_ALTERNATIVES]
    rounded = [(name, min(round(weight, 4), 1.0)) for name, weight in pairs]
    return tuple([pair for pair in rounded if pair[1] > 0]) or ((pairs[0][0], 1e-4),)
