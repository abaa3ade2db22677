import cv2
import numpy as np
import pytest

from recognizer.geometry import Box
from recognizer.reading import read_formula, read_page, read_region, read_words
from recognizer.settings import Settings
from tests.recognizer.reading.pages import (
    STRUCTURES,
    TERMS,
    formulas,
    occurrences,
    spelling,
    tex,
    words,
)


@pytest.mark.parametrize(
    "source",
    [
        *("f(0)=O(1)", "l_1=1"),
        *(r"\alpha", r"\rho", "m/s^2"),
        *(r"\sin\theta", r"\tg x", r"\sh x", r"\operatorname{div}u"),
    ],
)
def test_formulas_in_a_sentence_are_read_as_printed(read, source):
    assert tex(source) in formulas(read("look-alikes"))


@pytest.mark.parametrize(
    ("name", "look_alike"),
    [("O", "0"), ("l", "1"), ("v", r"\nu"), (r"\nu", "v")],
)
def test_the_look_alike_is_an_alternative(read, name, look_alike):
    symbols = [
        symbol for each in occurrences(read("look-alikes")) for symbol in each.formula.symbols
    ]
    symbol = next(symbol for symbol in symbols if symbol.name == name)
    assert look_alike in dict(symbol.alternatives)


def test_look_alikes_side_by_side(read):
    assert r"v,w,\nu," in ",".join(formulas(read("look-alikes")))


def upsilon(read):
    page = read("look-alikes")
    return occurrences(page)[formulas(page).index(r"\alpha") - 1].formula.symbols[-1]


def test_upsilon_is_read_as_printed_with_v_as_its_alternative(read):
    assert upsilon(read).name == r"\upsilon"
    assert "v" in dict(upsilon(read).alternatives)


@pytest.mark.parametrize("source", STRUCTURES)
def test_two_dimensional_structure(read, source):
    assert tex(source) in formulas(read("structures"))


def test_every_symbol_has_weights_a_position_and_ink_in_its_box(read):
    page = read("structures")
    image = cv2.imdecode(np.frombuffer(page.image, np.uint8), cv2.IMREAD_GRAYSCALE)
    symbols = [symbol for each in occurrences(page) for symbol in each.formula.symbols]
    assert len(symbols) > 80
    for symbol in symbols:
        weights = [weight for _, weight in symbol.alternatives]
        assert 1 <= len(weights) <= 10
        assert weights == sorted(weights, reverse=True)
        assert 0 < weights[-1] <= weights[0] <= 1
        assert all(0 <= weight <= 1 for weight in symbol.position)
        left, top, right, bottom = symbol.box
        assert image[top:bottom, left:right].min() < 128


def test_positions_follow_the_scripts(read):
    page = read("look-alikes")
    _, index, sign, _ = occurrences(page)[formulas(page).index(tex("l_1=1"))].formula.symbols
    assert index.position.down > 0.8 > index.position.up
    assert sign.position.up > 0.8 > sign.position.down


def test_cyrillic_stays_cyrillic_in_a_formula(read):
    page = read("russian")
    assert tex(r"h_{\text{ст}}") in formulas(page)
    assert formulas(page)[-2:] == ["x>0", "t<1"]
    assert [getattr(item, "text", "") for item in page.blocks[-1].lines[0].items] == ["", "при", ""]


def test_a_sign_printed_twice_across_lines_is_kept_twice(read):
    assert formulas(read("broken")) == ["a+b+c=", "=d+e"]


def test_a_lone_letter(printed):
    assert spelling(read_formula(printed["lone"], Settings()).formula) == "x"


@pytest.mark.parametrize("times", [6, 12])
def test_a_formula_of_150_symbols_and_one_longer_than_the_linkers_window(printed, times):
    left, top, width, height = cv2.boundingRect(255 - printed["terms"])
    terms = printed["terms"][top - 20 : top + height + 20, left - 6 : left + width + 6]
    found = read_formula(np.tile(terms, times), Settings())
    assert len(found.formula.symbols) == 25 * times
    assert spelling(found.formula) == tex(TERMS * times)


