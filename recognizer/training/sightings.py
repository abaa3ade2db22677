"""Lines as the detector saw them, mistakes included, beside their truth.

Each sheet is new to the detector when it is recorded, so these are honest readings.
"""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS

_SHEETS_A_FILE = 250
_FILES_KEPT = 120


class Sighting(NamedTuple):
    """One line. Parents in `truth` are places in the line; a missed glyph has no heat."""

    glyphs: Glyphs
    truth: NDArray[np.void]


def sighting_files(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(folder.glob("sightings-*.npz"))


def read_sightings(path: Path) -> list[Sighting]:
    with np.load(path) as file:
        parts = (np.split(file[name], file["ends"][:-1]) for name in ("glyphs", "truth"))
        return [Sighting(*line) for line in zip(*parts, strict=True)]


class SightingWriter:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lines: list[Sighting] = []
        self._sheets = 0

    def add(self, glyphs: Glyphs, truth: NDArray[np.void], step: int) -> None:
        real = truth["shape"] != SHAPE_NUMBERS[NOTHING]
        if not real.any():
            return
        centres = glyphs["box"][:, :2] + glyphs["box"][:, 2:]
        for place in np.flatnonzero(~real):
            nearest = np.abs(centres[real] - centres[place]).sum(1).argmin()
            for name in ("line", "line_baseline", "line_size"):
                truth[name][place] = truth[name][nearest]
        for number in np.unique(truth["line"]):
            own = truth["line"] == number
            line = truth[own]
            linked = line["parent"] >= 0
            line["parent"][linked] = (np.cumsum(own) - 1)[line["parent"][linked]]
            self._lines.append(Sighting(glyphs[own], line))
        self._sheets += 1
        if self._sheets % _SHEETS_A_FILE == 0:
            self.flush(step)

    def flush(self, step: int) -> None:
        if not self._lines:
            return
        unfinished = self._folder / "unfinished.npz"
        np.savez(
            unfinished,
            glyphs=np.concatenate([line.glyphs for line in self._lines]),
            truth=np.concatenate([line.truth for line in self._lines]),
            ends=np.cumsum([len(line.truth) for line in self._lines]),
        )
        unfinished.replace(self._folder / f"sightings-{step:07}.npz")
        self._lines.clear()
        for old in sighting_files(self._folder)[:-_FILES_KEPT]:
            old.unlink()
