"""Has the classifier name again, from the scan itself, all glyphs but those of plain prose."""

from __future__ import annotations

import string

import numpy as np
import torch

from recognizer.layout.geometry.boxes import Array
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models import networks
from recognizer.reading.models.classifier import combined, crops_of, needs_naming
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import CYRILLIC, NOTHING

_PLAIN = (
    *(rf"\mathrm{{{letter}}}" for letter in string.ascii_lowercase),
    *(letter for letter in CYRILLIC if letter.islower()),
    *(NOTHING, "hyphen", *".,=+-()0123456789", r"\frac"),
)
_MOST_GLYPHS = 1500  # the most doubtful ones, so that a page of noise takes no longer than print
_CROPS_A_BATCH = 128


def classified(glyphs: Glyphs, grey: Array, x_height: float) -> Glyphs:
    chosen = np.flatnonzero(needs_naming(glyphs) | (weight_of(glyphs, *_PLAIN) < 0.5))
    chosen = chosen[np.argsort(glyphs["weights"][chosen, 0], kind="stable")][:_MOST_GLYPHS]
    return named(glyphs, chosen, grey, x_height)


@torch.inference_mode()
def named(glyphs: Glyphs, chosen: Array, grey: Array, x_height: float) -> Glyphs:
    crops, glyphs = crops_of(grey, glyphs, chosen, x_height), glyphs.copy()
    for start in range(0, len(chosen), _CROPS_A_BATCH):
        some = slice(start, start + _CROPS_A_BATCH)
        glyphs[chosen[some]] = combined(glyphs[chosen[some]], networks.classifier()(crops[some]))
    return glyphs
