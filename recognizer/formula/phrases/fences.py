"""Pairs a row's brackets and bars."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from recognizer.formula.phrases.phrase import Phrase, ends_operand, kind_of
from recognizer.formula.table import Kind
from recognizer.formula.tree import Accent, Fraction, Grid, Leaf, Node, Root, Scripts, Stack, Symbol

# Pairs of fences within one another. Deeper ones stay small, since TeX runs out of groups.
_MOST_NESTED_FENCES = 6
_SQUARE = ("[", "]")
_AFTER_A_SET = (Kind.RELATION, Kind.PUNCTUATION, Kind.CLOSING)
_SET_SIGNS = (r"\cup", r"\cap", r"\times", r"\setminus")


def match_fences(found: list[Phrase], symbols: Sequence[Symbol]) -> None:
    turned = _turn_interval_ends(found)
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
                and (
                    not turned.isdisjoint((start, index))
                    or any(is_tall(each.node, symbols) for each in found[start + 1 : index])
                )
            )
        elif phrase.kind == Kind.OPENING or (phrase.kind == Kind.BAR and not phrase.scripted):
            opened.append(index)


def _turn_interval_ends(found: list[Phrase]) -> set[int]:
    """In ]a, b[ the brackets face outwards, and TeX spaces them rightly only as tall fences."""
    turned: set[int] = set()
    squares = [index for index, phrase in enumerate(found) if phrase.name in _SQUARE]
    taken = -1
    for start, end in pairwise(squares):
        inside = found[start + 1 : end]
        if start == taken or not any(each.name in (",", ";") for each in inside[1:-1]):
            continue
        before = found[start - 1] if start else None
        after = found[end + 1] if end + 1 < len(found) else None
        opens = found[start].name == "[" or not ends_operand(before)
        closes = found[end].name == "]" or (ends_operand(inside[-1]) and _may_follow_set(after))
        if opens and closes:
            turned |= {at for at, name in ((start, "]"), (end, "[")) if found[at].name == name}
            found[start].kind, found[end].kind, taken = Kind.OPENING, Kind.CLOSING, end
    return turned


def _may_follow_set(phrase: Phrase | None) -> bool:
    if phrase is None:
        return True
    return bool(phrase.gap) or phrase.kind in _AFTER_A_SET or phrase.name in _SET_SIGNS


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
