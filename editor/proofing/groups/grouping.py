"""The program's three actions. REFRESH and SEARCH are one algorithm, for all members or a few.

Members are placed surest first. Each joins the group whose leader it matches best, or leads a
new one, so nothing is ever joined through a chain.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import product
from math import prod

from editor.proofing.groups.matching import match, open_names, vote
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.weighing import LEAST_WAVERING, Weighed
from store.states import NO_GROUP, SEPARATOR

# Beyond this many readings of one formula, it is quicker to try those that the book has.
_READINGS_SPELLED_OUT = 64


@dataclass(slots=True)
class _Cluster:
    leader: Weighed
    group: int = NO_GROUP
    # Members that were in the group before, and stay.
    standing: set[int] = field(default_factory=set)
    joined: dict[int, tuple[Weighed, bool]] = field(default_factory=dict)
    barred: set[int] = field(default_factory=set)
    # The leader is verified: it lends its vote, but its own group takes no new members.
    lent: bool = False

    def admits(self, member: Weighed) -> bool:
        state = member.state
        return not (
            member.id in self.barred
            or self.leader.reading in state.unlike
            # A member removed from those that read like it is no model for them.
            or self.leader.reading in self.leader.state.unlike
            or (state.spared and member.reading != self.leader.reading)
            or any(other in self.standing or other in self.joined for other in state.apart)
        )

    def take(self, member: Weighed, likely: bool) -> None:
        self.joined[member.id] = (member, likely)
        self.barred.update(member.state.apart)


def representative(unit: UnitOfWork, members: Iterable[int]) -> int:
    states = unit.members
    return min(members, key=lambda m: (states[m].likely, states[m].ambiguity, m))


def regroup(unit: UnitOfWork, members: Iterable[int]) -> None:
    """Place these anew. Verified members, and those that ADD has joined, stay where they are."""
    loose = _loose(unit, members)
    unit.load(loose)
    by_shape = defaultdict(list)
    for member in loose:
        by_shape[unit.transcript(unit.members[member]).shape].append(member)
    sources = {unit.members[member].group for member in loose}
    free = {group for group in sources if group != NO_GROUP and unit.groups[group] <= loose}
    # Shapes never mix, and one at a time keeps memory small.
    for shape in sorted(by_shape):
        clusters = _Clusters(unit, shape, loose)
        weighed = [Weighed(unit, member) for member in by_shape[shape]]
        for each in sorted(weighed, key=lambda each: (each.ambiguity, unit.order[each.id])):
            clusters.place(each)
        for cluster in clusters.filled():
            if cluster.group == NO_GROUP:
                cluster.group = _inherited_id(cluster, free) or unit.new_group()
            _settle(unit, cluster)


def search(unit: UnitOfWork, members: Iterable[int]) -> None:
    """Regroup those that may belong elsewhere. Most of a large action's members cannot."""
    states = unit.members
    moving = set()
    sure = defaultdict(set)
    for member in members:
        if not (state := states[member]).verified:
            if state.likely or state.voted or state.ambiguity >= LEAST_WAVERING:
                moving.add(member)
            else:
                sure[state.shape, state.reading].add(member)
    for (shape, reading), own in sure.items():
        alike = {m for m in unit.readings[shape].get(reading, ()) if not states[m].verified}
        if len({states[member].group for member in alike}) > 1:
            # Where two groups meet, it is quicker for the smaller to move.
            others, homes = alike - own, {states[member].group for member in own}
            fewer = len(homes) == 1 and len(others) < len(own)
            moving |= others if fewer and not any(states[m].pinned for m in others) else own
    regroup(unit, moving)


def update(unit: UnitOfWork, group: int) -> None:
    """Recompute a group's reading from its members."""
    members = unit.members_of(group)
    if unit.members[members[0]].verified:
        return
    unit.load(members)
    first = representative(unit, members)
    cluster = _Cluster(Weighed(unit, first), group)
    for member in members:
        state = unit.members[member]
        cluster.take(Weighed(unit, member, voted=state.pinned), state.likely and len(members) > 1)
    own = [each for each, _ in cluster.joined.values()]
    if any(each.state.pinned or not _can_take(each, cluster.leader) for each in own):
        cluster.leader = Weighed(unit, first, voted=True)
    _settle(unit, cluster)


def part(unit: UnitOfWork, groups: Iterable[int], staying: Collection[int] = ()) -> list[int]:
    """Split groups whose members no longer read alike; the members that had to move.

    The id stays with the part that has most of `staying`, or else with the largest.
    """
    moved = []
    for group in sorted(set(groups) & unit.groups.keys()):
        parts = defaultdict(list)
        for member in unit.members_of(group):
            state = unit.members[member]
            parts[state.shape, state.reading, state.verified].append(member)
        by_claim = sorted(parts.values(), key=lambda p: (-sum(m in staying for m in p), -len(p)))
        for leaving in by_claim[1:]:
            new = unit.new_group()
            for member in leaving:
                unit.put(member, unit.members[member]._replace(group=new))
            moved += leaving
    return moved


