"""Writing the document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from editor.cli.arguments import AsJson, Project, open_book
from editor.cli.console import UsageError, counted, print_json, say
from recognizer.errors import CorrigendaError

if TYPE_CHECKING:
    from editor.proofing import Book

Output = Annotated[
    Path,
    Option("--output", "-o", metavar="book.tex", help="Or .json, .md, .docx, .epub or .html."),
]
Preamble = Annotated[Path | None, Option(metavar="FILE", help="Your own preamble.")]
Pdf = Annotated[bool, Option("--pdf", help="Also make a PDF; needs pdflatex.")]
Force = Annotated[bool, Option("--force", help="Overwrite a document that was edited by hand.")]
Edition = Annotated[
    bool, Option("--edition", help="A book with chapters, theorems, contents and links.")
]
Split = Annotated[bool, Option("--split", help="An edition with a file for each chapter.")]

_FINDINGS_SHOWN = 10
_AS_PRINTED = "printed"


class Writer:
    """Whatever would make the export fail is found when this is made, before any long work."""

    def __init__(
        self,
        output: Path,
        preamble: Path | None,
        pdf: bool,
        force: bool,
        inputs: Sequence[Path],
        *,
        edition: bool = False,
        split: bool = False,
    ) -> None:
        from editor.export import check_destination, check_form, find_tex, is_latex, read_user_text

        if str(output) == "-":
            raise UsageError("a document goes to a file, with its pictures beside it; name one")
        for flag, given in (("--pdf", pdf), ("--split", split), ("--preamble", preamble)):
            if given and not is_latex(output):
                raise UsageError(f"{flag} needs a LaTeX document: end the name with .tex")
        self._output, self._pdf, self._force = output, pdf, force
        self._edition, self._split = edition, split
        self._inputs = [*inputs, *filter(None, [preamble])]
        self._preamble = None if preamble is None else read_user_text(preamble)
        with _offering_force():
            check_destination(output, overwrite=force, inputs=self._inputs)
        check_form(output)
        if pdf and find_tex() is None:
            raise CorrigendaError("--pdf needs pdflatex, which is not installed")

    def write(
        self,
        book: Book,
        pages: Sequence[int] | None = None,
        require_verified: bool = False,
        require_read: bool = False,
    ) -> None:
        from editor.export import compile_pdf, export_book

        with _offering_force():
            result = export_book(
                book,
                self._output,
                pages=pages,
                preamble=self._preamble,
                overwrite=self._force,
                require_verified=require_verified,
                inputs=self._inputs,
                edition=self._edition,
                split=self._split,
                require_read=require_read,
            )
        summary = f"{counted(result.formulas, 'formula')}, {len(result.unverified)} unverified"
        if result.pictures:
            summary += f", {counted(len(result.pictures), 'picture')}"
        if result.chapters:
            summary += f", {counted(len(result.chapters), 'included file')}"
        if result.failed_pages:
            summary += f", {counted(len(result.failed_pages), 'page')} not read"
        say(f"{result.path}: {summary}.")
        for warning in result.warnings:
            say(f"{warning}.")
        for finding in result.findings[:_FINDINGS_SHOWN]:
            say(f"To review, {finding}.")
        if (more := len(result.findings) - _FINDINGS_SHOWN) > 0:
            say(f"And {more} more: `corrigenda outline` lists all of a project's.")
        if self._pdf:
            say(f"{compile_pdf(result)}: compiled.")


@contextmanager
def _offering_force() -> Iterator[None]:
    from editor.export import EditedExportError

    try:
        yield
    except EditedExportError as error:
        raise EditedExportError(error.path, "; choose another name, or add --force") from error


def export(
    project: Project,
    output: Output,
    require_verified: Annotated[
        bool, Option("--require-verified", help="Fail while any formula is unverified.")
    ] = False,
    pages: Annotated[str | None, Option(metavar="1-3,7,9-", help="Pages of the project.")] = None,
    preamble: Preamble = None,
    pdf: Pdf = False,
    force: Force = False,
    edition: Edition = False,
    split: Split = False,
    require_read: Annotated[
        bool, Option("--require-read", help="Fail while a person has not passed every page.")
    ] = False,
) -> None:
    """Write a project as LaTeX, or in the form that the output's name tells."""
    from editor.recognition import scan_files
    from recognizer.scans import parse_pages

    with open_book(project, read_only=True) as book:
        inputs = [project, *scan_files(book)]
        writer = Writer(output, preamble, pdf, force, inputs, edition=edition, split=split)
        chosen = None
        if pages is not None:
            held = {page.number for page in book.pages()}
            chosen = [n for n in parse_pages(pages, max(held, default=1)) if n in held]
            if not chosen:
                raise UsageError(f"the project holds none of the pages {pages}")
        writer.write(book, chosen, require_verified, require_read)


def outline(project: Project, as_json: AsJson = False) -> None:
    """List the headings, statements, figures and tables, and the numbers to review."""
    from editor import export

    with open_book(project, read_only=True) as book:
        entries, findings = export.outline(book)
    if as_json:
        print_json(
            {
                "entries": [entry._asdict() for entry in entries],
                "findings": [finding._asdict() for finding in findings],
            }
        )
        return
    depth = 0
    for entry in entries:
        depth = entry.level or depth
        print(f"{entry.page:4} {'  ' * (depth - bool(entry.level))}{entry.title or entry.kind}")
    for finding in findings:
        print(f"To review, {finding}.")


def _choice(values: str) -> Any:
    return Option(metavar="HOW", help=f"{values}, or {_AS_PRINTED} to follow the book.")


def style(
    project: Project,
    inequalities: Annotated[str | None, _choice("straight, slanted, double")] = None,
    integral_limits: Annotated[str | None, _choice("beside, over")] = None,
    empty_set: Annotated[str | None, _choice("narrow, round")] = None,
    script_letters: Annotated[str | None, _choice("calligraphic, script")] = None,
    equation_numbers: Annotated[str | None, _choice("right, left")] = None,
) -> None:
    """Show or set the house style of the project's editions."""
    from editor.export import CHOICES, choose_style, chosen_style

    values = (inequalities, integral_limits, empty_set, script_letters, equation_numbers)
    given = {name: value for name, value in zip(CHOICES, values, strict=True) if value is not None}
    for name, value in given.items():
        if value not in (*CHOICES[name], _AS_PRINTED):
            allowed = ", ".join(CHOICES[name])
            raise UsageError(f"--{name.replace('_', '-')} takes {allowed} or {_AS_PRINTED}")
    with open_book(project, read_only=not given) as book:
        chosen = {name: v for name, v in (chosen_style(book) | given).items() if v != _AS_PRINTED}
        if given:
            choose_style(book, chosen)
    for name in CHOICES:
        print(f"--{name.replace('_', '-')} {chosen.get(name, _AS_PRINTED)}")
