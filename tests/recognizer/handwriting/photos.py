"""Squared sheets with lines of writing, and photos of them on a desk."""

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

LINES = (
    "the series converges when it is",
    "bounded and grows",
    "so we may write down the sum",
    "as follows",
    "and the theorem is proved",
    "at last",
)
WIDTH, HEIGHT = 900, 1200


def sheet(lines=LINES, ruled=True):
    image = Image.new("L", (WIDTH, HEIGHT), 225)
    draw = ImageDraw.Draw(image)
    for at in range(0, HEIGHT, 30) if ruled else ():
        draw.line((0, at, WIDTH, at), fill=195, width=2)
        draw.line((at, 0, at, HEIGHT), fill=195, width=2)
    for number, line in enumerate(lines):
        draw.text((90, 150 + 130 * number), line, fill=50, font=ImageFont.load_default(46))
    return np.array(image)


def photo(paper):
    """In perspective, on a grainy desk with a keyboard, under a lamp at one side."""
    desk = np.tile(110 + 25 * np.sin(np.arange(1500) / 9), (1200, 1)).T
    desk[:200] = 25
    height, width = paper.shape
    corners = np.float32([[0, 0], [width, 0], [width, height], [0, height]])
    seen = np.float32([[260, 280], [950, 250], [1090, 1380], [130, 1340]])
    view = cv2.getPerspectiveTransform(corners, seen)
    shown = cv2.warpPerspective(paper, view, (1200, 1500))
    scene = np.where(cv2.warpPerspective(np.ones_like(paper), view, (1200, 1500)), shown, desk)
    grain = np.random.default_rng(1).normal(0, 2, scene.shape)
    return np.clip(scene * np.linspace(0.6, 1, 1200) + grain, 0, 255).astype(np.uint8)
