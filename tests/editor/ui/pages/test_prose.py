from recognizer.records import Emphasis
from tests.editor.ui.books import make_project


def test_tab_finds_doubtful_words_through_the_book_and_a_digit_picks(user):
    user.press("Ctrl+5", "Tab")
    panel = user.workspace.pages
    assert panel.item.word.text == "Tben"
    user.press("2")
    assert user.words(1)[0] == "Then"
    assert panel.scan.page == 1
    user.press("Tab")
    assert (panel.scan.page, panel.item.word.text) == (2, "fonnula")


def test_a_typed_word_is_mended_through_the_book(user):
    user.press("Ctrl+5", "Tab", "Return")
    user.type("Тоді")
    user.press("Return", "Ctrl+T", "Return")
    assert user.words(1)[0] == "Тоді"
    assert "Тоді," in user.words(2)


def test_a_word_is_emphasised_and_another_deleted(user):
    user.press("Ctrl+5", "Right")
    user.select(user.workspace.pages.inspector.emphasis, "Italic")
    assert user.book.page(1).blocks[0].lines[0].items[0].emphasis is Emphasis.ITALIC
    user.click_box(user.workspace.pages.scan, user.workspace.pages.items[2].box)
    user.press("Del")
    assert user.words(1)[:2] == ["Tben", "hold"]
    assert user.workspace.pages.item.member.tex == "a + b = c"


def test_a_word_is_typed_over(user):
    user.press("Ctrl+5", "Tab")
    user.type("When")
    user.press("Return")
    assert user.words(1)[0] == "When"


def test_a_digit_that_picks_no_spelling_begins_a_number(user):
    user.press("Ctrl+5", "Right", "Right", "Right", "1", "2", "Return")
    assert user.words(1)[:3] == ["Tben", "12", "hold"]


def test_a_word_is_found_round_the_book(user):
    user.press("Ctrl+5", "Ctrl+F")
    user.type("Tben")
    panel, pages = user.workspace.pages, []
    for key in ("Return", "F3", "F3"):
        user.press(key)
        pages.append((panel.scan.page, panel.item.text))
    assert pages == [(1, "Tben"), (2, "Tben,"), (1, "Tben")]


def test_a_word_is_not_mended_in_places_that_were_never_shown(newcomer, tmp_path):
    user = newcomer.start(make_project(tmp_path / "many.corr", ["Tben " * 10] * 12))
    user.press("Ctrl+5", "Tab", "2", "Ctrl+T")
    assert user.dialog.primary.text().startswith("Show ")
    user.press("Return")
    assert user.words(1).count("Then") == 1
    for _ in range(10):
        if user.dialog:
            user.press("Return")
    assert set(user.words(1)) == {"Then"}
