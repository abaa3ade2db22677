"""Small books written in a line of markup each, with a blot of ink under every box."""

import re
from dataclasses import replace
from io import BytesIO

import numpy as np
from PIL import Image, ImageDraw

from editor.proofing import Book
from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import INK_SIDE, Alternative
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Cell, Language, Line, Occurrence, Page, Table, Word

WIDTH, HEIGHT = 1200, 1600
# What a letter may also be. The first weight is its own.
SMUDGED = {"v": (("v", 0.6), (r"\nu", 0.4)), "l": (("l", 0.8), ("1", 0.2))}
MISREAD = {"Tben": ("Then", "Then,"), "Tben,": ("Then,",), "fonnula": ("formula",)}

FIRST = (
    "Tben $v_{1}$ and $a+b=c$ hold",
    "for $v_{1}$ with $f(v)+2$ here",
    "so $g(l,x)=0$ and $y+g(l,x)$ too",
)
SECOND = ("the fonnula $v_{1}$ gives $a+b=c$ again", "Tben, $f(v)+3$ $x2$ ends")


def occurrence(tex, left, top):
    formula, symbols = parse_tex(tex), []
    for place, symbol in enumerate(formula.symbols):
        weights = SMUDGED.get(symbol.name, ((symbol.name, 0.999),))
        ink = np.random.default_rng(list(symbol.name.encode())).integers(2, size=(4, 4))
        ink = np.kron(ink, np.ones((INK_SIDE // 4,) * 2))
        symbols.append(
            replace(
                symbol,
                alternatives=tuple(map(Alternative._make, weights)),
                box=Box(left + 26 * place, top, left + 26 * place + 22, top + 30),
                ink=(255 * ink).astype(np.uint8).tobytes(),
            )
        )
    box = union(symbol.box for symbol in symbols)
    return Occurrence(replace(formula, symbols=tuple(symbols)), box, x_height=20)


def page(lines):
    """Each line is a paragraph; formulas stand between dollars."""
    image, blocks = Image.new("L", (WIDTH, HEIGHT), 255), []
    for number, text in enumerate(lines):
        left, top, items = 60, 60 + 70 * number, []
        for token in re.findall(r"\$[^$]+\$|\S+", text):
            if token.startswith("$"):
                item = occurrence(token.strip("$"), left, top)
            else:
                others = tuple(Alternative(each, 0.3) for each in MISREAD.get(token, ()))
                box = Box(left, top, left + 18 * len(token), top + 30)
                item = Word(token, box, doubt=0.6 if others else 0.0, alternatives=others)
            ImageDraw.Draw(image).rectangle(item.box, fill=0)
            items.append(item)
            left = item.box.right + 24
        box = union(item.box for item in items)
        blocks.append(Block(BlockKind.PARAGRAPH, box, (Line(tuple(items), box),)))
    image.save(png := BytesIO(), "PNG", compress_level=1)
    return Page(WIDTH, HEIGHT, png.getvalue(), tuple(blocks), Language.ENGLISH)


def make_project(path, *pages):
    with Book.create(path) as book:
        for sheet, lines in enumerate(pages or (FIRST, SECOND), 1):
            book.add_sheet(sheet, [lines if isinstance(lines, Page) else page(lines)])
        book.finish_reading(templates=False)
    return path


def read_region(image, box):
    return occurrence("z^{2}", box.left, box.top)


def read_with_prime(image, box):
    return occurrence("a+b'", box.left, box.top)


def read_words(image, box, language):
    return (Word("проза" if language is Language.RUSSIAN else "prose", box),)


def read_table(image, box, language):
    """One row of two cells."""
    middle = (box.left + box.right) // 2
    halves = (box._replace(right=middle), box._replace(left=middle))
    lines = tuple(Line((Word("cell", it),), it, cell=Cell(0, n)) for n, it in enumerate(halves))
    grid = Table((box.top, box.bottom), (box.left, middle, box.right), (0, 0), (0, 0, 0))
    return Block(BlockKind.TABLE, box, lines, table=grid)


def read_nothing(image, box, language=None):
    return None


def with_blocks(whole, changes):
    """The page with other fields in some blocks, such as {0: {"kind": BlockKind.HEADING}}."""
    blocks = (replace(block, **changes.get(at, {})) for at, block in enumerate(whole.blocks))
    return replace(whole, blocks=tuple(blocks))


def as_one_block(whole):
    """All its lines in one paragraph."""
    lines = tuple(line for block in whole.blocks for line in block.lines)
    block = Block(BlockKind.PARAGRAPH, union(line.box for line in lines), lines)
    return replace(whole, blocks=(block,))


def with_ink(whole, box):
    image = Image.open(BytesIO(whole.image))
    ImageDraw.Draw(image).rectangle((box.left, box.top, box.right - 1, box.bottom - 1), fill=0)
    image.save(png := BytesIO(), "PNG", compress_level=1)
    return replace(whole, image=png.getvalue())


def with_unread(whole, box):
    return replace(with_ink(whole, box), unread=(*whole.unread, box))


def with_figure(whole, box):
    return replace(with_ink(whole, box), blocks=(*whole.blocks, Block(BlockKind.FIGURE, box)))
