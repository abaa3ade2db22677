"""An export's files: each written whole or not at all, and never over somebody's work.

A hidden record beside the .tex lists the digests of what was written. A digest inside the .tex
would show in every diff, and a project may be read-only or, in `convert`, not kept.
"""

from __future__ import annotations

import hashlib
import os
import secrets
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from editor.export.errors import EditedExportError, ExportError, FileInUseError

# How projects and scans begin.
_SIGNATURES = (
    b"SQLite format 3",
    b"%PDF-",
    b"AT&TFORM",
    b"\x89PNG",
    b"\xff\xd8\xff",
    b"II*\0",
    b"MM\0*",
)
_NOT_TEX = (".corr", ".pdf", ".djvu", ".djv", ".png", ".jpg", ".jpeg", ".tif", ".tiff")


def check_destination(path: Path, *, overwrite: bool = False, inputs: Iterable[Path] = ()) -> None:
    """Raises what an export to `path` would, for asking before long work."""
    path = Path(path)
    try:
        if not path.resolve().parent.is_dir():
            raise ExportError(f"The folder {path.parent} does not exist")
        _check_not_input(path, inputs)
        if path.suffix.lower() in _NOT_TEX:
            raise ExportError(f"{path} is no name for a document: end it with .tex")
        if path.exists():
            with path.open("rb") as file:
                if file.read(16).startswith(_SIGNATURES):
                    raise ExportError(f"{path} is a project or a scan, and is never overwritten")
        if not overwrite and not Record(path).is_replaceable(path):
            raise EditedExportError(path)
    except OSError as error:
        raise _failure(path, error) from error


def _check_not_input(path: Path, inputs: Iterable[Path]) -> None:
    if not path.exists():
        return
    if not path.is_file():
        raise ExportError(f"{path} is not a file")
    if any(Path(each).exists() and path.samefile(each) for each in inputs):
        raise ExportError(f"{path} is an input, and is never overwritten")


def _failure(path: Path, error: OSError) -> ExportError:
    return ExportError(f"Cannot write {path}: {error.strerror or error}")


def _digest(data: bytes) -> str:
    # Git and editors change line ends without anybody's having edited the file.
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


class Record:
    """What has been written for the export `tex`: a digest and a file's name on each line."""

    def __init__(self, tex: Path) -> None:
        self.path = tex.with_name(f".{tex.name}.sha256")
        self.entries: set[tuple[str, str]] = set()
        with suppress(OSError):
            lines = self.path.read_text(encoding="utf-8", errors="replace").splitlines()
            self.entries = {(line[:64], line[66:]) for line in lines}

    def is_replaceable(self, path: Path) -> bool:
        if not path.exists():
            return True
        try:
            data = path.read_bytes()
        except PermissionError as error:
            # Windows also refuses to read a file that is held; elsewhere it is a matter of rights.
            raise (FileInUseError(path) if os.access(path, os.R_OK) else error) from None
        return not data or _digest(data) in {digest for digest, _ in self.entries}

    def write(
        self, files: Mapping[Path, bytes], overwrite: bool = False, inputs: Iterable[Path] = ()
    ) -> None:
        """Replaces nothing until every file is on the disk under a passing name."""
        inputs = tuple(inputs)
        new = {(_digest(data), _name(path)) for path, data in files.items()}
        names = {name for _, name in new}
        staged: list[tuple[Path, Path]] = []
        main = next(reversed(list(files)))
        try:
            for path, data in files.items():
                _check_not_input(path, inputs)
                if not overwrite and not self.is_replaceable(path) and path.read_bytes() != data:
                    raise EditedExportError(path)
            # Old and new files are both ours until the last is in place, in case of a crash.
            before = (self.path, _listing(self.entries | new))
            self.entries = {entry for entry in self.entries if entry[1] not in names} | new
            for path, data in (before, *files.items(), (self.path, _listing(self.entries))):
                target = path.resolve()
                passing = target.with_name(f".{secrets.token_hex(6)}.part")
                staged.append((passing, target))
                _stage(passing, target, data)
            for passing, target in staged:
                _replace(passing, target)
        except OSError as error:
            raise _failure(main, error) from error
        finally:
            for passing, _ in staged:
                with suppress(OSError):
                    passing.unlink()


def _replace(passing: Path, target: Path) -> None:
    try:
        passing.replace(target)
    except PermissionError as error:
        raise FileInUseError(target) from error


def _name(path: Path) -> str:
    return path.name.encode(errors="replace").decode()


def _listing(entries: set[tuple[str, str]]) -> bytes:
    return "".join(f"{digest}  {name}\n" for digest, name in sorted(entries)).encode()


def _stage(passing: Path, target: Path, data: bytes) -> None:
    passing.parent.mkdir(exist_ok=True)
    with passing.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, passing)
