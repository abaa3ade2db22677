"""Invented text. The tagger sees only its shape: case, punctuation, labels and keywords."""

from __future__ import annotations

from random import Random
from typing import NamedTuple

from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import Formula
from recognizer.layout.structure.keywords import KEYWORDS, Keyword
from recognizer.records import Emphasis
from recognizer.training.layout.style import BOLD, ITALIC, PLAIN, SPACED, Style

TERM, EQUATION, OPEN_START, OPEN_END, OPEN_BOTH = map(
    parse_tex, ("f(x)", "y=f(x)", "=f(x)", "y=x+", "+x+")
)
_LENGTHS = (1, 2, 2, 3, 3, 4, 5, 5, 6, 7, 7, 8, 9, 10, 12)


class Token(NamedTuple):
    """A word, or a formula with `text` as its punctuation. Lengths are x-heights."""

    text: str
    width: float
    emphasis: Emphasis = PLAIN
    formula: Formula | None = None
    # How far it stands out above and below a line of words.
    overhang: float = 0.0


class Writer:
    def __init__(self, random: Random, style: Style) -> None:
        self.random, self.style = random, style
        self._letters = "бгджлшыя" if style.cyrillic else "bdfgklsw"

    def token(self, text: str, emphasis: Emphasis = PLAIN) -> Token:
        wider = 1.6 if emphasis is SPACED else 1.3 if text.isupper() else 1.0
        return Token(text, len(text) * self.style.letter_width * wider, emphasis)

    def word(self, least: int = 1) -> str:
        return self.random.choice(self._letters) * max(self.random.choice(_LENGTHS), least)

    def keyword(self, keyword: Keyword) -> str:
        own = [each for each in KEYWORDS[keyword].split() if each.isascii() != self.style.cyrillic]
        word = self.word(5) if self.random.random() < 0.015 else self.random.choice(own)
        return word.upper() if self.random.random() < 0.12 else word.capitalize()

    def number(self, parts: int = 0) -> str:
        count = parts or self.random.choice((1, 1, 2, 2, 3))
        return ".".join(str(self.random.randint(1, 14)) for _ in range(count))

    def formula(self, width: float = 0.0, stop: str = "", tall: float = 0.1) -> Token:
        random = self.random
        width = width or min(1 + random.expovariate(1 / 6), 30)
        overhang = random.uniform(0.5, 2.2) if random.random() < tall else random.uniform(0, 0.4)
        shape = EQUATION if width > 5 and random.random() < 0.8 else TERM
        return Token(stop, width, PLAIN, shape, overhang)

    def title(self, count: int, emphasis: Emphasis = PLAIN, capitals: bool = False) -> list[Token]:
        texts = [self.word(4).capitalize(), *(self.word() for _ in range(count - 1))]
        if not self.style.cyrillic and self.random.random() < 0.5:
            texts = [text.capitalize() for text in texts]
        tokens = [self.token(text.upper() if capitals else text, emphasis) for text in texts]
        if count > 2 and self.random.random() < 0.12:
            tokens[self.random.randrange(1, count)] = self.formula(
                self.random.uniform(1, 7), tall=0
            )
        return tokens

    def prose(
        self, count: int, emphasis: Emphasis = PLAIN, capital: bool = True, stop: str = "."
    ) -> list[Token]:
        random, tokens = self.random, list[Token]()
        stressed = 0
        for _ in range(count):
            chance = random.random()
            after_word = bool(tokens) and (not tokens[-1].formula or bool(tokens[-1].text))
            if chance < self.style.formula_share and (after_word or not (tokens or capital)):
                tokens.append(self.formula(stop=random.choice(("", "", "", ",", ",", "."))))
            else:
                text = self._aside() if chance > 0.95 and not capital else self.word()
                text = text.capitalize() if capital or chance > 0.93 else text
                text += random.choices(("", ",", ".", ";", ":"), (80, 11, 7, 1, 1))[0]
                stressed = random.randint(1, 4) if random.random() < 0.015 else max(stressed - 1, 0)
                own = random.choice((ITALIC, ITALIC, ITALIC, BOLD)) if stressed else emphasis
                tokens.append(self.token(text, own))
            capital = tokens[-1].text.endswith(".")
            if capital and random.random() < 0.08:
                tokens += self.mention()
                capital = False
        return stopped(tokens, stop)

    def mention(self) -> list[Token]:
        """A sentence that starts as a head does: "Theorem 3 shows"."""
        kinds = (Keyword.STATEMENT, Keyword.STATEMENT, Keyword.PROOF, Keyword.FIGURE, Keyword.TABLE)
        number = [self.number()] * (self.random.random() < 0.5)
        texts = (self.keyword(self.random.choice(kinds)).capitalize(), *number, self.word())
        return list(map(self.token, texts))

    def _aside(self) -> str:
        """Words of running text that look like labels."""
        number, small = self.number(), self.random.randint(1, 9)
        return self.random.choice((
            f"({number})", f"({number})", number, f"[{small}]", f"{small})", "—", "§", "(a)",
            str(self.random.randint(1850, 2020)), self.word()[0].upper() + ".", f"({self.word()}",
            f"{self.word()})",
        ))  # fmt: skip


def stopped(tokens: list[Token], stop: str) -> list[Token]:
    return [*tokens[:-1], tokens[-1]._replace(text=tokens[-1].text.rstrip(".,;:") + stop)]
