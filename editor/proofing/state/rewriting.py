"""Giving members another reading, or another formula, while each keeps its own ink."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.weighing import restate
from recognizer.formula.distance import Edit, Weights, edit_script
from recognizer.formula.tree import Formula
from recognizer.geometry import Box
from recognizer.records import Occurrence
from store.states import SEPARATOR, MemberState, Overlay, Version
from store.transcript import Origin, Transcript


def origins(source: Formula, target: Formula) -> list[Origin]:
    """For each symbol of `target`, where its ink is in `source`."""
    if source.shape == target.shape:
        differing = sum(a != b for a, b in zip(source.reading, target.reading, strict=True))
        # Otherwise a symbol was lost in one place and invented in another.
        if differing <= Levenshtein.distance(source.reading, target.reading):
            return [Origin((place,), True) for place in range(len(source.symbols))]
    # From the target, whose names are sure, so that an alternative of the source can align.
    script = edit_script(
        [each.alternatives for each in target.symbols],
        [each.alternatives for each in source.symbols],
    )
    before, after = source.reading, target.reading
    lost = {
        before[edit.target] for edit in script if edit.source is None and edit.target is not None
    }
    found = []
    for _, run in groupby(script, partial(_keeps_name, before, after)):
        edits = list(run)
        old = tuple(edit.target for edit in edits if edit.target is not None)
        new = [after[edit.source] for edit in edits if edit.source is not None]
        if len(new) == len(old):
            # Where two ∫ become one ∬, the ink of the first is no print of ∬.
            pairs = zip(old, new, strict=True)
            found += [Origin((p,), before[p] == name or before[p] not in lost) for p, name in pairs]
        else:
            # Beside a lost or an invented symbol, nobody knows where a renamed one's ink ends.
            found += [Origin(old, False)] * len(new)
    return found


def _keeps_name(before: Sequence[str], after: Sequence[str], edit: Edit) -> bool:
    new, old = edit
    return new is not None and old is not None and after[new] == before[old]


class Rewrite:
    """Turns members that read as `source` into `target`."""

    def __init__(self, source: Formula, target: Formula, known: Sequence[Origin] = ()) -> None:
        self._typed = Transcript.of(Occurrence(target, Box(0, 0, 0, 0)))
        self._origins = known or origins(source, target)
        self._moved = {each.places[0]: new for new, each in enumerate(self._origins) if each.same}
        self._in_place = all(
            origin == ((place,), True) for place, origin in enumerate(self._origins)
        )
        before = source.reading
        # The names of the target's symbols that are new or read otherwise.
        self.changed = {
            place: symbol.name
            for place, (symbol, origin) in enumerate(
                zip(target.symbols, self._origins, strict=True)
            )
            if not origin.same or before[origin.places[0]] != symbol.name
        }

    def reshaped(self, unit: UnitOfWork, state: MemberState) -> MemberState:
        """The state with the target's tree. The names in `changed` remain to be given."""
        old = unit.transcript(state)
        if self._in_place and (old.shape, old.gaps()) == (self._typed.shape, self._typed.gaps()):
            return state
        new = unit.add_transcript(old.rearranged(self._typed, self._origins))
        return renumbered(state, new, self._moved)


def renumbered(state: MemberState, transcript: int, moved: Mapping[int, int]) -> MemberState:
    """The state over another transcript, which has the old places that `moved` names."""

    def overlay(old: Overlay) -> Overlay:
        return tuple((moved[place], each) for place, each in old if place in moved)

    version = state.version
    chosen = tuple((moved[place], name) for place, name in version.chosen if place in moved)
    version = Version(transcript, overlay(version.templated), overlay(version.learned), chosen)
    return state._replace(version=version, voted=overlay(state.voted), tex="")


def with_names(state: MemberState, names: Mapping[int, str]) -> MemberState:
    """The state with these places settled."""
    chosen = tuple(sorted({**dict(state.version.chosen), **names}.items()))
    return state._replace(version=state.version._replace(chosen=chosen))


def with_votes(state: MemberState, votes: Mapping[int, Weights]) -> MemberState:
    """The state with these places read as a group reads them, and no longer settled."""
    chosen = tuple(pair for pair in state.version.chosen if pair[0] not in votes)
    voted = tuple(sorted({**dict(state.voted), **votes}.items()))
    return state._replace(version=state.version._replace(chosen=chosen), voted=voted)


def names_of(state: MemberState) -> list[str]:
    return state.reading.split(SEPARATOR)


def decide(unit: UnitOfWork, member: int, state: MemberState, *, personal: bool) -> None:
    """Put a decided state. REMOVE takes back what was decided about a group, not a member."""
    old = unit.members[member]
    if old.personal is None and not personal:
        state = state._replace(personal=old.version)
    elif old.personal and personal and old.personal.transcript == state.version.transcript:
        names = dict(old.personal.chosen) | dict(
            set(state.version.chosen) - set(old.version.chosen)
        )
        state = state._replace(personal=old.personal._replace(chosen=tuple(sorted(names.items()))))
    restate(unit, member, state)
