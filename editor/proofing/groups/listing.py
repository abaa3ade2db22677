"""Members and groups as the user sees them, and the order in which to review them."""

from __future__ import annotations

import heapq
import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from editor.proofing.groups import forecast
from editor.proofing.groups.grouping import representative
from editor.proofing.groups.matching import mean_weights
from editor.proofing.state import ink
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Group, GroupRow, Member, Progress
from editor.proofing.state.weighing import formula_of, weights_of
from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import Alternative
from store.states import SEPARATOR

# Members whose weights are averaged for show. More would move no figure that is printed.
_BALLOTS_SHOWN = 100


class Queue:
    """The groups, those first whose review will probably mend most formulas."""

    def __init__(self, unit: UnitOfWork) -> None:
        self._unit = unit
        self._entries: dict[int, tuple[bool, float, int, GroupRow]] = {}
        self._rows: list[GroupRow] = []

    def rows(self) -> list[GroupRow]:
        unit = self._unit
        if unit.stale_groups:
            for group in unit.stale_groups:
                if entry := self._entry(group):
                    self._entries[group] = entry
                else:
                    self._entries.pop(group, None)
            unit.stale_groups.clear()
            self._rows = [entry[-1] for entry in sorted(self._entries.values())]
        return self._rows

    def find(self, tex: str, page: int | None, verified: bool | None) -> list[GroupRow]:
        unit, rows = self._unit, self.rows()
        if verified is not None:
            rows = [row for row in rows if row.verified == verified]
        if page is not None:
            keys = [key for key, number in unit.numbers.items() if number == page]
            groups = {unit.members[m].group for key in keys for m in unit.pages[key].members}
            rows = [row for row in rows if row.id in groups]
        if tex.strip():
            rows = self._containing(rows, tex)
        return list(rows)

    def sure(self, limit: int, skip: Collection[int]) -> list[int]:
        """The least doubtful unverified members, those of one group side by side."""
        unit, skipped = self._unit, set(skip)
        rows = [(row.doubt, row.tex, row.id) for row in self.rows() if not row.verified]
        heapq.heapify(rows)
        found: list[int] = []
        while rows and len(found) < limit:
            members = unit.members_of(heapq.heappop(rows)[-1])
            found += [m for m in members if m not in skipped and not unit.members[m].odd]
        return found[:limit]

    def progress(self) -> Progress:
        unit, rows = self._unit, self.rows()
        sizes = [row.size for row in rows if row.verified]
        return Progress(
            len(unit.pages),
            sum(bool(page.failure) for page in unit.pages.values()),
            sum([row.size for row in rows]),
            sum(sizes),
            len(rows),
            len(sizes),
            forecast.errors_left(unit),
        )

    def _entry(self, group: int) -> tuple[bool, float, int, GroupRow] | None:
        unit = self._unit
        if not (members := unit.groups.get(group)):
            return None
        first = min(members, key=unit.order.__getitem__)
        if (state := unit.members[first]).aside:
            return None
        errors = round(sum([unit.members[member].doubt for member in members]), 6)
        page = unit.numbers[state.page]
        row = GroupRow(group, state.tex, len(members), errors / len(members), state.verified, page)
        return state.verified, -errors, unit.order[first], row

    def _containing(self, rows: list[GroupRow], tex: str) -> list[GroupRow]:
        """By the symbols that `tex` spells; while it is half typed, by its letters."""
        unit = self._unit
        try:
            names = parse_tex(tex, unit.options.macros).reading
        except CorrigendaError:
            names = ()
        typed = _squeezed(tex)
        wanted = SEPARATOR.join(("", *names, ""))
        # `x_1` and `x^1` have the same symbols.
        marks = [mark for mark in "_^" if mark in tex and "'" not in names]
        found = [
            row
            for row in (rows if names else ())
            if wanted in f"\t{unit.members[next(iter(unit.groups[row.id]))].reading}\t"
            and all(mark in row.tex for mark in marks)
        ]
        # Without its backslash, `mathrm{P}` spells seven letters.
        if found or (names and not re.search("[a-z]{3}", tex)):
            return found
        return [row for row in rows if typed in _squeezed(row.tex)]


def member_view(unit: UnitOfWork, member: int) -> Member:
    state = unit.state(member)
    signs = unit.transcript(state).read_signs()
    return Member(
        member,
        unit.order[member],
        unit.numbers[state.page],
        signs.box,
        state.group,
        state.tex,
        formula_of(unit, state),
        state.doubt,
        state.verified,
        state.likely,
        signs.x_height,
    )


def group_view(unit: UnitOfWork, group: int) -> Group:
    members = unit.members_of(group)
    unit.load(members)
    leader = representative(unit, members)
    state = unit.members[leader]
    formula = formula_of(unit, state)
    if len(members) > 1 and not state.verified:
        voters = [unit.members[member] for member in members[:_BALLOTS_SHOWN]]
        ballots = [weights_of(each, unit.transcript(each), voted=False) for each in voters]
        symbols = []
        for symbol, ballot in zip(formula.symbols, zip(*ballots, strict=True), strict=True):
            pooled = mean_weights(ballot)
            if pooled[0][0] == symbol.name:
                symbol = replace(symbol, alternatives=tuple(map(Alternative._make, pooled)))
            symbols.append(symbol)
        formula = replace(formula, symbols=tuple(symbols))
    doubt = round(sum(unit.members[member].doubt for member in members), 6) / len(members)
    ordered = tuple(_least_typical_first(unit, members))
    return Group(group, state.tex, formula, doubt, state.verified, leader, ordered)


def _least_typical_first(unit: UnitOfWork, members: list[int]) -> list[int]:
    if len(members) == 1:
        return members
    states = [unit.members[member] for member in members]
    glyphs = ink.features([unit.transcript(state) for state in states])
    oddness = ink.oddness(glyphs.reshape(len(members), -1, ink.FEATURES))
    keys = [
        (not state.odd, not state.likely, -float(odd), -state.doubt, unit.order[member])
        for member, state, odd in zip(members, states, np.round(oddness, 4), strict=True)
    ]
    return [member for _, member in sorted(zip(keys, members, strict=True))]


def _squeezed(tex: str) -> str:
    return tex.translate(dict.fromkeys(map(ord, " {}$")))
