"""Takes off a line what is neither its words nor its formulas: number, label, mark and leaders."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from recognizer.formula.table import Kind
from recognizer.formula.tree import Gap
from recognizer.layout.geometry.boxes import bounding_box, sides
from recognizer.layout.structure.keywords import (
    CITATION_LABEL,
    DOTTED_LABEL,
    NUMBER_LABEL,
    plain_character,
)
from recognizer.layout.structure.numbers import number_in
from recognizer.reading.models.labels import SHAPES
from recognizer.reading.output.runs import is_mathematical
from recognizer.reading.output.words import Speller
from recognizer.reading.parsing.tree import Tree
from recognizer.records import Emphasis, Word

MARKS = "0123456789*†"
# Narrower than an item's label: "x)" is more often the end of a broken formula.
_ITEM_LABEL = re.compile(r"\(?(?:\d{1,2}|[a-hа-и]|[ivx]{2,4}|[IVX]{1,4})\)|\([^\W\d]\)")
_LABELS = (_ITEM_LABEL, NUMBER_LABEL, DOTTED_LABEL, CITATION_LABEL)
_BULLETS = {r"\bullet": "•", r"\circ": "◦", r"\blacksquare": "•"}
_LONGEST_LABEL, _LEAST_LEADERS = 9, 5  # glyphs
# Lengths are x-heights.
_RAISED = 0.5
_LABEL_GAP = 0.5  # a decimal point stands closer
_NUMBER_GAP = 1.2  # the least between an equation's number and its formula
_FAR_NUMBER = 3.0  # the least before one that follows words, or after one at the left
_DOT = 0.55


class Number(NamedTuple):
    text: str
    at_left: bool
    glyphs: list[int]


def characters(tree: Tree, glyphs: list[int]) -> str:
    """With all that hangs on them, whatever their style."""
    own = (each for glyph in glyphs for each in (glyph, *tree.under(glyph)))
    return "".join(
        plain_character(tree.labels[each]) if tree.kind(each) else tree.character(each)
        for each in own
    )


def _whites(tree: Tree, main: list[int]) -> list[float]:
    """Between each glyph, with its scripts, and the next."""
    ends = [tree.boxes[[glyph, *tree.under(glyph)], 2].max() for glyph in main[:-1]]
    return list((tree.boxes[main[1:], 0] - ends) / tree.line.x_height)


def take_number(tree: Tree, main: list[int]) -> tuple[Number | None, list[int]]:
    for at_left in (False, True):
        end = main[:14] if at_left else main[-14:]
        if len(end) < 4 or tree.character(end[0 if at_left else -1]) not in "().,":
            continue
        whites = _whites(tree, end)
        cuts = [
            place
            for place, white in enumerate(whites, 1)
            if white > _NUMBER_GAP or tree.gaps[end[place]] is Gap.WIDE
        ]
        if not cuts:
            continue
        cut = cuts[0 if at_left else -1]
        own = end[:cut] if at_left else end[cut:]
        rest = [glyph for glyph in main if glyph not in own]
        text, white = number_in(characters(tree, own)), whites[cut - 1]
        if not text:
            continue
        formula = np.mean([is_mathematical(tree, glyph) for glyph in rest]) > 0.4
        counted = any(map(str.isdigit, text))
        if at_left:
            plain = formula and white > (_NUMBER_GAP if "." in text[:-1] else _FAR_NUMBER / 1.5)
            plain &= counted or white > 2 * _FAR_NUMBER
        else:
            plain = (formula and counted) or white > _FAR_NUMBER
        if plain:
            return Number(text, at_left, own), rest
    return None, main


def take_opening_mark(tree: Tree, main: list[int]) -> tuple[list[Word], list[int]]:
    """The raised mark that opens a footnote, which has no base for the parser to hang it on."""
    text = ""
    for glyph in main[:3]:
        shape = mark_character(tree, glyph)
        if tree.under(glyph) or not shape or shape == ")" or not is_raised(tree, glyph):
            break
        text += shape
    if text and len(main) > len(text) and mark_character(tree, main[len(text)]) == ")":
        text += ")"
    own, rest = main[: len(text)], main[len(text) :]
    if not text or not rest or not (text[-1] == ")" or tree.character(rest[0]).isalpha()):
        return [], main
    return [Word(text, bounding_box(tree.boxes[own]), emphasis=Emphasis.FOOTNOTE_MARK)], rest


def mark_character(tree: Tree, glyph: int) -> str:
    """By its shape, since the parser makes anything of a mark. Empty if it is no part of one."""
    shape = SHAPES[tree.line.glyphs["shapes"][glyph, 0]].replace(r"\dagger", "†")
    return shape if len(shape) == 1 and shape in MARKS + ")" else ""


def is_raised(tree: Tree, glyph: int) -> bool:
    baseline = tree.line.glyphs["line_baseline"][glyph] / 2 + tree.line.baseline / 2
    return bool(baseline - tree.boxes[glyph, 3] > _RAISED * tree.line.x_height)


def take_label(tree: Tree, main: list[int], speller: Speller) -> tuple[list[Word], list[int]]:
    """The label of an item, an exercise or a reference is no part of the formula after it."""
    start = main[: _LONGEST_LABEL + 1]
    cuts = [place for place, white in enumerate(_whites(tree, start), 1) if white > _LABEL_GAP]
    for cut in cuts[:2]:
        own, rest = main[:cut], main[cut:]
        after = tree.labels[rest[0]]
        signed = tree.kind(rest[0]) in (Kind.RELATION, Kind.BINARY) and after != "-"
        if signed or any(map(tree.under, own)):
            break
        if cut == 1 and (bullet := _BULLETS.get(SHAPES[tree.line.glyphs["shapes"][own[0], 0]])):
            return [Word(bullet, tree.pixel_boxes[own[0]])], rest
        text = characters(tree, own)
        dotted = text.endswith((".", ")", "]")) or not is_mathematical(tree, rest[0])
        if dotted and after not in ",." and any(label.fullmatch(text) for label in _LABELS):
            return [speller.word(own)], rest
    return [], main


def without_leaders(tree: Tree, main: list[int]) -> list[int]:
    """Without the row of dots between an entry of the contents and its page's number."""
    everything = [[glyph, *tree.under(glyph)] for glyph in main]
    small = sides(tree.boxes).max(1) < _DOT * tree.line.x_height
    end = len(main)
    while end and len(main) - end < 5 and not small[main[end - 1]]:
        end -= 1
    start = end
    while start and small[everything[start - 1]].all():
        start -= 1
    number = characters(tree, main[end:])
    if end - start < _LEAST_LEADERS or not start or not re.fullmatch(r"[\dIlOЗб]+|[ivxl]+", number):
        return main
    if end < len(main):
        tree.gaps[main[end]] = Gap.WIDE
    return main[:start] + main[end:]
