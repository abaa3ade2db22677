"""Going through a book: by word, by block, by doubt, by search and by page."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import dropwhile

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from editor.proofing import PageInfo, Spot
from editor.ui.commands import SEPARATOR, Command
from editor.ui.pages.items import Item, item_in
from editor.ui.pages.open_page import OpenPage
from editor.ui.pages.view import PageView
from editor.ui.session import Session
from editor.ui.translation import tr
from editor.ui.widgets import field


class Moving:
    def __init__(
        self, session: Session, page: OpenPage, view: PageView, open_page: Callable[[int], object]
    ) -> None:
        self._session, self._open, self._view, self._open_page = session, page, view, open_page
        self.search = field(tr("Find a word"), tr("Find a word"))
        self.search.returnPressed.connect(self._find_next)

    def commands(self, scope: tuple[QWidget, ...]) -> list[Command | None]:
        here, key = partial(Command, scope=scope), QKeySequence.StandardKey
        return [
            here("next-doubt", tr("Next doubt"), partial(self.next_doubt, 1), "Tab"),
            here("previous-doubt", tr("Previous doubt"), partial(self.next_doubt, -1), "Shift+Tab"),
            here("right", tr("Next word"), partial(self._step, 1), "Right"),
            here("left", tr("Previous word"), partial(self._step, -1), "Left"),
            here("down", tr("Next block"), partial(self._step_block, 1), "Down"),
            here("up", tr("Previous block"), partial(self._step_block, -1), "Up"),
            Command("find", tr("Find a word"), self._begin_search, key.Find),
            Command("find-next", tr("Find the next"), self._find_next, key.FindNext),
            SEPARATOR,
            Command("next", tr("Next page"), partial(self.turn, 1), "PgDown"),
            Command("previous", tr("Previous page"), partial(self.turn, -1), "PgUp"),
            Command("unpassed", tr("Next page without a tick"), self._next_unpassed, "Ctrl+PgDown"),
        ]

    def turn(self, step: int) -> bool:
        ahead = self._pages_ahead(step)
        if ahead:
            self._open_page(ahead[0].number)
        return bool(ahead)

    def next_doubt(self, step: int, *, on_this_page: bool = False) -> None:
        page = self._open
        found = next((item for item in self._ahead(step) if item.doubtful), None)
        if found is None and not on_this_page:
            for info in self._pages_ahead(step):
                if info.doubtful_words or info.to_review or info.unread:
                    self._open_page(info.number)
                    if found := next((it for it in page.items[::step] if it.doubtful), None):
                        break
            else:
                self._session.said.emit(tr("There is no doubt in that direction."))
        if found:
            page.choose(page.of_item(found))

    def _pages_ahead(self, step: int) -> list[PageInfo]:
        pages = self._session.pages()[::step]
        return [each for each in pages if (each.number - self._open.number) * step > 0]

    def _next_unpassed(self) -> None:
        pages = [*self._pages_ahead(1), *self._session.pages()]
        if info := next((each for each in pages if not each.passed), None):
            self._open_page(info.number)
        else:
            self._session.said.emit(tr("Every page has been passed."))

    def _ahead(self, step: int) -> list[Item]:
        """From the choice or, with none, from the first item in view."""
        items, choice = self._open.items[::step], self._open.choice
        if choice.item in items:
            return items[items.index(choice.item) + 1 :]
        if choice.block is not None:
            return list(dropwhile(lambda item: item.spot.block != choice.block, items))
        return list(dropwhile(lambda item: not self._view.shows(item.box), items)) or items

    def _step(self, step: int) -> None:
        if ahead := self._ahead(step):
            self._open.choose(self._open.of_item(ahead[0]))

    def _step_block(self, step: int) -> None:
        """The first press chooses the block that the choice is in."""
        page, choice = self._open, self._open.choice
        if choice.block is not None:
            index = choice.block + step * choice.whole_block
        else:
            index = next((item.spot.block for item in self._ahead(step)), -1)
        if 0 <= index < len(page.record.blocks):
            page.choose(page.of_block(index))

    def _begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _find_next(self) -> None:
        """From the chosen place on, and round the end of the book."""
        page, text = self._open, self.search.text().strip()
        if not text:
            self._begin_search()
            return
        found = self._session.book.find_words(text)
        if not found:
            self._session.said.emit(tr("“{word}” is not in the book.", word=text))
            return
        here = page.choice.item.spot if page.choice.item else Spot(page.number, -1, 0, 0)
        number = next((n for n, each in enumerate(found) if each.spot > here), 0)
        self._open_page(found[number].spot.page)
        page.choose(page.of_item(item_in(page.items, found[number].word.box)))
        self._view.setFocus()
        self._session.said.emit(f"{text}: {number + 1} / {len(found)}")
