"""What was released keeps working. Lines may be added to these tables, and none changed."""

import inspect
import re
import shutil
import subprocess
import sys
from operator import attrgetter
from pathlib import Path
from types import SimpleNamespace

import pytest

from editor.export import Export, Finding, export_book
from editor.proofing import Book, Group, GroupRow, Member, Outcome
from editor.recognition import Job, Progress
from recognizer.errors import CorrigendaError
from recognizer.scans import Scan
from recognizer.settings import Cleaning, Denoise, Settings
from resources import SAMPLE

MANUAL = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
FACE = SimpleNamespace(
    **{each.__name__: each for each in (Book, Cleaning, Job, Scan, Settings, export_book)}
)

# "?" marks an optional parameter, "*" one that repeats, and "=" an optional keyword.
CALLS = {
    "Scan.open": "paths",
    "Settings": "language? rotation? split_spreads? cleaning? templates?",
    "Cleaning": "denoise? threshold? deskew? remove_show_through? remove_borders? remove_dust?",
    "Job": "scan settings? sheets? workers?",
    "Job.run": "book on_progress?",
    "Job.cancel": "",
    "Book.create": "path",
    "Book.open": "path read_only=",
    "Book.close": "",
    "Book.groups": "",
    "Book.group": "group",
    "Book.member": "member",
    "Book.confirm": "group",
    "Book.correct": "group tex",
    "Book.indicate": "group place tex",
    "Book.remove": "members*",
    "Book.add": "group members*",
    "Book.refresh": "",
    "Book.search": "member",
    "Book.update": "group",
    "Book.undo": "",
    "Book.redo": "",
    "export_book": "book path pages= preamble= overwrite= require_verified= edition= "
    "split= require_read=",
}
FIELDS = {
    Progress: "done total failures cancelled",
    GroupRow: "id tex size doubt verified page",
    Group: "id tex doubt verified members",
    Member: "id index page box group tex doubt verified likely",
    Outcome: "members changed also_changed",
    Export: "path formulas unverified pictures failed_pages chapters findings",
    Finding: "problem text other page block box",
}


def marked(parameter):
    if parameter.kind is parameter.VAR_POSITIONAL:
        return f"{parameter.name}*"
    if parameter.default is parameter.empty:
        return parameter.name
    return parameter.name + ("=" if parameter.kind is parameter.KEYWORD_ONLY else "?")


@pytest.mark.parametrize("name", CALLS)
def test_a_call_takes_what_it_took(name):
    parameters = inspect.signature(attrgetter(name)(FACE)).parameters
    now = [marked(each) for each in parameters.values() if each.name != "self"]
    released = CALLS[name].split()
    in_order = [each for each in released if not each.endswith("=")]
    assert now[: len(in_order)] == in_order
    assert set(released) <= set(now)
    assert all(added[-1] in "?=" for added in now[len(in_order) :])


@pytest.mark.parametrize("record", FIELDS)
def test_a_record_has_the_fields_that_it_had(record):
    assert set(FIELDS[record].split()) <= set(inspect.signature(record).parameters)


def test_the_manual_names_exactly_these():
    pinned = CALLS | {record.__name__: fields for record, fields in FIELDS.items()}
    named = dict(re.findall(r"`(?!len)([\w.]+)\(([\w, ]*)\)`", MANUAL))
    assert named == {name: ", ".join(re.findall(r"\w+", text)) for name, text in pinned.items()}


def test_settings_take_plain_words_and_refuse_nonsense():
    assert Settings("uk", cleaning=Cleaning("median")).cleaning.denoise is Denoise.MEDIAN
    for nonsense in (lambda: Settings("de"), lambda: Settings(rotation=45), lambda: Cleaning("x")):
        with pytest.raises(CorrigendaError):
            nonsense()


def test_the_manuals_program_runs(tmp_path):
    (tmp_path / "program.py").write_text(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1])
    shutil.copy(SAMPLE, tmp_path / "scan.pdf")
    subprocess.run([sys.executable, "program.py"], cwd=tmp_path, check=True)
    assert r"\nu_{1}" in (tmp_path / "book.tex").read_text(encoding="utf-8")
