"""PDF, through PDFium. Pages are rendered, so layers and polarity come out as they are shown."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from recognizer.scans.limits import ScanError, check_count, check_size
from recognizer.scans.pdf_bytes import Size, mask_sizes, with_new_ending
from recognizer.scans.source import Grey

# No two threads may be inside PDFium at once, even with different documents.
_PDFIUM = threading.Lock()

# Pixels a point for a page that is not a scan: 300 dpi.
_TYPESET_SCALE = 300 / 72
# Pixels along a typeset page at most: a poster needs no more than an A3 sheet.
_TYPESET_SIDE = 5000
# Shares of the page: a smaller image is a stamp; images that cover less are illustrations.
_STAMP_AREA = 0.02
_SCAN_AREA = 0.4
# Pixels along a page at least, where its images may be only a background to typeset print.
_LETTERED_SIDE = 2000
# Pixels along a page at most for the sake of a small, finer image on it: A4 at 600 dpi.
_FINEST_SIDE = 7000
# Pixels. PDFium rounds an image's outline outwards, so it must fall just inside the bitmap's.
_INSET = 0.1
# Bytes in which a whole file has its end marker.
_TAIL = 4096

_CUT_OFF = "the file is cut off; pages may be missing or incomplete"
_REASONS = {
    raw.FPDF_ERR_PASSWORD: "the PDF needs a password; save a copy without one",
    raw.FPDF_ERR_SECURITY: "the PDF is protected by a scheme that cannot be opened",
}


class PdfFile:
    def __init__(self, path: Path) -> None:
        self._path = path
        with path.open("rb") as file:
            file.seek(max(0, path.stat().st_size - _TAIL))
            self.damage = "" if b"%%EOF" in file.read() else _CUT_OFF
            self._masks = mask_sizes(file)
        with self._open() as document:
            self.count = len(document)
        check_count(self.count)

    def read(self, index: int) -> Grey:
        with self._open() as document, closing(document[index]) as page:
            if self.damage and not any(True for _ in page.get_objects()):
                raise ScanError("the file is cut off before this page")
            scale = _own_scale(page, self._masks)
            width, height = (round(side * scale) for side in page.get_size())
            check_size(width, height)
            return _render(page, width, height)

    @contextmanager
    def _open(self) -> Iterator[pdfium.PdfDocument]:
        """The document, open for one request: PDFium keeps what it decodes until it is closed."""
        with _PDFIUM, self._path.open("rb") as file:
            try:
                try:
                    document = pdfium.PdfDocument(file)
                except pdfium.PdfiumError as error:
                    if not self.damage or error.err_code != raw.FPDF_ERR_FORMAT:
                        raise
                    document = pdfium.PdfDocument(with_new_ending(self._path.read_bytes()))
                with closing(document):
                    yield document
            except pdfium.PdfiumError as error:
                otherwise = "the PDF is cut off" if self.damage else "the PDF is damaged"
                raise ScanError(_REASONS.get(error.err_code, otherwise)) from error


def _render(page: pdfium.PdfPage, width: int, height: int) -> Grey:
    """PdfPage.render rounds sizes up, and one pixel more resamples the whole scan."""
    across = (width - 2 * _INSET) / page.get_width()
    down = (height - 2 * _INSET) / page.get_height()
    matrix = raw.FS_MATRIX(across, 0, 0, down, _INSET, _INSET)
    whole = raw.FS_RECTF(0, 0, width, height)
    with closing(pdfium.PdfBitmap.new_native(width, height, raw.FPDFBitmap_Gray)) as bitmap:
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, page, matrix, whole, raw.FPDF_GRAYSCALE)
        return np.array(bitmap.to_numpy(), dtype=np.uint8).reshape(height, width)


def _own_scale(page: pdfium.PdfPage, masks: dict[Size, Size]) -> float:
    """Pixels a point at which the page's finest image is shown pixel for pixel."""
    width, height = page.get_size()
    images: list[tuple[float, float]] = []
    for image in page.get_objects(filter=[raw.FPDF_PAGEOBJ_IMAGE]):
        matrix, container = image.get_matrix(), image.container
        while container is not None:
            matrix, container = matrix.multiply(container.get_matrix()), container.container
        across, down = math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d)
        share = across * down / (width * height)
        if share >= _STAMP_AREA:
            size = image.get_px_size()
            columns, rows = max(size, masks.get(size, size))
            images.append((share, max(columns / across, rows / down)))
    longest = max(width, height)
    finest = max((scale for _, scale in images), default=0.0)
    if sum(share for share, _ in images) < _SCAN_AREA or not finest:
        return float(min(_TYPESET_SCALE, _TYPESET_SIDE / longest))
    scale = min(finest, max(max(images)[1], _FINEST_SIDE / longest))
    if len(images) > 1 or _shows_text(page):
        scale *= math.ceil(_LETTERED_SIDE / (scale * longest))
    return float(scale)


def _shows_text(page: pdfium.PdfPage) -> bool:
    return any(
        raw.FPDFTextObj_GetTextRenderMode(text) != raw.FPDF_TEXTRENDERMODE_INVISIBLE
        for text in page.get_objects(filter=[raw.FPDF_PAGEOBJ_TEXT])
    )
