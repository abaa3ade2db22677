"""A formula to TeX that reads as typed, and that compiles with amsmath whatever the tree holds."""

from __future__ import annotations

from recognizer.formula import vocabulary as words
from recognizer.formula.phrases import (
    Phrase,
    Role,
    accent_name,
    ends_operand,
    is_binomial,
    is_tall,
    phrases,
)
from recognizer.formula.safety import is_macro_name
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

_MATRICES = {
    ("(", ")"): "pmatrix",
    ("[", "]"): "bmatrix",
    (r"\{", r"\}"): "Bmatrix",
    ("|", "|"): "vmatrix",
    (r"\|", r"\|"): "Vmatrix",
}
_WIDE_ACCENTS = {
    r"\bar": r"\overline",
    r"\hat": r"\widehat",
    r"\tilde": r"\widetilde",
    r"\vec": r"\overrightarrow",
}
_LEAVES = {"'": r"\prime", r"\frac": "-"}
_INTEGRALS = frozenset({r"\int", r"\iint", r"\iiint", r"\oint"})
_FENCES = (Kind.OPENING, Kind.CLOSING, Kind.BAR)
# Columns that amsmath's matrices allow.
_MOST_COLUMNS = 10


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
                if integrating and _is_differential(before, phrase, after):
                    self.out.close(r"\,")
            integrating |= phrase.name in _INTEGRALS
            if taken := self.fenced_grid(found, index, small):
                index += taken - 1
            elif phrase.letters:
                self.letters(phrase, before, after)
            elif isinstance(phrase.node, Leaf):
                self.leaf(phrase.node.symbol, found, index, small)
            else:
                self.node(phrase, small)
            self.scripts(found[index])
            if _spaced_after(found[index], before, after, small):
                self.out.space()
            index += 1

    def separate(self, before: Phrase, phrase: Phrase, small: bool) -> None:
        roles = (before.role, phrase.role)
        in_text = phrase.role == Role.TEXT or (before.role == Role.TEXT and not before.scripted)
        if phrase.gap == Gap.WIDE:
            self.out.space()
            self.out.put(r"\quad")
            self.out.space()
        elif phrase.gap == Gap.WORD and not in_text and Role.FUNCTION not in roles:
            self.out.close("\\ ")
        elif _spaced_before(before, phrase, small):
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
        elif name == "|" and phrase.partner is None and _in_set(found, index):
            self.out.space()
            self.out.put(r"\mid", place)
            self.out.space()
        elif phrase.kind in (Kind.ACCENT, Kind.UNDER_ACCENT, Kind.ROOT):
            self.out.put(name + "{}", place)
        else:
            self.out.put(name if phrase.name in SYMBOLS or is_macro_name(name) else "?", place)

    def letters(self, phrase: Phrase, before: Phrase | None, after: Phrase | None) -> None:
        out, word = self.out, phrase.word
        if word == "mod" and ends_operand(before) and not phrase.scripted:
            out.put(r"\bmod", *phrase.letters)
            return
        if word in words.LATEX_FUNCTIONS or word in ("limsup", "liminf"):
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
                self.bare_grid(grid, small)
            case _:
                self.out.put("{}")

    def is_alphanumeric(self, node: object) -> bool:
        return isinstance(node, Leaf) and self.symbols[node.symbol].name.lstrip("\\").isalnum()

    def accent(self, mark: int, body: Row, small: bool) -> None:
        name = accent_name(self.symbols[mark].name) or r"\bar"
        core = body[0] if len(body) == 1 else None
        while isinstance(core, Accent) and len(core.body) == 1:
            core = core.body[0]
        narrow = isinstance(core, Leaf) or not body
        self.out.put(name if narrow else _WIDE_ACCENTS.get(name, name), mark)
        # amsmath moves the scripts of an accent within an accent outside, where they clash.
        clashes = not narrow and isinstance(body[0], Accent | Scripts) and len(body) == 1
        self.group("{{}" if clashes and self.opens_with_accent(body) else "{", body, small)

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

    def fenced_grid(self, found: list[Phrase], index: int, small: bool) -> int:
        """Prints a grid with the fences beside it, and says how many phrases that took."""
        first, second, third = (*found[index : index + 3], None, None)[:3]
        if not first or not second or first.scripted:
            return 0
        if isinstance(first.node, Grid) and second.name == r"\}" and second.partner is None:
            self.out.put(r"\left.")
            self.out.space()
            self.bare_grid(first.node, small=False)
            self.out.space()
            self.out.put(r"\right\}", *places(_alone(second)))
            return 2
        grid = second.node
        if first.kind not in _FENCES or not isinstance(grid, Grid) or second.scripted:
            return 0
        opening, columns = tuple(places(_alone(first))), _columns(grid)
        if third and first.partner == index + 2 and columns <= _MOST_COLUMNS:
            closing = tuple(places(_alone(third)))
            name = _MATRICES.get((first.name, third.name))
            if name == "pmatrix" and is_binomial(grid, self.symbols):
                self.out.put(r"\binom", *opening, *closing)
                for cells in grid.rows:
                    self.group("{", cells[0], small)
            elif name:
                self.environment(name, grid, opening, closing)
            return 3 if name else 0
        if first.partner is not None or first.kind != Kind.OPENING:
            return 0
        if first.name == r"\{" and columns <= 2:
            self.environment("cases", grid, opening)
        else:
            self.out.put(r"\left" + first.name, *opening)
            self.out.space()
            self.bare_grid(grid, small=False)
            self.out.space()
            self.out.put(r"\right.")
        return 2

    def bare_grid(self, grid: Grid, small: bool) -> None:
        columns = _columns(grid)
        if columns == 1 and small:
            self.out.put(r"\substack{")
            self.cells(grid, small)
            self.out.close("}")
        elif columns > _MOST_COLUMNS:
            self.environment("array", grid, argument="{" + "c" * columns + "}")
        else:
            self.environment("gathered" if columns == 1 else "matrix", grid)

    def environment(
        self,
        name: str,
        grid: Grid,
        opening: tuple[int, ...] = (),
        closing: tuple[int, ...] = (),
        argument: str = "",
    ) -> None:
        self.out.put(rf"\begin{{{name}}}{argument}", *opening)
        self.out.space()
        self.cells(grid, small=False)
        self.out.space()
        self.out.put(rf"\end{{{name}}}", *closing)

    def cells(self, grid: Grid, small: bool) -> None:
        for number, cells in enumerate(grid.rows):
            for column, cell in enumerate(cells):
                if number or column:
                    self.out.space()
                    self.out.put("&" if column else "\\\\")
                    self.out.space()
                first = next(places(cell), None)
                # TeX would take these for an option of what stands before.
                if not column and first is not None and self.symbols[first].name in ("[", "*"):
                    self.out.put("{}")
                self.row(cell, small)


