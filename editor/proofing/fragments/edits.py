"""A correction as edits of runs, which can be looked for in other formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from editor.proofing.fragments import runs
from editor.proofing.fragments.runs import Term
from recognizer.formula.tree import Formula, parts, places

# Symbols. An edit inside a larger fraction, root or script is looked for without the rest of it.
_SMALL_TERM = 3

# A run as it was read, and as it should be.
Rule = tuple[Formula, Formula]


def edits(old: Formula, new: Formula) -> list[Rule]:
    """The edit script as pairs of runs, each with enough round it to be known elsewhere."""
    return list(_edits(old, runs.terms_of(old.shape), new, runs.terms_of(new.shape)))


def _edits(
    old: Formula, before: Sequence[Term], new: Formula, after: Sequence[Term]
) -> Iterator[Rule]:
    a, b = runs.keys(before, old.reading), runs.keys(after, new.reading)
    for tag, i, i_end, j, j_end in SequenceMatcher(None, a, b, autojunk=False).get_opcodes():
        if tag == "equal":
            continue
        if i_end - i == 1 == j_end - j and (inner := _inside(old, before[i], new, after[j])):
            yield from inner
            continue

        def agree(x: int, y: int) -> bool:
            return 0 <= x < len(a) and 0 <= y < len(b) and a[x] == b[y]

        def is_thin(terms: Sequence[Term]) -> bool:
            return not terms or terms[-1].stop - terms[0].start < 2

        while agree(i - 1, j - 1) and (
            (i < i_end and before[i].is_script)
            or (j < j_end and after[j].is_script)
            or not runs.can_cut(a, i)
        ):
            i, j = i - 1, j - 1
        while agree(i_end, j_end) and (
            is_thin(before[i:i_end]) or j == j_end or not runs.can_cut(a, i_end)
        ):
            i_end, j_end = i_end + 1, j_end + 1
        while agree(i - 1, j - 1) and (
            is_thin(before[i:i_end]) or j == j_end or before[i].is_script or not runs.can_cut(a, i)
        ):
            i, j = i - 1, j - 1
        if i < i_end and j < j_end:
            pair = runs.excerpt(old, before[i:i_end]), runs.excerpt(new, after[j:j_end])
            if pair[0].symbols and pair[1].symbols:
                yield pair


def _inside(old: Formula, before: Term, new: Formula, after: Term) -> list[Rule]:
    rows, other_rows = parts(before.node)[1], parts(after.node)[1]
    if before.stop - before.start <= _SMALL_TERM or type(before.node) is not type(after.node):
        return []
    found: list[Rule] = []
    for row, other in zip(rows, other_rows, strict=False):
        if sum(1 for _ in places(row)) > 1 and any(True for _ in places(other)):
            found += _edits(old, runs.terms_of(row), new, runs.terms_of(other))
    return found
