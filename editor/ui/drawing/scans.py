"""Pages and pieces of pages, decoded away from the window's thread and kept while they fit."""

from __future__ import annotations

import math
import struct
import time
import zlib
from collections import Counter, OrderedDict
from collections.abc import Callable, Sequence
from threading import Lock
from typing import Generic, NamedTuple, TypeVar

from PIL import Image
from PySide6.QtCore import QObject, QPointF, QRectF, QSizeF, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, qRgb

from editor.ui.background import Background
from editor.ui.drawing import marks
from editor.ui.drawing.bands import decode, decode_band
from editor.ui.theme import theme, tint
from recognizer.errors import CorrigendaError
from recognizer.geometry import Box

# Room for about eight grey pages at 300 dpi, or for thousands of formulas.
_PIECES_BYTES = 40_000_000
_PAGES_BYTES = 36_000_000
# What is still on screen is asked for at every repaint; older requests have scrolled away.
_STALE_SECONDS = 0.5
# Decoding goes on this long before the screen is told, so that repaints do not crowd it out.
_BATCH_SECONDS = 0.1
# A piece up to this size is cut from a decoded page at once, in about a millisecond.
_SMALL_PIXELS = 1_000_000
# From this many small pieces on, decoding their page is quicker than decoding the rows of each.
_MANY_PIECES = 6
# How much of the paper's colour covers the neighbours of a box.
_VEIL = 0.8
_SHRINKS = (1, 2, 4, 8, 16, 32)
_DAMAGE = (OSError, SyntaxError, struct.error, zlib.error, Image.DecompressionBombError)

Picture = TypeVar("Picture")


