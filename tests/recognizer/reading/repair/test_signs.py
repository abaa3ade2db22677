"""The stages that amend the detector's glyphs, on ink that is drawn and glyphs that are given."""

import cv2
import numpy as np
import pytest

from recognizer.layout.geometry.components import Components
from recognizer.reading.detection.glyphs import weight_of
from recognizer.reading.models.detector import GLYPH
from recognizer.reading.models.labels import SHAPE_NUMBERS, SHAPES
from recognizer.reading.repair.accents import with_missed_accents
from recognizer.reading.repair.fences import with_tall_fences
from recognizer.reading.repair.font_weight import with_relative_boldness
from recognizer.reading.repair.glyph_clusters import with_pooled_clusters
from recognizer.reading.repair.marks import with_marks
from recognizer.reading.repair.tracing import traced
from recognizer.reading.repair.yery import with_whole_yery

X_HEIGHT = 20.0


def glyphs_of(*seen):
    """Each is a box, and the weight of each shape."""
    glyphs = np.zeros(len(seen), GLYPH)
    glyphs["heat"], glyphs["shapes"] = 0.8, np.arange(20, 28)
    for glyph, (box, weights) in zip(glyphs, seen, strict=True):
        glyph["box"] = box
        glyph["shapes"][: len(weights)] = [SHAPE_NUMBERS[name] for name in weights]
        glyph["weights"][: len(weights)] = list(weights.values())
    return glyphs


def names(glyphs):
    return [SHAPES[shape] for shape in glyphs["shapes"][:, 0]]


@pytest.mark.parametrize(("odd_ink", "name"), [(False, "a"), (True, r"\alpha")])
def test_a_doubtful_glyph_follows_others_only_if_its_ink_is_theirs(odd_ink, name):
    grey = np.full((40, 200), 255, np.uint8)
    for left in (10, 50, 90):
        cv2.circle(grey, (left + 10, 20), 8, 0, 3)
    if odd_ink:
        cv2.drawMarker(grey, (140, 20), 0, cv2.MARKER_TILTED_CROSS, 18, 3)
    else:
        cv2.circle(grey, (140, 20), 8, 0, 3)
    glyphs = glyphs_of(
        *(((left, 10, left + 21, 31), {"a": 0.8, r"\alpha": 0.2}) for left in (10, 50, 90)),
        ((130, 10, 151, 31), {r"\alpha": 0.6, "a": 0.4}),
    )
    assert names(with_pooled_clusters(glyphs, grey, X_HEIGHT)) == ["a", "a", "a", name]


@pytest.mark.parametrize(("start", "name"), [(60, r"\sqrt"), (90, "V")])
def test_a_tall_v_is_a_radical_if_a_rule_starts_at_its_tip(start, name):
    glyphs = glyphs_of(
        ((10, 20, 60, 70), {"V": 0.7, r"\sqrt": 0.3}), ((start, 20, 200, 23), {r"\bar": 1})
    )
    assert names(with_marks(glyphs, X_HEIGHT))[0] == name


@pytest.mark.parametrize(("is_dust", "count"), [(False, 2), (True, 1)])
def test_a_small_hat_is_offered_as_an_accent_and_a_speck_is_not(is_dust, count):
    mask = np.zeros((60, 60), np.uint8)
    cv2.ellipse(mask, (30, 40), (9, 9), 0, 40, 320, 1, 2)
    if is_dust:
        cv2.circle(mask, (30, 21), 4, 1, -1)
    else:
        cv2.polylines(mask, [np.array([(25, 25), (30, 18), (35, 25)])], False, 1, 1)
    glyphs = glyphs_of(((20, 17, 41, 51), {"c": 1}))
    glyphs["baseline"], glyphs["line_size"] = 51, X_HEIGHT
    found = with_missed_accents(glyphs, Components(mask.view(bool)), X_HEIGHT)
    assert len(found) == count
    assert (weight_of(found, r"\hat").sum() > 0) != is_dust


def test_the_foot_of_a_superscript_is_no_accent_of_the_subscript():
    mask = np.zeros((70, 60), np.uint8)
    cv2.ellipse(mask, (30, 50), (9, 9), 0, 40, 320, 1, 2)
    cv2.ellipse(mask, (34, 15), (9, 9), 0, 40, 320, 1, 2)
    mask[31:33, 24:36] = 1
    glyphs = glyphs_of(((20, 39, 41, 61), {"c": 1}), ((22, 4, 45, 33), {"N": 1}))
    glyphs["baseline"], glyphs["line_size"] = (61, 33), X_HEIGHT
    assert names(with_missed_accents(glyphs, Components(mask.view(bool)), X_HEIGHT)) == ["c", "N"]


