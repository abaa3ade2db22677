"""The printed contents: where they stand, and where they and the headings disagree."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from editor.export.structure import vocabulary as words
from editor.export.structure.findings import Finding, Trouble
from editor.export.structure.heads import HEADING
from editor.export.structure.numbers import key_of
from editor.export.structure.spelled import OBJECT, Spelled
from editor.export.text.passages import Head, Passage, printed_text
from recognizer.records import FLOATING_KINDS, BlockKind, HeadingLevel

# Fewer entries than this are more likely a block of the wrong kind, whose text must not be lost.
_LEAST_ENTRIES = 3
# Of 100: titles so alike are one title, and titles that differ less only do so by misreading.
_SAME_TITLE, _SAME_WORDING = 65, 90
# A title ends with leaders and its page, or with its page in brackets where titles run on.
_ENTRY = re.compile(
    r"(?P<title>\S.*?)(?:\s*\((?P<inner>\d{1,4})\)\.?"
    r"|[\s.]*(?P<last>\d{1,4})?$|[\s.]+(?P<before>\d{1,4})(?= (?:§ ?)?\d[\d.]* [A-ZА-Я]))"
)
_MAY_HIDE_HEADING = (BlockKind.PARAGRAPH, BlockKind.STATEMENT, BlockKind.ITEM)
_NAMES_A_PAGE = re.compile(r"\d\)?\.?$|\(\d+\)\.")


class _Entry(NamedTuple):
    text: str
    number: str
    title: str
    page: int | None
    word: str
    passage: Passage


def find_contents(passages: Sequence[Passage]) -> list[Passage]:
    """The passages that a table of contents replaces: the longest run of pages with entries."""
    longest = max(runs_of(passages, BlockKind.CONTENTS), key=len, default=[])
    if len(longest) < _LEAST_ENTRIES:
        return []
    start, stop = longest[0], longest[-1] + 1
    # The heading of a part may come before the first entry, and a stray entry before the title.
    for index in range(max(start - _LEAST_ENTRIES, 0), longest[_LEAST_ENTRIES - 1]):
        between = passages[index:start]
        if is_contents_title(passages[index]) and all(e.kind == BlockKind.HEADING for e in between):
            start = index
            break
    last_page = passages[stop - 1].page
    while stop < len(passages) and passages[stop].page == last_page and _is_entry(passages[stop]):
        stop += 1
    return [e for e in passages[start:stop] if e.kind == BlockKind.HEADING or _is_entry(e)]


def runs_of(passages: Sequence[Passage], kind: BlockKind) -> list[list[int]]:
    """The places of the passages of this kind, grouped by stretches of neighbouring pages."""
    runs: list[list[int]] = []
    for index, passage in enumerate(passages):
        if passage.kind == kind:
            if not runs or passages[runs[-1][-1]].page + 1 < passage.page:
                runs.append([])
            runs[-1].append(index)
    return runs


def is_contents_title(passage: Passage) -> bool:
    return words.meaning(Spelled(passage.lines).text.rstrip("."), words.LISTS) == "contents"


def _is_entry(passage: Passage) -> bool:
    if passage.kind == BlockKind.CONTENTS:
        return True
    kept = passage.block.mended or passage.kind in (BlockKind.HEADING, *FLOATING_KINDS)
    return not kept and bool(_NAMES_A_PAGE.search(Spelled(passage.lines).text))


def mark_run_in_headings(
    contents: Sequence[Passage], passages: Sequence[Passage], pages: Mapping[int, int]
) -> None:
    """A block that opens with a numbered title, on the page that the contents give for it."""
    by_page: dict[int, list[Passage]] = {}
    for passage in passages:
        if passage.kind in _MAY_HIDE_HEADING and not passage.block.mended:
            by_page.setdefault(passage.page, []).append(passage)
    for entry in _entries(contents):
        for passage in by_page.get(pages.get(entry.page or 0, 0), ()) if entry.number else ():
            text = Spelled(passage.lines[:4]).text
            head = HEADING.match(text)
            if head and key_of(head["number"] or head["bare"]) == entry.number:
                opening = _letters(text[head.end() :])[: len(entry.title)]
                is_marked = passage.kind == BlockKind.PARAGRAPH and passage.level
                if opening and not is_marked and ratio(opening, entry.title) >= _SAME_WORDING:
                    passage.kind = BlockKind.PARAGRAPH
                    passage.level = HeadingLevel.SECTION if entry.word else HeadingLevel.SUBSECTION


def check_headings(
    contents: Sequence[Passage], headings: Sequence[Passage], pages: Mapping[int, int]
) -> Iterator[Finding]:
    """`pages` gives the project's page for each printed number.

    A part or a chapter whose number was not read takes it from the contents, and is reported.
    """
    entries = [entry for entry in _entries(contents) if entry.number or entry.title]
    titles = {heading: _letters(Spelled(heading.lines).text) for heading in headings}
    pairs = []
    for index, entry in enumerate(entries):
        # A part may be listed without a page, and begins with what follows it.
        page = pages.get(next((each.page for each in entries[index : index + 2] if each.page), 0))
        for heading, title in titles.items():
            likeness = ratio(entry.title, title)
            same_number = bool(entry.number) and key_of(_number(heading)) == entry.number
            near = page is not None and abs(page - heading.page) <= 1
            if likeness >= _SAME_TITLE or (same_number and near):
                pairs.append((likeness + 20 * same_number + 20 * near, index, heading))
    matched: dict[Passage, _Entry] = {}
    left = dict(enumerate(entries))
    for _, index, heading in sorted(pairs, key=lambda pair: -pair[0]):
        if index in left and heading not in matched:
            matched[heading] = left.pop(index)
    for entry in left.values():
        # Only a part of the book may have been read.
        if entry.page is None or entry.page in pages or not pages:
            yield _finding(Trouble.NO_HEADING, entry.text, "", entry.passage)
    listed, total = (Counter(each.level for each in found) for found in (matched, headings))
    for heading in headings:
        if own := matched.get(heading):
            differs = ratio(own.title, titles[heading]) < _SAME_WORDING
            if differs or own.number != key_of(_number(heading)):
                yield _finding(Trouble.CONTENTS_DIFFER, printed_text(heading), own.text, heading)
            family = words.meaning(own.word, words.DIVISIONS)
            if family in ("part", "chapter") and not _number(heading) and not heading.block.mended:
                heading.head = Head(own.word, own.number, family)
                heading.level = HeadingLevel[family.upper()]
        elif 2 * listed[heading.level] >= total[heading.level]:
            yield _finding(Trouble.NOT_IN_CONTENTS, printed_text(heading), "", heading)


def _entries(contents: Sequence[Passage]) -> Iterator[_Entry]:
    texts: list[tuple[Passage, str]] = []
    for passage in contents:
        text = Spelled(passage.lines).text
        if passage.continues and texts and not _NAMES_A_PAGE.search(texts[-1][1][-8:]):
            texts[-1] = texts[-1][0], f"{texts[-1][1]} {text}"
        elif not is_contents_title(passage):
            texts.append((passage, text))
    for passage, text in texts:
        for found in _ENTRY.finditer(text):
            title, page = found["title"], found["inner"] or found["last"] or found["before"]
            head = HEADING.match(title)
            number = key_of(head["number"] or head["bare"]) if head else ""
            word = head["word"] or "" if head else ""
            letters = _letters(title[head.end() if head else 0 :])
            shown = title.replace(OBJECT, "…")
            yield _Entry(shown, number, letters, int(page) if page else None, word, passage)


def _number(heading: Passage) -> str:
    return heading.head.number if heading.head else ""


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text.casefold()))


def _finding(trouble: Trouble, text: str, other: str, at: Passage) -> Finding:
    return Finding(trouble, text, other, at.page, at.index, at.block.box)
