"""Commands that read scans."""

from __future__ import annotations

import functools
import glob
import inspect
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from editor.cli import exporting
from editor.cli.arguments import AsJson, open_book
from editor.cli.console import (
    INCOMPLETE,
    INTERRUPTED,
    UsageError,
    counted,
    print_json,
    progress_bar,
    say,
)
from editor.cli.flags import Flags
from recognizer.errors import CorrigendaError
from recognizer.settings import Cleaning, Settings

if TYPE_CHECKING:
    from editor.proofing import Book
    from editor.recognition import Job, Progress

Scans = Annotated[
    list[Path],
    typer.Argument(metavar="SCAN", help="A PDF, a DjVu, an image or a folder of images."),
]


def _with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Shows Typer the fields of Flags as options in place of the parameter `flags`."""
    fields = inspect.signature(Flags, eval_str=True).parameters
    own = dict(inspect.signature(command, eval_str=True).parameters)
    del own["flags"]

    @functools.wraps(command)
    def wrapper(**values: Any) -> None:
        flags = Flags(**{name: values.pop(name) for name in fields})
        command(flags=flags, **values)

    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in (own | fields).values()]
    wrapper.__dict__["__signature__"] = inspect.Signature(parameters)
    wrapper.__annotations__ = {each.name: each.annotation for each in parameters}
    return wrapper


@_with_flags
def recognize(
    scans: Scans,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="BOOK.corr", help="The project.")
    ],
    flags: Flags,
) -> None:
    """Read a scan into a project. Run again, it goes on where it stopped."""
    from editor.recognition import check_engine, stored_settings

    if str(output) == "-" or output.suffix.lower() == ".tex":
        raise UsageError("`recognize` writes a project, such as book.corr; `convert` writes LaTeX")
    job = flags.job(_expand(scans), output)
    if output.exists() and any(output.samefile(file) for file in job.scan.files):
        raise UsageError(f"{output} is the scan itself; choose another name for the project")
    with _project(output) as book:
        if flags.pages is None and book.pages():
            check_engine(book, job.reader)
        earlier = stored_settings(book)
        if earlier is not None and job.settings == Settings():
            job.settings = earlier
        elif earlier not in (None, job.settings) and book.pages():
            say("Pages that the project already holds keep the settings they were read with.")
        try:
            progress = _fill(book, job, flags, output)
        except KeyboardInterrupt:
            say(f"Stopped. {output} is whole; run the same command to go on.")
            raise typer.Exit(INTERRUPTED) from None
        now = book.progress()
        say(
            f"{output}: {counted(now.pages, 'page')}, {counted(now.formulas, 'formula')} "
            f"in {counted(now.groups, 'group')}."
        )
    raise typer.Exit(INCOMPLETE if progress.failures or job.scan.damage else 0)


@_with_flags
def convert(
    scans: Scans,
    output: exporting.Output,
    flags: Flags,
    preamble: exporting.Preamble = None,
    pdf: exporting.Pdf = False,
    force: exporting.Force = False,
    edition: exporting.Edition = False,
    split: exporting.Split = False,
) -> None:
    """Read a scan and write its LaTeX, keeping no project."""
    from editor.proofing import Book

    job = flags.job(_expand(scans), output)
    inputs = [*job.scan.files, *filter(None, [flags.profile])]
    writer = exporting.Writer(output, preamble, pdf, force, inputs, edition=edition, split=split)
    with (
        tempfile.TemporaryDirectory(prefix="corrigenda-") as folder,
        Book.create(Path(folder) / "book.corr") as book,
    ):
        book.defer_indexing = True
        progress = _fill(book, job, flags, output)
        writer.write(book)
    raise typer.Exit(INCOMPLETE if progress.failures or job.scan.damage else 0)


def formula(
    images: Annotated[list[Path], typer.Argument(metavar="IMAGE", help="One formula each.")],
    regex: Annotated[bool, typer.Option("--regex", help="Print weighted expressions.")] = False,
    as_json: AsJson = False,
) -> None:
    """Read images of single formulas: a line of bare LaTeX for each."""
    from editor.cli.formulas import read_formulas

    results = []
    for result in read_formulas(_expand(images), Settings(cleaning=Cleaning(deskew=False))):
        results.append(result)
        if result["error"]:
            say(f"corrigenda: {result['error']}")
        if not as_json:
            print(result["regex" if regex else "tex"], flush=True)
    if as_json:
        print_json(results)
    failed = [bool(result["error"]) for result in results]
    raise typer.Exit(1 if all(failed) else INCOMPLETE if any(failed) else 0)


@contextmanager
def _project(path: Path) -> Iterator[Book]:
    """A new project is not left behind by an error that came before any page was read."""
    from editor.proofing import Book

    if path.is_file() and not path.stat().st_size:
        path.unlink()
    new, worthless = not path.exists(), False
    try:
        with Book.create(path) if new else open_book(path) as book:
            try:
                yield book
            except CorrigendaError:
                worthless = new and all(page.failure for page in book.pages())
                raise
    finally:
        if worthless:
            path.unlink()


def _expand(paths: list[Path]) -> list[Path]:
    """Windows shells leave `*.png` to the program."""
    from recognizer.scans.names import natural_order

    found: list[Path] = []
    for path in paths:
        matches = [] if path.exists() else glob.glob(str(path))  # noqa: PTH207
        found += sorted(map(Path, matches), key=natural_order) or [path]
    return found


def _fill(book: Book, job: Job, flags: Flags, output: Path) -> Progress:
    job.polite = False
    job.claim(book)
    if flags.profile is not None and not book.pages():
        book.load_profile(flags.profile)
    with progress_bar() as report:
        progress = job.run(book, report)
    if progress.failures and all(page.failure for page in book.pages()):
        raise CorrigendaError(progress.failures[0][1])
    for line in job.scan.damage:
        say(f"corrigenda: {line}")
    for sheet, reason in progress.failures:
        say(f"corrigenda: page {sheet} was not read: {reason}")
    if not progress.failures:
        flags.tidy(output)
    return progress
