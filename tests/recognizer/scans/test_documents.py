import io
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from recognizer.scans import Scan, ScanError, djvu
from tests import pdfs
from tests.printing import bilevel, page

PRINT = bilevel(page(6))
POINTS = (216, 288)
# Page n has n bars, and the second is marked as turned. Made with DjVuLibre's cjb2 and djvm.
DJVU = Path(__file__).with_name("three-pages.djvu").read_bytes()


@pytest.fixture
def opened(tmp_path):
    def opened(data):
        (tmp_path / "book").write_bytes(data)
        return Scan.open([tmp_path / "book"])

    return opened


@pytest.mark.parametrize("points", [POINTS, (900, 1200), (27, 36), (216.37, 288.49)])
def test_a_pdf_gives_its_scan_pixel_for_pixel_whatever_its_stated_size(opened, points):
    assert np.array_equal(opened(pdfs.document([pdfs.image(page())], points)).sheet(1), page())


@pytest.mark.parametrize(
    "picture",
    [
        pdfs.image(PRINT, bits=1),
        pdfs.image(255 - PRINT, "/Decode[1 0]", bits=1),
        pdfs.image(PRINT, "/ImageMask true", bits=1, space=""),
        pdfs.fax(PRINT, black_is_1=False),
        pdfs.fax(PRINT, black_is_1=True),
    ],
    ids=["plain", "other polarity", "stencil", "fax", "fax of the other polarity"],
)
def test_a_bilevel_pdf_is_read_as_it_is_shown(opened, picture):
    assert np.array_equal(opened(pdfs.document([picture], POINTS)).sheet(1), PRINT)


@pytest.mark.parametrize("quarters", [1, 2, 3])
def test_rotate_is_applied(opened, quarters):
    stored = np.rot90(PRINT, quarters)
    points = POINTS[::-1] if quarters % 2 else POINTS
    data = pdfs.document([pdfs.image(stored)], points, f"/Rotate {90 * quarters}")
    assert np.array_equal(opened(data).sheet(1), PRINT)


def test_a_wrong_text_layer_is_ignored(opened):
    hidden = "BT /F 20 Tf 3 Tr 20 20 Td (Nonsense) Tj ET"
    data = pdfs.document([pdfs.image(PRINT)], POINTS, drawing=hidden)
    assert np.array_equal(opened(data).sheet(1), PRINT)


def test_a_layered_pdf_is_as_fine_as_its_mask(opened):
    fine = PRINT.repeat(3, axis=0).repeat(3, axis=1)
    wavelets = io.BytesIO()
    Image.new("L", (900, 1200), 0).save(wavelets, "JPEG2000")
    colour = pdfs.stream(
        "/Subtype/Image/Width 900/Height 1200/Filter/JPXDecode/Mask 3 0 R", wavelets.getvalue()
    )
    grey = opened(pdfs.document([colour], POINTS, extra=[pdfs.jbig2_mask(fine)])).sheet(1)
    assert np.array_equal(grey, fine)


def test_a_very_fine_inset_does_not_take_the_page_past_the_limit(opened):
    inset = pdfs.image(np.zeros((3000, 3000), np.uint8), bits=1)
    drawing = "q 40 0 0 40 0 0 cm /J Do Q"
    data = pdfs.document([pdfs.image(PRINT)], POINTS, drawing=drawing, extra=[inset])
    assert opened(data).sheet(1).shape == (7000, 5250)


def test_a_locked_pdf_asks_for_a_copy_without_a_password(opened):
    with pytest.raises(ScanError, match="book: the PDF needs a password"):
        opened(pdfs.locked(pdfs.image(PRINT), POINTS))


def test_a_pdf_without_pages_is_not_blamed_on_an_earlier_password(opened):
    with pytest.raises(ScanError, match="password"):
        opened(pdfs.locked(pdfs.image(PRINT), POINTS))
    with pytest.raises(ScanError, match="has no pages"):
        opened(pdfs.document([], POINTS))


