"""Shows the finder its doubtful glyphs again, at the size that suits each.

A script is enlarged to the size of text. A tall fence, whose middle lies out of sight from its
anchor, is reduced.
"""

from __future__ import annotations

import numpy as np

from recognizer.layout.boxes import Array, sides
from recognizer.reading.finder import SHAPES_KEPT, X_HEIGHT, Glyphs
from recognizer.reading.finding import weight_of
from recognizer.reading.labels import NOTHING, SHAPE_NUMBERS
from recognizer.reading.patches import described
from recognizer.reading.tracing import FENCES

_SURE = 0.9
_MOST_GLYPHS = 100  # a quarter more time for a page
_ENLARGEMENT = 1.3
_TALL, _REDUCED = 3.4, 2.8  # x-heights
_SHARE = 0.5  # of the second look in the blended weights


def looked_again(glyphs: Glyphs, grey: Array, x_height: float) -> Glyphs:
    heights = sides(glyphs["box"])[:, 1] / x_height
    tall = (heights > _TALL) & (weight_of(glyphs, *FENCES) > 0.5)
    small = (glyphs["size"] < 0.85 * x_height) & (weight_of(glyphs, NOTHING) < 0.5)
    doubt = np.where(tall, 1, small * (1 - glyphs["weights"][:, 0]))
    chosen = np.argsort(-doubt, kind="stable")[:_MOST_GLYPHS]
    chosen = chosen[doubt[chosen] > 1 - _SURE]
    if not len(chosen):
        return glyphs
    zooms = X_HEIGHT / x_height * np.where(tall, _REDUCED / heights, _ENLARGEMENT)[chosen]
    second = described(grey, glyphs["box"][chosen], zooms)[1]
    first = np.full(second.shape, 1e-4, np.float32)
    np.put_along_axis(first, glyphs["shapes"][chosen], glyphs["weights"][chosen] + 1e-4, 1)
    share = np.where(tall[chosen], 0.7, _SHARE)[:, None]
    blend = first ** (1 - share) * (second + 1e-4) ** share
    # The patch's middle is no peak, so it cannot tell whether a glyph is there.
    nothing = SHAPE_NUMBERS[NOTHING]
    blend[:, nothing] = 0
    blend *= (1 - first[:, [nothing]]) / blend.sum(1, keepdims=True)
    blend[:, nothing] = first[:, nothing]
    shapes = np.argsort(-blend, 1, kind="stable")[:, :SHAPES_KEPT]
    glyphs = glyphs.copy()
    glyphs["shapes"][chosen] = shapes
    glyphs["weights"][chosen] = np.take_along_axis(blend, shapes, 1)
    return glyphs