def _alone(phrase: Phrase) -> Row:
    return () if phrase.node is None else (phrase.node,)


def _columns(grid: Grid) -> int:
    return max(map(len, grid.rows))


def _in_set(found: list[Phrase], index: int) -> bool:
    return any(each.name == r"\{" and (each.partner or 0) > index for each in found[:index])


def _is_differential(before: Phrase, phrase: Phrase, after: Phrase | None) -> bool:
    if "d" not in (phrase.name, phrase.word) or phrase.gap or phrase.sub:
        return False
    return ends_operand(before) and after is not None and after.kind in (Kind.LETTER, None)


def _is_spaced_sign(phrase: Phrase, small: bool) -> bool:
    return phrase.kind in (Kind.BINARY, Kind.RELATION) and (not small or len(phrase.name) > 1)


def _is_large(phrase: Phrase) -> bool:
    large = isinstance(phrase.node, Fraction | Grid | Stack) or phrase.kind == Kind.OPERATOR
    return large or phrase.tall or phrase.role in (Role.FUNCTION, Role.TEXT)


def _spaced_before(before: Phrase, phrase: Phrase, small: bool) -> bool:
    if _is_spaced_sign(phrase, small):
        return ends_operand(before) or (phrase.kind == Kind.RELATION and before.name != ":")
    return _is_large(phrase) and ends_operand(before) and before.kind != Kind.BAR and not small


def _spaced_after(phrase: Phrase, before: Phrase | None, after: Phrase | None, small: bool) -> bool:
    if after is None or after.kind in (Kind.CLOSING, Kind.PUNCTUATION):
        return False
    if _is_spaced_sign(phrase, small):
        if phrase.kind == Kind.RELATION:
            return (phrase.name, after.name) != (":", "=")
        return ends_operand(before) or (before is None and len(phrase.name) > 1)
    if phrase.kind == Kind.PUNCTUATION:
        return not small and phrase.name != "."
    if phrase.role == Role.FUNCTION:
        return after.name != "(" or phrase.scripted
    if small:
        return False
    next_operand = after.kind in (Kind.LETTER, Kind.DIGIT, None)
    return _is_large(phrase) or (next_operand and (phrase.scripted or phrase.kind == Kind.CLOSING))
