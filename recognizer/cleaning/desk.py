"""Cutting a page out of what surrounds it: a dark desk, a scanner's lid, a photocopy's frame."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.cleaning.pixels import Pixels, histogram, quantile, square, stretch

# Pixels along the small image on which the paper is found, and across the boldest print there.
_SIDE = 400
_STROKE = 9
# The desk has less than this share of the paper's light, and covers this share of the image.
_DESK_LIGHT = 0.6
_DESK_AREA = 0.06
# At the paper's edge the light falls to this share within a pixel or two. A shadow is softer.
_EDGE_STEP = 0.72
# Paper covers this share of the image at least, and fills this share of its outline.
_PAPER_AREA = 0.1
_PAPER_FILL = 0.6
# Unlike the grain of wood, print has sharp edges: within two pixels they rise by this share of
# the light around, and by this many levels.
_PRINT_RISE = 0.35
_PRINT_LEVELS = 25
# Share of the image that a few words cover. What holds that much print is no desk.
_SOME_PRINT = 0.0002
# Share of its outline by which a straight side may bulge.
_STRAIGHT = 0.006
# Opposite sides whose lengths agree this well show no perspective.
_PARALLEL = 0.98


def cut_out(grey: Pixels) -> Pixels:
    """The paper alone, its corners filled with its own shade; or `grey`, if it is all paper."""
    step = max(grey.shape) // _SIDE
    if step < 2 or min(grey.shape) < _SIDE:
        return grey
    small = np.ascontiguousarray(grey[::step, ::step])
    light = cv2.morphologyEx(small, cv2.MORPH_CLOSE, square(_STROKE))
    dark = light < _DESK_LIGHT * quantile(histogram(light), 0.95)
    if dark.mean() < _DESK_AREA:
        return grey
    paper = _paper(light, dark)
    outside = cv2.dilate(paper, square(5)) == 0
    beside = np.pad(grey[2:, 2:], (0, 2), mode="edge")[::step, ::step]
    rise = cv2.subtract(np.minimum(beside, light), small)
    print_ = (rise > _PRINT_RISE * light) & (rise > _PRINT_LEVELS)
    if (
        np.mean(dark & outside) < _DESK_AREA
        or np.mean(print_ & outside) > _SOME_PRINT
        or np.mean(print_ & ~outside) <= _SOME_PRINT
    ):
        return grey
    left, top, width, height = cv2.boundingRect(paper)
    inside = np.s_[top : top + height, left : left + width]
    page = grey[top * step : (top + height) * step, left * step : (left + width) * step]
    shade = stretch(_continued(light[inside], paper[inside]), page)
    page = np.where(stretch(paper[inside], page) == 255, page, shade)
    return _faced(page, paper[inside], step) if _lies_free(paper) else page


def _lies_free(paper: Pixels) -> bool:
    return not (paper[[0, -1]].any() or paper[:, [0, -1]].any())


def _faced(page: Pixels, paper: Pixels, step: int) -> Pixels:
    """A four-cornered sheet that was photographed at an angle, as seen from straight above."""
    outline = cv2.convexHull(cv2.findNonZero(paper))
    corners = cv2.approxPolyDP(outline, _STRAIGHT * cv2.arcLength(outline, True), True)
    if len(corners) != 4:
        return page
    corners = corners.reshape(4, 2).astype(np.float32) * step
    corners = np.roll(corners, -int(corners.sum(axis=1).argmin()), axis=0)
    top, right, bottom, left = np.hypot(*(np.roll(corners, -1, axis=0) - corners).T)
    if min(top / bottom, bottom / top, left / right, right / left) > _PARALLEL:
        return page
    width, height = round(max(top, bottom)), round(max(left, right))
    upright = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
    matrix = cv2.getPerspectiveTransform(corners, upright)
    return cv2.warpPerspective(page, matrix, (width, height), borderMode=cv2.BORDER_REPLICATE)


def _paper(light: Pixels, dark: Pixels) -> Pixels:
    """255 within the convex outline of the large regions that are bright somewhere."""
    even = cv2.erode(light, square(3)) > _EDGE_STEP * cv2.dilate(light, square(3))
    _, labels, stats, _ = cv2.connectedComponentsWithStats(even.view(np.uint8), connectivity=4)
    outlines = []
    for label in np.flatnonzero(stats[1:, cv2.CC_STAT_AREA] > _PAPER_AREA * light.size) + 1:
        region = labels == label
        outline = cv2.convexHull(np.argwhere(region)[:, ::-1].astype(np.int32))
        if dark[region].mean() < 0.8 and region.sum() > _PAPER_FILL * cv2.contourArea(outline):
            outlines.append(outline)
    paper = np.zeros_like(light)
    if outlines:
        cv2.fillConvexPoly(paper, cv2.convexHull(np.concatenate(outlines)), (255,))
    # The edge itself is ragged.
    return cv2.erode(paper, square(3))


def _continued(light: Pixels, paper: Pixels) -> Pixels:
    """At each place, the light of the nearest paper."""
    nearest: Pixels = cv2.distanceTransformWithLabels(
        cv2.bitwise_not(paper), cv2.DIST_L2, 3, labelType=cv2.DIST_LABEL_PIXEL
    )[1]
    shades = np.zeros(nearest.max() + 1, np.uint8)
    shades[nearest[paper > 0]] = light[paper > 0]
    return cv2.blur(shades[nearest], (5, 5))
