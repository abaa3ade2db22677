"""The preamble: ours or the user's, completed with whatever the body needs."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from editor.export.decoding import tidy
from editor.export.latex.notation import COMMAND, macro_bodies
from editor.export.latex.prose import LOOSE_FOOTNOTE, MARKED_FOOTNOTE
from editor.export.latex.source import Source
from editor.export.text.passages import NumberedPage, language_of
from recognizer.formula.macros import read_macros
from recognizer.formula.safety import is_macro_name
from recognizer.formula.vocabulary import OTHER_FUNCTIONS, STANDARD_SIGNS
from recognizer.records import Language

BABEL = {Language.ENGLISH: "english", Language.RUSSIAN: "russian", Language.UKRAINIAN: "ukrainian"}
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


class UsersPreamble(NamedTuple):
    """It replaces ours if it has a document class, and else follows it."""

    lines: list[str]
    # Its text without comments.
    active: str

    @classmethod
    def of(cls, text: str) -> UsersPreamble:
        text = re.split(r"(?m)^[^%\n]*?\\begin\s*\{document\}", tidy(text))[0].strip()
        # The export is UTF-8, whatever the preamble's own file was.
        text = _INPUT_ENCODING.sub(r"[utf8]\1", text)
        return cls(text.split("\n") if text else [], _COMMENT.sub("", text))

    @property
    def has_class(self) -> bool:
        return r"\documentclass" in self.active

    @property
    def loads_fonts(self) -> bool:
        """Such as only xelatex and lualatex can."""
        return bool(re.search(r"fontspec|polyglossia|unicode-math|mathspec", self.active))


class Needs(NamedTuple):
    """What a preamble must serve: the body, the book's declarations and the `macros` it uses."""

    body: str
    language: Language
    declarations: Sequence[str]
    macros: Collection[str]

    @classmethod
    def of(cls, pages: Sequence[NumberedPage], source: Source, declared: Sequence[str]) -> Needs:
        body = "\n".join(line.text for line in source.lines)
        return cls(body, language_of(pages), declared, source.macros)

    def has_cyrillic(self, own: UsersPreamble) -> bool:
        texts = (own.active, *_definitions(self, own), _COMMENT.sub("", self.body))
        return any(map(_CYRILLIC.search, texts))


def standard_preamble(language: Language, cyrillic: bool, numbers_at_left: bool) -> str:
    encoding = "T2A" if cyrillic or language != Language.ENGLISH else "T1"
    lines = (
        rf"\documentclass[11pt,a4paper{',leqno' * numbers_at_left}]{{article}}",
        rf"\usepackage[{encoding}]{{fontenc}}",
        r"\usepackage[utf8]{inputenc}",
        rf"\usepackage[{BABEL[language]}]{{babel}}",
        r"\usepackage{amsmath,amssymb,graphicx}",
        r"\usepackage[margin=25mm]{geometry}",
        r"\allowdisplaybreaks",
        r"\setlength{\emergencystretch}{2em}",
    )
    return "\n".join(lines)


DEFAULT_PREAMBLE = standard_preamble(Language.ENGLISH, cyrillic=False, numbers_at_left=False)


def plain_preamble(needs: Needs, own: UsersPreamble, numbers_at_left: bool) -> list[str]:
    cyrillic = needs.has_cyrillic(own)
    if not own.has_class:
        lines = standard_preamble(needs.language, cyrillic, numbers_at_left).split("\n") + own.lines
    else:
        lines = own.lines + missing_packages(own)
        if not own.loads_fonts and ("T2A" if cyrillic else "fontenc") not in own.active:
            lines.append(rf"\usepackage[{'T2A' if cyrillic else 'T1'}]{{fontenc}}")
    return lines + completion(needs, own)


def completion(needs: Needs, own: UsersPreamble) -> list[str]:
    """The definitions of whatever the body uses beyond LaTeX and amsmath."""
    definitions = _definitions(needs, own)
    helpers = [
        rf"\providecommand{{{name}}}[2]{{{definition}}}"
        for name, definition in _HELPERS.items()
        if name in needs.body
    ]
    if r"\multirow" in needs.body:
        helpers += _MULTIROW
    if r"\arraybackslash" in needs.body:
        helpers.append(r"\usepackage{array}")
    text = needs.body + "".join(definitions)
    return _functions(text, needs.language, ours=not own.has_class) + definitions + helpers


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


def missing_packages(own: UsersPreamble) -> list[str]:
    names = (name for name in ("amsmath", "graphicx") if name not in own.active)
    lines = [rf"\usepackage{{{name}}}" for name in names]
    if "amssymb" not in own.active and "unicode-math" not in own.active:
        # Font packages that bring these signs themselves clash with amssymb.
        lines.append(r"\ifdefined\blacksquare\else\usepackage{amssymb}\fi")
    return lines


def _definitions(needs: Needs, own: UsersPreamble) -> list[str]:
    declared, known = read_macros(tuple(needs.declarations)), macro_bodies(needs.declarations)
    bodies: dict[str, str] = {}
    waiting = [name for name in needs.macros if is_macro_name(name)]
    while waiting:
        name = waiting.pop()
        if name not in bodies and (name in known or name not in STANDARD_SIGNS):
            bodies[name] = known.get(name, "")
            waiting += [each for each in COMMAND.findall(bodies[name]) if each in declared]
    lines = []
    for name, body in sorted(bodies.items()):
        fallback = rf"\operatorname{{{name[1:]}}}"
        if own.lines and not body:
            lines.append(rf"\providecommand{{{name}}}{{{fallback}}}")
        else:
            # Whatever LaTeX or babel meant by the name gives way to the book's meaning.
            meaning = rf"\renewcommand{{{name}}}{{{body or fallback}}}"
            lines.append(rf"\AtBeginDocument{{\providecommand{{{name}}}{{}}{meaning}}}")
    return lines
