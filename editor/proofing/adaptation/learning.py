"""The book teaches itself: first by its own glyphs, then by each decision of the user.

What the user settles counts as a vote in that glyph's cluster. The votes reweigh the cluster's
other prints, but change no reading that the user may have seen: such changes are offers.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property

import numpy as np

from editor.proofing.adaptation import naming, profiles
from editor.proofing.adaptation.clusters import NO_CLUSTER, Clusters
from editor.proofing.adaptation.glyphs import GlyphTable, Rows, by_name
from editor.proofing.groups import actions
from editor.proofing.state import ink
from editor.proofing.state.names import carries_over
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Confusion
from editor.proofing.state.weighing import OUTVOTE_SHARE, layered, restate
from recognizer.formula.distance import Weights
from store.states import Changes, Overlay

# The last member that had been read when the user last settled a symbol.
_LAST_SEEN = "proofing.last seen"
# Glyphs that a profile keeps for each pair of a reading and its meaning.
_EXAMPLES_KEPT = 32
# How far the square root of a glyph's lack must move before its new weights are stored. Without
# this, each decision would rewrite half the book to no purpose.
_STEP = 0.2
# The share of many votes in a glyph's weights, and the votes that have half of it.
_TRUST, _HALF_TRUST = 0.95, 0.5

# A member, and new weights for some of its places.
Reweighed = tuple[int, dict[int, Weights]]


class Learner:
    def __init__(self, unit: UnitOfWork) -> None:
        self._unit = unit
        self._clusters: Clusters | None = None
        self._prepared: tuple[GlyphTable, Clusters] | None = None
        self._profile: tuple[str, list[tuple[profiles.Lesson, ink.Features]]] = ("", [])

    @cached_property
    def _table(self) -> GlyphTable:
        return GlyphTable(self._unit)

    def table(self) -> GlyphTable:
        with self._unit.project.decoding():
            self._table.update()
        return self._table

    def clusters(self) -> Clusters:
        table = self.table()
        if self._clusters is None:
            made_from, prepared = self._prepared or (None, None)
            self._clusters = prepared if prepared and made_from is table else Clusters(table)
            self._prepared = None
        self._clusters.update(table)
        return self._clusters

    def clustering(self) -> Callable[[], None]:
        """Work that clusters the glyphs, if they are not yet, and needs the book no longer."""
        table = self.table()
        frozen = copy(table)

        def work() -> None:
            if self._clusters is None and self._prepared is None:
                self._prepared = table, Clusters(frozen)

        return work

    def book_pass(self, *, enabled: bool) -> None:
        """Weigh each glyph by its cluster. It rests on what was read, in the book's order,
        and so not on how the pages came to be stored."""
        self.__dict__.pop("_table", None)
        self._clusters = None
        unit, table = self._unit, self.table()
        found: defaultdict[int, dict[int, Weights]] = defaultdict(dict)
        if enabled:
            rows = np.flatnonzero(table.unsettled() & table["free"])
            for row, weights in naming.name_clusters(table, self.clusters(), rows):
                found[int(table["member"][row])][int(table["place"][row])] = weights
        for member in np.unique(table["member"][table["free"] & table["alive"]]).tolist():
            state = unit.members[member]
            version = state.version._replace(templated=_overlay(found.get(member, {})))
            unit.put(member, state._replace(version=version))

    def learn(self, *, rename_after: int | None = None) -> None:
        self.apply(self.plan(rename_after=rename_after))

    def inform_new_pages(self) -> None:
        """Pages read since the user's last decision take the names that it gave."""
        unit = self._unit
        if seen := unit.notes.get(_LAST_SEEN):
            with unit.project.decoding():
                last = int(seen)
            self.learn(rename_after=last)
        else:
            self.learn(rename_after=None if self._has_decisions() else 0)

    def note_decision(self) -> None:
        self._unit.put_note(_LAST_SEEN, str(max(self._unit.members)))

    def catch_up(self, most: int) -> bool:
        """Take some members into the table of glyphs; whether it is now up to date."""
        with self._unit.project.decoding():
            self._table.update(most)
        return not self._unit.stale_members

    def plan(self, *, rename_after: int | None = None) -> list[Reweighed]:
        """New weights by the votes. Only members later than `rename_after` may read otherwise."""
        if not self._unit.options.learning or not self.knows_anything():
            return []
        table, clusters, votes = self.table(), self.clusters(), self._votes()
        # A group's vote rests on the whole formula, and outranks the likeness of one glyph.
        is_open = table.unsettled() & table["free"] & (table["own"] == table["shown"])
        rows = np.flatnonzero(is_open & ~table.in_words() & np.isin(clusters.of, list(votes)))
        found: defaultdict[int, dict[int, Weights]] = defaultdict(dict)
        for key, at in by_name(clusters.of[rows] * len(table.names) + table["own"][rows]):
            (cluster, code), some = divmod(key, len(table.names)), rows[at]
            name = table.names[code]
            counts = {each: n for each, n in votes[cluster].items() if carries_over(name, each)}
            total = sum(counts.values())
            shares = {each: n / total for each, n in counts.items()}
            trust = _TRUST * total / (total + _HALF_TRUST)
            own = np.where(table["first"][some] == code, 1 - table["first_lack"][some], 0)
            lack = 1 - (1 - trust) * own - trust * shares.get(name, 0)
            moved = np.abs(np.sqrt(np.abs(lack)) - np.sqrt(np.abs(table["lack"][some]))) > _STEP
            if rename_after is not None:
                moved |= (lack > 0.5) & (table["member"][some] > rename_after)
            for member, place in table.glyphs(some[moved]):
                weights = naming.mixed(dict(self._unlearned(member)[place]), shares, trust)
                if rename_after is None or member <= rename_after:
                    weights = _led_by(name, weights)
                found[member][place] = naming.as_alternatives(weights, also=name)
        return list(found.items())

    def apply(self, plan: Sequence[Reweighed]) -> None:
        unit, reread = self._unit, []
        for member, changes in plan:
            state = unit.members[member]
            learned = _overlay(dict(state.version.learned) | changes)
            version = state.version._replace(learned=learned)
            restate(unit, member, state._replace(version=version))
            if unit.members[member].reading != state.reading:
                reread.append(member)
        actions.settle(unit, reread)

    def decided(self) -> Iterator[tuple[int, int, Rows]]:
        """The settled glyphs, by what they were read as and what they are."""
        table = self.table()
        rows, base = table.settled(), len(table.names)
        pairs = table["names"][rows, 0].astype(np.int64) * base + table["meant"][rows]
        for pair, at in by_name(pairs):
            yield *divmod(pair, base), rows[at]

    def profile(self) -> list[profiles.Lesson]:
        """What this volume has taught, after what earlier ones had."""
        table = self.table()
        lessons = [lesson for lesson, _ in self._inherited()]
        for read, meant, rows in self.decided():
            inked = rows[table["inked"][rows]]
            prints = table.prints(inked[:: len(inked) // _EXAMPLES_KEPT + 1])
            lessons.append(
                profiles.Lesson(table.names[read], table.names[meant], len(rows), prints)
            )
        return lessons

    def confusions(self) -> list[Confusion]:
        if not self._has_decisions():
            return []
        names = self.table().names
        times = Counter(
            {(names[a], names[b]): len(rows) for a, b, rows in self.decided() if a != b}
        )
        return [Confusion(*pair, count) for pair, count in times.most_common()]

    def knows_anything(self) -> bool:
        return bool(self._unit.notes.get(profiles.NOTE)) or self._has_decisions()

    def _has_decisions(self) -> bool:
        return any(state.version.chosen for state in self._unit.members.values())

    def _votes(self) -> dict[int, dict[str, float]]:
        """For each cluster, how often each name was settled in it, here or in earlier volumes."""
        table, clusters = self.table(), self.clusters()
        rows = table.settled()
        rows = rows[~table.in_words()[rows]]
        keys = clusters.of[rows] * len(table.names) + table["meant"][rows]
        cast = [
            (*divmod(int(key), len(table.names)), float(count))
            for key, count in zip(*np.unique(keys, return_counts=True), strict=True)
        ]
        for lesson, features in self._inherited():
            code = table.code(lesson.meant)
            cast += [(c, code, lesson.times / len(features)) for c in clusters.nearest(features)]
        votes: defaultdict[int, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
        for cluster, code, count in cast:
            if cluster != NO_CLUSTER and not clusters.contradicts(cluster, code):
                votes[int(cluster)][table.names[code]] += count
        return dict(votes)

    def _unlearned(self, member: int) -> list[Weights]:
        state = self._unit.members[member]
        return layered(self._unit.transcript(state).alternatives(), state.version.templated)

    def _inherited(self) -> list[tuple[profiles.Lesson, ink.Features]]:
        text = self._unit.notes.get(profiles.NOTE, "")
        if text != self._profile[0]:
            lessons = profiles.parse(text, "The project's profile") if text else []
            self._profile = (text, [(each, ink.describe(each.prints)) for each in lessons])
        return self._profile[1]


def teaches(changes: Changes) -> bool:
    """Whether these changes settle or unsettle any symbol."""
    return any(old.version.chosen != new.version.chosen for old, new in changes.members.values())


def _led_by(name: str, weights: Mapping[str, float]) -> dict[str, float]:
    """Rivals stay too light for a group's vote to choose them. What they lose shows as doubt."""
    own = max(weights.get(name, 0), 1 - _TRUST)
    most = 0.99 * OUTVOTE_SHARE * own
    return {each: min(weight, most) for each, weight in weights.items()} | {name: own}


def _overlay(weights: dict[int, Weights]) -> Overlay:
    return tuple(sorted(weights.items()))
