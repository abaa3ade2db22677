"""TeX to a formula. Whatever does not show in print is dropped."""

from __future__ import annotations

import unicodedata
from collections.abc import Container, Sequence

from recognizer.formula import vocabulary as words
from recognizer.formula.blanks import read_blank
from recognizer.formula.lexing import (
    MAX_MEASURED,
    MAX_NESTING,
    TexError,
    Token,
    Tokens,
    check_length,
    tokenize,
)
from recognizer.formula.macros import expand, read_macros
from recognizer.formula.positions import with_default_positions
from recognizer.formula.rows import PRIME, Builder
from recognizer.formula.safety import check_harmless
from recognizer.formula.spelling import respelled, unwrapped
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Accent, Formula, Fraction, Leaf, Node, Root, Row, Stack, places

__all__ = ["TexError", "parse_located", "parse_symbol", "parse_tex"]

_ENDS = frozenset({"", "}", "&", "\\\\", r"\end", "$"})
_INFIXES = frozenset({r"\over", r"\atop", r"\choose"})
_BOLD_FONTS = (words.BOLD, words.BOLD_ITALIC)
_BOLD_UPRIGHT = {words.BOLD_ITALIC, words.UPRIGHT}
_ARROWS = {r"\xrightarrow": r"\to", r"\xleftarrow": r"\leftarrow"}


def parse_tex(source: str, macros: Sequence[str] = ()) -> Formula:
    """The formula that `source` prints, with one alternative of weight 1 for each symbol.

    `macros` are declarations of the book's own commands.
    """
    return parse_located(source, macros)[0]


def parse_located(source: str, macros: Sequence[str] = ()) -> tuple[Formula, list[int]]:
    """The formula, and for each symbol the place in `source` of a token that spells it."""
    check_length(source)
    declared = read_macros(tuple(macros))
    tokens = unwrapped(tokenize(unicodedata.normalize("NFC", source)))
    check_harmless(tokens)
    if declared:
        tokens = expand(tokens, declared, len(source))
    parser = _Parser(Tokens(respelled(tokens), len(source)), declared)
    shape = parser.shape()
    return with_default_positions(parser.build.formula(shape)), parser.build.starts(shape)


def parse_symbol(source: str, macros: Sequence[str] = ()) -> str:
    """The name of the one symbol that `source` spells. An accent or a bar needs no argument."""
    name = words.ALIASES.get(source.strip(), source.strip())
    if name in SYMBOLS:
        return name
    reading = parse_tex(source, macros).reading
    if len(reading) != 1:
        raise TexError(f"One symbol is needed, and this is {len(reading)}", 0)
    return reading[0]


