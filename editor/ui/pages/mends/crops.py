"""Having a part of a page read again, in the process that holds the networks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from statistics import mode
from typing import TypeVar

from editor.proofing import Member, Outcome
from editor.ui.pages.items import distance
from editor.ui.session import Session
from editor.ui.translation import tr
from recognizer.formula.edits import insert_symbol
from recognizer.formula.parsing import parse_tex
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Alternative, Leaf, Symbol
from recognizer.geometry import Box
from recognizer.records import Block, Language, Occurrence, Word

Found = TypeVar("Found")

# It stands for ink that cannot be read, so that the user has something to type over.
_BLANK = "?"
_PROSE_KINDS = (
    Kind.UPRIGHT,
    Kind.CYRILLIC,
    Kind.DIGIT,
    Kind.OPENING,
    Kind.CLOSING,
    Kind.PUNCTUATION,
)
# In x-heights: wider than any gap inside a word.
_WORD_GAP = 0.6


def read_formula(
    session: Session, page: int, box: Box, keep: Callable[[Occurrence], Outcome]
) -> None:
    blank = Occurrence(parse_tex(_BLANK), box, structure_doubt=1.0)
    done = partial(_keep, session, keep, blank)
    _read(session, session.recognizer.region, page, box, done)


def read_words(
    session: Session, page: int, box: Box, keep: Callable[[Sequence[Word]], Outcome]
) -> None:
    blank: Sequence[Word] = (Word(_BLANK, box, doubt=1.0),)
    find_words(session, page, box, partial(_keep, session, keep, blank))


def find_words(
    session: Session, page: int, box: Box, done: Callable[[Sequence[Word] | None], object]
) -> None:
    _read(session, session.recognizer.words, page, box, done, _language(session, page))


def make_table(session: Session, page: int, box: Box) -> None:
    """The box is read cell by cell. If that finds no table, the grid is guessed from its items."""

    def done(found: Block | None) -> None:
        session.perform(partial(session.book.make_table, page, box, found or ()))

    _read(session, session.recognizer.table, page, box, done, _language(session, page))


def read_unread(
    session: Session, page: int, box: Box, then: Callable[[Outcome], object] | None = None
) -> None:
    """Into the formula that the ink touches, or else into its line."""
    book = session.book
    ink = next((each for each in book.unread_ink(page) if each.box == box), None)
    if ink is None:
        return
    if ink.member is None:
        read_words(session, page, ink.context, partial(book.read_ink, page, ink.context))
        return
    member = book.member(ink.member)

    def done(found: Occurrence | None) -> None:
        glyphs = [symbol.box for symbol in found.formula.symbols] if found else []
        if found and any(glyph and not distance(glyph, box) for glyph in glyphs):
            session.perform(partial(book.read_ink, page, ink.context, [found]), then)
        elif session.perform(
            lambda: book.read_ink(page, ink.context, [_with_blank(member, box, ink.context)]), then
        ):
            _ask_to_type(session)

    _read(session, session.recognizer.region, page, ink.context, done)


def plain_word(member: Member) -> str:
    """A word or a label such as (4.) that was taken for a formula needs no second reading."""
    formula = member.formula
    entries = [SYMBOLS.get(name) for name in formula.reading]
    letters = [each.unicode for each in entries if each and each.kind in _PROSE_KINDS]
    boxes = [symbol.box for symbol in formula.symbols if symbol.box]
    spaced = any(b.left - a.right > _WORD_GAP * member.x_height for a, b in pairwise(boxes))
    level = all(isinstance(node, Leaf) for node in formula.shape)
    return "".join(letters) if level and len(letters) == len(entries) and not spaced else ""


def _language(session: Session, page: int) -> Language | None:
    """That of the page, or else of the book: a word or two do not tell their alphabet."""
    info, used = session.page_info(page), [it.language for it in session.pages() if it.language]
    return (info.language if info else None) or (mode(used) if used else None)


def _with_blank(member: Member, ink: Box, whole: Box) -> Occurrence:
    """The networks have missed the ink again, so it becomes a doubtful question mark."""
    glyphs = {at: each.box for at, each in enumerate(member.formula.symbols) if each.box}
    near = min(glyphs, key=lambda at: (distance(glyphs[at], ink), glyphs[at].width), default=0)
    before = near in glyphs and ink.right <= glyphs[near].left
    formula = insert_symbol(member.formula, near, _BLANK, before)
    blank = Symbol((Alternative(_BLANK, 0.1),), box=ink)
    symbols = tuple(
        blank if each.name == _BLANK and each.box is None else each for each in formula.symbols
    )
    formula = replace(formula, symbols=symbols)
    return Occurrence(formula, whole, x_height=member.x_height, structure_doubt=1.0)


def _keep(
    session: Session, keep: Callable[[Found], Outcome], blank: Found, found: Found | None
) -> None:
    if session.perform(partial(keep, found or blank)) and not found:
        _ask_to_type(session)


def _ask_to_type(session: Session) -> None:
    session.said.emit(tr("Nothing could be read there. Type it over the question mark."))


def _read(
    session: Session,
    reader: Callable[..., Found],
    page: int,
    box: Box,
    done: Callable[[Found], object],
    *arguments: object,
) -> None:
    session.working.emit(tr("Reading…"))
    task = partial(reader, session.book.page_image(page), box, *arguments)
    session.errands.send(task, done, session.refused.emit)
