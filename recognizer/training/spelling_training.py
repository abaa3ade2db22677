"""Counts the character model of each language from a word list and the corpus's prose."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

import numpy as np
import wordfreq

from recognizer.layout.geometry.boxes import Array
from recognizer.reading.output.spelling import EDGE, LETTERS, ORDER, PENALTY_UNIT, key_of
from recognizer.records import Language
from recognizer.training.sources.corpus import Corpus
from recognizer.training.sources.words import ALPHABETS

_LISTED_WORDS = 80_000
_LEAST_COUNT = 2.0


def _words(corpus: Corpus, language: Language) -> Counter[str]:
    """Weights grow slowly with frequency: it is the rarer words that need telling apart."""
    listed = wordfreq.top_n_list(language.value, _LISTED_WORDS)
    words = Counter(
        {word: round((len(listed) / rank) ** 0.5) for rank, word in enumerate(listed, 1)}
    )
    own = Counter(word for text in corpus.prose(language) for word in LETTERS.findall(text.lower()))
    words.update({word: round(3 * count**0.6) for word, count in own.items()})
    letters = set(ALPHABETS[language] + "'")
    return Counter({word: weight for word, weight in words.items() if set(word) <= letters})


def _table(words: Counter[str]) -> tuple[Array, Array]:
    counts: Counter[str] = Counter()
    for word, weight in words.items():
        text = EDGE + word + EDGE
        for end in range(2, len(text) + 1):
            for start in range(max(end - ORDER, 0), end):
                counts[text[start:end]] += weight
    contexts: Counter[str] = Counter()
    for letters, count in counts.items():
        contexts[letters[:-1]] += count
    keys, chances = zip(
        *sorted(
            (key_of(letters), count / (contexts[letters[:-1]] + 1))
            for letters, count in counts.items()
            if count >= _LEAST_COUNT
        ),
        strict=True,
    )
    penalties = np.rint(-np.log(chances) / PENALTY_UNIT).clip(max=255).astype(np.uint8)
    return np.diff(keys, prepend=0), penalties


def train_spelling(corpus_folder: Path, folder: Path) -> None:
    corpus, arrays = Corpus(corpus_folder), {}
    for language in Language:
        arrays[f"{language}_steps"], arrays[f"{language}_penalties"] = _table(
            _words(corpus, language)
        )
    np.savez_compressed(folder / "spelling.npz", allow_pickle=False, **arrays)
