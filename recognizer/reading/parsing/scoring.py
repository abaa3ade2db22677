"""Runs the parser over lines of glyphs."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import torch

from recognizer.layout.geometry.boxes import Array
from recognizer.layout.segmentation.lines import Votes, baseline
from recognizer.reading.detection.glyphs import confidence, weight_of
from recognizer.reading.detection.x_height import gauged_x_height
from recognizer.reading.models import networks
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.models.labels import LABELS, NOTHING, Relation, is_prose
from recognizer.reading.models.parser import batch_of, levelled
from recognizer.reading.repair.tracing import FENCES
from resources import FOLDER

_PAIRS_A_BATCH = 30_000  # more falls out of the processor's cache
# Glyphs. A longer line is linked in windows, so that time grows with its length and no faster.
_WINDOW, _OVERLAP = 200, 40
IMPOSSIBLE = -60.0
_HEADING, _LEADING = 1.2, 3.0  # x-heights of the page, and of the heading
_TELLING = 2.0  # short letters


# Training shows rare symbols far oftener than books print them. Only a part of that is taken off,
# since the corpus is a few books, and the frequency prior has its say too.
_PRIOR_SAY = 0.6
_EXCESS = json.loads((FOLDER / "priors.json").read_text(encoding="utf-8"))
_RARITY = torch.tensor([_PRIOR_SAY * _EXCESS.get(label, 0.0) for label in LABELS])
_SYMBOLS = slice(1, next(place for place, label in enumerate(LABELS) if is_prose(label)))
_OF_EACH_GLYPH = ("glyphs", "labels", "emphases", "gaps", "alone")


class ScoredLine(NamedTuple):
    """A line's glyphs from the left, with the parser's log-probabilities for each.

    `links` is indexed by child, parent and relation; `alone` is for having no parent.
    """

    glyphs: Glyphs
    x_height: float
    baseline: float
    labels: Array
    emphases: Array
    gaps: Array
    links: Array
    alone: Array

    def of(self, kept: Array) -> ScoredLine:
        own = {name: getattr(self, name)[kept] for name in _OF_EACH_GLYPH}
        return self._replace(links=self.links[kept][:, kept], **own)

    def followed_by(self, other: ScoredLine) -> ScoredLine:
        """Both lines' glyphs, with no link from one line to the other."""
        start, count = len(self.glyphs), len(self.glyphs) + len(other.glyphs)
        links = np.full((count, count, len(Relation)), IMPOSSIBLE, np.float32)
        links[:start, :start], links[start:, start:] = self.links, other.links
        own: dict[str, Any] = {
            name: np.concatenate([getattr(self, name), getattr(other, name)])
            for name in _OF_EACH_GLYPH
        }
        return self._replace(links=links, **own)


def votes_of(glyphs: Glyphs, x_height: float) -> Votes:
    real = np.minimum(glyphs["heat"] / 0.5, 1) * (1.01 - weight_of(glyphs, NOTHING))
    off_line = np.abs(glyphs["baseline"] - glyphs["line_baseline"]) > 0.4 * x_height
    return Votes(
        boxes=glyphs["box"],
        baselines=glyphs["line_baseline"],
        spreads=glyphs["spread"],
        weights=real / (glyphs["spread"] / x_height + 0.1) ** 2,
        minor=off_line | (glyphs["size"] < 0.8 * x_height) | (confidence(glyphs) < 0.2),
        bars=weight_of(glyphs, r"\frac") > 0.3,
        fences=weight_of(glyphs, *FENCES) > 0.5,
    )


def weigh(lines: Sequence[Glyphs], x_height: float) -> list[ScoredLine]:
    """`x_height` is the page's."""
    lines = [line[np.argsort(line["box"][:, 0], kind="stable")] for line in lines]
    windows: list[Glyphs] = []
    frames: list[tuple[float, float]] = []
    for line in lines:
        votes = votes_of(line, x_height)
        level = baseline(votes, x_height)
        above, floor = frames[-1] if frames else (x_height, 0.0)
        # The last syllable of a heading is in the type of the line above.
        runs_on = above > _HEADING * x_height and 0 < np.median(level) - floor < _LEADING * above
        size = _size_of_type(line, above if runs_on and len(line) < 12 else x_height)
        frames.append((size, float(np.median(level))))
        flat = levelled(line, level, size)
        windows += [flat[start : start + _WINDOW] for start in _window_starts(len(line))]
    scores = iter(_log_probabilities(windows))
    return [
        ScoredLine(line, *frame, *_stitched([next(scores) for _ in _window_starts(len(line))]))
        for line, frame in zip(lines, frames, strict=True)
    ]


def _size_of_type(line: Glyphs, x_height: float) -> float:
    """A line with few telling glyphs is most likely in the page's type."""
    gauged, evidence = gauged_x_height(line)
    return x_height + min(evidence / _TELLING, 1) * (gauged - x_height)


def _window_starts(count: int) -> range:
    return range(0, max(count - 2 * _OVERLAP, 1), _WINDOW - 2 * _OVERLAP)


@torch.inference_mode()
def _log_probabilities(windows: list[Glyphs]) -> list[list[Array]]:
    batches: list[list[int]] = [[]]
    for place in sorted(range(len(windows)), key=lambda place: len(windows[place])):
        if batches[-1] and (len(batches[-1]) + 1) * len(windows[place]) ** 2 > _PAIRS_A_BATCH:
            batches.append([])
        batches[-1].append(place)
    found = {}
    for batch in filter(None, batches):
        logits = networks.parser()(batch_of([windows[place] for place in batch]))
        logits = logits._replace(labels=_with_priors(logits.labels))
        *own, links = (each.log_softmax(-1).numpy() for each in logits)
        for row, place in enumerate(batch):
            count = len(windows[place])
            square = links[row, :count, : count * len(Relation)].reshape(count, count, -1)
            found[place] = [*(each[row, :count] for each in own), square, links[row, :count, -1]]
    return [found[place] for place in range(len(windows))]


def _with_priors(labels: torch.Tensor) -> torch.Tensor:
    """Only the shares among symbols change, and not their chance against prose or nothing."""
    symbols = labels[..., _SYMBOLS]
    adjusted = symbols - _RARITY[_SYMBOLS]
    labels[..., _SYMBOLS] = adjusted.log_softmax(-1) + symbols.logsumexp(-1, keepdim=True)
    return labels


def _stitched(parts: list[list[Array]]) -> list[Array]:
    """Each glyph's logits comes from the window in which it has most neighbours."""
    if len(parts) == 1:
        return parts[0]
    step = _WINDOW - 2 * _OVERLAP
    count = step * (len(parts) - 1) + len(parts[-1][0])
    kept = []
    for number, (labels, emphases, gaps, links, alone) in enumerate(parts):
        wide = np.full((len(links), count, len(Relation)), IMPOSSIBLE, np.float32)
        wide[:, number * step : number * step + len(links)] = links
        own = slice(
            _OVERLAP if number else 0, None if number == len(parts) - 1 else step + _OVERLAP
        )
        kept.append([each[own] for each in (labels, emphases, gaps, wide, alone)])
    return [np.concatenate(each) for each in zip(*kept, strict=True)]
