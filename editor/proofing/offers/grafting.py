"""Putting other symbols in the place of those that were read from some ink."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from editor.proofing.adaptation.glyphs import script_levels
from editor.proofing.fragments import runs
from editor.proofing.state.names import structural_role
from editor.proofing.state.rewriting import origins
from recognizer.formula.tree import (
    Formula,
    Leaf,
    Node,
    Row,
    Scripts,
    Stack,
    assemble,
    parts,
    places,
    with_rows,
)
from store.shapes import encode_shape
from store.transcript import Origin


class Graft(NamedTuple):
    """The symbols at `places` give way to `replacement`, whatever the tree had made of them."""

    places: tuple[int, ...]
    replacement: Formula
    # How small the same ink was set where it was corrected.
    level: int = 0


class Grafted(NamedTuple):
    formula: Formula
    origins: tuple[Origin, ...]
    # The places of the symbols that came from a replacement.
    typed: tuple[int, ...]


def grafted(formula: Formula, grafts: Sequence[Graft]) -> Grafted:
    """Each replacement stands where the first of its symbols on the likeliest level stood.

    What hung on the removed symbols hangs on it, and what stood under a removed accent, bar or
    root sign comes on the line.
    """
    symbols, names = list(formula.symbols), formula.reading
    sources = [Origin((place,), True) for place in range(len(symbols))]
    levels = script_levels(encode_shape(formula.shape))
    renamed, new_nodes = set(), dict[int, list[Node]]()
    for covered, new, level in grafts:
        anchor = min(
            covered, key=lambda at: (bool(structural_role(names[at])), abs(levels[at] - level), at)
        )
        first = runs.in_place_of(symbols[anchor], new.symbols[0])
        roles = {structural_role(name) for name in (names[anchor], first.name)}
        if len(covered) == 1 == len(new.symbols) and len(roles) == 1:
            symbols[anchor] = replace(first, hints=first.hints | symbols[anchor].hints)
            renamed.add(anchor)
            continue
        new_nodes |= {place: [] for place in covered}
        new_nodes[anchor] = runs.unjoined(runs.shifted(new.shape, len(symbols)))
        old = Formula(tuple(symbols[at] for at in covered), tuple(map(Leaf, range(len(covered)))))
        sources += [
            Origin(tuple(covered[at] for at in each.places) or covered, each.same)
            for each in origins(old, new)
        ]
        symbols += [first, *new.symbols[1:]]

    def rebuilt(row: Row) -> Row:
        nodes: list[Node] = []
        for node in runs.unjoined(row):
            own, rows = parts(node)
            if own in new_nodes:
                nodes += new_nodes[own]
                nodes += [each for inner in rows for each in runs.unjoined(rebuilt(inner))]
            else:
                nodes += _what_is_left(node, with_rows(node, rebuilt))
        return runs.joined(nodes)

    shape = rebuilt(formula.shape) if new_nodes else formula.shape
    order = list(places(shape))
    typed = [at for at, old in enumerate(order) if old >= len(names) or old in renamed]
    return Grafted(assemble(symbols, shape), tuple(sources[old] for old in order), tuple(typed))


def _what_is_left(old: Node, new: Node) -> list[Node]:
    """A script or a stack that has lost its symbols goes with them."""
    if isinstance(new, Scripts) and new != old and not (new.sub or new.sup):
        return []
    if isinstance(new, Stack) and not (new.over or new.under):
        return runs.unjoined(new.base)
    return [new]
