"""A document as its lines, each knowing where it came from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from editor.export.pictures import Picture
from editor.export.structure.findings import Finding
from editor.export.text.passages import NumberedPage, Placed, passages_of


class Origin(NamedTuple):
    member: int
    page: int
    tex: str


@dataclass(slots=True)
class SourceLine:
    text: str
    page: int | None = None
    origins: list[Origin] = field(default_factory=list)
    # Which of the line's formulas, counted from 1.
    unverified: list[int] = field(default_factory=list)

    def __str__(self) -> str:
        if not self.unverified:
            return self.text
        which = ", ".join(map(str, self.unverified))
        several = f": {which} of {len(self.origins)}" if len(self.origins) > 1 else ""
        return f"{self.text} % unverified{several}"


@dataclass(frozen=True, slots=True)
class Document:
    lines: tuple[SourceLine, ...]
    pictures: tuple[Picture, ...] = ()
    # Files that the main one includes, by their paths from its folder.
    parts: Mapping[str, tuple[SourceLine, ...]] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()

    @property
    def text(self) -> str:
        return text_of(self.lines)

    @property
    def formulas(self) -> int:
        """How many its lines can be traced to."""
        return len({origin.member for line in self.lines for origin in line.origins})


def text_of(lines: Iterable[SourceLine]) -> str:
    return "".join(f"{line}\n" for line in lines)


class Tally(NamedTuple):
    """What the exported blocks hold. It is the same for every form of document."""

    formulas: int
    unverified: tuple[int, ...]
    # The pages with blocks that wait for a person.
    unreviewed: tuple[int, ...]

    @classmethod
    def of(cls, pages: Sequence[NumberedPage]) -> Tally:
        passages = [passage for page in pages for passage in passages_of(page)]
        items = (item for passage in passages for item in passage.items())
        standings = [item.standing for item in items if isinstance(item, Placed)]
        unverified = tuple(member for member, verified in standings if not verified)
        unreviewed = sorted({passage.page for passage in passages if passage.block.review})
        return cls(len(standings), unverified, tuple(unreviewed))
