from tests.editor.ui.books import make_project


def test_the_most_doubtful_group_is_in_hand_four_ways(user):
    panel = user.workspace.formulas
    rows = panel.groups.queue.rows
    assert rows[0].doubt > rows[-1].doubt
    user.open_group("v_{1}")
    assert panel.views.tex.toPlainText() == "v_{1}"
    assert "0.6·v|0.4·" in panel.views.expression.toPlainText()
    assert len(panel.views.comparison.areas_of(0)) == 2
    assert len(panel.members.sheet.seen) == 3
    assert panel.members.context.marked == user.book.member(panel.group.representative).box


def test_enter_says_its_reach_verifies_the_group_and_moves_on(user):
    panel = user.workspace.formulas
    user.open_group("v_{1}")
    assert panel.bar.primary.text().startswith("Confirm 3 formulas")
    user.press("Return")
    assert user.verified() == ["v_{1}"] * 3
    assert not panel.group.verified
    assert user.workspace.status.summary.text().startswith("3 of 10 verified")


def test_enter_alone_gets_through_the_book_from_the_middle(user):
    user.press("Down", "Down", "Down")
    user.press(*["Return"] * user.book.progress().groups)
    assert user.verified() == user.readings()
    assert "Every formula is verified" in user.workspace.formulas.bar.note.text()


def test_a_group_larger_than_the_screen_is_not_verified_unseen(newcomer, tmp_path):
    user = newcomer.start(make_project(tmp_path / "large.corr", ["$x_{1}$ " * 6] * 14))
    panel = user.workspace.formulas
    assert panel.bar.primary.text().startswith("Show ")
    presses = 0
    while panel.members.sheet.unseen():
        assert not user.verified()
        user.press("Return")
        presses += 1
        assert presses < 20
    user.press("Return")
    assert len(user.verified()) == 84
