"""The members that ADD might take into a group."""

from __future__ import annotations

import heapq

from rapidfuzz.distance import Levenshtein

from editor.proofing.groups.grouping import representative
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Candidate
from editor.proofing.state.weighing import Weighed
from recognizer.formula.distance import symmetric_cost, table
from recognizer.formula.table import SYMBOLS
from store.states import SEPARATOR

# Cells of distance tables that one search may fill: about a twentieth of a second.
_CELLS = 40_000
_MOST_WEIGHED = 200


def nearest(unit: UnitOfWork, group: int, limit: int) -> list[Candidate]:
    """Plain Levenshtein distance makes a short list, and the weighted distance orders it."""
    members = unit.members_of(group)
    model = Weighed(unit, representative(unit, members), voted=True)
    names = model.reading.split(SEPARATOR)
    alike = {
        other: name
        for name, weights in zip(names, model.weights, strict=True)
        for other in (*(SYMBOLS[name].look_alikes if name in SYMBOLS else ()), *dict(weights))
        if other not in names
    }
    # The published sign that two formulas have something in common; a lone symbol may be any.
    reach = max(len(names) // 2, 1)
    rough = []
    for shape, readings in unit.readings.items():
        for reading, holders in readings.items():
            if abs(reading.count(SEPARATOR) + 1 - len(names)) <= reach:
                other = reading.split(SEPARATOR)
                edits = Levenshtein.distance(names, [alike.get(name, name) for name in other])
                if edits <= reach:
                    plain = Levenshtein.distance(names, other)
                    rough.append((edits + plain, shape != model.state.shape, sorted(holders)))
    count = max(limit, min(_MOST_WEIGHED, _CELLS // len(names) ** 2))
    listed = [
        member
        for *_, holders in sorted(rough)
        for member in holders
        if unit.members[member].group != group and not unit.members[member].verified
    ][:count]
    unit.load(listed)
    found = []
    for rank, member in enumerate(listed):
        other_weights = Weighed(unit, member).pruned
        found.append((table(model.pruned, other_weights, symmetric_cost)[-1][-1], rank, member))
    return [Candidate(member, distance) for distance, _, member in heapq.nsmallest(limit, found)]
