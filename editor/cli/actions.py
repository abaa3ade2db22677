"""Commands that decide. Each is one action of the book: on disk when it returns, and undoable."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, NamedTuple

from typer import Argument, Option

from editor.cli.arguments import (
    Accept,
    AcceptAll,
    AcceptTicked,
    AsJson,
    Endpoint,
    GroupId,
    MemberId,
    MemberIds,
    Model,
    Place,
    Project,
    Strike,
    Tex,
    open_book,
    place_in,
)
from editor.cli.console import UsageError, counted, print_rows, say
from recognizer.errors import CorrigendaError

if TYPE_CHECKING:
    from editor.proofing import Book, Offer, Outcome


def report(book: Book, outcome: Outcome, done: str = "") -> None:
    """A line on the action, then the formulas that voting, or a loaded profile, changed besides."""
    others = counted(len(outcome.also_changed), "formula")
    parts = [f"{counted(len(outcome.members), 'formula')}, {len(outcome.changed)} changed"]
    if outcome.words:
        parts = [f"{counted(outcome.words, 'word')} changed"]
    if outcome.also_changed:
        parts = [*parts, f"also changed {others}"] if outcome.members else [f"{others} changed"]
    if outcome.group is not None:
        parts.append(f"see group {outcome.group}")
    print(f"{done or outcome.action.replace('_', '-')}: {'; '.join(parts)}")
    if outcome.also_changed:
        rows = [
            {"member": each.id, "group": each.group, "page": each.page, "tex": each.tex}
            for each in map(book.member, outcome.also_changed)
        ]
        print_rows(rows, ("member", "group", "page", "tex"), as_json=False)


def report_correction(book: Book, outcome: Outcome) -> None:
    report(book, outcome)
    if outcome.changed and (found := book.offers()):
        ticked = sum(offer.ticked for offer in found)
        say(f"See `offers`: {counted(len(found), 'other group')}, of which {ticked} ticked.")


def confirm(project: Project, group: GroupId) -> None:
    """The group's reading is right."""
    with open_book(project) as book:
        report(book, book.confirm(group))


def correct(project: Project, group: GroupId, tex: Tex) -> None:
    """Every member of the group is this formula."""
    with open_book(project) as book:
        report_correction(book, book.correct(group, tex))


def indicate(project: Project, group: GroupId, k: Place, tex: Tex) -> None:
    """Symbol K is TEX, in every member of the group."""
    with open_book(project) as book:
        report_correction(book, book.indicate(group, place_in(book.group(group).formula, k), tex))


def remove(project: Project, members: MemberIds) -> None:
    """These members do not belong in their group."""
    with open_book(project) as book:
        report(book, book.remove(*members))


def add(project: Project, group: GroupId, members: MemberIds) -> None:
    """These members belong in the group too."""
    with open_book(project) as book:
        report(book, book.add(group, *members))


def refresh(project: Project) -> None:
    """Recompute and regroup, keeping every decision."""
    with open_book(project) as book:
        report(book, book.refresh())


def search(project: Project, member: MemberId) -> None:
    """Find the nearest other group for a removed member."""
    with open_book(project) as book:
        report(book, book.search(member))


def update(project: Project, group: GroupId) -> None:
    """Recompute the group's reading from its members."""
    with open_book(project) as book:
        report(book, book.update(group))


def undo(project: Project) -> None:
    """Take back the last action."""
    with open_book(project) as book:
        report(book, book.undo(), "undo")


def redo(project: Project) -> None:
    """Make the last undone action again."""
    with open_book(project) as book:
        report(book, book.redo(), "redo")


def offers(
    project: Project,
    accept: Accept = None,
    accept_all: AcceptAll = False,
    accept_ticked: AcceptTicked = False,
    strike: Strike = None,
    as_json: AsJson = False,
) -> None:
    """List or accept what the last correction would make of the same ink elsewhere."""
    choice = Choice(accept or [], accept_all, accept_ticked, strike or [])
    with open_book(project, read_only=not any(choice)) as book:
        found = book.offers()
        if any(choice) and not found:
            raise CorrigendaError("there are no offers: the last correction fits no other group")
        list_or_take(book, found, choice, as_json)


class Choice(NamedTuple):
    accept: list[int]
    accept_all: bool
    accept_ticked: bool
    strike: list[int]


def list_or_take(book: Book, found: list[Offer], choice: Choice, as_json: bool) -> None:
    if not any(choice):
        rows = [
            {
                "group": offer.group,
                "tex": offer.before,
                "offer": offer.tex,
                "ticked": offer.ticked,
                "members": list(offer.members),
                "page": offer.marks[0].page,
                "box": list(offer.marks[0].box),
            }
            for offer in found
        ]
        print_rows(rows, ("group", "ticked", "page", "tex", "offer"), as_json)
        return
    if missing := sorted({*choice.accept, *choice.strike} - {offer.group for offer in found}):
        raise UsageError(f"there is no offer for group {missing[0]}")
    struck = [offer for offer in found if offer.group in choice.strike]
    taken = [
        offer
        for offer in found
        if offer.group not in choice.strike
        and (
            choice.accept_all
            or offer.group in choice.accept
            or (choice.accept_ticked and offer.ticked)
        )
    ]
    report(book, book.accept_offers(taken, struck))


def confirm_members(
    project: Project,
    members: MemberIds,
    odd: Annotated[
        list[int] | None, Option(metavar="MEMBER", help="Not this one: queue it first.")
    ] = None,
) -> None:
    """These members are read right, whatever their groups."""
    with open_book(project) as book:
        report(book, book.confirm_members([m for m in members if m not in (odd or ())], odd or ()))


def mend_word(
    project: Project,
    wrong: Annotated[str, Argument(metavar="WRONG", help="The word as it was read.")],
    right: Annotated[str, Argument(metavar="RIGHT", help="The word as it is printed.")],
) -> None:
    """Mend one misread word through the book."""
    with open_book(project) as book:
        report(book, book.mend_word(wrong, right))


def second_opinion(
    project: Project, member: MemberId, endpoint: Endpoint = None, model: Model = None
) -> None:
    """Print a vision-language model's reading of a member, and keep it as alternatives."""
    from recognizer import handwriting

    if not (endpoint and model):
        raise UsageError("a second opinion needs --endpoint URL and --model NAME")
    with open_book(project) as book:
        found = book.member(member)
        opinion = handwriting.second_opinion(
            handwriting.Service(endpoint, model),
            book.page_image(found.page),
            found.box,
            found.formula,
        )
        if not (opinion.agrees or found.verified):
            book.add_opinion(member, opinion.formula)
    print(opinion.tex)
    say("The model agrees." if opinion.agrees else f"The model differs from {found.tex}")
