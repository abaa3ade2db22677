"""The unit that both printers work with."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Gap, Hint, Node, Row

_KINDS = {name: entry.kind for name, entry in SYMBOLS.items()}
_SIGNS = (Kind.BINARY, Kind.RELATION, Kind.PUNCTUATION, Kind.OPENING, Kind.OPERATOR)


class Role(Enum):
    NODE = auto()
    FUNCTION = auto()
    UPRIGHT = auto()
    SANS_SERIF = auto()
    TEXT = auto()


@dataclass(slots=True)
class Phrase:
    """One node, or the `letters` of a name or of words, with the scripts that follow."""

    node: Node | None
    gap: Gap = Gap.NONE
    # Of a leaf; other nodes have neither.
    name: str = ""
    kind: Kind | None = None
    # The place of its first symbol.
    first: int | None = None
    # Of a leaf, or of the last letter of a name.
    hints: Hint = Hint.NONE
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

    @property
    def is_decimal_comma(self) -> bool:
        return self.name == "," and Hint.AS_TEXT in self.hints


def kind_of(name: str) -> Kind:
    """A book's own macro counts as a letter."""
    return _KINDS.get(name, Kind.LETTER)


def ends_operand(phrase: Phrase | None) -> bool:
    """Whether a sign after `phrase` stands between two things, rather than before one."""
    return phrase is not None and phrase.kind not in _SIGNS and phrase.role != Role.FUNCTION
