"""Runs the detector's convolutions on bytes, which is about twice as fast as on floats."""

from __future__ import annotations

import string
from typing import NamedTuple

import cv2
import numpy as np
import torch
from torch import Tensor, nn

# Without dot-product instructions, two products are summed in 16 bits, so weights get only seven.
_WEIGHT_LEVELS = 63
_HEADROOM = 1.35  # print excites a layer somewhat more than the specimen does
_LEAST_OUTPUTS = 8  # the few last maps must be exact, and cost little


class _Scale(NamedTuple):
    """A value is `(byte - zero) * step`."""

    step: float
    zero: int


_FLOATS = _Scale(1.0, 0)


def can_quantise() -> bool:
    return torch.backends.mkldnn.is_available() and (  # type: ignore[no-untyped-call]
        torch.backends.cpu.get_cpu_capability() in ("AVX2", "AVX512")
    )


@torch.no_grad()
def quantise(network: nn.Module) -> None:
    """Replaces the convolutions in place. Within a chain, bytes pass from one to the next."""
    scales = _scales(network)
    for parent in list(network.modules()):
        children = list(parent.named_children())
        chained = [child for _, child in children] if isinstance(parent, nn.Sequential) else []
        for place, (name, child) in enumerate(children):
            if isinstance(child, nn.Conv2d) and child in scales:
                relu, following = [*chained[place + 1 : place + 3], None, None][:2]
                layer = _ByteConvolution(child, scales[child], scales.get(following), bool(relu))
                setattr(parent, name, layer)
                if relu:
                    setattr(parent, children[place + 1][0], nn.Identity())


def _scales(network: nn.Module) -> dict[nn.Module | None, _Scale]:
    """The range of each convolution's input, measured on a specimen of type."""
    scales: dict[nn.Module | None, _Scale] = {}

    def measure(layer: nn.Module, inputs: tuple[Tensor, ...]) -> None:
        low, high = (_HEADROOM * float(each) for each in inputs[0].aminmax())
        step = (high - min(low, 0)) / 255 or 1.0
        scales[layer] = _Scale(step, round(-min(low, 0) / step))

    hooks = [
        layer.register_forward_pre_hook(measure)
        for layer in network.modules()
        if isinstance(layer, nn.Conv2d) and layer.out_channels >= _LEAST_OUTPUTS
    ]
    network(_specimen())
    for hook in hooks:
        hook.remove()
    return scales


def _specimen() -> Tensor:
    sheet = np.zeros((192, 384), np.uint8)
    characters = string.ascii_letters + string.digits + string.punctuation
    for row in range(5):
        face = cv2.FONT_HERSHEY_COMPLEX | cv2.FONT_ITALIC * (row % 2)
        cv2.putText(sheet, characters[row::5], (4, 30 + 37 * row), face, 0.95, (255,), 1 + row % 3)
    return torch.from_numpy(sheet)[None, None] / 255


class _ByteConvolution(nn.Module):
    """Takes floats or bytes, and gives floats unless there is a scale for its output."""

    def __init__(self, layer: nn.Conv2d, taken: _Scale, given: _Scale | None, relu: bool) -> None:
        super().__init__()
        self._taken = taken
        steps = layer.weight.abs().amax((1, 2, 3)).clamp(min=1e-9) / _WEIGHT_LEVELS
        weights = (layer.weight / steps[:, None, None, None]).round().to(torch.int8).contiguous()
        geometry = (layer.stride, layer.padding, layer.dilation, layer.groups)
        self._arguments: tuple[object, ...] = (
            torch.ops.onednn.qconv_prepack(weights, steps, *taken, *geometry),
            steps, torch.zeros(len(steps), dtype=torch.long), layer.bias, *geometry,
            *(given or _FLOATS), None if given else torch.float32,
            "relu" if relu else "none", [], "",
        )  # fmt: skip

    def forward(self, maps: Tensor) -> Tensor:
        if maps.is_floating_point():
            maps = _as_bytes(maps, self._taken)
        result: Tensor = torch.ops.onednn.qconv_pointwise(maps, *self._taken, *self._arguments)
        return result


def _as_bytes(maps: Tensor, scale: _Scale) -> Tensor:
    """OpenCV scales, rounds and clips in one pass, where torch needs four."""
    cells = maps.permute(0, 2, 3, 1)
    rows = cells.reshape(-1, cells.shape[2] * cells.shape[3]).numpy()
    levels = cv2.addWeighted(rows, 1 / scale.step, rows, 0, scale.zero, dtype=cv2.CV_8U)
    return torch.from_numpy(levels).view(cells.shape).permute(0, 3, 1, 2)
