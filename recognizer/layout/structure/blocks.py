"""Gathers read lines into paragraphs, displays and headings, in reading order."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.geometry import Box, union
from recognizer.layout.structure.footnotes import footnotes, footnotes_start
from recognizer.layout.structure.measures import (
    DEEPEST_INDENT,
    INDENT,
    LARGE,
    VERY_LARGE,
    Measure,
    SetLine,
    block_of,
    measure_of,
)
from recognizer.layout.structure.numbers import EXERCISE, with_lone_numbers
from recognizer.layout.structure.running_heads import running_heads
from recognizer.records import Block, BlockKind, Emphasis, Word

_SHORT = 4.0  # x-heights; a line that ends this far from the margin may end its paragraph
_SECTION = re.compile(r"§|\d+(?:\.\d+)+\.?\s|(?:chapter|глава|розділ|часть|частина|part)\b", re.I)
_RUN_IN = re.compile(r"\d+\.\s")
_LONGEST_HEADING = 5  # lines
_HEADINGS = (BlockKind.HEADING, BlockKind.SUBHEADING)


class _Above(NamedTuple):
    """What stands above a line: `step` in leadings, `white` and `shift` in x-heights."""

    kind: BlockKind | None = None
    step: float = 2.0
    white: float = 2.0
    shift: float = 99.0
    # The white at the end of the line above.
    rest: float = 0.0
    ends_sentence: bool = False
    prose_share: float = 1.0


def blocks_of(
    columns: Sequence[Sequence[SetLine]],
    pictures: Sequence[Box],
    rules: Sequence[Box],
    x_height: float,
) -> tuple[Block, ...]:
    """`rules` are the lone horizontal ones, such as stand above footnotes."""
    everything = [line for column in columns for line in column]
    if not everything:
        return tuple(
            Block(BlockKind.PICTURE, box) for box in sorted(pictures, key=lambda box: box.top)
        )
    page = measure_of(everything, x_height)
    head = running_heads(everything, page, top=True)
    foot = running_heads([line for line in everything if line not in head], page, top=False)
    body = [[line for line in column if line not in (*head, *foot)] for column in columns]
    blocks: list[Block] = []
    notes: list[Block] = []
    for column in filter(None, body):
        wide = union(line.box for line in column).width > 0.6 * (page.right - page.left)
        measure = (
            page if len(body) == 1 or wide or len(column) < 4 else measure_of(column, x_height)
        )
        start = footnotes_start(column, rules, measure)
        blocks += _body(with_lone_numbers(column[:start], measure), pictures, measure)
        notes += footnotes(column[start:], measure)
    for picture in sorted(pictures, key=lambda box: box.top):
        blocks.insert(_place_of(picture, blocks), Block(BlockKind.PICTURE, picture))
    first, last = (
        [block_of(BlockKind.RUNNING_HEAD, [line.line for line in row])] if row else []
        for row in (head, foot)
    )
    return (*first, *blocks, *notes, *last)


def _body(lines: Sequence[SetLine], pictures: Sequence[Box], column: Measure) -> list[Block]:
    blocks: list[Block] = []
    for place, line in enumerate(lines):
        above = _Above()
        if place:
            before = lines[place - 1]
            above = _Above(
                blocks[-1].kind,
                (line.baseline - before.baseline) / column.leading,
                (line.box.top - before.box.bottom) / column.x_height,
                abs(line.box.left - before.box.left) / column.x_height,
                column.beside(before, pictures).margins(before)[1],
                _ends_sentence(before),
                before.prose_share,
            )
        measure = column.beside(line, pictures)
        kind = (
            BlockKind.DISPLAY if _is_display(line, above, measure) else _kind(line, above, measure)
        )
        if kind is BlockKind.PARAGRAPH:
            opens = _opens_paragraph(line, above, measure)
        else:
            opens = above.white > 3.5 if kind is BlockKind.DISPLAY else above.step > 2.2
        if kind is above.kind and not opens:
            blocks[-1] = block_of(kind, [*blocks[-1].lines, line.line], blocks[-1].continues)
        else:
            blocks.append(block_of(kind, [line.line], kind is BlockKind.PARAGRAPH and not opens))
    # A long passage in large type is no heading.
    return [
        replace(block, kind=BlockKind.PARAGRAPH)
        if block.kind in _HEADINGS and len(block.lines) > _LONGEST_HEADING
        else block
        for block in blocks
    ]


def _is_display(line: SetLine, above: _Above, measure: Measure) -> bool:
    (indent, rest), share = measure.margins(line), line.prose_share
    if _is_exercise(line) and indent < DEEPEST_INDENT:
        return bool(line.line.number)
    set_off = above.white > 1 or above.kind is BlockKind.DISPLAY
    after_formulas = set_off and above.prose_share < 0.05
    broken_off = above.rest > 3 * _SHORT and above.kind is BlockKind.PARAGRAPH
    return (
        bool(line.line.number)
        or (share < 0.7 and indent > DEEPEST_INDENT)
        or (share < 0.2 and measure.centres(line))
        or (share < 0.05 and set_off and (rest < 3 * _SHORT or indent > INDENT or after_formulas))
        # A long display may start at the margin, where running text would have filled the line.
        or (share < 0.05 and broken_off and not above.ends_sentence)
        or (share < 0.05 and (broken_off or set_off) and _ends_in_sign(line))
    )


def _kind(line: SetLine, above: _Above, measure: Measure) -> BlockKind:
    letters, size = line.letters, line.x_height / measure.x_height
    indent, rest = measure.margins(line)
    # A page of displays does not show its margins exactly.
    centred = measure.centres(line) or abs(indent - rest) < 0.6 * min(indent, rest)
    if len(letters) < 3 or line.prose_share < 0.5:
        return BlockKind.PARAGRAPH
    bold = line.share_of(Emphasis.BOLD) > 0.8
    capitals = sum(map(str.isupper, letters)) > 0.9 * len(letters)
    if (
        above.kind in _HEADINGS
        and above.step < 1.5
        and (bold or size > LARGE or (line.text[0].islower() and centred))
        and not (_RUN_IN.match(line.text) and indent < DEEPEST_INDENT)
    ):
        assert above.kind
        return above.kind
    if size > VERY_LARGE or (capitals and centred and above.step > 1.15):
        return BlockKind.HEADING
    numbered = bool(_SECTION.match(line.text))
    italic = line.share_of(Emphasis.ITALIC) > 0.8 and letters[0].isupper()
    titled = (numbered or italic) and centred and indent > DEEPEST_INDENT
    alone = rest > _SHORT and not _ends_sentence(line)
    if above.step > 1.15 and (titled or (bold and (size > LARGE or centred or numbered or alone))):
        return BlockKind.SUBHEADING
    return BlockKind.PARAGRAPH


def _opens_paragraph(line: SetLine, above: _Above, measure: Measure) -> bool:
    if above.kind in _HEADINGS or (_is_exercise(line) and line.prose_share < 0.2):
        return True
    starts_with_word = isinstance(line.line.items[0], Word)
    if starts_with_word and line.text[0].islower() and not re.match(r"\w\)", line.text):
        return False
    indented = measure.margins(line)[0] > INDENT
    if above.kind is not BlockKind.PARAGRAPH:
        return indented
    spaced = above.step > 1.35 and above.white > 2
    ended = above.ends_sentence and above.rest > _SHORT
    return ended or spaced or (indented and above.shift > INDENT)


def _is_exercise(line: SetLine) -> bool:
    first = line.line.items[0]
    return isinstance(first, Word) and bool(EXERCISE.fullmatch(first.text))


def _ends_sentence(line: SetLine) -> bool:
    last = line.line.items[-1]
    return (last.text if isinstance(last, Word) else last.punctuation).endswith(tuple(".:;?!)"))


def _ends_in_sign(line: SetLine) -> bool:
    last = line.line.items[-1]
    if isinstance(last, Word) or last.punctuation:
        return False
    return SYMBOLS[last.formula.reading[-1]].kind in (Kind.BINARY, Kind.RELATION)


def _place_of(picture: Box, blocks: Sequence[Block]) -> int:
    """After the last block that starts above the picture's middle, in its column if any does."""
    middle = (picture.top + picture.bottom) / 2
    above = [place for place, block in enumerate(blocks) if block.box.top < middle]
    own = [
        place
        for place in above
        if blocks[place].box.left < picture.right and picture.left < blocks[place].box.right
    ]
    return (own or above or [-1])[-1] + 1
