"""Sets scripts and limits: beside their base, over and under it, staggered or before it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Accent, Fraction, Leaf, Node, Root, Row, Scripts, Stack, Symbol
from recognizer.reading.models.labels import Relation
from recognizer.training.typesetting.boxes import HBox, SetGlyph
from recognizer.training.typesetting.habits import Habits
from recognizer.training.typesetting.structures import Level, StructureSetter

_NAMES_WITH_LIMITS = ("lim", "max", "min", "sup", "inf")


class NodeNames:
    """The symbol that gives a node its spacing, such as the base of a script."""

    def __init__(self, symbols: Sequence[Symbol]) -> None:
        self._symbols = symbols

    def main_symbol(self, node: Node | None) -> int | None:
        match node:
            case Leaf(own) | Fraction(own) | Root(own) | Accent(own):
                return own
            case Scripts(base):
                return self.main_symbol(base)
            case Stack(base) if base:
                return self.main_symbol(base[0])
        return None

    def name(self, node: Node | None) -> str:
        own = self.main_symbol(node)
        return "" if own is None else self._symbols[own].name

    def kind(self, node: Node | None) -> Kind:
        name = self.name(node)
        return SYMBOLS[name].kind if name else Kind.ORDINARY


class ScriptSetter:
    def __init__(
        self,
        row: Callable[[Row, Level], HBox],
        structures: StructureSetter,
        names: NodeNames,
        habits: Habits,
        chance: Random,
    ) -> None:
        self._row, self._structures, self._names = row, structures, names
        self._habits, self._chance = habits, chance

    def attach(self, base: HBox, node: Scripts, level: Level, word: str) -> HBox:
        habits, size, chance = self._habits, level.size, self._chance
        small = self._structures.smaller(level)
        superior = habits.superior_figures and all(
            isinstance(each, Leaf) and self._names.kind(each) in (Kind.DIGIT, Kind.BINARY)
            for each in node.sup
        )
        superior = superior and self._names.kind(node.base) is not Kind.OPERATOR
        raised = small._replace(size=min(small.size, 0.62 * size)) if superior else small
        sub, sup = self._row(node.sub, small), self._row(node.sup, raised)
        name = self._names.name(node.base)
        if node.sup[1:] and self._names.name(node.sup[0]) == "'" and chance.random() < 0.4:
            # An exponent after a prime is often set higher still.
            lift = chance.uniform(0.1, 0.5) * size
            for glyph in (each for each in sup.glyphs if each.label != "'"):
                glyph.top, glyph.bottom = glyph.top - lift, glyph.bottom - lift
                glyph.baseline -= lift
            sup.top -= lift
        if self._names.kind(node.base) is Kind.OPERATOR or word.endswith(_NAMES_WITH_LIMITS):
            stacks = habits.integral_limits_stacked or "int" not in name
            if stacks and (level.display or habits.inline_limits_stacked):
                lead = 0.9 * size * (len(word) - 1) if word else 0.0
                return self._structures.stacked(base, sup, sub, Relation.SUP, Relation.SUB, lead)
        if name in (r"\underbrace", r"\overbrace"):
            return self._structures.stacked(base, sup, sub, Relation.SUP, Relation.SUB)
        wobble = habits.script_wobble
        rise = (habits.sup_rise + chance.gauss(0, wobble)) * size
        drop = max(habits.sub_drop + chance.gauss(0, wobble), 0.08) * size
        if base.bottom - base.top > 2.5 * size:
            rise, drop = max(rise, -base.top - 0.8 * size), max(drop, base.bottom + 0.05)
        rise = max(rise, sup.bottom + (0.1 if habits.metal else 0.25) * size, 0.35 * size)
        drop = max(drop, -sub.top - 1.0 * size)
        if superior and base.bottom - base.top <= 2.5 * size:
            rise = chance.uniform(1.45, 1.7) * size + sup.top
        if sub.glyphs and sup.glyphs:
            short = habits.script_clearance * size - (drop + sub.top + rise - sup.bottom)
            rise, drop = rise + max(short, 0) * 0.4, drop + max(short, 0) * 0.6
        x = base.width + (habits.script_space + chance.gauss(0, wobble / 3)) * size
        tuck = 0.0
        if not habits.metal and name in (*"fFPTVWY", r"\int", r"\oint", r"\Gamma"):
            tuck = (0.9 if "int" in name and level.display else 0.25) * size
        # Tensors have their indices one after the other, as does some metal type.
        staggered = sub.width * chance.uniform(0.8, 1.1) if chance.random() < 0.07 else 0.0
        if node.base is None and sub.glyphs and sup.glyphs:
            staggered = 0.0
        elif sub.glyphs and sup.glyphs and self._names.name(node.sup[0]) == "'" and habits.metal:
            tuck = -sup.width * chance.choice((0, 0, 0.8))
        if sub.glyphs:
            base.attach(sub, x - tuck, drop, Relation.SUB)
        if sup.glyphs:
            base.attach(sup, x + staggered, -rise, Relation.SUP)
        base.width += 0.1 * size
        return base

    def set_without_base(self, node: Scripts, pieces: list[HBox], place: int, level: Level) -> None:
        """Staggered indices go on from the letter before; other such scripts precede their base."""
        scripts, before = pieces[place], pieces[place - 1] if place else None
        heads = [glyph for glyph in scripts.glyphs if glyph.parent is None and glyph.label]
        after = pieces[place + 1] if place + 1 < len(pieces) else None
        if before and before.tail and before.staggers and not (node.sub and node.sup):
            for head in heads:
                _hang_last(head, before)
            before.place(scripts, before.width - 0.1 * level.size, 0)
            pieces[place - 1], pieces[place] = HBox(), before
        elif after and after.head:
            for head in heads:
                raised = head.relation is Relation.SUP
                head.parent = after.head
                head.relation = Relation.PRESUP if raised else Relation.PRESUB
            scripts.head, scripts.tail = after.head, after.tail
            scripts.place(after, scripts.width + self._chance.uniform(-0.3, 0.05), 0)
            pieces[place], pieces[place + 1] = HBox(), scripts
        else:
            pieces[place] = HBox()


def _hang_last(head: SetGlyph, scripted: HBox) -> None:
    """Appends an index to the script of its level, if the letter has one already."""
    parent, relation = scripted.tail, head.relation
    while child := next(
        (each for each in scripted.glyphs if each.parent is parent and each.relation is relation),
        None,
    ):
        parent, relation = child, Relation.NEXT
    head.parent, head.relation = parent, relation
