from tests.editor.ui.user import bare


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


def test_what_learning_changed_is_said_shown_and_undone_in_one_step(user):
    before = user.readings()
    user.open_group("v_{1}")
    user.press("2")
    assert r"f(\nu)+2" in user.readings()
    assert user.workspace.status.changed_link.text().startswith("Also changed 2 formulas")
    user.click(user.workspace.status.changed_link)
    assert {bare(user.book.member(each).tex) for each in user.dialog.sheet.rows} == {
        r"f(\nu)+2",
        r"f(\nu)+3",
    }
    tiles = [user.dialog.sheet.tile(each) for each in user.dialog.sheet.rows]
    marked = [tile.rendered.reading[place] for tile in tiles for place in tile.changing]
    assert marked == [r"\nu", r"\nu"]
    user.press("Escape", "Ctrl+Z")
    assert user.readings() == before
