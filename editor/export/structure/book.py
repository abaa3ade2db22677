"""The structure of a book, as a pure function of its pages."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from editor.export.structure import heads
from editor.export.structure.contents import (
    check_headings,
    find_contents,
    mark_run_in_headings,
    runs_of,
)
from editor.export.structure.guessing import guess_kinds, is_flat
from editor.export.structure.mentions import Linker
from editor.export.structure.pagination import printed_pages
from editor.export.structure.spelled import Spelled
from editor.export.structure.targets import Targets
from editor.export.structure.titles import TITLE_SIZE, opening_title, title_pages, type_size
from editor.export.structure.vocabulary import LISTS, meaning
from editor.export.text.flow import Flow
from editor.export.text.passages import Footnote, Lines, NumberedPage, Passage, plain_text
from recognizer.geometry import Box
from recognizer.records import PICTURE_KINDS, BlockKind, HeadingLevel

_TAKE_HEAD = {
    BlockKind.HEADING: heads.take_heading,
    BlockKind.STATEMENT: heads.take_statement,
    BlockKind.PROOF: heads.take_proof,
    BlockKind.CAPTION: heads.take_caption,
    BlockKind.ITEM: heads.take_item,
    BlockKind.REFERENCE: heads.take_reference,
}
_SHORTEST_INDEX = 10
# The numbers in an entry of a bibliography are those of another book.
_UNLINKED = (BlockKind.DISPLAY, BlockKind.REFERENCE, BlockKind.CONTENTS)


class Structure:
    """The passages of each page, with their heads, labels and mentions.

    The printed contents are taken out but for `contents`, the passage that marks their place.
    """

    def __init__(self, pages: Sequence[NumberedPage]) -> None:
        self.pages = Flow(pages).pages
        if is_flat(self.pages):
            guess_kinds(self.pages)
        self.title_pages = title_pages(self.pages)
        _drop_stray_index(self._passages())
        contents = find_contents(self._passages())
        self.contents = contents[0] if contents else None
        if place := self.contents:
            place.kind, place.enclosed, place.continues = BlockKind.CONTENTS, False, False
        printed = printed_pages(pages)
        mark_run_in_headings(contents, [e for e in self._passages() if e not in contents], printed)
        dropped = set(contents[1:])
        # Written as they are: no numbers are sought in them.
        apart = {*contents, *(each for page in self.title_pages for each in page)}
        for passages in self.pages:
            if passages and passages not in self.title_pages:
                kept = [each for each in passages if each not in dropped]
                passages[:] = [new for each in kept for new in _headed(each, each in apart)]
                _join_titles(passages)
                _tie_captions(passages)
        body = [each for each in self._passages() if each not in apart]
        self.title = None if self.title_pages else opening_title(body)
        self.body = body = [each for each in body if each is not self.title]
        self.headings = [each for each in body if each.kind == BlockKind.HEADING]
        self.marks_end_of_proof = _marks_end_of_proof(pages)
        # Titles are compared before their numbers turn into mentions.
        findings = list(check_headings(contents, self.headings, printed)) if contents else []
        targets = Targets(body)
        linker = Linker(targets, printed)
        for position, passage in enumerate(body):
            for owner, lines in _texts(passage):
                linker.link(owner, lines, position)
        # For each page of the project that the text mentions.
        self.page_labels = linker.page_labels
        findings += [*targets.findings(), *linker.findings]
        self.findings = tuple(sorted(findings, key=lambda each: (each.page, each.block)))

    @property
    def name(self) -> str:
        """The book's title as plain text; empty if none was found."""
        if not self.title_pages:
            return plain_text(self.title.lines) if self.title else ""
        lines = [line for each in self.title_pages[-1] for line in each.lines if line]
        return plain_text([each for each in lines if type_size(each, lines) >= TITLE_SIZE])

    def _passages(self) -> list[Passage]:
        return [passage for passages in self.pages for passage in passages]


