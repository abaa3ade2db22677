"""Reads a picture of one formula, or a box that the user drew on a page."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.cleaning import clean
from recognizer.cleaning.pixels import INK_LEVEL
from recognizer.formula.tree import stacked
from recognizer.geometry import Box, union
from recognizer.layout.geometry.boxes import Array
from recognizer.layout.geometry.components import Components
from recognizer.layout.segmentation.tables import Ruling
from recognizer.reading.detection.glyphs import find_glyphs
from recognizer.reading.detection.orientation import find_orientation, orientation_of_crop
from recognizer.reading.output.items import formula_of, words_of
from recognizer.reading.output.words import language_of
from recognizer.reading.parsing.matrices import lines_of
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.refining import GLYPH_REPAIRS, PARSING, RESCORINGS, STROKE_REPAIRS
from recognizer.reading.stages import graphics, tables
from recognizer.reading.state import PageState, run_stages
from recognizer.records import Block, Language, Occurrence, Word
from recognizer.settings import Settings


def read_formula(grey: NDArray[np.uint8], settings: Settings) -> Occurrence | None:
    """Reads a picture that shows one formula; None if it shows no print."""
    page = clean(grey, replace(settings, cleaning=replace(settings.cleaning, deskew=False)))
    if not page.ink.any():
        return None
    ink = Components(page.ink)
    return _formula(page.grey, ink, orientation_of_crop(page.grey, ink).x_height)


def read_region(page_image: bytes, box: Box) -> Occurrence | None:
    """Reads a box on a page's image as one formula."""
    return _formula(*_cut_out(page_image, box))


def read_words(page_image: bytes, box: Box, language: Language | None = None) -> tuple[Word, ...]:
    """Reads a box on a page's image as prose. Without a language, the box alone must tell it."""
    trees = _trees(*_cut_out(page_image, box))
    language = language or language_of(tree.line for tree in trees)
    return tuple(word for tree in trees for word in words_of(tree, language))


def read_table(page_image: bytes, box: Box, language: Language | None = None) -> Block | None:
    """Reads a box on a page's image cell by cell; None if it holds no table."""
    crop = PageState(*_cut_out(page_image, box), language)
    graphics.erase_rules(crop)
    graphics.detect(crop)
    run_stages((*STROKE_REPAIRS, *GLYPH_REPAIRS), crop)
    crop.rulings = crop.rulings[:1] or [Ruling(box, tables.NO_RULES)]
    tables.read_tables(crop)
    return next((block for block in crop.floats if block.table), None)


def _cut_out(page_image: bytes, box: Box) -> tuple[Array, Components, float]:
    """The page with only the box's own ink left on it, and the page's x-height."""
    page, whole, x_height = _measured(page_image)
    within = np.zeros(page.shape, bool)
    within[max(box.top, 0) : max(box.bottom, 0), max(box.left, 0) : max(box.right, 0)] = True
    # A box drawn by hand cuts through its neighbours, and a little off its own glyphs.
    own = np.r_[False, whole.shares(within & whole.mask) > 0.5][whole.numbers]
    grey = np.where(cv2.dilate(own.view(np.uint8), np.ones((3, 3), np.uint8)), page, np.uint8(255))
    return grey, Components(own), x_height


@lru_cache(maxsize=1)
def _measured(page_image: bytes) -> tuple[Array, Components, float]:
    """A user draws several boxes on one page."""
    page = np.asarray(cv2.imdecode(np.frombuffer(page_image, np.uint8), cv2.IMREAD_GRAYSCALE))
    ink = Components(page < INK_LEVEL)
    return page, ink, find_orientation(page, ink, may_turn=False).x_height


def _trees(grey: Array, ink: Components, x_height: float) -> list[Tree]:
    crop = PageState(grey, ink, x_height, glyphs=find_glyphs(grey, x_height))
    run_stages((*STROKE_REPAIRS, *GLYPH_REPAIRS), crop)
    if not len(crop.glyphs):
        return []
    crop.lines = lines_of(crop.glyphs, x_height)
    run_stages((PARSING, *RESCORINGS), crop)
    return [Tree(each) for each in crop.derivations if len(each.parents)]


def _formula(grey: Array, ink: Components, x_height: float) -> Occurrence | None:
    trees = _trees(grey, ink, x_height)
    rows = list(filter(None, (formula_of(tree, grey, tree is trees[-1]) for tree in trees)))
    if len(rows) < 2:
        return next(iter(rows), None)
    return replace(
        rows[-1],
        formula=stacked([row.formula for row in rows]),
        box=union(row.box for row in rows),
        structure_doubt=max(row.structure_doubt for row in rows),
        disagreement=max(row.disagreement for row in rows),
    )
