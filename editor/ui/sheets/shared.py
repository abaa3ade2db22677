"""The frame of a panel about something that many different formulas share."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtWidgets import QWidget

from editor.proofing import Member, NotFoundError, Outcome
from editor.ui.commands import ENTER, SEPARATOR, Command
from editor.ui.formulas.queue import Entry, Queue
from editor.ui.panel import Panel
from editor.ui.session import Session
from editor.ui.sheets.sheet import Picking, TileSheet
from editor.ui.translation import tr
from editor.ui.widgets import DecisionBar, row, splitter

Subject = TypeVar("Subject")

_LARGE_BOOK = 3000
_PATIENCE_SECONDS = 0.2
# An action on more takes longer than a key may wait.
_MANY_PLACES = 150
# They may bring back subjects that have left the list.
_UPHEAVALS = ("undo", "redo", "refresh", "load_profile")


def perform_on(
    session: Session,
    places: int,
    action: Callable[[], Outcome],
    then: Callable[[Outcome], object] | None = None,
) -> None:
    """An action on so many places, in the background if they are many."""
    if places > _MANY_PLACES:
        session.perform_slowly(tr("Changing the formulas…"), action, then)
    else:
        session.perform(action, then)


class SharedPanel(Panel, Generic[Subject]):
    """A list of subjects, and a sheet of the places where the chosen one is printed."""

    def __init__(self, session: Session, name: str, listing: type[Queue] = Queue) -> None:
        super().__init__(session)
        self.subject: Subject | None = None
        self._line = 0
        self._settled: list[Subject | None] = []
        self._seconds: float | None = None
        # The revision of the book that was searched, while that list may still be worked down.
        self._searched: int | None = None
        self._members: dict[int, Member] = {}
        self.queue = listing(name, self.entry)
        self.sheet = TileSheet(tr("Scans"), session.scans, Picking.STRIKE)
        self.bar = DecisionBar(self.decide)
        self.queue.selectionModel().currentChanged.connect(self._follow_user)
        self.queue.clicked.connect(lambda: self.setFocus())
        self.sheet.changed.connect(self.say_what_follows)
        session.acted.connect(self._follow_step)

    def subjects(self) -> Sequence[Subject]:
        """It may be called in another thread."""
        raise NotImplementedError

    def renewed(self, subject: Subject) -> Subject | None:
        """As it now stands in the book, if anything is left of it."""
        raise NotImplementedError

    def entry(self, subject: Subject) -> Entry:
        raise NotImplementedError

    def is_same(self, old: Subject, new: Subject) -> bool:
        raise NotImplementedError

    def show_subject(self, *, same_subject: bool) -> None:
        raise NotImplementedError

    def say_what_follows(self) -> None:
        raise NotImplementedError

    def decide(self) -> None:
        raise NotImplementedError

    def arrange(self, name: str, workspace: QWidget) -> None:
        whole = splitter(name, (self.queue, 260), (workspace, 1080))
        whole.setStretchFactor(1, 1)
        self.setLayout(row(whole, margin=8))

    def common_commands(self, verb: str) -> list[Command | None]:
        return [
            Command("decide", verb, self.decide, ENTER),
            Command(
                "next",
                tr("Next in the list"),
                lambda: self.queue.choose(self._line + 1),
                "Alt+Down",
            ),
            Command(
                "previous",
                tr("Previous in the list"),
                lambda: self.queue.choose(self._line - 1),
                "Alt+Up",
            ),
            SEPARATOR,
            Command("open", tr("&Open this scan's formula"), self._open_member, "Ctrl+J"),
        ]

    def reload(self) -> None:
        """A large book takes seconds to search, so that is done once, behind a notice."""
        if self._seconds is None:
            slow = self.book.progress().formulas > _LARGE_BOOK
        else:
            slow = self._seconds > _PATIENCE_SECONDS
        if not slow:
            self._show(self._search())
        elif self._searched is not None and (rows := self._rest_of_list()):
            self._show(rows)
        else:
            self.session.run_held(tr("Searching the book…"), self._search, self._show)

    def _rest_of_list(self) -> list[Subject]:
        """Without what was settled. Only the subject that comes to hand is brought up to date."""
        rows = list(self.queue.rows)
        rows[self._line : self._line + 1] = [self.subject] if self.subject else []
        while rows:
            line = min(self._line, len(rows) - 1)
            if fresh := self.renewed(rows.pop(line)):
                return [*rows[:line], fresh, *rows[line:]]
        return rows

    def _search(self) -> list[Subject]:
        started, self._searched = time.thread_time(), self.book.revision
        found = list(self.subjects())
        self._seconds = time.thread_time() - started
        return found

    def _show(self, rows: list[Subject]) -> None:
        """The subject in hand keeps its line, so that the list holds still."""
        self._members.clear()
        old = self.subject
        same = [n for n, new in enumerate(rows) if old and self.is_same(old, new)]
        kept = self._line if self._line in same else next(iter(same), None)
        self._line = min(self._line, max(len(rows) - 1, 0))
        if kept is not None:
            rows.insert(self._line, rows.pop(kept))
        self.subject = rows[self._line] if rows else None
        with QSignalBlocker(self.queue.selectionModel()):
            self.queue.set_rows(rows, keep_scroll=True)
            self.queue.choose(self._line)
        self.queue.scrollTo(self.queue.currentIndex())
        self.show_subject(same_subject=kept is not None)

    def start_over(self) -> None:
        self.subject, self._line, self._searched = None, 0, None
        self.invalidate()

    def member(self, number: int) -> Member:
        if number not in self._members:
            self._members[number] = self.book.member(number)
        return self._members[number]

    def settle(self, action: Callable[[], Outcome]) -> None:
        """Act, and move on to the next subject."""
        if count := len(self.sheet.kept()):
            perform_on(self.session, count, action, self._move_on)

    def _move_on(self, _outcome: Outcome) -> None:
        self._settled.append(self.subject)
        self.subject = None
        self.setFocus()

    def _follow_step(self, outcome: Outcome) -> None:
        """Undo brings back the sheet that was settled too quickly."""
        if outcome.action in _UPHEAVALS or not self.isVisible():
            self._searched = None
        if not self.isVisible():
            self._settled.clear()
        elif outcome.action == "undo" and self._settled:
            self.subject = self._settled.pop()

    def _follow_user(self) -> None:
        if self.queue.currentIndex().isValid():
            self.subject, self._line = self.queue.current(), self.queue.currentIndex().row()
            if self.subject and self._searched != self.book.revision:
                self._members.clear()
                self.subject = self.renewed(self.subject)
            if self.subject is None:
                QTimer.singleShot(0, self, self.reload)  # Not while the list handles its click.
            try:
                self.show_subject(same_subject=False)
            except NotFoundError:
                self.session.catch_up()

    def _open_member(self) -> None:
        if (place := self.sheet.current()) is not None:
            self.session.member_wanted.emit(place.member)
