"""A formula to TeX that reads as typed, and that compiles with amsmath whatever the tree holds."""

from __future__ import annotations

from recognizer.formula import vocabulary as words
from recognizer.formula.phrases import (
    Phrase,
    Role,
    ends_operand,
    fraction_hint,
    is_tall,
    phrases,
    stretched_arrow,
)
from recognizer.formula.phrases.spacing import (
    is_differential,
    is_parted,
    spaced_after,
    spaced_before,
)
from recognizer.formula.printing.accents import AccentPrinter
from recognizer.formula.printing.grids import GridPrinter
from recognizer.formula.safety import is_macro_name
from recognizer.formula.spans import Printed, Writer
from recognizer.formula.table import SYMBOLS, Kind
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

__all__ = ["Printed", "print_tex", "to_tex"]

_COMMAND_NAMES = words.LATEX_FUNCTIONS | words.OTHER_FUNCTIONS | {"limsup", "liminf"}
_LEAVES = {"'": r"\prime", r"\frac": "-"}
_LEAVES |= {**words.FORMER_NAMES, words.BOLD_PARTIAL: r"\boldsymbol{\partial}"}
_FRACTIONS = {hint: command for command, hint in words.FRACTIONS.items()}
_LETTERS = {
    Role.FUNCTION: r"\operatorname{",
    Role.UPRIGHT: r"\mathrm{",
    Role.SANS_SERIF: r"\mathsf{",
    Role.TEXT: r"\text{",
}
_WITH_LIMITS = words.TAKES_LIMITS | {"limsup", "liminf"}
_INTEGRALS = frozenset({r"\int", r"\iint", r"\iiint", r"\oint"})


def to_tex(formula: Formula) -> str:
    return print_tex(formula).text


def print_tex(formula: Formula) -> Printed:
    printer = _Printer(formula)
    printer.row(formula.shape, small=False)
    return printer.out.printed()


