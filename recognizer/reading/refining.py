"""The stages that run the networks and amend what they say. Pages and crops share them."""

from __future__ import annotations

from collections.abc import Callable

from recognizer.reading.models.detector import Glyphs
from recognizer.reading.parsing.derivation import Derivation, derive
from recognizer.reading.parsing.matrices import GriddedLine
from recognizer.reading.parsing.scoring import weigh
from recognizer.reading.repair.accents import with_missed_accents
from recognizer.reading.repair.cast_fractions import with_cast_fractions
from recognizer.reading.repair.classification import classified
from recognizer.reading.repair.dots import with_dotted_signs
from recognizer.reading.repair.fences import with_tall_fences
from recognizer.reading.repair.font_weight import with_relative_boldness
from recognizer.reading.repair.glyph_clusters import with_pooled_clusters
from recognizer.reading.repair.marks import with_marks
from recognizer.reading.repair.resegmentation import resegmented
from recognizer.reading.repair.skeletons import (
    with_multiple_integrals,
    with_skeletons,
)
from recognizer.reading.repair.tracing import traced
from recognizer.reading.repair.yery import with_whole_yery
from recognizer.reading.repair.zoom import with_zoomed_glyphs
from recognizer.reading.rescoring.font_style import with_font_styles
from recognizer.reading.rescoring.frequency_prior import with_frequency_prior
from recognizer.reading.rescoring.syntax_constraints import constrained
from recognizer.reading.state import PageState, Stage


def _repair(name: str, repaired: Callable[[PageState], Glyphs]) -> Stage:
    def run(page: PageState) -> None:
        page.glyphs = repaired(page)

    return Stage(name, run)


def _rescoring(name: str, rescored: Callable[[PageState], list[Derivation]]) -> Stage:
    def run(page: PageState) -> None:
        page.derivations = rescored(page)

    return Stage(name, run)


def _parse(page: PageState) -> None:
    gridded = [GriddedLine(line, page.x_height) for line in page.lines]
    scores = iter(weigh([part for line in gridded for part in line.parts()], page.x_height))
    derivations = iter([derive(part) for line in gridded for part in line.restored(scores)])
    page.derivations = [line.joined(derivations) for line in gridded]


# These come before the search for pictures, which would take a long stroke for a drawing.
STROKE_REPAIRS = (
    _repair("tracing", lambda page: traced(page.glyphs, page.ink, page.x_height)),
    _repair("tall-fences", lambda page: with_tall_fences(page.glyphs, page.ink, page.x_height)),
)
GLYPH_REPAIRS = (
    _repair("zoom", lambda page: with_zoomed_glyphs(page.glyphs, page.grey, page.x_height)),
    _repair(
        "resegmentation", lambda page: resegmented(page.glyphs, page.grey, page.ink, page.x_height)
    ),
    _repair("accents", lambda page: with_missed_accents(page.glyphs, page.ink, page.x_height)),
    _repair("classification", lambda page: classified(page.glyphs, page.grey, page.x_height)),
    _repair(
        "cast-fractions",
        lambda page: with_cast_fractions(page.glyphs, page.grey, page.ink, page.x_height),
    ),
    _repair(
        "glyph-clusters", lambda page: with_pooled_clusters(page.glyphs, page.grey, page.x_height)
    ),
    _repair("yery", lambda page: with_whole_yery(page.glyphs, page.ink)),
    _repair("font-weight", lambda page: with_relative_boldness(page.glyphs)),
    _repair("dotted-signs", lambda page: with_dotted_signs(page.glyphs, page.ink, page.x_height)),
    _repair("marks", lambda page: with_marks(page.glyphs, page.x_height)),
    _repair(
        "multiple-integrals",
        lambda page: with_multiple_integrals(page.glyphs, page.ink, page.x_height),
    ),
    _repair("skeletons", lambda page: with_skeletons(page.glyphs, page.ink, page.x_height)),
)
PARSING = Stage("parsing", _parse)
RESCORINGS = (
    _rescoring("font-style", lambda page: with_font_styles(page.derivations)),
    _rescoring("frequency-prior", lambda page: with_frequency_prior(page.derivations)),
    _rescoring("syntax-constraints", lambda page: list(map(constrained, page.derivations))),
)
