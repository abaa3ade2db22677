"""Sets the parts of a formula that stand over one another: limits, fractions, roots and grids."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import NamedTuple

import cv2
import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    Fraction,
    Gap,
    Grid,
    Root,
    Row,
)
from recognizer.reading.models.labels import VINCULUM, Relation
from recognizer.training.typesetting.boxes import HBox, hbox_of, rule
from recognizer.training.typesetting.fonts import PIXELS_PER_X_HEIGHT, Sort
from recognizer.training.typesetting.habits import Habits
from recognizer.training.typesetting.sorts import lengthened
from recognizer.training.typesetting.typecase import TypeCase


class Level(NamedTuple):
    """`depth` counts scripts; `outermost` rows are those of the line itself."""

    size: float
    depth: int = 0
    display: bool = False
    outermost: bool = False


class StructureSetter:
    """`row` sets each part."""

    def __init__(
        self, row: Callable[[Row, Level], HBox], case: TypeCase, habits: Habits, chance: Random
    ) -> None:
        self._row, self._case, self._habits, self._chance = row, case, habits, chance

    def smaller(self, level: Level) -> Level:
        habits = self._habits
        return Level(
            habits.second_script_size if level.depth else habits.script_size, level.depth + 1
        )

    def stacked(
        self, base: HBox, over: HBox, under: HBox, up: Relation, down: Relation, lead: float = 0
    ) -> HBox:
        """`lead` is the width of a function name's earlier letters."""
        clearance, top, bottom = self._habits.limit_clearance, base.top, base.bottom
        clearance *= self._chance.uniform(0.2, 1) if up is Relation.ABOVE else 1
        overhang = max(max(over.width, under.width) - base.width - lead, 0) / 2
        indent = (
            0.0
            if lead
            else overhang * (self._chance.random() if self._habits.limits_overhang else 1)
        )
        middle = indent + (base.width - lead) / 2
        whole = base.indented(indent)
        # A leaning integral has its limits at its two ends.
        leans = base.head is not None and base.head.label == r"\int" and base.width > 1.7
        lean = leans * base.width * self._chance.uniform(0.15, 0.4)
        if over.glyphs:
            whole.attach(over, middle + lean - over.width / 2, top - clearance - over.bottom, up)
        if under.glyphs:
            whole.attach(
                under, middle - lean - under.width / 2, bottom + clearance - under.top, down
            )
        return whole

    def fraction(self, node: Fraction, level: Level) -> HBox:
        habits, size = self._habits, level.size
        full = level.display and not habits.small_display_fractions
        full = full or (not level.depth and habits.inline_fraction_size == 1)
        # The fractions within a continued fraction are as large as the first.
        nested = level.display and self._chance.random() < 0.35
        inner = Level(size, display=nested) if full else self.smaller(level)
        overhang, clearance = habits.fraction_overhang, habits.fraction_clearance
        if cast := habits.cast_fractions and not full:
            inner = inner._replace(size=habits.second_script_size * (0.88 if level.depth else 1))
            overhang, clearance = min(overhang, 0.1), min(clearance, 0.22)
        above, below = self._row(node.numerator, inner), self._row(node.denominator, inner)
        width = max(above.width, below.width) + 2 * overhang * inner.size
        axis, clearance = -habits.axis * size, clearance * inner.size + cast * habits.rule / 2
        rise, drop = axis - clearance - above.bottom, axis + clearance - below.top
        if not habits.metal or (habits.accents_at_cap_height and not cast):
            rise = min(rise, axis - (0.95 if full else 0.35) * size)
            drop = max(drop, axis + (2.1 if full else 1.35) * size)
        whole = self._rule(r"\frac", width, axis, size)
        whole.attach(above, (width - above.width) / 2, rise, Relation.ABOVE)
        whole.attach(below, (width - below.width) / 2, drop, Relation.BELOW)
        return whole

    def _rule(self, label: str, width: float, y: float, size: float) -> HBox:
        piece, chance = rule(label, width, y, self._habits.rule, size), self._chance
        if self._habits.broken_rules and width > 2:
            bitmap = np.full((1, round(10 * width)), chance.randint(150, 255), np.uint8)
            for _ in range(chance.randint(0, round(width / 2))):
                start = chance.randrange(2, bitmap.size - 3)
                bitmap[0, start : min(start + round(chance.expovariate(0.3)), bitmap.size - 2)] = 0
            piece.glyphs[0].bitmap = bitmap
        return piece

    def root(self, node: Root, level: Level) -> HBox:
        habits, chance, size = self._habits, self._chance, level.size
        body = self._row(node.body, level)
        top = min(body.top, -1.2 * size) - chance.uniform(0.2, 0.55) * size
        bottom = max(body.bottom, 0) + chance.uniform(0.05, 0.5) * size
        width = habits.radical_width * size * (chance.uniform(1, 1.5) if bottom - top > 4 else 0.9)
        # Old books often print the sign alone, before a bracket or a single letter.
        bare = habits.broken_radical and len(node.body) == 1 and chance.random() < 0.2
        sign_top = top + (chance.uniform(-0.3, 0.5) if habits.broken_radical else 0)
        bitmap = _radical(width, bottom - sign_top, habits.rule, chance)
        whole = hbox_of(r"\sqrt", Sort(bitmap, 0.0, sign_top, width, bottom, width), 1.0)
        whole.glyphs[0].size = size
        apart = chance.uniform(-0.1, 0.3) if habits.broken_radical else -0.06
        if not bare:
            line = self._rule(VINCULUM, body.width + 0.1, top + habits.rule / 2, size)
            whole.attach(line, width + apart, 0, Relation.ABOVE)
        whole.attach(body, width + max(apart, 0), 0, Relation.INSIDE)
        index = self._row(node.index, Level(habits.second_script_size, 2))
        if index.glyphs:
            height = bottom + 0.62 * (top - bottom)
            whole.attach(index, 0.55 * width - index.width, height, Relation.INDEX)
        return whole.indented(max(index.width - 0.55 * width, 0.1))

    def accent(self, name: str, body: HBox, size: float) -> HBox:
        habits, chance = self._habits, self._chance
        wide = len(body.glyphs) > 1 or "brace" in name
        if name in (r"\bar", r"\underline"):
            width = body.width if wide else min(body.width, 1.3 * size) * chance.uniform(0.8, 1.15)
            mark = rule(name, width, 0, habits.rule, size)
            if habits.metal and chance.random() < 0.3:
                mark = rule(name, width, 0, habits.rule * chance.uniform(1.4, 2.2), size)
                mark.glyphs[0].bitmap = _blotted_rule(chance)
        elif "brace" in name:
            sort, width = self._case.symbol(name), max(body.width, 1.5 * size)
            sort = lengthened(sort, max(width, sort.right - sort.left), (0.27, 0.73))
            height = chance.uniform(0.45, 0.9) * size
            mark = hbox_of(name, Sort(sort.bitmap, 0, -height, width, 0, width), 1.0)
        else:
            sort = self._case.symbol(name)
            natural = sort.right - sort.left
            width = natural * size * chance.uniform(0.9, 1.2)
            scale = 1.0 if wide or "dot" in name else habits.accent_size
            if "dot" not in name and name != r"\mathring":
                spans = wide or chance.random() < 0.3
                width = body.width * 0.95 if spans else min(width * (1 + 0.3 * habits.metal), 1.4)
            height = (sort.bottom - sort.top) * size * (0.7 if name == r"\mathring" else 1)
            width *= 0.7 if name == r"\mathring" else scale
            height *= scale**0.5
            mark = hbox_of(name, Sort(sort.bitmap, 0, -height, width, 0, width), 1.0)
        clearance = habits.accent_clearance * size
        if SYMBOLS[name].kind is Kind.UNDER_ACCENT:
            y = body.bottom + clearance - mark.top
        else:
            ceiling = min(body.top, -1.5 * size) if habits.accents_at_cap_height else body.top
            y = ceiling - clearance - mark.bottom
        lean = 0 if wide else chance.uniform(-0.05, 0.25) * size
        whole = HBox(head=mark.head, tail=mark.tail)
        whole.place(mark, (body.width - width) / 2 + lean, y)
        mark.glyphs[0].baseline, mark.glyphs[0].size = 0.0, size
        whole.attach(body, 0, 0, Relation.INSIDE)
        return whole

    def grid(self, node: Grid, level: Level) -> HBox:
        chance, size = self._chance, level.size
        rows = [[self._row(cell, level) for cell in row] for row in node.rows]
        widths = [
            max(row[column].width for row in rows if column < len(row))
            for column in range(max(map(len, rows), default=0))
        ]
        between, leading = chance.uniform(1.5, 3) * size, chance.uniform(2.3, 3.3) * size
        centring = chance.choice((0.0, 0.5, 0.5))
        stack, y = HBox(), 0.0
        for cells in rows:
            line, x = HBox(), 0.0
            for cell, width in zip(cells, widths, strict=False):
                if cell.glyphs:
                    line.append(cell, x + (width - cell.width) * centring - line.width, Gap.WIDE)
                x += width + between
            if not line.head:
                continue
            if stack.head:
                y = max(y + (0 if level.depth else leading), stack.bottom + 0.3 - line.top)
            stack.attach(line, 0, y, Relation.ROW)
            stack.head, stack.tail = stack.head or line.head, line.head
        whole = HBox(head=stack.head, tail=stack.head)
        whole.place(stack, 0, -self._habits.axis * size - (stack.top + stack.bottom) / 2)
        return whole


