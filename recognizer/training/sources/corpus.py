"""Paragraphs to typeset: real mathematical LaTeX, varied with invented words and formulas."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from random import Random
from typing import NamedTuple

from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import TexError, parse_tex
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import Formula, Grid
from recognizer.reading.models.labels import PROSE_CHARACTERS
from recognizer.records import Emphasis, Language
from recognizer.training.sources.invention import Inventor
from recognizer.training.sources.words import ABBREVIATIONS, common_word, dressed_word, foreign_word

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
_SETTABLE = SYMBOLS.keys() - {r"\boxed"}


class Text(NamedTuple):
    text: str
    emphasis: Emphasis
    space_before: bool


class Math(NamedTuple):
    formula: Formula
    display: bool
    space_before: bool


def _formulas(source: str, display: bool, space_before: bool) -> Iterator[Math]:
    with suppress(TexError):
        formula = parse_tex(re.sub(r"\\tag\*?\{[^}]*\}", "", source))
        if not set(formula.reading) <= _SETTABLE:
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

    def formulas(self) -> Iterator[Formula]:
        """Those of the books, which use the symbols as monographs do."""
        paragraphs = (each for own in self._paragraphs.values() for each in own)
        items = (item for paragraph in paragraphs for item in items_of(paragraph))
        return (item.formula for item in items if isinstance(item, Math))

    def paragraph(self, language: Language, chance: Random) -> Iterator[Text | Math]:
        roll = chance.random()
        if roll < 0.06:
            yield from self._references(language, chance)
        elif roll < 0.35:
            items = list(items_of(chance.choice(self._paragraphs[language])))
            # A sheet holds few lines, so long paragraphs are entered anywhere.
            yield from items[chance.randrange(max(len(items) - 25, 1)) :]
        elif roll < 0.48:
            yield from _formulas(chance.choice(self._formulas), True, True)
        elif roll < 0.72:
            source = Inventor(chance).formula(True) + chance.choice(("", "", ",", ".", ";", "="))
            yield from _formulas(source, True, True)
        else:
            yield from self._invented_prose(language, chance)

    def _references(self, language: Language, chance: Random) -> Iterator[Text]:
        """Initials, abbreviations and foreign names, in none of which is any mathematics."""
        emphasis = chance.choice((Emphasis.NONE, Emphasis.NONE, Emphasis.ITALIC))
        for _ in range(chance.randint(2, 5)):
            initials = [
                f"{common_word(language, chance)[0].upper()}." for _ in range(chance.randint(1, 2))
            ]
            words = [foreign_word(chance) for _ in range(chance.randint(1, 4))]
            if language is not Language.ENGLISH and chance.random() < 0.6:
                words = [common_word(language, chance).capitalize() + ","]
            short = chance.choice(ABBREVIATIONS[language]).split()
            yield from (Text(text, emphasis, True) for text in (*initials, *words, *short))

    def _invented_prose(self, language: Language, chance: Random) -> Iterator[Text | Math]:
        inventor, share = Inventor(chance), chance.choice((0.1, 0.4, 0.6))
        for _ in range(chance.randint(3, 16)):
            if chance.random() < share:
                kinds = (inventor.name, inventor.enumeration, partial(inventor.formula, False))
                source = chance.choices(kinds, (4, 1, 14))[0]()
                yield from _formulas(source, False, True)
                after = chance.choice((*",,,..;:)", f"-{common_word(language, chance)}", *[""] * 9))
                if after:
                    yield Text(after, Emphasis.NONE, False)
            if chance.random() < 0.06:
                short = chance.choice(ABBREVIATIONS[language]).split()
                yield from (Text(text, Emphasis.NONE, True) for text in short)
            yield Text(dressed_word(language, chance), Emphasis.NONE, True)
