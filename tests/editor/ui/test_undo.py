def test_undo_and_redo_survive_a_restart(user, project):
    before = user.readings()
    user.open_group("v_{1}")
    user.press("2")
    after = user.readings()
    user.start(project)
    user.press("Ctrl+Z")
    assert user.readings() == before != after
    user.start(project)
    user.press("Ctrl+Y")
    assert user.readings() == after


def test_undo_brings_the_group_back_into_view(user):
    user.open_group("a+b=c")
    user.press("Return", "Ctrl+Z")
    assert user.in_hand == "a+b=c"
    assert not user.verified()
