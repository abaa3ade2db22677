import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from editor.proofing import Book, ChangedElsewhereError, Spot
from recognizer.scans import Scan
from store import database, errors, schema
from store.project import Project
from tests.editor.proofing.books import everything, group_at, page, readings
from tests.readers import make_scan


@pytest.fixture
def path(tmp_path):
    folder = tmp_path / "Книги 100% #1?"
    folder.mkdir()
    with Book.create(folder / "book.corr") as book:
        book.add_sheet(1, [page("one two $a$ $b$ $a$")])
    return book.path


def execute(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def files(path):
    return {each.name: each.read_bytes() for each in path.parent.iterdir()}


def test_the_migrations_give_the_schema_of_a_new_project(path):
    raw = sqlite3.connect(":memory:", isolation_level=None)
    with closing(database.Database(path, raw, read_only=False)) as empty:
        database._upgrade(empty)
        with closing(Project(path)) as new:
            for each in (empty, new):
                with each.transaction() as connection:
                    context = MigrationContext.configure(connection)
                    assert compare_metadata(context, schema.metadata) == []
                    assert context.get_current_revision() == schema.SCHEMAS[-1]


def test_a_project_is_one_file_and_is_never_replaced(path):
    with Book.open(path) as book:
        book.confirm(group_at(book, 0))
        book.set_note("'; DROP TABLE pages; --", "'")
    before = files(path)
    assert list(before) == ["book.corr"]
    with pytest.raises(errors.ProjectError, match="already exists"):
        Book.create(path)
    assert files(path) == before


def test_two_writers_keep_each_others_work(path):
    with Book.open(path) as first, Book.open(path) as second:
        first.correct(group_at(first, 0), "x^2")
        second.correct(group_at(second, 1), "y_1")
        assert (first.sync(), first.sync()) == (True, False)
        assert readings(first) == ["x^{2}", "y_{1}", "x^{2}"]
        assert everything(first) == everything(second)
        assert len(first.history()) == 2


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        (
            lambda book: book.indicate(group_at(book, 0), 0, "x"),
            lambda b: b.confirm(group_at(b, 0)),
        ),
        (lambda b: b.edit_word(Spot(1, 0, 0, 0), ""), lambda b: b.edit_word(Spot(1, 0, 0, 0), "1")),
        (lambda book: book.confirm(group_at(book, 0)), lambda book: book.undo()),
    ],
)
def test_a_writer_does_not_act_on_what_it_has_not_seen(path, earlier, later):
    with Book.open(path) as first, Book.open(path) as second:
        earlier(first)
        with pytest.raises(ChangedElsewhereError):
            later(second)
        assert everything(second) == everything(first)


def test_a_busy_project_says_so_and_works_afterwards(path, monkeypatch):
    monkeypatch.setattr(database, "BUSY_SECONDS", 0.01)
    with Book.open(path) as book, closing(sqlite3.connect(path, isolation_level=None)) as other:
        group, before = group_at(book, 0), everything(book)
        # A reader lets the action run, and stops only its commit.
        for hold in ("BEGIN IMMEDIATE", "BEGIN; SELECT * FROM pages"):
            other.executescript(hold)
            with pytest.raises(errors.BusyError):
                book.correct(group, "x+y")
            other.rollback()
            assert everything(book) == before
        book.correct(group, "x-y")
        assert (readings(book)[0], len(book.history())) == ("x-y", 1)


def test_a_file_that_cannot_be_written_opens_for_reading(path, monkeypatch):
    before = files(path)
    # Permissions do not bind the superuser, as whom tests may run.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with Book.open(path) as book:
        assert (book.read_only, readings(book)) == (True, list("aba"))
        with pytest.raises(errors.ReadOnlyError):
            book.confirm(group_at(book, 0))
    assert files(path) == before


def test_a_full_disk_leaves_the_project_as_it_was(path):
    with Book.open(path) as book:
        before, stored = everything(book), files(path)
        raw = book._unit.project._database._raw
        raw.execute("PRAGMA max_page_count = 1")
        with pytest.raises(errors.DiskError, match="disk is full"):
            book.correct(group_at(book, 0), "x+" * 100 + "y")
        with pytest.raises(errors.DiskError):
            book.add_sheet(2, [page("$a+b$ " * 50)])
        assert (everything(book), files(path), book.can_undo) == (before, stored, False)
        raw.execute("PRAGMA max_page_count = 100000")
        book.correct(group_at(book, 0), "x+y")
        after = everything(book)
    with Book.open(path) as book:
        assert everything(book) == after


def crash_in_a_write(path):
    crash = (
        "import os, sqlite3, sys; db = sqlite3.connect(sys.argv[1]);"
        "db.executescript('PRAGMA cache_size = 1; BEGIN; DELETE FROM members;"
        "UPDATE images SET png = zeroblob(999999)'); os._exit(1)"
    )
    subprocess.run([sys.executable, "-c", crash, path], check=False)
    assert len(files(path)) == 2


