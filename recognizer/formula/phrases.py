"""A row as a reader sees it: names, words and matched fences. Shared by TeX and MathML."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from recognizer.formula import vocabulary as words
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Fraction,
    Gap,
    Grid,
    Leaf,
    Node,
    Root,
    Row,
    Scripts,
    Stack,
    Symbol,
    parts,
    places,
)

_KINDS = {name: entry.kind for name, entry in SYMBOLS.items()}
_LETTERS = (Kind.UPRIGHT, Kind.CYRILLIC)
_NAMES = words.LATEX_FUNCTIONS | words.OTHER_FUNCTIONS | words.OPERATOR_NAMES
_NAME = re.compile("|".join(sorted(_NAMES, key=lambda name: (-len(name), name))))
_BARS = ("-", r"\frac", r"\bar")
# Pairs of fences within one another. Deeper ones stay small, since TeX runs out of groups.
_MOST_NESTED_FENCES = 6


class Role(Enum):
    NODE = auto()
    FUNCTION = auto()
    UPRIGHT = auto()
    TEXT = auto()


@dataclass(slots=True)
class Phrase:
    """One node, or the `letters` of a name or of words, with the scripts that follow."""

    node: Node | None
    gap: Gap = Gap.NONE
    # Of a leaf; other nodes have neither.
    name: str = ""
    kind: Kind | None = None
    sub: Row = ()
    sup: Row = ()
    role: Role = Role.NODE
    letters: list[int] = field(default_factory=list)
    word: str = ""
    # Of a fence: where in the row its match stands, and whether the two hold something tall.
    partner: int | None = None
    tall: bool = False
    # Of a bar: whether it stands right within the braces of a set.
    in_braces: bool = False

    @property
    def scripted(self) -> bool:
        return bool(self.sub or self.sup)


def kind_of(name: str) -> Kind:
    """A book's own macro counts as a letter."""
    return _KINDS.get(name, Kind.LETTER)


def phrases(row: Row, symbols: Sequence[Symbol]) -> list[Phrase]:
    found = [phrase for node in row for phrase in _plain(node, symbols)]
    if any(phrase.kind in _LETTERS for phrase in found):
        found = _join_text(_name_words(_join_letters(found)))
    _match_fences(found, symbols)
    return found


def _plain(node: Node, symbols: Sequence[Symbol]) -> list[Phrase]:
    """INDICATE can give any name to any place; an odd one gets the nearest form that prints."""
    match node:
        case Leaf(place):
            name = symbols[place].name
            return [Phrase(node, symbols[place].gap, name, kind_of(name))]
        case Scripts(base, sub, sup):
            before = [] if base is None else _plain(base, symbols)
            if not sub and not sup:
                return before
            if not before or before[-1].scripted:
                before.append(Phrase(None))
            before[-1].sub, before[-1].sup = sub, sup
            return before
        case Fraction(bar, numerator, denominator) if symbols[bar].name not in _BARS:
            node = Stack((Leaf(bar),), numerator, denominator)
        case Root(sign, body, index) if symbols[sign].name != r"\sqrt":
            row = (Scripts(None, (), index), Leaf(sign), *body)
            return [phrase for each in row for phrase in _plain(each, symbols)]
        case Accent(mark, body) if kind_of(symbols[mark].name) == Kind.ROOT:
            node = Root(mark, body)
        case Accent(mark, body) if accent_name(symbols[mark].name) is None:
            node = Stack(body, (Leaf(mark),))
        case Grid(rows) if not any(rows):
            return []
    first = next(places((node,)), None)
    return [Phrase(node, Gap.NONE if first is None else symbols[first].gap)]


def accent_name(name: str) -> str | None:
    if name in _BARS:
        return r"\bar"
    return name if kind_of(name) in (Kind.ACCENT, Kind.UNDER_ACCENT) else None


def _join_letters(found: list[Phrase]) -> list[Phrase]:
    joined: list[Phrase] = []
    for phrase in found:
        if phrase.kind not in _LETTERS or not isinstance(phrase.node, Leaf):
            joined.append(phrase)
            continue
        if not joined or not joined[-1].letters or joined[-1].scripted or phrase.gap:
            joined.append(Phrase(None, phrase.gap, role=Role.UPRIGHT))
        word = joined[-1]
        word.letters.append(phrase.node.symbol)
        word.word += SYMBOLS[phrase.name].unicode
        word.sub, word.sup = phrase.sub, phrase.sup
    return joined


def _name_words(found: list[Phrase]) -> list[Phrase]:
    named: list[Phrase] = []
    for phrase, after in zip(found, [*found[1:], None], strict=True):
        if phrase.letters and "".join(names := _NAME.findall(phrase.word)) == phrase.word:
            named += _functions(phrase, names)
            continue
        if phrase.letters and (not phrase.word.isascii() or phrase.word in words.PROSE_WORDS):
            phrase.role = Role.TEXT
        elif len(phrase.letters) > 1 and after and not after.gap and _is_argument(after):
            phrase.role = Role.FUNCTION
        named.append(phrase)
    return named


