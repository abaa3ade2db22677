"""Writing the LaTeX document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from editor.cli.arguments import Project, open_book
from editor.cli.console import UsageError, counted, say
from recognizer.errors import CorrigendaError

if TYPE_CHECKING:
    from editor.proofing import Book

Output = Annotated[Path, Option("--output", "-o", metavar="book.tex", help="The document.")]
Preamble = Annotated[Path | None, Option(metavar="FILE", help="Your own preamble.")]
Pdf = Annotated[bool, Option("--pdf", help="Also make a PDF; needs pdflatex.")]
Force = Annotated[bool, Option("--force", help="Overwrite a document that was edited by hand.")]


class Writer:
    """Whatever would make the export fail is found when this is made, before any long work."""

    def __init__(
        self, output: Path, preamble: Path | None, pdf: bool, force: bool, inputs: Sequence[Path]
    ) -> None:
        from editor.export import check_destination, find_tex, read_user_text

        if str(output) == "-":
            raise UsageError("a document goes to a file, with its pictures beside it; name one")
        self._output, self._pdf, self._force = output, pdf, force
        self._inputs = [*inputs, *filter(None, [preamble])]
        self._preamble = None if preamble is None else read_user_text(preamble)
        with _offering_force():
            check_destination(output, overwrite=force, inputs=self._inputs)
        if pdf and output.suffix.lower() == ".json":
            raise UsageError("--pdf needs a LaTeX document: end the name with .tex")
        if pdf and find_tex() is None:
            raise CorrigendaError("--pdf needs pdflatex, which is not installed")

    def write(
        self, book: Book, pages: Sequence[int] | None = None, require_verified: bool = False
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
            )
        summary = f"{counted(result.formulas, 'formula')}, {len(result.unverified)} unverified"
        if result.pictures:
            summary += f", {counted(len(result.pictures), 'picture')}"
        if result.failed_pages:
            summary += f", {counted(len(result.failed_pages), 'page')} not read"
        say(f"{result.path}: {summary}.")
        for warning in result.warnings:
            say(f"{warning}.")
        if self._pdf:
            say(f"{compile_pdf(result)}: compiled.")


@contextmanager
def _offering_force() -> Iterator[None]:
    from editor.export import EditedExportError

    try:
        yield
    except EditedExportError as error:
        raise EditedExportError(f"{error}; choose another name, or add --force") from error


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
) -> None:
    """Write a project as a LaTeX document."""
    from editor.recognition import scan_files
    from recognizer.scans import parse_pages

    with open_book(project, read_only=True) as book:
        writer = Writer(output, preamble, pdf, force, [project, *scan_files(book)])
        chosen = None
        if pages is not None:
            held = {page.number for page in book.pages()}
            chosen = [n for n in parse_pages(pages, max(held, default=1)) if n in held]
            if not chosen:
                raise UsageError(f"the project holds none of the pages {pages}")
        writer.write(book, chosen, require_verified)
