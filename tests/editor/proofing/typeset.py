"""Small books with real page images. Each sort of type is a stroke of its own, worn a little."""

from dataclasses import replace
from itertools import count

import cv2
import numpy as np

from editor.proofing.adaptation.glyphs import script_levels
from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import INK_SIDE, Alternative
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Language, Line, Occurrence, Page, Word
from store.shapes import encode_shape

X_HEIGHT, LEADING, STEP = 24, 80, 40
_FINE = 4


def formula(read, printed=None, weights=None, above=None, bold=()):
    """What was `read`, where some places are `printed` with another sort, or lost a mark `above`.

    A sort at two places in a row is one print that was read as two symbols.
    """
    return parse_tex(read), printed or {}, weights or {}, above or {}, bold


def word(read, printed):
    """`printed` has a sort for each of its letters."""
    return read, printed


def page(*lines, seed=0):
    """A line is a formula, a word, or TeX for several formulas between spaces."""
    press, blocks = _Press(len(lines), seed), []
    for number, line in enumerate(lines):
        press.left, press.top = STEP, LEADING * (number + 1)
        parts = [formula(each) for each in line.split()] if isinstance(line, str) else [line]
        items = tuple(
            press.word(*each) if len(each) == 2 else press.formula(*each) for each in parts
        )
        box = union(item.box for item in items)
        blocks.append(Block(BlockKind.PARAGRAPH, box, (Line(items, box),)))
    height, width = press.ink.shape
    png = cv2.imencode(".png", 255 - press.ink)[1].tobytes()
    return Page(width, height, png, tuple(blocks), Language.ENGLISH)


class _Press:
    def __init__(self, lines, seed):
        self.ink = np.zeros((LEADING * (lines + 2), 1400), np.uint8)
        self.left = self.top = 0
        self._seeds = count(1000 * seed)

    def word(self, read, printed):
        box = union([self._print(sort) for sort in printed])
        self.left += STEP
        return Word(read, box)

    def formula(self, read, printed, weights, above, bold):
        symbols, levels = [], script_levels(encode_shape(read.shape))
        for place, symbol in enumerate(read.symbols):
            if place in printed and printed.get(place - 1) == printed[place]:
                whole = symbols[-1].box
                middle = (whole.left + whole.right) // 2
                symbols[-1] = self._cut(symbols[-1], whole._replace(right=middle))
                box = whole._replace(left=middle)
            else:
                if place in above:
                    self._print(above[place], 0.5, rise=22)
                    self.left -= STEP // 2
                scale = 0.7 if levels[place] > 1 else 1
                box = self._print(printed.get(place, symbol.name), scale, bold=place in bold)
            pairs = weights.get(place, {symbol.name: 0.99}).items()
            ranked = tuple(sorted(map(Alternative._make, pairs), key=lambda each: -each.weight))
            symbols.append(self._cut(replace(symbol, alternatives=ranked), box))
        self.left += STEP
        box = union(symbol.box for symbol in symbols)
        return Occurrence(replace(read, symbols=tuple(symbols)), box, x_height=X_HEIGHT)

    def _cut(self, symbol, box):
        ink = self.ink[box.top : box.bottom, box.left : box.right]
        grid = cv2.resize(ink, (INK_SIDE, INK_SIDE), interpolation=cv2.INTER_AREA)
        return replace(symbol, box=box, ink=grid.tobytes())

    def _print(self, sort, scale=1, rise=0, bold=False):
        cell = np.zeros((STEP * _FINE,) * 2, np.uint8)
        if sort == ".":
            cv2.circle(cell, (20, 120), 14, 255, -1)
        else:
            corners = np.random.default_rng(list(sort.encode())).permutation(9)[:6]
            points = 24 + np.column_stack(np.divmod(corners, 3)) * (44, 52)
            points += np.random.default_rng(next(self._seeds)).integers(-1, 2, points.shape)
            cv2.polylines(cell, [points.astype(np.int32)], False, 255, 24 if bold else 12)
        side, top = round(STEP * scale), self.top - rise
        cell = cv2.resize(cell, (side, side), interpolation=cv2.INTER_AREA)
        self.ink[top : top + side, self.left : self.left + side] |= cell
        x, y, width, height = cv2.boundingRect((cell >= 100).view(np.uint8))
        box = Box(self.left + x, top + y, self.left + x + width, top + y + height)
        self.left += side
        return box
