"""The stages that amend the finder's glyphs before they are linked."""

from __future__ import annotations

from recognizer.layout.boxes import Array
from recognizer.layout.ink import Ink
from recognizer.reading.dots import with_diacritics, with_dotted_signs, with_full_stops
from recognizer.reading.finder import Glyphs
from recognizer.reading.recutting import recut
from recognizer.reading.second_look import looked_again
from recognizer.reading.skeletons import with_skeletons


def refined(glyphs: Glyphs, grey: Array, ink: Ink, x_height: float) -> Glyphs:
    glyphs = looked_again(glyphs, grey, x_height)
    glyphs = recut(glyphs, grey, ink, x_height)
    glyphs = with_dotted_signs(with_full_stops(glyphs, ink, x_height), ink, x_height)
    glyphs = with_diacritics(glyphs, x_height)
    return with_skeletons(glyphs, ink, x_height)
