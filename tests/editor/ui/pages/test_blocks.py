import pytest
from PySide6.QtCore import QPoint

from editor.ui import wording
from recognizer.geometry import Box
from recognizer.records import BlockKind, Emphasis, HeadingLevel
from tests.editor.ui.books import FIRST, page, with_blocks, with_figure

FIGURE = Box(100, 300, 500, 500)


def _labels(user):
    return [wording.block_label(block) for block in user.book.page(1).blocks]


def _click_label(user, block):
    gutter = user.workspace.pages.gutter
    user.click(gutter, gutter.labels()[block][1].center().toPoint())


@pytest.mark.parametrize("key", ["H", "Р"], ids=["Latin", "Cyrillic"])
def test_one_key_changes_a_blocks_kind_and_another_its_level(reading, key):
    user = reading(FIRST)
    user.press("Down", "Down")
    user.type(key.lower())
    user.press("2")
    block = user.book.page(1).blocks[1]
    assert (block.kind, block.level) == (BlockKind.HEADING, HeadingLevel.CHAPTER)
    assert _labels(user) == ["Paragraph", "Chapter", "Paragraph"]


def test_a_letter_is_typed_over_a_word_and_does_not_change_its_block(reading):
    user = reading(FIRST)
    user.press("Down", "Return")
    user.type("he")
    user.press("Return")
    assert (user.words(1)[0], _labels(user)[0]) == ("he", "Paragraph")


def test_a_statement_is_extended_over_the_paragraph_after_it(reading):
    user = reading(FIRST)
    _click_label(user, 0)
    user.press("S", "Down", "E", "Down", "N")
    assert _labels(user) == ["Statement", "↳ Paragraph", "… continued"]


def test_blocks_are_moved_joined_and_split(reading):
    user = reading(["one", "two", "three"])
    _click_label(user, 2)
    user.press("Ctrl+Up", "Ctrl+Up")
    assert user.words(1) == ["three", "one", "two"]
    user.press("Down", "J")
    assert [len(block.lines) for block in user.book.page(1).blocks] == [1, 2]
    user.press("Return", "Right", "Ctrl+K")
    assert [len(block.lines) for block in user.book.page(1).blocks] == [1, 1, 1]


def test_a_figures_edge_is_dragged(reading):
    user = reading(with_figure(page(FIRST), FIGURE))
    scan = user.workspace.pages.scan
    user.click_box(scan, FIGURE)
    area = scan.on_screen(FIGURE)
    grip = QPoint(round(area.right()), round(area.center().y()))
    user.drag(scan.viewport(), grip, grip + QPoint(round(100 * scan.zoom), 0))
    box = user.book.page(1).blocks[-1].box
    assert box[:2] == FIGURE[:2]
    assert box.right == pytest.approx(600, abs=3)
    assert scan.marked == box


def test_a_caption_is_tied_to_its_figure(reading):
    user = reading(with_figure(page(["Some text", "Fig. 1."]), FIGURE))
    _click_label(user, 1)
    user.press("C", "L")
    user.click_box(user.workspace.pages.scan, FIGURE)
    blocks = {block.kind: block.tie for block in user.book.page(1).blocks}
    assert blocks[BlockKind.CAPTION] == blocks[BlockKind.FIGURE] != 0


def test_a_note_is_tied_to_its_mark_by_keys_alone(reading):
    user = reading(
        with_blocks(page(["known 1)", "1) See above."]), {1: {"kind": BlockKind.FOOTNOTE}})
    )
    user.press("Down", "Down", "L", "Left", "Left", "Left", "Left", "Return")
    text, note = user.book.page(1).blocks
    mark = text.lines[0].items[-1]
    assert (mark.text, mark.emphasis) == ("1)", Emphasis.FOOTNOTE_MARK)
    assert mark.tie == note.tie != 0


def test_the_pages_tex_follows_each_mend_and_leads_to_its_block(reading):
    user = reading(["Tben $a+b$ holds", "and so on"])
    source = user.workspace.pages.source
    assert not source.isVisible()
    user.press("F9", "Tab", "2")
    assert source.toPlainText().startswith("Then $a + b$ holds")
    line = source.document().find("and so")
    user.click(source.viewport(), source.cursorRect(line).center())
    assert user.workspace.pages.page.choice.block == 1
    assert [each.cursor.selectedText() for each in source.extraSelections()] == ["and so on"]
