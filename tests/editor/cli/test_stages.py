import cv2
import numpy as np
import pytest

from editor.cli.console import UsageError
from editor.cli.stages import draw
from tools.typesetting import typeset


@pytest.fixture(scope="module")
def scan(tmp_path_factory):
    [page] = typeset(
        r"\documentclass{article}\pagestyle{empty}\begin{document}"
        r"The sum of two continuous functions is continuous, and so is\[x^2+y=1.\]\end{document}"
    )
    path = tmp_path_factory.mktemp("scan") / "page.png"
    cv2.imwrite(str(path), page)
    return path


def test_each_form_of_the_page_is_drawn_differently_and_in_colour(scan, tmp_path):
    drawings = set()
    for stage in ("detection", "lines", "parsing", "words", "blocks"):
        draw(scan, tmp_path / "seen.png", stage)
        picture = cv2.imread(str(tmp_path / "seen.png"))
        assert np.ptp(picture, axis=2).any()
        drawings.add(picture.tobytes())
    assert len(drawings) == 5


def test_an_unknown_stage_is_refused_with_the_list_of_stages(scan, tmp_path):
    with pytest.raises(UsageError, match="the stages are rules, detection, "):
        draw(scan, tmp_path / "seen.png", "finding")


def test_the_drawing_does_not_overwrite_the_scan(scan):
    with pytest.raises(UsageError, match="the scan itself"):
        draw(scan, scan)
