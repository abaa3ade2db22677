"""What was read from the ink that a query has found, and whether the change is likely there."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from editor.proofing.adaptation.boldness import judge_boldness
from editor.proofing.adaptation.clusters import LEAST_PRINTS, NO_CLUSTER, RADIUS, Clusters
from editor.proofing.adaptation.glyphs import NO_NAME, GlyphTable, Rows
from editor.proofing.offers.differences import DOTS
from editor.proofing.offers.matching import Matches, areas, hull, shared_areas
from editor.proofing.offers.queries import HELD, Query, letters_beside
from editor.proofing.state import ink
from editor.proofing.state.names import (
    carries_over,
    differ_in_case,
    in_style,
    is_upright_letter,
    regular_form,
    structural_role,
)
from editor.proofing.state.rewriting import names_of
from editor.proofing.state.unit_of_work import UnitOfWork
from recognizer.geometry import Box

# Root-mean-square ink. A match this near is the same sort, unless the book says otherwise.
TICKED = 0.105
# Of a glyph's distance to its cluster's average. A print this much nearer has the same blot.
_SAME_BLOT = 0.75
# The weight from which the networks wavered towards a name.
_SUSPECTED = 0.1


class Sighting(NamedTuple):
    """A query's ink on the page with this key. It has no `rows` where no symbol was read."""

    query: Query
    page: int
    box: Box
    distance: float
    rows: tuple[int, ...] = ()
    ticked: bool = False


