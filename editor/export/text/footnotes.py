"""Each footnote goes to its own mark, or to the note that it continues."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from editor.export.text.passages import Footnote, Item, Passage, is_mark, plain_text
from recognizer.records import BlockKind, Word

_MARK = re.compile(r"(\d{1,3}|[*∗†‡]{1,4})\)?")
# A sign that was read as the end of its word, or as a word of its own.
_ENDS_IN_SIGN = re.compile(r"(.*?)([*∗†‡]{1,4}\)?)(\)?[.,;:]*)")
_STOPS = ".,;:"

_Slot = tuple[list[Item], int, Word]


def hang_footnotes(passages: list[Passage], last: Passage | None, *, keep: bool) -> list[Passage]:
    """Returns the notes that have text on this page. `last` ended the page before.

    A note that has found its place leaves `passages`, unless they are to `keep` it.
    """
    notes = [each for each in passages if each.kind == BlockKind.FOOTNOTE]
    text = [each for each in passages if each.kind != BlockKind.FOOTNOTE]
    for note in notes:
        _take_mark(note)
    loose = list(notes)
    # The surest evidence first, so that no guess takes another note's mark.
    for belongs in (_is_tied, _has_same_mark, _ends_in_mark):
        loose = [note for note in loose if not _hang(note, text, belongs)]
    whole: list[Passage] = []
    for note in notes:
        before = whole[-1] if whole else last
        runs_on = note in loose and note.continues and not note.mark
        if runs_on and before and not (_is_finished(before) and _has_free_mark(text)):
            loose.remove(note)
            if not keep:
                before.lines += note.lines
                note = before
        elif note in loose and _hang(note, text, _is_free):
            loose.remove(note)
        whole.append(note)
    if not keep:
        passages[:] = [each for each in passages if each not in notes or each in loose]
    return whole


def _take_mark(note: Passage) -> None:
    first = note.lines[0][0] if note.lines else None
    if isinstance(first, Word) and (
        is_mark(first) or (_MARK.fullmatch(first.text) and not note.continues)
    ):
        note.mark = first.text
        del note.lines[0][0]


def _is_finished(note: Passage) -> bool:
    return plain_text(note.lines).endswith((".", "?", "!"))


def _has_free_mark(text: Sequence[Passage]) -> bool:
    return any(is_mark(word) for _, _, word in _words(text))


def _words(text: Sequence[Passage]) -> Iterator[_Slot]:
    for passage in text:
        for line in passage.lines:
            yield from ((line, at, item) for at, item in enumerate(line) if isinstance(item, Word))


def _is_tied(note: Passage, word: Word) -> bool:
    return bool(word.tie) and word.tie == note.block.tie


def _is_free(_: Passage, word: Word) -> bool:
    return is_mark(word) and not word.tie


def _has_same_mark(note: Passage, word: Word) -> bool:
    return is_mark(word) and not word.tie and _bare(word.text) == _bare(note.mark) != ""


def _ends_in_mark(note: Passage, word: Word) -> bool:
    found = _ENDS_IN_SIGN.fullmatch(word.text)
    return bool(found and not word.tie and _bare(found[2]) == _bare(note.mark))


def _bare(mark: str) -> str:
    return mark.strip(")" + _STOPS).replace("∗", "*")


def _hang(note: Passage, text: Sequence[Passage], belongs: Callable[[Passage, Word], bool]) -> bool:
    slot = next((slot for slot in _words(text) if belongs(note, slot[2])), None)
    if slot is None:
        return False
    line, index, word = slot
    stem, mark = "", word.text.rstrip(_STOPS)
    rest = word.text[len(mark) :]
    if not is_mark(word) and (found := _ENDS_IN_SIGN.fullmatch(word.text)):
        stem, mark, rest = found.groups()
    note.mark = note.mark or mark
    after = line[index + 1] if index + 1 < len(line) else None
    if isinstance(after, Word) and not after.text.strip(_STOPS):
        line[index + 1] = replace(after, space_before=False)
    line[index : index + 1] = [
        *([replace(word, text=stem)] if stem else []),
        Footnote(note, word.box),
        *([Word(rest, word.box, space_before=False)] if rest else []),
    ]
    return True
