"""The chance that a reading is wrong.

Each sign of trouble adds to a hazard h, and the doubt is 1 − exp(−h): errors come about
independently, and any one of them spoils the formula.
"""

from __future__ import annotations

from functools import lru_cache
from math import expm1, sqrt
from operator import mul
from typing import NamedTuple

from recognizer.formula.table import SYMBOLS, Kind
from store.states import MemberState
from store.transcript import Transcript, Weights

# Of a formula that the user has marked as odd, or removed from its group.
ODD_DOUBT = 0.9
_DIGITS = 4


class Evidence(NamedTuple):
    """The signs of trouble in one occurrence. Settled symbols give none."""

    # The sum of the weight that each symbol's reading lacks, and of its square root.
    lacking: float
    root_lacking: float
    # For an occurrence that no other in the book agrees with: 1, and its length.
    alone: float
    symbols_alone: float
    symbols: float
    structure: float
    stray_ink: float
    disagreement: float
    unbalanced: float


HAZARDS = Evidence(0.8, 0.1, 0.01, 0.002, 0.001, 0.5, 1.0, 0.2, 0.7)

_DEPTH = {
    name: 1 if entry.kind is Kind.OPENING else -1
    for name, entry in SYMBOLS.items()
    if entry.kind in (Kind.OPENING, Kind.CLOSING)
}


def lack(weights: Weights) -> float:
    """How far a symbol's reading is from certain. Weights need not sum to 1."""
    top = weights[0][1]
    if len(weights) == 1:
        return 1 - top
    return 1 - top / max(1.0, sum([weight for _, weight in weights]))


def ambiguity(weights: list[Weights]) -> float:
    return round(sum(map(lack, weights)), 2 * _DIGITS)


def of_symbol(weights: Weights) -> float:
    lacking = max(lack(weights), 0.0)
    return -expm1(-HAZARDS.lacking * lacking - HAZARDS.root_lacking * sqrt(lacking))


def evidence(
    state: MemberState, transcript: Transcript, weights: list[Weights], reading: str, *, alone: bool
) -> Evidence:
    lacks = [each for each in map(lack, weights) if each > 0]
    unsettled = len(weights) - len(state.version.chosen)
    signs = transcript.read_signs()
    return Evidence(
        sum(lacks),
        sum(map(sqrt, lacks)),
        alone,
        alone * unsettled,
        unsettled,
        signs.structure_doubt,
        signs.stray_ink,
        signs.disagreement * unsettled / max(len(weights), 1),
        not is_balanced(reading) and '["g"' not in transcript.shape,
    )


def of_occurrence(
    state: MemberState, transcript: Transcript, weights: list[Weights], reading: str, *, alone: bool
) -> float:
    hazard = sum(map(mul, HAZARDS, evidence(state, transcript, weights, reading, alone=alone)))
    return round(max(-expm1(-hazard), ODD_DOUBT * state.odd), _DIGITS)


@lru_cache(maxsize=4096)
def is_balanced(reading: str) -> bool:
    """Kinds of bracket may mix, as in a half-open interval."""
    depth = 0
    for name in reading.split("\t"):
        if name in _DEPTH:
            depth += _DEPTH[name]
            if depth < 0:
                return False
    return depth == 0
