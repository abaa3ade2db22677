"""An open book, as the panels share it: actions go in, and news of changes comes out."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from editor.proofing import Book, Options, Outcome, PageInfo
from editor.proofing.pages.views import UnreadInk
from editor.ui.background import Background, Result
from editor.ui.drawing import rendering
from editor.ui.drawing.scans import Scans
from editor.ui.recognizing import Errands, Recognizer
from editor.ui.translation import tr
from editor.ui.widgets import wait_notice
from recognizer.errors import CorrigendaError
from recognizer.geometry import Box

_WATCH_MILLISECONDS = 1000
_IDLE_MILLISECONDS = 100
# Learning waits until the next group is on the screen.
_LEARN_MILLISECONDS = 150


class Session(QObject):
    changed = Signal()
    acted = Signal(object)
    offered = Signal(object)
    word_mended = Signal(str, str)
    said = Signal(str)
    # It lasts until the next action, refusal or message.
    working = Signal(str)
    refused = Signal(str)
    # Requests to lead the user somewhere.
    member_wanted = Signal(int)
    # To a formula and, once that is decided, back to its page.
    visit_wanted = Signal(int)
    doubt_wanted = Signal(int)
    page_wanted = Signal(int, object)
    glyph_wanted = Signal(int, int)
    fragments_wanted = Signal(int)
    unverified_wanted = Signal()
    review_wanted = Signal()

    def __init__(self, book: Book, recognizer: Recognizer, parent: QWidget) -> None:
        super().__init__(parent)
        self._owner = parent
        self.book = book
        self.recognizer = recognizer
        # Whether pages are still arriving.
        self.reading = False
        self.errands = Errands(self)
        self.scans = Scans(book.page_image, self)
        self.background = Background(self)
        self._learning = Background(self)
        self._idlers: list[QTimer] = []
        self._notice: QDialog | None = None
        self._revision = book.revision
        self._pages: dict[int, PageInfo] | None = None
        self._unread: dict[int, list[UnreadInk]] = {}
        self._sheets = self._page_sheets()
        self._workers = [self._learning, self.background]
        self.scans.unread = self.unread_boxes
        book.defer_learning = True
        rendering.macros = book.options.macros
        self._learn_soon = QTimer(self, singleShot=True, interval=_LEARN_MILLISECONDS)
        self._learn_soon.timeout.connect(self._learn)
        self._watch = QTimer(self, interval=_WATCH_MILLISECONDS)
        self._watch.timeout.connect(lambda: self.catch_up())
        self._watch.start()

    @property
    def writable(self) -> bool:
        return not self.book.read_only

    @property
    def held(self) -> bool:
        return self._notice is not None

    @property
    def settled(self) -> bool:
        """Whether all that the last action set going has finished."""
        working = self.scans.busy or any(each.busy for each in (*self._workers, self.errands))
        waiting = any(timer.isActive() for timer in (self._learn_soon, *self._idlers))
        return not (waiting or working or self.held)

    def when_idle(self, work: Callable[[], object]) -> QTimer:
        """A timer that, once started, does `work` after the screen has been painted."""
        timer = QTimer(self, singleShot=True, interval=_IDLE_MILLISECONDS)
        timer.timeout.connect(lambda: self.held or work())
        self._idlers.append(timer)
        return timer

    def worker(self) -> Background:
        """For a panel's own work on the book, which is waited for before the book is closed."""
        self._workers.append(Background(self))
        return self._workers[-1]

    def perform(
        self, action: Callable[[], Outcome], then: Callable[[Outcome], object] | None = None
    ) -> bool:
        """`then` runs before the panels reload, to choose what they show next."""
        if not self.writable:
            self.said.emit(tr("The project is open for reading only."))
            return False
        try:
            outcome = action()
        except (CorrigendaError, OSError) as error:
            self.refused.emit(str(error))
            self.catch_up()
            return False
        if then:
            then(outcome)
        self.acted.emit(outcome)
        self._announce()
        self._learn_soon.start()
        return True

    def perform_slowly(
        self,
        waiting: str,
        action: Callable[[], Outcome],
        then: Callable[[Outcome], object] | None = None,
    ) -> None:
        """For an action on much of the book."""
        self.run_held(waiting, action, lambda outcome: self.perform(lambda: outcome, then))

    def run_held(
        self, waiting: str, work: Callable[[], Result], then: Callable[[Result], object]
    ) -> None:
        def done(result: Result) -> None:
            self.release()
            then(result)

        def failed(reason: str) -> None:
            self.release()
            self.refused.emit(reason)

        def begin() -> None:
            if self.held:  # Or the book was closed meanwhile.
                self.background.start(work, done, failed)

        self.hold(waiting)
        # Whoever else is being told of a change must have the book first, or the window would wait.
        QTimer.singleShot(0, self, begin)

    def hold(self, waiting: str) -> None:
        """Another thread has the book for a while. A notice keeps the user's hands off it."""
        self._notice = self._notice or wait_notice(self._owner, waiting)

    def release(self) -> None:
        notice, self._notice = self._notice, None
        if notice is not None:
            notice.accept()

    def step(self, action: Callable[[], Outcome]) -> None:
        """Undo or redo, which may bring back another image of a page."""
        if any(decision.action == "replace_page" for decision in self.book.history()):
            self.forget_pages()
        if self.perform(action):
            self._learn_soon.stop()

    def copy(self, text: str) -> None:
        QApplication.clipboard().setText(text)
        self.said.emit(tr("Copied."))

    def pages(self) -> list[PageInfo]:
        return list(self._infos().values())

    def page_info(self, number: int) -> PageInfo | None:
        return self._infos().get(number)

    def page_size(self, number: int) -> tuple[int, int]:
        info = self.page_info(number)
        return (info.width, info.height) if info else (0, 0)

    def unread_ink(self, page: int) -> list[UnreadInk]:
        """Asked for while painting, so it does not wait for a thread that holds the book."""
        if page not in self._unread and not self.held:
            info = self.page_info(page)
            self._unread[page] = self.book.unread_ink(page) if info and info.unread else []
        return self._unread.get(page, [])

    def unread_boxes(self, page: int) -> list[Box]:
        return [ink.box for ink in self.unread_ink(page)]

    def forget_pages(self) -> None:
        """Some page has another picture, or another number."""
        self._pages = None
        self.scans.forget()

    def set_options(self, options: Options) -> None:
        try:
            self.book.set_options(options)
        except CorrigendaError as error:
            self.refused.emit(str(error))
        self._announce()

    def catch_up(self, *, at_once: bool = False) -> None:
        """Show what the reading job or another program has written."""
        if not at_once and (self._learning.busy or self.held):
            return  # They hold the book, and the window would have to wait for them.
        self.book.sync()
        if self.book.revision != self._revision:
            self._pages = None
            known, self._sheets = self._sheets, self._page_sheets()
            if not known <= self._sheets:
                self.forget_pages()
            self._announce()

    def close(self) -> None:
        for timer in (self._watch, *self._idlers):
            timer.stop()
        self.release()
        unlearned = self._learn_soon.isActive()
        self._learn_soon.stop()
        self.scans.stop()
        self.errands.stop()
        for worker in self._workers:
            worker.abandon()
        try:
            if unlearned:
                self.book.learn()
        finally:
            self.book.close()

    def _infos(self) -> dict[int, PageInfo]:
        if self._pages is None:
            self._pages = {page.number: page for page in self.book.pages()}
        return self._pages

    def _page_sheets(self) -> set[tuple[int, int, int, str]]:
        return {(page.number, page.sheet, page.width, page.failure) for page in self.pages()}

    def _announce(self) -> None:
        self._pages, self._unread = None, {}
        self._revision = self.book.revision
        rendering.macros = self.book.options.macros
        self.changed.emit()

    def _learn(self) -> None:
        if self._learning.busy:
            self._learn_soon.start()
        else:
            self._learning.start(self.book.learn, lambda _: self.catch_up(), self.refused.emit)
