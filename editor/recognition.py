"""The job that fills a project from a scan, shared by the window and the command line."""

from __future__ import annotations

import json
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from editor.proofing import Book
from recognizer.batch import Reader, read_sheets
from recognizer.errors import CorrigendaError
from recognizer.printed import read_printed_page
from recognizer.records import Page
from recognizer.scans import Scan, is_scan
from recognizer.settings import Settings
from recognizer.workers import default_workers

_Value = TypeVar("_Value")

_FINGERPRINTS = "scan.fingerprints"
_PATHS = "scan.paths"
_SHEETS = "scan.sheets"
_SETTINGS = "scan.settings"
_READER = "scan.reader"

# Seconds for one sheet: printed pages take a few, and a language model on a laptop many minutes.
_PRINT_PATIENCE = 600.0
_OTHER_PATIENCE = 7200.0
# When this many sheets in a row fail for one reason, the fault is not theirs.
_HOPELESS_RUN = 10


class JobError(CorrigendaError):
    pass


class OtherScanError(JobError):
    """The project was made from another scan."""


@dataclass(frozen=True, slots=True)
class Progress:
    """Counted in sheets. `done` includes those stored by earlier runs, and those that failed."""

    done: int
    total: int
    failures: tuple[tuple[int, str], ...] = ()
    seconds_left: float | None = None
    cancelled: bool = False


class Job:
    """Reads the chosen sheets, all by default, that a project does not hold yet."""

    def __init__(
        self,
        scan: Scan,
        settings: Settings | None = None,
        sheets: Sequence[int] | None = None,
        workers: int | None = None,
        reader: Reader = read_printed_page,
    ) -> None:
        self.scan = scan
        self.settings = settings or Settings()
        self.sheets = sorted(set(range(1, len(scan) + 1) if sheets is None else sheets))
        for number in self.sheets:
            if not 1 <= number <= len(scan):
                raise JobError(f"there is no page {number}: the pages are 1 to {len(scan)}")
        self.workers = workers or default_workers()
        self.reader = reader
        # Whether the workers give way to other work, as they must beside the window.
        self.polite = True
        self._cancelled = False
        self._called_off = threading.Event()

    @classmethod
    def resuming(cls, book: Book, reader: Reader = read_printed_page) -> Job:
        """The job that a project was last given, if its scan is still there or lies beside it."""
        paths = scan_paths(book)
        if not paths:
            raise JobError(f"{book.path} does not say which scan it was made from")
        check_engine(book, reader)
        sheets = _stored(book, _SHEETS, json.loads)
        return cls(Scan.open(paths), stored_settings(book), sheets, reader=reader)

    def cancel(self) -> None:
        """From any thread. `run` returns soon, and what it has stored stays."""
        self._cancelled = True
        self._called_off.set()

    def run(self, book: Book, on_progress: Callable[[Progress], None] | None = None) -> Progress:
        """Each sheet is on disk before it is reported. Sheets that failed are tried again."""
        report = on_progress or (lambda progress: None)
        self.claim(book)
        wanted = _unread(book, self.sheets)
        progress = Progress(len(self.sheets) - len(wanted), len(self.sheets))
        report(progress)
        times: list[float] = []
        for number, pages in self.read(wanted):
            book.add_sheet(number, pages)
            times.append(time.monotonic())
            failures = tuple({(number, page.failure): None for page in pages if page.failure})
            progress = replace(
                progress,
                done=progress.done + 1,
                failures=progress.failures + failures,
                seconds_left=_seconds_left(times, len(wanted), self.workers),
            )
            report(progress)
            # A failure that names the file is the scan's own, and later sheets may be whole.
            if failures and self.scan.sheets[number - 1].file.name not in failures[0][1]:
                _give_up_if_hopeless(progress, wanted[: len(times)])
        if self._cancelled:
            return replace(progress, cancelled=True)
        if self.reader is read_printed_page:
            settle_layout(book)
        book.finish_reading(templates=self.settings.templates)
        book.doubt_unknown_words()
        return progress

    def read(self, sheets: Sequence[int]) -> Iterator[tuple[int, tuple[Page, ...]]]:
        """The pages of each of these sheets, in order. Nothing is stored."""
        self._called_off = threading.Event()
        if self._cancelled:
            return
        results = read_sheets(
            [self.scan.sheets[number - 1] for number in sheets],
            self.settings,
            self.reader,
            workers=self.workers,
            patience=_PRINT_PATIENCE if self.reader is read_printed_page else _OTHER_PATIENCE,
            called_off=self._called_off,
            polite=self.polite,
        )
        with closing(results):
            for number, pages in zip(sheets, results, strict=False):
                if self._cancelled:
                    return
                yield number, pages

    def claim(self, book: Book) -> None:
        """Ties the project to this scan, or refuses one that was made from another."""
        fingerprints = self.scan.fingerprints()
        if book.pages() and not _fits(book, fingerprints):
            names = ", ".join(path.name for path in scan_paths(book)[:3])
            raise OtherScanError(
                f"{book.path} was made from another scan{names and f' ({names})'}, "
                "or the scan has changed since; choose another name for the project"
            )
        notes = {
            _FINGERPRINTS: " ".join(fingerprints),
            _SETTINGS: self.settings.to_json(),
            _READER: _engine(self.reader),
            _SHEETS: json.dumps(self.sheets),
            # Last, as it is what says that the job can be resumed.
            _PATHS: json.dumps([str(path.absolute()) for path in self.scan.paths]),
        }
        for key, text in notes.items():
            if book.note(key) != text:
                book.set_note(key, text)


