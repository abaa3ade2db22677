"""Fits resources/calibration.json on books that it typesets from the corpus, wears and reads.

    python -m bench.proofing.calibrate SHARED

Run it whenever the networks change. It needs pdflatex, and uses none of the measuring sets.
"""

from __future__ import annotations

import argparse
import json
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit, logsumexp

from bench.proofing.books import Recognised, known_truths, own_books
from bench.proofing.proofreader import true_formula, true_names
from bench.proofing.truth import Judge
from editor.proofing import Book, Glyph, Options
from editor.proofing.adaptation import reweighing
from editor.proofing.adaptation.glyphs import NO_NAME
from editor.proofing.adaptation.reweighing import Clues, Evidence, Examples
from editor.proofing.state import calibration, doubt
from editor.proofing.state.names import carries_over
from editor.proofing.state.weighing import Weighed

Floats = NDArray[np.float64]

# Shares of the formulas, the most doubtful first, that count as decided when the rest is weighed.
_STAGES = (0.0, 0.01, 0.04, 0.15, 0.4)
# No sign of trouble counts for nothing: other books have faults that ours lack.
_LEAST_WEIGHTS = doubt.Signs(0.02, 0.1, 0, 0.1, 0, 0.5, 0.1, 0, 0.1, 0.02)
# The share of wrong formulas beyond which a book is in a face that the networks cannot read.
# Its errors are a few misreadings over and over, and would outweigh all other books.
_UNREADABLE = 0.4


def glyph_trials(
    book: Book, truths: dict[int, str], judge: Judge
) -> Iterator[tuple[Evidence, NDArray[np.intp]]]:
    """The clues of each undecided glyph at each stage, and which of its names is the true one."""
    table, templates = book._learner.table(), book._learner.templates()
    meant, rank = np.full(table.size, NO_NAME), np.zeros(table.size)
    members = sorted(map(book.member, truths), key=lambda member: -member.doubt)
    for at, member in enumerate(members):
        names = true_names(member.formula, true_formula(truths[member.id]))
        for place in range(len(member.formula.symbols)):
            row = table.row(Glyph(member.id, place))
            rank[row] = at / len(members)
            if place in names:
                offered = [table.names[code] for code in table["names"][row] if code != NO_NAME]
                alike = [n for n in offered if judge.tokens(n) == judge.tokens(names[place])]
                meant[row] = table.code(alike[0] if alike else names[place])
    for stage in _STAGES:
        decided = defaultdict(list)
        for row in np.flatnonzero(table.unsettled() & (rank < stage) & (meant != NO_NAME)):
            decided[int(table["names"][row, 0]), int(meant[row])].append(row)
        examples = [
            Examples(read, name, len(rows), table.features[rows])
            for (read, name), rows in decided.items()
            if carries_over(table.names[read], table.names[name])
        ]
        rows = np.flatnonzero(table.unsettled() & (rank >= stage))
        evidence = reweighing.gather(table, rows, templates, examples)
        right = (evidence.names == meant[rows, None]) & evidence.possible
        right[:, -1] = True
        informed = evidence.informed
        yield Evidence(*(each[informed] for each in evidence)), right.argmax(axis=1)[informed]


def fit_glyphs(trials: list[tuple[Evidence, NDArray[np.intp]]]) -> Clues:
    """The scores under which the true names are most likely."""
    evidence = Evidence(*map(np.concatenate, zip(*(each for each, _ in trials), strict=True)))
    right = np.concatenate([each for _, each in trials])
    glyph, _ = np.nonzero(possible := evidence.possible)
    clues = evidence.clues[possible].astype(np.float64)
    true_total = evidence.clues[np.arange(len(right)), right].sum(axis=0, dtype=np.float64)

    def loss(scores: Floats) -> tuple[float, Floats]:
        totals = np.full(possible.shape, -np.inf)
        totals[possible] = flat = clues @ scores
        norms = logsumexp(totals, axis=1)
        slope = np.exp(flat - norms[glyph]) @ clues - true_total
        return norms.sum() - true_total @ scores, slope

    free, helps, harms = (None, None), (0, None), (None, 0)
    bounds = Clues(helps, free, harms, helps, free, helps, helps, helps, helps, free)
    found = minimize(loss, np.array(reweighing.SCORES), jac=True, bounds=bounds, tol=1e-6)
    return Clues(*np.round(found.x, 3).tolist())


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


def opened(books: list[Recognised], *, templates: bool) -> Iterator[tuple[Book, str]]:
    for each in books:
        with (
            tempfile.TemporaryDirectory() as folder,
            each.open(Path(folder) / "book.corr", Options(), templates=templates) as book,
        ):
            yield book, each.truth


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, help="holds corpus/ and tools/texscore.py")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the read pages")
    arguments = parser.parse_args()
    judge = Judge(arguments.shared)
    books = list(own_books(arguments.shared / "corpus", arguments.keep))
    glyphs = []
    for book, truth in opened(books, templates=False):
        glyphs += glyph_trials(book, known_truths(book, truth, judge), judge)
    # Doubt rests on the weights that the second pass gives with the new scores.
    reweighing.SCORES = scores = fit_glyphs(glyphs)
    formulas = []
    for book, truth in opened(books, templates=True):
        trials = list(formula_trials(book, judge.truths(book, truth), judge))
        if sum(bad for _, bad in trials) < _UNREADABLE * len(trials):
            formulas.append(trials)
    fitted = {"doubt": fit_doubt(formulas)._asdict(), "glyphs": scores._asdict()}
    calibration.FILE.write_text(json.dumps(fitted, indent=2) + "\n", encoding="utf-8")
    pages = sum(len(each.pages) for each in books)
    wrong = [bad for trials in formulas for _, bad in trials]
    print(f"{pages} pages, {len(wrong)} formulas, {sum(wrong)} wrong; wrote {calibration.FILE}")


if __name__ == "__main__":
    main()
