"""The grammar that all commands share: rows, groups, arguments and scripts."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence

from recognizer.formula import vocabulary as words
from recognizer.formula.lexing import MAX_MEASURED, MAX_NESTING, TexError, Token, Tokens
from recognizer.formula.parsing.builder import PRIME, Builder
from recognizer.formula.tree import Fraction, Hint, Node, Row, Scripts, places

ENDS = frozenset({"", "}", "&", "\\\\", r"\end", "$"})
_INFIXES = frozenset({r"\over", r"\atop", r"\choose"})
_SCRIPT_MARKS = ("^", "_", PRIME)
_LIMITS = {r"\limits": Hint.LIMITS, r"\nolimits": Hint.NO_LIMITS}


class Parser:
    """Each of `readers` in turn may read what a token opens, in a font, or give None."""

    def __init__(
        self,
        tokens: Tokens,
        macros: Container[str],
        readers: Sequence[Callable[[Parser, Token, str], Row | None]],
    ) -> None:
        self.tokens = tokens
        self.macros = macros
        self.build = Builder(tokens)
        self._readers = readers
        self._depth = 0

    def row(self, font: str, until: str = "") -> Row:
        nodes: list[Node] = []
        last: Row = ()
        while (token := self.tokens.peek()).text not in ENDS and token.text != until:
            if token.text in words.FONT_SWITCHES:
                font = words.FONT_SWITCHES[self.tokens.take().text]
            elif token.text in _INFIXES:
                return self._infix(tuple(nodes), font, until)
            elif token.text in _SCRIPT_MARKS:
                self._scripts(nodes, font, detached=False)
            elif token.text in _LIMITS:
                self._limits(nodes, len(last), font)
            else:
                self.build.extend(nodes, self.build.take_space(), last := self.atom(font))
                if token.text == "{" and self.tokens.peek().text in _SCRIPT_MARKS:
                    self._scripts(nodes, font, detached=not last)
        return self.build.with_usual_columns(nodes)

    def atom(self, font: str) -> Row:
        token = self.tokens.take()
        self._enter(token)
        for read in self._readers:
            if (nodes := read(self, token, font)) is not None:
                self._depth -= 1
                return nodes
        what = "command" if token.text[0] == "\\" else "sign"
        shown = token.text[:80] if token.text.isprintable() else ascii(token.text)
        raise TexError(f"Unknown {what} {shown}", token.place)

    def argument(self, font: str) -> Row:
        token = self.tokens.peek()
        while token.text in words.SILENT or token.text in words.FONT_SWITCHES:
            font = words.FONT_SWITCHES.get(self.tokens.take().text, font)
            token = self.tokens.peek()
        if token.text in ENDS or token.text in ("^", "_"):
            raise TexError("An argument is missing", token.place)
        nodes = self.group(self.tokens.take(), font) if token.text == "{" else self.atom(font)
        self.build.take_space()
        return nodes

    def measured(self, command: Token, font: str) -> Row:
        """An argument whose width TeX has to measure."""
        nodes = self.argument(font)
        if sum(1 for _ in places(nodes)) > MAX_MEASURED:
            raise TexError(f"{command.text} spans more than {MAX_MEASURED} symbols", command.place)
        return nodes

    def option(self, font: str) -> Row:
        opening = self.tokens.peek()
        if not self.tokens.accept("["):
            return ()
        nodes = self.row(font, until="]")
        self.close("]", opening)
        return nodes

    def group(self, opening: Token, font: str) -> Row:
        nodes = self.row(font)
        self.close("}", opening)
        return nodes

    def close(self, closing: str, opening: Token) -> None:
        if not self.tokens.accept(closing):
            found = self.tokens.peek()
            if found.text in ("&", "\\\\"):
                raise TexError(f"{found.text} stands outside a matrix", found.place)
            raise TexError(f"{opening.text} is never closed", opening.place)

    def _enter(self, token: Token) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise TexError(f"The formula is nested deeper than {MAX_NESTING} levels", token.place)

    def _infix(self, upper: Row, font: str, until: str) -> Row:
        token = self.tokens.take()
        self._enter(token)
        lower = self.row(font, until)
        self._depth -= 1
        if token.text == r"\over":
            return (Fraction(self.build.symbol(r"\frac"), upper, lower),)
        if token.text == r"\choose":
            return self.build.grid([[upper], [lower]], "(", ")", binomial=True)
        return self.build.grid([[upper], [lower]])

    def _scripts(self, nodes: list[Node], font: str, detached: bool) -> None:
        space = self.build.take_space()
        self.build.attach(nodes, *self._sub_and_sup(font), detached)
        self.build.add_space(space)

    def _sub_and_sup(self, font: str) -> tuple[Row, Row]:
        primes: list[Node] = []
        found: dict[str, Row] = {}
        while (token := self.tokens.peek()).text in _SCRIPT_MARKS:
            self.tokens.take()
            if token.text == PRIME:
                primes.append(self.build.leaf(PRIME))
            elif token.text in found:
                raise TexError(f"A second {token.text} on one symbol needs braces", token.place)
            else:
                self._enter(token)
                script = self.build.in_script(self.argument(font))
                self._depth -= 1
                found[token.text] = self.build.lift_primes(script) if token.text == "^" else script
        return found.get("_", ()), (*primes, *found.get("^", ()))

    def _limits(self, nodes: list[Node], count: int, font: str) -> None:
        """After the last `count` nodes. On what is no operator, the limits become a stack."""
        hint = _LIMITS[self.tokens.take().text]
        if not nodes or self.build.set_limits(tuple(nodes[-max(count, 1) :]), hint):
            return
        if hint is Hint.LIMITS and count and not isinstance(nodes[-1], Scripts):
            under, over = self._sub_and_sup(font)
            nodes[-count:] = self.build.stack(tuple(nodes[-count:]), over, under)
