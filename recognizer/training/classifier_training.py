"""Trains the classifier on the crops that the detector recorded."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional as F

from recognizer.reading.models.classifier import STYLES, Classifier, Crops
from recognizer.reading.models.labels import PROSE_LETTERS, SHAPES
from recognizer.training.recordings import read_recording, recording_files
from recognizer.training.trainer import Plan, Trainer

_CROPS_A_STEP = 256
_FILES_A_ROUND = 12
_ROUND_SHARE = 0.5  # of a round's crops that are drawn
_COMMON = 1 / 150  # a shape with a greater share of the crops is drawn less often
_HARD = 3.0  # how much oftener a glyph is drawn if the detector doubted its true shape


def _batches(folder: Path, chance: np.random.Generator) -> Iterator[tuple[Crops, NDArray[np.void]]]:
    while files := recording_files(folder):
        places = chance.choice(len(files), min(_FILES_A_ROUND, len(files)), replace=False)
        read = [read_recording(files[place]) for place in places]
        crops = np.concatenate([each.crops for each in read])
        truth = np.concatenate([each.truth[each.cropped] for each in read])
        glyphs = np.concatenate([each.glyphs[each.cropped] for each in read])
        shares = np.bincount(truth["shape"], minlength=len(SHAPES))[truth["shape"]] / len(truth)
        believed = (glyphs["weights"] * (glyphs["shapes"] == truth["shape"][:, None])).sum(1)
        weights = np.minimum(_COMMON / shares, 1) ** 0.5 * np.where(believed < 0.9, _HARD, 1)
        steps = int(_ROUND_SHARE * len(crops) / _CROPS_A_STEP) + 1
        for drawn in chance.choice(len(crops), (steps, _CROPS_A_STEP), p=weights / weights.sum()):
            yield _varied(crops[drawn], chance), truth[drawn]


def _varied(crops: Crops, chance: np.random.Generator) -> Crops:
    """Each crop a little shifted, sheared and otherwise inked, so that none is seen twice."""
    count = len(crops)
    turns = np.eye(2, 3) + chance.normal(0, 1, (count, 2, 3)) * [
        [0.03, 0.03, 0.025],
        [0.01, 0.03, 0.025],
    ]
    ink = torch.from_numpy(crops["ink"].copy())[:, None] / 255
    grid = F.affine_grid(torch.from_numpy(turns).float(), list(ink.shape), align_corners=False)
    ink = F.grid_sample(ink, grid, padding_mode="border", align_corners=False)[:, 0]
    # Scans finer than the training images have sharper outlines.
    contrast = torch.from_numpy(chance.uniform(1, 2.2, (count, 1, 1)).astype(np.float32))
    crops["ink"] = (255 * ((ink - 0.47) * contrast + 0.47).clamp(0, 1)).numpy()
    crops["measures"] += chance.normal(0, 0.05, crops["measures"].shape)
    return crops


def train_classifier(plan: Plan) -> None:
    torch.manual_seed(0)
    network = Classifier().to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    trainer = Trainer(network, "classifier", {"shapes", "measures", "styles"}, plan)
    batches = _batches(plan.folder, np.random.default_rng(trainer.step))
    while not trainer.finished:
        crops, truth = next(batches)
        naming = network(crops)
        shapes = torch.from_numpy(truth["shape"].astype(np.int64))
        styles = torch.from_numpy(np.column_stack([truth[name] for name in STYLES])).float()
        # Nobody asks whether prose is sans-serif, so its truth does not say.
        known = np.column_stack([np.ones(len(truth)), ~PROSE_LETTERS[truth["label"]]])
        losses = {
            "shape": F.cross_entropy(naming.shapes, shapes, label_smoothing=0.005),
            "style": 2
            * F.binary_cross_entropy_with_logits(
                naming.styles, styles, torch.from_numpy(known).float()
            ),
        }
        trainer.learn(
            losses, {"misnamed": (naming.shapes.argmax(1) != shapes).float().mean().item()}
        )
    trainer.calibrate([next(batches)[0]])
