"""What the line tagger sees of a line: its place, its type, and its first and last words.

Lengths are x-heights. The tagger's weights depend on the order and the scales here.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log, tanh

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.layout.structure import keywords
from recognizer.layout.structure.keywords import Keyword, keyword_of, opening_words, text_of
from recognizer.layout.structure.measures import Measure, Surroundings, TextLine, measure_of
from recognizer.records import Emphasis, Occurrence, Word

_LABELS = (
    *(keywords.ITEM_LABEL, keywords.LETTER_LABEL, keywords.NUMBER_LABEL, keywords.DOTTED_LABEL),
    *(keywords.CITATION_LABEL, re.compile(f"[{keywords.BULLETS}]"), re.compile(r"[—–−-],?")),
    *(re.compile(r"[*†‡].*"), re.compile(r"§.*"), re.compile(r"\d{1,4}\*?")),
)
_HEAD_END = re.compile(r"\S+(?: [\dIVXA-ZА-Я][\d.IVX']*)? ?(?:[.:](?: [^a-zа-яіїє]|$)| \()")
_HIGH_NUMBER = re.compile(r"\(?(?:1[3-9]|[2-9]\d|\d{3,4})\*?\.\)?")
_INITIAL = re.compile(r"\b[A-ZА-ЯІЄ]\.")
_YEAR = re.compile(r"\b(?:1[89]|20)\d\d\b")
_PAGES = re.compile(r"[^\W\d]{2},? \d{1,3}(?:(?:, ?|[—–-])\d{1,3})*,?$")
_WIDE_GAP = 2.2
_FAR = 30.0
_STYLES = (Emphasis.BOLD, Emphasis.ITALIC, Emphasis.SPACED)
_SIGNS = (Kind.BINARY, Kind.RELATION)


def features_of(columns: Sequence[Sequence[TextLine]], around: Surroundings) -> Array:
    """One row for each line of each column, in their order."""
    everything = [line for column in columns for line in column]
    page = measure_of(everything, around.x_height)
    highest = min(line.baseline for line in everything)
    lowest = max(line.baseline for line in everything)
    floats = [*around.figures, *around.tables]
    rows = []
    for column in columns:
        narrow = len(column) > 3 and any(_are_beside(column, other) for other in columns)
        measure = measure_of(column, around.x_height) if narrow else page
        gaps = [_wide_gaps(line, around.x_height) for line in column]
        for place, line in enumerate(column):
            before = column[place - 1] if place else None
            after = column[place + 1] if place + 1 < len(column) else None
            own = measure.beside(line.box, column, floats, around.x_height)
            rows.append([
                narrow, own is not measure,
                line.baseline - highest < around.x_height, lowest - line.baseline < around.x_height,
                tanh((lowest - line.baseline) / around.x_height / _FAR),
                *_margins(line, own, around.x_height),
                *_neighbour(line, before, page.leading, around.x_height),
                *_neighbour(line, after, page.leading, around.x_height),
                *_graphics(line, before, after, measure, around),
                *_gaps(line, gaps[place], gaps[max(place - 1, 0) : place], around.x_height),
                *_type(line, around.x_height), *_opening(line), *_ending(line),
            ])  # fmt: skip
    return np.array(rows, np.float32)


def _are_beside(one: Sequence[TextLine], other: Sequence[TextLine]) -> bool:
    if one is other or not other:
        return False
    return one[0].box.top < other[-1].baseline and other[0].box.top < one[-1].baseline


def _margins(line: TextLine, measure: Measure, x_height: float) -> Iterator[float]:
    width = max(measure.right - measure.left, x_height) / x_height
    indent = (line.box.left - measure.left) / x_height
    rest = (measure.right - line.box.right) / x_height
    for white in (indent, rest, abs(indent - rest)):
        yield from (tanh(white / 1.5), tanh(white / 6), min(max(white / width, -1), 1))
    yield tanh((line.box.height / x_height - 2) / 2)


def _neighbour(
    line: TextLine, other: TextLine | None, leading: float, x_height: float
) -> list[float]:
    if other is None:
        return [1.0, *[0.0] * 8]
    white = max(line.box.top - other.box.bottom, other.box.top - line.box.bottom) / x_height
    step = abs(line.baseline - other.baseline) / leading - 1
    shift = (line.box.left - other.box.left) / x_height
    return [
        *(0.0, tanh(white / 2), tanh(white / 8), tanh(3 * step), tanh(step / 2)),
        *(tanh(shift), tanh(shift / 6), tanh((line.box.right - other.box.right) / x_height / 2)),
        tanh(5 * log(line.x_height / other.x_height)),
    ]


def _graphics(
    line: TextLine,
    before: TextLine | None,
    after: TextLine | None,
    measure: Measure,
    around: Surroundings,
) -> Iterator[float]:
    box, x_height = line.box, around.x_height
    ceiling = before.baseline if before else -np.inf
    floor = after.baseline if after else np.inf
    above = [rule for rule in around.rules if ceiling < rule.top < line.baseline]
    below = [rule for rule in around.rules if line.baseline < rule.top < floor]
    for rules in (above, below):
        long = [rule.width > 0.7 * (measure.right - measure.left) for rule in rules]
        yield any(long)
        yield any(abs(rule.left - measure.left) < 4 * x_height for rule in rules) and not all(long)
    for floats in (around.figures, around.tables):
        over = [each for each in floats if each.left < box.right and box.left < each.right]
        tops = [box.top - each.bottom for each in over if ceiling < each.bottom < box.bottom]
        bottoms = [each.top - box.bottom for each in over if box.top < each.top < floor]
        for whites in (tops, bottoms):
            yield 1 / (1 + max(min(whites), 0) / x_height / 4) if whites else 0.0
    yield max((_is_within(box, each, 2 * x_height) for each in around.figures), default=False)


def _is_within(box: Box, figure: Box, margin: float) -> bool:
    return figure.left - margin < box.left and box.right < figure.right + margin


def _wide_gaps(line: TextLine, x_height: float) -> list[tuple[int, int]]:
    whites = ((one.box.right, other.box.left) for one, other in pairwise(line.line.items))
    return [(start, end) for start, end in whites if end - start > _WIDE_GAP * x_height]


def _gaps(
    line: TextLine,
    wide: list[tuple[int, int]],
    above: list[list[tuple[int, int]]],
    x_height: float,
) -> Iterator[float]:
    whites = [(b.box.left - a.box.right) / x_height for a, b in pairwise(line.line.items)] or [0.0]
    yield from (tanh(whites[0] / 4), tanh(whites[-1] / 4), tanh(max(whites) / 8))
    shared = sum(
        min(end, other_end) - max(start, other_start) > x_height
        for start, end in wide
        for gaps in above
        for other_start, other_end in gaps
    )
    yield from (tanh(len(wide) / 2), tanh(shared / 2), line.has_leaders)


def _type(line: TextLine, x_height: float) -> Iterator[float]:
    words, text = line.words, line.text
    formulas = [item for item in line.line.items if isinstance(item, Occurrence)]
    length = sum(len(word.text) for word in words) or 1
    size = log(line.x_height / x_height)
    yield from (tanh(6 * size), tanh(1.5 * size), line.fixed_pitch, bool(line.line.number))
    yield from (line.prose_share, tanh(len(words) / 5), tanh(len(formulas) / 2))
    for style in _STYLES:
        yield sum(len(word.text) for word in words if word.emphasis is style) / length
    yield sum(map(str.isupper, text)) / max(sum(map(str.isalpha, text)), 3)
    yield sum(map(str.isdigit, text)) / length
    names = (name for each in formulas for name in each.formula.reading)
    yield any(SYMBOLS[name].kind is Kind.RELATION for name in names)
    yield from (tanh(len(_INITIAL.findall(text)) / 2), bool(_YEAR.search(text)))


def _opening(line: TextLine) -> Iterator[float]:
    first, words = line.line.items[0], opening_words(line.line)
    is_word = isinstance(first, Word)
    yield from (is_word and words[0][:1].islower(), is_word and words[0][:1].isupper(), not is_word)
    yield isinstance(first, Occurrence) and SYMBOLS[first.formula.reading[0]].kind in _SIGNS
    yield isinstance(first, Word) and first.emphasis is Emphasis.FOOTNOTE_MARK
    labels = [bool(label.fullmatch(words[0])) for label in _LABELS]
    yield from labels
    # Lists are short, and problems are numbered through a chapter or a book.
    yield bool(_HIGH_NUMBER.fullmatch(words[0]))
    rest = words[1:] if any(labels) and len(words) > 1 else words
    keyword = keyword_of(rest[0]) if rest[0][:1].isupper() else None
    second = keyword_of(rest[1]) if len(rest) > 1 and rest[0][:1].isupper() else None
    for each in Keyword:
        yield 1.0 if each is keyword else 0.4 * (each is second)
    yield from (bool(_HEAD_END.match(" ".join(rest))), rest[0][:1].isupper())
    yield len(rest) > 1 and rest[1][:1].isdigit()
    leading = [*line.line.items[:2], first][:2]
    for item in (*leading, line.line.items[-1]):
        yield from (isinstance(item, Word) and item.emphasis is style for style in _STYLES)


def _ending(line: TextLine) -> Iterator[float]:
    last = line.line.items[-1]
    text = last.text if isinstance(last, Word) else last.punctuation
    yield from (text.endswith(tuple(marks)) for marks in (".?!", ",", ":", ";", "-", ")]"))
    yield from (text_of(last).isdigit(), bool(_PAGES.search(line.text)))
    yield isinstance(last, Occurrence)
    yield (
        isinstance(last, Occurrence)
        and not text
        and SYMBOLS[last.formula.reading[-1]].kind in _SIGNS
    )
