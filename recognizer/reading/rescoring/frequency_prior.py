"""Weighs a doubtful symbol by what the rest of its page uses.

A page draws on few symbols and repeats them in the same company: where `L_2` stands five times,
a blurred `L_s` is most likely a sixth.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.reading.models.labels import LABELS
from recognizer.reading.parsing.derivation import ROOT, Derivation

_NAMED = (Kind.LETTER, Kind.DIGIT, Kind.UPRIGHT, Kind.ACCENT, Kind.ORDINARY, Kind.BAR)
_WEIGHED = np.flatnonzero([label in SYMBOLS and SYMBOLS[label].kind in _NAMED for label in LABELS])
_SURE = 0.999
# The powers of a symbol's count on the page, and of its count beside the same neighbour.
_ON_PAGE, _IN_COMPANY = 0.6, 0.5
_UNSEEN = 0.5  # the count that every symbol starts with

_Company = tuple[int, ...]


def with_frequency_prior(derivations: Sequence[Derivation]) -> list[Derivation]:
    counts: defaultdict[_Company, np.ndarray] = defaultdict(lambda: np.zeros(len(_WEIGHED)))
    doubtful = []
    weighed = [line.labels.copy() for line, *_ in derivations]
    for derivation, labels in zip(derivations, weighed, strict=True):
        chances = np.exp(labels - labels.max(1, keepdims=True))
        chances = chances[:, _WEIGHED] / chances.sum(1, keepdims=True)
        companies = _companies(derivation)
        for glyph in np.flatnonzero(chances.sum(1) > 0.05):
            for company in companies[glyph]:
                counts[company] += chances[glyph]
            if chances[glyph].max() < _SURE:
                doubtful.append((labels[glyph], chances[glyph], companies[glyph]))
    for labels, own, companies_of_glyph in doubtful:
        bonus = sum(
            (_IN_COMPANY if company else _ON_PAGE) * np.log(counts[company] - own + _UNSEEN)
            for company in companies_of_glyph
        )
        # Only the shares among these symbols change, not their chance against prose or a sign.
        labels[_WEIGHED] += bonus - np.log(own @ np.exp(bonus) / own.sum())
    return [
        derivation._replace(line=derivation.line._replace(labels=labels))
        for derivation, labels in zip(derivations, weighed, strict=True)
    ]


def _companies(derivation: Derivation) -> list[list[_Company]]:
    """For each glyph: the page itself, its parent, and each of its children."""
    best = derivation.line.labels.argmax(1).tolist()
    found: list[list[_Company]] = [[()] for _ in best]
    links = zip(derivation.parents.tolist(), derivation.relations.tolist(), strict=True)
    for child, (parent, relation) in enumerate(links):
        if parent != ROOT:
            found[child].append((0, relation, best[parent]))
            found[parent].append((1, relation, best[child]))
    return found
