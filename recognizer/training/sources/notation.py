"""Templates of the notation that books print and the corpus lacks. `<name>` is a slot."""

# ruff: noqa: SIM905 (long lists of names read best as text)
from __future__ import annotations

import re

SLOT = re.compile(r"<([a-z]+\d?)>")

_WORDS = """max min loc eff diff fin ext int opt reg tot out lin col ad cr in ex av top I II кр ст
ср эф вн доп пр нач кон опт полн ост эл мин макс гр вх вых тр ож зад уд общ экв""".split()
_LABELS = "def def df p P d a.s. a.e. w weakly heat loc опр п.н. п.в. сл с.к. слабо".split()
_PHRASES = [
    "number of cases", "all outcomes", "times", "terms", "factors", "unit area", "mean value",
    "total mass", "раз", "слагаемых", "число исходов", "длина дуги", "разів", "доданків",
]  # fmt: skip
SLOTS = {
    "word": _WORDS,
    "cyrillic": list("абвгдезиклмнопрстуфхцчшэжявгдзклмнпрстнд"),
    "initial": [*["<cyrillic>"] * 3, "<cyrillic1><cyrillic2>", "<cyrillic1><cyrillic2><cyrillic3>"],
    "stop": [". ", ". ", "."],
    "end": [".", ""],
    "phrase": [rf"\text{{{phrase}}}" for phrase in _PHRASES],
    "count": ["<script>", "<small>-1", r"<letter>\ <phrase>", "<phrase>"],
    "run": ["<sum>", r"<letter>+\ldots+<letter>", r"<small>,\ldots,<small>"],
    "index": [*"ijklmnijklmn", "ij", "kj", "mj", "ikl", "jkl", "nkl"],
    "mark": [r"\sim", r"\sim", r"\sim", r"\circ"],
    "power": list("22223n"),
    "label": [*(rf"\text{{{label}}}" for label in _LABELS), *["<script>", "<factor>"] * 9],
    "passage": [r"<letter> \to <number>", r"<letter> \to \infty", "<label>", "<label>"],
    "sign": [*[r"\to"] * 5, "=", "=", "=", r"\leftarrow", r"\Rightarrow", "<relation>"],
    "tensor": [
        *["^{<index1>}{}_{<index2>}"] * 2,
        "_{<index1>}{}^{<index2>}",
        "^{<index1>}{}_{<index2>}{}^{<index3>}",
        "_{<index1>}{}^{<index2>}{}_{<index3>}",
    ],
}
ABBREVIATIONS = [
    *[r"\text{<word>}"] * 3,
    r"\text{<initial><end>}",
    *[r"\text{<initial1><stop><initial2><end>}"] * 2,
    r"\text{<initial1><stop><initial2><stop><initial3><end>}",
]
LABELLED_RELATIONS = [
    *[r"\overset{<label>}{<sign>}"] * 3,
    *[r"\underset{<passage>}{<sign>}"] * 2,
    r"\overset{<label>}{\underset{<passage>}{<sign>}}",
]
ITERATED_INTEGRALS = [
    *[r"\int_{<bound1>}^{<bound2>}\int_{<bound3>}^{<bound4>}"] * 2,
    r"\int_{<bound1>}^{<bound2>}\int_{<bound3>}^{<bound4>}\int_{<bound5>}^{<bound6>}",
]
FACTORS = [
    "+{}_{<small1>}<letter>_{<small2>}",
    "({}^{<small>}<scripted>)",
    "={}_{<small1>}^{<small2>}<scripted>",
    "<letter1>^{<script>}_{<small1>}{}_{<small2>}<letter2>_{<small3>}",
    "<letter><tensor>",
    r"\underbrace{<run>}_{<count>}",
    r"\overbrace{<run>}^{<count>}",
    *[r"\underset{<mark>}{<letter>}"] * 2,
    r"\overset{<small>}{<letter>}",
    "<letter>'^{<power>}",
    "<letter>_{<small>}''^{<power>}",
    "0,<digits>",
    "<number>.<digits>",
    r"<number1>^\circ <number2>'",
]
TALL_FACTORS = [
    r"\frac{<phrase>}{<sum>}",
    r"\frac{<small1>}{<small2>+\frac{<small3>}{<small4>+<factor>}}",
    r"\binom{<script>}{<small>}",
]
