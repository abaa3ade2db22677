import cv2
import numpy as np

from recognizer.layout.geometry.projections import cuts, without_rule


def strokes(*lines):
    sheet = np.zeros((60, 120), np.uint8)
    for start, end in lines:
        cv2.line(sheet, start, end, 1, 2)
    return np.argwhere(sheet)[:, ::-1]


def test_overlapping_italics_are_parted_by_a_slanted_strip():
    first, second = strokes(((20, 5), (6, 45))), strokes(((28, 5), (14, 45)))
    [(left, right)] = cuts(np.concatenate([first, second]))
    assert sorted(left.tolist()) == sorted(first.tolist())
    assert len(right) == len(second)


def test_stacked_scripts_are_parted_by_a_row():
    [(upper, lower)] = cuts(strokes(((5, 5), (40, 5)), ((5, 12), (40, 12))))
    assert upper[:, 1].max() < 8 < lower[:, 1].min()


def test_one_stroke_has_no_cut():
    assert list(cuts(strokes(((5, 5), (30, 40))))) == []


def test_a_radical_is_parted_from_its_bar():
    sign, bar = without_rule(
        strokes(((5, 30), (12, 50)), ((12, 50), (30, 5)), ((30, 5), (110, 5))), 6, 20
    )
    assert 27 <= sign[:, 0].max() <= 33
    assert bar[:, 1].max() < 16
