"""Runs of emphasis, with punctuation inside or outside them as a typist would put it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from editor.export.text.passages import Footnote, Item, Placed, is_mark
from recognizer.records import Emphasis, Word

_STYLES = {
    Emphasis.ITALIC: Emphasis.ITALIC,
    Emphasis.SPACED: Emphasis.ITALIC,
    Emphasis.BOLD: Emphasis.BOLD,
    Emphasis.SMALL_CAPS: Emphasis.SMALL_CAPS,
}
_PAIRS = {"(": ")", "[": "]", "«": "»", "“": "”"}
_ENDS = (".", "!", "?")


@dataclass(slots=True)
class Styled:
    item: Item
    style: Emphasis
    starts_line: bool = False


def styled(lines: Sequence[Sequence[Item]], usual: Emphasis = Emphasis.NONE) -> list[Styled]:
    """The items in order. The `usual` style is that of the surroundings, and needs no markup."""
    pieces = [
        Styled(item, Emphasis.NONE, not index) for line in lines for index, item in enumerate(line)
    ]
    last = None
    for index, piece in enumerate(pieces):
        if isinstance(piece.item, Word) and not is_mark(piece.item):
            style = _STYLES.get(piece.item.emphasis, Emphasis.NONE)
            piece.style = Emphasis.NONE if style == usual else style
            # A formula between two words of one style does not interrupt it.
            if last is not None and pieces[last].style == piece.style:
                for between in pieces[last:index]:
                    between.style = piece.style
            last = index
    result: list[Styled] = []
    for style, group in groupby(pieces, key=lambda piece: piece.style):
        run = list(group)
        opens_sentence = not result or _text(result[-1].item).endswith(_ENDS)
        result += run if style == Emphasis.NONE else _trimmed(run, opens_sentence)
    return result


def _text(item: Item) -> str:
    if isinstance(item, Placed):
        return item.occurrence.punctuation
    return "" if isinstance(item, Footnote) else item.text


def _trimmed(run: list[Styled], opens_sentence: bool) -> Iterator[Styled]:
    """The run keeps the brackets that it closes, and the full stop of a sentence of its own."""
    text = " ".join(_text(piece.item) for piece in run)
    start, stop = 0, len(text)
    while start < stop:
        inner = text[start:stop]
        first, last = inner[0], inner[-1]
        unopened = any(
            last == end and inner.count(end) > inner.count(s) for s, end in _PAIRS.items()
        )
        if last in ",;:" or unopened or (last in _ENDS and not opens_sentence):
            stop -= 1
        elif first in _PAIRS and inner.count(first) > inner.count(_PAIRS[first]):
            start += 1
        elif _PAIRS.get(first) == last and inner.count(first) == 1:
            start, stop = start + 1, stop - 1
        else:
            break
    if not any(sign.isalnum() for sign in text):
        yield from (replace(piece, style=Emphasis.NONE) for piece in run)
        return
    offset = 0
    for piece in run:
        yield from _parted(piece, start - offset, stop - offset)
        offset += len(_text(piece.item)) + 1


def _parted(piece: Styled, start: int, stop: int) -> Iterator[Styled]:
    """Only the characters of a word from `start` to `stop` keep its style."""
    word = piece.item
    if not isinstance(word, Word) or (start <= 0 and stop >= len(word.text)):
        yield piece
        return
    start, stop = max(start, 0), max(stop, 0)
    parts = (word.text[:start], word.text[start:stop], word.text[stop:])
    first = True
    for text, style in zip(parts, (Emphasis.NONE, piece.style, Emphasis.NONE), strict=True):
        if text:
            part = replace(word, text=text, space_before=word.space_before and first)
            yield Styled(part, style, piece.starts_line and first)
            first = False
