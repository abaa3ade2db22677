"""Sets running text: paragraphs, displays, statements, proofs, lists and headings."""

from __future__ import annotations

from recognizer.layout.structure.keywords import Keyword
from recognizer.layout.structure.roles import Role
from recognizer.records import Emphasis
from recognizer.training.layout.galley import Galley, natural_width
from recognizer.training.layout.style import BOLD, ITALIC, PLAIN, SPACED
from recognizer.training.layout.wording import OPEN_BOTH, OPEN_END, OPEN_START, Token, stopped


def _length(galley: Galley) -> int:
    return galley.random.choice((2, 4, 6, 9, 14, 20, 30, 50))


def _text(
    galley: Galley,
    head: list[Token],
    role: Role,
    indent: float,
    emphasis: Emphasis = PLAIN,
    size: float = 1.0,
    hanging: float = 0.0,
    capital: bool = False,
) -> None:
    """A paragraph, with the displays that interrupt it."""
    random, capital = galley.random, capital or role is not Role.TEXT
    while True:
        shown = random.random() < 0.2 + 1.5 * galley.style.formula_share
        stop = random.choice(("", "", "", ":", ",")) if shown else random.choice("........:")
        count = random.choice((1, 1, 2, 3, 5, 8, 14, 25)) if role is Role.TEXT else _length(galley)
        tokens = galley.writer.prose(count, emphasis, capital, stop)
        galley.paragraph([*head, *tokens], role, indent, hanging, size)
        if not shown:
            return
        capital = random.random() < 0.45
        display(galley, "." if capital else random.choice(("", ",", ",")), size)
        if capital and galley.style.indent and random.random() < 0.55:
            return
        head, role, indent = [], Role.TEXT, hanging


def display(galley: Galley, stop: str, size: float = 1.0, role: Role = Role.DISPLAY) -> None:
    random, writer, style = galley.random, galley.writer, galley.style
    count = random.choice((1, 1, 1, 1, 1, 2, 2, 3, 5))
    broken, aligned = random.random() < 0.5, random.random() < 0.4
    tall, start = random.choice((0.1, 0.9)), random.uniform(0, 0.3) * galley.width
    galley.y += style.display_skip * random.uniform(0.2, 1.2)
    for place in range(count):
        room, last = galley.width / size, place == count - 1
        width = room * random.choice((random.uniform(0.12, 0.7), random.uniform(0.3, 1)))
        tokens = [writer.formula(width, tall=tall)]
        if random.random() < 0.3:
            words = writer.prose(random.choice((1, 1, 1, 2, 3, 4)), capital=False, stop="")
            words = words if random.random() < 0.6 else []
            parts = [writer.formula(width * share, tall=tall) for share in (0.5, 0.2)]
            tokens = [parts[0], *words, parts[1]] if random.random() < 0.85 else [*words, parts[0]]
        if broken and count > 1 and tokens[0].formula:
            shape = OPEN_START if last else OPEN_BOTH if place else OPEN_END
            tokens[0] = tokens[0]._replace(formula=shape if random.random() < 0.7 else OPEN_START)
        tokens = stopped(tokens, stop if last else "" if broken else ",")
        spaces = [random.choice((0.8, 2, 4)) if len(tokens) < 4 else 0.9 for _ in tokens]
        slack = max(room - sum(token.width for token in tokens) - sum(spaces[:-1]), 0) * size
        numbered = slack > 6 and random.random() < (0.4 if last else 0.15)
        indent = slack / 2 + random.gauss(0, 0.5) - numbered * random.choice((0, 0, 2))
        if style.display_indent is not None:
            indent = style.display_indent
        elif count > 1 and aligned:
            indent = start + random.choice((0, 0, 4))
        elif count > 1 and broken and random.random() < 0.6:
            indent = slack * place / (count - 1)
        galley.row(tokens, role, min(max(indent, 0), slack), size, spaces, numbered)
        galley.y += random.uniform(0, 1)
    galley.y += style.display_skip * random.uniform(0.2, 1.0)