def settle_layout(book: Book) -> None:
    """The pass after the last page, in which the book decides what a page cannot."""
    from recognizer.layout.book import settled

    numbers = [page.number for page in book.pages()]
    pages = [book.page(number, image=False) for number in numbers]
    changes = zip(numbers, pages, settled(pages), strict=True)
    revised = {number: new for number, old, new in changes if new.blocks != old.blocks}
    book.revise_pages(revised, seen=dict(zip(numbers, pages, strict=True)))


def check_engine(book: Book, reader: Reader) -> None:
    """A page that the wrong engine has read would count as read, and never be tried again."""
    if book.note(_READER) not in (None, _engine(reader)):
        raise JobError(f"{book.path} was begun with another engine; choose that one to go on")


def _engine(reader: Reader) -> str:
    return "print" if reader is read_printed_page else "other"


def scan_paths(book: Book) -> list[Path]:
    """Where the project's scan lay, or lies now if it was moved along with the project."""
    texts = _stored(book, _PATHS, lambda text: [str(each) for each in json.loads(text)]) or []
    found = []
    for text in texts:
        # The project may come from another system, with other separators.
        beside = book.path.parent / text.replace("\\", "/").rsplit("/", 1)[-1]
        found.append(beside if beside.exists() and not Path(text).exists() else Path(text))
    return found


def scan_files(book: Book) -> list[Path]:
    """The files of the project's scan that are still there, which no output may overwrite."""
    paths = scan_paths(book)
    inside = [file for path in paths if path.is_dir() for file in path.iterdir()]
    return [path for path in paths + inside if path.is_file() and is_scan(path)]


def stored_settings(book: Book) -> Settings | None:
    return _stored(book, _SETTINGS, Settings.from_json)


def sheets_left(book: Book) -> list[int]:
    """The sheets that the project's last job was given and that are still unread, or failed."""
    return _unread(book, _stored(book, _SHEETS, json.loads) or [])


def _stored(book: Book, key: str, parse: Callable[[str], _Value]) -> _Value | None:
    text = book.note(key)
    try:
        return None if text is None else parse(text)
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise JobError(f"{book.path}: its record of the scan is damaged") from error


def _fits(book: Book, fingerprints: list[str]) -> bool:
    """What was read must be unchanged. A failed photo may be taken again, and more be added."""
    earlier = (book.note(_FINGERPRINTS) or "").split()
    read = {page.sheet for page in book.pages() if not page.failure}
    return earlier == fingerprints or (
        0 < max(read, default=0) <= min(len(earlier), len(fingerprints))
        and all(earlier[sheet - 1] == fingerprints[sheet - 1] for sheet in read)
    )


def _unread(book: Book, sheets: Sequence[int]) -> list[int]:
    # A spread of which one half was read stays, since that half may have been proofread.
    read = {page.sheet for page in book.pages() if not page.failure}
    return [number for number in sheets if number not in read]


def _seconds_left(times: Sequence[float], total: int, workers: int) -> float | None:
    """From the pace after the first round, which also pays for starting the workers."""
    if len(times) <= workers:
        return None
    pace = (times[-1] - times[workers - 1]) / (len(times) - workers)
    return pace * (total - len(times))


def _give_up_if_hopeless(progress: Progress, tried: Sequence[int]) -> None:
    last = progress.failures[-_HOPELESS_RUN:]
    in_a_row = [number for number, _ in last] == list(tried[-_HOPELESS_RUN:])
    if len(last) == _HOPELESS_RUN and in_a_row and len({reason for _, reason in last}) == 1:
        raise JobError(f"stopped, as {_HOPELESS_RUN} pages in a row failed: {last[0][1]}")
