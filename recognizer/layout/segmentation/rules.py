"""Straight rules, found from the ink alone, so that the detector need not see them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import cv2
import numpy as np
from scipy.sparse.csgraph import connected_components

from recognizer.cleaning.components import components
from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import (
    Array,
    bounding_box,
    centres,
    gaps,
    inside,
    places_by_number,
    sides,
)
from recognizer.layout.geometry.components import Components

# Lengths are x-heights.
_SHORTEST = 2.4  # longer than any stroke of a letter
_THICKEST, _LEAN = 0.5, 0.015  # a rule's box grows with its length, as no scan is quite straight
_BREAKS = (0.4, 1.0)  # bridged along a level rule, and along an upright one
_PIXELS_TO_AN_X_HEIGHT = 8
_SEPARATOR = 5.0  # the least length of one
_TWO_LINES = 4.2
_HAIRLINE = 0.16
_LETTER = 0.6
_FRAME_EDGE, _CORNER = 0.4, 0.6
_MOST_PIECES = 600  # more are the hatching of a drawing


class Rules(NamedTuple):
    level: Array
    upright: Array


def find_rules(ink: Components, x_height: float) -> Rules:
    lengths = sides(ink.boxes) / x_height
    long, thin = lengths.max(1) > _SHORTEST, _are_thin(lengths)
    found = [ink.boxes[long & thin]]
    for piece in np.flatnonzero(
        ~thin & ((lengths.max(1) > _SEPARATOR) | (lengths.min(1) > _SHORTEST))
    ):
        found.append(_strokes(ink, piece, x_height))
    boxes = np.vstack(found).astype(float)
    boxes = boxes[np.argsort(-sides(boxes).max(1), kind="stable")[:_MOST_PIECES]]
    level = sides(boxes)[:, 0] > sides(boxes)[:, 1]
    upright = transposed(_joined(transposed(boxes[~level]), _BREAKS[1] * x_height))
    return Rules(_joined(boxes[level], _BREAKS[0] * x_height), upright)


def transposed(boxes: Array) -> Array:
    return boxes[..., [1, 0, 3, 2]]


def _are_thin(lengths: Array) -> Array:
    return np.asarray(lengths.min(1) < _THICKEST + _LEAN * lengths.max(1))


def _strokes(ink: Components, piece: np.integer, x_height: float) -> Array:
    """The straight strokes of one component, such as a table's grid."""
    left, top, right, bottom = ink.boxes[piece]
    own = (ink.numbers[top:bottom, left:right] == piece + 1).view(np.uint8) * np.uint8(255)
    zoom = min(_PIXELS_TO_AN_X_HEIGHT / x_height, 1)
    small = (cv2.resize(own, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA) > 0).view(
        np.uint8
    )
    length, found = int(_SHORTEST * x_height * zoom) | 1, []
    for shape in ((1, length), (length, 1)):
        strokes = cv2.morphologyEx(
            small, cv2.MORPH_OPEN, np.ones(shape, np.uint8), borderValue=(0,)
        )
        found.append(components(strokes.view(bool)).boxes / zoom)
    boxes = np.vstack(found) + np.array([left, top, left, top])
    return np.asarray(boxes[_are_thin(sides(boxes) / x_height - 0.2)])


def _joined(level: Array, bridge: float) -> Array:
    if not len(level):
        return level
    along, across = gaps(level[:, None], level).T
    numbers = connected_components((along < bridge) & (across < 0), directed=False)[1]
    return np.array([bounding_box(level[own]) for own in places_by_number(numbers)], float)


def letters_of(ink: Components, x_height: float) -> Array:
    """The boxes of the components that have the size of letters."""
    width, height = sides(ink.boxes).T / x_height
    return np.asarray(ink.boxes[(height > _LETTER) & (height < 2.5) & (width < 4)])


def separators(rules: Rules, ink: Components, x_height: float) -> list[Box]:
    """Rules that stand alone, as under a running head or over footnotes."""
    letters = letters_of(ink, x_height)
    if not len(letters):
        return []
    margin, width = np.quantile(letters[:, 0], 0.01), np.ptp(letters[:, 0])
    lengths = sides(rules.level)[:, 0]
    placed = (rules.level[:, 0] < margin + 4 * x_height) | (lengths > width / 2)
    level = rules.level[placed & (lengths > _SEPARATOR * x_height)]
    return [bounding_box(rule[None]) for rule in level if stands_alone(rule, ink, x_height)]


def stands_alone(rule: Array, ink: Components, x_height: float) -> bool:
    """A fraction's bar has a sign on its axis, a root's its hook, and an overline its letters."""
    marks, rule = (
        ink.boxes[sides(ink.boxes).max(1) > _LETTER * x_height] / x_height,
        rule / x_height,
    )
    across, down = gaps(marks, rule).T
    own = inside(centres(marks), Box(*rule), 0.1) & (sides(marks)[:, 1] < rule[3] - rule[1] + 0.3)
    # The second stroke of a double rule.
    own |= (sides(marks)[:, 1] < _THICKEST + _LEAN * sides(marks)[:, 0]) & (across < -_SEPARATOR)
    attached = ~own & (across < 2.5) & (down < np.where(across < 0, 0.2, 0.3))
    return not attached.any() and not is_fraction_bar(rule, letters_of(ink, x_height) / x_height)


