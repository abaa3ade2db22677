"""The true formula of each occurrence, from the true LaTeX of the whole text.

The two texts are aligned token by token, in the spelling of tools/texscore.py. Where a formula
is cut makes no difference there, so an occurrence's truth is what lies under it.
"""

from __future__ import annotations

import re
import runpy
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from editor.proofing import Book
from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Formula, Grid, Leaf, Row, assemble
from recognizer.records import BlockKind, Word

_PUNCTUATION = (",", ".", ";", ":")
# Authors type a sentence's dash as a minus inside the formula before it.
_DASHES = str.maketrans("—–", "--")
_NUMBER = re.compile(r"\\tag\*?\{[^}]*\}")


class _Unit(NamedTuple):
    """A node on a true formula's main line, or a character of prose, whose `formula` is None."""

    tex: str
    formula: int | None
    tokens: Sequence[str]
    known: bool = True

    @property
    def is_letter_of_prose(self) -> bool:
        return self.formula is None and self.tokens[0].isalpha()


class Judge:
    """Tells whether two formulas print alike."""

    def __init__(self, shared: Path) -> None:
        self.score = runpy.run_path(str(shared / "tools" / "texscore.py"))
        self.tokens = cache(lambda tex: tuple(self.score["math_tokens"](tex)))

    def truths(self, book: Book, document: str) -> dict[int, str | None]:
        """By member: its TeX; empty where it is no formula; None where we cannot parse it."""
        units = list(self._units(document))
        true = [(token, at) for at, unit in enumerate(units) for token in unit.tokens]
        read = list(self._stream(book))
        votes: defaultdict[int, Counter[int]] = defaultdict(Counter)
        texts = ([token for token, _ in side] for side in (true, read))
        for tag, start, stop, other, _ in Levenshtein.opcodes(*texts):
            for step in range(stop - start if tag in ("equal", "replace") else 0):
                member, unit = read[other + step][1], true[start + step][1]
                # A wrong token is weak evidence, and ink read as prose no reason to stay out.
                if tag == "equal" or (member and units[unit].formula is not None):
                    votes[unit][member] += 2 if tag == "equal" else 1
        owners = {unit: counts.most_common(1)[0][0] for unit, counts in votes.items()}
        _adopt_lost_units(units, owners)
        under = defaultdict(list)
        for unit, member in sorted(owners.items()):
            under[member].append(units[unit])
        members = [each for page in book.pages() for each in book.page_members(page.number)]
        return {each.id: self._truth(each.tex, under[each.id]) for each in members}

    def _truth(self, tex: str, units: list[_Unit]) -> str | None:
        if r"\text" not in tex:
            # Letters of the prose that were read as mathematics have the same tokens.
            units = _without_words_at_ends(units)
        tokens = self.tokens(tex)
        if tuple(token for unit in units for token in unit.tokens) == tokens:
            return tex
        while units and units[-1].tex in _PUNCTUATION:
            units = units[:-1]
        if tuple(token for unit in units for token in unit.tokens) == tokens:
            return tex
        if all(unit.formula is None for unit in units):
            return ""
        try:
            spelled = to_tex(parse_tex(" ".join(unit.tex for unit in units)))
        except CorrigendaError:
            return None
        return spelled if all(unit.known for unit in units) else None

    def _units(self, document: str) -> Iterator[_Unit]:
        for number, (kind, source) in enumerate(self.score["pieces"](_NUMBER.sub("", document))):
            if kind == "prose":
                for sign in "".join(self.score["prose_text"](source).split()):
                    yield _Unit(rf"\text{{{sign}}}" if sign.isalpha() else sign, None, sign)
                continue
            try:
                formula = parse_tex(source)
            except CorrigendaError:
                yield _Unit(source, number, self.tokens(source), known=False)
                continue
            for row in _main_line(formula):
                leaf = len(row) == 1 and isinstance(row[0], Leaf)
                name = formula.symbols[_own(row[0])].name
                tex = name if leaf and name.isascii() else to_tex(assemble(formula.symbols, row))
                yield _Unit(tex, number, self.tokens(tex))

    def _stream(self, book: Book) -> Iterator[tuple[str, int]]:
        """Each token with its member, or with 0."""
        for page in book.pages():
            members = iter(book.page_members(page.number))
            for block in book.page(page.number, image=False).blocks:
                for item in (item for line in block.lines for item in line.items):
                    if isinstance(item, Word):
                        if block.kind != BlockKind.RUNNING_HEAD:
                            yield from ((sign, 0) for sign in item.text.translate(_DASHES))
                    else:
                        member = next(members)
                        yield from ((token, member.id) for token in self.tokens(member.tex))
                        yield from ((sign, 0) for sign in item.punctuation)


def _without_words_at_ends(units: list[_Unit]) -> list[_Unit]:
    kept = [at for at, unit in enumerate(units) if not unit.is_letter_of_prose]
    return units[kept[0] : kept[-1] + 1] if kept else []


def _main_line(formula: Formula) -> Iterator[Row]:
    """Its nodes. Aligned lines are read one by one; a matrix stays with its fences."""
    row = formula.shape
    while row and isinstance(row[0], Grid) and all(isinstance(n, Leaf) for n in row[1:2]):
        if len(row) > 2:
            break
        row = (*(node for cells in row[0].rows for cell in cells for node in cell), *row[1:])
        if isinstance(row[0], Grid):
            break
    at = 0
    while at < len(row):
        size = 1
        if at + 1 < len(row) and isinstance(row[at + 1], Grid):
            size = 2 if formula.reading[_own(row[at])] == r"\{" else 3
        yield row[at : at + size]
        at += size


def _own(node: object) -> int:
    return node.symbol if isinstance(node, Leaf) else 0


def _adopt_lost_units(units: Sequence[_Unit], owners: dict[int, int]) -> None:
    """A symbol that was not read belongs to the occurrence beside it in its formula."""
    for step, order in ((-1, range(1, len(units))), (1, range(len(units) - 2, -1, -1))):
        for at in order:
            unit, member = units[at], owners.get(at + step)
            same = unit.formula is not None and unit.formula == units[at + step].formula
            if at not in owners and member and same:
                owners[at] = member
