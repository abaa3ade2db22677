"""Parts a line into words and occurrences."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Gap
from recognizer.geometry import union
from recognizer.layout.boxes import Array, hull
from recognizer.reading.agreement import FUNCTIONS
from recognizer.reading.formulas import occurrence_of
from recognizer.reading.labels import SHAPES, Relation, character_of, is_prose
from recognizer.reading.tree import Tree
from recognizer.reading.words import word_of
from recognizer.records import Emphasis, Language, Line, Occurrence, Word

_PUNCTUATION = ",.;:?"
_NUMBER = re.compile(
    r"\((?P<number>(?:[0-9IVX]{1,3}[.,]){0,2}(?:\d{1,3}[a-zа-я]?|\*+)['*.]*)\)[.,]?"
)
_SURELY_MATHEMATICS = 0.15  # chance of prose; as for the n of "nth"
_MARKS = "0123456789*†"
_RAISED = 0.5  # x-heights
_NUMBER_GAP = 1.6  # x-heights; an equation's number stands at least this far from its formula


@dataclass
class _Run:
    """Glyphs of the main line that make one word or one formula."""

    glyphs: list[int]
    mathematical: bool


def line_of(tree: Tree, grey: Array, language: Language | None) -> Line | None:
    main = tree.main_line()
    if not main:
        return None
    number, at_left, main = _take_number(tree, main)
    mark, main = _take_opening_mark(tree, main)
    items = [item for run in _runs(tree, main) for item in _items(tree, run, grey, language)]
    items[0] = replace(items[0], space_before=True)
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
    return [word_of(tree.line, glyphs, language) for glyphs in words]


def _character(tree: Tree, glyph: int) -> str:
    label = tree.labels[glyph]
    if is_prose(label):
        return character_of(label)
    return (
        SYMBOLS[label].unicode.replace("′", "'").replace("∗", "*")[:1] if label in SYMBOLS else "?"
    )


def _text(tree: Tree, glyphs: list[int]) -> str:
    return "".join(
        _character(tree, each) for glyph in glyphs for each in (glyph, *tree.under(glyph))
    )


def _take_number(tree: Tree, main: list[int]) -> tuple[str, bool, list[int]]:
    """An equation's number, whether it stands at the left, and the rest of the line."""
    boxes, x_height = tree.boxes[main], tree.line.x_height
    apart = np.flatnonzero(boxes[1:, 0] - boxes[:-1, 2] > _NUMBER_GAP * x_height) + 1
    wide = [
        place
        for place in range(1, len(main))
        if place in apart or tree.gaps[main[place]] is Gap.WIDE
    ]
    for at_left in (False, True) if wide else ():
        before, after = (main[: wide[0 if at_left else -1]], main[wide[0 if at_left else -1] :])
        own, rest = (before, after) if at_left else (after, before)
        match = _NUMBER.fullmatch(_text(tree, own))
        if match and np.mean([_is_mathematical(tree, glyph) for glyph in rest]) > 0.4:
            return match["number"].replace(",", "."), at_left, rest
    return "", False, main


def _take_opening_mark(tree: Tree, main: list[int]) -> tuple[list[Word], list[int]]:
    """The raised mark that opens a footnote, which has no base for the linker to hang it on."""
    text, line = "", tree.line
    for glyph in main[:2]:
        shape = SHAPES[line.glyphs["shapes"][glyph, 0]].replace(r"\dagger", "†")
        raised = line.baseline - tree.boxes[glyph, 3] > _RAISED * line.x_height
        if not raised or tree.under(glyph) or len(shape) > 1 or shape not in _MARKS:
            break
        text += shape
    rest = main[len(text) :]
    if not text or not rest or not _character(tree, rest[0]).isalpha():
        return [], main
    return [Word(text, hull(tree.boxes[main[: len(text)]]), emphasis=Emphasis.FOOTNOTE_MARK)], rest


def _mark(tree: Tree, glyph: int) -> list[int]:
    """The glyphs of a footnote's mark raised after this one."""
    raised = tree.chain(tree.child(glyph, Relation.SUP))
    alone = len(raised) == len(tree.under(glyph)) <= 2
    prose = alone and raised and tree.prose_chances[raised[0]] > 0.5
    return raised if prose and _text(tree, raised).strip(_MARKS + ")") == "" else []


def _is_mathematical(tree: Tree, glyph: int) -> bool:
    under = tree.under(glyph)
    if any(not is_prose(tree.labels[each]) for each in under):
        return True
    return tree.prose_chances[glyph] < 0.5


