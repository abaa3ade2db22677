"""How likely a string of letters is as a word: a character model of each language.

It only ranks what the networks offer, so a rare term or a name that is printed clearly stays.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

import numpy as np

from recognizer.layout.boxes import Array
from recognizer.reading.labels import PROSE_CHARACTERS
from recognizer.records import Language
from resources import FOLDER

ORDER = 5
EDGE = " "
PENALTY_UNIT = 0.05  # nats; penalties are stored as bytes
LETTERS = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
_CODES = {
    each: code for code, each in enumerate(dict.fromkeys("?" + EDGE + PROSE_CHARACTERS.lower()))
}
_BITS = 7
# Nats.
_SHORTER_CONTEXT = 1.1
_UNSEEN = 12.0
_SIGN = 3.0  # a digit or a mark costs about as much as a letter
_ODD = 7.0
_ODDITIES = re.compile(
    r"(?<=[a-zа-яёґєії])[A-ZА-ЯЁҐЄІЇ]|(?<=[A-ZА-ЯЁҐЄІЇ]{2})[a-zа-яёґєії]"
    r"|(?<=\d)[^\W\d]|(?<=[^\W\d])\d|(?<=[^\W\d])[^\w.'/–-](?=[^\W\d])|[$#_&%†]"
    r"|(?<=\d)\.(?=[a-zа-яёґєії])"
)


def key_of(letters: str) -> int:
    key = 0
    for letter in letters:
        key = key << _BITS | _CODES.get(letter, 0)
    return key


@cache
def _table(language: Language) -> tuple[Array, Array]:
    with np.load(FOLDER / "spelling.npz") as file:
        return file[f"{language}_steps"].cumsum(), file[f"{language}_penalties"] * PENALTY_UNIT


def penalties(spellings: Sequence[str], language: Language, opens_line: bool) -> Array:
    """Negative log-probabilities. A line may open with the rest of a hyphenated word."""
    owners, keys = [], []
    totals = np.zeros(len(spellings))
    for place, spelling in enumerate(spellings):
        totals[place] = _ODD * len(_ODDITIES.findall(spelling))
        totals[place] += _SIGN * len(LETTERS.sub("", spelling))
        for run in LETTERS.finditer(spelling.lower()):
            start = "" if opens_line and not run.start() else EDGE
            end = "" if spelling[run.end() :] == "-" else EDGE
            text = start + run[0] + end
            keys += [
                key_of(text[max(at - ORDER, 0) : at]) for at in range(len(start) + 1, len(text) + 1)
            ]
            owners += [place] * (len(text) - len(start))
    known, costs = _table(language)
    whole = np.array(keys, np.int64)
    best, missed = np.full(len(keys), np.nan), np.zeros(len(keys))
    for length in range(ORDER, 0, -1):
        wanted = whole & (1 << _BITS * length) - 1
        at = np.searchsorted(known, wanted).clip(max=len(known) - 1)
        open_ = np.isnan(best) & (wanted >> _BITS * (length - 1) > 0)
        best = np.where(open_ & (known[at] == wanted), costs[at] + missed, best)
        missed += open_ * _SHORTER_CONTEXT
    return totals + np.bincount(
        np.array(owners, int), np.nan_to_num(best, nan=_UNSEEN), len(spellings)
    )
