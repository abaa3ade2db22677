"""The book's own macros: their definitions, and their names in place of what they stand for."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recognizer.formula.macros import read_macros
from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.tree import Scripts

# Passed over whole, so that no notation is found inside a word or a command's name.
_OPAQUE = r"\\(?:text|operatorname\*?|math[a-z]+|boldsymbol|begin|end)\{[^{}]*\}|\\[A-Za-z]+|\\."
COMMAND = re.compile(r"\\[A-Za-z]+|\\.")


def macro_bodies(declarations: Sequence[str]) -> dict[str, str]:
    """Each is printed from its tree, so that no text of a project reaches TeX as it is."""
    bodies = {}
    for index, (name, macro) in enumerate(read_macros(tuple(declarations)).items()):
        if macro.body and not macro.arguments:
            body = rf"\mathrm{{{macro.body}}}" if macro.is_operator else macro.body
            formula = parse_tex(body, declarations[:index])
            tex = to_tex(formula) or "{}"
            if macro.is_operator:
                tex = rf"\operatorname{{{tex}}}"
            elif formula.shape and isinstance(formula.shape[-1], Scripts):
                # It may be given scripts of its own.
                tex = f"{{{tex}}}"
            bodies[name] = tex
    return bodies


class Notation:
    """Writes a macro's name wherever a formula spells out its body."""

    def __init__(self, declarations: Sequence[str] = ()) -> None:
        self._names: dict[str, str] = {}
        patterns = {}
        for name, body in macro_bodies(declarations).items():
            has_scripts = body.startswith("{") and body != "{}" and body[1] != "}"
            spellings = [body[1:-1] if has_scripts else body]
            if found := re.fullmatch(r"\\operatorname\{\\\w+\{(\w+)\}\}", body):
                spellings = [rf"\{font}{{{found[1]}}}" for font in ("operatorname", "mathrm")]
            for tex in spellings if body != "{}" else ():
                self._names.setdefault(tex, name)
                after = r"(?![_^'])" * has_scripts
                after += r"(?![A-Za-z])" * bool(re.search(r"\\[A-Za-z]+$", tex))
                patterns[tex] = re.escape(tex) + after
        longest_first = [patterns[tex] for tex in sorted(patterns, key=len, reverse=True)]
        self._pattern = re.compile(f"({'|'.join(longest_first)})|{_OPAQUE}") if patterns else None

    def named(self, tex: str, used: set[str]) -> str:
        """Adds the names that it writes to `used`."""

        def name(found: re.Match[str]) -> str:
            if found[1] is None:
                return found[0]
            used.add(self._names[found[1]])
            return self._names[found[1]] + " " * tex[found.end() : found.end() + 1].isalnum()

        return self._pattern.sub(name, tex) if self._pattern else tex
