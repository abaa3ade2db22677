"""House style: the choices of print that a formula's meaning leaves open."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from editor.export.errors import ExportError
from editor.export.text.passages import NumberedPage
from recognizer.formula.tree import INK_SIDE, Formula, Leaf, Row, Scripts, Symbol, parts, places
from recognizer.records import BlockKind, Occurrence

if TYPE_CHECKING:
    from editor.proofing import Book

Style: TypeAlias = dict[str, str]

# The first value of each is LaTeX's own, and holds where the book shows none.
CHOICES = {
    "inequalities": ("straight", "slanted", "double"),
    "integral_limits": ("beside", "over"),
    "empty_set": ("narrow", "round"),
    "script_letters": ("calligraphic", "script"),
    "equation_numbers": ("right", "left"),
}
# The commands that a value prints in place of others.
SUBSTITUTES = {
    ("inequalities", "slanted"): {r"\le": r"\leqslant", r"\ge": r"\geqslant"},
    ("inequalities", "double"): {r"\le": r"\leqq", r"\ge": r"\geqq"},
    ("empty_set", "round"): {r"\emptyset": r"\varnothing"},
    ("script_letters", "script"): {r"\mathcal": r"\mathscr"},
}
_NOTE = "export.style"
# Of the glyph's width: a row of ink so long is a level bar.
_BAR = 0.75
# Width over height. A slashed zero has about 0.55, and a slashed circle 1.
_ROUND = 0.8


def chosen_style(book: Book) -> Style:
    """Only what the user has chosen. The rest follows the book's print."""
    with suppress(ValueError, AttributeError):
        stored = json.loads(book.note(_NOTE) or "{}")
        return {name: value for name, value in stored.items() if value in CHOICES.get(name, ())}
    return {}


def choose_style(book: Book, style: Style) -> None:
    """Replaces all earlier choices."""
    for name, value in style.items():
        if value not in CHOICES.get(name, ()):
            raise ExportError(f"The house style has no {name} “{value}”")
    if style != chosen_style(book):
        book.set_note(_NOTE, json.dumps(style, sort_keys=True))


def printed_style(pages: Sequence[NumberedPage]) -> Style:
    """What most of the book's own prints show."""
    votes = Counter(_votes(pages))
    return {
        name: max(values, key=lambda value: votes[name, value]) for name, values in CHOICES.items()
    }


def substitutes(style: Style) -> dict[str, str]:
    return {old: new for item in style.items() for old, new in SUBSTITUTES.get(item, {}).items()}


def _votes(pages: Sequence[NumberedPage]) -> Iterator[tuple[str, str]]:
    for block in (block for _, page, _ in pages for block in page.blocks):
        for line in block.lines:
            if line.number:
                yield "equation_numbers", "left" if line.number_at_left else "right"
            for formula in (item.formula for item in line.items if isinstance(item, Occurrence)):
                for symbol in formula.symbols:
                    if symbol.name in (r"\le", r"\ge") and symbol.ink:
                        yield "inequalities", _inequality(symbol)
                    elif symbol.name == r"\emptyset" and symbol.box:
                        is_round = symbol.box.width > _ROUND * symbol.box.height
                        yield "empty_set", "round" if is_round else "narrow"
                if block.kind == BlockKind.DISPLAY and r"\int" in formula.reading:
                    yield from (("integral_limits", v) for v in _limits(formula, formula.shape))


def _inequality(symbol: Symbol) -> str:
    """By the level bars under the angle: ⩽ has none, ≤ one and ≦ two."""
    ink = np.frombuffer(symbol.ink, np.uint8).reshape(INK_SIDE, INK_SIDE) > 96
    bars = ink[INK_SIDE // 2 :].mean(axis=1) >= _BAR
    count = int(bars[0]) + np.count_nonzero(bars[1:] & ~bars[:-1])
    return "slanted" if not bars[-3:].any() else "straight" if count == 1 else "double"


def _limits(formula: Formula, row: Row) -> Iterator[str]:
    for node in row:
        if isinstance(node, Scripts) and isinstance(node.base, Leaf) and node.sub:
            sign, limit = formula.symbols[node.base.symbol], formula.symbols[next(places(node.sub))]
            if sign.name == r"\int" and sign.box and limit.box:
                yield "over" if limit.box.top >= sign.box.bottom else "beside"
        for inner in parts(node)[1]:
            yield from _limits(formula, inner)
