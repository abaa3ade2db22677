"""Reading for the window. It happens in another process, so the window never loads torch."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from PySide6.QtCore import QObject

from editor.ui.background import Background
from recognizer.errors import CorrigendaError
from recognizer.geometry import Box
from recognizer.records import Block, Language, Occurrence, Page, Word
from recognizer.workers import CalledOffError, Worker, WorkerError

Result = TypeVar("Result")

_PATIENCE_SECONDS = 600.0


def _read_region(image: bytes, box: Box) -> Occurrence | None:
    from recognizer.reading import read_region

    return read_region(image, box)


def _read_words(image: bytes, box: Box, language: Language | None) -> tuple[Word, ...]:
    from recognizer.reading import read_words

    return read_words(image, box, language)


def _read_table(image: bytes, box: Box, language: Language | None) -> Block | None:
    from recognizer.reading import read_table

    return read_table(image, box, language)


@dataclass(frozen=True, slots=True)
class Recognizer:
    """Picklable readers of print. Without `page`, it is the job's own."""

    page: Callable[..., Page] | None = None
    region: Callable[[bytes, Box], Occurrence | None] = _read_region
    words: Callable[[bytes, Box, Language | None], tuple[Word, ...]] = _read_words
    table: Callable[[bytes, Box, Language | None], Block | None] = _read_table


class Errands(Background):
    """One task at a time in a process that stays, as loading the networks takes seconds."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._called_off = threading.Event()
        self._worker = Worker(self._called_off, _PATIENCE_SECONDS)
        self._turn = threading.Lock()

    def send(
        self,
        task: Callable[[], Result],
        done: Callable[[Result], object],
        failed: Callable[[str], object],
    ) -> None:
        def call() -> Result:
            try:
                with self._turn:
                    return self._worker.call(task)
            except (WorkerError, CalledOffError) as error:
                raise CorrigendaError(str(error)) from error

        self.start(call, done, failed)

    def stop(self) -> None:
        self._called_off.set()
        self.abandon()
        self._worker.stop()
