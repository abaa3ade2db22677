"""The chance that a reading is wrong.

Each sign of trouble adds to a hazard h, and the doubt is 1 − exp(−h): errors come about
independently, and any one of them spoils the formula.
"""

from __future__ import annotations

from functools import lru_cache
from math import expm1, log
from operator import mul
from typing import NamedTuple

from editor.proofing.calibration import COEFFICIENTS
from editor.proofing.census import Census
from recognizer.formula.distance import Weights
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Symbol
from store.shapes import has_grid
from store.states import SEPARATOR, MemberState
from store.transcript import Transcript

# Of a formula that the user has marked as odd, or removed from its group.
ODD_DOUBT = 0.9
_DIGITS = 4
_LEAST_WEIGHT = 0.01
# What a symbol that plainly wavers lacks.
_WAVERING = 0.15


class Evidence(NamedTuple):
    """The signs of trouble in one occurrence. Settled symbols give none."""

    # The sum of the weight that each symbol's reading lacks, and the hazard of the worst.
    lacking: float
    worst: float
    # For an occurrence that no other in the book agrees with: that sum again, 1, and its length.
    lacking_alone: float
    alone: float
    symbols_alone: float
    symbols: float
    structure: float
    stray_ink: float
    disagreement: float
    # The same while some symbol still wavers: settling that one has probably settled the dispute.
    open_disagreement: float
    unbalanced: float
    rare_symbols: float
    rare_pairs: float


HAZARDS = Evidence(**COEFFICIENTS["doubt"])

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


def evidence(
    state: MemberState,
    transcript: Transcript,
    lacking: list[float],
    reading: str,
    census: Census,
    alone: bool,
) -> Evidence:
    settled = dict(state.version.chosen)
    unsettled, total, worst = len(lacking) - len(settled), sum(lacking), max(lacking)
    structure, stray_ink, disagreement = transcript.troubles()
    return Evidence(
        total,
        -log(max(1 - worst, _LEAST_WEIGHT)),
        alone * total,
        alone,
        alone * unsettled,
        unsettled,
        structure,
        stray_ink,
        disagreement * unsettled / len(lacking),
        disagreement * min(worst / _WAVERING, 1),
        # A system has one brace.
        not is_balanced(reading) and not has_grid(transcript.shape),
        *census.rarity(reading, settled),
    )


def chance(signs: Evidence, *, odd: bool = False) -> float:
    hazard = sum(map(mul, HAZARDS, signs))
    return round(max(-expm1(-hazard), ODD_DOUBT * odd), _DIGITS)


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
