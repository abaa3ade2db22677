"""The grammar's rules that reach along a row: fences pair up, and functions have known names.

They choose among a glyph's alternatives, and never overrule a clear one.
"""

# ruff: noqa: SIM905 (long lists of names read best as text)
from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from recognizer.formula.tree import Gap
from recognizer.layout.geometry.boxes import Array, sides
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.labels import (
    CYRILLIC,
    LABEL_NUMBERS,
    LABELS,
    PROSE_LETTERS,
    Relation,
    character_of,
    prose_label,
)
from recognizer.reading.parsing.derivation import ROOT, Derivation

FUNCTIONS = """arcsin arccos arctan arcctg arctg const sinh cosh tanh sign grad sin cos tan cot sec
csc ctg lim log exp max min det sup inf dim div mod tg ln lg sh ch Im""".split()
_PAIRS = {
    "(": ")", "[": "]", r"\{": r"\}", r"\langle": r"\rangle", r"\lfloor": r"\rfloor",
    r"\lceil": r"\rceil", "|": "|", r"\|": r"\|",
}  # fmt: skip
_FENCES = tuple(dict.fromkeys((*_PAIRS, *_PAIRS.values())))
_INTERVALS = {("[", ")"), ("(", "]"), (r"\langle", "|"), ("|", r"\rangle")}
# Penalties are nats.
_NAME_BONUS = 2.2  # for each letter
_UNPAIRED, _UNPAIRED_IN_LINE = 3.5, 2.0  # a line may break between two fences
_INTERVAL = 2.5
_ADJOINING = 1.0  # as in |a||b|, where one bar closes and the next opens
_OTHER_HEIGHT = 5.0  # for each unit of the logarithm of the two fences' ratio
_WORTH_TRYING = 6.0
_LEAD = 0.8  # by which the chosen alternative then leads
_LONE_ITALIC = 2.5
_ITALIC_PHRASE = 7  # letters
_SURELY_DOUBLE, _SURELY_PLAIN = 0.95, 0.8
_BEAM = 16

_FENCE_LABELS = np.array([[character_of(label) == fence for fence in _FENCES] for label in LABELS])
# The labels of each fence, and last those of anything else.
# A bar without a mate is a relation too, so nothing is gained by striking it through.
_STRUCK = np.isin(LABELS, (r"\nmid", r"\nparallel"))
_OTHERS = ~_FENCE_LABELS.any(1) & ~_STRUCK
_CHOICES = np.column_stack([_FENCE_LABELS, _OTHERS]).astype(np.float32)
_LETTERS = sorted(set("".join(FUNCTIONS)))
_UPRIGHT = np.array([LABEL_NUMBERS[rf"\mathrm{{{letter}}}"] for letter in _LETTERS])
_PROSE = np.array([LABEL_NUMBERS[prose_label(letter)] for letter in _LETTERS])
_SPELT = [[_LETTERS.index(letter) for letter in name] for name in FUNCTIONS]
_CYRILLIC_PROSE = frozenset(map(prose_label, CYRILLIC))
_VARIABLES = {prose_label(letter): name for letter, name in zip("аеae", "aeae", strict=True)}

_Stack = tuple[tuple[str, float], ...]


def constrained(derivation: Derivation) -> Derivation:
    line = derivation.line
    labels = line.labels - line.labels.max(1, keepdims=True, initial=-np.inf)
    heights = np.log(sides(line.glyphs["box"])[:, 1] + 1)
    spaced = line.gaps.argmax(1) != Gap.NONE
    # Among upright words or formulas, an italic letter is a variable.
    italic = line.glyphs["italic"] > 0.6
    if (italic * np.exp(line.labels[:, PROSE_LETTERS]).sum(1)).sum() < _ITALIC_PHRASE:
        labels[np.ix_(italic, PROSE_LETTERS)] -= _LONE_ITALIC
    else:
        _name_variables(labels, italic, spaced)
    # The parser has met no norm's sign without a mate, and would drop one of its strokes.
    for glyph in np.flatnonzero(weight_of(line.glyphs, r"\|") > _SURELY_DOUBLE):
        labels[glyph, LABEL_NUMBERS["|"]] = -_WORTH_TRYING
        _prefer(labels[glyph], LABEL_NUMBERS[r"\|"])
    # Its spacing makes the bar of a condition a relation, but only ink can strike it through.
    plain = weight_of(line.glyphs, "|", r"\|") > _SURELY_PLAIN
    labels[np.ix_(plain, _STRUCK)] -= _WORTH_TRYING
    labels -= labels.max(1, keepdims=True, initial=-np.inf)
    for row in _rows(derivation):
        _name_functions(labels, row, spaced[row])
        outermost = derivation.parents[row[0]] == ROOT
        _pair_fences(labels, row, heights, _UNPAIRED_IN_LINE if outermost else _UNPAIRED)
    return derivation._replace(line=line._replace(labels=labels))


