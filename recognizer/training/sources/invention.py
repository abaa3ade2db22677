"""Random formulas, for the constructions and symbols that the corpus holds too rarely."""

# ruff: noqa: SIM905 (long lists of names read best as text)
from __future__ import annotations

import string
from collections.abc import Callable
from functools import cache
from random import Random

from recognizer.formula.table import Kind
from recognizer.training.sources import notation
from recognizer.training.sources.renaming import (
    BOLD,
    CALLIGRAPHIC,
    FANCY_CAPITALS,
    LETTERS,
    LOOK_ALIKES,
    SWAPPABLE,
)

_FUNCTIONS = """sin cos sin cos tan cot sec tg ctg sh ch ln log lg exp arctg arcsin det dim Re Im Tr
Sp div grad rot sign mod const rank diag supp ess vrai Ra Cl Fe erf var cov""".split()
_PAIRS = [("(", ")"), ("(", ")"), (r"\{", r"\}")] * 3 + [
    ("[", "]"), ("[", "]"), (r"\{", r"\}"), (r"\{", r"\}"), ("|", "|"), ("|", "|"), ("|", "|"),
    (r"\|", r"\|"), (r"\|", r"\|"), (r"\langle", r"\rangle"), ("[", ")"), ("(", "]"),
    (r"\langle", r"\rangle"), (r"\|", r"\|"), ("[", "]"),
] + [(r"\lfloor", r"\rfloor"), (r"\lceil", r"\rceil")] * 2  # fmt: skip
_ACCENTS = """bar tilde dot hat vec bar tilde dot bar tilde bar hat dot bar tilde ddot vec check
breve mathring underline""".split()
_RELATIONS = r"= = = = = = < > \le \le \ge \ne \in \in \to \equiv \subset \sim \approx".split()
_RELATIONS += r"= = = \Rightarrow \Leftrightarrow \leftrightarrow \mapsto \subseteq".split()
_LIKE_WORDS = "yxacepoAMBCHKPTXE"  # letters that look like Cyrillic ones
_CONDITION_WORDS = "при если и для якщо де if for and otherwise".split()


