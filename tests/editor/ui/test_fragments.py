from tests.editor.ui.user import bare


def _open_fragment(user, within):
    user.open_group(within)
    user.press("Ctrl+R")
    return user.workspace.fragments


def test_a_corrected_fragment_is_mended_inside_each_formula(user):
    panel = _open_fragment(user, "g(l,x)=0")
    assert bare(panel.subject.tex) == "g(l,x)"
    user.press("Ctrl+L")
    user.type("g_{1}(x)")
    assert panel.bar.primary.text().startswith("Correct in 2 places")
    user.press("Return")
    assert {"g_{1}(x)=0", "y+g_{1}(x)"} < set(user.readings())


def test_a_digit_spares_the_run_that_was_left_out(user):
    panel = _open_fragment(user, "g(l,x)=0")
    spared = user.book.member(panel.sheet.rows[0].member)
    user.click_row(panel.sheet, 0)
    user.press("2")
    assert user.book.member(spared.id).tex == spared.tex
    assert sum("g(1,x)" in tex for tex in user.readings()) == 1
