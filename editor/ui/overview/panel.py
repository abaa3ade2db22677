"""How far the book is, page by page; what was decided; and what is misread most."""

from __future__ import annotations

from PySide6.QtWidgets import QFrame

from editor.proofing import Decision, NotFoundError, PageInfo
from editor.ui import wording
from editor.ui.overview.lists import Confusions, History, PageMap
from editor.ui.panel import Panel
from editor.ui.session import Session
from editor.ui.translation import tr
from editor.ui.widgets import column, holding, label, row, shrinking, splitter


class _Figure(QFrame):
    def __init__(self, caption: str) -> None:
        super().__init__()
        self.value = label(role="title")
        self.setProperty("role", "card")
        self.setLayout(layout := column(self.value, shrinking(caption, "muted"), margin=12))
        layout.setSpacing(0)


class OverviewPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.verified = _Figure(tr("Formulas verified"))
        self.groups = _Figure(tr("Groups to look at"))
        self.errors = _Figure(tr("Errors probably left"))
        self.words = _Figure(tr("Doubtful words"))
        self.pages = _Figure(tr("Pages passed"))
        self.map, self.history, self.confusions = PageMap(), History(), Confusions()
        parts = [
            (holding(column(label(each.accessibleName(), "heading"), each)), width)
            for each, width in ((self.map, 520), (self.history, 580), (self.confusions, 240))
        ]
        figures = row(self.verified, self.groups, self.errors, self.words, self.pages)
        figures.setSpacing(10)
        self.setLayout(layout := column(figures, splitter("overview", *parts), margin=8))
        layout.setSpacing(12)
        layout.setStretch(1, 1)
        self.setFocusProxy(self.history)
        self.map.opened.connect(self._go_to_page)
        self.history.opened.connect(self._go_to_decision)

    def reload(self) -> None:
        now, pages = self.book.progress(), self.session.pages()
        finished = sum(map(wording.finished, pages))
        self.verified.value.setText(f"{now.verified} / {now.formulas}")
        self.groups.value.setText(str(now.groups - now.verified_groups))
        self.errors.value.setText(f"≈ {round(now.expected_errors)}")
        self.words.value.setText(str(sum(page.doubtful_words for page in pages)))
        self.pages.value.setText(f"{finished} / {len(pages)}")
        self.map.set_rows(pages, keep_scroll=True)
        self.history.set_rows(self.book.history()[::-1], keep_scroll=True)
        self.confusions.set_rows(self.book.confusions(), keep_scroll=True)

    def _go_to_page(self, page: PageInfo) -> None:
        self.session.page_wanted.emit(page.number, None)

    def _go_to_decision(self, decision: Decision) -> None:
        if decision.member is not None and self._exists(decision.member):
            self.session.member_wanted.emit(decision.member)
        elif decision.page is not None:
            self.session.page_wanted.emit(decision.page, None)

    def _exists(self, member: int) -> bool:
        try:
            self.book.member(member)
        except NotFoundError:
            return False
        return True
