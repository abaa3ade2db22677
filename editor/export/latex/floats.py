"""The figures and tables of an edition."""

from __future__ import annotations

from editor.export.latex.escaping import comment, escape
from editor.export.latex.prose import is_fragile, write_prose
from editor.export.latex.source import Source
from editor.export.latex.tables import write_table
from editor.export.pictures import Pictures
from editor.export.text.passages import Passage
from recognizer.records import BlockKind


def float_name(caption: Passage) -> str:
    return "table" if caption.shows_table else "figure"


def write_float(source: Source, caption: Passage, pictures: Pictures) -> None:
    name, middle = float_name(caption), _middle(caption)
    source.line(rf"\begin{{{name}}}[htbp]")
    source.line(r"\centering")
    for shown in (each for each in caption.shown if _middle(each) <= middle):
        write_shown(source, shown, pictures)
    if head := caption.head:
        source.line(rf"\printednumber{{{name}}}{{{escape(head.number)}}}")
        source.line(r"\caption[]{" if is_fragile(caption.lines) else r"\caption{")
        write_prose(source, caption.lines, boxed=True)
        source.write(rf"}}\label{{{caption.labels[head.number]}}}")
    else:
        source.line(r"\par{\small{}")
        write_prose(source, caption.lines, boxed=True)
        source.write(r"\par}")
    for shown in (each for each in caption.shown if _middle(each) > middle):
        write_shown(source, shown, pictures)
    source.line(rf"\end{{{name}}}")


def write_shown(source: Source, passage: Passage, pictures: Pictures) -> None:
    if passage.block.review:
        source.line(comment(f"needs review: {passage.block.review}"))
    if passage.kind == BlockKind.TABLE:
        source.line(r"\fitwidth{%")
        write_table(source, passage)
        source.write("}")
    else:
        source.line(pictures.add(passage).tex)


def _middle(passage: Passage) -> float:
    """How far down it stands, with a sideways block set upright."""
    box, turns = passage.block.box, passage.block.quarter_turns % 4
    along = box.left + box.right if turns % 2 else box.top + box.bottom
    return -along if turns in (1, 2) else along
