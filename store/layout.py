"""A page's blocks as JSON. Formulas are kept apart: here each only holds its place.

A block, a line and an item are each a list. It ends with an object only if one of the record's
rarer fields differs from its default.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import astuple, replace
from typing import Any

from recognizer.formula.tree import Alternative
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Cell, Emphasis, Line, Occurrence, Table, Word

# A word's doubt follows its emphasis. Quotes inside its text are escaped, and so never match.
_DOUBT = re.compile(rf',"(?:{"|".join(Emphasis)})",(0\.[1-9]\d*|1(?:\.0)?),')
_RUNNING_HEAD = re.compile(rf'\["{BlockKind.RUNNING_HEAD}",\[')
_BLOCK_FIELDS = ("level", "enclosed", "tie", "table", "quarter_turns", "mended")
_LINE_FIELDS = ("number_box", "cell")


def encode_layout(blocks: Iterable[Block]) -> str:
    plain = [
        [
            block.kind,
            block.box,
            block.continues,
            block.review,
            [_plain_line(line) for line in block.lines],
            *_rare(block, _BLOCK_FIELDS),
        ]
        for block in blocks
    ]
    return json.dumps(plain, ensure_ascii=False, separators=(",", ":"), default=_plain_value)


def decode_layout(text: str, occurrences: Iterator[Occurrence]) -> tuple[Block, ...]:
    """The blocks, with `occurrences` in the places held for them."""

    def item(plain: list[Any]) -> Word | Occurrence:
        if _is_word(plain):
            return _word(plain)
        rare = _fields(plain[2:])
        return replace(next(occurrences), space_before=plain[0], punctuation=plain[1], **rare)

    return tuple(
        Block(
            kind=BlockKind(kind),
            box=Box(*box),
            lines=tuple(
                Line(tuple(map(item, items)), Box(*line_box), number, at_left, **_fields(of_line))
                for line_box, number, at_left, items, *of_line in lines
            ),
            continues=continues,
            review=review,
            **_fields(of_block),
        )
        for kind, box, continues, review, lines, *of_block in json.loads(text)
    )


def layout_words(text: str) -> Iterator[tuple[tuple[int, int, int], Word]]:
    """Each word with its block, line and item, at no cost for the formulas."""
    for b, block in enumerate(json.loads(text)):
        for n, line in enumerate(block[4]):
            for i, plain in enumerate(line[3]):
                if _is_word(plain):
                    yield (b, n, i), _word(plain)


def count_doubtful_words(text: str, least: float) -> int:
    """Outside running heads; `least` is 0.1 or more. Parsing every page would take too long."""

    def count(start: int, stop: int) -> int:
        return sum(float(doubt) >= least for doubt in _DOUBT.findall(text, start, stop))

    heads = [found.start() for found in _RUNNING_HEAD.finditer(text)]
    ends = [json.JSONDecoder().raw_decode(text, start)[1] for start in heads]
    return count(0, len(text)) - sum(map(count, heads, ends))


def _plain_line(line: Line) -> list[Any]:
    items = [_plain_item(item) for item in line.items]
    return [line.box, line.number, line.number_at_left, items, *_rare(line, _LINE_FIELDS)]


def _plain_item(item: Word | Occurrence) -> list[Any]:
    if isinstance(item, Occurrence):
        joins = [] if item.joins is None else [{"joins": item.joins}]
        return [item.space_before, item.punctuation, *joins]
    common = [item.text, item.box, item.space_before, item.emphasis, item.doubt, item.alternatives]
    return [*common, *_rare(item, ("tie",))]


def _plain_value(value: Any) -> Any:
    # Recognition may hand over numpy's numbers.
    return astuple(value) if isinstance(value, Table) else value.item()


def _rare(record: object, names: Iterable[str]) -> list[dict[str, Any]]:
    found = {name: value for name in names if (value := getattr(record, name))}
    return [found] if found else []


def _fields(rare: list[Any]) -> dict[str, Any]:
    fields = dict(*rare)
    if "table" in fields:
        fields["table"] = Table(*map(tuple, fields["table"]))
    if "cell" in fields:
        fields["cell"] = Cell(*fields["cell"])
    if "number_box" in fields:
        fields["number_box"] = Box(*fields["number_box"])
    return fields


def _is_word(plain: list[Any]) -> bool:
    return isinstance(plain[0], str)


def _word(plain: list[Any]) -> Word:
    text, box, space_before, emphasis, doubt, alternatives, *rare = plain
    others = tuple(map(Alternative._make, alternatives))
    return Word(text, Box(*box), space_before, Emphasis(emphasis), doubt, others, **dict(*rare))
