"""Sets tokens as lines of boxes, with the slips that reading a scan would make."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from recognizer.geometry import Box, union
from recognizer.layout.structure.measures import TextLine
from recognizer.layout.structure.roles import FOLLOWING, Role
from recognizer.records import Emphasis, Line, Occurrence, Word
from recognizer.training.layout.style import BOLD, ITALIC, PLAIN
from recognizer.training.layout.wording import EQUATION, OPEN_END, OPEN_START, TERM, Token, Writer

X_HEIGHT = 20  # pixels
_SPACE = 0.8  # x-heights


class Galley:
    """One column, filled from the top. Lengths are x-heights, and `y` is the last line's foot."""

    def __init__(self, writer: Writer, left: float, right: float, y: float = 0.0) -> None:
        self.writer, self.random, self.style = writer, writer.random, writer.style
        self.left, self.right, self.y = left, right, y
        self.lines: list[TextLine] = []
        self.rules: list[Box] = []
        self.figures: list[Box] = []
        self.tables: list[Box] = []
        # The margins beside a figure, and how far down they hold.
        self.narrowed = (left, right, 0.0)
        self._skew = self.random.gauss(0, 0.003)
        self._overhang = 0.0

    @property
    def margins(self) -> tuple[float, float]:
        return self.narrowed[:2] if self.y < self.narrowed[2] else (self.left, self.right)

    @property
    def width(self) -> float:
        return self.margins[1] - self.margins[0]

    def box(self, left: float, top: float, right: float, bottom: float) -> Box:
        lean = self._skew * top
        return Box(*(int(each * X_HEIGHT) for each in (left + lean, top, right + lean, bottom)))

    def rule(self, length: float, start: float = 0.0) -> None:
        self.y += self.random.uniform(0.3, 1.2)
        if self.random.random() < 0.9:
            left = self.left + start
            self.rules.append(self.box(left, self.y, left + length, self.y + 0.15))
        self.y += self.random.uniform(0.2, 1.0)

    def paragraph(
        self,
        tokens: Sequence[Token],
        role: Role,
        indent: float = 0.0,
        hanging: float = 0.0,
        size: float = 1.0,
        align: str = "justified",
        inset: float = 0.0,
    ) -> None:
        """`align` is also "left" or "centre". `inset` moves the right margin in."""
        waiting = list(tokens)[::-1]
        while waiting:
            room = max(self.width - indent - inset, 12) / size
            row = self._filled(waiting, room, hyphenate=align == "justified")
            slack = max(room - natural_width(row), 0)
            spread = waiting and align == "justified" and not self.style.ragged and len(row) > 1
            space = _SPACE + (slack / (len(row) - 1) if spread else 0)
            start = indent + (slack * size / 2 if align == "centre" else 0)
            self.row(row, role, start, size, [space] * len(row))
            role, indent = FOLLOWING.get(role, role), hanging

    def _filled(self, waiting: list[Token], room: float, hyphenate: bool) -> list[Token]:
        row = [waiting.pop()]
        used = row[0].width
        while waiting and used + _SPACE + waiting[-1].width <= room:
            row.append(waiting.pop())
            used += _SPACE + row[-1].width
        left = room - used - _SPACE
        if waiting and hyphenate and left > 3 and waiting[-1].width > left + 2:
            whole = waiting.pop()
            if whole.formula:
                row.append(whole._replace(text="", width=left, formula=OPEN_END))
                rest = whole._replace(formula=self.random.choice((OPEN_START, TERM)))
            else:
                cut = max(int(len(whole.text) * left / whole.width) - 1, 1)
                row.append(whole._replace(text=whole.text[:cut] + "-", width=left))
                rest = whole._replace(text=whole.text[cut:])
            waiting.append(rest._replace(width=whole.width - left))
        return row

    def row(
        self,
        tokens: Sequence[Token],
        role: Role,
        indent: float,
        size: float = 1.0,
        spaces: Sequence[float] = (),
        numbered: bool = False,
    ) -> None:
        """`spaces` follow each token."""
        random, (left, right) = self.random, self.margins
        overhang = max(token.overhang for token in tokens)
        white = max((self.style.leading - 2) * size, overhang + self._overhang + 0.1)
        baseline = self.y + white + 1.55 * size + random.gauss(0, 0.05)
        x = left + indent + random.gauss(0, 0.12)
        items = []
        # Whole lines lose their emphasis, as well as single words.
        blind = random.random() < self.style.emphasis_errors / 2
        for token, space in zip(tokens, spaces or [_SPACE] * len(tokens), strict=True):
            top = baseline - size * random.choice((1.1, 1.55, 1.55)) - token.overhang
            bottom = baseline + size * random.choice((0, 0.45)) + token.overhang
            items.append(self._item(token, self.box(x, top, x + token.width * size, bottom), blind))
            x += (token.width + space) * size
        line = Line(tuple(items), union(item.box for item in items))
        if numbered:
            box = self.box(right - 4, baseline - 1.5, right, baseline)
            line = replace(line, number="1", number_box=box)
        doubt = 0.025 + 0.06 / len(tokens)
        gauged = size * random.lognormvariate(0, doubt) * X_HEIGHT
        if random.random() < 0.3 / len(tokens) ** 2:
            gauged = X_HEIGHT
        self.lines.append(
            TextLine(
                line,
                gauged,
                baseline * X_HEIGHT,
                self._pitch(role) * (natural_width(tokens) > 7),
                role=role,
            )
        )
        self.y, self._overhang = baseline + 0.45 * size, overhang

    def _pitch(self, role: Role) -> float:
        if role is Role.LISTING:
            return self.random.betavariate(6, 1) if self.random.random() < 0.9 else 0.0
        return (
            self.random.betavariate(1, 7) if self.random.random() < 0.97 else self.random.random()
        )

    def _item(self, token: Token, box: Box, blind: bool) -> Word | Occurrence:
        random = self.random
        slip = random.random() < self.style.word_errors
        if token.formula:
            return Occurrence(token.formula, box, punctuation="" if slip else token.text)
        text, emphasis = token.text, token.emphasis
        if slip and random.random() < 0.4:
            return Occurrence(TERM if len(text) < 8 else EQUATION, box)
        if slip:
            text = random.choice((text.swapcase(), text.rstrip(".,)") or text, text + "."))
        if emphasis is Emphasis.FOOTNOTE_MARK:
            emphasis = emphasis if random.random() < 0.7 else PLAIN
        elif blind or random.random() < self.style.emphasis_errors * (1 + (len(text) < 4)):
            emphasis = random.choice((BOLD, ITALIC)) if random.random() < 0.08 else PLAIN
        return Word(text, box, emphasis=emphasis)


def natural_width(tokens: Sequence[Token]) -> float:
    return sum(token.width for token in tokens) + _SPACE * (len(tokens) - 1)
