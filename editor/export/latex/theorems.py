"""The amsthm environments of an edition, in the book's own words."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from editor.export.latex.escaping import escape
from editor.export.latex.prose import write_prose
from editor.export.latex.source import Source
from editor.export.structure.heads import SLANTED
from editor.export.structure.spelled import Spelled
from editor.export.text.passages import Head, Passage
from recognizer.records import BlockKind, Emphasis

# For a statement whose head is a phrase of its own, such as "Main lemma".
_NAMED = "statement"
_SHARED_COUNTER = re.compile(r"\\newtheorem\s*\{(\w+)\}\s*\[(\w+)\]")


class _Environment(NamedTuple):
    name: str
    word: str
    style: str
    number_first: bool


class Theorems:
    """`preamble` is the user's, whose environments are used where it has them."""

    def __init__(self, passages: Sequence[Passage], preamble: str) -> None:
        self._counters = dict(_SHARED_COUNTER.findall(preamble))
        groups: dict[tuple[str, str, bool], list[Passage]] = {}
        self._italic: dict[Passage, bool | None] = {}
        for place, passage in enumerate(passages):
            if passage.kind == BlockKind.STATEMENT and passage.head:
                # A head may have a line to itself.
                inner = takewhile(lambda each: each.enclosed, passages[place + 1 : place + 4])
                self._italic[passage] = _is_italic([passage, *inner])
                groups.setdefault(_key(passage.head), []).append(passage)
        self._environments: dict[tuple[str, str, bool], _Environment] = {}
        variants: dict[str, list[str]] = {}
        for key, group in sorted(groups.items(), key=lambda item: -len(item[1])):
            family, spelling, numbered = key
            known = variants.setdefault(family, [])
            known += [spelling] * (spelling not in known)
            rank = known.index(spelling)
            name = f"{family}{rank + 1 if rank else ''}{'' if numbered else '*'}"
            self._environments[key] = _environment(
                name if family else _NAMED, group, Counter(map(self._italic.get, group))
            )

    def declarations(self, guarded: bool) -> Iterator[str]:
        style = ""
        for each in sorted(self._environments.values(), key=lambda each: (each.style, each.name)):
            if each.style != style:
                yield rf"\theoremstyle{{{(style := each.style)}}}"
            star, word = "*" * each.name.endswith("*"), escape(each.word)
            lines = [rf"\newtheorem{star}{{{each.name}}}{{{word}}}"]
            if each.name == _NAMED:
                lines = [
                    r"\newtheorem*{statement*}{\statementhead}",
                    r"\newenvironment{statement}[1]"
                    r"{\def\statementhead{#1}\begin{statement*}}{\end{statement*}}",
                ]
            elif each.number_first:
                lines = [rf"\swapnumbers{lines[0]}\swapnumbers"]
            yield from (
                [rf"\ifcsname {each.name}\endcsname\else", *lines, r"\fi"] if guarded else lines
            )

    def begin(self, source: Source, passage: Passage) -> tuple[str, Emphasis]:
        """Opens the statement; returns its environment's name, and the emphasis of its text."""
        head = passage.head
        assert head is not None
        environment = self._environments[_key(head)]
        name = environment.name
        if head.number:
            source.line(rf"\printednumber{{{self._counters.get(name, name)}}}")
            source.write(f"{{{escape(head.number)}}}")
        source.line(rf"\begin{{{name}}}")
        if head.name:
            write_argument(source, head, optional=name != _NAMED)
        if head.number:
            source.write(rf"\label{{{passage.labels[head.number]}}}")
        italic = self._italic[passage]
        italic = environment.style == "plain" if italic is None else italic
        if italic != (environment.style == "plain"):
            source.write(r"\itshape" if italic else r"\upshape")
        return name, Emphasis.ITALIC if italic else Emphasis.NONE


def write_argument(source: Source, head: Head, *, optional: bool) -> None:
    start = len(source.last.text)
    write_prose(source, head.name, emphasis=False, boxed=True)
    before, text = source.last.text[:start], source.last.text[start:]
    text = f"{{{text}}}" if not optional or "]" in text else text
    source.last.text = before + (f"[{text}]" if optional else text)


def _key(head: Head) -> tuple[str, str, bool]:
    return head.family, head.word.casefold(), bool(head.number)


def _is_italic(passages: Sequence[Passage]) -> bool | None:
    """As the first of them is that has words."""
    texts = (Spelled(each.lines) for each in passages if each.kind != BlockKind.DISPLAY)
    spelled = next((each for each in texts if any(map(str.isalpha, each.text))), None)
    return spelled.share(SLANTED) > 0.5 if spelled else None


def _environment(name: str, group: Sequence[Passage], slants: Counter[bool | None]) -> _Environment:
    heads = [each.head for each in group if each.head]
    bold = 2 * sum(head.emphasis == Emphasis.BOLD for head in heads) >= len(heads)
    style = "plain" if slants[True] > slants[False] else "definition" if bold else "remark"
    word = Counter(head.word for head in heads).most_common(1)[0][0]
    return _Environment(name, word, style, 2 * sum(h.number_first for h in heads) > len(heads))
