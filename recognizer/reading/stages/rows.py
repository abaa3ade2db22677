"""Lines of a table, an index or a table of contents.

The detector takes digits that stand one under another for a matrix, a fraction or a tower of
scripts, and votes for a line between them. Here each glyph's own place decides instead.
"""

from __future__ import annotations

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.layout.geometry.boxes import centres, clusters, gaps, sides
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import SHAPES
from recognizer.reading.repair.skeletons import favour
from recognizer.reading.repair.tracing import FENCES, RULES
from recognizer.reading.stages.graphics import print_of

# Lengths are x-heights.
_FULL_SIZE = 0.84
_AXIS = 0.55
_FRACTION_REACH = 2.0
_SURE = 0.1
_TALL = 2.7
_LEAST_LEADING = 1.8
_LEAST_TIER = 3  # glyphs
_DOT, _LEADER_GAP = 0.5, 3.0
_LEAST_LEADERS = 4  # dots
_LONG_WORD = 5  # letters
_VARIABLES = [each for each in SHAPES if each in SYMBOLS and SYMBOLS[each].kind is Kind.LETTER]


def levelled(glyphs: Glyphs, x_height: float) -> Glyphs:
    """Each glyph votes for the baseline of the nearest letter or digit of full size."""
    glyphs, known = glyphs.copy(), print_of(glyphs)
    boxes, (x, y) = glyphs["box"], centres(glyphs["box"]).T
    heights = sides(boxes)[:, 1] / x_height
    variables = weight_of(glyphs, *_VARIABLES) > 0.5
    anchors = (known.letters | known.digits | variables) & (confidence(glyphs) > 0.3)
    if not anchors.any():
        return glyphs
    anchors &= known.sizes > _FULL_SIZE * min(np.quantile(known.sizes[anchors], 0.7), x_height)
    # The head of a column may be in small type, but no script is a long word.
    upright = np.flatnonzero(known.letters & known.upright)
    for word in clusters(boxes[upright], 0.4 * x_height, -0.4 * x_height, x_height):
        anchors[upright[word]] |= len(word) >= _LONG_WORD
    digits = anchors & known.digits
    glyphs["baseline"][digits], glyphs["size"][digits] = boxes[digits, 3], known.sizes[digits]
    votes = np.where(anchors, glyphs["baseline"], np.nan)
    bars = np.flatnonzero(weight_of(glyphs, r"\frac") > 0.5)
    for bar in bars[np.argsort(sides(boxes[bars])[:, 0])]:
        within = (x > boxes[bar, 0]) & (x < boxes[bar, 2])
        within &= np.abs(y - y[bar]) < _FRACTION_REACH * x_height
        votes[within], anchors[bar] = y[bar] + _AXIS * x_height, True
    tall = (heights > _TALL) & (weight_of(glyphs, *FENCES, r"\int", r"\sum") > 0.5)
    votes[tall], anchors[tall] = y[tall] + _AXIS * x_height, True
    rest, anchored = np.flatnonzero(np.isnan(votes)), np.flatnonzero(anchors)
    across, down = gaps(boxes[rest, None], boxes[anchored]).transpose(2, 0, 1)
    off_axis = np.abs(y[rest, None] - votes[anchored] + _AXIS * x_height)
    nearest = (0.15 * across.clip(0) + down.clip(0) + 0.5 * off_axis).argmin(1)
    votes[rest] = votes[anchored][nearest]
    # An accent or a fence keeps its own baseline; a dash or a comma lies on its line's.
    plain = (weight_of(glyphs, "-", "hyphen", ",", ".") > 0.5) & (np.abs(votes - y) < x_height)
    plain &= np.abs(glyphs["baseline"] - votes) > 1.5 * x_height
    glyphs["baseline"][plain], glyphs["size"][plain] = votes[plain], x_height
    glyphs["line_baseline"], glyphs["line_size"], glyphs["spread"] = (
        votes,
        x_height,
        _SURE * x_height,
    )
    return glyphs


def is_woven(line: Glyphs, x_height: float) -> bool:
    """Whether it has tiers of full-sized print, and no bar, fence or operator that holds them."""
    known = print_of(line)
    full = (known.letters | known.digits) & (known.sizes > _FULL_SIZE * x_height)
    full &= confidence(line) > 0.5
    levels = np.sort(np.where(known.digits, line["box"][:, 3], line["baseline"])[full])
    if not len(levels) or np.ptp(levels) < _LEAST_LEADING * x_height:
        return False
    tiers = np.split(levels, np.flatnonzero(np.diff(levels) > _LEAST_LEADING * x_height) + 1)
    holds = (weight_of(line, r"\frac") > 0.3) | (sides(line["box"])[:, 1] > _TALL * x_height)
    return sum(len(tier) >= _LEAST_TIER for tier in tiers) > 1 and not holds.any()


def with_plain_dashes(glyphs: Glyphs, x_height: float) -> Glyphs:
    """The dashes of an index, which stand for repeated words, are no fraction bars."""
    glyphs = glyphs.copy()
    width, height = sides(glyphs["box"]).T / x_height
    for dash in np.flatnonzero((weight_of(glyphs, *RULES) > 0.3) & (width > 1.4) & (height < _DOT)):
        favour(glyphs, dash, "-", share=1)
        glyphs["baseline"][dash] = glyphs["box"][dash, 3] + _AXIS * x_height
        glyphs["size"][dash] = x_height
    return glyphs


def without_leaders(glyphs: Glyphs, x_height: float) -> Glyphs:
    dots = np.flatnonzero(sides(glyphs["box"]).max(1) < _DOT * x_height)
    chains = clusters(glyphs["box"][dots], _LEADER_GAP * x_height, 0.1 * x_height, x_height)
    leaders = [dots[chain] for chain in chains if len(chain) >= _LEAST_LEADERS]
    others = glyphs["box"][sides(glyphs["box"]).max(1) >= _DOT * x_height]
    dropped = []
    for chain in leaders:
        # The stops of "1.2.3." chain too, but each follows a glyph closely.
        close = gaps(glyphs["box"][chain, None], others).max(-1) < 0.4 * x_height
        close &= others[:, 0] < glyphs["box"][chain, :1]
        dropped += chain[~close.any(1)].tolist()
    return np.delete(glyphs, dropped)
