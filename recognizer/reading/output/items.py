"""Makes a line's words and occurrences."""

from __future__ import annotations

import re
from dataclasses import replace

from recognizer.formula.tree import Gap
from recognizer.geometry import union
from recognizer.layout.geometry.boxes import Array, bounding_box
from recognizer.reading.models.labels import Relation
from recognizer.reading.output.false_formulas import with_false_formulas_as_words
from recognizer.reading.output.formulas import occurrence_of
from recognizer.reading.output.line_ends import (
    MARKS,
    take_label,
    take_number,
    take_opening_mark,
)
from recognizer.reading.output.lone_letters import with_lone_letters_as_formulas
from recognizer.reading.output.runs import PUNCTUATION, Run, runs_of, with_dashes
from recognizer.reading.output.word_breaks import mend_word_breaks
from recognizer.reading.output.words import Speller
from recognizer.reading.parsing.tree import Tree
from recognizer.records import Emphasis, Language, Line, Occurrence, Word

_PARTED = re.compile(r"[^\W\d]{2}$|\.\)?$")


def line_of(
    tree: Tree,
    main: list[int],
    below: Tree | None,
    grey: Array,
    language: Language | None,
    is_title: bool = False,
) -> Line:
    """Of the glyphs `main`. In a title or a reference, upright letters are no formula."""
    number, main = take_number(tree, main)
    mark, main = take_opening_mark(tree, main)
    speller = Speller(tree.line, language)
    label, main = take_label(tree, main, speller)
    mend_word_breaks(tree, main, language)
    runs = with_dashes(tree, runs_of(tree, main), below)
    runs = runs if is_title else with_lone_letters_as_formulas(tree, runs)
    runs = with_false_formulas_as_words(tree, runs, is_title)
    items = [item for run in runs for item in _items(tree, run, grey, speller)]
    for place, item in enumerate(items):
        before = items[place - 1] if place else None
        # A tall formula may lean over the space after a word.
        after_word = isinstance(before, Word) and _PARTED.search(before.text)
        if not before or (after_word and isinstance(item, Occurrence)):
            items[place] = replace(item, space_before=True)
    items = [*mark, *label, *items]
    line = with_punctuation(Line(tuple(items), union(item.box for item in items)))
    if number is None:
        return line
    box = bounding_box(tree.boxes[number.glyphs])
    return replace(line, number=number.text, number_at_left=number.at_left, number_box=box)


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


def _mark(tree: Tree, glyph: int) -> list[int]:
    """The glyphs of a footnote's mark raised after this one."""
    raised = tree.chain(tree.child(glyph, Relation.SUP))
    alone = len(raised) == len(tree.under(glyph)) <= 2
    prose = alone and raised and tree.prose_chances[raised[0]] > 0.5
    return raised if prose and tree.text(raised).strip(MARKS + ")") == "" else []


def _occurrence(tree: Tree, glyphs: list[int], grey: Array) -> Occurrence:
    # After a fraction, old books set the full stop level with the bar; and ink may swell it.
    last = "." if tree.labels[glyphs[-1]] in (r"\cdot", r"\bullet") else tree.character(glyphs[-1])
    dots = "".join(tree.character(glyph) for glyph in glyphs[-4:]).replace("⋅", ".")
    in_dots = dots.endswith("...") and dots != "...."
    if len(glyphs) > 1 and last in ",.;" and not tree.under(glyphs[-1]) and not in_dots:
        return replace(occurrence_of(tree, glyphs[:-1], grey), punctuation=last)
    return occurrence_of(tree, glyphs, grey)


def _confidence_of_ends(tree: Tree, glyphs: list[int]) -> float:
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
        doubt = 1 - (1 - found.structure_doubt) * _confidence_of_ends(tree, run.glyphs)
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
