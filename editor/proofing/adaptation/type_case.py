"""The book's type case: each cluster once, with its unsettled prints."""

from __future__ import annotations

import numpy as np

from editor.proofing.adaptation.boldness import judge_boldness
from editor.proofing.adaptation.clusters import NO_CLUSTER
from editor.proofing.adaptation.glyphs import GlyphTable, Rows, by_name
from editor.proofing.adaptation.learning import Learner
from editor.proofing.state import ink
from editor.proofing.state.names import check_place, in_style, structural_role
from editor.proofing.state.rewriting import names_of
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Glyph, GlyphSheet

# Prints in a sheet's average. More make it no cleaner.
_AVERAGED = 24


def sheets(learner: Learner, limit: int) -> list[GlyphSheet]:
    """Those first that promise most mends. A sheet has two prints at least."""
    table, keys = learner.table(), _sheet_keys(learner)
    rows = np.flatnonzero(table.unsettled() & (keys >= 0))
    found = [rows[at] for _, at in by_name(keys[rows]) if len(at) > 1]
    clusters = learner.clusters()
    boldness = judge_boldness(table, clusters)

    def promise(sheet: Rows) -> float:
        """The slight doubts of a thousand clean prints add up to no error."""
        counts = np.bincount(table["shown"][sheet])
        name, bold = table.names[counts.argmax()], boldness.get(int(clusters.of[sheet[0]]))
        if bold is not None and name != in_style(name, bold):
            return float(counts.max())
        return float(len(sheet) - counts.max() + (table["lack"][sheet] ** 2).sum())

    found.sort(key=promise, reverse=True)
    return [_view(table, sheet) for sheet in found[:limit]]


def sheet_of(unit: UnitOfWork, learner: Learner, glyph: Glyph) -> GlyphSheet:
    """A glyph that is settled finds its like too, but is not on the sheet unless it is alone."""
    check_place(names := names_of(unit.state(glyph.member)), glyph.place)
    table, keys = learner.table(), _sheet_keys(learner)
    seed = table.row(glyph)
    rows = np.flatnonzero(table.unsettled() & (keys == keys[seed]))
    if keys[seed] >= 0 and len(rows):
        return _view(table, rows)
    return GlyphSheet(names[glyph.place], float(table["lack"][seed]), (glyph,))


def _sheet_keys(learner: Learner) -> Rows:
    """Prints of one sort that cannot take one name, as the l of `log` and 1, have sheets apart."""
    table, clusters = learner.table(), learner.clusters()
    roles, role = np.unique([structural_role(name) for name in table.names], return_inverse=True)
    keys = (clusters.of * len(roles) + role[table["shown"]]) * 2 + table.in_words()
    return np.where(clusters.of == NO_CLUSTER, -1, keys)


def _view(table: GlyphTable, rows: Rows) -> GlyphSheet:
    name = np.bincount(table["shown"][rows]).argmax()
    features, usual = table.features[rows], table["shown"][rows] == name
    distances = np.round(ink.paired_distances(features, features.mean(axis=0)), 4)
    rows = rows[np.lexsort((rows, -distances, usual))]
    typical = table.prints(rows[-_AVERAGED:])
    width, height = typical.sizes.mean(axis=0).tolist()
    return GlyphSheet(
        table.names[name],
        float(table["lack"][rows].mean()),
        tuple(table.glyphs(rows)),
        int((~usual).sum()),
        typical.ink.mean(axis=0).astype(np.uint8).tobytes(),
        (width, height),
    )
