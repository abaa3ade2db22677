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
from recognizer.reading.models.labels import Relation, is_bold, prose_label, style_of
from recognizer.training.typesetting.boxes import HBox, hbox_of
from recognizer.training.typesetting.fonts import Sort
from recognizer.training.typesetting.habits import Habits
from recognizer.training.typesetting.scripts import NodeNames, ScriptSetter
from recognizer.training.typesetting.sorts import lengthened, scaled
from recognizer.training.typesetting.structures import Level, StructureSetter
from recognizer.training.typesetting.typecase import TypeCase

_PROSE_WORDS = set("and or if for all where when as with on in at is of the then otherwise".split())
_ARROWS = (r"\to", r"\leftarrow", r"\Rightarrow", r"\leftrightarrow", r"\mapsto")
_TALL = 2.9  # x-heights; fences grow round anything taller


class Atom(NamedTuple):
    piece: HBox
    space: float
    gap: Gap
    kind: Kind


class MathSetter:
    def __init__(self, formula: Formula, case: TypeCase, habits: Habits, chance: Random) -> None:
        self._symbols, self._names = formula.symbols, NodeNames(formula.symbols)
        self._case, self._habits, self._chance = case, habits, chance
        self._structures = StructureSetter(self.row, case, habits, chance)
        self._scripts = ScriptSetter(self.row, self._structures, self._names, habits, chance)

    def atoms(self, row: Row, level: Level) -> list[Atom]:
        """The row's nodes set one by one, each with the space before it."""
        words = self._words(row)
        pieces = [self._node(node, level, word) for node, word in zip(row, words, strict=True)]
        self._grow_fences(row, pieces, level, words)
        for place, node in enumerate(row):
            if isinstance(node, Scripts) and node.base is None:
                self._scripts.set_without_base(node, pieces, place, level)
        atoms: list[Atom] = []
        for place, (node, piece) in enumerate(zip(row, pieces, strict=True)):
            kind, before = self._names.kind(node), atoms[-1].kind if atoms else Kind.OPENING
            if kind is Kind.BINARY and before in (Kind.OPENING, Kind.RELATION, Kind.PUNCTUATION):
                kind = Kind.ORDINARY
            own = self._names.main_symbol(node)
            gap = Gap.NONE if own is None else self._symbols[own].gap
            space = self._space(before, kind, level) if atoms else 0.0
            in_name = bool(place and words[place] and words[place] is words[place - 1])
            if (
                place
                and self._names.name(row[place - 1]) == r"\int"
                and pieces[place - 1].width > 2.4
            ):
                # A leaning integral reaches over what follows it.
                space -= self._chance.uniform(0, 1.1) * isinstance(row[place - 1], Leaf)
            if place and self._names.name(node) == self._names.name(row[place - 1]) == r"\int":
                space -= self._habits.close_integrals * self._chance.uniform(0.3, 0.9)
            if self._is_decimal(row, place) or (place and not piece.glyphs):
                space = 0.0
            elif place and self._names.name(row[place - 1]) == "." and level.depth:
                space = self._chance.uniform(0, 0.5) * level.size
            elif place and self._names.name(node) == self._names.name(row[place - 1]) == "'":
                space = self._habits.prime_space * level.size
            elif in_name:
                ligature = (
                    self._names.name(row[place - 1]) == r"\mathrm{f}" and not self._habits.metal
                )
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
                tight = self._chance.uniform(0.15, 1) if level.depth else 1
                space = max(space, self._habits.word_space * level.size * tight)
            elif (
                kind is Kind.LETTER
                and self._names.name(node) == "d"
                and self._chance.random() < 0.5
            ):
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

    def _is_decimal(self, row: Row, place: int) -> bool:
        """Whether a digit follows a comma that follows a lone zero, and so stands close."""
        names = [self._names.name(node) for node in row[max(place - 2, 0) : place + 1]]
        return names[:2] == ["0", ","] and names[-1].isdigit() and names[-1] != "1"

    def _words(self, row: Row) -> list[list[str]]:
        """For each node, the letters of the upright word that it stands in; one list a word."""
        words: list[list[str]] = []
        for place, node in enumerate(row):
            own = self._names.main_symbol(node)
            if own is None or self._names.kind(node) not in (Kind.UPRIGHT, Kind.CYRILLIC):
                words.append([])
                continue
            goes_on = place and words[-1] and isinstance(row[place - 1], Leaf)
            words.append(words[-1] if goes_on and not self._symbols[own].gap else [])
            words[-1].append(SYMBOLS[self._names.name(node)].unicode)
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
            kind = self._names.kind(node)
            shuts = (
                kind is Kind.BAR
                and opened
                and self._names.name(row[opened[-1]]) == self._names.name(node)
            )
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
                if self._names.kind(row[place]) in FENCE_KINDS:
                    pieces[place] = self._node(row[place], level, words[place], height)

    def _hang_grid(self, row: Row, pieces: list[HBox], place: int) -> bool:
        """Hang a grid on the fence beside it, so that the line's chain passes it by."""
        grid = pieces[place]
        for beside, kind in ((place - 1, Kind.OPENING), (place + 1, Kind.CLOSING)):
            if (
                0 <= beside < len(row)
                and self._names.kind(row[beside]) in (kind, Kind.BAR)
                and grid.head
            ):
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
                whole = self._scripts.attach(body, node, level, "".join(word))
                whole.staggers = self._names.kind(base) is Kind.LETTER and not (
                    node.sub and node.sup
                )
                return whole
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
                if len(under) == 1 and self._names.name(under[0]) == r"\sim":
                    # A mark under a letter is cut to the letter's width.
                    small = small._replace(size=small.size * self._chance.uniform(0.6, 1))
                parts = (self.row(over, small), self.row(under, small))
                return self._structures.stacked(
                    self._spanning(base, inner, max(part.width for part in parts)),
                    *parts,
                    Relation.ABOVE,
                    Relation.BELOW,
                )
            case Grid():
                return self._structures.grid(node, level._replace(display=False, outermost=False))

    def _spanning(self, base: Row, level: Level, width: float) -> HBox:
        """An arrow grows to the width of its label, unless the printer had no long one."""
        name = self._names.name(base[0]) if len(base) == 1 else ""
        if name not in _ARROWS or self._chance.random() < 0.25:
            return self.row(base, level)
        sort = self._case.symbol(name)
        width = max(width / level.size + self._chance.uniform(0.3, 1.5), sort.right - sort.left)
        return self._centred(name, lengthened(sort, width, (0.5,)), level.size, level.size)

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
            figure = habits.small_figures if kind in (Kind.DIGIT, Kind.CYRILLIC) else 1
            sort = scaled(sort, habits.script_width * figure**0.5, figure)
        if kind in (Kind.BINARY, Kind.RELATION) and name != ":":
            return self._centred(name, sort, size, size)
        if name == "'":
            sort = scaled(sort, habits.prime_size, habits.prime_size, sort.top)
            return hbox_of(name, sort, size, (-0.15 / habits.prime_size**3 - sort.bottom) * size)
        piece = hbox_of(name, sort, size)
        glyph = piece.glyphs[0]
        style, letter = style_of(name)
        glyph.italic = kind is Kind.LETTER and len(letter) == 1 and style in ("", "boldsymbol")
        glyph.bold = is_bold(name)
        glyph.sans = style == "mathsf" or (style == "mathbf" and self._case.bold_is_sans)
        if kind is Kind.LETTER:
            piece = piece.indented(max(-glyph.left - 0.1 * size, 0))
            piece.width = max(piece.width, glyph.right - 0.05 * size)
        if level.outermost and (kind is Kind.CYRILLIC or word in _PROSE_WORDS):
            glyph.label = prose_label(SYMBOLS[name].unicode)
        return piece