def paragraph(galley: Galley, indented: bool = True) -> None:
    random, writer, style = galley.random, galley.writer, galley.style
    galley.y += style.paragraph_skip
    head, chance, size = list[Token](), random.random(), 1.0
    after_display = bool(galley.lines) and galley.lines[-1].role is Role.DISPLAY
    if chance < 0.08:
        # A run-in heading.
        emphasis = random.choice((BOLD, BOLD, BOLD, ITALIC, SPACED))
        number = [writer.token(writer.number() + ".", emphasis)] * (random.random() < 0.7)
        head = [*number, *stopped(writer.title(random.randint(1, 9), emphasis), ".")]
        galley.y += random.uniform(0, 2)
    elif chance > 0.94:
        # A head of no statement, such as "Hint." or "Step 2.".
        emphasis = random.choice((style.head_emphasis, style.proof_emphasis))
        head = [writer.token(writer.word(4).capitalize(), emphasis)]
        head = stopped(head + [writer.token(writer.number(1))] * (random.random() < 0.3), ".")
    elif chance < 0.11:
        head = [writer.token(writer.number(1) + ".", BOLD)]
        galley.y += random.uniform(0, 2)
    elif chance < 0.15:
        mention = [*writer.mention(), *writer.prose(random.choice((1, 5, 20)), capital=False)]
        galley.paragraph(mention, Role.PARAGRAPH, style.indent)
        return
    elif chance < 0.22:
        size = style.small
    if 0.2 < chance < 0.25:
        # Set off by white alone.
        galley.y += random.uniform(1.5, 4)
        indented = random.random() < 0.5
    emphasis = ITALIC if random.random() < 0.06 else PLAIN
    indent = style.indent * indented
    # After a display, only an indent or a head shows a new paragraph.
    role = Role.TEXT if after_display and not indent and not head else Role.PARAGRAPH
    inset = random.uniform(2, 7) if random.random() < 0.04 else 0.0
    _text(galley, head, role, indent + inset, emphasis, size, inset, capital=True)


def continued(galley: Galley) -> None:
    random = galley.random
    inset = random.uniform(2, 6) if random.random() < 0.08 else 0.0
    emphasis = ITALIC if random.random() < 0.1 else PLAIN
    _text(galley, [], Role.TEXT, inset, emphasis, hanging=inset, capital=random.random() < 0.12)


def _head(galley: Galley, keyword: Keyword, emphasis: Emphasis, numbered: float) -> list[Token]:
    random, writer = galley.random, galley.writer
    head = [writer.token(writer.keyword(keyword), emphasis)]
    if random.random() < numbered:
        number = writer.token(writer.number(), emphasis if emphasis is BOLD else PLAIN)
        head = [*head, number] if random.random() < 0.92 else [*stopped([number], "."), *head]
    elif emphasis is not PLAIN and random.random() < 0.15:
        head += [writer.token(writer.word(), emphasis) for _ in range(random.randint(1, 3))]
    if random.random() < 0.12:
        head += [writer.token("(" + writer.word()), writer.token(writer.word() + ")")]
    return stopped(head, galley.style.head_stop or "." * (emphasis is not BOLD))


def statement(galley: Galley) -> None:
    random, style = galley.random, galley.style
    galley.y += style.statement_skip + style.paragraph_skip
    head = _head(galley, Keyword.STATEMENT, style.head_emphasis, 0.8)
    size = style.small if random.random() < 0.15 else 1.0
    if random.random() < 0.07:
        galley.paragraph(head, Role.STATEMENT, style.head_indent, size=size)
        display(galley, ".", size)
    else:
        emphasis = random.choice((ITALIC, PLAIN))
        _text(galley, head, Role.STATEMENT, style.head_indent, emphasis, size)
        if random.random() < 0.2:
            items(galley, emphasis)
    galley.y += style.statement_skip
    if random.random() < 0.5:
        proof(galley)


def proof(galley: Galley) -> None:
    head = _head(galley, Keyword.PROOF, galley.style.proof_emphasis, 0.0)
    _text(galley, head, Role.PROOF, galley.style.head_indent)
    galley.y += galley.style.statement_skip * (galley.random.random() < 0.5)


def problems(galley: Galley) -> None:
    random, writer, style = galley.random, galley.writer, galley.style
    dotted = random.random() < 0.6
    first, prefix = random.randint(1 if dotted else 13, 300), f"{writer.number(1)}." * dotted
    emphasis = BOLD if random.random() < 0.85 else PLAIN
    for number in range(first, first + random.randint(2, 9)):
        galley.y += style.statement_skip / 2
        head = [writer.token(f"{prefix}{number}.", emphasis)]
        if random.random() < 0.25:
            formula = writer.formula(random.uniform(8, 35), ".", tall=0.4)
            galley.paragraph([*head, formula], Role.STATEMENT, style.head_indent)
        else:
            _text(galley, head, Role.STATEMENT, style.head_indent)
        if random.random() < 0.2:
            random.choice((items, paragraph))(galley)


