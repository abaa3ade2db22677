"""The two editing passes. They may mend words; of the mathematics they can only raise the doubt."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import zip_longest

from rapidfuzz.distance import Levenshtein

from recognizer.formula.printing import to_tex
from recognizer.geometry import Box
from recognizer.handwriting import prompts
from recognizer.handwriting.client import Client
from recognizer.handwriting.errors import RequestError
from recognizer.handwriting.flaws import screen
from recognizer.handwriting.proposals import agree, with_proposal
from recognizer.handwriting.replies import Reply
from recognizer.handwriting.transcript import Segment, read_transcript
from recognizer.handwriting.weighing import UNWEIGHED, ranked, weigh_formula
from recognizer.records import Occurrence, Word

# Of a word that editing changed, or wanted to.
_EDITED_DOUBT = 0.3
# Letters. In a shorter word, or with more of them changed, it may be another word that is meant.
_SHORTEST_MENDED, _MOST_MENDED = 5, 2
_STOPS = ".,;:!?"
_SYNTAX = re.compile(r"\\(?:left|right)\b\.?|[\s{}]")


@dataclass(slots=True)
class Entry:
    """A piece of the reading, and what it has become. None is a formula that does not parse."""

    piece: Segment
    item: Word | Occurrence | None


def edit(client: Client, text: str, entries: Sequence[Entry], box: Box) -> list[str]:
    """Changes the entries, and returns what a person must decide."""
    text = "\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip())
    notes: list[str] = []
    for prompt in prompts.EDITS:
        try:
            reply = client.edit(prompt, text)
        except RequestError:
            continue
        edited = screen(reply, most=3 * len(text) + 200)[0].strip()
        if edited and edited != text and not reply.cut_off:
            before, text = read_transcript(text).pieces, edited
            notes += _reconcile(entries, read_transcript(text).pieces, before, box)
    return list(dict.fromkeys(notes))


def _reconcile(
    entries: Sequence[Entry], edited: list[Segment], before: list[Segment], box: Box
) -> Iterator[str]:
    """`before` is what the pass was given: an earlier pass's proposal is not counted again."""
    given = {_key(piece) for piece in before}
    for is_formula in (True, False):
        ours = [entry for entry in entries if entry.piece.is_formula == is_formula]
        theirs = [piece for piece in edited if piece.is_formula == is_formula]
        for entry, piece in _pairs(ours, theirs):
            if entry is None:
                if piece and is_formula:
                    yield f"editing would add the formula {piece.text.strip()}"
            elif piece and _key(piece) in given and _key(piece) != _key(entry.piece):
                continue
            elif isinstance(entry.item, Word):
                entry.item = _mended_word(entry.item, piece)
            else:
                yield from _judge_formula(entry, piece, box)


def _key(piece: Segment) -> object:
    formula = piece.formula
    return piece.text.strip() if formula is None else (formula.reading, formula.shape)


def _pairs(
    ours: list[Entry], theirs: list[Segment]
) -> Iterator[tuple[Entry | None, Segment | None]]:
    keys = [_key(entry.piece) for entry in ours], [_key(piece) for piece in theirs]
    for _, start, end, first, last in SequenceMatcher(None, *keys, autojunk=False).get_opcodes():
        yield from zip_longest(ours[start:end], theirs[first:last])


def _judge_formula(entry: Entry, piece: Segment | None, box: Box) -> Iterator[str]:
    read = entry.item
    if not isinstance(read, Occurrence):
        # Only braces may have been mended. The block waits for review in any case.
        same = piece and _SYNTAX.sub("", piece.text) == _SYNTAX.sub("", entry.piece.text)
        if piece and piece.formula and same:
            entry.piece = replace(piece, space_before=entry.piece.space_before)
            entry.item = weigh_formula(entry.piece, Reply(""), box)
    elif piece is None:
        entry.item = replace(read, disagreement=1.0)
        yield f"editing would drop the formula {to_tex(read.formula)}"
    elif piece.formula and agree(read.formula, piece.formula):
        # An exclamation mark may be a factorial.
        if "!" not in piece.punctuation + read.punctuation:
            entry.item = replace(read, punctuation=piece.punctuation)
    elif piece.formula:
        proposed = with_proposal(read.formula, piece.formula)
        entry.item = replace(read, formula=proposed, disagreement=1.0)
        if piece.formula.shape != read.formula.shape:
            yield f"editing would change {to_tex(read.formula)} to {to_tex(piece.formula)}"


def _mended_word(word: Word, piece: Segment | None) -> Word:
    """No word is added or dropped: the smallest of them may be "not"."""
    if piece and piece.text == word.text:
        return word
    doubt = max(word.doubt, _EDITED_DOUBT)
    if piece is None:
        return replace(word, doubt=doubt)
    old, new = word.text.rstrip(_STOPS), piece.text.rstrip(_STOPS)
    if old == new and old[-1:].isalpha():
        return replace(word, text=piece.text)
    taken, other = (piece.text, word.text) if _is_spelling(old, new) else (word.text, piece.text)
    alternatives = ranked(taken, 1 - doubt, dict(word.alternatives) | {other: UNWEIGHED})[1:]
    return replace(word, text=taken, doubt=doubt, alternatives=alternatives)


def _is_spelling(old: str, new: str) -> bool:
    old, new = old.lower(), new.lower()
    # A prefix makes "equal" "unequal".
    prefixed = old != new and (old.endswith(new) or new.endswith(old))
    return (
        re.sub("['’ʼ-]", "", old + new).isalpha()
        and min(len(old), len(new)) >= _SHORTEST_MENDED
        and Levenshtein.distance(old, new) <= _MOST_MENDED
        and not prefixed
    )
