"""Has the detector describe glyphs whose boxes are known, each on a patch of its own."""

from __future__ import annotations

from collections.abc import Sequence

import cv2
import numpy as np
import torch

from recognizer.layout.geometry.boxes import Array, centres
from recognizer.reading.models import networks
from recognizer.reading.models.detector import GLYPH, Glyphs, anchors_of, glyphs_of, peaks

_PATCH = 64  # pixels at the detector's scale
# Says to the parser that the detector did not find the glyph by itself.
_HEAT = 0.35


class Patches:
    """`erased` gives, for each box, the (x, y) of ink to hide."""

    @torch.inference_mode()
    def __init__(
        self, grey: Array, boxes: Array, zooms: Array, erased: Sequence[Array] = ()
    ) -> None:
        self._boxes, self._zooms = boxes, zooms
        hidden = erased or [np.zeros((0, 2))] * len(boxes)
        patches = [_patch(grey, *each) for each in zip(centres(boxes), zooms, hidden, strict=True)]
        self._maps = networks.detector()(torch.from_numpy(np.stack(patches))[:, None] / 255)

    @torch.inference_mode()
    def described(self, radicals: bool = False) -> tuple[Glyphs, Array]:
        """Each box as one glyph, and the weights of all shapes for it."""
        boxes, places = self._boxes, np.arange(len(self._boxes))
        own = (boxes - np.tile(centres(boxes), 2)) * self._zooms[:, None] + _PATCH / 2
        anchors = torch.from_numpy(anchors_of(own, np.full(len(own), radicals)))
        description = networks.detector().describe(self._maps, torch.from_numpy(places), anchors)
        glyphs = glyphs_of(description, anchors, torch.full((len(boxes),), _HEAT))
        glyphs = self._on_the_page(glyphs, places)
        glyphs["box"] = boxes
        return glyphs, description.shapes.softmax(1).numpy()

    @torch.inference_mode()
    def found(self) -> tuple[Glyphs, Array]:
        """All that the detector marks in the patches, and the patch of each."""
        places, anchors, heat = peaks(self._maps.heat)
        if not len(places):
            return np.zeros(0, GLYPH), places.numpy()
        glyphs = glyphs_of(networks.detector().describe(self._maps, places, anchors), anchors, heat)
        return self._on_the_page(glyphs, places.numpy()), places.numpy()

    def _on_the_page(self, glyphs: Glyphs, places: Array) -> Glyphs:
        middles, zooms = centres(self._boxes)[places], self._zooms[places]
        glyphs["box"] = (glyphs["box"] - _PATCH / 2) / zooms[:, None] + np.tile(middles, 2)
        glyphs["baseline"] = (glyphs["baseline"] - _PATCH / 2) / zooms + middles[:, 1]
        glyphs["size"] /= zooms
        return glyphs


def _patch(grey: Array, middle: Array, zoom: float, erased: Array) -> Array:
    side = max(round(_PATCH / zoom), 1)
    cutting = cv2.getRectSubPix(grey, (side, side), (middle - 0.5).tolist())
    if len(erased):
        x, y = np.rint(erased - middle + side / 2).astype(int).clip(0, side - 1).T
        hidden = np.zeros_like(cutting)
        hidden[y, x] = 255
        cutting = np.maximum(cutting, cv2.dilate(hidden, np.ones((3, 3), np.uint8)))
    blend = cv2.INTER_AREA if zoom < 1 else cv2.INTER_LINEAR
    return 255 - cv2.resize(cutting, (_PATCH, _PATCH), interpolation=blend)
