"""The part of `Book` that works by ink: offers, finding and replacing, and the type case."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeVar

from editor.proofing.adaptation import type_case
from editor.proofing.book_pages import BookPages
from editor.proofing.groups import actions, journal
from editor.proofing.offers import accepting, by_reading
from editor.proofing.offers.search import Search, likeliest_first
from editor.proofing.state.errors import ChangedElsewhereError, NotFoundError
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Glyph, GlyphSheet, Offer, Outcome
from editor.proofing.state.weighing import formula_of
from recognizer.errors import CorrigendaError
from recognizer.formula.tree import Formula
from recognizer.geometry import Box
from store.states import MemberState

# The actions that say what some ink is.
CORRECTIONS = ("correct", "indicate", "correct_fragment", "indicate_fragment", "indicate_glyphs")
# Actions that leave the last correction on offer.
_ASIDES = ("accept_offers", "confirm", "confirm_members")
# Changed members of one correction whose ink is looked for. One print may be worn.
_EXAMPLES = 3

_Item = TypeVar("_Item")


class BookInk(BookPages):
    def offers(self) -> list[Offer]:
        """What the last correction would make of the other places where its ink stands.

        The likeliest come first. They stay on offer while some are taken or formulas are
        confirmed, and any other action ends them.
        """
        with self._reading() as unit:
            if not _last_correction(unit):
                return []

        def find(search: Search) -> list[Offer]:
            with search.turn():
                pairs = _last_correction(unit)
                queries = [each for pair in pairs for each in search.examples.of_correction(*pair)]
                formulas = [formula_of(unit, state) for pair in pairs[:1] for state in pair]
            found = search.by_ink(queries)
            for rule in by_reading.rules_of(*formulas) if formulas and not queries else ():
                found += search.by_reading(rule, found, asked=False)
            return found

        return self._search(find)

    def find_ink(self, page: int, box: Box, tex: str | Formula) -> list[Offer]:
        """Offers to make `tex` of the ink in this box, here and wherever else it stands."""
        replacement = self._formula(tex)

        def find(search: Search) -> list[Offer]:
            with search.turn():
                query = search.examples.of_box(self._unit.page_key(page), box, replacement)
            if query is None:
                raise NotFoundError("The box holds no ink.")
            return search.by_ink([query])

        return self._search(find)

    def find_tex(self, wrong: str | Formula, right: str | Formula) -> list[Offer]:
        """Offers to make `right` of all that reads `wrong`, and of its ink however that reads."""
        rule = self._formula(wrong), self._formula(right)

        def find(search: Search) -> list[Offer]:
            found = search.by_reading(rule, (), asked=True)
            with search.turn():
                marks = [
                    offer.marks[0] for offer in found if len(offer.changing) == len(rule[1].symbols)
                ]
                examples = [
                    search.examples.of_box(self._unit.page_key(page), box, rule[1])
                    for page, box, _ in _spread(marks)
                ]
            known = {offer.group for offer in found}
            others = search.by_ink([query for query in examples if query])
            return found + [offer for offer in others if offer.group not in known]

        return self._search(find)

    def accept_offers(self, accepted: Sequence[Offer], struck: Sequence[Offer] = ()) -> Outcome:
        """The formulas change, and stay unverified. The `struck` offers are not made again."""
        for offer in accepted:
            self._formula(offer.corrected)
        return self._act("accept_offers", lambda unit: accepting.accept(unit, accepted, struck))

    def glyph_sheets(self, limit: int = 200) -> list[GlyphSheet]:
        """The book's type case, those first that promise most mends."""
        with self._reading():
            return type_case.sheets(self._learner, limit)

    def glyph_sheet(self, member: int, place: int) -> GlyphSheet:
        """The unsettled prints of this symbol's sort."""
        with self._reading() as unit:
            return type_case.sheet_of(unit, self._learner, Glyph(member, place))

    def indicate_glyphs(
        self, glyphs: Iterable[Glyph], tex: str, leave_out: Collection[Glyph] = ()
    ) -> Outcome:
        """All these are `tex`, a symbol or a word, and those in `leave_out` are not.

        Of the latter, one that reads `tex` goes up the queue, and another keeps its reading.
        """
        name, word = "", None
        with suppress(CorrigendaError):
            name = self._symbol(tex)
        if not name:
            word = self._formula(tex)

        def work(unit: UnitOfWork) -> list[int]:
            chosen = sorted(set(glyphs).difference(leave_out))
            actions.leave_out(unit, leave_out, name)
            unverified = [each for each in chosen if not unit.state(each[0]).verified]
            if word:
                return accepting.name_glyphs(unit, unverified, word)
            return actions.indicate(unit, unverified, name, personal=True)

        return self._act("indicate_glyphs", work)

    def _search(self, find: Callable[[Search], list[Offer]]) -> list[Offer]:
        """If another thread changes the book meanwhile, it begins again."""
        while True:
            self.index_ink()
            with self._reading() as unit:
                search = Search(
                    unit, self._learner, self._index, partial(self._turn, unit.revision)
                )
            with suppress(ChangedElsewhereError):
                return likeliest_first(find(search))


def _last_correction(unit: UnitOfWork) -> list[tuple[MemberState, MemberState]]:
    """Some of the members that it changed, each before and after."""
    steps = (step for step in reversed(journal.done_steps(unit)) if step.action not in _ASIDES)
    step = next(steps, None)
    if step is None or step.action not in CORRECTIONS:
        return []
    return _spread(
        [
            (old, new)
            for _, (old, new) in sorted(unit.project.changes(step.id).members.items())
            if old.tex != new.tex
            and new.page in unit.pages
            and journal.is_decided_otherwise(old, new)
        ]
    )


def _spread(items: Sequence[_Item]) -> list[_Item]:
    return list(items[:: len(items) // (_EXAMPLES + 1) + 1][:_EXAMPLES])
