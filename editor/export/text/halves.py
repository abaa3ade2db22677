"""A formula broken at a line's end is one formula, with its repeated sign printed once."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from editor.export.text.passages import Item, Placed
from recognizer.formula.phrases import kind_of
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Alternative, Formula, Gap, Grid, Leaf, Symbol, assemble, stacked
from recognizer.records import Word

_DOTS = r"\ldots"
# Spellings of one printed sign.
_SAME = {r"\cdots": _DOTS}
_SIGNS = (Kind.RELATION, Kind.BINARY)
# Signs at the edge of a line that were read as words.
_WORD_SIGNS = {"=": "=", "+": "+", "<": "<", ">": ">", "—": "-", "–": "-", "−": "-", "-": "-"}
_WORD_SIGNS |= {"...": _DOTS, "…": _DOTS}
_ENDS_IN_DOTS = re.compile(r"(|.*,)(?:\.{3}|…),?")


class Break(NamedTuple):
    """One line ends with `first` and the next begins with `second`. `whole` is both together."""

    first: Placed
    second: Placed
    joined: bool
    whole: Formula


def join_halves(before: list[Item], line: list[Item]) -> Break | None:
    """Where the two lines meet in the halves of one formula, moves the second half up."""
    ending, opening = _edge(before[::-1][:2]), _edge(line[:2])
    if ending is None or opening is None:
        return None
    (first, after_first), (second, before_second) = ending, opening
    stops = [sign for sign in first.occurrence.punctuation if sign in SYMBOLS]
    head = _concatenated(first.occurrence.formula, *map(_sign, stops + after_first))
    tail = _concatenated(*map(_sign, before_second), second.occurrence.formula)
    repeated = _repeated(head, tail)
    whole = _concatenated(head, assemble(tail.symbols, tail.shape[repeated:]))
    joined = second.occurrence.joins
    if joined is None:
        # A sign that was read as a word may be the sentence's dash, unless it is repeated.
        joined = bool(repeated) or (not (after_first or before_second) and _is_cut(head, tail))
    halves = first.halves or (first,)
    if joined:
        punctuation = second.occurrence.punctuation
        occurrence = replace(first.occurrence, formula=whole, punctuation=punctuation)
        del line[: len(before_second) + 1]
        before[-len(after_first) - 1 :] = [
            first._replace(occurrence=occurrence, halves=(*halves, second))
        ]
    return Break(halves[-1], second, joined, whole)


def drop_repeated_dots(before: list[Item], line: list[Item]) -> None:
    """A row of plain numbers is prose, but its dots are printed twice all the same."""
    last, first = before[-1], line[0]
    if isinstance(last, Word) and (found := _ENDS_IN_DOTS.fullmatch(last.text)):
        is_formula = isinstance(first, Placed) and _names(first.occurrence.formula)[:1] == [_DOTS]
        if is_formula or (isinstance(first, Word) and first.text.startswith(("...", "…"))):
            before[-1:] = [replace(last, text=found[1])] * bool(found[1])


def _edge(inward: list[Item]) -> tuple[Placed, list[str]] | None:
    """The formula at the edge of a line, and a sign that stands between it and the edge."""
    match inward:
        case [Placed() as formula, *_]:
            return formula, []
        case [Word(text=text), Placed() as formula] if text in _WORD_SIGNS:
            return formula, [_WORD_SIGNS[text]]
    return None


def _sign(name: str) -> Formula:
    return Formula((Symbol((Alternative(name, 1.0),)),), (Leaf(0),))


def _concatenated(*formulas: Formula) -> Formula:
    flush = [
        Formula((replace(each.symbols[0], gap=Gap.NONE), *each.symbols[1:]), each.shape)
        for each in formulas
        if each.symbols
    ]
    both = stacked(flush)
    (grid,) = both.shape
    assert isinstance(grid, Grid)
    return Formula(both.symbols, tuple(node for (row,) in grid.rows for node in row))


def _names(formula: Formula) -> list[str]:
    """The name of each leaf on the main line, and an empty text for any other node."""
    leaves = (formula.reading[n.symbol] if isinstance(n, Leaf) else "" for n in formula.shape)
    return [_SAME.get(name, name) for name in leaves]


def _is_sign(name: str) -> bool:
    return kind_of(name) in _SIGNS


def _repeated(head: Formula, tail: Formula) -> int:
    """How many nodes at the start of `tail` print the end of `head` again, as in `+ … / … +`."""
    ending, opening = _names(head), _names(tail)
    if ending[-2:] == [_DOTS, ","] and opening[:1] == [_DOTS]:
        return 2 if opening[1:2] == [","] else 1
    for count in (3, 2, 1):
        part = opening[:count]
        signs = all(name in (_DOTS, ",") or _is_sign(name) for name in part)
        if signs and len(part) == count and part == ending[-count:]:
            return count
    return 0


def _is_cut(head: Formula, tail: Formula) -> bool:
    """Whether either half is incomplete alone, as where a book prints the sign only once."""
    last, first = "".join(_names(head)[-1:]), "".join(_names(tail)[:1])
    if kind_of(last) == Kind.PUNCTUATION:
        return last == "," and (first == _DOTS or _is_open(head))
    return _is_sign(last) or kind_of(first) == Kind.RELATION or _is_open(head)


def _is_open(formula: Formula) -> bool:
    kinds = [kind_of(name) for name in formula.reading]
    return kinds.count(Kind.OPENING) > kinds.count(Kind.CLOSING)
