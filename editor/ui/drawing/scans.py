"""Pages and pieces of pages, decoded away from the window's thread and kept while they fit."""

from __future__ import annotations

import math
import time
from collections import OrderedDict
from collections.abc import Callable
from threading import Lock
from typing import NamedTuple

from PIL import Image
from PySide6.QtCore import QBuffer, QByteArray, QObject, QRectF, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QImageReader, QPainter, qRgb

from editor.ui.background import Background
from editor.ui.theme import theme
from recognizer.errors import CorrigendaError
from recognizer.geometry import Box

# Room for about ten grey pages at 300 dpi, or for thousands of formulas.
_PIECES_BYTES = 96_000_000
_PAGES_BYTES = 48_000_000
# What is still on screen is asked for at every repaint; older requests have scrolled away.
_STALE_SECONDS = 0.5
# Decoding goes on this long before the screen is told, so that repaints do not crowd it out.
_BATCH_SECONDS = 0.04
_SHRINKS = (1, 2, 4, 8, 16, 32)


class _Piece(NamedTuple):
    page: int
    box: Box
    shrink: int


class _Request(NamedTuple):
    urgent: bool
    time: float


class _Recent:
    """Images up to a total size; the one unused for longest goes first."""

    def __init__(self, capacity: int) -> None:
        self._room = capacity
        self._images: OrderedDict[object, QImage] = OrderedDict()

    def get(self, key: object) -> QImage | None:
        if key in self._images:
            self._images.move_to_end(key)
        return self._images.get(key)

    def put(self, key: object, image: QImage) -> None:
        if key not in self._images:
            self._images[key] = image
            self._room -= image.sizeInBytes()
        while self._room < 0 and len(self._images) > 1:
            self._room += self._images.popitem(last=False)[1].sizeInBytes()


class Scans(QObject):
    """Paints any box of any page. What is not at hand is fetched, and `arrived` is emitted."""

    arrived = Signal()

    def __init__(self, read_png: Callable[[int], bytes], parent: QObject) -> None:
        super().__init__(parent)
        self._read_png = read_png
        self._background = Background(self)
        self._lock = Lock()
        self._wanted: dict[_Piece, _Request] = {}
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._fetch)
        self.forget()
        theme.changed.connect(self.forget)

    def forget(self) -> None:
        """Pages were replaced or renumbered, or the colours changed."""
        self.stop()
        self._pieces = _Recent(_PIECES_BYTES)
        self._pages = _Recent(_PAGES_BYTES)
        self._shades = _shades()
        self.arrived.emit()

    def stop(self) -> None:
        with self._lock:
            self._wanted.clear()
        self._background.abandon()

    def paint(
        self, painter: QPainter, target: QRectF, page: int, box: Box, *, urgent: bool = False
    ) -> bool:
        """Whether the ink is on the screen now."""
        pixels = max(target.width() * painter.device().devicePixelRatioF(), 1)
        # Smoothing looks at four pixels only, so anything smaller than half is averaged first.
        shrink = min(2 ** int(math.log2(max(box.width / pixels, 1))), _SHRINKS[-1])
        image = self._pieces.get(_Piece(page, box, shrink))
        if image is None:
            self._request(_Piece(page, box, shrink), urgent)
            others = (self._pieces.get(_Piece(page, box, other)) for other in _SHRINKS)
            image = next((other for other in others if other is not None), None)
        if image is None:
            return False
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(target, image)
        return not image.isNull()

    def expect(self, page: int, box: Box) -> None:
        """Decode now what the user is likely to look at next."""
        if self._pieces.get(_Piece(page, box, 1)) is None:
            self._request(_Piece(page, box, 1), urgent=False)

    def _request(self, piece: _Piece, urgent: bool) -> None:
        with self._lock:
            self._wanted[piece] = _Request(urgent, time.monotonic())
        self._soon.start()

    def _fetch(self) -> None:
        if self._wanted and not self._background.busy:
            self._background.start(self._cut_batch, self._keep, lambda _reason: None)

    def _keep(self, cut: dict[_Piece, QImage]) -> None:
        with self._lock:
            for piece, image in cut.items():
                self._pieces.put(piece, image)
                self._wanted.pop(piece, None)
        self.arrived.emit()
        self._fetch()

    def _cut_batch(self) -> dict[_Piece, QImage]:
        started = time.monotonic()
        with self._lock:
            wanted, self._wanted = self._wanted, {}
        fresh = [piece for piece in wanted if started - wanted[piece].time < _STALE_SECONDS]
        urgent = [piece for piece in fresh if wanted[piece].urgent]
        cut = {}
        for piece in urgent or fresh:
            if cut and time.monotonic() - started > _BATCH_SECONDS:
                break
            cut[piece] = _cut(self._page(piece.page), piece, self._shades)
        with self._lock:
            self._wanted = {p: wanted[p] for p in fresh if p not in cut} | self._wanted
        return cut

    def _page(self, number: int) -> QImage:
        image = self._pages.get(number)
        if image is None:
            buffer = QBuffer()
            try:
                buffer.setData(QByteArray(self._read_png(number)))
            except CorrigendaError:
                return QImage()  # The page went away while it was being asked for.
            image = QImageReader(buffer, b"png").read()
            self._pages.put(number, image)
        return image


def _cut(page: QImage, piece: _Piece, shades: list[int]) -> QImage:
    box = piece.box
    if page.isNull() or min(box.width, box.height) <= 0:
        return QImage()
    grey = page.copy(box.left, box.top, box.width, box.height)
    grey = grey.convertToFormat(QImage.Format.Format_Grayscale8)
    pixels = Image.frombytes(
        "L", (box.width, box.height), grey.constBits(), "raw", "L", grey.bytesPerLine()
    ).reduce(piece.shrink)
    data = pixels.tobytes()
    image = QImage(data, *pixels.size, pixels.width, QImage.Format.Format_Indexed8).copy()
    image.setColorTable(shades)
    return image


def _shades() -> list[int]:
    """From ink to paper, so that a dark theme shows light print on a dark page."""
    ink, paper = QColor(theme.colours.ink), QColor(theme.colours.paper)
    channels = ((ink.red(), paper.red()), (ink.green(), paper.green()), (ink.blue(), paper.blue()))
    return [qRgb(*(a + (b - a) * grey // 255 for a, b in channels)) for grey in range(256)]