class Sightings:
    def __init__(self, unit: UnitOfWork, table: GlyphTable, clusters: Clusters) -> None:
        self._unit, self._table, self._clusters = unit, table, clusters
        self._rows: dict[int, Rows] = {}
        self._is_plain = np.array([not structural_role(name) for name in table.names])

    def on_page(self, query: Query, page: int, matches: Matches) -> Iterator[Sighting]:
        """Those that might change something. The matches are on this page, the nearest first."""
        table, rows = self._table, self._page_rows(page)
        boxes, whole = table["box"][rows], hull(matches.boxes)
        grown = whole + np.array([-2, -2, 2, 2], np.int32)
        parts = matches.boxes[:, :, None]
        touched = shared_areas(parts, boxes) * 3 > np.minimum(areas(parts), areas(boxes))
        covered = (shared_areas(grown[:, None], boxes) >= HELD * areas(boxes)) & touched.any(axis=1)
        # The dot of an i is no full stop. The box of a root sign holds more than its own ink.
        plain = self._is_plain[table["shown"][rows]]
        cut = (touched & (plain & ~covered)[:, None]).any(axis=(1, 2))
        if query.bystanders:
            covered &= ~np.isin(table["shown"][rows], [table.code(n) for n in query.bystanders])
        cut |= covered.any(axis=1) & ~(touched[:, 0] & covered).any(axis=1)
        counts, wanted = covered.sum(axis=1), [table.code(n) for n in query.replacement.reading]
        is_open = (table["meant"][rows] == NO_NAME) & (table["shown"][rows] != wanted[0])
        done = (counts == 1) & (len(wanted) == 1) & ~(covered & is_open).any(axis=1)
        # A capital at the size of a small letter is that small letter, unless it is a script.
        levels = np.where(covered, table["level"][rows], 127).min(axis=1, initial=127)
        levels[counts == 0] = 0
        sized = (matches.smaller == 0) | ((levels - query.level) * matches.smaller > 0)
        seen = set()
        for at in np.flatnonzero(~cut & ~done & sized).tolist():
            own, distance = rows[covered[at]], float(matches.distances[at])
            found = Sighting(query, page, Box(*whole[at].tolist()), distance, tuple(own.tolist()))
            if not len(own):
                yield found._replace(ticked=distance <= TICKED and not query.contradicted)
            elif found.rows not in seen:
                seen.add(found.rows)
                if (ticked := self._verdict(found, own, bool(matches.smaller[at]))) is not None:
                    is_clear = not query.touching or distance <= RADIUS
                    yield found._replace(ticked=ticked and is_clear)

    @cached_property
    def _boldness(self) -> dict[int, bool]:
        return judge_boldness(self._table, self._clusters)

    def _page_rows(self, page: int) -> Rows:
        if page not in self._rows:
            members = self._unit.pages[page].members
            rows = np.concatenate([np.zeros(0, np.intp), *map(self._table.rows, members)])
            self._rows[page] = rows[self._table["box"][rows, 2] > 0]
        return self._rows[page]

    def _verdict(self, found: Sighting, rows: Rows, resized: bool) -> bool | None:
        """Whether to tick it, or None if it is not worth offering."""
        table, query = self._table, found.query
        members = set(table["member"][rows].tolist())
        state = self._unit.members[members.pop()]
        if members or state.verified or state.aside or (table["meant"][rows] != NO_NAME).all():
            return None
        if len(rows) == 1 == len(query.replacement.symbols):
            return self._verdict_on_name(found, int(rows[0]), names_of(state), resized)
        if len(rows) == 1 == len(query.patterns[0].boxes):
            return self._verdict_on_glyph(found, int(rows[0]), resized)
        return self._verdict_on_several(found, rows, state.doubt)

    def _verdict_on_several(self, found: Sighting, rows: Rows, doubt: float) -> bool | None:
        table, clusters, query = self._table, self._clusters, found.query
        read, meant = (
            [table.names[name] for name in table["shown"][rows]],
            query.replacement.reading,
        )
        if query.contradicted and tuple(read) != query.read:
            return None
        # A speck may look like a prime, but a prime that the networks know is no speck.
        lost = rows[[name not in meant and name not in DOTS for name in read]]
        homes = clusters.of[lost]
        is_sure = clusters.known[homes] & (
            np.append(clusters.names, 0)[homes] == table["shown"][lost]
        )
        if len(meant) < len(read) and len(lost) and is_sure.all():
            return None
        # The same symbols in another tree: the parser seldom errs without a doubt.
        is_plausible = sorted(read) != sorted(meant) or doubt >= _SUSPECTED
        return found.distance <= TICKED and is_plausible and not query.contradicted

    def _verdict_on_name(
        self, found: Sighting, row: int, names: list[str], resized: bool
    ) -> bool | None:
        table, query = self._table, found.query
        place, meant = int(table["place"][row]), query.replacement.reading[0]
        read, before, after = names[place], names[:place][::-1], names[place + 1 :]
        if structural_role(read) != structural_role(meant):
            return None
        bold = self._boldness.get(int(self._clusters.of[row]))
        if (
            regular_form(read) == regular_form(meant)
            and bold is not None
            and not query.contradicted
        ):
            # Only the weight is in question, and a whole cluster shows that best.
            return True if meant == in_style(meant, bold) else None
        letters = letters_beside(before, after)
        if carries_over(read, meant) and not (query.contradicted and differ_in_case(read, meant)):
            ticked = self._verdict_on_glyph(found, row, resized)
            # The word tells more than a letter's ink.
            if letters and is_upright_letter(read) and read not in query.read:
                return False if ticked else None
            return ticked
        # One sort has both meanings, so context decides.
        if letters & query.letters:
            return found.distance <= TICKED
        weight = table["weights"][row][table["names"][row] == table.code(meant)].sum()
        alike = ("".join(before[:1]), "".join(after[:1])) == query.neighbours
        if weight >= _SUSPECTED or (alike and read in query.read):
            return bool(weight >= _SUSPECTED and alike and found.distance <= TICKED)
        return None

    def _verdict_on_glyph(self, found: Sighting, row: int, resized: bool) -> bool | None:
        """A glyph of a sort that the networks know must be nearer to the query than to that."""
        table, clusters, query = self._table, self._clusters, found.query
        home, near = int(clusters.of[row]), found.distance <= TICKED
        if not clusters.known[home] or clusters.names[home] != table["shown"][row]:
            return near and not query.contradicted and not self._is_worn_print(found, row)
        own = float(ink.paired_distances(table.features[row], clusters.centres[home]))
        if query.contradicted:
            centre = clusters.centres[home]
            blotted = ink.paired_distances(query.patterns[0].features[0], centre) > own * _SAME_BLOT
            same_blot = bool(blotted) and found.distance < _SAME_BLOT * own and own > TICKED / 2
            return same_blot if same_blot or home == query.cluster else None
        if home == query.cluster or found.distance < own:
            return True
        # Another sort, or size, that is misread just as the query's own was.
        is_sort = query.cluster != NO_CLUSTER and clusters.sizes[query.cluster] >= LEAST_PRINTS
        misread_alike = is_sort and clusters.names[query.cluster] == clusters.names[home]
        if misread_alike and (resized or clusters.known[query.cluster]):
            return near
        return False if near and query.read == (table.names[table["shown"][row]],) else None

    def _is_worn_print(self, found: Sighting, row: int) -> bool:
        """Whether a stray glyph is nearer to a known sort of its own reading than to the query."""
        table, clusters = self._table, self._clusters
        sorts = np.flatnonzero(clusters.known[:-1] & (clusters.names == table["shown"][row]))
        sorts = sorts[sorts != found.query.cluster]
        apart = ink.paired_distances(clusters.centres[sorts], table.features[row])
        return bool((apart < found.distance).any())
