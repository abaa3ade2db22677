"""The stages of reading, in order."""

from __future__ import annotations

from dataclasses import replace
from itertools import compress

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.cleaning import clean
from recognizer.geometry import Box
from recognizer.layout.blocks import blocks_of
from recognizer.layout.boldness import with_bold
from recognizer.layout.boxes import Array, centres, hull, inside, sides
from recognizer.layout.columns import columns
from recognizer.layout.ink import Ink
from recognizer.layout.lines import lines
from recognizer.layout.measures import SetLine
from recognizer.layout.pictures import find_pictures, merged
from recognizer.reading.agreement import agreed
from recognizer.reading.bearings import bearings
from recognizer.reading.derivation import Derivation, derive
from recognizer.reading.finder import Glyphs
from recognizer.reading.finding import find_glyphs, sureness, weight_of
from recognizer.reading.items import line_of, with_punctuation
from recognizer.reading.labels import NOTHING
from recognizer.reading.large_type import with_large_type
from recognizer.reading.linking import votes_of, weigh
from recognizer.reading.refining import refined
from recognizer.reading.tracing import traced
from recognizer.reading.tree import Tree
from recognizer.reading.words import language_of
from recognizer.records import Block, BlockKind, Language, Line, Occurrence, Page
from recognizer.settings import Settings

_LEAST_SURENESS = 0.36  # of a page or a line; below it the ink is no print that we can read
_LEAST_DRAWING = 2.5  # x-heights
_STROKES = (
    ".",
    ",",
    ":",
    ";",
    "'",
    "|",
    "!",
    "(",
    ")",
    "/",
    "l",
    "i",
    r"\cdot",
    r"\vdots",
    r"\mathrm{l}",
    r"\mathrm{i}",
    r"\mathrm{I}",
)
_LEAST_PAGE = 150  # glyphs; fewer do not show where the margins are
_OVERHANG = 1.0  # x-heights by which an opening bracket or quote may stand out
_RULE = (4.0, 0.5)  # x-heights: the least length and the greatest thickness


