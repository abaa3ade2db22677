"""From queries to offers. A search takes the book in short turns, so the window stays live."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from statistics import median

import numpy as np

from editor.proofing.adaptation.glyphs import by_name
from editor.proofing.adaptation.learning import Learner
from editor.proofing.fragments.edits import Rule
from editor.proofing.offers import by_reading, matching, words
from editor.proofing.offers.grafting import Graft, Grafted, grafted
from editor.proofing.offers.index import InkIndex
from editor.proofing.offers.matching import Matches, Pool
from editor.proofing.offers.queries import Examples, Query
from editor.proofing.offers.sightings import Sighting, Sightings
from editor.proofing.offers.striking import Struck
from editor.proofing.state.rewriting import names_of
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Mark, Offer
from editor.proofing.state.weighing import bare_formula
from recognizer.formula.printing import to_tex
from recognizer.geometry import Box

Turn = Callable[[], AbstractContextManager[object]]

# Offers that are not ticked, for each query: more than anyone looks through.
_MOST_UNTICKED = 60
# Characters by which a word may be longer than the symbols that were printed.
_LONGER = 2


class Search:
    """Make it, and its queries, within a turn. Every turn must find the book unchanged."""

    def __init__(self, unit: UnitOfWork, learner: Learner, index: InkIndex, turn: Turn) -> None:
        self._unit, self.turn = unit, turn
        self._table = table = learner.table()
        self._components = found = index.components(table.x_height)
        self._sightings = Sightings(unit, table, learner.clusters())
        self._word_lengths = np.append(found.words, 0)
        self._struck = Struck(unit)
        self.examples = Examples(unit, table, learner.clusters(), found)
        rows = np.flatnonzero(table["alive"] & table["inked"])
        self._pools = (
            Pool(table["page"][rows], table["box"][rows], rows, table.features),
            Pool(found.pages, found.boxes, found.shapes, found.features),
        )

    def by_ink(self, queries: Sequence[Query]) -> list[Offer]:
        """Where several queries find one glyph, the one that takes in most ink has it."""
        by_member: defaultdict[int, list[Sighting]] = defaultdict(list)
        by_page: defaultdict[int, list[Sighting]] = defaultdict(list)
        for query in sorted(queries, key=lambda each: -len(each.replacement.symbols)):
            for each in self._sighted(query):
                if each.rows:
                    by_member[int(self._table["member"][each.rows[0]])].append(each)
                else:
                    by_page[each.page].append(each)
        offers = list(self._of_members(by_member))
        for found in by_page.values():
            with self.turn():
                x_height = found[0].query.patterns[0].x_height
                offers += words.offers(self._unit, self._components, found, x_height)
        return offers

    def by_reading(self, rule: Rule, offered: Sequence[Offer], *, asked: bool) -> list[Offer]:
        """For the groups that have no offer yet. What was `asked` for is all listed, and ticked."""
        unit, known, offers = self._unit, {offer.group for offer in offered}, []
        with self.turn():
            members = by_reading.holders(unit, rule[0])
            members = [member for member in members if unit.members[member].group not in known]
        tex = to_tex(rule[1])
        for member in members:
            with self.turn():
                for _, change in by_reading.replaced(unit, [member], rule, settled_too=asked):
                    everyone = unit.members_of(unit.members[member].group)
                    marks = [self._mark(each, change, tex) for each in everyone]
                    offer = self._offer(everyone, change, marks, matching.FARTHEST, ticked=asked)
                    if offer.tex != offer.before and (asked or not self._struck.holds(marks[0])):
                        offers.append(offer)
            if len(offers) == _MOST_UNTICKED and not asked:
                break
        return offers

    def _sighted(self, query: Query) -> list[Sighting]:
        """The nearest first."""
        found: list[Sighting] = []
        for parts in sorted({len(pattern.boxes) for pattern in query.patterns}):
            alike = [pattern for pattern in query.patterns if len(pattern.boxes) == parts]
            matches = matching.find(alike, self._pools)
            # A letter of a long word is prose, and so is a sort that stands mostly in such words.
            pieces = matches.pieces - len(self._pools[0].pages)
            lengths = self._word_lengths[np.maximum(pieces, -1)]
            long = lengths > max(len(query.replacement.symbols), parts) + _LONGER
            in_prose = long.sum() > (pieces < 0).sum() or words.may_be_prose(query.replacement)
            for page, at in by_name(matches.pages):
                if len(at := at[~long[at] & ~((lengths[at] > 0) & in_prose)]):
                    with self.turn():
                        some = Matches._make(each[at] for each in matches)
                        found += self._sightings.on_page(query, page, some)
        found.sort(key=lambda each: (not each.ticked, each.distance, each.page, each.box))
        distinct = {each.rows or (each.page, each.box): each for each in reversed(found)}
        with self.turn():
            found = self._struck.without(self._table, list(distinct.values()))
        found.sort(key=lambda each: (each.distance, each.page, each.box))
        unticked = [each for each in found if not each.ticked]
        return [each for each in found if each.ticked] + unticked[: 4 * _MOST_UNTICKED]

    def _of_members(self, found: dict[int, list[Sighting]]) -> Iterator[Offer]:
        """One offer for the members of a group that would become the same."""
        unit, table = self._unit, self._table
        changes: dict[object, tuple[Grafted, str]] = {}
        alike = defaultdict(list)
        for member, every in found.items():
            with self.turn():
                state, chosen = unit.members[member], self._compatible(member, every)
                grafts = [
                    Graft(
                        tuple(table["place"][list(each.rows)].tolist()),
                        each.query.replacement,
                        each.query.level,
                    )
                    for each in chosen
                ]
                key = state.shape, state.tex, *((g.places, id(g.replacement)) for g in grafts)
                if grafts and key not in changes:
                    change = grafted(bare_formula(unit, state), grafts)
                    changes[key] = change, to_tex(change.formula)
                if grafts and changes[key][1] != state.tex:
                    worst = max(each.distance for each in chosen)
                    alike[state.group, changes[key][1]].append((worst, member, chosen, key))
        for some in alike.values():
            # The least like the query is the one to look at.
            some.sort(key=lambda each: (-each[0], each[1]))
            members, seen = [each[1] for each in some], [s for each in some for s in each[2]]
            ticked = median([any(s.ticked for s in each[2]) for each in some]) > 0.5
            with self.turn():
                marks = [Mark(unit.numbers[s.page], s.box, s.query.tex) for s in seen]
                change, tex = changes[some[0][3]]
                offer = self._offer(members, change, marks, some[0][0], ticked=ticked, tex=tex)
            yield offer

    def _compatible(self, member: int, found: list[Sighting]) -> list[Sighting]:
        """Those that do not overlap. A doubtful one goes with a ticked one that reads the same."""
        table, names = self._table, names_of(self._unit.members[member])

        def reading(each: Sighting) -> tuple[str, ...]:
            return tuple(names[place] for place in table["place"][list(each.rows)])

        def is_mended(each: Sighting) -> bool:
            """The rest of the replacement has been typed beside it, and so has no ink."""
            places, wanted = set(table["place"][list(each.rows)]), each.query.replacement.reading
            typed = set(np.flatnonzero(~table["inked"][table.rows(member)]))
            return len(wanted) > len(places) and any(
                tuple(names[start : start + len(wanted)]) == wanted
                and set(range(start, start + len(wanted))) <= places | typed
                for start in range(max(max(places) + 1 - len(wanted), 0), min(places) + 1)
            )

        def is_right(each: Sighting) -> bool:
            if is_mended(each):
                return True
            flat = len(set(table["level"][list(each.rows)].tolist())) == 1
            return flat and each.query.is_flat and reading(each) == each.query.replacement.reading

        sure = {(reading(s), s.query.tex) for s in found if s.ticked and not is_right(s)}
        agreed = {row for each in found if each.ticked for row in each.rows}
        taken: set[int] = set()
        chosen = []
        for each in found:
            if len(each.rows) > 1 and not agreed.isdisjoint(each.rows):
                # One letter is plainly the same, so the others are probably just worn.
                each = each._replace(ticked=not each.query.contradicted or each.ticked)
            wanted = each.ticked or not sure or (reading(each), each.query.tex) in sure
            if wanted and taken.isdisjoint(each.rows):
                taken.update(each.rows)
                chosen += [] if is_right(each) else [each]
        return chosen

    def _mark(self, member: int, change: Grafted, tex: str) -> Mark:
        state = self._unit.members[member]
        places = [place for at in change.typed for place in change.origins[at].places]
        boxes = self._table["box"][self._table.rows(member)[places]]
        box = self._unit.transcript(state).read_signs().box
        if len(boxes := boxes[boxes[:, 2] > 0]):
            box = Box(*matching.hull(boxes).tolist())
        return Mark(self._unit.numbers[state.page], box, tex)

    def _offer(
        self,
        members: Sequence[int],
        change: Grafted,
        marks: Sequence[Mark],
        distance: float,
        *,
        ticked: bool,
        tex: str = "",
    ) -> Offer:
        state = self._unit.members[members[0]]
        return Offer(
            state.group,
            tex or to_tex(change.formula),
            change.formula,
            state.tex,
            ticked,
            distance,
            tuple(members),
            tuple(marks),
            self._unit.transcript(state).read_signs().x_height,
            change.typed,
            change.origins,
        )


def likeliest_first(offers: Sequence[Offer]) -> list[Offer]:
    ordered = sorted(offers, key=lambda offer: (offer.distance, offer.group))
    unticked = [offer for offer in ordered if not offer.ticked]
    return [offer for offer in ordered if offer.ticked] + unticked[:_MOST_UNTICKED]
