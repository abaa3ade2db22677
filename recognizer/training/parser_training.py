"""Trains the parser on the lines that the detector saw most recently."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from recognizer.errors import CorrigendaError
from recognizer.formula.tree import Gap
from recognizer.reading.models.classifier import combined
from recognizer.reading.models.labels import LABEL_NUMBERS, NOTHING, Relation
from recognizer.reading.models.networks import load_classifier
from recognizer.reading.models.parser import Parser, batch_of, levelled
from recognizer.training.images import NO_PARENT
from recognizer.training.recordings import RecordedLine, read_recording, recording_files
from recognizer.training.trainer import Plan, Trainer

_GLYPHS_A_STEP = 1000
_FILES_A_ROUND = 4
_CROPS_A_BATCH = 256
_PLAIN_SHARE = 0.5
_IGNORED = -100


def _stretch_of(line: RecordedLine, chance: np.random.Generator) -> RecordedLine:
    """Some words of the line alone, as at the end of a paragraph."""
    glyphs, truth = line
    parents, lefts = truth["parent"], truth["box"][:, 0]
    starts = np.flatnonzero((truth["gap"] != Gap.NONE) & (truth["relation"] == Relation.NEXT))
    if len(starts) < 2:
        return line
    first, last = np.sort(lefts[chance.choice(starts, 2, replace=False)])
    middles = glyphs["box"][:, [0, 2]].mean(1)
    kept = (middles >= first) & (middles < last)
    orphans = kept & (parents >= 0) & ~kept[parents]
    if orphans.sum() != 1 or truth["relation"][orphans] != Relation.NEXT:
        return line
    truth = truth.copy()
    truth["parent"] = np.where(orphans | (parents < 0), NO_PARENT, (np.cumsum(kept) - 1)[parents])
    truth["gap"][orphans] = Gap.NONE
    return RecordedLine(glyphs[kept], truth[kept])


def _varied(line: RecordedLine, chance: np.random.Generator) -> RecordedLine:
    """The line as the reader would hand it over, from a scan a little harder than ours."""
    glyphs, truth = _stretch_of(line, chance) if chance.random() < 0.2 else line
    glyphs, count, x_height = glyphs.copy(), len(glyphs), truth["line_size"][0]
    missed = glyphs["heat"] == 0
    glyphs["heat"][missed] = chance.uniform(0.16, 0.5, missed.sum())
    swapped = (glyphs["weights"][:, 1] > 0.004) & (chance.random(count) < 0.012)
    glyphs["shapes"][swapped, :2] = glyphs["shapes"][swapped, 1::-1]
    tilt = (glyphs["box"][:, 0] - glyphs["box"][:, 0].mean()) * chance.normal(0, 0.002)
    baseline = truth["line_baseline"] + tilt + chance.normal(0, 0.05) * x_height
    glyphs = levelled(glyphs, baseline, x_height * np.exp(chance.normal(0, 0.04)))
    order = np.argsort(glyphs["box"][:, 0], kind="stable")
    truth = truth[order]
    truth["parent"] = np.where(truth["parent"] >= 0, np.argsort(order)[truth["parent"]], NO_PARENT)
    return RecordedLine(glyphs[order], truth)


def _teaches(line: RecordedLine, chance: np.random.Generator) -> bool:
    """Plain prose is soon learnt, so most of it is passed over."""
    return bool((line.truth["relation"] != Relation.NEXT).any() or chance.random() < _PLAIN_SHARE)


def _rounds(folder: Path, chance: np.random.Generator) -> Iterator[list[RecordedLine]]:
    """Endless batches, each of lines about as long as one another."""
    if not (weights := folder / "classifier.safetensors").is_file():
        recording_files(folder)
        raise CorrigendaError(f"{weights} does not exist: train the classifier first")
    classifier = load_classifier(folder)

    @cache
    def lines_of(path: Path) -> list[RecordedLine]:
        recording = read_recording(path)
        parts = -(-len(recording.crops) // _CROPS_A_BATCH)
        for some in np.array_split(np.arange(len(recording.crops)), parts):
            own = recording.cropped[some]
            recording.glyphs[own] = combined(
                recording.glyphs[own], classifier(recording.crops[some])
            )
        return list(recording.lines())

    while files := recording_files(folder):
        # The detector's first readings are poorer than any that the parser will be given.
        recent = files[len(files) // 8 :]
        chosen = chance.choice(len(recent), min(_FILES_A_ROUND, len(recent)), replace=False)
        lines = [
            _varied(line, chance)
            for place in chosen
            for line in lines_of(recent[place])
            if _teaches(line, chance)
        ]
        batches: list[list[RecordedLine]] = [[]]
        for line in sorted(lines, key=lambda line: len(line.glyphs) + chance.uniform(0, 4)):
            if len(batches[-1]) * max(len(line.glyphs), 12) > _GLYPHS_A_STEP:
                batches.append([])
            batches[-1].append(line)
        yield from (batches[place] for place in chance.permutation(len(batches)))


def _targets(lines: list[RecordedLine], count: int) -> dict[str, Tensor]:
    targets = np.full((4, len(lines), count), _IGNORED)
    for place, (_, truth) in enumerate(lines):
        links = truth["parent"].astype(int) * len(Relation) + truth["relation"]
        links[truth["parent"] < 0] = count * len(Relation)
        rows = np.stack([truth["label"], truth["emphasis"], truth["gap"], links])
        rows[1:, truth["label"] == LABEL_NUMBERS[NOTHING]] = _IGNORED
        targets[:, place, : len(truth)] = rows
    return dict(
        zip(("labels", "emphases", "gaps", "links"), torch.from_numpy(targets), strict=True)
    )


def train_parser(plan: Plan) -> None:
    torch.manual_seed(0)
    network = Parser()
    outer = {"shapes", "pairs", "biases", "labels", "marks", "links"}
    trainer = Trainer(network, "parser", outer, plan)
    batches = _rounds(plan.folder, np.random.default_rng(trainer.step))
    while not trainer.finished:
        lines = next(batches)
        batch = batch_of([line.glyphs for line in lines])
        logits = network(batch)._asdict()
        losses, figures = {}, {}
        for name, target in _targets(lines, batch.present.shape[1]).items():
            losses[name] = F.cross_entropy(logits[name].flatten(0, 1), target.flatten())
            wrong = (logits[name].argmax(-1) != target)[target != _IGNORED]
            figures[f"wrong {name}"] = wrong.float().mean().item()
        losses["emphases"] = 0.3 * losses["emphases"]
        trainer.learn(losses, figures)
