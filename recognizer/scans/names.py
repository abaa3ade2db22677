"""What the name of a file says: its probable format, and its place among the pages."""

from __future__ import annotations

import re
from pathlib import PurePath

DOCUMENT_SUFFIXES = (".pdf", ".djvu", ".djv")
ARCHIVE_SUFFIXES = (".zip", ".cbz")
TIFF_SUFFIXES = (".tif", ".tiff")
IMAGE_SUFFIXES = (
    *TIFF_SUFFIXES,
    *(".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".jp2", ".j2k", ".jpx"),
    *(".bmp", ".gif", ".webp", ".avif", ".pbm", ".pgm", ".ppm", ".pnm"),
)
# Phones write these, and Pillow does not read them.
HEIC_SUFFIXES = (".heic", ".heif")
SUFFIXES = DOCUMENT_SUFFIXES + ARCHIVE_SUFFIXES + IMAGE_SUFFIXES


def natural_order(path: PurePath) -> tuple[list[str | int], str]:
    name = path.stem if path.suffix.lower() in SUFFIXES + HEIC_SUFFIXES else path.name
    parts = re.split(r"(\d{1,99})", name.casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], path.name
