"""An item that is set like a paragraph is known by its number, which counts on from an item's."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from recognizer.layout.structure.keywords import opening_words
from recognizer.records import Block, BlockKind, Page

_LABEL = re.compile(r"(\d{1,2})([.)])")
_FARTHEST = 3  # pages from one item to the next


def with_whole_lists(pages: Sequence[Page]) -> list[Page]:
    labelled = [
        (number, place, int(found[1]), found[2])
        for number, page in enumerate(pages)
        for place, block in enumerate(page.blocks)
        if _may_be_item(block) and (found := _LABEL.fullmatch(opening_words(block.lines[0])[0]))
    ]
    runs: list[list[tuple[int, int]]] = []
    last: dict[str, tuple[int, int, list[tuple[int, int]]]] = {}
    for number, place, count, stop in labelled:
        page_before, count_before, run = last.get(stop, (0, -1, []))
        if count != count_before + 1 or number - page_before > _FARTHEST or not run:
            runs.append(run := [])
        run.append((number, place))
        last[stop] = number, count, run
    blocks = [list(page.blocks) for page in pages]
    for run in runs:
        own = [blocks[number][place] for number, place in run]
        if item := next((each for each in own if each.kind is BlockKind.ITEM), None):
            for (number, place), block in zip(run, own, strict=True):
                if block.kind is BlockKind.PARAGRAPH:
                    blocks[number][place] = replace(block, kind=item.kind, level=item.level)
    return [replace(page, blocks=tuple(own)) for page, own in zip(pages, blocks, strict=True)]


def _may_be_item(block: Block) -> bool:
    plain = block.kind is BlockKind.PARAGRAPH and not (block.level or block.continues)
    return bool(block.lines) and (plain or block.kind is BlockKind.ITEM)
