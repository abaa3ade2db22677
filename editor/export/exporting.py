"""A book to its .tex and the pictures beside it."""

from __future__ import annotations

import hashlib
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from editor.export.errors import ExportError, UnverifiedError
from editor.export.files import Record, check_destination
from editor.export.latex.blocks import make_json
from editor.export.latex.document import Document, make_document
from editor.export.latex.pictures import Picture
from editor.export.text.passages import NumberedPage, Standing

if TYPE_CHECKING:
    from editor.proofing import Book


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


def export_book(
    book: Book,
    path: Path,
    *,
    pages: Iterable[int] | None = None,
    preamble: str | None = None,
    overwrite: bool = False,
    require_verified: bool = False,
    inputs: Iterable[Path] = (),
) -> Export:
    """Writes the book as it now reads. No file of `inputs` is ever replaced."""
    path, protected = Path(path), (book.path, *map(Path, inputs))
    check_destination(path, overwrite=overwrite, inputs=protected)
    chosen = [_numbered(book, number) for number in _page_numbers(book, pages)]
    if path.suffix.lower() == ".json":
        document = make_json(chosen)
    else:
        document = make_document(chosen, preamble or "", book.options.macros, _picture_folder(path))
    failed = tuple(number for number, page, _ in chosen if page.failure)
    if require_verified:
        _check_verified(document, failed)
    files = {path.parent / name: data for name, data in _cut(book, document.pictures)}
    pictures = tuple(files)
    files[path] = document.text.encode(errors="replace")
    Record(path).write(files, overwrite, protected)
    warnings = tuple(_warnings(path, protected, document))
    return Export(
        path, document.formulas, document.unverified, pictures, failed, warnings, document
    )


def _page_numbers(book: Book, wanted: Iterable[int] | None) -> list[int]:
    numbers = [info.number for info in book.pages()]
    if wanted is not None:
        chosen = set(wanted)
        if numbers and chosen.isdisjoint(numbers):
            raise ExportError(f"The book has only pages {numbers[0]} to {numbers[-1]}")
        numbers = [number for number in numbers if number in chosen]
    return numbers


def _numbered(book: Book, number: int) -> NumberedPage:
    standings = [Standing(*each) for each in book.page_standings(number)]
    return NumberedPage(number, book.page(number, image=False), standings)


def _check_verified(document: Document, failed: Sequence[int]) -> None:
    if count := len(document.unverified):
        raise UnverifiedError(f"Not verified yet: {count} of {document.formulas} formulas")
    if unread := sorted({*failed, *document.unreviewed}):
        raise UnverifiedError(f"Not read in full: page {', '.join(map(str, unread))}")


def _picture_folder(path: Path) -> str:
    """A name that means nothing to TeX, and that two exports in one folder do not share."""
    plain = re.sub(r"[^A-Za-z0-9_-]+", "-", path.stem).strip("-")
    if plain != path.stem:
        plain += "-" + hashlib.sha256(path.stem.encode(errors="replace")).hexdigest()[:6]
    return f"{plain.lstrip('-')}-figures"


def _cut(book: Book, pictures: Sequence[Picture]) -> Iterator[tuple[str, bytes]]:
    from PIL import Image

    for number, on_page in groupby(pictures, key=lambda picture: picture.page):
        try:
            image = Image.open(io.BytesIO(book.page_image(number)), formats=["PNG"]).convert("L")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            # A page whose scan could not even be decoded has nothing to show.
            image = Image.new("L", (1, 1), 255)
        for name, _, (left, top, right, bottom), _ in on_page:
            left, top = min(max(left, 0), image.width - 1), min(max(top, 0), image.height - 1)
            right, bottom = min(right, image.width), min(bottom, image.height)
            file = io.BytesIO()
            cut = image.crop((left, top, max(right, left + 1), max(bottom, top + 1)))
            # A stated resolution keeps a large picture within the lengths that TeX can count.
            cut.save(file, "PNG", dpi=(300, 300))
            yield name, file.getvalue()


def _warnings(path: Path, inputs: Sequence[Path], document: Document) -> Iterator[str]:
    pdf = path.with_suffix(".pdf")
    if pdf.exists() and any(each.exists() and pdf.samefile(each) for each in inputs):
        yield f"Running TeX on {path.name} in this folder would replace the scan {pdf.name}"
    if document.unreviewed:
        pages = ", ".join(map(str, sorted(set(document.unreviewed))))
        yield f"Blocks that need review are kept as pictures on page {pages}"
