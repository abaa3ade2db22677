"""Pages whose images really show their blocks: a bar of ink for each word and symbol."""

from dataclasses import replace

import cv2
import numpy as np

from editor.proofing.pages.pages import items
from recognizer.geometry import Box, union
from recognizer.records import Word
from tests.editor.proofing.books import page


def inked(*lines, unread=(), rules=(), shape=tuple, seed=0):
    """As `page`. `shape` rearranges its blocks; `unread` and `rules` are boxes of further ink."""
    plain = page(*lines, seed=seed)
    grey = np.full((plain.height, plain.width), 255, np.uint8)
    for _, item in items(plain.blocks):
        symbols = [item] if isinstance(item, Word) else item.formula.symbols
        for left, top, right, bottom in (each.box for each in symbols):
            grey[top + 2 : bottom - 2, left + 2 : right - 2] = 0
    for left, top, right, bottom in (*unread, *rules):
        grey[top:bottom, left:right] = 0
    image = cv2.imencode(".png", grey)[1].tobytes()
    return replace(plain, image=image, blocks=tuple(shape(plain.blocks)), unread=tuple(unread))


def one_block(blocks, **fields):
    lines = tuple(line for block in blocks for line in block.lines)
    return replace(blocks[0], lines=lines, box=union(line.box for line in lines), **fields)


def row(number, left=0, right=1200):
    """A box round a line of such a page, counted from 0."""
    return Box(left, 40 * number + 35, right, 40 * number + 65)


def blocks(book, number=1):
    return book.page(number, image=False).blocks
