"""The classifier: names a glyph from a crop of the scan, scaled to the glyph's own size.

The detector sees a script of a script at six pixels, and only the near end of a long arrow.
"""

from __future__ import annotations

from typing import NamedTuple

import cv2
import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn

from recognizer.reading.models.detector import SHAPES_KEPT, Glyphs, convolutions
from recognizer.reading.models.factored import Factored
from recognizer.reading.models.labels import NOTHING, SHAPE_NUMBERS, SHAPES

SIDE = 32  # pixels of a crop
STYLES = ("bold", "sans")
_MEASURE_SCALES = (1, 1, 2, 4, 2, 2)  # so that each spreads about as widely
_MEASURES = len(_MEASURE_SCALES)
# X-heights. A speck is not blown up to fill its crop, and a long glyph is squeezed lengthwise.
_LEAST_VIEW, _SQUARE_UP_TO = 0.75, 2.3
_MARGIN = 1.25
_MOST_SAMPLES = 80
_SCRIPT_SIZE, _SURE = 0.85, 0.97
_LETTER_HEIGHTS = (0.8, 2.4)  # x-heights; letters of text size, whose strokes are the usual ones
# The powers of the two networks' weights in their product, and the detector's for a shape that
# is not among its best.
_DETECTOR_SAY, _CLASSIFIER_SAY, _UNLISTED = 0.5, 0.6, 3e-5

# `extent` is the share of the crop's width and height that the glyph's box takes.
CROP = np.dtype([
    ("ink", np.uint8, (SIDE, SIDE)), ("extent", np.float32, 2), ("measures", np.float32, _MEASURES),
])  # fmt: skip
Crops = NDArray[np.void]


class Naming(NamedTuple):
    """Logits."""

    shapes: Tensor
    styles: Tensor


