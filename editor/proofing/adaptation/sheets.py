"""Glyph sheets: all the unsettled ink of one shape, in whatever formulas it stands."""

from __future__ import annotations

import numpy as np

from editor.proofing.adaptation.glyphs import NO_NAME, GlyphTable, Rows, by_name
from editor.proofing.adaptation.learning import Learner
from editor.proofing.state import ink
from editor.proofing.state.names import check_place, structural_role
from editor.proofing.state.rewriting import names_of
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Glyph, GlyphSheet
from recognizer.formula.table import SYMBOLS

# In the book's spreads: nearly all prints of a sort lie so near to its average.
_REACH = 2.0
# Sheets tried for each one listed.
_TRIED = 2


def commonest(learner: Learner, limit: int) -> list[GlyphSheet]:
    """The sheets round the most doubtful glyphs, those first that probably hold most errors."""
    shapes = _Shapes(learner)
    table = shapes.table
    found: list[Rows] = []
    waiting = table.unsettled()
    rows = np.flatnonzero(waiting)
    for seed in rows[np.argsort(-table["lack"][rows], kind="stable")].tolist():
        if len(found) == _TRIED * limit:
            break
        if waiting[seed]:
            sheet = shapes.around(seed)
            fresh = sheet[waiting[sheet]]
            waiting[sheet] = False
            if len(sheet) > 1 and 2 * len(fresh) > len(sheet):
                found.append(sheet)
    found.sort(key=lambda sheet: -float(table["lack"][sheet].sum()))
    return [_view(table, sheet) for sheet in found[:limit]]


def of_glyph(unit: UnitOfWork, learner: Learner, glyph: Glyph) -> GlyphSheet:
    """A glyph that is settled finds its like too, but is not on the sheet unless it is alone."""
    check_place(names := names_of(unit.state(glyph.member)), glyph.place)
    shapes = _Shapes(learner)
    seed = shapes.table.row(glyph)
    if shapes.table["inked"][seed] and len(sheet := shapes.around(seed)):
        return _view(shapes.table, sheet)
    return GlyphSheet(names[glyph.place], float(shapes.table["lack"][seed]), (glyph,))


class _Shapes:
    def __init__(self, learner: Learner) -> None:
        self.table = table = learner.table()
        self._reach = _REACH * learner.templates().spread
        self._in_word = table.in_words()
        rows = np.flatnonzero(table.unsettled())
        self._named = {name: rows[at] for name, at in by_name(table["shown"][rows])}

    def around(self, seed: int) -> Rows:
        """The glyphs near the average of those near the seed, the least like it first."""
        table = self.table
        rows: Rows = np.concatenate([np.zeros(0, np.intp), *self._possible(seed)])
        # The l of `log` may be printed just as 1 is.
        rows = rows[self._in_word[rows] == self._in_word[seed]]
        features, centre = table.features[rows], table.features[seed]
        near = ink.paired_distances(features, centre) <= self._reach
        if near.any():
            centre = features[near].mean(axis=0)
        distances = ink.paired_distances(features, centre)
        chosen = (distances <= self._reach) | (rows == seed)
        rows, distances = rows[chosen], np.round(distances[chosen], 4)
        if not len(rows):
            return np.zeros(0, np.intp)
        usual = table["shown"][rows] == np.bincount(table["shown"][rows]).argmax()
        ordered: Rows = rows[np.lexsort((rows, -distances, usual))]
        return ordered

    def _possible(self, seed: int) -> list[Rows]:
        """Glyphs read as anything that the seed might be taken for."""
        table = self.table
        name = table.names[table["shown"][seed]]
        codes = {*table["names"][seed].tolist(), table.code(name), int(table["meant"][seed])}
        codes.update(map(table.code, SYMBOLS[name].look_alikes if name in SYMBOLS else ()))
        role = structural_role(name)
        return [
            self._named[code]
            for code in sorted((codes - {NO_NAME}) & self._named.keys())
            if structural_role(table.names[code]) == role
        ]


def _view(table: GlyphTable, rows: Rows) -> GlyphSheet:
    name = table.names[np.bincount(table["shown"][rows]).argmax()]
    return GlyphSheet(name, float(table["lack"][rows].mean()), tuple(table.glyphs(rows)))
