"""Letters that the parser took for mathematics, and that their place shows to be prose."""

from __future__ import annotations

import re

from recognizer.reading.output.line_ends import characters
from recognizer.reading.output.runs import Run
from recognizer.reading.parsing.tree import Tree

# What a word or a reference may be made of, with the Greek twins of Cyrillic capitals.
_WORD_LIKE = re.compile(r"[\dA-Za-zА-яЁёІіЇїЄєΓΠΦ.,:;'()\[\]§*/−–—-]+")
_ITEM_REFERENCE = re.compile(r"^\((?:[a-hаб]|[ivx]{2,4})\)[.,;]?$")
_ABBREVIATION = re.compile(r"(?:[^\W\d]\.,?-?)+")
_NAME = re.compile(r"[A-ZА-ЯІЄ][^\W\d]{2,}\W*")


def with_false_formulas_as_words(tree: Tree, runs: list[Run], is_title: bool) -> list[Run]:
    texts = ["", *(characters(tree, run.glyphs) for run in runs), ""]
    parts: list[Run] = []
    for place, run in enumerate(runs):
        plain = run.mathematical and not any(map(tree.under, run.glyphs))
        before, text, after = texts[place : place + 3]
        if not plain or not (
            (is_title and _is_word_like(tree, run.glyphs, text))
            or _is_abbreviation(tree, run.glyphs, before, text, after)
            or (len(runs) > 2 and _ITEM_REFERENCE.search(_bracketed(before, text, after)))
            or (is_title and _is_series(tree, runs, place, text))
        ):
            parts.append(run)
            continue
        for glyph in run.glyphs:
            if not parts or parts[-1].mathematical or tree.gaps[glyph]:
                parts.append(Run([], False))
            parts[-1].glyphs.append(glyph)
    # The rest of a word that the false formula had cut.
    joined: list[Run] = []
    for run in parts:
        words = joined and not joined[-1].mathematical and not run.mathematical
        if words and not tree.gaps[run.glyphs[0]]:
            joined[-1] = Run([*joined[-1].glyphs, *run.glyphs], False)
        else:
            joined.append(run)
    return joined


def _bracketed(before: str, text: str, after: str) -> str:
    """The parser may have given the brackets to the prose."""
    return before + text + after if before == "(" and after.startswith(")") else text


def _is_series(tree: Tree, runs: list[Run], place: int, text: str) -> bool:
    """A lone capital among italic words, as in "J. Phys. A"."""
    beside = runs[max(place - 1, 0) : place] + runs[place + 1 : place + 2]
    words = [run for run in beside if not run.mathematical and len(run.glyphs) > 3]
    stopped = re.fullmatch(r"[A-Z][.,:]?", text) and "." in characters(tree, tree.main_line())
    return bool(stopped) and any(_is_slanted(tree, run.glyphs) for run in words)


def _is_slanted(tree: Tree, glyphs: list[int]) -> bool:
    letters = [glyph for glyph in glyphs if characters(tree, [glyph]).isalpha()]
    return bool(letters) and bool(tree.line.glyphs["italic"][letters].mean() > 0.5)


def _is_word_like(tree: Tree, glyphs: list[int], text: str) -> bool:
    """In an italic title, only its length or its full stop tells a word from a variable."""
    if not _WORD_LIKE.fullmatch(text):
        return False
    return not _is_slanted(tree, glyphs) or bool(re.search(r"[^\W\d]{3}|[A-Z]\.", text))


def _is_abbreviation(tree: Tree, glyphs: list[int], before: str, text: str, after: str) -> bool:
    """An initial beside another or before a name, or half of "i. e."."""
    dotted = text + after[:1] * (after[:1] == ".")
    if not _ABBREVIATION.fullmatch(dotted.rstrip(":")) or _is_slanted(tree, glyphs):
        return False
    paired = len(text) > 3 or any(_ABBREVIATION.fullmatch(each) for each in (before, after))
    return paired or text.endswith(":") or (not before and bool(_NAME.fullmatch(after)))