class Classifier(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.trunk = convolutions((2, 32, 5, 2), (32, 32, 3, 1), (32, 64, 3, 2), (64, 64, 3, 1),
                                  (64, 96, 3, 2))  # fmt: skip
        features = 96 * (SIDE // 8) ** 2
        self.entry = nn.Sequential(nn.LayerNorm(features), nn.Linear(features, 256))
        self.measures = nn.Linear(_MEASURES, 256)
        self.hidden = nn.Sequential(nn.Linear(256, 256), nn.GELU())
        self.shapes = Factored(SHAPES, 256)
        self.styles = nn.Linear(256, len(STYLES))

    def forward(self, crops: Crops) -> Naming:
        ink, measures = (torch.from_numpy(crops[name].copy()) for name in ("ink", "measures"))
        planes = torch.stack([ink / 255, 0.5 * torch.from_numpy(_masks(crops["extent"]))], -1)
        maps = self.trunk(planes.permute(0, 3, 1, 2)).permute(0, 2, 3, 1).flatten(1)
        hidden = nn.functional.gelu(self.entry(maps) + self.measures(measures))
        hidden = hidden + self.hidden(hidden)
        return Naming(self.shapes(hidden), self.styles(hidden))


def _masks(extents: NDArray[np.float32]) -> NDArray[np.float32]:
    """Which pixels of each crop lie in the glyph's box, rather than on its neighbours."""
    from_middle = np.abs(np.arange(SIDE, dtype=np.float32) + 0.5 - SIDE / 2)
    across, down = (extents[:, :, None] * (SIDE / 2) + 0.5 - from_middle).clip(0, 1).swapaxes(0, 1)
    return np.asarray(down[:, :, None] * across[:, None], np.float32)


def needs_naming(glyphs: Glyphs) -> NDArray[np.bool_]:
    """All but plain upright print, which the detector names well enough alone."""
    small = glyphs["size"] < _SCRIPT_SIZE * glyphs["line_size"]
    doubtful = (glyphs["weights"][:, 0] < _SURE) | (glyphs["bold"] > 1 - _SURE)
    return np.asarray((small | doubtful) & (glyphs["shapes"][:, 0] != SHAPE_NUMBERS[NOTHING]))


def crops_of(
    grey: NDArray[np.uint8], glyphs: Glyphs, chosen: NDArray[np.integer], x_height: float
) -> Crops:
    """Crops of the chosen glyphs. `grey` is print on paper of level 255."""
    heights = (glyphs["box"][:, 3] - glyphs["box"][:, 1]) / x_height
    letters = glyphs[(heights > _LETTER_HEIGHTS[0]) & (heights < _LETTER_HEIGHTS[1])]
    letters = letters[:: len(letters) // _MOST_SAMPLES + 1]
    usual = np.median(_cut(grey, letters, x_height)[1]) if len(letters) else 0.15 * x_height
    crops, strokes = _cut(grey, glyphs[chosen], x_height)
    boxes, sizes = glyphs["box"][chosen], glyphs["line_size"][chosen]
    widths, heights = np.maximum(boxes[:, 2:] - boxes[:, :2], 1).T
    page_weight = np.full(len(crops), 6 * usual / x_height)
    ratios = (widths / sizes, heights / sizes, sizes / x_height, strokes / usual)
    measures = np.column_stack([*ratios, page_weight, 6 * strokes / sizes])
    crops["measures"] = np.log(measures) * _MEASURE_SCALES
    return crops


def _cut(
    grey: NDArray[np.uint8], glyphs: Glyphs, x_height: float
) -> tuple[Crops, NDArray[np.float32]]:
    """The crops without their measures, and each glyph's stroke width."""
    crops = np.zeros(len(glyphs), CROP)
    boxes = glyphs["box"]
    sides = np.maximum(boxes[:, 2:] - boxes[:, :2], 1)
    square = sides.max(1, keepdims=True).clip(_LEAST_VIEW * x_height, _SQUARE_UP_TO * x_height)
    views = np.rint(_MARGIN * np.maximum(sides, square)).astype(int).clip(2)
    corners = np.rint((boxes[:, :2] + boxes[:, 2:] - views) / 2).astype(int)
    for ink, corner, view in zip(crops["ink"], corners.tolist(), views.tolist(), strict=True):
        blend = cv2.INTER_AREA if max(view) >= SIDE else cv2.INTER_LINEAR
        ink[:] = 255 - cv2.resize(_window(grey, *corner, *view), (SIDE, SIDE), interpolation=blend)
    crops["extent"] = sides / views
    return crops, _strokes(crops, views / SIDE)


def _window(
    grey: NDArray[np.uint8], left: int, top: int, width: int, height: int
) -> cv2.typing.MatLike:
    part = grey[max(top, 0) : max(top + height, 0), max(left, 0) : max(left + width, 0)]
    if part.shape == (height, width):
        return part
    window = np.full((height, width), 255, np.uint8)
    window[max(-top, 0) :, max(-left, 0) :][: part.shape[0], : part.shape[1]] = part
    return window


def _strokes(crops: Crops, pixels: NDArray[np.floating]) -> NDArray[np.float32]:
    """The mean stroke width, as twice the area over the outline. `pixels` is a crop's scale."""
    ink = crops["ink"] * _masks(crops["extent"] + 1 / SIDE)
    across = (ink[:, 1:, 1:] - ink[:, 1:, :-1]) * pixels[:, 1, None, None].astype(np.float32)
    down = (ink[:, 1:, 1:] - ink[:, :-1, 1:]) * pixels[:, 0, None, None].astype(np.float32)
    outline = np.sqrt(across**2 + down**2).sum((1, 2))
    return np.asarray((2 * ink.sum((1, 2)) * pixels.prod(1) + 1) / (outline + 1), np.float32)


@torch.no_grad()
def combined(glyphs: Glyphs, naming: Naming) -> Glyphs:
    """The glyphs as both networks weigh them.

    A crop can show a glyph to be dirt, but not to be real: it may be a second peak on other ink.
    """
    first = np.full((len(glyphs), len(SHAPES)), _UNLISTED, np.float32)
    np.put_along_axis(first, glyphs["shapes"], glyphs["weights"] + _UNLISTED, 1)
    nothing = SHAPE_NUMBERS[NOTHING]
    logits = _DETECTOR_SAY * torch.from_numpy(first).log() + _CLASSIFIER_SAY * naming.shapes
    absent = torch.from_numpy(first[:, nothing].clip(0, 1)).maximum(logits.softmax(1)[:, nothing])
    logits[:, nothing] = -torch.inf
    weights = logits.softmax(1) * (1 - absent[:, None])
    weights[:, nothing] = absent
    glyphs = glyphs.copy()
    glyphs["weights"], glyphs["shapes"] = (each.numpy() for each in weights.topk(SHAPES_KEPT))
    bold, sans = naming.styles.T
    bold = 0.75 * bold + 0.25 * torch.from_numpy(glyphs["bold"].copy()).logit(1e-4)
    glyphs["bold"], glyphs["sans"] = bold.sigmoid().numpy(), sans.sigmoid().numpy()
    return glyphs
