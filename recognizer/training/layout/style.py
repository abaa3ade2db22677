"""The design of an invented book. Lengths are x-heights of its text type."""

from __future__ import annotations

from dataclasses import dataclass
from random import Random

from recognizer.records import Emphasis

PLAIN, BOLD, ITALIC, SPACED = Emphasis.NONE, Emphasis.BOLD, Emphasis.ITALIC, Emphasis.SPACED


@dataclass(frozen=True)
class Style:
    cyrillic: bool
    width: float
    height: float
    leading: float
    letter_width: float
    indent: float
    paragraph_skip: float
    ragged: bool
    small: float  # of footnotes and captions, against the text
    formula_share: float
    display_skip: float
    display_indent: float | None  # None where displays are centred
    head_emphasis: Emphasis
    proof_emphasis: Emphasis
    head_indent: float
    head_stop: str
    statement_skip: float
    hanging_items: bool
    # How often the reader gets emphasis wrong, and words.
    emphasis_errors: float
    word_errors: float


def random_style(random: Random) -> Style:
    indent = random.uniform(1.8, 5.5) if random.random() < 0.9 else 0.0
    cyrillic = random.random() < 0.65
    emphases = (BOLD, BOLD, BOLD, ITALIC, PLAIN, *[SPACED] * 2 * cyrillic)
    return Style(
        cyrillic=cyrillic,
        width=random.uniform(46, 88),
        height=random.uniform(80, 135),
        leading=random.uniform(2.2, 3.2),
        letter_width=random.uniform(0.95, 1.25),
        indent=indent,
        paragraph_skip=random.uniform(0.6, 2.5) if not indent or random.random() < 0.15 else 0.0,
        ragged=random.random() < 0.05,
        small=random.uniform(0.76, 0.95),
        formula_share=random.uniform(0.02, 0.25),
        display_skip=random.uniform(0.0, 2.5),
        display_indent=random.uniform(2, 8) if random.random() < 0.12 else None,
        head_emphasis=random.choice(emphases),
        proof_emphasis=random.choice((*emphases, ITALIC, ITALIC)),
        head_indent=random.choice((indent, indent, 0.0)),
        head_stop=random.choice((".", ".", ".", ".", "", ":")),
        statement_skip=random.choice((0.0, random.uniform(0.4, 2.5), random.uniform(0.4, 2.5))),
        hanging_items=random.random() < 0.45,
        emphasis_errors=random.choice((0.02, 0.05, 0.15, 0.4)),
        word_errors=random.choice((0.005, 0.02, 0.06)),
    )
