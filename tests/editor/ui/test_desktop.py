import gc
import os
import shutil
import subprocess
import sys
import threading
import weakref

import pytest
from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAccessible, QKeySequence, QShortcutEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QSplitter, QWidget
from shiboken6 import Shiboken

from editor.ui.background import Background
from editor.ui.theme import DARK, theme

ON_A_DISPLAY = """
import sys, cv2
from pathlib import Path
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from editor.ui.application import prepare
from editor.ui.window import Window
prepare(application := QApplication([]))
window = Window()
window.show()
window.open(Path(sys.argv[1]))
assert QTest.qWaitForWindowExposed(window, 60_000)
print(application.platformName(), window.workspace.overview.book.progress().formulas)
print("torch" in sys.modules)
window.close()
"""


@pytest.mark.skipif(shutil.which("xvfb-run") is None, reason="needs Xvfb")
def test_the_window_opens_on_an_x_display_after_opencv_and_without_torch(project, tmp_path):
    folders = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(tmp_path))
    environment = os.environ | folders | {"QT_QPA_PLATFORM": "xcb"}
    command = ["xvfb-run", "--auto-servernum", sys.executable, "-c", ON_A_DISPLAY, str(project)]
    result = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
    assert result.stdout.split() == ["xcb", "10", "False"], result.stderr


def test_shortcuts_work_under_a_cyrillic_layout(user):
    user.press("Return")
    assert user.verified()
    control, keyboard = Qt.KeyboardModifier.ControlModifier, QApplication.focusWidget()
    QTest.sendKeyEvent(QTest.KeyAction.Click, keyboard, Qt.Key(ord("Я")), "", control)
    assert not user.verified()


def test_a_key_that_matches_in_two_installed_layouts_still_acts(user):
    user.press("Return")
    both = QShortcutEvent(QKeySequence("Ctrl+Z"), None, True)
    QApplication.sendEvent(user.workspace.book_commands.edit["undo"], both)
    assert [step.undone for step in user.book.history()] == [True]


def test_the_theme_and_the_layout_are_remembered(user, project):
    user.menu("theme-dark")
    assert theme.colours is DARK
    assert (
        user.workspace.formulas.views.comparison.grab().toImage().pixelColor(8, 8).name()
        == DARK.paper
    )
    user.window.findChild(QSplitter, "formulas").moveSplitter(420, 1)
    user.start(project)
    assert user.workspace.formulas.groups.width() == 420


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_every_panel_fits_a_small_laptop_and_names_its_controls(user, language):
    user.menu(f"language-{language}")
    for panel in range(1, 7):
        user.press(f"Ctrl+{panel}")
        least = user.window.minimumSizeHint()
        assert least.width() <= 1300
        assert least.height() <= 660
    nameless = [
        type(each).__name__
        for each in user.workspace.findChildren(QWidget)
        if each.focusPolicy() & Qt.FocusPolicy.TabFocus
        and each.isVisibleTo(user.workspace.panel)
        and not each.parent().inherits("QComboBox")
        and not QAccessible.queryAccessibleInterface(each).text(QAccessible.Text.Name)
    ]
    assert not nameless


def test_no_qt_object_is_left_to_the_collector_which_may_run_in_any_thread(user):
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        user.press("Shift+Space", "Escape", "Ctrl+D", "Escape", "Ctrl+E", "Escape", "Return")
        user.press("Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+5", "Ctrl+6", "Ctrl+W")
        gc.collect()
        objects = [each for each in gc.garbage if isinstance(each, QObject)]
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
    assert objects
    assert not [each for each in objects if Shiboken.isValid(each) and Shiboken.ownedByPython(each)]


def test_importing_the_window_makes_no_qt_object_before_the_application():
    script = (
        "import gc, editor.ui.application, PySide6.QtCore as core;"
        "print(sum(isinstance(each, core.QObject) for each in gc.get_objects()))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], timeout=300).strip() == b"0"


def test_work_that_outlives_its_dialog_reports_to_nobody(user):
    gate, reports, dialog = threading.Event(), [], QWidget(user.window)
    Background(dialog).start(gate.wait, reports.append, reports.append)
    dialog.deleteLater()
    user.settle()
    gate.set()
    Background(user.window).start(lambda: "alive", reports.append, reports.append)
    user.wait(lambda: reports)
    assert reports == ["alive"]


def test_a_closed_book_leaves_the_memory(user):
    book = weakref.ref(user.book)
    user.press("Return", "Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+5", "Ctrl+6", "Ctrl+E", "Escape")
    user.press("Ctrl+W")
    gc.collect()
    assert book() is None
