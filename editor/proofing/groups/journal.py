"""Transactions, and the steps that undo takes back.

A step keeps the state of all that it changed, before and after. Undo so needs no knowledge of
the action, and gives the same result in every later release.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime

from editor.proofing.groups import grouping
from editor.proofing.state.errors import NothingToUndoError
from editor.proofing.state.rewriting import names_of
from editor.proofing.state.unit_of_work import Elsewhere, UnitOfWork
from editor.proofing.state.views import Decision, Glyph, Outcome
from store.states import NO_GROUP, MemberState, Step


@contextmanager
def writing(unit: UnitOfWork) -> Iterator[Elsewhere]:
    """All that is put in the unit meanwhile reaches the disk, or none of it stays in memory."""
    steps = unit.steps
    try:
        with unit.project.transaction(write=True):
            elsewhere = unit.sync()
            steps = unit.steps
            yield elsewhere
            revision = unit.save() if unit.pending or unit.steps is not steps else None
    except BaseException:
        unit.discard()
        unit.steps = steps
        raise
    unit.keep(revision or unit.revision)


def done_steps(unit: UnitOfWork) -> list[Step]:
    return [step for step in unit.steps if not step.undone]


def record(
    unit: UnitOfWork,
    action: str,
    members: Sequence[int],
    texts: tuple[str, str] | None = None,
    words: int = 0,
) -> None:
    """Make a step of what is pending. By default its texts are the first member's TeX."""
    changes = unit.pending
    if not changes:
        return
    member, page = None, min(changes.pages, default=None)
    if members:
        member = members[0]
        state = unit.members[member]
        page, old = state.page, changes.members.get(member, (state,))[0]
        texts = texts or (old.tex if old.group else "", state.tex if state.group else "")
    done = done_steps(unit)
    if len(done) < len(unit.steps):
        unit.project.drop_undone_steps()
    before, after = texts or ("", "")
    now = datetime.now(UTC).isoformat()
    number = done[-1].id + 1 if done else 1
    step = Step(number, action, before, after, len(members) + words, page, member, now)
    unit.project.put_step(step, changes)
    unit.steps = [*done, step]


def extend(unit: UnitOfWork, step: Step) -> None:
    """Make what is pending a part of this step."""
    if unit.pending:
        unit.project.extend_step(step.id, unit.pending)


def undo(unit: UnitOfWork) -> Step:
    if not (done := done_steps(unit)):
        raise NothingToUndoError("There is nothing to undo.")
    return _replay(unit, done[-1])


def redo(unit: UnitOfWork) -> Step:
    if not (undone := [step for step in unit.steps if step.undone]):
        raise NothingToUndoError("There is nothing to redo.")
    return _replay(unit, undone[0])


def history(unit: UnitOfWork) -> list[Decision]:
    with unit.project.decoding():
        return [
            Decision(
                step.id,
                step.action,
                step.before,
                step.after,
                step.size,
                unit.numbers.get(step.page or 0),
                step.member if step.member in unit.order else None,
                datetime.fromisoformat(step.time).astimezone(),
                step.undone,
            )
            for step in unit.steps
        ]


def outcome(unit: UnitOfWork, action: str, members: Sequence[int], words: int = 0) -> Outcome:
    """Of what is pending."""
    about, changes = set(members), unit.pending
    reread = [
        member
        for member, (old, new) in changes.members.items()
        if old.group and new.group and old.tex != new.tex
    ]
    present = [member for member in members if unit.members[member].group]
    pages = {unit.members[member].page for member in (*members, *reread)} | changes.pages.keys()
    others = sorted(member for member in reread if member not in about)
    return Outcome(
        action,
        tuple(present),
        tuple(sorted(member for member in reread if member in about)),
        tuple(others),
        tuple(sorted(unit.numbers[key] for key in pages if key in unit.numbers)),
        unit.members[present[0]].group if present else None,
        words,
        tuple(Glyph(m, place) for m in others for place in _renamed(*changes.members[m])),
    )


def _renamed(old: MemberState, new: MemberState) -> list[int]:
    """The places that read differently, if the tree is the same."""
    if old.shape != new.shape:
        return []
    pairs = zip(names_of(old), names_of(new), strict=True)
    return [place for place, (before, after) in enumerate(pairs) if before != after]


def _replay(unit: UnitOfWork, step: Step) -> Step:
    changes = unit.project.changes(step.id)
    wanted, expected = (1, 0) if step.undone else (0, 1)
    for key, pages in changes.pages.items():
        unit.put_page(key, pages[wanted])
    for name, texts in changes.notes.items():
        unit.put_note(name, texts[wanted])
    # Pages that were read since the step may have joined its groups, or reweighed its members.
    drifted = []
    with unit.project.decoding():
        for member, states in changes.members.items():
            state, now = states[wanted], unit.members[member]
            if now != states[expected] and state.group != NO_GROUP:
                state = _with_templates(state, now)
                drifted.append(member)
            unit.put(member, state)
    groups = {states[wanted].group for states in changes.members.values()}
    grouping.regroup(unit, drifted + grouping.part(unit, groups, changes.members))
    unit.project.mark_step(step.id, undone=not step.undone)
    turned = step._replace(undone=not step.undone)
    unit.steps = [turned if each is step else each for each in unit.steps]
    return step


def _with_templates(state: MemberState, now: MemberState) -> MemberState:
    if state.verified or state.pinned or state.version.transcript != now.version.transcript:
        return state
    return state._replace(version=state.version._replace(templated=now.version.templated))


def is_decided_otherwise(old: MemberState, new: MemberState) -> bool:
    """Whether the two differ by a decision, rather than by a vote or by learning."""

    def decided(state: MemberState) -> tuple[object, ...]:
        version = state.version
        present = state.group != NO_GROUP
        return (
            version.transcript,
            version.chosen,
            state.verified,
            state.pinned,
            state.unlike,
            present,
        )

    return decided(old) != decided(new)
