"""Gathers read lines into paragraphs, displays, headings, footnotes and running heads."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Emphasis, Line, Occurrence, Word

# Lengths are x-heights of the page's type.
_INDENT = 1.1
_DEEPEST_INDENT = 7.0  # of a paragraph
_SHORT = 4.0  # a line that ends this far from the margin ends its paragraph
_OFF_CENTRE = 2.5
_LARGE, _VERY_LARGE, _SMALL = 1.12, 1.26, 0.93
_PAGE_NUMBER = re.compile(r"[-—–\[(]*(?:\d{1,4}\*?|[ivxlc]{1,7})[-—–\]).]*")
_FOOTNOTE_MARK = re.compile(r"(?:\*+|†|\d{1,2}(?=\)|[^\W\d]{2}))\)?")
_SECTION = re.compile(r"§|\d+(?:\.\d+)+\.?\s|(?:chapter|глава|розділ|часть|частина|part)\b", re.I)


class SetLine(NamedTuple):
    """A line with the size of its type and the height of its baseline, in pixels."""

    line: Line
    x_height: float
    baseline: float

    @property
    def words(self) -> list[Word]:
        return [item for item in self.line.items if isinstance(item, Word)]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)


@dataclass(frozen=True)
class _Measure:
    """A column's margins and leading."""

    left: float
    right: float
    leading: float
    x_height: float

    def margins(self, line: SetLine) -> tuple[float, float]:
        box = line.line.box
        return (box.left - self.left) / self.x_height, (self.right - box.right) / self.x_height

    def centres(self, line: SetLine) -> bool:
        before, after = self.margins(line)
        return min(before, after) > 2 and abs(before - after) < 2 * _OFF_CENTRE


def blocks_of(
    columns: Sequence[Sequence[SetLine]],
    pictures: Sequence[Box],
    rules: Sequence[Box],
    x_height: float,
) -> tuple[Block, ...]:
    """`rules` are the lone horizontal ones, such as stand above footnotes."""
    body = [list(column) for column in columns if column]
    everything = [line for column in body for line in column]
    page = _measure(everything, x_height) if everything else None
    head = _take_furniture(body, page, top=True) if page else []
    foot = _take_furniture(body, page, top=False) if page else []
    blocks: list[Block] = []
    notes: list[Block] = []
    for column in filter(None, body):
        assert page is not None
        wide = union(line.line.box for line in column).width > 0.6 * (page.right - page.left)
        measure = page if len(body) == 1 or wide or len(column) < 4 else _measure(column, x_height)
        start = _footnotes_start(column, rules, measure)
        blocks += _body(column[:start], pictures, measure)
        notes += _footnotes(column[start:], measure)
    for picture in sorted(pictures, key=lambda box: box.top):
        blocks.insert(_place_of(picture, blocks), Block(BlockKind.PICTURE, picture))
    return (*head, *blocks, *notes, *foot)


def _block(kind: BlockKind, lines: Sequence[Line], continues: bool = False) -> Block:
    return Block(kind, union(line.box for line in lines), tuple(lines), continues)


def _prose_share(line: SetLine) -> float:
    words = sum(word.box.width for word in line.words if any(map(str.isalpha, word.text)))
    formulas = sum(item.box.width for item in line.line.items if isinstance(item, Occurrence))
    return words / (words + formulas) if formulas else 1.0


def _measure(lines: Sequence[SetLine], x_height: float) -> _Measure:
    prose = [line for line in lines if _prose_share(line) > 0.4 and len(line.words) > 2] or lines
    lefts = [line.line.box.left for line in prose]
    rights = [line.line.box.right for line in lines]
    steps = np.diff([line.baseline for line in lines])
    usual = steps[(steps > 1.8 * x_height) & (steps < 4.5 * x_height)]
    return _Measure(
        float(np.quantile(lefts, 0.15, method="lower")),
        float(np.quantile(rights, 0.9, method="higher")),
        float(np.quantile(usual, 0.3)) if len(usual) else 2.8 * x_height,
        x_height,
    )


