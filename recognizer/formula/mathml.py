"""A formula to presentation MathML, for the rendering and the clipboard."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from recognizer.formula import vocabulary as words
from recognizer.formula.columns import ruling_of
from recognizer.formula.lexing import TexError
from recognizer.formula.macros import read_macros
from recognizer.formula.parsing import parse_tex
from recognizer.formula.phrases import (
    Phrase,
    Role,
    accent_name,
    ends_operand,
    fraction_hint,
    is_lim,
    phrases,
    stretched_arrow,
)
from recognizer.formula.phrases.spacing import is_parted
from recognizer.formula.table import FENCE_KINDS, FRAME, SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Formula,
    Fraction,
    Gap,
    Grid,
    Hint,
    Leaf,
    Root,
    Row,
    Stack,
)

_GAPS = {Gap.WORD: '<mspace width="0.33em"/>', Gap.WIDE: '<mspace width="1em"/>'}
_THIN = '<mspace width="0.17em"/>'
_UPRIGHT = ' mathvariant="normal"'
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
_BORDERS = {1: "1px solid", 2: "3px double"}
_FULL_SIZE = ' displaystyle="true" scriptlevel="0"'
_FRACTIONS = {
    Hint.NONE: "",
    Hint.CONTINUED: _FULL_SIZE,
    Hint.DISPLAY_SIZE: _FULL_SIZE,
    Hint.TEXT_SIZE: ' displaystyle="false"',
}
_ACCENTS = {r"\vec": "→", r"\bar": "―", r"\underline": "―", r"\hat": "^", r"\tilde": "~"}


def to_mathml(
    formula: Formula, display: bool = True, places: bool = False, macros: Sequence[str] = ()
) -> str:
    """With `places`, each symbol is one element, whose `data-place` is the symbol's place."""
    body = _Printer(formula, display, places, tuple(macros)).row(formula.shape)
    mode = "block" if display else "inline"
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML" display="{mode}">{body}</math>'


def _mrow(elements: list[str]) -> str:
    return elements[0] if len(elements) == 1 else f"<mrow>{''.join(elements)}</mrow>"


