"""Each block's own TeX, page by page as printed: the JSON export, and a page in the window."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

from editor.export.document import Document, SourceLine
from editor.export.latex.displays import write_display
from editor.export.latex.escaping import escape
from editor.export.latex.prose import write_prose
from editor.export.latex.source import Source
from editor.export.latex.tables import write_table
from editor.export.text.flow import Flow
from editor.export.text.passages import ENTRY_KINDS, NumberedPage, Passage, Placed
from recognizer.records import BlockKind


def block_texts(pages: Sequence[NumberedPage]) -> Iterator[tuple[Passage, str]]:
    for passages in Flow(pages, as_printed=True).pages:
        for passage in passages:
            source = Source(as_printed=True)
            if passage.kind == BlockKind.DISPLAY:
                write_display(source, passage)
            elif passage.kind == BlockKind.TABLE:
                write_table(source, passage)
            else:
                source.line(f"{escape(passage.mark)} " * bool(passage.mark))
                write_prose(source, passage.lines, emphasis=kind_name(passage) != "heading")
            yield passage, "\n".join(line.text for line in source.lines).strip()


def kind_name(passage: Passage) -> str:
    if passage.continues and passage.kind in (BlockKind.PARAGRAPH, *ENTRY_KINDS):
        return "continued"
    return "figure" if passage.kind == BlockKind.PICTURE else passage.kind.value


def make_json(pages: Sequence[NumberedPage]) -> Document:
    """One block a line, so that a correction changes only its own."""
    rows = []
    for passage, tex in block_texts(pages):
        block = passage.block
        row: dict[str, Any] = {"page": passage.page, "kind": kind_name(passage), "tex": tex}
        row["box"] = list(map(int, block.box))
        row |= {"level": int(block.level), "enclosed": block.enclosed, "review": block.review}
        formulas = (item for item in passage.items() if isinstance(item, Placed))
        standings = (half.standing for each in formulas for half in each.halves or (each,))
        row["unverified"] = [member for member, verified in standings if not verified]
        rows.append(json.dumps(row, ensure_ascii=False))
    failures = [{"page": n, "reason": page.failure} for n, page, _ in pages if page.failure]
    text = [
        '{"blocks": [',
        *(f"  {row}{',' * (index < len(rows))}" for index, row in enumerate(rows, 1)),
        f'], "failed_pages": {json.dumps(failures, ensure_ascii=False)}}}',
    ]
    return Document(tuple(map(SourceLine, text)))
