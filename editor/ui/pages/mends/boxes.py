"""The Layout menu: what a box or an item is, and where formulas end."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from editor.proofing import Outcome
from editor.ui.commands import SEPARATOR, Command
from editor.ui.pages.halves import Halves
from editor.ui.pages.mends import crops
from editor.ui.pages.open_page import OpenPage
from editor.ui.session import Session
from editor.ui.sheets.replacing import replace_ink
from editor.ui.translation import tr
from recognizer.geometry import Box
from recognizer.records import Occurrence


class BoxMends:
    def __init__(self, owner: QWidget, session: Session, page: OpenPage, halves: Halves) -> None:
        self._owner, self._session, self._book = owner, session, session.book
        self._open, self._halves = page, halves

    def commands(self, scope: tuple[QWidget, ...]) -> list[Command | None]:
        page, session = self._open, self._session

        def on_box(name: str, text: str, run: Callable[[int, Box], object], keys: str) -> Command:
            return Command(
                name,
                text,
                lambda: page.choice.box and run(page.number, page.choice.box),
                keys,
                enabled=lambda: session.writable and page.choice.box,
            )

        def deletable() -> bool:
            return session.writable and bool(page.choice.item or page.choice.whole_block)

        return [
            on_box("as-formula", tr("Read as a &formula"), self._as_formula, "Ctrl+Shift+F"),
            on_box("as-prose", tr("Read as &prose"), self._as_prose, "Ctrl+Shift+T"),
            on_box("as-picture", tr("Keep as a f&igure"), self._as_picture, "Ctrl+Shift+P"),
            on_box(
                "as-table",
                tr("Make a &table of it"),
                partial(crops.make_table, session),
                "Ctrl+Shift+B",
            ),
            on_box(
                "replace-ink",
                tr("Replace this ink through the &book…"),
                partial(replace_ink, self._owner, session),
                "Ctrl+Shift+H",
            ),
            SEPARATOR,
            Command(
                "join",
                tr("&Join with the next formula, or part from it"),
                self._join,
                "Ctrl+Shift+J",
                enabled=lambda: session.writable and page.choice.member,
            ),
            Command("erase", tr("&Delete"), self.delete, "Del", enabled=deletable, scope=scope),
            SEPARATOR,
            Command(
                "reread",
                tr("&Read the page again…"),
                self._reread,
                enabled=lambda: session.writable and page.number,
            ),
            Command(
                "unpass",
                tr("Take the page's tic&k back"),
                lambda: session.perform(partial(self._book.unpass_page, page.number)),
                enabled=self._passed,
            ),
        ]

    def delete(self) -> None:
        book, choice, number = self._book, self._open.choice, self._open.number
        action: Callable[[], Outcome]
        if choice.whole_block and choice.block is not None:
            action = partial(book.delete_block, number, choice.block)
        elif choice.item is None:
            return
        elif choice.item.unread:
            action = partial(book.dismiss_ink, number, choice.item.box)
        elif choice.member:
            action = partial(book.delete_formula, choice.member.id)
        else:
            action = partial(book.edit_word, choice.item.spot, "")
        self._session.perform(action)

    def _passed(self) -> bool:
        info = self._session.page_info(self._open.number)
        return self._session.writable and info is not None and info.passed

    def _as_formula(self, page: int, box: Box) -> None:
        crops.read_formula(self._session, page, box, partial(self._book.add_formula, page))

    def _as_prose(self, page: int, box: Box) -> None:
        if (member := self._open.choice.member) is None:
            crops.read_words(self._session, page, box, partial(self._book.add_words, page))
            return
        keep = partial(self._book.formula_to_words, member.id)
        if word := crops.plain_word(member):
            self._session.perform(partial(keep, word))
        else:
            crops.read_words(self._session, page, box, keep)

    def _as_picture(self, page: int, box: Box) -> None:
        self._session.perform(partial(self._book.make_picture, page, box))

    def _join(self) -> None:
        """On its line, two formulas become one. Over a line's end, they are exported as one."""
        item = self._open.choice.item
        if item and item.member and item.line:
            following = item.line.items[item.spot.item + 1 :][:1]
            if any(isinstance(each, Occurrence) for each in following) or not self._halves.toggle():
                self._session.perform(partial(self._book.join_formulas, item.member.id))

    def _reread(self) -> None:
        from editor.ui.start.setup import RereadDialog

        RereadDialog(self._owner, self._session, self._open.number).open()
