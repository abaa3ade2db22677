"""The stage that reads tables cell by cell."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

import numpy as np

from recognizer.cleaning.pixels import INK_LEVEL
from recognizer.geometry import Box, union
from recognizer.layout.geometry.boxes import bounding_box, centres, inside, sides
from recognizer.layout.geometry.components import Components
from recognizer.layout.geometry.turning import Turn
from recognizer.layout.segmentation.cells import find_cells
from recognizer.layout.segmentation.lines import lines
from recognizer.layout.segmentation.rules import Rules
from recognizer.layout.segmentation.tables import Ruling
from recognizer.layout.structure.roles import Role
from recognizer.reading.detection.glyphs import confidence, find_glyphs
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.parsing.matrices import lines_of
from recognizer.reading.parsing.scoring import votes_of
from recognizer.reading.refining import GLYPH_REPAIRS, STROKE_REPAIRS
from recognizer.reading.stages.graphics import real, without
from recognizer.reading.stages.regions import own_x_height
from recognizer.reading.stages.rows import levelled
from recognizer.reading.stages.text import read_lines
from recognizer.reading.state import PageState, run_stages
from recognizer.records import Block, BlockKind, Line

_UNREADABLE = "a table that could not be read is kept as a picture"
_LEGIBLE = 0.55  # mean confidence of the glyphs
_LEAST_FILLED = (0.35, 0.7)  # of the cells, where glyphs are many and where they are few
_FEW = 25  # glyphs: the labels on a pair of axes
NO_RULES = Rules(np.zeros((0, 4)), np.zeros((0, 4)))


def read_tables(page: PageState) -> None:
    """Those that were found by their rules, and those whose rows the tagger has told."""
    for ruling in page.rulings:
        within = inside(centres(page.glyphs["box"]), ruling.box, 0.5 * page.x_height)
        table = (
            _sideways(page, ruling)
            if ruling.sideways
            else _table(page, ruling, page.glyphs[within])
        )
        if not table and not ruling.sideways and within.sum() < _FEW:
            table = Block(
                BlockKind.FIGURE, bounding_box(np.vstack([ruling.box, *page.glyphs["box"][within]]))
            )
        page.floats.append(table or Block(BlockKind.PICTURE, ruling.box, review=_UNREADABLE))
    page.rulings = []
    for region in page.text:
        runs = groupby(region, key=lambda line: line.role is Role.TABLE_ROW)
        for rows in [list(run) for are_rows, run in runs if are_rows]:
            glyphs = np.concatenate([page.derivations[line.source].line.glyphs for line in rows])
            table = _table(page, Ruling(bounding_box(glyphs["box"]), NO_RULES), glyphs)
            if table:
                page.floats.append(table)
                region[:] = [line for line in region if line not in rows]


def _table(page: PageState, ruling: Ruling, glyphs: Glyphs) -> Block | None:
    sure = real(glyphs)
    if len(sure) < 4 or confidence(sure).mean() < _LEGIBLE:
        return None
    x_height = own_x_height(sure, page.x_height)
    # What is left of a wavering rule may have passed for a fence or a dash.
    crumbs = [bounding_box(rule[None]) for rule in np.vstack(ruling.rules)]
    x, height = centres(glyphs["box"])[:, :1], sides(glyphs["box"])[:, 1]
    in_line = (np.abs(x - centres(ruling.rules.upright)[:, 0]) < 0.6 * x_height).any(1)
    glyphs = glyphs[~in_line | (height < 2.5 * x_height)]
    glyphs = levelled(without(glyphs[confidence(glyphs) > 0], crumbs, 1), x_height)
    if not len(glyphs):
        return None
    ruling = ruling._replace(box=union([ruling.box, bounding_box(glyphs["box"])]))
    grid, cells = find_cells(
        ruling, glyphs["box"], lines(votes_of(glyphs, x_height), x_height), x_height
    )
    filled = {
        # The heads of columns are often in smaller type.
        cell: lines_of(glyphs[places], min(x_height, np.quantile(glyphs["size"][places], 0.9)))
        for cell, places in cells.items()
        if len(places)
    }
    least = _LEAST_FILLED[int(len(sure) < _FEW)] * len(cells)
    if min(grid.rows, grid.columns) < 2 or len(filled) < least:
        return None
    read = iter(read_lines(page, [line for own in filled.values() for line in own], x_height))
    found: list[Line] = []
    for cell in cells:
        own = [replace(each.line, cell=cell) for _ in filled.get(cell, ()) if (each := next(read))]
        spans = cell.row_span * cell.column_span > 1
        found += own or [Line((), Box(*ruling.box[:2] * 2), cell=cell)] * spans
    return Block(BlockKind.TABLE, ruling.box, tuple(found), table=grid)


def _sideways(page: PageState, ruling: Ruling) -> Block | None:
    """Read on a copy that is turned whichever way reads better."""
    turns = [Turn(ruling.box, quarter_turns) for quarter_turns in (3, 1)]
    tried = [(find_glyphs(turn.upright(page.grey), page.x_height), turn) for turn in turns]
    glyphs, turn = max(tried, key=lambda each: confidence(each[0]).sum())
    grey = turn.upright(page.grey)
    part = PageState(grey, Components(grey < INK_LEVEL), page.x_height, page.language, glyphs)
    run_stages((*STROKE_REPAIRS, *GLYPH_REPAIRS), part)
    rules = Rules(turn.boxes_upright(ruling.rules.upright), turn.boxes_upright(ruling.rules.level))
    table = _table(part, Ruling(Box(0, 0, *grey.shape[::-1]), rules), part.glyphs)
    return turn.block_on_page(table) if table else None
