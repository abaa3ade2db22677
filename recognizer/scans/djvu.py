"""DjVu, through djvu-rs."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import cv2
import djvu_rs
import numpy as np

from recognizer.scans.limits import ScanError, check_count, check_size
from recognizer.scans.source import Grey

# How a file of many pages begins: its length, its kind, and its directory's flags and size.
_HEADER = struct.Struct(">8xI8s4xBH")
_MANY_PAGES = b"DJVMDIRM"
_BUNDLED = 0x80
# The library decodes no larger page, not even in parts.
_MAX_PIXELS = 2**26
# A page of one white pixel.
_BLANK = b"FORM\0\0\0\x16DJVUINFO\0\0\0\x0a\0\1\0\1\x18\0\x2c\1\x16\1"


class DjvuFile:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.damage = ""
        data = path.read_bytes()
        length, kind, flags, _ = _HEADER.unpack_from(data[: _HEADER.size].ljust(_HEADER.size))
        if kind == _MANY_PAGES and not flags & _BUNDLED:
            raise ScanError("this DjVu keeps its pages in other files; save it as one bundled file")
        if kind == _MANY_PAGES and len(data) < length + 12:
            self.count = _filled_up(data)[1]
            self.damage = f"the file is cut off after page {self.count}"
        else:
            with self._open() as document:
                self.count = document.page_count()
        check_count(self.count)

    def read(self, index: int) -> Grey:
        with self._open() as document:
            page = document.page(index)
            if page.width * page.height > _MAX_PIXELS:
                raise ScanError(
                    f"the page has {page.width:,} x {page.height:,} pixels; in DjVu the limit is "
                    f"{_MAX_PIXELS:,}. Convert the file with DjVuLibre, and read the result: "
                    "ddjvu -format=tiff -scale=300 book.djvu book.tif"
                )
            check_size(page.width, page.height)
            colour = page.render().to_numpy_zerocopy()
            return np.asarray(cv2.cvtColor(colour, cv2.COLOR_RGBA2GRAY), dtype=np.uint8)

    @contextmanager
    def _open(self) -> Iterator[djvu_rs.Document]:
        """The document, open for one request: it caches every page that it decodes."""
        # From bytes, since the library takes only names that are valid Unicode.
        data = self._path.read_bytes()
        try:
            yield djvu_rs.Document.from_bytes(_filled_up(data)[0] if self.damage else data)
        except (djvu_rs.Error, djvu_rs.PageIndexError) as error:
            raise ScanError(f"the DjVu file is cut off or damaged ({error})") from error
        except BaseException as error:
            # Rust's panic is no Exception, and its class cannot be imported.
            if type(error).__name__ != "PanicException":
                raise
            raise ScanError("the DjVu page cannot be decoded") from error


def _filled_up(data: bytes) -> tuple[bytes, int]:
    """A cut-off file with blanks for the parts that it lost, and how many pages are whole."""
    parts = _HEADER.unpack_from(data.ljust(_HEADER.size))[3]
    offsets, pages, end = [], 0, 0
    for place in range(_HEADER.size, _HEADER.size + 4 * parts, 4):
        start = int.from_bytes(data[place : place + 4])
        stop = start + 8 + int.from_bytes(data[start + 4 : start + 8])
        if start < end or stop > len(data) or data[start : start + 4] != b"FORM":
            break
        offsets.append(start)
        pages += data[start + 8 : start + 12] == b"DJVU"
        end = stop
    if not pages:
        raise ScanError("the DjVu file is cut off or damaged before its first page")
    filled = bytearray(data[:end].ljust(end + end % 2, b"\0"))
    while len(offsets) < parts:
        offsets.append(len(filled))
        filled += _BLANK
    struct.pack_into(">I", filled, 8, len(filled) - 12)
    struct.pack_into(f">{parts}I", filled, _HEADER.size, *offsets)
    return bytes(filled), pages
