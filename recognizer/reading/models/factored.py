"""Layers with one row a label, each the sum of its factors' rows, and their files of weights.

Bold alpha is alpha plus boldness, so it is learnt from few examples. Rows are stored under their
factors' names, so weights that were trained before a symbol was added still load.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path

import torch
from safetensors import safe_open
from safetensors.torch import load_file, save_file
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.reading.models.labels import factors_of
from recognizer.reading.models.quantisation import Ranges

_RANGES = "int8 ranges"
_UNTRAINED = -4.0  # nats; the bias of a label that the weights do not know


class Factored(nn.Module):
    """Called, it is a linear classifier; its `table` also serves as an embedding."""

    def __init__(self, names: Sequence[str], width: int, spread: float = 0.03) -> None:
        super().__init__()
        own = [factors_of(name) for name in names]
        self.factors = list(dict.fromkeys([*names, *(each for row in own for each in row)]))
        self.count = len(names)
        numbers = {factor: number for number, factor in enumerate(self.factors)}
        self._members = torch.tensor([numbers[each] for row in own for each in row])
        self._starts = torch.tensor([0, *accumulate(map(len, own[:-1]))])
        # The last column is the bias.
        self.rows = nn.Parameter(spread * torch.randn(len(self.factors), width + 1))
        self._frozen: tuple[Tensor, Tensor] | None = None

    def table(self) -> tuple[Tensor, Tensor]:
        """Each label's weights and bias."""
        if self._frozen:
            return self._frozen
        rows = F.embedding_bag(self._members, self.rows, self._starts, mode="sum")
        table = rows[:, :-1].contiguous(), rows[:, -1].contiguous()
        self._frozen = None if self.rows.requires_grad else table
        return table

    def forward(self, states: Tensor) -> Tensor:
        return F.linear(states, *self.table())


def _layers(network: nn.Module) -> dict[str, Factored]:
    return {name: each for name, each in network.named_modules() if isinstance(each, Factored)}


def save_weights(network: nn.Module, path: Path, ranges: Ranges | None = None) -> None:
    weights = {name: each.half().contiguous() for name, each in network.state_dict().items()}
    factors = {name: "\n".join(layer.factors) for name, layer in _layers(network).items()}
    save_file(weights, path, factors | {_RANGES: json.dumps(ranges or {})})


def load_weights(network: nn.Module, path: Path) -> Ranges:
    """Returns the int8 ranges that are stored with them."""
    weights = load_file(path)
    with safe_open(path, "pt") as file:
        factors = file.metadata() or {}
    for name, layer in _layers(network).items():
        stored = dict(zip(factors[name].split("\n"), weights[f"{name}.rows"], strict=True))
        rows = torch.zeros_like(layer.rows)
        rows[: layer.count, -1] = _UNTRAINED
        for row, factor in zip(rows, layer.factors, strict=True):
            row.copy_(stored.get(factor, row))
        weights[f"{name}.rows"] = rows
    network.load_state_dict(weights)
    ranges: Ranges = json.loads(factors.get(_RANGES, "{}"))
    return ranges
