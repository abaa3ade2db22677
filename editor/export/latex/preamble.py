"""The preamble: ours or the user's, completed with whatever the body needs."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from editor.export.decoding import tidy
from editor.export.latex.prose import LOOSE_FOOTNOTE, MARKED_FOOTNOTE
from recognizer.formula.macros import read_macros
from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.safety import is_macro_name
from recognizer.formula.table import SYMBOLS
from recognizer.formula.vocabulary import OTHER_FUNCTIONS, STANDARD_SIGNS
from recognizer.records import Language

_BABEL = {Language.ENGLISH: "english", Language.RUSSIAN: "russian", Language.UKRAINIAN: "ukrainian"}
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_INPUT_ENCODING = re.compile(r"\[[^][]*\](\s*\{inputenc\})")
_COMMENT = re.compile(r"(?<!\\)%.*")
_HELPERS = {
    MARKED_FOOTNOTE: r"{\renewcommand{\thefootnote}{#1}\footnote[0]{#2}}",
    LOOSE_FOOTNOTE: r"{\renewcommand{\thefootnote}{#1}\footnotetext[0]{#2}}",
}
# Small installations of TeX lack the package.
_MULTIROW = (
    r"\IfFileExists{multirow.sty}{\usepackage{multirow}}{}",
    r"\providecommand{\multirow}[3]{#3}",
)


def standard_preamble(language: Language, cyrillic: bool, numbers_at_left: bool) -> str:
    encoding = "T2A" if cyrillic or language != Language.ENGLISH else "T1"
    lines = (
        rf"\documentclass[11pt,a4paper{',leqno' * numbers_at_left}]{{article}}",
        rf"\usepackage[{encoding}]{{fontenc}}",
        r"\usepackage[utf8]{inputenc}",
        rf"\usepackage[{_BABEL[language]}]{{babel}}",
        r"\usepackage{amsmath,amssymb,graphicx}",
        r"\usepackage[margin=25mm]{geometry}",
        r"\allowdisplaybreaks",
        r"\setlength{\emergencystretch}{2em}",
    )
    return "\n".join(lines)


DEFAULT_PREAMBLE = standard_preamble(Language.ENGLISH, cyrillic=False, numbers_at_left=False)


def make_preamble(
    body: str,
    language: Language,
    numbers_at_left: bool,
    own: str,
    declarations: Sequence[str],
    macros: Collection[str],
) -> list[str]:
    """The user's `own` text replaces ours if it has a document class, and else follows it."""
    own = re.split(r"(?m)^[^%\n]*?\\begin\s*\{document\}", tidy(own))[0].strip()
    # The export is UTF-8, whatever the preamble's own file was.
    own = _INPUT_ENCODING.sub(r"[utf8]\1", own)
    definitions = _definitions(declarations, macros, has_own=bool(own))
    cyrillic = bool(_CYRILLIC.search(_COMMENT.sub("", "\n".join([own, *definitions, body]))))
    active = _COMMENT.sub("", own)
    if r"\documentclass" in active:
        lines = own.split("\n") + _missing_packages(active, cyrillic)
    else:
        lines = standard_preamble(language, cyrillic, numbers_at_left).split("\n")
        lines += own.split("\n") if own else []
    helpers = [
        rf"\providecommand{{{name}}}[2]{{{definition}}}"
        for name, definition in _HELPERS.items()
        if name in body
    ]
    if r"\multirow" in body:
        helpers += _MULTIROW
    functions = _functions(
        body + "".join(definitions), language, ours=r"\documentclass" not in active
    )
    return lines + functions + definitions + helpers


def _functions(text: str, language: Language, ours: bool) -> list[str]:
    """Names such as \\tg come with babel's Russian and Ukrainian, and are unknown without them."""
    if ours and language != Language.ENGLISH:
        return []
    used = sorted(OTHER_FUNCTIONS.intersection(re.findall(r"\\([A-Za-z]+)", text)))
    # LaTeX has a \th of its own, the letter thorn.
    return [
        r"\AtBeginDocument{\renewcommand{\th}{\operatorname{th}}}"
        if name == "th"
        else rf"\providecommand{{\{name}}}{{\operatorname{{{name}}}}}"
        for name in used
    ]


def _missing_packages(preamble: str, cyrillic: bool) -> list[str]:
    lines = [rf"\usepackage{{{name}}}" for name in ("amsmath", "graphicx") if name not in preamble]
    if "amssymb" not in preamble:
        # Font packages that bring these signs themselves clash with amssymb.
        lines.append(r"\ifdefined\blacksquare\else\usepackage{amssymb}\fi")
    if cyrillic and "T2A" not in preamble:
        lines.append(r"\usepackage[T2A]{fontenc}")
    elif "fontenc" not in preamble:
        lines.append(r"\usepackage[T1]{fontenc}")
    return lines


def _definitions(declarations: Sequence[str], used: Collection[str], has_own: bool) -> list[str]:
    """Each is printed from its tree, so that no text of a project reaches TeX as it is."""
    declared = read_macros(tuple(declarations))
    bodies: dict[str, str] = {}
    waiting = [name for name in used if is_macro_name(name)]
    while waiting:
        name = waiting.pop()
        macro = declared.get(name)
        if name in bodies or (name in STANDARD_SIGNS and not (macro and macro.body)):
            continue
        bodies[name] = ""
        if macro and macro.body and not macro.arguments:
            earlier = declarations[: list(declared).index(name)]
            body = rf"\mathrm{{{macro.body}}}" if macro.is_operator else macro.body
            formula = parse_tex(body, earlier)
            tex = to_tex(formula) or "{}"
            bodies[name] = rf"\operatorname{{{tex}}}" if macro.is_operator else f"{{{tex}}}"
            waiting += [each for each in formula.reading if each not in SYMBOLS]
    lines = []
    for name, body in sorted(bodies.items()):
        fallback = rf"\operatorname{{{name[1:]}}}"
        if has_own and not body:
            lines.append(rf"\providecommand{{{name}}}{{{fallback}}}")
        else:
            # Whatever LaTeX or babel meant by the name gives way to the book's meaning.
            meaning = rf"\renewcommand{{{name}}}{{{body or fallback}}}"
            lines.append(rf"\AtBeginDocument{{\providecommand{{{name}}}{{}}{meaning}}}")
    return lines
