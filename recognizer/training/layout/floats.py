"""Sets what stands outside the running text: figures, tables, listings, notes, running heads."""

from __future__ import annotations

from recognizer.layout.structure.keywords import Keyword
from recognizer.layout.structure.roles import Role
from recognizer.records import Emphasis
from recognizer.training.layout.galley import Galley, natural_width
from recognizer.training.layout.passages import continued, display, heading, paragraph
from recognizer.training.layout.style import BOLD, ITALIC, PLAIN, SPACED
from recognizer.training.layout.wording import Token, stopped


def _caption(galley: Galley, keyword: Keyword) -> None:
    random, writer = galley.random, galley.writer
    emphasis = random.choice((PLAIN, PLAIN, BOLD, ITALIC, SPACED))
    name = writer.keyword(keyword)
    texts = (name + "." * (len(name) < 5), writer.number() + random.choice((".", ".", "", ":")))
    tokens = [writer.token(text, emphasis) for text in texts]
    size = random.choice((1.0, galley.style.small, galley.style.small))
    if random.random() < 0.55:
        tokens += writer.prose(random.choice((2, 4, 8, 16, 35)), random.choice((PLAIN, emphasis)))
    slack = galley.width - natural_width(tokens) * size
    if slack > 0:
        places = (slack / 2, slack / 2, slack * random.random(), slack, 0)
        galley.row(tokens, Role.CAPTION, random.choice(places), size)
    else:
        inset, align = random.choice((0, 0, 5)), random.choice(("justified", "justified", "centre"))
        galley.paragraph(tokens, Role.CAPTION, inset, inset, size, align, inset)


def _labels(galley: Galley, left: float, width: float) -> None:
    random, writer = galley.random, galley.writer
    choices = (
        writer.formula(random.uniform(1, 7)),
        *map(writer.token, ("a)", "0", writer.word(3))),
    )
    tokens = random.choices(choices, k=random.randint(1, 4))
    space = max(width - natural_width(tokens), 0) / (len(tokens) + 1)
    indent = left - galley.left + space * random.uniform(0.3, 1.5)
    size = random.uniform(0.7, 1)
    galley.row(tokens, Role.FIGURE_LABEL, indent, size, [space + 0.8] * len(tokens))


def figure(galley: Galley) -> None:
    random = galley.random
    if galley.y < galley.narrowed[2]:
        return
    height, width = random.uniform(10, 40), random.uniform(0.3, 0.95) * galley.width
    if random.random() < 0.35:
        # Text runs beside it, and its caption is a region of its own.
        width, top = random.uniform(0.3, 0.55) * galley.width, galley.y + random.uniform(0.5, 3)
        at_left, gutter = random.random() < 0.5, random.uniform(1.5, 4)
        left = galley.left if at_left else galley.right - width
        galley.figures.append(galley.box(left, top, left + width, top + height))
        margins = (left + width + gutter, galley.right) if at_left else (galley.left, left - gutter)
        galley.narrowed = (*margins, top + height + random.uniform(-1, 3))
        while galley.y < galley.narrowed[2]:
            paragraph(galley)
        return
    left = galley.left + (galley.width - width) / 2
    galley.y += random.uniform(1, 3)
    if random.random() < 0.12:
        _labels(galley, left, width)
    galley.figures.append(galley.box(left, galley.y + 0.5, left + width, galley.y + height))
    galley.y += height
    for _ in range(random.choice((0, 0, 0, 1, 1, 2))):
        _labels(galley, left, width)
    if random.random() < 0.7:
        galley.y += random.uniform(0.3, 2.5)
        _caption(galley, Keyword.FIGURE)
    galley.y += random.uniform(0.5, 4)
    if random.random() < 0.5:
        continued(galley)


