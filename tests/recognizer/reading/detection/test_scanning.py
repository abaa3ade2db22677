"""However the page was scanned, it reads the same."""

import cv2
import numpy as np
import pytest
from rapidfuzz.distance import Levenshtein

from bench.hard_pages import halftone
from recognizer.errors import CorrigendaError
from recognizer.reading import read_page
from recognizer.reading.models import networks
from recognizer.records import BlockKind
from recognizer.settings import Settings
from tests.recognizer.reading.pages import formulas, prose


def text(page):
    return " ".join([prose(page), *formulas(page)])


def test_the_same_page_twice_reads_exactly_the_same(printed, read):
    assert read_page(printed["numbers"], Settings()) == read("numbers")


@pytest.mark.parametrize("dpi", [200, 600])
def test_another_resolution_reads_nearly_the_same(printed, read, dpi):
    blend = cv2.INTER_AREA if dpi < 300 else cv2.INTER_CUBIC
    scan = cv2.resize(printed["numbers"], None, fx=dpi / 300, fy=dpi / 300, interpolation=blend)
    assert Levenshtein.distance(text(read_page(scan, Settings())), text(read("numbers"))) <= 2


@pytest.mark.parametrize("turns", [1, 2, 3])
def test_a_turned_page_is_read_upright(printed, read, turns):
    assert text(read_page(np.rot90(printed["numbers"], turns), Settings())) == text(read("numbers"))


def test_the_mirrored_ghost_of_the_other_side_adds_and_drops_nothing(printed, read):
    ghost = cv2.GaussianBlur(255 - printed["columns"][:, ::-1], (0, 0), 1.5) * 0.25
    scan = (printed["numbers"] * 0.9 * (1 - ghost / 255)).astype(np.uint8)
    assert text(read_page(scan, Settings())) == text(read("numbers"))


def test_damaged_weights_are_named(tmp_path, monkeypatch):
    (tmp_path / "parser.safetensors").write_bytes(b"cut off")
    monkeypatch.setattr(networks, "FOLDER", tmp_path)
    with pytest.raises(CorrigendaError, match=r"parser\.safetensors is missing or damaged"):
        networks.parser.__wrapped__()


def test_a_coarse_halftone_is_a_picture():
    tone = cv2.resize(np.random.default_rng(5).random((4, 3)), (600, 800))
    page = read_page(halftone(tone, 10), Settings())
    assert [block.kind for block in page.blocks] == [BlockKind.PICTURE]


def test_a_page_says_how_it_was_turned_and_that_nothing_failed(printed):
    page = read_page(np.rot90(printed["ukrainian"], -1), Settings())
    assert (page.quarter_turns, page.failure) == (1, "")
