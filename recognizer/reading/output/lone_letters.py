"""Letters that the parser took for prose, and that can only be variables."""

from __future__ import annotations

import re

from recognizer.reading.models.labels import SHAPES
from recognizer.reading.output.runs import Run
from recognizer.reading.parsing.tree import Tree

_LONE = re.compile(r"[^\W\d][,.;:]?")
_PIECE = re.compile(r"\W*(?:[^\W\d]|\d.*)\W*")
_ONE_LETTER_WORDS = set("aAIавикосуяізАВИКОСУЯІЗ")
_LEAST_WORD = 3  # letters, from which a word's slant is sure


def with_lone_letters_as_formulas(tree: Tree, runs: list[Run]) -> list[Run]:
    """An italic letter alone is a variable if it is no word, or if the words round it are upright.

    The parser cannot tell: it sees one line, and has no dictionary.
    """
    found = list(runs)
    for place, run in enumerate(runs):
        letter, text = run.glyphs[0], tree.text(run.glyphs)
        shape = SHAPES[tree.line.glyphs["shapes"][letter, 0]]
        is_italic_latin = len(shape) == 1 and shape.isascii() and shape.isalpha()
        if run.mathematical or not is_italic_latin or not _LONE.fullmatch(text):
            continue
        beside = runs[max(place - 1, 0) : place] + runs[place + 1 : place + 2]
        words = [tree.text(each.glyphs) for each in beside if not each.mathematical]
        # Beside another short piece it is part of "i. e.", of "p. 7" or of a letter-spaced word.
        pieces = any(map(_PIECE.fullmatch, words))
        initial = text[0].isupper() and text.endswith(".") and place + 1 < len(runs)
        if pieces or initial or not beside:
            continue
        if text[0] not in _ONE_LETTER_WORDS or _among_upright_words(tree, runs, place):
            tree.make_variable(letter, shape)
            found[place] = Run(run.glyphs, True)
    return found


def _among_upright_words(tree: Tree, runs: list[Run], place: int) -> bool:
    def slants(side: list[Run]) -> list[float]:
        words = (run for run in side if not run.mathematical and len(run.glyphs) >= _LEAST_WORD)
        return [float(tree.line.glyphs["italic"][run.glyphs].mean()) for run in words][:1]

    return max(slants(runs[:place][::-1]) + slants(runs[place + 1 :]), default=1) < 0.3
