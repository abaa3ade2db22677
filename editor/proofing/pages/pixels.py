"""What mends need to know of a page's image."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from editor.proofing.state.unit_of_work import UnitOfWork
from recognizer.geometry import Box, union
from store.states import PageState

Mask: TypeAlias = NDArray[np.bool_]

# Shares of the page's height. A full stop is about 1/550 of it, and a word space 1/130.
_DUST, _WORD_SPACE = 1 / 400, 1 / 100


def page_ink(unit: UnitOfWork, page: PageState) -> Mask:
    """If the image is damaged, all is taken for ink, so that none is lost."""
    # OpenCV is slow to import, and most commands never need it.
    import cv2

    from recognizer.cleaning.pixels import INK_LEVEL

    png = np.frombuffer(unit.project.image(page.image), np.uint8)
    grey = cv2.imdecode(png, cv2.IMREAD_GRAYSCALE) if png.size else None
    if grey is None or grey.shape != (page.height, page.width):
        return np.ones((page.height, page.width), bool)
    return np.asarray(grey < INK_LEVEL)


def unowned(ink: Mask, within: Sequence[Box], owners: Iterable[Box]) -> list[Box]:
    """The boxes of the ink `within` that lies mostly outside `owners`; near pieces share one."""
    import cv2

    area = union(within)
    ink_there = crop(ink & _painted(ink, within), area)
    free = ink_there & ~crop(_painted(ink, owners), area)
    if not free.any():
        return []
    count, labels = cv2.connectedComponents(ink_there.astype(np.uint8))
    sizes, free_sizes = (np.bincount(labels[each], minlength=count) for each in (ink_there, free))
    # A little of a glyph sticks out of any box that was drawn round it.
    free &= (4 * free_sizes > sizes)[np.asarray(labels, np.intp)]
    reach = np.ones((1 + int(len(ink) * _DUST), 1 + int(len(ink) * _WORD_SPACE)), np.uint8)
    count, labels, stats, _ = cv2.connectedComponentsWithStats(
        cv2.dilate(free.astype(np.uint8), reach)
    )
    found = []
    for label, (left, top, width, height, _) in enumerate(stats.tolist()[1:], 1):
        around = Box(left, top, left + width, top + height)
        own = crop(free, around) & (labels[top : top + height, left : left + width] == label)
        x, y, width, height = cv2.boundingRect(own.astype(np.uint8))
        if max(width, height) > len(ink) * _DUST:
            x, y = x + left + max(area.left, 0), y + top + max(area.top, 0)
            found.append(Box(x, y, x + width, y + height))
    # The labels within a drawing are no pieces of their own.
    return [
        box for box in found if all(each == box or union((box, each)) != each for each in found)
    ]


def crop(mask: Mask, box: Box) -> Mask:
    return mask[max(box.top, 0) : max(box.bottom, 0), max(box.left, 0) : max(box.right, 0)]


def _painted(like: Mask, boxes: Iterable[Box]) -> Mask:
    mask = np.zeros_like(like)
    for box in boxes:
        crop(mask, box)[:] = True
    return mask
