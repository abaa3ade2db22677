"""Makes a line's words and occurrences, and takes off its number and marks."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from recognizer.formula.tree import Gap
from recognizer.geometry import union
from recognizer.layout.geometry.boxes import Array, bounding_box
from recognizer.layout.structure.numbers import EXERCISE, number_in
from recognizer.reading.models.labels import SHAPES, Relation
from recognizer.reading.output.formulas import occurrence_of
from recognizer.reading.output.runs import PUNCTUATION, Run, is_mathematical, runs_of, with_dashes
from recognizer.reading.output.words import Speller
from recognizer.reading.parsing.tree import Tree
from recognizer.records import Emphasis, Language, Line, Occurrence, Word

_PARTED = re.compile(r"[^\W\d]{2}$|\.\)?$")
_MARKS = "0123456789*†"
_RAISED = 0.5  # x-heights
_LABEL_GAP = 0.6  # x-heights; a decimal point stands closer
_NUMBER_GAP = 1.6  # x-heights; an equation's number stands at least this far from its formula


def line_of(tree: Tree, below: Tree | None, grey: Array, language: Language | None) -> Line | None:
    main = tree.main_line()
    if not main:
        return None
    number, at_left, main = _take_number(tree, main)
    mark, main = _take_opening_mark(tree, main)
    label = _exercise_label(tree, main)
    runs = [Run(label, False)] * bool(label) + runs_of(tree, main[len(label) :])
    runs = with_dashes(tree, runs, below)
    speller = Speller(tree.line, language)
    items = [item for run in runs for item in _items(tree, run, grey, speller)]
    for place, item in enumerate(items):
        before = items[place - 1] if place else None
        # A tall formula may lean over the space after a word.
        after_word = isinstance(before, Word) and _PARTED.search(before.text)
        if not before or (after_word and isinstance(item, Occurrence)):
            items[place] = replace(item, space_before=True)
    items = [*mark, *items]
    return Line(tuple(items), union(item.box for item in items), number, at_left)


def formula_of(tree: Tree, grey: Array, last: bool) -> Occurrence | None:
    """The whole line as one formula. Only the last line's punctuation is the sentence's."""
    main = tree.main_line()
    return (_occurrence if last else occurrence_of)(tree, main, grey) if main else None


def words_of(tree: Tree, language: Language | None) -> list[Word]:
    """The whole line as prose."""
    words: list[list[int]] = []
    for glyph in tree.main_line():
        if not words or tree.gaps[glyph]:
            words.append([])
        words[-1] += sorted([glyph, *tree.under(glyph)])
    return list(map(Speller(tree.line, language).word, words))


def _take_number(tree: Tree, main: list[int]) -> tuple[str, bool, list[int]]:
    """An equation's number, whether it stands at the left, and the rest of the line."""
    boxes, x_height = tree.boxes[main], tree.line.x_height
    apart = (boxes[1:, 0] - boxes[:-1, 2] > _NUMBER_GAP * x_height).tolist()
    wide = [
        place
        for place in range(1, len(main))
        if apart[place - 1] or tree.gaps[main[place]] is Gap.WIDE
    ]
    for at_left in (False, True) if wide else ():
        before, after = (main[: wide[0 if at_left else -1]], main[wide[0 if at_left else -1] :])
        own, rest = (before, after) if at_left else (after, before)
        number = number_in(tree.text(own))
        if number and np.mean([is_mathematical(tree, glyph) for glyph in rest]) > 0.4:
            return number, at_left, rest
    return "", False, main


def _take_opening_mark(tree: Tree, main: list[int]) -> tuple[list[Word], list[int]]:
    """The raised mark that opens a footnote, which has no base for the parser to hang it on."""
    text, line = "", tree.line
    for glyph in main[:2]:
        shape = SHAPES[line.glyphs["shapes"][glyph, 0]].replace(r"\dagger", "†")
        raised = line.baseline - tree.boxes[glyph, 3] > _RAISED * line.x_height
        if not raised or tree.under(glyph) or len(shape) > 1 or shape not in _MARKS:
            break
        text += shape
    rest = main[len(text) :]
    if not text or not rest or not tree.character(rest[0]).isalpha():
        return [], main
    return [
        Word(text, bounding_box(tree.boxes[main[: len(text)]]), emphasis=Emphasis.FOOTNOTE_MARK)
    ], rest


