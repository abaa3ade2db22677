"""Printed text that remembers where each symbol stands in it."""

from __future__ import annotations

from typing import NamedTuple


class Printed(NamedTuple):
    """`text[start:end]` spells the symbol at `place`, where `start, end = spans[place]`."""

    text: str
    spans: tuple[tuple[int, int], ...]


class Writer:
    """Joins pieces with single spaces where asked, and where a command would swallow a letter."""

    def __init__(self, symbols: int) -> None:
        self._pieces: list[str] = []
        self._length = 0
        self._spans = [(0, 0)] * symbols
        self._space = False
        self._in_command = False

    def space(self) -> None:
        self._space = True

    def put(self, text: str, *places: int) -> None:
        wanted = self._space or (self._in_command and text[0].isalnum())
        if wanted and self._pieces and self._pieces[-1][-1] != " ":
            self._pieces.append(" ")
            self._length += 1
        for place in places:
            self._spans[place] = (self._length, self._length + len(text))
        self._pieces.append(text)
        self._length += len(text)
        self._space = False
        self._in_command = text[0] == "\\" and text[-1].isalpha()

    def close(self, text: str) -> None:
        """Writes `text` with no space before it."""
        self._space = False
        self.put(text)

    def printed(self) -> Printed:
        return Printed("".join(self._pieces), tuple(self._spans))
