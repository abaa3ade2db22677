"""The line tagger: a small bidirectional GRU that gives each line of a page its role."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

import numpy as np
from safetensors import SafetensorError
from safetensors.numpy import load_file
from scipy.special import expit, softmax

from recognizer.errors import CorrigendaError
from recognizer.layout.geometry.boxes import Array
from recognizer.layout.structure.constraints import without_typescript
from recognizer.layout.structure.decoding import decoded
from recognizer.layout.structure.features import features_of
from recognizer.layout.structure.measures import Surroundings, TextLine
from resources import FOLDER

WEIGHTS = "layout.safetensors"
LAYERS = 2


def with_roles(columns: Sequence[Sequence[TextLine]], around: Surroundings) -> list[list[TextLine]]:
    if not any(columns):
        return [[] for _ in columns]
    columns = without_typescript(columns)
    chances = role_chances(features_of(columns, around), shipped_weights())
    starts = np.cumsum([len(column) for column in columns])[:-1]
    return [
        [
            line._replace(role=role)
            for line, role in zip(column, decoded(column, own, around), strict=True)
        ]
        for column, own in zip(columns, np.split(chances, starts), strict=True)
    ]


def role_chances(features: Array, weights: dict[str, Array]) -> Array:
    """The forward pass of `recognizer.training.layout.training.Tagger`, without torch."""

    def dense(name: str, values: Array) -> Array:
        return np.asarray(values @ weights[f"{name}.weight"].T + weights[f"{name}.bias"])

    own = states = np.maximum(dense("embedding", features), 0)
    for layer in range(LAYERS):
        forward = _gru(states, weights, f"l{layer}")
        states = np.hstack([forward, _gru(states[::-1], weights, f"l{layer}_reverse")[::-1]])
    hidden = np.maximum(dense("hidden", np.hstack([own, states])), 0)
    return np.asarray(softmax(dense("output", hidden), axis=1))


def _gru(inputs: Array, weights: dict[str, Array], name: str) -> Array:
    recurrent, bias = weights[f"context.weight_hh_{name}"], weights[f"context.bias_hh_{name}"]
    given = inputs @ weights[f"context.weight_ih_{name}"].T + weights[f"context.bias_ih_{name}"]
    state, states = np.zeros(recurrent.shape[1], np.float32), []
    for row in given.reshape(len(inputs), 3, -1):
        kept = (recurrent @ state + bias).reshape(3, -1)
        reset, update = expit(row[:2] + kept[:2])
        state = update * state + (1 - update) * np.tanh(row[2] + reset * kept[2])
        states.append(state)
    return np.array(states)


@cache
def shipped_weights() -> dict[str, Array]:
    try:
        weights = load_file(FOLDER / WEIGHTS)
    except (OSError, SafetensorError) as error:
        raise CorrigendaError(
            f"{WEIGHTS} is missing or damaged: install Corrigenda again"
        ) from error
    return {name: values.astype(np.float32) for name, values in weights.items()}
