"""Commands for what many different formulas share: fragments and glyphs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, TypeVar

from typer import Argument, Option

from editor.cli.actions import Choice, list_or_take, report, report_correction
from editor.cli.arguments import (
    Accept,
    AcceptAll,
    AcceptTicked,
    AsJson,
    Limit,
    MemberId,
    Place,
    Project,
    Strike,
    Tex,
    open_book,
    place_in,
)
from editor.cli.console import UsageError, print_rows
from recognizer.geometry import Box

if TYPE_CHECKING:
    from editor.proofing import Glyph, Run

_Part = TypeVar("_Part", "Glyph", "Run")

FragmentTex = Annotated[str, Argument(metavar="FRAGMENT", help="Its LaTeX, as it now reads.")]
LeaveOut = Annotated[list[int] | None, Option(metavar="MEMBER", help="Leave this one alone.")]


def fragments(project: Project, limit: Limit = 200, as_json: AsJson = False) -> None:
    """List runs of symbols that many formulas share."""
    with open_book(project, read_only=True) as book:
        rows = [
            {
                "tex": fragment.tex,
                "doubt": round(fragment.doubt, 6),
                "runs": [
                    {"member": run.member, "first": run.start + 1, "last": run.stop}
                    for run in fragment.runs
                ],
            }
            for fragment in book.fragments(limit)
        ]
    print_rows(rows, ("runs", "doubt", "tex"), as_json)


def confirm_fragment(project: Project, fragment: FragmentTex, leave_out: LeaveOut = None) -> None:
    """The fragment is read right, wherever it stands."""
    with open_book(project) as book:
        found = book.fragment(fragment)
        report(book, book.confirm_fragment(found, _struck(found.runs, leave_out)))


def correct_fragment(
    project: Project, fragment: FragmentTex, tex: Tex, leave_out: LeaveOut = None
) -> None:
    """The fragment is TEX, inside every formula."""
    with open_book(project) as book:
        found = book.fragment(fragment)
        report_correction(book, book.correct_fragment(found, tex, _struck(found.runs, leave_out)))


def indicate_fragment(
    project: Project, fragment: FragmentTex, k: Place, tex: Tex, leave_out: LeaveOut = None
) -> None:
    """Symbol K of the fragment is TEX, inside every formula."""
    with open_book(project) as book:
        found = book.fragment(fragment)
        place = place_in(found.formula, k)
        report_correction(
            book, book.indicate_fragment(found, place, tex, _struck(found.runs, leave_out))
        )


def glyphs(project: Project, limit: Limit = 200, as_json: AsJson = False) -> None:
    """List the book's type case: each sort once, those first that promise most mends."""
    with open_book(project, read_only=True) as book:
        rows = [
            {
                "tex": sheet.name,
                "doubt": round(sheet.doubt, 6),
                # Odd ones come first, so the last is typical.
                "member": sheet.glyphs[-1].member,
                "k": sheet.glyphs[-1].place + 1,
                "odd": sheet.odd,
                "page": (typical := book.member(sheet.glyphs[-1].member)).page,
                "box": list(typical.formula.symbols[sheet.glyphs[-1].place].box or typical.box),
                "glyphs": [{"member": each.member, "k": each.place + 1} for each in sheet.glyphs],
            }
            for sheet in book.glyph_sheets(limit)
        ]
    print_rows(rows, ("member", "k", "glyphs", "odd", "doubt", "tex"), as_json)


def indicate_glyphs(
    project: Project, member: MemberId, k: Place, tex: Tex, leave_out: LeaveOut = None
) -> None:
    """All ink shaped like symbol K of the member is TEX: a symbol, a word or a macro."""
    with open_book(project) as book:
        sheet = book.glyph_sheet(member, place_in(book.member(member).formula, k))
        report_correction(
            book, book.indicate_glyphs(sheet.glyphs, tex, _struck(sheet.glyphs, leave_out))
        )


def replace(
    project: Project,
    tex: Tex,
    find: Annotated[str | None, Option(metavar="TEX", help="What reads so, and its ink.")] = None,
    page: Annotated[int | None, Option(min=1, help="The page of the box.")] = None,
    box: Annotated[
        str | None, Option(metavar="LEFT,TOP,RIGHT,BOTTOM", help="The ink in this box, in pixels.")
    ] = None,
    accept: Accept = None,
    accept_all: AcceptAll = False,
    accept_ticked: AcceptTicked = False,
    strike: Strike = None,
    as_json: AsJson = False,
) -> None:
    """List or accept offers to make TEX of some ink, wherever it stands."""
    choice = Choice(accept or [], accept_all, accept_ticked, strike or [])
    if (find is None) == (box is None) or (page is None) != (box is None):
        raise UsageError("say what to replace: either --find TEX, or --page N with --box")
    with open_book(project, read_only=not any(choice)) as book:
        if page and box is not None:
            found = book.find_ink(page, _box(box), tex)
        else:
            found = book.find_tex(find or "", tex)
        list_or_take(book, found, choice, as_json)


def _box(text: str) -> Box:
    sides = [side.strip() for side in text.strip("[] ").split(",")]
    if len(sides) == len(Box._fields) and all(re.fullmatch("[0-9]{1,6}", side) for side in sides):
        box = Box(*map(int, sides))
        if box.width > 0 and box.height > 0:
            return box
    raise UsageError("--box takes four numbers of pixels, as in 100,200,160,250")


def _struck(parts: Sequence[_Part], members: list[int] | None) -> list[_Part]:
    """A mistyped id is refused: the member that was meant would change."""
    if strangers := set(members or ()).difference(part.member for part in parts):
        raise UsageError(f"member {min(strangers)} is not among those that would change")
    return [part for part in parts if part.member in (members or ())]
