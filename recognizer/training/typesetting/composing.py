"""Composes paragraphs into lines, and lines into a sheet."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import dropwhile, islice, pairwise
from random import Random
from typing import NamedTuple

from recognizer.formula.table import Kind
from recognizer.formula.tree import Gap
from recognizer.reading.models.labels import PROSE_CHARACTERS, Relation, prose_label
from recognizer.records import Emphasis, Language
from recognizer.training.sources.corpus import Corpus, Math, Text
from recognizer.training.sources.renaming import renamed
from recognizer.training.sources.words import equation_number
from recognizer.training.typesetting.boxes import HBox, SetGlyph, frame, hbox_of
from recognizer.training.typesetting.habits import Habits
from recognizer.training.typesetting.math_setting import Atom, MathSetter
from recognizer.training.typesetting.sorts import scaled
from recognizer.training.typesetting.structures import Level
from recognizer.training.typesetting.typecase import TypeCase

_LETTERS = re.compile("ffi|ffl|fi|fl|ff|.")
_LIGATURES = {"ffi": "ﬃ", "ffl": "ﬄ", "fi": "ﬁ", "fl": "ﬂ", "ff": "ﬀ"}
_PRINTABLE = set(PROSE_CHARACTERS + " ")
_OPENERS = {
    Language.ENGLISH: ("Let", "Put", "or", "But"),
    Language.RUSSIAN: ("где", "или", "а)"),
    Language.UKRAINIAN: ("де", "або", "б)"),
}
_SAME_WHEN_SMALL = set("cosvwxzвгджзиєклмнопстхцчшщъыьэюя")
_MARGIN = 0.6  # x-heights


class SetLine(NamedTuple):
    """`baseline` is in x-heights of the sheet, and `scale` is the line's own x-height in those."""

    glyphs: list[SetGlyph]
    baseline: float
    scale: float


