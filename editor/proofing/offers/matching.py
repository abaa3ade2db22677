"""Where else some ink stands: one piece of it or several, in its own size or in another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from editor.proofing.state import ink
from editor.proofing.state.ink import Features

Boxes: TypeAlias = NDArray[np.int32]

# Root-mean-square ink. Beyond this, ink is another sort.
FARTHEST = 0.135
# One part of several may be worn, if the others are not.
_FARTHEST_PART = 0.24
# The least and the most that the logarithm of the size differs between a text and its scripts.
_OTHER_SIZE = (0.14, 0.65)
# What a match at another size counts against it. Script type is cut differently in any case.
_RESCALED = 0.03
# X-heights by which a part may be out of place, across and down, and what that counts.
_SLACK, _DISPLACED = (0.5, 0.25), 0.06
# Parts that are compared, the largest first. A longer word is told by these.
_MOST_PARTS = 10
# So many parts in one arrangement mean the same in any size, and may differ this much more.
_TELLING_PARTS, _TELLING_ALLOWANCE = 3, 1.3


class Pattern(NamedTuple):
    """Pieces of ink as they lie on a page whose x-height is so many pixels."""

    features: Features
    boxes: Boxes
    x_height: float


class Pool(NamedTuple):
    """Pieces of ink among which to look. `shapes` holds the row of `features` of each."""

    pages: NDArray[np.int32]
    boxes: Boxes
    shapes: NDArray[np.intp]
    features: Features


class Matches(NamedTuple):
    """The box of every part of each, the largest first, and that one's place in the pools."""

    pages: NDArray[np.int32]
    boxes: Boxes
    pieces: NDArray[np.intp]
    distances: Features
    # 1 where it is set smaller than the pattern, -1 where larger, and 0 in the same size
    # or where size does not matter.
    smaller: NDArray[np.intp]


class _Pieces(NamedTuple):
    numbers: NDArray[np.intp]
    pages: NDArray[np.int32]
    boxes: Boxes
    # The square of the distance in shape alone, and the differences in width and height.
    squares: Features
    sizes: Features


def find(patterns: Sequence[Pattern], pools: Sequence[Pool]) -> Matches:
    """Of patterns that have equally many parts. Each piece once in each size, the nearest first."""
    each = (_matches(pattern, pools) for pattern in patterns)
    found = Matches(*map(np.concatenate, zip(*each, strict=True)))
    order = np.argsort(found.distances, kind="stable")
    _, firsts = np.unique((3 * found.pieces + found.smaller)[order], return_index=True)
    return Matches._make(column[order[np.sort(firsts)]] for column in found)


def _matches(pattern: Pattern, pools: Sequence[Pool]) -> Matches:
    weights = np.sqrt(areas(pattern.boxes))
    order = np.argsort(-weights, kind="stable")[:_MOST_PARTS]
    features, boxes, weights = pattern.features[order], pattern.boxes[order], weights[order]
    reach = FARTHEST if len(order) == 1 else (FARTHEST + _FARTHEST_PART) / 2
    first, shift, squares = _in_each_size(_like(features[0], pools, reach), reach)
    squares, found = squares * weights[0], [first.boxes]
    # In pixels, since pages may have been scanned at different scales.
    scales = _sides(first.boxes).max(axis=1) / max(_sides(boxes[0]).max(), 1)
    scales[(shift == 0) & (np.abs(np.log(scales + 1e-6)) < 2 * _OTHER_SIZE[0])] = 1
    for part, box, weight in zip(features[1:], boxes[1:], weights[1:], strict=True):
        others = _like(part, pools, _FARTHEST_PART)
        expected = _centres(first.boxes) + scales[:, None] * (_centres(box) - _centres(boxes[0]))
        slack = np.array(_SLACK) * pattern.x_height
        nearest, cost = _beside(others, first, expected, slack, shift)
        found.append(nearest)
        squares += cost * weight
    distances = np.sqrt(squares / weights.sum() + (shift != 0) * _RESCALED**2)
    distances /= _TELLING_ALLOWANCE if len(order) >= _TELLING_PARTS else 1
    kept = distances <= FARTHEST
    return Matches(
        first.pages[kept],
        np.stack(found, axis=1)[kept],
        first.numbers[kept],
        distances[kept],
        -np.sign(shift[kept]).astype(np.intp) * (len(order) < _TELLING_PARTS),
    )


