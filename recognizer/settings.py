"""What the user may decide before recognition. Whatever is left alone, the page decides."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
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
    # A second pass that settles smudged glyphs by the book's own clean ones.
    templates: bool = True

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> Settings:
        values = json.loads(text)
        language, cleaning = values.pop("language"), values.pop("cleaning")
        cleaning["denoise"] = Denoise(cleaning["denoise"])
        cleaning["threshold"] = Threshold(cleaning["threshold"])
        return cls(
            language=Language(language) if language else None,
            cleaning=Cleaning(**cleaning),
            **values,
        )
