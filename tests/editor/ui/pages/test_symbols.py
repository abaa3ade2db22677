from tests.editor.ui.user import bare


def _click_symbol(user, tex, place):
    user.show("pages")
    member = next(each for each in user.members() if bare(each.tex) == tex)
    user.click_box(user.workspace.pages.scan, member.formula.symbols[place].box)


def test_a_click_and_a_digit_mend_a_symbol_on_its_page(user):
    _click_symbol(user, "f(v)+2", 2)
    user.press("2")
    assert user.readings()[3] == r"f(\nu)+2"
    assert user.workspace.panel is user.workspace.pages


def test_a_letter_finds_any_other_symbol_and_only_this_print_changes(user):
    _click_symbol(user, "a+b=c", 4)
    user.type("e")
    user.press("Return")
    assert (user.readings().count("a+b=e"), user.readings().count("a+b=c")) == (1, 1)


def test_a_digit_that_is_no_alternative_is_found_in_the_palette(user):
    _click_symbol(user, "f(v)+2", 2)
    user.press("Shift+Space")
    user.type("7")
    user.press("Return")
    assert user.readings()[3] == "f(7)+2"


def test_a_symbol_is_raised_and_another_deleted(user):
    _click_symbol(user, "f(v)+2", 4)
    user.press("Backspace", "Ctrl+Up")
    assert user.readings()[3] == "f(v)^{2}"


def test_the_tex_is_edited_at_the_symbol_and_an_error_keeps_the_typing(user):
    _click_symbol(user, "f(v)+2", 5)
    user.press("F2")
    user.type("x^{3")
    user.press("Return")
    assert "never closed" in user.workspace.status.message.text()
    user.type("}")
    user.press("Return")
    assert user.verified() == ["f(v)+x^{3}"]
    user.press("Escape")
    assert user.workspace.pages.scan.hasFocus()


def test_space_flips_both_sides_while_it_is_held(user):
    user.show("pages")
    panel = user.workspace.pages
    centre = panel.scan.on_screen(panel.items[0].box).adjusted(2, 2, -2, -6).toRect()

    def first_word():
        return [side.viewport().grab(centre).toImage() for side in (panel.scan, panel.transcript)]

    scan, reading = first_word()
    assert scan != reading
    with user.holding("Space"):
        assert first_word() == [reading, scan]
    assert first_word() == [scan, reading]


def test_a_stop_typed_after_a_formula_is_its_punctuation_until_deleted(user):
    user.show("pages")
    box = user.members()[1].box
    user.click_box(user.workspace.pages.scan, box._replace(left=box.right, right=box.right + 10))
    user.type(";")
    assert (user.workspace.pages.item.punctuation, user.readings()[1]) == (";", "a+b=c")
    user.press("Backspace")
    assert (user.workspace.pages.item.punctuation, user.readings()[1]) == ("", "a+b=c")


def test_a_word_typed_between_dollars_becomes_a_formula(user):
    user.press("Ctrl+5", "Right")
    user.type("$y_0$,")
    user.press("Return")
    assert (user.readings()[0], user.workspace.pages.item.punctuation) == ("y_{0}", ",")
