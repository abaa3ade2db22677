"""What the two networks tell apart.

The detector names a glyph's *shape*, in which Latin `c` and Cyrillic `с` are one. The parser gives
it a *label*: a symbol of the table or a character of prose. The weights depend on these orders.
"""

from __future__ import annotations

import string
from enum import IntEnum
from functools import cache

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.records import Emphasis

NOTHING = "nothing"
VINCULUM = "vinculum"
_PROSE = "prose:"

CYRILLIC = "".join(name for name, entry in SYMBOLS.items() if entry.kind is Kind.CYRILLIC)
PROSE_CHARACTERS = (
    string.ascii_letters + CYRILLIC + string.digits + ".,;:!?()[]-–—'\"«»“”„§№%&*/+=#$_†°éèöüä"
)
EMPHASES = (Emphasis.NONE, Emphasis.ITALIC, Emphasis.BOLD, Emphasis.SPACED)


class Relation(IntEnum):
    """How a glyph hangs on its parent. A parent has at most one child of each relation."""

    NEXT = 0
    SUB = 1
    SUP = 2
    ABOVE = 3
    BELOW = 4
    # The body of a root or an accent, or the grid beside a fence.
    INSIDE = 5
    INDEX = 6
    # From the first glyph of a grid's row to the first of the row below.
    ROW = 7


def prose_label(character: str) -> str:
    return _PROSE + character


def is_prose(label: str) -> bool:
    return label.startswith(_PROSE)


def character_of(label: str) -> str:
    return label.removeprefix(_PROSE)


_LATIN_TWINS = dict(zip("аеорсухіАВЕКМНОРСТХІ", "aeopcyxiABEKMHOPCTXI", strict=True))
_ITALIC_TWINS = _LATIN_TWINS | {"и": "u", "п": "n", "т": "m"}
_GREEK_TWINS = {"Г": r"\Gamma", "П": r"\Pi", "Ф": r"\Phi"}
_SIGN_SHAPES = {
    "-": "hyphen", "–": "-", "—": "-", "'": "apostrophe", "°": r"\circ",
    "§": r"\S", "%": r"\%", "&": r"\&", "#": r"\#", "†": r"\dagger", "_": r"\underline",
}  # fmt: skip


def shape_of(label: str, italic: bool) -> str:
    name = character_of(label)
    if is_prose(label) and name in _SIGN_SHAPES:
        return _SIGN_SHAPES[name]
    if name.startswith(r"\mathbf"):
        name = name[-2]
    elif not is_prose(label) and name not in CYRILLIC:
        return name
    name = (_ITALIC_TWINS if italic else _LATIN_TWINS).get(name, name)
    if name in string.ascii_letters and not italic:
        return rf"\mathrm{{{name}}}"
    return _GREEK_TWINS.get(name, name)


# A row of dots is found dot by dot.
_TRAINED = list(SYMBOLS)[:538]  # the weights know no later row of the table
_SYMBOL_LABELS = [name for name in _TRAINED if name not in (r"\ldots", r"\cdots")]
LABELS = (NOTHING, VINCULUM, *_SYMBOL_LABELS, *map(prose_label, PROSE_CHARACTERS))
SHAPES = tuple(dict.fromkeys(shape_of(each, italic) for each in LABELS for italic in (False, True)))
LABEL_NUMBERS = {label: number for number, label in enumerate(LABELS)}
SHAPE_NUMBERS = {shape: number for number, shape in enumerate(SHAPES)}
PROSE_LETTERS = np.array([is_prose(label) and character_of(label).isalpha() for label in LABELS])


@cache
def shapes_of(label: str) -> frozenset[int]:
    """The numbers of its upright and its italic shape."""
    return frozenset(SHAPE_NUMBERS[shape_of(label, italic)] for italic in (False, True))
