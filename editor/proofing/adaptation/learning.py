"""The book teaches itself: first by its own clean glyphs, then by each decision of the user."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from editor.proofing.adaptation import profiles, reweighing
from editor.proofing.adaptation.glyphs import NO_NAME, GlyphTable, Rows, by_name
from editor.proofing.adaptation.reweighing import Examples
from editor.proofing.adaptation.templates import Templates
from editor.proofing.groups import actions
from editor.proofing.groups.matching import ranked
from editor.proofing.state import ink
from editor.proofing.state.names import carries_over
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Confusion
from editor.proofing.state.weighing import restate
from recognizer.formula.distance import Weights
from store.states import Changes, Overlay

# Glyphs kept for each pair of a reading and its meaning. They stand for all the others.
_EXAMPLES_KEPT = 32
# The growth of the book after which its templates are averaged again.
_GROWTH = 1.25
# Glyphs weighed at once, which bounds the memory for their clues.
_BATCH = 20_000
# A lighter name is no alternative.
_LEAST_WEIGHT = 0.001
# How far the square root of a glyph's lack must move before its new weights are stored. Without
# this, each decision would rewrite half the book to no purpose.
_SECOND_PASS_STEP, _LEARNING_STEP = 0.12, 0.2
# The weight at which the second pass replaces a reading. Spoiling a right formula costs more
# trust than mending a wrong one earns.
_CONVINCING = 0.8

# A member, and new weights for some of its places.
Reweighed = tuple[int, dict[int, Weights]]


class Learner:
    def __init__(self, unit: UnitOfWork) -> None:
        self._unit = unit
        self._templates: Templates | None = None
        self._profile: tuple[str, list[Examples]] = ("", [])

    @cached_property
    def _table(self) -> GlyphTable:
        return GlyphTable(self._unit)

    def table(self) -> GlyphTable:
        with self._unit.project.decoding():
            self._table.update()
        return self._table

    def templates(self) -> Templates:
        table = self.table()
        if self._templates is None or table.size > _GROWTH * self._templates.glyphs_seen:
            self._templates = Templates(table)
        return self._templates

    def second_pass(self, *, enabled: bool) -> None:
        """Weigh each glyph by the templates. It rests on what was read, in the book's order,
        and so not on how the pages came to be stored."""
        self.__dict__.pop("_table", None)
        self._templates, self._profile = None, ("", [])
        unit, table = self._unit, self.table()
        found: defaultdict[int, dict[int, Weights]] = defaultdict(dict)
        rows = np.flatnonzero(table.unsettled() & table["free"] & enabled)
        for member, place, weights in self._reweighed(rows, None):
            found[member][place] = weights
        for member in np.unique(table["member"][table["free"] & table["alive"]]).tolist():
            state = unit.members[member]
            version = state.version._replace(templated=_overlay(found.get(member, {})))
            unit.put(member, state._replace(version=version))

    def learn(self, names: set[str] | None) -> None:
        self.apply(self.plan(names))

    def catch_up(self, most: int) -> bool:
        """Take some members into the table of glyphs; whether it is now up to date."""
        with self._unit.project.decoding():
            self._table.update(most)
        return not self._unit.stale_members

    def plan(self, names: set[str] | None) -> list[Reweighed]:
        """New weights for what decisions about these names, or about any, have a bearing on."""
        if not self._unit.options.learning or names == set() or not self.knows_anything():
            return []
        table, examples = self.table(), self.examples()
        # A group's vote rests on the whole formula, and outranks the likeness of one glyph.
        open_rows = table.unsettled() & table["free"] & (table["own"] == table["shown"])
        open_rows &= ~table.in_words()
        if names is not None:
            open_rows &= self._concerned(names, examples)
        found: defaultdict[int, dict[int, Weights]] = defaultdict(dict)
        for member, place, weights in self._reweighed(np.flatnonzero(open_rows), examples):
            found[member][place] = weights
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

    def examples(self) -> list[Examples]:
        table = self.table()
        own = [
            Examples(read, meant, len(rows), table.features[_sample(table, rows)])
            for read, meant, rows in self.decided()
        ]
        every = own + self._inherited()
        return [e for e in every if carries_over(table.names[e.read], table.names[e.meant])]

    def decided(self) -> Iterator[tuple[int, int, Rows]]:
        """The settled glyphs, by what they were read as and what they are."""
        table = self.table()
        rows, base = table.settled(), len(table.names)
        pairs = table["names"][rows, 0].astype(np.int64) * base + table["meant"][rows]
        for pair, at in by_name(pairs):
            yield *divmod(pair, base), rows[at]

    def profile(self) -> list[profiles.Lesson]:
        """What this volume has taught, after what earlier ones had."""
        unit, table = self._unit, self.table()
        lessons = self._earlier_lessons()
        for read, meant, rows in self.decided():
            cuts = [
                unit.transcript(unit.members[member]).cut(place, place + 1)
                for member, place in table.glyphs(_sample(table, rows))
            ]
            names = table.names[read], table.names[meant]
            lessons.append(profiles.Lesson(*names, len(rows), ink.prints(cuts)))
        return lessons

    def confusions(self) -> list[Confusion]:
        if not any(state.version.chosen for state in self._unit.members.values()):
            return []
        names = self.table().names
        times = Counter(
            {(names[a], names[b]): len(rows) for a, b, rows in self.decided() if a != b}
        )
        return [Confusion(*pair, count) for pair, count in times.most_common()]

    def knows_anything(self) -> bool:
        unit = self._unit
        return bool(unit.notes.get(profiles.NOTE)) or any(
            state.version.chosen for state in unit.members.values()
        )

    def _concerned(self, names: set[str], examples: list[Examples]) -> NDArray[np.bool_]:
        """Doubtful or relearned glyphs that may have one of the names, and all once misread so."""
        table = self._table
        named, confused = np.zeros((2, len(table.names) + len(names) + 1), bool)
        named[[table.code(name) for name in names]] = True
        confused[[e.read for e in examples if e.read != e.meant and named[e.read]]] = True
        doubtful = (table["lack"] > _LEARNING_STEP**2) | (table["own"] != table["first"])
        doubtful[doubtful] = named[table["names"][doubtful]].any(axis=1)
        concerned: NDArray[np.bool_] = doubtful | confused[table["names"][:, 0]]
        return concerned

    def _earlier_lessons(self) -> list[profiles.Lesson]:
        text = self._unit.notes.get(profiles.NOTE)
        return profiles.parse(text, "The project's profile") if text else []

    def _inherited(self) -> list[Examples]:
        text, table = self._unit.notes.get(profiles.NOTE, ""), self._table
        if text != self._profile[0]:
            examples = [
                Examples(table.code(read), table.code(meant), times, ink.describe(prints))
                for read, meant, times, prints in self._earlier_lessons()
            ]
            self._profile = (text, examples)
        return self._profile[1]

    def _reweighed(
        self, rows: Rows, examples: list[Examples] | None
    ) -> Iterator[tuple[int, int, Weights]]:
        """The member, place and new weights of each glyph that they make a difference to.

        The second pass has no `examples`. Learning replaces a reading only on a warrant, because
        confirmations alone would let a common name swallow its rare look-alikes.
        """
        table, templates = self._table, self.templates()
        if examples is None:
            first = before = table["names"][:, 0]
            lacks, step = table["read_lack"], _SECOND_PASS_STEP
        else:
            first, before, lacks, step = table["first"], table["own"], table["lack"], _LEARNING_STEP
        for start in range(0, len(rows), _BATCH):
            some = rows[start : start + _BATCH]
            evidence = reweighing.gather(table, some, templates, examples or [])
            weights = reweighing.weigh(evidence)
            may_lead = weights >= _CONVINCING if examples is None else evidence.warranted
            heaviest = weights[:, :-1].argmax(axis=1)
            # A name that has come to lead needs no second warrant, or it would come and go.
            has_led = (evidence.names == first[some, None]) | (evidence.names == before[some, None])
            weights = _restrained(weights, may_lead | has_led)
            best = np.arange(len(some)), weights.argmax(axis=1)
            moved = np.abs(np.sqrt(1 - weights[best]) - np.sqrt(abs(lacks[some])))
            # A reading that only the restraint keeps is worth storing sooner.
            least_move = np.where(best[1] == heaviest, step, step / 2)
            differs = (evidence.names[best] != before[some]) | (moved > least_move)
            at = np.flatnonzero(differs & evidence.informed)
            for (member, place), codes, shares in zip(
                table.glyphs(some[at]),
                evidence.names[at].tolist(),
                weights[at].tolist(),
                strict=True,
            ):
                least = min(_LEAST_WEIGHT, max(shares))
                kept = {
                    table.names[code]: share
                    for code, share in zip(codes, shares, strict=False)
                    if code != NO_NAME and share >= least
                }
                yield member, place, ranked(kept)


def lessons(unit: UnitOfWork, changes: Changes) -> set[str]:
    """The names that these changes settled or unsettled, and those that were read for them."""
    names: set[str] = set()
    for pair in changes.members.values():
        if pair[0].version.chosen != pair[1].version.chosen:
            for state, other in (pair, pair[::-1]):
                if new := set(state.version.chosen).difference(other.version.chosen):
                    read = unit.transcript(state).reading()
                    for place, meant in new:
                        names.update((read[place], meant))
    return names


def _restrained(weights: NDArray[np.float64], may_lead: NDArray[np.bool_]) -> NDArray[np.float64]:
    """A name that may not lead only draws level with the heaviest that may, which is in doubt."""
    glyphs, names = np.arange(len(weights)), weights[:, :-1]
    leader = (names * may_lead[:, :-1]).argmax(axis=1)
    level = (names[glyphs, leader] + names.max(axis=1)) / 2
    restrained: NDArray[np.float64] = np.minimum(names, 0.99 * level[:, None])
    restrained[glyphs, leader] = level
    return restrained


def _sample(table: GlyphTable, rows: Rows) -> Rows:
    """A few of those that have ink, from all through the book."""
    inked: Rows = rows[table["inked"][rows]]
    return inked[:: len(inked) // _EXAMPLES_KEPT + 1]


def _overlay(weights: dict[int, Weights]) -> Overlay:
    return tuple(sorted(weights.items()))
