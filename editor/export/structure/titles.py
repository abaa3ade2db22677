"""The pages that open a book with its title."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import median

from editor.export.structure import vocabulary as words
from editor.export.structure.heads import HEADING
from editor.export.structure.spelled import OBJECT, Spelled
from editor.export.text.passages import Item, Lines, Passage
from recognizer.records import PICTURE_KINDS, BlockKind, Word

# Lines so tall, as a share of the tallest, are the title itself.
TITLE_SIZE = 0.8
# A cover, a half-title and a series page may come first.
_LAST_TITLE_PAGE = 6
_MOST_WORDS = 90
_LONGEST_SENTENCE = 8  # words
_KINDS = PICTURE_KINDS | {BlockKind.HEADING, BlockKind.PARAGRAPH, BlockKind.CAPTION}


def title_pages(pages: Sequence[Sequence[Passage]]) -> list[Sequence[Passage]]:
    """Pages of a few short lines, before the first page of running text."""
    found: list[Sequence[Passage]] = []
    for passages in pages:
        texts = [Spelled(each.lines).text for each in passages]
        if not any(texts):
            continue
        if passages[0].page > _LAST_TITLE_PAGE or not _is_front_matter(passages, texts):
            return found
        # A cover may be read as a few scraps, and the title pages still follow it.
        if all(map(_suits_a_title, passages)) and any(map(_is_heading, passages)):
            found.append(passages)
    # Without a book after them they are no title.
    return []


def _is_front_matter(passages: Sequence[Passage], texts: Sequence[str]) -> bool:
    numbered = (HEADING.match(text) for text in texts)
    return (
        sum(len(text.split()) for text in texts) <= _MOST_WORDS
        and all(each.kind in (*_KINDS, BlockKind.DISPLAY) for each in passages)
        and not any(found and (found["word"] or found["stop"]) for found in numbered)
        and not any(words.meaning(text, words.LISTS) for text in texts)
        and not any(text.endswith(".") and len(text.split()) > _LONGEST_SENTENCE for text in texts)
    )


def _is_heading(passage: Passage) -> bool:
    return passage.kind == BlockKind.HEADING


def _suits_a_title(passage: Passage) -> bool:
    """Odd type may have been taken for a display, though it is nearly all words."""
    text = Spelled(passage.lines).text
    return passage.kind in _KINDS or sum(map(str.isalpha, text)) > 5 * text.count(OBJECT)


def type_size(line: Sequence[Item], page: Lines) -> float:
    """The height of a line's words, as a share of the tallest among the lines of its page."""
    return _height(line) / max(1, *map(_height, page))


def _height(line: Sequence[Item]) -> float:
    words = [item for item in line if isinstance(item, Word)]
    return median(item.box.height for item in words) if words else 0


def opening_title(passages: Sequence[Passage]) -> Passage | None:
    """In a text with no title page: an unnumbered first heading that stands over numbered ones."""
    if not passages or passages[0].kind != BlockKind.HEADING or passages[0].page > 1:
        return None
    first, *rest = passages
    numbered = [e for e in rest if e.kind == BlockKind.HEADING and e.head and e.head.number]
    over_all = numbered and all(each.level > first.level for each in numbered)
    return first if over_all and first.head and not first.head.number else None
