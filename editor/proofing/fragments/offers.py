"""What the last correction would make of similar formulas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from editor.proofing.fragments import runs
from editor.proofing.fragments.edits import Rule, edits
from editor.proofing.groups import actions, journal
from editor.proofing.state.errors import ChangedElsewhereError, ProofingError
from editor.proofing.state.names import carries_over
from editor.proofing.state.rewriting import names_of, origins
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Offer
from editor.proofing.state.weighing import formula_of
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Alternative, Formula
from store.shapes import encode_shape
from store.states import SEPARATOR, MemberState

# More than anyone looks through at once. The most doubtful are kept.
_MOST = 60
# Symbols. A larger edit is the retyping of one formula, and says nothing of others.
_SMALL_EDIT = 3
# The weight from which a glyph is offered the name that the correction gave to its like.
_SUSPECTED = 0.1


def find(unit: UnitOfWork) -> list[Offer]:
    done = journal.done_steps(unit)
    if not done or done[-1].action not in ("correct", "indicate") or done[-1].member is None:
        return []
    states = unit.project.changes(done[-1].id).members.get(done[-1].member)
    if states is None:
        return []
    old, new = (formula_of(unit, state) for state in states)
    rules, confused = list(filter(_is_small, edits(old, new))), _confusions(old, new)
    found: list[Offer] = []
    for state in _most_doubtful_first(unit, rules, confused, states[1].group):
        if offer := _offer(unit, state, rules, confused):
            found.append(offer)
            if len(found) == _MOST:
                break
    return found


def accept(unit: UnitOfWork, offers: Sequence[Offer]) -> list[int]:
    if not offers:
        raise ProofingError("No offer was chosen.")
    # Mending one group may regroup the next, so first note whom each offer is about.
    chosen = {offer.group: (unit.members_of(offer.group), offer) for offer in offers}
    for members, offer in chosen.values():
        state = unit.members[members[0]]
        if state.verified or state.tex != offer.before:
            raise ChangedElsewhereError(f"Group {offer.group} has changed since the offer.")
    for members, offer in chosen.values():
        actions.rewrite(unit, members, offer.corrected, verify=False)
    changed = [member for members, _ in chosen.values() for member in members]
    actions.settle(unit, changed)
    return changed


def _is_small(rule: Rule) -> bool:
    old, new = rule[0].reading, rule[1].reading
    return Levenshtein.distance(old, new) <= min(_SMALL_EDIT, len(old))


def _confusions(old: Formula, new: Formula) -> dict[str, str]:
    """The name that the correction put for each misread one."""
    before = old.reading
    pairs = zip(origins(old, new), new.reading, strict=True)
    kept = [(before[origin.places[0]], meant) for origin, meant in pairs if origin.same]
    return {read: meant for read, meant in kept if read != meant and carries_over(read, meant)}


def _most_doubtful_first(
    unit: UnitOfWork, rules: Sequence[Rule], confused: Mapping[str, str], done: int
) -> list[MemberState]:
    """A member of each unverified group that has the symbols of a rule, or a confused one."""
    hints = [SEPARATOR.join(old.reading) for old, _ in rules]
    leaders = {}
    for readings in unit.readings.values():
        for reading, members in readings.items():
            # A lone symbol says too little of where the edit belongs, unless it is the formula.
            fits = any(hint in reading if SEPARATOR in hint else hint == reading for hint in hints)
            if fits or any(name in reading for name in confused):
                for state in map(unit.members.__getitem__, sorted(members)):
                    suspect = fits or state.ambiguity >= _SUSPECTED
                    if suspect and not state.verified and state.group != done:
                        leaders[state.group] = state
    return sorted(leaders.values(), key=lambda state: (-state.doubt, state.group))


def _renamed(unit: UnitOfWork, state: MemberState, confused: Mapping[str, str]) -> dict[int, str]:
    """The places at which the reader wavered towards the name that the correction put.

    Learning's weights would not do: this very correction has raised them all through the book.
    """
    settled, read = dict(state.version.chosen), unit.transcript(state).alternatives()
    return {
        place: confused[name]
        for place, name in enumerate(names_of(state))
        if name in confused
        and place not in settled
        and dict(read[place]).get(confused[name], 0) >= _SUSPECTED
    }


def _offer(
    unit: UnitOfWork, state: MemberState, rules: Sequence[Rule], confused: Mapping[str, str]
) -> Offer | None:
    formula, shape, names = None, state.shape, state.reading.split(SEPARATOR)
    settled = {place for place, _ in state.version.chosen}
    if renamed := _renamed(unit, state, confused):
        formula = formula_of(unit, state)
        symbols = list(formula.symbols)
        for place, name in renamed.items():
            symbols[place] = replace(symbols[place], alternatives=(Alternative(name, 1.0),))
        formula = replace(formula, symbols=tuple(symbols))
        names, settled = list(formula.reading), settled | renamed.keys()
    for old, new in rules:
        where = [
            found
            for found in runs.search(shape, names, runs.pattern_of(old))
            if not settled.issuperset(range(*runs.span(shape, found)))
        ]
        if where and (len(old.symbols) > 1 or len(names) == 1):
            formula, sources, typed = runs.substituted(
                formula or formula_of(unit, state), where, old, new
            )
            kept = {at for at, each in enumerate(sources) if settled.intersection(each.places)}
            shape, names, settled = (
                encode_shape(formula.shape),
                list(formula.reading),
                kept | {*typed},
            )
    if formula is None or (tex := to_tex(formula)) == state.tex:
        return None
    return Offer(state.group, tex, formula, state.tex)
