"""The networks with their shipped weights, loaded once in a process."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import TypeVar

import numpy as np
import torch
from safetensors import SafetensorError
from torch import nn

from recognizer.errors import CorrigendaError
from recognizer.reading.models.classifier import CROP, Classifier
from recognizer.reading.models.detector import Detector
from recognizer.reading.models.factored import load_weights
from recognizer.reading.models.parser import Parser
from recognizer.reading.models.quantisation import Ranges, quantised
from resources import FOLDER

_Network = TypeVar("_Network", bound=nn.Module)


def _loaded(network: _Network, name: str, folder: Path) -> tuple[_Network, Ranges]:
    # Pages are read side by side in processes, and one thread gives one result on any machine load.
    torch.set_num_threads(1)
    path = folder / f"{name}.safetensors"
    try:
        ranges = load_weights(network, path)
    except (OSError, SafetensorError, RuntimeError, KeyError) as error:
        raise CorrigendaError(
            f"{path.name} is missing or damaged: install Corrigenda again"
        ) from error
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    return network.eval().requires_grad_(False), ranges


def _ring(side: int) -> np.ndarray:
    """Something like a letter, on which to try a network."""
    radius = np.hypot(*(np.indices((side, side)) - side / 2))
    return np.asarray(255 * ((radius > 5) & (radius < 8)), np.uint8)


@cache
def detector() -> Detector:
    ink = torch.from_numpy(_ring(64))[None, None] / 255
    return quantised(*_loaded(Detector(), "detector", FOLDER), lambda network: network(ink).fine)


@cache
def classifier() -> Classifier:
    return load_classifier(FOLDER)


def load_classifier(folder: Path) -> Classifier:
    crops = np.zeros(1, CROP)
    crops["ink"], crops["extent"] = _ring(crops["ink"].shape[1]), 0.5
    loaded = _loaded(Classifier(), "classifier", folder)
    return quantised(*loaded, lambda network: network(crops).shapes)


@cache
def parser() -> Parser:
    return _loaded(Parser(), "parser", FOLDER)[0]
