"""Time beside Tesseract, the gain from a second worker, and a worker's memory over a long book.

    python -m bench.speed SHARED [--parts time workers memory]

Time is taken on the pages of SHARED/pages/random, read as one book.
Run it on an idle machine. It needs `tesseract` with Russian, and a POSIX system.
"""

from __future__ import annotations

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

import cv2

from recognizer.printed import read_printed_page
from recognizer.scans import Scan, Sheet
from recognizer.settings import Settings
from recognizer.workers import Worker


class Cost(NamedTuple):
    cpu: float
    wall: float


def cost(*command: object) -> Cost:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    # Tesseract's threads spin, which would add to its CPU time and flatter ours.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    cpu, wall = spent(), time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, capture_output=True, env=environment)
    return Cost(spent() - cpu, time.perf_counter() - wall)


def ours(scans: list[Path], jobs: int, work: Path) -> Cost:
    program = Path(sys.executable).with_name("corrigenda")
    return cost(program, "convert", *scans, "-o", work / f"{jobs}.tex", "--jobs", jobs)


def tesseract(scans: list[Path], work: Path) -> Cost:
    """One process for all the pages, which it is given already decoded."""
    images = [work / f"{number}.png" for number in range(len(scans))]
    for image, sheet in zip(images, Scan.open(scans).sheets, strict=True):
        cv2.imwrite(str(image), sheet.read())
    (work / "pages.txt").write_text("\n".join(map(str, images)))
    return cost("tesseract", work / "pages.txt", work / "tesseract", "-l", "rus+eng")


def peak_after(sheet: Sheet) -> float:
    read_printed_page(sheet.read(), Settings())
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def memory(scan: Path) -> None:
    sheets = Scan.open(scan).sheets
    worker = Worker(threading.Event(), patience=600)
    for number, sheet in enumerate(sheets, 1):
        peak = worker.call(partial(peak_after, sheet))
        if number in (len(sheets) // 10, len(sheets)):
            print(f"Peak memory of a worker after page {number}: {peak:.0f} MB", flush=True)
    worker.stop()


def main() -> None:
    parts = ("time", "workers", "memory")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    options = parser.parse_args()
    files = (options.shared / "pages" / "random").glob("*/*")
    scans = sorted(path for path in files if path.suffix != ".tex")
    pages = len(scans)
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        if {"time", "workers"} & set(options.parts):
            alone = ours(scans, 1, work)
        if "time" in options.parts:
            theirs = tesseract(scans, work)
            times = f"{alone.cpu / pages:.2f} s against {theirs.cpu / pages:.2f} s a page"
            print(f"CPU time: {alone.cpu / theirs.cpu:.2f} of Tesseract's ({times})", flush=True)
        if "workers" in options.parts:
            gain = alone.wall / ours(scans, 2, work).wall
            print(f"Two workers: {gain:.2f} times as fast as one", flush=True)
    if "memory" in options.parts:
        memory(options.shared / "scans" / "hann-whole-book.pdf")


if __name__ == "__main__":
    main()
