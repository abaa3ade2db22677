"""What each stage of cleaning gains on the pages it is meant for.

    python -m bench.cleaning SHARED

SHARED holds books/ and tools/texscore.py. The made pages need pdflatex.
"""

from __future__ import annotations

import argparse
import runpy
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np

from editor.export import export_book
from editor.proofing import Book
from recognizer.cleaning import clean
from recognizer.printed import read_printed_page
from recognizer.scans import Scan
from recognizer.scans.source import Grey
from recognizer.settings import Cleaning, Denoise, Settings, Threshold
from resources import SAMPLE
from tools.typesetting import BOOK_PAGE, typeset

# 700 characters.
PROSE = r"""\documentclass[12pt]{article}\usepackage[T1]{fontenc}\pagestyle{empty}\begin{document}
A series is said to converge when the sums of its first terms approach a definite limit. It is not
enough that the terms themselves become small: the harmonic series, whose terms are the reciprocals
of the whole numbers, grows beyond every bound, although it does so very slowly. Oresme proved this
about 1350 by gathering the terms into groups, each of which exceeds one half. When the signs
alternate, however, the case is quite different; a steady decrease towards zero is then sufficient,
and the error is less than the first term omitted. Such a series must be handled with care, for by
merely changing the order of its terms we may give it just any sum that we please, or even no sum
at all.
\end{document}"""
GRAIN_VARIANCE = 0.03
IMPULSES = 0.05

WITHOUT = {
    "--denoise none": Cleaning(denoise=Denoise.NONE),
    "--threshold otsu": Cleaning(threshold=Threshold.OTSU),
    "--threshold surface": Cleaning(threshold=Threshold.SURFACE),
    "--keep-show-through": Cleaning(remove_show_through=False),
    "--keep-skew": Cleaning(deskew=False),
    "--keep-borders": Cleaning(remove_borders=False),
    "--keep-dust": Cleaning(remove_dust=False),
}


class Trial(NamedTuple):
    name: str
    pages: list[Grey]
    truth: str
    flags: tuple[str, ...]


def grainy(page: Grey, random: np.random.Generator) -> Grey:
    return _grey(page + random.normal(0, 255 * GRAIN_VARIANCE**0.5, page.shape))


def peppered(page: Grey, random: np.random.Generator) -> Grey:
    return _grey(
        np.where(random.random(page.shape) < IMPULSES, random.choice((0, 255), page.shape), page)
    )


def faded(page: Grey, random: np.random.Generator) -> Grey:
    """Ink of 60 levels at its best, in patches a third of that, on grainy paper."""
    patches = cv2.resize(random.uniform(20, 60, (14, 10)), page.shape[::-1])
    ink = cv2.GaussianBlur(1 - page / 255, (0, 0), 0.8)
    return _grey(215 - patches * ink + random.normal(0, 2, page.shape))


def tilted(page: Grey, random: np.random.Generator) -> Grey:
    height, width = page.shape
    angle = random.choice((-1, 1)) * random.uniform(2, 4)
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), angle, 1)
    return cv2.warpAffine(page, matrix, (width, height), borderValue=(255,))


def edged(page: Grey, random: np.random.Generator) -> Grey:
    """A photocopy's ragged black edges, down one side and along the foot."""
    rows, columns = np.indices(page.shape)
    depth = np.minimum(columns, len(page) - rows)
    rags = cv2.GaussianBlur(random.standard_normal(page.shape), (0, 0), 5)
    return _grey(np.where(depth < 45 + 12 * rags / rags.std(), 0, page))


def dusty(page: Grey, random: np.random.Generator) -> Grey:
    """600 specks, up to the size of a full stop."""
    page = page.copy()
    for left, top in random.integers(page.shape[::-1], size=(600, 2)).tolist():
        cv2.circle(page, (left, top), int(random.choice((1, 1, 2, 3))), (0,), cv2.FILLED)
    return page


