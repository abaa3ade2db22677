"""How likely a spelling is: a character model of each language, and a lexicon.

It only ranks what the networks offer, so a rare term or a name that is printed clearly stays.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache, lru_cache

import numpy as np

from recognizer.layout.geometry.boxes import Array
from recognizer.lexicon import folded, knows
from recognizer.reading.models.labels import ACCENTED, BEFORE_1918, PROSE_CHARACTERS
from recognizer.records import Language
from resources import FOLDER

ORDER = 5
EDGE = " "
PENALTY_UNIT = 0.05  # nats; penalties are stored as bytes
LETTERS = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
_KNOWN = (each for each in PROSE_CHARACTERS.lower() if each not in ACCENTED + BEFORE_1918)
_CODES = {each: code for code, each in enumerate(dict.fromkeys(("?", EDGE, *_KNOWN)))}
# The models know neither accents nor the letters that Russian lost in 1918.
_PLAIN = str.maketrans(
    {each: unicodedata.normalize("NFD", each)[0] for each in ACCENTED}
    | {"ß": "ss", "æ": "ae", "œ": "oe", "ł": "l", "ø": "o", "ѣ": "е", "ѳ": "ф", "ѵ": "и"}
)
_OLD_RUSSIAN = {re.compile(r"ъ\b"): "", re.compile("і"): "и"}
_BITS = 7
_REMEMBERED = 20_000
# Nats.
_SHORTER_CONTEXT = 1.1
_UNSEEN = 12.0
_SIGN = 3.0  # a digit or a mark costs about as much as a letter
_ODD = 7.0
_KNOWN_WORD, _LEAST_WORD = 4.0, 4  # nearly every shorter string is in the lexicon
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
        return file[f"{language}_steps"].cumsum(), file[f"{language}_penalties"]


@lru_cache(_REMEMBERED)
def _penalty_of_last(letters: str, language: Language) -> float:
    """After the longest context that the model knows."""
    known, costs = _table(language)
    for dropped in range(len(letters)):
        key = key_of(letters[dropped:])
        at = known.searchsorted(key)
        if at < len(known) and known[at] == key:
            return float(costs[at]) * PENALTY_UNIT + dropped * _SHORTER_CONTEXT
    return _UNSEEN


@lru_cache(_REMEMBERED)
def penalty(spelling: str, language: Language, opens_line: bool) -> float:
    """A negative log-probability. A line may open with the rest of a hyphenated word."""
    total = _ODD * len(_ODDITIES.findall(spelling)) + _SIGN * len(LETTERS.sub("", spelling))
    spelling = spelling.lower().translate(_PLAIN)
    for old, modern in _OLD_RUSSIAN.items() if language is Language.RUSSIAN else ():
        spelling = old.sub(modern, spelling)
    for run in LETTERS.finditer(spelling):
        start = "" if opens_line and not run.start() else EDGE
        text = start + run[0] + ("" if spelling[run.end() :] == "-" else EDGE)
        total += sum(
            _penalty_of_last(text[max(end - ORDER, 0) : end], language)
            for end in range(len(start) + 1, len(text) + 1)
        )
        whole = len(run[0]) >= _LEAST_WORD and text.endswith(EDGE)
        total -= _KNOWN_WORD * (whole and knows(folded(run[0], language), language))
    return total
