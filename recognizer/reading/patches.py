"""Has the finder describe glyphs whose boxes are known, each on a patch of its own."""

from __future__ import annotations

from collections.abc import Sequence

import cv2
import numpy as np
import torch

from recognizer.layout.boxes import Array, centres
from recognizer.reading import networks
from recognizer.reading.finder import Glyphs, anchors_of, glyphs_of

_PATCH = 64  # pixels at the finder's scale
# Says to the linker that the finder did not find the glyph by itself.
_HEAT = 0.35


@torch.inference_mode()
def described(
    grey: Array, boxes: Array, zooms: Array, erased: Sequence[Array] = (), radicals: bool = False
) -> tuple[Glyphs, Array]:
    """The glyphs and the weights of all shapes. `erased` gives (x, y) of ink to hide from each."""
    patches = []
    for place, (middle, zoom) in enumerate(zip(centres(boxes), zooms, strict=True)):
        side = max(round(_PATCH / zoom), 1)
        cutting = cv2.getRectSubPix(
            grey, (side, side), (float(middle[0]) - 0.5, float(middle[1]) - 0.5)
        )
        if erased and len(erased[place]):
            x, y = np.rint(erased[place] - middle + side / 2).astype(int).clip(0, side - 1).T
            hidden = np.zeros_like(cutting)
            hidden[y, x] = 255
            cutting = np.maximum(cutting, cv2.dilate(hidden, np.ones((3, 3), np.uint8)))
        blend = cv2.INTER_AREA if zoom < 1 else cv2.INTER_LINEAR
        patches.append(255 - cv2.resize(cutting, (_PATCH, _PATCH), interpolation=blend))
    own = (boxes - np.tile(centres(boxes), 2)) * zooms[:, None] + _PATCH / 2
    network = networks.finder()
    maps = network(torch.from_numpy(np.stack(patches))[:, None] / 255)
    anchors = torch.from_numpy(anchors_of(own, np.full(len(own), radicals)))
    description = network.describe(maps, torch.arange(len(boxes)), anchors)
    glyphs = glyphs_of(description, anchors, torch.full((len(boxes),), _HEAT))
    glyphs["box"] = boxes
    glyphs["baseline"] = (glyphs["baseline"] - _PATCH / 2) / zooms + centres(boxes)[:, 1]
    glyphs["size"] /= zooms
    return glyphs, description.shapes.softmax(1).numpy()
