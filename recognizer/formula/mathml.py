"""A formula to presentation MathML, for the rendering and the clipboard."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from recognizer.formula import vocabulary as words
from recognizer.formula.lexing import TexError
from recognizer.formula.macros import read_macros
from recognizer.formula.parsing import parse_tex
from recognizer.formula.phrases import Phrase, Role, accent_name, ends_operand, is_lim, phrases
from recognizer.formula.spacing import is_parted
from recognizer.formula.table import FENCE_KINDS, SYMBOLS, Kind
from recognizer.formula.tree import Accent, Formula, Fraction, Gap, Grid, Leaf, Root, Row, Stack

_GAPS = {Gap.WORD: '<mspace width="0.33em"/>', Gap.WIDE: '<mspace width="1em"/>'}
_THIN = '<mspace width="0.17em"/>'
_UPRIGHT = ' mathvariant="normal"'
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
            if before and (space := _space(before, phrase)):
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
        lower, upper = ("under", "over") if limits else ("sub", "sup")
        tag = "m" + (lower if phrase.sub else "") + (upper if phrase.sup else "")
        scripts = "".join(self.row(row) for row in (phrase.sub, phrase.sup) if row)
        return f"<{tag}>{base}{scripts}</{tag}>"

    def base(self, phrase: Phrase, stretchy: bool, before: Phrase | None) -> str:
        match phrase.node:
            case Leaf(place):
                return self.leaf(place, phrase, stretchy, before)
            case Fraction(bar, numerator, denominator):
                return (
                    f"<mfrac{self.mark(bar)}>{self.row(numerator)}{self.row(denominator)}</mfrac>"
                )
            case Root(sign, body, ()):
                return f"<msqrt{self.mark(sign)}>{self.row(body)}</msqrt>"
            case Root(sign, body, index):
                return f"<mroot{self.mark(sign)}>{self.row(body)}{self.row(index)}</mroot>"
            case Accent(mark, body):
                return self.accent(mark, body)
            case Stack(base, over, under):
                tag = "m" + ("under" if under else "") + ("over" if over else "")
                inside = self.row(base) + "".join(self.row(row) for row in (under, over) if row)
                return f"<{tag}>{inside}</{tag}>" if over or under else inside
            case Grid(rows):
                system = before is not None and before.name == r"\{" and before.partner is None
                return self.grid(rows, ' columnalign="left"' if system else "")
        return self.letters(phrase)

    def grid(self, rows: tuple[tuple[Row, ...], ...], attributes: str) -> str:
        columns = max(map(len, rows))
        lines = (
            "".join(f"<mtd>{self.row(cell)}</mtd>" for cell in (*cells, *[()] * columns)[:columns])
            for cells in rows
        )
        return f"<mtable{attributes}>{''.join(f'<mtr>{line}</mtr>' for line in lines)}</mtable>"

    def accent(self, mark: int, body: Row) -> str:
        name = accent_name(self.symbols[mark].name) or r"\bar"
        under = SYMBOLS[name].kind == Kind.UNDER_ACCENT
        tag, flag = ("munder", "accentunder") if under else ("mover", "accent")
        sign = self.token("mo", _ACCENTS.get(name, SYMBOLS[name].unicode), mark)
        return f'<{tag} {flag}="true">{self.row(body)}{sign}</{tag}>'

    def leaf(self, place: int, phrase: Phrase, stretchy: bool, before: Phrase | None) -> str:
        entry = SYMBOLS.get("-" if phrase.kind == Kind.FRACTION else phrase.name)
        if entry is None:
            return self.macro(place, phrase.name)
        sign = _ACCENTS.get(entry.name, entry.unicode)
        if entry.kind == Kind.DIGIT:
            return self.token("mn", sign, place)
        if entry.kind in (Kind.LETTER, Kind.ORDINARY) or entry.name == ".":
            slanted = entry.kind == Kind.LETTER and not "Α" <= sign <= "Ω"
            return self.token("mi", sign, place, "" if slanted else _UPRIGHT)
        attributes = ""
        if entry.kind in FENCE_KINDS:
            attributes = f' stretchy="{str(stretchy).lower()}" lspace="0" rspace="0"'
        elif entry.kind == Kind.BINARY and not ends_operand(before):
            attributes = ' form="prefix" lspace="0" rspace="0"'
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
        if phrase.letters and not self.places:
            return self.token(tag, phrase.word, 0, attributes if len(phrase.word) == 1 else "")
        letters = iter(phrase.letters)
        return _mrow(
            [
                _GAPS[Gap.WORD] if sign == " " else self.token(tag, sign, next(letters), attributes)
                for sign in phrase.word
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
