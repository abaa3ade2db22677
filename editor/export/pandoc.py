"""DOCX, EPUB and HTML, which pandoc makes of our Markdown."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

from editor.export.errors import ExportError

FORMATS = {".docx": "docx", ".epub": "epub3", ".html": "html5", ".htm": "html5"}
# Seconds. A book of 600 pages needs about a minute.
_TIME_LIMIT = 600
# Nothing that would pass a book's text on as HTML or TeX.
_READER = "commonmark-raw_html+tex_math_dollars+footnotes+pipe_tables+attributes+bracketed_spans"
_UNCONVERTED = "Could not convert TeX math"


def find_pandoc() -> str:
    if program := shutil.which("pandoc"):
        return program
    raise ExportError(
        "DOCX, EPUB and HTML need pandoc, which is not installed: get it from "
        "https://pandoc.org/installing.html, or with `apt install pandoc`, `brew install pandoc` "
        "or `winget install JohnMacFarlane.Pandoc`"
    )


def convert(
    markdown: str, pictures: Mapping[str, bytes], suffix: str, title: str, language: str
) -> tuple[bytes, int]:
    """The file, and how many formulas pandoc had to leave as TeX."""
    form = FORMATS[suffix]
    # In the other two a title would be printed once more above the book's own.
    name = {"epub3": "title", "html5": "pagetitle"}.get(form)
    flags = [f"--from={_READER}", f"--to={form}", "--standalone", "--mathml"]
    flags += [f"--metadata=lang:{language}", *[f"--metadata={name}:{title}"] * bool(name)]
    try:
        with tempfile.TemporaryDirectory(prefix="corrigenda-") as temporary:
            folder = Path(temporary)
            for picture, data in pictures.items():
                (folder / picture).parent.mkdir(exist_ok=True)
                (folder / picture).write_bytes(data)
            done = subprocess.run(
                [find_pandoc(), *flags, f"--output=book{suffix}"],
                cwd=folder,
                input=markdown.encode(errors="replace"),
                capture_output=True,
                timeout=_TIME_LIMIT,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                check=False,
            )
            complaints = done.stderr.decode(errors="replace").strip()
            if done.returncode:
                reason = complaints.splitlines()[-1] if complaints else f"status {done.returncode}"
                raise ExportError(f"pandoc failed: {reason}")
            return (folder / f"book{suffix}").read_bytes(), complaints.count(_UNCONVERTED)
    except subprocess.TimeoutExpired:
        raise ExportError(f"pandoc was stopped after {_TIME_LIMIT} seconds") from None
    except OSError as error:
        raise ExportError(f"pandoc cannot be run: {error}") from error
