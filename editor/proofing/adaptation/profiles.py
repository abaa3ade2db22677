"""Profiles: what one volume taught, as JSON that holds nothing but names, counts and ink."""

from __future__ import annotations

import base64
import json
import os
import uuid
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from editor.proofing.state.errors import ProfileError
from editor.proofing.state.ink import Prints
from recognizer.formula.table import SYMBOLS
from store.transcript import INK_BYTES

NOTE = "proofing.profile"
_FORMAT, _VERSION = "corrigenda profile", 1
# Bytes. A profile of a thousand pages has a few megabytes.
MAX_SIZE = 50_000_000
_MAX_TIMES = 10**9


class Lesson(NamedTuple):
    """So many glyphs read as one name were settled as another, or the same. Some are shown."""

    read: str
    meant: str
    times: int
    prints: Prints


def encode(lessons: Iterable[Lesson]) -> str:
    entries = [
        {
            "read": read,
            "meant": meant,
            "times": times,
            "ink": base64.b64encode(prints.ink.tobytes()).decode(),
            "sizes": np.round(prints.sizes.astype(float), 3).tolist(),
        }
        for read, meant, times, prints in lessons
    ]
    return json.dumps({"format": _FORMAT, "version": _VERSION, "lessons": entries})


def parse(text: str | bytes, source: str) -> list[Lesson]:
    """Lessons about a book's own commands are left out: another volume may not declare them."""
    try:
        plain = json.loads(text)
    except (ValueError, RecursionError):
        plain = None
    if not isinstance(plain, dict) or plain.get("format") != _FORMAT:
        raise ProfileError(f"{source} is not a Corrigenda profile, or is cut off.")
    try:
        if plain["version"] > _VERSION:
            raise ProfileError(f"{source} was saved by a newer version of Corrigenda.")
        lessons = [_lesson(entry) for entry in plain["lessons"]]
        return [each for each in lessons if each.read in SYMBOLS and each.meant in SYMBOLS]
    except (ValueError, TypeError, LookupError, OverflowError) as error:
        raise ProfileError(f"{source} is damaged.") from error


def read(path: Path) -> list[Lesson]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_SIZE + 1)
    except OSError as error:
        raise ProfileError(f"Cannot read {path}: {error.strerror}.") from error
    if len(data) > MAX_SIZE:
        raise ProfileError(f"{path} is too large to be a profile.")
    # Given bytes, json detects UTF-16 and a byte-order mark by itself.
    return parse(data, str(path))


def write(path: Path, lessons: Iterable[Lesson]) -> None:
    """An earlier file stays whole until the new one is."""
    draft = path.parent / f".{uuid.uuid4().hex}.partial"
    try:
        try:
            with draft.open("x", encoding="utf-8") as file:
                file.write(encode(lessons))
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ProfileError(f"Cannot write {path}: {error.strerror}.") from error


def _lesson(entry: dict[str, Any]) -> Lesson:
    ink = np.frombuffer(base64.b64decode(entry["ink"]), np.uint8).reshape(-1, INK_BYTES)
    sizes = np.array(entry["sizes"], np.float32).reshape(len(ink), 2)
    times = int(entry["times"])
    if not 0 < times <= _MAX_TIMES or not (np.isfinite(sizes) & (sizes >= 0)).all():
        raise ValueError("a count or a size is impossible")
    return Lesson(entry["read"], entry["meant"], times, Prints(ink, sizes))
