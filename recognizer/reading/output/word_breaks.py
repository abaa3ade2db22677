"""Mends the parser's word spaces: by the white, where the lexicon agrees, and round a dash."""

from __future__ import annotations

import re
from itertools import pairwise
from statistics import median

from recognizer.formula.tree import Gap
from recognizer.lexicon import folded, knows
from recognizer.reading.parsing.tree import Tree
from recognizer.records import Language

_LETTERS = re.compile(r"\W*([^\W\d_]+)\W*")
_ONE_LETTER_WORDS = "aавикосуяізй"
_LEAST_WORD = 5  # letters; the lexicon holds nearly every shorter string
# A white is no space under this share of the line's spaces, or of a spaced word's own whites.
_NARROW, _LIKE_TRACKING = 0.6, 1.35
_LEAST_SPACE = 0.3  # x-heights


def mend_word_breaks(tree: Tree, main: list[int], language: Language | None) -> None:
    _space_dashes(tree, main)
    if language is None:
        return
    whites = {
        glyph: float(tree.boxes[glyph, 0] - tree.boxes[before, 2]) / tree.line.x_height
        for before, glyph in pairwise(main)
    }
    starts = [place for place, glyph in enumerate(main) if not place or tree.gaps[glyph]]
    words = [main[start:end] for start, end in pairwise([*starts, len(main)])]
    space = median([whites[word[0]] for word in words[1:]] or [0])

    def letters(word: list[int]) -> str:
        prose = all(tree.prose_chances[glyph] > 0.5 for glyph in word)
        found = _LETTERS.fullmatch(tree.text(word)) if prose else None
        return folded(found[1], language) if found else ""

    def is_word(text: str) -> bool:
        return text in _ONE_LETTER_WORDS if len(text) < 2 else knows(text, language)

    for before, word in pairwise(words):
        first, second, whole = letters(before), letters(word), letters(before + word)
        if len(whole) >= _LEAST_WORD and is_word(whole):
            tracking = max((whites[glyph] for glyph in before[1:]), default=0)
            close = whites[word[0]] < max(_NARROW * space, _LIKE_TRACKING * tracking)
            if close and not (is_word(first) and is_word(second) and len(second) != 2):
                tree.gaps[word[0]] = Gap.NONE
    for word in words:
        if len(text := letters(word)) >= _LEAST_WORD and not is_word(text):
            cut = max(range(1, len(word)), key=lambda place: whites[word[place]])
            parts = letters(word[:cut]), letters(word[cut:])
            usual = median(whites[glyph] for glyph in word[1:])
            wide = whites[word[cut]] > max(_LEAST_SPACE, 2 * usual)
            if wide and all(parts) and all(map(is_word, parts)):
                tree.gaps[word[cut]] = Gap.WORD


def _space_dashes(tree: Tree, main: list[int]) -> None:
    """A tight line sets a dash close to its words. With a space at one side, it has two."""
    for before, dash, after in zip(main, main[1:], main[2:], strict=False):
        if tree.character(dash) not in "–—" or tree.character(after) in ",.;":
            continue
        is_range = tree.character(before).isdigit() and tree.character(after).isdigit()
        after_formula = tree.prose_chances[before] < 0.5
        if not is_range and (tree.gaps[dash] or tree.gaps[after] or after_formula):
            tree.gaps[dash] = max(tree.gaps[dash], Gap.WORD)
            tree.gaps[after] = max(tree.gaps[after], Gap.WORD)
