"""What every part of `Book` stands on: the open project, its lock, and the making of a step."""

from __future__ import annotations

import gc
import json
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import RLock
from typing import Self

from editor.proofing.adaptation import learning
from editor.proofing.adaptation.learning import Learner
from editor.proofing.groups import forecast, grouping, journal
from editor.proofing.groups.listing import Queue
from editor.proofing.offers.index import InkIndex
from editor.proofing.pages import rereading
from editor.proofing.pages.pages import Catalogue
from editor.proofing.state import census
from editor.proofing.state.errors import ChangedElsewhereError, ProofingError
from editor.proofing.state.unit_of_work import CENSUS, Elsewhere, UnitOfWork
from editor.proofing.state.views import Decision, Options, Outcome
from editor.proofing.state.weighing import is_sound
from recognizer.formula.macros import check_macros
from recognizer.formula.parsing import parse_symbol, parse_tex
from recognizer.formula.tree import Formula
from recognizer.records import Page
from store.project import Project
from store.states import Step

# Keeps the notes of callers apart from those of the store and of proofing.
_CALLER = "caller."
# Members that learning rewrites in one turn, some 30 ms; and seconds in which it lets others in.
_TURN, _PAUSE = 300, 0.002
# Seconds for which a search keeps the book before it lets others in.
_LONGEST_TURN = 0.02


