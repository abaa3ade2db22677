def test_all_selected_members_become_the_prose_that_was_shown_in_one_step(user):
    user.open_group("v_{1}")
    user.press("Ctrl+M", "Ctrl+A", "Ctrl+Shift+T")
    assert (user.dialog.text.text(), len(user.dialog.sheet.rows)) == ("prose", 3)
    user.fill(user.dialog.text, "via")
    user.press("Return")
    assert (user.words(1) + user.words(2)).count("via") == 3
    user.press("Ctrl+Z")
    assert user.readings().count("v_{1}") == 3


def test_a_second_press_spoils_nothing_and_the_group_stays_in_hand(user):
    user.open_group("v_{1}")
    user.press("Ctrl+Shift+T", "Return")
    assert user.in_hand == "v_{1}"
    before = user.readings()
    user.press("Ctrl+Shift+T", "Ctrl+Shift+T", "Escape")
    assert user.readings() == before


def test_a_member_is_deleted_as_a_blot(user):
    user.open_group("v_{1}")
    user.press("Ctrl+Del", "Return")
    assert user.readings().count("v_{1}") == len(user.workspace.formulas.group.members) == 2
