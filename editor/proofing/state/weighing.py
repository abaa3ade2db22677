"""A member's weights once the layers over its transcript are applied, and what follows."""

from __future__ import annotations

from functools import cached_property, lru_cache

from editor.proofing.state import doubt, ink
from editor.proofing.state.unit_of_work import UnitOfWork
from recognizer.formula.distance import Weights, pruned
from recognizer.formula.printing import to_tex
from recognizer.formula.safety import is_macro_name
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import SETTINGS, Alternative, Formula, Symbol, places
from store.shapes import decode_shape
from store.states import SEPARATOR, MemberState, Overlay
from store.transcript import Transcript

# A share of the top weight. A member that gives a name less is sure of something else, and no
# vote makes it take that name.
OUTVOTE_SHARE = 0.25
# A symbol whose second name has that share lacks OUTVOTE_SHARE / (1 + OUTVOTE_SHARE) at least.
LEAST_WAVERING = 0.19


def layered(weights: list[Weights], *overlays: Overlay) -> list[Weights]:
    """`weights`, changed in place."""
    for overlay in overlays:
        for place, other in overlay:
            weights[place] = other
    return weights


def weights_of(state: MemberState, transcript: Transcript, *, voted: bool = True) -> list[Weights]:
    version = state.version
    if len(version.chosen) == len(transcript.counts):
        return [((name, 1.0),) for _, name in sorted(version.chosen)]
    weights = transcript.alternatives()
    if version.templated or version.learned or state.voted:
        layered(weights, version.templated, version.learned, state.voted if voted else ())
    for place, name in version.chosen:
        weights[place] = ((name, 1.0),)
    return weights


def formula_of(unit: UnitOfWork, state: MemberState, *, bare: bool = False) -> Formula:
    transcript = unit.transcript(state)
    with unit.project.decoding():
        formula = (
            bare_formula(unit, state) if bare else transcript.formula(weights_of(state, transcript))
        )
        if not is_sound(formula):
            raise ValueError("a formula holds what no reading can")
    return formula


def bare_formula(unit: UnitOfWork, state: MemberState) -> Formula:
    """As it now reads, without weights, boxes or ink. It is much quicker to make."""
    return _bare_formula(state.shape, state.reading, unit.transcript(state).gaps())


def is_sound(formula: Formula) -> bool:
    """Whether its tree places each symbol once, and every name is safe to print as TeX."""
    symbols = formula.symbols
    unknown = {name for each in symbols for name, _ in each.alternatives}.difference(SYMBOLS)
    return (
        list(places(formula.shape)) == list(range(len(symbols)))
        and all(each.alternatives for each in symbols)
        and all(map(is_macro_name, unknown))
    )


def reading_of(weights: list[Weights]) -> str:
    return SEPARATOR.join([each[0][0] for each in weights])


class Weighed:
    """A member as grouping sees it: by itself, or with `voted` as its group reads it."""

    def __init__(
        self,
        unit: UnitOfWork,
        member: int,
        state: MemberState | None = None,
        *,
        voted: bool = False,
    ) -> None:
        self.id = member
        self.state = state or unit.members[member]
        self.transcript = unit.transcript(self.state)
        self.weights = weights_of(self.state, self.transcript, voted=voted)
        self.reading = reading_of(self.weights)
        self.lacks = doubt.lacks(self.weights)
        self.ambiguity = round(sum(self.lacks), 8)
        self._census = unit.census

    @property
    def wavering(self) -> bool:
        """Whether a vote could change any of its symbols."""
        return self.ambiguity >= LEAST_WAVERING and any(
            len(each) > 1 and each[1][1] >= each[0][1] * OUTVOTE_SHARE for each in self.weights
        )

    @cached_property
    def pruned(self) -> list[Weights]:
        return [each if len(each) == 1 else pruned(each) for each in self.weights]

    @cached_property
    def positions(self) -> list[tuple[float, ...]]:
        return self.transcript.positions()

    @cached_property
    def ink(self) -> ink.Features:
        return ink.features([self.transcript])

    def signs(self, reading: str) -> doubt.Signs:
        worst = max(self.lacks)
        return doubt.signs(self.state, self.transcript, self.weights, worst, reading, self._census)

    def settled(self, group: int, voted: Overlay, *, likely: bool) -> MemberState:
        """Its state as a member of `group`, with all that is derived brought up to date."""
        state, transcript = self.state, self.transcript
        reading = reading_of(layered(self.weights.copy(), voted)) if voted else self.reading
        same = reading == state.reading and transcript.shape == state.shape
        tex = (same and state.tex) or _tex(transcript.shape, reading, transcript.gaps())
        # What the user found odd was the earlier reading.
        odd = state.odd and (same or not state.reading)
        chance = 0.0 if state.verified else doubt.chance(self.signs(reading), odd=odd)
        return MemberState(
            state.page,
            state.version,
            group,
            tex,
            transcript.shape,
            reading,
            chance,
            self.ambiguity,
            state.verified,
            likely,
            voted,
            state.personal,
            state.pinned,
            odd,
            state.apart,
            state.unlike,
            state.spared,
            state.aside,
        )


def restate(unit: UnitOfWork, member: int, state: MemberState) -> None:
    """Put a member's new state, deriving its reading, TeX and doubt afresh."""
    voted = state.voted
    if voted:
        chosen = dict(state.version.chosen)
        voted = tuple(pair for pair in voted if pair[0] not in chosen)
    weighed = Weighed(unit, member, state)
    unit.put(member, weighed.settled(state.group, voted, likely=state.likely))


# The members of a group mostly print alike, and come one after another.
@lru_cache(maxsize=4096)
def _tex(shape: str, reading: str, gaps: bytes) -> str:
    return to_tex(_bare_formula(shape, reading, gaps))


def _bare_formula(shape: str, reading: str, gaps: bytes) -> Formula:
    return Formula(tuple(map(_bare_symbol, reading.split(SEPARATOR), gaps)), decode_shape(shape))


@lru_cache(maxsize=2048)
def _bare_symbol(name: str, setting: int) -> Symbol:
    """With no more than printing needs."""
    gap, hints = SETTINGS[setting]
    return Symbol((Alternative(name, 1.0),), gap=gap, hints=hints)
