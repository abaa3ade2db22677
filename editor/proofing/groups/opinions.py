"""Another reader's opinion of a formula. It may add alternatives and doubt, and nothing else."""

from __future__ import annotations

from dataclasses import replace

from editor.proofing.groups.actions import settle
from editor.proofing.groups.matching import ranked
from editor.proofing.state.errors import ProofingError
from editor.proofing.state.names import structural_role
from editor.proofing.state.rewriting import origins
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.weighing import formula_of, restate
from recognizer.formula.tree import Formula
from store.states import Version
from store.transcript import Transcript

# A share of the reading's weight: the most that another reader's name can be given.
_RIVAL = 0.9


def add(unit: UnitOfWork, member: int, opinion: Formula) -> list[int]:
    state = unit.state(member)
    if state.verified:
        raise ProofingError(f"Member {member} is verified already.")
    own, transcript = formula_of(unit, state), unit.transcript(state)
    weights = [dict(symbol.alternatives) for symbol in own.symbols]
    for symbol, origin in zip(opinion.symbols, origins(own, opinion), strict=True):
        if origin.same:
            mine, held = own.symbols[origin.places[0]], weights[origin.places[0]]
            for name, weight in symbol.alternatives:
                if name != mine.name and structural_role(name) == structural_role(mine.name):
                    held[name] = max(held.get(name, 0.0), min(weight, _RIVAL * mine.weight))
    occurrence = transcript.occurrence(transcript.formula([ranked(each) for each in weights]))
    if (opinion.shape, opinion.reading) != (own.shape, own.reading):
        occurrence = replace(occurrence, disagreement=1.0)
    version = Version(unit.add_transcript(Transcript.of(occurrence)), chosen=state.version.chosen)
    # Spared, or learning would weigh the new alternatives as if our own reader had offered them.
    restate(unit, member, state._replace(version=version, voted=(), spared=True))
    settle(unit, [member])
    return [member]
