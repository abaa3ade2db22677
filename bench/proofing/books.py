"""Recognised books with their truth: runs of real pages, and books of our own making."""

from __future__ import annotations

import pickle
import subprocess
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from random import Random
from typing import NamedTuple

import cv2
import numpy as np

from editor.proofing import Book
from editor.recognition import Job
from recognizer.records import Page
from recognizer.scans import Scan
from recognizer.scans.source import Grey
from recognizer.settings import Settings
from tools.typesetting import typeset

RUNS = ("orlovsky", "rozanov", "vilenkin")


class Recognised(NamedTuple):
    name: str
    pages: list[Page]
    truth: str

    def open(self, path: Path) -> Book:
        book = Book.create(path)
        for sheet, page in enumerate(self.pages, 1):
            book.add_sheet(sheet, [page])
        book.finish_reading()
        return book


class _Edition(NamedTuple):
    """`wear` runs from 0, a fair print, to 1. Below a `threshold` of 0.5 strokes print heavy."""

    text: str
    face: str
    characters: int
    wear: float
    threshold: float
    dpi: int


_CYRILLIC = r"\usepackage[T2A]{fontenc}\usepackage[russian]{babel}"
_EDITIONS = (
    _Edition("en-hardy", r"\usepackage{mathptmx}", 16_000, 0.6, 0.36, 300),
    _Edition("en-hardy", r"\usepackage{lmodern}", 16_000, 0.2, 0.42, 300),
    _Edition("en-hardy", r"\usepackage{fourier}", 6_000, 0.9, 0.5, 300),
    _Edition("en-lebl-analysis", r"\usepackage{mathpazo}", 14_000, 0.5, 0.5, 200),
    _Edition("en-lebl-analysis", r"\usepackage{mathpazo,eulervm}", 8_000, 0.4, 0.42, 300),
    _Edition("en-lebl-ode", r"\usepackage{txfonts}", 10_000, 0.8, 0.3, 240),
    _Edition("en-lebl-ode", r"\usepackage[charter]{mathdesign}", 6_000, 0.5, 0.42, 150),
    _Edition("ru-hse-year2", _CYRILLIC, 16_000, 0.7, 0.42, 300),
    _Edition("ru-hse-linalg", _CYRILLIC + r"\usepackage{mathptmx}", 8_000, 0.5, 0.33, 300),
    _Edition("uk-knu-mathphys", _CYRILLIC, 14_000, 0.4, 0.3, 240),
    _Edition("en-hardy", "", 20_000, 0.0, 0.55, 300),
    _Edition("en-lebl-ode", r"\usepackage{mathptmx}", 16_000, 0.1, 0.5, 300),
    _Edition("ru-hse-year2", _CYRILLIC, 16_000, 0.1, 0.5, 300),
    _Edition("ru-hse-linalg", _CYRILLIC, 14_000, 0.0, 0.55, 300),
    _Edition("uk-knu-mathphys", _CYRILLIC, 16_000, 0.2, 0.48, 300),
    _Edition("en-lebl-analysis", "", 16_000, 0.1, 0.5, 300),
    _Edition("en-lebl-ode", "", 16_000, 0.3, 0.45, 300),
    _Edition("ru-hse-year2", _CYRILLIC, 14_000, 0.0, 0.5, 300),
)


def run_project(shared: Path, name: str, keep: Path) -> tuple[Path, str]:
    """A run of real pages as a project in `keep`, read now unless it is there; and its truth."""
    folder, path = shared / "pages" / "runs" / name, keep / f"run-{name}.corr"
    if not path.exists():
        with Book.create(path) as book:
            Job(Scan.open(sorted(folder.glob("*.tif")))).run(book)
    texts = [each.read_text(encoding="utf-8") for each in sorted(folder.glob("*.tex"))]
    return path, "\n\n".join(texts)


def own_books(corpus: Path, keep: Path | None) -> Iterator[Recognised]:
    for number, edition in enumerate(_EDITIONS):

        def scan(number: int = number, edition: _Edition = edition) -> tuple[list[Grey], str]:
            return _printed(corpus, edition, Random(number))

        yield _recognised(f"own-{number}", scan, keep)


def _recognised(
    name: str, scan: Callable[[], tuple[list[Grey], str]], keep: Path | None
) -> Recognised:
    kept = keep and keep / f"{name}.pickle"
    if kept and kept.exists():
        return Recognised(name, *pickle.loads(kept.read_bytes()))
    from recognizer.reading import read_page

    sheets, truth = scan()
    pages = [read_page(sheet, Settings()) for sheet in sheets]
    if kept:
        kept.write_bytes(pickle.dumps((pages, truth)))
    return Recognised(name, pages, truth)


def _printed(corpus: Path, edition: _Edition, chance: Random) -> tuple[list[Grey], str]:
    """A stretch of the text that this face can set."""
    text = (corpus / f"{edition.text}.tex").read_text(encoding="utf-8")
    # Some faces have one epsilon for both.
    text = text.replace(r"\epsilon", r"\varepsilon")
    for _ in range(10):
        start = text.index("\n\n", chance.randrange(len(text) - 2 * edition.characters))
        body = text[start : text.index("\n\n", start + edition.characters)]
        document = (
            rf"\documentclass[11pt]{{article}}\usepackage{{amsmath,amssymb}}{edition.face}"
            rf"\pagestyle{{empty}}\sloppy\begin{{document}}{body}\end{{document}}"
        )
        with suppress(subprocess.CalledProcessError):
            pages = typeset(document, r"\usepackage[papersize={170mm,240mm},margin=15mm]{geometry}")
            random = np.random.default_rng(chance.randrange(2**32))
            return [_worn(page, edition, random) for page in pages], body
    raise RuntimeError(f"pdflatex cannot set {edition.text} with {edition.face}")


def _worn(page: Grey, edition: _Edition, random: np.random.Generator) -> Grey:
    height, width = page.shape
    ink = 1 - page.astype(np.float32) / 255
    for x, y in random.integers((width, height), size=(int(200 * edition.wear), 2)).tolist():
        cv2.circle(ink, (x, y), int(random.integers(1, 3)), (1,), -1)
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), random.uniform(-1, 1), 1)
    ink = cv2.GaussianBlur(
        cv2.warpAffine(ink, turn, (width, height)), (0, 0), 0.6 + edition.wear / 2
    )
    for grain, strength in ((12.0, 0.14), (1.5, 0.22)):
        field = cv2.GaussianBlur(random.standard_normal(page.shape, np.float32), (0, 0), grain)
        ink *= 1 + strength * edition.wear * field / field.std()
    scale = edition.dpi / 300
    ink = cv2.resize(ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    return np.where(ink > edition.threshold * 0.85, 0, 255).astype(np.uint8)