def areas(boxes: Boxes) -> NDArray[np.int64]:
    found: NDArray[np.int64] = np.maximum(_sides(boxes), 1).prod(axis=-1, dtype=np.int64)
    return found


def shared_areas(first: Boxes, second: Boxes) -> NDArray[np.int64]:
    sides = np.minimum(first[..., 2:], second[..., 2:]) - np.maximum(
        first[..., :2], second[..., :2]
    )
    found: NDArray[np.int64] = np.maximum(sides, 0).prod(axis=-1, dtype=np.int64)
    return found


def hull(boxes: Boxes) -> Boxes:
    """The least box round those along the last axis but one."""
    return np.concatenate([boxes[..., :2].min(axis=-2), boxes[..., 2:].max(axis=-2)], axis=-1)


def _like(part: Features, pools: Sequence[Pool], reach: float) -> _Pieces:
    """The pieces that have this shape, in any size that type may have."""
    found, start = [], 0
    for pool in pools:
        sizes = pool.features[:, ink.SIZE] - part[ink.SIZE]
        across, down = sizes.T
        squares = ink.squared_distances(pool.features, part[None])[:, 0] - across**2 - down**2
        near = squares + (across - down) ** 2 / 2 <= reach**2
        near &= np.abs(across + down) <= 2 * (_OTHER_SIZE[1] * ink.SIZE_WEIGHT + reach / 2)
        at = np.flatnonzero(near[pool.shapes])
        shapes = pool.shapes[at]
        own = np.maximum(squares[shapes], 0)
        found.append((start + at, pool.pages[at], pool.boxes[at], own, sizes[shapes]))
        start += len(pool.pages)
    return _Pieces(*map(np.concatenate, zip(*found, strict=True)))


def _in_each_size(pieces: _Pieces, reach: float) -> tuple[_Pieces, Features, Features]:
    """Each as it is, and again if it may be another size of type; the shift, and the distance²."""
    shift = pieces.sizes.mean(axis=1)
    log_scale = np.abs(shift) / ink.SIZE_WEIGHT
    resized = np.flatnonzero((log_scale > _OTHER_SIZE[0]) & (log_scale < _OTHER_SIZE[1]))
    at = np.append(np.arange(len(shift)), resized)
    shift = np.append(np.zeros_like(shift), shift[resized])
    squares = pieces.squares[at] + ((pieces.sizes[at] - shift[:, None]) ** 2).sum(axis=1)
    near = squares <= reach**2
    return _Pieces._make(each[at[near]] for each in pieces), shift[near], squares[near]


def _beside(
    pieces: _Pieces,
    first: _Pieces,
    expected: NDArray[np.float64],
    slack: NDArray[np.float64],
    shift: Features,
) -> tuple[Boxes, NDArray[np.float64]]:
    """For each first part, the piece that best stands where the next is expected, and its cost."""
    from scipy.spatial import KDTree

    there = np.flatnonzero(np.isin(pieces.pages, first.pages))
    if not len(there):
        return first.boxes, np.full(len(expected), np.inf)
    points = np.column_stack([2 * pieces.pages[there], _centres(pieces.boxes[there]) / slack])
    tree = KDTree(points, balanced_tree=False, compact_nodes=False)
    wanted = np.column_stack([2 * first.pages, expected / slack])
    apart, near = tree.query(wanted, k=[1, 2, 3], distance_upper_bound=1)
    near = there[np.minimum(near, len(there) - 1)]
    resized = ((pieces.sizes[near] - shift[:, None, None]) ** 2).sum(axis=-1)
    costs = pieces.squares[near] + resized + (apart * _DISPLACED) ** 2
    own = first.boxes[:, None]
    # The same ink is in the pools twice, as a component and as a symbol.
    is_first = 2 * shared_areas(pieces.boxes[near], own) > areas(own)
    costs[is_first | (costs > _FARTHEST_PART**2)] = np.inf
    best = np.arange(len(near)), costs.argmin(axis=1)
    return pieces.boxes[near[best]], costs[best]


def _sides(boxes: Boxes) -> Boxes:
    return boxes[..., 2:] - boxes[..., :2]


def _centres(boxes: Boxes) -> NDArray[np.float64]:
    centres: NDArray[np.float64] = (boxes[..., :2] + boxes[..., 2:]) / 2
    return centres
