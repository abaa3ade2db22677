"""Another reading of a formula, set beside the first as alternatives. The reading stays."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, zip_longest

from recognizer.formula.distance import edit_script
from recognizer.formula.phrases import kind_of
from recognizer.formula.table import Kind
from recognizer.formula.tree import Formula
from recognizer.handwriting.weighing import ranked

# Of the reading's weight: what it keeps where it is disputed, and what the proposal then gets.
_DISPUTED = 0.7
_PROPOSED = 0.6
_MARKS = (Kind.FRACTION, Kind.ROOT, Kind.ACCENT, Kind.UNDER_ACCENT)


def agree(formula: Formula, other: Formula) -> bool:
    return (formula.reading, formula.shape) == (other.reading, other.shape)


def with_proposal(formula: Formula, proposal: Formula) -> Formula:
    """A symbol that is changed, dropped or has another put beside it loses weight."""
    symbols = list(formula.symbols)
    for place, name in dict(_disputes(formula, proposal)).items():
        symbol = symbols[place]
        others = dict(symbol.alternatives[1:])
        if name and _role(name) == _role(symbol.name):
            others[name] = max(others.get(name, 0), _PROPOSED * symbol.weight)
        alternatives = ranked(symbol.name, _DISPUTED * symbol.weight, others)
        symbols[place] = replace(symbol, alternatives=alternatives)
    return Formula(tuple(symbols), formula.shape)


def _role(name: str) -> Kind | None:
    return kind_of(name) if kind_of(name) in _MARKS else None


def _disputes(formula: Formula, proposal: Formula) -> Iterator[tuple[int, str | None]]:
    """Places of `formula`, and what is proposed there."""
    ours, theirs = formula.reading, proposal.reading
    script = edit_script(*([s.alternatives for s in each.symbols] for each in (formula, proposal)))
    last = 0
    for aligned, run in groupby(script, key=lambda edit: None not in edit):
        edits = list(run)
        places = [edit.source for edit in edits if edit.source is not None]
        names = [theirs[edit.target] for edit in edits if edit.target is not None]
        # The distance deletes and inserts where a symbol lacks the other's alternative.
        if places:
            pairs = zip_longest(places, names[: len(places)])
            yield from ((place, name) for place, name in pairs if name != ours[place])
            last = places[-1]
        elif ours and not aligned:
            yield last, None