def is_fraction_bar(rule: Array, letters: Array) -> bool:
    """Print stands close above and below it, centred and no wider. Lengths are x-heights."""
    across, down = gaps(letters, rule).T
    above = centres(letters)[:, 1] < rule[1]
    for half in (above, ~above):
        near = half & (down < 1.3) & (across < 1.2)
        if not near.any():
            return False
        start, end = letters[near, 0].min() - rule[0], rule[2] - letters[near, 2].max()
        if min(start, end) < -0.6 or abs(start - end) > 2 + 0.1 * (rule[2] - rule[0]):
            return False
    return True


def frames(rules: Rules, ink: Components, x_height: float) -> list[Box]:
    """Rectangles of rules round print. One round a drawing is part of the figure."""
    level, upright, found = rules.level[:, None], rules.upright, list[Box]()
    ends_x = np.abs(level[..., ::2] - centres(upright)[:, :1]).min(-1)
    ends_y = np.abs(upright[:, 1::2] - centres(level)[..., 1:]).min(-1)
    corners = np.argwhere(np.maximum(ends_x, ends_y) < _CORNER * x_height)
    boxes = {bounding_box(np.vstack([level[one], upright[other]])) for one, other in corners}
    for box in sorted(boxes, key=lambda box: (-box.width * box.height, box)):
        if any(inside(centres(np.array([box])), other)[0] for other in found):
            continue
        # A hairline breaks up in a scan, and may lose a whole side.
        if sorted(_side_shares(box, ink, x_height))[1] < 0.6:
            continue
        edge = int(_FRAME_EDGE * x_height / 2)
        inner = (ink.boxes[:, :2] > np.array(box[:2]) + edge) & (
            ink.boxes[:, 2:] < np.array(box[2:]) - edge
        )
        held = sides(ink.boxes[inner.all(1)])
        filled = held.prod(1).sum() / (box.width * box.height)
        if filled > 0.06 and not (held > 7 * x_height).all(1).any():
            found.append(box)
    return found


def _side_shares(box: Box, ink: Components, x_height: float) -> list[float]:
    """How much of each side's length has ink."""
    edge = int(0.15 * x_height + _LEAN / 4 * max(box.width, box.height)) + 1
    own = ink.mask[box.top : box.bottom, box.left : box.right]
    return [side.any(0).mean() for side in (own[:edge], own[-edge:], own.T[:edge], own.T[-edge:])]


def margin_strokes(ink: Components, x_height: float) -> list[Box]:
    """Tall strokes beside the text: a reader's pencil, or a bar that marks a passage."""
    letters = letters_of(ink, x_height)
    width, height = sides(ink.boxes).T / x_height
    tall = np.flatnonzero((height > _TWO_LINES) & (width < 0.25 * height))
    found = []
    for piece in tall if len(letters) else ():
        box = ink.boxes[piece]
        level = gaps(letters, box)[:, 1] < 0
        # The brace of a system may be the leftmost ink on a page that has little else.
        beyond = box[2] < letters[:, 0].min() or box[0] > letters[:, 2].max()
        straight = ink.areas[piece] > 0.6 * width[piece] * height[piece] * x_height**2
        across, down = gaps(ink.boxes[tall], box).T
        alone = not ((down < 0) & (across > x_height / 2)).any()
        opens = level.sum() > 15 and letters[level, 0].min() > box[2]
        if (beyond and (~level).sum() > 40) or (straight and alone and opens):
            found.append(Box(*box.tolist()))
    return found


def sides_of_frame(box: Box, x_height: float) -> list[Box]:
    edge = int(_FRAME_EDGE * x_height + _LEAN / 4 * max(box.width, box.height)) + 1
    return [
        *(box._replace(bottom=box.top + edge), box._replace(top=box.bottom - edge)),
        *(box._replace(right=box.left + edge), box._replace(left=box.right - edge)),
    ]


def erased(grey: Array, ink: Components, rules: Iterable[Box], x_height: float) -> Array:
    """The page without the rules' ink in these boxes. Letters near a rule stay."""
    lengths = np.sort(sides(ink.boxes), 1) / x_height
    long = np.r_[False, (lengths[:, 1] > _SHORTEST) | (lengths[:, 0] < _HAIRLINE)]
    margin, grey = int(0.1 * x_height) + 1, grey.copy()
    for left, top, right, bottom in rules:
        area = np.s_[max(top - margin, 0) : bottom + margin, max(left - margin, 0) : right + margin]
        own = cv2.dilate(long[ink.numbers[area]].view(np.uint8), np.ones((5, 5), np.uint8))
        grey[area][own.view(bool) & (long[ink.numbers[area]] | ~ink.mask[area])] = 255
    return grey
