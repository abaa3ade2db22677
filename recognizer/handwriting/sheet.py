"""The sheet in a photo: told from the desk and from the facing page, and laid flat.

Lengths are pixels of a copy of the photo whose longer side is `SMALL_SIDE`.
"""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels, square

SMALL_SIDE = 640
# Wider than any pen's stroke.
_STROKE = 7
# Change of log brightness over five pixels. Soft shadows stay below it; a sheet's edge does not.
_EDGE = 0.06
# Share of the photo. With a smaller sheet, the guess is more likely wrong than the photo.
_LEAST_SHEET = 0.12
# Darkness, as a share of the paper's brightness, of a pen's stroke and of a fold or a spiral.
_PEN = 0.2
_BINDING = 0.05
# Share of the sheet's height along which a binding shows, and the most that it leans.
_BINDING_SHOWS = 0.85
_BINDING_LEAN = np.radians(20)
# Shares of the paper's width beyond a binding: a strip too narrow to be a page, and the most
# that is still only a part of the facing page.
_STRIP = 0.1
_FACING = 0.36
# Of the sheet's writing: a patch with this much is a second page, or lies in a hard shadow.
_WRITTEN = 0.15


def small_copy(grey: Pixels) -> Pixels:
    scale = SMALL_SIDE / max(grey.shape)
    size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
    return cv2.resize(grey, size, interpolation=cv2.INTER_AREA)


def darkness(grey: Pixels, side: int) -> Pixels:
    """Of whatever is thinner than `side`, as a share of the brightness round it."""
    paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, square(side)).astype(np.float32)
    return np.asarray((paper - grey) / (paper + 10))


def find_paper(small: Pixels) -> Pixels:
    """A convex mask. Paper is the largest bright patch that is smooth once its ink is gone."""
    paper = cv2.medianBlur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, square(_STROKE)), _STROKE)
    steps = cv2.morphologyEx(np.log(paper + np.float32(10)), cv2.MORPH_GRADIENT, square(5))
    smooth = cv2.morphologyEx((steps < _EDGE).astype(np.uint8), cv2.MORPH_OPEN, square(9))
    count, labels = cv2.connectedComponents(smooth, connectivity=4)

    def totals(weights: Pixels) -> Pixels:
        return np.bincount(labels.ravel(), (weights * smooth).ravel(), count)

    areas, light = totals(smooth), totals(paper.astype(np.float32) ** 2)
    writing = totals(darkness(small, _STROKE) > _PEN)
    # A bare, bright desk may be larger than the sheet.
    best = int(np.argmax(light * np.sqrt(1 + writing)))
    if areas[best] < _LEAST_SHEET * small.size:
        return np.ones_like(small)
    bright = light * areas[best] > 0.1 * light[best] * areas
    chosen = bright & (writing > _WRITTEN * max(writing[best], 100))
    chosen[best] = True
    return _hull(chosen[labels])


def without_facing_page(small: Pixels, paper: Pixels) -> Pixels:
    """Cuts at a fold or a spiral near the side. Lines of writing must run across."""
    wide = cv2.morphologyEx(small, cv2.MORPH_CLOSE, square(3))
    marks = (darkness(wide, 31) > _BINDING).astype(np.uint8)
    marks = cv2.dilate(marks, np.ones((9, 5), np.uint8)) & paper
    height, width = paper.shape
    best, cut = 0.0, None
    for lean in np.tan(np.linspace(-_BINDING_LEAN, _BINDING_LEAN, 41)):
        shear = np.array([[1, -lean, width / 2 + lean * height / 2], [0, 1, 0]])
        shown, chords = (
            cv2.warpAffine(mask, shear, (2 * width, height), flags=cv2.INTER_NEAREST).sum(axis=0)
            for mask in (marks, paper)
        )
        before = np.cumsum(chords) / chords.sum()
        beyond = np.where(before < 0.5, before, 1 - before)
        # A page that the photo shows whole may be wanted too.
        in_part = np.where(before < 0.5, paper[:, 0].any(), paper[:, -1].any())
        fits = (shown > _BINDING_SHOWS * chords) & (chords > 0.7 * chords.max())
        fits &= beyond < np.where(in_part, _FACING, _STRIP)
        if (scores := fits * beyond).max() > best:
            column = int(np.argmax(scores))
            best, cut = scores[column], (column - width / 2, lean, before[column] < 0.5)
    if cut is None:
        return paper
    rows, columns = np.indices(paper.shape)
    middle, lean, at_left = cut
    inwards = (columns - middle - lean * (rows - height / 2)) * (1 if at_left else -1)
    # Writing may begin right at the fold, whose mark was widened above.
    return np.asarray(paper & (inwards > -3))


def flatten(grey: Pixels, paper: Pixels, longest: int) -> tuple[Pixels, Pixels]:
    """The sheet as seen from straight above, `longest` pixels long, and where its paper is."""
    corners = _corners(paper)
    top, right, bottom, left = np.linalg.norm(corners - np.roll(corners, -1, axis=0), axis=1)
    sides = np.array([top + bottom, left + right]) + 1
    width, height = np.maximum(np.rint(sides * longest / sides.max()), 1).astype(int).tolist()
    flat = np.array([[0, 0], [width, 0], [width, height], [0, height]], np.float32)
    # The warp does not average, so a large photo is brought near its final size first.
    scale = float(2 * longest / sides.max())
    size = [max(1, round(side * scale)) for side in paper.shape[::-1]]
    way = cv2.INTER_AREA if size[0] < grey.shape[1] else cv2.INTER_CUBIC
    sheet = cv2.warpPerspective(
        cv2.resize(grey, size, interpolation=way),
        cv2.getPerspectiveTransform(corners * np.float32(scale), flat),
        (width, height),
        borderMode=cv2.BORDER_REPLICATE,
    )
    to_flat = cv2.getPerspectiveTransform(corners, flat)
    return sheet, cv2.warpPerspective(paper, to_flat, (width, height))


def _hull(mask: Pixels) -> Pixels:
    filled = np.zeros(mask.shape, np.uint8)
    return cv2.fillConvexPoly(filled, cv2.convexHull(cv2.findNonZero(mask.astype(np.uint8))), (1,))


def _corners(paper: Pixels) -> Pixels:
    """Of a quadrilateral round the paper, clockwise from the top left."""
    outline = cv2.convexHull(cv2.findNonZero(paper))
    left, top, width, height = cv2.boundingRect(outline)
    upright = np.array([[0, 0], [width, 0], [width, height], [0, height]]) + np.array([left, top])
    if len(outline) >= 4:
        corners = cv2.approxPolyN(outline.astype(np.float32), 4).reshape(-1, 2)
        corners = corners[np.argsort(np.arctan2(*(corners - corners.mean(axis=0)).T[::-1]))]
        if len(corners) == 4 and width * height / 2 < cv2.contourArea(corners) < 2 * paper.sum():
            return corners.astype(np.float32)
    return np.asarray(upright, np.float32)
