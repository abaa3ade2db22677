"""Images of single formulas, read in this process."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from recognizer.errors import CorrigendaError
from recognizer.formula.printing import to_tex
from recognizer.formula.regex import to_regex
from recognizer.formula.tree import Symbol
from recognizer.scans import Scan, Sheet
from recognizer.settings import Settings


def read_formulas(paths: Sequence[Path], settings: Settings) -> Iterator[dict[str, Any]]:
    """One result an image. A bad one keeps its place, so that line n belongs to image n."""
    for path in paths:
        try:
            sheets = Scan.open([path]).sheets
        except CorrigendaError as error:
            yield _failure(path, str(error))
            continue
        for sheet in sheets:
            try:
                yield _read(sheet, settings)
            except CorrigendaError as error:
                yield _failure(sheet.file, str(error))


def _read(sheet: Sheet, settings: Settings) -> dict[str, Any]:
    grey = sheet.read()
    from recognizer.reading import read_formula

    occurrence = read_formula(grey, settings)
    if occurrence is None:
        raise CorrigendaError(f"{sheet.file}: no formula was found")
    return {
        "image": str(sheet.file),
        "tex": to_tex(occurrence.formula) + occurrence.punctuation,
        "regex": to_regex(occurrence.formula),
        "symbols": [_symbol(symbol) for symbol in occurrence.formula.symbols],
        "error": None,
    }


def _failure(path: Path, reason: str) -> dict[str, Any]:
    return {"image": str(path), "tex": "", "regex": "", "symbols": [], "error": reason}


def _symbol(symbol: Symbol) -> dict[str, Any]:
    return {
        "alternatives": [
            {"tex": name, "weight": float(f"{weight:.4g}")} for name, weight in symbol.alternatives
        ],
        "position": [round(float(weight), 4) for weight in symbol.position],
        "box": symbol.box and [int(side) for side in symbol.box],
    }
