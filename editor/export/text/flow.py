"""Pages as running text: words and formulas made whole, and footnotes hung on their marks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from editor.export.text.footnotes import hang_footnotes
from editor.export.text.halves import Break, drop_repeated_dots, join_halves
from editor.export.text.hyphens import Spelling, is_broken
from editor.export.text.passages import (
    Item,
    Lines,
    NumberedPage,
    Passage,
    Placed,
    passages_of,
    plain_text,
)
from recognizer.records import FLOATING_KINDS, NOTE_KINDS, BlockKind, Word

_CLOSED = frozenset({BlockKind.HEADING, BlockKind.DISPLAY})


class Flow:
    """`pages` holds the passages of each page, and `breaks` the formulas that meet at line ends.

    `as_printed` moves nothing from one page to another, and keeps footnotes among the passages.
    """

    def __init__(self, pages: Sequence[NumberedPage], *, as_printed: bool = False) -> None:
        self.pages = [list(passages_of(page)) for page in pages]
        self.breaks: list[Break] = []
        items = (item for passages in self.pages for each in passages for item in each.items())
        self._spelling = Spelling(item.text for item in items if isinstance(item, Word))
        last_line: list[Item] = []
        last_note: Passage | None = None
        notes: dict[Passage, None] = {}
        for index, passages in enumerate(self.pages):
            follows = index and pages[index - 1].number + 1 == pages[index].number
            if as_printed or pages[index].page.failure or not follows:
                last_line, last_note = [], None
            hung = hang_footnotes(passages, last_note, keep=as_printed)
            notes |= dict.fromkeys(hung)
            last_note = hung[-1] if hung else None
            for passage in passages:
                last_line = self._run_on(last_line, passage)
        for note in notes:
            self._rejoin(note.lines)
        if not as_printed:
            _move_figures_out_of_sentences(self.pages)

    def _run_on(self, last_line: list[Item], passage: Passage) -> list[Item]:
        """Returns the line that the next passage may continue."""
        if passage.kind in FLOATING_KINDS:
            if passage.kind != BlockKind.FOOTNOTE:
                for lines in passage.cells.values() or [passage.lines]:
                    self._rejoin(lines)
            return last_line
        if passage.kind in _CLOSED or not passage.lines:
            if passage.kind != BlockKind.DISPLAY:
                self._rejoin(passage.lines)
            return []
        if passage.kind == BlockKind.PARAGRAPH:
            passage.continues |= _ends_broken(last_line) and _starts_small(passage.lines[0])
        return self._rejoin([last_line] * passage.continues + passage.lines)

    def _rejoin(self, lines: Lines) -> list[Item]:
        """Moves the rest of each broken word or formula up; returns the last line with text."""
        before: list[Item] = []
        for line in lines:
            if before and line and self._move_up(before, line):
                while line and not line[0].space_before:
                    before.append(line.pop(0))
            before = line or before
        return before

    def _move_up(self, before: list[Item], line: list[Item]) -> bool:
        head, tail = before[-1], line[0]
        if isinstance(head, Word) and isinstance(tail, Word) and _ends_broken(before):
            before[-1] = replace(head, text=self._spelling.rejoin(head.text, tail.text))
            del line[0]
            return True
        if found := join_halves(before, line):
            self.breaks.append(found)
        else:
            drop_repeated_dots(before, line)
        return bool(found and found.joined)


def _ends_broken(line: list[Item]) -> bool:
    if not line or not isinstance(last := line[-1], Word) or not is_broken(last.text):
        return False
    # A hyphen alone is a dash, unless it clings to a formula.
    return len(last.text) > 1 or (len(line) > 1 and not last.space_before)


def _starts_small(line: list[Item]) -> bool:
    return isinstance(line[0], Word) and line[0].text[0].islower()


def _move_figures_out_of_sentences(pages: list[list[Passage]]) -> None:
    """A figure, table or caption that cuts a sentence goes after the paragraph.

    Other pictures stay, since one may be a formula that the sentence needs.
    """
    waiting: list[tuple[list[Passage], Passage]] = []
    in_sentence = False
    for passages in pages:
        for passage in list(passages):
            if passage.kind in FLOATING_KINDS:
                if passage.kind not in NOTE_KINDS:
                    waiting.append((passages, passage))
                continue
            floats = any(each.kind != BlockKind.PICTURE for _, each in waiting)
            if floats and in_sentence and (passage.continues or passage.kind == BlockKind.DISPLAY):
                for home, each in waiting:
                    home.remove(each)
                after = passages.index(passage) + 1
                passages[after:after] = [each for _, each in waiting]
                waiting = [(passages, each) for _, each in waiting]
            else:
                waiting = []
            if any(passage.lines):
                last = next(filter(None, reversed(passage.lines)))
                in_sentence = passage.kind != BlockKind.HEADING and not _ends_sentence(last[-1])


def _ends_sentence(item: Item) -> bool:
    text = item.occurrence.punctuation if isinstance(item, Placed) else plain_text([[item]])
    return text.endswith((".", ":", "?", "!"))
