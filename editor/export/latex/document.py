"""The whole document, as a pure function of the pages."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from editor.export.latex.displays import write_display
from editor.export.latex.escaping import comment
from editor.export.latex.pictures import Picture, Pictures
from editor.export.latex.preamble import make_preamble
from editor.export.latex.prose import LOOSE_FOOTNOTE, write_loose_note, write_notes, write_prose
from editor.export.latex.source import Source, SourceLine
from editor.export.latex.tables import write_table
from editor.export.text.flow import Flow
from editor.export.text.passages import NumberedPage, Passage
from recognizer.records import (
    FLOATING_KINDS,
    PICTURE_KINDS,
    BlockKind,
    HeadingLevel,
    Language,
    Word,
)

_HEADINGS = (BlockKind.HEADING, BlockKind.SUBHEADING)
# A heading of a higher level, or of none, is a section.
_SECTIONS: dict[int, str] = {
    HeadingLevel.SUBSECTION: "subsection",
    HeadingLevel.SUBSUBSECTION: "subsubsection",
}


@dataclass(frozen=True, slots=True)
class Document:
    lines: tuple[SourceLine, ...]
    pictures: tuple[Picture, ...]
    formulas: int
    unverified: tuple[int, ...]
    # The pages with blocks that wait for a person, once for each block.
    unreviewed: tuple[int, ...]

    @property
    def text(self) -> str:
        return "".join(f"{line}\n" for line in self.lines)


def make_document(
    pages: Sequence[NumberedPage],
    preamble: str = "",
    macros: Sequence[str] = (),
    picture_folder: str = "figures",
) -> Document:
    source, pictures = Source(), Pictures(pages, picture_folder)
    for (number, page, _), passages in zip(pages, Flow(pages).pages, strict=True):
        source.page = number
        text = [each for each in passages if each.kind not in FLOATING_KINDS]
        if page.failure or (text and not _continues(text[0])):
            source.blank()
        source.line(f"% page {number}")
        if page.failure:
            source.line(comment(f"not read: {page.failure}"))
        start = len(source.lines)
        for passage in passages:
            if len(source.lines) > start and not _continues(passage):
                source.blank()
            write_passage(source, passage, pictures)
    source.page = None
    if all(not line.text or line.text.startswith(("%", LOOSE_FOOTNOTE)) for line in source.lines):
        # TeX makes no PDF of nothing.
        source.line(r"\null")
    source.blank()
    body = "\n".join(line.text for line in source.lines)
    head = make_preamble(
        body, _language(pages), _numbers_at_left(pages), preamble, macros, source.macros
    )
    source.line(r"\end{document}")
    opening = [SourceLine(text, None) for text in (*head, "", r"\begin{document}", "")]
    return Document(
        (*opening, *source.lines),
        tuple(pictures.used),
        source.formulas,
        tuple(source.unverified),
        unreviewed_pages(pages),
    )


def unreviewed_pages(pages: Sequence[NumberedPage]) -> tuple[int, ...]:
    kept = ((n, b) for n, page, _ in pages for b in page.blocks if b.kind != BlockKind.RUNNING_HEAD)
    return tuple(number for number, block in kept if block.review)


def _continues(passage: Passage) -> bool:
    """Whether no empty line may come before it, since that would end a paragraph."""
    return passage.continues or passage.kind in (BlockKind.DISPLAY, *FLOATING_KINDS)


def write_passage(source: Source, passage: Passage, pictures: Pictures) -> None:
    kind = passage.kind
    if passage.block.review:
        source.line(comment(f"needs review: {passage.block.review}"))
    if kind == BlockKind.DISPLAY:
        write_display(source, passage)
    elif kind == BlockKind.FOOTNOTE:
        write_loose_note(source, passage)
    elif kind in (*PICTURE_KINDS, BlockKind.TABLE, BlockKind.CAPTION):
        source.line(r"\begin{center}")
        if kind == BlockKind.TABLE:
            write_table(source, passage)
        elif kind in PICTURE_KINDS:
            source.line("  " + pictures.add(passage).tex)
        elif any(passage.lines):
            source.line("  ")
            write_prose(source, passage.lines)
        source.line(r"\end{center}")
    elif kind == BlockKind.MARGINAL_NOTE:
        source.line(r"\marginpar{\footnotesize ")
        write_prose(source, passage.lines, boxed=True)
        source.write("}")
    elif kind in _HEADINGS and any(passage.lines):
        level = HeadingLevel.SUBSECTION if kind == BlockKind.SUBHEADING else passage.block.level
        source.line(rf"\{_SECTIONS.get(level, 'section')}*{{")
        write_prose(source, passage.lines, emphasis=False)
        source.write("}")
        source.blank()
    elif any(passage.lines):
        source.line()
        write_prose(source, passage.lines)
    write_notes(source)


def _language(pages: Sequence[NumberedPage]) -> Language:
    """That of most pages, or else the one whose letters the words have."""
    if votes := Counter(page.language for _, page, _ in pages if page.language):
        return votes.most_common(1)[0][0]
    lines = (line for _, page, _ in pages for block in page.blocks for line in block.lines)
    letters = Counter(
        "".join(
            item.text for line in lines for item in line.items if isinstance(item, Word)
        ).lower()
    )
    if letters["о"] <= letters["o"]:
        return Language.ENGLISH
    return Language.UKRAINIAN if letters["і"] > letters["ы"] else Language.RUSSIAN


def _numbers_at_left(pages: Sequence[NumberedPage]) -> bool:
    lines = (line for _, page, _ in pages for block in page.blocks for line in block.lines)
    sides = Counter(line.number_at_left for line in lines if line.number)
    return sides[True] > sides[False]
