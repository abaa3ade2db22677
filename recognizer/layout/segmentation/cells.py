"""Cuts a table into rows, columns and cells, by its rules and its white."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array, centres, places_by_number
from recognizer.layout.geometry.projections import white_strips
from recognizer.layout.segmentation.rules import Rules, transposed
from recognizer.layout.segmentation.tables import Ruling
from recognizer.records import Cell, Table

# Lengths are x-heights.
_GUTTER = 1.1
_DOUBLE = 0.9  # rules this close lie on one edge
_FEW_COLUMNS = 4  # with no more, every row has something in its first
_HEAD_LINES = 4


def find_cells(
    ruling: Ruling, boxes: Array, lines: Sequence[Array], x_height: float
) -> tuple[Table, dict[Cell, Array]]:
    """The grid, and the places of each cell's glyphs. `lines` run across the whole table."""
    box, rules = ruling.box, ruling.rules
    x, y = centres(boxes).T
    level, upright = (
        _ruled(centres(rules.level)[:, 1], x_height),
        _ruled(centres(rules.upright)[:, 0], x_height),
    )
    phrases = [_phrases(boxes[line], x_height) for line in lines]
    inner = [at for at in upright if x.min() < at < x.max()]
    heights = np.array([np.median(y[line]) for line in lines])
    head = _head(heights, [at for at in level if y.min() < at < y.max()])
    clear = white_strips(np.vstack(phrases), _GUTTER * x_height / 2)
    gutters = [_clearest(each, clear) for each in _gutters(phrases[head:], inner, x_height)]
    xs = sorted([box.left, *inner, *gutters, box.right])
    columns = np.searchsorted(xs[1:-1], x)
    ys = _row_edges(box, boxes, lines, columns, head, list(level))
    rows = np.zeros(len(boxes), int)
    for line, height in zip(lines, heights, strict=True):
        rows[line] = np.searchsorted(ys[1:-1], height)
    table = Table(
        tuple(map(int, ys)),
        tuple(map(int, xs)),
        _rule_counts(ys, level, x_height),
        _rule_counts(xs, upright, x_height),
    )
    owners = _spans(table, rules, phrases, heights, x_height)
    cells = {}
    for slots in places_by_number(owners.ravel()):
        down, across = np.divmod(slots, table.columns)
        cell = Cell(*map(int, (down.min(), across.min(), np.ptp(down) + 1, np.ptp(across) + 1)))
        # Slots that make no rectangle stay apart.
        parts = [cell] if len(slots) == cell.row_span * cell.column_span else []
        for part in parts or map(Cell, down.tolist(), across.tolist()):
            within = (rows >= part.row) & (rows < part.row + part.row_span)
            within &= (columns >= part.column) & (columns < part.column + part.column_span)
            cells[part] = np.flatnonzero(within)
    return table, dict(sorted(cells.items()))


def _ruled(places: Array, x_height: float) -> dict[float, int]:
    """Where rules lie, and how many side by side."""
    places = np.sort(places)
    groups = np.split(places, np.flatnonzero(np.diff(places) > _DOUBLE * x_height) + 1)
    return {
        float(group.mean()): 1 + bool(np.diff(group).max(initial=0) > 0.2 * x_height)
        for group in groups
        if len(group)
    }


def _rule_counts(
    edges: Sequence[float], ruled: dict[float, int], x_height: float
) -> tuple[int, ...]:
    return tuple(
        max(
            (count for at, count in ruled.items() if abs(at - edge) < _DOUBLE * x_height), default=0
        )
        for edge in edges
    )


def _phrases(boxes: Array, x_height: float) -> Array:
    """The starts and ends of a line's stretches of print."""
    strips = white_strips(boxes[:, ::2], _GUTTER * x_height)
    return np.asarray(np.r_[boxes[:, 0].min(), strips.ravel(), boxes[:, 2].max()].reshape(-1, 2))


def _head(heights: Array, inner: Sequence[float]) -> int:
    """How many lines stand above the first inner rule, if that is a rule under the head."""
    count = int(np.count_nonzero(heights < inner[0])) if inner else 0
    return count if count <= min(_HEAD_LINES, len(heights) - 1) else 0