def _rows(derivation: Derivation) -> Iterator[Array]:
    parents = derivation.parents
    follows = (derivation.relations == Relation.NEXT) & (parents != ROOT)
    after = dict(zip(parents[follows].tolist(), np.flatnonzero(follows).tolist(), strict=True))
    for first in np.flatnonzero(~follows).tolist():
        row = [first]
        while row[-1] in after:
            row.append(after[row[-1]])
        if len(row) > 1:
            yield np.array(row)


def _prefer(scores: Array, wanted: Array | int) -> None:
    scores[wanted] += max(_LEAD + np.delete(scores, wanted).max() - np.max(scores[wanted]), 0)
    scores -= scores.max()


def _name_variables(labels: Array, italic: Array, spaced: Array) -> None:
    """In italic prose only the grammar tells: a Russian «а» or «е» follows a stop, not a word."""
    best = [LABELS[each] for each in labels.argmax(1)]
    for glyph in np.flatnonzero(italic[1:] & spaced[1:]) + 1:
        ends = glyph + 1 == len(best) or spaced[glyph + 1] or character_of(best[glyph + 1]) in ",.;"
        if ends and best[glyph] in _VARIABLES and best[glyph - 1] in _CYRILLIC_PROSE:
            _prefer(labels[glyph], LABEL_NUMBERS[_VARIABLES[best[glyph]]])


def _name_functions(labels: Array, row: Array, spaced: Array) -> None:
    upright = labels[row[:, None], _UPRIGHT]
    scores = np.maximum(upright, labels[row[:, None], _PROSE] - 1)
    if upright.max() < -1.5 or (scores.max(1) > -1.5).sum() < 2:
        return
    free = np.ones(len(row), bool)
    # Letters of a longer word of prose are none of our business.
    for start, end in pairwise([0, *np.flatnonzero(spaced), len(row)]):
        free[start:end] = (
            end == start or PROSE_LETTERS[labels[row[start:end]].argmax(1)].mean() < 0.7
        )
    # Most names lack a letter wherever they might stand.
    best = scores.max(0).tolist()
    for letters in (each for each in _SPELT if len(each) <= len(row)):
        if sum(best[letter] for letter in letters) <= -_NAME_BONUS * len(letters):
            continue
        windows = np.arange(len(row) - len(letters) + 1)[:, None] + np.arange(len(letters))
        own = scores[windows, letters]
        fits = (own.sum(1) > -_NAME_BONUS * len(letters)) & ((own > -1.5).mean(1) >= 0.5)
        for window in windows[fits & ~spaced[windows[:, 1:]].any(1)]:
            if free[window].all():
                free[window] = False
                for glyph, letter in zip(row[window], letters, strict=True):
                    _prefer(labels[glyph], _UPRIGHT[letter])


def _pair_fences(labels: Array, row: Array, heights: Array, unpaired: float) -> None:
    chances = np.exp(labels[row])
    costs = -np.log(chances @ _CHOICES + 1e-9)
    costs[_STRUCK[labels[row].argmax(1)], -1] = 0
    costs -= costs.min(1, keepdims=True)
    tried = costs < _WORTH_TRYING
    if tried.sum(1).max() < 2:
        return
    fences = np.flatnonzero(tried[:, :-1].any(1))
    beam: dict[_Stack, tuple[float, tuple[int, ...]]] = {(): (0.0, ())}
    for place in fences:
        steps = sorted(
            (total + costs[place, choice] + extra, (*chosen, choice), after)
            for stack, (total, chosen) in beam.items()
            for choice in np.flatnonzero(tried[place]).tolist()
            for extra, after in _moves(stack, choice, float(heights[row[place]]), unpaired)
        )
        beam = {stack: (total, chosen) for total, chosen, stack in reversed(steps[:_BEAM])}
    _, best = min(
        (total + unpaired * len(stack), chosen) for stack, (total, chosen) in beam.items()
    )
    for place, choice in zip(fences, best, strict=True):
        if costs[place, choice] > 0:
            _prefer(labels[row[place]], np.flatnonzero(_CHOICES[:, choice]))


def _moves(
    stack: _Stack, choice: int, height: float, unpaired: float
) -> Iterator[tuple[float, _Stack]]:
    """The penalty and the open fences after each thing that this fence may do."""
    if choice == len(_FENCES):
        yield 0.0, stack
        return
    fence = _FENCES[choice]
    if fence in _PAIRS:
        yield 0.0, (*stack, (fence, height))
    yield unpaired, stack
    if stack:
        opening, its_height = stack[-1]
        misfit = _OTHER_HEIGHT * max(abs(height - its_height) - 0.15, 0)
        if _PAIRS[opening] == fence:
            yield misfit, stack[:-1]
        elif (opening, fence) == ("|", r"\|"):
            yield misfit + _ADJOINING, stack
        elif (opening, fence) in _INTERVALS:
            yield misfit + _INTERVAL, stack[:-1]
