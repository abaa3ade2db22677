"""Small pages of print, drawn without TeX, and the ways in which scanning spoils them."""

from functools import cache

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

LINES = (
    "Let f be a function, continuous in the interval;",
    "then f' exists, and i, j = 1, 2, ..., n. It is plain",
    "that the limit is finite: indeed, x - y is small.",
    "This is the first of two conditions; the second",
    "is left to the reader, who will find it simple.",
)


@cache
def _page(lines):
    image = Image.new("L", (900, 1200), 255)
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(34)
    for number in range(lines):
        draw.text((90, 100 + 54 * number), LINES[number % len(LINES)], font=font, fill=0)
    return np.array(image)


def page(lines=18):
    return _page(lines).copy()


def bilevel(grey):
    return np.where(grey < 128, 0, 255).astype(np.uint8)


def as_grey(values):
    return np.clip(values, 0, 255).round().astype(np.uint8)


def turned(grey, degrees):
    return np.array(Image.fromarray(grey).rotate(degrees, Image.Resampling.BILINEAR, fillcolor=255))


def differences(ink, grey):
    """How many pieces of the print `grey` are missing from `ink`, and how many are invented."""
    true = grey < 128

    def without(these, those):
        count, labels = cv2.connectedComponents(these.astype(np.uint8))
        return count - 1 - np.count_nonzero(np.unique(labels[those]))

    return without(true, ink), without(ink, grey < 224)
