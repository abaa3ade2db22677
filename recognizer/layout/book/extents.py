"""How far each statement and proof reaches, across pages."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from recognizer.layout.structure.keywords import Keyword, keyword_of, opening_words
from recognizer.records import FLOATING_KINDS, Block, BlockKind, Emphasis, Page, Word

_HEADS = (BlockKind.STATEMENT, BlockKind.PROOF)
_WITHIN = (BlockKind.PARAGRAPH, BlockKind.DISPLAY, BlockKind.ITEM)
_LONGEST_PROOF = 80  # blocks; an end mark further on is another's
_CONCLUSION = re.compile(
    r"требовалось доказать"
    r"|\b(?:теорема|лемма|предложение|утверждение|следствие)\b.{0,24}доказан[ао]\."
    r"|(?:заверша|заканчива)\w+ доказательство|доказательство.{0,24}(?:завершено|закончено)"
    r"|(?:потрібно|треба) було довести|\b(?:теорем|лем)\w+.{0,24}доведен[ао]\."
    r"|(?:complet|conclud|finish)\w+ the proof|proof.{0,24} is complete|q\. ?e\. ?d"
    r"|(?:theorem|lemma).{0,24} is proved\.",
    re.IGNORECASE,
)


def with_extents(pages: Sequence[Page]) -> list[Page]:
    blocks = [block for page in pages for block in page.blocks]
    enclosed: set[int] = set()
    for place, block in enumerate(blocks):
        if block.kind in _HEADS and block.lines:
            count = _extent(block, blocks[place + 1 : place + 1 + _LONGEST_PROOF])
            enclosed.update(range(place + 1, place + 1 + count))
    marked = (
        replace(block, enclosed=place in enclosed and block.kind not in FLOATING_KINDS)
        for place, block in enumerate(blocks)
    )
    return [replace(page, blocks=tuple(next(marked) for _ in page.blocks)) for page in pages]


def _extent(head: Block, after: Sequence[Block]) -> int:
    """How many of the blocks after a head belong to it."""
    reach = next(
        (at for at, block in enumerate(after) if not _may_be_within(block)),
        len(after),
    )
    for count, block in enumerate([head, *after[:reach]]):
        ends = _is_end_mark(block) or (head.kind is BlockKind.PROOF and _concludes(block))
        if ends and (head.kind is BlockKind.PROOF or not _is_italic(head)):
            return count
    follower = after[reach] if reach < len(after) else None
    if head.kind is BlockKind.STATEMENT and follower and reach < 8 and _is_problem(head, follower):
        return reach
    # With no sign of its end, it reaches to the next paragraph that is not in its own italics.
    italic = head.kind is BlockKind.STATEMENT and _is_italic(head)
    for count, block in enumerate(after[:reach]):
        if block.kind is not BlockKind.PARAGRAPH or (italic and _is_italic(block)):
            continue
        if not block.continues or (italic and len(_words(block)) > 4):
            return count
    return reach


def _may_be_within(block: Block) -> bool:
    return block.kind in FLOATING_KINDS or (
        block.kind in _WITHIN and not (block.kind is BlockKind.PARAGRAPH and block.level)
    )


def _is_problem(head: Block, follower: Block) -> bool:
    """A numbered problem takes its hints with it, up to the next problem."""
    return follower.kind is BlockKind.STATEMENT and all(
        block.lines and Keyword.STATEMENT not in map(keyword_of, opening_words(block.lines[0], 2))
        for block in (head, follower)
    )


def _is_end_mark(block: Block) -> bool:
    box = block.box
    squarish = max(box.width, box.height) < 2 * min(box.width, box.height)
    return block.kind is BlockKind.RUNNING_HEAD and not block.lines and squarish


def _words(block: Block) -> list[Word]:
    return [item for line in block.lines for item in line.items if isinstance(item, Word)]


def _is_italic(block: Block) -> bool:
    words = _words(block)[2 * (block.kind in _HEADS) :]
    letters = sum(len(word.text) for word in words)
    return 2 * sum(len(word.text) for word in words if word.emphasis is Emphasis.ITALIC) > letters


def _concludes(block: Block) -> bool:
    if block.kind in FLOATING_KINDS:
        return False
    return bool(
        _CONCLUSION.search(" ".join(word.text for word in _words(block)[-14:]).replace("- ", ""))
    )
