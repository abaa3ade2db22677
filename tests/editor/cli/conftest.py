import json
import shutil
from typing import NamedTuple

import pytest

from editor.cli import main
from editor.proofing import Book
from editor.recognition import Job
from recognizer.scans import Scan
from tests.readers import bare, make_scan, replay


class Result(NamedTuple):
    code: int
    out: str
    err: str


class Commands:
    """Runs `corrigenda` in this process, in a folder of its own."""

    def __init__(self, capture):
        self._capture = capture

    def __call__(self, *words):
        code = main([str(word) for word in words])
        return Result(code, *self._capture.readouterr())

    def ok(self, *words):
        result = self(*words)
        assert result.code == 0, result.err
        return result.out

    def json(self, *words):
        return json.loads(self.ok(*words, "--json"))

    def group(self, tex, project="book.corr"):
        [found] = [each for each in self.json("groups", project) if bare(each["tex"]) == tex]
        return found

    def refusal(self, *words):
        """The one line with which a command fails."""
        code, out, err = self(*words)
        assert code != 0
        assert out == ""
        [line] = err.splitlines()
        assert line.startswith("corrigenda: ")
        assert "unexpected" not in line
        return line


@pytest.fixture
def cli(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("typer.get_app_dir", lambda name: str(tmp_path / "settings"))
    return Commands(capfd)


@pytest.fixture(scope="session")
def replayed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("replayed")
    with Book.create(folder / "book.corr") as book:
        Job(Scan.open([make_scan(folder / "scan", 3)]), workers=1, reader=replay).run(book)
    return folder


@pytest.fixture
def project(replayed, tmp_path):
    """Three pages of tests.readers.FORMULAS."""
    return shutil.copy(replayed / "book.corr", tmp_path / "book.corr")
