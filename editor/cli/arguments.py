"""Arguments that several commands take."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from editor.cli.console import UsageError, counted

if TYPE_CHECKING:
    from editor.proofing import Book
    from recognizer.formula.tree import Formula

Project = Annotated[Path, Argument(metavar="BOOK.corr", help="The project.")]
GroupId = Annotated[int, Argument(metavar="GROUP", help="A group's id, as `groups` lists it.")]
MemberId = Annotated[int, Argument(metavar="MEMBER", help="A member's id.")]
MemberIds = Annotated[list[int], Argument(metavar="MEMBER", help="Ids from `groups --json`.")]
Place = Annotated[int, Argument(metavar="K", min=1, help="Which symbol, counted from 1.")]
Tex = Annotated[str, Argument(metavar="TEX", help="LaTeX, in quotes.")]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]
Limit = Annotated[int, Option(min=1, help="List this many at most.")]
Accept = Annotated[list[int] | None, Option(metavar="GROUP", help="Take this offer.")]
AcceptAll = Annotated[bool, Option("--accept-all", help="Take every offer.")]
AcceptTicked = Annotated[bool, Option("--accept-ticked", help="Take the likely offers.")]
Strike = Annotated[list[int] | None, Option(metavar="GROUP", help="This offer is wrong.")]
Endpoint = Annotated[
    str | None, Option(metavar="URL", help="An OpenAI-compatible server.", rich_help_panel="Model")
]
Model = Annotated[
    str | None, Option(metavar="NAME", help="Its vision-language model.", rich_help_panel="Model")
]


def open_book(path: Path, *, read_only: bool = False) -> Book:
    from editor.proofing import Book

    return Book.open(path, read_only=read_only)


def place_in(formula: Formula, k: int) -> int:
    """Commands count symbols from 1, and the program from 0."""
    if not 1 <= k <= len(formula.symbols):
        size = counted(len(formula.symbols), "symbol")
        raise UsageError(f"there is no symbol {k}: the formula has {size}")
    return k - 1
