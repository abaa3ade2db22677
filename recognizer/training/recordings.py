"""What the detector saw on its training images, mistakes included, beside the truth.

Each image is new to the detector when it is recorded, so these are honest readings. The classifier
learns from their crops, and the parser from their lines.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recognizer.errors import CorrigendaError
from recognizer.layout.geometry.boxes import gaps
from recognizer.reading.models.classifier import Crops, crops_of, needs_naming
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import LABELS, NOTHING, SHAPE_NUMBERS, is_prose
from recognizer.training.images import TrainingImage

_IMAGES_A_FILE = 250
_TRACED_LENGTH = 3.0  # x-heights; the reader follows longer glyphs along their ink
_FITTED_SHARE = 0.6  # of the boxes, which the reader fits to their ink
_PROSE_SHARE = 0.12  # of plain prose, which is cropped too
_IS_PROSE = np.array([is_prose(label) for label in LABELS])


class RecordedLine(NamedTuple):
    """Parents in `truth` are places in the line; a missed glyph has no heat."""

    glyphs: Glyphs
    truth: NDArray[np.void]


class Recording(NamedTuple):
    """Lines one after another, each up to its end; `cropped` gives the glyph of each crop."""

    glyphs: Glyphs
    truth: NDArray[np.void]
    ends: NDArray[np.int64]
    crops: Crops
    cropped: NDArray[np.int64]

    def lines(self) -> Iterator[RecordedLine]:
        parts = (np.split(each, self.ends[:-1]) for each in (self.glyphs, self.truth))
        return map(RecordedLine, *parts)


def recording_files(folder: Path) -> list[Path]:
    """Oldest first."""
    if not (files := sorted(folder.glob("recording-*.npz"))):
        raise CorrigendaError(f"{folder} holds no recordings: train the detector first")
    return files


def read_recording(path: Path) -> Recording:
    with np.load(path) as file:
        return Recording(*(file[name] for name in Recording._fields))


class Recorder:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._images: list[Recording] = []

    def add(self, image: TrainingImage, glyphs: Glyphs, truth: NDArray[np.void], step: int) -> None:
        real = truth["shape"] != SHAPE_NUMBERS[NOTHING]
        if not real.any():
            return
        chance = np.random.default_rng(step)
        lengths = (truth["box"][:, 2:] - truth["box"][:, :2]).max(1) / (truth["line_size"] + 1e-6)
        shares = np.where(lengths > _TRACED_LENGTH, 0.9, _FITTED_SHARE)
        fitted = real & (chance.random(len(truth)) < shares)
        glyphs["box"][fitted] = truth["box"][fitted] + chance.normal(0, 0.3, (fitted.sum(), 4))
        centres = glyphs["box"][:, :2] + glyphs["box"][:, 2:]
        for place in np.flatnonzero(~real):
            nearest = np.abs(centres[real] - centres[place]).sum(1).argmin()
            for name in ("line", "line_baseline", "line_size"):
                truth[name][place] = truth[name][nearest]
        order = np.argsort(truth["line"], kind="stable")
        glyphs, truth, real = glyphs[order], truth[order], real[order]
        starts = np.searchsorted(truth["line"], truth["line"])
        linked = truth["parent"] >= 0
        truth["parent"][linked] = (np.argsort(order)[truth["parent"]] - starts)[linked]
        wanted = needs_naming(glyphs) | ~_IS_PROSE[truth["label"]]
        wanted |= chance.random(len(truth)) < _PROSE_SHARE
        # A false peak on dirt shows in a crop; a second peak on a glyph does not.
        apart = gaps(glyphs["box"][:, None], truth["box"][real]).max(-1).min(1) > 0
        cropped = np.flatnonzero(np.where(real, wanted, apart))
        scanned, zoom = glyphs.copy(), len(image.scan) / len(image.ink)
        for name in ("box", "line_size"):
            scanned[name] *= zoom
        x_height = zoom * float(np.median(truth["line_size"])) * np.exp(chance.normal(0, 0.05))
        crops = crops_of(image.scan, scanned, cropped, x_height)
        ends = np.r_[np.unique(starts)[1:], len(truth)]
        self._images.append(Recording(glyphs, truth, ends, crops, cropped))
        if len(self._images) == _IMAGES_A_FILE:
            self.flush(step)

    def flush(self, step: int) -> None:
        if not self._images:
            return
        starts = np.cumsum([0, *(len(each.truth) for each in self._images)])
        shifted = (
            each._replace(ends=each.ends + start, cropped=each.cropped + start)
            for each, start in zip(self._images, starts, strict=False)
        )
        whole = Recording(*map(np.concatenate, zip(*shifted, strict=True)))
        unfinished = self._folder / "unfinished.npz"
        np.savez(unfinished, **whole._asdict())
        unfinished.replace(self._folder / f"recording-{step:07}.npz")
        self._images.clear()
