"""A simulated proofreader. It knows the truth of whatever it is shown, and makes no slips.

It looks only at what the window would list, and acts only through `Book`. A wrong formula at the
head of the queue is mended by the tool that promises most; once no group is doubtful, the rest
is confirmed on sheets.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import cache

from rapidfuzz.distance import Levenshtein

from bench.proofing.truth import Judge
from editor.proofing import Book, Fragment, Glyph, Group, Member, Outcome, Run
from editor.proofing.fragments.edits import edits
from editor.proofing.state.rewriting import origins
from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import Formula

SHEET = 40
# A group with less doubt is left for the sheets.
_WORTH_OPENING = 0.75
# Tiles of a glyph sheet, or runs of a fragment, that it is willing to look through.
_PATIENCE = 400
# Other formulas that must share one of a formula's several faults, for it to be mended apart.
_WIDESPREAD = 4

true_formula = cache(parse_tex)


@dataclass(frozen=True)
class Tools:
    likely: bool = False
    templates: bool = False
    sheets: bool = False
    learning: bool = False
    offers: bool = False
    fragments: bool = False
    glyphs: bool = False


@dataclass
class Tally:
    corrective: int = 0
    confirming: int = 0
    # Clicks that leave a tile out of a sheet. They are part of the sheet's one action.
    struck: int = 0
    made_right: int = 0
    made_wrong: int = 0
    uses: Counter[str] = field(default_factory=Counter)


class Proofreader:
    def __init__(self, book: Book, truths: dict[int, str], judge: Judge, tools: Tools) -> None:
        self._book, self._truths, self._tools = book, truths, tools
        self._tokens = judge.tokens
        # Members as it last saw them, and the names of their glyphs. Actions say which change.
        self._seen: dict[int, Member] = {}
        self._names: dict[int, dict[int, str]] = {}
        self._right = {member: self._reads_right(member) for member in truths}
        self._tried: set[tuple[int, str]] = set()
        self.tally = Tally()

    def is_right(self, member: Member) -> bool:
        return not self._faults(member.tex, member.id)

    def _reads_right(self, member: int) -> bool:
        # For the tally, which unlike the proofreader may look at everything.
        return not self._faults(self._book._unit.members[member].tex, member)

    def _member(self, member: int) -> Member:
        if member not in self._seen:
            self._seen[member] = self._book.member(member)
        return self._seen[member]

    def work(self) -> Tally:
        book = self._book
        while rows := [row for row in book.groups() if not row.verified]:
            doubtful = next((row for row in rows if row.doubt >= _WORTH_OPENING), None)
            if doubtful is None and self._tools.sheets and (sheet := book.sure_sheet(SHEET)):
                odd = [member.id for member in sheet if not self.is_right(member)]
                self._note(book.confirm_members([each.id for each in sheet], odd), len(odd))
            else:
                self._review(book.group((doubtful or rows[0]).id))
        if not all(map(self._reads_right, self._truths)):
            raise RuntimeError("a wrong formula was verified")
        return self.tally

    def _review(self, group: Group) -> None:
        book = self._book
        truths = {member: self._tokens(self._truths[member]) for member in group.members}
        [(usual, _)] = Counter(truths.values()).most_common(1)
        if strangers := [member for member, truth in truths.items() if truth != usual]:
            self._note(book.remove(*strangers), len(strangers) - 1)
            return
        member = book.member(group.representative)
        if self.is_right(member):
            self._note(book.confirm(group.id))
        elif not self._mend_widely(member, set(group.members)):
            self._note(book.correct(group.id, self._truths[member.id]))
            if self._tools.offers:
                self._take_offers()

    def _mend_widely(self, member: Member, group: set[int]) -> bool:
        """Through a glyph sheet or a fragment, where that mends other formulas too."""
        if (member.id, member.tex) in self._tried:
            return False
        self._tried.add((member.id, member.tex))
        tools = self._tools
        return (tools.glyphs and self._settle_glyphs(member, group)) or (
            tools.fragments and self._mend_fragment(member, group)
        )

    def _pays(self, member: Member, others: set[int]) -> bool:
        """Whether to mend one fault in these too, when CORRECT would mend all of this one's."""
        faults = len(edits(member.formula, true_formula(self._truths[member.id])))
        return len(others) >= (1 if faults == 1 else _WIDESPREAD)

    def _settle_glyphs(self, member: Member, group: set[int]) -> bool:
        for place, name in self._true_names(member).items():
            if self._tokens(name) == self._tokens(member.formula.reading[place]):
                continue
            glyphs = self._book.glyph_sheet(member.id, place).glyphs
            if len(glyphs) > _PATIENCE:
                continue
            shown = {each: self._member(each.member) for each in glyphs}
            alike = {g for g, seen in shown.items() if self._true_names(seen).get(g.place) == name}
            mended = {g.member for g in alike if shown[g].formula.reading[g.place] != name}
            if self._pays(member, mended - group) and 2 * len(alike) >= len(glyphs):
                others: list[Glyph] = [each for each in glyphs if each not in alike]
                try:
                    self._note(self._book.indicate_glyphs(glyphs, name, others), len(others))
                except CorrigendaError:
                    continue
                return True
        return False

    def _mend_fragment(self, member: Member, group: set[int]) -> bool:
        for old, new in edits(member.formula, true_formula(self._truths[member.id])):
            try:
                fragment = self._book.fragment(old)
            except CorrigendaError:
                continue
            if len(fragment.runs) > _PATIENCE:
                continue
            good = [run for run in fragment.runs if self._is_printed(run, new)]
            if self._pays(member, {run.member for run in good} - group):
                self._correct_fragment(fragment, good, new)
                return True
        return False

    def _correct_fragment(self, fragment: Fragment, good: list[Run], new: Formula) -> None:
        others = [run for run in fragment.runs if run not in good]
        self._note(self._book.correct_fragment(fragment, new, others), len(others))

    def _is_printed(self, run: Run, new: Formula) -> bool:
        if self._right[run.member]:
            return False
        member = self._member(run.member)
        truth = true_formula(self._truths[member.id])
        return any(
            (right.shape, right.reading) == (new.shape, new.reading)
            and wrong.symbols[0].box == member.formula.symbols[run.start].box
            and len(wrong.symbols) == run.stop - run.start
            for wrong, right in edits(member.formula, truth)
        )

    def _take_offers(self) -> None:
        found = self._book.offers()
        good = [
            offer
            for offer in found
            if all(
                self._faults(offer.tex, member) < self._faults(offer.before, member)
                for member in self._book.group(offer.group).members
            )
        ]
        whole = [o for o in good if not self._faults(o.tex, self._book.group(o.group).members[0])]
        if whole:
            self._note(self._book.accept_offers(good), len(found) - len(good))

    def _faults(self, tex: str, member: int) -> int:
        return Levenshtein.distance(self._tokens(tex), self._tokens(self._truths[member]))

    def _true_names(self, member: Member) -> dict[int, str]:
        if self._right[member.id]:
            return dict(enumerate(member.formula.reading))
        if member.id not in self._names:
            self._names[member.id] = true_names(
                member.formula, true_formula(self._truths[member.id])
            )
        return self._names[member.id]

    def _note(self, outcome: Outcome, struck: int = 0) -> None:
        tally = self.tally
        confirming = outcome.action in ("confirm", "confirm_members")
        tally.confirming += confirming
        tally.corrective += not confirming
        tally.struck += struck
        tally.uses[outcome.action] += 1
        for member in (*outcome.changed, *outcome.also_changed):
            was, now = self._right[member], self._reads_right(member)
            self._right[member] = now
            self._seen.pop(member, None)
            self._names.pop(member, None)
            if member in outcome.also_changed:
                tally.made_right += now and not was
                tally.made_wrong += was and not now


def true_names(read: Formula, truth: Formula) -> dict[int, str]:
    """What each glyph is, where it answers to one true symbol."""
    pairs = zip(origins(read, truth), truth.reading, strict=True)
    return {origin.places[0]: name for origin, name in pairs if origin.same}
