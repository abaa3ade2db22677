"""The one class that the window, the commands and the benchmarks call."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from pathlib import Path

from editor.proofing.adaptation import profiles
from editor.proofing.book_ink import BookInk
from editor.proofing.fragments import fragments, repeats
from editor.proofing.groups import actions, candidates, grouping, listing, opinions
from editor.proofing.pages import pages, prose, vocabulary
from editor.proofing.session import collector_paused
from editor.proofing.state.errors import ProfileError
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import (
    Candidate,
    Confusion,
    Fragment,
    Glyph,
    Group,
    GroupRow,
    Member,
    Outcome,
    Progress,
    Run,
    Spot,
)
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula


class Book(BookInk):
    """An open project. Any thread may call it.

    Each action is on disk when it returns, and is one step of undo. One that is refused raises
    a `CorrigendaError` and changes nothing. Places in a formula count from 0, and pages from 1.
    """

    def groups(self) -> list[GroupRow]:
        """In review order: first where most errors are expected, and verified ones last."""
        with self._reading():
            return list(self._queue.rows())

    def find(
        self, tex: str = "", page: int | None = None, verified: bool | None = None
    ) -> list[GroupRow]:
        """The groups that hold these symbols, stand on this page and are in this state."""
        with self._reading():
            return self._queue.find(tex, page, verified)

    def group(self, group: int) -> Group:
        with self._reading() as unit:
            return listing.group_view(unit, group)

    def member(self, member: int) -> Member:
        with self._reading() as unit:
            return listing.member_view(unit, member)

    def progress(self) -> Progress:
        with self._reading():
            return self._queue.progress()

    def confusions(self) -> list[Confusion]:
        """What was read for what, by the user's decisions; the commonest first."""
        with self._reading():
            return self._learner.confusions()

    def candidates(self, group: int, limit: int = 20) -> list[Candidate]:
        """Unverified members that `add` might take, the nearest first."""
        with self._reading() as unit:
            return candidates.nearest(unit, group, limit)

    def confirm(self, group: int, members: Iterable[int] | None = None) -> Outcome:
        """The group's reading is right. Name the members seen, and no newcomer is verified."""
        return self._act(
            "confirm", lambda at: actions.confirm(at, actions.chosen_members(at, group, members))
        )

    def correct(
        self,
        group: int,
        tex: str | Formula,
        members: Iterable[int] | None = None,
        *,
        verify: bool = True,
    ) -> Outcome:
        """Every member is this formula. Without `verify`, only what differs is settled."""
        target = self._formula(tex)

        def work(unit: UnitOfWork) -> list[int]:
            chosen = actions.chosen_members(unit, group, members)
            formula = pages.without_their_punctuation(unit, chosen, target)
            return actions.correct(unit, chosen, formula, verify=verify)

        return self._act("correct", work)

    def indicate(self, group: int, place: int, tex: str) -> Outcome:
        """This symbol is `tex` in every member. The others keep their doubt."""
        name = self._symbol(tex)

        def work(unit: UnitOfWork) -> list[int]:
            glyphs = [Glyph(member, place) for member in unit.members_of(group)]
            return actions.indicate(unit, glyphs, name, personal=len(glyphs) == 1)

        return self._act("indicate", work)

    def remove(self, *members: int) -> Outcome:
        """Each leaves its group with its own reading, and never comes back unasked."""
        return self._act("remove", lambda unit: actions.remove(unit, members))

    def add(self, group: int, *members: int) -> Outcome:
        """These belong in the group too, and take its reading."""
        return self._act("add", lambda unit: actions.add(unit, group, members))

    def refresh(self) -> Outcome:
        """Recompute and regroup, keeping every decision."""

        def work(unit: UnitOfWork) -> list[int]:
            self._learner.learn()
            grouping.regroup(unit, unit.order)
            vocabulary.doubt_unknown(unit)
            return []

        return self._act("refresh", work)

    def search(self, member: int) -> Outcome:
        """Find the nearest group that the member may join; where none fits, it stands alone."""

        def work(unit: UnitOfWork) -> list[int]:
            unit.state(member)
            grouping.regroup(unit, [member])
            return [member]

        return self._act("search", work)

    def update(self, group: int) -> Outcome:
        """Recompute the group's reading from its members."""

        def work(unit: UnitOfWork) -> list[int]:
            grouping.update(unit, group)
            return unit.members_of(group)

        return self._act("update", work)

    def add_opinion(self, member: int, formula: Formula) -> Outcome:
        """Keep another reader's symbols as alternatives. The reading stays."""
        opinion = self._formula(formula)
        return self._act("add_opinion", lambda unit: opinions.add(unit, member, opinion))

    def sure_sheet(self, limit: int = 40, skip: Collection[int] = ()) -> list[Member]:
        """The least doubtful unverified members, but for those in `skip`."""
        with self._reading() as unit:
            members = self._queue.sure(limit, skip)
            unit.load(members)
            return [listing.member_view(unit, member) for member in members]

    def confirm_members(
        self, members: Iterable[int], odd: Collection[int] = (), words: Collection[Spot] = ()
    ) -> Outcome:
        """These members and words are read right. The odd members go up the queue."""

        def work(unit: UnitOfWork) -> list[int]:
            confirmed = actions.confirm(unit, set(members).difference(odd))
            actions.mark_odd(unit, odd)
            prose.confirm(unit, words)
            return confirmed

        return self._act("confirm_members", work, words=len(set(words)))

    def fragments(self, limit: int = 200, member: int | None = None) -> list[Fragment]:
        """Runs that unverified formulas share, or that this member shares with others."""
        with self._reading() as unit:
            texts = fragments.texts(unit, member)
        found = []
        with collector_paused():
            for repeat in repeats.commonest(texts, limit, member):
                with self._reading():
                    found.append(fragments.of_repeat(unit, repeat))
        return [fragment for fragment in found if fragment]

    def fragment(self, tex: str | Formula) -> Fragment:
        """Every run in an unverified formula that reads so."""
        with self._reading() as unit:
            return fragments.named(unit, self._formula(tex))

    def confirm_fragment(self, fragment: Fragment, leave_out: Collection[Run] = ()) -> Outcome:
        """Settles the fragment's symbols. The formulas that hold it stay unverified."""
        return self._mend_fragment("confirm_fragment", fragment, fragment.formula, leave_out)

    def correct_fragment(
        self, fragment: Fragment, tex: str | Formula, leave_out: Collection[Run] = ()
    ) -> Outcome:
        return self._mend_fragment("correct_fragment", fragment, self._formula(tex), leave_out)

    def indicate_fragment(
        self, fragment: Fragment, place: int, tex: str, leave_out: Collection[Run] = ()
    ) -> Outcome:
        name = self._symbol(tex)
        return self._act(
            "indicate_fragment",
            lambda unit: fragments.indicate(unit, fragment, place, name, leave_out),
            (fragment.tex, name),
        )

    def save_profile(self, path: Path | str) -> None:
        """Save what the decisions have taught, for the next volume."""
        path = Path(path)
        if path.exists() and path.samefile(self.path):
            raise ProfileError(f"{path} is the project itself; choose another name.")
        with self._reading():
            profiles.write(path, self._learner.profile())

    def load_profile(self, path: Path | str) -> Outcome:
        """Name what is unverified as a saved profile does, which replaces any earlier one."""
        text = profiles.encode(profiles.read(Path(path)))

        def work(unit: UnitOfWork) -> list[int]:
            unit.put_note(profiles.NOTE, text)
            self._learner.learn(rename_after=0)
            return []

        return self._act("load_profile", work)

    def _mend_fragment(
        self, action: str, fragment: Fragment, target: Formula, leave_out: Collection[Run]
    ) -> Outcome:
        return self._act(
            action,
            lambda unit: fragments.correct(unit, fragment, target, leave_out),
            (fragment.tex, to_tex(target)),
        )
