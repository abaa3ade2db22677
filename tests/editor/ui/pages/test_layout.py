from dataclasses import replace

from PySide6.QtCore import Qt

from recognizer.geometry import Box, union
from recognizer.records import Block, BlockKind, Language
from tests.editor.ui.books import as_one_block, make_project, page, read_nothing
from tests.editor.ui.user import STAND_IN, bare


def _draw(user, box, modifier=Qt.KeyboardModifier.NoModifier):
    view = user.workspace.pages.scan
    area = view.on_screen(box).toRect()
    user.drag(view.viewport(), area.topLeft(), area.bottomRight(), modifier)


def _click_formula(user, tex):
    member = next(each for each in user.members() if bare(each.tex) == tex)
    user.workspace.pages.go_to(member.page)
    user.click_box(user.workspace.pages.scan, member.box)


def test_a_box_round_a_missed_formula_is_read_and_can_become_prose(user):
    user.press("Ctrl+5", "Ctrl+B")
    _draw(user, Box(200, 500, 300, 550))
    user.menu("as-formula")
    assert "z^{2}" in user.readings()
    _click_formula(user, "z^{2}")
    user.press("Ctrl+Shift+T")
    assert "z^{2}" not in user.readings()
    assert "prose" in user.words(1)


def test_prose_becomes_a_picture_and_undo_brings_it_back(user):
    user.press("Ctrl+5")
    before = user.words(1)
    _draw(user, Box(40, 45, 800, 105), Qt.KeyboardModifier.ShiftModifier)
    user.menu("as-picture")
    assert user.book.page(1).blocks[0].kind is BlockKind.FIGURE
    assert "Tben" not in user.words(1)
    user.press("Ctrl+Z")
    assert user.words(1) == before


def test_formulas_are_split_and_joined(user):
    user.open_group("g(l,x)=0")
    user.press(*["Right"] * 4, "Ctrl+K")
    assert {"g(l,x)", "=0"} < set(user.readings())
    assert user.in_hand == "g(l,x)"
    user.press("Ctrl+5")
    _click_formula(user, "g(l,x)")
    user.press("Ctrl+Shift+J")
    assert "g(l,x)=0" in user.readings()


def test_a_paragraph_becomes_a_heading_and_another_continues(user):
    user.press("Ctrl+5", "Right")
    user.select(user.workspace.pages.inspector.kind, "Heading")
    _click_formula(user, "g(l,x)=0")
    user.press("Up")
    user.menu("starts")
    blocks = user.book.page(1).blocks
    assert blocks[0].kind is BlockKind.HEADING
    assert blocks[2].continues


def test_punctuation_and_the_number_of_a_display_are_typed(user):
    user.press("Ctrl+5")
    inspector = user.workspace.pages.inspector
    _click_formula(user, "f(v)+2")
    user.select(inspector.kind, "Display")
    for field, text in ((inspector.punctuation, ";"), (inspector.number, "3.2")):
        user.fill(field, text)
        user.press("Return")
    assert (user.workspace.pages.item.punctuation, user.workspace.pages.item.line.number) == (
        ";",
        "3.2",
    )


def test_a_shortcut_works_while_the_boxs_menu_is_open(user):
    user.press("Ctrl+5", "Ctrl+B")
    _draw(user, Box(200, 500, 300, 550))
    assert user.workspace.pages.popup.isVisible()
    user.press("Ctrl+Shift+F")
    assert "z^{2}" in user.readings()
    assert not user.workspace.pages.popup.isVisible()


def test_a_box_is_read_in_the_language_of_its_book(reading):
    russian = replace(page(["so"]), language=Language.RUSSIAN)
    user = reading(replace(page(["so"]), language=None), russian)
    _draw(user, Box(200, 300, 300, 350), Qt.KeyboardModifier.ShiftModifier)
    user.press("Ctrl+Shift+T")
    assert user.words(1) == ["so", "проза"]


def test_a_caption_that_was_read_into_the_text_beside_it_is_boxed_and_named(reading):
    user = reading(["Fig. 9. and the text goes on"])
    panel = user.workspace.pages
    _draw(user, union(item.box for item in panel.items[:2]), Qt.KeyboardModifier.ShiftModifier)
    user.press("C")
    assert panel.page.block.kind is BlockKind.CAPTION
    assert [word.text for word in panel.page.block.lines[0].items] == ["Fig.", "9."]


def test_a_block_marked_for_review_is_reached_by_tab_and_accepted(newcomer, tmp_path):
    block = Block(BlockKind.PICTURE, Box(60, 60, 600, 200), review="the reply was empty")
    user = newcomer.start(make_project(tmp_path / "notes.corr", replace(page([]), blocks=(block,))))
    user.press("Ctrl+5", "Tab", "Shift+Return")
    assert [(each.box, each.review) for each in user.book.page(1).blocks] == [(block.box, "")]


def test_ink_that_cannot_be_read_is_typed_by_hand(newcomer, project):
    user = newcomer.start(project, replace(STAND_IN, region=read_nothing))
    user.press("Ctrl+5", "Ctrl+B")
    _draw(user, Box(200, 500, 300, 550))
    user.menu("as-formula")
    user.press("Return", "Ctrl+L")
    user.type("w+1")
    user.press("Return")
    assert user.verified() == ["w+1"]


def test_a_label_taken_into_a_formula_is_split_off_and_becomes_prose_unread(newcomer, tmp_path):
    user = newcomer.start(make_project(tmp_path / "label.corr", ["so $(4.)x+y$ holds"]))
    user.press("Ctrl+5", "Right", "Right", "Return", "End", "Left", "Left", "Ctrl+K")
    _click_formula(user, "(4.)")
    user.press("Ctrl+Shift+T")
    assert (user.words(1), user.readings()) == (["so", "(4.)", "holds"], ["x+y"])


def test_a_heading_is_cut_off_the_paragraph_that_it_was_read_with(newcomer, tmp_path):
    glued = as_one_block(page(["Series", "and so on"]))
    user = newcomer.start(make_project(tmp_path / "glued.corr", glued))
    user.press("Ctrl+5", "Right", "Right", "Ctrl+K", "Left")
    user.select(user.workspace.pages.inspector.kind, "Heading")
    assert [each.kind for each in user.book.page(1).blocks] == ["heading", "paragraph"]
