"""The chance that a reading is wrong.

The signs of trouble are summed with weights, and the odds of an error are the cube of that
sum: one faint sign seldom means an error, and a plain one mostly does.
"""

from __future__ import annotations

from functools import lru_cache
from math import log
from operator import mul
from typing import NamedTuple

from editor.proofing.state.calibration import COEFFICIENTS
from editor.proofing.state.census import Census
from recognizer.formula.distance import Weights
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Symbol
from store.shapes import has_grid
from store.states import SEPARATOR, MemberState
from store.transcript import Transcript

# Of a formula that the user has marked as odd, or removed from its group.
ODD_DOUBT = 0.9
POWER = 3
_DIGITS = 4
_LEAST_WEIGHT = 0.01
# What a symbol that plainly wavers lacks.
_WAVERING = 0.15


class Signs(NamedTuple):
    """The signs of trouble in one occurrence. Settled symbols give none."""

    # Always 1: a symbol that recognition lost leaves no sign.
    unseen: float
    # Minus the logarithm of the lightest reading's weight.
    worst: float
    # The sum of the squares of each second name's share of the two heaviest.
    rivals: float
    structure: float
    structure_squared: float
    stray_ink: float
    disagreement: float
    # The same while some symbol still wavers: settling that one has probably settled the dispute.
    open_disagreement: float
    unbalanced: float
    rarity: float


WEIGHTS = Signs(**COEFFICIENTS["doubt"])

_DEPTH = {
    name: 1 if entry.kind is Kind.OPENING else -1
    for name, entry in SYMBOLS.items()
    if entry.kind in (Kind.OPENING, Kind.CLOSING)
}


def symbol_doubt(symbol: Symbol) -> float:
    """How far a symbol's reading is from certain, from 0 to 1."""
    return lack(symbol.alternatives)


def lack(weights: Weights) -> float:
    """Weights need not sum to 1."""
    total = 0.0
    for _, weight in weights:
        total += weight
    return 1 - weights[0][1] / total if total > 1 else 1 - weights[0][1]


def lacks(weights: list[Weights]) -> list[float]:
    return [1 - each[0][1] if len(each) == 1 else lack(each) for each in weights]


def signs(
    state: MemberState,
    transcript: Transcript,
    weights: list[Weights],
    worst: float,
    reading: str,
    census: Census,
) -> Signs:
    """`weights` are the member's own and `worst` the most that they lack; `reading` is as voted."""
    unsettled = reading.split(SEPARATOR)
    for place, _ in sorted(state.version.chosen, reverse=True):
        del unsettled[place]
    rivals = [each[1][1] / (each[0][1] + each[1][1]) for each in weights if len(each) > 1]
    structure, stray_ink, disagreement = transcript.troubles()
    return Signs(
        1.0,
        -log(max(1 - worst, _LEAST_WEIGHT)),
        sum(map(mul, rivals, rivals)),
        structure,
        structure**2,
        stray_ink,
        disagreement * len(unsettled) / len(weights),
        disagreement * min(worst / _WAVERING, 1),
        # A system has one brace.
        not is_balanced(reading) and not has_grid(transcript.shape),
        census.rarity(unsettled),
    )


def chance(found: Signs, *, odd: bool = False) -> float:
    odds: float = sum(map(mul, WEIGHTS, found)) ** POWER
    return round(max(odds / (1 + odds), ODD_DOUBT * odd), _DIGITS)


@lru_cache(maxsize=4096)
def is_balanced(reading: str) -> bool:
    """Kinds of bracket may mix, as in a half-open interval."""
    depth = 0
    for name in reading.split(SEPARATOR):
        if name in _DEPTH:
            depth += _DEPTH[name]
            if depth < 0:
                return False
    return depth == 0
