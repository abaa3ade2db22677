"""Faults on real pages: formulas, words and blocks, as SHARED/tools/pagescore.py counts them.

python -m bench.pages SHARED [--sets random picked runs] [--books NAME...] [--keep FOLDER]

Each book of a set is read as one project and exported as JSON. With --keep, the projects and
their pages stay in FOLDER, and a project that is already there is only exported again.
"""

from __future__ import annotations

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from editor.export import export_book
from editor.proofing import Book
from editor.recognition import Job
from recognizer.scans import Scan
from recognizer.settings import Settings


def read_book(truth: Path, output: Path, workers: int | None) -> None:
    """Writes the blocks of each page to a file named as that page's truth."""
    scans = sorted(path for path in truth.iterdir() if path.suffix != ".tex")
    output.mkdir(parents=True, exist_ok=True)
    project = output.with_suffix(".corr")
    with Book.open(project) if project.exists() else Book.create(project) as book:
        if len(book.pages()) < len(scans):
            job = Job(Scan.open(scans), Settings(), workers=workers)
            job.polite = False
            job.run(book)
        exported = output.with_suffix(".json")
        exported.unlink(missing_ok=True)
        export_book(book, exported)
        sheets = {page.number: page.sheet for page in book.pages()}
    blocks = json.loads(exported.read_text(encoding="utf-8"))["blocks"]
    for sheet, scan in enumerate(scans, 1):
        own = [block for block in blocks if sheets[block["page"]] == sheet]
        text = json.dumps({"blocks": own}, ensure_ascii=False, indent=1)
        (output / f"{scan.stem}.json").write_text(text, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--sets", nargs="+", default=["random", "picked", "runs"])
    parser.add_argument("--books", nargs="+", help="only these")
    parser.add_argument("--keep", type=Path, metavar="FOLDER")
    parser.add_argument("--errors", type=int, default=0, metavar="N", help="list N faults a set")
    parser.add_argument("--jobs", "-j", type=int, help="worker processes")
    options = parser.parse_args()
    for name in options.sets:
        with tempfile.TemporaryDirectory() as work:
            truth, output = Path(work) / "truth", (options.keep or Path(work)) / name
            for folder in sorted((options.shared / "pages" / name).iterdir()):
                if folder.name in (options.books or [folder.name]):
                    read_book(folder, output / folder.name, options.jobs)
                    # The scorer counts every page of its truth folder.
                    shutil.copytree(folder, truth / folder.name)
            print(f"pages/{name}", flush=True)
            scorer = options.shared / "tools" / "pagescore.py"
            command = [sys.executable, scorer, truth, output, "--errors", str(options.errors)]
            subprocess.run(list(map(str, command)), check=True)


if __name__ == "__main__":
    main()
