"""Which clusters are bold. One print's strokes are too noisy to tell, but a cluster's are not."""

from __future__ import annotations

import numpy as np

from editor.proofing.adaptation.clusters import LEAST_PRINTS, NO_CLUSTER, Clusters
from editor.proofing.adaptation.glyphs import GlyphTable
from editor.proofing.state import ink
from editor.proofing.state.names import bold_form, regular_form

# Stroke widths, against those of the book's other letters of that height. Bold faces are about
# half as heavy again, and regular letters differ among themselves by up to a fifth.
_BOLD, _REGULAR = 1.4, 1.08
# Against a second sort of the same letter, which has the same proportions.
_BOLDER_THAN_ITS_PAIR = 1.25
# The factor within which two letters have one height.
_LIKE_HEIGHT = 1.2
# Other sorts that it takes to know the book's usual weight.
_LEAST_PEERS = 4
# A smaller cluster of heavy prints may be where the press put too much ink.
_LEAST_BOLD_PRINTS = 6


def judge_boldness(table: GlyphTable, clusters: Clusters) -> dict[int, bool]:
    """For the clusters of letters whose weight is plain to see, whether they are bold."""
    rows = np.flatnonzero(table["alive"][: len(clusters.of)] & (clusters.of != NO_CLUSTER))
    totals = np.bincount(clusters.of[rows], table["stroke"][rows], len(clusters.sizes))
    names = [table.names[name] for name in clusters.names]
    letters = np.flatnonzero(clusters.sizes >= LEAST_PRINTS)
    letters = letters[[bool(bold_form(names[each])) or names[each].isdigit() for each in letters]]
    strokes, levels = (totals / clusters.sizes)[letters], clusters.levels[letters]
    heights = clusters.centres[letters, -1] / ink.SIZE_WEIGHT
    regulars = np.array([regular_form(names[each]) for each in letters])
    read_regular = regulars == [names[each] for each in letters]
    verdicts = {}
    for at, cluster in enumerate(letters.tolist()):
        alike = (np.abs(heights - heights[at]) < np.log(_LIKE_HEIGHT)) & (levels == levels[at])
        alike[at] = False
        peers, pairs = alike & read_regular, alike & (regulars == regulars[at])
        if peers.sum() < _LEAST_PEERS or names[cluster].isdigit():
            continue
        weight = strokes[at] / np.median(strokes[peers])
        # Two sorts of one letter, one of them heavier, are a vector and a scalar.
        paired = pairs.any() and strokes[at] > _BOLDER_THAN_ITS_PAIR * strokes[pairs].max()
        least = _BOLDER_THAN_ITS_PAIR if paired else _BOLD
        if weight <= _REGULAR:
            verdicts[cluster] = False
        elif clusters.sizes[cluster] >= _LEAST_BOLD_PRINTS and weight >= least:
            verdicts[cluster] = True
    # Ink clogs small type, so a script is bold only if its letter is bold in the text too.
    in_text = {
        regular_form(names[each])
        for each in np.flatnonzero(~clusters.levels).tolist()
        if verdicts.get(each, names[each] != regular_form(names[each]))
    }
    for each in np.flatnonzero(clusters.levels).tolist():
        bold = verdicts.get(each, names[each] != regular_form(names[each]))
        if bold and regular_form(names[each]) not in in_text:
            verdicts[each] = False
    return verdicts
