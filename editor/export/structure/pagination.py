"""The printed number of each page, from the running heads."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from editor.export.text.passages import NumberedPage
from recognizer.records import BlockKind, Page, Word

# Pages at each side that vote. A head may be misread or missing, but an offset lasts.
_REACH = 6
# Wide-set digits may be read as words of their own.
_AT_AN_END = re.compile(r"^\W*(\d(?: ?\d){0,3})\b|\b(\d(?: ?\d){0,3})\W*$")


def printed_pages(pages: Sequence[NumberedPage]) -> dict[int, int]:
    """The project's page for each printed number."""
    offsets = {n: {printed - n for printed in _candidates(page)} for n, page, _ in pages}
    found: dict[int, tuple[bool, int]] = {}
    for number, own in offsets.items():
        near = range(number - _REACH, number + _REACH + 1)
        votes = Counter(offset for other in near for offset in offsets.get(other, ()))
        agreed = [offset for offset, count in votes.most_common() if count > 1]
        # Next to a plate or a missing leaf two offsets hold, and the page's own number decides.
        chosen = [offset for offset in agreed[:2] if offset in own and votes[offset] > 2] or agreed
        if chosen and (printed := number + chosen[0]) > 0:
            found[printed] = max(found.get(printed, (False, 0)), (chosen[0] in own, number))
    return {printed: number for printed, (_, number) in found.items()}


def _candidates(page: Page) -> set[int]:
    numbers: set[int] = set()
    for block in page.blocks:
        for line in block.lines if block.kind == BlockKind.RUNNING_HEAD else ():
            text = " ".join(
                item.text if isinstance(item, Word) else "".join(item.formula.reading)
                for item in line.items
            )
            for found in _AT_AN_END.finditer(text):
                digits = (found[1] or found[2]).split()
                numbers |= {int("".join(digits)), int(digits[0 if found[1] else -1])}
    return numbers
