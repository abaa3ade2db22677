"""The numbers of equations and of exercises."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from recognizer.layout.structure.measures import INDENT, Measure, SetLine

EXERCISE = re.compile(r"\(\d{1,3}\.\)|\d{1,4}\.")
_NUMBER = re.compile(r"\(((?:[0-9IVX]{1,3}[.,]){0,2}(?:\d{1,3}[a-zа-я]?|\*+)['*.]*)\)[.,]?")
_REACH = 2.0  # x-heights of white between a number and its formula's line


def number_in(text: str) -> str:
    """Without its brackets; empty if the text is no equation's number."""
    match = _NUMBER.fullmatch(text)
    return match[1].replace(",", ".") if match else ""


def with_lone_numbers(lines: Sequence[SetLine], column: Measure) -> list[SetLine]:
    """A number set between two lines of formulas, or just below one, goes to the lower or only."""
    lines = list(lines)
    for lone in [line for line in lines if len(line.line.items) == 1 and number_in(line.text)]:
        indent, rest = column.margins(lone)
        place = lines.index(lone)
        beside = [
            at
            for at in (place + 1, place - 1)
            if 0 <= at < len(lines) and _may_take(lines[at], lone, column)
        ]
        # At the left margin it may be the last word of a sentence, unless formulas surround it.
        if beside and (rest < 2 * INDENT or (indent < INDENT and len(beside) > 1)):
            own = lines[beside[0]]
            numbered = replace(own.line, number=number_in(lone.text), number_at_left=indent < rest)
            lines[beside[0]] = own._replace(line=numbered)
            del lines[place]
    return lines


def _may_take(line: SetLine, number: SetLine, column: Measure) -> bool:
    white = max(line.box.top - number.box.bottom, number.box.top - line.box.bottom)
    return line.prose_share < 0.5 and not line.line.number and white < _REACH * column.x_height
