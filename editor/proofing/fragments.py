"""Fragments: runs that several unverified formulas share, and the actions on them."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from editor.proofing import actions, ink, runs
from editor.proofing.doubt import is_balanced
from editor.proofing.errors import ChangedElsewhereError, NotFoundError, ProofingError
from editor.proofing.ledger import Ledger
from editor.proofing.rewriting import Rewrite, decide, names_of, with_names
from editor.proofing.runs import Found, Key
from editor.proofing.views import Fragment, Glyph, Run
from editor.proofing.weighing import Weighed, formula_of
from recognizer.formula.printing import to_tex
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Formula
from store.states import SEPARATOR

# Pieces. Longer runs are found by their beginnings.
_LONGEST = 12
# The share of a formula's doubt that is spread evenly: a lost symbol has no weight to show it.
_EVEN_SHARE = 0.2
# Runs compared with the usual ink; beyond these, the doubt alone orders them.
_INKED_RUNS = 2000
_SIGNS = {
    name
    for name, entry in SYMBOLS.items()
    if entry.kind in (Kind.BINARY, Kind.RELATION, Kind.PUNCTUATION)
}
_NO_BEGINNING = _SIGNS | {
    name for name, entry in SYMBOLS.items() if entry.kind in (Kind.OPENING, Kind.CLOSING)
}


class _Text(NamedTuple):
    """A shape and reading that unverified members have, and the errors expected up to a place."""

    shape: str
    names: list[str]
    members: list[int]
    errors: list[float]


class _Site(NamedTuple):
    text: _Text
    row: int
    keys: list[Key]
    first: int


def common(ledger: Ledger, limit: int, member: int | None) -> list[Fragment]:
    """Those first that probably hold most errors; with `member`, only those that it has."""
    ledger.load(ledger.unverified())
    texts = [_text(ledger, *each) for each in _unverified_readings(ledger)]
    if member is not None:
        ledger.state(member)
    scored = [
        (-_errors(sites, length), -len(sites) * length, number, sites, length)
        for number, (sites, length) in enumerate(_repeats(texts, member))
    ]
    return [
        _fragment(
            ledger, [(s.text.members, Found(s.row, s.first, s.first + length)) for s in sites]
        )
        for *_, sites, length in heapq.nsmallest(limit, scored)
    ]


def named(ledger: Ledger, formula: Formula) -> Fragment:
    found = [(members, each) for members, where in _holders(ledger, formula) for each in where]
    if not found:
        raise NotFoundError(f"No unverified formula holds {to_tex(formula)}")
    return _fragment(ledger, found)


def _holders(ledger: Ledger, formula: Formula) -> Iterator[tuple[list[int], list[Found]]]:
    """Unverified members that read alike, and where `formula` stands in them."""
    pattern, hint = runs.pattern_of(formula), SEPARATOR.join(formula.reading)
    for shape, reading, members in _unverified_readings(ledger, hint):
        if where := runs.search(shape, reading.split(SEPARATOR), pattern):
            yield members, where


def indicate(
    ledger: Ledger, fragment: Fragment, place: int, name: str, leave_out: Collection[Run]
) -> list[int]:
    actions.check_fit(list(fragment.formula.reading), place, name)
    chosen = _chosen(ledger, fragment, leave_out)
    glyphs = [
        Glyph(member, runs.span(ledger.members[member].shape, found)[0] + place)
        for member, where in chosen.items()
        for found in where
    ]
    actions.spare(ledger, {run.member for run in leave_out})
    return actions.indicate(ledger, glyphs, name, personal=True)


def correct(
    ledger: Ledger, fragment: Fragment, target: Formula, leave_out: Collection[Run]
) -> list[int]:
    """Settles the symbols of the runs. The rest of each formula keeps its doubt."""
    chosen = _chosen(ledger, fragment, leave_out)
    actions.spare(ledger, {run.member for run in leave_out})
    old = fragment.formula
    gaps = [[symbol.gap for symbol in each.symbols[1:]] for each in (old, target)]
    # Where only names change, which is usual, no formula needs to be unpacked.
    in_place = (old.shape, gaps[0]) == (target.shape, gaps[1])
    rewrites: dict[tuple[str, str, tuple[Found, ...]], tuple[Rewrite, dict[int, str]]] = {}
    for member, where in chosen.items():
        state = ledger.members[member]
        if in_place:
            spans = [runs.span(state.shape, found) for found in where]
            names = {s + at: name for s, _ in spans for at, name in enumerate(target.reading)}
        else:
            key = (state.shape, state.tex, tuple(where))
            if key not in rewrites:
                whole = formula_of(ledger, state)
                new, sources, typed = runs.substituted(whole, where, old, target)
                rewrites[key] = (
                    Rewrite(whole, new, sources),
                    {p: new.symbols[p].name for p in typed},
                )
            rewrite, names = rewrites[key]
            state = rewrite.reshaped(ledger, state)
        decide(ledger, member, with_names(state, names), personal=True)
    actions.settle(ledger, chosen)
    return list(chosen)


def _chosen(
    ledger: Ledger, fragment: Fragment, leave_out: Collection[Run]
) -> dict[int, list[Found]]:
    """The runs to act on, provided that they still read as the user saw them."""
    pattern, chosen = runs.pattern_of(fragment.formula), defaultdict(list)
    known: dict[tuple[str, str], dict[tuple[int, int], Found]] = {}
    for member, start, stop in sorted(set(fragment.runs).difference(leave_out)):
        state = ledger.state(member)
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
    ledger.load(chosen)
    return chosen


def _unverified_readings(ledger: Ledger, hint: str = "") -> list[tuple[str, str, list[int]]]:
    found = [
        (shape, reading, sorted(m for m in members if not ledger.members[m].verified))
        for shape, readings in ledger.readings.items()
        for reading, members in readings.items()
        if hint in reading
    ]
    return sorted((each for each in found if each[2]), key=lambda each: ledger.order[each[2][0]])


def _text(ledger: Ledger, shape: str, reading: str, members: list[int]) -> _Text:
    worst = Weighed(ledger, max(members, key=lambda member: ledger.members[member].doubt))
    total = sum(ledger.members[member].doubt for member in members)
    settled = dict(worst.state.version.chosen)
    even = _EVEN_SHARE * max(worst.ambiguity, 1e-3) / len(worst.lacks)
    shares = [0 if place in settled else lack + even for place, lack in enumerate(worst.lacks)]
    scale = total / (sum(shares) or 1)
    errors = list(accumulate([share * scale for share in shares], initial=0.0))
    return _Text(shape, reading.split(SEPARATOR), members, errors)


def _repeats(texts: Sequence[_Text], member: int | None) -> Iterator[tuple[list[_Site], int]]:
    """Runs that different formulas share, grown a piece at a time while they stay shared."""
    sites = []
    for text in texts:
        for number, pieces in enumerate(runs.rows_of(text.shape)):
            keys = runs.keys(pieces, text.names)
            sites += [
                _Site(text, number, keys, at)
                for at, piece in enumerate(pieces)
                if not piece.is_script and runs.can_cut(keys, at)
            ]
    growing = [(sites, 0)]
    while growing:
        sites, length = growing.pop()
        longer = defaultdict(list)
        for site in sites if length < _LONGEST else ():
            if site.first + length < len(site.keys):
                longer[site.keys[site.first + length]].append(site)
        shared = [each for each in longer.values() if _is_shared(each, member)]
        growing += [(each, length + 1) for each in shared]
        if length and _is_whole(sites[0], length) and not _is_part_of_one(sites, length):
            sites = _apart(sites, length)
            if _is_shared(sites, member):
                yield sites, length


def _is_shared(sites: list[_Site], member: int | None) -> bool:
    return (
        len(sites) > 1
        and sites[0].text is not sites[-1].text
        and (member is None or any(member in site.text.members for site in sites))
    )


def _is_whole(site: _Site, length: int) -> bool:
    """Whether a person would take the run for a thing: no open bracket, no sign at either end."""
    start, stop = runs.span(site.text.shape, Found(site.row, site.first, site.first + length))
    ends = (site.keys[site.first], site.keys[site.first + length - 1])
    return (
        stop - start > 1
        and not any(key in _SIGNS for key in ends)
        and is_balanced(SEPARATOR.join(site.text.names[start:stop]))
    )


def _is_part_of_one(sites: list[_Site], length: int) -> bool:
    """Whether a longer run stands at all these sites. It says the same, and more."""

    def shared(offset: int) -> bool:
        found = {
            site.keys[at] if 0 <= (at := site.first + offset) < len(site.keys) else None
            for site in sites
        }
        return len(found) == 1 and None not in found

    first = sites[0]
    if shared(-1) and first.keys[first.first - 1] not in _NO_BEGINNING:
        return True
    while length < _LONGEST and shared(length):
        length += 1
        if _is_whole(first, length):
            return True
    return False


def _apart(sites: list[_Site], length: int) -> list[_Site]:
    """Those that `runs.search` finds too."""
    kept: list[_Site] = []
    for site in sites:
        overlaps = kept and kept[-1].keys is site.keys and kept[-1].first + length > site.first
        if not overlaps and runs.can_cut(site.keys, site.first + length):
            kept.append(site)
    return kept


def _errors(sites: list[_Site], length: int) -> float:
    total = 0.0
    for text, row, _, first in sites:
        pieces = runs.rows_of(text.shape)[row]
        total += text.errors[pieces[first + length - 1].stop] - text.errors[pieces[first].start]
    return round(total, 6)


def _fragment(ledger: Ledger, found: Sequence[tuple[list[int], Found]]) -> Fragment:
    located = {
        Run(member, *runs.span(ledger.members[member].shape, where)): where
        for members, where in found
        for member in members
    }
    every = sorted(located, key=lambda run: (-ledger.members[run.member].doubt, run))
    ordered = _least_typical_first(ledger, every[:_INKED_RUNS]) + every[_INKED_RUNS:]
    typical = ordered[-1]
    state, where = ledger.members[typical.member], located[typical]
    pieces = runs.rows_of(state.shape)[where.row][where.first : where.last]
    formula = runs.excerpt(formula_of(ledger, state), pieces)
    doubts = [
        state.doubt * (run.stop - run.start) / (state.reading.count(SEPARATOR) + 1)
        for run in every
        for state in (ledger.members[run.member],)
    ]
    return Fragment(to_tex(formula), formula, sum(doubts) / len(doubts), tuple(ordered))


def _least_typical_first(ledger: Ledger, found: list[Run]) -> list[Run]:
    ledger.load(run.member for run in found)
    cuts = [ledger.transcript(ledger.members[m]).cut(start, stop) for m, start, stop in found]
    oddness = ink.oddness(ink.features(cuts).reshape(len(found), -1, ink.FEATURES))
    return [found[at] for at in np.argsort(-np.round(oddness, 4), kind="stable")]
