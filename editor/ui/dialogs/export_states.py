"""What is still unchecked in the pages to be exported, each with a way to it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

from PySide6.QtWidgets import QWidget

from editor.export import Finding
from editor.ui.session import Session
from editor.ui.translation import counted, tr
from editor.ui.widgets import button, column, label, row, set_role
from recognizer.scans.ranges import format_pages

# Characters. A book that was passed here and there has a long list of pages.
_LONGEST_LIST = 80


class State(QWidget):
    def __init__(self, show: Callable[[], object]) -> None:
        super().__init__()
        self.label, self.lead = label(wrap=True), button(tr("Show them"), show, "link")
        line = row(self.label, self.lead)
        line.setStretch(0, 1)
        self.setLayout(line)
        self.hide()

    def tell(self, count: int, warning: str, otherwise: str = "") -> None:
        self.label.setText(warning if count else otherwise)
        set_role(self.label, "warning" if count else "good")
        self.lead.setVisible(count > 0)
        self.setVisible(bool(count or otherwise))


class ExportStates(QWidget):
    """`leave` closes the dialog before the window goes anywhere."""

    def __init__(self, session: Session, leave: Callable[[], object]) -> None:
        super().__init__()
        self._book = session.book
        self._first_doubtful = self._first_unpassed = 0

        def state(go: Callable[[], object]) -> State:
            return State(lambda: (leave(), go()))

        self.unverified = state(session.unverified_wanted.emit)
        self.doubtful = state(lambda: session.doubt_wanted.emit(self._first_doubtful))
        self.unpassed = state(lambda: session.page_wanted.emit(self._first_unpassed, None))
        self.review = state(session.review_wanted.emit)
        self.setLayout(column(self.unverified, self.doubtful, self.unpassed, self.review))

    def count(self, numbers: Collection[int]) -> None:
        chosen = set(numbers)
        pages = [page for page in self._book.pages() if page.number in chosen]
        left = sum(page.formulas - page.verified for page in pages)
        text = counted(
            "{n} formula is not verified yet.", "{n} formulas are not verified yet.", left
        )
        self.unverified.tell(left, text, tr("Every formula is verified."))

        words = sum(page.doubtful_words for page in pages)
        self._first_doubtful = next((page.number for page in pages if page.doubtful_words), 0)
        text = counted(
            "{n} doubtful word is not checked.", "{n} doubtful words are not checked.", words
        )
        self.doubtful.tell(words, text)

        unpassed = [page.number for page in pages if not page.passed]
        self._first_unpassed, listed = min(unpassed, default=0), format_pages(unpassed)
        if len(listed) > _LONGEST_LIST:
            listed = listed[:_LONGEST_LIST].rpartition(" ")[0] + " …"
        text = tr("Pages that nobody has passed yet: {pages}.", pages=listed)
        self.unpassed.tell(len(unpassed), text, tr("Every page is passed."))

    def show_findings(self, findings: Sequence[Finding]) -> None:
        count = len(findings)
        text = counted(
            "{n} number or heading needs review.", "{n} numbers or headings need review.", count
        )
        self.review.tell(count, text)
