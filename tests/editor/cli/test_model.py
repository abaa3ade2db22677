"""The commands that ask a vision-language model, against a loopback server."""

from pathlib import Path

import pytest
from PIL import Image

from tests.recognizer.handwriting.photos import LINES, sheet
from tests.recognizer.handwriting.server import MODEL, Fail, Server

KEY = "a-secret-key"


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("CORRIGENDA_API_KEY", KEY)
    with Server() as running:
        running.key = KEY
        yield running


@pytest.fixture
def flags(cli, server):
    Path("notes").mkdir()
    for number in (1, 2):
        Image.fromarray(sheet(LINES[2 * number - 2 : 2 * number])).save(f"notes/{number}.png")
    return ("--engine", "vlm", "--endpoint", server.url, "--model", MODEL, "--rotation", 0)


def test_notes_are_read_through_a_fault_and_nothing_is_asked_twice(cli, server, flags):
    def pictures():
        return [each.picture.tobytes() for each in server.requests if each.picture is not None]

    answer = server.read
    server.read = lambda request: answer(request) if len(pictures()) <= 3 else Fail(503)
    command = ("recognize", "notes", "-o", "book.corr", *flags, "--requests", 1)
    assert cli(*command).code == 3
    assert "another engine" in cli.refusal(*command[:4])
    answered, server.read = pictures()[:3], answer
    server.requests.clear()
    cli.ok(*command)
    assert len(pictures()) == 1
    assert pictures()[0] not in answered
    assert len(cli.group("x+1")["members"]) == 4
    assert sorted(path.name for path in Path().iterdir()) == ["book.corr", "notes"]
    assert KEY.encode() not in Path("book.corr").read_bytes()


def test_convert_takes_the_same_flags(cli, server, flags):
    cli.ok("convert", "notes", "-o", "book.tex", *flags, "--edit-model", "editor", "--pages", 1)
    assert Path("book.tex").read_text(encoding="utf-8").count("$x + 1$") == 2
    assert {request.body["model"] for request in server.requests} == {MODEL, "editor"}


def test_a_wrong_key_is_refused_at_once_and_not_shown(cli, server, flags):
    server.key = "another"
    assert KEY not in cli.refusal("recognize", "notes", "-o", "book.corr", *flags)
    assert not server.requests
    assert not Path("book.corr").exists()


def test_a_second_opinion_becomes_an_alternative(cli, project, server):
    server.read = lambda request: "$a+b=e$"
    member = cli.group("a+b=c")["members"][0]["id"]
    asked = ("--endpoint", server.url, "--model", MODEL)
    assert cli.ok("second-opinion", project, member, *asked) == "a + b = e\n"
    groups = cli.json("groups", project)
    [group] = [each for each in groups if member in [one["id"] for one in each["members"]]]
    assert group["tex"] == "a + b = c"
    assert "·e" in group["regex"]
