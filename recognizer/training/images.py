"""A worn sheet at the detector's scale, with the truth of every glyph as arrays."""

from __future__ import annotations

from dataclasses import dataclass
from random import Random

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.reading.models.detector import X_HEIGHT
from recognizer.reading.models.labels import EMPHASES, LABEL_NUMBERS, SHAPE_NUMBERS, shape_of
from recognizer.training.augmentation import deskewed, printed, worn
from recognizer.training.typesetting.composing import Compositor

TRUTH = np.dtype([
    ("box", np.float32, 4), ("baseline", np.float32), ("size", np.float32),
    ("line", np.int16), ("line_baseline", np.float32), ("line_size", np.float32),
    ("shape", np.int16), ("label", np.int16), ("italic", np.bool_), ("bold", np.bool_),
    ("sans", np.bool_), ("emphasis", np.int8), ("gap", np.int8), ("parent", np.int16),
    ("relation", np.int8),
])  # fmt: skip
NO_PARENT = -1


@dataclass(frozen=True)
class TrainingImage:
    """`ink` and `truth` are at the detector's scale; `scan` is the same print as it was scanned."""

    ink: NDArray[np.float32]
    truth: NDArray[np.void]
    scan: NDArray[np.uint8]


def make_image(compositor: Compositor, width: int, height: int, chance: Random) -> TrainingImage:
    x_height = X_HEIGHT * chance.triangular(0.82, 1.18)
    lines = compositor.sheet(width / x_height, height / x_height)
    zoom = chance.triangular(18, 32, 20) / x_height
    ink = printed(lines, round(width * zoom), round(height * zoom), x_height * zoom)
    ink = worn(ink, x_height * zoom, chance)
    ink = deskewed(ink, chance) if chance.random() < 0.4 else ink
    scan = (255 - 255 * ink.clip(0, 1)).astype(np.uint8)
    blend = cv2.INTER_AREA if ink.shape[0] > height else cv2.INTER_LINEAR
    ink = np.asarray(cv2.resize(ink, (width, height), interpolation=blend))
    glyphs = [
        (glyph, glyph.label, number, line)
        for number, line in enumerate(lines)
        for glyph in line.glyphs
        if glyph.label
    ]
    places: dict[object, int] = {glyph: place for place, (glyph, *_) in enumerate(glyphs)}
    rows = [
        (
            (glyph.left, glyph.top, glyph.right, glyph.bottom), glyph.baseline, glyph.size,
            number, line.baseline, line.scale,
            SHAPE_NUMBERS[shape_of(label, glyph.italic)], LABEL_NUMBERS[label],
            glyph.italic, glyph.bold, glyph.sans, EMPHASES.index(glyph.emphasis), glyph.gap,
            places.get(glyph.parent, NO_PARENT), glyph.relation,
        )
        for glyph, label, number, line in glyphs
    ]  # fmt: skip
    truth = np.array(rows, TRUTH)
    for length in ("box", "baseline", "size", "line_baseline", "line_size"):
        truth[length] *= x_height
    return TrainingImage(ink, truth, scan)
