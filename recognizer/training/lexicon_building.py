"""Writes the lexicon from wordfreq's lists: python -m recognizer.training.lexicon_building"""

from __future__ import annotations

import re
from collections import Counter

import wordfreq

from recognizer import lexicon
from recognizer.records import Language

_SPELT = {
    Language.ENGLISH: re.compile("[a-z']+"),
    Language.RUSSIAN: re.compile("[а-я]+"),
    Language.UKRAINIAN: re.compile("[а-щьюяґєії']+"),
}
# The rest of the English list is mostly names and typing errors; the others need their inflections.
_MOST_WORDS = {Language.ENGLISH: 150_000, Language.RUSSIAN: 800_000, Language.UKRAINIAN: 500_000}
_WORDS_AN_ENDING = 20


def entries(language: Language) -> set[str]:
    listed = wordfreq.top_n_list(language.value, _MOST_WORDS[language], wordlist="large")
    folded = (lexicon.folded(word, language) for word in listed)
    words = set(filter(_SPELT[language].fullmatch, folded))
    endings = Counter(map(lexicon.ending_of, words))
    return words | {ending for ending, count in endings.items() if count >= _WORDS_AN_ENDING}


def main() -> None:
    known = {language: entries(language) for language in Language}
    bits = bytearray(sum(map(len, known.values())) * lexicon.BITS_A_WORD // 8)
    for language, words in known.items():
        for word in words:
            for at in lexicon.probes(word, language, 8 * len(bits)):
                bits[at >> 3] |= 1 << (at & 7)
    lexicon.FILE.write_bytes(bits)


if __name__ == "__main__":
    main()