def test_a_blank_picture_shows_no_formula():
    assert read_formula(np.full((40, 200), 255, np.uint8), Settings()) is None


def test_a_box_drawn_loosely_is_read_without_its_neighbours(read):
    page = read("look-alikes")
    left, top, right, bottom = occurrences(page)[0].box
    found = read_region(page.image, Box(left - 18, top - 12, right + 18, bottom + 22))
    assert spelling(found.formula) == tex("f(0)=O(1)")
    assert [word.text for word in read_words(page.image, words(page)[1].box)] == ["know"]
    assert read_region(page.image, Box(0, 0, 20, 20)) is None


def test_a_minus_before_a_word_is_a_dash(read):
    assert formulas(read("dashes")) == ["f(x)", "a+b", "A", "n"]
    assert [word.text for word in words(read("dashes"))].count("—") == 3


def test_bold_upright_and_double_strokes_are_told_apart(read):
    sources = (r"\mathbf{B}=\mathbf{p}+xy", r"\mathrm{P}(A)=q+2t", r"\|f\|=|a||b|")
    assert formulas(read("bold")) == list(map(tex, sources))


def test_a_broken_bar_is_one_fraction_and_its_neighbours_stay_apart(printed, read):
    [whole] = occurrences(read("fraction"))
    bar = next(symbol.box for symbol in whole.formula.symbols if symbol.name == r"\frac")
    worn = printed["fraction"].copy()
    for share in (0.25, 0.5, 0.73):
        left = bar.left + round(share * bar.width)
        worn[bar.top - 3 : bar.bottom + 3, left - 8 : left + 8] = 255
    assert formulas(read_page(worn, Settings())) == [
        tex(r"y=\frac{a+b+c+d+e}{p+q+r+s+t}-\frac{u}{z}\frac{k}{n}")
    ]


def test_a_picture_that_is_mostly_scripts_is_read_at_the_size_of_its_main_type(printed, read):
    found = read_formula(printed["scripts"], Settings())
    assert spelling(found.formula) == tex(r"x_1^2+y_{\mu_k\nu_k\rho_k}^{\sigma\tau}")
    assert found.x_height == pytest.approx(occurrences(read("fraction"))[0].x_height, rel=0.1)


def test_the_brackets_of_a_sentence_stay_out_of_its_formulas(read):
    assert formulas(read("brackets")) == ["x>0", "n", "[0,1)"]
    assert "(10')," in [word.text for word in words(read("brackets"))]


def test_integrals_are_one_sign_only_where_they_lean_together(read):
    assert tex(r"\iint\limits_G fdx+\iiint\limits_H gdy=\int_0^1\int_0^1 v") in formulas(
        read("lists")
    )


def test_commas_that_have_lost_their_tails_still_stand_round_three_dots(printed, read):
    symbols = occurrences(read("lists"))[0].formula.symbols
    floor = next(each.box.bottom for each in symbols if each.name == r"\ldots")
    worn = printed["lists"].copy()
    for left, _, right, bottom in (each.box for each in symbols if each.name == ","):
        worn[floor + 1 : bottom + 2, left - 1 : right + 1] = 255
    assert formulas(read_page(worn, Settings()))[0] == tex(r"e_1,\ldots,e_n")


def test_in_italic_russian_a_variable_is_told_from_the_conjunction(read):
    assert formulas(read("theorem")) == ["a", "e"]


def test_where_no_variable_is_italic_upright_letters_are_plain_variables(read):
    assert "h(x,y)=k+t" in formulas(read("upright"))


def test_a_sum_with_its_limits_stays_in_its_numerator(read):
    assert tex(r"\frac{\sum_{i=1}^{n}p_i^2}{p_{n+1}^2}\le M") in formulas(read("sum in a fraction"))


def test_the_bar_under_a_functions_name_is_no_underlining(read):
    assert tex(r"\lim_{x\to0}\frac{\arcsin x}{x}=1") in formulas(read("limits of fractions"))
