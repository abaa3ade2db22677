"""The pass after the last page: each cluster is named from all its prints.

A glyph's weights become a mean of its own and its cluster's. So a stray reading is outvoted, and
a sort that is read in many ways, because the networks do not know it, is doubtful in every print.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from editor.proofing.adaptation.boldness import judge_boldness
from editor.proofing.adaptation.clusters import NO_CLUSTER, Clusters
from editor.proofing.adaptation.glyphs import NO_NAME, GlyphTable, Rows, by_name
from editor.proofing.groups.matching import ranked
from editor.proofing.state import ink
from editor.proofing.state.names import carries_over, in_style
from recognizer.formula.distance import Weights

# The share of a large cluster in the mean, and the other prints with which it has half of that.
_TRUST, _HALF_TRUST = 0.65, 2
# How far the square root of a glyph's lack must move for its new weights to be worth storing.
_STEP = 0.08
# A lighter name is no alternative.
_LEAST_WEIGHT = 0.001
# Root-mean-square ink. Sorts this near look alike.
_LOOK_ALIKE = 0.13
# A name printed so many times less often than its look-alike may be a worn print of it.
_RARER = 10
# The weight that such a name loses. It is too little to change a reading.
_SUSPICION = 0.2


def name_clusters(
    table: GlyphTable, clusters: Clusters, rows: Rows
) -> Iterator[tuple[int, Weights]]:
    """Those of these glyphs that get new weights, each with them."""
    rows = rows[clusters.of[rows] != NO_CLUSTER]
    bold, rivals = judge_boldness(table, clusters), _common_look_alikes(table, clusters)
    # A word tells more than a letter's ink, and a capital in a script is the size of a small one.
    apart = table.in_words()[rows] | (
        (table["level"][rows] > 1) != clusters.levels[clusters.of[rows]]
    )
    keys = (clusters.of[rows] * len(table.names) + table["names"][rows, 0]) * 2 + apart
    for key, at in by_name(keys):
        (cluster, code), some = divmod(key // 2, len(table.names)), rows[at]
        read, others = table.names[code], int(clusters.sizes[cluster]) - 1
        name, shares = read, {read: 1.0}
        if not key % 2:
            shares = _shares(table, clusters, cluster, read)
        if cluster in bold:
            name, shares = in_style(read, bold[cluster]), _restyled(shares, bold[cluster])
        trust = 0.0 if key % 2 else _TRUST * others / (others + _HALF_TRUST)
        suspected = cluster in rivals and not key % 2 and carries_over(name, rivals[cluster])
        before = table["read_lack"][some]
        after = (1 - trust) * before + trust * (1 - shares.get(name, 0))
        moved = np.abs(np.sqrt(np.abs(after)) - np.sqrt(np.abs(before))) > _STEP
        for row in some[moved | (after > 0.5) | (name != read) | suspected].tolist():
            offered = zip(table["names"][row].tolist(), table["weights"][row].tolist(), strict=True)
            own = {table.names[each]: weight for each, weight in offered if each != NO_NAME}
            weights = mixed(
                _restyled(own, bold[cluster]) if cluster in bold else own, shares, trust
            )
            if suspected:
                weights = mixed(weights, {rivals[cluster]: 0.5}, _SUSPICION)
            yield row, as_alternatives(weights, also=read)


def mixed(own: Mapping[str, float], other: Mapping[str, float], trust: float) -> dict[str, float]:
    """A mean in which `other` has the share `trust`."""
    return {
        name: (1 - trust) * own.get(name, 0) + trust * other.get(name, 0)
        for name in {**own, **other}
    }


def as_alternatives(weights: Mapping[str, float], also: str) -> Weights:
    """Without the names that weigh next to nothing, but for `also`."""
    kept = {name: weight for name, weight in weights.items() if weight >= _LEAST_WEIGHT}
    return ranked({also: _LEAST_WEIGHT} | kept)


def _shares(table: GlyphTable, clusters: Clusters, cluster: int, read: str) -> dict[str, float]:
    """The cluster's names. One that only context tells from `read` counts for `read`."""
    votes = clusters.votes[cluster] / clusters.sizes[cluster]
    shares: defaultdict[str, float] = defaultdict(float)
    for code in np.flatnonzero(votes >= _LEAST_WEIGHT).tolist():
        name = table.names[code]
        shares[name if carries_over(read, name) else read] += float(votes[code])
    return shares


def _restyled(weights: Mapping[str, float], bold: bool) -> dict[str, float]:
    styled: defaultdict[str, float] = defaultdict(float)
    for name, weight in weights.items():
        styled[in_style(name, bold)] += weight
    return styled


def _common_look_alikes(table: GlyphTable, clusters: Clusters) -> dict[int, str]:
    """For each cluster of a rare name that lies close to a common sort, the name of that."""
    prints = np.bincount(clusters.names, clusters.sizes)[clusters.names]
    common = np.flatnonzero(clusters.sizes >= _RARER)
    found = {}
    for cluster in np.flatnonzero(prints * _RARER <= clusters.sizes.max(initial=0)).tolist():
        rivals = common[clusters.sizes[common] >= _RARER * prints[cluster]]
        apart = ink.distances_to(clusters.centres[rivals], clusters.centres[cluster])
        if len(rivals) and apart.min() <= _LOOK_ALIKE:
            found[cluster] = table.names[clusters.names[rivals[apart.argmin()]]]
    return found
