"""Small books written out in the tests. Each name has ink of its own, worn a little each time."""

import re
from dataclasses import replace
from functools import cache
from itertools import count

import numpy as np

from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import INK_SIDE, Alternative
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Language, Line, Occurrence, Page, Word

STEP, LEADING = 20, 40


@cache
def _sort(name):
    cells = np.random.default_rng(list(name.encode())).integers(2, size=(4, 4))
    return np.kron(cells, np.ones((INK_SIDE // 4,) * 2)) * 255


def ink(name, seed=0):
    wear = np.random.default_rng(seed).normal(0, 40, (INK_SIDE, INK_SIDE))
    return np.clip(_sort(name) + wear, 0, 255).astype(np.uint8).tobytes()


def read(tex, weights=None, printed=None, **signs):
    """`weights` gives some places other alternatives, and `printed` the ink of another name."""
    formula, symbols = parse_tex(tex), []
    for place, symbol in enumerate(formula.symbols):
        alternatives = (weights or {}).get(place, {symbol.name: 0.99})
        name = (printed or {}).get(place, symbol.name)
        pairs = sorted(map(Alternative._make, alternatives.items()), key=lambda a: -a.weight)
        symbols.append(replace(symbol, alternatives=tuple(pairs), ink=name.encode()))
    return Occurrence(replace(formula, symbols=tuple(symbols)), Box(0, 0, 0, 0), **signs)


def page(*lines, seed=0):
    """A paragraph a line. A line is an occurrence, or text with formulas between dollars."""
    seeds, blocks = count(1000 * seed), []
    for number, line in enumerate(lines):
        items, left, top = [], STEP, LEADING * (number + 1)
        for item in _items(line):
            size = len(item.text if isinstance(item, Word) else item.formula.symbols)
            item = replace(item, box=Box(left, top, left + STEP * size, top + STEP))
            items.append(item if isinstance(item, Word) else _printed(item, seeds))
            left = item.box.right + STEP
        box = union(item.box for item in items)
        blocks.append(Block(BlockKind.PARAGRAPH, box, (Line(tuple(items), box),)))
    height = LEADING * (len(lines) + 4)
    return Page(1200, height, b"image %d" % seed, tuple(blocks), Language.ENGLISH)


def _items(line):
    if isinstance(line, Occurrence):
        return [line]
    return [
        read(tex, punctuation=sign) if tex else Word(word, Box(0, 0, 0, 0))
        for tex, sign, word in re.findall(r"\$(.+?)\$([,.]?)|(\S+)", line)
    ]


def _printed(occurrence, seeds):
    left, top, _, bottom = occurrence.box
    symbols = tuple(
        replace(
            symbol,
            box=Box(left + STEP * place, top, left + STEP * (place + 1), bottom),
            ink=ink(symbol.ink.decode(), next(seeds)),
        )
        for place, symbol in enumerate(occurrence.formula.symbols)
    )
    return replace(occurrence, formula=replace(occurrence.formula, symbols=symbols), x_height=14)


def members(book):
    return [member for info in book.pages() for member in book.page_members(info.number)]


def readings(book):
    return [member.tex.replace(" ", "") for member in members(book)]


def partition(book):
    """The groups, as indices in reading order."""
    groups = {}
    for member in members(book):
        groups.setdefault(member.group, []).append(member.index)
    return sorted(groups.values())


def group_at(book, index):
    return members(book)[index].group


def member_at(book, index):
    return members(book)[index].id


def text(book, number=1):
    """The page as `page` takes it, a line of text for each of its lines."""
    tex = (member.tex.replace(" ", "") for member in book.page_members(number))
    return [
        " ".join(
            item.text if isinstance(item, Word) else f"${next(tex)}${item.punctuation}"
            for item in line.items
        )
        for block in book.page(number).blocks
        for line in block.lines
    ]


def everything(book):
    pages = [book.page(info.number) for info in book.pages()]
    return pages, members(book), book.groups(), book.confusions()
