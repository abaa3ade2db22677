"""Each block's own TeX, page by page as printed: the JSON export, and a page in the window."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

from editor.export.latex.displays import write_display
from editor.export.latex.document import Document, unreviewed_pages
from editor.export.latex.escaping import escape
from editor.export.latex.prose import write_prose
from editor.export.latex.source import Source, SourceLine
from editor.export.latex.tables import write_table
from editor.export.text.flow import Flow
from editor.export.text.passages import ENTRY_KINDS, NumberedPage, Passage
from recognizer.records import BlockKind

_NAMES = {BlockKind.PICTURE: "figure", BlockKind.SUBHEADING: "heading"}


def block_texts(pages: Sequence[NumberedPage], source: Source) -> Iterator[tuple[Passage, str]]:
    for passages in Flow(pages, as_printed=True).pages:
        for passage in passages:
            start = len(source.lines)
            if passage.kind == BlockKind.DISPLAY:
                write_display(source, passage)
            elif passage.kind == BlockKind.TABLE:
                write_table(source, passage)
            else:
                source.line(f"{escape(passage.mark)} " * bool(passage.mark))
                write_prose(source, passage.lines, emphasis=kind_name(passage) != "heading")
            yield passage, "\n".join(line.text for line in source.lines[start:]).strip()


def kind_name(passage: Passage) -> str:
    if passage.continues and passage.kind in (BlockKind.PARAGRAPH, *ENTRY_KINDS):
        return "continued"
    return _NAMES.get(passage.kind, passage.kind.value)


def make_json(pages: Sequence[NumberedPage]) -> Document:
    """One block a line, so that a correction changes only its own."""
    source, rows, counted = Source(as_printed=True), [], 0
    for passage, tex in block_texts(pages, source):
        block = passage.block
        row: dict[str, Any] = {"page": passage.page, "kind": kind_name(passage), "tex": tex}
        row["box"] = list(map(int, block.box))
        row |= {"level": int(block.level), "enclosed": block.enclosed, "review": block.review}
        row["unverified"], counted = source.unverified[counted:], len(source.unverified)
        rows.append(json.dumps(row, ensure_ascii=False))
    failures = [{"page": n, "reason": page.failure} for n, page, _ in pages if page.failure]
    text = [
        '{"blocks": [',
        *(f"  {row}{',' * (index < len(rows))}" for index, row in enumerate(rows, 1)),
        f'], "failed_pages": {json.dumps(failures, ensure_ascii=False)}}}',
    ]
    lines = tuple(SourceLine(line, None) for line in text)
    return Document(lines, (), source.formulas, tuple(source.unverified), unreviewed_pages(pages))
