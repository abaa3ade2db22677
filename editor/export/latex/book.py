"""An edition as a whole: its preamble, its body, and its files."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from editor.export.document import Document, SourceLine
from editor.export.latex.divisions import heading_forms
from editor.export.latex.edition import EditionWriter
from editor.export.latex.edition_preamble import edition_preamble
from editor.export.latex.notation import Notation
from editor.export.latex.plain import enclosed
from editor.export.latex.preamble import Needs, UsersPreamble
from editor.export.latex.source import Source
from editor.export.latex.theorems import Theorems
from editor.export.pictures import Pictures
from editor.export.structure.book import Structure
from editor.export.style import Style, printed_style
from editor.export.text.passages import NumberedPage
from recognizer.records import BlockKind, HeadingLevel

# In x-heights: 160 mm in type of 11 points.
_LINE_WIDTH = 96


def make_edition(
    pages: Sequence[NumberedPage],
    preamble: str = "",
    macros: Sequence[str] = (),
    picture_folder: str = "figures",
    style: Style | None = None,
    chapter_folder: str = "",
) -> Document:
    """With a `chapter_folder`, each chapter is a file in it. `style` holds the user's choices."""
    structure, own = Structure(pages), UsersPreamble.of(preamble)
    source = Source(edition=True, notation=Notation(macros))
    pictures = Pictures(pages, picture_folder, _LINE_WIDTH)
    theorems = Theorems(structure.body, own.active)
    writer = EditionWriter(structure, source, pictures, theorems)
    writer.write(pages)
    references = (each for each in structure.body if each.kind == BlockKind.REFERENCE)
    stops = Counter(each.head.stop for each in references if each.head)
    no_box = [r"\renewcommand{\qedsymbol}{}"] * (not structure.marks_end_of_proof)
    head = edition_preamble(
        Needs.of(pages, source, macros),
        own,
        printed_style(pages) | (style or {}),
        heading_forms(structure.headings),
        [*theorems.declarations(guarded=bool(own.lines)), *no_box],
        max(stops, key=stops.__getitem__, default=""),
    )
    body, parts = source.lines, {}
    if chapter_folder and writer.starts:
        # A book without chapters is split at its highest headings.
        highest = max(min(level for level, _ in writer.starts), HeadingLevel.CHAPTER)
        cuts = [line for level, line in writer.starts if level <= highest]
        for index, (start, stop) in enumerate(pairwise([*cuts, len(body)]), 1):
            parts[f"{chapter_folder}/{index:02}.tex"] = tuple(body[start:stop])
        body = body[: cuts[0]] + [SourceLine(rf"\include{{{name[:-4]}}}") for name in parts]
    return Document(enclosed(head, body), tuple(pictures.used), parts, structure.findings)
