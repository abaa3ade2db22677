"""The words and labels with which blocks open, in English, Russian and Ukrainian."""

from __future__ import annotations

import re
from enum import Enum, auto
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from recognizer.formula.table import SYMBOLS
from recognizer.records import Emphasis, Line, Occurrence, Word


class Keyword(Enum):
    STATEMENT = auto()
    PROOF = auto()
    FIGURE = auto()
    TABLE = auto()
    PART = auto()
    CHAPTER = auto()
    BIBLIOGRAPHY = auto()
    CONTENTS = auto()
    INDEX = auto()


KEYWORDS = {
    Keyword.STATEMENT: """theorem lemma definition corollary proposition remark remarks example
        examples problem exercise property claim conjecture assumption axiom statement algorithm
        hypothesis observation question
        теорема лемма определение следствие следствия предложение утверждение замечание замечания
        пример примеры задача упражнение свойство аксиома гипотеза предположение примечание алгоритм
        лема означення визначення наслідок твердження зауваження приклад приклади вправа
        властивість аксіома припущення""",
    Keyword.PROOF: """proof solution доказательство решение док-во
        доведення розв'язання розв'язок розв'язування""",
    Keyword.FIGURE: "fig figure рис рисунок черт чертеж фиг мал малюнок",
    Keyword.TABLE: "table таблица табл таблиця",
    Keyword.PART: "part часть частина",
    Keyword.CHAPTER: """chapter appendix lecture глава приложение дополнение добавление лекция
        розділ додаток лекція""",
    Keyword.BIBLIOGRAPHY: """references bibliography литература литературы библиография
        література літератури бібліографія""",
    Keyword.CONTENTS: "contents содержание оглавление зміст",
    Keyword.INDEX: "index указатель покажчик",
}
BULLETS = "•◦∘∙·▪■►▷⋄∗"
ITEM_LABEL = re.compile(r"\(?(?:\d{1,2}|[^\W\d_]|[ivx]{1,4}|[IVX]{1,4})['°]?\)|\d{1,2}[°∘]\.?")
LETTER_LABEL = re.compile(r"(?:[^\W\d_]|[IVX]{1,4})\.")
NUMBER_LABEL = re.compile(r"\(\d{1,3}\.\)|\d{1,4}\*?\.\*?")
DOTTED_LABEL = re.compile(r"(?:\d{1,2}|[A-ZА-Я])(?:\.\d{1,3}){1,3}\*?\.?\*?")
CITATION_LABEL = re.compile(r"\[[\w+]{1,8}\]")
NOTE_MARK = re.compile(r"(?:\*+|[†‡]+)\)?|\d{1,2}\)?")

# Print does not tell these Latin letters, upright or italic, from Cyrillic ones.
_AS_CYRILLIC = str.maketrans("aeopcyxiunmbhktΓΠΦγπφ’", "аеорсухіиптвнктгпфгпф'")
_LETTERS_FOR_A_SLIP = 7  # a keyword this long is known with one letter misread
_WORDS = [(word, keyword) for keyword, words in KEYWORDS.items() for word in words.split()]


def text_of(item: Word | Occurrence) -> str:
    """A formula gives its symbols in a row: a head in odd type may have been taken for one."""
    if isinstance(item, Word):
        return item.text
    names = item.formula.reading
    text = "".join(plain_character(name) for name in names[:24])
    return text + item.punctuation


@lru_cache(maxsize=2000)
def plain_character(name: str) -> str:
    if name.startswith(r"\math"):
        return name[-2]
    return name if len(name) == 1 else SYMBOLS[name].unicode.replace("∗", "*").replace("′", "'")


def opening_words(line: Line, count: int = 4) -> list[str]:
    """Letters that were spaced out, and read one by one, make one word."""
    words: list[str] = []
    spaced = False
    for before, item in zip((None, *line.items), line.items, strict=False):
        text = text_of(item)
        short = len(text.rstrip(".")) < 3 and text[:1].isalpha()
        # The last letter of a spaced word often comes loose.
        spaced |= (
            isinstance(before, Word)
            and before.emphasis is Emphasis.SPACED
            and len(text) == 2
            and text[1] == "."
            and text.islower()
        )
        if words and (not item.space_before or (spaced and short and words[-1][-1:].isalpha())):
            words[-1] += text
        elif len(words) == count:
            break
        else:
            words.append(text)
            spaced = short
    return words


@lru_cache(maxsize=20_000)
def keyword_of(text: str) -> Keyword | None:
    """Of the letters with which `text` starts."""
    match = re.match(r"[^\W\d_]+(?:['’-][^\W\d_]+)?", text)
    if not match or len(match[0]) < 3:
        return None
    latin = match[0].lower()
    cyrillic = latin.translate(_AS_CYRILLIC)
    for word, keyword in _WORDS:
        slips = int(len(word) >= _LETTERS_FOR_A_SLIP)
        read = latin if word.isascii() else cyrillic
        if Levenshtein.distance(word, read, score_cutoff=slips) <= slips:
            return keyword
    return None