def read_page(grey: NDArray[np.uint8], settings: Settings) -> Page:
    """Reads one page, given as grey pixels. The same page always gives the same result."""
    if settings.rotation:
        grey = np.rot90(grey, -settings.rotation // 90)
    page = clean(grey, settings)
    ink = Ink(page.ink)
    found = bearings(page.grey, ink, may_turn=settings.rotation is None)
    if found.quarter_turns:
        page = clean(np.rot90(grey, found.quarter_turns), settings)
        ink = Ink(page.ink)
    blocks: tuple[Block, ...] = ()
    language = settings.language
    if found.sureness > _LEAST_SURENESS:
        blocks, language = _read(page.grey, ink, found.x_height, language)
    elif page.ink.any():
        left, top, width, height = cv2.boundingRect(page.ink.view(np.uint8))
        blocks = (Block(BlockKind.PICTURE, Box(left, top, left + width, top + height)),)
    height, width = page.grey.shape
    return Page(width, height, _png(page.grey), blocks, language)


def _png(grey: Array) -> bytes:
    """Sixteen greys look like all of them, in a third of the space."""
    levels = cv2.LUT(grey, (np.rint(np.arange(256) / 17) * 17).astype(np.uint8))
    bilevel = not cv2.hasNonZero(cv2.inRange(levels, (1,), (254,)))
    return cv2.imencode(".png", levels, [cv2.IMWRITE_PNG_BILEVEL, int(bilevel)])[1].tobytes()


def _read(
    grey: Array, ink: Ink, x_height: float, language: Language | None
) -> tuple[tuple[Block, ...], Language | None]:
    glyphs = traced(find_glyphs(grey, x_height), ink, x_height)
    glyphs = with_large_type(glyphs, grey, ink, x_height)
    real = weight_of(glyphs, NOTHING) < 0.5
    pictures = find_pictures(ink, glyphs["box"][real], x_height)
    for picture in pictures:
        glyphs = glyphs[~inside(centres(glyphs["box"]), picture)]
    glyphs = refined(glyphs, grey, ink, x_height)
    rules = _lone_rules(ink, glyphs[weight_of(glyphs, NOTHING) < 0.5], x_height)
    for box in (*rules, *pictures):
        glyphs = glyphs[~inside(centres(glyphs["box"]), box, 0.2 * x_height)]
    glyphs = glyphs[~_in_the_margin(glyphs, x_height)]
    parts = [
        [column[places] for places in lines(votes_of(column, x_height), x_height)]
        for column in (glyphs[places] for places in columns(glyphs["box"], x_height))
    ]
    weighed = weigh([line for part in parts for line in part], x_height)
    language = language or language_of(weighed)
    derivations = [agreed(derive(line)) for line in weighed]
    read = [each.line.glyphs["box"] for each in derivations]
    stray = ink.uncovered(np.concatenate([np.zeros((0, 4)), *read]), 0.15 * x_height)
    garbled = [_is_garbled(each.line.glyphs, x_height) for each in derivations]
    pictures = merged([*pictures, *(hull(boxes) for boxes in compress(read, garbled))])
    set_lines = (
        None if unreadable else _set_line(each, grey, ink, stray, language)
        for each, unreadable in zip(derivations, garbled, strict=True)
    )
    filled = [list(filter(None, [next(set_lines) for _ in part])) for part in parts]
    return blocks_of(with_bold(filled, grey), pictures, rules, x_height), language


def _in_the_margin(glyphs: Glyphs, x_height: float) -> Array:
    """Strokes and specks beyond all the letters: the shadow of the binding, a pencil's tick."""
    telling = (weight_of(glyphs, NOTHING, *_STROKES) < 0.3) & (sureness(glyphs) > 0.6)
    if telling.sum() < _LEAST_PAGE:
        return np.zeros(len(glyphs), bool)
    text, boxes = hull(glyphs["box"][telling]), glyphs["box"]
    reach = _OVERHANG * x_height
    return np.asarray((boxes[:, 2] < text.left - reach) | (boxes[:, 0] > text.right + 2 * reach))


def _lone_rules(ink: Ink, glyphs: Glyphs, x_height: float) -> list[Box]:
    """Horizontal rules with no fraction on them and no formula under them."""
    width, height = sides(ink.boxes).T / x_height
    level = (width > _RULE[0]) & (height < _RULE[1] + 0.01 * width)
    points = centres(glyphs["box"])
    rules = []
    for box in ink.boxes[level]:
        left, top, right, bottom = box.tolist()
        above = inside(points, Box(left, top - int(1.6 * x_height), right, top - 2)).any()
        below = inside(points, Box(left, bottom + 2, right, bottom + int(1.6 * x_height))).any()
        level_with = inside(
            points,
            Box(
                left - int(3 * x_height),
                top - int(0.6 * x_height),
                left - 2,
                bottom + int(2 * x_height),
            ),
        ).any()
        if not (above and below) and not (level_with and (above or below)):
            rules.append(Box(left, top, right, bottom))
    return rules


def _set_line(
    derivation: Derivation, grey: Array, ink: Ink, stray: Array, language: Language | None
) -> SetLine | None:
    glyphs = derivation.line.glyphs
    if not len(glyphs) or _is_dirt(glyphs, derivation.line.x_height):
        return None
    line = line_of(Tree(derivation), grey, language)
    if line is None:
        return None
    line = _with_stray_ink(with_punctuation(line), ink, stray)
    return SetLine(line, derivation.line.x_height, derivation.line.baseline)


def _is_garbled(glyphs: Glyphs, x_height: float) -> bool:
    """A drawing or an ornament, in which the finder has made out what it could."""
    if not len(glyphs) or hull(glyphs["box"]).height < _LEAST_DRAWING * x_height:
        return False
    return bool(np.average(sureness(glyphs), weights=sides(glyphs["box"]).sum(1)) < _LEAST_SURENESS)


def _is_dirt(glyphs: Glyphs, x_height: float) -> bool:
    specks = sides(glyphs["box"]).max() < 0.8 * x_height
    return len(glyphs) < 5 and bool(specks or sureness(glyphs).max() < _LEAST_SURENESS)


def _with_stray_ink(line: Line, ink: Ink, stray: Array) -> Line:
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
