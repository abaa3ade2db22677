"""The parser: a transformer that labels the glyphs of one line and hangs each on its parent.

It sees no pixels, only the detector's weighted shapes and where the glyphs stand from each other.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.formula.tree import Gap
from recognizer.reading.models.detector import GLYPH, Glyphs
from recognizer.reading.models.factored import Factored
from recognizer.reading.models.labels import (
    EMPHASES,
    LABELS,
    SHAPE_NUMBERS,
    SHAPES,
    Relation,
    shape_of,
)

_WIDTH, _LAYERS, _HEADS = 128, 4, 4
_OWN_MEASURES, _PAIR_MEASURES, _PAIR_WIDTH = 17, 13, 40
# Glyphs. Attention reaches no further, so a long line reads as the short ones of training do.
_REACH = 40
# The power of what was seen. Contexts in books are not those of training, so ink always has a say.
_LEAST_TRUST = 0.8
_NEVER = -1e4


class Batch(NamedTuple):
    """Lines padded to one length."""

    present: Tensor
    shapes: Tensor
    weights: Tensor
    own: Tensor
    pairs: Tensor


class Logits(NamedTuple):
    """Logits. `links` has a column for each parent and relation, and a last for "no parent"."""

    labels: Tensor
    emphases: Tensor
    gaps: Tensor
    links: Tensor


def levelled(glyphs: Glyphs, baseline: NDArray[np.floating] | float, x_height: float) -> Glyphs:
    """The glyphs measured in x-heights, and downward from the line's baseline."""
    level = glyphs.copy()
    for lengths in (
        level["box"][:, 1],
        level["box"][:, 3],
        level["baseline"],
        level["line_baseline"],
    ):
        lengths -= baseline
    for name in ("box", "baseline", "line_baseline", "size", "line_size"):
        level[name] /= x_height
    return level


def batch_of(lines: Sequence[Glyphs]) -> Batch:
    """Each line is levelled, and sorted by its glyphs' left edges."""
    padded = np.zeros((len(lines), max(map(len, lines))), GLYPH)
    for row, line in zip(padded, lines, strict=True):
        row[: len(line)] = line

    def column(name: str) -> Tensor:
        return torch.from_numpy(np.ascontiguousarray(padded[name]))

    present = column("heat") > 0
    left, top, right, bottom = column("box").unbind(-1)
    baseline, size = column("baseline"), column("size").clamp(min=0.1).log()
    before = (left - right.cummax(1).values.roll(1, 1)).index_fill(1, torch.tensor(0), 8.0)
    after = torch.where(F.pad(present[:, 1:], (0, 1)), before.roll(-1, 1), 8.0)
    usual = before.masked_fill(~present, torch.nan).nanmedian(1, keepdim=True).values
    lengths = (top, bottom, baseline, column("line_baseline"), right - left, bottom - top)
    spaces = (before, after, usual.expand_as(before), before - usual)
    plain = (column("heat"), column("italic"), column("bold"), 3 * size, (top + bottom).tanh())
    styles = (column("bold").logit(1e-3) / 4, column("sans"))
    own = torch.stack([*((2 * each).asinh() for each in (*lengths, *spaces)), *plain, *styles], -1)

    middle, order = (left + right) / 2, torch.arange(left.shape[1]).expand_as(left) / 2
    of_child = (
        left,
        left,
        right,
        right,
        middle,
        top,
        bottom,
        top,
        bottom,
        2 * baseline,
        2 * size,
        order,
    )
    of_parent = (
        right,
        left,
        right,
        left,
        middle,
        top,
        bottom,
        bottom,
        top,
        2 * baseline,
        2 * size,
        order,
    )
    apart = torch.stack(of_child, -1)[:, :, None] - torch.stack(of_parent, -1)[:, None]
    follows = (apart[..., -1:] == 0.5).float()
    pairs = torch.cat([apart.sign() * (2 * apart.abs()).log1p(), follows], -1)
    return Batch(present, column("shapes").long(), column("weights"), own, pairs)


