"""The sheet of offers, which follows a correction or a search by itself."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QLineEdit, QPlainTextEdit, QTextEdit, QWidget

from editor.proofing import CORRECTIONS, Offer, Outcome
from editor.proofing.offers.excerpts import excerpt
from editor.ui.dialogs.review import Review
from editor.ui.session import Session
from editor.ui.sheets.shared import perform_on
from editor.ui.sheets.sheet import Picking
from editor.ui.sheets.tiles import Tile
from editor.ui.translation import counted, tr

# Pages indexed by one piece of background work. Closing the book waits for one such piece.
_PAGES_AT_A_TIME = 6
# Of the window.
_SHEET_SHARE = 0.94
# A key that comes sooner after a sheet has opened by itself was meant for what lay under it.
STARTLE_SECONDS = 0.6


class OffersSheet(Review):
    """What the user strikes is remembered. What was never ticked is only left alone."""

    def __init__(
        self, parent: QWidget, session: Session, offers: Sequence[Offer], *, asked: bool
    ) -> None:
        self._session, self._offers = session, offers
        self._ready = time.monotonic() + (0 if asked else STARTLE_SECONDS)
        texts = (
            tr("The same correction elsewhere"),
            tr(
                "Under each scan is what it would become. Enter takes those that are ticked. "
                "A click strikes one out or ticks it; Ctrl+A ticks all."
            ),
            tr("Correct"),
        )
        numbers = range(len(offers))
        super().__init__(parent, session, texts, numbers, self._tile, Picking.STRIKE, self._take)
        self.sheet.toggle_all([n for n in numbers if not offers[n].ticked], strike=True)
        self.resize(self.size().expandedTo(parent.window().size() * _SHEET_SHARE))
        tick_all = partial(self.sheet.toggle_all, numbers, strike=False)
        QShortcut(QKeySequence.StandardKey.SelectAll, self, tick_all)

    def accept(self) -> None:
        if time.monotonic() >= self._ready and self.sheet.seen:
            super().accept()

    def has_effect(self) -> bool:
        return super().has_effect() or any(offer.ticked for offer in self._offers)

    def _tile(self, number: int) -> Tile:
        offer = self._offers[number]
        member = self._session.book.member(offer.members[0]) if offer.members else None
        formula, changing, box = excerpt(offer, member)
        return Tile(
            offer.marks[0].page,
            box,
            offer.x_height or box.height / 2,
            formula,
            verified=True,
            changing=changing,
            count=len(offer.members),
        )

    def _take(self, kept: list[int]) -> None:
        taken = [self._offers[number] for number in kept]
        struck = [self._offers[n] for n in sorted(self.sheet.struck) if self._offers[n].ticked]
        action = partial(self._session.book.accept_offers, taken, struck)
        perform_on(self._session, sum(len(offer.members) for offer in taken), action)


class Offering(QObject):
    """Keeps the index of the book's ink ready, and searches it after each correction."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self._parent, self._session = parent, session
        self._offers: list[Offer] = []
        # Counts the actions that outdate offers, so that a search knows when it comes too late.
        self._round = 0
        self._waiting: Callable[[], object] | None = None
        self._indexing = self._announced = False
        session.acted.connect(self._follow)
        self._when_indexed(None)

    def show(self, *, asked: bool = True) -> None:
        if self._offers:
            OffersSheet(self._parent, self._session, self._offers, asked=asked).open()

    def search(self, find: Callable[[], list[Offer]]) -> None:
        """For the user's own search, whose sheet opens whatever it holds."""

        def show(found: list[Offer]) -> None:
            self._session.said.emit("" if found else tr("Nothing was found that would change."))
            self._set(found)
            self.show()

        self._session.working.emit(tr("Searching the book…"))
        self._start(find, show)

    def _follow(self, outcome: Outcome) -> None:
        if outcome.action in CORRECTIONS and outcome.changed:
            self._set([])
            self._start(self._session.book.offers, self._present)
        elif outcome.action not in ("confirm", "confirm_members") or self._offers:
            # A search that is still under way outlasts the confirming of the next group.
            self._round += 1
            self._set([])

    def _start(self, find: Callable[[], list[Offer]], then: Callable[[list[Offer]], None]) -> None:
        self._round = current = self._round + 1

        def done(found: list[Offer]) -> None:
            if current == self._round:
                then(found)

        session = self._session
        self._when_indexed(lambda: session.background.start(find, done, session.refused.emit))

    def _present(self, found: list[Offer]) -> None:
        self._set(found)
        typing = isinstance(QApplication.focusWidget(), QLineEdit | QPlainTextEdit | QTextEdit)
        if any(each.ticked for each in found) and not (typing or QApplication.activeModalWidget()):
            self.show(asked=False)

    def _set(self, offers: list[Offer]) -> None:
        self._offers = offers
        self._session.offered.emit(offers)

    def _when_indexed(self, then: Callable[[], object] | None) -> None:
        self._waiting = then
        if not self._indexing:
            self._index()

    def _index(self) -> None:
        self._indexing = True
        work = partial(self._session.book.index_ink, _PAGES_AT_A_TIME)
        self._session.background.start(work, self._indexed, self._failed)

    def _indexed(self, left: int) -> None:
        self._indexing = False
        if left:
            if self._waiting:
                self._session.working.emit(
                    counted(
                        "Indexing the ink: {n} page left", "Indexing the ink: {n} pages left", left
                    )
                )
                self._announced = True
            self._index()
        elif waiting := self._waiting:
            self._waiting = None
            if self._announced:
                self._announced = False
                self._session.said.emit("")
            waiting()

    def _failed(self, reason: str) -> None:
        self._indexing, waiting, self._waiting = False, self._waiting, None
        if waiting:
            self._session.refused.emit(reason)
