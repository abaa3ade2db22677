"""What the user may decide before recognition. Whatever is left alone, the page decides."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from recognizer.records import Language


class Denoise(StrEnum):
    AUTO = "auto"
    NONE = "none"
    MEDIAN = "median"
    GAUSSIAN = "gaussian"
    BOTH = "both"


class Threshold(StrEnum):
    AUTO = "auto"
    OTSU = "otsu"
    SURFACE = "surface"
    # Fuzzy edge detection, for faint print.
    EDGES = "edges"


@dataclass(frozen=True, slots=True)
class Cleaning:
    denoise: Denoise = Denoise.AUTO
    threshold: Threshold = Threshold.AUTO
    deskew: bool = True
    remove_show_through: bool = True
    remove_borders: bool = True
    remove_dust: bool = True


@dataclass(frozen=True, slots=True)
class Settings:
    language: Language | None = None
    # Degrees to turn the scan clockwise: 0, 90, 180 or 270.
    rotation: int | None = None
    split_spreads: bool = True
    cleaning: Cleaning = Cleaning()
