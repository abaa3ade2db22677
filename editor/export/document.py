"""The whole document, as a pure function of the pages."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from editor.export.displays import write_display
from editor.export.escaping import comment, escape
from editor.export.flow import NumberedPage, Passage, arrange
from editor.export.preamble import make_preamble
from editor.export.prose import LOOSE_FOOTNOTE, write_prose
from editor.export.source import Source, SourceLine
from recognizer.geometry import Box, union
from recognizer.records import BlockKind, Language, Page, Word

_HEADINGS = {BlockKind.HEADING: r"\section*{", BlockKind.SUBHEADING: r"\subsection*{"}
# Of the page's width: the least that its text is taken to span, where it has little or none.
_LEAST_TEXT_WIDTH = 0.7


class Picture(NamedTuple):
    """`name` is the file's path from the folder of the .tex, with forward slashes."""

    name: str
    page: int
    box: Box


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
    source = Source()
    pictures: list[Picture] = []
    unreviewed: list[int] = []
    for (number, page, _), passages in zip(pages, arrange(pages), strict=True):
        source.page = number
        text = [p for p in passages if p.block.kind not in (BlockKind.PICTURE, BlockKind.FOOTNOTE)]
        if page.failure or (text and not _continues(text[0])):
            source.blank()
        source.line(f"% page {number}")
        if page.failure:
            source.line(comment(f"not read: {page.failure}"))
        start, earlier = len(source.lines), len(pictures)
        for passage in passages:
            if len(source.lines) > start and not _continues(passage):
                source.blank()
            if passage.block.review:
                unreviewed.append(number)
                source.line(comment(f"needs review: {passage.block.review}"))
            if passage.block.kind == BlockKind.PICTURE:
                name = f"{picture_folder}/page-{number}-{len(pictures) - earlier + 1}.png"
                pictures.append(Picture(name, number, passage.block.box))
                _write_picture(source, pictures[-1], page)
            else:
                _write_text(source, passage)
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
        tuple(pictures),
        source.formulas,
        tuple(source.unverified),
        tuple(unreviewed),
    )


def _continues(passage: Passage) -> bool:
    """Whether no empty line may come before it, since that would end a paragraph."""
    kind = passage.block.kind
    return passage.continues if kind == BlockKind.PARAGRAPH else kind not in _HEADINGS


def _write_text(source: Source, passage: Passage) -> None:
    kind = passage.block.kind
    if kind == BlockKind.DISPLAY:
        write_display(source, passage)
    elif kind == BlockKind.FOOTNOTE:
        source.line(f"{LOOSE_FOOTNOTE}{{{escape(passage.mark)}}}{{")
        write_prose(source, passage.lines)
        source.write("}")
    elif any(passage.lines):
        source.line(_HEADINGS.get(kind, ""))
        write_prose(source, passage.lines, styled=kind not in _HEADINGS)
        if kind in _HEADINGS:
            source.write("}")
            source.blank()


def _write_picture(source: Source, picture: Picture, page: Page) -> None:
    printed = union([picture.box, *(block.box for block in page.blocks)])
    share = picture.box.width / max(printed.width, _LEAST_TEXT_WIDTH * page.width, 1)
    size = rf"width={max(share, 0.01):.2f}\linewidth,height=0.9\textheight,keepaspectratio"
    source.line(r"\begin{center}")
    source.line(rf"  \includegraphics[{size}]{{{picture.name}}}")
    source.line(r"\end{center}")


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