def table(galley: Galley) -> None:
    """A ruled table is found before the lines are, so only an unruled one has rows here."""
    random, writer = galley.random, galley.writer
    if random.random() < 0.1:
        heading(galley)
    galley.y += random.uniform(0.3, 3)
    placed = random.choice(("above", "above", "below", "none", "none"))
    if placed == "above":
        _caption(galley, Keyword.TABLE)
    galley.y += random.uniform(0.3, 2)
    width = random.uniform(0.5, 1) * galley.width
    indent = (galley.width - width) / 2
    if random.random() < 0.5:
        left, top = galley.margins[0] + indent, galley.y
        galley.y += random.uniform(8, 50)
        galley.tables.append(galley.box(left, top, left + width, galley.y))
    else:
        kinds = random.choices(("word", "number", "number", "formula"), k=random.randint(2, 6))
        kinds[0] = random.choice(("word", "number")) if set(kinds) == {"formula"} else kinds[0]
        size, step = random.choice((1, galley.style.small)), width / len(kinds)
        for row in range(random.randint(3, 10)):
            tokens, spaces = list[Token](), list[float]()
            for kind in kinds:
                cell = [writer.token(str(random.randint(0, 10 ** random.randint(1, 4))))]
                if kind == "word" or (not row and random.random() < 0.6):
                    cell = writer.prose(random.randint(1, int(step / 9) + 1), PLAIN, not row, "")
                elif kind == "formula":
                    cell = [writer.formula(random.uniform(1, max(step / 2, 2)))]
                tokens += cell
                spaces += [*[0.8] * (len(cell) - 1), max(step / size - natural_width(cell), 2)]
            galley.row(tokens, Role.TABLE_ROW, indent, size, spaces)
    if placed == "below":
        galley.y += random.uniform(0.5, 2)
        _caption(galley, Keyword.TABLE)
    galley.y += random.uniform(1, 3)
    if random.random() < 0.4:
        continued(galley)


def listing(galley: Galley) -> None:
    random, writer = galley.random, galley.writer
    capitals, size, margin = random.random() < 0.5, random.uniform(0.7, 1.1), random.uniform(0, 8)
    galley.y += random.uniform(1, 3)
    for _ in range(random.choice((4, 8, 15, 50))):
        tokens = [
            writer.formula(tall=0)
            if random.random() < 0.35
            else writer.token(writer.word().upper() if capitals else writer.word())
            for _ in range(random.choice((1, 1, 2, 3, 4, 6, 9)))
        ]
        start = random.choice((writer.number(1), "C...", "C.", "%", "//", "#", "{", "10:"))
        tokens = (
            [writer.token(start), *tokens[: random.choice((0, 9, 9))]]
            if random.random() < 0.3
            else tokens
        )
        galley.row(tokens, Role.LISTING, margin + random.choice((0, 3, 6, 6, 9)), size)
        galley.y += 2.5 * (random.random() < 0.1)
    galley.y += random.uniform(1, 3)


def footnotes(galley: Galley) -> None:
    random, writer, style = galley.random, galley.writer, galley.style
    galley.narrowed = (galley.left, galley.right, 0)
    galley.y += random.uniform(0.2, 2.5)
    ruled = random.random() < 0.85
    if ruled:
        galley.rule(galley.width * random.choice((random.uniform(0.12, 0.45),) * 6 + (1,)))
    else:
        galley.y += 1.5
    if ruled and random.random() < 0.12:
        rest = writer.prose(random.randint(5, 40), capital=False)
        galley.paragraph(rest, Role.MORE_FOOTNOTE, size=style.small)
        if random.random() < 0.6:
            return
    form, indent = random.choice(("*)", "*", "1)", "1")), random.choice((style.indent, 1.5, 0))
    for number in range(1, random.choice((2, 2, 2, 3, 4))):
        text = form.replace("*", "*" * number).replace("1", str(number))
        mark = [writer.token(text, Emphasis.FOOTNOTE_MARK)]
        if random.random() < 0.12:
            mark = random.choice(([], [writer.formula(1.5)]))
        tokens = [*mark, *writer.prose(random.choice((3, 8, 15, 25, 50)))]
        galley.paragraph(tokens, Role.FOOTNOTE, indent, size=style.small)
        if random.random() < 0.15:
            display(galley, ",", style.small, Role.MORE_FOOTNOTE)
            rest, start = (
                writer.prose(12, capital=random.random() < 0.4),
                random.choice((0, indent)),
            )
            galley.paragraph(rest, Role.MORE_FOOTNOTE, start, size=style.small)


