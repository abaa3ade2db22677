"""One block of handwriting, from its picture to what the project keeps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from recognizer.handwriting import prompts
from recognizer.handwriting.blocks import Cutting
from recognizer.handwriting.client import Client
from recognizer.handwriting.editing import Entry, edit
from recognizer.handwriting.flaws import screen
from recognizer.handwriting.replies import Reply
from recognizer.handwriting.transcript import Transcript, read_transcript
from recognizer.handwriting.weighing import weigh_formula, weigh_word
from recognizer.records import Block, BlockKind, Language, Line, Occurrence, Word

# Characters of TeX: for any block, and for each square of it that is a letter high.
_SPARE_LENGTH, _DENSEST = 200, 4
# Most letters of a hand reach above or below its x-height.
_X_HEIGHT = 0.8
_UNREAD = "[?]"
_LONGEST_REVIEW = 400


class _Copy(NamedTuple):
    reply: Reply
    text: str
    transcript: Transcript
    flaw: str


def copy_block(
    client: Client, cutting: Cutting, letter: float, language: Language | None
) -> list[Block]:
    """Whatever of the reply is usable, then the picture, unless the reply had no fault at all."""
    box = cutting.box
    most = _SPARE_LENGTH + _DENSEST * box.width * box.height / letter**2

    def ask(flaw: str = "") -> _Copy:
        reply = client.read(prompts.transcribe(language, flaw), cutting.grey, most)
        text, flaw = screen(reply, most)
        transcript = read_transcript(text)
        empty = "" if transcript.lines or transcript.has_figure else "the reply is empty"
        return _Copy(reply, text, transcript, flaw or transcript.flaw or empty)

    copy = ask()
    if copy.flaw:
        again = ask(copy.flaw)
        # A model that is told off may say less, so what it has said once is not given up.
        if len(again.transcript.pieces) >= len(copy.transcript.pieces) and not again.flaw:
            copy = again
    entries = []
    for piece in copy.transcript.pieces:
        weigh = weigh_formula if piece.is_formula else weigh_word
        unparsed = piece.is_formula and piece.formula is None
        entries.append(Entry(piece, None if unparsed else weigh(piece, copy.reply, box)))
    notes = [copy.flaw] if copy.flaw else []
    if entries and client.service.edit:
        notes += edit(client, copy.text, entries, box)
    blocks = [
        Block(BlockKind.DISPLAY if displayed else BlockKind.PARAGRAPH, box, tuple(lines), True)
        for displayed, lines in groupby(_lines(copy, entries, cutting, letter), key=_is_display)
    ]
    if notes or copy.transcript.has_figure:
        blocks.append(unread(cutting, "; ".join(notes)))
    return blocks


def unread(cutting: Cutting, why: str) -> Block:
    shown = "".join(sign if sign.isprintable() else " " for sign in why[:_LONGEST_REVIEW])
    return Block(BlockKind.PICTURE, cutting.box, review=shown)


def _lines(copy: _Copy, entries: list[Entry], cutting: Cutting, letter: float) -> Iterator[Line]:
    def item(entry: Entry) -> Word | Occurrence:
        if isinstance(entry.item, Occurrence):
            return replace(entry.item, x_height=_X_HEIGHT * letter)
        return entry.item or Word(_UNREAD, cutting.box, doubt=1.0)

    rest = iter(entries)
    for line in copy.transcript.lines:
        yield Line(tuple(item(next(rest)) for _ in line.pieces), cutting.box, line.number)


def _is_display(line: Line) -> bool:
    return all(isinstance(item, Occurrence) for item in line.items)
