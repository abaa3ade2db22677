"""Printed numbers: which are the same, and which comes after which."""

from __future__ import annotations

import re
from typing import NamedTuple

_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХІаеос′’∗", "ABCEHKMOPTXIaeoc''*")
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50}
_NUMBER = re.compile(r"((?:(?:\d+|[IVXL]+|[A-ZА-Я])\.)*(?:\d+|[IVXL]+))\.?(\D{0,4})")
# Appendices, which letters number, come after any chapter.
_FIRST_LETTER = 1000
_SPELLED = {"'": "p", "*": "s"}


class Number(NamedTuple):
    """(4.2.3a) has the parts 4, 2 and 3, and the suffix "a"."""

    parts: tuple[int, ...]
    suffix: str

    def follows(self, before: Number, step: int = 1) -> bool:
        if self.parts == before.parts:
            return self.suffix != before.suffix
        if self.parts[:-1] == before.parts[:-1]:
            return self.parts[-1] == before.parts[-1] + step
        return self.parts[-1] <= step and self.parts > before.parts


def key_of(number: str) -> str:
    """The same for any two prints of one number."""
    return number.translate(_LOOK_ALIKES).replace(" ", "").rstrip(".")


def parse_number(number: str) -> Number | None:
    """None for a sign such as (*) or (A), which belongs to no sequence."""
    found = _NUMBER.fullmatch(key_of(number))
    return Number(tuple(map(_value, found[1].split("."))), found[2]) if found else None


def _value(part: str) -> int:
    if part.isdecimal():
        return int(part)
    if not set(part) <= set(_ROMAN):
        return _FIRST_LETTER + ord(part)
    values = [_ROMAN[letter] for letter in part]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < after else value for value, after in pairs)


def label_text(number: str) -> str:
    """Only characters that are safe in a label of TeX's and in an anchor of HTML's."""
    signs = (_SPELLED.get(sign, sign) for sign in key_of(number))
    return "".join(s if re.fullmatch(r"[A-Za-z0-9.]", s) else f"u{ord(s):x}" for s in signs)