def _take_furniture(body: list[list[SetLine]], page: _Measure, top: bool) -> list[Block]:
    """Removes the page's first or last row if it is a running head or a page number."""
    lines = sorted(
        (line for column in body for line in column),
        key=lambda line: line.baseline,
        reverse=not top,
    )
    row = [line for line in lines if abs(line.baseline - lines[0].baseline) < page.x_height]
    if len(row) == len(lines):
        return []
    step = abs(lines[len(row)].baseline - row[0].baseline) / page.leading
    items = sorted(
        (item for line in row for item in line.line.items), key=lambda item: item.box.left
    )
    texts = [
        item.text if isinstance(item, Word) else "".join(item.formula.reading) for item in items
    ]
    spaces = np.array(
        [after.box.left - before.box.right for before, after in zip(items, items[1:], strict=False)]
    )
    parted = spaces > 2.5 * page.x_height
    numbered = any(
        _PAGE_NUMBER.fullmatch(texts[end]) and (len(items) == 1 or parted[end]) for end in (0, -1)
    )
    alone = _PAGE_NUMBER.fullmatch("".join(texts))
    small = max(line.x_height for line in row) < _LARGE * page.x_height
    letters = "".join(each for line in row for each in line.text if each.isalpha())
    capitals = len(letters) > 5 and sum(map(str.isupper, letters)) > 0.7 * len(letters)
    worded = all(_prose_share(line) > 0.6 and not line.line.number for line in row)
    bold = any(_share(line, Emphasis.BOLD) > 0.5 for line in row)
    if top:
        titled = capitals and not bold and not re.match(r"(?i)chapter|глава|розділ", texts[0])
        furniture = alone or (worded and step > 1.1 and (numbered or (small and titled)))
    else:
        # A printer's signature is set small, far from the text.
        signed = max(line.x_height for line in row) < _SMALL * page.x_height and len(items) < 8
        signed &= bool(_PAGE_NUMBER.fullmatch(texts[0])) and (len(items) == 1 or parted[0])
        furniture = alone or (worded and ((numbered and step > 1.1) or signed))
    if not furniture:
        return []
    for column in body:
        column[:] = [line for line in column if not any(line is each for each in row)]
    return [_block(BlockKind.RUNNING_HEAD, [line.line for line in row])]


def _share(line: SetLine, emphasis: Emphasis) -> float:
    letters = [sum(map(str.isalpha, word.text)) for word in line.words]
    own = sum(
        count for count, word in zip(letters, line.words, strict=True) if word.emphasis is emphasis
    )
    return own / max(sum(letters), 1)


