"""The record that the stages of reading fill in, and the form of a stage."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.layout.geometry.components import Components
from recognizer.layout.segmentation.regions import Region
from recognizer.layout.segmentation.tables import Ruling
from recognizer.layout.structure.measures import TextLine
from recognizer.reading.models.detector import GLYPH, Glyphs
from recognizer.reading.parsing.derivation import Derivation
from recognizer.records import Block, Language


@dataclass
class PageState:
    """A cleaned, upright page, and what is known of it so far. Lengths are its pixels.

    Rules and frames are erased from `grey` once they are found.
    """

    grey: Array
    ink: Components
    x_height: float
    language: Language | None = None
    glyphs: Glyphs = field(default_factory=lambda: np.zeros(0, GLYPH))
    # Horizontal rules that are part of no formula or table.
    rules: list[Box] = field(default_factory=list)
    frames: list[Box] = field(default_factory=list)
    # Tables whose cells are still to be read.
    rulings: list[Ruling] = field(default_factory=list)
    # Figures, pictures, ornaments and tables that have been read.
    floats: list[Block] = field(default_factory=list)
    # Stamps and strokes of a pen over the text.
    blemishes: list[Box] = field(default_factory=list)
    end_marks: list[Box] = field(default_factory=list)
    # Ink that is accounted for, besides that of the floats.
    owned: list[Array] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    # The glyphs of each line in reading order, and the number of the region that it lies in.
    lines: list[Glyphs] = field(default_factory=list)
    line_regions: list[int] = field(default_factory=list)
    # One for each of `lines`.
    derivations: list[Derivation] = field(default_factory=list)
    # Words and formulas, line by line, for each region.
    text: list[list[TextLine]] = field(default_factory=list)
    blocks: tuple[Block, ...] = ()
    unread: tuple[Box, ...] = ()
    warnings: tuple[str, ...] = ()


class Stage(NamedTuple):
    name: str
    run: Callable[[PageState], None]


def run_stages(stages: Iterable[Stage], page: PageState) -> PageState:
    for stage in stages:
        stage.run(page)
    return page
