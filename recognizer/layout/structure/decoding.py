"""The likeliest roles of a column's lines that make whole blocks (Viterbi decoding)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.layout.geometry.boxes import Array
from recognizer.layout.structure.constraints import FORBIDDEN, constrained
from recognizer.layout.structure.keywords import NOTE_MARK, opening_words
from recognizer.layout.structure.measures import Surroundings, TextLine
from recognizer.layout.structure.roles import FOLLOWING, Role

_NOTES = [Role.FOOTNOTE, Role.MORE_FOOTNOTE]
_BODY = [role for role in Role if role not in _NOTES]
# Nats. A listing or a table of one line is nearly always something else.
_CHANGE = -1.5


def _transitions() -> Array:
    """By the role of a line and of the next."""
    table = np.zeros((len(Role), len(Role)))
    for role in (Role.LISTING, Role.TABLE_ROW):
        table[role], table[:, role] = table[role] + _CHANGE, table[:, role] + _CHANGE
        table[role, role] = 0
    for first, more in FOLLOWING.items():
        if more not in (Role.TEXT, Role.MORE_FOOTNOTE):
            table[:, more] = FORBIDDEN
            table[[first, more], more] = 0
    for more in (Role.MORE_REFERENCE, Role.MORE_CONTENTS, Role.MORE_INDEX):
        table[Role.LEFT_OUT, more] = 0
    # A summary under an entry of the contents looks like a reference.
    table[[Role.CONTENTS, Role.MORE_CONTENTS], Role.REFERENCE] = FORBIDDEN
    table[np.ix_(_NOTES, [role for role in _BODY if role is not Role.LEFT_OUT])] = FORBIDDEN
    return table


_TRANSITIONS = _transitions()


def decoded(column: Sequence[TextLine], chances: Array, around: Surroundings) -> list[Role]:
    scores = constrained(np.log(chances + 1e-9), column, around)
    # A column starts as if under a running head.
    best = np.where(np.arange(len(Role)) == Role.LEFT_OUT, 0, 10 * FORBIDDEN)
    origins, ceiling = [], -np.inf
    for line, own in zip(column, scores, strict=True):
        paths = best[:, None] + _TRANSITIONS
        ruled = any(ceiling < rule.top < line.baseline for rule in around.rules)
        if not ruled and not NOTE_MARK.match(opening_words(line.line)[0]):
            paths[np.ix_(_BODY, _NOTES)] += FORBIDDEN
        origins.append(paths.argmax(0))
        best, ceiling = paths.max(0) + own, line.baseline
    roles = [int(best.argmax())]
    for origin in origins[:0:-1]:
        roles.append(int(origin[roles[-1]]))
    return [Role(role) for role in roles[::-1]][: len(column)]
