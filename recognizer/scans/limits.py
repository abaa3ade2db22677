"""How large a scan may be, and the error for one that cannot be read."""

from recognizer.errors import CorrigendaError

# An A3 spread at 600 dpi has 70 million.
MAX_PIXELS = 100_000_000
# OpenCV turns no image with a side of 2**15 pixels.
MAX_SIDE = 30_000
# In one file. The thickest books have about 2,000.
MAX_SHEETS = 10_000


class ScanError(CorrigendaError):
    """A scan, or one sheet of it, cannot be read."""


def check_size(width: int, height: int) -> None:
    if width < 1 or height < 1:
        raise ScanError("the page has no area")
    if width * height > MAX_PIXELS or max(width, height) > MAX_SIDE:
        raise too_large(f"{width:,} x {height:,}")


def too_large(pixels: str) -> ScanError:
    return ScanError(
        f"the page has {pixels} pixels; the limit is {MAX_PIXELS:,} in all and "
        f"{MAX_SIDE:,} a side. Save it at a lower resolution: 300 dpi is enough"
    )


def check_count(sheets: int) -> None:
    if sheets < 1:
        raise ScanError("the file has no pages")
    if sheets > MAX_SHEETS:
        raise ScanError(f"the file has more than {MAX_SHEETS:,} pages; split it")
