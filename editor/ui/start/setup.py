"""Before reading: the choices beside a preview of what they do."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from editor.proofing import Book
from editor.recognition import Job, scan_paths, stored_settings
from editor.ui.background import Background
from editor.ui.dialogs.dialog import Dialog
from editor.ui.dialogs.files import PathField
from editor.ui.recognizing import Recognizer
from editor.ui.session import Session
from editor.ui.start.choices import ChoicesForm
from editor.ui.start.jobs import Choices, print_reader
from editor.ui.start.preview import Preview
from editor.ui.translation import tr
from editor.ui.widgets import field, row
from recognizer.errors import CorrigendaError
from recognizer.records import Page
from recognizer.scans import Scan, parse_pages
from recognizer.scans.names import natural_order
from recognizer.settings import Settings

_FRONT_MATTER = 10


class _ScanDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        title: str,
        paths: list[Path],
        recognizer: Recognizer,
        form: ChoicesForm,
    ) -> None:
        super().__init__(parent, title, tr("Read"))
        self._recognizer = recognizer
        self._work = Background(self)
        self.scan: Scan | None = None
        self.form = form
        self.preview = Preview()
        form.setFixedWidth(max(400, form.minimumSizeHint().width()))
        both = row(form, self.preview)
        both.setSpacing(16)
        self.arrange(both)
        self.resize(980, 620)
        self.primary.setEnabled(False)
        form.changed.connect(self._update_preview)
        self._work.start(partial(Scan.open, paths), self._opened, self.complain)

    def accept(self) -> None:
        if self.scan is None or self._work.busy:
            return
        try:
            self._read(self.scan, self.form.choices())
        except CorrigendaError as error:
            self.complain(str(error))
        else:
            self.primary.setEnabled(False)

    def done(self, result: int) -> None:
        self.preview.stop()
        super().done(result)

    def _read(self, scan: Scan, choices: Choices) -> None:
        raise NotImplementedError

    def _opened(self, scan: Scan) -> None:
        self.scan = scan
        self.primary.setEnabled(True)
        self.primary.setFocus()
        self.say("\n".join(scan.damage[:3]), "warning")
        self._update_preview()

    def _failed(self, reason: str) -> None:
        self.primary.setEnabled(True)
        self.complain(reason)

    def _update_preview(self) -> None:
        if self.scan is not None:
            reader = None if self.form.handwriting else print_reader(self._recognizer)
            self.preview.show_scan(self.scan, self.form.settings(), reader)


class SetupDialog(_ScanDialog):
    """A project that was begun from the same scan is continued; no other is touched."""

    def __init__(
        self,
        parent: QWidget,
        paths: list[Path],
        recognizer: Recognizer,
        start: Callable[[Book, Job], object],
        project: Path | None = None,
        settings: Settings | None = None,
    ) -> None:
        paths = sorted((path.resolve() for path in paths), key=natural_order)
        first = paths[0]
        name = PathField(tr("Project"), f"{tr('Projects')} (*.corr)", first.parent)
        stem = first.name if first.is_dir() else first.stem
        name.show_path(project or first.parent / f"{stem}.corr")
        pages = field(tr("Pages"), tr("All, or for example 1-3, 7, 9-"))
        form = ChoicesForm(settings or Settings(), (tr("Project"), name), (tr("Pages"), pages))
        super().__init__(parent, tr("Read {name}", name=first.name), paths, recognizer, form)
        self.project, self.pages, self._start = name, pages, start
        pages.textEdited.connect(self._preview_first_page)

    def _preview_first_page(self, text: str) -> None:
        with suppress(CorrigendaError):  # The range is still being typed.
            if self.scan is not None and text.strip():
                self.preview.number.setValue(min(parse_pages(text, len(self.scan))))

    def _opened(self, scan: Scan) -> None:
        super()._opened(scan)
        # A book begins with its cover, which says nothing about its print.
        self.preview.number.setValue(len(scan) // 2 if len(scan) > _FRONT_MATTER else 1)
        if not scan.damage and self.project.path and self.project.path.exists():
            self.say(
                tr(
                    "This project exists. Its pages and decisions stay, "
                    "and reading goes on where it stopped."
                ),
                "muted",
            )

    def _read(self, scan: Scan, choices: Choices) -> None:
        path, text = self.project.path, self.pages.text()
        if path is None:
            raise CorrigendaError(tr("Name the project."))
        project = path if path.suffix.lower() == ".corr" else path.with_name(f"{path.name}.corr")
        sheets = parse_pages(text, len(scan)) if text.strip() else None
        job = partial(choices.job, scan, sheets, project, self._recognizer)
        self._work.start(job, partial(self._open_project, project), self._failed)

    def _open_project(self, path: Path, job: Job) -> None:
        if not self.isVisible():
            return
        book = None
        try:
            book = Book.open(path) if path.exists() else Book.create(path)
            job.claim(book)
        except (CorrigendaError, OSError) as error:
            if book is not None:
                book.close()
            self._failed(str(error))
        else:
            self.done(Dialog.DialogCode.Accepted)
            self._start(book, job)


class RereadDialog(_ScanDialog):
    """Reads one page again, perhaps cleaned or turned another way."""

    def __init__(self, parent: QWidget, session: Session, number: int) -> None:
        book = session.book
        self._session, self._number, self._job = session, number, list[Job]()
        self._sheet = next(page.sheet for page in book.pages() if page.number == number)
        self._siblings = [page.number for page in book.pages() if page.sheet == self._sheet]
        form = ChoicesForm(stored_settings(book) or Settings())
        title = tr("Read page {page} again", page=number)
        super().__init__(parent, title, scan_paths(book), session.recognizer, form)
        self.preview.number.setEnabled(False)
        form.spreads.setEnabled(False)

    def done(self, result: int) -> None:
        for job in self._job:
            job.cancel()
        super().done(result)

    def _opened(self, scan: Scan) -> None:
        if len(scan) < self._sheet:
            self.complain(tr("The scan has changed since the book was read."))
            return
        super()._opened(scan)
        self.preview.number.setValue(self._sheet)
        self.say(
            tr("Verified formulas stay where their ink is found again. Other pages do not change."),
            "muted",
        )

    def _read(self, scan: Scan, choices: Choices) -> None:
        def read() -> Page:
            job = choices.job(scan, [self._sheet], self._session.book.path, self._recognizer)
            self._job.append(job)
            pages = [page for _, found in job.read([self._sheet]) for page in found]
            if len(pages) != len(self._siblings):
                raise CorrigendaError(tr("With these choices the sheet is cut into other pages."))
            page = pages[self._siblings.index(self._number)]
            if page.failure:
                raise CorrigendaError(page.failure)
            return page

        self.say(tr("Reading…"), "muted")
        self._work.start(read, self._replace, self._failed)

    def _replace(self, page: Page) -> None:
        if self.isVisible():
            self.done(Dialog.DialogCode.Accepted)
            self._session.forget_pages()
            self._session.perform(partial(self._session.book.replace_page, self._number, page))
