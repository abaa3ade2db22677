"""A derivation's glyphs by who hangs on whom."""

from __future__ import annotations

import numpy as np

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Gap
from recognizer.geometry import Box
from recognizer.layout.geometry.boxes import Array
from recognizer.reading.models.labels import (
    LABEL_NUMBERS,
    LABELS,
    VINCULUM,
    Relation,
    character_of,
    is_prose,
    prose_label,
)
from recognizer.reading.parsing.derivation import ROOT, Derivation
from recognizer.reading.parsing.scoring import ScoredLine

_IS_PROSE = np.array([is_prose(label) for label in LABELS], np.float32)
_CHARACTERS = {label: character_of(label) if is_prose(label) else "?" for label in LABELS} | {
    name: entry.unicode.replace("′", "'").replace("∗", "*")[:1] for name, entry in SYMBOLS.items()
}
_WIDE = 5.0  # x-heights; the parser has seen no gap as wide as that in a running head
_NO_SPACE = 0.36  # x-heights; even a tight line parts its words by more
_OVERRULING = 3.0  # nats above the likeliest label
_LEFT_TO_PROSE = 0.2  # so that the formula of a letter that was overruled is a little doubtful
_LOOSE_LINK = 0.3  # the chance given to a glyph for which the parser found no parent


def _gaps(line: ScoredLine, prose: Array) -> Array:
    """The parser's, unless the white plainly says otherwise."""
    boxes, gaps = line.glyphs["box"], line.gaps.argmax(1)
    white = np.r_[0, boxes[1:, 0] - np.maximum.accumulate(boxes[:-1, 2])] / line.x_height
    between_words = (gaps == Gap.WORD) & prose & np.roll(prose, 1)
    if between_words.sum() > 2:
        narrow = min(0.55 * np.median(white[between_words]), _NO_SPACE)
        gaps[between_words & (white < narrow) & (line.glyphs["italic"] < 0.3) & (white > 0.1)] = (
            Gap.NONE
        )
    return np.where(white > _WIDE, Gap.WIDE, gaps)


class Tree:
    def __init__(self, derivation: Derivation) -> None:
        self.line = line = derivation.line
        self.parents: list[int] = derivation.parents.tolist()
        self.relations = [Relation(each) for each in derivation.relations.tolist()]
        self.boxes = line.glyphs["box"]
        whole = np.hstack([np.floor(self.boxes[:, :2]), np.ceil(self.boxes[:, 2:])])
        self.pixel_boxes = list(map(Box._make, whole.astype(int).tolist()))
        self.labels = [LABELS[best] for best in line.labels.argmax(1).tolist()]
        self.chances = np.exp(line.labels - line.labels.max(1, keepdims=True))
        self.chances /= self.chances.sum(1, keepdims=True)
        self.prose_chances: list[float] = (self.chances @ _IS_PROSE).tolist()
        self.gaps = list(map(Gap, _gaps(line, np.array(self.prose_chances) > 0.5).tolist()))
        self._children: list[dict[Relation, int]] = [{} for _ in self.labels]
        for child, parent in enumerate(self.parents):
            if parent != ROOT:
                self._children[parent][self.relations[child]] = child
        self._under: dict[int, list[int]] = {}

    def child(self, glyph: int, relation: Relation) -> int | None:
        return self._children[glyph].get(relation)

    def chain(self, first: int | None) -> list[int]:
        glyphs = []
        while first is not None:
            glyphs.append(first)
            first = self.child(first, Relation.NEXT)
        return glyphs

    def main_line(self) -> list[int]:
        """Where the parser broke the line in pieces, they are put in order from the left."""
        chains = [self.chain(glyph) for glyph, parent in enumerate(self.parents) if parent == ROOT]
        glyphs = [glyph for chain in chains for glyph in chain]
        if len(chains) > 1:
            glyphs.sort(key=lambda glyph: self.boxes[glyph, 0] + self.boxes[glyph, 2])
        return [glyph for glyph in glyphs if self.labels[glyph] != VINCULUM]

    def under(self, glyph: int) -> list[int]:
        """All that hangs on a glyph, but for what follows it on its own line."""
        if glyph not in self._under:
            own = self._children[glyph].items()
            found = [child for relation, child in own if relation is not Relation.NEXT]
            for each in found:
                found += self._children[each].values()
            self._under[glyph] = found
        return self._under[glyph]

    def beside(self, glyph: int) -> list[int]:
        before = self.parents[glyph] if self.relations[glyph] is Relation.NEXT else ROOT
        after = self._children[glyph].get(Relation.NEXT, ROOT)
        return [each for each in (before, after) if each != ROOT]

    def kind(self, glyph: int) -> Kind | None:
        """None for prose."""
        return SYMBOLS[self.labels[glyph]].kind if self.labels[glyph] in SYMBOLS else None

    def character(self, glyph: int) -> str:
        return _CHARACTERS[self.labels[glyph]]

    def text(self, glyphs: list[int]) -> str:
        """Their characters, with those of all that hangs on them."""
        return "".join(self.character(each) for one in glyphs for each in (one, *self.under(one)))

    def make_dash(self, glyph: int) -> None:
        """Turns a minus into a dash of prose, with a space at either side."""
        self.labels[glyph] = prose_label("—")
        self.line.labels[glyph, LABEL_NUMBERS[self.labels[glyph]]] = _OVERRULING
        for spaced in (glyph, *filter(None, [self.child(glyph, Relation.NEXT)])):
            self.gaps[spaced] = Gap.WORD

    def make_variable(self, glyph: int, name: str) -> None:
        """Gives a letter of prose, and all its chance of being prose, to a symbol."""
        prose = self.prose_chances[glyph]
        self.chances[glyph] *= 1 - _IS_PROSE
        self.chances[glyph, LABEL_NUMBERS[name]] += prose
        self.labels[glyph], self.prose_chances[glyph] = name, _LEFT_TO_PROSE * prose

    def link_chance(self, glyph: int) -> float:
        if self.parents[glyph] == ROOT:
            return _LOOSE_LINK
        return float(np.exp(self.line.links[glyph, self.parents[glyph], self.relations[glyph]]))
