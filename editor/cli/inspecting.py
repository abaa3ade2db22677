"""Commands that look at a project and change nothing. Their JSON is public."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from editor.cli.arguments import AsJson, GroupId, Limit, Project, open_book
from editor.cli.console import counted, print_json, print_rows

if TYPE_CHECKING:
    from editor.proofing import Book, Member

_CONFUSIONS_SHOWN = 10


def status(project: Project, as_json: AsJson = False) -> None:
    """How far proofreading has come, and the commonest confusions."""
    from editor.recognition import sheets_left
    from recognizer.scans.ranges import format_pages

    with open_book(project, read_only=True) as book:
        now, confusions = book.progress(), book.confusions()[:_CONFUSIONS_SHOWN]
        pages, unpassed = book.pages(), book.unpassed_pages()
        failed = [page for page in pages if page.failure]
        unread = len(set(sheets_left(book)) - {page.sheet for page in failed})
    to_review = [page.number for page in pages if page.to_review]
    unread_ink = {page.number: page.unread for page in pages if page.unread}
    warnings = [(page.number, warning) for page in pages for warning in page.warnings]
    if as_json:
        print_json(
            {
                "pages": now.pages,
                "unread_pages": unread,
                "failed_pages": [{"page": p.number, "reason": p.failure} for p in failed],
                "pages_to_review": to_review,
                "formulas": now.formulas,
                "verified": now.verified,
                "groups": now.groups,
                "verified_groups": now.verified_groups,
                "expected_errors": round(now.expected_errors, 2),
                "confusions": [
                    {"read": read, "meant": meant, "times": times}
                    for read, meant, times in confusions
                ],
                "pages_not_passed": unpassed,
                "unread_ink": [{"page": page, "pieces": n} for page, n in unread_ink.items()],
                "warnings": [{"page": page, "warning": warning} for page, warning in warnings],
            }
        )
        return
    print(f"Pages     {now.pages}" + (f", and {unread} still to read" if unread else ""))
    not_yet = f"; not yet {format_pages(unpassed)}" if unpassed else ""
    print(f"Passed    {counted(now.pages - len(unpassed), 'page')}{not_yet}")
    print(f"Formulas  {now.formulas}, {now.verified} verified")
    print(f"Groups    {now.groups}, {now.verified_groups} verified")
    print(f"Probably  {counted(round(now.expected_errors), 'error')} left")
    if to_review:
        print(f"Review    blocks on page {format_pages(to_review)}")
    if unread_ink:
        pieces = counted(sum(unread_ink.values()), "piece")
        print(f"Unread    {pieces} of ink on page {format_pages(unread_ink)}")
    for warning in dict.fromkeys(warning for _, warning in warnings):
        where = format_pages(page for page, each in warnings if each == warning)
        print(f"Warning   page {where}: {warning}")
    if failed:
        print("\nPages that were not read")
        rows = [{"page": page.number, "reason": page.failure} for page in failed]
        print_rows(rows, ("page", "reason"), as_json=False)
    if confusions:
        print("\nCommonest confusions")
        print_rows([each._asdict() for each in confusions], ("times", "read", "meant"), False)


def groups(project: Project, as_json: AsJson = False) -> None:
    """List every group, in review order."""
    with open_book(project, read_only=True) as book:
        if as_json:
            print_json([_group(book, row.id) for row in book.groups()])
        else:
            rows = [row._asdict() for row in book.groups()]
            print_rows(rows, ("id", "size", "doubt", "verified", "page", "tex"), as_json=False)


def members(project: Project, group: GroupId, as_json: AsJson = False) -> None:
    """List a group's members, the least typical first."""
    with open_book(project, read_only=True) as book:
        rows = [_member(book.member(member)) for member in book.group(group).members]
    print_rows(rows, ("id", "doubt", "likely", "page", "tex"), as_json)


def history(project: Project, as_json: AsJson = False) -> None:
    """List the decisions, oldest first."""
    columns = ("id", "time", "action", "count", "page", "undone", "before", "after")
    with open_book(project, read_only=True) as book:
        steps = [
            asdict(step) | {"time": step.time.isoformat(timespec="seconds")}
            for step in book.history()
        ]
    print_rows([{name: step[name] for name in columns} for step in steps], columns, as_json)


def candidates(
    project: Project, group: GroupId, limit: Limit = 20, as_json: AsJson = False
) -> None:
    """List the members that `add` might take, nearest first."""
    with open_book(project, read_only=True) as book:
        rows = [
            _member(book.member(member)) | {"distance": round(distance, 4)}
            for member, distance in book.candidates(group, limit)
        ]
    print_rows(rows, ("id", "distance", "page", "tex"), as_json)


def sure(project: Project, limit: Limit = 40, as_json: AsJson = False) -> None:
    """List the least doubtful unverified members, for `confirm-members`."""
    with open_book(project, read_only=True) as book:
        rows = [_member(member) for member in book.sure_sheet(limit)]
    print_rows(rows, ("id", "doubt", "page", "tex"), as_json)


def _group(book: Book, number: int) -> dict[str, Any]:
    from recognizer.formula.regex import to_regex

    group = book.group(number)
    return {
        "id": group.id,
        "tex": group.tex,
        "regex": to_regex(group.formula),
        "verified": group.verified,
        "doubt": round(group.doubt, 6),
        "members": [_member(book.member(member)) for member in group.members],
    }


def _member(member: Member) -> dict[str, Any]:
    return {
        "id": member.id,
        "index": member.index,
        "page": member.page,
        "box": list(member.box),
        "tex": member.tex,
        "doubt": round(member.doubt, 6),
        "verified": member.verified,
        "likely": member.likely,
    }
