"""How long it takes to index a whole book's ink, and to find the offers of a correction in it.

    python -m bench.proofing.search_speed BOOK.corr

The project is copied. Each trial gives one glyph of a sort a name that the book never prints, so
that all its prints are offered; the sorts are taken evenly from down the type case.
Meanwhile another thread asks for the book, as the window does.
"""

from __future__ import annotations

import argparse
import shutil
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from editor.proofing import Book, GlyphSheet
from editor.proofing.state.names import structural_role
from recognizer.workers import limit_threads

_UNPRINTED = r"\mathfrak{Q}"
_TRIALS = 8
# Seconds between the window's calls.
_POLL = 0.005


def trial(book: Book, sheet: GlyphSheet) -> tuple[int, float, float]:
    """The formulas offered, the CPU seconds, and the most of them that another thread waited."""
    book.indicate_glyphs(sheet.glyphs[-1:], _UNPRINTED)
    start, longest = time.process_time(), 0.0
    with ThreadPoolExecutor(1) as pool:
        search = pool.submit(book.offers)
        while not search.done():
            asked = time.process_time()
            book.member(sheet.glyphs[0].member)
            longest = max(longest, time.process_time() - asked)
            time.sleep(_POLL)
    seconds = time.process_time() - start
    book.undo()
    return sum(len(offer.members) for offer in search.result()), seconds, longest


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    arguments = parser.parse_args()
    limit_threads()
    with tempfile.TemporaryDirectory() as folder:
        with Book.open(shutil.copy(arguments.project, folder)) as book:
            book.defer_learning = True
            start = time.process_time()
            book.index_ink()
            seconds, pages = time.process_time() - start, len(book.pages())
            print(f"Making or loading the index: {seconds:.1f} s, {seconds / pages:.3f} s a page")
            sheets = [each for each in book.glyph_sheets() if not structural_role(each.name)]
            chosen = sheets[:: len(sheets) // _TRIALS + 1]
            print("Sort\tPrints\tOffered\tSeconds\tLongest wait")
            times = []
            for sheet in chosen:
                offered, seconds, wait = trial(book, sheet)
                times.append(seconds)
                cells = sheet.name, len(sheet.glyphs), offered, f"{seconds:.2f}", f"{wait:.2f}"
                print(*cells, sep="\t", flush=True)
        print(f"Median {statistics.median(times):.2f} s")


if __name__ == "__main__":
    main()
