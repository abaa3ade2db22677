"""The bottom line: what the last action did, what it suggests, and how far the book is."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QFrame, QProgressBar

from editor.proofing import Offer, Outcome
from editor.ui import wording
from editor.ui.commands import Command, Commands
from editor.ui.dialogs.review import offer_word, show_changed
from editor.ui.reasons import translated
from editor.ui.session import Session
from editor.ui.sheets.offers import Offering
from editor.ui.translation import counted, tr
from editor.ui.widgets import STRETCH, button, key_name, label, row, shrinking

_OFFERS_KEYS, _CHANGED_KEYS = "Ctrl+T", "Ctrl+U"
_AROUND_A_WORD = '.,;:!?()[]«»“”„"'


class Status(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        # Members, each with the places that read differently.
        self._also_changed: dict[int, list[int]] = {}
        self._offers = 0
        self._mended_word: tuple[str, str] | None = None
        self.message = shrinking()
        self.activity = QProgressBar(maximum=0, textVisible=False)
        self.activity.setFixedWidth(60)
        self.activity.hide()
        self.changed_link = button("", self._show_changed, "link")
        self.offers_link = button("", self._show_offers, "link")
        self.summary = label(role="muted")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setAccessibleName(tr("Verified formulas"))
        self._bar.setFixedWidth(110)
        self.setProperty("role", "status")
        self.setFixedHeight(self.fontMetrics().height() + 14)
        links = (self.offers_link, self.changed_link)
        self.setLayout(
            layout := row(self.message, self.activity, *links, STRETCH, self.summary, self._bar)
        )
        layout.setContentsMargins(10, 1, 10, 0)
        Commands(
            self,
            [
                Command(
                    "offers", tr("The same correction elsewhere"), self._show_offers, _OFFERS_KEYS
                ),
                Command("also-changed", tr("What else changed"), self._show_changed, _CHANGED_KEYS),
            ],
        )
        session.said.connect(self._say)
        session.working.connect(partial(self._say, working=True))
        session.refused.connect(lambda: self._say(""))
        session.acted.connect(self._report)
        session.offered.connect(self._set_offers)
        session.word_mended.connect(self._offer_word)
        session.changed.connect(self._show_progress)
        self._offering = Offering(self, session)
        self._show_links()
        self._show_progress()

    def _say(self, text: str, *, working: bool = False) -> None:
        self.message.setText(translated(text))
        self.activity.setVisible(working)

    def _report(self, outcome: Outcome) -> None:
        self._say(wording.summary(outcome))
        self._also_changed, self._offers, self._mended_word = {}, 0, None
        self._add_changed(outcome)

    def _add_changed(self, outcome: Outcome) -> None:
        for member in outcome.also_changed:
            self._also_changed.setdefault(member, [])
        for member, place in outcome.other_glyphs:
            self._also_changed[member].append(place)
        self._show_links()

    def _set_offers(self, offers: list[Offer]) -> None:
        if self._mended_word is None:
            self._offers = len(offers)
            self._show_links()

    def _offer_word(self, wrong: str, right: str) -> None:
        wrong, right = wrong.strip(_AROUND_A_WORD), right.strip(_AROUND_A_WORD)
        if wrong and right and wrong != right:
            self._mended_word = wrong, right
            self._offers = len(self._session.book.find_words(wrong))
            self._show_links()

    def _show_links(self) -> None:
        changed, offers = len(self._also_changed), self._offers
        text = counted("Also changed {n} formula", "Also changed {n} formulas", changed)
        self.changed_link.setText(f"{text} ({key_name(_CHANGED_KEYS)})")
        self.changed_link.setVisible(changed > 0)
        text = counted("The same mistake in {n} more?", "The same mistake in {n} more?", offers)
        self.offers_link.setText(f"{text} ({key_name(_OFFERS_KEYS)})")
        self.offers_link.setVisible(offers > 0)

    def _show_changed(self) -> None:
        if self._also_changed:
            show_changed(self, self._session, self._also_changed)

    def _show_offers(self) -> None:
        if self._offers and self._mended_word:
            offer_word(self, self._session, *self._mended_word)
        elif self._offers:
            self._offering.show()

    def _show_progress(self) -> None:
        now = self._session.book.progress()
        parts = [tr("{done} of {all} verified", done=now.verified, all=now.formulas)]
        if now.verified < now.formulas:
            parts.append(wording.errors_left(now.expected_errors))
        self.summary.setText("  ·  ".join(parts) if now.formulas else "")
        self._bar.setRange(0, max(now.formulas, 1))
        self._bar.setValue(now.verified)
