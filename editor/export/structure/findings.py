"""What the user should look at before an edition goes out."""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from recognizer.geometry import Box


class Trouble(StrEnum):
    OUT_OF_SEQUENCE = "out of sequence"
    NO_TARGET = "no target"
    AMBIGUOUS = "ambiguous"
    NOT_IN_CONTENTS = "not in contents"
    NO_HEADING = "no heading"
    CONTENTS_DIFFER = "contents differ"


_WORDING = {
    Trouble.OUT_OF_SEQUENCE: "{text} follows {other}",
    Trouble.NO_TARGET: "{text} leads nowhere",
    Trouble.AMBIGUOUS: "{text} may mean several places",
    Trouble.NOT_IN_CONTENTS: "the heading “{text}” is not in the printed contents",
    Trouble.NO_HEADING: "the contents list “{text}”, but no such heading was found",
    Trouble.CONTENTS_DIFFER: "the heading “{text}” is “{other}” in the contents",
}


class Finding(NamedTuple):
    """`text` is as printed at that place; `other` is what it was compared with, if anything."""

    problem: Trouble
    text: str
    other: str
    page: int
    block: int
    box: Box

    def __str__(self) -> str:
        what = _WORDING[self.problem].format(text=self.text, other=self.other)
        return f"page {self.page}: {what}"
