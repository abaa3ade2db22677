"""Sets the entries of a bibliography, a table of contents and an index."""

from __future__ import annotations

from dataclasses import replace

from recognizer.geometry import union
from recognizer.layout.structure.keywords import Keyword
from recognizer.layout.structure.roles import Role
from recognizer.records import Word
from recognizer.training.layout.galley import X_HEIGHT, Galley
from recognizer.training.layout.passages import heading
from recognizer.training.layout.style import BOLD, ITALIC, PLAIN, SPACED
from recognizer.training.layout.wording import Token, stopped


def references(galley: Galley, end: float) -> None:
    random, writer = galley.random, galley.writer
    form, number = random.choice(("[{}]", "[{}]", "{}.", "{}.", "")), random.randint(1, 200)
    indent, hanging = random.choice(((0, random.uniform(2, 6)),) * 3 + ((3, 0),))
    size, skip = random.choice((1, galley.style.small)), random.choice((0, random.uniform(0, 1.5)))
    names, titles = random.choice((PLAIN, PLAIN, ITALIC, SPACED)), random.choice((PLAIN, ITALIC))
    surname_first = random.random() < 0.7
    while galley.y < end:
        number += 1
        texts = []
        for _ in range(random.choice((1, 1, 2, 3))):
            initials = [writer.word()[0].upper() + "." for _ in range(random.randint(1, 2))]
            surname = writer.word(4).capitalize()
            texts += [surname, *initials] if surname_first else [*initials, surname + ","]
        tokens = [writer.token(form.format(number))] * bool(form)
        tokens += [writer.token(text, names) for text in texts]
        tokens += stopped(writer.title(random.randint(2, 11), titles), random.choice(".,"))
        tokens += stopped(writer.title(random.randint(1, 4)), ",")
        year = str(random.randint(1890, 2020))
        ending = random.choice(
            ([year + "."], [year + ",", "12,", "33—48."], [f"({year}),", "1-9."])
        )
        tokens += map(writer.token, ending)
        galley.paragraph(tokens, Role.REFERENCE, indent, hanging, size)
        galley.y += skip
        if random.random() < 0.02:
            heading(galley)


def contents(galley: Galley, end: float) -> None:
    random, writer = galley.random, galley.writer
    size, leaders = random.choice((1, galley.style.small)), random.random() < 0.8
    step, page, sign = random.uniform(0, 5), random.randint(3, 300), random.random() < 0.4
    while galley.y < end:
        depth = random.choice((0, 1, 1, 1, 2))
        emphasis = BOLD if not depth and random.random() < 0.7 else PLAIN
        name = [writer.keyword(Keyword.CHAPTER)] if not depth else ["§"] * sign
        label = [*name, writer.number() + "."] * (random.random() < 0.85)
        tokens = [writer.token(text, emphasis) for text in label]
        tokens += writer.title(random.choice((1, 2, 3, 4, 6, 8, 12)), emphasis)
        galley.y += random.uniform(0, 2) * (not depth)
        hanging = depth * step + random.choice((0, 4, 4))
        galley.paragraph(tokens, Role.CONTENTS, depth * step, hanging, size, inset=5)
        if depth or random.random() < 0.8:
            page += random.randint(0, 9)
            last = galley.lines[-1]
            y = last.baseline / X_HEIGHT
            number = Word(str(page), galley.box(galley.right - 3, y - 1.5, galley.right, y))
            items, box = (*last.line.items, number), union([last.box, number.box])
            dotted = leaders and number.box.left - last.box.right > 5 * X_HEIGHT
            galley.lines[-1] = last._replace(
                line=replace(last.line, items=items, box=box),
                has_leaders=dotted and random.random() < 0.8,
            )


def index(galley: Galley, end: float) -> None:
    random, writer, style = galley.random, galley.writer, galley.style
    # Every column of a page keeps one manner.
    dashes, comma = style.cyrillic, "," * (not style.cyrillic or style.hanging_items)
    align = "justified" if style.cyrillic else "left"
    while galley.y < end:
        depth = random.choice((0, 0, 1, 1, 2))
        tokens: list[Token] = [writer.token("—")] * depth * dashes
        capital = not depth and style.leading < 2.9
        tokens += writer.prose(random.choice((1, 1, 2, 2, 3, 5)), PLAIN, capital, comma)
        for _ in range(random.choice((0, 1, 1, 1, 1, 1, 2, 3, 6))):
            first = random.randint(1, 500)
            pages = f"{first}—{first + 3}" if random.random() < 0.2 else str(first)
            tokens.append(writer.token(pages + ","))
        indent, hanging = (0, 2.5) if dashes else (2 * depth, 6)
        galley.paragraph(stopped(tokens, ""), Role.INDEX, indent, hanging, style.small, align)
        galley.y += 2.5 * (random.random() < 0.08)
