"""Stages that give lines their roles, gather them into blocks, and account for the rest."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from recognizer.geometry import Box, union
from recognizer.layout.geometry.boxes import bounding_box, centres, gaps, inside
from recognizer.layout.segmentation.regions import RegionKind
from recognizer.layout.structure.blocks import column_blocks, marginal_notes
from recognizer.layout.structure.boldness import with_bold
from recognizer.layout.structure.floats import (
    in_reading_order,
    with_caption_roles,
    with_labels,
    with_plots,
)
from recognizer.layout.structure.languages import language_warnings
from recognizer.layout.structure.measures import Surroundings, TextLine
from recognizer.layout.structure.numbers import with_lone_numbers
from recognizer.layout.structure.roles import Role
from recognizer.layout.structure.tagger import with_roles
from recognizer.layout.structure.unread import unread_ink, with_stray_ink
from recognizer.reading.parsing.matrices import lines_of
from recognizer.reading.stages.regions import own_x_height
from recognizer.reading.stages.rows import levelled, with_plain_dashes, without_leaders
from recognizer.reading.stages.text import TITLES, read_lines, respelt
from recognizer.reading.state import PageState
from recognizer.records import PICTURE_KINDS, Block, BlockKind, Occurrence

_REFERENCES = (Role.REFERENCE, Role.MORE_REFERENCE)
_ENTRIES = (*_REFERENCES, Role.INDEX, Role.MORE_INDEX, Role.CONTENTS, Role.MORE_CONTENTS)
_LEAST_ENTRIES = 4
_HIDDEN = "a stamp or a stroke of a pen lies over this text"


def tag_lines(page: PageState) -> None:
    x_height, kinds = page.x_height, [region.kind for region in page.regions]
    figures = [block.box for block in page.floats if block.kind in PICTURE_KINDS]
    around = Surroundings(x_height, page.rules, figures, [each.box for each in page.rulings])
    count = kinds.count(RegionKind.COLUMN)
    columns = with_roles(
        [with_lone_numbers(lines, x_height) for lines in page.text[:count]], around
    )
    again = [_entries_read_again(page, lines) for lines in columns]
    page.text[:count] = columns if again == columns else with_roles(again, around)
    for kind, lines in zip(kinds, page.text, strict=True):
        if kind is RegionKind.CAPTION:
            lines[:] = with_caption_roles(lines)
        for place, line in enumerate(lines):
            formulas = any(isinstance(item, Occurrence) for item in line.line.items)
            if line.role in TITLES and (formulas or line.role in _REFERENCES):
                lines[place] = respelt(page, line)


def _entries_read_again(page: PageState, lines: list[TextLine]) -> list[TextLine]:
    """The stretch of a column that is a list of entries, with its lines cut anew."""
    places = [place for place, line in enumerate(lines) if line.role in _ENTRIES]
    if len(places) < _LEAST_ENTRIES or len(places) < (places[-1] - places[0]) / 2:
        return lines
    start, end = places[0], places[-1] + 1
    # Lines of numbers alone pass for displays.
    while end < len(lines) and lines[end].role is Role.DISPLAY:
        end += 1
    box = union(line.box for line in lines[start:end])
    glyphs = page.glyphs[inside(centres(page.glyphs["box"]), box)]
    page.owned.append(glyphs["box"])
    x_height = own_x_height(glyphs, page.x_height)
    glyphs = levelled(with_plain_dashes(without_leaders(glyphs, x_height), x_height), x_height)
    read = filter(None, read_lines(page, lines_of(glyphs, x_height), x_height))
    entries = [respelt(page, line._replace(role=Role.INDEX)) for line in read]
    return [*lines[:start], *with_bold([entries], page.grey)[0], *lines[end:]]


def gather_blocks(page: PageState) -> None:
    floats = with_plots(page.floats, page.text, page.x_height)
    floats, text = with_labels(floats, page.text, page.x_height)
    boxes = [block.box for block in floats]
    blocks: list[Block] = []
    for region, lines in zip(page.regions, text, strict=True):
        if region.kind is RegionKind.LINE_NUMBERS:
            box = bounding_box(page.glyphs["box"][region.places])
            blocks.insert(0, Block(BlockKind.RUNNING_HEAD, box))
        elif region.kind is RegionKind.MARGIN:
            floats += marginal_notes(lines)
        else:
            blocks += column_blocks(lines, boxes)
    ties = {word.tie for lines in text for line in lines for word in line.words}
    notes = [
        at
        for at, each in enumerate(blocks)
        if each.kind is BlockKind.FOOTNOTE and not each.continues
    ]
    for tie, place in enumerate(notes, 1):
        blocks[place] = replace(blocks[place], tie=tie if tie in ties else 0)
    floats += [Block(BlockKind.RUNNING_HEAD, box) for box in page.end_marks]
    page.blocks = tuple(
        replace(block, review=_HIDDEN) if _touches(block.box, page.blemishes) else block
        for block in in_reading_order(blocks, floats, page.x_height)
    )
    page.warnings = language_warnings(page.blocks)


def _touches(box: Box, others: list[Box]) -> bool:
    return any((gaps(np.array(box), np.array(other)) < 0).all() for other in others)


def find_unread_ink(page: PageState) -> None:
    whole = [
        block.box
        for block in page.blocks
        if block.kind in (*PICTURE_KINDS, BlockKind.RUNNING_HEAD) or block.quarter_turns
    ]
    # A word owns the pieces of its broken letters.
    whole += [word.box for region in page.text for line in region for word in line.words]
    owned = np.vstack([np.array(whole).reshape(-1, 4), *page.owned])
    stray = page.ink.uncovered(owned, 0.15 * page.x_height)
    unread = list(unread_ink(page.ink, stray, page.x_height))
    page.unread = (*unread, *(box for box in page.blemishes if not _touches(box, unread)))
    page.blocks = tuple(
        with_stray_ink(block, page.ink, stray, page.unread) for block in page.blocks
    )
