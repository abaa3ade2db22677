"""Every symbol of the book as a row of arrays, for the work that compares ink with ink."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import repeat
from statistics import median
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from editor.proofing.state import ink
from editor.proofing.state.doubt import lack
from editor.proofing.state.names import is_upright_letter
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Glyph
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Fraction, Root, Row, Scripts, Stack, parts
from store.shapes import decode_shape
from store.states import NO_GROUP, MemberState
from store.transcript import GEOMETRY, Transcript

Rows: TypeAlias = NDArray[np.intp]

NO_NAME = -1
# The heaviest alternatives that are weighed again. Lighter ones come back only as confusions.
WIDTH = 5
# Transcripts unpacked at once, which bounds the memory for their ink.
_BATCH = 4096

# For each of a node's rows, in the order of `parts`.
_LEVEL_STEPS: dict[type, Iterable[int]] = {
    Scripts: (0, 2, 2),
    Stack: (0, 2, 2),
    Fraction: (1, 1),
    Root: (4, 0),
}
# TeX has no type smaller than that of a script's script.
_DEEPEST = 4

_COLUMNS = np.dtype(
    [
        ("member", np.int32),
        ("place", np.int32),
        # The alternatives as they were read.
        ("names", np.int16, WIDTH),
        ("weights", np.float32, WIDTH),
        ("read_lack", np.float32),
        ("inked", np.bool_),
        # The key of its page, and its box there, which is empty for a typed symbol.
        ("page", np.int32),
        ("box", np.int32, 4),
        ("level", np.int8),
        ("stroke", np.float32),
        # The rest follows the member. It is `alive` unless that is aside or has left it.
        ("alive", np.bool_),
        ("meant", np.int16),
        # The heaviest name after the book pass and after learning too, each with what it lacks;
        # then after the vote.
        ("first", np.int16),
        ("first_lack", np.float32),
        ("own", np.int16),
        ("lack", np.float32),
        ("shown", np.int16),
        # Whether the program may weigh it again.
        ("free", np.bool_),
    ]
)


class GlyphTable:
    """Call `update` after the unit has changed."""

    def __init__(self, unit: UnitOfWork) -> None:
        self._unit = unit
        self.names = list(SYMBOLS)
        self._codes = {name: code for code, name in enumerate(self.names)}
        self._columns = {name: np.zeros(0, _COLUMNS[name]) for name in _COLUMNS.names or ()}
        self._features: ink.Features = np.zeros((0, ink.FEATURES), np.float32)
        self.size = 0
        # That of most lines, in pixels.
        self.x_height = 0.0
        self._held: dict[int, tuple[Transcript, int]] = {}
        unit.stale_members.update(unit.order)

    def __getitem__(self, column: str) -> NDArray[Any]:
        return self._columns[column][: self.size]

    @property
    def features(self) -> ink.Features:
        return self._features[: self.size]

    def code(self, name: str) -> int:
        if name not in self._codes:
            self._codes[name] = len(self.names)
            self.names.append(name)
        return self._codes[name]

    def row(self, glyph: Glyph) -> int:
        return self._held[glyph.member][1] + glyph.place

    def rows(self, member: int) -> Rows:
        transcript, start = self._held[member]
        return np.arange(start, start + len(transcript.counts))

    def prints(self, rows: Rows) -> ink.Prints:
        cuts = [self._held[m][0].cut(place, place + 1) for m, place in self.glyphs(rows)]
        return ink.prints(cuts, self.x_height)

    def glyphs(self, rows: Rows) -> list[Glyph]:
        return list(map(Glyph, self["member"][rows].tolist(), self["place"][rows].tolist()))

    def settled(self) -> Rows:
        return np.flatnonzero(self["alive"] & (self["meant"] != NO_NAME))

    def unsettled(self) -> NDArray[np.bool_]:
        """Those that have ink, as a mask."""
        mask: NDArray[np.bool_] = self["alive"] & self["inked"] & (self["meant"] == NO_NAME)
        return mask

    def in_words(self) -> NDArray[np.bool_]:
        """Letters beside letters, as in `log`, as a mask. The word tells more than their ink."""
        letter = np.array(list(map(is_upright_letter, self.names)))[self["shown"]]
        pair = letter[1:] & letter[:-1] & (self["place"][1:] > 0)
        pair &= self["level"][1:] == self["level"][:-1]
        mask = np.zeros(self.size, bool)
        mask[1:] |= pair
        mask[:-1] |= pair
        return mask

    def update(self, most: int | None = None) -> None:
        unit = self._unit
        stale, present = sorted(unit.stale_members)[:most], []
        for member in stale:
            if member in unit.members and unit.members[member].group != NO_GROUP:
                present.append(member)
            else:
                self._drop(member)
        present.sort(key=unit.order.__getitem__)
        unit.load(present)
        new = [
            member
            for member in present
            if self._held.get(member, (None,))[0] is not unit.transcript(unit.members[member])
        ]
        if new and not self.x_height:
            signs = [unit.transcript(unit.members[member]).read_signs() for member in new]
            self.x_height = median([each.x_height for each in signs if each.x_height] or [0.0])
        self._reserve(sum(len(unit.transcript(unit.members[m]).counts) for m in new))
        for start in range(0, len(new), _BATCH):
            self._append(new[start : start + _BATCH])
        self._follow(present, set(new))
        unit.stale_members.difference_update(stale)

    def _drop(self, member: int) -> None:
        if held := self._held.pop(member, None):
            transcript, start = held
            self["alive"][start : start + len(transcript.counts)] = False

    def _reserve(self, more: int) -> None:
        if self.size + more > len(self._features):
            room = (self.size + more) * 5 // 4
            self._columns = {name: _grown(each, room) for name, each in self._columns.items()}
            self._features = _grown(self._features, room)

    def _append(self, members: Sequence[int]) -> None:
        transcripts = [self._unit.transcript(self._unit.members[each]) for each in members]
        lengths = [len(each.counts) for each in transcripts]
        starts = self.size + np.cumsum([0, *lengths])
        for member, transcript, start in zip(members, transcripts, starts.tolist(), strict=False):
            self._drop(member)
            self._held[member] = (transcript, start)
        rows = slice(self.size, int(starts[-1]))
        self.size = rows.stop
        counts = np.frombuffer(b"".join([each.counts for each in transcripts]), np.uint8)
        weights = np.frombuffer(b"".join([each.weights for each in transcripts]), "<f8")
        names = "\t".join([each.names for each in transcripts]).split("\t")
        for name in sorted(set(names).difference(self._codes)):
            self.code(name)
        codes = np.array([self._codes[name] for name in names])
        firsts = np.cumsum(counts, dtype=np.intp) - counts
        offered = np.arange(WIDTH) < counts[:, None]
        index = np.where(offered, firsts[:, None] + np.arange(WIDTH), 0)
        totals = np.maximum(np.add.reduceat(weights, firsts), 1)
        prints = ink.prints(transcripts, self.x_height)
        features = ink.describe(prints)
        geometry = np.frombuffer(b"".join([each.geometry for each in transcripts]), GEOMETRY)
        levels = b"".join([script_levels(each.shape) for each in transcripts])
        self["page"][rows] = np.repeat([self._unit.members[each].page for each in members], lengths)
        self["box"][rows] = geometry["box"]
        self["level"][rows] = np.frombuffer(levels, np.int8)
        self["stroke"][rows] = np.nan_to_num(ink.stroke_widths(prints))
        self["member"][rows] = np.repeat(members, lengths)
        self["place"][rows] = np.arange(rows.start, rows.stop) - np.repeat(starts[:-1], lengths)
        self["names"][rows] = np.where(offered, codes[index], NO_NAME)
        self["weights"][rows] = np.where(offered, weights[index], 0) / totals[:, None]
        self["read_lack"][rows] = 1 - weights[firsts] / totals
        self["inked"][rows] = ~np.isnan(features[:, -1])
        self.features[rows] = np.nan_to_num(features)
        self._reset(rows)

    def _reset(self, rows: slice) -> None:
        columns = self._columns
        for name in ("first", "own", "shown"):
            columns[name][rows] = columns["names"][rows, 0]
        columns["lack"][rows] = columns["first_lack"][rows] = columns["read_lack"][rows]
        columns["meant"][rows] = NO_NAME
        columns["free"][rows] = columns["alive"][rows] = True

    def _follow(self, members: Iterable[int], fresh: set[int]) -> None:
        own, shown, lacking, meant = (self[name] for name in ("own", "shown", "lack", "meant"))
        for member in members:
            state, (transcript, start) = self._unit.members[member], self._held[member]
            rows, version = slice(start, start + len(transcript.counts)), state.version
            if member not in fresh:
                self._reset(rows)
            if not _is_free(state):
                self["free"][rows] = False
            if state.aside:
                self["alive"][rows] = False
            for place, weights in version.templated:
                self["first"][start + place] = self.code(weights[0][0])
                self["first_lack"][start + place] = lack(weights)
            for place, weights in (*version.templated, *version.learned):
                own[start + place] = shown[start + place] = self.code(weights[0][0])
                lacking[start + place] = lack(weights)
            for place, weights in state.voted:
                shown[start + place] = self.code(weights[0][0])
            for place, name in version.chosen:
                meant[start + place] = self.code(name)


@lru_cache(maxsize=16384)
def script_levels(shape: str) -> bytes:
    """How small each symbol is set: 2 more in each script, and 1 in a fraction, which may be."""
    levels: dict[int, int] = {}

    def walk(row: Row, level: int) -> None:
        for node in row:
            own, rows = parts(node)
            if own is not None:
                levels[own] = min(level, _DEEPEST)
            for inner, step in zip(rows, _LEVEL_STEPS.get(type(node), repeat(0)), strict=False):
                walk(inner, level + step)

    walk(decode_shape(shape), 0)
    return bytes(levels[place] for place in sorted(levels))


def by_name(names: NDArray[np.integer]) -> list[tuple[int, Rows]]:
    """Each name with the indices at which it stands, in order."""
    order = np.argsort(names, kind="stable")
    codes, starts = np.unique(names[order], return_index=True)
    return list(zip(codes.tolist(), np.split(order, starts[1:]), strict=False))


def _is_free(state: MemberState) -> bool:
    return not (state.verified or state.pinned or state.unlike or state.spared)


def _grown(column: NDArray[Any], room: int) -> NDArray[Any]:
    grown = np.zeros((room, *column.shape[1:]), column.dtype)
    grown[: len(column)] = column
    return grown
