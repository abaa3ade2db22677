"""Offers that start from what was read: for typed TeX, and for a change that marks out no ink."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Levenshtein

from editor.proofing.fragments import runs
from editor.proofing.fragments.edits import Rule, edits
from editor.proofing.offers.grafting import Grafted
from editor.proofing.state.rewriting import names_of
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.weighing import bare_formula
from recognizer.formula.tree import Formula
from store.states import SEPARATOR

# Symbols. A larger edit is the retyping of one formula, and says nothing of others.
_SMALL_EDIT = 3


def rules_of(old: Formula, new: Formula) -> list[Rule]:
    """The small edits of a correction. A lone symbol says too little of where one belongs."""
    return [
        (before, after)
        for before, after in edits(old, new)
        if len(before.symbols) > 1
        and Levenshtein.distance(before.reading, after.reading)
        <= min(_SMALL_EDIT, len(before.symbols))
    ]


def holders(unit: UnitOfWork, run: Formula) -> list[int]:
    """One of each unverified group that has these symbols in a row, the most doubtful first."""
    hint = SEPARATOR.join(run.reading)
    leaders = {
        unit.members[member].group: member
        for readings in unit.readings.values()
        for reading, members in readings.items()
        if hint in reading
        for member in sorted(members)
        if not unit.members[member].verified
    }
    return sorted(leaders.values(), key=lambda member: (-unit.members[member].doubt, member))


def replaced(
    unit: UnitOfWork, members: Sequence[int], rule: Rule, *, settled_too: bool
) -> Iterator[tuple[int, Grafted]]:
    """Each of these members in which the rule fits, with what it would make of it."""
    pattern = runs.pattern_of(rule[0])
    for member in members:
        state = unit.members[member]
        settled = set() if settled_too else {place for place, _ in state.version.chosen}
        where = [
            found
            for found in runs.search(state.shape, names_of(state), pattern)
            if not settled.issuperset(range(*runs.span(state.shape, found)))
        ]
        if where:
            formula, origins, typed = runs.substituted(bare_formula(unit, state), where, *rule)
            yield member, Grafted(formula, tuple(origins), tuple(typed))
