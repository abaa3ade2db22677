"""Headings of one level are numbered alike, and look alike."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import log
from statistics import median

from recognizer.layout.structure.levels import numbering_of
from recognizer.records import Block, BlockKind, Emphasis, HeadingLevel, Page, Word

# Below chapters, from the highest.
_NUMBERINGS = ("§", "1", "1.1", "1.1.1")
_LEAST_HEADINGS = 2  # that show a manner of numbering to be the book's
_ALIKE = 0.2  # the greatest distance between two looks of one level
_LARGER = 0.15

# The logarithm of the width of its letters, and its shares of capitals and of bold.
_Look = tuple[float, float, float]


def with_heading_levels(pages: Sequence[Page]) -> list[Page]:
    blocks = [block for page in pages for block in page.blocks if block.lines]
    headings = [block for block in blocks if block.kind is BlockKind.HEADING]
    titled = headings + [each for each in blocks if each.kind is BlockKind.PARAGRAPH and each.level]
    counts = Counter(map(numbering_of, titled))
    used = [each for each in _NUMBERINGS if counts[each] >= _LEAST_HEADINGS]
    looks: dict[str, list[_Look]] = defaultdict(list)
    for block in headings:
        looks[numbering_of(block)].append(_look(block))
    usual = {name: _median(own) for name, own in looks.items() if name}
    # Where "1" stands over "1.1" and no heading says "Chapter", the bare numbers are chapters.
    bare = used[:2] == ["1", "1.1"] and not counts["chapter"] > 2 and "1" in usual
    levels = {"part": int(HeadingLevel.PART), "chapter": int(HeadingLevel.CHAPTER)}
    for name in _NUMBERINGS:
        above = sum(_NUMBERINGS.index(each) < _NUMBERINGS.index(name) for each in used)
        above = max(above, name == "1.1.1")
        levels[name] = min(HeadingLevel.SECTION - bare + above, HeadingLevel.SUBSUBSECTION)

    def levelled(block: Block) -> Block:
        run_in = block.kind is BlockKind.PARAGRAPH and block.level
        if not block.lines or not (run_in or block.kind in (BlockKind.HEADING, BlockKind.CONTENTS)):
            return block
        if name := numbering_of(block):
            level = max(levels[name], HeadingLevel.SUBSECTION if run_in else 0)
        else:
            level = (
                _by_look(block, usual, levels) if block.kind is BlockKind.HEADING else block.level
            )
        return replace(block, level=int(level))

    return [replace(page, blocks=tuple(map(levelled, page.blocks))) for page in pages]


def _by_look(block: Block, usual: dict[str, _Look], levels: dict[str, int]) -> int:
    """That of the numbered headings that it resembles; else above them all, or below."""
    if not usual:
        return block.level
    look = _look(block)
    nearest = min(usual, key=lambda name: _distance(look, usual[name]))
    if _distance(look, usual[nearest]) < _ALIKE:
        return max(levels[nearest], HeadingLevel.CHAPTER)
    sections = [name for name in usual if levels[name] >= HeadingLevel.SECTION]
    if not sections:
        return HeadingLevel.SECTION
    if look[0] > max(usual[name][0] for name in sections) + _LARGER:
        return HeadingLevel.CHAPTER
    return min(max(levels[name] for name in sections) + 1, HeadingLevel.SUBSUBSECTION)


def _look(block: Block) -> _Look:
    """Of its last line, which in a chapter's heading is the title."""
    words = [item for item in block.lines[-1].items if isinstance(item, Word)]
    text = "".join(word.text for word in words)
    width = (
        sum(word.box.width for word in words) / len(text) if text else block.lines[-1].box.height
    )
    bold = sum(len(word.text) for word in words if word.emphasis is Emphasis.BOLD)
    return (
        log(max(width, 1)),
        sum(map(str.isupper, text)) / (len(text) or 1),
        bold / (len(text) or 1),
    )


def _median(looks: Sequence[_Look]) -> _Look:
    size, capitals, bold = map(median, zip(*looks, strict=True))
    return size, capitals, bold


def _distance(one: _Look, other: _Look) -> float:
    return abs(one[0] - other[0]) + 0.3 * abs(one[1] - other[1]) + 0.1 * abs(one[2] - other[2])
