"""Draws what a stage of reading saw, over the cleaned scan."""

from __future__ import annotations

import zlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, bounding_box
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import SHAPES
from recognizer.reading.parsing.derivation import ROOT
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.state import PageState
from recognizer.records import Block, Word
from recognizer.tables import cell_box, cells

# Blue, green, red, as OpenCV orders them.
_COLOURS = (
    *((180, 90, 0), (0, 130, 0), (0, 110, 230), (150, 0, 150)),
    *((130, 130, 0), (40, 70, 130), (200, 0, 70), (0, 140, 140)),
)
_CHANGED = (0, 0, 255)
_FADED = 110  # the level of black print, against which the marks stand out


class Mark(NamedTuple):
    box: Box
    label: str = ""
    # Marks of one group share a colour.
    group: str = ""
    # The box that this one hangs on.
    parent: Box | None = None


def marks_of(page: PageState) -> list[Mark]:
    """The most finished form that the page has reached."""
    if page.blocks:
        return block_marks(page.blocks, page.unread)
    marks = [Mark(block.box, block.kind.value, block.kind.value) for block in page.floats]
    marks += [Mark(ruling.box, "table", "table") for ruling in page.rulings]
    marks += [Mark(box, "", "rule") for box in (*page.rules, *page.frames, *page.end_marks)]
    if page.text:
        items = (item for region in page.text for line in region for item in line.line.items)
        return (
            marks
            + [
                Mark(item.box, "", item.emphasis.value if isinstance(item, Word) else "formula")
                for item in items
            ]
            + [
                Mark(line.box, line.role.name.lower(), line.role.name)
                for region in page.text
                for line in region
                if line.role
            ]
        )
    if page.derivations:
        return marks + [mark for each in page.derivations for mark in _symbols(Tree(each))]
    if page.lines:
        return marks + [
            Mark(bounding_box(line["box"]), str(number), f"region {region}")
            for number, (line, region) in enumerate(zip(page.lines, page.line_regions, strict=True))
        ]
    if page.regions:
        return marks + [
            Mark(bounding_box(page.glyphs["box"][places]), kind.name.lower(), kind.name)
            for kind, places in page.regions
        ]
    return marks + list(_shapes(page.glyphs))


def block_marks(blocks: Sequence[Block], unread: Sequence[Box]) -> list[Mark]:
    marks = [Mark(cell_box(block, cell), "", "cell") for block in blocks for cell in cells(block)]
    marks += [Mark(block.box, block.kind.value, block.kind.value) for block in blocks]
    return marks + [Mark(box, "unread", "unread") for box in unread]


def drawn(page: PageState, before: list[Mark]) -> Array:
    """In colour. Where a stage amends the marks `before` it, its changes are red."""
    faded = (_FADED + page.grey * (1 - _FADED / 255)).astype(np.uint8)
    canvas = cv2.cvtColor(faded, cv2.COLOR_GRAY2BGR)
    marks, earlier = marks_of(page), set(before)
    amended = len(earlier.intersection(marks)) > len(marks) / 2
    stroke = max(round(page.x_height / 20), 1)
    for mark in marks:
        colour = _COLOURS[zlib.crc32(mark.group.encode()) % len(_COLOURS)]
        if amended and mark not in earlier:
            colour = _CHANGED
        cv2.rectangle(canvas, mark.box[:2], mark.box[2:], colour, stroke)
        if mark.parent:
            cv2.line(canvas, _centre(mark.box), _centre(mark.parent), colour, stroke)
        # Only a large box has room for a label as large as the print.
        scale = page.x_height / (22 if mark.box.width > 4 * page.x_height else 60)
        corner = (mark.box.left, mark.box.top - 2 * stroke)
        cv2.putText(canvas, mark.label, corner, cv2.FONT_HERSHEY_SIMPLEX, scale, colour, stroke)
    return canvas


def _centre(box: Box) -> tuple[int, int]:
    return (box.left + box.right) // 2, (box.top + box.bottom) // 2


def _shapes(glyphs: Glyphs) -> Iterator[Mark]:
    for box, shape in zip(glyphs["box"], glyphs["shapes"][:, 0], strict=True):
        yield Mark(bounding_box(box[None]), _short(SHAPES[shape]), "glyph")


def _symbols(tree: Tree) -> Iterator[Mark]:
    for glyph, (box, parent) in enumerate(zip(tree.pixel_boxes, tree.parents, strict=True)):
        if tree.kind(glyph) is None:
            yield Mark(box, tree.character(glyph), "prose")
        else:
            hung_on = None if parent == ROOT else tree.pixel_boxes[parent]
            yield Mark(box, _short(tree.labels[glyph]), tree.relations[glyph].name, hung_on)


def _short(name: str) -> str:
    return name.removeprefix(r"\mathrm").strip("\\{}") or name
