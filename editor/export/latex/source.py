"""The body of a LaTeX document while it is being written."""

from __future__ import annotations

from editor.export.document import Origin, SourceLine
from editor.export.latex.notation import Notation
from editor.export.text.passages import Passage, Placed
from recognizer.formula.printing import to_tex
from recognizer.formula.table import SYMBOLS


class Source:
    """`as_printed` writes blocks that stand alone: no note at its mark, no rule, no alignment."""

    def __init__(
        self, *, as_printed: bool = False, edition: bool = False, notation: Notation | None = None
    ) -> None:
        self.as_printed, self.edition = as_printed, edition
        self._notation = notation or Notation()
        self.lines: list[SourceLine] = []
        self.page: int | None = None
        # Names outside the symbol table, which the preamble must define.
        self.macros: set[str] = set()
        # The number that LaTeX will give the next footnote, if that is known.
        self.next_footnote: int | None = 1
        # Notes whose marks stand in the box that is being written.
        self.waiting_notes: list[Passage] = []
        # Whether the text will also be a bookmark of the PDF, which can hold no formula.
        self.in_bookmark = False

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

    def formula(self, placed: Placed, column: int | None = None) -> str:
        """Notes that a formula stands on the last line, and returns its TeX to be written.

        `column` is the place in that TeX at which the lines of a display are aligned.
        """
        formula = placed.occurrence.formula
        tex = to_tex(formula)
        self.macros.update(name for name in formula.reading if name not in SYMBOLS)
        for half in placed.halves or (placed,):
            own = to_tex(half.occurrence.formula) if placed.halves else tex
            self.last.origins.append(Origin(half.standing.member, half.page, own))
            if not half.standing.verified:
                self.last.unverified.append(len(self.last.origins))
        if column is not None:
            tex = f"{tex[:column]}&{tex[column:]}"
        return self._notation.named(tex, self.macros)
