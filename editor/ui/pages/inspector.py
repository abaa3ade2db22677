"""The bar above the page, where the chosen word, formula, cell or block is changed."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from editor.proofing import Outcome
from editor.ui import wording
from editor.ui.formulas.alternatives import Alternatives
from editor.ui.pages.items import Item
from editor.ui.pages.mends.blocks import KIND_KEYS, BlockMends
from editor.ui.pages.mends.crops import read_unread
from editor.ui.pages.mends.symbols import SymbolMends
from editor.ui.pages.open_page import Choice, OpenPage
from editor.ui.session import Session
from editor.ui.theme import code_font
from editor.ui.translation import tr
from editor.ui.widgets import STRETCH, button, choice, field, holding, label, row, shrinking
from recognizer.formula.printing import print_tex
from recognizer.records import Block, BlockKind, Emphasis

_SPELLINGS = 4
_FORMULA = re.compile(r"(?<!\\)\$[^$]+\$")
_DIGITS = "1234567890"
# The commonest kinds, whose keys the bar has room to tell.
_HINTED_KINDS = 10


class Inspector(QWidget):
    finished = Signal()

    def __init__(self, session: Session, page: OpenPage, blocks: BlockMends) -> None:
        super().__init__()
        self._session, self._book, self._open, self._blocks = session, session.book, page, blocks
        self.symbols = SymbolMends(self, session, page)
        self._shown = Choice()
        self._spellings: list[str] = []
        self.hint = shrinking(role="muted")
        kinds = wording.block_kinds()
        self.kind = choice(tr("Kind of block"), ((kinds[kind], kind.value) for kind in KIND_KEYS))
        self.level = choice(tr("Level"), ())
        self.level.setSizeAdjustPolicy(self.level.SizeAdjustPolicy.AdjustToContents)
        self.text, self.tex = field(tr("Word")), field("TeX")
        self.cell = field(tr("The cell's text"), tr("Words, and formulas between $ signs"))
        self.emphasis = choice(
            tr("Emphasis"), ((text, each.value) for each, text in wording.emphases().items())
        )
        self.buttons = [button("", partial(self.pick, number)) for number in range(_SPELLINGS)]
        self.alternatives = Alternatives()
        self.punctuation, self.number = field(tr("Punctuation"), ", ."), field(tr("Number"))
        self._arrange()
        self.text.returnPressed.connect(lambda: self._write(self.text.text()))
        self.tex.returnPressed.connect(self._write_tex)
        self.cell.returnPressed.connect(self._write_cell)
        self.alternatives.picked.connect(self.symbols.name)
        self.emphasis.activated.connect(self._set_emphasis)
        self.kind.activated.connect(self._set_kind)
        self.level.activated.connect(lambda: blocks.set_level(self.level.currentData()))
        for box, action in (
            (self.punctuation, self._book.set_punctuation),
            (self.number, self._book.set_equation_number),
        ):
            box.editingFinished.connect(partial(self._label_formula, box, action))
            box.returnPressed.connect(self.finished)
        page.chosen.connect(self._show_choice)
        self._show_choice()

    def open_choice(self) -> None:
        """What Enter and a double click do."""
        page, chosen = self._open, self._open.choice
        if chosen.item and chosen.item.unread:
            if self._session.writable:
                read_unread(self._session, page.number, chosen.item.box)
        elif chosen.member:
            self._session.visit_wanted.emit(chosen.member.id)
        elif chosen.whole_block:
            inside = (item for item in page.items if item.spot.block == chosen.block)
            page.choose(page.of_item(next(inside, None)))
        else:
            self.edit()

    def edit(self) -> None:
        """A formula's TeX is edited at the chosen symbol, since most corrections are small."""
        chosen = self._open.choice
        for box in (self.text, self.tex, self.cell):
            if box.isVisible():
                box.setFocus()
                box.selectAll()
        if chosen.member and chosen.symbol is not None and not self.tex.isModified():
            start, end = print_tex(chosen.member.formula).spans[chosen.symbol]
            self.tex.setSelection(start, end - start)

    def retype(self) -> None:
        """All of the word or formula; in a table, all of the cell."""
        chosen = self._open.choice
        if chosen.cell and chosen.block is not None:
            self._open.choose(self._open.of_cell(chosen.block, chosen.cell))
        self.edit()
        self.tex.selectAll()

    def type_over(self, text: str) -> None:
        if self._open.choice.member:
            self.symbols.type_over(text)
        for box in (self.text, self.cell):
            if box.isVisible() and self._session.writable:
                self.edit()
                box.insert(text)

    def pick(self, number: int) -> bool:
        """What the digit of that rank does; true if it settled a word."""
        chosen = self._open.choice
        if chosen.whole_block:
            self._blocks.set_level(int(_DIGITS[number]))
        elif chosen.member:
            if self._session.writable:
                self.alternatives.pick(number)
        elif chosen.item and chosen.item.word and number < len(self._spellings):
            return self._write(self._spellings[number])
        else:
            self.type_over(_DIGITS[number])
        return False

    def drop_typing(self) -> None:
        self._shown = Choice()
        self._show_choice()
        self.finished.emit()

    def _arrange(self) -> None:
        self.tex.setFont(code_font())
        self.punctuation.setToolTip(tr("Punctuation"))
        for box, width in ((self.text, 240), (self.punctuation, 40), (self.number, 64)):
            box.setFixedWidth(width)
        self._number = holding(row(label(tr("Number"), "muted"), self.number))
        self._word = holding(row(self.text, *self.buttons, STRETCH, self.emphasis))
        formula = row(self.alternatives, self.tex, self.punctuation, self._number)
        formula.setStretch(0, 2)
        formula.setStretch(1, 3)
        self._formula = holding(formula)
        parts = (self.hint, self._word, self._formula, self.cell)
        self.setLayout(layout := row(*parts, self.kind, self.level))
        for place in range(len(parts)):
            layout.setStretch(place, 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(self.alternatives.height())
        for each in (self.kind, self.level, self.emphasis):
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setEnabled(self._session.writable)

    def _show_choice(self) -> None:
        """What is being typed stays while the choice is the same."""
        before, chosen, block = self._shown, self._open.choice, self._open.block
        self._shown, item = chosen, chosen.item
        word, cell = item and item.word, item is None and chosen.cell
        self.hint.setVisible(not (word or chosen.member or cell))
        self.hint.setText(_hint(chosen))
        for part, shown in ((self._word, word), (self._formula, chosen.member), (self.cell, cell)):
            part.setVisible(bool(shown))
        self._show_block(block)
        same_place = before.box == chosen.box
        if item and word and not (same_place and before.item and before.item.word == word):
            self._show_word(item)
        if item and item.member and item.line:
            symbols, place = item.member.formula.symbols, chosen.symbol
            self.alternatives.offer(() if place is None else symbols[place].alternatives)
            self.alternatives.setVisible(place is not None)
            self._number.setVisible(item.block.kind is BlockKind.DISPLAY)
            _fill(self.tex, print_tex(item.member.formula).text, same_place)
            _fill(self.punctuation, item.punctuation, same_place)
            _fill(self.number, item.line.number, same_place)
        if cell and chosen.block is not None:
            text = self._book.cell_text(self._open.number, chosen.block, cell.row, cell.column)
            _fill(self.cell, text, same_place)

    def _show_block(self, block: Block | None) -> None:
        levels = wording.levels(block) if block else {}
        self.kind.setVisible(block is not None)
        self.level.setVisible(bool(levels) and self._open.choice.whole_block)
        self.level.clear()
        for level, name in levels.items():
            self.level.addItem(f"{level}  {name}", level)
        if block:
            self.kind.setCurrentIndex(self.kind.findData(block.kind.value))
            self.level.setCurrentIndex(self.level.findData(block.level))

    def _show_word(self, item: Item) -> None:
        assert item.word is not None
        self.text.setText(item.word.text)
        self.emphasis.setCurrentIndex(self.emphasis.findData(item.word.emphasis.value))
        names = [item.word.text, *(each.name for each in item.word.alternatives)]
        spellings = list(dict.fromkeys(names))[:_SPELLINGS]
        self._spellings = spellings if item.doubtful or len(spellings) > 1 else []
        for number, each in enumerate(self.buttons):
            each.setVisible(number < len(self._spellings))
            if number < len(self._spellings):
                each.setText(f"[{number + 1}]  {self._spellings[number].replace('&', '&&')}")

    def _write(self, text: str) -> bool:
        item = self._open.choice.item
        if item is None or (word := item.word) is None:
            return False
        self.finished.emit()
        if _FORMULA.search(text):
            self._session.perform(partial(self._book.retype_word, item.spot, text))
            return False
        written = self._session.perform(partial(self._book.edit_word, item.spot, text))
        if written:
            self._session.word_mended.emit(word.text, text.strip())
        return written

    def _write_tex(self) -> None:
        if self.symbols.retype(self.tex.text()):
            self.drop_typing()

    def _write_cell(self) -> None:
        chosen, write = self._open.choice, self._book.set_cell_text
        if chosen.cell and chosen.block is not None:
            where = (self._open.number, chosen.block, chosen.cell.row, chosen.cell.column)
            if self._session.perform(partial(write, *where, self.cell.text())):
                self.drop_typing()

    def _set_emphasis(self) -> None:
        if (item := self._open.choice.item) and item.word:
            emphasis = Emphasis(self.emphasis.currentData())
            self._session.perform(
                partial(self._book.edit_word, item.spot, self.text.text(), emphasis)
            )

    def _set_kind(self) -> None:
        self._blocks.set_kind(BlockKind(self.kind.currentData()))
        self._show_block(self._open.block)

    def _label_formula(self, box: QLineEdit, action: Callable[[int, str], Outcome]) -> None:
        if (member := self._shown.member) and box.isModified():
            box.setModified(False)
            self.finished.emit()
            self._session.perform(partial(action, member.id, box.text()))


def _fill(box: QLineEdit, text: str, same_place: bool) -> None:
    if not (same_place and box.isModified()):
        box.setText(text)
        box.setCursorPosition(0)


def _hint(chosen: Choice) -> str:
    if chosen.item and chosen.item.unread:
        return tr("This ink was not read. Enter reads it; Del dismisses it as a blot.")
    if not chosen.whole_block:
        return tr("Click a word or a symbol. Tab goes to the next doubt; ↑ and ↓ choose a block.")
    names = wording.block_kinds()
    keys = [f"{key} {names[kind].lower()}" for kind, key in KIND_KEYS.items()][:_HINTED_KINDS]
    return "  ·  ".join([*keys, tr("J join"), tr("N new paragraph"), tr("a digit: level")])
