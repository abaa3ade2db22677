import io
import pickle
import zipfile

import numpy as np
import pytest
from PIL import Image

from recognizer.scans import Scan, ScanError, archives, is_scan, limits


def image(level, kind="PNG", pages=1):
    first, *more = (Image.new("L", (8, 8), level + page) for page in range(pages))
    data = io.BytesIO()
    first.save(data, kind, **({"save_all": True, "append_images": more} if more else {}))
    return data.getvalue()


@pytest.fixture
def zipped(tmp_path):
    def zipped(entries, method=zipfile.ZIP_DEFLATED):
        with zipfile.ZipFile(tmp_path / "scan.cbz", "w", method) as archive:
            for name, data in entries.items():
                archive.writestr(name, data)
        return tmp_path / "scan.cbz"

    return zipped


def test_an_archive_is_read_as_a_folder_is(zipped):
    path = zipped(
        {
            "том 10/1.png": image(6),
            "том 2/page10.PNG": image(5),
            "том 2/page9.tif": image(2, "TIFF", pages=3),
            "../0.png": image(1),
            "__MACOSX/том 2/._page1.png": b"fork",
            "ComicInfo.xml": b"<x/>",
        }
    )
    for scan in (Scan.open(path), Scan.open(path.parent)):
        sheets = pickle.loads(pickle.dumps(scan.sheets))
        assert [sheet.read()[0, 0] for sheet in sheets] == [1, 2, 3, 4, 5, 6]
    assert list(path.parent.iterdir()) == [path]


def test_a_bad_image_keeps_its_place_and_is_named(zipped):
    scan = Scan.open(zipped({"1.png": image(1), "2.tif": b"II*\0", "3.png": image(3)}))
    assert scan.sheet(3)[0, 0] == 3
    with pytest.raises(ScanError, match=r"scan\.cbz: 2\.tif: the image is cut off"):
        scan.sheet(2)


def test_the_limits_hold_inside_an_archive(zipped, monkeypatch):
    path = zipped({"1.png": image(1), "2.png": image(2) + bytes(9000)})
    monkeypatch.setattr(archives, "MAX_ENTRY_BYTES", 8000)
    with pytest.raises(ScanError, match="unpacks to more than 8,000 bytes"):
        Scan.open(path).sheet(2)
    monkeypatch.setattr(limits, "MAX_PIXELS", 63)
    with pytest.raises(ScanError, match="8 x 8 pixels"):
        Scan.open(path).sheet(1)
    monkeypatch.setattr(limits, "MAX_SHEETS", 1)
    with pytest.raises(ScanError, match="more than 1 pages"):
        Scan.open(path)


def locked(data):
    flags = data.index(b"PK\1\2") + 8
    return data[:flags] + b"\1" + data[flags + 1 :]


@pytest.mark.parametrize(
    ("entries", "method", "spoil", "reason"),
    [
        ({}, zipfile.ZIP_STORED, bytes, "holds no images"),
        ({"book.pdf": b"%PDF-1.4"}, zipfile.ZIP_STORED, bytes, "holds no images.*unpack it"),
        ({"1.png": image(1)}, zipfile.ZIP_BZIP2, bytes, "rare compression"),
        ({"1.png": image(1)}, zipfile.ZIP_STORED, locked, "needs a password"),
        ({"1.png": image(1)}, zipfile.ZIP_STORED, lambda data: data[:-30], "cut off"),
        ({}, zipfile.ZIP_STORED, lambda _: b"Rar!\x1a\7\0", "unpack this one"),
    ],
)
def test_an_archive_that_cannot_be_read_says_why(zipped, entries, method, spoil, reason):
    path = zipped(entries, method)
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(ScanError, match=reason):
        Scan.open(path)


def test_a_word_document_is_no_scan(zipped):
    assert not is_scan(zipped({"[Content_Types].xml": b"", "word/media/1.png": image(1)}))


def test_damage_anywhere_gives_pages_or_our_own_error(zipped):
    path = zipped({"1.png": image(1), "2.tif": image(2, "TIFF")})
    whole, random, refused = path.read_bytes(), np.random.default_rng(3), 0
    for _ in range(200):
        data = np.frombuffer(whole, np.uint8).copy()
        data[random.integers(data.size, size=2)] = random.integers(256, size=2)
        path.write_bytes(data.tobytes())
        try:
            assert all(sheet.read().ndim == 2 for sheet in Scan.open(path).sheets)
        except ScanError:
            refused += 1
    assert refused
