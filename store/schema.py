"""The tables. A change here needs a migration, and a sample project under tests/store/."""

from sqlalchemy import Boolean, Column, Float, Integer, LargeBinary, MetaData, String, Table, Text

# Every schema ever released, oldest first. Known here so that opening need not load Alembic.
SCHEMAS = ("0001", "0002")

metadata = MetaData()

# Alembic's own table, declared so that making a project need not load Alembic either.
version = Table("alembic_version", metadata, Column("version_num", String(32), primary_key=True))

# Names that begin with "project." are the store's own.
notes = Table(
    "notes",
    metadata,
    Column("name", Text, primary_key=True),
    Column("text", Text, nullable=False),
)

images = Table(
    "images",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("png", LargeBinary, nullable=False),
)

# Written once and never changed.
transcripts = Table(
    "transcripts",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("shape", Text, nullable=False),
    Column("names", Text, nullable=False),
    Column("weights", LargeBinary, nullable=False),
    Column("counts", LargeBinary, nullable=False),
    Column("geometry", LargeBinary, nullable=False),
    Column("signs", LargeBinary, nullable=False),
    Column("ink", LargeBinary, nullable=False),
)

# In this table and the next, `revision` tells another process which rows to read again.
pages = Table(
    "pages",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("revision", Integer, nullable=False),
    Column("image", Integer, nullable=False),
    Column("width", Integer, nullable=False),
    Column("height", Integer, nullable=False),
    Column("language", Text, nullable=False),
    Column("failure", Text, nullable=False),
    Column("members", Text, nullable=False),
    Column("layout", Text, nullable=False),
    Column("to_review", Integer, nullable=False),
    Column("unread", Text, nullable=False, server_default="[]"),
    Column("dismissed", Text, nullable=False, server_default="[]"),
    Column("warnings", Text, nullable=False, server_default="[]"),
    Column("passed", Boolean, nullable=False, server_default="0"),
)

members = Table(
    "members",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("revision", Integer, nullable=False),
    Column("page", Integer, nullable=False),
    Column("group_id", Integer, nullable=False),
    Column("tex", Text, nullable=False),
    Column("shape", Text, nullable=False),
    Column("reading", Text, nullable=False),
    Column("doubt", Float, nullable=False),
    Column("ambiguity", Float, nullable=False),
    Column("verified", Boolean, nullable=False),
    Column("likely", Boolean, nullable=False),
    Column("transcript", Integer, nullable=False),
    Column("decisions", Text, nullable=False),
)

steps = Table(
    "steps",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("action", Text, nullable=False),
    Column("before", Text, nullable=False),
    Column("after", Text, nullable=False),
    Column("count", Integer, nullable=False),
    Column("page", Integer),
    Column("member", Integer),
    Column("time", Text, nullable=False),
    Column("undone", Boolean, nullable=False),
    Column("changes", LargeBinary, nullable=False),
)

# What can be computed again from one page image, or from the whole book where `image` is 0.
# It has no revision, and undo leaves it.
derived = Table(
    "derived",
    metadata,
    Column("name", Text, primary_key=True),
    Column("image", Integer, primary_key=True),
    Column("data", LargeBinary, nullable=False),
)
