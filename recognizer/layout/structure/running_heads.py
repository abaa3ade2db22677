"""Running heads, page numbers and printers' signatures."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from recognizer.layout.structure.measures import DEEPEST_INDENT, LARGE, SMALL, Measure, SetLine
from recognizer.records import Emphasis, Word

_PAGE_NUMBER = re.compile(r"[-—–\[(]*(?:\d{1,4}\*?|[ivxlc]{1,7})[-—–\]).]*")
_SHEET = re.compile(r"[^\W\d]\d?")  # English printers lettered their sheets
_CHAPTER = re.compile(r"chapter|глава|розділ", re.I)
_APART = 2.5  # x-heights between a page's number and its title
_LOOSEST = 3.2  # x-heights of leading; a page of displays seems to have more
_SET_OFF = 1.1  # leadings between the row and the text


def running_heads(lines: Sequence[SetLine], page: Measure, top: bool) -> list[SetLine]:
    """The page's first or last row, if it is no part of the text."""
    lines = sorted(lines, key=lambda line: line.baseline, reverse=not top)
    row = [line for line in lines if abs(line.baseline - lines[0].baseline) < page.x_height]
    if len(row) == len(lines):
        return []
    items = sorted((item for line in row for item in line.line.items), key=lambda item: item.box)
    texts = [
        item.text if isinstance(item, Word) else "".join(item.formula.reading) for item in items
    ]
    if _PAGE_NUMBER.fullmatch("".join(texts)):
        return row
    indented = page.margins(row[0])[0] > DEEPEST_INDENT
    if (
        not top
        and indented
        and all(line.words for line in row)
        and _SHEET.fullmatch("".join(texts))
    ):
        return row
    if len(items) < 2 or any(line.prose_share < 0.5 or line.line.number for line in row):
        return []
    apart = [b.box.left - a.box.right > _APART * page.x_height for a, b in pairwise(items)]
    cuts = [place for place, parted in enumerate(apart, 1) if parted]
    first = bool(cuts and _PAGE_NUMBER.fullmatch("".join(texts[: cuts[0]])))
    last = bool(cuts and _PAGE_NUMBER.fullmatch("".join(texts[cuts[-1] :])))
    step = abs(lines[len(row)].baseline - row[0].baseline)
    set_off = step > _SET_OFF * min(page.leading, _LOOSEST * page.x_height)
    size = max(line.x_height for line in row) / page.x_height
    if top:
        letters = "".join(line.letters for line in row)
        capitals = len(letters) > 5 and sum(map(str.isupper, letters)) > 0.7 * len(letters)
        plain = size < LARGE and all(line.share_of(Emphasis.BOLD) < 0.5 for line in row)
        titled = capitals and plain and (any(apart) or not _CHAPTER.match(texts[0]))
        return row if set_off and (first or last or titled) else []
    # A signature is the number of the printer's sheet and the author's name. A note is a sentence.
    numbered = first or (set_off and texts[0].isdigit() and not texts[-1].endswith("."))
    signed = numbered and size < SMALL and len(items) < 8
    return row if signed or (set_off and (first or last)) else []
