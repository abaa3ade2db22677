"""Invented words, names, numbers and abbreviations for the prose of training images."""

from __future__ import annotations

import re
from functools import cache
from random import Random

import wordfreq

from recognizer.reading.models.labels import ACCENTED, CYRILLIC, PROSE_CHARACTERS
from recognizer.records import Language

ALPHABETS = {
    Language.ENGLISH: "abcdefghijklmnopqrstuvwxyz",
    Language.RUSSIAN: "".join(c for c in CYRILLIC if c.islower() and c not in "ґєії"),
    Language.UKRAINIAN: "".join(c for c in CYRILLIC if c.islower() and c not in "ёъыэ"),
}
_FOREIGN_LANGUAGES = ("de", "de", "de", "fr", "fr", "pl", "cs", "hu", "es", "pt", "ro", "da", "it")
ABBREVIATIONS = {
    Language.ENGLISH: ("i. e.", "e.g.", "a. e.", "pp. 12–30", "Vol. II,", "cf.", "p. 7", "a", "A"),
    Language.RUSSIAN: ("т. е.", "т. е.", "и т. д.", "и т. п.", "см.", "гл. IV,", "п. 2", "М.,"),
    Language.UKRAINIAN: ("і т. д.", "т. б.", "див.", "с. 15", "п. 2", "К.,"),
}  # fmt: skip
_PRIME = "'"
_DICTIONARY_SIZE = 30_000


@cache
def _dictionary(language: Language) -> list[str]:
    letters = set(ALPHABETS[language] + "'")
    words = wordfreq.top_n_list(language.value, _DICTIONARY_SIZE)
    return [word for word in words if set(word) <= letters]


@cache
def _accented_words(language: str) -> list[str]:
    letters = set(ALPHABETS[Language.ENGLISH] + ACCENTED)
    words = (word for word in wordfreq.top_n_list(language, 4000) if set(word) <= letters)
    return [word for word in words if not word.isascii() or (language == "de" and "ss" in word)]


@cache
def _ligatured_words() -> list[str]:
    return [word for word in _dictionary(Language.ENGLISH) if re.search("f[fil]", word)]


def common_word(language: Language, chance: Random) -> str:
    words = _dictionary(language)
    return words[int(len(words) ** chance.random()) - 1]


def equation_number(chance: Random) -> str:
    number = str(chance.randint(1, chance.choice((9, 30, 150))))
    section = f"{chance.randint(1, 12)}."
    before = chance.choice(("", "", "", section, section, section * 2, f"{chance.choice('ABCI')}."))
    return f"({before}{number}{chance.choice([*[''] * 12, _PRIME, 'a'])})"


def foreign_word(chance: Random) -> str:
    """As in a name or a title of a bibliography."""
    word = chance.choice(_accented_words(chance.choice(_FOREIGN_LANGUAGES)))
    if "ss" in word and chance.random() < 0.5:
        word = word.replace("ss", "ß")
    capitalised = word.capitalize()
    return (
        capitalised if chance.random() < 0.4 and set(capitalised) <= set(PROSE_CHARACTERS) else word
    )


def _before_1918(word: str, chance: Random) -> str:
    for modern, old, share in (("е", "ѣ", 0.6), ("ф", "ѳ", 0.7), ("и", "ѵ", 0.1)):
        word = word.replace(modern, old, chance.random() < share)
    word = re.sub("и(?=[аеиоуюяй])", "і", word)
    return word + "ъ" * (word[-1] not in "аеиоуыэюяьйѣіѵ")


def dressed_word(language: Language, chance: Random) -> str:
    roll, word = chance.random(), common_word(language, chance)
    if language is Language.RUSSIAN and chance.random() < 0.08:
        word = _before_1918(word, chance)
    if language is Language.ENGLISH and chance.random() < 0.12:
        word = chance.choice(_ligatured_words())
    if roll < 0.06:
        word = "".join(chance.choices(ALPHABETS[language], k=chance.randint(2, 7)))
    elif roll < 0.09:
        word = common_word(Language.ENGLISH, chance).capitalize()
    elif roll < 0.1:
        return foreign_word(chance)
    elif roll < 0.2:
        number = chance.randint(1, chance.choice((9, 99, 2000)))
        return chance.choice((
            equation_number(chance), equation_number(chance), f"{number}", f"{number}.",
            f"{number})", f"§ {number}", f"[{number}]", f"№ {number}", f"{number}°", "—", "—",
            f"{number}–{number + 3}", equation_number(chance) + "—" + equation_number(chance),
            chance.choice(("II", "III", "IV", "VI", "IX", "XIV")), f"{word[0]})", f"{word[0]}.",
            chance.choice("%&*/+=#$_†"),
        ))  # fmt: skip
    word = chance.choice(
        (
            *[word] * 16,
            *[word.capitalize()] * 3,
            word.upper() if set(word.upper()) <= set(PROSE_CHARACTERS) else word,
        )
    )
    marks = (
        "{},",
        "{},",
        "{}.",
        "{}.",
        "{};",
        "{}:",
        "{}?",
        "{}!",
        "({})",
        "«{}»",
        "“{}”",
        "„{}“",
        '"{}"',
    )
    return chance.choice(marks).format(word) if chance.random() < 0.25 else word
