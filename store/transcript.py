"""An occurrence as it was read, packed. It never changes; decisions lie on top of it.

Grouping and learning pass over every symbol of a book, and making an object of each would cost
more than all their work. So they read the packed columns, and only what is shown is unpacked.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from recognizer.formula.distance import Weights
from recognizer.formula.tree import INK_SIDE, SETTINGS, Alternative, Formula, Position, Symbol
from recognizer.geometry import Box, union
from recognizer.records import Occurrence
from store.shapes import decode_shape, encode_shape

INK_BYTES = INK_SIDE * INK_SIDE
# One row a symbol, described once for `struct` and once for numpy.
_GEOMETRY = struct.Struct("<4d4iB??")
GEOMETRY = np.dtype(
    [("position", "<f8", 4), ("box", "<i4", 4), ("gap", "u1"), ("boxed", "?"), ("inked", "?")]
)
_POSITION = struct.Struct("<4d19x")
# Where the box and the gap begin in such a row.
_BOX, _GAP = 32, 48
_SIGNS = struct.Struct("<4i4d")
# Makes a named tuple of a plain one in a third of the time that its own class takes.
_named = tuple.__new__


class Signs(NamedTuple):
    box: Box
    x_height: float
    structure_doubt: float
    stray_ink: float
    disagreement: float


class Origin(NamedTuple):
    """The old places that a new symbol stands for; `same` if it is one glyph, read anew."""

    places: tuple[int, ...]
    same: bool


class Transcript(NamedTuple):
    shape: str
    # Of all alternatives of all symbols, between tabs; `counts` says how many each symbol has.
    names: str
    weights: bytes
    counts: bytes
    geometry: bytes
    signs: bytes
    ink: bytes

    @classmethod
    def of(cls, occurrence: Occurrence) -> Transcript:
        symbols = occurrence.formula.symbols
        pairs = [pair for symbol in symbols for pair in symbol.alternatives]
        return cls(
            encode_shape(occurrence.formula.shape),
            "\t".join([name for name, _ in pairs]),
            struct.pack(f"<{len(pairs)}d", *[weight for _, weight in pairs]),
            bytes([len(symbol.alternatives) for symbol in symbols]),
            b"".join(
                _GEOMETRY.pack(
                    *symbol.position,
                    *map(int, symbol.box or (0, 0, 0, 0)),
                    symbol.setting,
                    symbol.box is not None,
                    bool(symbol.ink),
                )
                for symbol in symbols
            ),
            _SIGNS.pack(
                *map(int, occurrence.box),
                occurrence.x_height,
                occurrence.structure_doubt,
                occurrence.stray_ink,
                occurrence.disagreement,
            ),
            b"".join(symbol.ink or bytes(INK_BYTES) for symbol in symbols),
        )

    def is_whole(self) -> bool:
        length, alternatives = len(self.counts), sum(self.counts)
        return (
            len(self.weights) == 8 * alternatives
            and self.names.count("\t") == max(alternatives - 1, 0)
            and len(self.geometry) == length * _GEOMETRY.size
            and len(self.signs) == _SIGNS.size
            and len(self.ink) == length * INK_BYTES
        )

    def alternatives(self) -> list[Weights]:
        weights = struct.unpack(f"<{len(self.weights) // 8}d", self.weights)
        pairs = tuple(zip(self.names.split("\t"), weights, strict=False))
        return [pairs[start:stop] for start, stop in pairwise(accumulate(self.counts, initial=0))]

    def reading(self) -> list[str]:
        names = self.names.split("\t")
        return [names[start] for start in accumulate(self.counts[:-1], initial=0)]

    def positions(self) -> list[tuple[float, ...]]:
        return list(_POSITION.iter_unpack(self.geometry))

    def read_signs(self) -> Signs:
        values = _SIGNS.unpack(self.signs)
        return Signs(Box(*values[:4]), *values[4:])

    def troubles(self) -> tuple[float, ...]:
        """The last three of the signs."""
        return _SIGNS.unpack(self.signs)[5:]

    def formula(self, alternatives: Sequence[Weights]) -> Formula:
        """The formula with these alternatives in place of those first read."""
        symbols, ink = [], self.ink
        for place, row in enumerate(_GEOMETRY.iter_unpack(self.geometry)):
            gap, hints = SETTINGS[row[8]]
            symbols.append(
                Symbol(
                    tuple([_named(Alternative, each) for each in alternatives[place]]),
                    _named(Position, row[:4]),
                    _named(Box, row[4:8]) if row[9] else None,
                    gap,
                    ink[place * INK_BYTES : (place + 1) * INK_BYTES] if row[10] else b"",
                    hints,
                )
            )
        return Formula(tuple(symbols), decode_shape(self.shape))

    def cut(self, start: int, stop: int) -> Transcript:
        """The ink and geometry of some symbols, without their names or tree."""
        geometry = self.geometry[start * _GEOMETRY.size : stop * _GEOMETRY.size]
        ink = self.ink[start * INK_BYTES : stop * INK_BYTES]
        return Transcript("", "", b"", bytes(stop - start), geometry, self.signs, ink)

    def rearranged(self, typed: Transcript, sources: Sequence[Origin]) -> Transcript:
        """The formula `typed`, whose symbols take their ink and weights from `sources` here."""
        old, new = self._symbols(), typed._symbols()
        for place, (places, same) in enumerate(sources):
            names, weights, row, ink = new[place]
            if same:
                names, weights, own, ink = old[places[0]]
                row = row[:_BOX] + own[_BOX:_GAP] + row[_GAP : _GAP + 1] + own[_GAP + 1 :]
            else:
                rows = [_GEOMETRY.unpack(old[source][2]) for source in places]
                boxes = [Box(*each[4:8]) for each in rows if each[9]]
                typed_row, box = _GEOMETRY.unpack(row), union(boxes) if boxes else (0, 0, 0, 0)
                row = _GEOMETRY.pack(*typed_row[:4], *box, typed_row[8], bool(boxes), False)
                ink = bytes(INK_BYTES)
            new[place] = names, weights, row, ink
        signs = self.signs
        if typed.shape != self.shape:
            # The user has looked at the tree, and at the ink that it left unexplained.
            values = _SIGNS.unpack(signs)
            signs = _SIGNS.pack(*values[:5], 0.0, 0.0, values[7])
        all_names, all_weights, geometry, inks = zip(*new, strict=True)
        return Transcript(
            typed.shape,
            "\t".join(map("\t".join, all_names)),
            b"".join(all_weights),
            bytes(map(len, all_names)),
            b"".join(geometry),
            signs,
            b"".join(inks),
        )

    def _symbols(self) -> list[tuple[list[str], bytes, bytes, bytes]]:
        """The names of each, and its weights, geometry and ink, still packed."""
        names, size = self.names.split("\t"), _GEOMETRY.size
        return [
            (
                names[start:stop],
                self.weights[8 * start : 8 * stop],
                self.geometry[place * size : (place + 1) * size],
                self.ink[place * INK_BYTES : (place + 1) * INK_BYTES],
            )
            for place, (start, stop) in enumerate(pairwise(accumulate(self.counts, initial=0)))
        ]

    def gaps(self) -> bytes:
        return self.geometry[_GAP :: _GEOMETRY.size]

    def occurrence(self, formula: Formula) -> Occurrence:
        signs = self.read_signs()
        return Occurrence(
            formula,
            signs.box,
            x_height=signs.x_height,
            structure_doubt=signs.structure_doubt,
            stray_ink=signs.stray_ink,
            disagreement=signs.disagreement,
        )
