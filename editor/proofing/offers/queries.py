"""What to look for: the ink that a change marks out, and what that ink is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from editor.proofing.adaptation.clusters import LEAST_PRINTS, NO_CLUSTER, Clusters
from editor.proofing.adaptation.glyphs import GlyphTable, script_levels
from editor.proofing.offers.differences import DOTS, Difference, differences
from editor.proofing.offers.index import Components
from editor.proofing.offers.matching import Boxes, Pattern, areas, hull, shared_areas
from editor.proofing.state import ink
from editor.proofing.state.names import are_twins, is_upright_letter
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.weighing import formula_of
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import INK_SIDE, Formula, Leaf, Symbol
from recognizer.geometry import Box
from store.states import MemberState

# The share of a piece of ink that a box must hold, to own it.
HELD = 0.6
# The share of a symbol's box that its components fill at least.
_LEAST_COVER = 0.2
# X-heights within which ink that no symbol explains may be a lost accent or script.
_LOST_INK_REACH = 0.7
# Symbols. A larger change is the retyping of one formula.
_MOST_SYMBOLS = 24
# Symbols that one piece of ink may be. Where there are more, the ink of some lies elsewhere.
_MOST_TOUCHING = 3


@dataclass(frozen=True)
class Query:
    """Each pattern is the same ink, cut in another way."""

    replacement: Formula
    patterns: tuple[Pattern, ...]
    # What was read from the ink, and how small it was set, as in `script_levels`.
    read: tuple[str, ...] = ()
    level: int = 0
    # The cluster of a single glyph.
    cluster: int = NO_CLUSTER
    # The symbols before and after it, and the nearest upright letters if it stands in a word.
    neighbours: tuple[str, str] = ("", "")
    letters: frozenset[str] = frozenset()
    # The book speaks against carrying the change over: see `Clusters.contradicts`.
    contradicted: bool = False
    # It adds a symbol that touches the others, and so makes little of the distance.
    touching: bool = False
    # Symbols that were read from the same ink, and are right.
    bystanders: frozenset[str] = frozenset()

    @cached_property
    def is_flat(self) -> bool:
        return all(isinstance(node, Leaf) for node in self.replacement.shape)

    @cached_property
    def tex(self) -> str:
        return to_tex(self.replacement)


class Examples:
    """Makes queries from the ink of the book."""

    def __init__(
        self, unit: UnitOfWork, table: GlyphTable, clusters: Clusters, components: Components
    ) -> None:
        self._unit, self._table, self._clusters = unit, table, clusters
        self._components = components

    def of_correction(self, before: MemberState, after: MemberState) -> list[Query]:
        old, new = (formula_of(self._unit, state) for state in (before, after))
        found = (self._of_difference(before, old, new, each) for each in differences(old, new))
        return [query for query in found if query]

    def of_box(self, page: int, box: Box, replacement: Formula) -> Query | None:
        """The ink that the box holds, whatever was read from it."""
        table, drawn = self._table, np.array([box], np.int32)
        rows = np.flatnonzero(table["alive"] & table["inked"] & (table["page"] == page))
        rows = rows[_held(table["box"][rows], drawn)]
        on_page = self._components.on_page(page)
        pieces = on_page[_held(self._components.boxes[on_page], drawn)]
        x_height = table.x_height or box.height / 2
        patterns = [self._of_components(pieces, x_height)] if len(pieces) else []
        if len(rows) and _covers(table["box"][rows], self._components.boxes[pieces]):
            patterns.append(Pattern(table.features[rows], table["box"][rows], x_height))
        read = tuple(table.names[name] for name in table["shown"][rows])
        level = int(table["level"][rows].min()) if len(rows) else 0
        cluster = int(self._clusters.of[rows[0]]) if len(rows) == 1 else NO_CLUSTER
        return Query(replacement, tuple(patterns), read, level, cluster) if patterns else None

    def _of_difference(
        self, state: MemberState, old: Formula, new: Formula, change: Difference
    ) -> Query | None:
        table, transcript = self._table, self._unit.transcript(state)
        symbols = [old.symbols[place] for place in change.places]
        x_height = ink.steadied(transcript.read_signs().x_height, table.x_height)
        if len(symbols) > _MOST_SYMBOLS or not x_height or not all(s.box for s in symbols):
            return None
        boxes = np.array([symbol.box for symbol in symbols], np.int32)
        features = ink.describe(ink.prints([transcript], table.x_height))[list(change.places)]
        read, meant = [symbol.name for symbol in symbols], change.replacement.reading
        gains = len(meant) > len(read)
        own, lost = self._pieces(state, old, change.places, x_height if gains else 0)
        homes = self._clusters.nearest(np.nan_to_num(features))
        pieces = np.concatenate([own, lost])
        if len(meant) > _MOST_TOUCHING * max(len(pieces), len(read)):
            return None
        # What was added has ink of its own, which a pattern must not lack.
        in_pieces = gains and len(pieces) >= len(meant)
        if touching := gains and not in_pieces and {*read} <= {*meant}:
            moved = all(new.reading.count(name) <= old.reading.count(name) for name in meant)
            if moved or not self._any_unusual(read, homes):
                return None
        contradicted = not in_pieces and self._is_contradicted(read, homes, meant)
        patterns = []
        if all(symbol.ink for symbol in symbols) and not len(lost):
            if not (in_pieces and self._are_usual(read, homes)):
                patterns.append(Pattern(features, boxes, x_height))
            if not contradicted and not in_pieces:
                patterns.append(Pattern(self._averages(features, homes), boxes, x_height))
            if len(symbols) > 1:
                patterns.append(_as_one(symbols, boxes, x_height))
        if len(pieces) and (len(pieces) != len(symbols) or not patterns):
            patterns.append(self._of_components(pieces, x_height))
        before = new.reading[: change.start][::-1]
        after = new.reading[change.start + len(change.replacement.symbols) :]
        return Query(
            change.replacement,
            tuple(patterns),
            tuple(read),
            min(script_levels(transcript.shape)[place] for place in change.places),
            int(homes[0]) if len(symbols) == 1 and not len(lost) else NO_CLUSTER,
            ("".join(before[:1]), "".join(after[:1])),
            letters_beside(before, after),
            contradicted,
            touching,
            _bystanders(old, change.places, boxes),
        )

    def _pieces(
        self, state: MemberState, formula: Formula, places: Sequence[int], x_height: float
    ) -> tuple[np.ndarray, np.ndarray]:
        """The components of these symbols, and those near them that nothing was read from."""
        components, table = self._components, self._table
        on_page = components.on_page(state.page)
        boxes = components.boxes[on_page]
        own_boxes = np.array([formula.symbols[place].box for place in places], np.int32)
        reach = np.array([-1, -1, 1, 1]) * _LOST_INK_REACH * x_height
        around = (hull(own_boxes) + reach).astype(np.int32)
        # A corrected member's new symbols have boxes too, but no ink.
        read = table["box"][table["alive"] & table["inked"] & (table["page"] == state.page)]
        own = _held(boxes, own_boxes)
        near = np.flatnonzero((shared_areas(boxes, around) > 0) & ~own & (x_height > 0))
        near = near[components.words[on_page[near]] == 0]
        owned = shared_areas(boxes[near, None], read) > HELD * np.minimum(
            areas(boxes[near, None]), areas(read)
        )
        if not _covers(boxes[own], own_boxes):
            # They touch their neighbours, and have no components of their own.
            return on_page[:0], on_page[:0]
        return on_page[own], on_page[near[~owned.any(axis=1)]]

    def _are_usual(self, read: Sequence[str], homes: np.ndarray) -> bool:
        """Whether each glyph is of a sort that is mostly read as it was."""
        clusters, names = self._clusters, self._table.names
        return all(
            home != NO_CLUSTER
            and clusters.sizes[home] >= LEAST_PRINTS
            and names[clusters.names[home]] == name
            for name, home in zip(read, homes.tolist(), strict=True)
        )

    def _any_unusual(self, read: Sequence[str], homes: np.ndarray) -> bool:
        """Whether a glyph is unlike most prints of its name, as when another symbol touches it."""
        clusters, sizes = self._clusters, np.append(self._clusters.sizes, 1)
        return any(
            sizes[home] < LEAST_PRINTS <= clusters.sizes[clusters.names == code].max(initial=0)
            for code, home in zip(map(self._table.code, read), homes.tolist(), strict=True)
        )

    def _is_contradicted(self, read: list[str], homes: np.ndarray, meant: Sequence[str]) -> bool:
        clusters, table = self._clusters, self._table
        if len(meant) != len(read):
            return self._are_usual(read, homes) and bool(clusters.known[homes].all())
        return any(
            self._are_usual([old], home) and clusters.contradicts(int(home[0]), table.code(new))
            for old, new, home in zip(read, meant, homes[:, None], strict=True)
            if new not in DOTS and not (len(read) > 1 and are_twins(old, new))
        )

    def _averages(self, features: ink.Features, homes: np.ndarray) -> ink.Features:
        """The average of a glyph's cluster has none of its wear."""
        averages = features.copy()
        for at, home in enumerate(homes.tolist()):
            if home != NO_CLUSTER and self._clusters.sizes[home] >= LEAST_PRINTS:
                averages[at] = self._clusters.centres[home]
        return averages

    def _of_components(self, pieces: np.ndarray, x_height: float) -> Pattern:
        found = self._components
        return Pattern(found.features[found.shapes[pieces]], found.boxes[pieces], x_height)


