"""Set type with its truth. Lengths are x-heights of the line; y grows downward."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from recognizer.formula.tree import Gap
from recognizer.reading.models.labels import Relation
from recognizer.records import Emphasis
from recognizer.training.typesetting.fonts import Sort

SOLID = np.full((1, 1), 255, np.uint8)


@dataclass(slots=True, eq=False)
class SetGlyph:
    """A glyph without a label is ink alone; one without a bitmap is part of such ink."""

    label: str | None
    bitmap: NDArray[np.uint8] | None
    left: float
    top: float
    right: float
    bottom: float
    size: float
    baseline: float = 0.0
    italic: bool = False
    bold: bool = False
    sans: bool = False
    emphasis: Emphasis = Emphasis.NONE
    gap: Gap = Gap.NONE
    parent: SetGlyph | None = None
    relation: Relation = Relation.NEXT


@dataclass(slots=True)
class HBox:
    """Glyphs on one baseline: `head` hangs on what precedes, and what follows hangs on `tail`."""

    glyphs: list[SetGlyph] = field(default_factory=list)
    width: float = 0.0
    top: float = 0.0
    bottom: float = 0.0
    head: SetGlyph | None = None
    tail: SetGlyph | None = None
    # Whether it ends in a tensor's index, which another may follow on the other level.
    staggers: bool = False

    def place(self, other: HBox, x: float, y: float) -> None:
        """Take in another piece with its origin at (x, y)."""
        for glyph in other.glyphs:
            glyph.left += x
            glyph.right += x
            glyph.top += y
            glyph.bottom += y
            glyph.baseline += y
        self.glyphs += other.glyphs
        self.width = max(self.width, x + other.width)
        self.top = min(self.top, y + other.top)
        self.bottom = max(self.bottom, y + other.bottom)

    def attach(self, other: HBox, x: float, y: float, relation: Relation) -> None:
        """Place a piece that hangs on this one's tail."""
        self.place(other, x, y)
        if other.head:
            other.head.parent, other.head.relation = self.tail, relation

    def append(self, other: HBox, space: float = 0.0, gap: Gap = Gap.NONE) -> None:
        if other.head and self.head:
            other.head.gap = gap
        self.attach(other, self.width + space, 0.0, Relation.NEXT)
        self.head = self.head or other.head
        self.tail = other.tail or self.tail

    def indented(self, by: float) -> HBox:
        moved = HBox(head=self.head, tail=self.tail)
        moved.place(self, by, 0.0)
        return moved


def hbox_of(label: str, sort: Sort, size: float, drop: float = 0.0) -> HBox:
    top, bottom = sort.top * size + drop, sort.bottom * size + drop
    glyph = SetGlyph(label, sort.bitmap, sort.left * size, top, sort.right * size, bottom, size)
    return HBox([glyph], sort.advance * size, top, bottom, glyph, glyph)


def rule(label: str, width: float, y: float, thickness: float, size: float) -> HBox:
    glyph = SetGlyph(label, SOLID, 0.0, y - thickness / 2, width, y + thickness / 2, size)
    return HBox([glyph], width, glyph.top, glyph.bottom, glyph, glyph)


def frame(box: HBox, white: float, thickness: float) -> HBox:
    """Rules round a formula, which are ink but no glyphs."""
    whole = box.indented(white)
    right, top, bottom = whole.width + white, whole.top - white, whole.bottom + white
    edges = (
        (0.0, top, right, top + thickness), (0.0, bottom - thickness, right, bottom),
        (0.0, top, thickness, bottom), (right - thickness, top, right, bottom),
    )  # fmt: skip
    whole.place(
        HBox([SetGlyph(None, SOLID, *edge, 1.0) for edge in edges], right, top, bottom), 0, 0
    )
    return whole
