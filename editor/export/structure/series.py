"""Things that are numbered one after another, and where their numbering starts afresh."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_high

from editor.export.structure.numbers import Number, key_of, parse_number
from editor.export.text.passages import Passage
from recognizer.geometry import Box
from recognizer.records import HeadingLevel

_BELOW_ALL = HeadingLevel.SUBSUBSECTION + 1


@dataclass(slots=True, eq=False)
class Target:
    """Something numbered. `position` counts the book's passages."""

    family: str
    number: str
    printed: str
    passage: Passage
    position: int
    box: Box
    label: str = ""
    # The target before it, if its number does not follow that one's.
    strays_from: Target | None = None


@dataclass(slots=True)
class Run:
    """Targets numbered without a fresh start. A bare mention from `start` to `stop` means them."""

    targets: list[Target] = field(default_factory=list)
    start: int = 0
    stop: float = float("inf")


class Series:
    """The numbers tell where they restart, so a missed or a false heading misleads no mention.

    `headings` are those that may restart the series, in order.
    """

    def __init__(self, targets: Sequence[Target], headings: Sequence[Target]) -> None:
        self.targets = targets
        self._headings = headings
        self._positions = [heading.position for heading in headings]
        self.runs = self._split()
        # The deepest level of heading at which the numbering restarts.
        self.level = 0
        if len(self.runs) > 1:
            self._bound_runs()
        self._by_key: dict[str, list[Target]] = {}
        for target in targets:
            self._by_key.setdefault(key_of(target.number), []).append(target)

    def numbered(self, number: str) -> list[Target]:
        return self._by_key.get(key_of(number), [])

    def run_at(self, position: int) -> Run | None:
        return next((run for run in self.runs if run.start <= position < run.stop), None)

    def _between(self, start: float, stop: float) -> Sequence[Target]:
        positions = self._positions
        return self._headings[bisect_right(positions, start) : bisect_left(positions, stop)]

    def _split(self) -> list[Run]:
        runs = [Run()]
        parsed = {target: parse_number(target.number) for target in self.targets}
        counted = [(target, number) for target, number in parsed.items() if number]
        following = {a: number for (a, _), (_, number) in pairwise(counted)}
        # The last two of the run, the latest first.
        recent: list[tuple[Target, Number]] = []
        seen: set[tuple[int, ...]] = set()
        for target, number in parsed.items():
            target.strays_from = None
            # (9′) may come long after (9).
            if number and not (number.suffix and number.parts in seen):
                if recent and self._restarts(recent, target, number, following.get(target)):
                    runs.append(Run())
                    if number.parts[-1] > 1:
                        target.strays_from = recent[0][0]
                    recent, seen = [], set()
                elif recent and not _is_next(recent, number):
                    target.strays_from = recent[0][0]
                recent = [(target, number), *recent[:1]]
                seen.add(number.parts)
            runs[-1].targets.append(target)
        return runs

    def _restarts(
        self,
        recent: Sequence[tuple[Target, Number]],
        target: Target,
        number: Number,
        after: Number | None,
    ) -> bool:
        last, last_number = recent[0]
        if number.parts > last_number.parts:
            return False
        if last.strays_from and number.parts[-1] > 1 and _is_next(recent, number):
            return False
        if last.strays_from and len(recent) > 1 and number.parts > recent[1][1].parts:
            return False
        signs = (
            number.parts[-1] == 1,
            bool(self._between(last.position, target.position)),
            after is not None and after.follows(number) and not after.follows(last_number),
        )
        return sum(signs) > 1 and number.parts[-1] <= 3

    def _bound_runs(self) -> None:
        gaps = [(a.targets[-1].position, b.targets[0].position) for a, b in pairwise(self.runs)]
        between = [self._between(*gap) for gap in gaps]
        levels = [min(each.passage.level for each in found) for found in between if found]
        self.level = median_high(levels) if levels else _BELOW_ALL
        previous = -1
        for run in self.runs:
            first = run.targets[0].position
            above = [h for h in self._between(previous, first) if h.passage.level <= self.level]
            above = [heading for heading in above if heading.number] or above
            run.start = above[-1].position if above else 0 if previous < 0 else first
            previous = run.targets[-1].position
        for run, stop in zip(self.runs, [*(r.start for r in self.runs[1:]), None], strict=True):
            run.stop = run.stop if stop is None else stop
            below = self._between(run.targets[-1].position, run.stop)
            ends = (h.position for h in below if h.number and h.passage.level <= self.level)
            run.stop = next(ends, run.stop)


def _is_next(recent: Sequence[tuple[Target, Number]], number: Number) -> bool:
    """After one odd number the sequence may go on as if that had been right, or had not been."""
    if number.follows(recent[0][1]):
        return True
    earlier = [each for _, each in recent[1:] if recent[0][0].strays_from]
    return any(number.follows(each, step) for each in earlier for step in (1, 2))