def _gutters(phrases: Sequence[Array], ruled: Sequence[float], x_height: float) -> list[Array]:
    """White that runs down between the rules, with print on both sides in many lines."""
    found = []
    spans = np.vstack(phrases)
    # Where rules part most columns, white alone must be plain to part another.
    share, crossings = (0.8, 0) if len(ruled) > 1 else (0.3, len(phrases) // 8)
    for start, end in white_strips(spans, 0.8 * _GUTTER * x_height, crossings).tolist():
        if any(start - x_height < at < end + x_height for at in ruled):
            continue
        left = max((at for at in ruled if at < start), default=-np.inf)
        right = min((at for at in ruled if at > end), default=np.inf)
        parted = sum(
            ((line[:, 1] > left) & (line[:, 1] <= end)).any()
            and ((line[:, 0] >= start) & (line[:, 0] < right)).any()
            for line in phrases
        )
        if parted >= share * len(phrases):
            found.append(np.array([start, end]))
    # A column that only the odd line reaches into is none.
    middles, edges = spans.mean(1), [*map(np.mean, found), np.inf]
    return [
        gutter
        for gutter, (at, following) in zip(found, pairwise(edges), strict=True)
        if np.count_nonzero((middles > at) & (middles < following)) >= 0.3 * len(phrases)
    ]


def _clearest(gutter: Array, clear: Array) -> float:
    """Its middle, or that of the part which the head leaves clear too."""
    parts = clear.clip(*gutter)
    widths = parts[:, 1] - parts[:, 0]
    return float(parts[widths.argmax()].mean() if widths.any() else gutter.mean())


def _row_edges(
    box: Box, boxes: Array, lines: Sequence[Array], columns: Array, head: int, ruled: list[float]
) -> list[float]:
    """A line opens a row unless it carries on the cells above it."""
    y = centres(boxes)[:, 1]
    inner = [at for at in ruled if y.min() < at < y.max()]
    fully_ruled = len(inner) > max(len(lines) / 4, 2)
    edges: list[float] = [box.top]
    for place, (upper, lower) in enumerate(pairwise(lines), 1):
        between = [at for at in inner if np.median(y[upper]) < at < np.median(y[lower])]
        filled = set(columns[lower].tolist())
        opens = 0 in filled or (len(filled) > 1 and columns.max() >= _FEW_COLUMNS)
        # A label that is centred on a tall row stands lower than the row's first line.
        overlaps = boxes[lower, 1].min() < np.median(y[upper])
        if between:
            edges.append(between[0])
        elif opens and place >= head and not fully_ruled and not overlaps:
            edges.append(max((boxes[upper, 3].max() + boxes[lower, 1].min()) / 2, edges[-1] + 1))
    return [*edges, max(box.bottom, edges[-1] + 1)]


def _spans(
    table: Table, rules: Rules, phrases: Sequence[Array], heights: Array, x_height: float
) -> Array:
    """A number for each slot of the grid; the slots of one cell share it."""
    ys, xs = np.array(table.row_edges), np.array(table.column_edges)
    slots = np.arange(table.rows * table.columns).reshape(table.rows, table.columns)
    beside = _are_open(xs, ys, transposed(rules.upright), x_height).T
    ruled = np.array(table.column_rules[1:-1], bool)
    crossed = np.zeros_like(beside)
    for line, row in zip(phrases, np.searchsorted(ys[1:-1], heights), strict=True):
        margin = 0.3 * x_height
        crossed[row] |= ((line[:, :1] < xs[1:-1] - margin) & (line[:, 1:] > xs[1:-1] + margin)).any(
            0
        )
    beside &= crossed | (ruled & (beside.mean(0) < 0.5))
    below = (
        _are_open(ys, xs, rules.level, x_height) & np.array(table.row_rules[1:-1], bool)[:, None]
    )
    one = np.r_[slots[:, :-1][beside], slots[:-1][below]]
    other = np.r_[slots[:, 1:][beside], slots[1:][below]]
    links = coo_array((np.ones(len(one)), (one, other)), shape=(slots.size, slots.size))
    return np.asarray(connected_components(links, directed=False)[1].reshape(slots.shape))


def _are_open(edges: Array, across: Array, level: Array, x_height: float) -> Array:
    """For each inner edge and each slot along it: whether no rule lies there."""
    middles = (across[:-1] + across[1:]) / 2
    on_edge = np.abs(centres(level)[:, 1] - edges[1:-1, None]) < _DOUBLE * x_height
    along = (level[:, :1] < middles + x_height) & (level[:, 2:3] > middles - x_height)
    return np.asarray(on_edge.astype(int) @ along.astype(int) == 0)
