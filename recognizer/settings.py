"""What the user may decide before recognition. Whatever is left alone, the page decides."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from enum import StrEnum

from recognizer.errors import CorrigendaError
from recognizer.records import Language


class SettingsError(CorrigendaError, ValueError):
    exit_code = 2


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


def _choose(settings: object, name: str, choices: type[StrEnum]) -> None:
    """A plain word, as programs and JSON give it, becomes its choice."""
    word = getattr(settings, name)
    if word not in list(choices):
        raise SettingsError(f"{name} takes {', '.join(choices)}, and not {word!r}")
    object.__setattr__(settings, name, choices(word))


@dataclass(frozen=True, slots=True)
class Cleaning:
    denoise: Denoise = Denoise.AUTO
    threshold: Threshold = Threshold.AUTO
    deskew: bool = True
    remove_show_through: bool = True
    remove_borders: bool = True
    remove_dust: bool = True

    def __post_init__(self) -> None:
        _choose(self, "denoise", Denoise)
        _choose(self, "threshold", Threshold)


@dataclass(frozen=True, slots=True)
class Settings:
    language: Language | None = None
    # Degrees to turn the scan clockwise: 0, 90, 180 or 270.
    rotation: int | None = None
    split_spreads: bool = True
    cleaning: Cleaning = Cleaning()
    # A second pass that settles smudged glyphs by the book's own clean ones.
    templates: bool = True

    def __post_init__(self) -> None:
        if self.language is not None:
            _choose(self, "language", Language)
        if self.rotation is not None:
            if self.rotation % 90:
                raise SettingsError("rotation takes 0, 90, 180 or 270")
            object.__setattr__(self, "rotation", self.rotation % 360)

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> Settings:
        values = json.loads(text)
        return cls(cleaning=Cleaning(**values.pop("cleaning")), **values)
