"""Stages that set apart all that is drawn and not written: rules, frames and figures."""

from __future__ import annotations

from functools import cache

import numpy as np

from recognizer.cleaning.pixels import INK_LEVEL
from recognizer.geometry import Box, union
from recognizer.layout.geometry.boxes import Array, bounding_box, centres, gaps, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.layout.segmentation import rules
from recognizer.layout.segmentation.figures import column_sums, find_drawings, merged
from recognizer.layout.segmentation.runs import Print
from recognizer.layout.segmentation.tables import Ruling, ruled_tables
from recognizer.reading.detection.clutter import underlining
from recognizer.reading.detection.glyphs import find_glyphs, weight_of
from recognizer.reading.detection.large_type import with_large_type
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPES
from recognizer.reading.repair.fences import without_lone_rules
from recognizer.reading.state import PageState
from recognizer.records import Block, BlockKind

_DIGIT_HEIGHT = 1.55  # x-heights
_LEAST_FILLED = 0.015  # of a table, by its glyphs
_COLUMN_SUM = "a calculation in columns is kept as a picture"


@cache
def _letter_shapes() -> tuple[str, ...]:
    named = (shape for shape in SHAPES if len(shape) == 1 or shape.startswith(r"\mathrm"))
    return (
        *(shape for shape in named if shape.strip("}")[-1].isalpha()),
        r"\Gamma",
        r"\Pi",
        r"\Phi",
    )


def print_of(glyphs: Glyphs) -> Print:
    digits = weight_of(glyphs, *"0123456789") > 0.5
    return Print(
        glyphs["box"],
        # The detector judges a digit's size by its neighbours, but its height tells it.
        np.where(digits, sides(glyphs["box"])[:, 1] / _DIGIT_HEIGHT, glyphs["size"]),
        weight_of(glyphs, *_letter_shapes()) > 0.5,
        glyphs["italic"] < 0.5,
        digits,
        weight_of(glyphs, *"().,") > 0.5,
    )


def real(glyphs: Glyphs) -> Glyphs:
    return glyphs[weight_of(glyphs, NOTHING) < 0.5]


def without(glyphs: Glyphs, boxes: list[Box], margin: float = 0.0) -> Glyphs:
    for box in boxes:
        glyphs = glyphs[~inside(centres(glyphs["box"]), box, margin)]
    return glyphs


def _overlap(one: Box, other: Box) -> bool:
    return bool((gaps(np.array(one), np.array(other)) < 0).all())


def erase_rules(page: PageState) -> None:
    """The detector would take a footnote's rule for a fraction, and a table for a matrix."""
    ink, x_height = page.ink, page.x_height
    found = rules.find_rules(ink, x_height)
    frames = rules.frames(found, ink, x_height)
    page.rulings = ruled_tables(found, frames, ink, x_height)

    def free(boxes: list[Box]) -> list[Box]:
        return [box for box in boxes if not any(_overlap(box, each.box) for each in page.rulings)]

    page.frames = free(frames)
    page.rules = free(rules.separators(found, ink, x_height))
    strokes = [side for frame in page.frames for side in rules.sides_of_frame(frame, x_height)]
    strokes += free(rules.margin_strokes(ink, x_height))
    for ruling in page.rulings:
        strokes += [bounding_box(rule[None]) for rule in np.vstack(ruling.rules)]
    if strokes or page.rules:
        page.grey = rules.erased(page.grey, ink, [*strokes, *page.rules], x_height)
    # A separator is a component of its own, which no later stage takes for a glyph.
    if strokes:
        page.ink = Components(page.grey < INK_LEVEL)
    page.owned.append(np.array([*strokes, *page.rules]).reshape(-1, 4))


def detect(page: PageState) -> None:
    page.glyphs = find_glyphs(without_lone_rules(page.grey, page.ink, page.x_height), page.x_height)


def erase_underlining(page: PageState) -> None:
    """Only glyphs tell it from a long bar, so a page that has any is detected again."""
    glyphs = print_of(page.glyphs)
    mask = underlining(page.ink, page.glyphs, glyphs.letters & glyphs.upright, page.x_height)
    if mask is not None and (page.grey[mask] < INK_LEVEL).any():
        page.grey = np.where(mask, np.uint8(255), page.grey)
        page.ink = Components(page.grey < INK_LEVEL)
        detect(page)