def test_an_image_that_cannot_be_decoded_is_no_blank_page(opened, caplog):
    entries = "/Subtype/Image/Width 900/Height 1200/ColorSpace/DeviceGray/BitsPerComponent 8"
    broken, blank = pdfs.stream(f"{entries}/Filter/DCTDecode", b"junk"), pdfs.image(page(0))
    scan = opened(pdfs.document([broken, blank], POINTS))
    with pytest.raises(ScanError, match="image is damaged"):
        scan.sheet(1)
    assert scan.sheet(2).min() == 255
    assert not caplog.records


def test_padding_after_a_pdf_is_no_damage(opened):
    assert not opened(pdfs.document([pdfs.image(PRINT)], POINTS) + bytes(9000)).damage


def test_a_cut_off_pdf_keeps_its_whole_pages(opened):
    data = pdfs.document([pdfs.image(PRINT)] * 4, POINTS)
    scan = opened(data[: len(data) * 5 // 8])
    assert "cut off" in scan.damage[0]
    assert np.array_equal([scan.sheet(1), scan.sheet(2)], [PRINT, PRINT])
    with pytest.raises(ScanError, match=r"cut off|no page 3"):
        scan.sheet(3)


def test_a_pdf_cut_before_its_first_page_says_so(opened):
    with pytest.raises(ScanError, match="cut off"):
        opened(pdfs.document([pdfs.image(PRINT)], POINTS)[:300])


def test_threads_may_share_a_pdf(opened):
    scan = opened(pdfs.document([pdfs.image(PRINT, bits=1)] * 8, POINTS))
    with ThreadPoolExecutor(4) as threads:
        assert np.array_equal(list(threads.map(scan.sheet, range(1, 9))), [PRINT] * 8)


def bars(count):
    grey = np.full((120, 90), 255, np.uint8)
    for bar in range(count):
        grey[20 + 20 * bar : 30 + 20 * bar, 10 : 50 + 10 * bar] = 0
    return grey


def test_a_djvu_gives_its_pages_as_they_are_shown(opened):
    first, second, third = (sheet.read() for sheet in opened(DJVU).sheets)
    assert np.array_equal([first, np.rot90(second, -1), third], [bars(1), bars(2), bars(3)])


def test_a_cut_off_djvu_keeps_its_whole_pages(opened):
    scan = opened(DJVU[:-20])
    assert scan.damage[0].endswith("cut off after page 2")
    assert len(scan) == 2
    assert np.array_equal(scan.sheet(1), bars(1))


def test_a_djvu_page_that_the_library_cannot_draw_is_refused(opened, monkeypatch):
    size = (9000).to_bytes(2) * 2
    scan = opened(b"AT&TFORM\0\0\0\x16DJVUINFO\0\0\0\x0a" + size + b"\x18\0\x2c\1\x16\1")
    with pytest.raises(ScanError, match=r"the limit is 67,108,864.*Convert the file"):
        scan.sheet(1)
    # Past its limit, the library panics.
    monkeypatch.setattr(djvu, "_MAX_PIXELS", 10**9)
    with pytest.raises(ScanError, match="cannot be decoded"):
        scan.sheet(1)


def test_a_djvu_in_many_files_says_what_to_do(opened):
    with pytest.raises(ScanError, match="save it as one bundled file"):
        opened(DJVU[:24] + b"\1" + DJVU[25:])


@pytest.mark.parametrize("kind", ["PDF", "DjVu", "TIFF", "PNG", "JPEG"])
def test_damage_anywhere_gives_pages_or_our_own_error(opened, kind):
    whole = io.BytesIO(DJVU if kind == "DjVu" else b"")
    if kind != "DjVu":
        Image.fromarray(bars(3)).save(whole, kind)
    random, refused = np.random.default_rng(6), 0
    for trial in range(40):
        data = np.frombuffer(whole.getvalue(), np.uint8).copy()
        data[random.integers(min(data.size, 1200), size=2)] = random.integers(256, size=2)
        try:
            scan = opened(data[: random.integers(data.size) if trial % 2 else None].tobytes())
            assert all(sheet.read().ndim == 2 for sheet in scan.sheets)
        except ScanError:
            refused += 1
    assert refused
