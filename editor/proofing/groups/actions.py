"""The user's actions on groups and members. Each returns the members that it was about."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from editor.proofing.groups import grouping
from editor.proofing.state.errors import ChangedElsewhereError, ProofingError
from editor.proofing.state.names import check_fit
from editor.proofing.state.rewriting import Rewrite, decide, names_of, with_names, with_votes
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Glyph
from editor.proofing.state.weighing import formula_of, restate
from recognizer.formula.tree import Formula
from store.states import MemberState


def chosen_members(unit: UnitOfWork, group: int, only: Iterable[int] | None) -> list[int]:
    members = unit.members_of(group)
    if only is None:
        return members
    chosen = sorted(set(only))
    if strangers := set(chosen).difference(members):
        raise ChangedElsewhereError(f"Member {min(strangers)} is not in group {group}.")
    if not chosen:
        raise ProofingError("No member was chosen.")
    return chosen


def confirm(unit: UnitOfWork, members: Iterable[int]) -> list[int]:
    chosen = sorted(set(members))
    for group, some in _by_group(unit, chosen).items():
        first = unit.members[some[0]]
        if not first.verified:
            personal = len(unit.groups[group]) == 1
            home = _verified_home(unit, some, first.shape, first.reading)
            chosen_names = tuple(enumerate(names_of(first))) if first.reading else ()
            for member in some:
                old = unit.members[member]
                new = _verified(old, home)._replace(
                    version=old.version._replace(chosen=chosen_names),
                    personal=old.personal or (None if personal else old.version),
                )
                unit.put(member, new)
    return chosen


def correct(
    unit: UnitOfWork, members: Sequence[int], target: Formula, *, verify: bool
) -> list[int]:
    """`members` are of one group."""
    rewrite(unit, members, target, verify=verify)
    settle(unit, members)
    return list(members)


def rewrite(unit: UnitOfWork, members: Sequence[int], target: Formula, *, verify: bool) -> None:
    first = unit.members[members[0]]
    personal = len(members) == 1
    change = Rewrite(formula_of(unit, first), target)
    verify = verify or first.verified
    names = dict(enumerate(target.reading)) if verify else change.changed
    whole = len(members) == len(unit.groups[first.group])
    home = first.group if whole else unit.new_group()
    unit.load(members)
    for member in members:
        state = with_names(change.reshaped(unit, unit.members[member]), names)
        state = _verified(state, home) if verify else state._replace(group=home, odd=False)
        decide(unit, member, state, personal=personal)


def indicate(unit: UnitOfWork, glyphs: Iterable[Glyph], name: str, *, personal: bool) -> list[int]:
    places: defaultdict[int, dict[int, str]] = defaultdict(dict)
    for member, place in glyphs:
        check_fit(names_of(unit.state(member)), place, name)
        places[member][place] = name
    if not places:
        raise ProofingError("No glyph was chosen.")
    unit.load(places)
    for member, names in places.items():
        decide(unit, member, with_names(unit.members[member], names), personal=personal)
    settle(unit, places)
    return list(places)


def remove(unit: UnitOfWork, members: Iterable[int]) -> list[int]:
    leaving = sorted(set(members))
    by_group = _by_group(unit, leaving)
    for group, some in by_group.items():
        everyone = set(unit.groups[group])
        for member in some:
            state = unit.members[member]
            if len(everyone) == 1 and not state.verified and not state.voted:
                raise ProofingError(f"Member {member} is alone in its group already.")
            alone = MemberState(
                state.page,
                state.personal or state.version,
                unit.new_group(),
                odd=True,
                apart=tuple(sorted({*state.apart, *everyone} - {member})),
                unlike=tuple(sorted({*state.unlike, state.reading})),
                aside=state.aside,
            )
            restate(unit, member, alone)
    if unit.options.automatic:
        for group in by_group.keys() & unit.groups.keys():
            grouping.update(unit, group)
        grouping.regroup(unit, leaving)
    return leaving


def add(unit: UnitOfWork, group: int, members: Iterable[int]) -> list[int]:
    present = unit.members_of(group)
    anchor = grouping.representative(unit, present)
    model = unit.members[anchor]
    target = formula_of(unit, model)
    joining = sorted(set(members).difference(present))
    if not joining:
        raise ProofingError(f"That member is in group {group} already.")
    sources = _by_group(unit, joining)
    if any(unit.members[member].aside for member in (anchor, *joining)):
        raise ProofingError("A formula in a running head is not grouped with others.")
    for some in sources.values():
        change = Rewrite(formula_of(unit, unit.members[some[0]]), target)
        votes = {place: target.symbols[place].alternatives for place in change.changed}
        for member in some:
            state = with_votes(change.reshaped(unit, unit.members[member]), votes)
            state = with_names(state, dict(model.version.chosen))._replace(
                group=group,
                verified=model.verified,
                likely=False,
                pinned=True,
                odd=False,
                apart=tuple(sorted(set(state.apart).difference(present, joining))),
                unlike=tuple(each for each in state.unlike if each != model.reading),
            )
            decide(unit, member, state, personal=False)
    for member in present:
        state = unit.members[member]
        if state.apart or member == anchor:
            apart = tuple(other for other in state.apart if other not in joining)
            pinned = state.pinned or member == anchor
            restate(unit, member, state._replace(apart=apart, pinned=pinned))
    if unit.options.automatic:
        for source in sources.keys() & unit.groups.keys():
            grouping.update(unit, source)
    return joining


def mark_odd(unit: UnitOfWork, members: Iterable[int]) -> None:
    for member in members:
        if not (state := unit.state(member)).verified:
            restate(unit, member, state._replace(odd=True))


def leave_out(unit: UnitOfWork, glyphs: Iterable[Glyph], name: str) -> None:
    """These are not `name`."""
    for member, place in glyphs:
        wrong = names_of(unit.state(member))[place : place + 1] == [name]
        (mark_odd if wrong else spare)(unit, [member])


def spare(unit: UnitOfWork, members: Iterable[int]) -> None:
    """Keep them as they read, a vote included, when their groups and the book change."""
    for member in members:
        if not (state := unit.state(member)).verified:
            learned = tuple(sorted({**dict(state.version.learned), **dict(state.voted)}.items()))
            version = state.version._replace(learned=learned)
            restate(unit, member, state._replace(version=version, voted=(), spared=True))


def settle(unit: UnitOfWork, members: Collection[int]) -> None:
    """After the readings of `members` changed: part their groups and, if automatic, search."""
    groups = {unit.members[member].group for member in members}
    grouping.part(unit, groups)
    if unit.options.automatic:
        grouping.search(unit, members)


def _by_group(unit: UnitOfWork, members: Iterable[int]) -> dict[int, list[int]]:
    groups = defaultdict(list)
    for member in members:
        groups[unit.state(member).group].append(member)
    return groups


def _verified(state: MemberState, group: int) -> MemberState:
    return state._replace(group=group, verified=True, likely=False, odd=False, doubt=0.0, voted=())


def _verified_home(unit: UnitOfWork, members: list[int], shape: str, reading: str) -> int:
    """A group confirmed whole keeps its id. One confirmed a screen at a time gathers again."""
    states = unit.members
    if len(members) == len(unit.groups[states[members[0]].group]):
        return states[members[0]].group
    apart = {other for member in members for other in states[member].apart}
    verified = [member for member in unit.readings[shape][reading] if states[member].verified]
    barred = {
        states[member].group
        for member in verified
        if member in apart or not set(members).isdisjoint(states[member].apart)
    }
    return min({states[m].group for m in verified} - barred, default=0) or unit.new_group()
