"""LaTeX as grey pages at 300 dpi."""

from __future__ import annotations

import subprocess
import tempfile
from pathlib import Path

from recognizer.scans import Scan
from recognizer.scans.source import Grey

BOOK_PAGE = r"\usepackage[papersize={148mm,210mm},margin=17mm,top=22mm,headsep=5mm]{geometry}"


def typeset(document: str, preamble: str = BOOK_PAGE) -> list[Grey]:
    """`preamble` is added to the document's own."""
    source = document.replace(r"\begin{document}", preamble + "\n\\begin{document}", 1)
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "pages.tex").write_text(source, encoding="utf-8")
        command = ["pdflatex", "-interaction=batchmode", "-no-shell-escape", "pages.tex"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return [sheet.read() for sheet in Scan.open([Path(folder) / "pages.pdf"]).sheets]
