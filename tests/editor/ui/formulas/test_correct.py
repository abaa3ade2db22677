from PySide6.QtWidgets import QApplication


def test_typed_tex_is_previewed_and_mends_every_member(user):
    panel = user.workspace.formulas
    user.open_group("v_{1}")
    user.press("Ctrl+L")
    user.type(r"\frac{w}{12}")
    assert len(panel.views.comparison.rendering.boxes) == 4
    assert panel.bar.primary.text().startswith("Correct 3 formulas")
    user.press("Return")
    assert user.verified() == [r"\frac{w}{12}"] * 3


def test_tex_that_does_not_parse_is_refused_at_its_place(user):
    panel = user.workspace.formulas
    user.press("Ctrl+L")
    user.type("x+y}+1")
    user.press("Return")
    assert not user.book.history()
    assert panel.views.tex.textCursor().position() == 3
    assert panel.bar.note.text() == panel.views.problem != ""
    user.press("Escape")
    assert panel.views.tex.toPlainText() == panel.group.tex


def test_the_rendering_keeps_up_inside_an_open_brace_but_enter_waits_for_its_end(user):
    user.press("Ctrl+L")
    user.type(r"\sqrt{a+b")
    assert len(user.workspace.formulas.views.comparison.rendering.boxes) == 4
    user.press("Return")
    assert not user.book.history()


def test_commands_are_completed(user):
    user.press("Ctrl+L")
    user.type(r"\varph")
    user.press("Return")
    assert user.workspace.formulas.views.tex.toPlainText() == r"\varphi"
    assert not user.book.history()


def test_pasted_dollars_and_unicode_signs_become_tex(user):
    user.open_group("x2")
    QApplication.clipboard().setText("$α ≤ −1$\r\n")
    user.press("Ctrl+L", "Ctrl+V", "Return")
    assert user.verified() == [r"\alpha\le-1"]


def test_a_declared_command_may_be_used(user):
    user.menu("macros")
    user.fill(user.dialog.text, r"\newcommand{\R}{\mathbb{R}}")
    user.click(user.dialog.primary)
    user.open_group("x2")
    user.press("Ctrl+L")
    user.type(r"x+\R ")
    user.press("Return")
    assert user.verified() == [r"x+\R"]


def test_a_formula_is_copied_as_latex_or_mathml(user):
    user.open_group("v_{1}")
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "v_{1}"
    user.press("Ctrl+Shift+C")
    assert "<msub>" in QApplication.clipboard().text()


def test_f2_edits_at_the_marked_symbol(user):
    user.open_group("f(v)+2")
    user.press("F2")
    user.type("x^2")
    user.press("Return")
    assert user.verified() == ["f(x^{2})+2"]
