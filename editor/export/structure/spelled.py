"""Lines of items as one string, so that a regular expression can search them and cut them."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from editor.export.text.passages import Footnote, Item, Lines, Mention, Placed, is_mark
from recognizer.geometry import Box, union
from recognizer.records import Emphasis, Word

# Stands for a formula, or for a note's mark.
OBJECT = "\ufffc"

_FONT = re.compile(r"\\(?:math(?:rm|bf)|text)\{([^{}]*)\}")
# Numbers and labels, which print alike in a formula and in prose, and are read as either.
_LITERAL = re.compile(
    r"[(\[]?(?:[A-Z]\.)?\d[\d.]*[a-z]?'*[)\]]{0,2}|[IVX]+|[A-Z]'+|\(?(?:\w|[ivx]+|\*+)'*\)"
)


class _Span(NamedTuple):
    start: int
    stop: int
    line: list[Item]
    position: int


class Spelled:
    """Cuts change the lines in place, and must go from the end of the text towards its start."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self._spans: list[_Span] = []
        pieces: list[str] = []
        length = 0
        for line in lines:
            for position, item in enumerate(line):
                space = " " * (bool(pieces) and (item.space_before or not position))
                pieces.append(space + _spelling(item))
                start, length = length + len(space), length + len(pieces[-1])
                self._spans.append(_Span(start, length, line, position))
        self.text = "".join(pieces)

    def items(self, start: int, stop: int) -> list[Item]:
        return [span.line[span.position] for span in self._within(start, stop)]

    def box(self, start: int, stop: int) -> Box:
        return union(item.box for item in self.items(start, stop))

    def share(self, emphasis: set[Emphasis], start: int = 0, stop: int | None = None) -> float:
        """Of the letters between the two places, those that have one of these styles."""
        items = self.items(start, len(self.text) if stop is None else stop)
        words = [item for item in items if isinstance(item, Word)]
        counts = [(sum(map(str.isalpha, word.text)), word.emphasis in emphasis) for word in words]
        return sum(count for count, has in counts if has) / max(sum(n for n, _ in counts), 1)

    def part(self, start: int, stop: int) -> Lines:
        """A copy of that much of the lines."""
        copy = Spelled([list(line) for line in self.lines])
        copy.cut(stop, len(self.text))
        copy.cut(0, start)
        return [line for line in copy.lines if line]

    def cut(self, start: int, stop: int, mention: Mention | None = None) -> None:
        spans = self._within(start, stop)
        for span in reversed(spans):
            item = span.line[span.position]
            text = _spelling(item)
            head, tail = text[: max(start - span.start, 0)], text[stop - span.start :]
            new: list[Item] = [_shortened(item, head)] if head else []
            if mention and span is spans[0]:
                new.append(replace(mention, space_before=item.space_before and not head))
            if tail:
                new.append(replace(_as_word(item, tail), space_before=False))
            span.line[span.position : span.position + 1] = new

    def _within(self, start: int, stop: int) -> list[_Span]:
        return [span for span in self._spans if span.start < stop and start < span.stop]


def _spelling(item: Item) -> str:
    if isinstance(item, Placed):
        formula = item.occurrence.formula
        # A prime is the only script that a number may have.
        names = formula.reading if len(formula.symbols) < 14 else ()
        is_row = len(formula.shape) + names.count("'") == len(names)
        text = _FONT.sub(r"\1", "".join(names)) if is_row else ""
        return (text if _LITERAL.fullmatch(text) else OBJECT) + item.occurrence.punctuation
    return OBJECT if isinstance(item, Footnote) or is_mark(item) else item.text


def _shortened(item: Item, text: str) -> Item:
    if isinstance(item, Placed) and text.startswith(OBJECT):
        return item._replace(occurrence=replace(item.occurrence, punctuation=text[1:]))
    return _as_word(item, text)


def _as_word(item: Item, text: str) -> Word:
    if isinstance(item, Word):
        return replace(item, text=text)
    return Word(text, item.box, item.space_before)
