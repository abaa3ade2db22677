"""The levels of headings and the depths of entries, as far as one page tells them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from recognizer.layout.structure.keywords import Keyword, keyword_of, opening_words
from recognizer.layout.structure.measures import TextLine
from recognizer.records import Block, BlockKind, Emphasis, HeadingLevel, Word

_NUMBER = re.compile(r"(?:\d+|[A-ZА-Я])((?:\.\d+)*)(\.?)")
_TOP_LEVEL = (Keyword.CHAPTER, Keyword.BIBLIOGRAPHY, Keyword.CONTENTS, Keyword.INDEX)
_STEP = 1.0  # x-heights of indent that make a sub-entry


def numbering_of(block: Block) -> str:
    """How a heading is labelled: "part", "chapter", "§", "1", "1.1", "1.1.1", or not at all."""
    words = opening_words(block.lines[0])
    keywords = [keyword_of(word) for word in words[:2]]
    if keywords[0] is Keyword.PART:
        return "part"
    if keywords[0] in _TOP_LEVEL or (len(words) == 2 and keywords[1] in _TOP_LEVEL[1:]):
        return "chapter"
    if words[0].startswith("§"):
        return "§"
    match = _NUMBER.fullmatch(words[0])
    if not match or not (match[1] or match[2] or words[0].isdigit()):
        return ""
    return "1" + ".1" * min(match[1].count("."), 2)


LEVELS = {
    "part": HeadingLevel.PART,
    "chapter": HeadingLevel.CHAPTER,
    "§": HeadingLevel.SECTION,
    "1.1": HeadingLevel.SECTION,
    "1": HeadingLevel.SECTION,
    "1.1.1": HeadingLevel.SUBSECTION,
    "": HeadingLevel.SECTION,
}


def with_levels(blocks: Sequence[tuple[Block, TextLine]]) -> list[Block]:
    """Of one column; each block comes with its first line."""
    margin = min(
        (block.box.left for block, _ in blocks if block.kind is BlockKind.INDEX), default=0
    )
    labels: list[str] = []
    done = []
    for block, first in blocks:
        level = 0
        if block.kind in (BlockKind.HEADING, BlockKind.CONTENTS):
            level = LEVELS[numbering_of(block)]
        elif block.kind is BlockKind.INDEX:
            words = takewhile(lambda word: not word.text.strip("—–-,"), first.words)
            indented = first.box.left - margin > _STEP * first.x_height
            level = 1 + (min(len(list(words)), 2) or indented)
        elif block.kind is BlockKind.ITEM:
            # A new manner of label opens an inner list, and an earlier one returns to its own.
            manner = _manner(opening_words(first.line)[0])
            labels = labels[: labels.index(manner) + 1] if manner in labels else [*labels, manner]
            level = len(labels)
        elif block.kind is BlockKind.PARAGRAPH and not block.continues and _opens_with_title(block):
            level = HeadingLevel.SUBSECTION
        if block.kind not in (BlockKind.ITEM, BlockKind.DISPLAY) and not block.continues:
            labels = []
        done.append(replace(block, level=int(level)))
    return done


def _manner(label: str) -> str:
    name = label.strip("().")
    if re.fullmatch("[ivx]+|[IVX]+", name):
        return "roman"
    return "digits" if name.isdigit() else "letters" if name.isalpha() else "bullets"


def _opens_with_title(block: Block) -> bool:
    """A number and a phrase in bold."""
    items = (item for line in block.lines[:3] for item in line.items)
    words = [item for item in items if isinstance(item, Word)]
    bold = list(takewhile(lambda word: word.emphasis is Emphasis.BOLD, words[1:]))
    titled = len(bold) > 1 or any(word.text.endswith(".") for word in bold)
    return titled and numbering_of(block).startswith("1")
