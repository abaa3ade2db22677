"""Words broken at the end of a line, made whole."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

HYPHENS = "-‐‑\xad"

_WORD = re.compile(r"[^\W\d_]+(?:[-'’ʼ][^\W\d_]+)*")
# Compounds that keep their hyphen even where the book shows them nowhere else.
_COMPOUND = re.compile(
    r"""(?:self|half|quasi|well|кое|будь|казна|хтозна)-\w{3,} | будь-(?:що|де)
    | \w{3,}-(?:либо|нибудь|небудь|таки)
    | (?:как\w*|[кч]то|[кч][ое][гм][оу]?|чем|кем|где|куда|когда|почему)-то
    | из-(?:за|под) | во?-(?:первых|вторых|третьих) | по-(?:\w+[ое]му|\w+ски|перше|друге|третє)
    | \w{3,}-(?:hand|sided|valued|dimensional|thirds?|fourths?)""",
    re.VERBOSE,
)
# Broken after "по-", these look like adverbs such as "по-новому".
_SOLID = re.compile(r"поэтому|потому|подобному|пол\w+|посл\w+|пост\w+|по[дкрвг]\w+нн?ому")


def is_broken(text: str) -> bool:
    return text[-1:] in tuple(HYPHENS) and not text.endswith("--")


class Spelling:
    """How the book itself spells its words where they are not broken."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._counts = Counter(_WORD.findall(" ".join(texts).lower()))

    def rejoin(self, head: str, tail: str) -> str:
        """`head` ends with its hyphen."""
        stem = head[:-1]
        # Some printers repeat a compound's hyphen on the next line.
        if tail[:1] in tuple(HYPHENS):
            return stem + "-" + tail[1:]
        return stem + "-" * self._keeps_hyphen(stem, tail) + tail

    def _keeps_hyphen(self, stem: str, tail: str) -> bool:
        if not stem[-1:].isalpha() or not tail[:1].isalpha():
            return True
        left, right = _WORD.findall(stem) or [stem], _WORD.findall(tail) or [tail]
        compound, solid = f"{left[-1]}-{right[0]}".lower(), f"{left[-1]}{right[0]}".lower()
        if self._counts[compound] != self._counts[solid]:
            return self._counts[compound] > self._counts[solid]
        if tail[0].isupper() and stem[-1].islower():
            return True
        return bool(_COMPOUND.fullmatch(compound)) and not _SOLID.fullmatch(solid)
