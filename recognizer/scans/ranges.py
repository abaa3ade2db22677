"""Page ranges as people type them."""

import re
from collections.abc import Iterable

from recognizer.errors import CorrigendaError

_RANGE = re.compile(r"(\d{1,9})?(-)?(\d{1,9})?")


class RangeError(CorrigendaError):
    exit_code = 2


def parse_pages(text: str, count: int) -> list[int]:
    """The numbers that a text such as "1-3,7,9-" names, in order and once each."""
    plain = re.sub(r"\s*(?:[-‐‑–—−]|\.\.)\s*", "-", text.strip())
    chosen: set[int] = set()
    for part in re.split(r"[,;\s]+", plain.strip(",; ")):
        match = _RANGE.fullmatch(part)
        if match is None or not (match[1] or match[3]) or (match[3] and not match[2]):
            raise RangeError(f"“{text}” is not a range of pages such as 1-3,7,9-")
        first = int(match[1] or 1)
        last = int(match[3] or count) if match[2] else first
        for number in (first, last):
            if not 1 <= number <= count:
                raise RangeError(f"there is no page {number}: the pages are 1 to {count}")
        if first > last:
            raise RangeError(f"the range {part} runs backwards")
        chosen.update(range(first, last + 1))
    return sorted(chosen)


def format_pages(numbers: Iterable[int]) -> str:
    """As `parse_pages` reads them: "1-3, 7"."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][-1] == number - 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return ", ".join("-".join(map(str, run)) for run in runs)
