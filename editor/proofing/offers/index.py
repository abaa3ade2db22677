"""The index of the book's ink: every connected component of every page, with its shape."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from statistics import median
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from editor.proofing.offers.components import QUANTUM, PageInk, index_page, unpacked
from editor.proofing.state import ink
from editor.proofing.state.unit_of_work import UnitOfWork
from store.errors import ProjectError
from store.layout import layout_words

# A change of the features or of their packing needs another name, and pages are then indexed anew.
_NAME = "ink index 1"


class Components(NamedTuple):
    """A snapshot of the whole index, page after page. The fields are as in `PageInk`."""

    pages: NDArray[np.int32]
    boxes: NDArray[np.int32]
    shapes: NDArray[np.intp]
    words: NDArray[np.uint8]
    features: ink.Features

    def on_page(self, key: int) -> NDArray[np.intp]:
        return np.arange(*np.searchsorted(self.pages, [key, key + 1]))


class InkIndex:
    """It is kept by page image, so it does not depend on decisions or on the order of reading."""

    def __init__(self, unit: UnitOfWork) -> None:
        self._unit = unit
        self._pages: dict[int, PageInk] = {}
        self._joined: tuple[object, Components] | None = None

    def missing(self) -> list[int]:
        """The keys of the pages that are not in memory."""
        return [key for key, page in self._unit.pages.items() if page.image not in self._pages]

    def load(self, key: int) -> bool:
        """Whether the project held that page of the index, and it was whole."""
        image = self._unit.pages[key].image
        if image not in self._pages and (data := self._unit.project.derived(_NAME, image)):
            with suppress(ValueError):
                self._pages[image] = unpacked(data)
        return image in self._pages

    def indexer(self, key: int) -> tuple[int, Callable[[], bytes]]:
        """The page's image, and work that needs the book no longer. Hand its result to `keep`."""
        unit = self._unit
        page = unit.pages[key]
        unit.load(page.members)
        signs = [unit.transcript(unit.members[member]).read_signs() for member in page.members]
        x_height = median([each.x_height for each in signs if each.x_height] or [0.0])
        with unit.project.decoding():
            words = [word for _, word in layout_words(page.layout)]
        return page.image, partial(index_page, unit.project.image(page.image), x_height, words)

    def keep(self, image: int, data: bytes) -> None:
        self._pages[image] = unpacked(data)
        # A full disk costs only the time of indexing the page again.
        with suppress(ProjectError):
            self._unit.project.put_derived(_NAME, data, image)

    def components(self, x_height: float) -> Components:
        """Of the pages in memory, with sizes that count in the book's usual `x_height`."""
        images = [(key, page.image) for key, page in sorted(self._unit.pages.items())]
        images = [pair for pair in images if pair[1] in self._pages]
        if self._joined is None or self._joined[0] != (images, x_height):
            self._joined = (images, x_height), self._join(images, x_height)
        return self._joined[1]

    def _join(self, images: list[tuple[int, int]], x_height: float) -> Components:
        pages = [self._pages[image] for _, image in images]
        counts = np.array([len(page.boxes) for page in pages], np.intp)
        shapes = np.array([len(page.quantised) for page in pages], np.intp)
        features = np.concatenate(
            [np.zeros((0, ink.FEATURES), np.float32), *(page.quantised for page in pages)]
        )
        features *= QUANTUM
        scales = [page.x_height / ink.steadied(page.x_height, x_height) for page in pages]
        features[:, ink.SIZE] += np.repeat(np.log(scales) * ink.SIZE_WEIGHT, shapes)[:, None]
        own_shapes = np.concatenate([np.zeros(0, np.intp), *(page.shapes for page in pages)])
        return Components(
            np.repeat(np.array([key for key, _ in images], np.int32), counts),
            np.concatenate([np.zeros((0, 4), np.int32), *(page.boxes for page in pages)]),
            own_shapes + np.repeat(np.cumsum(shapes) - shapes, counts),
            np.concatenate([np.zeros(0, np.uint8), *(page.words for page in pages)]),
            features,
        )
