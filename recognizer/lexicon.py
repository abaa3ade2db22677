"""Whether a language knows a word: a Bloom filter of its common words and their endings.

It never denies a word that it was given, and accepts about one in a hundred others.
"""

from __future__ import annotations

import hashlib
import unicodedata
from functools import cache

from recognizer.records import Language
from resources import FOLDER

FILE = FOLDER / "lexicon.bloom"
BITS_A_WORD = 10
# Letters: enough to tell an inflection from a misread last letter.
ENDING = 4
_PROBES = 7
_OLD_RUSSIAN = str.maketrans("ѣіѳѵё", "еифие")


def folded(word: str, language: Language) -> str:
    """In small letters; English without accents, and Russian in today's spelling."""
    word = word.casefold().replace("’", "'").replace("ʼ", "'")
    if language == Language.ENGLISH:
        return "".join(
            c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c)
        )
    return word.translate(_OLD_RUSSIAN).removesuffix("ъ") if language == Language.RUSSIAN else word


def knows(word: str, language: Language) -> bool:
    """`word` is folded."""
    bits = _filter()
    return all(bits[at >> 3] >> (at & 7) & 1 for at in probes(word, language, 8 * len(bits)))


def knows_ending(word: str, language: Language) -> bool:
    """Whether many of the language's words end as this one does."""
    return knows(ending_of(word), language)


def ending_of(word: str) -> str:
    return "-" + word[-ENDING:]


def probes(word: str, language: Language, size: int) -> list[int]:
    """The bits that stand for the word in a filter of `size` bits."""
    digest = hashlib.blake2b(f"{language} {word}".encode(errors="replace"), digest_size=16).digest()
    start, step = int.from_bytes(digest[:8]), int.from_bytes(digest[8:])
    return [(start + probe * step) % size for probe in range(_PROBES)]


@cache
def _filter() -> bytes:
    return FILE.read_bytes()
