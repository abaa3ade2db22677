"""Stages that part the glyphs into regions, and each region into lines."""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import centres, inside
from recognizer.layout.segmentation.regions import RegionKind, find_regions
from recognizer.reading.detection.clutter import end_marks, in_the_margin, lone_rules
from recognizer.reading.detection.x_height import gauged_x_height
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.parsing.matrices import lines_of
from recognizer.reading.stages.graphics import print_of, real, without
from recognizer.reading.stages.rows import is_woven, levelled
from recognizer.reading.state import PageState
from recognizer.records import BlockKind

_ONE_ROW = 1.8  # x-heights between the middles of its glyphs
_TELLING = 5.0  # short letters, from which a region's own size of type is trusted


def drop_clutter(page: PageState) -> None:
    x_height, tables = page.x_height, [ruling.box for ruling in page.rulings]
    taken = [*page.rules, *(block.box for block in page.floats)]

    def is_free(box: tuple[int, ...]) -> bool:
        return not any(inside(centres(np.array([box])), each, 1)[0] for each in (*taken, *tables))

    rules = list(filter(is_free, lone_rules(page.ink, real(page.glyphs), x_height)))
    page.end_marks = list(filter(is_free, end_marks(page.ink, x_height)))
    page.rules += rules
    page.owned.append(np.array([*rules, *page.end_marks]).reshape(-1, 4))
    glyphs = without(page.glyphs, [*taken, *rules, *page.end_marks], 0.2 * x_height)
    page.glyphs = glyphs[~in_the_margin(glyphs, x_height)]


def part_regions(page: PageState) -> None:
    free = np.ones(len(page.glyphs), bool)
    for ruling in page.rulings:
        free &= ~inside(centres(page.glyphs["box"]), ruling.box, 0.5 * page.x_height)
    floats = [block.box for block in page.floats if block.kind is not BlockKind.RUNNING_HEAD]
    floats += [ruling.box for ruling in page.rulings]
    found = find_regions(print_of(page.glyphs[free]), floats, page.x_height)
    page.regions = [each._replace(places=np.flatnonzero(free)[each.places]) for each in found]


def find_lines(page: PageState) -> None:
    """No line crosses a rule, and the small type under one has a scale of its own."""
    for number, region in enumerate(page.regions):
        glyphs = page.glyphs[region.places]
        left, right = glyphs["box"][:, 0].min(), glyphs["box"][:, 2].max()
        at_margin = (rule for rule in page.rules if rule.left < left + 4 * page.x_height)
        cuts = sorted(rule.top for rule in at_margin if left < rule.right < right + page.x_height)
        bands = np.searchsorted(cuts, centres(glyphs["box"])[:, 1])
        for band in np.unique(bands):
            lines = _lines(glyphs[bands == band], region.kind, page.x_height)
            page.lines += lines
            page.line_regions += [number] * len(lines)


def _lines(glyphs: Glyphs, kind: RegionKind, x_height: float) -> list[Glyphs]:
    if kind is RegionKind.MARGIN:
        size = float(np.median(glyphs["size"]))
        return lines_of(levelled(glyphs, size), size)
    if np.ptp(centres(glyphs["box"])[:, 1]) < _ONE_ROW * x_height:
        return [glyphs]
    size = own_x_height(glyphs, x_height)
    return [
        row
        for line in lines_of(glyphs, size)
        for row in (lines_of(levelled(line, size), size) if is_woven(line, size) else [line])
    ]


def own_x_height(glyphs: Glyphs, x_height: float) -> float:
    """The page's, unless these glyphs are plainly smaller."""
    gauged, evidence = gauged_x_height(glyphs)
    return gauged if evidence > _TELLING and gauged < 0.93 * x_height else x_height