class Compositor:
    """Sets sheets in one language and one invented style."""

    def __init__(self, corpus: Corpus, chance: Random) -> None:
        self._corpus, self._chance = corpus, chance
        self._language = chance.choice(list(Language))
        metal = chance.random() < 0.62
        self._case = TypeCase(chance, self._language is not Language.ENGLISH, metal)
        self._habits = Habits(chance, metal)
        self._small_capitals = chance.uniform(0.68, 0.82) if chance.random() < 0.35 else 0.0
        self._ligatures = chance.random() < 0.7

    def sheet(self, width: float, height: float) -> list[SetLine]:
        chance, habits = self._chance, self._habits
        lines: list[SetLine] = []
        baseline, floor, misfits = 0.0, chance.uniform(0, 1), 0
        while misfits < 3 and floor < height - 2.3:
            heading = chance.random() < 0.05
            scale = chance.uniform(1.0, 1.8) if heading else chance.choice((1, 1, 1, 1, 1, 0.85))
            measure = (width - 2 * _MARGIN) / scale
            for piece in self._lines(measure, heading):
                y = floor + habits.line_clearance - piece.top * scale
                y = max(y, baseline + habits.leading * scale) if lines else y
                if y + piece.bottom * scale > height - 0.2 or piece.width > measure + _MARGIN:
                    misfits += 1
                    break
                for glyph in piece.glyphs:
                    wobble = chance.gauss(0, habits.unevenness * 0.7)
                    glyph.left, glyph.right = (
                        _MARGIN + x * scale for x in (glyph.left, glyph.right)
                    )
                    glyph.top, glyph.bottom, glyph.baseline = (
                        y + (each + wobble) * scale
                        for each in (glyph.top, glyph.bottom, glyph.baseline)
                    )
                    glyph.size *= scale
                lines.append(SetLine(piece.glyphs, y, scale))
                baseline, floor = y, y + piece.bottom * scale
        return lines

    def _lines(self, measure: float, heading: bool) -> Iterator[HBox]:
        """Paragraphs run on and displays share lines, since white paper teaches little."""
        chance = self._chance
        line, shown = HBox(width=chance.choice((0, 0, 3))), HBox()
        stretch = chance.uniform(0.85, 1.3)
        for item in self._items(heading):
            space = self._habits.word_space * stretch * chance.uniform(0.9, 1.1) * item.space_before
            gap = Gap.WORD if item.space_before else Gap.NONE
            if isinstance(item, Text):
                text, emphasis = item.text, item.emphasis
                space *= (
                    self._chance.uniform(0.1, 1) if text.endswith(".") and len(text) == 2 else 1
                )
                space *= 1.7 if emphasis is Emphasis.SPACED else 1
                word = self._word(text, emphasis)
                room = measure - line.width - space
                if word.width > room and line.head:
                    fitting = int(len(text) * (room - 1.5) / word.width)
                    if 2 <= fitting < len(text) - 1 and text[fitting - 1].isalpha():
                        line.append(self._word(text[:fitting] + "-", emphasis), space, gap)
                        word = self._word(text[fitting:], emphasis)
                    yield line
                    line, stretch = HBox(), chance.uniform(0.85, 1.5)
                line.append(word, space if line.head else 0, gap)
            elif item.display:
                for place, atom in enumerate(self._atoms(item)):
                    before, gap = (
                        (atom.space, atom.gap) if place else (chance.uniform(2, 5), Gap.WIDE)
                    )
                    if shown.width + before + atom.piece.width > measure and shown.head:
                        yield self._numbered(shown, measure)
                        shown = HBox()
                    shown.append(atom.piece, before if shown.head else 0, gap)
                if shown.head and (shown.width > 0.65 * measure or chance.random() < 0.15):
                    yield self._numbered(shown, measure)
                    shown = HBox()
            else:
                for place, atom in enumerate(self._atoms(item)):
                    before, own_gap = (atom.space, atom.gap) if place else (space, gap)
                    overfull = line.width + before + atom.piece.width > measure
                    if overfull and line.head and atom.kind is not Kind.PUNCTUATION:
                        yield line
                        line = HBox()
                    line.append(atom.piece, before if line.head else 0, own_gap)
        yield from (piece for piece in (line, shown) if piece.head)

    def _items(self, heading: bool) -> Iterator[Text | Math]:
        """The start of some paragraphs, each in a style of its own."""
        chance = self._chance
        for _ in range(1 if heading else 8):
            style = Emphasis.ITALIC if chance.random() < 0.12 else None
            style = Emphasis.BOLD if heading and chance.random() < 0.8 else style
            capitals = chance.random() < (0.4 if heading else 0.015)
            spaced = chance.randint(1, 2) if chance.random() < 0.1 * self._habits.metal else 0
            run_in = chance.randint(1, 3) if chance.random() < 0.06 else 0
            paragraph = self._corpus.paragraph(self._language, chance)
            paragraph = dropwhile(lambda item: not item.space_before, paragraph)
            for place, item in enumerate(
                islice(paragraph, chance.randint(4, 8 if heading else 24))
            ):
                if isinstance(item, Math):
                    yield item
                    continue
                upper = capitals and set(item.text.upper()) <= _PRINTABLE
                emphasis = Emphasis.SPACED if place < spaced else style or item.emphasis
                emphasis = Emphasis.BOLD if place < run_in else emphasis
                text = item.text.upper() if upper else item.text
                yield Text(text, emphasis, item.space_before)

    def _atoms(self, item: Math) -> list[Atom]:
        formula = renamed(item.formula, self._chance, self._habits)
        setter = MathSetter(formula, self._case, self._habits, self._chance)
        level = Level(1.0, 0, item.display, True)
        if len(formula.symbols) < 20 and self._chance.random() < 0.008:
            white = self._chance.uniform(0.5, 1.2)
            framed = frame(setter.row(formula.shape, level), white, self._habits.rule)
            return [Atom(framed, 0.0, Gap.NONE, Kind.ORDINARY)]
        return _unbreakable_runs(setter.atoms(formula.shape, level))

    def _numbered(self, line: HBox, measure: float) -> HBox:
        """A display's line, perhaps with an equation's number at one side."""
        chance = self._chance
        number = self._word(equation_number(chance), Emphasis.NONE)
        room = measure - line.width - number.width
        if room > 2 and chance.random() < 0.5:
            line, after = (number, line) if chance.random() < 0.15 else (line, number)
            line.append(after, chance.uniform(2, room), Gap.WIDE)
        elif room > 1 and chance.random() < 0.3:
            # An exercise's number, or a short word, may stand close before its formula.
            digits = chance.randint(1, 40)
            text = chance.choice(
                (f"({digits}.)", f"{digits}.", f"{digits})", *_OPENERS[self._language])
            )
            line, after = self._word(text, Emphasis.NONE), line
            line.append(after, chance.uniform(0.4, 1.5), Gap.WORD)
        return line.indented(max(measure - line.width, 0) * chance.random())

    def _word(self, text: str, emphasis: Emphasis) -> HBox:
        habits, chance, word = self._habits, self._chance, HBox()
        italic, bold = emphasis is Emphasis.ITALIC, emphasis is Emphasis.BOLD
        tracking = habits.tracking + (
            chance.uniform(0.28, 0.7) if emphasis is Emphasis.SPACED else 0
        )
        gap = Gap.NONE
        small_capitals = self._small_capitals * text.isupper()
        joins = self._ligatures and emphasis is not Emphasis.SPACED
        for letters in _LETTERS.findall(text) if joins else text:
            if letters == " ":
                gap = Gap.WORD
                continue
            sort = self._case.letter(_LIGATURES.get(letters, letters), italic, bold)
            if small_capitals and word.head and letters.isalpha():
                sort = scaled(sort, small_capitals + 0.09, small_capitals)
                letters = letters.lower() if letters.lower() in _SAME_WHEN_SMALL else letters
            piece = hbox_of(prose_label(letters[0]), sort, 1.0)
            if len(letters) > 1:
                _part_ligature(piece, letters)
            for glyph in piece.glyphs:
                glyph.italic, glyph.bold, glyph.emphasis = italic, bold, emphasis
            space = tracking + chance.gauss(0, habits.unevenness) + gap * habits.word_space
            word.append(piece, space if word.head else 0, gap)
            gap = Gap.NONE
        if len(text) > 3 and chance.random() < 0.006:
            mark = chance.choice("**123†")
            sort = self._case.letter(mark, False, False, True)
            raised = hbox_of(prose_label(mark), sort, 1 if mark == "*" else habits.script_size)
            word.attach(
                raised, word.width + 0.1, 0 if mark == "*" else -habits.sup_rise, Relation.SUP
            )
        return word


def _unbreakable_runs(atoms: list[Atom]) -> list[Atom]:
    """Atoms joined so that a line breaks only beside a sign or a wide gap."""
    runs: list[Atom] = []
    before = Kind.RELATION
    for atom in atoms:
        at_sign = {before, atom.kind} & {Kind.RELATION, Kind.BINARY} or atom.gap
        if runs and not (at_sign and atom.piece.head):
            runs[-1].piece.append(atom.piece, atom.space, atom.gap)
        else:
            runs.append(atom)
        before = atom.kind
    return runs


def _part_ligature(piece: HBox, letters: str) -> None:
    """One piece of ink, several glyphs."""
    ink = piece.glyphs[0]
    step = (ink.right - ink.left) / len(letters)
    lefts = [ink.left + place * step for place in range(len(letters))]
    parts = [
        SetGlyph(prose_label(letter), None, left, ink.top, left + step, ink.bottom, ink.size)
        for letter, left in zip(letters, lefts, strict=True)
    ]
    for before, part in pairwise(parts):
        part.parent = before
    ink.label = None
    piece.glyphs += parts
    piece.head, piece.tail = parts[0], parts[-1]
