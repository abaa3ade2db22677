"""The first schema."""

from typing import Any

from alembic import op
from sqlalchemy import Boolean, Column, Float, Integer, LargeBinary, Text

revision = "0001"
down_revision = None


def _key() -> Column[int]:
    return Column("id", Integer, primary_key=True)


def _required(kind: Any, names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names.split()]


def upgrade() -> None:
    op.create_table("notes", Column("name", Text, primary_key=True), *_required(Text, "text"))
    op.create_table("images", _key(), *_required(LargeBinary, "png"))
    op.create_table(
        "transcripts",
        _key(),
        *_required(Text, "shape names"),
        *_required(LargeBinary, "weights counts geometry signs ink"),
    )
    op.create_table(
        "pages",
        _key(),
        *_required(Integer, "revision image width height"),
        *_required(Text, "language failure members layout"),
        *_required(Integer, "to_review"),
    )
    op.create_table(
        "members",
        _key(),
        *_required(Integer, "revision page group_id"),
        *_required(Text, "tex shape reading"),
        *_required(Float, "doubt ambiguity"),
        *_required(Boolean, "verified likely"),
        *_required(Integer, "transcript"),
        *_required(Text, "decisions"),
    )
    op.create_table(
        "steps",
        _key(),
        *_required(Text, "action before after"),
        *_required(Integer, "count"),
        Column("page", Integer),
        Column("member", Integer),
        *_required(Text, "time"),
        *_required(Boolean, "undone"),
        *_required(LargeBinary, "changes"),
    )
