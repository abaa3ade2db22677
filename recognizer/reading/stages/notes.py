"""The stage that finds each footnote's mark in the text, where it may have passed for a script."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from recognizer.layout.geometry.boxes import bounding_box
from recognizer.layout.structure.keywords import NOTE_MARK
from recognizer.layout.structure.measures import TextLine
from recognizer.layout.structure.roles import Role
from recognizer.reading.output.line_ends import is_raised, mark_character
from recognizer.reading.parsing.tree import Tree
from recognizer.reading.stages.text import TITLES, lines_in, read_lines, respelt
from recognizer.reading.state import PageState
from recognizer.records import Emphasis, Word

_NOT_THE_TEXT = (Role.FOOTNOTE, Role.MORE_FOOTNOTE, Role.LEFT_OUT)
_LEAST_EVIDENCE = 4


class _Candidate(NamedTuple):
    evidence: int
    line: TextLine
    glyphs: list[int]


def tie_footnotes(page: PageState) -> None:
    """Notes are numbered from 1 in their order, and `Word.tie` of each mark says which is its."""
    notes = [line for line in lines_in(page.text) if line.role is Role.FOOTNOTE]
    for tie, note in enumerate(notes, 1):
        tree = Tree(page.derivations[note.source])
        shapes = "".join(
            mark_character(tree, glyph) or "?" for glyph in range(min(len(tree.labels) - 1, 4))
        )
        if not (match := NOTE_MARK.match(shapes)):
            continue
        _set_apart(page, _Candidate(0, note, list(range(match.end()))), match[0], 0)
        text = [line for line in lines_in(page.text) if line.role not in _NOT_THE_TEXT]
        found = [each for line in text for each in _candidates(page, line, match[0])]
        best = max(found, key=lambda each: each.evidence, default=None)
        # After a formula a mark looks like a power, and only the lack of a rival tells.
        if best and best.evidence + (len(found) == 1) >= _LEAST_EVIDENCE:
            _set_apart(page, best, match[0], tie)


def _candidates(page: PageState, line: TextLine, mark: str) -> Iterator[_Candidate]:
    """Raised glyphs that look like the mark, or that stand between a word and a space."""
    tree = Tree(page.derivations[line.source])
    count, bracketed = len(tree.labels), mark.endswith(")")
    text = "".join(map(tree.character, range(count)))
    for start in range(1, count - len(mark) + 1):
        own = list(range(start, start + len(mark)))
        signs = own[:-1] if bracketed else own
        height = tree.boxes[start, 3] - tree.boxes[start, 1]
        if height < 0.4 * line.x_height or not all(is_raised(tree, glyph) for glyph in signs):
            continue
        shapes = "".join(mark_character(tree, glyph) or "?" for glyph in own)
        if bracketed and not shapes.endswith(")"):
            continue
        end = own[-1] + 1
        white = tree.boxes[end, 0] - tree.boxes[own[-1], 2] if end < count else np.inf
        after_prose = tree.prose_chances[start - 1] > 0.5 or text[start - 1] in ".,;:"
        unopened = bracketed and text[:start].count("(") <= text[:start].count(")")
        ends_word = white > 0.4 * line.x_height or text[end] in ".,;:"
        evidence = 2 * (shapes == mark) + 2 * after_prose + 2 * unopened + ends_word
        if shapes == mark or (after_prose and unopened):
            yield _Candidate(evidence, line, own)


def _set_apart(page: PageState, found: _Candidate, mark: str, tie: int) -> None:
    """Parses the line again without the mark, and puts the mark in as a word."""
    line, glyphs = found.line, page.derivations[found.line.source].line.glyphs
    box = bounding_box(glyphs["box"][found.glyphs])
    [again] = read_lines(page, [np.delete(glyphs, found.glyphs)], line.x_height)
    if again is None:
        return
    again = again._replace(role=line.role)
    again = respelt(page, again) if line.role in TITLES else again
    # Bold was judged against the whole page, and earlier marks are no longer among the glyphs.
    known = {word.box: word for word in line.words}
    items = [known.get(item.box, item) for item in again.line.items]
    marks = [word for word in line.words if word.tie]
    for word in (*marks, Word(mark, box, not tie, Emphasis.FOOTNOTE_MARK, tie=tie)):
        items.insert(sum(item.box.left < word.box.left for item in items), word)
    whole = again._replace(line=replace(line.line, items=tuple(items)))
    page.text = [[whole if each is line else each for each in region] for region in page.text]
