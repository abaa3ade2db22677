"""Small pages, typeset in one run of TeX and read once each."""

from functools import cache

import pytest

from recognizer.reading import read_page
from recognizer.settings import Settings
from tests.recognizer.reading.pages import PAGES, PREAMBLE
from tools.typesetting import typeset


@pytest.fixture(scope="session")
def printed():
    body = "\n\\clearpage\\setcounter{footnote}{0}\n".join(PAGES.values())
    return dict(
        zip(PAGES, typeset(rf"{PREAMBLE}\begin{{document}}{body}\end{{document}}"), strict=True)
    )


@pytest.fixture(scope="session")
def read(printed):
    return cache(lambda name: read_page(printed[name], Settings()))