def _page_number(galley: Galley) -> Token:
    if galley.random.random() < 0.08:
        return galley.writer.formula(2.5, tall=0)
    text = str(galley.random.randint(2, 600)) if galley.random.random() < 0.95 else "xiv"
    return galley.writer.token(text, galley.random.choice((PLAIN, PLAIN, BOLD)))


def running_head(galley: Galley) -> None:
    random, writer = galley.random, galley.writer
    emphasis, capitals = random.choice((PLAIN, PLAIN, ITALIC, BOLD)), random.random() < 0.45
    size = random.uniform(0.62, 0.95) if capitals else random.uniform(0.8, 1.05)
    title = writer.title(random.randint(1, 6), emphasis, capitals)
    if random.random() < 0.55:
        name = random.choice(([], ["§"], [writer.keyword(Keyword.CHAPTER)]))
        title = [*(writer.token(each, emphasis) for each in (*name, writer.number() + ".")), *title]
    room = galley.width / size
    while natural_width(title) > room - 9 and len(title) > 1:
        title.pop()
    numbered, ruled = random.random() < 0.85, random.random() < 0.35
    outer = [_page_number(galley)] * numbered
    inner = random.choice((["§", "3]"], ["[ГЛ.", "2"], ["2.5]"], ["[CH.", "IV"], [], [], [], []))
    ends = [outer, list(map(writer.token, inner))]
    random.shuffle(ends)
    title = title if not numbered or random.random() < 0.93 else []
    slack = max(room - natural_width([*ends[0], *title, *ends[1]]), 2)
    before = random.choice((slack / 2, slack / 2, slack / 2, 1, slack - 1))
    before = before if ends[0] or before > 1 else 0
    spaces = [0.8] * len(ends[0] + title + ends[1])
    if ends[0]:
        spaces[len(ends[0]) - 1] += before
    if ends[0] or title:
        spaces[len(ends[0] + title) - 1] += slack - before
    indent = 0 if ends[0] else size * (before if title else random.choice((slack, slack / 2)))
    galley.row([*ends[0], *title, *ends[1]], Role.LEFT_OUT, indent, size, spaces)
    if ruled:
        galley.rule(galley.width)
    galley.y += random.uniform(0.7 if numbered else 1.5, 4.5)


def foot(galley: Galley) -> None:
    """A page number, or a printer's signature: the sheet's number and the author's name."""
    random, writer = galley.random, galley.writer
    galley.narrowed = (galley.left, galley.right, 0)
    galley.y += random.uniform(0.5, 4)
    if random.random() < 0.55:
        if random.random() < 0.15:
            galley.rule(galley.width)
        number = _page_number(galley)
        tokens = (
            [writer.token("—"), number, writer.token("—")] if random.random() < 0.1 else [number]
        )
        slack = galley.width - natural_width(tokens)
        galley.row(tokens, Role.LEFT_OUT, random.choice((0, slack / 2, slack)))
        return
    initial = writer.word()[0].upper()
    name = [initial + ".", initial + ".", writer.word(5).capitalize()]
    sheet = writer.number(1)
    texts = random.choice(([sheet + "*"], [sheet, *name], [sheet, name[2] + ".", "1234"]))
    indent, size = random.uniform(0, 5), random.uniform(0.6, 0.9)
    if random.random() < 0.2:
        texts, indent = (
            [initial, "2"][: random.randint(1, 2)],
            random.uniform(0.4, 0.9) * galley.width,
        )
    tokens = list(map(writer.token, texts))
    if len(tokens) > 1 and random.random() < 0.3:
        tokens = stopped([*tokens, *writer.title(2)], "")
    spaces = [random.uniform(0.8, 3), *[0.8] * (len(tokens) - 1)]
    if random.random() < 0.25:
        tokens, spaces = [*tokens, _page_number(galley)], [*spaces, 0]
        spaces[-2] = max((galley.width - indent) / size - natural_width(tokens), 1)
    galley.row(tokens, Role.LEFT_OUT, indent, size, spaces)