class _Layer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.before_attention = nn.LayerNorm(_WIDTH)
        self.qkv = nn.Linear(_WIDTH, 3 * _WIDTH)
        self.projection = nn.Linear(_WIDTH, _WIDTH)
        self.feed_forward = nn.Sequential(
            nn.LayerNorm(_WIDTH),
            nn.Linear(_WIDTH, 3 * _WIDTH),
            nn.ReLU(inplace=True),
            nn.Linear(3 * _WIDTH, _WIDTH),
        )
        self.neighbours = nn.Parameter(0.1 * torch.randn(4, _WIDTH))

    def forward(self, states: Tensor, bias: Tensor, present: Tensor) -> Tensor:
        normal = self.before_attention(states) * present[..., None]
        padded, count = F.pad(normal, (0, 0, 2, 2)), states.shape[1]
        for start, weight in zip((0, 1, 3, 4), self.neighbours, strict=True):
            states = states + weight * padded[:, start : start + count]
        query, key, value = self.qkv(normal).unflatten(-1, (3, _HEADS, -1)).permute(2, 0, 3, 1, 4)
        attention = (query @ key.transpose(-1, -2) * key.shape[-1] ** -0.5 + bias).softmax(-1)
        states = states + self.projection((attention @ value).transpose(1, 2).flatten(2))
        return torch.add(states, self.feed_forward(states))


class Parser(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.shapes = Factored(SHAPES, _WIDTH, spread=0.4)
        self.own = nn.Sequential(
            nn.Linear(_OWN_MEASURES, _WIDTH), nn.ReLU(), nn.Linear(_WIDTH, _WIDTH)
        )
        self.pairs = nn.Linear(_PAIR_MEASURES, _PAIR_WIDTH)
        self.biases = nn.Linear(_PAIR_WIDTH, _LAYERS * _HEADS)
        self.layers = nn.ModuleList(_Layer() for _ in range(_LAYERS))
        self.last = nn.LayerNorm(_WIDTH)
        self.labels = Factored(LABELS, _WIDTH)
        self.marks = nn.Linear(_WIDTH, len(EMPHASES) + len(Gap) + 2)
        self.roles = nn.Linear(_WIDTH, 2 * _PAIR_WIDTH + 2 * 32)
        self.links = nn.Linear(_PAIR_WIDTH, len(Relation))
        self.link_measures = nn.Linear(_PAIR_WIDTH, _PAIR_WIDTH)
        self._shapes_of_labels = torch.tensor(
            [
                [SHAPE_NUMBERS[shape_of(label, italic)] for label in LABELS]
                for italic in (False, True)
            ]
        )

    def forward(self, batch: Batch) -> Logits:
        present, count = batch.present, batch.present.shape[1]
        embedded = F.embedding(batch.shapes, self.shapes.table()[0])
        states = (embedded * batch.weights[..., None] ** 0.7).sum(2) + self.own(batch.own)
        pairs = self.pairs(batch.pairs).relu_()
        order = torch.arange(count)
        distance = (order[:, None] - order).abs()
        hidden = ((distance > _REACH) | ~present[:, None]) & (distance > 0)
        biases = (
            3 * self.biases(pairs).permute(0, 3, 1, 2) + (hidden * _NEVER - 0.1 * distance)[:, None]
        )
        for layer, bias in zip(self.layers, biases.chunk(_LAYERS, 1), strict=True):
            states = layer(states, bias, present)
        states = self.last(states)
        emphases, gaps, alone, trust = self.marks(states).split([len(EMPHASES), len(Gap), 1, 1], -1)

        seen = torch.zeros(*present.shape, len(SHAPES)).scatter_add_(2, batch.shapes, batch.weights)
        upright, italic = (
            seen.gather(2, shapes.expand(*present.shape, -1)) for shapes in self._shapes_of_labels
        )
        evidence = (torch.maximum(upright, italic) + 2e-5).log()
        trust = (2 * trust.sigmoid()).clamp(min=0 if self.training else _LEAST_TRUST)
        labels = self.labels(states) + trust * evidence

        child, parent, queries, keys = self.roles(states).split(
            [_PAIR_WIDTH, _PAIR_WIDTH, 32, 32], -1
        )
        joint = self.link_measures(pairs).add_(child[:, :, None]).add_(parent[:, None]).relu_()
        barred = (~present[:, None] | (distance == 0)) * _NEVER
        links = 3 * self.links(joint) + (0.2 * queries @ keys.transpose(1, 2) + barred)[..., None]
        return Logits(labels, emphases, gaps, torch.cat([links.flatten(2), 3 * alone], 2))
