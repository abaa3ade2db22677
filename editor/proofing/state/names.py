"""Which names may take each other's place."""

from __future__ import annotations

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
)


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


def carries_over(read: str, meant: str) -> bool:
    """Whether like ink elsewhere is likely to be `meant` too.

    It is not where only a glyph's height, its neighbours or its word's language tell them apart.
    """
    return read == meant or (
        structural_role(read) == structural_role(meant)
        and not any(read in kin and meant in kin for kin in _KIN)
        and _is_cyrillic(read) == _is_cyrillic(meant)
    )


def is_upright_letter(name: str) -> bool:
    return name.startswith(r"\mathrm{") or _is_cyrillic(name)


def _is_cyrillic(name: str) -> bool:
    return name in SYMBOLS and SYMBOLS[name].kind is Kind.CYRILLIC
