import random
from contextlib import suppress
from dataclasses import replace

import pytest

from recognizer.formula import edits
from recognizer.formula.parsing import parse_tex
from recognizer.formula.printing import to_tex
from recognizer.formula.table import SYMBOLS, Kind
from recognizer.formula.tree import Alternative, Formula, Position, places
from recognizer.geometry import Box
from tests.recognizer.formula.trees import random_formula

SIGNS = [name for name, e in SYMBOLS.items() if e.kind not in (Kind.LETTER, Kind.CYRILLIC)]


@pytest.mark.parametrize(
    ("before", "edit", "arguments", "after"),
    [
        ("x2", edits.raise_symbol, (1,), "x^2"),
        ("x^n+1", edits.raise_symbol, (2,), "x^{n+}1"),
        ("x_2", edits.raise_symbol, (1,), "x2"),
        ("I_{Q+}", edits.raise_symbol, (2, True), "I_{Q^+}"),
        ("e^{x1}", edits.lower_symbol, (2, True), "e^{x_1}"),
        ("x^2i", edits.lower_symbol, (2,), "x_i^2"),
        ("x^{2y}", edits.lower_symbol, (2,), "x^2y"),
        ("a_{ibj}", edits.put_on_line, (2,), "a_ib_j"),
        ("x^2", edits.delete_symbol, (1,), "x"),
        ("ax^2", edits.delete_symbol, (1,), "a^2"),
        (r"\bar x+1", edits.delete_symbol, (0,), "x+1"),
        (r"\frac ab", edits.delete_symbol, (0,), "ab"),
        ("x^2", edits.insert_symbol, (0, "y"), "x^2y"),
        (r"\{e_k", edits.insert_symbol, (2, r"\}"), r"\{e_k\}"),
        ("y^{(n}", edits.insert_symbol, (2, ")"), "y^{(n)}"),
        ("x^2", edits.insert_symbol, (1, "-", True), "x^{-2}"),
        ("x_1", edits.insert_symbol, (0, r"\hat"), r"\hat x_1"),
        ("f_1", edits.insert_symbol, (0, "'"), "f_1'"),
        ("2", edits.insert_symbol, (0, r"\sqrt"), r"\sqrt2"),
        ("v^2", edits.replace_symbol, (0, r"\nu"), r"\nu^2"),
    ],
)
def test_an_edit_gives_what_typing_would(before, edit, arguments, after):
    assert edit(parse_tex(before), *arguments) == parse_tex(after)


def test_other_symbols_keep_what_was_measured():
    typed = parse_tex("ab2")
    doubtful = replace(
        typed.symbols[1],
        alternatives=(Alternative("b", 0.6), Alternative("h", 0.4)),
        box=Box(1, 2, 3, 4),
        position=Position(0, 0.2, 1, 0),
    )
    formula = Formula((typed.symbols[0], doubtful, typed.symbols[2]), typed.shape)
    assert edits.raise_symbol(formula, 2).symbols[1] == doubtful


@pytest.mark.parametrize(
    ("edit", "place"),
    [
        (edits.delete_symbol, 0),
        (edits.raise_symbol, 0),
        (edits.put_on_line, 0),
        (edits.lower_symbol, 5),
    ],
)
def test_an_impossible_edit_is_refused(edit, place):
    with pytest.raises(edits.EditError):
        edit(parse_tex("x"), place)


def test_no_run_of_edits_loses_a_symbol_or_breaks_the_tex():
    chance = random.Random(3)
    changes = {edits.raise_symbol: 0, edits.lower_symbol: 0, edits.put_on_line: 0}
    changes |= {edits.delete_symbol: -1, edits.insert_symbol: 1}
    for _ in range(100):
        formula = random_formula(chance, depth=2)
        for edit in chance.choices(list(changes), k=8):
            length = len(formula.symbols)
            name = [chance.choice(SIGNS)] if edit is edits.insert_symbol else []
            with suppress(edits.EditError):
                formula = edit(formula, chance.randrange(length), *name)
                assert list(places(formula.shape)) == list(range(length + changes[edit]))
                parse_tex(to_tex(formula))