def _exercise_label(tree: Tree, main: list[int]) -> list[int]:
    match = EXERCISE.match("".join(tree.character(glyph) for glyph in main[:6]))
    label = main[: match.end()] if match and match.end() < len(main) else []
    if not label or any(map(tree.under, label)):
        return []
    white = (tree.boxes[main[len(label)], 0] - tree.boxes[label[-1], 2]) / tree.line.x_height
    return label if white > _LABEL_GAP or tree.character(label[-1]) == ")" else []


def _mark(tree: Tree, glyph: int) -> list[int]:
    """The glyphs of a footnote's mark raised after this one."""
    raised = tree.chain(tree.child(glyph, Relation.SUP))
    alone = len(raised) == len(tree.under(glyph)) <= 2
    prose = alone and raised and tree.prose_chances[raised[0]] > 0.5
    return raised if prose and tree.text(raised).strip(_MARKS + ")") == "" else []


def _occurrence(tree: Tree, glyphs: list[int], grey: Array) -> Occurrence:
    # After a fraction, old books set the full stop level with the bar.
    last = "." if tree.labels[glyphs[-1]] == r"\cdot" else tree.character(glyphs[-1])
    dots = "".join(tree.character(glyph) for glyph in glyphs[-4:]).replace("⋅", ".")
    in_dots = dots.endswith("...") and dots != "...."
    if len(glyphs) > 1 and last in ",.;" and not tree.under(glyphs[-1]) and not in_dots:
        return replace(occurrence_of(tree, glyphs[:-1], grey), punctuation=last)
    return occurrence_of(tree, glyphs, grey)


def _sureness_of_ends(tree: Tree, glyphs: list[int]) -> float:
    """That a formula's outer letters are mathematics, and that the letters beside it are not."""
    sure, ends = 1.0, {glyphs[0], glyphs[-1]}
    for glyph in ends | {each for end in ends for each in tree.beside(end)}:
        if tree.character(glyph).isalpha():
            prose = tree.prose_chances[glyph]
            sure *= 1 - prose if glyph in glyphs else max(prose, 1 - prose)
    return min(max(sure, 0), 1)


def _items(tree: Tree, run: Run, grey: Array, speller: Speller) -> list[Word | Occurrence]:
    items: list[Word | Occurrence] = []
    if run.mathematical:
        found = _occurrence(tree, run.glyphs, grey)
        doubt = 1 - (1 - found.structure_doubt) * _sureness_of_ends(tree, run.glyphs)
        items.append(replace(found, structure_doubt=round(doubt, 4)))
    else:
        letters: list[int] = []
        for glyph in run.glyphs:
            mark = _mark(tree, glyph)
            letters += [glyph] if mark else sorted([glyph, *tree.under(glyph)])
            if mark or glyph == run.glyphs[-1]:
                items.append(speller.word(letters))
                letters = []
            if mark:
                items.append(replace(speller.word(mark), emphasis=Emphasis.FOOTNOTE_MARK))
    spaced = tree.gaps[run.glyphs[0]] is not Gap.NONE
    return [replace(item, space_before=spaced and not place) for place, item in enumerate(items)]


def with_punctuation(line: Line) -> Line:
    """The line with each lone comma or full stop given to the formula that it follows."""
    items: list[Word | Occurrence] = []
    for item in line.items:
        before = items[-1] if items else None
        lone = isinstance(item, Word) and len(item.text) == 1 and item.text in PUNCTUATION
        if (
            lone
            and isinstance(item, Word)
            and isinstance(before, Occurrence)
            and not before.punctuation
        ):
            items[-1] = replace(before, punctuation=item.text)
        else:
            items.append(item)
    return replace(line, items=tuple(items))
