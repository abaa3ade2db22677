"""A simulated proofreader. It knows the truth of whatever it is shown, and makes no slips.

It looks only at what the window would list, and acts only through `Book`: first the type case,
then down the queue, where it corrects what is wrong and takes the offers that help.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from rapidfuzz.distance import Levenshtein

from bench.proofing.truth import Judge
from editor.proofing import Book, Glyph, Group, Member, Offer, Outcome, Run
from editor.proofing.fragments.edits import edits
from editor.proofing.offers.differences import differences
from editor.proofing.state.rewriting import origins
from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula

# Sheets of the type case that it looks at, and the formulas that one must mend to be worth naming.
_SHEETS, _WORTH_NAMING = 200, 3

true_formula = cache(parse_tex)


@dataclass(frozen=True)
class Tools:
    book_pass: bool = False
    fragments: bool = False
    offers: bool = False
    type_case: bool = False


@dataclass
class Tally:
    ticked: int = 0
    ticked_right: int = 0
    # Clicks that strike a tile from a sheet, or tick one.
    clicks: int = 0
    # Right formulas that an action changed without showing them.
    spoiled: int = 0


class Proofreader:
    def __init__(self, book: Book, truths: dict[int, str], judge: Judge, tools: Tools) -> None:
        self._book, self._truths, self._tools = book, truths, tools
        self._tokens = judge.tokens
        self._wrong = {member for member in truths if self._faults(self._tex(member), member)}
        self._passed: set[int] = set()
        self.tally = Tally()

    @property
    def wrong(self) -> int:
        return len(self._wrong)

    def corrections(self) -> Iterator[None]:
        """Yields after each corrective action with its offers, until all is right."""
        if self._tools.type_case:
            yield from self._name_sorts()
        while self._wrong:
            group = self._book.group(self._next_group())
            members = [member for member in group.members if member in self._truths]
            if wrong := [member for member in members if member in self._wrong]:
                self._correct(group, wrong)
                yield
            elif members:
                self._note(self._book.confirm(group.id, members))
            self._passed.update(set(group.members).difference(members))

    def recall(self) -> tuple[int, int]:
        """How many other misread prints the first correction of each sort offers, and of how many.

        A sort is what the truth has for the misread ink. Each correction is undone again.
        """
        book, by_sort = self._book, dict[str, dict[int, int]]()
        for member in sorted(map(book.member, self._wrong), key=lambda m: (-m.doubt, m.id)):
            for sort, count in self._misread(member.formula, member.id).items():
                by_sort.setdefault(sort, {})[member.id] = count
        offered = every = 0
        for sort, prints in by_sort.items():
            first, *others = prints
            if others:
                book.correct(book.member(first).group, self._truths[first], [first])
                offers = {member: each for each in book.offers() for member in each.members}
                for member in others:
                    now = (
                        offers[member].corrected
                        if member in offers
                        else book.member(member).formula
                    )
                    offered += max(prints[member] - self._misread(now, member)[sort], 0)
                    every += prints[member]
                book.undo()
        return offered, every

    def _misread(self, formula: Formula, member: int) -> Counter[str]:
        found, taken = Counter[str](), set[int]()
        for places, replacement, _ in differences(formula, true_formula(self._truths[member])):
            read = " ".join(formula.reading[place] for place in places)
            if taken.isdisjoint(places) and self._tokens(read) != self._tokens(to_tex(replacement)):
                found[" ".join(replacement.reading)] += 1
            taken.update(places)
        return found

    def _next_group(self) -> int:
        """Occurrences that have no truth, such as the cells of a table, are passed over."""
        groups = self._book._unit.groups
        rows = self._book.groups()
        return next(r.id for r in rows if not r.verified and not groups[r.id] <= self._passed)

    def _correct(self, group: Group, wrong: list[int]) -> None:
        truth = self._truths[wrong[0]]
        alike = [member for member in wrong if not self._faults(truth, member)]
        if not (self._tools.fragments and self._mend_fragment(self._book.member(wrong[0]), alike)):
            self._note(self._book.correct(group.id, truth, alike))
        self._take_offers()

    def _name_sorts(self) -> Iterator[None]:
        book = self._book
        for listed in book.glyph_sheets(_SHEETS):
            try:
                glyphs = book.glyph_sheet(*listed.glyphs[-1]).glyphs
            except CorrigendaError:
                continue
            misread = {g: n for g in glyphs if g.member in self._wrong and (n := self._mend(g))}
            for name, _ in Counter(misread.values()).most_common(1):
                mended = [glyph for glyph, each in misread.items() if each == name]
                chosen = [g for g in glyphs if g in mended or self._reading(g) == name]
                most = 2 * len(chosen) > len(glyphs)
                if most and len({glyph.member for glyph in mended}) >= _WORTH_NAMING:
                    self.tally.clicks += len(glyphs) - len(chosen)
                    self._note(book.indicate_glyphs(chosen, name))
                    self._take_offers()
                    yield

    def _reading(self, glyph: Glyph) -> str:
        return self._book.member(glyph.member).formula.reading[glyph.place]

    def _mend(self, glyph: Glyph) -> str | None:
        """The glyph's true name, if it answers to one true symbol and is misread."""
        read, truth = (
            self._book.member(glyph.member).formula,
            true_formula(self._truths[glyph.member]),
        )
        pairs = zip(origins(read, truth), truth.reading, strict=True)
        name = next((name for origin, name in pairs if origin == ((glyph.place,), True)), None)
        return name if name and self._tokens(name) != self._tokens(self._reading(glyph)) else None

    def _mend_fragment(self, member: Member, alike: list[int]) -> bool:
        """Where the formula has one fault, and others share it."""
        rules = edits(member.formula, true_formula(self._truths[member.id]))
        try:
            fragment = self._book.fragment(rules[0][0]) if len(rules) == 1 else None
        except CorrigendaError:
            return False
        good = [run for run in fragment.runs if self._is(run, rules[0][1])] if fragment else []
        if not fragment or not {run.member for run in good} > {member.id, *alike}:
            return False
        others = [run for run in fragment.runs if run not in good]
        self.tally.clicks += len(others)
        self._note(self._book.correct_fragment(fragment, rules[0][1], others))
        return True

    def _is(self, run: Run, new: Formula) -> bool:
        if run.member not in self._wrong:
            return False
        formula = self._book.member(run.member).formula
        return any(
            (right.shape, right.reading) == (new.shape, new.reading)
            and wrong.symbols[0].box == formula.symbols[run.start].box
            for wrong, right in edits(formula, true_formula(self._truths[run.member]))
        )

    def _take_offers(self) -> None:
        """Those that change only the spelling, or have no truth, are neither taken nor counted."""
        found = self._book.offers() if self._tools.offers else []
        gains = [(offer, self._gain(offer)) for offer in found]
        good = [offer for offer, gain in gains if gain is not None and gain > 0]
        bad = [offer for offer, gain in gains if gain is not None and gain <= 0 and offer.ticked]
        right = sum(offer.ticked for offer in good)
        self.tally.ticked += right + len(bad)
        self.tally.ticked_right += right
        self.tally.clicks += len(good) - right + len(bad)
        if good or bad:
            self._note(self._book.accept_offers(good, bad))

    def _gain(self, offer: Offer) -> int | None:
        if self._tokens(offer.tex) == self._tokens(offer.before):
            return None
        gains = [
            self._faults(offer.before, member) - self._faults(offer.tex, member)
            for member in offer.members
            if member in self._truths
        ]
        return min(gains, default=None)

    def _tex(self, member: int) -> str:
        # For the tally, which unlike the proofreader may look at everything.
        return self._book._unit.members[member].tex

    def _faults(self, tex: str, member: int) -> int:
        return Levenshtein.distance(self._tokens(tex), self._tokens(self._truths[member]))

    def _note(self, outcome: Outcome) -> None:
        for member in self._truths.keys() & {*outcome.changed, *outcome.also_changed}:
            if not self._faults(self._tex(member), member):
                self._wrong.discard(member)
            elif member not in self._wrong:
                self._wrong.add(member)
                self.tally.spoiled += member in outcome.also_changed
