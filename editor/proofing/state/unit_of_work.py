"""A project in memory, with the indexes that actions need and a note of what they change."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple, TypeAlias, TypeVar

from editor.proofing.state.census import Census
from editor.proofing.state.errors import NotFoundError
from editor.proofing.state.views import Options
from store.project import Project
from store.states import NO_GROUP, Changes, MemberState, PageState, Step
from store.transcript import Transcript

OPTIONS = "proofing.options"
CENSUS = "proofing.census"
LAST_GROUP = "proofing.last group"
# A page's key is twice its sheet, and one more for the second half of a spread. Unlike its
# number, it stays the same when an earlier sheet is read later.
PAGES_A_SHEET = 2
NO_PAGE = PageState(0, 0, 0, "", "", (), "[]")

_Readings: TypeAlias = defaultdict[str, dict[str, set[int]]]
# What is parsed from a note, and kept until that note changes.
_PARSED = {OPTIONS: "options", CENSUS: "census"}


class Elsewhere(NamedTuple):
    """What another process has changed: the members that read otherwise, pages, the journal."""

    members: frozenset[int] = frozenset()
    pages: frozenset[int] = frozenset()
    steps: bool = False


class UnitOfWork:
    """Changes are pending from `put` until `save` and `keep`, or until `discard`."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.revision = 0
        self.members: dict[int, MemberState] = {}
        self.pages: dict[int, PageState] = {}
        self.notes: dict[str, str] = {}
        self.steps: list[Step] = []
        self.groups: dict[int, set[int]] = {}
        self.pending = Changes()
        # For caches, each of which empties its set: what has changed since they last looked.
        self.stale_groups: set[int] = set()
        self.stale_members: set[int] = set()
        self._transcripts: dict[int, Transcript] = {}
        self._new_transcripts: dict[int, Transcript] = {}
        self._last_transcript = 0
        self._last_group = 0
        self.sync()

    def sync(self) -> Elsewhere:
        """Read what another process has written."""
        with self.project.transaction(), self.project.decoding():
            revision = self.project.revision()
            if revision == self.revision:
                return Elsewhere()
            members = self.project.members(since=self.revision)
            pages = self.project.pages(since=self.revision)
            steps = self.steps
            self.notes, self.steps = self.project.notes(), self.project.steps()
            reread = frozenset(
                member
                for member, new in members.items()
                if (old := self.members.get(member)) and _seen(old) != _seen(new)
            )
            self._last_transcript = self.project.last_transcript()
            self._last_group = int(self.notes.get(LAST_GROUP, 0))
            self._forget(*_PARSED.values())
            for member, state in members.items():
                self._set(member, state)
            for key, page in pages.items():
                self._set_page(key, page)
            self._check(members, pages)
            self.revision = revision
        return Elsewhere(reread, frozenset(pages), steps != self.steps)

    @cached_property
    def options(self) -> Options:
        with self.project.decoding():
            stored = json.loads(self.notes.get(OPTIONS) or "{}")
            return Options(**{**stored, "macros": tuple(stored.get("macros", ()))})

    @cached_property
    def census(self) -> Census:
        with self.project.decoding():
            return Census(json.loads(self.notes.get(CENSUS) or "{}"))

    @cached_property
    def readings(self) -> _Readings:
        """Shape, then reading, to the members that have them and are not aside."""
        readings: _Readings = defaultdict(dict)
        for member, state in self.members.items():
            _index(readings, member, state)
        return readings

    @cached_property
    def order(self) -> dict[int, int]:
        """Each member's index in reading order; iterating gives that order too."""
        members = (member for key in sorted(self.pages) for member in self.pages[key].members)
        return {member: index for index, member in enumerate(members)}

    @cached_property
    def numbers(self) -> dict[int, int]:
        """Each page's number by its key: its sheet, and one more for each spread so far."""
        numbers, spreads = {}, 0
        for key in sorted(self.pages):
            sheet, half = divmod(key, PAGES_A_SHEET)
            spreads += half
            numbers[key] = sheet + spreads
        return numbers

    def page_key(self, number: int) -> int:
        for key, each in self.numbers.items():
            if each == number:
                return key
        raise NotFoundError(f"There is no page {number}.")

    def state(self, member: int) -> MemberState:
        state = self.members.get(member)
        if state is None or state.group == NO_GROUP:
            raise NotFoundError(f"There is no member {member}.")
        return state

    def members_of(self, group: int) -> list[int]:
        if group not in self.groups:
            raise NotFoundError(f"There is no group {group}.")
        return sorted(self.groups[group])

    def transcript(self, state: MemberState) -> Transcript:
        key = state.version.transcript
        if key not in self._transcripts:
            self._transcripts |= self.project.transcripts([key])
        return self._transcripts[key]

    def load(self, members: Iterable[int]) -> None:
        """Fetch many transcripts at once, ahead of `transcript`."""
        wanted = {self.members[member].version.transcript for member in members}
        if missing := [key for key in wanted if key not in self._transcripts]:
            self._transcripts |= self.project.transcripts(missing)

    def add_transcript(self, transcript: Transcript) -> int:
        self._last_transcript += 1
        key = self._last_transcript
        self._transcripts[key] = self._new_transcripts[key] = transcript
        return key

    def new_group(self) -> int:
        """Ids are never used again, so a command cannot hit another group than was meant."""
        self._last_group += 1
        return self._last_group

    def put(self, member: int, state: MemberState) -> None:
        old = self.members.get(member) or state._replace(group=NO_GROUP)
        if member not in self.members or state != old:
            self.pending.members[member] = (self.pending.members.get(member, (old,))[0], state)
            self._set(member, state)

    def put_page(self, key: int, page: PageState) -> None:
        old = self.pages.get(key, NO_PAGE)
        if page != old:
            self.pending.pages[key] = (self.pending.pages.get(key, (old,))[0], page)
            self._set_page(key, page)

    def put_note(self, name: str, text: str) -> None:
        old = self.notes.get(name, "")
        if text != old or name not in self.notes:
            self.pending.notes[name] = (self.pending.notes.get(name, (old,))[0], text)
            self.notes[name] = text
            self._forget(_PARSED.get(name, ""))

    def put_options(self, options: Options) -> None:
        self.put_note(OPTIONS, json.dumps(asdict(options)))

    def save(self) -> int:
        """Write what is pending. Hand the result to `keep` once the transaction has committed."""
        return self.project.write(
            self._new_transcripts,
            {member: new for member, (_, new) in self.pending.members.items()},
            {key: new for key, (_, new) in self.pending.pages.items()},
            {name: new for name, (_, new) in self.pending.notes.items()}
            | {LAST_GROUP: str(self._last_group)},
        )

    def keep(self, revision: int) -> None:
        self.revision = revision
        self.notes[LAST_GROUP] = str(self._last_group)
        self.pending, self._new_transcripts = Changes(), {}

    def discard(self) -> None:
        for member, (state, _) in self.pending.members.items():
            self._set(member, state)
        for key, (page, _) in self.pending.pages.items():
            self._set_page(key, page)
        for name, (text, _) in self.pending.notes.items():
            self.notes[name] = text
        for key in self._new_transcripts:
            del self._transcripts[key]
            self.members.pop(key, None)
        self._last_transcript -= len(self._new_transcripts)
        self._last_group = int(self.notes.get(LAST_GROUP, 0))
        self._forget(*_PARSED.values())
        self.pending, self._new_transcripts = Changes(), {}

    def _check(self, members: dict[int, MemberState], pages: dict[int, PageState]) -> None:
        if not all(self.members[m].group for page in pages.values() for m in page.members):
            raise ValueError("a page holds a member that has no group")
        for member, state in members.items():
            if state.group and not (member in self.pages[state.page].members and state.doubt <= 1):
                raise ValueError("a member is not on its page")

    def _set(self, member: int, state: MemberState) -> None:
        old = self.members.get(member)
        self.members[member] = state
        self.stale_members.add(member)
        self.stale_groups.add(state.group)
        readings = self.__dict__.get("readings")
        if old and old.group != NO_GROUP:
            self.stale_groups.add(old.group)
            if _indexed(old) == _indexed(state):
                return
            _drop(self.groups, old.group, member)
            if readings is not None and not old.aside:
                _drop(readings[old.shape], old.reading, member)
        if state.group != NO_GROUP:
            self.groups.setdefault(state.group, set()).add(member)
            if readings is not None:
                _index(readings, member, state)

    def _set_page(self, key: int, page: PageState) -> None:
        old, is_last = self.pages.get(key), key > max(self.pages, default=0)
        self.pages[key] = page
        if not page.image:
            del self.pages[key]
        elif old and old.members == page.members:
            return
        self._forget("order", "numbers")
        if not is_last:
            self.stale_groups.update(self.groups)

    def _forget(self, *cached: str) -> None:
        for name in cached:
            self.__dict__.pop(name, None)


def _seen(state: MemberState) -> tuple[str, bool]:
    return state.tex, state.verified


_indexed = attrgetter("group", "shape", "reading", "aside")


def _index(readings: _Readings, member: int, state: MemberState) -> None:
    if state.group != NO_GROUP and not state.aside:
        readings[state.shape].setdefault(state.reading, set()).add(member)


_Key = TypeVar("_Key")


def _drop(index: dict[_Key, set[int]], key: _Key, member: int) -> None:
    index[key].remove(member)
    if not index[key]:
        del index[key]
