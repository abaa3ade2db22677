"""A model's copy of a block, cut into lines of words and formulas."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from recognizer.formula.lexing import TexError, tokenize
from recognizer.formula.parsing import parse_tex
from recognizer.formula.tree import Formula
from recognizer.handwriting.flaws import blank
from recognizer.handwriting.prompts import FIGURE

_LINES = r"(?:equation|align|aligned|gather|gathered|multline|split|eqnarray|displaymath)\*?"
_MATH = re.compile(
    r"\\[\\$]|\$\$(.+?)\$\$|\\\[(.+?)\\\]|\\\((.+?)\\\)|\$((?:\\.|[^$\\])+)\$"
    rf"|(\\begin\{{{_LINES}\}}.+\\end\{{{_LINES}\}})",
    re.S,
)
_WRAPPER = re.compile(rf"\s*\\begin\{{({_LINES})\}}((?:(?!\\end\{{\1\}}).)*)\\end\{{\1\}}\s*", re.S)
_SPACE = r"(?:\s|~|\\q?quad\b|\\[,;: ]|\\hfill\b)"
_NUMBER = r"([0-9]{1,3}(?:\.[0-9]{1,3}){0,2}[a-zа-я']?|\*{1,3})"
_TAG = re.compile(
    rf"(?:\\tag\{{([^{{}}\\]{{1,12}})\}}|(?:\\q?quad|\\eqno|\\hfill)\s*\({_NUMBER}\))\s*$"
)
_STOP = re.compile(rf"(?<![\\.])(?<!\\right)([.,;]){_SPACE}{{0,20}}$")
_BRACKETED = re.compile(rf"\({_NUMBER}\)")
_MARKUP = re.compile(
    r"\\(?:text(?:bf|it|rm)?|emph|underline|(?:sub)?section\*?)\{([^{}]*)\}"
    r"|\*\*([^*\n]+)\*\*|\\(?:q?quad|noindent|newline|hfill|par)\b|\\[\\,; ]|^#+ ",
    re.M,
)
_TEX = re.compile(r"\\[A-Za-z([\])]|(?<!\\)[$^_]")
_PROSE = re.compile(r"(?<![\\\w{])[^\W\d_]{3,}(?![\w}])")
_TEXT = re.compile(r"\\(?:text|mathrm|operatorname)\{[^{}]*\}")


@dataclass(slots=True)
class Segment:
    """A word, or a formula's TeX. `text` begins at `start` of the reply."""

    text: str
    start: int
    space_before: bool = True
    is_formula: bool = False
    # None where the TeX does not parse.
    formula: Formula | None = None
    punctuation: str = ""


@dataclass(slots=True)
class WrittenLine:
    pieces: list[Segment] = field(default_factory=list)
    number: str = ""


@dataclass(slots=True)
class Transcript:
    lines: list[WrittenLine] = field(default_factory=lambda: [WrittenLine()])
    has_figure: bool = False
    flaw: str = ""

    @property
    def pieces(self) -> list[Segment]:
        return [piece for line in self.lines for piece in line.pieces]


def read_transcript(text: str) -> Transcript:
    transcript = Transcript(has_figure=FIGURE in text)
    text = text.replace(FIGURE, " " * len(FIGURE))
    matches = [match for match in _MATH.finditer(text) if match.lastindex]
    if not matches and _TEX.search(text) and not _PROSE.search(_TEXT.sub("", text)):
        _add_formula(transcript, text, 0, len(text))
    else:
        at = 0
        for match in matches:
            _add_prose(transcript, text, at, match.start())
            spaced = not text[match.start() - 1 : match.start()].strip()
            _add_formula(transcript, text, *match.span(match.lastindex or 0), spaced)
            at = match.end()
        _add_prose(transcript, text, at, len(text))
    transcript.lines = [line for line in transcript.lines if line.pieces]
    for line in transcript.lines:
        number = _BRACKETED.fullmatch(line.pieces[-1].text.strip())
        before = line.pieces[:-1]
        if number and before and not line.number and all(each.is_formula for each in before):
            line.pieces, line.number = before, number[1]
    return transcript


def _add_prose(transcript: Transcript, text: str, start: int, end: int) -> None:
    for match in _MARKUP.finditer(text, start, end):
        kept = match.span(match.lastindex) if match.lastindex else (match.end(), match.end())
        text = blank(blank(text, match.start(), kept[0]), kept[1], match.end())
    if _TEX.search(text, start, end):
        transcript.flaw = transcript.flaw or "the reply has TeX outside its formulas"
    for match in re.compile(r"\n|\S+").finditer(text, start, end):
        pieces = transcript.lines[-1].pieces
        word = re.sub(r"\\([%&#$_{}])", r"\1", match[0])
        is_stop = bool(pieces) and not word.strip(".,;:!?")
        if word == "\n":
            transcript.lines.append(WrittenLine())
        elif is_stop and pieces[-1].is_formula:
            pieces[-1].punctuation += word
        else:
            spaced = not pieces or (match.start() > start and not is_stop)
            pieces.append(Segment(word, match.start(), spaced))


def _add_formula(
    transcript: Transcript, text: str, start: int, end: int, spaced: bool = True
) -> None:
    while wrapped := _WRAPPER.fullmatch(text, start, end):
        start, end = wrapped.span(2)
    for index, (first, last) in enumerate(_rows(text, start, end)):
        if index:
            transcript.lines.append(WrittenLine())
        line, stop = transcript.lines[-1], ""
        if tag := _TAG.search(text, first, last):
            line.number, last = tag[1] or tag[2], tag.start()
        if mark := _STOP.search(text, first, last):
            stop, last = mark[1], mark.start()
        piece = Segment(text[first:last], first, spaced, True, None, stop)
        try:
            piece.formula = parse_tex(piece.text)
        except TexError as error:
            transcript.flaw = transcript.flaw or f"a formula does not parse ({error.reason})"
        if piece.formula is None or piece.formula.symbols:
            line.pieces.append(piece)


def _rows(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    depth, first = 0, start
    for token, place in tokenize(text[start:end]):
        depth += (token in ("{", r"\begin")) - (token in ("}", r"\end"))
        if token == "\\\\" and depth == 0:
            yield first, start + place
            first = start + place + 2
    yield first, end
