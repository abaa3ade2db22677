"""Commands for what a project keeps beside its pages: options, macros and the learned profile."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from editor.cli.actions import report
from editor.cli.arguments import Project, open_book
from editor.cli.console import UsageError, say
from recognizer.errors import CorrigendaError

Profile = Annotated[Path, Argument(metavar="FILE", help="The profile.")]


def options(
    project: Project,
    automatic: Annotated[bool | None, Option(help="Regroup after each action.")] = None,
    likely_members: Annotated[bool | None, Option(help="Attach smudged occurrences.")] = None,
    learning: Annotated[bool | None, Option(help="Learn from decisions.")] = None,
) -> None:
    """Show or set the project's options."""
    with open_book(project, read_only=(automatic, likely_members, learning) == (None,) * 3) as book:
        old = book.options
        new = replace(
            old,
            automatic=old.automatic if automatic is None else automatic,
            likely_members=old.likely_members if likely_members is None else likely_members,
            learning=old.learning if learning is None else learning,
        )
        if new != old:
            book.set_options(new)
    for name in ("automatic", "likely_members", "learning"):
        print(f"--{'' if getattr(new, name) else 'no-'}{name.replace('_', '-')}")


def macros(
    project: Project,
    file: Annotated[
        Path | None, Argument(metavar="FILE", help="Declarations that replace the present ones.")
    ] = None,
    clear: Annotated[bool, Option("--clear", help="Remove all declarations.")] = False,
) -> None:
    """Show or declare the book's own commands, which corrections may then use."""
    from editor.export import read_user_text
    from recognizer.formula.macros import split_declarations

    if clear and file is not None:
        raise UsageError("give either a file or --clear")
    text = "" if file is None else read_user_text(file)
    if file is not None and not text.strip():
        raise CorrigendaError(f"{file} is empty; to remove all declarations, use --clear")
    changing = clear or file is not None
    with open_book(project, read_only=not changing) as book:
        if changing:
            earlier, declarations = book.options.macros, split_declarations(text)
            book.set_options(replace(book.options, macros=declarations))
            # Undo does not bring them back.
            for dropped in (each for each in earlier if each not in declarations):
                say(f"No longer declared: {dropped}")
        for declaration in book.options.macros:
            print(declaration)


def save_profile(
    project: Project,
    file: Profile,
    force: Annotated[bool, Option("--force", help="Overwrite the file.")] = False,
) -> None:
    """Save what the project has learned, for the next volume."""
    from editor.recognition import scan_files

    with open_book(project, read_only=True) as book:
        if file.exists() and any(map(file.samefile, [project, *scan_files(book)])):
            raise UsageError(f"{file} is the project or its scan; choose another name")
        if file.exists() and not force:
            raise UsageError(f"{file} exists; choose another name, or add --force")
        book.save_profile(file)
    say(f"{file}: saved.")


def load_profile(project: Project, file: Profile) -> None:
    """Reweigh the unverified formulas by a saved profile."""
    with open_book(project) as book:
        report(book, book.load_profile(file))