class _Piece(NamedTuple):
    page: int
    box: Box
    shrink: int

    @property
    def small(self) -> bool:
        return self.box.width * self.box.height <= _SMALL_PIXELS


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
    forgotten = Signal()

    def __init__(self, read_png: Callable[[int], bytes], parent: QObject) -> None:
        super().__init__(parent)
        self._read_png = read_png
        # The unread ink of a page, which is marked wherever a piece of the page is shown.
        self.unread: Callable[[int], Sequence[Box]] = lambda _page: ()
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
        self.forgotten.emit()
        self.arrived.emit()

    def stop(self) -> None:
        with self._lock:
            self._wanted.clear()
        self._background.abandon()

    def paint(
        self, painter: QPainter, target: QRectF, page: int, box: Box, *, urgent: bool = False
    ) -> bool:
        """Whether the ink is on the screen now, and not just a coarser picture in its stead."""
        pixels = max(target.width() * painter.device().devicePixelRatioF(), 1)
        # Smoothing looks at four pixels only, so anything smaller than half is averaged first.
        shrink = min(2 ** int(math.log2(max(box.width / pixels, 1))), _SHRINKS[-1])
        piece = _Piece(page, box, shrink)
        image = self._pieces.get(piece)
        if image is None and piece.small:
            with self._lock:
                decoded = self._pages.get(page)
            image = None if decoded is None else self._put(piece, _cut(decoded, piece))
        sharp = image is not None
        if image is None:
            self._request(piece, urgent)
            others = (self._pieces.get(_Piece(page, box, other)) for other in _SHRINKS)
            image = next((other for other in others if other is not None), None)
        if image is None:
            return False
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(target, image)
        return sharp and not image.isNull()

    def paint_among(
        self,
        painter: QPainter,
        target: QRectF,
        around: QRectF,
        page: int,
        box: Box,
        *,
        urgent: bool = False,
    ) -> bool:
        """The box, with its neighbours faint in `around`: a box that cuts a formula short shows."""
        scale = max(target.width(), 1) / max(box.width, 1)
        wider = Box(
            box.left - int((target.left() - around.left()) / scale),
            box.top - int((target.top() - around.top()) / scale),
            box.right + int((around.right() - target.right()) / scale),
            box.bottom + int((around.bottom() - target.bottom()) / scale),
        )
        corner = target.topLeft() + QPointF(wider.left - box.left, wider.top - box.top) * scale
        whole = QRectF(corner, QSizeF(wider.width, wider.height) * scale)
        painted = self.paint(painter, whole, page, wider, urgent=urgent)
        veil = QPainterPath()
        veil.addRect(whole.adjusted(-1, -1, 1, 1))
        veil.addRect(target.adjusted(-1, -1, 1, 1))
        painter.fillPath(veil, tint(theme.colours.paper, _VEIL))
        for ink in self.unread(page):
            place = marks.rectangle(ink).translated(-wider.left, -wider.top)
            area = QRectF(corner + place.topLeft() * scale, place.size() * scale)
            if whole.contains(area.center()):
                self.paint(painter, area, page, ink, urgent=urgent)
                marks.outline(painter, area, marks.State.UNREAD)
        return painted

    def expect(self, page: int, width: int, height: int) -> None:
        """Decode now the page that the user is likely to look at next."""
        self._request(_Piece(page, Box(0, 0, width, height), _SHRINKS[-1]), urgent=False)

    def _request(self, piece: _Piece, urgent: bool) -> None:
        with self._lock:
            self._wanted[piece] = _Request(urgent, time.monotonic())
        self._soon.start()

    def _fetch(self) -> None:
        if self._wanted and not self._background.busy:
            self._background.start(self._cut_batch, self._keep, lambda _reason: None)

    def _put(self, piece: _Piece, pixels: Image.Image | None) -> QImage:
        image = _shaded(pixels, self._shades)
        self._pieces.put(piece, image, image.sizeInBytes())
        return image

    def _keep(self, cut: dict[_Piece, Image.Image | None]) -> None:
        with self._lock:
            for piece, pixels in cut.items():
                self._put(piece, pixels)
                self._wanted.pop(piece, None)
        self.arrived.emit()
        self._fetch()

    def _cut_batch(self) -> dict[_Piece, Image.Image | None]:
        started = time.monotonic()
        with self._lock:
            wanted, self._wanted = self._wanted, {}
        fresh = [piece for piece in wanted if started - wanted[piece].time < _STALE_SECONDS]
        urgent = [piece for piece in fresh if wanted[piece].urgent]
        cut: dict[_Piece, Image.Image | None] = {}
        demand = Counter(piece.page for piece in fresh)
        demand.update({piece.page: _MANY_PIECES for piece in fresh if not piece.small})
        for piece in urgent or fresh:
            if cut and time.monotonic() - started > _BATCH_SECONDS:
                break
            cut[piece] = self._decode(piece, whole=demand[piece.page] >= _MANY_PIECES)
        with self._lock:
            self._wanted = {p: wanted[p] for p in fresh if p not in cut} | self._wanted
        return cut

    def _decode(self, piece: _Piece, *, whole: bool) -> Image.Image | None:
        with self._lock:
            image = self._pages.get(piece.page)
        box, top = piece.box, 0
        try:
            if image is None and whole:
                image = decode(self._read_png(piece.page))
                with self._lock:
                    self._pages.put(piece.page, image, image.width * image.height)
            elif image is None:
                image, top = decode_band(self._read_png(piece.page), box.top, box.bottom)
        except (CorrigendaError, *_DAMAGE):
            return None  # The page has no picture, or went away while it was being asked for.
        within = box._replace(top=box.top - top, bottom=box.bottom - top)
        return _cut(image, piece._replace(box=within))


def _cut(page: Image.Image, piece: _Piece) -> Image.Image | None:
    if min(piece.box.width, piece.box.height) <= 0:
        return None
    box = piece.box
    left, top = max(box.left, 0), max(box.top, 0)
    right, bottom = max(min(box.right, page.width), left), max(min(box.bottom, page.height), top)
    cut = Image.new("L", (box.width, box.height), "white")
    cut.paste(page.crop((left, top, right, bottom)), (left - box.left, top - box.top))
    return cut.reduce(piece.shrink)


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