def _blotted_rule(chance: Random) -> np.ndarray:
    """Ink gathers somewhere along a short rule. At its end, that is no arrowhead."""
    bitmap = np.zeros((12, 60), np.uint8)
    bitmap[3:9] = 255
    middle = (chance.choice((6, 53, 53, chance.randrange(60))), chance.randint(5, 6))
    cv2.ellipse(bitmap, middle, (chance.randint(5, 14), 6), 0, 0, 360, 255, -1)
    return bitmap


def _radical(width: float, height: float, thickness: float, chance: Random) -> np.ndarray:
    across, down = (round(length * PIXELS_PER_X_HEIGHT) for length in (width, height))
    thin = max(round(thickness * PIXELS_PER_X_HEIGHT * 0.8), 2)
    shoulder = round(down * chance.choice((0.5, 0.5, chance.uniform(0.15, 0.6))))
    start, bend = (
        (1, shoulder + chance.randint(2, 8)),
        (round(across * chance.uniform(0.12, 0.22)), shoulder),
    )
    foot, tip = (round(across * chance.uniform(0.3, 0.55)), down - 3), (across - 2, 1)
    heavy = round(thin * chance.choice((2, 2, 2.7, 3.4)))
    bitmap = np.zeros((down, across), np.uint8)
    for one, other, weight in ((start, bend, thin), (bend, foot, heavy), (foot, tip, thin)):
        cv2.line(bitmap, one, other, 255, weight - 1, cv2.LINE_AA)
    return bitmap
