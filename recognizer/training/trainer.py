"""One network's optimisers, schedule and checkpoint."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from recognizer.errors import CorrigendaError
from recognizer.reading.models.factored import load_weights, save_weights
from recognizer.reading.models.quantisation import measured_ranges
from recognizer.training.muon import Muon

_WARM_UP_STEPS = 60
_COOLING_SHARE = 0.4  # of all steps, over which the rate falls to nothing
_STEPS_BETWEEN_SAVES = 250
_STEPS_BETWEEN_AVERAGES = 5
_MUON_RATE = 0.003
_ADAM_RATE = 0.002


class Plan(NamedTuple):
    folder: Path
    steps: int
    # A folder of weights to begin with, where `folder` holds no checkpoint yet.
    start_from: Path | None = None


class Trainer:
    """Muon trains the inner matrices, in far fewer steps than Adam; Adam trains the rest.

    `folder/name.pt` resumes the run, and `folder/name.safetensors` holds the averaged weights.
    """

    def __init__(self, network: nn.Module, name: str, outer: set[str], plan: Plan) -> None:
        torch.set_flush_denormal(True)
        path = plan.folder / f"{name}.pt"
        self._network, self._path, self._steps = network, path, plan.steps
        if plan.start_from:
            weights = plan.start_from / f"{name}.safetensors"
            if not weights.is_file():
                raise CorrigendaError(f"{weights} does not exist")
            load_weights(network, weights)
        inner = {
            name: weight
            for name, weight in network.named_parameters()
            if weight.dim() > 1 and min(weight.shape[:2]) > 8 and name.split(".")[0] not in outer
        }
        rest = [weight for name, weight in network.named_parameters() if name not in inner]
        self._optimisers: dict[float, torch.optim.Optimizer] = {
            _MUON_RATE: Muon(inner.values()),
            _ADAM_RATE: torch.optim.AdamW(rest, betas=(0.9, 0.98), weight_decay=0.01, fused=True),
        }
        averaging = get_ema_multi_avg_fn(0.97)  # type: ignore[no-untyped-call]
        self._average = AveragedModel(network, multi_avg_fn=averaging)
        self._figures: defaultdict[str, list[float]] = defaultdict(list)
        self.step = 0
        self._seconds = 0.0
        if path.exists():
            saved = torch.load(path, weights_only=True)
            self.step, self._seconds = saved["step"], saved["seconds"]
            network.load_state_dict(saved["network"])
            self._average.load_state_dict(saved["average"])
            for optimiser, state in zip(
                self._optimisers.values(), saved["optimisers"], strict=True
            ):
                optimiser.load_state_dict(state)
        self._seconds -= time.process_time()

    @property
    def finished(self) -> bool:
        return self.step >= self._steps

    def learn(self, losses: Mapping[str, Tensor], figures: Mapping[str, float]) -> None:
        self._network.zero_grad()
        torch.autograd.backward(torch.stack(list(losses.values())).sum())
        if nn.utils.clip_grad_norm_(self._network.parameters(), 2.0).isfinite():
            left = (1 - self.step / self._steps) / _COOLING_SHARE
            for rate, optimiser in self._optimisers.items():
                optimiser.param_groups[0]["lr"] = rate * min(
                    1, (self.step + 1) / _WARM_UP_STEPS, left
                )
                optimiser.step()
        self.step += 1
        for name, value in {
            **{key: loss.item() for key, loss in losses.items()},
            **figures,
        }.items():
            self._figures[name].append(value)
        if self.step % _STEPS_BETWEEN_AVERAGES == 0 or self.finished:
            self._average.update_parameters(self._network)
        if self.step % _STEPS_BETWEEN_SAVES == 0 or self.finished:
            self._save()

    @torch.no_grad()
    def calibrate(self, inputs: Iterable[object]) -> None:
        """Stores with the weights the ranges that int8 needs, as these inputs give them."""
        network = self._average.module
        with measured_ranges(network) as ranges:
            for each in inputs:
                network(each)
        unfinished = self._path.with_suffix(".part")
        save_weights(network, unfinished, ranges)
        unfinished.replace(self._path.with_suffix(".safetensors"))

    def _save(self) -> None:
        seconds = self._seconds + time.process_time()
        unfinished = self._path.with_suffix(".part")
        state = {
            "step": self.step,
            "seconds": seconds,
            "network": self._network.state_dict(),
            "average": self._average.state_dict(),
            "optimisers": [optimiser.state_dict() for optimiser in self._optimisers.values()],
        }
        torch.save(state, unfinished)
        unfinished.replace(self._path)
        save_weights(self._average.module, unfinished)
        unfinished.replace(self._path.with_suffix(".safetensors"))
        means = (f"{name} {sum(row) / len(row):.4f}" for name, row in self._figures.items())
        print(f"{self._path.stem} step {self.step}, {seconds / 60:.1f} min:", *means, flush=True)
        self._figures.clear()
