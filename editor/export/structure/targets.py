"""Everything that the book numbers: its label, and which of them a mention means."""

from __future__ import annotations

import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence

from editor.export.structure import vocabulary as words
from editor.export.structure.findings import Finding, Trouble
from editor.export.structure.numbers import key_of, label_text, parse_number
from editor.export.structure.series import Series, Target
from editor.export.text.passages import Passage, printed_text
from recognizer.records import BlockKind, HeadingLevel

_PREFIXES = {"equation": "eq", "figure": "fig", "table": "tab", "reference": "ref"}
_PREFIXES |= {"chapter": "ch", "section": "sec", "clause": "sec", "theorem": "thm"}
_STATEMENTS = (*words.STATEMENTS, "numbered")
# Where a mention looks when the book has nothing of its own family.
_STAND_INS = {
    "problem": ("numbered", "exercise"),
    "exercise": ("numbered", "problem"),
    "section": ("clause",),
}


class Targets:
    def __init__(self, passages: Sequence[Passage]) -> None:
        found = [each for at, passage in enumerate(passages) for each in _targets(passage, at)]
        self._headings = [each for each in found if each.passage.kind == BlockKind.HEADING]
        self._end = len(passages)
        groups: dict[tuple[str, int], list[Target]] = {}
        for target in found:
            if target.number:
                level = target.passage.level if target.passage.kind == BlockKind.HEADING else 0
                groups.setdefault((target.family, level), []).append(target)
        self._series: dict[str, list[Series]] = {}
        for (family, level), targets in sorted(groups.items()):
            above = [each for each in self._headings if not level or each.passage.level < level]
            self._series.setdefault(family, []).append(Series(targets, above))
        self._share_counter([each for each in found if each.number and each.family in _STATEMENTS])
        self._label()
        equations = groups.get(("equation", 0), [])
        self._equation_forms = {_form(each.number) for each in equations}

    def findings(self) -> Iterator[Finding]:
        for target in self._all():
            if before := target.strays_from:
                place = target.passage.page, target.passage.index, target.box
                yield Finding(Trouble.OUT_OF_SEQUENCE, target.printed, before.printed, *place)

    def is_plausible(self, family: str, number: str) -> bool:
        """Whether the book numbers such things so; if not, the number is no mention."""
        if family == "equation":
            return _form(number) in self._equation_forms
        return bool(self._family(family))

    def find(
        self, family: str, number: str, position: int | None, within: Target | None = None
    ) -> Target | Trouble:
        """What a mention means: under the heading `within`, or else as seen from `position`.

        With neither, the number must be the only such in the book.
        """
        family = self._family(family)
        trouble = Trouble.NO_TARGET
        all_series = self._series.get(family, [])
        for series in reversed(all_series) if family == "clause" else all_series:
            # Print hardly tells a Roman one from an Arabic one.
            same = series.numbered(number) or series.numbered("I" if number == "1" else "")
            same = [each for each in same if each.family == family]
            run = None if position is None else series.run_at(position)
            # A number such as 2.5 that the book never repeats is its own address.
            if within and (len(series.runs) > 1 or "." not in number):
                stop = self._extent(within)
                same = [each for each in same if within.position <= each.position < stop]
            elif len(series.runs) > 1 and run:
                same = [each for each in same if each in run.targets]
            if len(same) > 1 and position is not None and not parse_number(number):
                # A sign such as (*) is used again and again, and means its latest use.
                same = [each for each in same if each.position <= position][-1:]
            elif len(same) > 1 and (within or run):
                same = [each for each in same if not each.strays_from] or same
            if len(same) == 1:
                return same[0]
            trouble = Trouble.AMBIGUOUS if same else trouble
        if family == "section" and trouble == Trouble.NO_TARGET and "." in number:
            return self.find("clause", number, position, within)
        return trouble

    def _family(self, family: str) -> str:
        return next((f for f in (family, *_STAND_INS.get(family, ())) if f in self._series), "")

    def _all(self) -> list[Target]:
        found = (t for each in self._series.values() for series in each for t in series.targets)
        return sorted(dict.fromkeys(found), key=lambda target: target.position)

    def _extent(self, heading: Target) -> int:
        later = (each for each in self._headings if each.position > heading.position)
        ends = (h.position for h in later if h.number and h.passage.level <= heading.passage.level)
        return next(ends, self._end)

    def _share_counter(self, statements: Sequence[Target]) -> None:
        """Some books count theorems and lemmas apart, and some together."""
        apart = {target: target.strays_from for target in statements}
        families = {target.family for target in statements}
        starts = sum(len(self._series[family][0].runs) for family in families)
        together = Series(statements, self._headings)
        breaks = sum(bool(target.strays_from) for target in statements) + len(together.runs)
        if breaks < sum(map(bool, apart.values())) + starts - len(families) + 1:
            self._series |= {family: [together] for family in families}
        else:
            for target, before in apart.items():
                target.strays_from = before

    def _label(self) -> None:
        """Where numbers restart, a label also names the divisions above: `eq:II.3:5`."""
        levels = {t: s.level for each in self._series.values() for s in each for t in s.targets}
        used: Counter[str] = Counter()
        above: dict[int, str] = {}
        for target in self._all():
            passage, own = target.passage, label_text(target.number)
            if passage.kind == BlockKind.HEADING:
                above = {level: text for level, text in above.items() if level < passage.level}
            scope = ".".join(text for level, text in above.items() if level <= levels[target])
            label = ":".join(
                filter(None, (_PREFIXES.get(target.family, target.family), scope, own))
            )
            used[label] += 1
            target.label = label if used[label] == 1 else f"{label}-{used[label]}"
            # A number printed twice in one display is labelled once.
            target.label = passage.labels.setdefault(target.number, target.label)
            if passage.kind == BlockKind.HEADING:
                above[passage.level] = own


def _targets(passage: Passage, position: int) -> Iterator[Target]:
    if passage.kind == BlockKind.DISPLAY:
        for line in passage.block.lines:
            if line.number:
                box = line.number_box or line.box
                yield Target("equation", line.number, f"({line.number})", passage, position, box)
    elif (head := passage.head) and (head.number or passage.kind == BlockKind.HEADING):
        family, printed = head.family, f"{head.word} {head.number}".strip()
        if passage.kind == BlockKind.HEADING and family != "appendix":
            levels: dict[int, str] = {HeadingLevel.PART: "part", HeadingLevel.CHAPTER: "chapter"}
            family = levels.get(passage.level, "section" if head.word else "clause")
            printed = f"“{textwrap.shorten(printed_text(passage), 50, placeholder='…')}”"
        elif family == "reference":
            printed = f"[{printed}]"
        yield Target(family, head.number, printed, passage, position, passage.block.box)


def _form(number: str) -> str:
    """(2.15) and (3.1a) have one form. A sign such as (A) is a form of its own."""
    key = key_of(number)
    return re.sub(r"\d{1,3}[a-zа-я]?['*]*", "9", key)
