"""TIFF, PNG, JPEG and other plain images, through Pillow."""

from __future__ import annotations

import itertools
import math
import struct
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO

import numpy as np
from PIL import ExifTags, Image, PngImagePlugin, TiffImagePlugin, UnidentifiedImageError

from recognizer.scans.limits import MAX_SHEETS, ScanError, check_count, check_size, too_large
from recognizer.scans.source import Grey

# Not every format that Pillow knows: for some it starts other programs.
_FORMATS = ("TIFF", "PNG", "JPEG", "JPEG2000", "BMP", "GIF", "PPM", "WEBP", "AVIF")
# What sets an image right, for each orientation of EXIF's.
_TO_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_SIDEWAYS = (5, 6, 7, 8)
_THUMBNAIL_OR_MASK = 0b101
_WHITE_IS_ZERO = 0
# Ratios of the two resolutions. Below, they differ by rounding; above, the label is nonsense.
_OBLONG_PIXELS = (1.1, 4.5)

# Pillow warns of damaged tags, and of sizes just within our limit. Our errors say what to do.
warnings.filterwarnings("ignore", category=UserWarning, module=r"PIL\.TiffImagePlugin")
warnings.filterwarnings("ignore", category=Image.DecompressionBombWarning)
# Photoshop's history alone may pass the usual 1 MB. The limit on all text together stays.
PngImagePlugin.MAX_TEXT_CHUNK = PngImagePlugin.MAX_TEXT_MEMORY


class ImageFile:
    def __init__(self, opened: Callable[[], IO[bytes]]) -> None:
        self._opened = opened
        self._frames = [0]
        self.damage = ""
        with self._open() as image:
            # Further frames of other formats are previews or animation.
            if isinstance(image, TiffImagePlugin.TiffImageFile):
                self._frames = self._pages_of(image) or [0]
        self.count = len(self._frames)
        check_count(self.count)

    def read(self, index: int) -> Grey:
        with self._open() as image:
            image.seek(self._frames[index])
            check_size(*image.size)
            size, square = image.size, _square_size(image)
            check_size(*square)
            # Loading a TIFF turns it and drops the tag, so nothing is turned twice.
            image.load()
            orientation, grey = _orientation(image), _as_grey(image)
        if square != size:
            grey = grey.resize(square, Image.Resampling.BILINEAR)
        # Not exif_transpose, which writes all the tags anew and fails on any odd one.
        if orientation in _TO_UPRIGHT:
            grey = grey.transpose(_TO_UPRIGHT[orientation])
        return np.array(grey, dtype=np.uint8)

    def _pages_of(self, image: TiffImagePlugin.TiffImageFile) -> list[int]:
        frames: list[int] = []
        for frame in itertools.count():
            if len(frames) > MAX_SHEETS or frame > 2 * MAX_SHEETS:
                check_count(frame)
            try:
                image.seek(frame)
            except EOFError:
                break
            except (OSError, SyntaxError, TypeError, ValueError, KeyError):
                self.damage = f"the file is cut off or damaged after page {len(frames)}"
                break
            if not image.tag_v2.get(ExifTags.Base.NewSubfileType, 0) & _THUMBNAIL_OR_MASK:
                frames.append(frame)
        return frames

    @contextmanager
    def _open(self) -> Iterator[Image.Image]:
        with self._opened() as file:
            try:
                with Image.open(file, formats=_FORMATS) as image:
                    yield image
            except (ScanError, MemoryError):
                raise
            except Image.DecompressionBombError as error:
                raise too_large("too many") from error
            except UnidentifiedImageError as error:
                reason = "the image is cut off or damaged, or has a rare compression"
                raise ScanError(reason) from error
            # Pillow's decoders report bad data with half a dozen built-in types.
            except Exception as error:
                raise ScanError("the image is cut off or damaged") from error


def _orientation(image: Image.Image) -> int:
    """Broken tags are no reason to refuse whole pixels: the reader finds which way is up."""
    try:
        return int(image.getexif().get(ExifTags.Base.Orientation, 1))
    except (SyntaxError, TypeError, ValueError, struct.error):
        return 1


def _square_size(image: Image.Image) -> tuple[int, int]:
    """The size with square pixels: a fax has half as many rows to the inch as columns."""
    across, down = (float(value) for value in image.info.get("dpi", (1, 1)))
    width, height = image.size
    if not (across > 0 and down > 0 and math.isfinite(across + down)):
        return width, height
    if image.format == "TIFF" and _orientation(image) in _SIDEWAYS:
        across, down = down, across
    finer = max(across, down)
    if not _OBLONG_PIXELS[0] < finer / min(across, down) < _OBLONG_PIXELS[1]:
        return width, height
    return round(width * finer / across), round(height * finer / down)


def _as_grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        return _from_deep(image)
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.has_transparency_data:
        shade, opacity = image.convert("RGBA").convert("LA").split()
        return Image.composite(shade, Image.new("L", image.size, 255), opacity)
    return image.convert("L")


def _from_deep(image: Image.Image) -> Image.Image:
    """Pillow clips deep pixels to 255, and scanners fill 10, 12 or 16 of their bits."""
    values = np.nan_to_num(np.array(image, dtype=np.float32), copy=False, posinf=0, neginf=0)
    brightest = float(values.max())
    white = 1.0 if brightest <= 1 else 2.0 ** math.ceil(math.log2(brightest + 1)) - 1
    values *= 255 / white
    grey = np.rint(values.clip(0, 255, out=values), out=values).astype(np.uint8)
    # Pillow honours this tag only for pixels of up to eight bits.
    tags = getattr(image, "tag_v2", {})
    if tags.get(ExifTags.Base.PhotometricInterpretation) == _WHITE_IS_ZERO:
        grey = 255 - grey
    return Image.fromarray(grey)
