from io import BytesIO

import cv2
import numpy as np
import pytest
from PIL import Image

from editor.ui.drawing.bands import decode, decode_band

GREY = np.random.default_rng(0).integers(256, size=(90, 61), dtype=np.uint8).cumsum(0, np.uint8)


def _by_pillow(mode):
    Image.fromarray(GREY).convert(mode).save(png := BytesIO(), "PNG")
    return png.getvalue()


def _by_opencv(*options):
    return cv2.imencode(".png", GREY, options)[1].tobytes()


@pytest.mark.parametrize(
    "png",
    [
        *map(_by_pillow, ("L", "1", "P", "RGB")),
        _by_opencv(),
        _by_opencv(cv2.IMWRITE_PNG_BILEVEL, 1),
    ],
    ids=range(6),
)
@pytest.mark.parametrize(("top", "bottom"), [(-5, 9), (40, 53), (80, 120), (95, 99)])
def test_a_band_holds_the_same_pixels_as_the_whole_page(png, top, bottom):
    band, start = decode_band(png, top, bottom)
    assert start <= max(top, 0)
    assert start + band.height >= min(bottom, len(GREY))
    assert (np.asarray(band) == np.asarray(decode(png))[start : start + band.height]).all()


def test_no_other_row_of_a_recognised_page_is_decoded():
    band, start = decode_band(_by_opencv(), 40, 53)
    assert (start, band.height) == (40, 13)


def test_a_picture_that_is_cut_off_is_refused():
    with pytest.raises(OSError, match="cut off"):
        decode_band(_by_opencv()[:500], 40, 53)