def letters_beside(before: Sequence[str], after: Sequence[str]) -> frozenset[str]:
    """The upright letters next to a glyph, beyond a dot or not. Both sides run away from it."""
    nearest = (
        next((name for name in side[:2] if name not in DOTS), "") for side in (before, after)
    )
    return frozenset(filter(is_upright_letter, nearest))


def _bystanders(formula: Formula, places: Sequence[int], boxes: Boxes) -> frozenset[str]:
    others = [each for at, each in enumerate(formula.symbols) if at not in places and each.box]
    inside = _held(np.array([each.box for each in others], np.int32).reshape(-1, 4), boxes)
    return frozenset(each.name for each, held in zip(others, inside, strict=True) if held)


def _held(pieces: Boxes, boxes: Boxes) -> np.ndarray:
    """Which of the pieces lie in one of the boxes, give or take a pixel or two."""
    shared = shared_areas(pieces[:, None], boxes + np.array([-2, -2, 2, 2], np.int32))
    held: np.ndarray = shared.max(axis=1, initial=0) >= HELD * areas(pieces)
    return held


def _covers(boxes: Boxes, others: Boxes) -> bool:
    """Whether each of the others has its ink in these boxes."""
    shared = shared_areas(others[:, None], boxes).sum(axis=1)
    return bool((shared >= _LEAST_COVER * areas(others)).all())


def _as_one(symbols: Sequence[Symbol], boxes: Boxes, x_height: float) -> Pattern:
    """Ink that is broken here may be whole elsewhere."""
    whole = hull(boxes)
    canvas = np.zeros(whole[:1:-1] - whole[1::-1] + 1, np.uint8)
    for symbol, (left, top, right, bottom) in zip(
        symbols, boxes - np.tile(whole[:2], 2), strict=True
    ):
        part = canvas[top : max(bottom, top + 1), left : max(right, left + 1)]
        grid = np.frombuffer(symbol.ink, np.uint8).reshape(INK_SIDE, INK_SIDE)
        np.maximum(part, cv2.resize(grid, part.shape[::-1]), out=part)
    shrunk = cv2.resize(canvas, (INK_SIDE, INK_SIDE), interpolation=cv2.INTER_AREA)
    size = ((whole[2:] - whole[:2]) / x_height).astype(np.float32)
    prints = ink.Prints(np.asarray(shrunk, np.uint8).reshape(1, -1), size[None])
    return Pattern(ink.describe(prints), whole[None], x_height)
