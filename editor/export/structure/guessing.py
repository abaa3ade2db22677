"""Kinds and levels for a book whose reader knew only paragraphs, displays and two headings.

Such are the projects of release 0.1, and handwriting. A block that the user has set is left alone.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from editor.export.structure import heads
from editor.export.structure import vocabulary as words
from editor.export.structure.heads import BOLD, SLANTED
from editor.export.structure.spelled import Spelled
from editor.export.text.passages import Passage
from recognizer.records import FLOATING_KINDS, PICTURE_KINDS, BlockKind, HeadingLevel

_PLAIN_KINDS = {
    BlockKind.PARAGRAPH,
    BlockKind.HEADING,
    BlockKind.DISPLAY,
    BlockKind.FOOTNOTE,
    BlockKind.PICTURE,
}
# Of the pages. A few may have been read again by a later release.
_MOST_WITH_KINDS = 0.05
# A bare "(3)" may open a sentence about an equation, and "A." is an initial.
_LABEL = re.compile(r"(?:\d{1,2}|\(?(?:[a-zа-я]|[ivx]{2,4}))\) ")
_ENDS_IN_PAGE = re.compile(r"\d\)?\.?$")


def is_flat(pages: Sequence[Sequence[Passage]]) -> bool:
    def has_kind(passage: Passage) -> bool:
        levelled = passage.level not in (0, HeadingLevel.SECTION, HeadingLevel.SUBSECTION)
        return not passage.block.mended and (levelled or passage.kind not in _PLAIN_KINDS)

    return sum(any(map(has_kind, page)) for page in pages) <= _MOST_WITH_KINDS * len(pages)


def guess_kinds(pages: list[list[Passage]]) -> None:
    _guess_entries(pages)
    has_signs = False
    statement: Passage | None = None
    is_italic = False
    for passages in pages:
        has_picture = any(each.kind in PICTURE_KINDS for each in passages)
        for passage in passages:
            spelled = Spelled(passage.lines)
            if passage.kind == BlockKind.HEADING:
                has_signs |= spelled.text.startswith("§")
            if not passage.block.mended:
                _guess(passage, spelled, has_signs, has_picture)
            if passage.kind in (BlockKind.STATEMENT, BlockKind.PROOF):
                statement, is_italic = passage, spelled.share(SLANTED) > 0.7
            elif passage.kind not in FLOATING_KINDS:
                if statement and not passage.block.mended:
                    passage.enclosed |= _goes_on(
                        passage, is_italic and spelled.share(SLANTED) > 0.7
                    )
                statement = statement if passage.enclosed else None


def _goes_on(passage: Passage, italic: bool) -> bool:
    if passage.kind == BlockKind.PARAGRAPH:
        return not passage.level and (passage.continues or italic)
    return passage.kind in (BlockKind.DISPLAY, BlockKind.ITEM)


def _guess(passage: Passage, spelled: Spelled, has_signs: bool, has_picture: bool) -> None:
    text = spelled.text
    if passage.kind not in (BlockKind.PARAGRAPH, BlockKind.HEADING):
        return
    number, caption = heads.HEADING.match(text), heads.CAPTION.match(text)
    statement, proof = heads.STATEMENT.match(text), heads.PROOF.match(text)
    opening = statement or proof
    if has_picture and caption and (caption["stop"] or caption.end() == len(text)):
        passage.kind, passage.continues = BlockKind.CAPTION, False
    elif passage.kind == BlockKind.HEADING:
        large = passage.level != HeadingLevel.SUBSECTION
        passage.level = _level(number, has_signs, large)
    elif number and not number["word"] and _is_bold(spelled, number.end()):
        passage.level = max(_level(number, has_signs, False), HeadingLevel.SUBSECTION)
    elif opening and text[0].isupper() and spelled.share(BOLD | SLANTED, 0, opening.end()) > 0.5:
        passage.kind = BlockKind.STATEMENT if statement else BlockKind.PROOF
        passage.continues = False
    elif not passage.continues and _LABEL.match(text):
        passage.kind = BlockKind.ITEM


def _is_bold(spelled: Spelled, start: int) -> bool:
    end = heads.run_in_end(spelled)
    statement = heads.STATEMENT.match(spelled.text)
    return not (statement and statement["stop"]) and spelled.share(BOLD, start, end) > 0.7


def _level(number: re.Match[str] | None, has_signs: bool, large: bool) -> int:
    if number is None:
        return HeadingLevel.CHAPTER if large else HeadingLevel.SUBSECTION
    if number["word"]:
        is_section = words.meaning(number["word"], words.DIVISIONS) == "section"
        return HeadingLevel.SECTION if is_section else HeadingLevel.CHAPTER
    if dots := number["bare"].count("."):
        return min(max(HeadingLevel.CHAPTER + dots, HeadingLevel.SECTION + has_signs), 5)
    return HeadingLevel.SUBSECTION if has_signs else HeadingLevel.SECTION


def _guess_entries(pages: list[list[Passage]]) -> None:
    """The contents, a bibliography or an index runs from its heading while pages look like it."""
    kind: BlockKind | None = None
    bracketed = False
    for passages in pages:
        texts = [Spelled([line]).text for each in passages for line in each.lines]
        pattern = heads.REFERENCE.match if kind == BlockKind.REFERENCE else _ENDS_IN_PAGE.search
        if 6 * sum(bool(pattern(text)) for text in texts) < len(texts):
            kind = None
        result: list[Passage] = []
        for passage in passages:
            title = Spelled(passage.lines[:2]).text.rstrip(".")
            if passage.kind == BlockKind.HEADING and (name := words.meaning(title, words.LISTS)):
                kind = BlockKind(name)
            if kind and passage.kind == BlockKind.PARAGRAPH and not passage.block.mended:
                bracketed |= kind == BlockKind.REFERENCE and any(t[:1] == "[" for t in texts)
                result += _entries(passage, kind, bracketed)
            else:
                result.append(passage)
        passages[:] = result


def _entries(passage: Passage, kind: BlockKind, bracketed: bool) -> list[Passage]:
    """Where labels are `bracketed`, a bare number at the start of a line is a year or a page."""
    if kind == BlockKind.CONTENTS:
        return [replace(passage, kind=kind, continues=False)]
    entries: list[Passage] = []
    for line in filter(None, passage.lines):
        text = Spelled([line]).text
        labelled = heads.REFERENCE.match(text) and (text[0] == "[" or not bracketed)
        opens = labelled if kind == BlockKind.REFERENCE else not text[0].isdigit()
        if opens or not entries:
            new = replace(passage, kind=kind, lines=[], labels={})
            new.continues = not opens and kind == BlockKind.REFERENCE
            entries.append(new)
        entries[-1].lines.append(line)
    return entries