class _Printer:
    def __init__(
        self, formula: Formula, display: bool, places: bool, macros: tuple[str, ...]
    ) -> None:
        self.symbols = formula.symbols
        self.display = display
        self.places = places
        self.macros = macros
        self.continued: set[int] = set()

    def mark(self, place: int) -> str:
        return f' data-place="{place}"' if self.places else ""

    def token(self, tag: str, text: str, place: int, attributes: str = "") -> str:
        return f"<{tag}{attributes}{self.mark(place)}>{escape(text)}</{tag}>"

    def row(self, row: Row) -> str:
        found = phrases(row, self.symbols)
        # A fence stretches over the mrow that it stands in.
        opened: list[list[str]] = [[]]
        for index, phrase in enumerate(found):
            before = found[index - 1] if index else None
            after = found[index + 1] if index + 1 < len(found) else None
            thin = phrase.first and Hint.THIN_SPACE in self.symbols[phrase.first].hints
            if before and (space := _THIN if thin else _space(before, phrase)):
                opened[-1].append(space)
            beside_grid = _beside_grid(phrase, before, after)
            element = self.base(phrase, phrase.tall or beside_grid, before)
            if phrase.tall and phrase.partner is not None:
                if phrase.partner > index:
                    opened.append([])
                else:
                    element = _mrow([*opened.pop(), element])
            element = self.scripted(element, phrase)
            if self.joins_number(opened[-1], element):
                element = opened[-1].pop().removesuffix("</mn>") + element.removeprefix("<mn>")
            opened[-1].append(element)
        return _mrow(opened[0])

    def joins_number(self, elements: list[str], element: str) -> bool:
        return bool(elements) and elements[-1].startswith("<mn>") and element.startswith("<mn>")

    def scripted(self, base: str, phrase: Phrase) -> str:
        if not phrase.scripted:
            return base
        node = phrase.node
        limits = self.display and (
            (phrase.kind == Kind.OPERATOR and "int" not in phrase.name)
            or phrase.word in words.TAKES_LIMITS
            or phrase.word in ("limsup", "liminf")
        )
        if isinstance(node, Accent):
            limits = self.symbols[node.mark].name.endswith("brace")
            limits |= self.display and is_lim(node.body, self.symbols)
        if phrase.kind in (Kind.OPERATOR, None) and phrase.role in (Role.NODE, Role.FUNCTION):
            limits = Hint.LIMITS in phrase.hints or (limits and Hint.NO_LIMITS not in phrase.hints)
        lower, upper = ("under", "over") if limits else ("sub", "sup")
        tag = "m" + (lower if phrase.sub else "") + (upper if phrase.sup else "")
        scripts = "".join(self.row(row) for row in (phrase.sub, phrase.sup) if row)
        return f"<{tag}>{base}{scripts}</{tag}>"

    def base(self, phrase: Phrase, stretchy: bool, before: Phrase | None) -> str:
        match phrase.node:
            case Leaf(place):
                return self.leaf(place, phrase, stretchy, before)
            case Fraction(bar, numerator, denominator) as fraction:
                size = _FRACTIONS[fraction_hint(fraction, self.symbols, self.continued)]
                inside = self.row(numerator) + self.row(denominator)
                return f"<mfrac{size}{self.mark(bar)}>{inside}</mfrac>"
            case Root(sign, body, ()):
                return f"<msqrt{self.mark(sign)}>{self.row(body)}</msqrt>"
            case Root(sign, body, index):
                return f"<mroot{self.mark(sign)}>{self.row(body)}{self.row(index)}</mroot>"
            case Accent(mark, body):
                return self.accent(mark, body)
            case Stack() as stack:
                return self.stack(stack)
            case Grid() as grid:
                system = before is not None and before.name == r"\{" and before.partner is None
                return self.grid(grid, system)
        return self.letters(phrase)

    def stack(self, stack: Stack) -> str:
        if (arrow := stretched_arrow(stack, self.symbols)) is None:
            base = self.row(stack.base)
        else:
            sign = SYMBOLS[self.symbols[arrow].name].unicode
            base = self.token("mo", sign, arrow, ' stretchy="true"')
        labels = "".join(self.row(row) for row in (stack.under, stack.over) if row)
        tag = "m" + ("under" if stack.under else "") + ("over" if stack.over else "")
        return f"<{tag}>{base}{labels}</{tag}>" if labels else base

    def grid(self, grid: Grid, system: bool) -> str:
        alignment, edges, rules = ruling_of(grid)
        attributes = ' scriptlevel="1" displaystyle="false"' if grid.small else ""
        if grid.columns or system:
            letters = alignment if grid.columns else "l"
            attributes += f' columnalign="{" ".join(map(_ALIGNMENTS.__getitem__, letters))}"'

        def across(row: int, column: int) -> int:
            return sum(row == at and (not a or a <= column + 1 <= z) for at, a, z in rules)

        def cell(row: int, column: int) -> str:
            sides = {
                "left": edges[column],
                "right": edges[-1] if column == len(alignment) - 1 else 0,
                "top": across(row, column),
                "bottom": across(row + 1, column) if row == len(grid.rows) - 1 else 0,
            }
            style = ";".join(
                f"border-{side}:{_BORDERS[min(count, 2)]}" for side, count in sides.items() if count
            )
            content = self.row(grid.rows[row][column] if column < len(grid.rows[row]) else ())
            return f'<mtd style="{style}">{content}</mtd>' if style else f"<mtd>{content}</mtd>"

        lines = (
            "".join(cell(row, column) for column in range(len(alignment)))
            for row in range(len(grid.rows))
        )
        return f"<mtable{attributes}>{''.join(f'<mtr>{line}</mtr>' for line in lines)}</mtable>"

    def accent(self, mark: int, body: Row) -> str:
        name = accent_name(self.symbols[mark].name) or r"\bar"
        if name == FRAME:
            return f'<menclose notation="box"{self.mark(mark)}>{self.row(body)}</menclose>'
        under = SYMBOLS[name].kind == Kind.UNDER_ACCENT
        tag, flag = ("munder", "accentunder") if under else ("mover", "accent")
        sign = self.token("mo", _ACCENTS.get(name, SYMBOLS[name].unicode), mark)
        return f'<{tag} {flag}="true">{self.row(body)}{sign}</{tag}>'

    def leaf(self, place: int, phrase: Phrase, stretchy: bool, before: Phrase | None) -> str:
        entry = SYMBOLS.get("-" if phrase.kind == Kind.FRACTION else phrase.name)
        if entry is None:
            return self.macro(place, phrase.name)
        sign = _ACCENTS.get(entry.name, entry.unicode)
        if entry.kind == Kind.DIGIT or phrase.is_decimal_comma:
            return self.token("mn", sign, place)
        if entry.kind in (Kind.LETTER, Kind.ORDINARY) or entry.name == ".":
            slanted = entry.kind == Kind.LETTER and not "Α" <= sign <= "Ω"
            return self.token("mi", sign, place, "" if slanted else _UPRIGHT)
        attributes = ""
        if entry.kind in FENCE_KINDS:
            attributes = f' stretchy="{str(stretchy).lower()}" lspace="0" rspace="0"'
        elif entry.kind == Kind.OPERATOR and phrase.hints & (Hint.LIMITS | Hint.NO_LIMITS):
            attributes = ' movablelimits="false"'
        elif entry.kind == Kind.BINARY and not ends_operand(before):
            attributes = ' form="prefix" lspace="0" rspace="0"'
        elif entry.kind == Kind.BINARY and not sign.isascii():
            attributes = ' lspace="mediummathspace" rspace="mediummathspace"'
        return self.token("mo", sign, place, attributes)

    def macro(self, place: int, name: str) -> str:
        if name in words.STANDARD_SIGNS:
            sign = words.STANDARD_SIGNS[name]
            return self.token("mi" if sign.isalpha() else "mo", sign, place)
        text = name.lstrip("\\")
        try:
            macro = read_macros(self.macros).get(name)
            if macro and macro.body:
                reading = parse_tex(macro.body, self.macros).reading
                text = "".join(
                    SYMBOLS[each].unicode if each in SYMBOLS else each for each in reading
                )
        except TexError:
            pass  # A declaration that no longer reads leaves the macro its name.
        return self.token("mi", "".join(filter(str.isprintable, text)) or "?", place, _UPRIGHT)

    def letters(self, phrase: Phrase) -> str:
        tag = "mtext" if phrase.role == Role.TEXT else "mi"
        attributes = _UPRIGHT if tag == "mi" else ""
        word = phrase.word
        if phrase.role == Role.SANS_SERIF:
            word = "".join(SYMBOLS[self.symbols[place].name].unicode for place in phrase.letters)
        if phrase.letters and not self.places:
            return self.token(tag, word, 0, attributes if len(word) == 1 else "")
        letters = iter(phrase.letters)
        return _mrow(
            [
                _GAPS[Gap.WORD] if sign == " " else self.token(tag, sign, next(letters), attributes)
                for sign in word
            ]
        )


def _space(before: Phrase, phrase: Phrase) -> str:
    roles = (before.role, phrase.role)
    if phrase.gap == Gap.WIDE or (
        phrase.gap and (Role.TEXT in roles or not is_parted(before, phrase))
    ):
        return _GAPS[phrase.gap]
    if phrase.role == Role.FUNCTION:
        return _THIN if ends_operand(before) or before.role == Role.FUNCTION else ""
    operand = phrase.kind in (Kind.LETTER, Kind.DIGIT, None)
    return _THIN if before.role == Role.FUNCTION and operand else ""


def _beside_grid(phrase: Phrase, before: Phrase | None, after: Phrase | None) -> bool:
    neighbour = after if phrase.kind == Kind.OPENING else before
    return phrase.partner is None and neighbour is not None and isinstance(neighbour.node, Grid)
