"""Blocks that are kept as images."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from editor.export.text.passages import NumberedPage, Passage
from recognizer.geometry import Box, union
from recognizer.records import Occurrence

# Of the page's width: the least that its text is taken to span, where it has little or none.
_LEAST_TEXT_WIDTH = 0.7


class Picture(NamedTuple):
    """`name` is the file's path from the document's folder, with forward slashes."""

    name: str
    page: int
    box: Box
    # Of the width of its page's text.
    share: float = 1.0
    # Anticlockwise, to set it upright.
    quarter_turns: int = 0

    @property
    def tex(self) -> str:
        size = rf"width={self.share:.2f}\linewidth,height=0.9\textheight,keepaspectratio"
        return rf"\includegraphics[{size}]{{{self.name}}}"


class Pictures:
    """Names the pictures of one document, and lists them in `used`.

    Given the `line_width` of the new print in x-heights, none grows in relation to the type.
    """

    def __init__(self, pages: Sequence[NumberedPage], folder: str, line_width: float = 0) -> None:
        self._pages = {number: page for number, page, _ in pages}
        self._folder = folder
        lines = (line for _, page, _ in pages for block in page.blocks for line in block.lines)
        items = (item for line in lines for item in line.items if isinstance(item, Occurrence))
        # In the scan's pixels.
        self._line_width = line_width * median([each.x_height for each in items] or [0])
        self._counts: Counter[int] = Counter()
        self.used: list[Picture] = []

    def add(self, passage: Passage) -> Picture:
        number, box, page = passage.page, passage.block.box, self._pages[passage.page]
        self._counts[number] += 1
        printed = union([box, *(block.box for block in page.blocks)])
        whole = max(printed.width, _LEAST_TEXT_WIDTH * page.width, self._line_width, 1)
        turns = passage.block.quarter_turns % 4
        share = (box.height if turns % 2 else box.width) / whole
        name = f"{self._folder}/page-{number}-{self._counts[number]}.png"
        self.used.append(Picture(name, number, box, min(max(share, 0.01), 1), turns))
        return self.used[-1]
