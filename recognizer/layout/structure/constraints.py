"""What a role cannot do without, whatever the tagger thinks."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.geometry.boxes import Array
from recognizer.layout.structure.keywords import Keyword, keyword_of, opening_words
from recognizer.layout.structure.measures import Surroundings, TextLine
from recognizer.layout.structure.roles import Role
from recognizer.records import Emphasis, Occurrence, Word

# Log-probabilities.
FORBIDDEN, _SURE = -50.0, 3.0
_HEAD_ROWS = 2
_LABEL_LENGTH = 22.0  # x-heights; a running head that names the chapter has its number far off
_SAME_TYPE, _LEADING = 0.08, 3.1  # a ratio's logarithm, and x-heights
_TYPEWRITTEN = 0.75
_LEAST_LISTING = 3  # lines
_DISPLAY_TYPE = 4 / 3  # more than text is to the small type that may fill most of a page
_RUNNING_TEXT = np.array(
    [Role.TEXT, Role.PARAGRAPH, Role.STATEMENT, Role.PROOF, Role.ITEM, Role.CAPTION]
)


def constrained(scores: Array, column: Sequence[TextLine], around: Surroundings) -> Array:
    """`scores` are the tagger's log-probabilities, by line and role."""
    told = np.exp(scores)
    # Running text is never set so large, whatever its first word.
    large = np.flatnonzero([_is_display_type(line, around.x_height) for line in column])
    told[large, Role.HEADING] += told[np.ix_(large, _RUNNING_TEXT)].sum(1)
    told[np.ix_(large, _RUNNING_TEXT)] = np.exp(FORBIDDEN)
    scores = np.log(told)
    scores[_HEAD_ROWS:-_HEAD_ROWS, Role.LEFT_OUT] = FORBIDDEN
    # A head that was read in two pieces is left out whole.
    baselines = np.array([line.baseline for line in column])
    for head in np.flatnonzero(scores[:, Role.LEFT_OUT] > np.log(0.5)):
        scores[np.abs(baselines - baselines[head]) < around.x_height, Role.LEFT_OUT] = _SURE
    margin = min((line.box.left for line in column), default=0)
    for place, line in enumerate(column):
        words = opening_words(line.line)
        keyword = keyword_of(words[0])
        if keyword not in (Keyword.FIGURE, Keyword.TABLE) and not (around.figures or around.tables):
            scores[place, Role.CAPTION] = FORBIDDEN
        at_margin = line.box.left < margin + around.x_height
        if at_margin and len(line.words) == len(line.line.items) and not line.line.number:
            scores[place, Role.DISPLAY] = FORBIDDEN
        if sum(len(word.text) > 2 and word.text.isalpha() for word in line.words) > 2:
            scores[place, Role.FIGURE_LABEL] = FORBIDDEN
        if line.prose_share < 0.5 and any(map(_holds_a_relation, line.line.items)):
            scores[place, Role.LEFT_OUT] = FORBIDDEN
        if _is_ordinary(line):
            scores[place, Role.LISTING] = FORBIDDEN
        if _has_no_head(line, words):
            scores[place, [Role.STATEMENT, Role.PROOF]] = FORBIDDEN
        elif keyword is Keyword.STATEMENT and _has_bold_numbered_head(line, words):
            scores[place, Role.STATEMENT] = _SURE
        # "Chapter 2" and the title under it are one heading.
        bare = len(words) <= 3 and line.box.width < _LABEL_LENGTH * line.x_height
        titled = told[place + 1 : place + 2, [Role.HEADING, Role.MORE_HEADING]].sum() > 0.5
        if keyword in (Keyword.PART, Keyword.CHAPTER) and bare and titled:
            scores[place, Role.HEADING] = scores[place + 1, Role.MORE_HEADING] = 2 * _SURE
    headed = told[:, [Role.HEADING, Role.MORE_HEADING]].sum(1) > 0.5
    for place in (np.flatnonzero(headed[1:] & headed[:-1]) + 1).tolist():
        if _carries_on(column[place - 1], column[place]):
            scores[place, Role.MORE_HEADING] = max(scores[place, Role.MORE_HEADING], 0)
            scores[place, Role.HEADING] = FORBIDDEN
    for start, end in _typewritten_stretches(column):
        scores[start:end, Role.LISTING] = _SURE
        # A short line next to it, such as "END", has too few glyphs to show its pitch.
        for place, neighbour in ((start - 1, start), (end, end - 1)):
            if 0 <= place < len(column) and _is_short_beside(column[place], column[neighbour]):
                scores[place, Role.LISTING] = _SURE
    return scores


