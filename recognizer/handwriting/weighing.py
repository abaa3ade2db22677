"""The chances of a reply's tokens, as the weights of its symbols and words.

A token is no symbol: it may be half of `\\alpha`, or `}^{`. So each rival is put in its token's
place, and the formula is parsed again to see which symbols it would change.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from recognizer.formula.lexing import TexError, tokenize
from recognizer.formula.parsing import parse_located, parse_tex
from recognizer.formula.tree import MAX_ALTERNATIVES, Alternative, Formula
from recognizer.geometry import Box
from recognizer.handwriting.replies import Reply, Token
from recognizer.handwriting.transcript import Segment
from recognizer.records import Occurrence, Word

# The weight of a symbol or a word for which the server gave no chance: as likely wrong as right.
UNWEIGHED = 0.5
_LEAST = 0.01
# Of the reading's weight: the most that another alternative gets, so that the reading stays.
_BELOW = 0.99
_UNPRINTED = re.compile(r"\\(?:left|right|[,;! ])|[\s{}$]")


def ranked(name: str, weight: float, others: Mapping[str, float]) -> tuple[Alternative, ...]:
    weight = min(max(weight, _LEAST), 1.0)
    rest = sorted((pair for pair in others.items() if pair[0] != name), key=lambda pair: -pair[1])
    below = (Alternative(other, min(chance, _BELOW * weight)) for other, chance in rest)
    return (Alternative(name, weight), *below)[:MAX_ALTERNATIVES]


def weigh_formula(piece: Segment, reply: Reply, box: Box) -> Occurrence:
    """Every symbol points at the block, `box`. The piece must parse."""
    formula, starts = parse_located(piece.text)
    lengths = {place: len(text) for text, place in tokenize(piece.text)}
    spans = [(piece.start + at, piece.start + at + lengths.get(at, 1)) for at in starts]
    weights: dict[int, float] = {}
    others: dict[int, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    tokens = _within(piece, reply)
    sure_shape = 1.0 if tokens else 0.0
    for token in tokens:
        lost: dict[int, float] = defaultdict(float)
        unexplained = 1 - token.chance
        for rival, chance in _rivals(token, reply):
            changes = {} if rival is None else _changes(formula, _with(piece, reply, token, rival))
            if changes is not None:
                unexplained -= chance
                for place, name in changes.items():
                    others[place][name] += chance
                    lost[place] += chance
        covered = [at for at, (a, b) in enumerate(spans) if a < token.end and token.start < b]
        for place in covered:
            lost[place] += max(unexplained, 0)
        if not covered:
            sure_shape *= 1 - max(unexplained, 0)
        for place, share in lost.items():
            weights[place] = weights.get(place, 1.0) * (1 - min(share, 1))
    symbols = tuple(
        replace(s, alternatives=ranked(s.name, weights.get(at, UNWEIGHED), others[at]), box=box)
        for at, s in enumerate(formula.symbols)
    )
    return Occurrence(
        Formula(symbols, formula.shape),
        box,
        piece.space_before,
        piece.punctuation,
        structure_doubt=1 - sure_shape,
    )


def weigh_word(piece: Segment, reply: Reply, box: Box) -> Word:
    tokens = _within(piece, reply)
    others: dict[str, float] = defaultdict(float)
    chances = []
    for token in tokens:
        chances.append(token.chance)
        for rival, chance in _rivals(token, reply):
            if rival is None:
                chances[-1] += chance
            elif re.fullmatch(r"[\w'’.,;:-]+", word := _with(piece, reply, token, rival).strip()):
                others[word] += chance
    weight = min(math.prod(chances), 1.0) if tokens else UNWEIGHED
    alternatives = ranked(piece.text, weight, others)[1:]
    return Word(piece.text, box, piece.space_before, doubt=1 - weight, alternatives=alternatives)


def _within(piece: Segment, reply: Reply) -> list[Token]:
    end = piece.start + len(piece.text)
    return [token for token in reply.tokens if token.start < end and piece.start < token.end]


def _rivals(token: Token, reply: Reply) -> list[tuple[str | None, float]]:
    """None stands for a rival that only spaces, braces or cuts the same text otherwise."""
    rest = _UNPRINTED.sub("", reply.text[token.start : token.end + 40])
    own = _UNPRINTED.sub("", reply.text[token.start : token.end])
    found: list[tuple[str | None, float]] = []
    for rival, chance in token.rivals:
        printed = _UNPRINTED.sub("", rival)
        # A brace or a $ for a symbol would end the script or the formula early.
        closes = own and not printed and rival.strip() not in ("", "{")
        if rest.startswith(printed) and not closes:
            found.append((None, chance))
        elif chance >= _LEAST:
            found.append((rival, chance))
    return found


def _with(piece: Segment, reply: Reply, token: Token, rival: str) -> str:
    """The piece's text with `rival` for the token, which may reach past it, as `$x` does."""
    end = piece.start + len(piece.text)
    rival = rival.removeprefix(reply.text[token.start : piece.start])
    rival = rival.removesuffix(reply.text[end : token.end])
    return reply.text[piece.start : token.start] + rival + reply.text[token.end : end]


def _changes(formula: Formula, tex: str) -> dict[int, str] | None:
    """The symbols that `tex` has otherwise. None if it is no formula of the same shape."""
    try:
        other = parse_tex(tex)
    except TexError:
        return None
    if other.shape != formula.shape:
        return None
    pairs = enumerate(zip(formula.reading, other.reading, strict=True))
    return {place: name for place, (read, name) in pairs if name != read}
