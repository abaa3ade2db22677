"""Parts the main line into runs of prose and of mathematics."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from recognizer.formula.table import Kind
from recognizer.formula.tree import Gap
from recognizer.reading.models.labels import is_prose
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.rescoring.syntax_constraints import FUNCTIONS

PUNCTUATION = ",.;:?"
_RANGE = re.compile(r"\([\d.]+\)[−—–-]\([\d.]+\)[.,;]?")  # of equations
_REFERENCE = re.compile(r"\([\d.]+'+\)[.,;]?")
_INTERVAL = re.compile(r"[(\[]\d+,\d+[)\]]")
_COUNTING = re.compile(r"[=≠](?:[−±]?\d+,|\.{3},)+$")
_NEXT_NUMBER = re.compile(r"(?:[−±]?\d+[,;.]?|\.{2,}[,;]?)+\)?[,;.]?")
_LAST_NUMBER = re.compile(r"\d+[)\]][,;.]?")  # of an interval
_LIST = re.compile(r"(?:[^,=]{1,8},)+\.\.")
_SUFFIX = re.compile(r"-[а-яєії]{4}")
# Upright among formulas, these look like the names of functions.
# The last is «при» in italics.
_JOINING_WORDS = re.compile("let|put|but|and|or|as|if|for|to|then|where|when|with|hence|npu")
_SURELY_MATHEMATICS = 0.15  # chance of prose; as for the n of "nth"


@dataclass
class Run:
    """Glyphs of the main line that make one word or one formula."""

    glyphs: list[int]
    mathematical: bool


def is_mathematical(tree: Tree, glyph: int) -> bool:
    under = tree.under(glyph)
    if any(not is_prose(tree.labels[each]) for each in under):
        return True
    return tree.prose_chances[glyph] < 0.5


def _modes(tree: Tree, glyphs: list[int]) -> list[bool]:
    """Which glyphs of a stretch without spaces are mathematics. Its letters decide together."""
    if _REFERENCE.fullmatch(tree.text(glyphs)):
        return [False] * len(glyphs)
    modes = [is_mathematical(tree, glyph) for glyph in glyphs]
    text = "".join(tree.character(glyph) for glyph in glyphs)
    for letters in re.finditer(r"[^\W\d_]{2,}", text):
        own = glyphs[letters.start() : letters.end()]
        chances = np.array([tree.prose_chances[glyph] for glyph in own])
        upright = (tree.line.glyphs["italic"][own] < 0.5).all()
        alone = len(own) == len(glyphs) and tree.gaps[own[0]] is Gap.WIDE
        apart = alone or (len(own) > 2 and not letters.start())
        if _JOINING_WORDS.fullmatch(letters[0].lower()) and (upright or apart):
            modes[letters.start() : letters.end()] = [bool(tree.under(glyph)) for glyph in own]
        elif len(own) > 2 and chances.mean() > 0.45 and letters[0] not in FUNCTIONS:
            for place, chance in enumerate(chances, letters.start()):
                variable = chance < _SURELY_MATHEMATICS and tree.kind(glyphs[place]) is Kind.LETTER
                modes[place] &= variable or bool(tree.under(glyphs[place]))
    inner = np.flatnonzero(modes)
    for place in range(inner[0], inner[-1]) if len(inner) else ():
        sign = not text[place].isalpha() and text[place] not in "-–—"
        modes[place] |= sign or (modes[place - 1] and modes[place + 1])
    return modes


def runs_of(tree: Tree, main: list[int]) -> list[Run]:
    starts = [place for place, glyph in enumerate(main) if place == 0 or tree.gaps[glyph]]
    runs: list[Run] = []
    for start, end in pairwise([*starts, len(main)]):
        for place, mathematical in enumerate(_modes(tree, main[start:end])):
            if not place or runs[-1].mathematical != mathematical:
                runs.append(Run([], mathematical))
            runs[-1].glyphs.append(main[start + place])
    for place, run in enumerate(runs):
        if tree.text(run.glyphs) in FUNCTIONS and place + 1 < len(runs):
            run.mathematical |= runs[place + 1].mathematical
    joined: list[Run] = []
    for run in runs:
        if joined and _goes_on(tree, joined[-1], run):
            joined[-1].glyphs += run.glyphs
        else:
            joined.append(run)
    joined = _with_whole_lists(tree, joined)
    for run in joined:
        run.mathematical = run.mathematical and not _is_plain_text(tree, run.glyphs)
    last = len(joined) - 1
    return [
        part
        for place, run in enumerate(joined)
        for part in _without_prose_brackets(tree, run, whole=(place > 0, place < last))
    ]


def _without_prose_brackets(tree: Tree, run: Run, whole: tuple[bool, bool]) -> list[Run]:
    """`whole` says that the formula starts, and that it ends, on this line."""
    if not run.mathematical:
        return [run]
    text = "".join(map(tree.character, run.glyphs))
    excess = sum(map(text.count, "([⟨")) - sum(map(text.count, ")]⟩"))
    end = len(text.rstrip(PUNCTUATION)) - 1
    if excess < 0 < end and whole[0] and text[end] == ")" and not tree.under(run.glyphs[end]):
        return [Run(run.glyphs[:end], True), Run(run.glyphs[end:], False)]
    if excess > 0 < end and whole[1] and text[0] == "(":
        return [Run(run.glyphs[:1], False), Run(run.glyphs[1:], True)]
    return [run]


def with_dashes(tree: Tree, runs: list[Run], below: Tree | None) -> list[Run]:
    """Metal type has one sort for a dash and a minus; a minus is followed by no word."""
    parted: list[Run] = []
    for run, after in zip(runs, [*runs[1:], None], strict=True):
        names = [tree.labels[glyph] for glyph in run.glyphs]
        dash = 0
        if run.mathematical and names[-1] == "-" and not tree.under(run.glyphs[-1]):
            dash = (
                len(names) - 1
                if (not after.mathematical if after else _opens_with_word(below))
                else 0
            )
        elif run.mathematical and names[-2:-1] == ["-"] and after:
            # As in «A — σ-алгебра».
            suffixed = not tree.gaps[after.glyphs[0]] and _SUFFIX.match(tree.text(after.glyphs))
            dash = len(names) - 2 if suffixed and tree.kind(run.glyphs[-1]) is Kind.LETTER else 0
        if not dash:
            parted.append(run)
            continue
        parts = (run.glyphs[:dash], [run.glyphs[dash]], run.glyphs[dash + 1 :])
        parted += [Run(part, part is not parts[1]) for part in parts if part]
        tree.make_dash(run.glyphs[dash])
    return parted


def _opens_with_word(tree: Tree | None) -> bool:
    return tree is not None and not any(is_mathematical(tree, at) for at in tree.main_line()[:2])


def _goes_on(tree: Tree, before: Run, after: Run) -> bool:
    """A space parts two formulas only outside brackets, and not beside a sign."""
    if not before.mathematical:
        return False
    kinds = [tree.kind(glyph) for glyph in before.glyphs]
    signs = (Kind.BINARY, Kind.RELATION)
    text = tree.text(after.glyphs)
    bracketed = kinds.count(Kind.OPENING) > kinds.count(Kind.CLOSING)
    if _COUNTING.search(tree.text(before.glyphs)) and _NEXT_NUMBER.fullmatch(text):
        return True
    if not after.mathematical:
        closes = bracketed and bool(_LAST_NUMBER.fullmatch(text))
        return closes or (kinds[-1] in signs and text.rstrip(PUNCTUATION).isdigit())
    if tree.gaps[after.glyphs[0]] is Gap.WIDE and not bracketed:
        return tree.kind(after.glyphs[0]) is Kind.RELATION or kinds[-1] in signs
    listed = text.startswith("..") or tree.text(before.glyphs).endswith("..,")
    return bracketed or listed or tree.character(before.glyphs[-1]) not in ",.;"


def _with_whole_lists(tree: Tree, runs: list[Run]) -> list[Run]:
    """`x_1, x_2, \\ldots` is one formula, though its first comma might have ended one."""
    joined: list[Run] = []
    for run in reversed(runs):
        if joined and run.mathematical and joined[-1].mathematical:
            text, rest = tree.text(run.glyphs), tree.text(joined[-1].glyphs)
            if text.endswith(",") and text[0] == rest[0] and _LIST.match(rest):
                joined[-1].glyphs[:0] = run.glyphs
                continue
        joined.append(run)
    return joined[::-1]


def _is_plain_text(tree: Tree, glyphs: list[int]) -> bool:
    """A number or a stray sign needs no proofreading as a formula."""
    if any(tree.under(glyph) for glyph in glyphs):
        return False
    text = tree.text(glyphs)
    numeric = not text.strip("0123456789.,;:()[]") and not _INTERVAL.match(text)
    return numeric or bool(_RANGE.fullmatch(text))
