"""Alterations of one piece of type."""

from __future__ import annotations

from random import Random

import cv2
import numpy as np

from recognizer.training.typesetting.fonts import PIXELS_PER_X_HEIGHT, Sort


def scaled(sort: Sort, across: float, down: float, about: float = 0.0) -> Sort:
    """The sort stretched; the height `about` stays in place."""
    top, bottom = (about + (y - about) * down for y in (sort.top, sort.bottom))
    return Sort(
        sort.bitmap, sort.left * across, top, sort.right * across, bottom, sort.advance * across
    )


def of_height(sort: Sort, height: float) -> Sort:
    """A capital scaled to rise this far above the baseline, and to fall little below it."""
    own = sort.bottom - sort.top
    scale = height * min(max(own / max(-sort.top, 0.1), 1), 1.35) / own
    sort = scaled(sort, scale, scale)
    return sort._replace(top=-height, bottom=own * scale - height)


def doubled(sort: Sort, white: float) -> Sort:
    """Two rules side by side, as a printer makes up a norm's sign."""
    unit = sort.bitmap.shape[1] / (sort.right - sort.left)
    between = np.zeros((len(sort.bitmap), max(round(white * unit), 1)), np.uint8)
    wider = sort.right - sort.left + white
    bitmap = np.hstack([sort.bitmap, between, sort.bitmap])
    return sort._replace(bitmap=bitmap, right=sort.right + wider, advance=sort.advance + wider)


def struck(sort: Sort, chance: Random) -> Sort:
    """A sign negated by a stroke of any slope."""
    rows, columns = sort.bitmap.shape
    unit = rows / (sort.bottom - sort.top)
    beyond = round(max(chance.uniform(1.5, 2.1) * unit - rows, 8) / 2)
    bitmap = np.pad(sort.bitmap, ((beyond, beyond), (0, 0)))
    lean = columns * chance.choice((0, chance.uniform(0.1, 0.45), chance.uniform(0.1, 0.45)))
    ends = (round(columns / 2 + lean), 1), (round(columns / 2 - lean), len(bitmap) - 2)
    cv2.line(bitmap, *ends, 255, chance.randint(2, 4), cv2.LINE_AA)
    top, bottom = sort.top - beyond / unit, sort.bottom + beyond / unit
    return sort._replace(bitmap=bitmap, top=top, bottom=bottom)


def lengthened(sort: Sort, width: float, at: tuple[float, ...]) -> Sort:
    """An arrow or a brace drawn out in its straight parts, which lie at these shares of it."""
    columns, own = sort.bitmap.shape[1], sort.right - sort.left
    repeats = np.ones(columns, int)
    repeats[[int(share * columns) for share in at]] += max(
        round((width / own - 1) * columns / len(at)), 0
    )
    bitmap = np.repeat(sort.bitmap, repeats, axis=1)
    right = sort.left + width
    return sort._replace(bitmap=bitmap, right=right, advance=sort.advance + width - own)


def without_tail(sort: Sort) -> Sort:
    """The italic f and j of several Soviet founts end in a straight stem."""
    rows = sort.bitmap.shape[0]
    kept = round(rows * 0.86)
    return sort._replace(
        bitmap=sort.bitmap[:kept], bottom=sort.top + (sort.bottom - sort.top) * kept / rows
    )


def with_spoilt_dot(sort: Sort, chance: Random) -> Sort:
    """In small or worn type the dot of an i is lost, or runs into its stem."""
    blank = np.flatnonzero(sort.bitmap[2:].max(1) < 128) + 2
    if not len(blank) or blank[-1] > len(sort.bitmap) / 2:
        return sort
    cut = np.arange(blank[-1]) if chance.random() < 0.4 else blank[1:]
    top = sort.top + len(cut) / PIXELS_PER_X_HEIGHT
    return sort._replace(bitmap=np.delete(sort.bitmap, cut, 0), top=top)


def extended(sort: Sort, height: float, braced: bool) -> Sort:
    """A fence taller than its tallest cut grows in its straight parts."""
    rows = sort.bitmap.shape[0]
    missing = round(height * PIXELS_PER_X_HEIGHT) - rows
    if missing < rows // 5:
        return sort
    repeats = np.ones(rows, int)
    straight = [rows // 4, 3 * rows // 4] if braced else [rows // 2]
    repeats[straight] += missing // len(straight)
    return sort._replace(bitmap=np.repeat(sort.bitmap, repeats, axis=0), bottom=sort.top + height)
