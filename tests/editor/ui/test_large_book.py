import pytest

from editor.ui.sheets import shared


@pytest.fixture
def searches(user, monkeypatch):
    """The book counts as large. What each search of it found."""
    monkeypatch.setattr(shared, "_LARGE_BOOK", 0)
    monkeypatch.setattr(shared, "_PATIENCE_SECONDS", -1)
    found = []
    for panel in (user.workspace.glyphs, user.workspace.fragments):
        search = panel.subjects
        monkeypatch.setattr(panel, "subjects", lambda s=search: found.append(s()) or found[-1])
    return found


def test_sheets_are_worked_down_after_one_search_until_an_undo(user, searches):
    user.press("Ctrl+1", "Return")
    panel, (listed,) = user.workspace.glyphs, searches
    assert [each.name for each in panel.queue.rows] == [each.name for each in listed[1:]]
    assert set(panel.sheet.rows) == set(listed[1].glyphs)
    user.press("Ctrl+Z")
    assert len(searches) == 2
    assert panel.subject.name == listed[0].name


def test_a_listed_sheet_loses_the_glyphs_that_were_verified_meanwhile(user, searches):
    user.press("Ctrl+1")
    panel = user.workspace.glyphs
    gone = panel.queue.rows[1].glyphs[0].member
    user.book.confirm_members([gone])
    user.press("Alt+Down")
    assert panel.sheet.rows
    assert gone not in [glyph.member for glyph in panel.sheet.rows]


def test_a_fragment_stays_in_hand_when_one_of_its_symbols_changes(user, searches):
    user.press("Ctrl+4")
    panel = user.workspace.fragments
    user.click_row(panel.queue, [each.tex for each in panel.queue.rows].index("g(l, x)"))
    user.press("2")
    assert (panel.subject.tex, len(searches)) == ("g(1, x)", 1)
