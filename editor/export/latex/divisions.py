"""The title pages and the headings of an edition."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from editor.export.latex.escaping import escape
from editor.export.latex.prose import is_fragile, write_notes, write_prose
from editor.export.latex.source import Source
from editor.export.pictures import Pictures
from editor.export.structure.titles import TITLE_SIZE, type_size
from editor.export.text.passages import Head, Lines, Passage, without_notes
from recognizer.records import PICTURE_KINDS, HeadingLevel

# By a line's height, as a share of the tallest on the title page.
_SIZES = ((TITLE_SIZE, r"\Huge\bfseries"), (0.5, r"\Large"), (0.0, r"\large"))


class HeadingForm(NamedTuple):
    """How most headings of one level are printed: "§ 3." has the word "§" and the stop "."."""

    word: str
    stop: str
    run_in: bool


def command_of(level: int) -> str:
    return HeadingLevel(level).name.lower()


def heading_forms(headings: Sequence[Passage]) -> dict[int, HeadingForm]:
    forms: dict[int, Counter[HeadingForm]] = {}
    for heading in headings:
        if (head := heading.head) and head.number:
            form = HeadingForm(head.word, head.stop, head.run_in)
            forms.setdefault(heading.level, Counter())[form] += 1
    return {level: counts.most_common(1)[0][0] for level, counts in sorted(forms.items())}


def word_command(level: int) -> str:
    """The command that holds the word before a heading's number."""
    return command_of(level) + ("name" if level <= HeadingLevel.CHAPTER else "word")


def word_tex(level: int, word: str) -> str:
    return escape(word) + "~" * bool(word and level > HeadingLevel.CHAPTER)


def write_heading(source: Source, passage: Passage) -> None:
    head, command = passage.head or Head(), command_of(passage.level)
    # A note would also be printed in the contents.
    short = without_notes(passage.lines)
    if head.number:
        source.line(rf"\printednumber{{{command}}}{{{escape(head.number)}}}")
        source.line("\\" + command)
        if differs := short != passage.lines or is_fragile(short):
            write_title(source, "[{", short, "}]", bookmark=True)
        write_title(source, "{", passage.lines, "}", bookmark=not differs)
        source.write(rf"\label{{{passage.labels[head.number]}}}")
    else:
        source.line(r"\paragraph*" if head.run_in else rf"\{command}*")
        write_title(source, "{", passage.lines, "}")
        if passage.level <= HeadingLevel.SECTION and not head.run_in:
            add_to_contents(source, command, short)
    write_notes(source)
    if passage.level <= HeadingLevel.CHAPTER:
        source.next_footnote = None


def add_to_contents(source: Source, command: str, title: Lines) -> None:
    source.line(rf"\addcontentsline{{toc}}{{{command}}}")
    write_title(source, "{", title, "}", bookmark=True)


def write_title(
    source: Source, opening: str, lines: Lines, closing: str, *, bookmark: bool = False
) -> None:
    source.write(opening)
    source.in_bookmark = bookmark
    write_prose(source, lines, emphasis=False, boxed=True)
    source.in_bookmark = False
    source.write(closing)


def write_title_page(source: Source, passages: Sequence[Passage], pictures: Pictures) -> None:
    lines = [line for passage in passages for line in passage.lines if line]
    source.line(r"\begin{titlepage}")
    source.line(r"\centering")
    source.line(r"\null\vfill")
    for passage in passages:
        if passage.kind in PICTURE_KINDS:
            source.line(pictures.add(passage).tex + r"\par")
        for line in filter(None, passage.lines):
            size = next(size for least, size in _SIZES if type_size(line, lines) >= least)
            source.line(f"{{{size}{{}}")
            write_prose(source, [line], emphasis=False)
            source.write(r"\par}")
        source.line(r"\vfill")
    source.line(r"\end{titlepage}")
