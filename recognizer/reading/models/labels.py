"""What the two networks tell apart.

The detector names a glyph's *shape*, in which Latin `c` and Cyrillic `с` are one. The parser gives
it a *label*: a symbol of the table or a character of prose. Weights are stored by the names of
*factors*, such as a base letter, a style and a negation, so the lists may grow.
"""

from __future__ import annotations

import re
import string
import unicodedata
from enum import IntEnum
from functools import cache

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.records import Emphasis

NOTHING = "nothing"
VINCULUM = "vinculum"
_PROSE = "prose:"

CYRILLIC = "".join(name for name, entry in SYMBOLS.items() if entry.kind is Kind.CYRILLIC)
ACCENTED = "àáâãäåăąçćčďèéêëěęìíîïłńňñòóôõöőøřśšşßťţùúûüůűýźżžæœÀÁÄÅÇĆČÉÈÍŁÓÖŐØŘŚŠÚÜŻŽ"
BEFORE_1918 = "ѣѢѳѲѵѴ"
PROSE_CHARACTERS = (
    string.ascii_letters + CYRILLIC + string.digits + ".,;:!?()[]-–—'\"«»“”„§№%&*/+=#$_†°"
) + (ACCENTED + BEFORE_1918)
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
    # Scripts that stand before their base.
    PRESUB = 8
    PRESUP = 9


def prose_label(character: str) -> str:
    return _PROSE + character


def is_prose(label: str) -> bool:
    return label.startswith(_PROSE)


def character_of(label: str) -> str:
    return label.removeprefix(_PROSE)


_LATIN_TWINS = dict(zip("аеорсухіАВЕКМНОРСТХІёї", "aeopcyxiABEKMHOPCTXIëï", strict=True))
_ITALIC_TWINS = _LATIN_TWINS | {"и": "u", "п": "n", "т": "m"}
_GREEK_TWINS = {"Г": r"\Gamma", "П": r"\Pi", "Ф": r"\Phi"}
_SIGN_SHAPES = {
    "-": "hyphen", "–": "-", "—": "-", "'": "apostrophe", "°": r"\circ",
    "§": r"\S", "%": r"\%", "&": r"\&", "#": r"\#", "†": r"\dagger", "_": r"\underline",
}  # fmt: skip


_STYLED = re.compile(r"\\(mathbf|boldsymbol|mathsf)\{(.+)\}")
_NEGATED = {
    r"\ne": "=", r"\notin": r"\in", r"\nexists": r"\exists", r"\nrightarrow": r"\to", r"\nmid": "|",
    r"\nleq": r"\le", r"\ngeq": r"\ge", r"\nless": "<", r"\ngtr": ">", r"\nparallel": r"\|",
}  # fmt: skip
_STROKED = dict(zip("łŁøØ", "lLoO", strict=True))


def style_of(label: str) -> tuple[str, str]:
    """The command that makes a symbol bold or sans-serif, if any, and the letter under it."""
    return (match[1], match[2]) if (match := _STYLED.fullmatch(label)) else ("", label)


def is_bold(label: str) -> bool:
    return style_of(label)[0] in ("mathbf", "boldsymbol")


def shape_of(label: str, italic: bool) -> str:
    style, name = style_of(character_of(label))
    if is_prose(label) and name in _SIGN_SHAPES:
        return _SIGN_SHAPES[name]
    if style == "boldsymbol" or not (style or is_prose(label) or name in CYRILLIC):
        return name
    italic &= not style
    name = (_ITALIC_TWINS if italic else _LATIN_TWINS).get(name, name)
    if name in string.ascii_letters and not italic:
        return rf"\mathrm{{{name}}}"
    if name in ACCENTED and italic:
        return rf"\mathit{{{name}}}"
    return _GREEK_TWINS.get(name, name)


def factors_of(name: str) -> tuple[str, ...]:
    """A shape or a label itself, then the base and the mark that it shares with others."""
    style, base = style_of(name)
    if style:
        return name, shape_of(name, False), f"style:{style}"
    negated = _NEGATED.get(name) or re.sub(r"^\\not\\|^\\n", r"\\", name)
    if negated != name and negated in SYMBOLS and SYMBOLS[name].kind is not Kind.LETTER:
        return name, negated, "mark:negation"
    letter = character_of(name).removeprefix(r"\mathit{").removesuffix("}")
    parts = _STROKED[letter] + "/" if letter in _STROKED else unicodedata.normalize("NFD", letter)
    if letter not in ACCENTED or len(parts) != 2:
        return (name,)
    base = prose_label(parts[0])
    return name, base if is_prose(name) else shape_of(base, name != letter), f"mark:{parts[1]}"


# A row of dots is found dot by dot, and a frame by its ink.
_SYMBOL_LABELS = [name for name in SYMBOLS if name not in (r"\ldots", r"\cdots", r"\boxed")]
LABELS = (NOTHING, VINCULUM, *_SYMBOL_LABELS, *map(prose_label, PROSE_CHARACTERS))
SHAPES = tuple(dict.fromkeys(shape_of(each, italic) for each in LABELS for italic in (False, True)))
LABEL_NUMBERS = {label: number for number, label in enumerate(LABELS)}
SHAPE_NUMBERS = {shape: number for number, shape in enumerate(SHAPES)}
PROSE_LETTERS = np.array([is_prose(label) and character_of(label).isalpha() for label in LABELS])


@cache
def shapes_of(label: str) -> frozenset[int]:
    """The numbers of its upright and its italic shape."""
    return frozenset(SHAPE_NUMBERS[shape_of(label, italic)] for italic in (False, True))
