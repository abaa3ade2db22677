"""Boxes round lines to blocks that a model can read one at a time. Every piece of ink gets one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels, square
from recognizer.geometry import Box, union
from recognizer.handwriting.photo import Notes

# Of the smaller box's area. The published rule, which keeps fractions and limits whole.
MERGING_OVERLAP = 0.04
# Share of the page's height. Close lines would merge into a page, on which models fail.
_TALLEST = 0.2
# In letter heights: how far from its line a script or a dot may lie, the margin of a cutting,
# and the side of a mark that is only a speck where it stands alone.
_REACH, _MARGIN, _SPECK = 1.2, 0.4, 0.7
# Letter heights across which a block is too short to be a line, if it touches one.
_SHORT = 4
# Of a block's area. Lines that slope reach less far into one another's boxes.
_TANGLED = 0.4
# Of the taller one's height: what two blocks side by side share when they are one line.
_ONE_LINE = 0.4


class Cutting(NamedTuple):
    """A block, and its picture without the strokes of the lines round it."""

    box: Box
    grey: Pixels


class _Row(NamedTuple):
    labels: list[int]
    box: Box


def merge_boxes(boxes: Sequence[Pixels], tallest: float = np.inf) -> list[Pixels]:
    """Convex outlines, the pair that overlaps most first, until none overlaps by the rule."""
    merged = dict(enumerate(boxes))

    def overlaps(new: int) -> dict[tuple[int, int], float]:
        shares = {(old, new): _overlap(merged[old], merged[new]) for old in merged if old < new}
        return {pair: share for pair, share in shares.items() if share > MERGING_OVERLAP}

    waiting = {pair: share for new in merged for pair, share in overlaps(new).items()}
    while waiting:
        pair = max(waiting, key=waiting.__getitem__)
        del waiting[pair]
        if all(each in merged for each in pair):
            both = cv2.convexHull(np.vstack([merged[each] for each in pair])).reshape(-1, 2)
            if np.ptp(both[:, 1]) <= tallest:
                new = max(merged) + 1
                merged = {key: box for key, box in merged.items() if key not in pair} | {new: both}
                waiting |= overlaps(new)
    return list(merged.values())


def _overlap(first: Pixels, second: Pixels) -> float:
    shared = cv2.intersectConvexConvex(first, second)[0]
    return float(shared / max(min(cv2.contourArea(first), cv2.contourArea(second)), 1))


def cut_blocks(notes: Notes, lines: Sequence[Pixels], letter: float) -> list[Cutting]:
    """In reading order."""
    tallest = _TALLEST * notes.ink.shape[0]
    owners = _owners(notes.ink, merge_boxes(lines, tallest), letter)
    rows, columns = np.nonzero(owners)
    labels = owners[rows, columns]
    boxes = {}
    for label in np.unique(labels).tolist():
        ys, xs = rows[labels == label], columns[labels == label]
        box = Box(int(xs.min()), int(ys.min()), int(xs.max()) + 1, int(ys.max()) + 1)
        if max(box.width, box.height) >= _SPECK * letter:
            boxes[label] = box
    blocks = _without_tangles(_rows(boxes), letter, tallest)
    blocks.sort(key=lambda block: block.box.top + block.box.bottom)
    return [_cutting(notes.grey, owners, *block, letter) for block in blocks]


def _owners(ink: Pixels, outlines: Sequence[Pixels], letter: float) -> Pixels:
    """The number of its block at each pixel of ink. What no line claims makes blocks of its own."""
    drawn = np.zeros(ink.shape, np.int32)
    # Small ones last, so that none is hidden.
    for number, outline in enumerate(sorted(outlines, key=cv2.contourArea, reverse=True), 1):
        cv2.fillConvexPoly(drawn, np.rint(outline).astype(np.int32), (number,))
    count, pieces = cv2.connectedComponents(ink)
    owner = np.zeros(count, np.int32)
    inked = ink > 0
    if drawn.any():
        distance, nearest = cv2.distanceTransformWithLabels(
            (drawn == 0).astype(np.uint8), cv2.DIST_L2, 3, labelType=cv2.DIST_LABEL_PIXEL
        )
        near = inked & (distance < _REACH * letter)
        votes = pieces[near].astype(np.int64), drawn[drawn > 0][nearest[near] - 1]
        keys, counts = np.unique(votes[0] * (len(outlines) + 1) + votes[1], return_counts=True)
        order = np.argsort(counts, kind="stable")
        piece, block = np.divmod(keys[order], len(outlines) + 1)
        owner[piece] = block
        # A drawing that passes close to a line is not a part of it.
        sizes = np.bincount(pieces[inked], minlength=count)
        owner[np.bincount(pieces[near], minlength=count) < 0.6 * sizes] = 0
    owners = owner[pieces.astype(int)]
    stray = inked & (owners == 0)
    clusters = cv2.connectedComponents(cv2.dilate(stray.astype(np.uint8), square(round(letter))))[1]
    owners[stray] = clusters[stray] + len(outlines)
    return np.asarray(owners)


def _rows(boxes: dict[int, Box]) -> list[_Row]:
    """Blocks that go on from one another on a line are read together."""
    rows: list[_Row] = []
    for label, box in sorted(boxes.items(), key=lambda pair: -pair[1].height * pair[1].width):
        fits = [_fit(box, whole, [boxes[each] for each in labels]) for labels, whole in rows]
        if fits and max(fits) > _ONE_LINE:
            labels, whole = rows.pop(fits.index(max(fits)))
            rows.append(_Row([*labels, label], union([whole, box])))
        else:
            rows.append(_Row([label], box))
    return rows


def _without_tangles(rows: list[_Row], letter: float, tallest: float) -> list[_Row]:
    """Joins a block to the one that it lies in, and a denominator or a limit to its line."""
    waiting = sorted(rows, key=lambda row: row.box.width * row.box.height)
    done = []
    while waiting:
        row = waiting.pop(0)
        short = row.box.width < _SHORT * letter
        shares = [
            _covered(row.box, other.box, short * _MARGIN * letter)
            * (union([row.box, other.box]).height <= max(tallest, other.box.height))
            for other in waiting
        ]
        if shares and max(shares) > (MERGING_OVERLAP if short else _TANGLED):
            at = shares.index(max(shares))
            waiting[at] = _Row(waiting[at].labels + row.labels, union([waiting[at].box, row.box]))
        else:
            done.append(row)
    return done


def _covered(box: Box, other: Box, slack: float) -> float:
    across = min(box.right, other.right) - max(box.left, other.left)
    down = min(box.bottom, other.bottom) - max(box.top, other.top) + slack
    return max(across, 0) * max(down, 0) / (box.width * box.height)


def _fit(box: Box, whole: Box, members: Sequence[Box]) -> float:
    nearest = min(members, key=lambda each: max(each.left - box.right, box.left - each.right))
    shared = min(box.bottom, nearest.bottom) - max(box.top, nearest.top)
    across = min(box.right, nearest.right) - max(box.left, nearest.left)
    if across > 0.5 * min(box.width, nearest.width):
        return float(shared > 0.7 * box.height)
    # A number at the end of a line of fractions is lower than the line, but lies within it.
    return shared / max(box.height, min(nearest.height, 2 * box.height), whole.height / 4)


def _cutting(grey: Pixels, owners: Pixels, labels: list[int], box: Box, letter: float) -> Cutting:
    margin = round(_MARGIN * letter)
    height, width = grey.shape
    # More at the sides, where a faint sign may open or end the line.
    left, right = max(box.left - 4 * margin, 0), min(box.right + 4 * margin, width)
    top, bottom = max(box.top - margin, 0), min(box.bottom + margin, height)
    picture, inside = grey[top:bottom, left:right].copy(), owners[top:bottom, left:right]
    own = np.isin(inside, labels)
    others = cv2.dilate(((inside > 0) & ~own).astype(np.uint8), square(7))
    picture[(others > 0) & ~own] = 255
    return Cutting(Box(left, top, right, bottom), picture)
