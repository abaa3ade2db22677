"""Shows the finder its doubtful scripts again, enlarged to nearly the size of text."""

from __future__ import annotations

import numpy as np

from recognizer.layout.boxes import Array
from recognizer.reading.finder import SHAPES_KEPT, X_HEIGHT, Glyphs
from recognizer.reading.finding import weight_of
from recognizer.reading.labels import NOTHING, SHAPE_NUMBERS
from recognizer.reading.patches import described

_SURE = 0.9
_MOST_GLYPHS = 100  # a quarter more time for a page
_ENLARGEMENT = 1.3
_SHARE = 0.5  # of the second look in the blended weights


def looked_again(glyphs: Glyphs, grey: Array, x_height: float) -> Glyphs:
    small = (glyphs["size"] < 0.85 * x_height) & (weight_of(glyphs, NOTHING) < 0.5)
    doubt = small * (1 - glyphs["weights"][:, 0])
    chosen = np.argsort(-doubt, kind="stable")[:_MOST_GLYPHS]
    chosen = chosen[doubt[chosen] > 1 - _SURE]
    if not len(chosen):
        return glyphs
    zooms = np.full(len(chosen), _ENLARGEMENT * X_HEIGHT / x_height)
    second = described(grey, glyphs["box"][chosen], zooms)[1]
    first = np.full(second.shape, 1e-4, np.float32)
    np.put_along_axis(first, glyphs["shapes"][chosen], glyphs["weights"][chosen] + 1e-4, 1)
    blend = first ** (1 - _SHARE) * (second + 1e-4) ** _SHARE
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
