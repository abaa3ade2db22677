"""Fits the detector's boxes to the ink, and follows long rules and tall fences to their ends."""

from __future__ import annotations

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.geometry.boxes import Array, centres, gaps, overlap, sides
from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import NOTHING, VINCULUM

RULES = (r"\frac", r"\bar", r"\underline", VINCULUM, "-")
FENCES = tuple(
    name for name, entry in SYMBOLS.items() if entry.kind in (Kind.OPENING, Kind.CLOSING, Kind.BAR)
)
_SMALL_ACCENTS = (r"\mathring", r"\dot", r"\ddot", r"\check", r"\breve", r"\circ")
_STRETCHED = (r"\overbrace", r"\underbrace", r"\to", r"\leftarrow", r"\Rightarrow")
_OTHER_TALL = (r"\sqrt", r"\int", r"\oint")
_FAINT = 0.45  # heat
# Lengths are x-heights.
_FIT = 0.22  # an edge that is further from the ink's belongs to a broken or touching glyph
_LONG = 2.7
_WHOLE_FENCE = 5.5  # no piece of a built-up fence is so tall
_BREAK = 0.16  # worn ink is bridged this far; a sign beside a rule stands further off
_BAND = 0.16
_JOINT = 0.3
_FLAT = 0.5
_LONG_RULE = 1.7
_WIDEST_BREAK = 2.6
_LETTER = 0.65  # the least height of one


