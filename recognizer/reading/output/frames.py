"""A formula in a frame."""

from __future__ import annotations

from dataclasses import replace

from recognizer.formula.tree import Accent, Alternative, Symbol, assemble
from recognizer.geometry import Box
from recognizer.records import Occurrence


def framed(occurrence: Occurrence, frame: Box) -> Occurrence:
    formula = occurrence.formula
    symbols = (*formula.symbols, Symbol((Alternative(r"\boxed", 1.0),), box=frame))
    whole = assemble(symbols, (Accent(len(formula.symbols), formula.shape),))
    return replace(occurrence, formula=whole, box=frame)
