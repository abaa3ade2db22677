"""The window's speed on a whole book: python -m bench.window PROJECT

If PROJECT is not there, one of 600 pages is made from the sample's, repeated with other letters.
The window is measured on a copy, in a fresh process, with no display.
"""

from __future__ import annotations

import os
import random
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

PAGES, FORMULAS, LARGE_GROUP = 600, 20_000, 1_000
_REPEATS = 16
_SCROLL_PIXELS = 40
_PULSE_MILLISECONDS = 20
_GLANCE_MILLISECONDS = 600


class Heartbeat:
    """How long, by the clock, the window would have kept a key waiting."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._last, self.longest_pause = time.monotonic(), 0.0

    def beat(self) -> None:
        now = time.monotonic()
        self._last, self.longest_pause = now, max(self.longest_pause, now - self._last)


def report(name: str, *milliseconds: float) -> None:
    cells = [f"{each:.0f} ms" for each in milliseconds]
    print(f"| {name} | {' | '.join([*cells, '', ''][:3])} |", flush=True)


def make_project(path: Path) -> None:
    from editor.proofing import Book
    from editor.recognition import Job
    from recognizer.formula.table import SYMBOLS, Kind
    from recognizer.records import Occurrence, Page, Word
    from recognizer.scans import Scan
    from resources import SAMPLE

    job, chance = Job(Scan.open([SAMPLE]), workers=1), random.Random(600)
    sample = [page for _, pages in job.read(job.sheets) for page in pages]
    lines = [line for page in sample for block in page.blocks for line in block.lines]
    found = [item for line in lines for item in line.items if isinstance(item, Occurrence)]
    commonest = Counter(each.formula.reading for each in found).most_common(1)[0][0]
    model = next(each for each in found if each.formula.reading == commonest)
    symbols = [symbol for each in found for symbol in each.formula.symbols]
    letters = [symbol for symbol in symbols if SYMBOLS[symbol.name].kind is Kind.LETTER]
    names, kept = {letter.name for letter in letters}, 0

    def varied(item: Word | Occurrence) -> Word | Occurrence:
        nonlocal kept
        if isinstance(item, Word):
            return item
        own = item.formula.symbols
        if item.formula.reading == commonest and kept < LARGE_GROUP:
            kept += 1
            twins = list(model.formula.symbols)
        else:
            twins = [chance.choice(letters) if each.name in names else each for each in own]
        pairs = zip(own, twins, strict=True)
        changed = tuple(replace(a, alternatives=b.alternatives, ink=b.ink) for a, b in pairs)
        return replace(item, formula=replace(item.formula, symbols=changed))

    def reprinted(page: Page) -> Page:
        blocks = [
            replace(
                block,
                lines=tuple(
                    replace(each, items=tuple(map(varied, each.items))) for each in block.lines
                ),
            )
            for block in page.blocks
        ]
        return replace(page, blocks=tuple(blocks))

    with Book.create(path) as book:
        sheet = 0
        while sheet < PAGES or sheet * len(found) < FORMULAS * len(sample):
            sheet += 1
            book.add_sheet(sheet, [reprinted(sample[sheet % len(sample)])])
        book.finish_reading()


def measure(project: Path) -> None:
    from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
    from PySide6.QtGui import QKeySequence
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from editor.ui.application import prepare
    from editor.ui.window import Window

    def until(finished: Callable[[], object]) -> None:
        application.processEvents()
        while not finished():
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def press(keys: str) -> None:
        QTest.keySequence(window, QKeySequence(keys))

    def timed(
        name: str,
        act: Callable[[], object],
        shown: Callable[[], object],
        repeats: int,
        before: Callable[[], object] = tuple,
    ) -> None:
        """From the act until it is painted. What follows in the background is waited out."""
        times = []
        heartbeat.reset()
        for _ in range(repeats):
            before()
            started = time.process_time()
            act()
            until(shown)
            times.append(1000 * (time.process_time() - started))
            until(lambda: workspace.session.settled)
        report(name, statistics.median(times), max(times), 1000 * heartbeat.longest_pause)

    def scan_is_shown() -> bool:
        return workspace.formulas.views.comparison.painted

    def look_at_members() -> None:
        """Until then, Enter only scrolls; and it waits a moment for a reading that changed."""
        QTest.qWait(_GLANCE_MILLISECONDS)
        while members.unseen():
            members.show_unseen()
            until(lambda: workspace.session.settled)

    application, heartbeat = QApplication([]), Heartbeat()
    pulse = QTimer(interval=_PULSE_MILLISECONDS)
    pulse.timeout.connect(heartbeat.beat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(project.parent))
    prepare(application)
    window = Window()
    window.resize(1366, 700)
    window.show()
    launched = time.process_time()
    window.open(project)
    workspace = window.workspace
    assert workspace is not None
    members, groups = workspace.formulas.members.sheet, workspace.formulas.groups
    until(scan_is_shown)
    opened, now = time.process_time(), workspace.session.book.progress()
    print(f"{now.pages} pages, {now.formulas} formulas, {now.groups} groups\n")
    print("| What | CPU, median | CPU, worst | Longest pause |\n|---|---|---|---|")
    report("Start the program", 1000 * launched)
    report("Open the project, to the first scan", 1000 * (opened - launched))
    pulse.start()
    window.activateWindow()
    until(window.isActiveWindow)

    timed("Index the ink, if that is still to do", tuple, lambda: workspace.session.settled, 1)
    first = workspace.formulas.group
    timed("Next group", lambda: press("Down"), scan_is_shown, _REPEATS)
    assert workspace.formulas.group != first
    largest = max(groups.queue.rows, key=lambda row: row.size)
    member = workspace.session.book.group(largest.id).representative
    timed(
        f"Open a group of {largest.size}",
        lambda: workspace.formulas.go_to(member),
        scan_is_shown,
        1,
    )
    bar = members.verticalScrollBar()
    bar.setValue(0)
    frames = 2 * _REPEATS
    started, times = time.process_time(), []
    for _ in range(frames):
        before = time.thread_time()
        bar.setValue(bar.value() + _SCROLL_PIXELS)
        application.processEvents()
        times.append(1000 * (time.thread_time() - before))
        until(lambda: workspace.session.settled)
    each = 1000 * (time.process_time() - started) / frames
    report("Scroll it: a frame", statistics.median(times), max(times))
    report("Scroll it: a frame and all its scans, mean", each)
    groups.queue.choose(len(groups.queue.rows) // 4)
    until(scan_is_shown)
    timed(
        "Confirm, and show the next group",
        lambda: press("Return"),
        scan_is_shown,
        _REPEATS // 2,
        look_at_members,
    )
    assert len(workspace.session.book.history()) == _REPEATS // 2
    for show in workspace.commands.actions:
        if (name := show.objectName()) == "formulas":
            continue
        timed(
            f"First view of {show.text()}, with all scans",
            show.trigger,
            lambda: workspace.session.settled,
            1,
        )
        assert workspace.panel is getattr(workspace, name)
        if name in ("glyphs", "fragments"):
            decide, found = workspace.panel.commands["decide"], lambda: not workspace.session.held
            timed(f"Settle a sheet of {name}, and show the next", decide.trigger, found, 3)
    pages = workspace.switch_to(workspace.pages)
    pages.go_to(now.pages // 2)
    # Without a window manager, nothing gives the keyboard back after a notice.
    window.activateWindow()
    until(lambda: window.isActiveWindow() and workspace.session.settled)
    pages.setFocus()

    def page_is_shown() -> bool:
        return pages.scan.painted

    def flip() -> None:
        QTest.keyPress(pages.scan, Qt.Key.Key_Space)
        application.processEvents()
        QTest.keyRelease(pages.scan, Qt.Key.Key_Space)

    def choose_word() -> None:
        word = [item for item in pages.items if item.word and item.exported][-1]
        pages.go_to(word.spot.page, word.box)

    timed("Next page", lambda: press("PgDown"), page_is_shown, _REPEATS)
    assert pages.page.number == now.pages // 2 + _REPEATS
    timed("Flip a page, and back", flip, page_is_shown, _REPEATS)
    timed("Delete a word", lambda: press("Del"), page_is_shown, _REPEATS // 2, choose_word)
    timed("Confirm a screenful, and read on", lambda: press("Ctrl+Return"), page_is_shown, _REPEATS)
    assert any(page.passed for page in workspace.session.pages())
    # Linux counts in kilobytes.
    print(f"| Peak memory | {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB | | |")
    assert "torch" not in sys.modules
    window.close()


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    project = Path(sys.argv[1])
    if "--measure" in sys.argv:
        measure(project)
        return
    if not project.exists():
        make_project(project)
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "bench.window", shutil.copy(project, folder), "--measure"]
        subprocess.run(command, env=os.environ | {"QT_QPA_PLATFORM": "offscreen"}, check=True)


if __name__ == "__main__":
    main()
