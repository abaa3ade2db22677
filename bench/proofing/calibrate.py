"""Fits resources/calibration.json on books that it typesets from the corpus, wears and reads.

    python -m bench.proofing.calibrate SHARED

Run it whenever the networks change. It needs pdflatex, and uses none of the measuring sets.
"""

from __future__ import annotations

import argparse
import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit

from bench.proofing.books import own_books
from bench.proofing.truth import Judge
from editor.proofing import Book
from editor.proofing.state import calibration, doubt
from editor.proofing.state.weighing import Weighed

Floats = NDArray[np.float64]

# No sign of trouble counts for nothing: other books have faults that ours lack.
_LEAST_WEIGHTS = doubt.Signs(0.02, 0.1, 0, 0.1, 0, 0.5, 0.1, 0, 0.1, 0.02)
# The share of wrong formulas beyond which a book is in a face that the networks cannot read.
# Its errors are a few misreadings over and over, and would outweigh all other books.
_UNREADABLE = 0.4


def formula_trials(
    book: Book, truths: dict[int, str | None], judge: Judge
) -> Iterator[tuple[doubt.Signs, bool]]:
    unit = book._unit
    for member, truth in truths.items():
        if truth is not None and not (state := unit.members[member]).aside:
            signs = Weighed(unit, member).signs(state.reading)
            yield signs, judge.tokens(state.tex) != judge.tokens(truth)


def fit_doubt(books: list[list[tuple[doubt.Signs, bool]]]) -> doubt.Signs:
    """The weights for a typical book.

    Each book has its own factor on the odds, which is thrown away. Without it, one misreading that
    a book repeats unsuspected would be charged to every sure formula of all others.
    """
    signs = np.array([each for trials in books for each, _ in trials], float)
    wrong = np.array([each for trials in books for _, each in trials])
    book = np.repeat(np.arange(len(books)), list(map(len, books)))

    def loss(fitted: Floats) -> tuple[float, Floats]:
        weights, log_factors = np.split(fitted, [len(doubt.WEIGHTS)])
        total = signs @ weights
        logits = doubt.POWER * np.log(total) + log_factors[book]
        value = np.logaddexp(0, logits).sum() - logits[wrong].sum() + log_factors @ log_factors / 2
        excess = expit(logits) - wrong
        slopes = (doubt.POWER * excess / total) @ signs, np.bincount(book, excess) + log_factors
        return value, np.concatenate(slopes)

    bounds = [(least, 10) for least in _LEAST_WEIGHTS] + [(-10, 10)] * len(books)
    found = minimize(loss, np.array([*doubt.WEIGHTS] + [0] * len(books)), jac=True, bounds=bounds)
    return doubt.Signs(*np.round(found.x[: len(doubt.WEIGHTS)], 5).tolist())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, help="holds corpus/ and tools/texscore.py")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the read pages")
    arguments = parser.parse_args()
    judge = Judge(arguments.shared)
    formulas, pages = [], 0
    for each in own_books(arguments.shared / "corpus", arguments.keep):
        with tempfile.TemporaryDirectory() as folder, each.open(Path(folder) / "book.corr") as book:
            trials = list(formula_trials(book, judge.truths(book, each.truth), judge))
        if sum(bad for _, bad in trials) < _UNREADABLE * len(trials):
            formulas.append(trials)
            pages += len(each.pages)
    fitted = {"doubt": fit_doubt(formulas)._asdict()}
    calibration.FILE.write_text(json.dumps(fitted, indent=2) + "\n", encoding="utf-8")
    wrong = [bad for trials in formulas for _, bad in trials]
    print(f"{pages} pages, {len(wrong)} formulas, {sum(wrong)} wrong; wrote {calibration.FILE}")


if __name__ == "__main__":
    main()
