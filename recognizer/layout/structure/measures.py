"""Read lines with their sizes, and the margins that a column of them keeps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from recognizer.geometry import Box
from recognizer.layout.structure.roles import Role
from recognizer.records import Line, Occurrence, Word

_LEADINGS = (1.8, 4.5)  # x-heights between the baselines of running text
_USUAL_LEADING = 2.8
_BESIDE = 5.0  # x-heights above and below a figure in which text may still be set narrow


class TextLine(NamedTuple):
    """A read line, with what its glyphs tell besides their names. Lengths are pixels."""

    line: Line
    x_height: float
    baseline: float
    # From 0 to 1: how nearly its glyphs stand at one pitch, as a typewriter's do.
    fixed_pitch: float = 0.0
    # A row of dots before its last number has been taken out.
    has_leaders: bool = False
    role: Role = Role.TEXT
    # The place of its glyphs among the page's lines.
    source: int = -1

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
    def prose_share(self) -> float:
        words = sum(word.box.width for word in self.words if any(map(str.isalpha, word.text)))
        formulas = sum(item.box.width for item in self.line.items if isinstance(item, Occurrence))
        return words / (words + formulas) if formulas else 1.0


class Surroundings(NamedTuple):
    """All that stands on a page besides its running text."""

    x_height: float
    # Horizontal rules that belong to no formula or table.
    rules: Sequence[Box] = ()
    figures: Sequence[Box] = ()
    tables: Sequence[Box] = ()


@dataclass(frozen=True)
class Measure:
    left: float
    right: float
    leading: float

    def beside(
        self, box: Box, column: Sequence[TextLine], floats: Sequence[Box], x_height: float
    ) -> Measure:
        """Narrowed where the line in `box` runs beside a figure or a table."""
        for other in floats:
            if other.top - _BESIDE * x_height > box.bottom:
                continue
            if box.top > other.bottom + _BESIDE * x_height:
                continue
            level = [
                each.box
                for each in column
                if each.box.top < other.bottom and other.top < each.box.bottom
            ]
            if len(level) > 1 and box.left >= other.right:
                return replace(self, left=min(each.left for each in [*level, box]))
            if len(level) > 1 and box.right <= other.left:
                return replace(self, right=max(each.right for each in [*level, box]))
        return self


def measure_of(lines: Sequence[TextLine], x_height: float) -> Measure:
    """A margin is the outermost edge that two lines share; a lone one may be a speck."""
    steps = np.diff([line.baseline for line in lines]) / x_height
    usual = np.sort(steps[(steps > _LEADINGS[0]) & (steps < _LEADINGS[1])])
    rights = [(line.line.number_box or line.box).right for line in lines]
    return Measure(
        _outermost([line.box.left for line in lines], x_height),
        -_outermost([-max(a, b.box.right) for a, b in zip(rights, lines, strict=True)], x_height),
        x_height * (float(usual[len(usual) * 3 // 10]) if len(usual) else _USUAL_LEADING),
    )


def _outermost(edges: list[int], x_height: float) -> float:
    edges = sorted(edges)
    for place in range(min(len(edges) - 1, len(edges) // 8 + 1)):
        shared = [edge for edge in edges[place:] if edge - edges[place] < 0.7 * x_height]
        if len(shared) > 1 + place:
            return shared[len(shared) // 2]
    return edges[0]
