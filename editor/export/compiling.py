"""An export to a PDF, with TeX's errors traced to the formulas."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from itertools import count
from pathlib import Path

from editor.export.errors import CompileError, Problem
from editor.export.exporting import Export
from editor.export.files import Record
from editor.export.latex.document import Document

# Seconds. A book of 600 pages needs well under a minute.
TIME_LIMIT = 180.0

_JOB = "corrigenda-export"
_ERROR = re.compile(
    r"^(?:(?P<file>\S[^\n]*?\.\w+):(?P<line>\d+):|!) (?P<message>.+)\n(?P<at>.*)", re.M
)
_COMMAND = re.compile(r"(\\[A-Za-z]+)\s*$")
# Characters of the log that are read: a preamble that loops can write without end.
_LONGEST_LOG = 20_000_000


def find_tex() -> str | None:
    return shutil.which("pdflatex")


def compile_pdf(export: Export, time_limit: float = TIME_LIMIT) -> Path:
    """Sets the export as it was written, and returns the PDF beside it.

    Where a PDF of that name is not ours (often it is the scan), the new one gets another name.
    """
    program = find_tex()
    if program is None:
        raise CompileError("No PDF can be made without pdflatex: install TeX Live or MiKTeX")
    try:
        with tempfile.TemporaryDirectory(prefix="corrigenda-", ignore_cleanup_errors=True) as name:
            pdf = _run(program, export, Path(name), time_limit)
        record = Record(export.path)
        endings = ("" if n == 0 else "-typeset" if n == 1 else f"-typeset-{n}" for n in count())
        names = (export.path.with_name(f"{export.path.stem}{ending}.pdf") for ending in endings)
        path = next(each for each in names if not each.is_dir() and record.is_replaceable(each))
    except OSError as error:
        raise CompileError(f"The PDF cannot be made: {error}") from error
    record.write({path: pdf})
    return path


def _run(program: str, export: Export, folder: Path, time_limit: float) -> bytes:
    (folder / f"{_JOB}.tex").write_bytes(export.document.text.encode(errors="replace"))
    for picture, path in zip(export.document.pictures, export.pictures, strict=True):
        (folder / picture.name).parent.mkdir(exist_ok=True)
        shutil.copyfile(path, folder / picture.name)
    # The user's own style files may lie beside the export. An empty entry is TeX's usual path.
    search = [".", str(export.path.resolve().parent), os.environ.get("TEXINPUTS", "")]
    settings = {
        "TEXINPUTS": os.pathsep.join(search),
        "openin_any": "p",
        "openout_any": "p",
        "max_print_line": "10000",
    }
    flags = ["-no-shell-escape", "-interaction=nonstopmode", "-file-line-error"]
    try:
        status = subprocess.run(
            [program, *flags, f"{_JOB}.tex"],
            cwd=folder,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            timeout=time_limit,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            check=False,
        ).returncode
    except subprocess.TimeoutExpired:
        raise CompileError(f"TeX was stopped after {time_limit:g} seconds") from None
    pdf, log = folder / f"{_JOB}.pdf", folder / f"{_JOB}.log"
    if status == 0 and pdf.exists():
        return pdf.read_bytes()
    problems: tuple[Problem, ...] = ()
    if log.exists():
        with log.open(encoding="utf-8", errors="replace") as file:
            problems = _problems(file.read(_LONGEST_LOG), export.document)
    if not problems:
        raise CompileError(f"TeX made no PDF and ended with status {status}")
    more = f", and {len(problems) - 1} more" if len(problems) > 1 else ""
    raise CompileError(f"TeX failed: {problems[0]}{more}", problems)


def _problems(log: str, document: Document) -> tuple[Problem, ...]:
    """The first error at each place; those after it mostly follow from it."""
    found: dict[tuple[int, int | None], Problem] = {}
    for match in _ERROR.finditer(log):
        message = match["message"].strip().rstrip(".")
        if found and message.startswith(("Emergency stop", "==> Fatal")):
            continue
        ours = (match["file"] or "").endswith(f"{_JOB}.tex")
        number = int(match["line"]) if ours else 0
        page = member = None
        command = _COMMAND.search(match["at"])
        if command and message == "Undefined control sequence":
            message += f" {command[1]}"
        if 0 < number <= len(document.lines):
            line = document.lines[number - 1]
            # TeX shows what it had read; on a line of several formulas, that tells which.
            read = log[match.start("at") : match.start("at") + 1000]
            suspects = [each for each in line.origins if command and command[1] in each.tex]
            suspects = suspects or [each for each in line.origins[::-1] if each.tex[:8] in read]
            origin = next(iter(suspects or line.origins), None)
            page, member = (origin.page, origin.member) if origin else (line.page, None)
        found.setdefault((number, member), Problem(message, number, page, member))
    return tuple(found.values())
