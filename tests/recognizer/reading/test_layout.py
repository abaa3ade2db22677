import cv2
import numpy as np

from recognizer.reading import read_page
from recognizer.records import BlockKind, Emphasis
from recognizer.settings import Settings
from tests.recognizer.reading.pages import (
    OTHER,
    SENTENCE,
    formulas,
    items,
    occurrences,
    prose,
    spelling,
    words,
)


def kinds(page):
    return [block.kind.value for block in page.blocks]


def test_each_equation_keeps_its_number_on_its_side(read):
    page = read("numbers")
    lines = [
        line for block in page.blocks if block.kind is BlockKind.DISPLAY for line in block.lines
    ]
    assert [(line.number, line.number_at_left) for line in lines] == [
        ("3.2", False),
        ("3.3", False),
        ("7", True),
    ]
    assert formulas(page) == ["x+y=a+b", "x-y=a-b", "p+q=r"]


def test_a_paragraph_goes_on_after_a_display(read):
    page = read("numbers")
    assert kinds(page) == ["paragraph", "display", "paragraph", "display"]
    assert [block.continues for block in page.blocks[::2]] == [False, True]


def test_two_columns_are_read_in_turn_under_their_heading(read):
    page = read("columns")
    assert page.blocks[0].kind is BlockKind.HEADING
    assert prose(page, BlockKind.HEADING) == "On the Limits of Sequences and of Functions"
    assert prose(page) == " ".join([SENTENCE] * 3 + [OTHER] * 3)


def test_a_figure_beside_text_is_kept_as_a_picture_with_its_label(read):
    page = read("figure")
    assert prose(page) == " ".join([SENTENCE, OTHER, OTHER, SENTENCE])
    [picture] = [block.box for block in page.blocks if block.kind is BlockKind.FIGURE]
    assert picture.left > page.width / 2
    assert picture.width > 430
    assert formulas(page) == []


def test_a_table_whose_rules_do_not_meet_is_a_table(printed):
    grey = printed["table"].copy()
    level = cv2.morphologyEx(255 - grey, cv2.MORPH_OPEN, np.ones((1, 301), np.uint8)) > 0
    beside = cv2.dilate(level.view(np.uint8), np.ones((11, 1), np.uint8)).view(bool)
    grey[beside & ~level] = 255
    page = read_page(grey, Settings())
    assert kinds(page) == ["paragraph", "table", "paragraph"]
    assert formulas(page) == ["x", "y", "q", "x_{0}", "y_{0}", "q_{0}", "x_{1}", "y_{1}", "q_{1}"]


def test_a_footnote_mark_after_a_number_is_no_exponent(read):
    page = read("footnote")
    assert formulas(page) == []
    assert "in the year 1905 1 and is" in prose(page)
    marks = [word.text for word in words(page) if word.emphasis is Emphasis.FOOTNOTE_MARK]
    assert marks == ["1", "1"]
    assert prose(page, BlockKind.FOOTNOTE) == "1 See the second volume of the lectures."


def test_the_running_head_is_set_apart(read):
    assert kinds(read("footnote")) == ["running head", "paragraph", "paragraph", "footnote"]


def test_a_title_in_very_large_type_and_a_subheading(read):
    page = read("title")
    assert kinds(page) == ["heading", "paragraph", "heading", "paragraph"]
    assert prose(page, BlockKind.HEADING) == "Integral Calculus The mean value"


def displays(page):
    return [block.lines for block in page.blocks if block.kind is BlockKind.DISPLAY]


def test_a_long_display_may_start_at_the_margin(read):
    lines = displays(read("customs"))[0]
    assert [spelling(line.items[0].formula) for line in lines] == ["a+b+c+d=x+y+z+u+", "+p+q+r"]


def test_a_number_between_two_lines_stays_with_their_display(read):
    assert [line.number for lines in displays(read("customs"))[1:] for line in lines] == ["", "8"]


def test_each_exercise_is_a_block_with_its_label_in_prose(read):
    exercises = read("customs").blocks[-4:-2]
    assert {block.kind for block in exercises} <= {BlockKind.ITEM, BlockKind.STATEMENT}
    assert [block.lines[0].items[0].text for block in exercises] == ["(12.)", "(13.)"]


def test_a_full_stop_level_with_a_fractions_bar_ends_the_sentence(read):
    found = read("customs").blocks[-4].lines[0].items[1]
    assert (spelling(found.formula), found.punctuation) == (r"\int\frac{dx}{1+x}=y", ".")


def test_the_printers_signature_is_set_apart(read):
    assert kinds(read("customs"))[-1] == "running head"


def test_a_bold_opening_of_a_paragraph_is_no_part_of_the_heading_above(read):
    assert prose(read("run-in"), BlockKind.HEADING).endswith("Spaces of functions")


def test_a_speck_far_before_a_display_is_no_part_of_it(read):
    assert items(read("run-in"), BlockKind.DISPLAY) == occurrences(read("run-in"))
    assert formulas(read("run-in")) == ["x+y=z+1"]


def test_a_page_of_headings_is_measured_by_its_text(read):
    (limit,) = occurrences(read("headings"))
    assert abs(limit.x_height / occurrences(read("fraction"))[0].x_height - 1) < 0.1
