"""Sets a formula's tree in type, recording which glyph hangs on which."""

# ruff: noqa: SIM905 (long lists of names read best as text)
from __future__ import annotations

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from recognizer.formula.table import FENCE_KINDS, SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Formula,
    Fraction,
    Gap,
    Grid,
    Leaf,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
)
from recognizer.reading.models.labels import Relation, prose_label
from recognizer.training.fonts import Sort
from recognizer.training.habits import Habits
from recognizer.training.pieces import HBox, hbox_of
from recognizer.training.structures import Level, StructureSetter
from recognizer.training.typecase import TypeCase, scaled

_NAMES_WITH_LIMITS = ("lim", "max", "min", "sup", "inf")
_PROSE_WORDS = set("and or if for all where when as with on in at is of the then otherwise".split())
_TALL = 2.9  # x-heights; fences grow round anything taller


class Atom(NamedTuple):
    piece: HBox
    space: float
    gap: Gap
    kind: Kind


class MathSetter:
    def __init__(self, formula: Formula, case: TypeCase, habits: Habits, chance: Random) -> None:
        self._symbols = formula.symbols
        self._case, self._habits, self._chance = case, habits, chance
        self._structures = StructureSetter(self.row, case, habits, chance)

    def atoms(self, row: Row, level: Level) -> list[Atom]:
        """The row's nodes set one by one, each with the space before it."""
        words = self._words(row)
        pieces = [self._node(node, level, word) for node, word in zip(row, words, strict=True)]
        self._grow_fences(row, pieces, level, words)
        atoms: list[Atom] = []
        for place, (node, piece) in enumerate(zip(row, pieces, strict=True)):
            kind, before = self._kind(node), atoms[-1].kind if atoms else Kind.OPENING
            if kind is Kind.BINARY and before in (Kind.OPENING, Kind.RELATION, Kind.PUNCTUATION):
                kind = Kind.ORDINARY
            own = self._main_symbol(node)
            gap = Gap.NONE if own is None else self._symbols[own].gap
            space = self._space(before, kind, level) if atoms else 0.0
            in_name = bool(place and words[place] and words[place] is words[place - 1])
            if place and self._name(row[place - 1]) == r"\int" and pieces[place - 1].width > 2.4:
                # A leaning integral reaches over what follows it.
                space -= self._chance.uniform(0, 1.1) * isinstance(row[place - 1], Leaf)
            if place and self._name(node) == self._name(row[place - 1]) == "'":
                space = self._habits.prime_space * level.size
            elif in_name:
                ligature = self._name(row[place - 1]) == r"\mathrm{f}" and not self._habits.metal
                space = (max(self._habits.tracking, 0) - 0.1 * ligature) * level.size
            by_name = place and not in_name and max(len(words[place]), len(words[place - 1])) > 1
            if (
                by_name
                and before is not Kind.OPENING
                and kind not in (*FENCE_KINDS, Kind.PUNCTUATION)
            ):
                space = max(space, self._habits.thin_space * level.size)
            if gap is Gap.WIDE:
                space += self._chance.uniform(2, 4.6) * level.size
            elif gap is Gap.WORD:
                space = max(space, self._habits.word_space * level.size)
            elif kind is Kind.LETTER and self._name(node) == "d" and self._chance.random() < 0.5:
                space = max(space, self._habits.thin_space * level.size)
            if not isinstance(node, Grid) or not self._hang_grid(row, pieces, place):
                atoms.append(Atom(piece, space, gap, kind))
            else:
                atoms.append(Atom(piece, 0.2, Gap.NONE, Kind.ORDINARY))
        return atoms

    def row(self, row: Row, level: Level) -> HBox:
        whole = HBox()
        for atom in self.atoms(row, level):
            whole.append(atom.piece, atom.space, atom.gap)
        return whole

    def _main_symbol(self, node: Node | None) -> int | None:
        match node:
            case Leaf(own) | Fraction(own) | Root(own) | Accent(own):
                return own
            case Scripts(base):
                return self._main_symbol(base)
            case Stack(base) if base:
                return self._main_symbol(base[0])
        return None

    def _name(self, node: Node | None) -> str:
        own = self._main_symbol(node)
        return "" if own is None else self._symbols[own].name

    def _kind(self, node: Node | None) -> Kind:
        name = self._name(node)
        return SYMBOLS[name].kind if name else Kind.ORDINARY

    def _words(self, row: Row) -> list[list[str]]:
        """For each node, the letters of the upright word that it stands in; one list a word."""
        words: list[list[str]] = []
        for place, node in enumerate(row):
            own = self._main_symbol(node)
            if own is None or self._kind(node) not in (Kind.UPRIGHT, Kind.CYRILLIC):
                words.append([])
                continue
            goes_on = place and words[-1] and isinstance(row[place - 1], Leaf)
            words.append(words[-1] if goes_on and not self._symbols[own].gap else [])
            words[-1].append(SYMBOLS[self._name(node)].unicode)
        return words

    def _space(self, before: Kind, kind: Kind, level: Level) -> float:
        habits, pair = self._habits, (before, kind)
        space = max(habits.tracking, 0) + abs(self._chance.gauss(0, 2 * habits.unevenness))
        spaced = habits.bar_space > (0.12 if before is Kind.PUNCTUATION else 0.3)
        if level.depth and not (habits.metal and spaced):
            return space * level.size
        space += habits.loose * (2 if Kind.BINARY in pair or Kind.RELATION in pair else 1)
        if Kind.RELATION in pair and before != kind:
            space += habits.relation_space
        elif Kind.BINARY in pair:
            space += habits.binary_space
        elif before in (Kind.PUNCTUATION, Kind.OPERATOR) or kind is Kind.OPERATOR:
            space += habits.thin_space
        elif Kind.FRACTION in pair:
            space += 0.28
        elif Kind.BAR in pair:
            space += habits.bar_space
        elif kind is Kind.OPENING or pair == (Kind.CLOSING, Kind.LETTER):
            space += habits.fence_space
        return space * level.size * (0.5 if level.depth else 1)

    def _grow_fences(
        self, row: Row, pieces: list[HBox], level: Level, words: list[list[str]]
    ) -> None:
        opened: list[int] = []
        spans: list[tuple[int, int]] = []
        for place, node in enumerate(row):
            kind = self._kind(node)
            shuts = kind is Kind.BAR and opened and self._name(row[opened[-1]]) == self._name(node)
            if kind is Kind.CLOSING or shuts:
                spans.append((opened.pop() if opened else max(place - 1, 0), place))
            elif kind in FENCE_KINDS:
                opened.append(place)
        spans += [(place, min(place + 1, len(row) - 1)) for place in opened]
        axis = self._habits.axis * level.size
        for first, last in spans:
            inner = pieces[first : last + 1]
            height = 2 * max(max(-piece.top - axis, piece.bottom + axis) for piece in inner)
            gridded = any(isinstance(node, Grid) for node in row[first : last + 1])
            if not gridded:
                grows = self._habits.grown_fences and height > _TALL * level.size
                if not grows and self._chance.random() > 0.06:
                    continue
                height = max(height, 2.6 * level.size) * self._chance.uniform(0.78, 1.05)
            for place in {first, last}:
                if self._kind(row[place]) in FENCE_KINDS:
                    pieces[place] = self._node(row[place], level, words[place], height)

    def _hang_grid(self, row: Row, pieces: list[HBox], place: int) -> bool:
        """Hang a grid on the fence beside it, so that the line's chain passes it by."""
        grid = pieces[place]
        for beside, kind in ((place - 1, Kind.OPENING), (place + 1, Kind.CLOSING)):
            if 0 <= beside < len(row) and self._kind(row[beside]) in (kind, Kind.BAR) and grid.head:
                grid.head.parent, grid.head.relation = pieces[beside].head, Relation.INSIDE
                grid.head = grid.tail = None
                return True
        return False

    def _node(self, node: Node, level: Level, word: Sequence[str] = (), height: float = 0) -> HBox:
        inner = level._replace(outermost=False)
        match node:
            case Leaf(own):
                return self._leaf(self._symbols[own].name, level, "".join(word), height)
            case Scripts(base):
                body = HBox() if base is None else self._node(base, inner, word, height)
                return self._scripts(body, node, level, "".join(word))
            case Fraction():
                return self._structures.fraction(node, inner)
            case Root():
                return self._structures.root(node, inner)
            case Accent(mark, under):
                return self._structures.accent(
                    self._symbols[mark].name, self.row(under, inner), level.size
                )
            case Stack(base, over, under):
                small = self._structures.smaller(level)
                parts = (self.row(over, small), self.row(under, small))
                return self._structures.stacked(
                    self.row(base, inner), *parts, Relation.ABOVE, Relation.BELOW
                )
            case Grid():
                return self._structures.grid(node, level._replace(display=False, outermost=False))

    def _centred(self, name: str, sort: Sort, size: float, scale: float) -> HBox:
        drop = -self._habits.axis * size - (sort.top + sort.bottom) / 2 * scale
        piece = hbox_of(name, sort, scale, drop)
        piece.glyphs[0].size = size
        return piece

    def _leaf(self, name: str, level: Level, word: str, height: float) -> HBox:
        habits, kind, size = self._habits, SYMBOLS[name].kind, level.size
        if name in (r"\ldots", r"\cdots"):
            dots, space = HBox(), self._chance.uniform(0.1, 0.5) * size
            dot = r"\cdot" if name == r"\cdots" and self._chance.random() < 0.7 else "."
            for _ in range(3):
                dots.append(self._leaf(dot, level, "", 0), space)
            return dots
        if kind is Kind.OPERATOR:
            height = habits.integral_height if "int" in name else habits.sum_height
            if not level.display:
                height = max(height * 0.55, self._chance.uniform(2.0, 2.7))
            height *= size
        elif kind is Kind.BAR and not height:
            height = size * (1.9 + habits.bar_space * 1.6 if habits.metal else 2.3)
        if height:
            return self._centred(name, self._case.tall(name, height), size, 1.0)
        sort = self._case.symbol(name, level.depth > 0)
        if level.depth:
            sort = scaled(sort, habits.script_width, 1)
        if kind in (Kind.BINARY, Kind.RELATION) and name != ":":
            return self._centred(name, sort, size, size)
        if name == "'":
            sort = scaled(sort, habits.prime_size, habits.prime_size, sort.top)
            return hbox_of(name, sort, size, (-0.15 / habits.prime_size**3 - sort.bottom) * size)
        piece = hbox_of(name, sort, size)
        glyph = piece.glyphs[0]
        glyph.italic = kind is Kind.LETTER and len(name) == 1
        glyph.bold = name.startswith(r"\mathbf")
        if kind is Kind.LETTER:
            piece = piece.indented(max(-glyph.left - 0.1 * size, 0))
            piece.width = max(piece.width, glyph.right - 0.05 * size)
        if level.outermost and (kind is Kind.CYRILLIC or word in _PROSE_WORDS):
            glyph.label = prose_label(SYMBOLS[name].unicode)
        return piece

    def _scripts(self, base: HBox, node: Scripts, level: Level, word: str) -> HBox:
        habits, size, chance = self._habits, level.size, self._chance
        small = self._structures.smaller(level)
        superior = habits.superior_figures and all(
            isinstance(each, Leaf) and self._kind(each) in (Kind.DIGIT, Kind.BINARY)
            for each in node.sup
        )
        superior = superior and self._kind(node.base) is not Kind.OPERATOR
        raised = small._replace(size=min(small.size, 0.62 * size)) if superior else small
        sub, sup = self.row(node.sub, small), self.row(node.sup, raised)
        name = self._name(node.base)
        if self._kind(node.base) is Kind.OPERATOR or word.endswith(_NAMES_WITH_LIMITS):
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
        if sub.glyphs:
            base.attach(sub, x - tuck, drop, Relation.SUB)
        if sup.glyphs:
            base.attach(sup, x + staggered, -rise, Relation.SUP)
        base.width += 0.1 * size
        return base
