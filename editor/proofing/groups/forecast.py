"""How many errors probably remain: the sum of the doubts, scaled by how they have turned out."""

from __future__ import annotations

import json

from editor.proofing.state.unit_of_work import UnitOfWork

_NOTE = "proofing.findings"
# Errors. The calibration counts as much as this many that were expected here, and found.
_PRIOR = 5.0


def note_findings(unit: UnitOfWork, *, independent: bool) -> None:
    """Tally the doubt that the pending decisions have used up, and the errors that they found.

    Unless they are `independent`, they are about one misreading, and so count as one at most.
    """
    spent = found = 0.0
    for old, new in unit.pending.members.values():
        decided = new.odd or old.version.chosen != new.version.chosen
        if decided and old.group and new.group and not (old.odd or old.aside):
            spent += old.doubt - (0 if new.odd else new.doubt)
            found += new.odd or old.tex != new.tex
    if spent or found:
        expected, errors = _findings(unit)
        share = 1 if independent else 1 / max(spent, found, 1)
        totals = round(expected + share * spent, 4), round(errors + share * found, 4)
        unit.put_note(_NOTE, json.dumps(totals))


def errors_left(unit: UnitOfWork) -> float:
    expected, errors = _findings(unit)
    scale = (errors + _PRIOR) / (max(expected, 0) + _PRIOR)
    # What the user has marked as odd needs no forecast.
    return sum(
        [
            state.doubt if state.odd else min(state.doubt * scale, 1)
            for state in unit.members.values()
            if state.group and not state.aside
        ]
    )


def _findings(unit: UnitOfWork) -> tuple[float, float]:
    with unit.project.decoding():
        expected, errors = json.loads(unit.notes.get(_NOTE) or "[0, 0]")
        return float(expected), float(errors)
