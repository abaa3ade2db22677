"""Reading a book through: one key vouches for what is in view, and shows what follows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QRect
from PySide6.QtGui import QRegion

from editor.ui import wording
from editor.ui.drawing.marks import State, rectangle
from editor.ui.pages.items import Item
from editor.ui.pages.open_page import Choice, OpenPage
from editor.ui.pages.view import PageView
from editor.ui.session import Session
from editor.ui.translation import counted, tr
from editor.ui.widgets import DecisionBar

KEYS = ("Ctrl+Return", "Ctrl+Enter")


class SigningBar(DecisionBar):
    """A page is passed once all its print has been in view when the key was pressed."""

    def __init__(
        self, session: Session, view: PageView, page: OpenPage, turn: Callable[[], object]
    ) -> None:
        super().__init__(self.sign, "Ctrl+")
        self._session, self._view, self._open, self._turn = session, view, page, turn
        # A page, and the part of it that has been vouched for.
        self._signed = 0, QRegion()
        view.moved.connect(self._say_what_follows)
        page.loaded.connect(self._say_what_follows)

    def sign(self) -> None:
        session, book, number = self._session, self._session.book, self._open.number
        if not self._view.painted and self._open.record.width:
            return
        before = _readings(self._open.items)
        session.catch_up(at_once=True)
        if not number or before != _readings(self._open.items):
            session.said.emit(tr("This page has just changed. Please look at it again."))
            return
        shown, left = self._divide()
        members = [item.member.id for item in shown if item.member]
        words = [item.spot for item in shown if item.word]
        action = partial(book.confirm_members, members, (), words) if shown else None
        if not left and self._would_pass():
            action = partial(book.pass_page, number, members, words)
        signed = number, self._seen()
        if action is None or session.perform(action):
            self._signed = signed
            self._open.choose(Choice())
            if left:
                self._view.scroll_to(min(left, key=lambda item: item.box.top).box)
            else:
                self._turn()

    def _seen(self) -> QRegion:
        number, signed = self._signed
        now = QRegion(self._view.in_view().toAlignedRect())
        return now.united(signed) if number == self._open.number else now

    def _divide(self) -> tuple[list[Item], list[Item]]:
        """The formulas and words that the key confirms now, and the items still to be seen."""
        seen, view, shown, left = self._seen(), self._view.in_view(), [], []
        record = self._open.record
        for item in self._open.items:
            area = rectangle(item.box).intersected(QRect(0, 0, record.width, record.height))
            waits = not item.member.verified if item.member else item.state is State.DOUBTFUL_WORD
            waits = waits and item.exported and self._session.writable
            # What is larger than the view can only be seen part by part.
            large = area.width() > view.width() or area.height() > view.height()
            if area.isEmpty() or view.contains(area):
                shown += [item] * waits
            elif not QRegion(area.toRect()).subtracted(seen).isEmpty():
                left += [item] * item.exported
            elif waits:
                (shown if large else left).append(item)
        return shown, left

    def _would_pass(self) -> bool:
        if not self._session.writable or (self._open.record.failure and not self._open.items):
            return False
        info = self._session.page_info(self._open.number)
        return info is not None and (not info.passed or bool(info.unread or info.to_review))

    def _say_what_follows(self) -> None:
        shown, left = self._divide()
        words = sum(item.word is not None for item in shown)
        parts = [wording.formulas(len(shown) - words)] if len(shown) > words else []
        parts += [wording.words(words)] if words else []
        text = tr("Confirm in view: {what}", what=", ".join(parts)) if shown else tr("Read on")
        note = " ".join(self._open.record.warnings)
        if not left and self._would_pass():
            text = tr("Pass the page") + (f": {', '.join(parts)}" if parts else "")
            if unread := len(self._open.record.unread):
                note = counted(
                    "{n} piece of unread ink will be left out. Tab goes to it.",
                    "{n} pieces of unread ink will be left out. Tab goes to them.",
                    unread,
                )
        hint = tr("Hold Space to flip the scan. Click what differs, or press Tab.")
        self.offer(text, note or hint, enabled=self._open.number > 0, warning=bool(note))


def _readings(items: Sequence[Item]) -> list[tuple[object, str]]:
    return [(item.spot, item.text) for item in items]
