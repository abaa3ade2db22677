import numpy as np

from recognizer.formula.parsing import parse_tex
from recognizer.geometry import Box
from recognizer.layout.geometry.components import Components
from recognizer.layout.structure.languages import script_warnings
from recognizer.layout.structure.unread import unread_ink, with_stray_ink
from recognizer.records import Block, BlockKind, Line, Occurrence

X_HEIGHT = 20


def test_a_lost_script_is_unread_and_raises_the_doubt_of_its_formula_alone():
    mask = np.zeros((200, 600), bool)
    read = [Box(100, 100, 120, 120), Box(400, 100, 420, 120)]
    lost, dust = Box(130, 84, 140, 98), Box(300, 30, 304, 34)
    for left, top, right, bottom in (*read, lost, dust):
        mask[top:bottom, left:right] = True
    ink = Components(mask)
    stray = ink.uncovered(np.array(read), 1)
    unread = unread_ink(ink, stray, X_HEIGHT)
    assert unread == (lost,)

    items = tuple(Occurrence(parse_tex("x"), box, x_height=X_HEIGHT) for box in read)
    block = Block(BlockKind.DISPLAY, read[0], (Line(items, read[0]),))
    touched, far = with_stray_ink(block, ink, stray, unread).lines[0].items
    assert touched.stray_ink > 0.2
    assert far.stray_ink == 0


def test_unreadable_ink_in_rows_is_taken_for_another_script_and_scattered_ink_is_not():
    random = np.random.default_rng(0)
    rows, scattered = np.zeros((2, 900, 900), bool)
    for place in range(300):
        top, left = 40 + place // 25 * 60, 40 + place % 25 * 32
        rows[top : top + 24, left : left + 24] = True
        top, left = random.integers(0, 880, 2)
        scattered[top : top + 12, left : left + 12] = True
    assert "script" in script_warnings(Components(rows))[0]
    assert script_warnings(Components(scattered)) == ()
