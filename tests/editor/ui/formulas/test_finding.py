from tests.editor.ui.user import bare


def _listed(user):
    return sorted(bare(row.tex) for row in user.workspace.formulas.groups.queue.rows)


def test_groups_are_found_by_tex_and_page(user):
    user.press("Ctrl+F")
    user.type("f(v")
    user.press("Return")
    assert _listed(user) == ["f(v)+2", "f(v)+3"]
    user.fill(user.workspace.formulas.groups.page, "2")
    user.press("Return")
    assert _listed(user) == ["f(v)+3"]
    assert not user.book.history()


def test_groups_are_found_by_state(user):
    user.open_group("a+b=c")
    user.press("Return")
    user.select(user.workspace.formulas.groups.state, "Verified")
    assert _listed(user) == ["a+b=c"]


def test_the_overview_leads_to_a_decision_and_to_a_page(user):
    overview = user.workspace.overview
    user.open_group("v_{1}")
    user.press("2", "Escape", "Return", "Ctrl+7")
    assert overview.verified.value.text() == "3 / 10"
    assert overview.confusions.rows[0][:2] == ("v", r"\nu")
    user.click_row(overview.history, 1)
    assert user.workspace.panel is user.workspace.formulas
    assert user.in_hand == r"\nu_{1}"
    user.press("Ctrl+7")
    user.click_row(overview.map, 1)
    assert (user.workspace.panel, user.workspace.pages.scan.page) == (user.workspace.pages, 2)


def test_a_found_group_stays_in_hand_when_its_correction_no_longer_matches(user):
    user.press("Ctrl+F")
    user.type("v")
    user.press("Return")
    user.open_group("f(v)+2")
    user.press("2", "Escape", "Return")
    assert user.verified() == [r"f(\nu)+2"]


def test_the_page_field_takes_digits_only(user):
    user.fill(user.workspace.formulas.groups.page, "+0,002")
    user.press("Return")
    assert user.workspace.formulas.groups.page.text() == "0002"
    assert "f(v)+3" in _listed(user)
    assert "f(v)+2" not in _listed(user)
