"""The line tagger as a torch module, and its training."""

from __future__ import annotations

from random import Random

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.layout.geometry.boxes import Array
from recognizer.layout.structure.features import features_of
from recognizer.layout.structure.roles import Role
from recognizer.layout.structure.tagger import LAYERS
from recognizer.training.layout.pages import invented_page

_WIDTH, _STATE = 96, 48
_BATCH = 32  # pages
_LEARNING_RATE = 6e-3
# Real pages break the habits of invented ones, so no single feature may be relied on.
_DROPPED_FEATURES = 0.04


class Tagger(nn.Module):
    def __init__(self, features: int) -> None:
        super().__init__()
        self.embedding = nn.Linear(features, _WIDTH)
        self.context = nn.GRU(_WIDTH, _STATE, LAYERS, batch_first=True, bidirectional=True)
        self.hidden = nn.Linear(_WIDTH + 2 * _STATE, _WIDTH)
        self.output = nn.Linear(_WIDTH, len(Role))

    def forward(self, features: Tensor) -> Tensor:
        own = self.embedding(features).relu()
        logits: Tensor = self.output(self.hidden(torch.cat([own, self.context(own)[0]], -1)).relu())
        return logits


def examples(count: int, seed: int) -> list[tuple[Array, Array]]:
    """The features and the roles of each page's lines."""
    random, pages = Random(seed), []
    for _ in range(count):
        columns, around = invented_page(random)
        roles = np.array([line.role for column in columns for line in column])
        pages.append((features_of(columns, around), roles))
    return pages


def _batches(pages: list[tuple[Array, Array]], random: Random) -> list[tuple[Tensor, Tensor]]:
    """Pages of one length go together, so that none is padded."""
    by_length: dict[int, list[tuple[Array, Array]]] = {}
    for page in random.sample(pages, len(pages)):
        by_length.setdefault(len(page[1]), []).append(page)
    batches = []
    for alike in by_length.values():
        for start in range(0, len(alike), _BATCH):
            features, roles = zip(*alike[start : start + _BATCH], strict=True)
            batches.append((torch.from_numpy(np.stack(features)), torch.tensor(np.stack(roles))))
    return random.sample(batches, len(batches))


def trained(pages: list[tuple[Array, Array]], epochs: int) -> Tagger:
    torch.manual_seed(0)
    random, network = Random(0), Tagger(pages[0][0].shape[1])
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05)
    steps = epochs * len(_batches(pages, random))
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, _LEARNING_RATE, steps, pct_start=0.1)
    usual = _BATCH * np.mean([len(roles) for _, roles in pages])
    for _ in range(epochs):
        for features, roles in _batches(pages, random):
            logits = network(features * (torch.rand_like(features) > _DROPPED_FEATURES))
            loss = F.cross_entropy(logits.mT, roles, reduction="sum", label_smoothing=0.01) / usual
            optimiser.zero_grad()
            torch.autograd.backward(loss)
            nn.utils.clip_grad_norm_(network.parameters(), 1.0)
            optimiser.step()
            schedule.step()
    return network.eval()
