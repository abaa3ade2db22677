"""Displayed formulas, each number with its line."""

from __future__ import annotations

import re

from editor.export.latex.escaping import escape
from editor.export.latex.prose import item_tex
from editor.export.latex.source import Source
from editor.export.text.passages import Item, Passage, Placed
from recognizer.formula.lexing import MAX_MEASURED
from recognizer.formula.phrases import kind_of
from recognizer.formula.printing import print_tex
from recognizer.formula.table import Kind
from recognizer.formula.tree import Leaf
from recognizer.records import Word

_INDENT = "  "
# X-heights by which relations may miss one another and still have been aligned on purpose.
_ALIGNED = 0.5


def write_display(source: Source, passage: Passage) -> None:
    lines, shared = _numbered_lines(passage)
    labels = dict(passage.labels)
    # amsmath measures the lines of a display, but not a display of one line.
    if source.as_printed or any(_length(items) > MAX_MEASURED for items, _ in lines):
        for line in display_lines(passage):
            _write_lines(source, [line], "", labels)
    elif lines:
        _write_lines(source, lines, shared, labels)


def display_lines(passage: Passage) -> list[tuple[list[Item], str]]:
    """Each line with its number. One that the lines share goes with the last."""
    lines, shared = _numbered_lines(passage)
    return [*lines[:-1], (lines[-1][0], shared)] if shared else lines


def line_tex(items: list[Item]) -> str:
    source = Source()
    _write_line(source, items, None, alone=True)
    return source.last.text.strip()


def _numbered_lines(passage: Passage) -> tuple[list[tuple[list[Item], str]], str]:
    """The lines with their own numbers, and a number between them that belongs to them all."""
    numbered = list(zip(passage.lines, (line.number for line in passage.block.lines), strict=True))
    lines = [(items, number) for items, number in numbered if items]
    alone = [number for items, number in numbered if number and not items]
    if len(alone) == 1 and lines and not any(number for _, number in lines):
        return (lines, alone[0]) if len(lines) > 1 else ([(lines[0][0], alone[0])], "")
    return lines + [([], number) for number in alone], ""


def _length(items: list[Item]) -> int:
    formulas = (item.occurrence.formula for item in items if isinstance(item, Placed))
    words = (item.text for item in items if isinstance(item, Word))
    return sum(len(formula.symbols) for formula in formulas) + sum(map(len, words))


def _write_lines(
    source: Source, lines: list[tuple[list[Item], str]], shared: str, labels: dict[str, str]
) -> None:
    """`shared` is the number of all the lines together, if they have one. Uses up `labels`."""

    def tag(number: str) -> str:
        label = rf"\label{{{labels.pop(number)}}}" if number in labels else ""
        return rf" \tag{{{escape(number)}}}{label}"

    labelled = (shared or lines[0][1]) in labels
    begin, end = (r"\begin{equation}", r"\end{equation}") if labelled else (r"\[", r"\]")
    columns = _alignment([items for items, _ in lines]) if len(lines) > 1 else None
    name = ("aligned" if columns else "gathered") if shared else "align*" if columns else "gather*"
    if len(lines) == 1:
        opening, closing = begin, end
    elif shared:
        opening = rf"{begin} \begin{{{name}}}"
        closing = rf"\end{{{name}}}{tag(shared)} {end}"
    else:
        opening, closing = rf"\begin{{{name}}}", rf"\end{{{name}}}"
    source.line(opening)
    start = len(source.lines)
    for index, (items, number) in enumerate(lines):
        _write_line(source, items, columns[index] if columns else None, alone=len(lines) == 1)
        if number:
            source.write(tag(number))
        if index + 1 < len(lines):
            source.write(r" \\")
    origins = [origin for line in source.lines[start:] for origin in line.origins]
    source.line(closing)
    # TeX reads such an environment whole, and reports its errors at the end.
    source.last.origins = origins


def _write_line(source: Source, items: list[Item], column: int | None, alone: bool) -> None:
    source.line(_INDENT)
    words: list[str] = []
    for index, item in enumerate(items):
        if index and not words and (item.space_before or isinstance(item, Placed)):
            source.write(r" \quad ")
        if not isinstance(item, Placed):
            text = item_tex(source, item)
            words.append(" " * (bool(words) and item.space_before) + text)
            continue
        if words:
            source.write(rf"\text{{{''.join(words)}}}" + r" \quad " * item.space_before)
            words.clear()
        tex = source.formula(item, None if index else column) or "{}"
        # TeX would take these for an option of the line's break.
        guard = "{}" if index == 0 and not alone and tex[0] in "[*" else ""
        source.write(guard + tex + _punctuation(item.occurrence.punctuation))
    if words or not items:
        source.write(rf"\text{{{''.join(words)}}}")


def _punctuation(text: str) -> str:
    return text if re.fullmatch(r"[.,;:!?)]*", text) else rf"\text{{{escape(text)}}}"


def _alignment(lines: list[list[Item]]) -> list[int] | None:
    """Where in each line's TeX its first relation starts, if these stand under one another."""
    columns, lefts, tolerance = [], [], 0.0
    for items in lines:
        if not items or not isinstance(first := items[0], Placed):
            return None
        formula = first.occurrence.formula
        leaves = (node.symbol for node in formula.shape if isinstance(node, Leaf))
        place = next((at for at in leaves if kind_of(formula.reading[at]) == Kind.RELATION), None)
        if place is None or (box := formula.symbols[place].box) is None:
            return None
        text, spans = print_tex(formula)
        before = text[: spans[place][0]]
        if len(re.findall(r"\\left\b", before)) != len(re.findall(r"\\right\b", before)):
            return None
        columns.append(len(before))
        lefts.append(box.left)
        tolerance = max(tolerance, _ALIGNED * first.occurrence.x_height)
    return columns if max(lefts) - min(lefts) < tolerance else None
