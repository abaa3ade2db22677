"""The detector: a convolutional network that marks every glyph on a page and describes it.

It needs no cuts between glyphs, so touching and broken ones are found like any other. A heat map
peaks at one anchor a glyph; only there is the costly description computed.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.reading.models.factored import Factored
from recognizer.reading.models.labels import SHAPES

X_HEIGHT = 14.0  # pixels; pages are scaled to this
SIDE_MULTIPLE = 32  # pixels; the coarsest map's stride
HEAT_STRIDE = 2
LEAST_HEAT = 0.16  # low, since the parser can still drop a false glyph
SHAPES_KEPT = 8
# Pixels. A long rule or a tall fence is anchored near its start, which can be seen from close by.
_ANCHOR_REACH = (20.0, 24.0)
_RADICAL_FOOT = 8.0  # pixels; a radical's middle is where its index stands

# What the detector says of a glyph. Lengths are pixels; `spread` is the doubt in `line_baseline`.
GLYPH = np.dtype([
    ("box", np.float32, 4), ("heat", np.float32),
    ("shapes", np.int16, SHAPES_KEPT), ("weights", np.float32, SHAPES_KEPT),
    ("italic", np.float32), ("bold", np.float32), ("sans", np.float32),
    ("baseline", np.float32), ("size", np.float32),
    ("line_baseline", np.float32), ("line_size", np.float32), ("spread", np.float32),
])  # fmt: skip
Glyphs = NDArray[np.void]

# Lengths are learnt as asinh(pixels / this): linear nearby, logarithmic far away.
LENGTH_UNIT = 8.0


class Maps(NamedTuple):
    heat: Tensor
    fine: Tensor
    coarse: Tensor


class Description(NamedTuple):
    shapes: Tensor
    styles: Tensor
    # Left, top, right, bottom, baseline and line baseline, from the anchor.
    offsets: Tensor
    # Logarithms of the glyph's and the line's x-height.
    sizes: Tensor
    log_spread: Tensor


def _convolution(inputs: int, outputs: int, side: int = 3, stride: int = 1) -> nn.Conv2d:
    layer = nn.Conv2d(inputs, outputs, side, stride, (side - 1) // 2)
    nn.init.kaiming_normal_(layer.weight)
    assert layer.bias is not None
    nn.init.zeros_(layer.bias)
    return layer


def _chain(*layers: nn.Conv2d) -> nn.Sequential:
    return nn.Sequential(*(each for layer in layers for each in (layer, nn.ReLU(True))))


def convolutions(*layers: tuple[int, int, int, int]) -> nn.Sequential:
    """Each layer is its inputs, outputs, side and stride."""
    return _chain(*(_convolution(*layer) for layer in layers))


class _Stage(nn.Module):
    """Halves the resolution."""

    def __init__(self, inputs: int, outputs: int) -> None:
        super().__init__()
        self.down = _convolution(inputs, outputs, stride=2)
        last = _convolution(outputs, outputs)
        last.weight.data *= 0.3
        self.branch = _chain(_convolution(outputs, outputs)).append(last)

    def forward(self, maps: Tensor) -> Tensor:
        maps = self._activated(self.down(maps))
        return self._activated(self.branch(maps).add_(maps))

    def _activated(self, maps: Tensor) -> Tensor:
        return maps.relu_()


class _WideStage(_Stage):
    """Few glyphs need a wide view, so without normalisation its units die in training.

    Each cell is normalised alone, which keeps a glyph's reading local.
    """

    def _activated(self, maps: Tensor) -> Tensor:
        cells = maps.permute(0, 2, 3, 1)
        return F.layer_norm(cells, cells.shape[3:]).permute(0, 3, 1, 2).relu()


class Detector(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        stem = _chain(_convolution(4, 16), _convolution(16, 40, stride=2), _convolution(40, 40))
        self.stages = nn.ModuleList([stem, _Stage(40, 80), _WideStage(80, 96), _WideStage(96, 96)])
        self.lifts = nn.ModuleList(
            _convolution(*widths, side=1) for widths in ((80, 40), (96, 80), (96, 96))
        )
        self.blend = _chain(_convolution(40, 40))
        self.heat = nn.Conv2d(40, 4, 1)
        assert self.heat.bias is not None
        nn.init.constant_(self.heat.bias, -3.0)
        features = 9 * 40 + 5 * 80
        self.entry = nn.Sequential(nn.LayerNorm(features), nn.Linear(features, 384), nn.GELU())
        self.hidden = nn.Sequential(nn.Linear(384, 384), nn.GELU())
        self.shapes = Factored(SHAPES, 384)
        self.measures = nn.Linear(384, 11)
        nn.init.zeros_(self.measures.weight)

    def forward(self, ink: Tensor) -> Maps:
        """`ink` is (sheets, 1, height, width), from 0 for paper to 1."""
        maps = F.pixel_unshuffle(ink, 2).contiguous(memory_format=torch.channels_last)
        levels = []
        for stage in self.stages:
            maps = stage(maps)
            levels.append(maps)
        for level in (2, 1, 0):
            lifted = self.lifts[level](levels[level + 1])
            levels[level] = F.interpolate(0.5 * lifted, scale_factor=2.0).add_(levels[level])
        fine = self.blend(levels[0])
        return Maps(F.pixel_shuffle(self.heat(fine), 2)[:, 0], fine, levels[1])

    def describe(self, maps: Maps, sheets: Tensor, anchors: Tensor) -> Description:
        """`anchors` are (x, y) in pixels."""
        around = torch.tensor([(x, y) for y in (-1.0, 0.0, 1.0) for x in (-1.0, 0.0, 1.0)])
        cross = around[[1, 3, 4, 5, 7]]
        fine = _sample(maps.fine, sheets, anchors[:, None] / 4 + around * torch.tensor([1.0, 1.5]))
        coarse = _sample(maps.coarse, sheets, anchors[:, None] / 8 + cross * 1.5)
        hidden = self.entry(torch.cat([fine, coarse], 1))
        hidden = hidden + self.hidden(hidden)
        styles, offsets, sizes, log_spread = self.measures(hidden).split([2, 6, 2, 1], 1)
        return Description(self.shapes(hidden), styles, offsets, sizes, log_spread[:, 0])


def _sample(maps: Tensor, sheets: Tensor, points: Tensor) -> Tensor:
    """Bilinear samples at (glyphs, points, 2) cell coordinates, one row a glyph."""
    _, channels, height, width = maps.shape
    points = points - 0.5
    corners = points.floor()[:, :, None] + torch.tensor([(0, 0), (1, 0), (0, 1), (1, 1)])
    shares = (1 - (corners - points[:, :, None]).abs()).prod(-1, keepdim=True)
    x, y = corners[..., 0].long().clamp(0, width - 1), corners[..., 1].long().clamp(0, height - 1)
    cells = ((sheets[:, None, None] * height + y) * width + x).flatten()
    rows = maps.permute(0, 2, 3, 1).reshape(-1, channels).index_select(0, cells)
    return (rows.view(*x.shape, channels) * shares).sum(2).flatten(1)


def anchors_of(boxes: NDArray[np.floating], radicals: NDArray[np.bool_]) -> NDArray[np.float32]:
    middles = (boxes[:, :2] + boxes[:, 2:]) / 2
    anchors = np.asarray(np.minimum(middles, boxes[:, :2] + _ANCHOR_REACH), np.float32)
    anchors[radicals, 1] = boxes[radicals, 3] - _RADICAL_FOOT
    return anchors


def peaks(heat: Tensor) -> tuple[Tensor, Tensor, Tensor]:
    """The sheet, anchor and heat of each local maximum."""
    chance = heat.detach().sigmoid()
    padded = F.pad(chance, (1, 1, 1, 1))
    across = torch.maximum(torch.maximum(padded[..., :-2], padded[..., 2:]), padded[..., 1:-1])
    highest = torch.maximum(torch.maximum(across[:, :-2], across[:, 2:]), across[:, 1:-1])
    sheets, y, x = torch.nonzero((chance == highest) & (chance > LEAST_HEAT), as_tuple=True)
    return sheets, (torch.stack([x, y], 1) + 0.5) * HEAT_STRIDE, chance[sheets, y, x]


@torch.no_grad()
def glyphs_of(description: Description, anchors: Tensor, heat: Tensor) -> Glyphs:
    glyphs = np.zeros(len(anchors), GLYPH)
    places = anchors[:, [0, 1, 0, 1, 1, 1]] + LENGTH_UNIT * description.offsets.clamp(-6, 6).sinh()
    weights, shapes = description.shapes.softmax(1).topk(SHAPES_KEPT)
    glyphs["box"] = places[:, :4].numpy()
    glyphs["baseline"], glyphs["line_baseline"] = places[:, 4:].T.numpy()
    glyphs["heat"], glyphs["shapes"], glyphs["weights"] = (
        heat.numpy(),
        shapes.numpy(),
        weights.numpy(),
    )
    glyphs["italic"], glyphs["bold"] = description.styles.sigmoid().T.numpy()
    glyphs["size"], glyphs["line_size"] = (X_HEIGHT * description.sizes.exp()).T.numpy()
    glyphs["spread"] = (LENGTH_UNIT * description.log_spread.exp()).numpy()
    return glyphs
