"""Pages and pieces of pages, decoded away from the window's thread and kept while they fit."""

from __future__ import annotations

import math
import time
from collections import OrderedDict
from collections.abc import Callable
from io import BytesIO
from threading import Lock
from typing import Generic, NamedTuple, TypeVar

from PIL import Image
from PySide6.QtCore import QObject, QRectF, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter, qRgb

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

Picture = TypeVar("Picture")


class _Piece(NamedTuple):
    page: int
    box: Box
    shrink: int


class _Request(NamedTuple):
    urgent: bool
    time: float


class _Recent(Generic[Picture]):
    """Images up to a total size; the one unused for longest goes first."""

    def __init__(self, capacity: int) -> None:
        self._room = capacity
        self._images: OrderedDict[object, tuple[Picture, int]] = OrderedDict()

    def get(self, key: object) -> Picture | None:
        if key not in self._images:
            return None
        self._images.move_to_end(key)
        return self._images[key][0]

    def put(self, key: object, image: Picture, size: int) -> None:
        if key not in self._images:
            self._images[key] = image, size
            self._room -= size
        while self._room < 0 and len(self._images) > 1:
            self._room += self._images.popitem(last=False)[1][1]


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

    @property
    def busy(self) -> bool:
        return bool(self._wanted) or self._background.busy

    def forget(self) -> None:
        """Pages were replaced or renumbered, or the colours changed."""
        self.stop()
        self._pieces = _Recent[QImage](_PIECES_BYTES)
        self._pages = _Recent[Image.Image](_PAGES_BYTES)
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

    def _keep(self, cut: dict[_Piece, Image.Image | None]) -> None:
        with self._lock:
            for piece, pixels in cut.items():
                image = _shaded(pixels, self._shades)
                self._pieces.put(piece, image, image.sizeInBytes())
                self._wanted.pop(piece, None)
        self.arrived.emit()
        self._fetch()

    def _cut_batch(self) -> dict[_Piece, Image.Image | None]:
        started = time.monotonic()
        with self._lock:
            wanted, self._wanted = self._wanted, {}
        fresh = [piece for piece in wanted if started - wanted[piece].time < _STALE_SECONDS]
        urgent = [piece for piece in fresh if wanted[piece].urgent]
        cut = {}
        for piece in urgent or fresh:
            if cut and time.monotonic() - started > _BATCH_SECONDS:
                break
            cut[piece] = _cut(self._page(piece.page), piece)
        with self._lock:
            self._wanted = {p: wanted[p] for p in fresh if p not in cut} | self._wanted
        return cut

    def _page(self, number: int) -> Image.Image | None:
        """Not by Qt, whose decoders may hold a lock of their own while they wait for Python's."""
        image = self._pages.get(number)
        if image is None:
            try:
                image = Image.open(BytesIO(self._read_png(number)), formats=["PNG"]).convert("L")
            except (CorrigendaError, OSError, SyntaxError, Image.DecompressionBombError):
                return None  # The page has no picture, or went away while it was being asked for.
            self._pages.put(number, image, image.width * image.height)
        return image


def _cut(page: Image.Image | None, piece: _Piece) -> Image.Image | None:
    if page is None or min(piece.box.width, piece.box.height) <= 0:
        return None
    return page.crop(piece.box).reduce(piece.shrink)


def _shaded(pixels: Image.Image | None, shades: list[int]) -> QImage:
    if pixels is None:
        return QImage()
    data = pixels.tobytes()
    image = QImage(data, *pixels.size, pixels.width, QImage.Format.Format_Indexed8).copy()
    image.setColorTable(shades)
    return image


def _shades() -> list[int]:
    """From ink to paper, so that a dark theme shows light print on a dark page."""
    ink, paper = QColor(theme.colours.ink), QColor(theme.colours.paper)
    channels = ((ink.red(), paper.red()), (ink.green(), paper.green()), (ink.blue(), paper.blue()))
    return [qRgb(*(a + (b - a) * grey // 255 for a, b in channels)) for grey in range(256)]
