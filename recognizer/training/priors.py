"""Counts how much oftener training shows each symbol than books print it."""

from __future__ import annotations

import json
from collections import Counter
from pathlib import Path

import numpy as np

from recognizer.formula.table import SYMBOLS
from recognizer.reading.models.labels import LABELS
from recognizer.training.recordings import read_recording, recording_files
from recognizer.training.sources.corpus import Corpus

_UNSEEN = 3e-5  # the share of a symbol that the corpus lacks, and other books may not


def train_priors(corpus_folder: Path, folder: Path) -> None:
    """Writes the logarithm of the ratio, for each symbol that is shown too often."""
    printed = Counter(name for each in Corpus(corpus_folder).formulas() for name in each.reading)
    recordings = map(read_recording, recording_files(folder))
    shown = Counter(LABELS[label] for each in recordings for label in each.truth["label"].tolist())
    names = [name for name in shown if name in SYMBOLS]
    in_books, in_training = (np.array([each[name] for name in names]) for each in (printed, shown))
    excess = np.log(in_training / in_training.sum() / (in_books / in_books.sum() + _UNSEEN))
    priors = {name: round(each, 1) for name, each in zip(names, excess.tolist(), strict=True)}
    rare = {name: each for name, each in sorted(priors.items()) if each > 0}
    text = json.dumps(rare, ensure_ascii=False, indent=0)
    (folder / "priors.json").write_text(text + "\n", encoding="utf-8")
