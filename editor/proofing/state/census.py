"""How often the book prints each symbol. Misreadings are rare."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

# Symbols. In a book this short, half of what is rare is so only because the book is short.
_SHORT_BOOK = 1000


class Census:
    def __init__(self, counts: Mapping[str, int]) -> None:
        symbols = sum(counts.values())
        self._trust = symbols / (symbols + _SHORT_BOOK)
        self._shares = {name: 1 / max(count, 1) for name, count in counts.items()}

    def rarity(self, names: Iterable[str]) -> float:
        """Each adds 1 if it is unique, and 1/n if it is printed n times."""
        share = self._shares.get
        return self._trust * sum([share(name, 1.0) for name in names])


def count(names: Iterable[str]) -> dict[str, int]:
    """What is printed once is left out: it counts the same as what is never printed."""
    return {name: times for name, times in sorted(Counter(names).items()) if times > 1}
