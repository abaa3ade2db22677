"""Finding the runs that different formulas share. It needs no book, and so holds no lock."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from editor.proofing.fragments import runs
from editor.proofing.fragments.runs import Found, Key, Term
from editor.proofing.state.doubt import is_balanced
from recognizer.formula.table import SYMBOLS, Kind
from store.states import SEPARATOR

# Pieces. Longer runs are found by their beginnings.
_LONGEST = 12
_SIGNS = {
    name
    for name, entry in SYMBOLS.items()
    if entry.kind in (Kind.BINARY, Kind.RELATION, Kind.PUNCTUATION)
}
_NO_BEGINNING = _SIGNS | {
    name for name, entry in SYMBOLS.items() if entry.kind in (Kind.OPENING, Kind.CLOSING)
}


class Text(NamedTuple):
    """A shape and reading that some members have, and the errors expected before each place."""

    shape: str
    names: list[str]
    members: list[int]
    errors: list[float]


@dataclass(slots=True)
class _Row:
    text: Text
    number: int
    terms: Sequence[Term]
    # Ends in None, which is also what precedes the first term.
    keys: list[Key | None]
    cuts: list[bool]
    wanted: bool


Repeat: TypeAlias = list[tuple[Text, Found]]
# A row, and the term at which a run begins.
_Site: TypeAlias = tuple[_Row, int]


def commonest(texts: Sequence[Text], limit: int, member: int | None) -> list[Repeat]:
    """Those first that probably hold most errors; with `member`, only those that it has."""
    scored = (
        (-_errors(sites, length), -len(sites) * length, number, sites, length)
        for number, (sites, length) in enumerate(_repeats(_sites(texts, member)))
    )
    return [
        [(row.text, Found(row.number, at, at + length)) for row, at in sites]
        for *_, sites, length in heapq.nsmallest(limit, scored)
    ]


def _sites(texts: Sequence[Text], member: int | None) -> list[_Site]:
    sites: list[_Site] = []
    for text in texts:
        wanted = member is None or member in text.members
        for number, terms in enumerate(runs.rows_of(text.shape)):
            keys = runs.keys(terms, text.names)
            cuts = [runs.can_cut(keys, at) for at in range(len(keys) + 1)]
            row = _Row(text, number, terms, [*keys, None], cuts, wanted)
            sites += [
                (row, at)
                for at, term in enumerate(terms)
                if cuts[at] and keys[at] not in _SIGNS and not term.is_script
            ]
    return sites


def _repeats(sites: list[_Site]) -> Iterator[tuple[list[_Site], int]]:
    """Runs are grown a term at a time, for as long as they stay shared."""
    growing = [(sites, 0)]
    while growing:
        sites, length = growing.pop()
        if length < _LONGEST:
            longer = defaultdict(list)
            for site in sites:
                longer[site[0].keys[site[1] + length]].append(site)
            longer.pop(None, None)
            growing += [(each, length + 1) for each in longer.values() if _is_shared(each)]
        if length and _is_whole(sites[0], length) and not _is_part_of_one(sites, length):
            sites = _apart(sites, length)
            if _is_shared(sites):
                yield sites, length


def _is_shared(sites: list[_Site]) -> bool:
    return (
        len(sites) > 1
        and sites[0][0].text is not sites[-1][0].text
        and any(row.wanted for row, _ in sites)
    )


def _is_whole(site: _Site, length: int) -> bool:
    """Whether a person would take the run for a thing: no open bracket, and no sign at its end."""
    row, at = site
    start, stop = row.terms[at].start, row.terms[at + length - 1].stop
    return (
        stop - start > 1
        and row.keys[at + length - 1] not in _SIGNS
        and is_balanced(SEPARATOR.join(row.text.names[start:stop]))
    )


def _is_part_of_one(sites: list[_Site], length: int) -> bool:
    """Whether a longer run stands at all these sites. It says the same, and more."""

    def shared(offset: int) -> Key | None:
        key = sites[0][0].keys[sites[0][1] + offset]
        return key if all(row.keys[at + offset] == key for row, at in sites) else None

    if (before := shared(-1)) and before not in _NO_BEGINNING:
        return True
    while length < _LONGEST and shared(length):
        length += 1
        if _is_whole(sites[0], length):
            return True
    return False


def _apart(sites: list[_Site], length: int) -> list[_Site]:
    """Those that `runs.search` finds too."""
    kept: list[_Site] = []
    for row, at in sites:
        overlaps = kept and kept[-1][0] is row and kept[-1][1] + length > at
        if not overlaps and row.cuts[at + length]:
            kept.append((row, at))
    return kept


def _errors(sites: list[_Site], length: int) -> float:
    total = 0.0
    for row, at in sites:
        errors = row.text.errors
        total += errors[row.terms[at + length - 1].stop] - errors[row.terms[at].start]
    return round(total, 6)
