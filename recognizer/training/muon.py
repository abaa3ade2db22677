"""The Muon optimiser in single precision.

torch's own computes in bfloat16, which most processors only emulate, dozens of times slower.
"""

from __future__ import annotations

from collections.abc import Iterable

import torch
from torch import Tensor

_MOMENTUM = 0.95
_WEIGHT_DECAY = 0.04
_ADAM_STEP_SIZE = 0.2  # the root mean square of a typical Adam step, which ours is scaled to
# Orthogonalising costs the square of the height, so tall matrices are taken in bands.
_BAND_ROWS = 128
# The published Newton-Schulz polynomial, which drives every singular value towards 1.
_LINEAR, _CUBIC, _QUINTIC = 3.4445, -4.7750, 2.0315
_ITERATIONS = 4


def _orthogonal(matrix: Tensor) -> Tensor:
    if len(matrix) > matrix.shape[1]:
        return _orthogonal(matrix.T).T
    matrix = matrix / (matrix.norm() + 1e-9)
    for _ in range(_ITERATIONS):
        gram = matrix @ matrix.T
        factor = torch.addmm(gram, gram, gram, beta=_CUBIC, alpha=_QUINTIC)
        matrix = torch.addmm(matrix, factor, matrix, beta=_LINEAR)
    return torch.mul(matrix, _ADAM_STEP_SIZE * matrix.shape[1] ** 0.5)


class Muon(torch.optim.Optimizer):
    def __init__(self, weights: Iterable[Tensor]) -> None:
        super().__init__(weights, {"lr": 0.0})

    @torch.no_grad()
    def step(self) -> None:  # type: ignore[override]
        (group,) = self.param_groups
        for weight in group["params"]:
            if weight.grad is None:
                continue
            momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight))
            momentum.lerp_(weight.grad, 1 - _MOMENTUM)
            bands = weight.grad.lerp(momentum, _MOMENTUM).flatten(1)
            bands = bands.chunk(-(-len(weight) // _BAND_ROWS))
            change = torch.cat([_orthogonal(band) for band in bands]).reshape(weight.shape)
            weight.mul_(1 - group["lr"] * _WEIGHT_DECAY).sub_(change, alpha=group["lr"])
