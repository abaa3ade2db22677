"""What a `Book` shows of its pages beyond their blocks."""

from __future__ import annotations

from typing import NamedTuple

from recognizer.geometry import Box


class UnreadInk(NamedTuple):
    """`member` is the formula that it touches, and `context` the box to read it again in."""

    page: int
    box: Box
    member: int | None
    context: Box
