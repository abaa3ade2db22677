"""The stages that amend what the networks say: the detector's glyphs, then the parser's labels."""

from __future__ import annotations

from collections.abc import Sequence

from recognizer.layout.geometry.boxes import Array
from recognizer.layout.geometry.components import Components
from recognizer.reading.models.detector import Glyphs
from recognizer.reading.parsing.derivation import Derivation, derive
from recognizer.reading.parsing.matrices import GriddedLine
from recognizer.reading.parsing.scoring import weigh
from recognizer.reading.repair.dots import with_diacritics, with_dotted_signs, with_full_stops
from recognizer.reading.repair.glyph_clusters import with_pooled_clusters
from recognizer.reading.repair.large_signs import with_large_signs
from recognizer.reading.repair.marks import with_marks
from recognizer.reading.repair.resegmentation import resegmented
from recognizer.reading.repair.skeletons import (
    with_double_bars,
    with_multiple_integrals,
    with_skeletons,
)
from recognizer.reading.repair.zoom import with_zoomed_glyphs
from recognizer.reading.rescoring.font_style import with_font_styles
from recognizer.reading.rescoring.frequency_prior import with_frequency_prior
from recognizer.reading.rescoring.syntax_constraints import constrained


def refined(glyphs: Glyphs, grey: Array, ink: Components, x_height: float) -> Glyphs:
    glyphs = with_large_signs(with_zoomed_glyphs(glyphs, grey, x_height), ink, x_height)
    glyphs = with_pooled_clusters(resegmented(glyphs, grey, ink, x_height), grey, x_height)
    glyphs = with_dotted_signs(with_full_stops(glyphs, ink, x_height), ink, x_height)
    glyphs = with_double_bars(with_diacritics(glyphs, x_height), x_height)
    glyphs = with_marks(glyphs, x_height)
    return with_skeletons(with_multiple_integrals(glyphs, ink, x_height), ink, x_height)


def settled(lines: Sequence[Glyphs], grey: Array, x_height: float) -> list[Derivation]:
    gridded = [GriddedLine(line, x_height) for line in lines]
    scores = iter(weigh([part for line in gridded for part in line.parts()], x_height))
    derivations = iter([derive(part) for line in gridded for part in line.restored(scores)])
    whole = with_font_styles([line.joined(derivations) for line in gridded], grey)
    return [constrained(each) for each in with_frequency_prior(whole)]
