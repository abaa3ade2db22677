"""What was released keeps working. These tables may gain words, and lose none."""

import re
from pathlib import Path

import pytest
from PIL import Image

from editor.cli.application import _application
from editor.proofing import Book
from recognizer.geometry import Box
from recognizer.records import Page
from recognizer.scans import Scan
from resources import SAMPLE

MANUAL = (Path(__file__).parents[3] / "docs" / "command-line.md").read_text(encoding="utf-8")

# "?" marks an optional argument, "..." what repeats, and "=" a flag that takes a value.
READING = (
    "SCAN... --output= -o= --pages= --jobs= -j= --lang= --rotation= --keep-spreads --no-templates "
    "--profile= --denoise= --threshold= --keep-skew --keep-show-through --keep-borders --keep-dust "
    "--engine= --endpoint= --model= --edit-model= --no-edit --detector= --requests= --timeout="
)
WRITING = "--preamble= --pdf --force --edition --split"
ACCEPTING = "--accept=... --accept-all --accept-ticked --strike=... --json"
COMMANDS = {
    "open": "BOOK.corr|SCAN?",
    "demo": "",
    "menu-entry": "--remove",
    "recognize": READING,
    "convert": f"{READING} {WRITING}",
    "export": f"BOOK.corr --output= -o= --require-verified --require-read --pages= {WRITING}",
    "outline": "BOOK.corr --json",
    "style": "BOOK.corr --inequalities= --integral-limits= --empty-set= --script-letters= "
    "--equation-numbers=",
    "formula": "IMAGE... --regex --json",
    **dict.fromkeys(("status", "groups", "history"), "BOOK.corr --json"),
    **dict.fromkeys(("sure", "fragments", "glyphs"), "BOOK.corr --limit= --json"),
    "draw": "SCAN --output= -o= --stage= --page=",
    "members": "BOOK.corr GROUP --json",
    "candidates": "BOOK.corr GROUP --limit= --json",
    **dict.fromkeys(("confirm", "update"), "BOOK.corr GROUP"),
    "correct": "BOOK.corr GROUP TEX",
    "indicate": "BOOK.corr GROUP K TEX",
    "remove": "BOOK.corr MEMBER...",
    "add": "BOOK.corr GROUP MEMBER...",
    "search": "BOOK.corr MEMBER",
    **dict.fromkeys(("refresh", "undo", "redo"), "BOOK.corr"),
    "second-opinion": "BOOK.corr MEMBER --endpoint= --model=",
    "offers": f"BOOK.corr {ACCEPTING}",
    "replace": f"BOOK.corr TEX --find= --page= --box= {ACCEPTING}",
    "confirm-members": "BOOK.corr MEMBER... --odd=...",
    "mend-word": "BOOK.corr WRONG RIGHT",
    "confirm-fragment": "BOOK.corr FRAGMENT --leave-out=...",
    "correct-fragment": "BOOK.corr FRAGMENT TEX --leave-out=...",
    "indicate-fragment": "BOOK.corr FRAGMENT K TEX --leave-out=...",
    "indicate-glyphs": "BOOK.corr MEMBER K TEX --leave-out=...",
    "options": "BOOK.corr --automatic --no-automatic --likely-members --no-likely-members "
    "--learning --no-learning",
    "macros": "BOOK.corr FILE? --clear",
    "save-profile": "BOOK.corr FILE --force",
    "load-profile": "BOOK.corr FILE",
}
MEMBER = "id, index, page, box, tex, doubt, verified, likely"
JSON = {
    "status": "{pages, unread_pages, failed_pages: [{page, reason}], pages_to_review, formulas, "
    "verified, groups, verified_groups, expected_errors, confusions: [{read, meant, times}], "
    "pages_not_passed, unread_ink: [{page, pieces}], warnings: [{page, warning}]}",
    "groups": "[{id, tex, regex, verified, doubt, members: [MEMBER]}]",
    "history": "[{id, time, action, count, page, undone, before, after}]",
    "candidates": "[MEMBER]",
    "members": "[MEMBER]",
    "sure": "[MEMBER]",
    "fragments": "[{tex, doubt, runs: [{member, first, last}]}]",
    "glyphs": "[{tex, doubt, member, k, odd, page, box, glyphs: [{member, k}]}]",
    "offers": "[{group, tex, offer, ticked, members, page, box}]",
    "formula": "[{image, tex, regex, symbols: [{alternatives: [{tex, weight}], position, box}], "
    "error}]",
}


def spelt(parameter):
    repeats = "..." * (parameter.multiple or parameter.nargs == -1)
    if parameter.param_type_name == "argument":
        return [parameter.metavar.replace(" ", "") + repeats + "?" * (not parameter.required)]
    names = (*parameter.opts, *parameter.secondary_opts)
    return [name + "=" * (not parameter.is_flag) + repeats for name in names]


def shape(value):
    """In the manual's notation, where a plain value, or a list of them, shows only as its name."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{k}: {shape(v)}".rstrip(": ") for k, v in value.items()) + "}"
    return f"[{inner}]" if isinstance(value, list) and value and (inner := shape(value[0])) else ""


def test_each_command_takes_what_it_took():
    def in_order(words):
        return sorted(words, key=lambda word: word if word.startswith("-") else "")

    now = {
        name: in_order(word for parameter in command.params for word in spelt(parameter))
        for name, command in _application().commands.items()
    }
    assert now == {name: in_order(words.split()) for name, words in COMMANDS.items()}


@pytest.mark.parametrize("command", JSON)
def test_the_json_has_the_fields_that_the_manual_gives(cli, project, command):
    with Book.open(project) as book:
        unread = (Box(0, 0, 1, 1),)
        book.add_sheet(4, [Page(1, 1, b"", failure="torn out", unread=unread, warnings=("Greek",))])
    cli.ok("options", project, "--no-learning")
    cli.ok("correct", project, cli.group("f(v)+1")["id"], r"f(\nu)+1")
    words, fields = [project], MEMBER
    if command == "candidates":
        words, fields = [project, cli.group("f(v)+2")["id"]], f"{MEMBER}, distance"
    elif command == "members":
        words = [project, cli.group("a+b=c")["id"]]
    elif command == "formula":
        words = ["formula.png"]
        Image.fromarray(Scan.open(SAMPLE).sheet(1)[1540:1625, 680:1065]).save(*words)
    printed = cli.json(command, *words)
    assert shape(printed) == JSON[command].replace("MEMBER", f"{{{fields}}}")
    assert {JSON[command], f"{{{MEMBER}}}"} <= set(re.findall(r"`([^`\n]+)`", MANUAL))
