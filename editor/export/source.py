"""The lines of the document's body, each knowing its page and its formulas."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from editor.export.flow import Placed
from recognizer.formula.printing import Printed, print_tex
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
    def __init__(self) -> None:
        self.lines: list[SourceLine] = []
        self.page: int | None = None
        self.formulas = 0
        self.unverified: list[int] = []
        # Names outside the symbol table, which the preamble must define.
        self.macros: set[str] = set()
        # The number of the last footnote.
        self.footnote = 0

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

    def formula(self, placed: Placed) -> Printed:
        """Notes that a formula stands on the last line, and returns its TeX to be written."""
        formula = placed.occurrence.formula
        printed = print_tex(formula)
        self.last.origins.append(Origin(placed.standing.member, placed.page, printed.text))
        self.formulas += 1
        self.macros.update(name for name in formula.reading if name not in SYMBOLS)
        if not placed.standing.verified:
            self.last.unverified.append(len(self.last.origins))
            self.unverified.append(placed.standing.member)
        return printed
