"""A formula to TeX that reads as typed, and that compiles with amsmath whatever the tree holds."""

from __future__ import annotations

from recognizer.formula import vocabulary as words
from recognizer.formula.matrices import GridPrinter
from recognizer.formula.phrases import (
    Phrase,
    Role,
    accent_name,
    ends_operand,
    is_lim,
    is_tall,
    kind_of,
    phrases,
)
from recognizer.formula.safety import is_macro_name
from recognizer.formula.spacing import is_differential, is_parted, spaced_after, spaced_before
from recognizer.formula.spans import Printed, Writer
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Formula,
    Fraction,
    Gap,
    Grid,
    Leaf,
    Root,
    Row,
    Scripts,
    Stack,
    places,
)

__all__ = ["Printed", "print_tex", "to_tex"]

_WIDE_ACCENTS = {
    r"\bar": r"\overline",
    r"\hat": r"\widehat",
    r"\tilde": r"\widetilde",
    r"\vec": r"\overrightarrow",
}
_SMALL_ACCENTS = frozenset({r"\dot", r"\ddot", r"\check", r"\breve", r"\mathring"})
_LIMITS = {r"\bar": r"\varlimsup", r"\underline": r"\varliminf"}
_COMMAND_NAMES = words.LATEX_FUNCTIONS | words.OTHER_FUNCTIONS | {"limsup", "liminf"}
_LEAVES = {"'": r"\prime", r"\frac": "-"}
_LEAVES |= {**words.FORMER_NAMES, words.BOLD_PARTIAL: r"\boldsymbol{\partial}"}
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

    def row(self, row: Row, small: bool) -> None:
        found = phrases(row, self.symbols)
        integrating = False
        index = 0
        while index < len(found):
            phrase = found[index]
            before = found[index - 1] if index else None
            after = found[index + 1] if index + 1 < len(found) else None
            if before:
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
        if phrase.sub:
            self.group("_{", phrase.sub, small=True)
        sup = phrase.sup
        while sup and isinstance(first := sup[0], Leaf) and self.symbols[first.symbol].name == "'":
            self.out.put("'", first.symbol)
            sup = sup[1:]
        if sup:
            self.group("^{", sup, small=True)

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
        elif phrase.kind in (Kind.ACCENT, Kind.UNDER_ACCENT, Kind.ROOT):
            self.out.put(name + "{}", place)
        else:
            known = phrase.name in SYMBOLS or is_macro_name(phrase.name)
            self.out.put(name if known else "?", place)

    def letters(self, phrase: Phrase, before: Phrase | None, after: Phrase | None) -> None:
        out, word = self.out, phrase.word
        if word == "mod" and ends_operand(before) and not phrase.scripted:
            out.put(r"\bmod", *phrase.letters)
            return
        if word in _COMMAND_NAMES:
            out.put("\\" + word, *phrase.letters)
            return
        commands = {Role.FUNCTION: r"\operatorname{", Role.TEXT: r"\text{"}
        out.put(commands.get(phrase.role, r"\mathrm{"))
        is_text = phrase.role == Role.TEXT
        if is_text and before and phrase.gap == Gap.WORD:
            out.space()
        letters = iter(phrase.letters)
        for letter in word:
            if letter == " ":
                out.space()
            else:
                out.put(letter, next(letters))
        if is_text and after and after.gap == Gap.WORD and not phrase.scripted:
            out.space()
        out.put("}")

    def node(self, phrase: Phrase, small: bool) -> None:
        match phrase.node:
            case Fraction(bar, numerator, denominator):
                self.out.put(r"\frac", bar)
                self.group("{", numerator, small)
                self.group("{", denominator, small)
            case Root(sign, body, index):
                self.out.put(r"\sqrt", sign)
                if index:
                    plain = all(self.is_alphanumeric(node) for node in index)
                    self.group("[" if plain else "[{", index, True, "]" if plain else "}]")
                self.group("{", body, small)
            case Accent(mark, body):
                self.accent(mark, body, small)
            case Stack(base, over, under):
                self.stack(base, over, under, small)
            case Grid() as grid:
                self.grids.bare(grid, small)
            case _:
                self.out.put("{}")

    def is_alphanumeric(self, node: object) -> bool:
        return isinstance(node, Leaf) and self.symbols[node.symbol].name.lstrip("\\").isalnum()

    def accent(self, mark: int, body: Row, small: bool) -> None:
        name = accent_name(self.symbols[mark].name) or r"\bar"
        if name in _LIMITS and is_lim(body, self.symbols):
            self.out.put(_LIMITS[name], mark, *places(body))
            return
        core = body[0] if len(body) == 1 else None
        while isinstance(core, Accent) and len(core.body) == 1:
            core = core.body[0]
        narrow = isinstance(core, Leaf) or not body
        if not narrow and name in _SMALL_ACCENTS and self.holds_accents(body):
            # amsmath takes all accents within one for a single pile, and fails where they are not.
            self.out.put(r"\overset{" + name + "{}}", mark)
            self.group("{", body, small)
            return
        self.out.put(name if narrow else _WIDE_ACCENTS.get(name, name), mark)
        # amsmath moves the scripts of an accent within an accent outside, where they clash.
        clashes = not narrow and isinstance(body[0], Accent | Scripts) and len(body) == 1
        self.group("{{}" if clashes and self.opens_with_accent(body) else "{", body, small)

    def holds_accents(self, row: Row) -> bool:
        """Other than one that the row opens with, as in an accented letter with an index."""
        count = sum(kind_of(self.symbols[place].name) == Kind.ACCENT for place in places(row))
        first = row[0].base if isinstance(row[0], Scripts) else row[0]
        opens = isinstance(first, Accent) and kind_of(self.symbols[first.mark].name) == Kind.ACCENT
        return count > (opens and len(row) == 1)

    def opens_with_accent(self, row: Row) -> bool:
        first = row[0]
        return isinstance(first.base if isinstance(first, Scripts) else first, Accent)

    def stack(self, base: Row, over: Row, under: Row, small: bool) -> None:
        if over:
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