@pytest.mark.parametrize(("others", "is_bold"), [(0.002, True), (0.6, False)])
def test_a_letter_is_bold_only_against_the_pages_other_letters(others, is_bold):
    glyphs = glyphs_of(*(((0, 0, 20, 20), {letter: 1}) for letter in "xxabty"))
    glyphs["bold"] = [0.95, 0.95, *[others] * 4]
    assert (with_relative_boldness(glyphs)["bold"][0] > 0.5) == is_bold


def test_a_minus_is_no_length_of_the_bar_beside_it():
    mask = np.zeros((100, 200), bool)
    mask[49:52, 10:50] = mask[49:52, 80:150] = True
    # The denominator sticks out under the gap between the two.
    mask[20:42, 105:125] = mask[58:85, 62:82] = mask[58:85, 100:120] = True
    glyphs = glyphs_of(((10, 49, 50, 52), {"-": 1}), ((80, 49, 150, 52), {r"\frac": 1}))
    found = traced(glyphs, Components(mask), X_HEIGHT)
    assert names(found) == ["-", r"\frac"]
    assert found["box"][1, 0] == 80


@pytest.mark.parametrize(("italic", "believed"), [(1, True), (0, False)])
def test_a_faint_dot_is_believed_right_over_an_italic_letter(italic, believed):
    glyphs = glyphs_of(((10, 20, 30, 40), {"x": 1}), ((18, 11, 23, 16), {r"\dot": 0.8}))
    glyphs["italic"], glyphs["heat"][1] = italic, 0.3
    assert (with_marks(glyphs, X_HEIGHT)["heat"][1] > 0.5) == believed


@pytest.mark.parametrize(("width", "read"), [(6, ["ы"]), (18, ["ь", "т"])])
def test_a_soft_sign_and_a_bare_stem_are_one_letter(width, read):
    ink = np.zeros((40, 80), bool)
    ink[10:30, 10:28] = ink[10:30, 31 : 31 + width] = True
    glyphs = glyphs_of(((10, 10, 28, 30), {"ь": 0.95}), ((31, 10, 31 + width, 30), {"т": 0.5}))
    assert names(with_whole_yery(glyphs, Components(ink))) == read


def test_the_wide_bracket_of_a_large_matrix_is_followed_to_its_end():
    ink = np.zeros((300, 100), np.uint8)
    cv2.ellipse(ink, (-10, 150), (70, 135), 0, -60, 60, 1, 4)
    [box] = Components(ink > 0).boxes.tolist()
    half_seen = glyphs_of(((*box[:3], 200), {")": 0.3, "nothing": 0.4}))
    [fence] = found = with_tall_fences(half_seen, Components(ink > 0), X_HEIGHT)
    assert (names(found), fence["box"].tolist()) == ([")"], box)


@pytest.mark.parametrize(("has_ink", "count"), [(True, 2), (False, 1)])
def test_a_faint_dot_needs_ink_of_its_own(has_ink, count):
    mask = np.zeros((60, 40), bool)
    mask[20:50, 16:20] = mask[26:29, 12:26] = True
    mask[12:17, 16:21] = has_ink
    top = 12 if has_ink else 20
    glyphs = glyphs_of(
        ((12, 20, 26, 50), {"t": 1}), ((16, top, 21, top + 5), {"nothing": 0.9, r"\dot": 0.08})
    )
    assert len(traced(glyphs, Components(mask), X_HEIGHT)) == count


def test_the_bracket_of_a_number_is_no_piece_of_the_fence_above_it():
    mask = np.zeros((240, 60), np.uint8)
    mask[10:160, 28:32] = mask[10:13, 18:32] = mask[157:160, 18:32] = 1
    cv2.ellipse(mask, (34, 186), (10, 22), 0, 100, 260, 1, 2)
    ink = Components(mask.view(bool))
    glyphs = glyphs_of((ink.boxes[0], {"]": 1}), (ink.boxes[1], {"(": 1}))
    found = with_tall_fences(glyphs, ink, X_HEIGHT)
    assert sorted(names(found)) == ["(", "]"]