def haunted(page: Grey, random: np.random.Generator) -> Grey:
    """Its own mirror image shows through, blurred, with 45% of the ink's darkness."""
    other_side = np.roll(1 - page[:, ::-1] / 255, random.integers(20, 200), axis=0)
    ghost = cv2.GaussianBlur(other_side, (0, 0), 1.5)
    light = (30 + 0.8 * page) * (1 - 0.45 * ghost / ghost.max())
    return _grey(light + random.normal(0, 2, page.shape))


def _grey(values: Any) -> Grey:
    return np.clip(np.rint(values), 0, 255).astype(np.uint8)


def trials(shared: Path) -> Iterator[Trial]:
    random = np.random.default_rng(702)
    [plain] = typeset(PROSE)
    yield Trial("700 characters, clean", [plain], PROSE, ())
    for name, page in (
        ("Gaussian noise", grainy(plain, random)),
        ("impulse noise", peppered(plain, random)),
        ("both", peppered(grainy(plain, random), random)),
    ):
        yield Trial(f"700 characters, {name}", [page], PROSE, ("--denoise none",))
    sample = SAMPLE.with_suffix(".tex").read_text(encoding="utf-8")
    # The scorer would take the drawing commands of the figure in the last section for prose.
    sample = sample[: sample.index(r"\subsection*{5.")] + r"\end{document}"
    pages = typeset(sample, BOOK_PAGE + r"\pagestyle{empty}")
    for name, spoil, flags in (
        ("faded", faded, ("--threshold otsu", "--threshold surface")),
        ("tilted by 2 to 4°", tilted, ("--keep-skew",)),
        ("with black edges", edged, ("--keep-borders",)),
        ("with 600 specks a page", dusty, ("--keep-dust",)),
        ("with show-through", haunted, ("--keep-show-through",)),
    ):
        yield Trial(f"The sample, {name}", [spoil(page, random) for page in pages], sample, flags)
    litter = ("--keep-skew", "--keep-borders", "--keep-dust")
    for name, flags in (
        ("uk-ode-photo", ("--denoise none", "--threshold otsu", "--keep-show-through")),
        ("en-equations-worn", litter),
        ("ru-analysis-worn", litter),
    ):
        folder = shared / "books" / name
        pages = [sheet.read() for sheet in Scan.open(list(folder.glob("scan*"))).sheets]
        yield Trial(name, pages, (folder / "truth.tex").read_text(encoding="utf-8"), flags)


def converted(pages: list[Grey], cleaning: Cleaning) -> str:
    with tempfile.TemporaryDirectory() as folder, Book.create(Path(folder) / "book.corr") as book:
        for number, page in enumerate(pages, 1):
            book.add_sheet(number, [read_printed_page(page, Settings(cleaning=cleaning))])
        book.finish_reading()
        return export_book(book, Path(folder) / "book.tex").path.read_text(encoding="utf-8")


def row(trial: Trial, flag: str, score: Callable[[str, str], dict[str, Any]]) -> str:
    cleaning = WITHOUT.get(flag, Cleaning())
    start = time.process_time()
    for page in trial.pages:
        clean(page, Settings(cleaning=cleaning))
    seconds = (time.process_time() - start) / len(trial.pages)
    result = score(trial.truth, converted(trial.pages, cleaning))
    exact = f"{result['formulas_exact']:.1%}" if result["formulas"] else ""
    name, setting = ("", f"`{flag}`") if flag else (trial.name, "default")
    return f"| {name} | {setting} | {exact} | {result['prose_char_error']:.2%} | {seconds:.2f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--only", default="", help="a part of the name of the pages")
    arguments = parser.parse_args()
    score = runpy.run_path(str(arguments.shared / "tools" / "texscore.py"))["score"]
    cv2.setNumThreads(1)
    print("| Pages | Setting | Formulas exact | Prose errors | Cleaning, CPU s a page |")
    print("|---|---|---|---|---|")
    for trial in trials(arguments.shared):
        if arguments.only in trial.name:
            for flag in ("", *trial.flags):
                print(row(trial, flag, score), flush=True)


if __name__ == "__main__":
    main()
