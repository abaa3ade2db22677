"""The two networks with their shipped weights, loaded once in a process."""

from __future__ import annotations

from functools import cache
from typing import TypeVar

import torch
from safetensors import SafetensorError
from safetensors.torch import load_file
from torch import nn

from recognizer.errors import CorrigendaError
from recognizer.reading.models.detector import Detector
from recognizer.reading.models.parser import Parser
from recognizer.reading.models.quantisation import can_quantise, quantise
from resources import FOLDER

_Network = TypeVar("_Network", bound=nn.Module)


def _loaded(network: _Network, name: str) -> _Network:
    # Pages are read side by side in processes, and one thread gives one result on any machine load.
    torch.set_num_threads(1)
    path = FOLDER / f"{name}.safetensors"
    try:
        network.load_state_dict(load_file(path))
    except (OSError, SafetensorError, RuntimeError) as error:
        raise CorrigendaError(
            f"{path.name} is missing or damaged: install Corrigenda again"
        ) from error
    return network.eval().requires_grad_(False)


@cache
def detector() -> Detector:
    network = _loaded(Detector(), "detector")
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    if can_quantise():
        quantise(network)
    return network


@cache
def parser() -> Parser:
    return _loaded(Parser(), "parser")
