"""A page's connected components, in prose and formulas alike, packed for the index."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from editor.proofing.adaptation.clusters import leader_clusters, means
from editor.proofing.state import ink
from recognizer.formula.tree import INK_SIDE
from recognizer.records import Word

# Pixels to an x-height that a page keeps at least. Its shades of grey hold the finer detail.
_WORKING_X_HEIGHT = 16
# A page with no formula tells no x-height. A usual one is about this many of them across.
_X_HEIGHTS_ACROSS = 85
# Of 255. Below a half, so that a hairline holds together when the page is reduced.
_INK = 100
# X-heights: less is dust, and more a rule or a drawing.
_SMALLEST, _LARGEST = 0.12, 8.0
# A page with more components is a halftone, of which the largest are kept.
_MOST = 12_000
# Root-mean-square ink. Components so near to one average are kept as that average.
_SAME_SHAPE = 0.05
# Steps in which a stored feature counts.
QUANTUM = 1 / 1024
_HEADER = struct.Struct("<IId")
_ROW = np.dtype([("box", "<i4", 4), ("shape", "<u2"), ("word", "u1")])


class PageInk(NamedTuple):
    """`shapes` holds each component's row of `quantised`, whose sizes count in `x_height`."""

    boxes: NDArray[np.int32]
    shapes: NDArray[np.uint16]
    # The length of the word that each stood in when the page was indexed, or 0.
    words: NDArray[np.uint8]
    # Features in steps of QUANTUM, as stored: floats would double a book's index.
    quantised: NDArray[np.int16]
    x_height: float


def index_page(png: bytes, x_height: float, words: Sequence[Word]) -> bytes:
    """A page whose image cannot be decoded has no components."""
    grey = cv2.imdecode(np.frombuffer(png, np.uint8), cv2.IMREAD_GRAYSCALE) if png else None
    if grey is None:
        return _packed(np.zeros(0, _ROW), np.zeros((0, ink.FEATURES), np.float32), 1.0)
    x_height = x_height or float(np.sqrt(grey.size)) / _X_HEIGHTS_ACROSS
    step = int(np.clip(x_height // _WORKING_X_HEIGHT, 1, min(grey.shape)))
    boxes, grids = _components(_reduced(grey, step), x_height / step)
    boxes *= step
    sizes = ((boxes[:, 2:] - boxes[:, :2]) / x_height).astype(np.float32)
    features = ink.describe(ink.Prints(grids, sizes))
    rows = np.zeros(len(boxes), _ROW)
    rows["box"], rows["word"] = boxes, _word_lengths(boxes, words)
    rows["shape"] = shapes = leader_clusters(features, _SAME_SHAPE)
    return _packed(rows, means(features, shapes), x_height)


def unpacked(data: bytes) -> PageInk:
    """Raises `ValueError` for what `index_page` did not write."""
    try:
        plain = zlib.decompress(data)
        count, shapes, x_height = _HEADER.unpack_from(plain)
    except (zlib.error, struct.error) as error:
        raise ValueError("a page of the index is damaged") from error
    rows = np.frombuffer(plain, _ROW, count, _HEADER.size)
    steps = np.frombuffer(plain, "<i2", offset=_HEADER.size + rows.nbytes)
    quantised = steps.reshape(ink.FEATURES, shapes).T
    if (rows["shape"] >= shapes).any() or not x_height > 0:
        raise ValueError("a page of the index is damaged")
    return PageInk(rows["box"], rows["shape"], rows["word"], quantised, x_height)


def _packed(rows: NDArray[np.void], features: ink.Features, x_height: float) -> bytes:
    steps = np.rint(features.T / QUANTUM).astype("<i2")
    header = _HEADER.pack(len(rows), len(features), x_height)
    return zlib.compress(header + rows.tobytes() + steps.tobytes(), 1)


def _reduced(grey: cv2.typing.MatLike, step: int) -> cv2.typing.MatLike:
    """With ink as the high values."""
    height, width = (side // step for side in grey.shape)
    whole = grey[: height * step, : width * step]
    return cv2.bitwise_not(cv2.resize(whole, (width, height), interpolation=cv2.INTER_AREA))


def _components(
    page: cv2.typing.MatLike, x_height: float
) -> tuple[NDArray[np.int32], NDArray[np.uint8]]:
    """The box of each, and its ink without that of its neighbours."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats((page >= _INK).view(np.uint8))
    longest = stats[:, 2:4].max(axis=1) / x_height
    kept = np.flatnonzero((longest >= _SMALLEST) & (longest <= _LARGEST))
    kept = kept[kept > 0]
    kept = np.sort(kept[np.argsort(-stats[kept, cv2.CC_STAT_AREA], kind="stable")[:_MOST]])
    boxes = np.hstack([stats[kept, :2], stats[kept, :2] + stats[kept, 2:4]]).astype(np.int32)
    grids = np.zeros((len(kept), INK_SIDE, INK_SIDE), np.uint8)
    for grid, label, (left, top, right, bottom) in zip(
        grids, kept.tolist(), boxes.tolist(), strict=True
    ):
        near = labels[top:bottom, left:right]
        own = page[top:bottom, left:right] * ((near == label) | (near == 0))
        cv2.resize(own, (INK_SIDE, INK_SIDE), grid, interpolation=cv2.INTER_AREA)
    return boxes, grids.reshape(-1, INK_SIDE**2)


def _word_lengths(boxes: NDArray[np.int32], words: Sequence[Word]) -> NDArray[np.uint8]:
    lengths = np.zeros(len(boxes), np.uint8)
    across, down = ((boxes[:, :2] + boxes[:, 2:]) // 2).T
    if words:
        left, top, right, bottom = np.array([word.box for word in words], np.int32).T[..., None]
        inside = (left <= across) & (across < right) & (top <= down) & (down < bottom)
        sizes = np.array([min(len(word.text), 255) for word in words])
        lengths[:] = sizes[inside.argmax(axis=0)] * inside.any(axis=0)
    return lengths
