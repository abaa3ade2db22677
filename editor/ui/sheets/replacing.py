"""Asking what to find through the book, and what it should read."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from editor.ui.dialogs.dialog import Dialog
from editor.ui.session import Session
from editor.ui.sheets.offers import Offering
from editor.ui.translation import tr
from editor.ui.widgets import field, form, label
from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.geometry import Box

_WIDTH = 460


class TexDialog(Dialog):
    """A line of LaTeX for each caption. It closes only once all of them can be parsed."""

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        texts: tuple[str, str, str],
        captions: Sequence[str],
        act: Callable[..., object],
    ) -> None:
        title, hint, verb = texts
        super().__init__(parent, title, verb)
        self._macros, self._act = session.book.options.macros, act
        self.fields = [field(caption) for caption in captions]
        self.arrange(
            label(hint, "muted", wrap=True), form(*zip(captions, self.fields, strict=True))
        )
        self.setMinimumWidth(_WIDTH)
        self.fields[0].setFocus()

    def accept(self) -> None:
        for each in self.fields:
            each.setFocus()
            try:
                if not parse_tex(each.text(), self._macros).symbols:
                    return
            except CorrigendaError as error:
                self.complain(str(error))
                return
        super().accept()
        self._act(*(each.text() for each in self.fields))


def replace_tex(parent: QWidget, session: Session) -> None:
    texts = (
        tr("Find and replace"),
        tr("Finds what reads so, and the same ink however it was read. You see it all first."),
        tr("Find"),
    )

    def search(wrong: str, right: str) -> None:
        _offering(parent).search(partial(session.book.find_tex, wrong, right))

    TexDialog(parent, session, texts, (tr("Find, as LaTeX"), tr("Replace with")), search).open()


def replace_ink(parent: QWidget, session: Session, page: int, box: Box) -> None:
    texts = (
        tr("Find and replace"),
        tr("Finds the ink in the box through the book. You see it all first."),
        tr("Find"),
    )

    def search(tex: str) -> None:
        _offering(parent).search(partial(session.book.find_ink, page, box, tex))

    TexDialog(parent, session, texts, (tr("This ink is, as LaTeX"),), search).open()


def _offering(widget: QWidget) -> Offering:
    return widget.window().findChildren(Offering)[-1]