def _drop_stray_index(passages: Sequence[Passage]) -> None:
    """An index takes pages of its own, which a few entries without its heading do not earn."""
    for run in runs_of(passages, BlockKind.INDEX):
        above = (plain_text(each.lines) for each in passages[max(run[0] - 2, 0) : run[0]])
        if len(run) < _SHORTEST_INDEX and all(meaning(text, LISTS) != "index" for text in above):
            for index in run:
                passages[index].kind, passages[index].level = BlockKind.PARAGRAPH, 0


def _marks_end_of_proof(pages: Sequence[NumberedPage]) -> bool:
    """Whether most proofs end in a box, which reading leaves out as a small square ornament."""
    blocks = [block for _, page, _ in pages for block in page.blocks]
    ornaments = (b.box for b in blocks if b.kind == BlockKind.RUNNING_HEAD and not b.lines)
    squares = sum(
        max(box.width, box.height) < 1.5 * min(box.width, box.height) for box in ornaments
    )
    return 2 * squares > sum(block.kind == BlockKind.PROOF for block in blocks) > 0


def _headed(passage: Passage, apart: bool) -> Iterator[Passage]:
    if not apart and passage.kind == BlockKind.PARAGRAPH and passage.level and any(passage.lines):
        yield heads.take_run_in(passage)
    elif not apart and (take := _TAKE_HEAD.get(passage.kind)):
        if not any(passage.lines):
            return
        take(passage)
        if passage.head and passage.kind == BlockKind.CAPTION and _names_another(passage):
            second = replace(passage, head=None, labels={})
            passage.lines = []
            yield passage
            yield from _headed(second, apart)
            return
    yield passage


def _names_another(caption: Passage) -> bool:
    """Figures that stand side by side may be one picture, over "Fig. 7. Fig. 8."."""
    return bool(heads.CAPTION.match(Spelled(caption.lines).text))


def _join_titles(passages: list[Passage]) -> None:
    """A chapter's title may stand in blocks of its own, under the chapter's number."""
    first: Passage | None = None
    for passage in list(passages):
        head = passage.head
        if passage.kind != BlockKind.HEADING or head is None or head.run_in:
            first = None
        elif head.number:
            first = passage
        elif first and (not first.lines or _goes_on(first, passage)):
            first.lines += passage.lines
            passages.remove(passage)
        else:
            first = None


def _goes_on(first: Passage, heading: Passage) -> bool:
    return first.level == heading.level <= HeadingLevel.CHAPTER and not heading.block.mended


def _tie_captions(passages: list[Passage]) -> None:
    """Each caption takes what is tied to it, or else the nearest figure or table that is free."""
    captions = [each for each in passages if each.kind == BlockKind.CAPTION]
    free = [each for each in passages if each.kind in (*PICTURE_KINDS, BlockKind.TABLE)]
    for caption in captions:
        caption.shown = [
            each
            for each in free
            if each.page == caption.page and 0 != each.block.tie == caption.block.tie
        ]
        free = [each for each in free if each not in caption.shown]
    pairs = [(c, f) for c in captions for f in free if c.page == f.page and not c.shown]
    for caption, figure in sorted(pairs, key=lambda pair: _gap(*(e.block.box for e in pair))):
        if not caption.shown and not caption.block.mended and figure in free:
            caption.shown = [figure]
            free.remove(figure)
    for caption in captions:
        for each in caption.shown:
            passages.remove(each)


def _gap(one: Box, other: Box) -> int:
    across = max(one.left - other.right, other.left - one.right, 0)
    return across + max(one.top - other.bottom, other.top - one.bottom, 0)


def _texts(passage: Passage) -> Iterator[tuple[Passage, Lines]]:
    """Every run of prose in the passage and in what hangs on it, with the passage that owns it."""
    name = passage.head.name if passage.head else []
    for item in [item for line in (*name, *passage.lines) for item in line]:
        if isinstance(item, Footnote):
            yield item.note, item.note.lines
    for shown in passage.shown:
        yield from _texts(shown)
    if passage.kind not in _UNLINKED:
        yield from (
            (passage, lines) for lines in (name, *(passage.cells.values() or [passage.lines]))
        )
