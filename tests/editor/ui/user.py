"""Someone at the window: real keys go to whatever has the keyboard, real clicks to a point."""

import time
from contextlib import contextmanager

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from editor.ui.recognizing import Recognizer
from editor.ui.window import Window
from tests import readers
from tests.editor.ui import books

STAND_IN = Recognizer(readers.replay, books.read_region, books.read_words, books.read_nothing)
PATIENCE = 180
NO_KEY = Qt.KeyboardModifier.NoModifier


def bare(tex):
    return tex.replace(" ", "")


class User:
    def __init__(self):
        self.window = None

    def start(self, path=None, recognizer=STAND_IN):
        self.quit()
        self.window = Window(recognizer)
        self.window.resize(1366, 700)
        self.window.show()
        if path:
            self.window.open(path)
        self.settle()
        return self

    def quit(self):
        if self.window:
            self.window.close()
            self.window.deleteLater()
            self.window = None
            QTest.qWait(1)

    @property
    def workspace(self):
        return self.window.workspace

    @property
    def book(self):
        return self.workspace.session.book

    @property
    def in_hand(self):
        return bare(self.workspace.formulas.group.tex)

    @property
    def dialog(self):
        return QApplication.activeModalWidget()

    def wait(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline
            QApplication.processEvents()
            time.sleep(0.02)
        self.settle()

    def settle(self):
        """Until the screen is painted and nothing more is on its way."""
        calm = 0
        for _ in range(PATIENCE * 200):
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            time.sleep(0.003)
            calm = calm + 1 if self.workspace is None or self.workspace.session.settled else 0
            if calm == 3:
                break
        # There is no window manager to give the keyboard back when a dialog closes.
        front = self.dialog or self.window
        if QApplication.activeWindow() is not front:
            front.activateWindow()
            assert QTest.qWaitForWindowActive(front)

    def press(self, *keys):
        for each in keys:
            combination = QKeySequence(each)[0]
            QTest.keyClick(self._keyboard(), combination.key(), combination.keyboardModifiers())
            self.settle()

    @contextmanager
    def holding(self, key):
        QTest.keyPress(self._keyboard(), QKeySequence(key)[0].key())
        self.settle()
        yield
        QTest.keyRelease(self._keyboard(), QKeySequence(key)[0].key())
        self.settle()

    def show(self, panel):
        """Switch to the panel of that name by its key."""
        self.press(self.workspace.commands[panel].shortcut().toString())

    def type(self, text):
        for letter in text:
            if letter.isascii():
                QTest.keyClicks(self._keyboard(), letter)
            else:
                key = Qt.Key(ord(letter.upper()))
                QTest.sendKeyEvent(QTest.KeyAction.Click, self._keyboard(), key, letter, NO_KEY)
        self.settle()

    def fill(self, field, text):
        self.click(field)
        self.press("Ctrl+A", "Backspace")
        self.type(text)

    def click(self, widget, point=None, modifier=NO_KEY):
        assert widget.isVisible()
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, modifier, point or QPoint())
        self.settle()

    def click_row(self, view, number, modifier=NO_KEY):
        view.scrollTo(view.at(number))
        self.click(view.viewport(), view.visualRect(view.at(number)).center(), modifier)

    def click_box(self, view, box):
        self.click(view.viewport(), view.on_screen(box).center().toPoint())

    def drag(self, widget, start, end, modifier=NO_KEY):
        QTest.mousePress(widget, Qt.MouseButton.LeftButton, modifier, start)
        QTest.mouseMove(widget, end)
        QTest.mouseRelease(widget, Qt.MouseButton.LeftButton, modifier, end)
        self.settle()

    def select(self, box, text):
        """In a combo box, by its open list."""
        self.click(box)
        view = box.view()
        view.setCurrentIndex(box.model().index(box.findText(text), 0))
        QTest.keyClick(view, Qt.Key.Key_Return)
        self.settle()

    def menu(self, name):
        """Click the command of that name in the menu that offers it now."""
        popup = QApplication.activePopupWidget()
        menus = [popup] if popup else self.window.menuBar().findChildren(QMenu)
        (menu, action), *_ = (
            (menu, action)
            for menu in menus
            for action in menu.actions()
            if action.objectName() == name and menu.menuAction().isVisible()
        )
        menu.popup(QPoint(0, 0))
        self.click(menu, menu.actionGeometry(action).center())

    def can(self, name):
        return self.workspace.panel.findChild(QAction, name).isEnabled()

    def open_group(self, tex):
        queue = self.workspace.formulas.groups.queue
        self.click_row(queue, [bare(row.tex) for row in queue.rows].index(tex))

    def members(self):
        return [each for page in self.book.pages() for each in self.book.page_members(page.number)]

    def readings(self):
        return [bare(member.tex) for member in self.members()]

    def verified(self):
        return [bare(member.tex) for member in self.members() if member.verified]

    def words(self, page):
        lines = [line for block in self.book.page(page).blocks for line in block.lines]
        return [item.text for line in lines for item in line.items if hasattr(item, "text")]

    def _keyboard(self):
        return QApplication.activePopupWidget() or QApplication.focusWidget() or self.window
