"""One formula shown four ways at once, and the means to change it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from editor.ui import preferences
from editor.ui.commands import SEPARATOR, Command, Commands
from editor.ui.dialogs.palette import Palette
from editor.ui.drawing.marks import is_doubtful
from editor.ui.formulas.alternatives import Alternatives
from editor.ui.formulas.comparison import Comparison, Highlights, Source
from editor.ui.formulas.texts import ExpressionView, TexField
from editor.ui.formulas.weights import abridged
from editor.ui.keyboard import FlipKey
from editor.ui.session import Session
from editor.ui.translation import tr
from editor.ui.widgets import column, label, row, tool
from recognizer.errors import CorrigendaError
from recognizer.formula import edits
from recognizer.formula.mathml import to_mathml
from recognizer.formula.parsing import TexError, parse_tex
from recognizer.formula.printing import Printed, print_tex
from recognizer.formula.regex import print_regex
from recognizer.formula.tree import Formula

_IN_PLACE, _ALL_WEIGHTS = "in-place", "all-weights"


class FormulaViews(QWidget):
    """While the TeX is being edited, `draft` is what it says, or `problem` why it says nothing."""

    indicated = Signal(int, str)
    reshaped = Signal(object)
    submitted = Signal()
    changed = Signal()

    def __init__(self, session: Session, queue: QWidget, sheet: QWidget) -> None:
        """The keys for symbols work in `queue` too, and the digits also in `sheet`."""
        super().__init__()
        self._session = session
        self.formula: Formula | None = None
        self.draft: Formula | None = None
        self.problem = ""
        self.highlights = Highlights()
        self._source: Source | None = None
        self._error_at: int | None = None
        # Typesetting a long formula takes longer than a key may wait.
        self._typing_pause = session.when_idle(self._show_draft)
        self.comparison = Comparison(session.scans)
        self.alternatives = Alternatives()
        self.tex = TexField()
        self.expression = ExpressionView()
        self.tex.setReadOnly(not session.writable)
        self.commands = Commands(self, self._commands((self.comparison, queue), sheet))
        tools = [
            tool(self.commands[name]) for name in ("palette", "raise", "lower", "insert", "delete")
        ]
        self.commands.offer_on(self.comparison)
        choices = row(self.alternatives, *tools)
        choices.setStretch(0, 1)
        layout = column(self.comparison, choices, *self._captioned())
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.comparison)
        for view in (self.comparison, self.tex, self.expression):
            view.pointed.connect(self._point)
            view.clicked.connect(self.choose)
        FlipKey(self.comparison, queue, sheet).held.connect(self.comparison.flip)
        self.comparison.typed.connect(self._replace_from_palette)
        self.alternatives.picked.connect(self._indicate)
        self.tex.textChanged.connect(self._read_draft)
        self.tex.submitted.connect(self.submitted)
        self.tex.cancelled.connect(self.drop_draft)

    @property
    def chosen(self) -> int | None:
        return self.highlights.chosen

    def show_formula(self, formula: Formula, source: Source, *, same_subject: bool) -> None:
        """For the same subject, the chosen symbol and whatever is being typed stay."""
        typing = same_subject and self.tex.edited
        self.formula, self._source = formula, source
        doubtful = tuple(k for k, symbol in enumerate(formula.symbols) if is_doubtful(symbol))
        chosen = self.chosen if same_subject else next(iter(doubtful), None)
        if chosen is not None:
            chosen = min(chosen, len(formula.symbols) - 1)
        self.highlights = Highlights(chosen, None, doubtful)
        self._show_weights()
        if typing:
            self.tex.printed = print_tex(formula)
        else:
            self.tex.show_printed(print_tex(formula))
        self._read_draft()

    def show_nothing(self, why: str) -> None:
        self.formula, self._source, self.highlights = None, None, Highlights()
        for text in (self.tex, self.expression):
            text.show_printed(Printed("", ()))
        self._read_draft()
        self.comparison.show_nothing(why)

    def type_draft(self, tex: str) -> None:
        self.tex.setPlainText(tex)
        self.tex.setFocus()

    def drop_draft(self) -> None:
        self.tex.show_printed(self.tex.printed)
        self.comparison.setFocus()

    def choose(self, place: int | None) -> None:
        self.highlights = replace(self.highlights, chosen=place, unread=None)
        self._show_choice()

    def show_problem(self) -> None:
        if self._error_at is not None:
            self.tex.setTextCursor(self.tex.cursor_over(self._error_at, self._error_at))
        self.tex.setFocus()

    def next_doubt(self, step: int) -> bool:
        """Whether there was one more in that direction. Unread ink follows the symbols."""
        here = self.chosen
        places = self.highlights.doubtful[::step]
        ahead = [place for place in places if here is None or (place - here) * step > 0]
        unread, current = self._source.unread if self._source else (), self.highlights.unread
        if current in unread:
            unread = unread[unread.index(current) + 1 :]
            ahead = list(places) if step < 0 else []
        if ahead:
            self.choose(ahead[0])
        elif unread and step > 0:
            self.highlights = replace(self.highlights, chosen=None, unread=unread[0])
            self._show_choice()
        return bool(ahead or (unread and step > 0))

    def _captioned(self) -> list[QWidget]:
        rows = []
        captions = [label("TeX", "muted"), label(tr("Weights"), "muted")]
        views = ((self.tex, _IN_PLACE), (self.expression, _ALL_WEIGHTS))
        for caption, (view, option) in zip(captions, views, strict=True):
            caption.setFixedWidth(max(each.sizeHint().width() for each in captions))
            caption.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            rows.append(QWidget())
            rows[-1].setLayout(row(caption, view, tool(self.commands[option])))
        return rows

    def _show_weights(self) -> None:
        if formula := self.formula:
            whole = preferences.is_on(_ALL_WEIGHTS)
            self.expression.show_printed(print_regex(formula if whole else abridged(formula)))

    def _toggle(self, option: str, default: bool) -> None:
        preferences.toggle(option, default)
        self._show_weights()
        self._read_draft()

    def _commands(self, scope: tuple[QWidget, ...], sheet: QWidget) -> list[Command | None]:
        def shown() -> bool:
            return self.formula is not None

        def on_symbol(name: str, text: str, run: Callable[[], object], *keys: str) -> Command:
            return Command(name, text, run, keys, name, self._can_edit_symbol, scope=scope)

        def option(name: str, text: str, keys: str, default: bool) -> Command:
            toggle = partial(self._toggle, name, default)
            state = partial(preferences.is_on, name, default)
            return Command(name, text, toggle, keys, name, checked=state)

        plain = partial(Command, enabled=self._can_edit_symbol, scope=scope)
        return [
            Command("edit-tex", tr("Edit the &TeX"), self._edit_tex, "F2", enabled=shown),
            Command("retype", tr("&Retype the TeX"), self._retype, "Ctrl+L", enabled=shown),
            Command("left", tr("Previous symbol"), partial(self._move, -1), "Left", scope=scope),
            Command("right", tr("Next symbol"), partial(self._move, 1), "Right", scope=scope),
            Command("first", tr("First symbol"), partial(self._jump, 1), "Home", scope=scope),
            Command("last", tr("Last symbol"), partial(self._jump, -1), "End", scope=scope),
            on_symbol("palette", tr("Another &symbol…"), self._replace_from_palette, "Shift+Space"),
            on_symbol(
                "raise", tr("Raise the symbol"), partial(self._edit, edits.raise_symbol), "Ctrl+Up"
            ),
            on_symbol(
                "lower",
                tr("Lower the symbol"),
                partial(self._edit, edits.lower_symbol),
                "Ctrl+Down",
            ),
            plain(
                "raise-inside",
                tr("Raise it inside the script"),
                self._nest(edits.raise_symbol),
                "Ctrl+Shift+Up",
            ),
            plain(
                "lower-inside",
                tr("Lower it inside the script"),
                self._nest(edits.lower_symbol),
                "Ctrl+Shift+Down",
            ),
            on_symbol(
                "insert",
                tr("&Insert a symbol after it…"),
                partial(self._insert, False),
                "Ctrl+I",
                "Ins",
            ),
            plain(
                "prepend",
                tr("Insert a symbol before it…"),
                partial(self._insert, True),
                "Ctrl+Shift+I",
            ),
            on_symbol(
                "delete",
                tr("Delete the symbol"),
                partial(self._edit, edits.delete_symbol),
                "Backspace",
            ),
            SEPARATOR,
            option(_IN_PLACE, tr("Draw each symbol under its ink"), "F7", True),
            option(_ALL_WEIGHTS, tr("Show every weight"), "F8", False),
            SEPARATOR,
            Command(
                "copy-tex",
                tr("Copy as LaTeX"),
                self._copy_tex,
                "Ctrl+C",
                enabled=shown,
                scope=scope,
            ),
            Command(
                "copy-mathml",
                tr("Copy as MathML"),
                self._copy_mathml,
                "Ctrl+Shift+C",
                enabled=shown,
            ),
            *self.alternatives.digit_commands((*scope, sheet)),
        ]

    def _can_edit_symbol(self) -> bool:
        return self.chosen is not None and not self.tex.edited and self._session.writable

    def _read_draft(self) -> None:
        self.draft, self.problem, self._error_at = None, "", None
        if self.formula is not None and self._source is not None:
            if not self.tex.edited:
                placed = preferences.is_on(_IN_PLACE, True)
                self.comparison.compare(self._source, self.formula, placed=placed)
            else:
                self.draft = self._parse()
                self._typing_pause.start()
        self._show_choice()

    def _show_draft(self) -> None:
        if self._source and self.tex.edited and (draft := self.draft or self._parse_closed()):
            self.comparison.compare(replace(self._source, glyphs=()), draft, placed=False)

    def _parse(self) -> Formula | None:
        try:
            draft = parse_tex(self.tex.toPlainText(), self._session.book.options.macros)
        except TexError as error:
            self.problem, self._error_at = str(error), error.place
            return None
        if not draft.symbols:
            self.problem = tr("A formula needs at least one symbol")
        return draft if draft.symbols else None

    def _parse_closed(self) -> Formula | None:
        """With its open braces closed, so that the rendering keeps up with the typing."""
        text = self.tex.toPlainText()
        closed = text + "}" * (text.count("{") - text.count("}"))
        try:
            return parse_tex(closed, self._session.book.options.macros)
        except TexError:
            return None

    def _show_choice(self) -> None:
        if self.formula is None or self.chosen is None or self.tex.edited:
            self.alternatives.offer(())
        else:
            self.alternatives.offer(self.formula.symbols[self.chosen].alternatives)
        self._light_up()
        self.commands.update()
        self.changed.emit()

    def _light_up(self) -> None:
        self.comparison.highlight(Highlights() if self.tex.edited else self.highlights)
        self.tex.highlight(self.highlights, self._error_at)
        self.expression.highlight(self.highlights)

    def _point(self, place: int | None) -> None:
        if place != self.highlights.pointed:
            self.highlights = replace(self.highlights, pointed=place)
            self._light_up()

    def _move(self, step: int) -> None:
        if self.formula is not None:
            here = self.chosen if self.chosen is not None else -1 if step > 0 else 0
            self.choose((here + step) % len(self.formula.symbols))

    def _jump(self, step: int) -> None:
        self.choose(None)
        self._move(step)

    def _edit_tex(self) -> None:
        """At the marked symbol: most corrections are small."""
        self._retype()
        if self.chosen is not None and not self.tex.edited:
            self.tex.setTextCursor(self.tex.cursor_over(*self.tex.printed.spans[self.chosen]))

    def _retype(self) -> None:
        self.tex.setFocus()
        self.tex.selectAll()

    def _indicate(self, name: str) -> None:
        if self.chosen is not None:
            self.indicated.emit(self.chosen, name)

    def _edit(self, edit: Callable[[Formula, int], Formula]) -> None:
        if self.formula is not None and self.chosen is not None:
            try:
                edited = edit(self.formula, self.chosen)
            except CorrigendaError as error:
                self._session.said.emit(str(error))
            else:
                self.reshaped.emit(edited)

    def _nest(self, shift: Callable[..., Formula]) -> Callable[[], None]:
        return partial(self._edit, partial(shift, nested=True))

    def _replace_from_palette(self, query: str = "") -> None:
        if self.formula is not None and self.chosen is not None and self._can_edit_symbol():
            near = self.formula.reading[self.chosen]
            Palette(self, tr("Another symbol"), self._indicate, near, query).open_under(
                self.comparison
            )

    def _insert(self, before: bool) -> None:
        def insert(name: str) -> None:
            self._edit(lambda formula, place: edits.insert_symbol(formula, place, name, before))
            if not before:
                self._move(1)

        Palette(self, tr("Insert a symbol"), insert, "", "").open_under(self.comparison)

    def _copy_tex(self) -> None:
        self._session.copy(self.tex.printed.text)

    def _copy_mathml(self) -> None:
        if self.formula is not None:
            self._session.copy(to_mathml(self.formula, macros=self._session.book.options.macros))
