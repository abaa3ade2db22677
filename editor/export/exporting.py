"""A book to its document and the files beside it."""

from __future__ import annotations

import hashlib
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from editor.export import pandoc
from editor.export.document import Document, Tally, text_of
from editor.export.errors import ExportError, UnverifiedError
from editor.export.files import Record, check_destination
from editor.export.latex.blocks import make_json
from editor.export.latex.book import make_edition
from editor.export.latex.plain import make_document
from editor.export.markdown import MarkdownWriter
from editor.export.pictures import Picture
from editor.export.structure.findings import Finding
from editor.export.style import chosen_style
from editor.export.text.passages import NumberedPage, language_of
from editor.export.views import numbered_pages
from recognizer.scans.ranges import format_pages

if TYPE_CHECKING:
    from editor.proofing import Book

_MARKDOWN = (".md", ".markdown")


@dataclass(frozen=True, slots=True)
class Export:
    """What was written. `unverified` holds members' ids; `warnings` are lines for the user."""

    path: Path
    formulas: int
    unverified: tuple[int, ...]
    pictures: tuple[Path, ...]
    failed_pages: tuple[int, ...]
    warnings: tuple[str, ...]
    document: Document = field(repr=False)
    chapters: tuple[Path, ...] = ()
    findings: tuple[Finding, ...] = ()


def is_latex(path: Path) -> bool:
    """Any name that tells no other form."""
    return path.suffix.lower() not in (".json", *_MARKDOWN, *pandoc.FORMATS)


def check_form(path: Path, *, split: bool = False) -> None:
    """Raises what the form of the document would, for asking before long work."""
    if split and not is_latex(path):
        raise ExportError("Only a LaTeX document can be split: end the name with .tex")
    if path.suffix.lower() in pandoc.FORMATS:
        pandoc.find_pandoc()


def export_book(
    book: Book,
    path: Path,
    *,
    pages: Iterable[int] | None = None,
    preamble: str | None = None,
    overwrite: bool = False,
    require_verified: bool = False,
    inputs: Iterable[Path] = (),
    edition: bool = False,
    split: bool = False,
    require_read: bool = False,
) -> Export:
    """Writes the book as it now reads. No file of `inputs` is ever replaced."""
    path, protected = Path(path), (book.path, *map(Path, inputs))
    check_destination(path, overwrite=overwrite, inputs=protected)
    check_form(path, split=split)
    numbers = _page_numbers(book, pages)
    if require_read and (unread := sorted(set(book.unpassed_pages()).intersection(numbers))):
        raise UnverifiedError(f"Not passed by a person yet: page {format_pages(unread)}")
    chosen = numbered_pages(book, numbers)
    tally, failed = Tally.of(chosen), tuple(number for number, page, _ in chosen if page.failure)
    if require_verified:
        _check_verified(tally, failed)
    document, title = _make(book, chosen, path, preamble or "", edition, split)
    images, warnings = dict(_cut(book, document.pictures)), list(_warnings(path, protected, tally))
    data, suffix = document.text.encode(errors="replace"), path.suffix.lower()
    if suffix in pandoc.FORMATS:
        language = language_of(chosen)
        data, left = pandoc.convert(document.text, images, suffix, title or path.stem, language)
        warnings += [f"Formulas that pandoc could not convert stay as TeX: {left}"] * bool(left)
        # Only HTML does not hold its pictures itself.
        images = images if suffix.startswith(".htm") else {}
    pictures = {path.parent / name: image for name, image in images.items()}
    chapters = {
        path.parent / name: text_of(lines).encode(errors="replace")
        for name, lines in document.parts.items()
    }
    Record(path).write({**pictures, **chapters, path: data}, overwrite, protected)
    return Export(
        path,
        tally.formulas,
        tally.unverified,
        tuple(pictures),
        failed,
        tuple(warnings),
        document,
        tuple(chapters),
        document.findings,
    )


def _make(
    book: Book, pages: Sequence[NumberedPage], path: Path, preamble: str, edition: bool, split: bool
) -> tuple[Document, str]:
    """The document, and the book's title where the form needs it apart."""
    suffix, macros, figures = path.suffix.lower(), book.options.macros, _folder(path, "figures")
    if suffix == ".json":
        return make_json(pages), ""
    if not is_latex(path):
        for_pandoc = suffix not in _MARKDOWN
        writer = MarkdownWriter(pages, macros, figures, chosen_style(book), for_pandoc=for_pandoc)
        return writer.document(), writer.structure.name
    if edition or split:
        chapters = _folder(path, "chapters") if split else ""
        return make_edition(pages, preamble, macros, figures, chosen_style(book), chapters), ""
    return make_document(pages, preamble, macros, figures), ""


def _page_numbers(book: Book, wanted: Iterable[int] | None) -> list[int]:
    numbers = [info.number for info in book.pages()]
    if wanted is not None:
        chosen = set(wanted)
        if numbers and chosen.isdisjoint(numbers):
            raise ExportError(f"The book has only pages {numbers[0]} to {numbers[-1]}")
        numbers = [number for number in numbers if number in chosen]
    return numbers


def _check_verified(tally: Tally, failed: Sequence[int]) -> None:
    if count := len(tally.unverified):
        raise UnverifiedError(f"Not verified yet: {count} of {tally.formulas} formulas")
    if unread := sorted({*failed, *tally.unreviewed}):
        raise UnverifiedError(f"Not read in full: page {', '.join(map(str, unread))}")


def _folder(path: Path, contents: str) -> str:
    """A name that means nothing to TeX, and that two exports in one folder do not share."""
    plain = re.sub(r"[^A-Za-z0-9_-]+", "-", path.stem).strip("-")
    if plain != path.stem:
        plain += "-" + hashlib.sha256(path.stem.encode(errors="replace")).hexdigest()[:6]
    return f"{plain.lstrip('-')}-{contents}"


def _cut(book: Book, pictures: Sequence[Picture]) -> Iterator[tuple[str, bytes]]:
    from PIL import Image

    for number, on_page in groupby(pictures, key=lambda picture: picture.page):
        try:
            image = Image.open(io.BytesIO(book.page_image(number)), formats=["PNG"]).convert("L")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            # A page whose scan could not even be decoded has nothing to show.
            image = Image.new("L", (1, 1), 255)
        for name, _, (left, top, right, bottom), _, turns in on_page:
            left, top = min(max(left, 0), image.width - 1), min(max(top, 0), image.height - 1)
            right, bottom = min(right, image.width), min(bottom, image.height)
            file = io.BytesIO()
            cut = image.crop((left, top, max(right, left + 1), max(bottom, top + 1)))
            # A stated resolution keeps a large picture within the lengths that TeX can count.
            cut.rotate(90 * turns, expand=True).save(file, "PNG", dpi=(300, 300))
            yield name, file.getvalue()


def _warnings(path: Path, inputs: Sequence[Path], tally: Tally) -> Iterator[str]:
    pdf = path.with_suffix(".pdf")
    if (
        is_latex(path)
        and pdf.exists()
        and any(each.exists() and pdf.samefile(each) for each in inputs)
    ):
        yield f"Running TeX on {path.name} in this folder would replace the scan {pdf.name}"
    if tally.unreviewed:
        pages = ", ".join(map(str, tally.unreviewed))
        yield f"Blocks wait for review on page {pages}"
