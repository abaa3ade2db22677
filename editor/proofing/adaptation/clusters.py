"""Glyph clusters: the prints of each sort of type in the book's formulas, however they were read.

Glyphs of one reading are clustered first, which is quick, and those clusters are then joined
across readings. Two large ones must lie closer to be joined than a stray glyph must, since their
averages have less noise. So look-alikes that the networks tell apart stay apart.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from editor.proofing.adaptation.glyphs import NO_NAME, GlyphTable, Rows, by_name
from editor.proofing.state import ink
from editor.proofing.state.ink import Features
from editor.proofing.state.names import carries_over, differ_in_case

NO_CLUSTER = -1
# Root-mean-square ink. Nine prints in ten lie so near to the average of their sort.
RADIUS = 0.08
# The averages of two halves of one sort differ by this much, if the halves were read differently.
_SAME_AVERAGE = 0.045
# The shapes of one letter in the text and in scripts differ by less.
_SAME_DESIGN = 0.15
# Fewer prints do not average their wear away.
LEAST_PRINTS = 3
# The mean weight that the prints give their name, in a cluster that the networks know.
_KNOWN = 0.85
# The growth of the book after which it is clustered again.
_GROWTH = 1.25
# Glyphs compared at once.
_BATCH = 1024


class Clusters:
    """They rest on what was read, so no decision changes them."""

    def __init__(self, table: GlyphTable) -> None:
        self._table = table
        # The cluster of each row of the table.
        self.of: Rows
        self._placed: NDArray[np.bool_]
        self._build()

    def update(self, table: GlyphTable) -> None:
        """`table` is the one that they were made from, as it is now."""
        self._table, known = table, len(self.of)
        if table.size > _GROWTH * self._glyphs_seen:
            self._build()
            return
        if more := table.size - known:
            self.of = np.append(self.of, np.full(more, NO_CLUSTER))
            self._placed = np.append(self._placed, np.zeros(more, bool))
        # Also the glyphs of a block that was left out when the clusters were made.
        new = np.flatnonzero(table["alive"] & table["inked"] & ~self._placed)
        self.of[new], self._placed[new] = self.nearest(table.features[new]), True

    def nearest(self, glyphs: Features) -> Rows:
        """The cluster to which each would belong, if any. A large one is preferred to a stray."""
        found = np.full(len(glyphs), NO_CLUSTER)
        for start in range(0, len(glyphs) if len(self.centres) else 0, _BATCH):
            squares = ink.squared_distances(glyphs[start : start + _BATCH], self.centres)
            best = (squares + (RADIUS**2 / 2) / self.sizes).argmin(axis=1)
            near = squares[np.arange(len(best)), best] <= RADIUS**2
            found[start : start + _BATCH] = np.where(near, best, NO_CLUSTER)
        return found

    def contradicts(self, cluster: int, name: int) -> bool:
        """Whether one print that is corrected to `name` says nothing of the cluster's others.

        The networks know the cluster well, and either the book has another sort for `name`, or
        only context tells the two names apart. The user has then mended a misprint or a blot.
        """
        read, meant = (self._table.names[each] for each in (self.names[cluster], name))
        if read == meant or not self.known[cluster]:
            return False
        others = np.flatnonzero(self.names == name)
        others = others[self.known[others]]
        level = self.levels[others] == self.levels[cluster]
        if level.any():
            apart = ink.distances_to(self.centres[others[level]], self.centres[cluster]) / RADIUS
        else:
            shapes = self.centres[:, ink.SHAPE]
            apart = ink.distances_to(shapes[others], shapes[cluster]) / _SAME_DESIGN
        has_own_sort = bool(len(others) and apart.min() > 1)
        return has_own_sort or differ_in_case(read, meant) or not carries_over(read, meant)

    def _build(self) -> None:
        table = self._table
        self._glyphs_seen = table.size
        self._placed = table["alive"] & table["inked"]
        rows = np.flatnonzero(self._placed)
        first, names = np.zeros(len(rows), np.intp), list[int]()
        for name, at in by_name(table["names"][rows, 0]):
            labels = leader_clusters(table.features[rows[at]], RADIUS)
            first[at] = labels + len(names)
            names += [name] * (labels.max() + 1)
        centres = means(table.features[rows], first)
        labels = _joined(centres, np.bincount(first), np.array(names))[first]
        self.of = np.full(table.size, NO_CLUSTER)
        self.of[rows] = labels
        self.sizes = np.bincount(labels)
        self.centres = means(table.features[rows], labels)
        # Whether most of its prints stand in scripts.
        self.levels = np.bincount(labels, table["level"][rows] > 1) > self.sizes / 2
        offered = table["names"][rows] != NO_NAME
        where = np.repeat(labels, offered.sum(axis=1)), table["names"][rows][offered]
        # For each cluster and name, the sum of the weights as read.
        self.votes = csr_array(
            (table["weights"][rows][offered], where), (len(self.sizes), len(table.names))
        ).toarray()
        self.names = self.votes.argmax(axis=1)
        is_sure = self.votes.max(axis=1, initial=0) >= _KNOWN * self.sizes
        # Whether the networks read each surely, and always alike. The last is for NO_CLUSTER.
        self.known = np.append(is_sure & (self.sizes >= LEAST_PRINTS), False)


def leader_clusters(glyphs: Features, radius: float) -> Rows:
    """A number for each glyph, shared with those that lie within `radius` of one average."""
    labels = np.zeros(len(glyphs), np.intp)
    centres = glyphs[:0]
    for start in range(0, len(glyphs), _BATCH):
        some, own = glyphs[start : start + _BATCH], labels[start : start + _BATCH]
        left = np.arange(len(some))
        if len(centres):
            squares = ink.squared_distances(some, centres)
            own[:] = squares.argmin(axis=1)
            left = np.flatnonzero(squares.min(axis=1) > radius**2)
        if len(left):
            new = _densest_first(some[left], radius)
            own[left] = new + len(centres)
            centres = np.concatenate([centres, means(some[left], new)])
    return labels


def means(glyphs: NDArray[np.number], labels: Rows) -> Features:
    counts = np.bincount(labels)
    shares = (1 / counts[labels]).astype(np.float32)
    averaging = csr_array((shares, (labels, np.arange(len(labels)))), (len(counts), len(labels)))
    found: Features = averaging @ glyphs
    return found


def _densest_first(glyphs: Features, radius: float) -> Rows:
    near = ink.squared_distances(glyphs, glyphs) <= radius**2
    np.fill_diagonal(near, True)
    labels, count = np.full(len(glyphs), NO_CLUSTER), 0
    for leader in np.argsort(-near.sum(axis=1), kind="stable").tolist():
        if labels[leader] == NO_CLUSTER:
            labels[near[leader] & (labels == NO_CLUSTER)] = count
            count += 1
    return labels


def _joined(centres: Features, sizes: Rows, names: Rows) -> Rows:
    """Each cluster joins the nearest larger one that is near enough, and has joined none."""
    order = np.argsort(-sizes, kind="stable")
    centres, names = centres[order], names[order]
    noise = ((RADIUS**2 - _SAME_AVERAGE**2) / sizes[order]).astype(np.float32)
    leaders = np.arange(len(order))
    leads = np.ones(len(order), bool)
    for start in range(0, len(order), _BATCH):
        some, larger = slice(start, start + _BATCH), slice(start + _BATCH)
        squares = ink.squared_distances(centres[some], centres[larger])
        allowed = _SAME_AVERAGE**2 + noise[some, None] + noise[larger]
        allowed[names[some, None] == names[larger]] = RADIUS**2
        near = np.tril(squares <= allowed, start - 1)
        for at in np.flatnonzero(near.any(axis=1)).tolist():
            if len(open_ones := np.flatnonzero(near[at] & leads[larger])):
                leaders[start + at] = open_ones[squares[at, open_ones].argmin()]
                leads[start + at] = False
    labels = np.empty(len(order), np.intp)
    labels[order] = (np.cumsum(leads) - 1)[leaders]
    return labels
