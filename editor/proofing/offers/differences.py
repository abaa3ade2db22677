"""A correction as the least changes that can be made elsewhere by themselves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from editor.proofing.fragments import runs
from editor.proofing.fragments.runs import Term
from editor.proofing.state.names import is_upright_letter
from recognizer.formula.tree import Formula, Leaf, Row, Scripts, parts

DOTS = frozenset({".", ",", r"\cdot"})


class Difference(NamedTuple):
    """The symbols at `places` of the old formula are `replacement`.

    That stands at `start` in the new formula. A lone accent, root sign or bar takes the place
    of another, and what it holds stays.
    """

    places: tuple[int, ...]
    replacement: Formula
    start: int


class _Segment(NamedTuple):
    old: Sequence[Term]
    new: Sequence[Term]
    changed: bool


def differences(old: Formula, new: Formula) -> list[Difference]:
    """Each whole change, and also the letters within it that were misread one for one."""
    found = _Comparison(old, new).rows(old.shape, new.shape)
    return list({(each.places, each.start): each for each in found if each.places}.values())


class _Comparison:
    def __init__(self, old: Formula, new: Formula) -> None:
        self._old, self._new = old, new
        self._before, self._after = old.reading, new.reading

    def rows(self, old: Row, new: Row) -> Iterator[Difference]:
        segments = list(self._segments(runs.terms_of(old), runs.terms_of(new)))
        groups = [segments[:1]]
        for at, (left, right) in enumerate(pairwise(segments)):
            if self._holds_to(left, right, groups[-1], segments[at + 1 :]):
                groups[-1].append(right)
            else:
                groups.append([right])
        for group in groups:
            if any(each.changed for each in group):
                yield from self._whole(group)
            else:
                for each in group:
                    yield from self._inside(each.old[0], each.new[0])

    def _segments(self, old: Sequence[Term], new: Sequence[Term]) -> Iterator[_Segment]:
        """Terms of one kind are paired, whatever they hold."""
        a, b = (
            [_kind(term, names) for term in terms]
            for terms, names in ((old, self._before), (new, self._after))
        )
        for tag, i, i_end, j, j_end in SequenceMatcher(None, a, b, autojunk=False).get_opcodes():
            if tag == "equal":
                pairs = zip(old[i:i_end], new[j:j_end], strict=True)
                yield from (_Segment([x], [y], False) for x, y in pairs)
            else:
                yield _Segment(old[i:i_end], new[j:j_end], True)

    def _holds_to(
        self, left: _Segment, right: _Segment, group: list[_Segment], rest: list[_Segment]
    ) -> bool:
        """Whether the two are one change: a script needs its base, and a letter its word."""
        for each in rest:
            if not any(terms[0].is_script for terms in (each.old, each.new) if terms):
                break
            if each.changed:
                return True
        if not all(any(getattr(each, side) for each in group) for side in ("old", "new")):
            return self._is_nearer_to_next(left, None, right)
        if not (right.old and right.new):
            return len(rest) == 1 or not self._is_nearer_to_next(right, left, rest[1])
        ends = [self._after[each.start] for each in (*left.new[-1:], right.new[0]) if not each.form]
        lettered = any(is_upright_letter(self._after[t.start]) for s in group for t in s.new[-2:])
        in_word = [is_upright_letter(name) or name == "." for name in ends] == [True, True]
        return in_word and (lettered or is_upright_letter(ends[1]))

    def _is_nearer_to_next(self, lone: _Segment, before: _Segment | None, after: _Segment) -> bool:
        """An invented symbol goes with the ink that it was cut from, a lost one with the last."""
        if before is None or not (lone.old and before.old and after.old):
            return before is None
        edges = (
            before.old[-1].stop - 1,
            lone.old[0].start,
            lone.old[-1].stop - 1,
            after.old[0].start,
        )
        a, b, c, d = (self._old.symbols[place].box for place in edges)
        return bool(a and b and c and d and d.left - c.right < b.left - a.right)

    def _whole(self, group: list[_Segment]) -> Iterator[Difference]:
        old = [term for each in group for term in each.old]
        new = [term for each in group for term in each.new]
        places = tuple(place for term in old for place in range(term.start, term.stop))
        if new and old and not (old[0].is_script or new[0].is_script):
            yield Difference(places, runs.excerpt(self._new, new), new[0].start)
        if len(places) == len(new) > 1 and not any(term.form for term in new):
            yield from self._letters(places, new)
        for each in group:
            if not each.changed:
                yield from self._inside(each.old[0], each.new[0])

    def _letters(self, places: Sequence[int], new: Sequence[Term]) -> Iterator[Difference]:
        """Each alone, and with the dot after it, which its own ink cannot tell from a speck."""
        for at, term in enumerate(new):
            if (name := self._after[term.start]) not in DOTS:
                if name != self._before[places[at]]:
                    yield self._renamed(places[at], term.start)
                if at + 1 < len(new) and self._after[term.stop] in DOTS:
                    pair = runs.excerpt(self._new, new[at : at + 2])
                    yield Difference(tuple(places[at : at + 2]), pair, term.start)

    def _inside(self, old: Term, new: Term) -> Iterator[Difference]:
        (old_own, old_rows), (new_own, new_rows) = parts(old.node), parts(new.node)
        if old_own is not None and new_own is not None:  # noqa: SIM102
            if self._before[old_own] != self._after[new_own]:
                yield self._renamed(old_own, new_own)
        for before, after in zip(old_rows, new_rows, strict=True):
            if before and after:
                yield from self.rows(before, after)

    def _renamed(self, place: int, start: int) -> Difference:
        return Difference((place,), Formula((self._new.symbols[start],), (Leaf(0),)), start)


def _kind(term: Term, names: Sequence[str]) -> object:
    if not term.form:
        return names[term.start]
    rows = tuple(map(bool, parts(term.node)[1]))
    # An accent that reaches over more or less than it should is a change of the whole.
    reach = term.stop - term.start if len(rows) == 1 and not isinstance(term.node, Scripts) else 0
    return type(term.node), rows, reach
