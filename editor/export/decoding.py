"""Text files as people's editors save them."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from recognizer.errors import CorrigendaError

# Bytes. The longest preambles are a few tens of kilobytes.
MAX_TEXT_SIZE = 1_000_000
# In UTF-16, each ASCII character has a NUL byte, and any TeX is at least this much ASCII.
_LEAST_ASCII = 0.2

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(
    rb"^[^%\r\n]*\[\s*(cp125[0-2]|cp866|koi8-[ru]|latin[129])\s*\]\s*\{inputenc\}", re.M
)
# A Western or a KOI8 file, read as Windows-1251, gives words like these. A command, and
# the Latin i of older Ukrainian files do not count.
_GARBLED = re.compile(r"(?<![\\A-Za-z])[A-Za-z]*[A-HJ-Za-hj-z][А-я]|\b[а-я][А-Я]{3}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


class TextError(CorrigendaError):
    pass


def read_user_text(path: Path) -> str:
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_TEXT_SIZE + 1)
    except OSError as error:
        raise TextError(f"Cannot read {path}: {error.strerror}") from error
    if len(data) > MAX_TEXT_SIZE:
        raise TextError(f"{path} is longer than {MAX_TEXT_SIZE} bytes")
    try:
        text = _decode(data)
    except UnicodeError as error:
        raise TextError(f"The encoding of {path} is unclear: save it as UTF-8") from error
    if control := _CONTROL.search(text):
        line, code = text.count("\n", 0, control.start()) + 1, ord(control[0])
        what = "a NUL byte" if code == 0 else f"the control character {code:#04x}"
        raise TextError(f"{path} is not a text file: line {line} holds {what}")
    return tidy(text)


def tidy(text: str) -> str:
    """Plain line ends and spaces, without byte-order marks or the end mark of DOS."""
    return re.sub(r"\r\n?", "\n", re.sub("[\ufeff\u200b\x1a]", "", text)).replace("\xa0", " ")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    even, odd = data[::2].count(0), data[1::2].count(0)
    if abs(odd - even) > _LEAST_ASCII * len(data) / 2:
        return data.decode("utf-16-le" if odd > even else "utf-16-be")
    try:
        return data.decode("utf-8")
    except UnicodeError:
        if declared := _DECLARED.search(data):
            return data.decode(declared[1].decode())
        text = data.decode("cp1251")
        if _GARBLED.search(text):
            raise
        return text