def _modes(tree: Tree, glyphs: list[int]) -> list[bool]:
    """Which glyphs of a stretch without spaces are mathematics. Its letters decide together."""
    modes = [_is_mathematical(tree, glyph) for glyph in glyphs]
    text = "".join(_character(tree, glyph) for glyph in glyphs)
    for letters in re.finditer(r"[^\W\d_]{2,}", text):
        own = glyphs[letters.start() : letters.end()]
        chances = np.array([tree.prose_chances[glyph] for glyph in own])
        if len(own) > 2 and chances.mean() > 0.45 and letters[0] not in FUNCTIONS:
            for place, chance in enumerate(chances, letters.start()):
                variable = (
                    chance < _SURELY_MATHEMATICS and _kind(tree, glyphs[place]) is Kind.LETTER
                )
                modes[place] &= variable or bool(tree.under(glyphs[place]))
    inner = np.flatnonzero(modes)
    for place in range(inner[0], inner[-1]) if len(inner) else ():
        sign = not text[place].isalpha() and text[place] not in "-–—"
        modes[place] |= sign or (modes[place - 1] and modes[place + 1])
    return modes


def _runs(tree: Tree, main: list[int]) -> list[_Run]:
    starts = [place for place, glyph in enumerate(main) if place == 0 or tree.gaps[glyph]]
    runs: list[_Run] = []
    for start, end in zip(starts, [*starts[1:], len(main)], strict=True):
        for place, mathematical in enumerate(_modes(tree, main[start:end])):
            if not place or runs[-1].mathematical != mathematical:
                runs.append(_Run([], mathematical))
            runs[-1].glyphs.append(main[start + place])
    for place, run in enumerate(runs):
        if _text(tree, run.glyphs) in FUNCTIONS and place + 1 < len(runs):
            run.mathematical |= runs[place + 1].mathematical
    joined: list[_Run] = []
    for run in runs:
        if joined and _goes_on(tree, joined[-1], run):
            joined[-1].glyphs += run.glyphs
        else:
            joined.append(run)
    for run in joined:
        run.mathematical &= not _is_plain_text(tree, run.glyphs)
    return joined


def _kind(tree: Tree, glyph: int) -> Kind | None:
    return SYMBOLS[tree.labels[glyph]].kind if tree.labels[glyph] in SYMBOLS else None


def _goes_on(tree: Tree, before: _Run, after: _Run) -> bool:
    """A space parts two formulas only outside brackets, and not beside a sign."""
    if not before.mathematical:
        return False
    kinds = [_kind(tree, glyph) for glyph in before.glyphs]
    signs = (Kind.BINARY, Kind.RELATION)
    text = _text(tree, after.glyphs)
    bracketed = kinds.count(Kind.OPENING) > kinds.count(Kind.CLOSING)
    if not after.mathematical:
        return kinds[-1] in signs and text.rstrip(_PUNCTUATION).isdigit()
    if tree.gaps[after.glyphs[0]] is Gap.WIDE and not bracketed:
        return _kind(tree, after.glyphs[0]) is Kind.RELATION or kinds[-1] in signs
    return bracketed or _character(tree, before.glyphs[-1]) not in ",.;" or text.startswith("..")


def _is_plain_text(tree: Tree, glyphs: list[int]) -> bool:
    """A number or a stray sign needs no proofreading as a formula."""
    flat = not any(tree.under(glyph) for glyph in glyphs)
    return flat and not _text(tree, glyphs).strip("0123456789.,;:()[]")


def _occurrence(tree: Tree, glyphs: list[int], grey: Array) -> Occurrence:
    last = _character(tree, glyphs[-1])
    in_dots = _text(tree, glyphs).endswith("...") and not _text(tree, glyphs).endswith("....")
    if len(glyphs) > 1 and last in ",.;" and not tree.under(glyphs[-1]) and not in_dots:
        return replace(occurrence_of(tree, glyphs[:-1], grey), punctuation=last)
    return occurrence_of(tree, glyphs, grey)


def _items(
    tree: Tree, run: _Run, grey: Array, language: Language | None
) -> list[Word | Occurrence]:
    items: list[Word | Occurrence] = []
    if run.mathematical:
        items.append(_occurrence(tree, run.glyphs, grey))
    else:
        letters: list[int] = []
        for glyph in run.glyphs:
            mark = _mark(tree, glyph)
            letters += [glyph] if mark else sorted([glyph, *tree.under(glyph)])
            if mark or glyph == run.glyphs[-1]:
                items.append(word_of(tree.line, letters, language))
                letters = []
            if mark:
                items.append(
                    replace(word_of(tree.line, mark, None), emphasis=Emphasis.FOOTNOTE_MARK)
                )
    spaced = tree.gaps[run.glyphs[0]] is not Gap.NONE
    return [replace(item, space_before=spaced and not place) for place, item in enumerate(items)]


def with_punctuation(line: Line) -> Line:
    """The line with each lone comma or full stop given to the formula that it follows."""
    items: list[Word | Occurrence] = []
    for item in line.items:
        before = items[-1] if items else None
        lone = isinstance(item, Word) and len(item.text) == 1 and item.text in _PUNCTUATION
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
