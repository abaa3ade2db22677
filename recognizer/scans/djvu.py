"""DjVu, through djvu-rs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import cv2
import djvu_rs
import numpy as np

from recognizer.scans.limits import ScanError, check_count, check_size
from recognizer.scans.source import Grey


class DjvuFile:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.damage = ""
        with self._open() as document:
            self.count = document.page_count()
        check_count(self.count)

    def read(self, index: int) -> Grey:
        with self._open() as document:
            page = document.page(index)
            check_size(page.width, page.height)
            colour = page.render().to_numpy_zerocopy()
            return np.asarray(cv2.cvtColor(colour, cv2.COLOR_RGBA2GRAY), dtype=np.uint8)

    @contextmanager
    def _open(self) -> Iterator[djvu_rs.Document]:
        """The document, open for one request: it caches every page that it decodes."""
        try:
            yield djvu_rs.Document.open(str(self._path))
        except (djvu_rs.Error, djvu_rs.PageIndexError) as error:
            raise ScanError(f"the DjVu file is cut off or damaged ({error})") from error
