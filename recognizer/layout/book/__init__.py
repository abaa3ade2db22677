"""What only the whole book can tell: running heads, lists, levels of headings and extents."""

from __future__ import annotations

from collections.abc import Sequence

from recognizer.layout.book.extents import with_extents
from recognizer.layout.book.headings import with_heading_levels
from recognizer.layout.book.lists import with_whole_lists
from recognizer.layout.book.running_heads import with_running_heads
from recognizer.records import Page


def settled(pages: Sequence[Page]) -> list[Page]:
    """A book's pages, in order. Settling them again changes nothing."""
    return with_extents(with_heading_levels(with_whole_lists(with_running_heads(pages))))
