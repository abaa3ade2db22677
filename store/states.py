"""What decisions change: the state of each member and page, and the steps of the journal."""

from __future__ import annotations

import json
import zlib
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from recognizer.formula.distance import Weights
from recognizer.geometry import Box

# Other weights for some places of a transcript.
Overlay: TypeAlias = tuple[tuple[int, Weights], ...]

# The group of a member that a mended layout, or an undo, has taken off its page.
NO_GROUP = 0
# Between the names of a reading, where it serves as a key.
SEPARATOR = "\t"


class Version(NamedTuple):
    """A transcript and what lies over it; each layer hides those named before it."""

    transcript: int
    # By the second pass, from the book's own glyphs.
    templated: Overlay = ()
    # By learning, from the user's decisions elsewhere.
    learned: Overlay = ()
    # The places that the user has settled, with their names.
    chosen: tuple[tuple[int, str], ...] = ()


class MemberState(NamedTuple):
    page: int
    version: Version
    group: int = NO_GROUP
    # From here to `ambiguity` all is derived, and stored so that a project opens at once.
    tex: str = ""
    shape: str = ""
    reading: str = ""
    doubt: float = 0.0
    ambiguity: float = 0.0
    verified: bool = False
    likely: bool = False
    # Where the group outvotes the member.
    voted: Overlay = ()
    # What REMOVE goes back to, if decisions about the member's group have changed `version`.
    personal: Version | None = None
    # ADD joined it with the other pinned members of its group.
    pinned: bool = False
    # The user said that something is wrong with it.
    odd: bool = False
    # REMOVE parted it from these members and these readings.
    apart: tuple[int, ...] = ()
    unlike: tuple[str, ...] = ()
    # The user left it out of a change, so neither learning nor a vote makes that change after all.
    spared: bool = False
    # It stands in a running head, which is not exported: it is alone, and is not to be reviewed.
    aside: bool = False


class PageState(NamedTuple):
    """A page that is no longer there has no image."""

    image: int
    width: int
    height: int
    language: str
    failure: str
    # In reading order, one for each place that the layout holds.
    members: tuple[int, ...]
    layout: str
    # Blocks of the layout that wait for a person to look at them.
    to_review: int = 0
    # Ink that nothing owns, and ink that the user has left out on purpose.
    unread: tuple[Box, ...] = ()
    dismissed: tuple[Box, ...] = ()
    warnings: tuple[str, ...] = ()
    # A person has looked over its prose and layout.
    passed: bool = False


class Step(NamedTuple):
    """A line of the journal."""

    id: int
    action: str
    before: str
    after: str
    size: int
    page: int | None
    member: int | None
    time: str
    undone: bool = False


@dataclass(slots=True)
class Changes:
    """Each thing that a step changed, as it was before and after."""

    members: dict[int, tuple[MemberState, MemberState]] = field(default_factory=dict)
    pages: dict[int, tuple[PageState, PageState]] = field(default_factory=dict)
    notes: dict[str, tuple[str, str]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.members or self.pages or self.notes)

    def encode(self) -> bytes:
        parts = [list(part.items()) for part in (self.members, self.pages, self.notes)]
        return zlib.compress(_dump(parts).encode(), level=1)

    @classmethod
    def decode(cls, data: bytes) -> Changes:
        """Of one encoding, or of several laid end to end: learning adds to a step later."""
        changes = cls()
        while data:
            stream = zlib.decompressobj()
            members, pages, notes = _frozen(json.loads(stream.decompress(data)))
            if not stream.eof:
                raise ValueError("a step is cut off")
            _chain(changes.members, {key: (_member(a), _member(b)) for key, (a, b) in members})
            _chain(changes.pages, {key: (_page(a), _page(b)) for key, (a, b) in pages})
            _chain(changes.notes, dict(notes))
            data = stream.unused_data
        return changes


def encode_decisions(state: MemberState) -> str:
    """All of a member's state that has no column of its own; empty for most members."""
    parts = (*state.version[1:], *state[10:])
    return _dump(parts) if any(parts) else ""


def decode_member(row: tuple[Any, ...]) -> MemberState:
    """From the columns `page` to `decisions`."""
    if not row[10]:
        return MemberState(row[0], Version(row[9]), *row[1:9])
    parts = _frozen(json.loads(row[10]))
    return _member((row[0], (row[9], *parts[:3]), *row[1:9], *parts[3:]))


def encode_page(state: PageState) -> tuple[Any, ...]:
    """The columns from `image` on."""
    return tuple(_dump(each) if isinstance(each, tuple) else each for each in state)


def decode_page(row: tuple[Any, ...]) -> PageState:
    stored = dict(zip(PageState._fields, row, strict=True))
    for name in ("members", "unread", "dismissed", "warnings"):
        stored[name] = _frozen(json.loads(stored[name]))
    return _page(tuple(stored.values()))


def _page(plain: tuple[Any, ...]) -> PageState:
    state = PageState(*plain)
    return state._replace(
        unread=tuple(map(Box._make, state.unread)), dismissed=tuple(map(Box._make, state.dismissed))
    )


def _member(plain: tuple[Any, ...]) -> MemberState:
    fields = list(plain)
    fields[1] = Version(*plain[1])
    fields[11] = plain[11] and Version(*plain[11])
    return MemberState(*fields)


def _chain(first: dict[Any, Any], later: dict[Any, Any]) -> None:
    first.update({key: (first.get(key, pair)[0], pair[1]) for key, pair in later.items()})


_dump = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


def _frozen(plain: list[Any]) -> tuple[Any, ...]:
    return tuple([(_frozen(x) if x else ()) if type(x) is list else x for x in plain])
