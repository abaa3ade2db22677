"""The one table of symbols, shared by the networks, the parser, the renderer and the palette."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from resources import FOLDER


class Kind(StrEnum):
    LETTER = "letter"
    UPRIGHT = "upright"
    CYRILLIC = "cyrillic"
    DIGIT = "digit"
    ORDINARY = "ordinary"
    BINARY = "binary"
    RELATION = "relation"
    PUNCTUATION = "punctuation"
    OPENING = "opening"
    CLOSING = "closing"
    BAR = "bar"
    OPERATOR = "operator"
    FRACTION = "fraction"
    ROOT = "root"
    ACCENT = "accent"
    UNDER_ACCENT = "under accent"


FENCE_KINDS = (Kind.OPENING, Kind.CLOSING, Kind.BAR)
# In the tree, a frame is an accent on what it holds.
FRAME = r"\boxed"


@dataclass(frozen=True, slots=True)
class Entry:
    """The name is the symbol's TeX; a Cyrillic letter is named by itself."""

    name: str
    unicode: str
    kind: Kind
    look_alikes: tuple[str, ...]


def _read_table() -> dict[str, Entry]:
    lines = (FOLDER / "symbols.tsv").read_text(encoding="utf-8").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    return {
        name: Entry(name, unicode, Kind(kind), tuple(look_alikes.split()))
        for name, unicode, kind, look_alikes in rows
    }


SYMBOLS = _read_table()