def _footnotes_start(column: Sequence[SetLine], rules: Sequence[Box], measure: _Measure) -> int:
    for place in range(max(len(column) // 3, 1), len(column)):
        above, line = column[place - 1].line.box, column[place].line.box
        ruled = any(
            above.bottom <= rule.top <= line.top
            and abs(rule.left - measure.left) < _DEEPEST_INDENT * measure.x_height
            for rule in rules
        )
        small = np.median([each.x_height for each in column[place:]]) < _SMALL * measure.x_height
        apart = line.top - above.bottom > measure.x_height
        starred = column[place].text.startswith(("*", "†"))
        if (ruled and (small or _opening_mark(column[place].line))) or (
            small and apart and starred
        ):
            return place
    return len(column)


def _opening_mark(line: Line) -> tuple[Word, ...]:
    """A footnote's first word, parted into its mark and the rest; nothing if it has no mark."""
    first = line.items[0]
    if isinstance(first, Occurrence):
        first = Word("".join(first.formula.reading).replace(r"\dagger", "†"), first.box)
    match = _FOOTNOTE_MARK.match(first.text) or re.fullmatch(r"\d{1,2}", first.text)
    if not match:
        return ()
    mark = Word(match[0], first.box, emphasis=Emphasis.FOOTNOTE_MARK)
    rest = first.text[match.end() :]
    return (mark, replace(first, text=rest, alternatives=())) if rest else (mark,)


def _footnotes(lines: Sequence[SetLine], measure: _Measure) -> list[Block]:
    notes: list[list[Line]] = []
    continues = bool(lines) and not _opening_mark(lines[0].line)
    for each in lines:
        line = each.line
        mark = _opening_mark(line)
        if mark and (not notes or measure.margins(each)[0] > _INDENT / 2):
            notes.append([replace(line, items=(*mark, *line.items[1:]))])
        elif notes:
            notes[-1].append(line)
        else:
            notes.append([line])
    return [
        _block(BlockKind.FOOTNOTE, note, continues and not place)
        for place, note in enumerate(notes)
    ]


def _beside(line: SetLine, pictures: Sequence[Box], measure: _Measure) -> _Measure:
    """The measure, narrowed where the line runs beside a figure."""
    box, reach = line.line.box, 3 * measure.x_height
    for picture in pictures:
        if picture.top - reach < box.bottom and box.top < picture.bottom + reach:
            if box.left >= picture.right:
                measure = replace(measure, left=max(picture.right, box.left - measure.x_height))
            elif box.right <= picture.left:
                measure = replace(measure, right=max(box.right, picture.left - 2 * reach))
    return measure


def _kind(
    line: SetLine, before: SetLine | None, earlier: BlockKind | None, measure: _Measure
) -> BlockKind:
    indent, rest = measure.margins(line)
    share, size = _prose_share(line), line.x_height / measure.x_height
    step = (line.baseline - before.baseline) / measure.leading if before else 2.0
    white = (line.line.box.top - before.line.box.bottom) / measure.x_height if before else 2.0
    if line.line.number:
        return BlockKind.DISPLAY
    if share < 1:
        set_off = indent > _DEEPEST_INDENT or (measure.centres(line) and share < 0.2)
        long_formula = (
            share < 0.05 and rest < 3 * _SHORT and (white > 1 or earlier is BlockKind.DISPLAY)
        )
        if (
            (set_off and share < 0.7)
            or long_formula
            or (share == 0 and indent > _INDENT and white > 1)
        ):
            return BlockKind.DISPLAY
    letters = [each for each in line.text if each.isalpha()]
    if len(letters) < 3 or share < 0.5:
        return BlockKind.PARAGRAPH
    bold = _share(line, Emphasis.BOLD) > 0.85
    capitals = sum(map(str.isupper, letters)) > 0.9 * len(letters)
    in_heading = earlier in (BlockKind.HEADING, BlockKind.SUBHEADING) and step < 1.9
    opens = in_heading or step > 1.15
    if size > _VERY_LARGE or (capitals and measure.centres(line) and opens):
        return BlockKind.HEADING
    titled = measure.centres(line) and indent > _DEEPEST_INDENT and _SECTION.match(line.text)
    if opens and (
        titled
        or (
            bold
            and (size > _LARGE or measure.centres(line) or in_heading or _SECTION.match(line.text))
        )
    ):
        return earlier if in_heading and earlier else BlockKind.SUBHEADING
    return BlockKind.PARAGRAPH


def _body(lines: Sequence[SetLine], pictures: Sequence[Box], column: _Measure) -> list[Block]:
    blocks: list[Block] = []
    before, ended = None, False
    for line in lines:
        measure = _beside(line, pictures, column)
        earlier = blocks[-1].kind if blocks else None
        kind = _kind(line, before, earlier, measure)
        indent, rest = measure.margins(line)
        step = (line.baseline - before.baseline) / measure.leading if before else 1.0
        white = (line.line.box.top - before.line.box.bottom) / measure.x_height if before else 0.0
        if kind is BlockKind.PARAGRAPH:
            mid_sentence = line.text[:1].islower() and isinstance(line.line.items[0], Word)
            mid_sentence &= not re.match(r"\w\)", line.text)
            hanging = (
                before is not None
                and earlier is kind
                and not ended
                and abs(line.line.box.left - before.line.box.left) < _INDENT * measure.x_height
            )
            opens = indent > _INDENT and not hanging
            opens |= earlier is kind and (ended or (step > 1.35 and white > 2))
            opens = (opens and not mid_sentence) or earlier in (
                BlockKind.HEADING,
                BlockKind.SUBHEADING,
            )
        else:
            opens = white > 3.5 if kind is BlockKind.DISPLAY else step > 2.2
        if kind is earlier and not opens:
            blocks[-1] = _block(kind, [*blocks[-1].lines, line.line], blocks[-1].continues)
        else:
            blocks.append(_block(kind, [line.line], kind is BlockKind.PARAGRAPH and not opens))
        before, ended = line, rest > _SHORT and _ends_sentence(line.line)
    return blocks


def _ends_sentence(line: Line) -> bool:
    last = line.items[-1]
    return (last.text if isinstance(last, Word) else last.punctuation).endswith(tuple(".:;?!)"))


def _place_of(picture: Box, blocks: Sequence[Block]) -> int:
    """After the last block that starts above the picture's middle, in its own column if any does."""
    middle = (picture.top + picture.bottom) / 2
    above = [place for place, block in enumerate(blocks) if block.box.top < middle]
    own = [
        place
        for place in above
        if blocks[place].box.left < picture.right and picture.left < blocks[place].box.right
    ]
    return (own or above or [-1])[-1] + 1
