"""A second opinion on a printed formula, from a vision-language model."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from editor.proofing import Member
from editor.ui.background import Background
from editor.ui.dialogs.dialog import Dialog
from editor.ui.dialogs.service import ServiceForm
from editor.ui.formulas.comparison import Comparison, Source
from editor.ui.session import Session
from editor.ui.sheets.tiles import print_size
from editor.ui.translation import tr
from editor.ui.widgets import button
from recognizer.errors import CorrigendaError

if TYPE_CHECKING:
    from recognizer.handwriting import Opinion


class OpinionDialog(Dialog):
    """The model's symbols become alternatives. Its whole reading is at most a draft."""

    def __init__(
        self, parent: QWidget, session: Session, member: Member, draft: Callable[[str], object]
    ) -> None:
        super().__init__(parent, tr("Second opinion"), tr("Ask the model"))
        self._session, self._member, self._draft = session, member, draft
        self._source = Source(member.page, member.box, print_size(member), ())
        self._work = Background(self)
        self._tex = ""
        self.service = ServiceForm(whole_pages=False)
        self.comparison = Comparison(session.scans)
        self.comparison.compare(self._source, member.formula, placed=False)
        self.comparison.setMinimumHeight(160)
        self.take = button(tr("Take its reading as a draft"), self._take)
        self.arrange(self.comparison, self.service, beside_buttons=self.take)
        self.take.hide()
        self.resize(680, 440)

    def accept(self) -> None:
        from recognizer.handwriting import second_opinion

        member = self._member
        try:
            service, image = self.service.service(), self._session.book.page_image(member.page)
        except CorrigendaError as error:
            self.complain(str(error))
            return
        self.primary.setEnabled(False)
        self.say(tr("Asking the server…"), "muted")
        ask = partial(second_opinion, service, image, member.box, member.formula)
        self._work.start(ask, self._show, self._failed)

    def _show(self, opinion: Opinion) -> None:
        if opinion.agrees:
            self.say(tr("The model reads it the same way."), "good")
            return
        session = self._session
        session.perform(partial(session.book.add_opinion, self._member.id, opinion.formula))
        self._tex = opinion.tex
        self.comparison.compare(self._source, opinion.proposal, placed=False)
        text = tr(
            "The model reads {tex}. Its symbols are now among the alternatives.", tex=opinion.tex
        )
        self.say(text, "warning")
        self.take.show()

    def _failed(self, reason: str) -> None:
        self.primary.setEnabled(True)
        self.complain(reason)

    def _take(self) -> None:
        self.reject()
        self._draft(self._tex)
