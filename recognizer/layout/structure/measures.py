"""Read lines with their sizes, and the margins that a column of them keeps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Emphasis, Line, Occurrence, Word

# Lengths are x-heights of the page's type.
INDENT = 1.1
DEEPEST_INDENT = 7.0  # of a paragraph
LARGE, VERY_LARGE, SMALL = 1.12, 1.26, 0.93
_OFF_CENTRE = 2.5


class SetLine(NamedTuple):
    """A line with the size of its type and the height of its baseline, in pixels."""

    line: Line
    x_height: float
    baseline: float

    @property
    def box(self) -> Box:
        return self.line.box

    @property
    def words(self) -> list[Word]:
        return [item for item in self.line.items if isinstance(item, Word)]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def letters(self) -> str:
        return "".join(filter(str.isalpha, self.text))

    @property
    def prose_share(self) -> float:
        words = sum(word.box.width for word in self.words if any(map(str.isalpha, word.text)))
        formulas = sum(item.box.width for item in self.line.items if isinstance(item, Occurrence))
        return words / (words + formulas) if formulas else 1.0

    def share_of(self, emphasis: Emphasis) -> float:
        own = "".join(word.text for word in self.words if word.emphasis is emphasis)
        return sum(map(str.isalpha, own)) / max(len(self.letters), 1)


@dataclass(frozen=True)
class Measure:
    left: float
    right: float
    leading: float
    x_height: float

    def margins(self, line: SetLine) -> tuple[float, float]:
        """In x-heights."""
        before, after = line.box.left - self.left, self.right - line.box.right
        return before / self.x_height, after / self.x_height

    def centres(self, line: SetLine) -> bool:
        before, after = self.margins(line)
        return min(before, after) > 2 and abs(before - after) < 2 * _OFF_CENTRE

    def beside(self, line: SetLine, pictures: Sequence[Box]) -> Measure:
        """Narrowed where the line runs beside a figure."""
        measure, box, reach = self, line.box, 3 * self.x_height
        for picture in pictures:
            if picture.top - reach < box.bottom and box.top < picture.bottom + reach:
                if box.left >= picture.right:
                    measure = replace(measure, left=max(picture.right, box.left - self.x_height))
                elif box.right <= picture.left:
                    measure = replace(measure, right=max(box.right, picture.left - 2 * reach))
        return measure


def measure_of(lines: Sequence[SetLine], x_height: float) -> Measure:
    prose = [line for line in lines if line.prose_share > 0.4 and len(line.words) > 2] or lines
    steps = np.diff([line.baseline for line in lines])
    usual = steps[(steps > 1.8 * x_height) & (steps < 4.5 * x_height)]
    return Measure(
        float(np.quantile([line.box.left for line in prose], 0.15, method="lower")),
        float(np.quantile([line.box.right for line in lines], 0.9, method="higher")),
        float(np.quantile(usual, 0.3)) if len(usual) else 2.8 * x_height,
        x_height,
    )


def block_of(kind: BlockKind, lines: Sequence[Line], continues: bool = False) -> Block:
    return Block(kind, union(line.box for line in lines), tuple(lines), continues)
