"""A scan: files and folders taken together as one run of sheets."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from recognizer.scans.archives import ArchiveFile
from recognizer.scans.djvu import DjvuFile
from recognizer.scans.images import ImageFile
from recognizer.scans.limits import ScanError
from recognizer.scans.names import (
    ARCHIVE_SUFFIXES,
    DOCUMENT_SUFFIXES,
    HEIC_SUFFIXES,
    IMAGE_SUFFIXES,
    natural_order,
)
from recognizer.scans.pdf import PdfFile
from recognizer.scans.source import Grey, Source

_IMAGE_SIGNATURE = re.compile(
    rb"II[*+]\0|MM\0[*+]|\x89PNG|\xff\xd8\xff|\0\0\0\x0cjP  |BM....\0\0|GIF8[79]a|RIFF....WEBP"
    rb"|P[1-6]\s+[#\d]|\xff\x4f\xff\x51|....ftypavi[fs]",
    re.DOTALL,
)
_HEIC = re.compile(rb"....ftyp(hei[cx]|hevc|mif1)", re.DOTALL)
# Word's and EPUB's files are zips too, and name their kind in their first entry.
_ZIP = re.compile(rb"PK\x05\x06|PK\x03\x04.{26}(?!mimetype|\[Content_Types\])", re.DOTALL)
_OTHER_ARCHIVE = re.compile(rb"Rar!\x1a\x07|7z\xbc\xaf|\x1f\x8b\x08|.{257}ustar", re.DOTALL)
# Bytes within which a PDF may start.
_HEAD = 1024


@dataclass(frozen=True, slots=True)
class _Unreadable:
    """A bad file among good ones holds its place as one failed sheet."""

    reason: str
    count: int = 1
    damage: str = ""

    def read(self, index: int) -> Grey:
        raise ScanError(self.reason)


@dataclass(frozen=True, slots=True)
class Sheet:
    """One image of a scan. It holds no open file, so it can be sent to another process."""

    file: Path
    source: Source
    index: int

    def read(self) -> Grey:
        with _naming(self.file):
            return self.source.read(self.index)


@dataclass(frozen=True, slots=True)
class Scan:
    """`paths` are what the user gave, and `files` what was found there."""

    paths: tuple[Path, ...]
    files: tuple[Path, ...]
    sheets: tuple[Sheet, ...]
    # One line for each file of which only a part can be read.
    damage: tuple[str, ...]

    @classmethod
    def open(cls, paths: str | Path | Iterable[str | Path]) -> Scan:
        given = tuple(map(Path, [paths] if isinstance(paths, str | Path) else paths))
        if not given:
            raise ScanError("no scan was given")
        opened: list[tuple[Path, Source]] = []
        for path in given:
            with _naming(path):
                if path.is_dir():
                    opened += _open_folder(path)
                else:
                    opened.append((path, _open_file(path)))
        return cls(
            given,
            tuple(file for file, _ in opened),
            tuple(Sheet(file, source, i) for file, source in opened for i in range(source.count)),
            tuple(f"{file}: {source.damage}" for file, source in opened if source.damage),
        )

    def __len__(self) -> int:
        return len(self.sheets)

    def sheet(self, number: int) -> Grey:
        """The image of a sheet; the first has the number 1."""
        if not 1 <= number <= len(self):
            raise ScanError(f"there is no page {number}: the pages are 1 to {len(self)}")
        return self.sheets[number - 1].read()

    def fingerprints(self) -> list[str]:
        """One for each sheet: the same wherever its file lies and whatever it is called."""
        digests = {}
        for path in self.files:
            with _naming(path), path.open("rb") as file:
                digests[path] = hashlib.file_digest(file, "sha256").hexdigest()[:16]
        return [f"{digests[sheet.file]}:{sheet.index}" for sheet in self.sheets]


def is_scan(path: Path) -> bool:
    """Whether this is a folder, or a file that begins as a scan does."""
    try:
        return path.is_dir() or _format_of(path) is not None
    except OSError:
        return False


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except ScanError as error:
        raise ScanError(f"{path}: {error}") from error
    except FileNotFoundError as error:
        raise ScanError(f"{path}: no such file or folder") from error
    except OSError as error:
        raise ScanError(f"{path}: {error.strerror or error}") from error


def _format_of(path: Path) -> Callable[[Path], Source] | None:
    """By contents, since names lie."""
    # Closing a handle on an open project would cancel SQLite's locks on it.
    if path.exists() and (not path.is_file() or path.suffix.lower() == ".corr"):
        return None
    with path.open("rb") as file:
        head = file.read(_HEAD)
    if _IMAGE_SIGNATURE.match(head):
        return _open_image
    if _ZIP.match(head):
        return ArchiveFile
    if _OTHER_ARCHIVE.match(head):
        return _refuse_archive
    if _HEIC.match(head):
        return _refuse_heic
    if head.startswith(b"AT&TFORM"):
        return DjvuFile
    return PdfFile if b"%PDF-" in head else None


def _open_image(path: Path) -> Source:
    return ImageFile(partial(_binary, path))


def _binary(path: Path) -> IO[bytes]:
    return path.open("rb")


def _refuse_archive(path: Path) -> Source:
    raise ScanError("only zip and cbz archives are read; unpack this one into a folder")


def _refuse_heic(path: Path) -> Source:
    raise ScanError("a HEIC photo cannot be read; save it as JPEG")


def _open_file(path: Path) -> Source:
    opener = _format_of(path)
    if opener is not None:
        return opener(path)
    if path.is_file() and path.stat().st_size == 0:
        raise ScanError("the file is empty")
    raise ScanError("not a PDF, DjVu, TIFF, PNG or JPEG file")


def _open_folder(folder: Path) -> list[tuple[Path, Source]]:
    files = sorted(
        (path for path in folder.iterdir() if path.is_file() and not path.name.startswith(".")),
        key=natural_order,
    )
    converted = {path.stem for path in files if path.suffix.lower() in IMAGE_SUFFIXES}
    images = [
        path
        for path in files
        if _is_image(path) or (path.suffix.lower() in HEIC_SUFFIXES and path.stem not in converted)
    ]
    # A PDF that lies beside images was made from them, or from their export.
    chosen = images
    for suffixes in (DOCUMENT_SUFFIXES, ARCHIVE_SUFFIXES):
        chosen = chosen or [path for path in files if path.suffix.lower() in suffixes]
    if not chosen:
        raise ScanError("the folder holds no images, PDF or DjVu files")
    opened: list[tuple[Path, Source]] = []
    for path in chosen:
        try:
            opened.append((path, _open_file(path)))
        except ScanError as error:
            opened.append((path, _Unreadable(str(error))))
    return opened


def _is_image(path: Path) -> bool:
    return path.suffix.lower() in IMAGE_SUFFIXES or (
        is_scan(path) and _format_of(path) is _open_image
    )