def items(galley: Galley, emphasis: Emphasis = PLAIN) -> None:
    random, writer, style = galley.random, galley.writer, galley.style
    form = random.choice(("{})", "{})", "{})", "({})", "({})", "{}.", "{}.", "{}.", "•", "—"))
    names = random.choice((("1", "2", "3", "4"), "1234", "abcd", ("i", "ii", "iii", "iv")))
    if form == "{}." and not names[0].isdigit():
        names = random.choice(("ABCD", ("I", "II", "III", "IV"), "1234"))
    indent = random.uniform(0, 4) if style.hanging_items else style.indent
    skip = random.choice((0, 0, random.uniform(0, 1.5)))
    manner = random.choice(("formulas", "phrases", "phrases", "paragraphs", "paragraphs"))
    bold = form != "{}." and random.random() < 0.15
    for place in range(random.choice((1, 2, 2, 3, 3, 4, 7))):
        galley.y += skip
        label = writer.token(form.format(names[place % 4]), BOLD if bold else PLAIN)
        hanging = (indent + label.width + 0.8) * style.hanging_items
        if manner == "paragraphs":
            _text(galley, [label], Role.ITEM, indent, emphasis, hanging=hanging)
        elif manner == "phrases":
            capital = form == "{}." or random.random() < 0.2
            tokens = writer.prose(random.randint(1, 18), emphasis, capital, random.choice(";;,."))
            galley.paragraph([label, *tokens], Role.ITEM, indent, hanging)
        else:
            formulas = [writer.formula(random.uniform(6, 22), ",", 0.2) for _ in range(2)]
            tokens = [label, *formulas[: random.randint(1, 2)]]
            spaces = [0.9, random.uniform(1, 9), 0][: len(tokens)]
            galley.row(tokens, Role.ITEM, indent, spaces=spaces)
    galley.y += skip
    if random.random() < 0.15:
        galley.paragraph(writer.prose(_length(galley), emphasis, capital=False), Role.TEXT)


def heading(galley: Galley, keyword: Keyword | None = None, major: bool = False) -> None:
    """A chapter's number and its title are one heading."""
    random, writer = galley.random, galley.writer
    emphasis = random.choice((BOLD, BOLD, BOLD, BOLD, ITALIC, PLAIN, SPACED))
    capitals = random.random() < (0.5 if major else 0.2) or (emphasis is PLAIN and not major)
    size = random.uniform(1, 1.9) if major else random.choice((1, random.uniform(0.85, 1.35)))
    align, role = random.choice(("left", "left", "justified", *["centre"] * 3)), Role.HEADING
    indent = random.choice((0, galley.style.indent)) * (align != "centre")
    galley.y += random.uniform(1.2, 5)
    tokens = writer.title(random.choice((1, 2, 2, 3, 4, 5, 7, 10)), emphasis, capitals)
    if keyword is Keyword.CHAPTER:
        texts = (writer.keyword(keyword), random.choice((writer.number(1), "IV")))
        label = [writer.token(text, random.choice((emphasis, PLAIN))) for text in texts]
        label = label[random.random() < 0.1 :]
        if random.random() < 0.8:
            galley.paragraph(label, role, indent, size=random.uniform(0.9, 1.5), align=align)
            galley.y += random.uniform(0.3, 5)
            role = Role.MORE_HEADING
        else:
            tokens = [*stopped(label, "."), *tokens]
    elif keyword:
        name = writer.keyword(keyword)
        tokens = [*tokens[: random.randint(0, 1)], writer.token(name, emphasis)]
    elif random.random() < 0.8:
        label = [writer.token(writer.number() + random.choice((".", ".", "")), emphasis)]
        tokens = [*[writer.token("§", emphasis)] * (random.random() < 0.35), *label, *tokens]
    tokens = stopped(tokens, "." if random.random() < 0.3 else "")
    inset = random.uniform(0, 0.3) * galley.width * (align != "justified")
    if align == "centre":
        indent = inset = inset / 2
    hanging = indent if align == "centre" else random.choice((0, indent, natural_width(tokens[:1])))
    galley.paragraph(tokens, role, indent, hanging, size, align, inset)
    galley.y += random.uniform(3, 12) if major else random.uniform(0, 2.2)


def section(galley: Galley) -> None:
    heading(galley)
    if galley.random.random() < 0.12:
        heading(galley)
    if galley.random.random() < 0.8:
        paragraph(galley, indented=galley.random.random() < 0.6)
    else:
        galley.random.choice((statement, problems))(galley)