class _Clusters:
    """The clusters of one shape, found by their leaders' readings."""

    def __init__(self, unit: UnitOfWork, shape: str, loose: set[int]) -> None:
        self._unit, self._loose = unit, loose
        self._stored = unit.readings[shape]
        self._clusters: dict[str, list[_Cluster]] = {}

    def place(self, member: Weighed) -> None:
        likely = self._unit.options.likely_members
        best, best_rank = None, None
        for reading in self._readings(member):
            for cluster in self._clusters_reading(reading):
                if (cluster.lent and reading == member.reading) or not cluster.admits(member):
                    continue
                if found := match(member, cluster.leader, likely=likely):
                    rank = (found, cluster.lent, cluster.group != member.state.group)
                    if best_rank is None or rank < best_rank:
                        best, best_rank = cluster, rank
        if best is None or best_rank is None:
            best = _Cluster(member)
            self._clusters_reading(member.reading).append(best)
            best.take(member, False)
        else:
            best.take(member, best_rank[0].likely)

    def filled(self) -> list[_Cluster]:
        """The largest first: it has the best claim to an old id."""
        clusters = [each for same in self._clusters.values() for each in same if each.joined]
        return sorted(clusters, key=lambda cluster: (-len(cluster.joined), min(cluster.joined)))

    def _readings(self, member: Weighed) -> list[str]:
        """Every reading that a vote could give the member: no match is lost by looking here."""
        if not member.wavering:
            return [member.reading]
        choices = [open_names(each) for each in member.weights]
        if prod(map(len, choices)) <= _READINGS_SPELLED_OUT:
            return sorted(map(SEPARATOR.join, product(*choices)))
        return [
            reading
            for reading in sorted(self._stored.keys() | self._clusters.keys())
            if all(n in names for n, names in zip(reading.split(SEPARATOR), choices, strict=True))
        ]

    def _clusters_reading(self, reading: str) -> list[_Cluster]:
        if reading not in self._clusters:
            staying = self._stored.get(reading, set()) - self._loose
            self._clusters[reading] = self._standing(staying) if staying else []
        return self._clusters[reading]

    def _standing(self, members: set[int]) -> list[_Cluster]:
        unit = self._unit
        groups: defaultdict[int | None, set[int]] = defaultdict(set)
        for member in members:
            state = unit.members[member]
            groups[None if state.verified else state.group].add(member)
        clusters = []
        for group, each in sorted(groups.items(), key=lambda pair: min(pair[1])):
            leader = Weighed(unit, representative(unit, each), voted=True)
            if group is None:
                clusters.append(_Cluster(leader, lent=True))
            else:
                barred = {other for member in each for other in unit.members[member].apart}
                clusters.append(_Cluster(leader, group, each, barred=barred))
        return clusters


def _loose(unit: UnitOfWork, members: Iterable[int]) -> set[int]:
    states = unit.members
    loose = {member for member in members if not (states[member].verified or states[member].aside)}
    for group in {states[member].group for member in loose if states[member].pinned}:
        loose.difference_update(member for member in unit.groups[group] if states[member].pinned)
    return loose


def _inherited_id(cluster: _Cluster, free: set[int]) -> int:
    if len(cluster.joined) == 1 and not cluster.lent:
        before = [cluster.leader.state.group]
    else:
        counts = Counter(each.state.group for each, _ in cluster.joined.values())
        before = [group for group, _ in counts.most_common()]
    group = next((group for group in before if group in free), NO_GROUP)
    free.discard(group)
    return group


def _can_take(member: Weighed, leader: Weighed) -> bool:
    pairs = zip(member.weights, leader.weights, strict=True)
    return member.reading == leader.reading or all(b[0][0] in open_names(a) for a, b in pairs)


def _settle(unit: UnitOfWork, cluster: _Cluster) -> None:
    """Let the cluster vote, and store its members' states."""
    leader, members = cluster.leader, dict(cluster.joined)
    states = unit.members
    wavers = leader.wavering
    if wavers:
        unit.load(cluster.standing)
        for member in sorted(cluster.standing):
            state = states[member]
            members[member] = (Weighed(unit, member, voted=state.pinned), state.likely)
    alone = len(cluster.standing) + len(cluster.joined) == 1
    voters = [each for each, _ in members.values()]
    decided = any(each.state.pinned or each.state.unlike or each.state.spared for each in voters)
    weights = vote(leader, voters) if wavers and not alone and not decided else leader.weights
    for each, likely in members.values():
        if each.state.pinned:
            voted = each.state.voted
        elif weights is leader.weights and each.reading == leader.reading:
            voted = ()
        else:
            pairs = enumerate(zip(each.weights, weights, strict=True))
            voted = tuple((place, won) for place, (own, won) in pairs if own[0][0] != won[0][0])
        unit.put(each.id, each.settled(cluster.group, voted, likely=likely))
