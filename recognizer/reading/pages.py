"""The stages of reading, in order."""

from __future__ import annotations

from dataclasses import replace
from itertools import compress, pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.cleaning import clean
from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, bounding_box, centres, inside
from recognizer.layout.geometry.components import Components
from recognizer.layout.segmentation.columns import columns
from recognizer.layout.segmentation.pictures import find_pictures, merged
from recognizer.layout.structure.blocks import blocks_of
from recognizer.layout.structure.boldness import with_bold
from recognizer.layout.structure.measures import SetLine
from recognizer.reading.detection.clutter import (
    LEAST_CONFIDENCE,
    in_the_margin,
    is_dirt,
    is_garbled,
    lone_rules,
)
from recognizer.reading.detection.glyphs import find_glyphs, weight_of
from recognizer.reading.detection.large_type import with_large_type
from recognizer.reading.detection.orientation import find_orientation
from recognizer.reading.models.labels import NOTHING
from recognizer.reading.output.items import line_of, with_punctuation
from recognizer.reading.output.words import language_of
from recognizer.reading.parsing.matrices import lines_of
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.refining import refined, settled
from recognizer.reading.repair.fences import with_tall_fences, without_lone_rules
from recognizer.reading.repair.tracing import traced
from recognizer.records import Block, BlockKind, Language, Line, Occurrence, Page
from recognizer.settings import Settings


def read_page(grey: NDArray[np.uint8], settings: Settings) -> Page:
    """Reads one page, given as grey pixels. The same page always gives the same result."""
    if settings.rotation:
        grey = np.rot90(grey, -settings.rotation // 90)
    page = clean(grey, settings)
    ink = Components(page.ink)
    found = find_orientation(page.grey, ink, may_turn=settings.rotation is None)
    if found.quarter_turns:
        page = clean(np.rot90(grey, found.quarter_turns), settings)
        ink = Components(page.ink)
    blocks: tuple[Block, ...] = ()
    language = settings.language
    if found.confidence > LEAST_CONFIDENCE:
        blocks, language = _read(page.grey, ink, found.x_height, language)
    elif page.ink.any():
        left, top, width, height = cv2.boundingRect(page.ink.view(np.uint8))
        blocks = (Block(BlockKind.PICTURE, Box(left, top, left + width, top + height)),)
    height, width = page.grey.shape
    return Page(width, height, _png(page.grey), blocks, language, quarter_turns=found.quarter_turns)


def _png(grey: Array) -> bytes:
    """Sixteen greys look like all of them, in a third of the space."""
    levels = cv2.LUT(grey, (np.rint(np.arange(256) / 17) * 17).astype(np.uint8))
    bilevel = not cv2.hasNonZero(cv2.inRange(levels, (1,), (254,)))
    # Print packs smaller, and sooner, without a filter.
    unfiltered = (cv2.IMWRITE_PNG_FILTER, cv2.IMWRITE_PNG_FILTER_NONE)
    options = [cv2.IMWRITE_PNG_BILEVEL, int(bilevel), *unfiltered]
    return cv2.imencode(".png", levels, options)[1].tobytes()


def _read(
    grey: Array, ink: Components, x_height: float, language: Language | None
) -> tuple[tuple[Block, ...], Language | None]:
    glyphs = find_glyphs(without_lone_rules(grey, ink, x_height), x_height)
    glyphs = with_tall_fences(traced(glyphs, ink, x_height), ink, x_height)
    glyphs = with_large_type(glyphs, grey, ink, x_height)
    real = weight_of(glyphs, NOTHING) < 0.5
    pictures = find_pictures(ink, glyphs["box"][real], x_height)
    for picture in pictures:
        glyphs = glyphs[~inside(centres(glyphs["box"]), picture)]
    glyphs = refined(glyphs, grey, ink, x_height)
    rules = lone_rules(ink, glyphs[weight_of(glyphs, NOTHING) < 0.5], x_height)
    for box in (*rules, *pictures):
        glyphs = glyphs[~inside(centres(glyphs["box"]), box, 0.2 * x_height)]
    glyphs = glyphs[~in_the_margin(glyphs, x_height)]
    parts = [lines_of(glyphs[places], x_height) for places in columns(glyphs["box"], x_height)]
    derivations = settled([line for part in parts for line in part], grey, x_height)
    language = language or language_of(each.line for each in derivations)
    read = [each.line.glyphs["box"] for each in derivations]
    stray = ink.uncovered(np.concatenate([np.zeros((0, 4)), *read]), 0.15 * x_height)
    garbled = [is_garbled(each.line.glyphs, x_height) for each in derivations]
    pictures = merged([*pictures, *(bounding_box(boxes) for boxes in compress(read, garbled))])
    trees = [
        None if unreadable or is_dirt(each.line.glyphs, each.line.x_height) else Tree(each)
        for each, unreadable in zip(derivations, garbled, strict=True)
    ]
    set_lines = (
        _set_line(tree, below, grey, ink, stray, language) if tree else None
        for tree, below in pairwise([*trees, None])
    )
    filled = [list(filter(None, [next(set_lines) for _ in part])) for part in parts]
    return blocks_of(with_bold(filled, grey), pictures, rules, x_height), language


def _set_line(
    tree: Tree,
    below: Tree | None,
    grey: Array,
    ink: Components,
    stray: Array,
    language: Language | None,
) -> SetLine | None:
    line = line_of(tree, below, grey, language)
    if line is None:
        return None
    line = _with_stray_ink(with_punctuation(line), ink, stray)
    return SetLine(line, tree.line.x_height, tree.line.baseline)


def _with_stray_ink(line: Line, ink: Components, stray: Array) -> Line:
    def share(item: Occurrence) -> float:
        left, top, right, bottom = item.box
        margin = int(0.4 * item.x_height)
        around = (
            slice(max(top - margin, 0), bottom + margin),
            slice(max(left - margin, 0), right + margin),
        )
        return round(float(stray[around].sum() / (ink.mask[around].sum() + 1)), 4)

    items = (
        replace(item, stray_ink=share(item)) if isinstance(item, Occurrence) else item
        for item in line.items
    )
    return replace(line, items=tuple(items))
