import pypdfium2
import pytest

from editor.export import find_tex
from editor.ui.recognizing import Recognizer
from resources import SAMPLE


@pytest.mark.skipif(find_tex() is None, reason="needs TeX")
def test_from_a_scan_through_a_correction_and_a_restart_to_a_pdf(newcomer, tmp_path):
    project = tmp_path / "chebyshev.corr"
    user = newcomer.start(SAMPLE, Recognizer())
    dialog = user.dialog
    user.wait(dialog.primary.isEnabled)
    user.fill(dialog.project.field, str(project))
    user.fill(dialog.pages, "1")
    user.click(dialog.primary)
    user.wait(lambda: user.workspace and not user.workspace.reading.running)

    queue = user.workspace.formulas.groups.queue
    largest = max(queue.rows, key=lambda row: row.size)
    size = largest.size
    assert size >= 3
    user.click_row(queue, queue.rows.index(largest))
    user.press("Ctrl+L")
    user.type("W_{n}(z)")
    user.press("Return")

    user.start(project)
    assert user.verified() == ["W_{n}(z)"] * size
    printed = " ".join(user.readings()).count("W_{n}(z)")
    user.press("Ctrl+E")
    dialog = user.dialog
    dialog.pdf.setFocus()
    user.press("Space")
    user.click(dialog.primary)
    user.wait(lambda: not dialog.busy)
    assert (tmp_path / "chebyshev.tex").read_text(encoding="utf-8").count("W_{n}(z)") == printed
    with pypdfium2.PdfDocument(dialog.written) as pdf:
        text = "".join(page.get_textpage().get_text_range() for page in pdf)
    assert "".join(text.split()).count("Wn(z)") == printed
    assert "multiple angle" in text
