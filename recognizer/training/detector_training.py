"""Trains the detector on fresh sheets, and keeps what it saw there for the parser to learn from."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from random import Random

import cv2
import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional as F
from torch.utils.data import DataLoader, Dataset

from recognizer.reading.models import detector
from recognizer.reading.models.detector import (
    HEAT_STRIDE,
    LENGTH_UNIT,
    X_HEIGHT,
    Description,
    Detector,
)
from recognizer.reading.models.labels import NOTHING, PROSE_LETTERS, SHAPE_NUMBERS
from recognizer.training.images import NO_PARENT, TRUTH, TrainingImage, make_image
from recognizer.training.recordings import Recorder
from recognizer.training.sources.corpus import Corpus
from recognizer.training.trainer import Plan, Trainer
from recognizer.training.typesetting.composing import Compositor

# Sheets a step, width and height: long lines in some, tall displays in others.
_FORMATS = ((2, 576, 224), (2, 832, 160), (2, 448, 288))
_CALIBRATION_STEPS = 8
_MOST_FALSE_PEAKS = 40
# Spelling mends a letter of prose; nothing mends a symbol.
_STAKES = np.where(PROSE_LETTERS, 0.6, 1).astype(np.float32)
_FOUNTS_IN_USE = 100
_SHEETS_A_FOUNT = 5


def _anchors(truth: NDArray[np.void]) -> NDArray[np.float32]:
    return detector.anchors_of(truth["box"], truth["shape"] == SHAPE_NUMBERS[r"\sqrt"])


def _spreads(truth: NDArray[np.void]) -> NDArray[np.float32]:
    """How far from its anchor, across and down, a peak still stands for a glyph."""
    return np.asarray(np.clip((truth["box"][:, 2:] - truth["box"][:, :2]) * 0.13, 1.6, 3.6))


def _heat(sheet: TrainingImage) -> NDArray[np.float32]:
    height, width = (side // HEAT_STRIDE for side in sheet.ink.shape)
    anchors, spreads = _anchors(sheet.truth), _spreads(sheet.truth)
    cells = (anchors // HEAT_STRIDE).astype(int)[:, :, None] + np.arange(-5, 6)
    distances = ((cells + 0.5) * HEAT_STRIDE - anchors[:, :, None]) / spreads[:, :, None]
    bells = np.exp(-(distances**2) / 2)
    heat = np.zeros((height, width), np.float32)
    places = (cells[:, 1, :, None].clip(0, height - 1), cells[:, 0, None].clip(0, width - 1))
    np.maximum.at(heat, places, (bells[:, 1, :, None] * bells[:, 0, None]).astype(np.float32))
    return heat


class _Batches(Dataset[list[TrainingImage]]):
    """The step's number is its seed, so a resumed run goes on with new sheets."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._compositors: dict[int, Compositor] = {}

    def _compositor(self, chance: Random) -> Compositor:
        """Cutting type is slow, so each fount prints a few sheets, many steps apart."""
        place = chance.randrange(_FOUNTS_IN_USE)
        if place not in self._compositors or chance.random() < 1 / _SHEETS_A_FOUNT:
            self._compositors[place] = Compositor(self._corpus, Random(chance.random()))
        return self._compositors[place]

    def __getitem__(self, step: int) -> list[TrainingImage]:
        cv2.setNumThreads(0)
        chance = Random(step)
        count, width, height = chance.choice(_FORMATS)
        return [make_image(self._compositor(chance), width, height, chance) for _ in range(count)]


def _ink(sheets: list[TrainingImage]) -> Tensor:
    return torch.from_numpy(np.stack([sheet.ink for sheet in sheets]))[:, None]


def _points(
    sheet: TrainingImage, peaks: Tensor, heat: Tensor
) -> tuple[Tensor, Tensor, NDArray[np.void]]:
    """Anchors, heat and truth: each glyph at its peak, or its anchor if missed; then false ones."""
    anchors, spreads = (torch.from_numpy(each(sheet.truth)) for each in (_anchors, _spreads))
    found_heat = torch.zeros(len(anchors))
    false = torch.ones(len(peaks), dtype=torch.bool)
    points = anchors + torch.randn_like(anchors) * 0.8
    if len(peaks) and len(anchors):
        distances = ((peaks[None] - anchors[:, None]) / spreads[:, None]).norm(dim=2)
        distance, nearest = distances.min(1)
        found = (distance < 2.4) & (distances.argmin(0)[nearest] == torch.arange(len(anchors)))
        points[found], found_heat[found] = peaks[nearest[found]], heat[nearest[found]]
        false[nearest[found]] = False
    kept = torch.nonzero(false)[:, 0][heat[false].argsort(descending=True)[:_MOST_FALSE_PEAKS]]
    nothing = np.zeros(len(kept), TRUTH)
    nothing["shape"], nothing["parent"] = SHAPE_NUMBERS[NOTHING], NO_PARENT
    truth = np.concatenate([sheet.truth, nothing])
    return torch.cat([points, peaks[kept]]), torch.cat([found_heat, heat[kept]]), truth


