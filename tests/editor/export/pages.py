"""Pages written as text: `$…$` is a formula, and a sign before a word gives its emphasis."""

import io
import re
import subprocess
from dataclasses import replace
from itertools import count

import pytest
from PIL import Image, ImageDraw

from editor.export import find_tex
from editor.export.latex.plain import make_document
from editor.export.text.passages import NumberedPage, Standing
from recognizer.formula.parsing import parse_tex
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, Cell, Emphasis, Line, Occurrence, Page, Table, Word

BOX = Box(10, 10, 90, 30)
FIGURE = Box(100, 200, 300, 320)
_SIGNS = {
    "/": Emphasis.ITALIC,
    "!": Emphasis.BOLD,
    "=": Emphasis.SPACED,
    "^": Emphasis.FOOTNOTE_MARK,
}

needs_tex = pytest.mark.skipif(find_tex() is None, reason="pdflatex is not installed")


def line(text, number="", at_left=False, macros=()):
    items = []
    for space, tex, stop, word in re.findall(r"( ?)(?:\$(.+?)\$([.,]?)|([^ $]+))", text):
        spaced = bool(space) or not items
        if tex:
            items.append(Occurrence(parse_tex(tex, macros), BOX, spaced, stop, x_height=10))
        elif word[0] in _SIGNS:
            items.append(Word(word[1:], BOX, spaced, _SIGNS[word[0]]))
        else:
            items.append(Word(word, BOX, spaced))
    return Line(tuple(items), BOX, number, at_left)


def block(*lines, kind=BlockKind.PARAGRAPH, **more):
    return Block(kind, BOX, tuple(line(s) if isinstance(s, str) else s for s in lines), **more)


def display(*lines):
    return block(*lines, kind=BlockKind.DISPLAY)


def page(*blocks, **more):
    image = Image.new("L", (400, 600), 255)
    ImageDraw.Draw(image).ellipse(FIGURE, outline=0, width=3)
    file = io.BytesIO()
    image.save(file, "PNG")
    return Page(*image.size, file.getvalue(), blocks, **more)


def table(*rows, **more):
    """A ruled table. A cell is its text, or that with the rows and columns that it spans."""
    lines = []
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            text, *spans = (cell,) if isinstance(cell, str) else cell
            if text:
                lines.append(replace(line(text), cell=Cell(row, column, *spans)))
    down, across = (tuple(range(0, 20 * len(each) + 1, 20)) for each in (rows, rows[0]))
    grid = Table(down, across, (1,) * len(down), (1,) * len(across))
    return Block(BlockKind.TABLE, BOX, tuple(lines), table=grid, **more)


def numbered(*pages, verified=True):
    members = count(1)
    result = []
    for number, each in enumerate(pages, 1):
        items = [item for b in each.blocks for printed in b.lines for item in printed.items]
        standings = [Standing(next(members), verified) for i in items if isinstance(i, Occurrence)]
        result.append(NumberedPage(number, each, standings))
    return result


def document(*pages, verified=True, **options):
    return make_document(numbered(*pages, verified=verified), **options)


def body(*pages, **options):
    text = document(*pages, **options).text
    return text.split("\\begin{document}")[1].split("\\end{document}")[0].strip()


def tex_errors(text, folder):
    (folder / "book.tex").write_text(text, encoding="utf-8")
    flags = ["-no-shell-escape", "-interaction=nonstopmode", "-draftmode"]
    run = subprocess.run(
        [find_tex(), *flags, "book.tex"], cwd=folder, capture_output=True, timeout=300
    )
    log = (folder / "book.log").read_text(errors="replace")
    errors = re.findall(r"^!.*(?:\n.*){6}|^Missing character.*", log, re.M)
    return errors or [run.stdout[-500:]] * bool(run.returncode)