def traced(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    """Also leaves out glyphs with no ink behind them, and further peaks along one rule."""
    glyphs = glyphs[ink.amounts(glyphs["box"] + np.array([-1, -1, 1, 1])) > 0]
    widths, heights = sides(glyphs["box"]).T / x_height
    rules = (weight_of(glyphs, *RULES) > 0.5) & (widths > _LONG_RULE)
    fences = weight_of(glyphs, *FENCES) > 0.5
    tall = (weight_of(glyphs, *FENCES, *_OTHER_TALL) > 0.5) & (heights > _LONG)
    for place in np.flatnonzero(rules):
        _trace_rule(glyphs["box"][place], ink, x_height)
    for place in np.flatnonzero(tall):
        _trace_tall(glyphs["box"][place], ink, x_height, fences[place])
    for place in np.flatnonzero(rules & (weight_of(glyphs, "-") < 0.5)):
        _join_lengths(glyphs["box"][place], ink, x_height)
    bars = rules & (weight_of(glyphs, r"\frac", r"\underline", VINCULUM) > 0.3)
    for place in np.flatnonzero(bars):
        _bridge_breaks(glyphs["box"][place], ink, x_height)
    wide = (weight_of(glyphs, *_STRETCHED) > 0.4) & (widths > _LONG_RULE)
    for place in np.flatnonzero(wide):
        _trace_wide(glyphs["box"][place], ink, x_height)
    long = np.flatnonzero(rules | tall | wide)
    long = long[np.argsort(-glyphs["heat"][long])]
    boxes = glyphs["box"][long]
    boxes = boxes + _BAND * x_height * np.array([-1, -1, 1, 1])
    faint = bars & (glyphs["heat"] < _FAINT / 2)
    repeated = _are_lengths_of(glyphs["box"][bars & ~faint], glyphs, x_height)
    # A faint peak between two bars would make one of them.
    sure = glyphs["box"][(weight_of(glyphs, r"\frac") > 0.5) & (glyphs["heat"] > _FAINT)]
    repeated[faint] |= (gaps(glyphs["box"][faint, None], sure).max(-1) < 1).any(1)
    repeated[long[np.tril(overlap(boxes[:, None], boxes) > 0.6, -1).any(1)]] = True
    return _fitted(glyphs[~repeated], ink, x_height)


def _are_lengths_of(bars: Array, glyphs: Glyphs, x_height: float) -> Array:
    """The pieces of a broken bar, each found as a dash of its own."""
    boxes, slack = glyphs["box"][:, None], _JOINT * x_height
    level = np.abs(centres(boxes) - centres(bars))[..., 1] < 0.7 * _BAND * x_height
    within = (boxes[..., 0] > bars[:, 0] - slack) & (boxes[..., 2] < bars[:, 2] + slack)
    shorter = sides(boxes)[..., 0] < 0.6 * sides(bars)[:, 0]
    return np.asarray((level & within & shorter).any(1) & (weight_of(glyphs, *RULES) > 0.3))


def _fitted(glyphs: Glyphs, ink: Components, x_height: float) -> Glyphs:
    real = np.flatnonzero(weight_of(glyphs, NOTHING) < 0.5)
    owners = ink.owners(glyphs["box"][real])
    own, pieces = real[owners[owners >= 0]], ink.boxes[owners >= 0]
    exact = np.tile(np.array([np.inf, np.inf, -np.inf, -np.inf]), (len(glyphs), 1))
    np.minimum.at(exact[:, :2], own, pieces[:, :2])
    np.maximum.at(exact[:, 2:], own, pieces[:, 2:])
    boxes = glyphs["box"]
    fitted = np.where(np.abs(exact - boxes) < _FIT * x_height, exact, boxes)
    glyphs["box"] = np.where((sides(fitted) > 0).all(1, keepdims=True), fitted, boxes)
    # The hook of an f looks like a small accent, but is no ink of its own.
    marks = weight_of(glyphs, *_SMALL_ACCENTS) + weight_of(glyphs, "'") * (glyphs["heat"] < _FAINT)
    inkless = np.isinf(exact[:, 0]) & (marks > 0.35)
    # So does the tip of a t. The detector hardly believes in it, but the parser may.
    nothing = weight_of(glyphs, NOTHING)
    faint = np.flatnonzero((nothing >= 0.5) & (marks > 0.5 * (1 - nothing)))
    reach = boxes[faint, None] + _FIT * x_height * np.array([-1, -1, 1, 1])
    within = (ink.boxes[:, :2] >= reach[..., :2]) & (ink.boxes[:, 2:] <= reach[..., 2:])
    inkless[faint] |= ~within.all(-1).any(1)
    return np.delete(glyphs, inkless)


def _run(inked: Array, start: int, bridge: float) -> tuple[int, int] | None:
    """The ends of the stretch of ink nearest to `start`."""
    places = np.flatnonzero(inked)
    if not len(places):
        return None
    runs = np.split(places, np.flatnonzero(np.diff(places) > bridge + 1) + 1)
    run = min(runs, key=lambda run: max(run[0] - start, start - run[-1]))
    return int(run[0]), int(run[-1]) + 1


def _trace_rule(box: Array, ink: Components, x_height: float) -> None:
    y, reach = centres(box)[1], _BAND * x_height + 1
    first = max(int(y - reach), 0)
    band = ink.numbers[first : int(y + reach) + 1]
    # A bracket or a script just past the rule's end is no part of it.
    width, height = sides(ink.boxes).T / x_height
    band = band * np.r_[False, (height < _FLAT) | (width > _LONG_RULE)][band]
    start = int(box[0] + x_height)
    if not (run := _run(np.asarray(band.any(0)), start, _BREAK * x_height)):
        return
    # A rule that is not quite level leaves the band, but not its own piece of ink.
    pieces = np.unique(band[:, run[0] : run[1]])
    boxes = ink.boxes[pieces[pieces > 0] - 1]
    flat = boxes[sides(boxes)[:, 1] < _FLAT * x_height]
    right = max(run[1], flat[:, 2].max(initial=0))
    if right - box[0] > 0.6 * min(box[2] - box[0], 4 * x_height):
        box[2] = right
        # A vinculum runs on from its radical, which is no part of it.
        box[0] = (
            run[0] if abs(run[0] - box[0]) < 0.3 * x_height or len(flat) == len(boxes) else box[0]
        )


def _join_lengths(box: Array, ink: Components, x_height: float) -> None:
    """In metal type a long rule is made up of lengths, each longer than a minus."""
    width, height = sides(ink.boxes).T / x_height
    level = np.abs(centres(ink.boxes)[:, 1] - centres(box)[1]) < _BAND * x_height
    lengths = ink.boxes[level & (height < _FLAT) & (width > _LONG)]
    for _ in range(len(lengths) if sides(box)[0] > _LONG * x_height else 0):
        met = lengths[gaps(lengths, box)[:, 0] < _JOINT * x_height]
        box[0], box[2] = met[:, 0].min(initial=int(box[0])), met[:, 2].max(initial=int(box[2]))


def _bridge_breaks(box: Array, ink: Components, x_height: float) -> None:
    """A gap is a break in the bar if a glyph stands over or under it, and none in it.

    The length beyond it bears glyphs too, as a minus does not.
    """
    y, band = centres(box)[1], _BAND * x_height
    width, height = sides(ink.boxes).T / x_height
    level = (np.abs(centres(ink.boxes)[:, 1] - y) < band) & (height < _FLAT) & (width > 2 * height)
    white = gaps(ink.boxes, np.array([box[0], y, box[2], y]))[:, 1] / x_height
    halves = ink.boxes[(height > _LETTER) & (white > 0) & (white < _LETTER + _FLAT)]
    lengths = ink.boxes[level]
    for length in lengths[np.argsort(gaps(lengths, box)[:, 0])]:
        left, right = min(box[2], length[2]), max(box[0], length[0])
        if right - left > _WIDEST_BREAK * x_height:
            continue
        if right <= left:
            continue
        crossed = ink.amounts(np.array([[left + 2, y - band, right - 2, y + band]]))[0] > band**2
        joint = right - left < _BREAK * x_height + 1 and sides(box)[0] > 2 * _LONG * x_height
        bears = _share_spanned(halves, length[0], length[2]) > 0.25
        short = sides(length)[0] < x_height
        if (
            not crossed
            and (bears or short)
            and (joint or _share_spanned(halves, left, right) > 0.4)
        ):
            box[0], box[2] = min(box[0], length[0]), max(box[2], length[2])


def _share_spanned(boxes: Array, left: float, right: float) -> float:
    shared = np.minimum(boxes[:, 2], right) - np.maximum(boxes[:, 0], left)
    return float(shared.clip(0).sum() / (right - left))


def _trace_wide(box: Array, ink: Components, x_height: float) -> None:
    """A brace or an arrow is as long as its ink, which may be broken in the middle."""
    width, height = sides(ink.boxes).T / x_height
    level = (ink.boxes[:, 1] < box[3]) & (ink.boxes[:, 3] > box[1]) & (width > 2 * height)
    pieces = ink.boxes[level & (width > _LONG_RULE) & (height < 3 * _LETTER)]
    for _ in range(2):
        met = pieces[gaps(pieces, box)[:, 0] < _BREAK * x_height]
        if len(met):
            box[:] = *met[:, :2].min(0), *met[:, 2:].max(0)


def _trace_tall(box: Array, ink: Components, x_height: float, fence: bool) -> None:
    left, top, right, bottom = np.rint(box).astype(int).clip(0)
    pieces = np.bincount(ink.numbers[top:bottom, left:right].ravel(), minlength=2)[1:]
    if not pieces.any():
        return
    own = ink.boxes[pieces.argmax()]
    width, height = sides(own)
    narrow = width < right - left + (0.8 if fence else 1.3) * x_height
    whole = height > 0.85 * (bottom - top) or (fence and height > _WHOLE_FENCE * x_height)
    if narrow and whole:
        box[[1, 3]] = own[[1, 3]]
        box[[0, 2]] = own[[0, 2]] if width > 0.6 * (right - left) else box[[0, 2]]
    elif fence:
        run = _run(
            np.asarray(ink.mask[:, left:right].any(1)), top + int(x_height), _BREAK * x_height
        )
        if run and run[0] > top - 0.5 * x_height and run[1] - top > 0.7 * (bottom - top):
            box[3] = run[1]
