import shutil
from contextlib import ExitStack
from itertools import count

import pytest

from editor.proofing import Book, Options
from tests.editor.proofing.books import page
from tests.editor.proofing.typeset import page as printed_page


@pytest.fixture(scope="session")
def empty_project(tmp_path_factory):
    path = tmp_path_factory.mktemp("empty") / "book.corr"
    Book.create(path).close()
    return path


@pytest.fixture
def make(empty_project, tmp_path):
    """A book of one page with these lines."""
    numbers = count()
    with ExitStack() as stack:

        def make(*lines, templates=False, **options):
            path = shutil.copy(empty_project, tmp_path / f"{next(numbers)}.corr")
            book = stack.enter_context(Book.open(path))
            book.set_options(Options(**options))
            if lines:
                book.add_sheet(1, [page(*lines)])
                book.finish_reading(templates=templates)
            return book

        yield make


@pytest.fixture
def typeset(make):
    """A book of one page that has an image; see `typeset.page`."""

    def typeset(*lines, templates=False):
        book = make()
        book.add_sheet(1, [printed_page(*lines)])
        book.finish_reading(templates=templates)
        return book

    return typeset
