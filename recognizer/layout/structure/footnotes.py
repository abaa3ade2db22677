"""The footnotes at the end of a column."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.structure.measures import (
    DEEPEST_INDENT,
    INDENT,
    SMALL,
    Measure,
    SetLine,
    block_of,
)
from recognizer.records import Block, BlockKind, Emphasis, Line, Occurrence, Word

_MARK = re.compile(r"(?:\*+|†|\d{1,2}(?=\)|[^\W\d]{2}|$))\)?")


def footnotes_start(column: Sequence[SetLine], rules: Sequence[Box], measure: Measure) -> int:
    for place in range(max(len(column) // 3, 1), len(column)):
        above, line = column[place - 1].box, column[place].box
        ruled = any(
            above.bottom <= rule.top <= line.top
            and abs(rule.left - measure.left) < DEEPEST_INDENT * measure.x_height
            for rule in rules
        )
        small = np.median([each.x_height for each in column[place:]]) < SMALL * measure.x_height
        apart = line.top - above.bottom > measure.x_height
        starred = column[place].text.startswith(("*", "†"))
        if (ruled and (small or _opening(column[place].line))) or (small and apart and starred):
            return place
    return len(column)


def footnotes(lines: Sequence[SetLine], measure: Measure) -> list[Block]:
    notes: list[list[Line]] = []
    for each in lines:
        line, opening = each.line, _opening(each.line)
        if opening and (not notes or measure.margins(each)[0] > INDENT / 2):
            notes.append([replace(line, items=(*opening, *line.items[1:]))])
        elif notes:
            notes[-1].append(line)
        else:
            notes.append([line])
    return [
        block_of(BlockKind.FOOTNOTE, note, continues=not place and not _opening(lines[0].line))
        for place, note in enumerate(notes)
    ]


def _opening(line: Line) -> tuple[Word, ...]:
    """A footnote's first word, parted into its mark and the rest; nothing if it has no mark."""
    first = line.items[0]
    if isinstance(first, Occurrence):
        text = "".join(first.formula.reading).replace(r"\dagger", "†")
        if not _MARK.fullmatch(text):
            return ()
        first = Word(text, first.box)
    if not (match := _MARK.match(first.text)):
        return ()
    mark = Word(match[0], first.box, emphasis=Emphasis.FOOTNOTE_MARK)
    rest = first.text[match.end() :]
    return (mark, replace(first, text=rest, alternatives=())) if rest else (mark,)
