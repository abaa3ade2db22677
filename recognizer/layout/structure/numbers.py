"""The numbers of equations."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from recognizer.layout.structure.keywords import text_of
from recognizer.layout.structure.measures import TextLine, measure_of
from recognizer.records import Word

_PART = r"(?:\d{1,4}|[IVX]{1,4}|[A-ZА-Я])"
_NUMBER = re.compile(
    rf"\(((?:{_PART}[.,-]){{0,3}}(?:[A-ZА-Я]?\d{{1,4}}[.,]?[a-zа-я]?|{_PART}|[a-zа-яα-ω]|[ivx]{{2,4}}"
    r"|[*†]+)['*.°]*)\)[.,]?"
)
_AS_LATIN = str.maketrans("АВСЕНКМРТХ⋅", "ABCEHKMPTX.")
_AS_DIGITS = str.maketrans("lOoОоЗб|", "10000361")
# Lengths are x-heights.
_REACH = 2.5  # of white between a number and its formula's line
_AT_THE_MARGIN = 2.2
_INDENT = 6.0


def number_in(text: str) -> str:
    """Without its brackets; empty if the text is no equation's number."""
    text = text.replace(" ", "").translate(_AS_LATIN)
    match = _NUMBER.fullmatch(text)
    if not match and any(map(str.isdigit, text)):
        match = _NUMBER.fullmatch(text.translate(_AS_DIGITS).replace("I", "1"))
    return match[1].replace(",", ".") if match else ""


def with_lone_numbers(lines: Sequence[TextLine], x_height: float) -> list[TextLine]:
    """A number between two lines of formulas goes to the lower; one under a line, to that line."""
    lines = list(lines)
    lone = [line for line in lines if len(line.line.items) < 4 and _number_of(line)]
    column = measure_of(lines, x_height) if lone else None
    for each in lone:
        assert column
        indent, rest = each.box.left - column.left, column.right - each.box.right
        place = lines.index(each)
        beside = [
            at
            for at in (place + 1, place - 1)
            if 0 <= at < len(lines) and _may_take(lines[at], each, column.left, x_height)
        ]
        # At the left margin it may be the last word of a sentence, unless formulas surround it.
        at_left = indent < _AT_THE_MARGIN * x_height / 2 and len(beside) > 1
        if beside and (rest < _AT_THE_MARGIN * x_height or at_left):
            own = lines[beside[0]]
            numbered = replace(
                own.line, number=_number_of(each), number_at_left=indent < rest, number_box=each.box
            )
            lines[beside[0]] = own._replace(line=numbered)
            del lines[place]
    return lines


def _number_of(line: TextLine) -> str:
    return number_in("".join(map(text_of, line.line.items)))


def _may_take(line: TextLine, number: TextLine, margin: float, x_height: float) -> bool:
    white = max(line.box.top - number.box.bottom, number.box.top - line.box.bottom)
    first = line.line.items[0]
    worded = isinstance(first, Word) and first.text[0].isalpha()
    # A sentence may be indented, or follow the label of an item.
    opens = any(
        isinstance(item, Word) and item.text.isalpha() and item.text.istitle()
        for item in line.line.items[:2]
    )
    indent = (line.box.left - margin) / x_height
    is_text = (worded and indent < 1) or (opens and indent < _INDENT)
    is_display = line.prose_share < 0.5 and not is_text
    return is_display and not line.line.number and white < _REACH * x_height
