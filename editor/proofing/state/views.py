"""What a `Book` shows. All are snapshots: ask again after an action."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from recognizer.formula.tree import Formula
from recognizer.geometry import Box
from recognizer.records import Language, Word
from store.transcript import Origin


@dataclass(frozen=True, slots=True)
class Options:
    """Kept in the project."""

    # Run SEARCH, UPDATE and regrouping after each action, rather than on demand.
    automatic: bool = True
    likely_members: bool = True
    learning: bool = True
    # The book's own commands, such as `\grad`, that a correction may use.
    macros: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Member:
    """An occurrence as it now reads. `doubt` is the chance that the reading is wrong."""

    id: int
    index: int
    page: int
    box: Box
    group: int
    tex: str
    formula: Formula
    doubt: float
    verified: bool
    likely: bool
    x_height: float


class GroupRow(NamedTuple):
    """A line in the list of groups. `page` is that of its first member."""

    id: int
    tex: str
    size: int
    doubt: float
    verified: bool
    page: int


@dataclass(frozen=True, slots=True)
class Group:
    """`formula` has the voted weights, and the boxes of the member `representative`.

    All members have its reading and shape, so a place means the same symbol in each. They come
    likely ones first, then the least typical.
    """

    id: int
    tex: str
    formula: Formula
    doubt: float
    verified: bool
    representative: int
    members: tuple[int, ...]


class Candidate(NamedTuple):
    """A member that ADD might take."""

    member: int
    distance: float


class Mark(NamedTuple):
    """Ink that an offer takes for `tex`."""

    page: int
    box: Box
    tex: str


class Offer(NamedTuple):
    """What a correction made elsewhere would make of some members of a group.

    They now read `before`; the first is the least like the corrected ink. An offer to make a
    formula of `words` has no members, and a negative number for its group.
    """

    group: int
    tex: str
    corrected: Formula
    before: str
    # It is probably right.
    ticked: bool = False
    distance: float = 0.0
    members: tuple[int, ...] = ()
    marks: tuple[Mark, ...] = ()
    x_height: float = 0.0
    # The places of `corrected` that are new, and the old places that each of its symbols has.
    changing: tuple[int, ...] = ()
    origins: tuple[Origin, ...] = ()
    words: tuple[Spot, ...] = ()


class Run(NamedTuple):
    """The symbols `start` to `stop` (excluded) of a member."""

    member: int
    start: int
    stop: int


@dataclass(frozen=True, slots=True)
class Fragment:
    """Equal runs in unverified formulas, the least typical first."""

    tex: str
    formula: Formula
    doubt: float
    runs: tuple[Run, ...]


class Glyph(NamedTuple):
    """The ink of one symbol of a member; places count from 0."""

    member: int
    place: int


@dataclass(frozen=True, slots=True)
class GlyphSheet:
    """The unsettled glyphs of one cluster, odd ones first. `name` is what most are read as."""

    name: str
    doubt: float
    glyphs: tuple[Glyph, ...]
    # So many of the first glyphs are read otherwise.
    odd: int = 0
    # Their average ink, as a symbol keeps it, and its width and height in x-heights.
    average: bytes = b""
    size: tuple[float, float] = (1.0, 1.0)


class Spot(NamedTuple):
    """A word or occurrence: `book.page(page).blocks[block].lines[line].items[item]`."""

    page: int
    block: int
    line: int
    item: int


class FoundWord(NamedTuple):
    spot: Spot
    word: Word


@dataclass(frozen=True, slots=True)
class PageInfo:
    number: int
    sheet: int
    width: int
    height: int
    language: Language | None
    failure: str
    formulas: int
    verified: int
    # Blocks that wait for a person to look at them.
    to_review: int = 0
    # Like the counts of formulas, it leaves out running heads.
    doubtful_words: int = 0
    # A person has looked over its prose and layout.
    passed: bool = False
    # Pieces of ink that nothing owns.
    unread: int = 0
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Outcome:
    """What an action did.

    `members` are those it was about, `changed` those of them that read differently now, and
    `also_changed` the others that voting or a loaded profile read differently, in `other_glyphs`.
    `group` is where to look afterwards, and `words` counts changed words.
    """

    action: str
    members: tuple[int, ...] = ()
    changed: tuple[int, ...] = ()
    also_changed: tuple[int, ...] = ()
    pages: tuple[int, ...] = ()
    group: int | None = None
    words: int = 0
    other_glyphs: tuple[Glyph, ...] = ()


@dataclass(frozen=True, slots=True)
class Decision:
    """A step of the history. `action` is the name of the `Book` method that made it."""

    id: int
    action: str
    before: str
    after: str
    count: int
    page: int | None
    member: int | None
    time: datetime
    undone: bool


class Confusion(NamedTuple):
    read: str
    meant: str
    times: int


@dataclass(frozen=True, slots=True)
class Progress:
    pages: int
    failed_pages: int
    formulas: int
    verified: int
    groups: int
    verified_groups: int
    expected_errors: float
