"""The one class that reads and writes a project."""

from __future__ import annotations

import zlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, Executable, Table, delete, func, insert, select, update

from store import database, schema
from store.errors import DamagedProjectError
from store.states import (
    Changes,
    MemberState,
    PageState,
    Step,
    decode_member,
    decode_page,
    encode_decisions,
    encode_page,
)
from store.transcript import Transcript

# In place of an image's id, for what is derived from all of them.
WHOLE_BOOK = 0
_REVISION = "project.revision"
# Well under the 999 parameters that the oldest SQLite takes.
_IDS_A_QUERY = 900


class Project:
    """Calls inside `transaction` share it; any other call is a transaction of its own."""

    def __init__(self, path: Path, *, read_only: bool = False) -> None:
        self._database = database.open_database(path, read_only=read_only)
        self.path = path
        self.read_only = self._database.read_only

    @classmethod
    def create(cls, path: Path) -> Project:
        database.create(path)
        return cls(path)

    def close(self) -> None:
        self._database.close()

    def transaction(self, *, write: bool = False) -> AbstractContextManager[Connection]:
        return self._database.transaction(write=write)

    @contextmanager
    def decoding(self) -> Iterator[None]:
        """SQLite checks its own structure, but not that what it holds makes sense."""
        try:
            yield
        except (ValueError, TypeError, LookupError, StopIteration, zlib.error) as error:
            raise DamagedProjectError(f"{self.path} is damaged: a record is unreadable.") from error

    def revision(self) -> int:
        """Grows with every transaction that writes."""
        self._database.check_schema()
        rows = self._rows(select(schema.notes.c.text).where(schema.notes.c.name == _REVISION))
        with self.decoding():
            return int(rows[0][0]) if rows else 0

    def notes(self) -> dict[str, str]:
        return dict(self._rows(select(schema.notes)))

    def members(self, *, since: int = 0) -> dict[int, MemberState]:
        rows = self._rows(select(schema.members).where(schema.members.c.revision > since))
        with self.decoding():
            return {row[0]: decode_member(row[2:]) for row in rows}

    def pages(self, *, since: int = 0) -> dict[int, PageState]:
        rows = self._rows(select(schema.pages).where(schema.pages.c.revision > since))
        with self.decoding():
            return {row[0]: decode_page(row[2:]) for row in rows}

    def image(self, image: int) -> bytes:
        rows = self._rows(select(schema.images.c.png).where(schema.images.c.id == image))
        with self.decoding():
            return bytes(rows[0][0])

    def derived(self, name: str, image: int = WHOLE_BOOK) -> bytes | None:
        table = schema.derived
        rows = self._rows(select(table.c.data).where(table.c.name == name, table.c.image == image))
        with self.decoding():
            return bytes(rows[0][0]) if rows else None

    def derived_images(self, name: str) -> set[int]:
        """The images for which something of this name is kept."""
        table = schema.derived
        return {row[0] for row in self._rows(select(table.c.image).where(table.c.name == name))}

    def put_derived(self, name: str, data: bytes, image: int = WHOLE_BOOK) -> None:
        """Keep what could be computed again. A project that is open for reading keeps nothing."""
        if not self.read_only:
            self._put(schema.derived, [(name, image, data)])

    def transcripts(self, ids: Collection[int]) -> dict[int, Transcript]:
        table, wanted = schema.transcripts, sorted(ids)
        found: dict[int, Transcript] = {}
        with self.transaction(), self.decoding():
            for start in range(0, len(wanted), _IDS_A_QUERY):
                query = select(table).where(table.c.id.in_(wanted[start : start + _IDS_A_QUERY]))
                found |= {row[0]: Transcript._make(row[1:]) for row in self._rows(query)}
            if len(found) < len(wanted) or not all(each.is_whole() for each in found.values()):
                raise ValueError("a transcript is missing or cut off")
        return found

    def last_transcript(self) -> int:
        return int(self._rows(select(func.max(schema.transcripts.c.id)))[0][0] or 0)

    def steps(self) -> list[Step]:
        columns = list(schema.steps.c)[:-1]
        return [Step(*row) for row in self._rows(select(*columns).order_by(schema.steps.c.id))]

    def changes(self, step: int) -> Changes:
        with self.decoding():
            return Changes.decode(self._encoded_changes(step))

    def add_image(self, png: bytes) -> int:
        with self.transaction(write=True) as connection:
            return connection.execute(insert(schema.images).values(png=png)).lastrowid

    def write(
        self,
        transcripts: Mapping[int, Transcript],
        members: Mapping[int, MemberState],
        pages: Mapping[int, PageState],
        notes: Mapping[str, str],
    ) -> int:
        """Store these as the next revision, and return its number."""
        with self.transaction(write=True):
            revision = self.revision() + 1
            self._put(schema.transcripts, [(key, *each) for key, each in transcripts.items()])
            self._put(
                schema.members,
                [
                    (key, revision, s.page, *s[2:10], s.version.transcript, encode_decisions(s))
                    for key, s in members.items()
                ],
            )
            self._put(
                schema.pages, [(key, revision, *encode_page(page)) for key, page in pages.items()]
            )
            self._put(schema.notes, [*notes.items(), (_REVISION, str(revision))])
        return revision

    def put_step(self, step: Step, changes: Changes) -> None:
        self._put(schema.steps, [(*step, changes.encode())])

    def extend_step(self, step: int, changes: Changes) -> None:
        with self.transaction(write=True) as connection, self.decoding():
            longer = self._encoded_changes(step) + changes.encode()
            connection.execute(
                update(schema.steps).where(schema.steps.c.id == step).values(changes=longer)
            )

    def mark_step(self, step: int, *, undone: bool) -> None:
        with self.transaction(write=True) as connection:
            connection.execute(
                update(schema.steps).where(schema.steps.c.id == step).values(undone=undone)
            )

    def drop_undone_steps(self) -> None:
        with self.transaction(write=True) as connection:
            connection.execute(delete(schema.steps).where(schema.steps.c.undone))

    def _encoded_changes(self, step: int) -> bytes:
        rows = self._rows(select(schema.steps.c.changes).where(schema.steps.c.id == step))
        return bytes(rows[0][0])

    def _rows(self, query: Executable) -> list[tuple[Any, ...]]:
        with self.transaction() as connection:
            return list(map(tuple, connection.execute(query).all()))

    def _put(self, table: Table, rows: list[tuple[Any, ...]]) -> None:
        """Insert or replace rows that give every column, in the table's order."""
        if rows:
            with self.transaction(write=True) as connection:
                statement = insert(table).prefix_with("OR REPLACE").compile(connection)
                connection.exec_driver_sql(str(statement), rows)
