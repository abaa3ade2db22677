"""The stages of reading a page, in order."""

from __future__ import annotations

from collections.abc import Sequence

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.cleaning import clean
from recognizer.layout.geometry.boxes import Array, bounding_box
from recognizer.layout.geometry.components import Components
from recognizer.layout.structure.languages import script_warnings
from recognizer.reading.detection.clutter import is_print
from recognizer.reading.detection.orientation import Orientation, find_orientation
from recognizer.reading.refining import GLYPH_REPAIRS, PARSING, RESCORINGS, STROKE_REPAIRS
from recognizer.reading.stages import graphics, notes, regions, structure, tables, text
from recognizer.reading.state import PageState, Stage, run_stages
from recognizer.records import Block, BlockKind, Page
from recognizer.settings import Settings

STAGES = (
    Stage("rules", graphics.erase_rules),
    Stage("detection", graphics.detect),
    Stage("underlining", graphics.erase_underlining),
    *STROKE_REPAIRS,
    Stage("large-type", graphics.read_large_type),
    Stage("figures", graphics.find_figures),
    *GLYPH_REPAIRS,
    Stage("clutter", regions.drop_clutter),
    Stage("regions", regions.part_regions),
    Stage("lines", regions.find_lines),
    PARSING,
    *RESCORINGS,
    Stage("words", text.spell),
    Stage("bold", text.find_bold),
    Stage("roles", structure.tag_lines),
    Stage("tables", tables.read_tables),
    Stage("footnotes", notes.tie_footnotes),
    Stage("blocks", structure.gather_blocks),
    Stage("unread-ink", structure.find_unread_ink),
)


def read_page(
    grey: NDArray[np.uint8], settings: Settings, stages: Sequence[Stage] | None = None
) -> Page:
    """Reads one page, given as grey pixels. The same page always gives the same result."""
    page, found = prepared(grey, settings)
    image = _png(page.grey)
    if is_print(found.confidence, found.x_height):
        run_stages(STAGES if stages is None else stages, page)
    elif len(page.ink.boxes):
        page.blocks = (Block(BlockKind.PICTURE, bounding_box(page.ink.boxes)),)
        page.warnings = script_warnings(page.ink)
    height, width = page.grey.shape
    return Page(
        *(width, height, image, page.blocks, page.language),
        quarter_turns=found.quarter_turns,
        unread=page.unread,
        warnings=page.warnings,
    )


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
