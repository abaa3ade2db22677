"""Paragraphs to typeset: real mathematical LaTeX, varied with invented words and formulas."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

import wordfreq

from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import TexError, parse_tex
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Formula, Grid
from recognizer.reading.models.labels import CYRILLIC, PROSE_CHARACTERS
from recognizer.records import Emphasis, Language
from recognizer.training.invention import Inventor

_TOKEN = re.compile(
    r"\\\[(?P<display>.+?)\\\]|\$\$(?P<plain>.+?)\$\$|\$(?P<inline>.+?)\$"
    r"|\\begin\{(?P<name>[a-z]+\*?)\}(?P<lines>.+?)\\end\{(?P=name)\}"
    r"|\\(?P<style>textbf|textit|emph|section\*?)\{|(?P<brace>[{}])|(?P<space>\s+|~|\\ )"
    r"|(?P<text>(?:[^\s~${}\\]|\\[%&#$_S]|\\l?dots)+)|\\[A-Za-z]*"
)
_SPELLINGS = {
    "---": "—", "--": "–", "``": "“", "''": "”", "<<": "«", ">>": "»", "’": "'", "`": "'",
    r"\ldots": "...", r"\dots": "...", "…": "...", r"\S": "§", "\\": "",
}  # fmt: skip
ALPHABETS = {
    Language.ENGLISH: "abcdefghijklmnopqrstuvwxyz",
    Language.RUSSIAN: "".join(c for c in CYRILLIC if c.islower() and c not in "ґєії"),
    Language.UKRAINIAN: "".join(c for c in CYRILLIC if c.islower() and c not in "ёъыэ"),
}
_DICTIONARY_SIZE = 30_000


class Text(NamedTuple):
    text: str
    emphasis: Emphasis
    space_before: bool


class Math(NamedTuple):
    formula: Formula
    display: bool
    space_before: bool


@cache
def _dictionary(language: Language) -> list[str]:
    letters = set(ALPHABETS[language] + "'")
    words = wordfreq.top_n_list(language.value, _DICTIONARY_SIZE)
    return [word for word in words if set(word) <= letters]


@cache
def _ligatured_words() -> list[str]:
    return [word for word in _dictionary(Language.ENGLISH) if re.search("f[fil]", word)]


def _formulas(source: str, display: bool, space_before: bool) -> Iterator[Math]:
    with suppress(TexError):
        formula = parse_tex(re.sub(r"\\tag\*?\{[^}]*\}", "", source))
        if not SYMBOLS.keys() >= set(formula.reading):
            return
        rows = [formula.shape]
        if formula.shape and isinstance(grid := formula.shape[0], Grid) and len(formula.shape) == 1:
            rows = [tuple(node for cell in cells for node in cell) for cells in grid.rows]
        for row in filter(None, rows):
            yield Math(Formula(formula.symbols, row), display, space_before)


def items_of(paragraph: str) -> Iterator[Text | Math]:
    styles, spaced = [Emphasis.NONE], True
    for token in _TOKEN.finditer(paragraph):
        if token["style"]:
            styles.append(
                Emphasis.ITALIC if token["style"] in ("textit", "emph") else Emphasis.BOLD
            )
        elif token["brace"]:
            styles = [*styles, styles[-1]] if token["brace"] == "{" else styles[:-1] or styles
        elif token["space"]:
            spaced = True
        elif token["text"]:
            text = token["text"]
            for spelling, character in _SPELLINGS.items():
                text = text.replace(spelling, character)
            if text := "".join(each for each in text if each in PROSE_CHARACTERS):
                yield Text(text, styles[-1], spaced)
                spaced = False
        elif token["lines"]:
            yield from _formulas(rf"\begin{{aligned}}{token['lines']}\end{{aligned}}", True, True)
        elif source := token["display"] or token["plain"] or token["inline"]:
            yield from _formulas(source, not token["inline"], spaced)
            spaced = False


class Corpus:
    """A folder of `en-*.tex`, `ru-*.tex` and `uk-*.tex`, and of `*.txt` with a formula a line."""

    def __init__(self, folder: Path) -> None:
        def lines(pattern: str) -> list[str]:
            texts = (path.read_text(encoding="utf-8") for path in sorted(folder.glob(pattern)))
            found = [line for text in texts for line in text.splitlines() if line.strip()]
            if not found:
                raise CorrigendaError(f"{folder} holds no text in files named {pattern}")
            return found

        self._paragraphs = {language: lines(f"{language}-*.tex") for language in Language}
        self._formulas = lines("*.txt")

    def prose(self, language: Language) -> Iterator[str]:
        for paragraph in self._paragraphs[language]:
            yield from (token["text"] for token in _TOKEN.finditer(paragraph) if token["text"])

    def paragraph(self, language: Language, chance: Random) -> Iterator[Text | Math]:
        roll = chance.random()
        if roll < 0.4:
            items = list(items_of(chance.choice(self._paragraphs[language])))
            # A sheet holds few lines, so long paragraphs are entered anywhere.
            yield from items[chance.randrange(max(len(items) - 25, 1)) :]
        elif roll < 0.56:
            yield from _formulas(chance.choice(self._formulas), True, True)
        elif roll < 0.76:
            source = Inventor(chance).formula(True) + chance.choice(("", "", ",", ".", ";", "="))
            yield from _formulas(source, True, True)
        else:
            yield from self._invented_prose(language, chance)

    def _invented_prose(self, language: Language, chance: Random) -> Iterator[Text | Math]:
        inventor, share = Inventor(chance), chance.choice((0.1, 0.4, 0.6))
        for _ in range(chance.randint(3, 16)):
            if chance.random() < share:
                source = inventor.name() if chance.random() < 0.15 else inventor.formula(False)
                yield from _formulas(source, False, True)
                after = chance.choice((*",,,..;:)", f"-{_word(language, chance)}", *[""] * 9))
                if after:
                    yield Text(after, Emphasis.NONE, False)
            yield Text(_dressed_word(language, chance), Emphasis.NONE, True)


def _word(language: Language, chance: Random) -> str:
    words = _dictionary(language)
    return words[int(len(words) ** chance.random()) - 1]


def equation_number(chance: Random) -> str:
    number = str(chance.randint(1, chance.choice((9, 30, 150))))
    return f"({chance.choice(('', '', f'{chance.randint(1, 12)}.'))}{number})"


def _dressed_word(language: Language, chance: Random) -> str:
    roll, word = chance.random(), _word(language, chance)
    if language is Language.ENGLISH and chance.random() < 0.12:
        word = chance.choice(_ligatured_words())
    if roll < 0.06:
        word = "".join(chance.choices(ALPHABETS[language], k=chance.randint(2, 7)))
    elif roll < 0.09:
        word = _word(Language.ENGLISH, chance).capitalize()
        if chance.random() < 0.3:
            word = word[:1] + word[1:].translate(str.maketrans("eoua", chance.choice("éè") + "öüä"))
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
            word.upper() if word.isascii() or word[0] in CYRILLIC else word,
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
