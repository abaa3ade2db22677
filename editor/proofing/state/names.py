"""Which names may take each other's place."""

from __future__ import annotations

import re
from functools import lru_cache

from editor.proofing.state.errors import NotFoundError, ProofingError
from recognizer.formula.table import SYMBOLS, Kind

# Symbols that hold others. Their place in the tree takes no symbol of another kind.
_STRUCTURAL = {
    Kind.FRACTION: "a fraction's bar",
    Kind.ROOT: "a root sign",
    Kind.ACCENT: "an accent",
    Kind.UNDER_ACCENT: "an accent",
}
# The same ink, higher or lower on the line, or printed once or several times.
_KIN = (
    {".", r"\cdot", r"\ldots", r"\cdots", r"\vdots", r"\ddots"},
    {",", r"\ldots", r"\cdots"},
    {",", "'"},
    {r"\int", r"\iint", r"\iiint"},
    {"|", r"\|"},
)
_TWINS = {
    **dict.fromkeys((r"\mathrm{l}", r"\mathrm{I}"), "1"),
    **{
        cyrillic: rf"\mathrm{{{latin}}}"
        for cyrillic, latin in zip("аеорсухіАВЕКМНРСТХ", "aeopcyxiABEKMHPCTX", strict=True)
    },
    **dict.fromkeys((r"\mathrm{O}", "О"), "0"),
    **dict(zip("ЗГПФ", ("3", r"\Gamma", r"\Pi", r"\Phi"), strict=True)),
}
_REGULAR = {
    name: regular
    for name in SYMBOLS
    if (regular := re.sub(r"\\boldsymbol\{(.+)\}", r"\1", name.replace("mathbf", "mathrm"))) != name
    and regular in SYMBOLS
}


def structural_role(name: str) -> str:
    entry = SYMBOLS.get(name)
    return _STRUCTURAL.get(entry.kind, "") if entry else ""


def check_place(names: list[str], place: int) -> None:
    if not 0 <= place < len(names):
        raise NotFoundError(f"There is no symbol {place + 1}: the formula has {len(names)}.")


def check_fit(names: list[str], place: int, name: str) -> None:
    check_place(names, place)
    old, new = structural_role(names[place]), structural_role(name)
    if old != new:
        raise ProofingError(
            f"Symbol {place + 1} is {old or 'a plain symbol'}, and {name} is"
            f" {new or 'a plain symbol'}. Correct the whole formula instead."
        )


@lru_cache(maxsize=65536)
def carries_over(read: str, meant: str) -> bool:
    """Whether like ink elsewhere is likely to be `meant` too, whatever stands round it."""
    return read == meant or (
        structural_role(read) == structural_role(meant)
        and not any(read in kin and meant in kin for kin in _KIN)
        and not are_twins(read, meant)
    )


def are_twins(first: str, second: str) -> bool:
    """Whether a printer may set both from one sort, so that only context tells them apart."""
    return first != second and _TWINS.get(first, first) == _TWINS.get(second, second)


def differ_in_case(first: str, second: str) -> bool:
    return first != second and len(first) == 1 and first.swapcase() == second


def is_upright_letter(name: str) -> bool:
    return name.startswith(r"\mathrm{") or (name in SYMBOLS and SYMBOLS[name].kind is Kind.CYRILLIC)


def bold_form(name: str) -> str | None:
    if name in _REGULAR:
        return name
    bold = name.replace(r"\mathrm", r"\mathbf")
    bold = rf"\boldsymbol{{{name}}}" if bold == name else bold
    return bold if bold in SYMBOLS else None


def regular_form(name: str) -> str:
    return _REGULAR.get(name, name)


def in_style(name: str, bold: bool) -> str:
    return (bold_form(name) or name) if bold else regular_form(name)
