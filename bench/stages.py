"""What each stage of reading gains: the score with all of them, and with each one left out.

python -m bench.stages SHARED [--sets NAME...]
"""

from __future__ import annotations

import argparse
import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

from bench.accuracy import SETS, Share, load_scorer, row_of_scores, scans_in
from editor.export import export_book
from editor.proofing import Book
from recognizer.reading import pages, read_page
from recognizer.scans import Scan
from recognizer.settings import Settings


def unchanged(first: object, *_: object) -> object:
    return first


STAND_INS: dict[str, tuple[str, Callable[..., object]]] = {
    "second look": ("recognizer.reading.refining.with_zoomed_glyphs", unchanged),
    "recutting": ("recognizer.reading.refining.resegmented", unchanged),
    "skeletons": ("recognizer.reading.refining.with_skeletons", unchanged),
    "tall fences": ("recognizer.reading.pages.with_tall_fences", unchanged),
    "grids": ("recognizer.reading.parsing.matrices.grids", lambda *_: ()),
    "large signs": ("recognizer.reading.refining.with_large_signs", unchanged),
    "sorts": ("recognizer.reading.refining.with_pooled_clusters", unchanged),
    "marks": ("recognizer.reading.refining.with_marks", unchanged),
    "faces": ("recognizer.reading.refining.with_font_styles", unchanged),
    "usage": ("recognizer.reading.refining.with_frequency_prior", unchanged),
    "agreement": ("recognizer.reading.refining.constrained", unchanged),
    "spelling": ("recognizer.reading.output.words.penalty", lambda *_, **__: 0.0),
}


def remembered(stage: Callable[..., Any]) -> Callable[..., Any]:
    """The costly first stages give the same whichever later one is left out."""
    results: dict[tuple[int, str], Any] = {}

    def recall(grey: np.ndarray, *rest: object) -> Any:
        key = (hash(grey.tobytes()), repr(rest))
        if key not in results:
            results[key] = stage(grey, *rest)
        return results[key]

    return recall


def score(folder: Path, read: Sequence[Any], templates: bool, scorer: Any) -> list[Share]:
    with tempfile.TemporaryDirectory() as work, Book.create(Path(work) / "book.corr") as book:
        for sheet, page in enumerate(read, 1):
            book.add_sheet(sheet, (page,))
        book.finish_reading(templates=templates)
        text = export_book(book, Path(work) / "book.tex").path.read_text(encoding="utf-8")
    return row_of_scores(folder, text, scorer)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument(
        "--sets", nargs="+", default=[*SETS["Soviet scans"], "hann", "uk-ode-photo"]
    )
    options = parser.parse_args()
    scorer = load_scorer(options.shared)
    totals: dict[str, np.ndarray] = {}
    for name in options.sets:
        folder = options.shared / ("books" if name in SETS["books"] else "scans") / name
        greys = [sheet.read() for sheet in Scan.open(scans_in(folder)).sheets]
        with ExitStack() as stack:
            for stage in ("clean", "find_glyphs"):
                stack.enter_context(patch.object(pages, stage, remembered(getattr(pages, stage))))
            read = [read_page(grey, Settings()) for grey in greys]
            scores = {
                "nothing": score(folder, read, True, scorer),
                "templates": score(folder, read, False, scorer),
            }
            for stage, (target, stand_in) in STAND_INS.items():
                with patch(target, stand_in):
                    read = [read_page(grey, Settings()) for grey in greys]
                scores[stage] = score(folder, read, True, scorer)
        for stage, shares in scores.items():
            totals[stage] = totals.get(stage, 0) + np.array(shares)
    print("| Left out | Exact | Displays exact | Prose errors |\n|---|---:|---:|---:|")
    for stage, total in totals.items():
        exact, displays, prose = total[:, 0] / total[:, 1].clip(1)
        print(f"| {stage} | {exact:.1%} | {displays:.1%} | {prose:.2%} |")


if __name__ == "__main__":
    main()