def read_large_type(page: PageState) -> None:
    page.glyphs = with_large_type(page.glyphs, page.grey, page.ink, page.x_height)


def find_figures(page: PageState) -> None:
    ink, x_height = page.ink, page.x_height
    sideways = [ruling.box for ruling in page.rulings if ruling.sideways]
    glyphs = print_of(without(real(page.glyphs), sideways))
    found = find_drawings(ink, glyphs, [*page.rules, *sideways], x_height)
    # Axes, and the grid of a plot, look like a table's rules.
    plots = [
        each.box
        for each in page.rulings
        if any(_is_drawn_on(each.box, box) for box in found.figures) or _is_bare(each, glyphs)
    ]
    tables = [ruling.box for ruling in page.rulings if ruling.box not in plots]
    if page.rulings:
        glyphs = print_of(without(real(page.glyphs), tables, 0.5 * x_height))
        owned = [*page.rules, *tables, *map(bounding_box, real(page.glyphs)["box"][:, None])]
        found = find_drawings(ink, glyphs, owned, x_height, plots)
    figures = found.figures
    figures = merged(_with_rules(box, [*page.rules, *page.frames], x_height) for box in figures)
    page.rulings = [ruling for ruling in page.rulings if ruling.box in tables]
    page.rules = [box for box in page.rules if not any(_overlap(box, each) for each in figures)]
    page.blemishes = found.blemishes
    found.ornaments.extend(head for box in tables for head in _sideways_heads(box, ink, x_height))
    page.glyphs = without(page.glyphs, [*figures, *found.ornaments])
    sums = column_sums(print_of(without(real(page.glyphs), tables)), _bars(ink, x_height), x_height)
    page.glyphs = without(page.glyphs, sums)
    page.floats += [Block(BlockKind.FIGURE, box) for box in figures]
    page.floats += [Block(BlockKind.RUNNING_HEAD, box) for box in found.ornaments]
    page.floats += [Block(BlockKind.PICTURE, box, review=_COLUMN_SUM) for box in sums]


def _is_bare(ruling: Ruling, glyphs: Print) -> bool:
    box = ruling.box
    filled = sides(glyphs.boxes[inside(centres(glyphs.boxes), box)]).prod(1).sum()
    return not ruling.sideways and bool(filled < _LEAST_FILLED * box.width * box.height)


def _sideways_heads(table: Box, ink: Components, x_height: float) -> list[Box]:
    """A page that was turned to read its table has its running head along one side."""
    letters = ink.boxes[sides(ink.boxes).max(1) > 0.6 * x_height]
    outside = letters[~inside(centres(letters), table, x_height)]
    # Such a page holds little but its table.
    if table.width <= table.height or len(outside) > len(letters) / 2:
        return []
    heads = []
    for side in (outside[outside[:, 0] > table.right], outside[outside[:, 2] < table.left]):
        if len(side) <= 5:
            continue
        # Specks and blots may lie further off, but text would fill the whole side.
        strip = side[np.abs(centres(side)[:, 0] - np.median(centres(side)[:, 0])) < x_height]
        if len(strip) > max(5, len(side) / 2):
            heads.append(bounding_box(strip))
    return [box for box in heads if box.width < 4 * x_height and box.height > table.height / 2]


def _is_drawn_on(table: Box, drawing: Box) -> bool:
    shared = (-gaps(np.array(table), np.array(drawing))).clip(0).prod()
    return bool(shared > 0.2 * table.width * table.height)


def _with_rules(figure: Box, strokes: list[Box], x_height: float) -> Box:
    """An axis that touches nothing, or a frame, was erased before the figure was found."""
    near = (box for box in strokes if gaps(np.array(box), np.array(figure)).max() < 0.3 * x_height)
    return union([figure, *(box for box in near if box.width < 1.5 * figure.width)])


def _bars(ink: Components, x_height: float) -> Array:
    width, height = sides(ink.boxes).T / x_height
    return np.asarray(ink.boxes[(width > 1.8) & (height < 0.4)])
