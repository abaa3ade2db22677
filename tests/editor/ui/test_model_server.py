import cv2
import numpy as np
import pytest

from tests.recognizer.handwriting.server import MODEL, Server


@pytest.fixture
def server():
    with Server() as running:
        yield running


def _name(user, form, server, model=MODEL):
    user.fill(form.fields["endpoint"], server.url)
    user.fill(form.fields["model"], model)


def _test_connection(user, form):
    user.click(form.test_button)
    user.wait(form.test_button.isEnabled)
    return form.verdict.property("role")


def test_handwriting_is_read_through_a_tested_connection(newcomer, server, tmp_path):
    photo = np.full((600, 800), 235, np.uint8)
    cv2.putText(photo, "Let x + 1 be odd", (80, 200), cv2.FONT_HERSHEY_SIMPLEX, 2, 30, 3)
    cv2.imwrite(str(tmp_path / "notes.png"), photo)
    user = newcomer.start(tmp_path / "notes.png")
    dialog = user.dialog
    user.select(dialog.form.engine, "Handwriting, through a model")
    user.wait(dialog.primary.isEnabled)
    user.click(dialog.primary)
    assert dialog.message.text() == "Name the server and the model."
    _name(user, dialog.form.service, server, "another")
    assert _test_connection(user, dialog.form.service) == "error"
    _name(user, dialog.form.service, server)
    assert _test_connection(user, dialog.form.service) == "good"
    user.click(dialog.primary)
    user.wait(lambda: user.workspace and not user.workspace.reading.running)
    assert set(user.readings()) == {"x+1"}
    user.press("Return")
    assert user.verified()


def test_a_second_opinion_adds_alternatives_and_changes_no_reading(user, server):
    server.read = lambda request: "$x7$"
    user.open_group("x2")
    user.press("Ctrl+Shift+D")
    dialog = user.dialog
    _name(user, dialog.service, server)
    assert not server.requests
    user.click(dialog.primary)
    user.wait(dialog.take.isVisible)
    assert user.in_hand == "x2"
    assert "7" in dict(user.workspace.formulas.group.formula.symbols[1].alternatives)
    user.click(dialog.take)
    user.press("Return")
    assert user.verified() == ["x7"]
