import numpy as np
import pytest

from recognizer.layout.geometry.components import Components
from recognizer.reading import read_page
from recognizer.settings import Settings
from tests.recognizer.reading.pages import GRIDS, OTHER, SENTENCE, SPARSE, formulas, prose, tex


@pytest.mark.parametrize("source", GRIDS)
def test_matrices_and_systems_keep_their_rows(read, source):
    assert tex(source) in formulas(read("grids"))


@pytest.mark.parametrize("source", SPARSE)
def test_cells_keep_their_columns_beside_empty_ones(read, source):
    assert tex(source) in formulas(read("sparse"))


def test_a_brace_of_loose_pieces_holds_its_whole_system(printed):
    grey = printed["grids"].copy()
    boxes = Components(grey < 128).boxes
    left, top, right, bottom = boxes[(boxes[:, 3] - boxes[:, 1]).argmax()]
    for y in np.linspace(top, bottom, 6).astype(int)[1:-1]:
        grey[y - 3 : y + 3, left - 2 : right + 2] = 255
    assert tex(GRIDS[2]) in formulas(read_page(grey, Settings()))


def test_norms_that_stand_end_to_end_in_two_lines_of_text_are_no_matrix(read):
    page, sentence = read("norms"), "It follows that the sum is bounded for all time"
    assert prose(page) == f"{sentence}, {sentence}."
    assert len(formulas(page)) == 2


def test_fractions_and_determinants_set_close_keep_to_their_lines(read):
    assert formulas(read("tight")) == [
        tex(r"\frac{(5p-12q)(p-4q)}{4(p-4pq+8r)}"),
        tex(r"\frac{3pq-4pr-4q-2pqr-9r}{(r-pq)}"),
        tex(r"\begin{vmatrix}3&4\\5&6\\7&8\end{vmatrix}"),
        tex(r"\begin{vmatrix}2&7&3\\5&9&8\\1&3&4\end{vmatrix}"),
    ]


def test_text_beside_an_upright_rule_is_no_system(read):
    assert prose(read("ruled")) == f"{SENTENCE} {OTHER} {SENTENCE}"
