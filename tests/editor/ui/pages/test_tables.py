from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint

from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Cell, Line, Word
from recognizer.tables import cell_box, cells
from tests.editor.ui.books import page, read_table, with_figure, with_ink
from tests.editor.ui.user import STAND_IN

ROWS = (("n", "one", "two"), ("sum", "six", "ten"), ("rest", "", "nil"))


@pytest.fixture
def user(reading):
    """With three rows of words that were read as a paragraph, and made a table by one key."""
    whole, lines = page([]), []
    for row, texts in enumerate(ROWS):
        boxes = [
            Box(100 + 300 * n, 100 + 80 * row, 170 + 300 * n, 130 + 80 * row) for n in range(3)
        ]
        words = tuple(Word(text, box) for text, box in zip(texts, boxes, strict=True) if text)
        lines.append(Line(words, union(boxes)))
        for word in words:
            whole = with_ink(whole, word.box)
    block = Block(BlockKind.PARAGRAPH, union(line.box for line in lines), tuple(lines))
    user = reading(replace(whole, blocks=(block,)))
    user.press("Down", "T")
    return user


def _table(user):
    return user.book.page(1).blocks[0]


def _texts(user):
    table = _table(user).table
    slots = [(cell.row, cell.column) for cell in cells(_table(user))]
    return [
        [user.book.cell_text(1, 0, *at) for at in slots if at[0] == row]
        for row in range(table.rows)
    ]


def _click_cell(user, row, column):
    user.click_box(user.workspace.pages.scan, cell_box(_table(user), Cell(row, column)))


def _click_word(user, text):
    panel = user.workspace.pages
    user.click_box(panel.scan, next(item.box for item in panel.items if item.text == text))


def test_a_picture_is_read_cell_by_cell(reading):
    picture = with_figure(page([]), Box(100, 100, 700, 160))
    user = reading(picture, recognizer=replace(STAND_IN, table=read_table))
    user.press("Down", "T")
    assert _texts(user) == [["cell", "cell"]]


def test_an_empty_cell_is_typed_into_and_a_full_one_retyped(user):
    _click_cell(user, 2, 1)
    user.type("about $x^2$")
    user.press("Return")
    _click_word(user, "one")
    user.press("Ctrl+L")
    user.type("at first")
    user.press("Return")
    assert _texts(user) == [
        ["n", "at first", "two"],
        list(ROWS[1]),
        ["rest", "about $x^{2}$", "nil"],
    ]


def test_columns_and_rows_are_joined_and_parted(user):
    _click_word(user, "one")
    user.press("Ctrl+Shift+Right")
    assert _texts(user)[0] == ["n", "one two"]
    _click_word(user, "two")
    user.press("Ctrl+Shift+K", "Ctrl+Shift+Down")
    assert _texts(user)[0] == ["n sum", "one six", "two ten"]
    _click_word(user, "sum")
    user.press("Ctrl+K")
    assert _texts(user) == list(map(list, ROWS))


def test_a_cell_is_extended_and_parted_again(user):
    _click_word(user, "rest")
    user.press("Alt+Right")
    assert Cell(2, 0, 1, 2) in cells(_table(user))
    user.press("Alt+Left")
    assert len(cells(_table(user))) == 9


def test_a_rule_is_set_and_a_columns_edge_dragged(user):
    _click_word(user, "n")
    before = _table(user).table.row_rules[1]
    user.press("Alt+2")
    assert _table(user).table.row_rules[1] == (before + 1) % 3
    scan, edge = user.workspace.pages.scan, _table(user).table.column_edges[1]
    grip = scan.on_screen(Box(edge, 200, edge, 200)).center().toPoint()
    user.drag(scan.viewport(), grip, grip + QPoint(round(220 * scan.zoom), 0))
    assert _texts(user)[0] == ["n one", "", "two"]
