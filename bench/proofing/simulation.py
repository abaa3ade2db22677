"""What each proofing tool saves a simulated proofreader, on runs of real pages.

    python -m bench.proofing.simulation SHARED [--keep FOLDER]

Projects named run-BOOK.corr in FOLDER are used as they are, whichever release read them.
"""

from __future__ import annotations

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from bench.proofing.books import RUNS, run_project
from bench.proofing.proofreader import Proofreader, Tools
from bench.proofing.truth import Judge
from editor.export import export_book
from editor.proofing import Book

_CORRECTIONS = 10
_ROWS = {
    "Groups alone": Tools(),
    "Book pass": Tools(book_pass=True),
    "Book pass, fragments": Tools(book_pass=True, fragments=True),
    "Offers": Tools(offers=True),
    "Book pass, offers": Tools(book_pass=True, offers=True),
    "Book pass, offers, type case": Tools(book_pass=True, offers=True, type_case=True),
}


class RunOfPages:
    def __init__(self, shared: Path, name: str, keep: Path, scratch: Path, judge: Judge) -> None:
        project, document = run_project(shared, name, keep)
        self.name, self._judge, self._folder = name, judge, shared / "pages" / "runs" / name
        self._path = Path(shutil.copy(project, scratch / f"{name}.corr"))
        with Book.open(self._path) as book:
            book.index_ink()
            book.finish_reading(templates=False)
            found = judge.truths(book, document)
        self.truths = {member: truth for member, truth in found.items() if truth}

    def wrong_formulas(self, book: Book) -> str:
        """As tools/pagescore.py counts them, so also those that were lost to prose or layout."""
        output = self._path.with_suffix(".pages")
        (output / self.name).mkdir(parents=True, exist_ok=True)
        exported = output / f"{self.name}.json"
        export_book(book, exported, overwrite=True)
        blocks = json.loads(exported.read_text(encoding="utf-8"))["blocks"]
        sheets = {page.number: page.sheet for page in book.pages()}
        for sheet, truth in enumerate(sorted(self._folder.glob("*.tex")), 1):
            own = [block for block in blocks if sheets[block["page"]] == sheet]
            (output / self.name / f"{truth.stem}.json").write_text(json.dumps({"blocks": own}))
        scorer = self._folder.parents[2] / "tools" / "pagescore.py"
        command = [sys.executable, str(scorer), str(self._folder.parent), str(output), "--json"]
        found = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
        return f"{1 - found[self.name]['formulas_exact']:.1%}"

    @contextmanager
    def opened(self, tools: Tools) -> Iterator[tuple[Book, Proofreader]]:
        with Book.open(shutil.copy(self._path, self._path.with_suffix(".copy.corr"))) as book:
            if tools.book_pass:
                book.finish_reading()
            yield book, Proofreader(book, self.truths, self._judge, tools)


def print_savings(runs: Sequence[RunOfPages]) -> None:
    print("Wrong occurrences at the start → after ten corrections (corrections until none is)")
    _row("Tools", *(f"{run.name} ({len(run.truths)})" for run in runs), "Clicks", "Spoiled")
    shares = []
    for title, tools in _ROWS.items():
        cells, tallies, left = [], [], []
        for run in runs:
            with run.opened(tools) as (book, proofreader):
                start, corrections = proofreader.wrong, proofreader.corrections()
                count = len(list(islice(corrections, _CORRECTIONS)))
                left += [run.wrong_formulas(book)] if tools.offers else []
                cells.append(f"{start} → {proofreader.wrong} ({count + len(list(corrections))})")
                tallies.append(proofreader.tally)
        _row(title, *cells, sum(t.clicks for t in tallies), sum(t.spoiled for t in tallies))
        if tools.offers:
            right = [_share(each.ticked_right, each.ticked) for each in tallies]
            shares += [(f"{title}: ticked offers that are right", *right)]
            shares += [(f"{title}: true formulas wrong after ten", *left)]
    print()
    for cells_of_row in shares:
        _row(*cells_of_row)


def print_recall(runs: Sequence[RunOfPages]) -> None:
    for title in ("Offers", "Book pass, offers"):
        cells = []
        for run in runs:
            with run.opened(_ROWS[title]) as (_, proofreader):
                cells.append(_share(*proofreader.recall()))
        _row(f"{title}: other misread prints that the first correction offers", *cells)


def print_doubt(runs: Sequence[RunOfPages], judge: Judge) -> None:
    found = []
    for run in runs:
        with run.opened(Tools(book_pass=True)) as (book, _):
            for member in map(book.member, run.truths):
                wrong = judge.tokens(member.tex) != judge.tokens(run.truths[member.id])
                found.append((member.doubt, wrong))
    found.sort(key=lambda pair: -pair[0])
    in_quarter = sum(wrong for _, wrong in found[: len(found) // 4])
    _row("Wrong in the most doubtful quarter", _share(in_quarter, sum(w for _, w in found)))
    for least, most in ((0, 0.05), (0.05, 0.2), (0.2, 0.5), (0.5, 1.01)):
        some = [(doubt, wrong) for doubt, wrong in found if least <= doubt < most]
        expected, errors = (sum(pair[column] for pair in some) for column in (0, 1))
        _row(f"Doubt from {least}", len(some), f"{expected:.0f} expected", f"{errors} wrong")


def _share(part: float, whole: float) -> str:
    return f"{part}/{whole} = {part / whole:.0%}" if whole else "none"


def _row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, help="holds pages/runs/ and tools/texscore.py")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the projects")
    arguments = parser.parse_args()
    judge = Judge(arguments.shared)
    with tempfile.TemporaryDirectory() as folder:
        keep = arguments.keep or Path(folder)
        keep.mkdir(parents=True, exist_ok=True)
        runs = [RunOfPages(arguments.shared, name, keep, Path(folder), judge) for name in RUNS]
        print_savings(runs)
        print_recall(runs)
        print_doubt(runs, judge)


if __name__ == "__main__":
    main()
