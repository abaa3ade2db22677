"""The stock of symbols, and formulas renamed from it."""

# ruff: noqa: SIM905 (long lists of names read best as text)
from __future__ import annotations

import string
from dataclasses import replace
from random import Random

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Alternative, Formula
from recognizer.training.typesetting.habits import Habits


def _names(*kinds: Kind) -> list[str]:
    return [name for name, entry in SYMBOLS.items() if entry.kind in kinds]


_STYLED = [name for name in _names(Kind.LETTER) if "{" in name]
_GREEK = [name for name in _names(Kind.LETTER) if len(name) > 1 and name not in _STYLED]
_COMMON_GREEK = r"""\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \lambda \mu \nu \xi \pi
\rho \sigma \tau \varphi \chi \psi \omega \Delta \Omega \Phi \Psi""".split()
BOLD = [name for name in _STYLED if name.startswith((r"\mathbf", r"\bold"))]
CALLIGRAPHIC = [name for name in _STYLED if "cal" in name]
FANCY_CAPITALS = [name for name in _STYLED if name[-2].isupper() and name not in BOLD]
LETTERS = [
    *string.ascii_letters * 24, *_GREEK * 3, *_COMMON_GREEK * 22, *_STYLED, *CALLIGRAPHIC * 5,
    *[r"\hbar", r"\ell"] * 8, *FANCY_CAPITALS, *[r"\mathbb{R}"] * 8,
    *(rf"\math{style}{{{each}}}" for style in ("bf", "sf", "rm") for each in "PMDEITR" * 2),
]  # fmt: skip
# Seen side by side in one fount, they teach what tells them apart.
LOOK_ALIKES = (
    r"v v v \upsilon \nu \nu w u", r"v \nu u V", r"a \alpha d \partial", r"a \alpha x z",
    r"i l t j I", r"i j t r f", r"p \rho \varphi \psi", r"k h \kappa \chi x", r"k h b n",
    r"\delta \theta b Q", r"\rho \varrho p q g Q", r"\epsilon \varepsilon e c", r"h \hbar k n",
    r"a \alpha q n u", r"s S c C z Z", r"x X y Y", r"E F P B R", r"\xi \zeta \eta n",
)  # fmt: skip
SWAPPABLE = {
    kind: [name for name in _names(kind) if name not in ("'", r"\vdots", r"\ddots")]
    for kind in (Kind.BINARY, Kind.RELATION, Kind.ORDINARY, Kind.OPERATOR, Kind.DIGIT)
}


def renamed(formula: Formula, chance: Random, habits: Habits) -> Formula:
    """The formula with some symbols swapped, so that shapes are learnt and not favourite names."""
    share = chance.choice((0.0, 0.0, 0.3, 0.9))
    swaps: dict[str, str] = {}
    for name in dict.fromkeys(formula.reading):
        kind, new = SYMBOLS[name].kind, name
        if kind is Kind.LETTER and chance.random() < share:
            new = chance.choice(LETTERS)
        elif name in SWAPPABLE.get(kind, ()) and chance.random() < share * 0.25:
            new = chance.choice(SWAPPABLE[kind])
        if habits.metal and new == r"\upsilon":
            new = "v"  # the italic v of metal type is so like it that printers shunned it
        if kind is Kind.LETTER and chance.random() < habits.bold_share:
            command = r"\boldsymbol" if habits.bold_is_italic or len(new) > 1 else r"\mathbf"
            new = bold if (bold := f"{command}{{{new}}}") in SYMBOLS else new
        if habits.upright_capitals and len(new) == 1 and new in string.ascii_uppercase:
            new = rf"\mathrm{{{new}}}"
        swaps[name] = new
    symbols = tuple(
        replace(symbol, alternatives=(Alternative(swaps[symbol.name], 1.0),))
        for symbol in formula.symbols
    )
    return Formula(symbols, formula.shape)
