"""Results go to standard output; progress and messages to standard error."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from recognizer.errors import CorrigendaError

if TYPE_CHECKING:
    from editor.recognition import Progress

USAGE = 2
INCOMPLETE = 3
INTERRUPTED = 130

# Seconds between lines of progress in a log, where no bar can be drawn.
_LOG_INTERVAL = 5.0


class UsageError(CorrigendaError):
    exit_code = USAGE


def say(message: str) -> None:
    print(_one_line(message), file=sys.stderr, flush=True)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False))


def print_rows(rows: Sequence[dict[str, Any]], columns: Sequence[str], as_json: bool) -> None:
    """Everything as JSON, or the named fields as a table in which a list shows its length."""
    if as_json:
        print_json(rows)
        return
    cells = [list(columns)] + [[_cell(row[column]) for column in columns] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for line in cells:
        print("  ".join(map(str.ljust, line, widths)).rstrip())


@contextmanager
def progress_bar() -> Iterator[Callable[[Progress], None]]:
    if not sys.stderr.isatty():
        yield _progress_log()
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (bars.BarColumn(), bars.MofNCompleteColumn(), bars.TextColumn("{task.fields[left]}"))
    with bars.Progress("Reading", *columns, console=Console(stderr=True)) as bar:
        task = bar.add_task("", total=None, left="")
        yield lambda now: bar.update(task, completed=now.done, total=now.total, left=_left(now))


def _progress_log() -> Callable[[Progress], None]:
    last = time.monotonic()

    def report(now: Progress) -> None:
        nonlocal last
        if time.monotonic() - last >= _LOG_INTERVAL and 0 < now.done < now.total:
            last = time.monotonic()
            say(f"Reading {now.done}/{now.total} {_left(now)}")

    return report


def _left(now: Progress) -> str:
    if not now.seconds_left:
        return ""
    minutes, seconds = divmod(round(now.seconds_left), 60)
    return f"{minutes}:{seconds:02} left"


def _cell(value: object) -> str:
    match value:
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{value:.2f}"
        case list():
            return str(len(value))
        case None:
            return "-"
    return _one_line(str(value))


def _one_line(text: str) -> str:
    """Text from a file must not steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text).rstrip()
