"""The record that the stages of reading fill in, and the form of a stage."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.layout.geometry.components import Components
from recognizer.layout.structure.measures import SetLine
from recognizer.reading.models.detector import GLYPH, Glyphs
from recognizer.reading.parsing.derivation import Derivation
from recognizer.records import Block, Language


@dataclass
class PageState:
    """A cleaned, upright page, and what is known of it so far. Lengths are its pixels."""

    grey: Array
    ink: Components
    x_height: float
    language: Language | None = None
    glyphs: Glyphs = field(default_factory=lambda: np.zeros(0, GLYPH))
    pictures: list[Box] = field(default_factory=list)
    # Horizontal rules that are part of no formula.
    rules: list[Box] = field(default_factory=list)
    # The glyphs of each line in reading order, and the number of the region that it lies in.
    lines: list[Glyphs] = field(default_factory=list)
    line_regions: list[int] = field(default_factory=list)
    # One for each of `lines`.
    derivations: list[Derivation] = field(default_factory=list)
    # Words and formulas, line by line, for each region.
    text: list[list[SetLine]] = field(default_factory=list)
    blocks: tuple[Block, ...] = ()


class Stage(NamedTuple):
    name: str
    run: Callable[[PageState], None]


def run_stages(stages: Iterable[Stage], page: PageState) -> PageState:
    for stage in stages:
        stage.run(page)
    return page
