"""Whole invented pages, with the true role of each line."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from random import Random

import numpy as np

from recognizer.layout.structure.keywords import Keyword
from recognizer.layout.structure.measures import Surroundings, TextLine
from recognizer.layout.structure.roles import Role
from recognizer.training.layout import entries, floats, passages
from recognizer.training.layout.galley import X_HEIGHT, Galley
from recognizer.training.layout.style import random_style
from recognizer.training.layout.wording import Writer

_PASSAGES: dict[Callable[[Galley], None], float] = {
    passages.paragraph: 10, passages.statement: 3, passages.proof: 0.4, passages.items: 1.6,
    passages.section: 1.6, passages.problems: 0.35,
    floats.figure: 1, floats.table: 0.6, floats.listing: 0.25,
}  # fmt: skip
_ENTRIES = {
    Keyword.BIBLIOGRAPHY: entries.references,
    Keyword.CONTENTS: entries.contents,
    Keyword.INDEX: entries.index,
}


def invented_page(random: Random) -> tuple[list[list[TextLine]], Surroundings]:
    """Its columns in reading order."""
    style = random_style(random)
    kind = random.choices((None, *_ENTRIES), (86, 6, 4, 4))[0]
    in_columns = random.random() < (0.85 if kind is Keyword.INDEX else 0.03)
    if in_columns and kind is not Keyword.INDEX:
        style = replace(style, width=1.5 * style.width)
    writer = Writer(random, style)
    top = Galley(writer, 0, style.width)
    end = style.height * (1 if random.random() < 0.8 else random.uniform(0.05, 0.8))
    opens = random.random() < (0.35 if kind else 0.08)
    if opens:
        passages.heading(top, kind or random.choice((Keyword.CHAPTER,) * 3 + (None,)), major=True)
    elif random.random() < 0.72:
        floats.running_head(top)
    galleys, end = [top], end + top.y
    if in_columns:
        half = (style.width - random.uniform(2, 5)) / 2
        galleys += [Galley(writer, left, left + half, top.y) for left in (0, style.width - half)]
    for galley in galleys[in_columns:]:
        if kind is Keyword.BIBLIOGRAPHY and not opens and random.random() < 0.2:
            _fill(galley, end / 2, opens)
            passages.heading(galley, kind)
        first = len(galley.lines)
        if kind:
            _ENTRIES[kind](galley, end)
        else:
            _fill(galley, end, opens)
        if kind and not opens and len(galley.lines) > first + 2 and random.random() < 0.3:
            del galley.lines[first]
    if not kind and random.random() < 0.22:
        floats.footnotes(galleys[-1])
    if random.random() < 0.25:
        if in_columns:
            galleys.append(Galley(writer, 0, style.width, max(each.y for each in galleys)))
        floats.foot(galleys[-1])
    columns = [galley.lines for galley in galleys if galley.lines]
    sizes = [line.x_height for column in columns for line in column for _ in line.line.items]
    # Reading gauges a page by one patch of it.
    x_height = float(np.median(sizes)) if random.random() < 0.8 else X_HEIGHT
    return columns, Surroundings(
        x_height * random.lognormvariate(0, 0.025),
        [box for galley in galleys for box in galley.rules],
        [box for galley in galleys for box in galley.figures],
        [box for galley in galleys for box in galley.tables],
    )


def _fill(galley: Galley, end: float, opens: bool) -> None:
    random, count = galley.random, len(galley.lines)
    if opens:
        random.choice((passages.section, passages.paragraph))(galley)
    elif random.random() < 0.1:
        # One line, and then white: much like a running head.
        opening = random.random() < 0.5
        tokens = galley.writer.prose(
            random.randint(3, 9), capital=opening, stop=random.choice(".:,")
        )
        role = Role.PARAGRAPH if opening else Role.TEXT
        galley.paragraph(tokens, role, galley.style.indent * opening)
        random.choice((floats.figure, floats.figure, floats.table, passages.section))(galley)
    elif random.random() < 0.55:
        if random.random() < 0.2:
            passages.display(galley, ",")
        passages.continued(galley)
    weights = [weight * random.expovariate(1) for weight in _PASSAGES.values()]
    while galley.y < end or len(galley.lines) == count:
        random.choices(list(_PASSAGES), weights)[0](galley)
    # The page breaks within the last passage.
    floor = max([end * X_HEIGHT, *(box.bottom for box in (*galley.figures, *galley.tables))])
    while len(galley.lines) > count + 2 and galley.lines[-2].baseline > floor:
        galley.lines.pop()
        galley.y = galley.lines[-1].box.bottom / X_HEIGHT
