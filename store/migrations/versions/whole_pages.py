"""Unread ink, warnings and the passing of pages, and a table of derived data."""

from alembic import op
from sqlalchemy import Boolean, Column, Integer, LargeBinary, Text

revision = "0002"
down_revision = "0001"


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