class _Parser:
    def __init__(self, tokens: Tokens, macros: Container[str]) -> None:
        self.tokens = tokens
        self.macros = macros
        self.build = Builder(tokens)
        self.depth = 0

    def shape(self) -> Row:
        shape = self.build.lines(self.cells(""))
        if (token := self.tokens.peek()).text:
            raise TexError(f"{token.text} closes nothing", token.place)
        return shape

    def cells(self, font: str) -> list[list[Row]]:
        rows = [[self.row(font)]]
        while (text := self.tokens.peek().text) in ("&", "\\\\"):
            self.tokens.take()
            if text == "\\\\":
                self.skip_leading()
                rows.append([])
            rows[-1].append(self.row(font))
        return rows

    def skip_leading(self) -> None:
        if self.tokens.peek(spaces=True).text == "[":
            self.tokens.option()

    def row(self, font: str, until: str = "") -> Row:
        nodes: list[Node] = []
        while (token := self.tokens.peek()).text not in _ENDS and token.text != until:
            if token.text in words.FONT_SWITCHES:
                font = words.FONT_SWITCHES[self.tokens.take().text]
            elif token.text in _INFIXES:
                self.tokens.take()
                self.enter(token)
                upper, lower = tuple(nodes), self.row(font, until)
                self.depth -= 1
                if token.text == r"\over":
                    return (Fraction(self.build.symbol(r"\frac"), upper, lower),)
                if token.text == r"\choose":
                    return self.build.grid([[upper], [lower]], "(", ")", binomial=True)
                return self.build.grid([[upper], [lower]])
            elif token.text in ("^", "_", PRIME):
                self.scripts(nodes, font, detached=False)
            else:
                self.build.extend(nodes, self.build.take_space(), atom := self.atom(font))
                if token.text == "{" and self.tokens.peek().text in ("^", "_", PRIME):
                    self.scripts(nodes, font, detached=not atom)
        return tuple(nodes)

    def scripts(self, nodes: list[Node], font: str, detached: bool) -> None:
        space = self.build.take_space()
        primes: list[Node] = []
        found: dict[str, Row] = {}
        while (token := self.tokens.peek()).text in ("^", "_", PRIME):
            self.tokens.take()
            if token.text == PRIME:
                primes.append(self.build.leaf(PRIME))
            elif token.text in found:
                raise TexError(f"A second {token.text} on one symbol needs braces", token.place)
            else:
                self.enter(token)
                script = self.argument(font)
                self.depth -= 1
                found[token.text] = self.build.lift_primes(script) if token.text == "^" else script
        self.build.attach(nodes, found.get("_", ()), (*primes, *found.get("^", ())), detached)
        self.build.add_space(space)

    def argument(self, font: str) -> Row:
        token = self.tokens.peek()
        while token.text in words.SILENT or token.text in words.FONT_SWITCHES:
            font = words.FONT_SWITCHES.get(self.tokens.take().text, font)
            token = self.tokens.peek()
        if token.text in _ENDS or token.text in ("^", "_"):
            raise TexError("An argument is missing", token.place)
        nodes = self.group(self.tokens.take(), font) if token.text == "{" else self.atom(font)
        self.build.take_space()
        return nodes

    def measured(self, command: Token, font: str) -> Row:
        nodes = self.argument(font)
        if sum(1 for _ in places(nodes)) > MAX_MEASURED:
            raise TexError(f"{command.text} spans more than {MAX_MEASURED} symbols", command.place)
        return nodes

    def group(self, opening: Token, font: str) -> Row:
        nodes = self.row(font)
        self.close("}", opening)
        return nodes

    def enter(self, token: Token) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise TexError(f"The formula is nested deeper than {MAX_NESTING} levels", token.place)

    def close(self, closing: str, opening: Token) -> None:
        if not self.tokens.accept(closing):
            found = self.tokens.peek()
            if found.text in ("&", "\\\\"):
                raise TexError(f"{found.text} stands outside a matrix", found.place)
            raise TexError(f"{opening.text} is never closed", opening.place)

    def atom(self, font: str) -> Row:
        token = self.tokens.take()
        self.enter(token)
        nodes = read_blank(token, self.tokens, self.build)
        if nodes is None:
            nodes = self.structure(token, font)
        if nodes is None:
            nodes = self.letters(token, font)
        self.depth -= 1
        return nodes

    def structure(self, token: Token, font: str) -> Row | None:
        text, build = token.text, self.build
        if text == "{":
            return self.group(token, font)
        if text == r"\frac":
            return (Fraction(build.symbol(text), self.argument(font), self.argument(font)),)
        if text == r"\sqrt":
            index = self.option(font)
            return (Root(build.symbol(text), self.argument(font), index),)
        if text in SYMBOLS and SYMBOLS[text].kind in (Kind.ACCENT, Kind.UNDER_ACCENT):
            return (Accent(build.symbol(text), self.measured(token, font)),)
        if text == r"\binom":
            rows = [[self.argument(font)], [self.argument(font)]]
            return build.grid(rows, "(", ")", binomial=True)
        if text in (r"\overset", r"\underset"):
            small, base = self.measured(token, font), self.measured(token, font)
            return build.stack(base, *((small, ()) if text == r"\overset" else ((), small)))
        if text in _ARROWS:
            under = self.option(font)
            stack = Stack((build.leaf(_ARROWS[text]),), self.measured(token, font), under)
            return (stack,) if stack.over or stack.under else stack.base
        if text == r"\substack" and self.tokens.accept("{"):
            rows = self.cells(font)
            self.close("}", token)
            return build.lines(rows)
        if text == r"\pmod":
            nodes = (build.leaf("("), *build.function("mod"), *build.spaced(self.argument(font)))
            return build.spaced((*nodes, build.leaf(")")))
        return self.environment(token, font) if text == r"\begin" else None

    def option(self, font: str) -> Row:
        opening = self.tokens.peek()
        if not self.tokens.accept("["):
            return ()
        nodes = self.row(font, until="]")
        self.close("]", opening)
        return nodes

    def environment(self, token: Token, font: str) -> Row:
        written = self.tokens.word()
        name = written.rstrip("*")
        if name not in words.GRIDS and name not in words.LINES:
            raise TexError(f"Unknown environment {written}", token.place)
        if name in words.WITH_COLUMNS:
            self.tokens.option()
            self.tokens.argument()
        elif name in ("aligned", "gathered"):
            self.skip_leading()
        rows = self.cells(font)
        self.close(r"\end", token)
        if (ending := self.tokens.word()) != written:
            raise TexError(rf"\begin{{{written}}} is ended by \end{{{ending}}}", token.place)
        if name in words.LINES:
            return self.build.lines(rows)
        return self.build.grid(rows, *words.GRIDS[name])

    def letters(self, token: Token, font: str) -> Row:
        text, build = token.text, self.build
        if text in words.FONT_COMMANDS:
            inner = words.FONT_COMMANDS[text]
            return self.argument(words.BOLD if {font, inner} == _BOLD_UPRIGHT else inner)
        if text in words.TEXT_COMMANDS:
            return self.prose()
        if text == r"\operatorname":
            self.tokens.accept("*")
            return build.named(self.argument(words.UPRIGHT))
        if text[1:] in words.LATEX_FUNCTIONS or text[1:] in words.OTHER_FUNCTIONS:
            return build.function(text[1:])
        if text == r"\not":
            negated = words.NEGATIONS.get(self.tokens.word())
            if negated is None:
                raise TexError(r"The symbol table has no such sign with \not", token.place)
            return (build.leaf(negated),)
        if text == r"\dots":
            after = SYMBOLS.get(self.tokens.peek().text)
            centred = after and after.kind in (Kind.BINARY, Kind.RELATION, Kind.OPERATOR)
            return (build.leaf(r"\cdots" if centred else r"\ldots"),)
        return (self.leaf(token, font),)

    def leaf(self, token: Token, font: str) -> Leaf:
        text = PRIME if token.text == r"\prime" else token.text
        if (styled := f"{font}{{{text}}}") in SYMBOLS:
            return self.build.leaf(styled)
        if font in _BOLD_FONTS:
            # Greek is bold in one of the two fonts only, and so are digits.
            for other in _BOLD_FONTS:
                if (bold := f"{other}{{{text}}}") in SYMBOLS:
                    return self.build.leaf(bold)
            if text == r"\partial":
                return self.build.leaf(words.BOLD_PARTIAL)
        if text not in self.macros:
            text = words.FORMER_NAMES.get(text, text)
        if font and text.isascii() and (text.isalpha() or (font == r"\mathbb" and text.isdigit())):
            raise TexError(f"The symbol table has no {styled}", token.place)
        if text not in SYMBOLS and text not in words.STANDARD_SIGNS and text not in self.macros:
            what = "command" if text[0] == "\\" else "sign"
            shown = text[:80] if text.isprintable() else ascii(text)
            raise TexError(f"Unknown {what} {shown}", token.place)
        return self.build.leaf(text)

    def prose(self) -> Row:
        """The argument of \\text, in which spaces count and $ returns to mathematics."""
        opening = self.tokens.peek()
        if not self.tokens.accept("{"):
            return self.argument(words.UPRIGHT)
        nodes: list[Node] = []
        while (token := self.tokens.peek(spaces=True)).text not in _ENDS or token.text == "$":
            if token.text == " ":
                self.tokens.take(spaces=True)
                self.build.add_space(words.SPACES["\\ "])
            elif token.text in words.FONT_SWITCHES:
                self.tokens.take()
            elif token.text == "$":
                self.tokens.take()
                self.build.extend(nodes, self.build.take_space(), self.row(""))
                self.close("$", token)
            else:
                space = self.build.take_space()
                if token.text == "{":
                    self.tokens.push([Token(r"\text", token.place)])
                self.build.extend(nodes, space, self.atom(words.UPRIGHT))
        self.close("}", opening)
        return tuple(nodes)
