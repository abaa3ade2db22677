"""Unread ink, warnings and the passing of pages, levels of headings, and derived data."""

import json
import zlib
from collections.abc import Callable
from typing import Any

from alembic import op
from sqlalchemy import Boolean, Column, Integer, LargeBinary, Text, text

revision = "0002"
down_revision = "0001"

# The two kinds of heading become one, at the levels at which they were exported.
_LEVELS = {"heading": 3, "subheading": 4}
# The place of the layout in a page's state.
_LAYOUT = 6


def upgrade() -> None:
    for name in ("unread", "dismissed", "warnings"):
        op.add_column("pages", Column(name, Text, nullable=False, server_default="[]"))
    op.add_column("pages", Column("passed", Boolean, nullable=False, server_default="0"))
    op.create_table(
        "derived",
        Column("name", Text, primary_key=True),
        Column("image", Integer, primary_key=True),
        Column("data", LargeBinary, nullable=False),
    )
    _convert("pages", "layout", _layout)
    _convert("steps", "changes", _changes)


def _convert(table: str, column: str, convert: Callable[[Any], object]) -> None:
    connection = op.get_bind()
    for key in connection.scalars(text(f"SELECT id FROM {table}")).all():
        old = connection.scalar(text(f"SELECT {column} FROM {table} WHERE id = :id"), {"id": key})
        try:
            new = convert(old)
        except (ValueError, TypeError, LookupError, zlib.error):
            # It is reported when it is read, and the rest of the project still opens.
            continue
        if new != old:
            change = text(f"UPDATE {table} SET {column} = :new WHERE id = :id")
            connection.execute(change, {"new": new, "id": key})


def _layout(layout: str) -> str:
    if 'heading",' not in layout:
        return layout
    return _dump(
        [
            ["heading", *block[1:], {"level": _LEVELS[block[0]]}] if block[0] in _LEVELS else block
            for block in json.loads(layout)
        ]
    )


def _changes(data: bytes) -> bytes:
    """Compressed records of members, pages and notes, laid end to end."""
    converted = b""
    while data:
        stream = zlib.decompressobj()
        members, pages, notes = json.loads(stream.decompress(data))
        if not stream.eof:
            raise ValueError("a step is cut off")
        record = data[: len(data) - len(stream.unused_data)]
        if pages:
            for state in (state for _, states in pages for state in states):
                state[_LAYOUT] = _layout(state[_LAYOUT])
            record = zlib.compress(_dump([members, pages, notes]).encode(), level=1)
        converted, data = converted + record, stream.unused_data
    return converted


def _dump(plain: object) -> str:
    return json.dumps(plain, ensure_ascii=False, separators=(",", ":"))
