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
from recognizer.formula.tree import INK_SIDE, Alternative, Formula, Gap, Position, Symbol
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
_SIGNS = struct.Struct("<4i4d")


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
        return cls(
            encode_shape(occurrence.formula.shape),
            *_packed([symbol.alternatives for symbol in symbols]),
            b"".join(
                _GEOMETRY.pack(
                    *symbol.position,
                    *map(int, symbol.box or (0, 0, 0, 0)),
                    symbol.gap,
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
        symbols = []
        for place, row in enumerate(_GEOMETRY.iter_unpack(self.geometry)):
            gap, boxed, inked = row[8:]
            symbols.append(
                Symbol(
                    tuple(map(Alternative._make, alternatives[place])),
                    Position(*row[:4]),
                    Box(*row[4:8]) if boxed else None,
                    Gap(gap),
                    self.ink[place * INK_BYTES : (place + 1) * INK_BYTES] if inked else b"",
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
        old, rows = self.alternatives(), list(_GEOMETRY.iter_unpack(self.geometry))
        alternatives, geometry, ink = typed.alternatives(), [], []
        new_rows = _GEOMETRY.iter_unpack(typed.geometry)
        for place, ((places, same), new) in enumerate(zip(sources, new_rows, strict=True)):
            if same:
                [source] = places
                alternatives[place], row = old[source], rows[source]
                geometry.append(_GEOMETRY.pack(*new[:4], *row[4:8], new[8], *row[9:]))
                ink.append(self.ink[source * INK_BYTES : (source + 1) * INK_BYTES])
            else:
                boxes = [Box(*rows[source][4:8]) for source in places if rows[source][9]]
                box = union(boxes) if boxes else (0, 0, 0, 0)
                geometry.append(_GEOMETRY.pack(*new[:4], *box, new[8], bool(boxes), False))
                ink.append(bytes(INK_BYTES))
        signs = self.signs
        if typed.shape != self.shape:
            # The user has looked at the tree, and at the ink that it left unexplained.
            values = _SIGNS.unpack(signs)
            signs = _SIGNS.pack(*values[:5], 0.0, 0.0, values[7])
        packed = _packed(alternatives)
        return Transcript(typed.shape, *packed, b"".join(geometry), signs, b"".join(ink))

    def gaps(self) -> bytes:
        return self.geometry[_GEOMETRY.size - 3 :: _GEOMETRY.size]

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


def _packed(alternatives: Sequence[Weights]) -> tuple[str, bytes, bytes]:
    pairs = [pair for each in alternatives for pair in each]
    return (
        "\t".join([name for name, _ in pairs]),
        struct.pack(f"<{len(pairs)}d", *[weight for _, weight in pairs]),
        bytes(map(len, alternatives)),
    )
