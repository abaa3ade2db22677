"""How far each statement, proof, list, bibliography and index reaches."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from editor.export.text.passages import Passage, plain_text
from recognizer.records import FLOATING_KINDS, BlockKind, HeadingLevel

_ENTRIES = (BlockKind.REFERENCE, BlockKind.INDEX)
# So many blocks of other kinds between two entries are misread entries.
_LONGEST_INTERRUPTION = 5
# LaTeX nests no more lists of one sort.
_DEEPEST_LIST = 3


@dataclass(slots=True, eq=False)
class Scope:
    """`kind` is that of its `first` passage."""

    kind: BlockKind
    first: Passage
    # Of a bibliography or an index: the heading that names it.
    title: Passage | None = None
    # Of a bibliography: the characters in its longest label.
    widest: int = 1


class Extents:
    """`scopes` lists those that hold each passage of the running text, the outermost first."""

    def __init__(self, passages: Sequence[Passage]) -> None:
        text = [each for each in passages if each.kind not in FLOATING_KINDS]
        self.scopes: dict[Passage, tuple[Scope, ...]] = {}
        self.list_titles: set[Passage] = set()
        statement: list[Scope] = []
        lists: list[Scope] = []
        for index, passage in enumerate(text):
            if passage.kind in _ENTRIES and passage not in self.scopes:
                self._gather_entries(text, index)
            if passage in self.scopes or passage.kind == BlockKind.HEADING:
                statement, lists = [], []
            elif passage.kind in (BlockKind.STATEMENT, BlockKind.PROOF):
                statement, lists = [Scope(passage.kind, passage)] * bool(passage.head), []
            elif statement and not passage.enclosed:
                statement, lists = [], []
            if passage.kind == BlockKind.ITEM and passage not in self.scopes:
                lists = [each for each in lists if each.first.level <= passage.level]
                if not lists or (lists[-1].first.level < passage.level <= _DEEPEST_LIST):
                    lists.append(Scope(BlockKind.ITEM, passage))
            elif lists and not _stays_in_item(text[index - 1], passage):
                lists = []
            self.scopes.setdefault(passage, (*statement, *lists))

    def _gather_entries(self, text: Sequence[Passage], start: int) -> None:
        kind, stop = text[start].kind, start + 1
        for index in range(start + 1, len(text)):
            if index - stop > _LONGEST_INTERRUPTION or _ends_entries(text[index], kind):
                break
            if text[index].kind == kind:
                stop = index + 1
        scope = Scope(kind, text[start])
        heads = (each.head for each in text[start:stop] if each.head)
        scope.widest = max((len(head.number) for head in heads), default=1)
        # The first letter of an index may stand between its heading and its first entry.
        if kind == BlockKind.INDEX and start and _is_letter(text[start - 1]):
            start -= 1
        before = text[start - 1]
        is_high = kind == BlockKind.INDEX or before.level <= HeadingLevel.CHAPTER
        if start and is_high and before.page == text[start].page and _is_unnumbered_heading(before):
            scope.title = before
            self.list_titles.add(before)
        self.scopes |= dict.fromkeys(text[start:stop], (scope,))


def _is_unnumbered_heading(passage: Passage) -> bool:
    return passage.kind == BlockKind.HEADING and not (passage.head and passage.head.number)


def _is_letter(passage: Passage) -> bool:
    return _is_unnumbered_heading(passage) and len(plain_text(passage.lines)) < 4


def _ends_entries(passage: Passage, kind: BlockKind) -> bool:
    if passage.kind == BlockKind.HEADING:
        return kind != BlockKind.INDEX or not _is_letter(passage)
    return passage.kind not in (kind, BlockKind.PARAGRAPH, BlockKind.DISPLAY)


def _stays_in_item(before: Passage, passage: Passage) -> bool:
    if passage.kind == BlockKind.DISPLAY:
        return True
    finished = before.kind != BlockKind.DISPLAY and plain_text(before.lines).endswith((".", ";"))
    return passage.continues and (before.page != passage.page or not finished)
