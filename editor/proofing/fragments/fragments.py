"""Fragments: runs that several unverified formulas share, and the actions on them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np

from editor.proofing.fragments import runs
from editor.proofing.fragments.repeats import Repeat, Text
from editor.proofing.fragments.runs import Found
from editor.proofing.groups import actions
from editor.proofing.state import ink
from editor.proofing.state.errors import ChangedElsewhereError, NotFoundError, ProofingError
from editor.proofing.state.names import check_fit
from editor.proofing.state.rewriting import Rewrite, decide, names_of, with_names
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Fragment, Glyph, Run
from editor.proofing.state.weighing import Weighed, formula_of
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula, Hint
from store.states import SEPARATOR

# The share of a formula's doubt that is spread evenly: a lost symbol has no weight to show it.
_EVEN_SHARE = 0.2
# Runs compared with the usual ink; beyond these, the doubt alone orders them.
_INKED_RUNS = 300


def texts(unit: UnitOfWork, member: int | None) -> list[Text]:
    """What unverified members read; with `member`, what shares a pair of symbols with it."""
    found = _unverified_readings(unit)
    if member is not None:
        pairs = [SEPARATOR.join(pair) for pair in pairwise(names_of(unit.state(member)))]
        found = [each for each in found if any(pair in each[1] for pair in pairs)]
    worst = [max(members, key=lambda m: unit.members[m].doubt) for *_, members in found]
    unit.load(worst)
    return [
        Text(shape, reading.split(SEPARATOR), members, _errors(unit, members, example))
        for (shape, reading, members), example in zip(found, worst, strict=True)
    ]


def of_repeat(unit: UnitOfWork, repeat: Repeat) -> Fragment | None:
    """Without the members that have changed since their texts were taken."""

    def unchanged(member: int, text: Text) -> bool:
        state = unit.members[member]
        same = (state.shape, state.reading) == (text.shape, SEPARATOR.join(text.names))
        return same and not state.verified and member in unit.order

    found = [([m for m in text.members if unchanged(m, text)], where) for text, where in repeat]
    return _fragment(unit, found) if any(members for members, _ in found) else None


def named(unit: UnitOfWork, formula: Formula) -> Fragment:
    found = [(members, each) for members, where in _holders(unit, formula) for each in where]
    if not found:
        raise NotFoundError(f"No unverified formula holds {to_tex(formula)}")
    return _fragment(unit, found)


def _holders(unit: UnitOfWork, formula: Formula) -> Iterator[tuple[list[int], list[Found]]]:
    """Unverified members that read alike, and where `formula` stands in them."""
    pattern, hint = runs.pattern_of(formula), SEPARATOR.join(formula.reading)
    for shape, reading, members in _unverified_readings(unit, hint):
        if where := runs.search(shape, reading.split(SEPARATOR), pattern):
            yield members, where


def indicate(
    unit: UnitOfWork, fragment: Fragment, place: int, name: str, leave_out: Collection[Run]
) -> list[int]:
    check_fit(list(fragment.formula.reading), place, name)
    chosen = _chosen(unit, fragment, leave_out)
    glyphs = [
        Glyph(member, runs.span(unit.members[member].shape, found)[0] + place)
        for member, where in chosen.items()
        for found in where
    ]
    actions.leave_out(unit, [Glyph(run.member, run.start + place) for run in leave_out], name)
    return actions.indicate(unit, glyphs, name, personal=True)


def correct(
    unit: UnitOfWork, fragment: Fragment, target: Formula, leave_out: Collection[Run]
) -> list[int]:
    """Settles the symbols of the runs. The rest of each formula keeps its doubt."""
    chosen = _chosen(unit, fragment, leave_out)
    old = fragment.formula
    confirming = runs.pattern_of(old) == runs.pattern_of(target)
    (actions.mark_odd if confirming else actions.spare)(unit, {run.member for run in leave_out})
    # Where only names change, which is usual, no formula needs to be unpacked.
    in_place = (old.shape, _settings(old)) == (target.shape, _settings(target))
    rewrites: dict[tuple[str, str, tuple[Found, ...]], tuple[Rewrite, dict[int, str]]] = {}
    for member, where in chosen.items():
        state = unit.members[member]
        if in_place:
            spans = [runs.span(state.shape, found) for found in where]
            names = {s + at: name for s, _ in spans for at, name in enumerate(target.reading)}
        else:
            key = (state.shape, state.tex, tuple(where))
            if key not in rewrites:
                whole = formula_of(unit, state)
                new, sources, typed = runs.substituted(whole, where, old, target)
                rewrites[key] = (
                    Rewrite(whole, new, sources),
                    {p: new.symbols[p].name for p in typed},
                )
            rewrite, names = rewrites[key]
            state = rewrite.reshaped(unit, state)
        decide(unit, member, with_names(state, names), personal=True)
    actions.settle(unit, chosen)
    return list(chosen)


def _settings(run: Formula) -> list[int]:
    """The space before a run belongs to the formula that holds it."""
    first, *rest = run.symbols
    return [first.hints & ~Hint.THIN_SPACE, *(symbol.setting for symbol in rest)]


def _chosen(
    unit: UnitOfWork, fragment: Fragment, leave_out: Collection[Run]
) -> dict[int, list[Found]]:
    """The runs to act on, provided that they still read as the user saw them."""
    pattern, chosen = runs.pattern_of(fragment.formula), defaultdict(list)
    known: dict[tuple[str, str], dict[tuple[int, int], Found]] = {}
    for member, start, stop in sorted(set(fragment.runs).difference(leave_out)):
        state = unit.state(member)
        key = (state.shape, state.reading)
        if key not in known:
            where = runs.search(state.shape, names_of(state), pattern)
            known[key] = {runs.span(state.shape, found): found for found in where}
        if not state.verified:
            if (start, stop) not in known[key]:
                raise ChangedElsewhereError(f"Member {member} has changed. Look at it again.")
            chosen[member].append(known[key][start, stop])
    if not chosen:
        raise ProofingError("No unverified formula was chosen.")
    unit.load(chosen)
    return chosen


def _unverified_readings(unit: UnitOfWork, hint: str = "") -> list[tuple[str, str, list[int]]]:
    found = [
        (shape, reading, sorted(m for m in members if not unit.members[m].verified))
        for shape, readings in unit.readings.items()
        for reading, members in readings.items()
        if hint in reading
    ]
    return sorted((each for each in found if each[2]), key=lambda each: unit.order[each[2][0]])


def _errors(unit: UnitOfWork, members: list[int], example: int) -> list[float]:
    weighed = Weighed(unit, example)
    settled = dict(weighed.state.version.chosen)
    even = _EVEN_SHARE * max(weighed.ambiguity, 1e-3) / len(weighed.lacks)
    shares = [0 if place in settled else lack + even for place, lack in enumerate(weighed.lacks)]
    scale = sum([unit.members[member].doubt for member in members]) / (sum(shares) or 1)
    return list(accumulate([share * scale for share in shares], initial=0.0))


def _fragment(unit: UnitOfWork, found: Sequence[tuple[list[int], Found]]) -> Fragment:
    located = {
        Run(member, *runs.span(unit.members[member].shape, where)): where
        for members, where in found
        for member in members
    }
    every = sorted(located, key=lambda run: (-unit.members[run.member].doubt, run))
    ordered = _least_typical_first(unit, every[:_INKED_RUNS]) + every[_INKED_RUNS:]
    typical = ordered[-1]
    state, where = unit.members[typical.member], located[typical]
    terms = runs.rows_of(state.shape)[where.row][where.first : where.last]
    formula = runs.excerpt(formula_of(unit, state), terms)
    doubts = [
        state.doubt * (run.stop - run.start) / (state.reading.count(SEPARATOR) + 1)
        for run in every
        for state in (unit.members[run.member],)
    ]
    return Fragment(to_tex(formula), formula, sum(doubts) / len(doubts), tuple(ordered))


def _least_typical_first(unit: UnitOfWork, found: list[Run]) -> list[Run]:
    unit.load(run.member for run in found)
    cuts = [unit.transcript(unit.members[m]).cut(start, stop) for m, start, stop in found]
    oddness = ink.oddness(ink.features(cuts).reshape(len(found), -1, ink.FEATURES))
    return [found[at] for at in np.argsort(-np.round(oddness, 4), kind="stable")]
