"""Random formulas over the whole symbol table."""

from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import (
    Accent,
    Alternative,
    Fraction,
    Gap,
    Grid,
    Hint,
    Leaf,
    Root,
    Rule,
    Scripts,
    Stack,
    Symbol,
    assemble,
)

ACCENTS = [name for name, e in SYMBOLS.items() if e.kind in (Kind.ACCENT, Kind.UNDER_ACCENT)]
LEAVES = [name for name in SYMBOLS if name not in (*ACCENTS, r"\frac", r"\sqrt")]
# The signs on which printing turns, which a fair draw from the table would seldom bring together.
TELLING = [
    r"(",
    r")",
    r"(",
    r")",
    r"[",
    r"]",
    r"\{",
    r"\}",
    r"|",
    r"|",
    r"\|",
    r"'",
    r".",
    r",",
    r"-",
    r"=",
    r"*",
    r"[",
    r"]",
    r":",
    r"d",
    r"x",
    r"1",
    r"\int",
    r"\sum",
    r"\ldots",
    r"я",
    r"\mathrm{d}",
]
WORDS = ["sin", "lim", "tg", "th", "div", "mod", "if", "sup", "const"]


def random_formula(random, depth=3, odd=False):
    """With `odd`, any symbol may stand anywhere and rows may be empty, as after edits."""
    symbols = []

    def symbol(name):
        if odd and random.random() < 0.15:
            name = random.choice([*ACCENTS, r"\frac", r"\sqrt", *TELLING])
        gap = random.choice([Gap.NONE] * 10 + [Gap.WORD, Gap.WIDE])
        hints = random.choice([Hint.NONE] * 12 + list(Hint))
        symbols.append(Symbol((Alternative(name, 1.0),), gap=gap, hints=hints))
        return len(symbols) - 1

    def leaf():
        return Leaf(symbol(random.choice(random.choice([LEAVES, TELLING]))))

    def row(depth, least=1):
        count = random.randint(0 if odd else least, 1 + depth)
        return tuple(each for _ in range(count) for each in nodes(depth - 1))

    def nodes(depth):
        match random.randrange(16) if depth >= 0 else None:
            case 0 | 1:
                base = random.choice([None, *[depth - 1] * 5])
                *before, base = (None,) if base is None else nodes(base)
                if isinstance(base, Scripts) and not odd:
                    return (*before, base)
                return (*before, Scripts(base, row(depth, 0), row(depth)))
            case 2:
                return (Scripts(leaf(), row(depth)),)
            case 3:
                return (Fraction(symbol(r"\frac"), row(depth), row(depth)),)
            case 4:
                return (Root(symbol(r"\sqrt"), row(depth), row(0, 0)),)
            case 5:
                return (Accent(symbol(random.choice(ACCENTS)), row(depth)),)
            case 6:
                return (Stack((Leaf(symbol(r"\to")),), row(depth), row(0, 0)),)
            case 7:
                columns = random.randint(1, 3)
                grid = Grid(tuple(tuple(row(depth) for _ in range(columns)) for _ in range(2)))
                if random.random() < 0.3:
                    rule = random.choice([Rule(0), Rule(1), Rule(1, 2, 2), Rule(2)])
                    grid = Grid(grid.rows, random.choice(["", "l", "|r||c|"]), (rule,))
                elif random.random() < 0.1:
                    grid = Grid(grid.rows, small=True)
                opening, closing = random.choice(["()", "||", (r"\{", ""), ("", r"\}"), ("", "")])
                before, after = ([Leaf(symbol(n))] if n else [] for n in (opening, closing))
                return (*before, grid, *after)
            case 8:
                return tuple(Leaf(symbol(rf"\mathrm{{{c}}}")) for c in random.choice(WORDS))
        return (leaf(),)

    shape = (leaf(), *row(depth)) if odd else row(depth)
    return assemble(symbols, shape)
