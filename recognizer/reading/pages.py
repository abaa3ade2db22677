"""The stages of reading, in order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.cleaning import clean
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
from recognizer.reading.detection.orientation import Orientation, find_orientation
from recognizer.reading.models.labels import NOTHING
from recognizer.reading.output.items import line_of, with_punctuation
from recognizer.reading.output.words import language_of
from recognizer.reading.parsing.matrices import lines_of
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.refining import GLYPH_REPAIRS, PARSING, RESCORINGS, STROKE_REPAIRS
from recognizer.reading.repair.fences import without_lone_rules
from recognizer.reading.state import PageState, Stage, run_stages
from recognizer.records import Block, BlockKind, Language, Line, Occurrence, Page
from recognizer.settings import Settings


def read_page(
    grey: NDArray[np.uint8], settings: Settings, stages: Sequence[Stage] | None = None
) -> Page:
    """Reads one page, given as grey pixels. The same page always gives the same result."""
    page, found = prepared(grey, settings)
    if found.confidence > LEAST_CONFIDENCE:
        run_stages(STAGES if stages is None else stages, page)
    elif len(page.ink.boxes):
        page.blocks = (Block(BlockKind.PICTURE, bounding_box(page.ink.boxes)),)
    height, width = page.grey.shape
    image = _png(page.grey)
    return Page(width, height, image, page.blocks, page.language, quarter_turns=found.quarter_turns)


def prepared(grey: NDArray[np.uint8], settings: Settings) -> tuple[PageState, Orientation]:
    """The page cleaned, turned upright and measured: what the first stage starts from."""
    if settings.rotation:
        grey = np.rot90(grey, -settings.rotation // 90)
    page = clean(grey, settings)
    ink = Components(page.ink)
    found = find_orientation(page.grey, ink, may_turn=settings.rotation is None)
    if found.quarter_turns:
        page = clean(np.rot90(grey, found.quarter_turns), settings)
        ink = Components(page.ink)
    return PageState(page.grey, ink, found.x_height, settings.language), found


def _png(grey: Array) -> bytes:
    """Sixteen greys look like all of them, in a third of the space."""
    levels = cv2.LUT(grey, (np.rint(np.arange(256) / 17) * 17).astype(np.uint8))
    bilevel = not cv2.hasNonZero(cv2.inRange(levels, (1,), (254,)))
    # Print packs smaller, and sooner, without a filter.
    unfiltered = (cv2.IMWRITE_PNG_FILTER, cv2.IMWRITE_PNG_FILTER_NONE)
    options = [cv2.IMWRITE_PNG_BILEVEL, int(bilevel), *unfiltered]
    return cv2.imencode(".png", levels, options)[1].tobytes()


def _detect(page: PageState) -> None:
    page.glyphs = find_glyphs(without_lone_rules(page.grey, page.ink, page.x_height), page.x_height)


def _read_large_type(page: PageState) -> None:
    page.glyphs = with_large_type(page.glyphs, page.grey, page.ink, page.x_height)


def _find_pictures(page: PageState) -> None:
    real = weight_of(page.glyphs, NOTHING) < 0.5
    page.pictures = find_pictures(page.ink, page.glyphs["box"][real], page.x_height)
    for picture in page.pictures:
        page.glyphs = page.glyphs[~inside(centres(page.glyphs["box"]), picture)]


def _drop_clutter(page: PageState) -> None:
    glyphs, x_height = page.glyphs, page.x_height
    page.rules = lone_rules(page.ink, glyphs[weight_of(glyphs, NOTHING) < 0.5], x_height)
    for box in (*page.rules, *page.pictures):
        glyphs = glyphs[~inside(centres(glyphs["box"]), box, 0.2 * x_height)]
    page.glyphs = glyphs[~in_the_margin(glyphs, x_height)]


def _find_lines(page: PageState) -> None:
    for region, places in enumerate(columns(page.glyphs["box"], page.x_height)):
        lines = lines_of(page.glyphs[places], page.x_height)
        page.lines += lines
        page.line_regions += [region] * len(lines)


def _spell(page: PageState) -> None:
    derivations, x_height = page.derivations, page.x_height
    page.language = page.language or language_of(each.line for each in derivations)
    read = [each.line.glyphs["box"] for each in derivations]
    stray = page.ink.uncovered(np.concatenate([np.zeros((0, 4)), *read]), 0.15 * x_height)
    garbled = [is_garbled(each.line.glyphs, x_height) for each in derivations]
    page.pictures = merged([*page.pictures, *map(bounding_box, compress(read, garbled))])
    trees = [
        None if unreadable or is_dirt(each.line.glyphs, each.line.x_height) else Tree(each)
        for each, unreadable in zip(derivations, garbled, strict=True)
    ]
    page.text = [[] for _ in set(page.line_regions)]
    for region, (tree, below) in zip(page.line_regions, pairwise([*trees, None]), strict=True):
        if tree and (line := _set_line(tree, below, page.grey, page.ink, stray, page.language)):
            page.text[region].append(line)


def _find_bold(page: PageState) -> None:
    page.text = with_bold(page.text, page.grey)


def _find_blocks(page: PageState) -> None:
    page.blocks = blocks_of(page.text, page.pictures, page.rules, page.x_height)


STAGES = (
    Stage("detection", _detect),
    *STROKE_REPAIRS,
    Stage("large-type", _read_large_type),
    Stage("pictures", _find_pictures),
    *GLYPH_REPAIRS,
    Stage("clutter", _drop_clutter),
    Stage("lines", _find_lines),
    PARSING,
    *RESCORINGS,
    Stage("words", _spell),
    Stage("bold", _find_bold),
    Stage("blocks", _find_blocks),
)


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
