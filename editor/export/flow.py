"""Pages rearranged as running text: words made whole, and footnotes hung on their marks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from editor.export.hyphens import Spelling, is_broken
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Emphasis, Occurrence, Page, Word

_MARK = re.compile(r"(\d{1,3}|[*∗†‡]{1,4})\)?")


class Standing(NamedTuple):
    member: int
    verified: bool


class NumberedPage(NamedTuple):
    """`standings` follow the page's occurrences, in reading order."""

    number: int
    page: Page
    standings: Sequence[Standing]


class Placed(NamedTuple):
    occurrence: Occurrence
    page: int
    standing: Standing

    @property
    def space_before(self) -> bool:
        return self.occurrence.space_before


@dataclass(slots=True)
class Footnote:
    mark: str
    lines: list[list[Item]]
    space_before: bool = False


Item: TypeAlias = Word | Placed | Footnote


@dataclass(slots=True)
class Passage:
    """A block, whose `lines` may have traded words with its neighbours'."""

    block: Block
    lines: list[list[Item]] = field(default_factory=list)
    continues: bool = False
    # Of a footnote whose mark was not found in the text.
    mark: str = ""


def arrange(pages: Sequence[NumberedPage]) -> list[list[Passage]]:
    """The passages of each page. Running heads are left out."""
    arranged = [list(_passages(page)) for page in pages]
    spelling = Spelling(
        item.text
        for passages in arranged
        for passage in passages
        for line in passage.lines
        for item in line
        if isinstance(item, Word)
    )
    last_line: list[Item] = []
    last_note: list[list[Item]] = []
    notes: list[list[list[Item]]] = []
    for index, passages in enumerate(arranged):
        if pages[index].page.failure or (
            index and pages[index - 1].number + 1 < pages[index].number
        ):
            last_line, last_note = [], []
        for passage in list(passages):
            kind = passage.block.kind
            if kind == BlockKind.FOOTNOTE:
                last_note = _hang(passage, passages, last_note)
                notes.append(last_note)
            elif kind == BlockKind.PARAGRAPH and passage.lines:
                passage.continues |= _runs_on(last_line, passage.lines[0])
                before = [last_line] if passage.continues else []
                last_line = _rejoin(before + passage.lines, spelling)
            elif kind != BlockKind.PICTURE:
                last_line = []
                if kind != BlockKind.DISPLAY:
                    _rejoin(passage.lines, spelling)
    for note in notes:
        _rejoin(note, spelling)
    return arranged


def _passages(numbered: NumberedPage) -> Iterator[Passage]:
    page, standings = numbered.page, iter(numbered.standings)
    if page.failure and not page.blocks and page.width and page.height:
        yield Passage(Block(BlockKind.PICTURE, Box(0, 0, page.width, page.height)))
    for block in page.blocks:
        lines: list[list[Item]] = [
            [
                item if isinstance(item, Word) else Placed(item, numbered.number, next(standings))
                for item in line.items
                if not isinstance(item, Word) or item.text.strip()
            ]
            for line in block.lines
        ]
        if block.kind != BlockKind.DISPLAY:
            lines = [line for line in lines if line]
            for line, printed in zip(lines, (p for p in block.lines if p.items), strict=False):
                if printed.number:
                    line.append(Word(f"({printed.number})", printed.box))
        if block.kind != BlockKind.RUNNING_HEAD:
            yield Passage(block, lines, block.continues)


def _ends_broken(line: list[Item]) -> bool:
    if not line or not isinstance(last := line[-1], Word) or not is_broken(last.text):
        return False
    # A hyphen alone is a dash, unless it clings to a formula.
    return len(last.text) > 1 or (len(line) > 1 and not last.space_before)


def _runs_on(before: list[Item], line: list[Item]) -> bool:
    return _ends_broken(before) and isinstance(line[0], Word) and line[0].text[0].islower()


def _rejoin(lines: list[list[Item]], spelling: Spelling) -> list[Item]:
    """Moves the rest of each broken word up to its start, and returns the last line with text."""
    before: list[Item] = []
    for line in lines:
        head = before[-1] if before else None
        if isinstance(head, Word) and line and _ends_broken(before):
            if isinstance(tail := line[0], Word):
                before[-1] = replace(head, text=spelling.rejoin(head.text, tail.text))
                del line[0]
            while line and line[0] is not tail and not line[0].space_before:
                before.append(line.pop(0))
        before = line or before
    return before


def _hang(note: Passage, passages: list[Passage], last: list[list[Item]]) -> list[list[Item]]:
    """Moves a footnote to its mark or to the note that it continues; returns that note's lines."""
    first = note.lines[0][0] if note.lines else None
    if isinstance(first, Word) and (
        first.emphasis == Emphasis.FOOTNOTE_MARK
        or (_MARK.fullmatch(first.text) and not note.continues)
    ):
        note.mark = first.text
        del note.lines[0][0]
    elif note.continues and last:
        last += note.lines
        passages[:] = [each for each in passages if each is not note]
        return last
    for passage in passages if note.mark else ():
        if passage.block.kind not in (BlockKind.PARAGRAPH, BlockKind.HEADING, BlockKind.SUBHEADING):
            continue
        for line in passage.lines:
            for index, item in enumerate(line):
                if isinstance(item, Word) and _refers_to(item, note.mark):
                    stop = item.text[len(item.text.rstrip(".,;:")) :]
                    after = [Word(stop, item.box, space_before=False)] if stop else []
                    line[index : index + 1] = [Footnote(note.mark, note.lines), *after]
                    passages[:] = [each for each in passages if each is not note]
                    return note.lines
    return note.lines


def _refers_to(word: Word, mark: str) -> bool:
    return word.emphasis == Emphasis.FOOTNOTE_MARK and word.text.strip(").,;:") == mark.strip(").")
