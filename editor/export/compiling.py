"""An export to a PDF, with TeX's errors traced to the formulas."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from editor.export.document import Document, text_of
from editor.export.errors import CompileError, FileInUseError, Problem
from editor.export.exporting import Export, is_latex
from editor.export.files import Record
from editor.export.latex.preamble import UsersPreamble

# Seconds for one run. A book of 600 pages needs well under a minute.
TIME_LIMIT = 180.0

_MOST_RUNS = 4
_MOST_NAMES = 100
_CROSS_REFERENCE = re.compile(rb"\\(?:newlabel|bibcite|tf@toc)|\{toc\}")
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
    So it does where a viewer holds the old one, which is then raised as `FileInUseError`.
    """
    if not is_latex(export.path):
        raise CompileError("A PDF needs a LaTeX document: end the name with .tex")
    program = _engine(export.document)
    try:
        with tempfile.TemporaryDirectory(prefix="corrigenda-", ignore_cleanup_errors=True) as name:
            pdf = _typeset(program, export, Path(name), time_limit)
        return _save(export.path, pdf)
    except OSError as error:
        raise CompileError(f"The PDF cannot be made: {error}") from error


def _engine(document: Document) -> str:
    """pdflatex, unless the user's preamble loads fonts that it cannot."""
    preamble = UsersPreamble.of(document.text)
    names = ["pdflatex"]
    if preamble.loads_fonts and not re.search(r"(?i)\\if(pdf|xe|lua|tu)tex", preamble.active):
        names = ["lualatex"] if "lua" in preamble.active else ["xelatex", "lualatex"]
    if program := next(filter(None, map(shutil.which, names)), None):
        return program
    raise CompileError(f"No PDF can be made without {names[0]}: install TeX Live or MiKTeX")


def _save(tex: Path, pdf: bytes) -> Path:
    held: FileInUseError | None = None
    for ending in ("", "-typeset", *(f"-typeset-{n}" for n in range(2, _MOST_NAMES))):
        path, record = tex.with_name(f"{tex.stem}{ending}.pdf"), Record(tex)
        try:
            if path.is_dir() or not record.is_replaceable(path):
                continue
            record.write({path: pdf})
        except FileInUseError as error:
            held = held or error
            continue
        if held:
            raise FileInUseError(held.path, saved_as=path)
        return path
    raise held or CompileError(f"Every name for a PDF of {tex.name} is taken")


def _typeset(program: str, export: Export, folder: Path, time_limit: float) -> bytes:
    document = export.document
    for name, lines in {f"{_JOB}.tex": document.lines, **document.parts}.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(text_of(lines).encode(errors="replace"))
    for picture, path in zip(document.pictures, export.pictures, strict=True):
        (folder / picture.name).parent.mkdir(exist_ok=True)
        shutil.copyfile(path, folder / picture.name)
    # Each run reads the labels and the contents that the one before it wrote.
    earlier: list[bytes] = []
    for _ in range(_MOST_RUNS):
        pdf = _run(program, export, folder, time_limit)
        written = [path.read_bytes() for path in sorted(folder.rglob("*.aux"))]
        if written == earlier or not any(map(_CROSS_REFERENCE.search, written)):
            break
        earlier = written
    return pdf


def _run(program: str, export: Export, folder: Path, time_limit: float) -> bytes:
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
    found: dict[tuple[str, int, int | None], Problem] = {}
    for match in _ERROR.finditer(log):
        message = match["message"].strip().rstrip(".")
        if found and message.startswith(("Emergency stop", "==> Fatal")):
            continue
        part = next((name for name in document.parts if (match["file"] or "").endswith(name)), "")
        ours = part or (match["file"] or "").endswith(f"{_JOB}.tex")
        lines = document.parts.get(part, document.lines)
        number = int(match["line"]) if ours else 0
        page = member = None
        command = _COMMAND.search(match["at"])
        if command and message == "Undefined control sequence":
            message += f" {command[1]}"
        if 0 < number <= len(lines):
            line = lines[number - 1]
            # TeX shows what it had read; on a line of several formulas, that tells which.
            read = log[match.start("at") : match.start("at") + 1000]
            suspects = [each for each in line.origins if command and command[1] in each.tex]
            suspects = suspects or [each for each in line.origins[::-1] if each.tex[:8] in read]
            origin = next(iter(suspects or line.origins), None)
            page, member = (origin.page, origin.member) if origin else (line.page, None)
        found.setdefault((part, number, member), Problem(message, number, page, member, part))
    return tuple(found.values())
