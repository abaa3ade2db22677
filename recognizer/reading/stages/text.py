"""Stages that turn parsed lines into words and formulas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from recognizer.layout.geometry.boxes import Array, bounding_box, centres, inside, sides
from recognizer.layout.structure.boldness import with_bold
from recognizer.layout.structure.measures import TextLine
from recognizer.layout.structure.roles import Role
from recognizer.reading.detection.clutter import is_dirt, is_garbled
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.output.frames import framed
from recognizer.reading.output.items import line_of
from recognizer.reading.output.line_ends import without_leaders
from recognizer.reading.output.words import language_of
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.refining import PARSING, RESCORINGS
from recognizer.reading.state import PageState, run_stages
from recognizer.records import Block, BlockKind, Line, Occurrence, Word

_GARBLED = "this ink could not be read"
# Their upright letters are words, whatever the parser thought.
TITLES = (
    *(
        Role.HEADING,
        Role.MORE_HEADING,
        Role.CAPTION,
        Role.LEFT_OUT,
        Role.CONTENTS,
        Role.MORE_CONTENTS,
    ),
    *(Role.REFERENCE, Role.MORE_REFERENCE, Role.INDEX, Role.MORE_INDEX),
)
_LEAST_FOR_A_PITCH = 7  # glyphs


def spell(page: PageState) -> None:
    page.language = page.language or language_of(each.line for each in page.derivations)
    page.text = [[] for _ in page.regions]
    for region, line in zip(page.line_regions, _spelt(page, 0), strict=True):
        if line:
            page.text[region].append(line)
    for glyphs in (each.line.glyphs for each in page.derivations):
        if is_garbled(glyphs, page.x_height):
            page.floats.append(
                Block(BlockKind.PICTURE, bounding_box(glyphs["box"]), review=_GARBLED)
            )


def find_bold(page: PageState) -> None:
    page.text = with_bold(page.text, page.grey)


def read_lines(page: PageState, lines: list[Glyphs], x_height: float) -> list[TextLine | None]:
    """Parses and spells further lines of the page; None for one that is only dirt."""
    part = PageState(page.grey, page.ink, x_height, lines=lines)
    start = len(page.derivations)
    page.derivations += run_stages((PARSING, *RESCORINGS), part).derivations if lines else []
    page.language = page.language or language_of(each.line for each in page.derivations)
    return _spelt(page, start)


def _spelt(page: PageState, start: int) -> list[TextLine | None]:
    trees = [
        None
        if is_garbled(each.line.glyphs, page.x_height)
        or is_dirt(each.line.glyphs, each.line.x_height)
        else Tree(each)
        for each in page.derivations[start:]
    ]
    page.owned += [tree.boxes for tree in trees if tree]
    return [
        _text_line(page, tree, below, source, Role.TEXT) if tree else None
        for source, (tree, below) in enumerate(pairwise([*trees, None]), start)
    ]


def respelt(page: PageState, line: TextLine) -> TextLine:
    """Read again, now that its role is known."""
    again = _text_line(page, Tree(page.derivations[line.source]), None, line.source, line.role)
    if again is None:
        return line
    # Bold was judged against the whole page.
    known = {word.box: word.emphasis for word in line.words}
    items = tuple(
        replace(item, emphasis=known.get(item.box, item.emphasis))
        if isinstance(item, Word)
        else item
        for item in again.line.items
    )
    return line._replace(line=replace(line.line, items=items))


def _text_line(
    page: PageState, tree: Tree, below: Tree | None, source: int, role: Role
) -> TextLine | None:
    whole = tree.main_line()
    if not whole:
        return None
    main, language = without_leaders(tree, whole), page.language
    if role in (Role.REFERENCE, Role.MORE_REFERENCE):
        language = language_of([tree.line]) or language
    line = line_of(tree, main, below, page.grey, language, role in TITLES)
    size, baseline = tree.line.x_height, tree.line.baseline
    pitch = _fixed_pitch(tree.boxes, size)
    return TextLine(_with_frames(line, page), size, baseline, pitch, main != whole, role, source)


def _with_frames(line: Line, page: PageState) -> Line:
    """A frame round one formula is part of it; one round words or several lines is dropped."""
    items = list(line.items)
    for frame in page.frames:
        held = np.flatnonzero(inside(centres(np.array([item.box for item in items])), frame))
        item = items[held[0]] if len(held) == 1 else None
        if isinstance(item, Occurrence) and frame.height < item.box.height + 3.5 * page.x_height:
            items[held[0]] = framed(item, frame)
    return replace(line, items=tuple(items)) if page.frames else line


def _fixed_pitch(boxes: Array, x_height: float) -> float:
    """How well the steps between glyphs are whole multiples of the usual one."""
    x = np.sort(centres(boxes[sides(boxes)[:, 1] > 0.6 * x_height])[:, 0])
    if len(x) < _LEAST_FOR_A_PITCH:
        return 0.0
    steps = np.diff(x)
    usual = np.median(steps[steps <= 1.5 * np.median(steps)]) + 1e-6
    misses = np.abs(steps / usual - np.rint(steps / usual).clip(1))
    return float(np.clip(1.3 - misses.clip(max=0.3).mean() / 0.085, 0, 1))


def lines_in(regions: Sequence[Sequence[TextLine]]) -> list[TextLine]:
    return [line for region in regions for line in region]
