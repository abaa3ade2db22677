"""What the user has struck from sheets of offers. It is not offered again, nor its like ticked."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from editor.proofing.adaptation.glyphs import GlyphTable
from editor.proofing.groups import actions
from editor.proofing.offers.sightings import Sighting
from editor.proofing.state import ink
from editor.proofing.state.unit_of_work import UnitOfWork
from editor.proofing.state.views import Mark, Offer
from recognizer.geometry import Box

_NOTE = "proofing.struck"


def strike(unit: UnitOfWork, offers: Sequence[Offer]) -> None:
    if offers:
        marks = [mark for offer in offers for mark in offer.marks]
        new = [[unit.page_key(page), *box, tex] for page, box, tex in marks]
        with unit.project.decoding():
            known = json.loads(unit.notes.get(_NOTE) or "[]")
        unit.put_note(_NOTE, json.dumps([*known, *new], ensure_ascii=False))
        actions.spare(unit, [member for offer in offers for member in offer.members])


class Struck:
    def __init__(self, unit: UnitOfWork) -> None:
        self._unit = unit
        self._boxes: defaultdict[tuple[int, str], list[Box]] = defaultdict(list)
        with unit.project.decoding():
            for page, *box, tex in json.loads(unit.notes.get(_NOTE) or "[]"):
                self._boxes[int(page), str(tex)].append(Box(*map(int, box)))

    def holds(self, mark: Mark) -> bool:
        return bool(self._boxes) and self._holds(self._unit.page_key(mark.page), mark.box, mark.tex)

    def without(self, table: GlyphTable, found: Sequence[Sighting]) -> list[Sighting]:
        """Of one query's sightings. What is nearer to a struck one than to it loses its tick."""
        is_struck = [self._holds(each.page, each.box, each.query.tex) for each in found]
        examples = defaultdict(list)
        for each, struck in zip(found, is_struck, strict=True):
            if struck and each.rows:
                examples[tuple(table["shown"][list(each.rows)])].append(each.rows)
        kept = []
        for each, struck in zip(found, is_struck, strict=True):
            rows = list(each.rows)
            if alike := examples.get(tuple(table["shown"][rows])):
                apart = ink.paired_distances(table.features[np.array(alike)], table.features[rows])
                nearest = float(apart.mean(axis=1).min())
                each = each._replace(ticked=each.ticked and each.distance < nearest)
            if not struck:
                kept.append(each)
        return kept

    def _holds(self, page: int, box: Box, tex: str) -> bool:
        across, down = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        return any(
            each.left <= across <= each.right and each.top <= down <= each.bottom
            for each in self._boxes.get((page, tex), ())
        )