class _Printer:
    """`small` is true inside scripts, where a typist leaves out the spaces round signs."""

    def __init__(self, formula: Formula) -> None:
        self.symbols = formula.symbols
        self.out = Writer(len(formula.symbols))
        self.grids = GridPrinter(self.symbols, self.out, self.row)
        self.accents = AccentPrinter(self.symbols, self.out, self.group)
        # A node and the first row in it start with one symbol, whose thin space is printed once.
        self.thin = {
            place
            for place, symbol in enumerate(self.symbols)
            if place and symbol.hints and Hint.THIN_SPACE in symbol.hints
        }
        self.continued: set[int] = set()

    def row(self, row: Row, small: bool) -> None:
        found = phrases(row, self.symbols, small)
        integrating = False
        index = 0
        while index < len(found):
            phrase = found[index]
            before = found[index - 1] if index else None
            after = found[index + 1] if index + 1 < len(found) else None
            if phrase.first in self.thin and phrase.gap != Gap.WIDE:
                self.thin.discard(phrase.first)
                phrase.gap = Gap.NONE
                self.out.close(r"\,")
            elif before:
                self.separate(before, phrase, small)
                if integrating and is_differential(before, phrase, after):
                    self.out.close(r"\,")
            integrating |= phrase.name in _INTEGRALS
            if taken := self.grids.fenced(found, index, small):
                index += taken - 1
            elif phrase.letters:
                self.letters(phrase, before, after)
            elif isinstance(phrase.node, Leaf):
                self.leaf(phrase.node.symbol, found, index, small)
            else:
                self.node(phrase, small)
            self.scripts(found[index])
            if spaced_after(found[index], before, after, small):
                self.out.space()
            index += 1

    def separate(self, before: Phrase, phrase: Phrase, small: bool) -> None:
        in_text = phrase.role == Role.TEXT or (before.role == Role.TEXT and not before.scripted)
        if phrase.gap == Gap.WIDE:
            self.out.space()
            self.out.put(r"\quad")
            self.out.space()
        elif phrase.gap == Gap.WORD and not in_text and not is_parted(before, phrase):
            self.out.close("\\ ")
        elif spaced_before(before, phrase, small):
            self.out.space()

    def group(self, opening: str, row: Row, small: bool, closing: str = "}") -> None:
        self.out.close(opening)
        self.row(row, small)
        self.out.close(closing)

    def scripts(self, phrase: Phrase) -> None:
        if phrase.hints:
            self.limits(phrase)
        if phrase.sub:
            self.group("_{", phrase.sub, small=True)
        sup = phrase.sup
        while sup and isinstance(first := sup[0], Leaf) and self.symbols[first.symbol].name == "'":
            self.out.put("'", first.symbol)
            sup = sup[1:]
        if sup:
            self.group("^{", sup, small=True)

    def limits(self, phrase: Phrase) -> None:
        """TeX allows the two commands only right after an operator."""
        operator = phrase.kind == Kind.OPERATOR or phrase.word in _WITH_LIMITS
        operator &= phrase.role in (Role.NODE, Role.FUNCTION)
        operator |= isinstance(phrase.node, Accent) and self.accents.is_limit(phrase.node)
        if Hint.LIMITS in phrase.hints and (operator or phrase.role == Role.FUNCTION):
            self.out.close(r"\limits")
        elif Hint.NO_LIMITS in phrase.hints and operator:
            self.out.close(r"\nolimits")

    def leaf(self, place: int, found: list[Phrase], index: int, small: bool) -> None:
        phrase = found[index]
        name = _LEAVES.get(phrase.name, phrase.name)
        if phrase.tall and phrase.partner is not None:
            opens = phrase.partner > index
            if not opens:
                self.out.space()
            self.out.put(r"\left" if opens else r"\right")
            self.out.put(name, place)
            if opens:
                self.out.space()
        elif phrase.kind == Kind.BAR and phrase.partner is None and phrase.sub and index:
            if not small and is_tall(found[index - 1].node, self.symbols):
                self.out.put(r"\bigg")
            self.out.put(name, place)
        elif name == "|" and phrase.partner is None and phrase.in_braces:
            self.out.space()
            self.out.put(r"\mid", place)
            self.out.space()
        elif phrase.is_decimal_comma:
            self.out.put("{,}", place)
        elif phrase.kind in (Kind.ACCENT, Kind.UNDER_ACCENT, Kind.ROOT):
            self.out.put(name + "{}", place)
        else:
            known = phrase.name in SYMBOLS or is_macro_name(phrase.name)
            self.out.put(name if known else "?", place)

    def letters(self, phrase: Phrase, before: Phrase | None, after: Phrase | None) -> None:
        out, word = self.out, phrase.word
        is_function = phrase.role == Role.FUNCTION
        # LaTeX has a command for each name that takes limits, but for those with full stops.
        starred = is_function and (
            "." in word if word in _WITH_LIMITS else Hint.LIMITS in phrase.hints
        )
        if is_function and not starred:
            if word == "mod" and ends_operand(before) and not phrase.scripted:
                out.put(r"\bmod", *phrase.letters)
                return
            if word in _COMMAND_NAMES:
                out.put("\\" + word, *phrase.letters)
                return
        out.put(r"\operatorname*{" if starred else _LETTERS[phrase.role])
        is_text = phrase.role == Role.TEXT
        if is_text and before and phrase.gap == Gap.WORD:
            out.space()
        letters = iter(phrase.letters)
        for letter in word:
            if letter == " ":
                out.space()
            else:
                out.put(letter, next(letters))
        spaced = after and after.gap == Gap.WORD and after.first not in self.thin
        if is_text and spaced and not phrase.scripted:
            out.space()
        out.put("}")

    def node(self, phrase: Phrase, small: bool) -> None:
        match phrase.node:
            case Fraction(bar, numerator, denominator) as fraction:
                self.out.put(_FRACTIONS[fraction_hint(fraction, self.symbols, self.continued)], bar)
                self.group("{", numerator, small)
                self.group("{", denominator, small)
            case Root(sign, body, index):
                self.out.put(r"\sqrt", sign)
                if index:
                    self.option(index, braced=not all(map(self.is_alphanumeric, index)))
                self.group("{", body, small)
            case Accent(mark, body):
                self.accents.accent(mark, body, small)
            case Stack() as stack:
                self.stack(stack, small)
            case Grid() as grid:
                self.grids.bare(grid, small)
            case _:
                self.out.put("{}")

    def option(self, row: Row, braced: bool) -> None:
        """A closing square bracket would end it, unless it is in braces."""
        self.group("[{" if braced else "[", row, True, "}]" if braced else "]")

    def is_alphanumeric(self, node: object) -> bool:
        return isinstance(node, Leaf) and self.symbols[node.symbol].name.lstrip("\\").isalnum()

    def stack(self, stack: Stack, small: bool) -> None:
        base, over, under = stack.base, stack.over, stack.under
        if (arrow := stretched_arrow(stack, self.symbols)) is not None:
            self.out.put(words.STRETCHED_ARROWS[self.symbols[arrow].name], arrow)
            if under:
                plain = (isinstance(n, Leaf) and self.symbols[n.symbol].name != "]" for n in under)
                self.option(under, braced=not all(plain))
            self.group("{", over, small=True)
        elif over:
            self.out.put(r"\overset")
            self.group("{", over, small=True)
            self.group("{", (Stack(base, (), under),) if under else base, small)
        elif under:
            self.out.put(r"\underset")
            self.group("{", under, small=True)
            self.group("{", base, small)
        else:
            self.out.put("{")
            self.row(base, small)
            self.out.close("}")