class Inventor:
    """Writes TeX in the manner of books on analysis and algebra."""

    def __init__(self, chance: Random) -> None:
        self._chance = chance
        self._letters = [*chance.choices(LETTERS, k=6), *chance.choices("xxyzttfuabnk", k=3)]
        if chance.random() < 0.45:
            self._letters[:7] = chance.choices(chance.choice(LOOK_ALIKES).split(), k=7)
        elif chance.random() < 0.15:
            self._letters[:4] = chance.choices(BOLD, k=4)

    def formula(self, display: bool) -> str:
        if display and self._chance.random() < 0.15:
            return self._grid()
        depth = 2 if display else self._chance.choice((0, 1, 1, 2))
        text = self._pick([r"\therefore ", "=", *[""] * 14]) * display + self._sum(depth)
        while self._chance.random() < (0.6 if len(text) < 90 else 0.1):
            text += f" {self._relation()} {self._sum(depth - self._chance.randint(0, 2))}"
        return text

    def name(self) -> str:
        """A letter alone, as a sentence mentions it."""
        stocks = (self._letters, self._letters, BOLD, CALLIGRAPHIC, FANCY_CAPITALS, _LIKE_WORDS)
        return self._pick(self._chance.choice(stocks))

    def enumeration(self) -> str:
        """Such as `n = 1, 2, \\ldots`, which is one formula for all its commas."""
        start, index = self._chance.randint(0, 1), self._pick("nkijm")
        end = self._pick(["", "", "," + self._pick("nNmp"), ",n-1"])
        counted = ",".join(map(str, range(start, start + self._chance.randint(1, 3))))
        if self._chance.random() < 0.3:
            letter = self._letter()
            return rf"{letter}_1,{letter}_2,\ldots,{letter}_{index}"
        return self._pick(["{}", "{}", "({})"]).format(rf"{index}={counted},\ldots{end}")

    def _filled(self, templates: list[str], depth: int = 0) -> str:
        """One of the templates with its slots filled. Slots of one name get one text."""
        fillers: dict[str, Callable[[], str]] = {
            "letter": self._letter,
            "small": lambda: self._pick([self._number(), self._letter()]),
            "number": self._number,
            "digits": lambda: str(self._chance.randint(2, 999)),
            "script": self._script,
            "bound": lambda: self._script(nested=True),
            "scripted": lambda: self._scripted(self._letter()),
            "factor": lambda: self._factor(depth),
            "sum": lambda: self._sum(max(depth - 1, 0)),
            "relation": lambda: self._pick(_RELATIONS),
        }

        @cache
        def filling(slot: str) -> str:
            name = slot.rstrip(string.digits)
            return fillers[name]() if name in fillers else self._filled(notation.SLOTS[name], depth)

        return notation.SLOT.sub(lambda slot: filling(slot[1]), self._pick(templates))

    def _relation(self) -> str:
        roll = self._chance.random()
        if roll < 0.06:
            return self._filled(notation.LABELLED_RELATIONS)
        return self._pick(SWAPPABLE[Kind.RELATION] if roll < 0.1 else _RELATIONS)

    def _pick(self, choices: str | list[str]) -> str:
        return self._chance.choice(choices)

    def _letter(self) -> str:
        return self._pick(self._letters) + " "

    def _number(self) -> str:
        return self._pick([*"0111222234", str(self._chance.randint(0, 99))])

    def _script(self, nested: bool = False) -> str:
        roll = self._chance.random()
        plain = self._pick([self._letter(), self._pick("iijjklmnnprst"), self._number()])
        if roll < 0.05:
            return self._pick(["ij", "ij", "ik", "jk", "kl", "mn", "i j k", "tt", "xx"])
        if roll < 0.5 or (nested and roll < 0.85):
            return plain
        if nested and roll < 0.92:
            return self._pick([*"+-+-*", self._letter() + "'", rf"\dot{{{self._letter()}}}"])
        if roll < 0.6:
            word = self._filled(notation.ABBREVIATIONS)
            return self._pick([*[word] * 7, f"{plain},{word}", *"++--*", f"{plain}+"])
        if roll < 0.7 or nested:
            return plain + self._pick(["+", "-", "-", ",", " "]) + self._pick("12ijkn")
        letter, fences = self._letter(), self._chance.choice(_PAIRS[-8:])
        inner = letter + self._pick("__^") + "{" + self._script(True) + "}"
        return self._pick([
            inner, inner, inner, f"({plain})", f"({plain}-1)", f"-{plain}", f"({plain})",
            f"{inner}({self._letter()})", f"{self._letter()}({self._factor(0)})",
            f"{inner}({self._factor(0)})",
            self._pick(["+", "-", "*", r"\infty", r"\circ", r"\perp"]), f"|{plain}|",
            f"{plain}/2", f"{inner}/{self._pick('2234')}", f"{inner},{inner}",
            f"{fences[0]} {plain} {fences[1]}", f"{plain}-{fences[0]} {letter} {fences[1]}",
            rf"\underset{{\sim}}{{{letter}}}" if roll > 0.9 else inner,
            letter + "'", rf"\{self._pick(_ACCENTS)}{{{letter}}}",
            rf"{letter}_1 {self._pick(' ,')} \ldots {letter}_{self._pick('nkmsr')}",
        ])  # fmt: skip

    def _exponent(self) -> str:
        if self._chance.random() > 0.1:
            return self._pick("222220013") if self._chance.random() < 0.25 else self._script()
        letter = self._pick("nmpk")
        above = self._pick([*"1111133257", letter, letter, letter + self._pick(["-1", "+1", "-2"])])
        return self._pick(["", "", "-"]) + rf"\frac{{{above}}}{{{self._pick('22223345nq')}}}"

    def _domain(self) -> str:
        """What an integral runs over."""
        name = self._pick([*"QQDDSSGVCLKBE", r"\Omega ", r"\Gamma ", r"\Sigma ", self._letter()])
        mark = self._pick(["^+", "^-", "'", "_{" + self._script(True) + "}", "^n", "", "", ""])
        if self._chance.random() < 0.3:
            bound = self._pick([self._factor(0), f"{self._letter()}-{self._factor(0)}", "1"])
            return f"|{self._letter()}-{self._factor(0)}| {self._pick('=<<>')} {bound}"
        return self._pick(["", "", "", r"\partial "]) + name + mark

    def _scripted(self, base: str, share: float = 1.0) -> str:
        if self._chance.random() < 0.1 * share:
            base += self._pick(["'", "'", "'", "''", "''", "'''"])
        elif self._chance.random() < 0.3 * share:
            base += "^{" + self._exponent() + "}"
        return base + ("_{" + self._script() + "}" if self._chance.random() < 0.42 * share else "")

    def _factor(self, depth: int) -> str:
        roll = self._chance.random()
        if self._chance.random() < 0.055:
            return self._filled(notation.FACTORS + notation.TALL_FACTORS * (depth > 0), depth)
        if depth <= 0 or roll < 0.3:
            if self._chance.random() < 0.12:
                marked = rf"\{self._pick(_ACCENTS)}{{{self._letter()}}}"
                if self._chance.random() < 0.05:
                    marked = rf"\{self._pick(_ACCENTS[:8])}{{{marked}}}"
                return self._scripted(marked, 0.7)
            return self._scripted(self._letter())
        inner = self._sum(depth - 1)
        if roll < 0.47:
            more = self._pick(["", "", "", f", {self._factor(0)}", rf", \ldots, {self._factor(0)}"])
            return f"{self._factor(0)}({inner}{more})"
        if roll < 0.63:
            left, right = self._chance.choice(_PAIRS)
            return self._scripted(f"{left} {inner} {right}", 1.8 if "|" in left else 0.6) + " "
        if roll < 0.76:
            below = self._sum(depth - 1)
            return self._pick([rf"\frac{{{inner}}}{{{below}}}"] * 3 + [
                rf"\frac{{{self._number()}}}{{{below}}}",
                rf"\frac{{\partial {self._factor(0)}}}{{\partial {self._factor(0)}}}",
                rf"\frac{{d {self._letter()}}}{{d {self._letter()}}}",
            ])  # fmt: skip
        if roll < 0.82:
            index = f"[{self._pick('3n4mp')}]" if self._chance.random() < 0.25 else ""
            return rf"\sqrt{index}{{{inner}}}"
        if roll < 0.87:
            power = self._pick(["", "", "", "^2", "^{-1}"])
            return rf"\operatorname{{{self._pick(_FUNCTIONS)}}}{power} {self._factor(depth - 1)}"
        if roll < 0.88:
            return self._pick([rf"\overline{{{inner}}}", rf"\binom{{{inner}}}{{{self._letter()}}}"])
        return self._operator(inner)

    def _operator(self, body: str) -> str:
        index, end = self._pick("ijknms"), self._pick([r"\infty", self._script(), self._script()])
        start = self._pick([f"{index}={self._number()}"] * 3 + [
            self._script(), f"{self._factor(0)} {self._pick(_RELATIONS)} {self._letter()}",
            f"|{self._letter()}| {self._pick(_RELATIONS)} {self._letter()}",
            rf"\substack{{{index}={self._number()} \\ {index} \ne {self._letter()}}}",
            rf"\substack{{{self._domain()} \\ {self._letter()} \le {self._script()}}}",
            rf"1 \le {index} < {self._letter()} \le {self._script()}",
            f"{index}_1+{index}_2={self._script()}",
        ])  # fmt: skip
        over = self._pick([f"^{{{end}}}", f"^{{{end}}}", ""])
        limit = rf"_{{{self._letter()} \to {end}}} {body}"
        integral = self._pick([
            "", "", f"_{{{self._factor(0)}}}", f"_{{{self._domain()}}}", f"_{{{self._domain()}}}",
            *[f"_{{{self._script()}}}^{{{end}}}"] * 2, r"_{-\infty}^{+\infty}",
            f"_{{{self._letter()}{self._pick('_^')}{self._pick('001')}}}^{{{end}}}",
        ])  # fmt: skip
        if self._chance.random() < 0.2:
            # The limits of two operators may all but touch.
            body = self._operator(body)
        return self._pick([
            *[rf"\sum_{{{start}}}{over} {body}"] * 3,
            *[rf"\int{integral} {body}\,d{self._letter()}"] * 5,
            rf"{self._pick(SWAPPABLE[Kind.OPERATOR])}_{{{start}}}{over} {body}",
            rf"\lim{limit}", rf"\lim{limit}",
            f"{self._filled(notation.ITERATED_INTEGRALS)} {body}",
            rf"\{self._pick(['iint', 'iint', 'iiint', 'oint'])}_{{{self._domain()}}} {body}",
            self._pick([rf"\overline{{\lim}}{limit}", rf"\max_{{{start}}} {body}"]),
            self._pick([rf"\sup_{{{start}}} {body}", rf"\xrightarrow{{{end}}} {body}"]),
        ])  # fmt: skip

    def _sum(self, depth: int) -> str:
        def term() -> str:
            if self._chance.random() < 0.12:
                mixed = rf"{self._number()}\frac{{{self._pick('11235')}}}{{{self._pick('2348')}}}"
                angle = self._pick(["30", "45", "60", "90", "180"]) + r"^\circ "
                return self._pick([self._number()] * 12 + [r"\infty ", r"\infty ", mixed, angle])
            lead = self._number() if self._chance.random() < 0.1 else ""
            return (
                lead
                + self._factor(depth)
                + (self._factor(0) if self._chance.random() < 0.3 else "")
            )

        text = self._pick(["-", *[""] * 12]) + term()
        while self._chance.random() < 0.3:
            text += (
                self._pick(
                    [
                        *"+++---/",
                        r"\cdot ",
                        r"\pm ",
                        r"\times ",
                        r"\setminus ",
                        r"+\ldots+",
                        self._pick(SWAPPABLE[Kind.BINARY]) + " ",
                        self._pick([r"\otimes ", r"\cup ", r"\cap ", r"\oplus "]),
                    ]
                )
                + term()
            )
        return text

    def _grid(self) -> str:
        rows, columns = self._chance.randint(2, 5), self._chance.randint(1, 4)
        if self._chance.random() < 0.35:
            condition = self._pick(["", rf", & \text{{{self._pick(_CONDITION_WORDS)} }}"])
            lines = [
                f"{self._sum(self._chance.randint(0, 1))}{condition or '='} {self._sum(0)}"
                for _ in range(min(rows, 3))
            ]
            return r"\begin{cases}" + r", \\ ".join(lines) + r"\end{cases}"
        cells = [
            [self._pick([self._number(), self._factor(0), self._sum(0)]) for _ in range(columns)]
            for _ in range(rows)
        ]
        if rows > 2 and self._chance.random() < 0.5:
            cells[-2] = [self._pick([r"\ldots", r"\ldots", r"\cdots", r"\vdots"])] * columns
            if columns > 2 and self._chance.random() < 0.6:
                cells[-2] = [*[r"\vdots"] * (columns - 2), r"\ddots", r"\vdots"]
        name = self._pick("ppvvbV") + "matrix"
        body = r" \\ ".join(" & ".join(row) for row in cells)
        lead = self._pick(["", self._factor(0) + "="])
        return rf"{lead}\begin{{{name}}} {body} \end{{{name}}}" + self._pick(["", "=0", "."])
