"""Runs a network's convolutions in int8, which is about twice as fast as in floats.

It calls operators that torch keeps internal, so any failure leaves the network in floats.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from typing import NamedTuple, TypeVar

import cv2
import torch
from torch import Tensor, nn

_Network = TypeVar("_Network", bound=nn.Module)
# The least and greatest input of each convolution, by its name.
Ranges = Mapping[str, Sequence[float]]

# Without dot-product instructions, two products are summed in 16 bits, so weights get only seven.
_WEIGHT_LEVELS = 63
_LEAST_LIKENESS = 0.98  # cosine between the outputs in int8 and in floats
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


@contextmanager
def measured_ranges(network: nn.Module) -> Iterator[dict[str, list[float]]]:
    """The ranges that the network meets while it is run within this context."""
    ranges: dict[str, list[float]] = {}
    names = {layer: name for name, layer in network.named_modules()}

    def measure(layer: nn.Module, inputs: tuple[Tensor, ...]) -> None:
        low, high = ranges.get(names[layer], (0.0, 0.0))
        ranges[names[layer]] = [min(low, float(inputs[0].min())), max(high, float(inputs[0].max()))]

    hooks = [
        layer.register_forward_pre_hook(measure)
        for layer in names
        if isinstance(layer, nn.Conv2d) and layer.out_channels >= _LEAST_OUTPUTS
    ]
    yield ranges
    for hook in hooks:
        hook.remove()


@torch.no_grad()
def quantised(network: _Network, ranges: Ranges, probe: Callable[[_Network], Tensor]) -> _Network:
    """A copy in int8, if `probe` gets nearly the same from it; else the network itself."""
    try:
        if ranges and can_quantise():
            copy = deepcopy(network)
            _replace_convolutions(copy, ranges)
            rough, exact = (probe(each).flatten() for each in (copy, network))
            if torch.cosine_similarity(rough, exact, dim=0) > _LEAST_LIKENESS:
                return copy
    except Exception:  # another build of torch may fail in any way
        return network
    return network


def _replace_convolutions(network: nn.Module, ranges: Ranges) -> None:
    """Within a chain, bytes pass from one to the next."""
    scales: dict[nn.Module | None, _Scale] = {}
    for name, (low, high) in ranges.items():
        step = (high - low) / 255 or 1.0
        scales[network.get_submodule(name)] = _Scale(step, round(-low / step))
    for parent in list(network.modules()):
        children = list(parent.named_children())
        chained = [child for _, child in children] if isinstance(parent, nn.Sequential) else []
        for place, (name, child) in enumerate(children):
            if isinstance(child, nn.Conv2d) and child in scales:
                relu, following = [*chained[place + 1 : place + 3], None, None][:2]
                layer = _Int8Convolution(child, scales[child], scales.get(following), bool(relu))
                setattr(parent, name, layer)
                if relu:
                    setattr(parent, children[place + 1][0], nn.Identity())


class _Int8Convolution(nn.Module):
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
