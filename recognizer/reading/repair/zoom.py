"""Shows the detector its doubtful glyphs again, enlarged until scripts are nearly as text is."""

from __future__ import annotations

import numpy as np

from recognizer.layout.geometry.boxes import Array, bounding_box, centres, inside, sides
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.detection.patches import Patches
from recognizer.reading.models.detector import SHAPES_KEPT, X_HEIGHT, Glyphs
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS

_DOUBTFUL_SCRIPT, _DOUBTFUL_LETTER = 0.1, 0.3
_LARGEST = 2.4  # x-heights; a patch holds no more
_LESS_SURE = 0.1  # by which the parts may fall short of the whole
_MOST_GLYPHS = 100  # a quarter more time for a page
_ENLARGEMENT = 1.3
_SHARE = 0.5  # of the second look in the blended weights


def with_zoomed_glyphs(glyphs: Glyphs, grey: Array, x_height: float) -> Glyphs:
    real = weight_of(glyphs, NOTHING) < 0.5
    small = glyphs["size"] < 0.85 * x_height
    doubt = real * (sides(glyphs["box"]).max(1) < _LARGEST * x_height) * (1 - confidence(glyphs))
    doubt *= doubt > np.where(small, _DOUBTFUL_SCRIPT, _DOUBTFUL_LETTER)
    chosen = np.argsort(-doubt, kind="stable")[: min(np.count_nonzero(doubt), _MOST_GLYPHS)]
    if not len(chosen):
        return glyphs
    zooms = np.full(len(chosen), _ENLARGEMENT * X_HEIGHT / x_height)
    patches = Patches(grey, glyphs["box"][chosen], zooms)
    glyphs = glyphs.copy()
    scripts = small[chosen]
    glyphs[chosen[scripts]] = _blended(glyphs[chosen[scripts]], patches.described()[1][scripts])
    return _parted(glyphs, chosen, *patches.found())


def _blended(glyphs: Glyphs, second: Array) -> Glyphs:
    first = np.full(second.shape, 1e-4, np.float32)
    np.put_along_axis(first, glyphs["shapes"], glyphs["weights"] + 1e-4, 1)
    blend = first ** (1 - _SHARE) * (second + 1e-4) ** _SHARE
    # The patch's middle is no peak, so it cannot tell whether a glyph is there.
    nothing = SHAPE_NUMBERS[NOTHING]
    blend[:, nothing] = 0
    blend *= (1 - first[:, [nothing]]) / blend.sum(1, keepdims=True)
    blend[:, nothing] = first[:, nothing]
    glyphs["shapes"] = np.argsort(-blend, 1, kind="stable")[:, :SHAPES_KEPT]
    glyphs["weights"] = np.take_along_axis(blend, glyphs["shapes"], 1)
    return glyphs


def _parted(glyphs: Glyphs, chosen: Array, found: Glyphs, patches: Array) -> Glyphs:
    """A letter and the small figure that touches it, seen as one, may now be seen as two."""
    kept, parts = np.ones(len(glyphs), bool), []
    real = weight_of(glyphs, NOTHING) < 0.5
    likely = weight_of(found, NOTHING) < 0.3
    for patch, place in enumerate(chosen):
        box = bounding_box(glyphs["box"][[place]])
        old = inside(centres(glyphs["box"]), box)
        new = found[(patches == patch) & likely & inside(centres(found["box"]), box)]
        more = len(new) > np.count_nonzero(old & real) and kept[old].all()
        if more and confidence(new).mean() > confidence(glyphs[old & real]).mean() - _LESS_SURE:
            for name in ("line_baseline", "line_size", "spread"):
                new[name] = glyphs[name][place]
            kept[old] = False
            parts.append(new)
    return np.concatenate([glyphs[kept], *parts])
