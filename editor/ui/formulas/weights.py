"""The weighted expression without what weighs next to nothing."""

from __future__ import annotations

from dataclasses import replace

from editor.ui.drawing.marks import is_doubtful
from recognizer.formula.tree import Alternative, Formula, Position, Symbol

# An alternative lighter than this is left out, unless it is all the doubt there is.
_LEAST_WEIGHT = 0.03


def abridged(formula: Formula) -> Formula:
    return replace(formula, symbols=tuple(map(_abridged, formula.symbols)))


def _abridged(symbol: Symbol) -> Symbol:
    first, *others = symbol.alternatives
    kept = [each for each in others if each.weight >= _LEAST_WEIGHT]
    if is_doubtful(symbol):
        kept = kept or others[:1]
    elif not kept:
        first = first._replace(weight=1.0)
    alternatives = tuple(Alternative(name, round(weight, 2)) for name, weight in (first, *kept))
    position = Position(*(round(weight, 1) for weight in symbol.position))
    return replace(symbol, alternatives=alternatives, position=position)
