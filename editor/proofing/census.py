"""How often the book prints each symbol, and each pair of neighbours. Misreadings are rare."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise

from store.states import SEPARATOR

# Symbols. In a book this short, half of what is rare is so only because the book is short.
_SHORT_BOOK = 1000


class Census:
    def __init__(self, counts: Mapping[str, int]) -> None:
        symbols = sum(count for key, count in counts.items() if SEPARATOR not in key)
        self._trust = symbols / (symbols + _SHORT_BOOK)
        self._shares = {key: 1 / max(count, 1) for key, count in counts.items()}
        self._known: dict[str, tuple[float, float]] = {}

    def rarity(self, reading: str, settled: Collection[int] = ()) -> tuple[float, float]:
        """Of its symbols and of its pairs: each adds 1 if it is unique, 1/n if printed n times."""
        if not settled and reading in self._known:
            return self._known[reading]
        names = reading.split(SEPARATOR)
        pairs = list(map(SEPARATOR.join, pairwise(names)))
        if settled:
            names = [name for place, name in enumerate(names) if place not in settled]
            pairs = [
                pair for at, pair in enumerate(pairs) if at not in settled or at + 1 not in settled
            ]
        share = self._shares.get
        found = (
            self._trust * sum([share(name, 1.0) for name in names]),
            self._trust * sum([share(pair, 1.0) for pair in pairs]),
        )
        if not settled:
            self._known[reading] = found
        return found


def count(readings: Iterable[str]) -> dict[str, int]:
    """What is printed once is left out: it counts the same as what is never printed."""
    counts: Counter[str] = Counter()
    for reading in readings:
        names = reading.split(SEPARATOR)
        counts.update(names)
        counts.update(map(SEPARATOR.join, pairwise(names)))
    return {key: times for key, times in sorted(counts.items()) if times > 1}
