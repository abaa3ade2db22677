"""The plain export: an article in which every block stays as it was printed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from editor.export.document import Document, SourceLine
from editor.export.latex.displays import write_display
from editor.export.latex.escaping import comment
from editor.export.latex.preamble import Needs, UsersPreamble, plain_preamble
from editor.export.latex.prose import LOOSE_FOOTNOTE, write_loose_note, write_notes, write_prose
from editor.export.latex.source import Source
from editor.export.latex.tables import write_table
from editor.export.pictures import Pictures
from editor.export.text.flow import Flow
from editor.export.text.passages import NumberedPage, Passage
from recognizer.records import FLOATING_KINDS, PICTURE_KINDS, BlockKind, HeadingLevel

CENTRING = (r"\begin{center}", r"\end{center}")
# A heading of a higher level, or of none, is a section.
_SECTIONS: dict[int, str] = {
    HeadingLevel.SUBSECTION: "subsection",
    HeadingLevel.SUBSUBSECTION: "subsubsection",
}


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
    lines = (line for _, page, _ in pages for block in page.blocks for line in block.lines)
    sides = Counter(line.number_at_left for line in lines if line.number)
    needs, own = Needs.of(pages, source, macros), UsersPreamble.of(preamble)
    head = plain_preamble(needs, own, numbers_at_left=sides[True] > sides[False])
    return Document(enclosed(head, source.lines), tuple(pictures.used))


def enclosed(preamble: Sequence[str], body: Sequence[SourceLine]) -> tuple[SourceLine, ...]:
    is_empty = all(not line.text or line.text.startswith(("%", LOOSE_FOOTNOTE)) for line in body)
    # TeX makes no PDF of nothing.
    ending = [r"\null"] * is_empty + [""] * bool(is_empty or body[-1].text) + [r"\end{document}"]
    opening = (*preamble, "", r"\begin{document}", "")
    return (*map(SourceLine, opening), *body, *map(SourceLine, ending))


def _continues(passage: Passage) -> bool:
    """Whether no empty line may come before it, since that would end a paragraph."""
    return passage.continues or passage.kind in (BlockKind.DISPLAY, *FLOATING_KINDS)


def write_passage(
    source: Source, passage: Passage, pictures: Pictures, centring: tuple[str, str] = CENTRING
) -> None:
    kind = passage.kind
    if passage.block.review:
        source.line(comment(f"needs review: {passage.block.review}"))
    if kind == BlockKind.DISPLAY:
        write_display(source, passage)
    elif kind == BlockKind.FOOTNOTE:
        write_loose_note(source, passage)
    elif kind in (*PICTURE_KINDS, BlockKind.TABLE, BlockKind.CAPTION):
        source.line(centring[0])
        if kind == BlockKind.TABLE:
            write_table(source, passage)
        elif kind in PICTURE_KINDS:
            source.line("  " + pictures.add(passage).tex)
        elif any(passage.lines):
            source.line("  ")
            write_prose(source, passage.lines)
        source.line(centring[1])
    elif kind == BlockKind.MARGINAL_NOTE:
        source.line(r"\marginpar{\footnotesize ")
        write_prose(source, passage.lines, boxed=True)
        source.write("}")
    elif kind == BlockKind.HEADING and any(passage.lines):
        source.line(rf"\{_SECTIONS.get(passage.level, 'section')}*{{")
        write_prose(source, passage.lines, emphasis=False)
        source.write("}")
        source.blank()
    elif any(passage.lines):
        source.line()
        write_prose(source, passage.lines)
    write_notes(source)