def _is_argument(phrase: Phrase) -> bool:
    return phrase.kind in (Kind.LETTER, Kind.OPENING, None) and not phrase.letters


def _functions(run: Phrase, names: list[str]) -> Iterator[Phrase]:
    start = 0
    for name in names:
        stop = start + len(name)
        phrase = Phrase(None, role=Role.FUNCTION, letters=run.letters[start:stop], word=name)
        if start == 0:
            phrase.gap = run.gap
        if stop == len(run.word):
            phrase.sub, phrase.sup = run.sub, run.sup
        yield phrase
        start = stop


def _join_text(found: list[Phrase]) -> list[Phrase]:
    """Words with a space between them are one text, and `lim sup` is one name."""
    joined: list[Phrase] = []
    prose = (Role.TEXT, Role.UPRIGHT)
    for phrase in found:
        last = joined[-1] if joined and not joined[-1].scripted else None
        if last and last.word == "lim" and phrase.word in ("sup", "inf"):
            last.word += phrase.word
        elif last and last.role in prose and phrase.role in prose and phrase.gap == Gap.WORD:
            last.role = Role.TEXT
            last.word += " " + phrase.word
        else:
            joined.append(phrase)
            continue
        last.letters += phrase.letters
        last.sub, last.sup = phrase.sub, phrase.sup
    return joined


def _match_fences(found: list[Phrase], symbols: Sequence[Symbol]) -> None:
    opened: list[int] = []
    for index, phrase in enumerate(found):
        if phrase.kind == Kind.CLOSING:
            bars = []
            while opened and found[opened[-1]].kind == Kind.BAR:
                bars.append(found[opened.pop()])
            for bar in bars:
                bar.in_braces = bool(opened) and found[opened[-1]].name == r"\{"
            closes = bool(opened)
        elif phrase.kind == Kind.BAR:
            closes = bool(opened) and found[opened[-1]].name == phrase.name
            closes = closes and opened[-1] != index - 1 and ends_operand(found[index - 1])
        elif phrase.kind == Kind.OPENING:
            closes = False
        else:
            continue
        if closes:
            start = opened.pop()
            opening = found[start]
            opening.partner, phrase.partner = index, start
            opening.tall = phrase.tall = (
                len(opened) < _MOST_NESTED_FENCES
                and not opening.scripted
                and any(is_tall(each.node, symbols) for each in found[start + 1 : index])
            )
        elif phrase.kind == Kind.OPENING or (phrase.kind == Kind.BAR and not phrase.scripted):
            opened.append(index)


def ends_operand(phrase: Phrase | None) -> bool:
    """Whether a sign after `phrase` stands between two things, rather than before one."""
    signs = (Kind.BINARY, Kind.RELATION, Kind.PUNCTUATION, Kind.OPENING, Kind.OPERATOR)
    return phrase is not None and phrase.kind not in signs and phrase.role != Role.FUNCTION


def is_lim(row: Row, symbols: Sequence[Symbol]) -> bool:
    """Under or over a bar, it is an upper or a lower limit."""
    names = [symbols[node.symbol].name if isinstance(node, Leaf) else "" for node in row]
    return names == [rf"\mathrm{{{letter}}}" for letter in "lim"]


def is_tall(node: Node | None, symbols: Sequence[Symbol]) -> bool:
    match node:
        case Leaf(place):
            return kind_of(symbols[place].name) == Kind.OPERATOR
        case Fraction() | Grid():
            return True
        case Scripts(base):
            return is_tall(base, symbols)
        case Root(_, body) | Accent(_, body) | Stack(body):
            return any(is_tall(each, symbols) for each in body)
    return False


def is_binomial(grid: Grid, symbols: Sequence[Symbol]) -> bool:
    """Whether two entries in round brackets are a binomial coefficient rather than a vector.

    Print does not tell, so the letters decide. Where typed TeX says otherwise, the parser marks
    the first entry with a gap, which could not show there.
    """
    if len(grid.rows) != 2 or any(len(cells) != 1 or not cells[0] for cells in grid.rows):
        return False
    cells = parts(grid)[1]
    on_line = [
        symbols[place].name
        for cell in cells
        for node in cell
        for place in places((node.base,) if isinstance(node, Scripts) and node.base else (node,))
    ]
    letters = {name for name in on_line if not name.isdigit() and name not in ("+", "-")}
    counts = bool(letters & words.COUNTS) and letters <= words.COUNTS | words.ALSO_COUNTS
    first = next(places(cells[0]), None)
    return counts != (first is not None and symbols[first].gap == Gap.WORD)
