"""The lines of the document's body, each knowing its page and its formulas."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from editor.export.text.passages import Passage, Placed
from recognizer.formula.printing import to_tex
from recognizer.formula.table import SYMBOLS


class Origin(NamedTuple):
    member: int
    page: int
    tex: str


@dataclass(slots=True)
class SourceLine:
    text: str
    page: int | None
    origins: list[Origin] = field(default_factory=list)
    # Which of the line's formulas, counted from 1.
    unverified: list[int] = field(default_factory=list)

    def __str__(self) -> str:
        if not self.unverified:
            return self.text
        which = ", ".join(map(str, self.unverified))
        several = f": {which} of {len(self.origins)}" if len(self.origins) > 1 else ""
        return f"{self.text} % unverified{several}"


class Source:
    """`as_printed` writes blocks that stand alone: no note at its mark, no rule, no alignment."""

    def __init__(self, *, as_printed: bool = False) -> None:
        self.as_printed = as_printed
        self.lines: list[SourceLine] = []
        self.page: int | None = None
        self.formulas = 0
        self.unverified: list[int] = []
        # Names outside the symbol table, which the preamble must define.
        self.macros: set[str] = set()
        # The number that LaTeX will give the next footnote.
        self.next_footnote: int | None = 1
        # Notes whose marks stand in the box that is being written.
        self.waiting_notes: list[Passage] = []

    @property
    def last(self) -> SourceLine:
        return self.lines[-1]

    def line(self, text: str = "") -> None:
        self.lines.append(SourceLine(text, self.page))

    def write(self, text: str) -> None:
        self.last.text += text

    def blank(self) -> None:
        if self.lines and self.last.text:
            self.line()

    def formula(self, placed: Placed) -> str:
        """Notes that a formula stands on the last line, and returns its TeX to be written."""
        formula = placed.occurrence.formula
        tex = to_tex(formula)
        self.macros.update(name for name in formula.reading if name not in SYMBOLS)
        for half in placed.halves or (placed,):
            own = to_tex(half.occurrence.formula) if placed.halves else tex
            self.last.origins.append(Origin(half.standing.member, half.page, own))
            self.formulas += 1
            if not half.standing.verified:
                self.last.unverified.append(len(self.last.origins))
                self.unverified.append(half.standing.member)
        return tex