def _is_display_type(line: TextLine, x_height: float) -> bool:
    """Capitals alone do not show the size of their type."""
    lower_case = sum(sum(map(str.islower, word.text)) for word in line.words)
    return line.x_height > _DISPLAY_TYPE * x_height and lower_case > 5


def _carries_on(above: TextLine, line: TextLine) -> bool:
    """The same type at an ordinary leading, with no number of its own, is the same heading."""
    first = opening_words(line.line)[0]
    alike = abs(np.log(above.x_height / line.x_height)) < _SAME_TYPE
    close = 0 < line.baseline - above.baseline < _LEADING * line.x_height
    return (
        bool(alike and close) and first[:2].isalpha() and len(first) > 1 and not keyword_of(first)
    )


def _holds_a_relation(item: Word | Occurrence) -> bool:
    names = item.formula.reading if isinstance(item, Occurrence) else ()
    return len(names) > 2 and any(SYMBOLS[name].kind is Kind.RELATION for name in names)


def _has_bold_numbered_head(line: TextLine, words: list[str]) -> bool:
    """With text of ordinary weight after it: a wholly bold line may be a heading."""
    bold = [word.emphasis is Emphasis.BOLD for word in line.words]
    return len(words) > 3 and len(bold) > 3 and bold[0] and not bold[-1] and words[1][0].isdigit()


def _has_no_head(line: TextLine, words: list[str]) -> bool:
    """A sentence may start with "Solution", and a numbered title with "Example"."""
    first, *rest = line.line.items
    if words[0][:1].isdigit():
        titled = [word.emphasis is Emphasis.BOLD for word in line.words[1:3]]
        return (
            len(titled) == 2
            and line.words[2].text[0].isalpha()
            and all(titled)
            and not words[1].endswith(".")
        )
    plain = not isinstance(first, Occurrence) and first.emphasis is Emphasis.NONE
    # "Theorem 3 is proved."
    rest = rest[1:] if len(words) > 2 and re.fullmatch(r"[\d.]*\d", words[1]) else rest
    goes_on = bool(rest) and (isinstance(rest[0], Occurrence) or rest[0].text[0].islower())
    return plain and words[0].isalpha() and goes_on


def _typewritten_stretches(column: Sequence[TextLine]) -> list[tuple[int, int]]:
    """Lines of fixed pitch, with the lines among them that are too short to tell."""
    found, first, last, count = [], 0, 0, 0
    for place, line in enumerate([*column, None]):
        if line and line.fixed_pitch > _TYPEWRITTEN and any(map(str.isalpha, line.text)):
            first, last, count = first if count else place, place, count + 1
        elif not line or _is_ordinary(line):
            if count >= _LEAST_LISTING and 2 * count > last - first:
                found.append((first, last + 1))
            count = 0
    return found


def _is_short_beside(line: TextLine, other: TextLine) -> bool:
    close = abs(line.baseline - other.baseline) < 3.3 * other.x_height
    return close and line.box.width < 8 * other.x_height and not line.text.endswith(":")


def _is_ordinary(line: TextLine) -> bool:
    """Two lines of a program that were woven into one have no pitch either, but no small words."""
    lower_case = any(word.text.isalpha() and word.text.islower() for word in line.words)
    plain = lower_case or not line.words or line.line.number
    return bool(plain) and line.fixed_pitch < 0.4 and line.box.width > 12 * line.x_height


def without_typescript(columns: Sequence[Sequence[TextLine]]) -> list[list[TextLine]]:
    """In a book reproduced from a typescript, fixed pitch is no sign of a program."""
    fixed = [line for column in columns for line in column if line.fixed_pitch > 0.5]
    prose = [
        line
        for line in fixed
        if sum(word.text.isalpha() and word.text.islower() for word in line.words) > 3
    ]
    kept = 0.0 if len(prose) > max(len(fixed) / 3, 1) else 1.0
    return [
        [line._replace(fixed_pitch=kept * line.fixed_pitch) for line in column]
        for column in columns
    ]
