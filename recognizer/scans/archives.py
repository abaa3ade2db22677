"""A zip or cbz of page images, read as a folder is. Nothing is unpacked to the disk."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from recognizer.scans.images import ImageFile
from recognizer.scans.limits import ScanError, check_count
from recognizer.scans.names import HEIC_SUFFIXES, IMAGE_SUFFIXES, TIFF_SUFFIXES, natural_order
from recognizer.scans.source import Grey

# An A3 spread in colour at 600 dpi, as an uncompressed TIFF, has 210 million.
MAX_ENTRY_BYTES = 250_000_000
# The library inflates the other methods without a bound on memory.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ENCRYPTED = 0b1
_UNPACK = "unpack it into a folder"
_DAMAGED = "the archive is cut off or damaged"


class _Entry(NamedTuple):
    """`number` counts in the archive's directory, where two entries may share a name."""

    archive: Path
    number: int
    name: str

    def unpacked(self) -> io.BytesIO:
        with _opened(self.archive) as archive:
            info = archive.infolist()[self.number]
            if info.file_size > MAX_ENTRY_BYTES:
                raise ScanError(f"the image unpacks to more than {MAX_ENTRY_BYTES:,} bytes")
            with archive.open(info) as file:
                return io.BytesIO(file.read(info.file_size))


class ArchiveFile:
    def __init__(self, path: Path) -> None:
        self.damage = ""
        self._sheets: list[tuple[_Entry, int]] = []
        for entry in _images(path):
            count = 1
            if entry.name.lower().endswith(TIFF_SUFFIXES):
                # A bad image holds its place as one failed sheet.
                with suppress(ScanError):
                    image = ImageFile(entry.unpacked)
                    count = image.count
                    self.damage = self.damage or (image.damage and f"{entry.name}: {image.damage}")
            self._sheets += [(entry, index) for index in range(count)]
            check_count(len(self._sheets))
        self.count = len(self._sheets)

    def read(self, index: int) -> Grey:
        entry, frame = self._sheets[index]
        try:
            data = entry.unpacked().getvalue()
            return ImageFile(lambda: io.BytesIO(data)).read(frame)
        except ScanError as error:
            raise ScanError(f"{entry.name}: {error}") from error


def _images(path: Path) -> list[_Entry]:
    """In natural order, folder by folder, without hidden files and what macOS adds."""
    with _opened(path) as archive:
        infos = archive.infolist()
    # Entries that overlap could unpack the same bytes without end.
    if sum(info.compress_size for info in infos) > path.stat().st_size:
        raise ScanError(_DAMAGED)
    found = []
    for number, info in enumerate(infos):
        name = PurePosixPath(info.filename.replace("\\", "/"))
        hidden = any(part.startswith((".", "__MACOSX")) and part != ".." for part in name.parts)
        if name.suffix.lower() in IMAGE_SUFFIXES + HEIC_SUFFIXES and not (hidden or info.is_dir()):
            if info.flag_bits & _ENCRYPTED:
                raise ScanError(f"the archive needs a password; {_UNPACK}")
            if info.compress_type not in _METHODS:
                raise ScanError(f"the archive has a rare compression; {_UNPACK}")
            order = [natural_order(PurePosixPath(part)) for part in name.parts]
            found.append((order, _Entry(path, number, str(name))))
    if all(entry.name.lower().endswith(HEIC_SUFFIXES) for _, entry in found):
        raise ScanError(f"the archive holds no images that can be read; {_UNPACK}")
    return [entry for _, entry in sorted(found)]


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        ValueError,
        IndexError,
        RuntimeError,
    ) as error:
        raise ScanError(_DAMAGED) from error
