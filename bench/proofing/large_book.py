"""A project of any size, from real formulas with invented weights and ink."""

from __future__ import annotations

import re
import string
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from functools import cache, partial
from itertools import count, cycle, islice
from pathlib import Path
from random import Random

import numpy as np

from editor.proofing import Book
from editor.proofing.state.unit_of_work import LAST_GROUP
from recognizer.errors import CorrigendaError
from recognizer.formula.parsing import parse_tex
from recognizer.formula.table import SYMBOLS
from recognizer.formula.tree import INK_SIDE, Alternative, Formula, Symbol
from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Line, Occurrence, Page, Word
from store.project import Project
from store.states import MemberState, Overlay, Version

FORMULAS_A_PAGE = 33
_LETTER = re.compile(r"\\(?:math[a-z]+|begin|end|operatorname)\{\w+\}|\\[A-Za-z]+|[A-Za-z]")
_MATH = re.compile(r"\\\[(.+?)\\\]|\$(.+?)\$")
# Shares of the symbols: misread, wavering, and sure with a faint second alternative.
_MISREAD, _WAVERING, _FAINT = 0.008, 0.03, 0.25
_PRINTS_OF_A_SORT = 64


def make(path: Path, corpus: Path, formulas: int) -> None:
    chance = Random(1)
    source = islice(_formulas(corpus), formulas)
    with Book.create(path) as book:
        for sheet in count(1):
            if not (some := list(islice(source, FORMULAS_A_PAGE))):
                break
            lines = [_line(formula, 60 * row, chance) for row, formula in enumerate(some, 1)]
            block = Block(BlockKind.PARAGRAPH, union(line.box for line in lines), tuple(lines))
            book.add_sheet(sheet, [Page(1700, 2400, chance.randbytes(50_000), (block,))])
        book.finish_reading()


def enlarge(path: Path, volumes: int) -> None:
    """Add copies of the book in which the Latin letters are renamed, so that formulas are new."""
    with closing(Project(path)) as project:
        members, pages = project.members(), project.pages()
        transcripts = project.transcripts(members)
        last, last_page = max(members), max(pages) + 2
        for turn in range(1, volumes):
            renamed, ids, keys = _renaming(turn), last * turn, last_page * turn
            project.write(
                {m + ids: t._replace(names=renamed(t.names)) for m, t in transcripts.items()},
                {m + ids: _copied(state, renamed, ids, keys) for m, state in members.items()},
                {
                    key + keys: page._replace(members=tuple(m + ids for m in page.members))
                    for key, page in pages.items()
                },
                {LAST_GROUP: str(2 * last * volumes)},
            )
    # Its groups and doubts are then up to date, as those of the first volume were.
    with Book.open(path) as book:
        book.refresh()


def _renaming(turn: int) -> Callable[[str], str]:
    letters = string.ascii_letters
    names = dict(zip(letters, letters[turn:] + letters[:turn], strict=True))
    return cache(partial(_LETTER.sub, lambda found: names.get(found[0], found[0])))


def _copied(state: MemberState, renamed: Callable[[str], str], ids: int, keys: int) -> MemberState:
    def overlay(old: Overlay) -> Overlay:
        return tuple((at, tuple((renamed(name), w) for name, w in each)) for at, each in old)

    return state._replace(
        page=state.page + keys,
        version=Version(state.version.transcript + ids, overlay(state.version.templated)),
        group=state.group + 2 * ids,
        tex=renamed(state.tex),
        reading=renamed(state.reading),
        voted=overlay(state.voted),
    )


def _formulas(corpus: Path) -> Iterator[Formula]:
    text = "".join(path.read_text(encoding="utf-8") for path in sorted(corpus.glob("en-*.tex")))
    parsed = (_parsed(display or inline) for display, inline in _MATH.findall(text))
    return cycle(filter(None, parsed))


@cache
def _parsed(tex: str) -> Formula | None:
    with suppress(CorrigendaError):
        if (formula := parse_tex(tex)).symbols:
            return formula
    return None


def _line(formula: Formula, top: int, chance: Random) -> Line:
    words = [Word("prose", Box(60 * at, top, 60 * at + 50, top + 20)) for at in range(8)]
    symbols = [
        _as_read(symbol, Box(500 + 20 * at, top, 520 + 20 * at, top + 20), chance)
        for at, symbol in enumerate(formula.symbols)
    ]
    box = Box(500, top, 500 + 20 * len(symbols), top + 20)
    occurrence = Occurrence(Formula(tuple(symbols), formula.shape), box, x_height=18)
    return Line((*words, occurrence), box._replace(left=0))


def _as_read(symbol: Symbol, box: Box, chance: Random) -> Symbol:
    roll, name = chance.random(), symbol.name
    rivals = [
        each for each in SYMBOLS[name].look_alikes if SYMBOLS[each].kind == SYMBOLS[name].kind
    ]
    lacking = chance.uniform(0, 0.004)
    if rivals and roll < _WAVERING:
        lacking = chance.uniform(0.5, 0.8) if roll < _MISREAD else chance.uniform(0.05, 0.5)
    weights = [Alternative(name, 1 - lacking)]
    if rivals and roll < _FAINT:
        weights.append(Alternative(rivals[0], lacking))
    weights.sort(key=lambda each: -each.weight)
    ink = _prints(name)[chance.randrange(_PRINTS_OF_A_SORT)]
    return replace(symbol, alternatives=tuple(weights), box=box, ink=ink)


@cache
def _prints(name: str) -> list[bytes]:
    random = np.random.default_rng(list(name.encode()))
    sort = np.kron(random.integers(2, size=(4, 4)), np.ones((INK_SIDE // 4,) * 2)) * 255
    worn = sort + random.normal(0, 80, (_PRINTS_OF_A_SORT, INK_SIDE, INK_SIDE))
    return [each.tobytes() for each in np.clip(worn, 0, 255).astype(np.uint8)]