def _description_losses(
    description: Description, anchors: Tensor, truth: NDArray[np.void]
) -> Iterator[tuple[str, Tensor]]:
    def column(*names: str) -> Tensor:
        return torch.from_numpy(np.column_stack([truth[name] for name in names])).float()

    shapes = column("shape")[:, 0].long()
    surprise = F.cross_entropy(description.shapes, shapes, reduction="none", label_smoothing=0.002)
    stakes = torch.from_numpy(_STAKES[truth["label"]])
    yield "shape", (surprise * stakes).sum() / stakes.sum()
    real = shapes != SHAPE_NUMBERS[NOTHING]
    styles = column("italic", "bold")[real]
    yield "style", 0.5 * F.binary_cross_entropy_with_logits(description.styles[real], styles)
    offsets = (column("box", "baseline", "line_baseline") - anchors[:, [0, 1, 0, 1, 1, 1]])[real]
    misses = (description.offsets[real] - (offsets / LENGTH_UNIT).asinh()).abs()
    yield "place", 3 * misses.mean() + misses[:, 5].mean()
    sizes = (column("size", "line_size")[real] / X_HEIGHT).log()
    yield "size", F.l1_loss(description.sizes[real], sizes)
    line_miss = (
        description.offsets[real, 5].detach().clamp(-6, 6).sinh() - offsets[:, 5] / LENGTH_UNIT
    ).abs()
    log_spread = description.log_spread[real]
    yield "spread", 0.03 * (line_miss.clamp(0.02, 5) * (-log_spread).exp() + log_spread).mean()


def train_detector(corpus_folder: Path, plan: Plan) -> None:
    torch.manual_seed(0)
    network = Detector().to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    trainer = Trainer(network, "detector", {"heat", "shapes", "measures"}, plan)
    recorder = Recorder(plan.folder)
    source = _Batches(Corpus(corpus_folder))
    batches = DataLoader(
        source, None, sampler=range(trainer.step, plan.steps),
        num_workers=1, prefetch_factor=16, collate_fn=list,
    )  # fmt: skip
    for sheets in batches:
        ink = _ink(sheets)
        true_heat = torch.from_numpy(np.stack([_heat(sheet) for sheet in sheets]))
        maps = network(ink)
        owners, peaks, heats = detector.peaks(maps.heat)
        points = [
            _points(sheet, peaks[owners == number], heats[owners == number])
            for number, sheet in enumerate(sheets)
        ]
        counts = [len(own_truth) for _, _, own_truth in points]
        anchors = torch.cat([own_anchors for own_anchors, _, _ in points])
        owners = torch.repeat_interleave(torch.tensor(counts))
        description = network.describe(maps, owners, anchors)
        heat = torch.cat([own_heat for _, own_heat, _ in points])
        truth = np.concatenate([own_truth for _, _, own_truth in points])
        real = truth["shape"] != SHAPE_NUMBERS[NOTHING]
        losses = dict(_description_losses(description, anchors, truth))
        surprise = F.binary_cross_entropy_with_logits(maps.heat, true_heat, reduction="none")
        losses["heat"] = (surprise * (maps.heat.sigmoid() - true_heat).abs()).sum() / max(
            real.sum(), 1
        )
        glyphs = detector.glyphs_of(description, anchors, heat)
        figures = {
            "misnamed": float(np.mean((glyphs["shapes"][:, 0] != truth["shape"])[real])),
            "missed": float(np.mean(glyphs["heat"][real] == 0)),
            "false": float(np.mean(~real)),
        }
        ends = np.cumsum(counts)[:-1]
        for each in zip(sheets, np.split(glyphs, ends), np.split(truth, ends), strict=True):
            recorder.add(*each, trainer.step)
        trainer.learn(losses, figures)
    recorder.flush(trainer.step)
    trainer.calibrate(_ink(source[step]) for step in range(min(plan.steps, _CALIBRATION_STEPS)))