class BookSession:
    def __init__(self, project: Project) -> None:
        self._lock = RLock()
        try:
            with collector_paused():
                self._unit = UnitOfWork(project)
        except BaseException:
            project.close()
            raise
        self._queue, self._learner = Queue(self._unit), Learner(self._unit)
        self._catalogue = Catalogue(self._unit)
        self._index = InkIndex(self._unit)
        self._last_pause = 0.0
        self.path, self.read_only = project.path, project.read_only
        # When set, an action returns before anything is learned from it; call `learn` then.
        self.defer_learning = False
        # Pages are then indexed only when their ink is first searched.
        self.defer_indexing = False
        # Whether something is still to be learned, and the step that it will be part of.
        self._unlearned = False
        self._last_step: Step | None = None

    @classmethod
    def create(cls, path: Path | str) -> Self:
        """A new, empty project. An existing file is never replaced."""
        return cls(Project.create(Path(path)))

    @classmethod
    def open(cls, path: Path | str, *, read_only: bool = False) -> Self:
        """A file that cannot be written opens for reading."""
        return cls(Project(Path(path), read_only=read_only))

    def close(self) -> None:
        with self._lock:
            self._unit.project.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def revision(self) -> int:
        """Grows with every change."""
        return self._unit.revision

    def sync(self) -> bool:
        """Read what another process has written; whether there was anything."""
        with self._reading() as unit:
            known = unit.revision
            unit.sync()
            return unit.revision != known

    @property
    def options(self) -> Options:
        return self._unit.options

    def set_options(self, options: Options) -> None:
        """Options are no decision, and undo leaves them. They apply from the next action."""
        check_macros(options.macros)
        with self._writing():
            self._unit.put_options(options)

    def note(self, key: str) -> str | None:
        return self._unit.notes.get(_CALLER + key)

    def set_note(self, key: str, text: str) -> None:
        """Keep a text of the caller's own in the project."""
        with self._writing():
            self._unit.put_note(_CALLER + key, text)

    def add_sheet(self, sheet: int, pages: Sequence[Page]) -> None:
        """Store the page, or the two of a spread, unless that sheet has been read already."""
        with self._writing():
            unit, keys = self._unit, rereading.sheet_keys(sheet)
            if all(unit.pages[key].failure for key in keys if key in unit.pages):
                members = rereading.put_sheet(unit, sheet, pages)
                # What the user did to the failed page can be undone only after this is.
                if any(step.page in keys for step in unit.steps):
                    journal.record(unit, "replace_page", members, ("", ""))
        for key in () if self.defer_indexing else keys:
            self._index_page(key)

    def index_ink(self, most: int | None = None) -> int:
        """Bring the index of the book's ink up to date, or `most` pages of it; the pages left.

        Pages are indexed as they are read, so only an older project takes long. Other threads
        may use the book meanwhile.
        """
        with self._reading():
            missing = self._index.missing()
        for key in missing[:most]:
            self._index_page(key)
        if not (left := len(missing) - len(missing[:most])):
            self._catch_up()
            with self._reading():
                self._index.components(self._learner.table().x_height)
                cluster = self._learner.clustering()
            cluster()
        return left

    def finish_reading(self, *, templates: bool = True) -> None:
        """The pass over the whole book, and its final grouping."""
        with self._writing():
            unit = self._unit
            self._learner.book_pass(enabled=templates)
            read = (unit.transcript(unit.members[member]) for member in unit.order)
            counts = census.count(name for each in read for name in each.reading())
            unit.put_note(CENSUS, json.dumps(counts))
            grouping.regroup(unit, unit.order)
            self._learner.inform_new_pages()

    def learn(self) -> None:
        """Learn what `defer_learning` put off. Undo takes it back with the last action.

        It works in short turns, between which other threads may use the book. If one of them
        changes it, the rest is left for the next call.
        """
        if self._unlearned:
            self._catch_up()
        with self._reading() as unit:
            if not unit.steps or unit.steps[-1] != self._last_step:
                self._unlearned = False
            plan, revision = self._learner.plan() if self._unlearned else [], unit.revision
            if not plan:
                self._unlearned = False
        for start in range(0, len(plan), _TURN):
            time.sleep(_PAUSE)
            with self._lock:
                with self._writing():
                    if unit.revision != revision:
                        break
                    self._learner.apply(plan[start : start + _TURN])
                    journal.extend(unit, unit.steps[-1])
                revision = unit.revision
                if start + _TURN >= len(plan):
                    self._unlearned = False

    @property
    def can_undo(self) -> bool:
        return any(not step.undone for step in self._unit.steps[:1])

    @property
    def can_redo(self) -> bool:
        return any(step.undone for step in self._unit.steps[-1:])

    def undo(self) -> Outcome:
        """Take back the last action, with all that voting and learning made of it."""
        return self._replay("undo", journal.undo)

    def redo(self) -> Outcome:
        return self._replay("redo", journal.redo)

    def history(self) -> list[Decision]:
        """Oldest first. Undone steps stay until the next action."""
        with self._reading() as unit:
            return journal.history(unit)

    def _index_page(self, key: int) -> None:
        with self._turn() as unit:
            if key not in unit.pages or self._index.load(key):
                return
            image, work = self._index.indexer(key)
        data = work()
        with self._reading():
            self._index.keep(image, data)

    def _catch_up(self) -> None:
        """Bring the table of glyphs up to date, in turns."""
        while True:
            with self._turn():
                if self._learner.catch_up(_TURN):
                    return

    @contextmanager
    def _turn(self, revision: int | None = None) -> Iterator[UnitOfWork]:
        """One of many in a row, between which a waiting thread gets the book."""
        if time.monotonic() - self._last_pause > _LONGEST_TURN:
            time.sleep(_PAUSE)
            self._last_pause = time.monotonic()
        with self._reading() as unit:
            if revision not in (None, unit.revision):
                raise ChangedElsewhereError("The book has changed meanwhile.")
            yield unit

    @contextmanager
    def _reading(self) -> Iterator[UnitOfWork]:
        with self._lock, collector_paused():
            yield self._unit

    @contextmanager
    def _writing(self) -> Iterator[Elsewhere]:
        with self._reading() as unit, journal.writing(unit) as elsewhere:
            yield elsewhere

    def _act(
        self,
        action: str,
        work: Callable[[UnitOfWork], Sequence[int] | int],
        texts: tuple[str, str] | None = None,
        words: int = 0,
    ) -> Outcome:
        """One transaction and one step. `work` gives the members concerned, or a count of words."""
        with self._writing() as elsewhere:
            unit = self._unit
            done = work(unit)
            members, words = ((), done) if isinstance(done, int) else (done, words)
            if elsewhere.members.intersection(members) or elsewhere.pages & set(unit.pending.pages):
                raise ChangedElsewhereError("Another program has just changed this. Look again.")
            forecast.note_findings(unit, independent=action == "confirm_members")
            if teaches := learning.teaches(unit.pending):
                self._learner.note_decision()
                if not self.defer_learning:
                    self._learner.learn()
            outcome = journal.outcome(unit, action, members, words)
            if unit.pending:
                journal.record(unit, action, members, texts, words)
                self._last_step = unit.steps[-1]
            if self.defer_learning and unit.options.learning:
                self._unlearned |= teaches
            return outcome

    def _replay(self, action: str, replay: Callable[[UnitOfWork], Step]) -> Outcome:
        with self._writing() as elsewhere:
            if elsewhere.steps:
                raise ChangedElsewhereError("Another program has just added to the history.")
            unit = self._unit
            step = replay(unit)
            states = unit.pending.members.items()
            about = [m for m, (old, new) in states if journal.is_decided_otherwise(old, new)]
            about.sort(key=lambda member: member != step.member)
            return journal.outcome(unit, action, about)

    def _formula(self, given: str | Formula) -> Formula:
        formula = parse_tex(given, self.options.macros) if isinstance(given, str) else given
        if not formula.symbols:
            raise ProofingError("A formula needs at least one symbol.")
        if not is_sound(formula):
            raise ProofingError("The formula holds an unknown symbol.")
        return formula

    def _symbol(self, tex: str) -> str:
        return parse_symbol(tex, self.options.macros)


@contextmanager
def collector_paused() -> Iterator[None]:
    """We make tuples by the million and no cycles, and each collection walks the whole book."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