def test_a_transaction_cut_off_by_a_crash_is_rolled_back(path, monkeypatch):
    crash_in_a_write(path)
    with monkeypatch.context() as locked_folder:
        locked_folder.setattr(os, "access", lambda *_: False)
        with pytest.raises(errors.ReadOnlyError, match=r"Copy it and book\.corr-journal"):
            Book.open(path)
    with Book.open(path, read_only=True) as book:
        assert readings(book) == list("aba")


def test_the_journal_of_a_deleted_project_does_not_spoil_a_new_one(path):
    crash_in_a_write(path)
    path.unlink()
    with Book.create(path) as book:
        assert book.pages() == []


def test_looking_for_scans_beside_a_project_keeps_its_lock(path):
    write = "import sqlite3, sys; sqlite3.connect(sys.argv[1], 0).execute('BEGIN IMMEDIATE')"
    with closing(Project(path)) as project, project.transaction(write=True):
        Scan.open(make_scan(path.parent, 1))
        other = subprocess.run([sys.executable, "-c", write, path], capture_output=True)
    assert b"database is locked" in other.stderr


def test_an_open_project_that_a_newer_release_migrates_is_left_alone(path):
    with Book.open(path) as book:
        execute(path, "UPDATE alembic_version SET version_num = '9999'")
        before = files(path)
        with pytest.raises(errors.NewerProjectError):
            book.confirm(group_at(book, 0))
    assert files(path) == before


def overwrite(path, at, data):
    whole = path.read_bytes()
    path.write_bytes(whole[:at] + data + whole[at + len(data) :])


@pytest.mark.parametrize(
    ("spoil", "error"),
    [
        (lambda path: path.write_bytes(b""), errors.NotAProjectError),
        (lambda path: path.write_bytes(b"%PDF-1.4" * 200), errors.NotAProjectError),
        (lambda path: execute(path, "PRAGMA application_id = 7"), errors.NotAProjectError),
        (lambda path: path.unlink(), errors.NotAProjectError),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), errors.DamagedProjectError),
        (lambda path: overwrite(path, 4096 * 6, b"\xff" * 4096), errors.DamagedProjectError),
        ("UPDATE alembic_version SET version_num = '9999'", errors.NewerProjectError),
        ("CREATE VIRTUAL TABLE other USING fts5(text)", errors.DamagedProjectError),
        ("DROP TABLE members", errors.DamagedProjectError),
        ("DELETE FROM members WHERE id = 1", errors.DamagedProjectError),
        ("UPDATE members SET decisions = '[1'", errors.DamagedProjectError),
        ("UPDATE members SET doubt = 'much'", errors.DamagedProjectError),
        ("UPDATE members SET page = 77", errors.DamagedProjectError),
        ("UPDATE pages SET members = '[1]'", errors.DamagedProjectError),
        ("CREATE TRIGGER t AFTER INSERT ON steps BEGIN SELECT 1; END", errors.DamagedProjectError),
    ],
)
def test_a_foreign_damaged_or_newer_file_is_refused_untouched(path, spoil, error):
    execute(path, spoil) if isinstance(spoil, str) else spoil(path)
    before = files(path)
    with pytest.raises(error, match=r"book\.corr"):
        Book.open(path)
    assert files(path) == before


@pytest.mark.parametrize(
    "script",
    [
        "UPDATE transcripts SET ink = x'00'",
        "UPDATE transcripts SET shape = '[5]'",
        r"UPDATE transcripts SET names = '\input{secret}'",
        "UPDATE pages SET layout = '[[]]'",
        "DELETE FROM images",
    ],
)
def test_a_damaged_record_is_named_when_it_is_read(path, script):
    execute(path, script)
    with Book.open(path) as book, pytest.raises(errors.DamagedProjectError):
        book.page(1)


@pytest.fixture
def later_release(tmp_path, monkeypatch):
    """Gives the store one more migration, with this body."""

    def release(body):
        folder = Path(shutil.copytree(database.MIGRATIONS, tmp_path / "migrations"))
        (folder / "versions" / "later.py").write_text(
            f"from alembic import op\nrevision, down_revision = 'next', '{schema.SCHEMAS[-1]}'\n"
            f"def upgrade():\n    op.execute('CREATE TABLE later (id)'); {body}\n"
        )
        monkeypatch.setattr(database, "MIGRATIONS", folder)
        monkeypatch.setattr(schema, "SCHEMAS", (*schema.SCHEMAS, "next"))

    return release


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return list(connection.iterdump())


def test_a_migration_makes_a_backup_first(path, later_release):
    before = dump(path)
    later_release("pass")
    with Book.open(path) as book:
        assert readings(book) == list("aba")
    [backup] = path.parent.glob("*.bak")
    assert dump(backup) == before != dump(path)


def test_a_failed_migration_changes_nothing(path, later_release):
    before = dump(path)
    later_release("op.execute('SELECT nonsense')")
    with pytest.raises(errors.ProjectError):
        Book.open(path)
    assert dump(path) == before


def test_an_old_project_opened_for_reading_is_not_migrated(path, later_release):
    before = files(path)
    later_release("pass")
    with Book.open(path, read_only=True) as book:
        assert readings(book) == list("aba")
    assert files(path) == before
