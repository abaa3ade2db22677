from dataclasses import replace
from threading import current_thread, main_thread

from editor.ui.sheets import shared, tiles
from tests.editor.ui import books
from tests.editor.ui.user import bare


def test_one_digit_settles_a_shape_in_every_formula_but_those_left_out(user):
    panel = user.workspace.glyphs
    user.open_group("v_{1}")
    user.press("Ctrl+G")
    assert panel.bar.primary.text().startswith("Settle 5 glyphs as v")
    spared = next(each for each in user.members() if bare(each.tex) == "f(v)+3")
    user.click_row(panel.sheet, [glyph.member for glyph in panel.sheet.rows].index(spared.id))
    user.press("2")
    assert [tex for tex in user.readings() if "v" in tex] == ["f(v)+3"]
    assert sum(r"\nu" in tex for tex in user.readings()) == 4


def test_enter_leaves_those_that_are_read_otherwise_and_a_digit_names_them_too(
    newcomer, tmp_path, monkeypatch
):
    def in_one_sort(tex, left, top, printed=books.occurrence):
        made, ink = printed(tex, left, top), printed("1", left, top).formula.symbols[0].ink
        symbols = (replace(made.formula.symbols[0], ink=ink), *made.formula.symbols[1:])
        return replace(made, formula=replace(made.formula, symbols=symbols))

    monkeypatch.setattr(books, "occurrence", in_one_sort)
    user = newcomer.start(books.make_project(tmp_path / "ones.corr", ["$1$ " * 6 + "$la$ $lb$"]))
    user.press("Ctrl+1")
    assert user.workspace.glyphs.bar.primary.text().startswith("Settle 6 of 8 as 1")
    user.press("Return")
    assert user.readings() == [*"111111", "la", "lb"]
    user.press("Ctrl+Z", "1")
    assert user.readings() == [*"111111", "1a", "1b"]


def test_a_sort_is_named_with_a_word(user):
    user.open_group("v_{1}")
    user.press("Ctrl+G", "Ctrl+L")
    user.type(r"\operatorname{Re")
    user.press("Return")
    assert user.dialog.message.isVisible()
    user.type("}")
    user.press("Return")
    assert sum(r"\operatorname{Re}" in tex for tex in user.readings()) == 5


def test_the_list_and_the_button_give_one_count(user):
    user.show("glyphs")
    panel = user.workspace.glyphs
    for _ in range(3):
        assert f" {panel.entry(panel.queue.current()).size} " in panel.bar.primary.text()
        user.press("Return")


def test_a_long_label_is_never_cut_off_unseen(user):
    text, _ = tiles.fitted("now P bold italic sans-serif", user.window.font(), 60)
    assert text.startswith("now P")
    assert text.endswith("…")


def test_enter_settles_a_shape_as_read_and_moves_on(user):
    user.press("Ctrl+1")
    panel, before = user.workspace.glyphs, user.readings()
    first = panel.subject.name
    user.press("Return")
    assert first not in [each.name for each in panel.queue.rows]
    assert user.readings() == before
    assert not user.verified()


def test_undo_shows_the_sheet_again(user):
    user.press("Ctrl+1")
    first = user.workspace.glyphs.subject
    user.press("Return", "Ctrl+Z")
    assert user.workspace.glyphs.subject == first


def test_a_large_book_is_searched_away_from_the_windows_thread(user, monkeypatch):
    monkeypatch.setattr(shared, "_LARGE_BOOK", 0)
    threads, search = [], user.book.glyph_sheets
    monkeypatch.setattr(
        user.book, "glyph_sheets", lambda most: threads.append(current_thread()) or search(most)
    )
    user.press("Ctrl+1")
    assert threads[0] is not main_thread()
    assert user.dialog is None
    user.press("Return")
    assert user.book.history()[-1].action == "indicate_glyphs"
